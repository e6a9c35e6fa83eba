"""Sills that are part of no lintel: those on the ground, and those on a wall with no opening under them."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

from e030ops.building.bars import Bars, Spacing
from e030ops.building.layout.members import Wall
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Gap
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import WallProfile
from e030ops.designing.lintels.choose import OPENING_EDGE
from e030ops.designing.meshes import per_metre
from e030ops.designing.schedules import STEEL_WEIGHT, Row
from e030ops.text import Text, storey_list


@dataclass(frozen=True, eq=False, kw_only=True)
class SillRow(Row):
    """The web of the piers beside it runs through it, so a cut through it is stronger than one through the piers
    alone, and it has no check of its own. `top` are the bars of the opening's edge (E.060 14.10.3)."""

    place: str
    storeys: tuple[int, ...]
    length: float
    height: float
    thickness: float
    curtains: int
    vertical: Spacing
    horizontal: Spacing
    top: Bars


def design_sills(layout: Layout, places: Places) -> tuple[SillRow, ...]:
    beside: dict[tuple[int, Gap], list[Wall]] = defaultdict(list)
    for wall in layout.walls:
        if isinstance(wall.profile, WallProfile) and wall.profile.is_reinforced:
            for gap in (gap for gap in wall.shape.openings if gap.sill):
                beside[wall.storey, gap].append(wall)
    lintels = [beam for beam in layout.beams if beam.traits.sill]
    alike: dict[tuple[Gap, str | None, float, int, Spacing, Spacing], list[int]] = defaultdict(list)
    for (storey, gap), piers in beside.items():
        covered = sum(gap.line.shared_length(beam.line) for beam in lintels if beam.storey == storey - 1)
        if covered < gap.line.length / 2:
            specs = [pier.profile.spec for pier in piers if isinstance(pier.profile, WallProfile)]
            vertical = max((spec.vertical for spec in specs if spec.vertical), key=per_metre)
            horizontal = max((spec.horizontal for spec in specs if spec.horizontal), key=per_metre)
            size = max(spec.thickness for spec in specs), max(spec.curtains for spec in specs)
            alike[gap, piers[0].traits.name, *size, vertical, horizontal].append(storey)
    rows = []
    for (gap, name, thickness, curtains, vertical, horizontal), storeys in alike.items():
        place, length = " ".join(filter(None, (name, places.line_label(gap.line)))), gap.line.length
        steel = gap.sill * curtains * (per_metre(vertical) + per_metre(horizontal)) + OPENING_EDGE.area
        rows.append(
            SillRow(
                name=Text("Sill {place}, {where}", place=place, where=storey_list(storeys)),
                requirements=(),
                steel=STEEL_WEIGHT * steel * length * len(storeys),
                concrete=thickness * gap.sill * length * len(storeys),
                place=place,
                storeys=tuple(storeys),
                length=length,
                height=gap.sill,
                thickness=thickness,
                curtains=curtains,
                vertical=vertical,
                horizontal=horizontal,
                top=OPENING_EDGE,
            )
        )
    return tuple(rows)
