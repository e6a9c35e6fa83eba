"""An even dead load on the faces of walls, as their plaster."""

from __future__ import annotations

from collections import defaultdict

from e030ops.building.layout.lines import TOLERANCE
from e030ops.etabs.importing.items import Draft
from e030ops.etabs.importing.loads import weights
from e030ops.etabs.importing.objects import Placed
from e030ops.etabs.importing.properties import Entity
from e030ops.standards.e020 import PLASTER_WEIGHT
from e030ops.text import Text

_THICKEST = 0.12


def add_plaster(draft: Draft) -> set[Placed]:
    """Where every area of a section has it, and all its piers alike. Returns those areas, which need no other load."""
    by_section: dict[Entity, list[Placed]] = defaultdict(list)
    for area in draft.areas:
        if area.section and area.is_upright:
            by_section[area.section].append(area)
    plastered: set[Placed] = set()
    for section, areas in by_section.items():
        found = {area: _thickness(draft, area) for area in areas}
        of_piers = {own for area, own in found.items() if _is_a_pier(draft, area)}
        if all(found.values()) and len(of_piers) == 1 and TOLERANCE / 10 < (thickness := of_piers.pop()) <= _THICKEST:
            draft.library.sections[draft.library.wall(section)]["plaster"] = thickness
            plastered.update(areas)
            what = Text("An even dead load on all the areas of a wall section becomes its plaster.")
            draft.notes.add(what, Text("Sills and lintels take that of their piers."), [section.name])
    return plastered


def _is_a_pier(draft: Draft, area: Placed) -> bool:
    return None not in (draft.objects.level_at(area.low), draft.objects.level_at(area.high))


def _thickness(draft: Draft, area: Placed) -> float:
    """0 unless all its loads are dead weights. A weight modifier stands for what the wall shares with its columns."""
    found, others = weights(draft.objects.properties, area)
    if others or any(own.pattern.counts_as != "dead" for own in found):
        return 0.0
    return round(sum(own.mean for own in found) / (area.modifier("WMOD", "PROPMODW") or 1.0) / PLASTER_WEIGHT, 3)
