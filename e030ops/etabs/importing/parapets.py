"""A low top storey that has no floor, as loads on the roof under it."""

from __future__ import annotations

import math

import numpy as np

from e030ops.etabs.importing import shapes
from e030ops.etabs.importing.items import Draft, Item
from e030ops.etabs.importing.loads import add_line, total, written
from e030ops.etabs.importing.objects import Placed
from e030ops.etabs.importing.walls import face
from e030ops.text import Text

_TALLEST = 1.8


def lay_parapets(draft: Draft, top: int) -> bool:
    """Whether storey `top` is one, and has been replaced."""
    foot, head = draft.objects.elevations[top - 1 : top + 1]
    if top - 1 == draft.base or head - foot > _TALLEST or draft.of("slabs", top) or not draft.of("walls", top):
        return False
    members = [each for each in (*draft.lines, *draft.areas) if each.high > foot + 0.1]
    for each in members:
        weight = _weight(draft, each, foot)
        if each.is_upright and len(each.corners) == 2:
            keys = written(draft, weight, "force", (each.name,))
            draft.items += [Item("point_loads", top - 1, (each.in_plan[0],), keys, (each.name,))] if keys else []
        else:
            add_line(draft, top - 1, each.axis, weight / each.axis.length, 0.0, (each.name,))
    draft.items[:] = [item for item in draft.items if item.storey != top]
    what = Text("A low top storey with walls and no slab is a parapet, and becomes loads on the roof.")
    draft.notes.add(what, Text("It is not checked across its plane."), (each.name for each in members))
    return True


def _weight(draft: Draft, of: Placed, foot: float) -> np.ndarray:
    """(dead, live), of what lies above that height."""
    properties, is_line = draft.objects.properties, len(of.corners) == 2
    size = math.dist(*of.corners) if is_line else face(of.axis, of).area
    size *= (of.high - max(of.low, foot)) / (of.high - of.low) if of.is_upright else 1.0
    own = 0.0
    if of.section and not of.is_opening:
        measure = shapes.area if is_line else shapes.thickness
        own = measure(properties, of.section) * properties.unit_weight(properties.material_of(of.section))
    return size * (total(draft, of) + (own, 0.0))
