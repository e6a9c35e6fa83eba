"""Columns, one for each storey that they cross."""

from __future__ import annotations

import dataclasses
import math
from typing import Any

import numpy as np
import shapely
from shapely import affinity

from e030ops.building.layout.lines import TOLERANCE, Point
from e030ops.etabs.importing import shapes
from e030ops.etabs.importing.factors import common_factors, released
from e030ops.etabs.importing.items import Draft, Item
from e030ops.etabs.importing.objects import Placed
from e030ops.etabs.importing.properties import Entity
from e030ops.etabs.importing.sections import tidy
from e030ops.text import Text

_LIMP = 0.01
_SHORT_BY = 0.1
Footprints = dict[int, list[tuple[shapely.Geometry, Placed]]]
"""By storey."""


def add_columns(draft: Draft) -> Footprints:
    pieces: dict[tuple[int, Point], list[tuple[float, Placed]]] = {}
    for column in (_set_upright(draft, line) for line in draft.lines if line.section and line.is_upright):
        for storey, height in draft.objects.storeys_within(column.low, column.high).items():
            top = _point_at(column, min(draft.objects.elevations[storey], column.high))
            pieces.setdefault((storey, top), []).append((height, column))
    found: Footprints = {}
    for (storey, top), own in pieces.items():
        column = max(own, key=lambda pair: pair[0])[1]
        assert column.section
        if len({other.section for _, other in own}) > 1:
            what = Text("A column that changes its section within a storey keeps the longer one.")
            draft.notes.add(what, Text("Its stiffness and strength are approximate."), [column.name])
        if sum(height for height, _ in own) < np.diff(draft.objects.elevations)[storey - 1] - _SHORT_BY:
            what = Text(
                "Columns that span only part of a storey run from its floor to its level, or to a pitched roof."
            )
            draft.notes.add(what, Text("Their stiffness and strength are approximate."), [column.name])
        angle = column.assigned.number("ANG", default=0.0)
        shape = affinity.rotate(shapes.footprint(draft.objects.properties, column.section), angle, (0, 0))
        point = _with_offset(draft, column, top, shape)
        footprint = affinity.translate(shape, *point)
        if any(
            footprint.intersection(other).area > 1e-4
            for other, _ in found.get(storey, ())
            if other.intersects(footprint)
        ):
            what = Text("A column that overlaps another is left out.")
            draft.notes.add(what, Text("The storey is less stiff and less strong."), [column.name])
            continue
        found.setdefault(storey, []).append((footprint, column))
        keys = {"section": draft.library.column(column.section)} | _keys(draft, column, storey, top)
        draft.items.append(Item("columns", storey, (point,), keys, (column.name,)))
    return found


def _point_at(column: Placed, z: float) -> Point:
    (x0, y0, z0), (x1, y1, z1) = column.corners
    share = (z - z0) / (z1 - z0)
    return round(x0 + share * (x1 - x0), 3) + 0.0, round(y0 + share * (y1 - y0), 3) + 0.0


def line_offsets(draft: Draft, line: Placed) -> list[list[float]]:
    """Along X, Y and Z, at ends I and J."""
    length = draft.objects.properties.length
    if line.assigned.choice("OFFSETSYS") == "LOCAL":
        what = Text("Joint offsets in a member's own axes are left out.")
        draft.notes.add(what, Text("Clear spans and eccentricities are approximate."), [line.name])
        length = 0.0
    return [[line.assigned.number(f"OFFSET{axis}{end}", default=0.0) * length for axis in "XYZ"] for end in "IJ"]


def _set_upright(draft: Draft, column: Placed) -> Placed:
    """One that leans between its points, and that its offsets set upright, stands where those put it."""
    if not column.axis.length:
        return column
    pairs = zip(column.corners, line_offsets(draft, column), strict=True)
    ends = tuple((round(x + dx, 3), round(y + dy, 3), z) for (x, y, z), (dx, dy, _) in pairs)
    if math.dist(ends[0][:2], ends[1][:2]) > TOLERANCE:
        return column
    records = [
        record for record in column.assigned.records if record.has("SECTION") or "OFFSET" not in str(record.words)
    ]
    return dataclasses.replace(column, corners=ends, assigned=Entity(records))


def _with_offset(draft: Draft, column: Placed, point: Point, shape: shapely.Geometry) -> Point:
    """Only where its beams still reach it."""
    dx, dy, _ = (sum(pair) / 2 for pair in zip(*line_offsets(draft, column), strict=True))
    if column.is_centred and shape.dwithin(shapely.Point(-dx, -dy), TOLERANCE / 2):
        return round(point[0] + dx, 3) + 0.0, round(point[1] + dy, 3) + 0.0
    what = Text(
        "Columns that ETABS moves off their points by a cardinal point, or by more than half their size, stay on them."
    )
    draft.notes.add(what, Text("Clear spans and eccentricities are approximate."), [column.name])
    return point


def _keys(draft: Draft, column: Placed, storey: int, top: Point) -> dict[str, Any]:
    assert column.section
    angle = 180 - (180 - column.assigned.number("ANG", default=0.0) - shapes.turn(column.section)) % 360
    keys: dict[str, Any] = {"angle": tidy(round(angle, 2))} if round(angle, 2) else {}
    foot = _point_at(column, max(draft.objects.elevations[storey - 1], column.low))
    if math.dist(foot, top) > TOLERANCE:
        keys["foot"] = [round(foot[0] - top[0], 3), round(foot[1] - top[1], 3)]
    about_2, about_3 = (column.modifier(f"I{axis}MOD", f"PROPMODI{axis}{axis}") for axis in (2, 3))
    if abs(about_2 - about_3) > 0.005:
        what = Text("Columns with a different modifier on each axis take the mean of the two.")
        draft.notes.add(what, Text("They are stiffer one way and less stiff the other."), [column.name])
    keys |= common_factors(draft, column, (about_2 + about_3) / 2)
    if all(ends := released(column)):
        keys["stiffness"] = _LIMP
        what = Text("Columns released at both ends keep a hundredth of their stiffness.")
        draft.notes.add(what, Text("They take next to no earthquake, as in ETABS."), [column.name])
    elif any(ends):
        what = Text("Columns released at one end are joined rigidly.")
        draft.notes.add(
            what, Text("The building is stiffer, and those columns take moments that ETABS's do not."), [column.name]
        )
    return keys
