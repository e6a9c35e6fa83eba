"""What stands in each storey once later placements have replaced earlier ones."""

from __future__ import annotations

import dataclasses
import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, TypeVar

import shapely
from shapely import affinity

from e030ops.building.layout.limits import refuse_excess
from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.places import Places
from e030ops.building.profiles import (
    BeamProfile,
    ColumnProfile,
    InfillProfile,
    MasonryProfile,
    Profile,
    SlabProfile,
    WallProfile,
    look_up,
)
from e030ops.building.schema.file import BuildingFile
from e030ops.building.schema.placements import Placement, SectionPlacement, SlabPlacement
from e030ops.errors import InputError, KeyPath, Problem, Refusal
from e030ops.text import Text

ProfileT = TypeVar("ProfileT")


@dataclass(frozen=True, eq=False)
class Post:
    """A column in plan. `angle` is in radians."""

    point: Point
    angle: float
    profile: ColumnProfile
    origin: KeyPath

    @cached_property
    def footprint(self) -> shapely.Polygon:
        return affinity.translate(affinity.rotate(self.profile.outline, self.angle, (0, 0), True), *self.point)


@dataclass(frozen=True, eq=False)
class Run(Generic[ProfileT]):
    """A straight stretch of one section."""

    line: Line
    profile: ProfileT
    width: float
    origin: KeyPath


@dataclass(frozen=True, eq=False)
class Slab:
    shape: shapely.Geometry
    profile: SlabProfile
    placement: SlabPlacement
    origin: KeyPath


@dataclass(frozen=True)
class Load:
    """A point load, or a load per metre of a line. One with a `drop` is on a beam that far below the level."""

    place: Point | Line
    dead: float
    live: float
    origin: KeyPath
    drop: float = 0.0


@dataclass(eq=False)
class Plan:
    """Storeys that are alike share one plan, and whatever is worked out from it."""

    posts: list[Post] = field(default_factory=list)
    beams: list[Run[BeamProfile]] = field(default_factory=list)
    walls: list[Run[WallProfile | MasonryProfile]] = field(default_factory=list)
    infills: list[Run[InfillProfile]] = field(default_factory=list)
    slabs: list[Slab] = field(default_factory=list)
    loads: list[Load] = field(default_factory=list)

    @cached_property
    def deck(self) -> shapely.Geometry:
        return shapely.union_all([slab.shape for slab in self.slabs])

    @cached_property
    def _post_tree(self) -> shapely.STRtree:
        return shapely.STRtree([post.footprint for post in self.posts])

    def posts_near(self, shape: shapely.Geometry) -> list[Post]:
        return [self.posts[k] for k in sorted(self._post_tree.query(shape, "dwithin", distance=TOLERANCE))]


Step = Callable[[Plan], None]
_ACCEPTS: dict[str, tuple[type, ...]] = {
    "columns": (ColumnProfile,),
    "beams": (BeamProfile,),
    "walls": (WallProfile, MasonryProfile),
    "infills": (InfillProfile,),
    "slabs": (SlabProfile,),
}


def read_plans(file: BuildingFile, profiles: Mapping[str, Profile]) -> list[Plan]:
    """One plan per storey, bottom up."""
    refuse_excess(file)
    count, places = len(file.each_storey), Places(file.grid)
    steps: list[list[Step]] = [[] for _ in range(count)]
    problems = []
    for kind in (*_ACCEPTS, "point_loads", "line_loads"):
        for index, placement in enumerate(getattr(file, kind)):
            refusals = list(_storey_refusals(placement, count))
            profile = None
            try:
                profile = _profile(kind, placement, profiles)
            except Refusal as refusal:
                refusals.append(refusal)
            try:
                step = _step(kind, placement, profile, places, (kind, index))
            except Refusal as refusal:
                refusals.append(refusal)
            problems += [dataclasses.replace(r.problem, path=(kind, index, *r.problem.path)) for r in refusals]
            for storey in () if refusals else placement.storeys or range(1, count + 1):
                steps[storey - 1].append(step)
    if problems:
        raise InputError(problems)
    plans = {key: _plan(key) for key in {tuple(storey) for storey in steps}}
    return [plans[tuple(storey)] for storey in steps]


def _storey_refusals(placement: Placement, count: int) -> Iterator[Refusal]:
    if placement.storeys and placement.storeys[-1] > count:
        cause = Text("There is no storey {storey}.", storey=placement.storeys[-1])
        yield Refusal(cause, Text("The building has storeys 1 to {count}.", count=count), ("storeys",))


def _profile(kind: str, placement: Placement, profiles: Mapping[str, Profile]) -> Profile | None:
    if not isinstance(placement, SectionPlacement) or placement.removes:
        return None
    fitting = {name: profile for name, profile in profiles.items() if isinstance(profile, _ACCEPTS[kind])}
    cause = Text("There is no section '{name}' for {kind}.", name=placement.section, kind=kind)
    return look_up(placement.section, fitting, cause, "section")


def _step(kind: str, placement: Any, profile: Any, places: Places, origin: KeyPath) -> Step:
    """What one placement does to a plan."""
    if kind.endswith("_loads"):
        spots = places.points(placement) if kind == "point_loads" else places.lines(placement, placement.direction)
        return lambda plan: plan.loads.extend(Load(spot, placement.dead, placement.live, origin) for spot in spots)
    if kind == "columns":
        points = places.points(placement)

        def put_columns(plan: Plan) -> None:
            posts = plan.posts + [Post(point, math.radians(placement.angle), profile, origin) for point in points]
            spots = shapely.points([post.point for post in posts])
            earlier, later = shapely.STRtree(spots).query(spots, "dwithin", distance=TOLERANCE)
            replaced = set(earlier[earlier < later].tolist())
            plan.posts = [post for index, post in enumerate(posts) if post.profile and index not in replaced]

        return put_columns
    if kind == "slabs":
        shape = places.area(placement)

        def put_slab(plan: Plan) -> None:
            cut = [dataclasses.replace(slab, shape=_without(slab.shape, shape)) for slab in plan.slabs]
            plan.slabs = [slab for slab in cut if slab.shape.area > 1e-6]
            if profile:
                plan.slabs.append(Slab(shape, profile, placement, origin))

        return put_slab
    lines = places.lines(placement, placement.direction)
    width = (profile.spec.width if kind == "beams" else profile.spec.thickness) if profile else 0.0

    def put_runs(plan: Plan) -> None:
        for line in lines:
            setattr(plan, kind, _paint(getattr(plan, kind), Run(line, profile, width, origin)))

    return put_runs


def _without(slab: shapely.Geometry, hole: shapely.Geometry) -> shapely.Geometry:
    """A cut along a skew edge leaves a hair of slab, which would join two diaphragms or hang on nothing."""
    left = slab.difference(hole)
    solid = left.buffer(-TOLERANCE / 2, join_style="mitre").buffer(TOLERANCE / 2, join_style="mitre")
    return solid if left.length - solid.length > TOLERANCE else left


def _paint(runs: list[Run[Any]], new: Run[Any]) -> list[Run[Any]]:
    """The runs with a new one laid over them, merged with neighbours of its own section."""
    kept, low, high = [], 0.0, new.line.length
    for run in runs:
        if not new.line.overlaps(run.line):
            kept.append(run)
            continue
        start, end = sorted((new.line.station(run.line.start), new.line.station(run.line.end)))
        if end < -TOLERANCE or start > new.line.length + TOLERANCE:
            kept.append(run)
        elif run.profile is new.profile:
            low, high = min(low, start), max(high, end)
        else:
            pieces = [(start, min(end, 0.0)), (max(start, new.line.length), end)]
            kept += [dataclasses.replace(run, line=new.line.part(a, b)) for a, b in pieces if b - a > TOLERANCE]
    return [*kept, dataclasses.replace(new, line=new.line.part(low, high))] if new.profile else kept


def _plan(steps: Sequence[Step]) -> Plan:
    plan = Plan()
    for step in steps:
        step(plan)
    plan.posts.sort(key=lambda post: post.point)
    plan.walls = _meeting(plan.walls, plan.walls)
    plan.beams = _meeting(plan.beams, [*plan.walls, *plan.beams])
    _refuse_overlapping_columns(plan)
    _refuse_doubled(plan.beams)
    _refuse_doubled(plan.walls)
    return plan


def _meeting(runs: list[Run[Any]], others: list[Run[Any]]) -> list[Run[Any]]:
    """The runs, with each end that was drawn to the face of another moved onto that one's axis."""

    def snapped(run: Run[Any], end: float) -> float:
        point, stations = run.line.point(end), []
        for other in others:
            if abs(other.line.offset(point)) <= other.width / 2 + TOLERANCE and run.line.sine(other.line) > 0.3:
                station = run.line.crossing(other.line) or 0.0
                if other.line.holds(other.line.station(run.line.point(station)), run.width / 2 + TOLERANCE):
                    stations.append(station)
        return min(stations, key=lambda station: abs(station - end), default=end)

    moved = [(run, snapped(run, 0.0), snapped(run, run.line.length)) for run in runs]
    runs = [dataclasses.replace(run, line=run.line.part(a, b)) if b - a > 5 * TOLERANCE else run for run, a, b in moved]
    return sorted(runs, key=lambda run: (run.line.start, run.line.end))


def _refuse_doubled(runs: Sequence[Run[Any]]) -> None:
    """A run typed a little off another's axis does not replace it, and both would carry load."""
    for first, second in itertools.combinations(runs, 2):
        width = max(first.width, second.width)
        if first.line.is_parallel(second.line):
            low, high = sorted(first.line.station(end) for end in (second.line.start, second.line.end))
            low, high = max(low, 0.0), min(high, first.line.length)
            x, y = first.line.point((low + high) / 2)
            if high - low > width + TOLERANCE and abs(second.line.offset((x, y))) < width / 2:
                cause = Text("Two members run inside each other near ({x:g}, {y:g}).", x=x, y=y)
                remedy = Text("Put them on one axis, or remove the earlier with section: none.")
                raise InputError([Problem(cause, remedy, max(first.origin, second.origin))])


def _refuse_overlapping_columns(plan: Plan) -> None:
    for post in plan.posts:
        for other in plan.posts_near(post.footprint):
            if other is not post and post.footprint.intersection(other.footprint).area > 1e-4:
                cause = Text("Two columns overlap near ({x:g}, {y:g}).", x=post.point[0], y=post.point[1])
                raise InputError([Problem(cause, Text("Remove one, or draw them as one outline."), post.origin)])
