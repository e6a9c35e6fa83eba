"""The columns and wall ends that can punch a slab, and the part of the floor that each one carries."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.plans import Plan, Post, Run, Slab
from e030ops.building.profiles import BeamProfile, MasonryProfile, WallProfile
from e030ops.designing.slabs.strips import effective_depth, supports_of

FAR = 200.0
_WALL_END = 1.5
"""Effective depths of a wall's end that count as a column, as in the fib Model Code 2010. E.060 gives no length."""
_SAMPLE = 0.25
_PROBES = np.array([(math.cos(a), math.sin(a)) for a in np.radians(np.arange(0, 360, 5))])
_PROBE_REACH = 0.30
_CLEAR_OF_BEAMS, _CLEAR_OF_WALLS = math.cos(math.radians(65)), math.cos(math.radians(105))
"""Slab this far round from every member is open: a column with a side free, or the outside of a wall's end."""


@dataclass(frozen=True, eq=False)
class Head:
    """The top of a column, or the end or corner of a wall. `beams` are the directions in which beams leave it, and
    `cell` is all that lies nearer to it than to any other column or wall."""

    point: Point
    shape: shapely.Polygon
    post: Post | None
    is_wall: bool
    beams: np.ndarray
    cell: shapely.Polygon


class Deck:
    """A plan's slabs, with the beams and walls that they are cast with."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.two_way = shapely.union_all([slab.shape for slab in plan.slabs if slab.placement.span == "both"])

    @cached_property
    def beams(self) -> list[tuple[shapely.Polygon, float]]:
        """The outline and depth of each."""
        return [(run.line.strip(run.width, run.width / 2), run.profile.spec.depth) for run in self.plan.beams]

    @cached_property
    def walls(self) -> shapely.Geometry:
        return shapely.union_all([run.line.strip(run.width) for run in self.plan.walls])

    @cached_property
    def lines(self) -> shapely.Geometry:
        """The beams and walls, each as long as its axis."""
        return shapely.union_all([line.strip(width) for line, width in supports_of(self.plan)])

    @cached_property
    def bare_posts(self) -> list[Post]:
        """Those that bear a slab and meet no beam or wall."""
        alone = (post for post in self.plan.posts if not post.footprint.dwithin(self.lines, TOLERANCE))
        return [post for post in alone if post.footprint.intersects(self.plan.deck)]

    @cached_property
    def framed(self) -> shapely.Geometry:
        posts = [post.footprint for post in self.plan.posts]
        return shapely.union_all([self.walls, *posts, *(outline for outline, _ in self.beams)])

    @cached_property
    def solid(self) -> shapely.Geometry:
        return shapely.union(self.plan.deck, self.framed)

    @cached_property
    def openings(self) -> list[shapely.Polygon]:
        return [shapely.Polygon(ring) for part in shapely.get_parts(self.solid) for ring in part.interiors]

    def thinnest(self, shape: shapely.Geometry) -> Slab | None:
        """Of the slabs that a shape overlaps."""
        near = [slab for slab in self.plan.slabs if slab.shape.intersection(shape).area > TOLERANCE**2]
        return min(near, key=lambda slab: (slab.profile.spec.thickness, slab.profile.concrete.fc), default=None)

    @cached_property
    def heads(self) -> list[Head]:
        return list(self._heads())

    def _heads(self) -> Iterator[Head]:
        for post in self.plan.posts:
            if head := self._head(post.point, post.footprint, post):
                yield head
        seen: list[Point] = []
        for wall in self.plan.walls:
            for end in (wall.line.start, wall.line.end):
                spot = shapely.Point(end)
                if not self.plan.posts_near(spot) and all(math.dist(end, other) > wall.width for other in seen):
                    seen.append(end)
                    if head := self._head(end, spot.buffer(wall.width / 2), None):
                        yield head

    def _head(self, point: Point, shape: shapely.Polygon, post: Post | None) -> Head | None:
        """Ribs of a one-way slab span to beams and walls, so only a column with none of them can punch it."""
        beams, walls = arms(self.plan.beams, point, shape), arms(self.plan.walls, point, shape)
        if (beams or walls) and not self._is_open(point, shape, [way for way, _ in beams + walls], bool(walls)):
            return None
        slab = self.thinnest(shape.buffer(2 * TOLERANCE))
        if slab is None or not (post or walls):
            return None
        others = [other.point for other in self.plan.posts if other is not post]
        others += [at for run in self.plan.walls for at in _samples(run.line)]
        if walls:
            others += [at for run in self.plan.beams for at in _samples(run.line)]
            end = _WALL_END * effective_depth(slab.profile.spec.thickness)
            end = max(end, *(run.width for _, run in walls), farthest(point, shape))
            pieces = [
                run.line.strip(run.width).intersection(_stub(point, way, min(end, run.line.length / 2)))
                for way, run in walls
            ]
            shape = shapely.union_all([*pieces, *([shape] if post else [])])
            # The cell then ends where the head does.
            others = [at for at in others if math.dist(at, point) > 2 * end]
            others += [tuple(point + way * min(2 * end, run.line.length)) for way, run in walls]
        return Head(
            point, shape, post, bool(walls), np.reshape([way for way, _ in beams], (-1, 2)), _cell(point, others)
        )

    def _is_open(self, point: Point, shape: shapely.Polygon, ways: list[np.ndarray], at_wall: bool) -> bool:
        clear = (_PROBES @ np.transpose(ways)).max(axis=1) < (_CLEAR_OF_WALLS if at_wall else _CLEAR_OF_BEAMS)
        probes = point + (farthest(point, shape) + _PROBE_REACH) * _PROBES[clear]
        return bool(shapely.contains_xy(self.two_way, *probes.T).any())


AnyRun = Run[BeamProfile] | Run[WallProfile | MasonryProfile]


def arms(runs: Sequence[AnyRun], point: Point, shape: shapely.Geometry) -> list[tuple[np.ndarray, AnyRun]]:
    """Each way in which a beam or wall leaves a shape."""
    found, reach = [], farthest(point, shape)
    for run in runs:
        line = run.line
        if abs(line.offset(point)) < reach + run.width and line.shape.dwithin(shape, TOLERANCE + run.width / 2):
            station = line.station(point)
            for sense, length in ((-1, station), (1, line.length - station)):
                if length > reach + TOLERANCE:
                    found.append((sense * np.array(line.direction), run))
    return found


def farthest(point: Point, shape: shapely.Geometry) -> float:
    return float(np.hypot(*(shapely.get_coordinates(shape) - point).T).max())


def least_rectangle(shape: shapely.Geometry) -> tuple[np.ndarray, np.ndarray]:
    """The axes, by rows, and the sides of the least rectangle round a shape."""
    corners = shapely.get_coordinates(shape.convex_hull)
    steps = np.diff(corners, axis=0)
    steps = steps[np.hypot(*steps.T) > 1e-9]
    ways = steps / np.hypot(*steps.T)[:, None]
    frames = np.stack([ways, ways[:, ::-1] * (-1, 1)], axis=1)
    sides = np.ptp(frames @ corners.T, axis=2)
    least = int(np.argmin(sides.prod(axis=1).round(9)))
    return frames[least], sides[least]


def _stub(point: Point, way: np.ndarray, length: float) -> shapely.Polygon:
    """All that lies less than `length` beyond a point, along a direction."""
    return shapely.LineString([point - FAR * way, point + length * way]).buffer(FAR, cap_style="flat")


def _samples(line: Line) -> list[Point]:
    return [line.point(at) for at in np.linspace(0, line.length, math.ceil(line.length / _SAMPLE) + 1).tolist()]


def _cell(point: Point, others: Sequence[Point]) -> shapely.Polygon:
    cell = shapely.Point(point).buffer(FAR / 2, cap_style="square")
    towards = np.reshape(others, (-1, 2)) - point
    lengths = np.hypot(*towards.T)
    for index in np.argsort(lengths):
        half, way = lengths[index] / 2, towards[index] / max(lengths[index], TOLERANCE)
        if half > TOLERANCE and ((shapely.get_coordinates(cell) - point) @ way).max() > half + 1e-9:
            cell = cell.intersection(_stub(point, way, half))
    return cell
