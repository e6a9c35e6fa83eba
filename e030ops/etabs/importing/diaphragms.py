"""Whether the floors are rigid or shells."""

from __future__ import annotations

from typing import Any

from e030ops.etabs.importing import shapes
from e030ops.etabs.importing.items import Draft
from e030ops.etabs.importing.objects import Placed
from e030ops.etabs.importing.slab_sections import THINNEST, is_shell
from e030ops.etabs.importing.surfaces import floors_of
from e030ops.text import Text

_BENDING_SHARE = 0.5
"""Of the floor area that must bend for the slabs to be shells."""


def slab_modelling(draft: Draft) -> dict[str, Any]:
    properties = draft.objects.properties

    def bends(area: Placed) -> bool:
        assert area.section
        is_thick = shapes.slab_shape(properties, area.section)[0] >= THINNEST
        return is_shell(area.section) and is_thick and area.modifier("M11MOD", "PROPMODM11") > 0.02

    placed = {label for slab in draft.of("slabs") for label in slab.labels}
    floors = [area for area in floors_of(draft) if area.section and area.name in placed]
    shells = [area for area in floors if bends(area)]
    tied = {
        own.storey
        for own in (*draft.objects.points, *floors)
        if own.assigned.choice("DIAPH") not in ("", "DISCONNECTED", "NONE")
    }
    bare = tied - {area.storey for area in floors} - set(draft.objects.names[: draft.base + 1])
    draft.notes.add(
        Text("Levels that have a diaphragm and no slab get no diaphragm."),
        Text("Their frames sway apart, so drifts err high."),
        sorted(bare),
    )
    if sum(area.outline.area for area in shells) > _BENDING_SHARE * sum(area.outline.area for area in floors):
        odd = [area for area in floors if not bends(area) or area.modifier("M11MOD", "PROPMODM11") != 1]
        what = Text(
            "Most slabs are shells, so all of them bend, with the beams' factor on I and no modifier of their own."
        )
        draft.notes.add(what, Text("Periods may move by a few per cent."), (area.name for area in odd))
        return {"slabs": "shell"}
    what = Text("Most slabs are membranes, so the shells among them only weigh too.")
    draft.notes.add(what, Text("They are less stiff, so periods and drifts err high."), (area.name for area in shells))
    rigid = {own.word(0) for own in properties.records.of("DIAPHRAGM") if own.text("TYPE").upper() == "RIGID"}
    held = {own.storey for own in (*draft.objects.points, *floors) if own.assigned.text("DIAPH") in rigid}
    what = Text("Floors with a semirigid diaphragm, or with none, are rigid in their plane.")
    effect = Text("It matters only in a long or perforated plan; then give modelling.slabs: shell.")
    draft.notes.add(what, effect, (area.storey for area in floors if area.storey not in held and area.high == area.low))
    return {}
