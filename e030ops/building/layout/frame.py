"""Joining the storeys' plans into members that share joints."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import shapely

from e030ops.building.layout.infills import infill
from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.low_beams import SAME_HEIGHT, end_joint, low_beams
from e030ops.building.layout.members import Beam, Column, Infill, Joint, Link, Restraint, Wall, WallShape
from e030ops.building.layout.openings import wall_at
from e030ops.building.layout.pitch import Pitch
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Gap, Plan, Post
from e030ops.building.layout.spans import Span, spans, wall_shapes
from e030ops.building.layout.supports import Seats
from e030ops.building.profiles import BeamProfile, InfillProfile, WallProfile
from e030ops.errors import Problem
from e030ops.text import Text

Node = TypeVar("Node", bound=Hashable)


def connected(groups: Iterable[Iterable[Node]]) -> dict[Node, Node]:
    """Each node's representative, where the nodes of a group are joined."""
    parent: dict[Node, Node] = {}

    def root(node: Node) -> Node:
        while parent.setdefault(node, node) != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    for group in groups:
        roots = [root(node) for node in group]
        for other in roots[1:]:
            parent[other] = roots[0]
    return {node: root(node) for node in parent}


@dataclass(frozen=True, eq=False)
class Framing:
    """A plan cut into legs and spans."""

    plan: Plan
    walls: list[WallShape]
    beams: list[Span[BeamProfile]]
    infills: list[Span[InfillProfile]]
    crossings: list[Point]
    low_beams: list[Span[BeamProfile]]
    pitch: Pitch

    @staticmethod
    def of(plan: Plan) -> Framing:
        beams = [span for run in plan.beams for span in spans(run, plan)]
        # By place, so that the model is the same however the placements divide a line.
        beams.sort(key=lambda span: np.round([*span.line.start, *span.line.end], 6).tolist())
        infills = [span for run in plan.infills for span in spans(run, plan)]
        clear = [span.clear for span in beams]
        low = [span for run in plan.low_beams for span in spans(run, plan)]
        level = [
            (s.line, s.run.width, tuple(end.kind == "none" for end in s.supports))
            for s in beams
            if not s.run.traits.rise
        ]
        pitch = Pitch(plan, level + [(run.line, run.width, (False, False)) for run in plan.walls])
        return Framing(plan, wall_shapes(plan), beams, infills, _crossings(clear, clear), low, pitch)

    def beam_under(self, shape: shapely.Geometry, point: Point) -> Point | None:
        """The place nearest to a point on the beams that pass under a shape."""
        under = [s.clear for s in self.beams if s.clear.shape.distance(shape) <= s.run.width / 2 + 1e-6]
        if not under:
            return None
        line = min(under, key=lambda line: line.shape.distance(shapely.Point(point)))
        station = line.station(point)
        return line.point(station) if line.holds(station) else None

    def loaded_point(self, point: Point) -> Point | None:
        """Where a point load bears on a beam, unless a column or wall takes it."""
        spot = shapely.Point(point)
        if self.plan.posts_near(spot) or any(wall.footprint.dwithin(spot, 2 * TOLERANCE) for wall in self.walls):
            return None
        return self.beam_under(spot, point)


def _crossings(lines: Sequence[Line], others: Sequence[Line]) -> list[Point]:
    if not lines or not others:
        return []
    tree = shapely.STRtree([other.shape for other in others])
    pairs = tree.query([line.shape for line in lines], "dwithin", distance=TOLERANCE).T
    return [lines[i].point(s) for i, j in pairs if (s := lines[i].meets(others[j])) is not None]


def _end_zones_fit(shape: WallShape) -> bool:
    """Zones that overlap each other or a column would count the same concrete twice."""
    if not isinstance(shape.profile, WallProfile) or shape.profile.spec.ends is None:
        return True
    room = min(end - start for start, end in (shape.webs[0], shape.webs[-1]))
    return shape.profile.spec.ends.length * (2 if len(shape.webs) == 1 else 1) <= room + TOLERANCE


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

    def _part_way_up(self, storey: int, shape: shapely.Geometry) -> list[int]:
        near = [
            own
            for (n, point), own in self._splits.items()
            if n == storey and shape.dwithin(shapely.Point(point), TOLERANCE)
        ]
        return sorted(itertools.chain(*near), key=lambda index: self.joints[index].z)

    def _link(self, a: int, b: int, wall: Wall | None = None) -> None:
        if a != b:
            self.links.setdefault(frozenset((a, b)), Link((a, b), wall))

    def _make_joints(self, storey: int) -> None:
        framing = self.framings[storey]
        axes = [wall.line for wall in framing.walls]
        upright = [post.point for post in framing.plan.posts if post.foot is None]
        upright += [point for wall in framing.walls for point in (wall.line.start, wall.centre, wall.line.end)]
        upright += _crossings(axes, axes)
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
        for point in _crossings(axes, [span.clear for span in below.beams] + [wall.line for wall in below.walls]):
            self.joint(level, point)
        for post in here.plan.posts:
            bearing, foot = self._seat_of(post.seated, level), self.joint(level, post.seated.point)
            if bearing is not None:
                self._link(bearing, foot)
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
        self.beams += beams + low_beams(self, storey)
        self._make_walls(storey, height)
        self.infills += [infill(self, storey, span, height) for span in framing.infills]
        above = self.framings[storey + 1].walls if storey + 1 in self.framings else []
        under_walls = {post for wall in above for post in framing.plan.posts_near(wall.line.shape)}
        for post in framing.plan.posts:
            self.columns.append(self._column(storey, post, depths[self.joint(storey, post.point)], post in under_walls))

    def _column(self, storey: int, post: Post, beam_depth: float, carries_wall: bool) -> Column:
        framing, height = self.framings[storey], self.elevations[storey] - self.elevations[storey - 1]
        foot, top = self.joint(storey - 1, post.seated.point), self.joint(storey, post.point)
        angles = tuple(wall.line.angle for wall in framing.walls for held, _ in wall.posts if held is post)
        splits = [] if angles else self._part_way_up(storey, shapely.Point(post.point))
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

    def _near(self, level: int, line: Line, within: float) -> list[tuple[float, float, int]]:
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
        for station, _, index in self._near(storey, span.line, span.run.width / 2):
            if low < station < high and index not in (first, last):
                on_axis = self.joint(storey, span.line.point(station))
                stops.setdefault(on_axis, station)
                self._link(on_axis, index)
        stops[last] = span.line.length
        return self.beam(storey, span, stops)

    def beam(self, storey: int, span: Span[BeamProfile], stops: Mapping[int, float], suffix: str = "") -> Beam:
        """`stops` are its joints, with their stations."""
        run, (first, *_, last) = span.run, stops
        label = " ".join(filter(None, (run.traits.name, self.places.line_label(Line(*span.points))))) + suffix
        secant = math.hypot(1, (self.joints[last].z - self.joints[first].z) / span.line.length)
        rest = tuple(stops), (*stops.values(),), run.origin, run.traits.along(run.line, span.line), secant
        return Beam(label, storey, run.profile, span.line, span.supports, *rest)

    def _make_walls(self, storey: int, height: float) -> None:
        shapes = self.framings[storey].walls
        near = [[index for *_, index in self._near(storey, s.line, s.thickness / 2)] for s in shapes]
        held = [[self.joint(storey, post.point) for post, _ in shape.posts] for shape in shapes]
        roots = connected(a + b for a, b in zip(near, held, strict=True))

        def upright(point: Point) -> tuple[int, int]:
            return self.joint(storey - 1, point), self.joint(storey, point)

        for shape, joints in zip(shapes, near, strict=True):
            ends = upright(shape.line.start), upright(shape.line.end)
            named = [other for other in shapes if other.traits.name == shape.traits.name]
            number = f"/{named.index(shape) + 1}" if len(named) > 1 else ""
            label = shape.traits.name + number if shape.traits.name else self.places.line_label(shape.line)
            rises = [self.joints[top].z - self.joints[foot].z for foot, top in (*ends, *[upright(shape.centre)] * 2)]
            own = height if np.allclose(rises, height) else float(np.mean(rises))
            whole = (
                shapely.union_all([shape.footprint, *(post.footprint for post, _ in shape.posts)])
                if self._splits
                else None
            )
            stops = tuple(self._part_way_up(storey, whole)) if whole else ()
            wall = Wall(label, storey, shape, roots[joints[0]], upright(shape.centre), ends, own, stops)
            if not shape.webs:
                cause = Text("The {member} lies inside a column.", member=wall.name)
                self.problems.append(Problem(cause, Text("Remove it or make it longer."), shape.origin))
            elif not _end_zones_fit(shape):
                cause = Text("The end zones of the {member} do not fit in its web.", member=wall.name)
                self.problems.append(Problem(cause, Text("Give it a section with shorter ends."), shape.origin))
            self.walls.append(wall)
            posts = [post for post, _ in shape.posts]
            self._make_arms(wall, storey, posts)
            if storey > 1:
                self._make_arms(wall, storey - 1, posts + self.framings[storey - 1].plan.posts_near(shape.line.shape))
            elif self._rests_on_supports(wall):
                self._make_arms(wall, 0, posts)

    def _rests_on_supports(self, wall: Wall) -> bool:
        """At the base, a wall is fixed all along unless the file puts another kind of support under it."""
        feet = [index for *_, index in self._near(0, wall.shape.line, wall.shape.thickness / 2)]
        feet += [self.joint(0, post.point) for post, _ in wall.shape.posts]
        return any(min(self.restraints[foot].stiffness) < math.inf for foot in feet if foot in self.restraints)

    def _make_arms(self, wall: Wall, level: int, posts: list[Post]) -> None:
        """Keep the wall's section plane: chain the joints on its axis, and tie those beside it to the chain."""
        near = self._near(level, wall.shape.line, wall.shape.thickness / 2)
        spine = [index for _, offset, index in near if offset <= TOLERANCE]
        for a, b in itertools.pairwise(spine):
            self._link(a, b, wall)
        beside = {index for *_, index in near} | {self.joint(level, post.point) for post in posts}
        for index in sorted(beside - set(spine)):
            self._link(min(spine, key=lambda s: math.dist(self.joints[s].point, self.joints[index].point)), index)
