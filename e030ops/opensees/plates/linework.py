"""The lines that a floor's mesh must follow, as segments that meet only at their ends."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.plans import Plan, Run

MERGED = 0.04
"""Points and lines nearer than this, in metres, share their nodes."""
_MOST_PASSES = 8


def runs_of(plan: Plan) -> list[Run[Any]]:
    """Walls first: where lines merge, theirs stay put."""
    return [*plan.walls, *plan.beams]


def reaching_axes(plan: Plan) -> list[shapely.Geometry]:
    """The shape of each slab. One drawn to the face of a beam or wall is carried on to its axis."""
    runs = [(run.line, run.width / 2) for run in runs_of(plan)]
    shapes, taken = [], plan.deck
    for slab in plan.slabs:
        fills = []
        near = [(line, half) for line, half in runs if slab.shape.dwithin(line.shape, half + 2 * TOLERANCE)]
        for (line, half), side in itertools.product(near, (1, -1)):
            face = line.shape.offset_curve(side * (half + TOLERANCE))
            for part in shapely.get_parts(face.intersection(slab.shape)):
                if part.length > MERGED:
                    low, high = sorted(line.station(part.coords[end]) for end in (0, -1))
                    held = line.part(_to_axis(line, low, runs), _to_axis(line, high, runs))
                    gaps = slab.shape.distance(shapely.points([line.point(at) for at in np.linspace(low, high, 3)]))
                    if held.length > MERGED and gaps.min() > TOLERANCE and np.ptp(gaps) < TOLERANCE:
                        fills.append(held.shape.buffer(side * (half + 2 * TOLERANCE), single_sided=True))
        gained = shapely.union_all(fills).difference(taken)
        shapes.append(slab.shape if gained.is_empty else _closed(shapely.union(slab.shape, gained)))
        taken = taken if gained.is_empty else shapely.union(taken, shapes[-1])
    return shapes


def _closed(shape: shapely.Geometry) -> shapely.Geometry:
    """Without the cracks that rounding leaves between skew parts."""
    return shape.buffer(1e-6, join_style="mitre").buffer(-1e-6, join_style="mitre").simplify(1e-5)


def _to_axis(line: Line, station: float, runs: Sequence[tuple[Line, float]]) -> float:
    """A station at the face of a crossing member goes on to its axis, which fills the corner."""
    met = [at for other, half in runs if (at := line.meets(other)) is not None and abs(at - station) <= half + MERGED]
    return min(met, key=lambda at: abs(at - station), default=station)


def owners_of(faces: np.ndarray, shapes: Sequence[shapely.Geometry]) -> np.ndarray:
    """For each face, the shape that covers most of it, or -1 for an opening."""
    face, shape = shapely.STRtree(shapes).query(faces)
    covered = np.zeros((len(faces), len(shapes)))
    # Without a grid, outlines that coincide but for rounding can give an empty intersection.
    covered[face, shape] = shapely.area(shapely.intersection(faces[face], np.array(shapes)[shape], grid_size=1e-6))
    return np.where(covered.sum(axis=1) > shapely.area(faces) / 2, covered.argmax(axis=1), -1)


def sides(shapes: Sequence[shapely.Geometry]) -> np.ndarray:
    """(side, end, 2) of every outline and hole."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(shapes))]
    return np.concatenate([np.zeros((0, 2, 2)), *(np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings)])


def noded(points: np.ndarray, segments: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Vertices (n, 2) and the edges (m, 2) between them. Of those that merge, the earliest point stays where it is,
    and then the earliest segment's end."""
    for attempt in range(_MOST_PASSES):
        lines = shapely.linestrings(segments)
        first, second = shapely.STRtree(lines).query(lines, "crosses")
        crossings = shapely.get_coordinates(shapely.intersection(lines[first], lines[second]))
        points = _thinned(np.concatenate([points, segments.reshape(-1, 2), crossings]))
        # A line that was already bent would stray too far if it went on gathering points.
        within = np.full(len(segments), MERGED / 4 if attempt else MERGED)
        within[first] = MERGED
        edges = _through(points, segments, within)
        is_settled = not len(first) and np.array_equal(points[edges], segments)
        segments = points[edges]
        if is_settled:
            return points, edges
    # Where lines crowd, bending one round a point can cross another for ever. Those crossings are kept as they are.
    pieces = shapely.get_parts(shapely.union_all(shapely.linestrings(segments), grid_size=1e-7))
    ends = np.concatenate([np.stack([own[:-1], own[1:]], axis=1) for own in map(shapely.get_coordinates, pieces)])
    vertices, index = np.unique(np.concatenate([ends.reshape(-1, 2), points]).round(7), axis=0, return_inverse=True)
    return vertices, index.ravel()[: 2 * len(ends)].reshape(-1, 2)


def _thinned(points: np.ndarray) -> np.ndarray:
    from scipy.spatial import KDTree

    kept = np.ones(len(points), dtype=bool)
    for index, near in enumerate(KDTree(points).query_ball_point(points, MERGED)):
        if kept[index]:
            kept[[other for other in near if other > index]] = False
    return points[kept]


def _through(points: np.ndarray, segments: np.ndarray, within: np.ndarray) -> np.ndarray:
    """Each segment as a chain through the points that lie on it, or nearly."""
    tree = shapely.STRtree(shapely.points(points))
    ends = tree.nearest(shapely.points(segments.reshape(-1, 2))).reshape(-1, 2)
    edges: set[tuple[int, int]] = set()
    for (start, end), reach in zip(ends.tolist(), within, strict=True):
        if start == end:
            continue
        near = tree.query(shapely.LineString(points[[start, end]]), "dwithin", reach + 1e-9)
        length = math.dist(points[start], points[end])
        stations = (points[near] - points[start]) @ (points[end] - points[start]) / length
        between = (stations > 1e-6) & (stations < length - 1e-6)
        chain = [start, *near[between][np.argsort(stations[between])].tolist(), end]
        edges.update((min(pair), max(pair)) for pair in itertools.pairwise(chain))
    return np.array(sorted(edges), dtype=int).reshape(-1, 2)
