"""Cutting a plan's walls into legs, and its beams and infills into spans between supports."""

from __future__ import annotations

import dataclasses
import math
from dataclasses import dataclass
from typing import Any, Generic

import shapely

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.members import Support
from e030ops.building.layout.plans import Load, Plan, Post, ProfileT, Run
from e030ops.building.layout.wall_shape import WallShape
from e030ops.building.profiles import BeamProfile, MasonryProfile, with_ends_within


@dataclass(frozen=True)
class Anchor:
    """One side of a support: the stations of its axis and face on a run, and the joint that a span goes to."""

    station: float
    face: float
    point: Point
    kind: str


@dataclass(frozen=True, eq=False)
class Span(Generic[ProfileT]):
    run: Run[ProfileT]
    line: Line
    points: tuple[Point, Point]
    supports: tuple[Support, Support]

    @property
    def clear(self) -> Line:
        return self.line.part(self.supports[0].face, self.line.length - self.supports[1].face)


def wall_shapes(plan: Plan) -> list[WallShape]:
    posts = {run: plan.posts_near(run.line.shape) for run in plan.walls}
    shapes = []
    for run in plan.walls:
        ends = [shapely.Point(end) for end in (run.line.start, run.line.end)]
        others = [other for other in plan.walls if other is not run]
        ending = [
            1 + sum(min(math.dist(end, p) for p in (o.line.start, o.line.end)) <= TOLERANCE for o in others)
            for end in (run.line.start, run.line.end)
        ]
        flanges = [post.footprint for post in posts[run]] + [other.line.shape for other in others]
        shape = WallShape(
            run.line,
            run.profile,
            tuple((post, 1 / sum(post in held for held in posts.values())) for post in posts[run]),
            (1 / ending[0], 1 / ending[1]),
            all(any(end.distance(flange) <= TOLERANCE for flange in flanges) for end in ends),
            run.origin,
            traits=run.traits,
            openings=tuple(gap for gap in plan.openings if not gap.in_infill and _is_beside(run.line, gap.line)),
        )
        if isinstance(run.profile, MasonryProfile):
            shape = dataclasses.replace(shape, beams=_beams_over(shape, plan), point_loads=_loads_on(shape, plan))
        elif shape.openings and shape.webs:
            # A pier has the section of its wall, whose end zones were meant for a longer one.
            shape = dataclasses.replace(shape, profile=with_ends_within(run.profile, round(shape.room_for_ends, 6)))
        shapes.append(shape)
    return shapes


def _is_beside(pier: Line, gap: Line) -> bool:
    return pier.overlaps(gap) and pier.shape.dwithin(gap.shape, TOLERANCE)


def _beams_over(wall: WallShape, plan: Plan) -> tuple[Run[BeamProfile], ...]:
    """The stretches that `spans` leaves out. One that only enters a column is the end of a span."""
    found = []
    for run in plan.beams:
        if run.profile.spec.general or not run.line.overlaps(wall.line, wall.thickness / 2 + TOLERANCE):
            continue
        near, far = sorted(run.line.station(end) for end in (wall.line.start, wall.line.end))
        start, end = max(near, 0.0), min(far, run.line.length)
        if end - start > TOLERANCE and wall.has_web_along(stretch := run.line.part(start, end)):
            found.append(run.on(stretch))
    return tuple(found)


def _loads_on(wall: WallShape, plan: Plan) -> tuple[Load, ...]:
    spots = [(load, shapely.Point(load.place)) for load in plan.loads if not isinstance(load.place, Line)]
    return tuple(load for load, spot in spots if wall.footprint.dwithin(spot, TOLERANCE) and not plan.posts_near(spot))


def spans(run: Run[ProfileT], plan: Plan) -> list[Span[ProfileT]]:
    """The stretches of a run that lie outside the storey's columns and walls."""
    line = run.line
    obstacles = [_at_column(line, post) for post in plan.posts_near(line.shape)]
    obstacles += [pair for wall in plan.walls if (pair := _at_wall(line, wall))]
    for seat in (
        seat for seat in plan.seats if not run.traits.drop and line.shape.dwithin(shapely.Point(seat), run.width / 2)
    ):
        if not any(near.face - TOLERANCE <= line.station(seat) <= far.face + TOLERANCE for near, far in obstacles):
            obstacles.append((Anchor(line.station(seat), line.station(seat), seat, "ground"),) * 2)
    found = []
    start = Anchor(0.0, 0.0, line.start, "none")
    finish = Anchor(line.length, line.length, line.end, "none")
    for near, far in [*sorted(obstacles, key=lambda pair: pair[0].face), (finish, finish)]:
        if near.face - start.face > TOLERANCE and near.station - start.station > TOLERANCE:
            supports = Support(start.kind, start.face - start.station), Support(near.kind, near.station - near.face)
            found.append(Span(run, line.part(start.station, near.station), (start.point, near.point), supports))
        if far.face > start.face + 1e-6 or start.kind == "none" and far.face > -2 * TOLERANCE:
            start = far
    return found


def _at_column(line: Line, post: Post) -> tuple[Anchor, Anchor]:
    station = line.station(post.point)
    near, far = line.chord(post.footprint) or (station, station)
    return (
        Anchor(station, min(near, station), post.point, "column"),
        Anchor(station, max(far, station), post.point, "column"),
    )


def _at_wall(line: Line, wall: Run[Any]) -> tuple[Anchor, Anchor] | None:
    if line.overlaps(wall.line, wall.width / 2 + TOLERANCE):
        (near, first), (far, last) = sorted((line.station(end), end) for end in (wall.line.start, wall.line.end))
        if far < -TOLERANCE or near > line.length + TOLERANCE:
            return None
        return Anchor(near, near, first, "wall_end"), Anchor(far, far, last, "wall_end")
    station = line.meets(wall.line)
    if station is None:
        return None
    reach, point = wall.width / 2 / max(line.sine(wall.line), 0.3), line.point(station)
    return Anchor(station, station - reach, point, "wall_side"), Anchor(station, station + reach, point, "wall_side")
