"""The top of a storey, flat or pitched: its heights along a wall, and the planes of its slabs."""

from __future__ import annotations

import itertools
from collections import defaultdict
from functools import cached_property

import numpy as np
import shapely
import shapely.ops
from shapely.geometry.polygon import orient

from e030ops.building.layout.framing import Framing
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.plans import Plan
from e030ops.building.outlines import polygons

Plane = tuple[float, float, float]
"""Its slopes along X and Y, and its height over the origin."""
_LONGEST_EAVE = 50.0


class Top:
    def __init__(self, plan: Plan, elevation: float) -> None:
        self._plan, self.elevation = plan, elevation
        self._pitch = Framing.of(plan).pitch if any(run.traits.rise for run in plan.beams) else None

    @property
    def is_flat(self) -> bool:
        return self._pitch is None

    def along(self, line: Line, start: float, end: float) -> list[tuple[float, float]]:
        """Stations and heights, at those two and wherever the slope may change between them."""
        if self._pitch is None:
            return [(start, self.elevation), (end, self.elevation)]
        ends = [point for run in self._plan.beams for point in (run.line.start, run.line.end)]
        kinks = {round(line.station(point), 6) for point in ends if abs(line.offset(point)) <= TOLERANCE}
        stations = [start, *sorted(s for s in kinks if start + TOLERANCE < s < end - TOLERANCE), end]
        return [(station, self.elevation + self._pitch.at(line.point(station))) for station in stations]

    def facets(self, shape: shapely.Geometry) -> list[tuple[shapely.Polygon, Plane]]:
        """The flat pieces of a slab."""
        if self._pitch is None or not self._pitch.tilts(shape) or not self._planes:
            return [(outline, (0.0, 0.0, self.elevation)) for outline in polygons(shape)]
        pieces = {plane: [shape & area] for plane, area in self._planes.items()}
        # Only the corners of the eaves are left.
        for corner in polygons(shape - shapely.union_all(list(self._planes.values()))):
            for half in _at_hip(corner, [plane for plane, area in self._planes.items() if _borders(corner, area)]):
                pieces[max(pieces, key=lambda plane: _borders(half, self._planes[plane]))].append(half)
        return [
            (outline.simplify(1e-4), plane)
            for plane, own in pieces.items()
            for outline in polygons(shapely.union_all([p for each in own for p in polygons(each)], grid_size=1e-4))
            if outline.area > 1e-3
        ]

    @cached_property
    def _planes(self) -> dict[Plane, shapely.Geometry]:
        """Triangles between the beams and walls, merged where they lie alike, and run on past the outermost."""
        assert self._pitch
        axes = [run.line.shape for run in self._plan.beams] + [run.line.shape for run in self._plan.walls]
        lines = shapely.union_all(axes, grid_size=1e-4)
        hull, areas = lines.convex_hull, defaultdict[Plane, list[shapely.Geometry]](list)
        if not hull.area:
            return {}
        panels = shapely.polygonize([shapely.union_all([lines, hull.boundary], grid_size=1e-4)])
        for triangle in polygons(shapely.constrained_delaunay_triangles(panels)):
            if triangle.area < 1e-3:
                continue
            corners = orient(triangle).exterior.coords[:]
            heights = [self.elevation + self._pitch.at(corner) for corner in corners[:3]]
            found = np.linalg.solve(np.column_stack([corners[:3], np.ones(3)]), heights)
            at_corners = np.column_stack([corners, np.ones(4)])
            same = (plane for plane in areas if np.abs(at_corners @ (found - plane)).max() < TOLERANCE)
            own = areas[next(same, tuple(found.tolist()))]
            own.append(triangle)
            for edge in map(shapely.LineString, itertools.pairwise(corners)):
                if hull.boundary.dwithin(edge.centroid, 1e-3):
                    own.append(edge.buffer(-_LONGEST_EAVE, single_sided=True))
        return {
            plane: shapely.union_all([p for each in own for p in polygons(each)], grid_size=1e-4)
            for plane, own in areas.items()
        }


def _borders(shape: shapely.Polygon, other: shapely.Geometry) -> float:
    """The length of their common edge, and 0 if they only touch."""
    length = float((shape.boundary & other.buffer(1e-3)).length)
    return length if length > TOLERANCE else 0.0


def _at_hip(corner: shapely.Polygon, planes: list[Plane]) -> list[shapely.Polygon]:
    """A corner between two planes, cut where they meet."""
    if len(planes) != 2 or not (size := np.hypot(*(apart := np.subtract(planes[0], planes[1]))[:2])):
        return [corner]
    centre, normal = np.array(corner.centroid.coords[0]), apart[:2] / size
    on_hip, along = centre - normal * (apart @ (*centre, 1.0)) / size, normal[::-1] * (-corner.length, corner.length)
    return polygons(shapely.ops.split(corner, shapely.LineString([on_hip - along, on_hip + along])))
