"""Joining the storeys' plans into members that share joints."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from e030ops.building.layout.framing import Framing, crossings
from e030ops.building.layout.infills import infill
from e030ops.building.layout.legs import add_walls
from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.low_beams import SAME_HEIGHT, end_joint, low_beams
from e030ops.building.layout.members import Beam, Column, Infill, Joint, Link, Wall
from e030ops.building.layout.openings import wall_at
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Gap, Plan, Post
from e030ops.building.layout.spans import Span
from e030ops.building.layout.structure import Restraint
from e030ops.building.layout.supports import Seats
from e030ops.building.layout.tips import with_tips
from e030ops.building.profiles import BeamProfile, WallProfile
from e030ops.errors import Problem
from e030ops.text import Text


class Frame:
    """Every joint is made first, so that each member can then find the joints that lie on it."""

    def __init__(self, plans: Sequence[Plan], heights: Sequence[float], places: Places, seats: Seats) -> None:
        cut = {plan: Framing.of(plan) for plan in set(plans)}
        self.framings = dict(enumerate((cut[plan] for plan in plans), start=1))
        self.elevations = [0.0, *itertools.accumulate(heights)]
        self.places = places
        self.joints: list[Joint] = []
        self.on_level: dict[int, list[int]] = defaultdict(list)
        self.columns: list[Column] = []
        self.beams: list[Beam] = []
        self.walls: list[Wall] = []
        self.infills: list[Infill] = []
        self.links: dict[frozenset[int], Link] = {}
        self.problems: list[Problem] = []
        self._points: dict[tuple[int, int], np.ndarray] = {}
        self._cells: dict[tuple[int, int, int], list[int]] = defaultdict(list)
        self._splits: dict[tuple[int, Point], list[int]] = defaultdict(list)
        self.sills: dict[tuple[int, Point], float] = defaultdict(float)
        for storey in self.framings:
            self._make_joints(storey)
        self.restraints: dict[int, Restraint] = {
            self.joint(level, point): restraint for level, own in seats.items() for point, restraint in own.items()
        }
        for storey in self.framings:
            self._seat(storey)
        for storey in self.framings:
            self._make_members(storey)

    def joint(self, level: int, point: Point) -> int:
        i, j = round(point[0] / 0.1), round(point[1] / 0.1)
        for index in self._cells[level, i, j]:
            if math.dist(self.joints[index].point, point) <= TOLERANCE:
                return index
        z = self.elevations[level] + (self.framings[level].pitch.at(point) if level else 0.0)
        self.joints.append(Joint(round(point[0], 9), round(point[1], 9), z, level))
        index = len(self.joints) - 1
        self.on_level[level].append(index)
        for di, dj in itertools.product((-1, 0, 1), repeat=2):
            self._cells[level, i + di, j + dj].append(index)
        return index

    def joint_part_way(self, storey: int, point: Point, z: float) -> int:
        same = next((own for n, own in self._splits if n == storey and math.dist(own, point) <= TOLERANCE), point)
        splits = self._splits[storey, same]
        for index in splits:
            if abs(self.joints[index].z - z) < SAME_HEIGHT:
                return index
        self.joints.append(Joint(*point, z, None))
        splits.append(len(self.joints) - 1)
        return splits[-1]

    def part_way_up(self, storey: int, shape: shapely.Geometry) -> list[int]:
        near = [
            own
            for (n, point), own in self._splits.items()
            if n == storey and shape.dwithin(shapely.Point(point), TOLERANCE)
        ]
        return sorted(itertools.chain(*near), key=lambda index: self.joints[index].z)

    def link(self, a: int, b: int, wall: Wall | None = None) -> None:
        if a != b:
            self.links.setdefault(frozenset((a, b)), Link((a, b), wall))

    def _make_joints(self, storey: int) -> None:
        framing = self.framings[storey]
        axes = [wall.line for wall in framing.walls]
        upright = [post.point for post in framing.plan.posts if post.foot is None]
        upright += [point for wall in framing.walls for point in (wall.line.start, wall.centre, wall.line.end)]
        upright += crossings(axes, axes)
        upright += [point for span in framing.infills if not span.run.profile.spec.isolated for point in span.points]
        for level, point in itertools.product((storey - 1, storey), upright):
            self.joint(level, point)
        for point in [point for span in framing.beams for point in span.points] + framing.crossings:
            self.joint(storey, point)
        for post in (post for post in framing.plan.posts if post.foot):
            self.joint(storey - 1, post.seated.point)
            self.joint(storey, post.point)
        for span in framing.low_beams:
            for point in span.points:
                end_joint(self, storey, span, point)
        for load in framing.plan.loads:
            if not isinstance(load.place, Line) and (under := framing.loaded_point(load.place)):
                self.joint(storey, under)

    def _seat(self, storey: int) -> None:
        """Tie the foot of each column and wall to what is under it."""
        if storey == 1:
            return
        level, below, here = storey - 1, self.framings[storey - 1], self.framings[storey]
        axes = [wall.line for wall in here.walls]
        for point in crossings(axes, [span.clear for span in below.beams] + [wall.line for wall in below.walls]):
            self.joint(level, point)
        for post in here.plan.posts:
            bearing, foot = self._seat_of(post.seated, level), self.joint(level, post.seated.point)
            if bearing is not None:
                self.link(bearing, foot)
            elif foot not in self.restraints and not any(post is held for wall in here.walls for held, _ in wall.posts):
                cause = Text(
                    "Column {label} of storey {storey} stands on nothing.",
                    label=self.places.label(post.point),
                    storey=storey,
                )
                self.problems.append(Problem(cause, Text("Put a column, wall or beam under it."), post.origin))

    def _seat_of(self, post: Post, level: int) -> int | None:
        below = self.framings[level]
        if under := below.plan.posts_near(post.footprint):
            return self.joint(level, min(under, key=lambda other: math.dist(other.point, post.point)).point)
        for wall in below.walls:
            if wall.footprint.distance(post.footprint) <= TOLERANCE:
                station = float(np.clip(wall.line.station(post.point), 0, wall.line.length))
                return self.joint(level, wall.line.point(station))
        on_beam = below.beam_under(post.footprint, post.point)
        return self.joint(level, on_beam) if on_beam else None

    def _make_members(self, storey: int) -> None:
        framing = self.framings[storey]
        height = self.elevations[storey] - self.elevations[storey - 1]
        beams = [self._beam(storey, span) for span in framing.beams]
        depths: dict[int, float] = defaultdict(float)
        for beam in beams:
            if beam.profile.spec.depth >= height and not beam.is_lintel:
                cause = Text("The {member} is as deep as its storey is high.", member=beam.name)
                self.problems.append(Problem(cause, Text("Check its size and the storey's height."), beam.origin))
            for joint, is_released in zip((beam.joints[0], beam.joints[-1]), beam.traits.releases, strict=True):
                below = beam.profile.spec.depth - (beam.traits.sill or 0.0)
                depths[joint] = max(depths[joint], 0.0 if is_released else below)
        self.beams += with_tips(beams + low_beams(self, storey))
        add_walls(self, storey, height)
        self.infills += [infill(self, storey, span, height) for span in framing.infills]
        above = self.framings[storey + 1].walls if storey + 1 in self.framings else []
        under_walls = {post for wall in above for post in framing.plan.posts_near(wall.line.shape)}
        for post in framing.plan.posts:
            self.columns.append(self._column(storey, post, depths[self.joint(storey, post.point)], post in under_walls))

    def _column(self, storey: int, post: Post, beam_depth: float, carries_wall: bool) -> Column:
        framing, height = self.framings[storey], self.elevations[storey] - self.elevations[storey - 1]
        foot, top = self.joint(storey - 1, post.seated.point), self.joint(storey, post.point)
        angles = tuple(wall.line.angle for wall in framing.walls for held, _ in wall.posts if held is post)
        splits = [] if angles else self.part_way_up(storey, shapely.Point(post.point))
        rise = self.joints[top].z - self.joints[foot].z
        if post.foot or abs(rise - height) > 1e-6:
            height = math.hypot(rise, *post.foot or ())
        sills = [
            gap.sill
            for gap in framing.plan.openings
            if not gap.in_infill and not angles and self._holds(storey, gap, post)
        ]
        is_pinned = foot in self.restraints and not all(self.restraints[foot].stiffness[3:5])
        rest = beam_depth, angles, carries_wall, max([self.sills[storey, post.point], *sills]), is_pinned
        return Column(self.places.label(post.point), storey, post, (foot, *splits, top), height, *rest)

    def _holds(self, storey: int, gap: Gap, post: Post) -> bool:
        """Whether an opening's sill is of concrete and reaches a column."""
        wall = wall_at(self.framings[storey].plan.whole_walls, gap.line)
        return bool(wall and isinstance(wall.profile, WallProfile) and post.footprint.dwithin(gap.line.shape, 0.1))

    def near(self, level: int, line: Line, within: float) -> list[tuple[float, float, int]]:
        """Station, offset and index of the level's joints on or beside a line, in order along it."""
        indices = self.on_level[level]
        if (level, len(indices)) not in self._points:
            self._points[level, len(indices)] = np.array([self.joints[index].point for index in indices]).T
        x, y = self._points[level, len(indices)]
        stations, offsets = line.station((x, y)), np.abs(line.offset((x, y)))
        near = (offsets <= within + TOLERANCE) & (stations >= -TOLERANCE) & (stations <= line.length + TOLERANCE)
        return sorted((float(stations[k]), float(offsets[k]), indices[k]) for k in np.flatnonzero(near))  # type: ignore[index]

    def _beam(self, storey: int, span: Span[BeamProfile]) -> Beam:
        first, last = (self.joint(storey, point) for point in span.points)
        low, high = span.supports[0].face + TOLERANCE, span.line.length - span.supports[1].face - TOLERANCE
        stops = {first: 0.0}
        for station, _, index in self.near(storey, span.line, span.run.width / 2):
            if low < station < high and index not in (first, last):
                on_axis = self.joint(storey, span.line.point(station))
                stops.setdefault(on_axis, station)
                self.link(on_axis, index)
        stops[last] = span.line.length
        return self.beam(storey, span, stops)

    def beam(self, storey: int, span: Span[BeamProfile], stops: Mapping[int, float], suffix: str = "") -> Beam:
        """`stops` are its joints, with their stations."""
        run, (first, *_, last) = span.run, stops
        label = " ".join(filter(None, (run.traits.name, self.places.line_label(Line(*span.points))))) + suffix
        secant = math.hypot(1, (self.joints[last].z - self.joints[first].z) / span.line.length)
        rest = tuple(stops), (*stops.values(),), run.origin, run.traits.along(run.line, span.line), secant
        return Beam(label, storey, run.profile, span.line, span.supports, *rest)
