"""Triangles that keep given edges, and the quadrilaterals that pairs of them make."""

from __future__ import annotations

from collections import deque

import numpy as np
import shapely

_FARTHEST_FROM_SQUARE = 0.72
"""The largest cosine of a quadrilateral's corners: 44° to 136°."""
_MOST_FLIPS = 10_000


def triangulate(points: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """Delaunay's, anticlockwise, with diagonals flipped until every edge is there (Sloan's method)."""
    from scipy.spatial import Delaunay

    # Far corners keep rows of points off the hull, where they would give triangles with no area.
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * 2 * np.ptp(points, axis=0).max()
    every = np.concatenate([points - points.mean(axis=0), corners])
    # The third corner of the triangle to the left of each directed edge.
    apex = {}
    for a, b, c in Delaunay(every).simplices.tolist():
        apex[a, b], apex[b, c], apex[c, a] = c, a, b
    if missing := [edge for edge in map(tuple, edges.tolist()) if edge not in apex]:
        present = [edge for edge in apex if edge[0] < edge[1]]
        tree = shapely.STRtree(shapely.linestrings(every[np.array(present)]))
        made: list[tuple[int, int]] = []
        for edge in missing:
            near = [present[k] for k in tree.query(shapely.LineString(every[list(edge)]))]
            made += _recover(every, apex, edge, [*near, *made])
    found = np.array([(a, b, c) for (a, b), c in apex.items() if a < b and a < c])
    return found[(found < len(points)).all(axis=1)]


def _recover(
    points: np.ndarray, apex: dict[tuple[int, int], int], edge: tuple[int, int], near: list[tuple[int, int]]
) -> list[tuple[int, int]]:
    """Flips the edges that cross one, and returns the new ones."""

    def turn(a: int, b: int, c: int) -> float:
        (x1, y1), (x2, y2) = points[b] - points[a], points[c] - points[a]
        return float(x1 * y2 - x2 * y1)

    def cross(a: int, b: int, c: int, d: int) -> bool:
        pairs = (turn(a, b, c), turn(a, b, d)), (turn(c, d, a), turn(c, d, b))
        return all(min(pair) < -1e-9 and max(pair) > 1e-9 for pair in pairs)

    waiting, made = deque(other for other in near if other in apex and cross(*edge, *other)), []
    for _ in range(_MOST_FLIPS):
        if not waiting:
            break
        a, b = waiting.popleft()
        if (a, b) not in apex:
            continue
        c, d = apex[a, b], apex[b, a]
        if not cross(a, b, c, d):
            waiting.append((a, b))
            continue
        del apex[a, b], apex[b, a]
        apex[a, d], apex[d, c], apex[c, a] = c, a, d
        apex[b, c], apex[c, d], apex[d, b] = d, b, c
        if cross(*edge, c, d):
            waiting.append((c, d))
        else:
            made.append((c, d))
    return made


def paired(points: np.ndarray, triangles: np.ndarray, edges: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Cells (n, 4), squarest first, and a triangle that each came from. One left alone repeats its last corner."""
    kept = {(min(edge), max(edge)) for edge in edges.tolist()}
    left = {}
    for index, (a, b, c) in enumerate(triangles.tolist()):
        left[a, b], left[b, c], left[c, a] = (index, c), (index, a), (index, b)
    shared = [(a, b) for a, b in left if a < b and (b, a) in left and (a, b) not in kept]
    quads = np.array([(a, left[b, a][1], b, left[a, b][1]) for a, b in shared], dtype=int).reshape(-1, 4)
    ways = np.roll(points[quads], -1, axis=1) - points[quads]
    ways /= np.linalg.norm(ways, axis=2, keepdims=True)
    before = np.roll(ways, 1, axis=1)
    is_convex = (before[..., 0] * ways[..., 1] > before[..., 1] * ways[..., 0]).all(axis=1)
    skew = np.where(is_convex, np.abs((ways * before).sum(axis=2)).max(axis=1), 1.0).round(6)
    is_free, cells, sources = np.ones(len(triangles), dtype=bool), [], []
    for k in np.argsort(skew, kind="stable")[: np.count_nonzero(skew < _FARTHEST_FROM_SQUARE)].tolist():
        a, b = shared[k]
        first, second = left[a, b][0], left[b, a][0]
        if is_free[first] and is_free[second]:
            is_free[first] = is_free[second] = False
            cells.append(quads[k])
            sources.append(first)
    alone = np.flatnonzero(is_free)
    return np.array([*cells, *triangles[alone][:, [0, 1, 2, 2]]]).reshape(-1, 4), np.array([*sources, *alone], int)
