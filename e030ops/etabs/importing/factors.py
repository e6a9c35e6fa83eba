"""Modifiers, rigid zones and releases of frame objects."""

from __future__ import annotations

import dataclasses
from collections import Counter
from typing import Any

from e030ops.etabs.importing.items import Draft
from e030ops.etabs.importing.objects import Placed
from e030ops.etabs.importing.sections import tidy
from e030ops.text import Text

_DEFAULTS = {"stiffness": 1, "torsion": 1, "rigid_zone": 0.5}
_KINDS = {"columns": "column", "beams": "beam", "walls": "wall"}


def released(line: Placed) -> tuple[bool, bool]:
    """In bending along its depth, at ends I and J."""
    words = line.assigned.choice("RELEASE").split()
    return "PINNED" in words or "M3I" in words, "PINNED" in words or "M3J" in words


def within(value: float, low: float, high: float) -> float:
    return tidy(round(min(max(value, low), high), 3))


def common_factors(draft: Draft, line: Placed, stiffness: float) -> dict[str, Any]:
    """Those that columns and beams share. ETABS has no rigid zone unless it is given one."""
    areas = ("",) if draft.is_rigid_in_shear else ("", "2", "3")
    if any(line.modifier(f"A{key}MOD", f"PROPMODA{key}") != 1 for key in areas):
        what = Text("Modifiers of axial and shear area are left out.")
        draft.notes.add(what, Text("Those members are as stiff along and across as their sections."), [line.name])
    if line.modifier("WMOD", "PROPMODW") != 1:
        what = Text("Weight modifiers count in the levels' weights, but not under gravity.")
        draft.notes.add(what, Text("Those members load the others with their whole weight."), [line.name])
    rigid = line.assigned.number("RIGIDZONE", default=0.0)
    if rigid and line.assigned.has("LENGTHOFFI", "LENGTHOFFJ"):
        what = Text("Typed end offsets give way to the sizes of the members that meet there.")
        draft.notes.add(what, Text("Periods may move by a few per cent."), [line.name])
    return {"stiffness": within(stiffness, 0.01, 10), "rigid_zone": within(rigid, 0, 1)}


def shared_factors(draft: Draft) -> dict[str, Any]:
    """The commonest of each goes in `modelling`, and leaves the items that have it."""

    def commonest(key: str, *kinds: str) -> Any:
        counts = Counter(item.keys[key] for item in draft.items if item.kind in kinds and key in item.keys)
        value = counts.most_common(1)[0][0] if counts else _DEFAULTS[key]
        for index, item in enumerate(draft.items):
            if item.kind in kinds and item.keys.get(key) == value:
                draft.items[index] = dataclasses.replace(item, keys={k: v for k, v in item.keys.items() if k != key})
        return value

    stiffness = {name: own for kind, name in _KINDS.items() if (own := commonest("stiffness", kind)) != 1}
    found = {"rigid_zone": commonest("rigid_zone", "columns", "beams"), "beam_torsion": commonest("torsion", "beams")}
    found = {key: value for key, value in found.items() if value != _DEFAULTS[key.removeprefix("beam_")]}
    found |= {"shear_deformation": False} if draft.is_rigid_in_shear else {}
    return found | ({"stiffness": stiffness} if stiffness else {})
