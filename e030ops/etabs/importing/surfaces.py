"""The geometry of floor areas, level or sloping."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
import shapely

from e030ops.building import outlines
from e030ops.building.layout.lines import Point
from e030ops.etabs.importing import shapes
from e030ops.etabs.importing.beams import ON_THE_LEVEL
from e030ops.etabs.importing.items import Draft
from e030ops.etabs.importing.objects import Placed


def floors_of(draft: Draft) -> list[Placed]:
    return [area for area in draft.areas if not area.is_upright and not area.is_opening]


def cut_outlines(draft: Draft) -> dict[Placed, shapely.Geometry]:
    """Of each floor, less the openings in its own plane: a stair passes through its well."""
    holes = defaultdict(list)
    for area in draft.areas:
        if not area.is_upright and area.is_opening:
            holes[storey_of(draft, area)].append(area)
    found = {}
    for area in floors_of(draft):
        own = [hole.outline for hole in holes[storey_of(draft, area)] if _lies_in(hole, area)]
        found[area] = outlines.areal(area.outline - shapely.union_all(own)) if own else area.outline
    return found


def _lies_in(hole: Placed, area: Placed) -> bool:
    if area.high == area.low:
        return max(hole.high - area.low, area.low - hole.low) <= ON_THE_LEVEL
    normal = _normal(area)
    return bool(np.abs((np.array(hole.corners) - area.corners[0]) @ normal).max() <= ON_THE_LEVEL * abs(normal[2]))


def _normal(area: Placed) -> np.ndarray:
    corners = np.array(area.corners)
    return np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0)


def height_at(area: Placed, point: Point) -> float:
    """Of its plane."""
    (x, y, z), normal = area.corners[0], _normal(area)
    return z - float(normal[:2] @ (point[0] - x, point[1] - y) / normal[2]) if normal[2] else z


def storey_of(draft: Draft, area: Placed) -> int:
    return max(draft.objects.storey_at((area.low + area.high) / 2), draft.base + 1)


def secant(area: Placed) -> float:
    """Its true area over that in plan."""
    if area.high == area.low:
        return 1.0
    normal = _normal(area)
    return float(np.linalg.norm(normal) / max(abs(normal[2]), 1e-9))


def own_weight(draft: Draft, area: Placed) -> np.ndarray:
    return np.array([shapes.slab_shape(draft.objects.properties, area.section)[2] if area.section else 0.0, 0.0])
