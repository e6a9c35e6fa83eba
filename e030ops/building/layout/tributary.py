"""How loads on a floor reach its beams, walls and columns.

The floor is cut into small cells. A one-way slab shares each cell between the supports on either side by the lever
rule; a two-way slab, or a cell with no support in its span, sends it to the nearest, which draws 45° yield lines.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.building.layout.framing import Framing
from e030ops.building.layout.lines import PARALLEL, TOLERANCE, Line, Point
from e030ops.building.layout.plans import Slab

STRETCHES = 10
_CELL = 0.25
_MOST_CELLS = 200
_LONGEST_REACH = 7.5


@dataclass(frozen=True)
class Cells:
    """Small loaded rectangles: centres (n, 2), sizes (n, 2) and (dead, live) loads (n, 2)."""

    centres: np.ndarray
    sizes: np.ndarray
    loads: np.ndarray

    def __getitem__(self, chosen: np.ndarray | np.bool_) -> Cells:
        return Cells(self.centres[chosen], self.sizes[chosen], self.loads[chosen])

    def scaled(self, factors: np.ndarray) -> Cells:
        return Cells(self.centres, self.sizes, self.loads * factors[:, None])


class Floor:
    """Gathers loads on `lines` (beams, then walls) in equal stretches, and on `posts` (columns)."""

    def __init__(self, framing: Framing) -> None:
        self.plan = framing.plan
        self.lines = [span.line for span in framing.beams] + [wall.line for wall in framing.walls]
        widths = [span.run.width for span in framing.beams] + [wall.thickness for wall in framing.walls]
        self.on_lines = np.zeros((len(self.lines), STRETCHES, 2))
        self.on_posts = np.zeros((len(self.plan.posts), 2))
        self._margin = max(widths, default=0.0) / 2 + TOLERANCE
        self._deck = self.plan.deck.buffer(self._margin, join_style="mitre")
        shapes = [line.shape for line in self.lines]
        framed = shapely.union_all(shapes)
        # A column with beams gets slab load through them; one without takes it directly.
        self._bare = [
            k
            for k, post in enumerate(self.plan.posts)
            if not (post.passes or post.footprint.dwithin(framed, TOLERANCE))
        ]
        self._tree = shapely.STRtree(shapes + [shapely.Point(self.plan.posts[k].point) for k in self._bare])

    def add_slab(self, slab: Slab) -> bool:
        """False if part of it is too far from any support."""
        cells = self._cut(slab)
        if slab.placement.span != "both":
            cells = self._one_way(cells, "xy".index(slab.placement.span))
        return self._nearest(cells, _LONGEST_REACH)

    def add_point(self, point: Point, loads: np.ndarray) -> bool:
        """False if nothing is under it."""
        if posts := self.plan.posts_near(shapely.Point(point)):
            self.on_posts[self.plan.posts.index(posts[0])] += loads
            return True
        return self._add(Cells(np.array([point]), np.full((1, 2), TOLERANCE), loads[None, :]))

    def add_line(self, line: Line, per_metre: np.ndarray) -> bool:
        """False if nothing is under part of it."""
        # Cutting at the supports' ends keeps each cell on one support.
        ends = {round(line.station(end), 6) for support in self.lines for end in (support.start, support.end)}
        edges = _subdivide(np.array([0.0, line.length, *(s for s in ends if 0 < s < line.length)]), _CELL / 2)
        lengths = np.diff(edges)
        centres = np.array([line.point(station) for station in edges[:-1] + lengths / 2])
        return self._add(Cells(centres, np.outer(lengths, np.abs(line.direction)), np.outer(lengths, per_metre)), line)

    def _add(self, cells: Cells, along: Line | None = None) -> bool:
        """Loads that stand on a support go to it; the others go through the slab under them."""
        x, y = cells.centres.T
        left = np.ones(len(x), dtype=bool)
        for index, line in enumerate(self.lines):
            if along is None or along.is_parallel(line):
                stations = np.asarray(line.station((x, y)))
                on = left & (np.abs(line.offset((x, y))) <= self._margin) & (stations >= 0) & (stations <= line.length)
                self._spread(index, cells[on])
                left &= ~on
        for slab in self.plan.slabs:
            if slab.placement.span != "both":
                on = left & shapely.intersects_xy(slab.shape, x, y)
                self._nearest(self._one_way(cells[on], "xy".index(slab.placement.span)), math.inf)
                left &= ~on
        on_deck = shapely.intersects_xy(self._deck, x, y)
        return self._nearest(cells[left & on_deck], math.inf) and self._nearest(cells[left & ~on_deck], self._margin)

    def _cut(self, slab: Slab) -> Cells:
        corners = shapely.get_coordinates(slab.shape)
        low, high = corners.min(axis=0), corners.max(axis=0)
        marks = np.clip([*corners, *(end for line in self.lines for end in (line.start, line.end))], low, high)
        xs, ys = (_subdivide(marks[:, k], max(_CELL, (high - low).max() / _MOST_CELLS)) for k in (0, 1))
        x0, y0 = (a.ravel() for a in np.meshgrid(xs[:-1], ys[:-1]))
        x1, y1 = (a.ravel() for a in np.meshgrid(xs[1:], ys[1:]))
        sizes = np.column_stack([x1 - x0, y1 - y0])
        centres = np.column_stack([x0, y0]) + sizes / 2
        areas = sizes.prod(axis=1) * shapely.contains_xy(slab.shape, *centres.T)
        if abs(areas.sum() - slab.shape.area) > 1e-9 * slab.shape.area:
            areas = shapely.area(shapely.intersection(shapely.box(x0, y0, x1, y1), slab.shape))
        pressures = [slab.dead, slab.placement.live]
        return Cells(centres, sizes, np.outer(areas, pressures))[areas > 0]

    def _one_way(self, cells: Cells, axis: int) -> Cells:
        """Sends cells along their span, and returns those with no support on it."""
        count = len(cells.centres)
        nearest = np.full((2, count), -1)
        reach = np.full((2, count), np.inf)
        landing = np.zeros((2, count))
        along, across = cells.centres[:, axis], cells.centres[:, 1 - axis]
        low, high = self._slab_ends(along, across, axis)
        for index, line in enumerate(self.lines):
            if abs(line.direction[1 - axis]) < PARALLEL:
                continue
            stations = (across - line.start[1 - axis]) / line.direction[1 - axis]
            rows = np.flatnonzero((stations >= 0) & (stations <= line.length))
            crossing = line.start[axis] + stations[rows] * line.direction[axis]
            side, distance = (crossing > along[rows]).astype(int), np.abs(crossing - along[rows])
            closer = (crossing >= low[rows]) & (crossing <= high[rows]) & (distance < reach[side, rows])
            at = side[closer], rows[closer]
            nearest[at], reach[at], landing[at] = index, distance[closer], crossing[closer]
        nearest[:, reach.min(axis=0) > _LONGEST_REACH] = -1
        both = (nearest >= 0).all(axis=0)
        for side in (0, 1):
            shares = np.ones(count)
            shares[both] = reach[1 - side, both] / reach[:, both].sum(axis=0)
            centres, sizes = cells.centres.copy(), cells.sizes.copy()
            centres[:, axis], sizes[:, axis] = landing[side], 0.0
            self._spread_each(nearest[side], Cells(centres, sizes, cells.loads).scaled(shares))
        return cells[(nearest < 0).all(axis=0)]

    def _slab_ends(self, along: np.ndarray, across: np.ndarray, axis: int) -> tuple[np.ndarray, np.ndarray]:
        """Where the unbroken strip of slab through each cell starts and ends: load does not cross an opening."""
        low, high = along.copy(), along.copy()
        for row in np.unique(across):
            ray = np.array([(-1e4, row), (1e4, row)])[:, :: 1 - 2 * axis]
            for part in shapely.get_parts(shapely.LineString(ray).intersection(self.plan.deck)):
                start, end = part.bounds[axis], part.bounds[axis + 2]
                inside = (across == row) & (along >= start - _CELL) & (along <= end + _CELL)
                low[inside] = np.minimum(low[inside], start - self._margin)
                high[inside] = np.maximum(high[inside], end + self._margin)
        return low, high

    def _nearest(self, cells: Cells, longest_reach: float) -> bool:
        if len(cells.centres) == 0:
            return True
        points = shapely.points(cells.centres)
        (found, _), distances = self._tree.query_nearest(points, return_distance=True, all_matches=False)
        if len(found) == 0 or distances.max() > longest_reach:
            return False
        # Supports that are equally near, but for rounding, share the cell.
        cell, support = self._tree.query(points, "dwithin", distance=distances + 1e-7)
        shared = cells[cell].scaled(1 / np.bincount(cell)[cell])
        on_post = support >= len(self.lines)
        np.add.at(
            self.on_posts, np.array(self._bare, dtype=int)[support[on_post] - len(self.lines)], shared.loads[on_post]
        )
        self._spread_each(np.where(on_post, -1, support), shared)
        return True

    def _spread_each(self, supports: np.ndarray, cells: Cells) -> None:
        for index in np.unique(supports[supports >= 0]):
            self._spread(index, cells[supports == index])

    def _spread(self, index: int, cells: Cells) -> None:
        line = self.lines[index]
        width = np.clip(cells.sizes @ np.abs(line.direction), 1e-6, line.length)
        starts = np.clip(line.station(tuple(cells.centres.T)) - width / 2, 0, line.length - width)
        covered = np.clip((np.linspace(0, line.length, STRETCHES + 1)[:, None] - starts) / width, 0, 1)
        covered[0], covered[-1] = 0, 1
        self.on_lines[index] += np.diff(covered, axis=0) @ cells.loads


def _subdivide(marks: np.ndarray, step: float) -> np.ndarray:
    marks = np.unique(marks.round(9))
    pieces = [
        np.linspace(a, b, math.ceil((b - a) / step - 1e-6) + 1)[1:] for a, b in zip(marks, marks[1:], strict=False)
    ]
    return np.concatenate([marks[:1], *pieces])
