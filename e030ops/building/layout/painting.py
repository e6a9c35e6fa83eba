"""What stands in each storey once later placements have replaced earlier ones."""

from __future__ import annotations

import dataclasses
import functools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import shapely

from e030ops.building.layout.along import gaps_in, line_loads
from e030ops.building.layout.limits import refuse_excess
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Gap, Load, Plan, Post, Run, Slab
from e030ops.building.layout.tidying import tidied
from e030ops.building.layout.traits import Traits, traits_of
from e030ops.building.profiles import (
    BeamProfile,
    ColumnProfile,
    ConcreteProfile,
    InfillProfile,
    MasonryProfile,
    Profile,
    SlabProfile,
    WallProfile,
    look_up,
)
from e030ops.building.schema.fields import fold
from e030ops.building.schema.file import BuildingFile
from e030ops.building.schema.materials import Concrete
from e030ops.building.schema.placements import (
    PanelPlacement,
    Placement,
    SectionPlacement,
)
from e030ops.errors import InputError, KeyPath, Refusal
from e030ops.text import Text

Step = Callable[[Plan], None]
_ACCEPTS: dict[str, tuple[type, ...]] = {
    "columns": (ColumnProfile,),
    "beams": (BeamProfile,),
    "walls": (WallProfile, MasonryProfile),
    "lintels": (BeamProfile,),
    "infills": (InfillProfile,),
    "slabs": (SlabProfile,),
}


def read_plans(file: BuildingFile, profiles: Mapping[str, Profile]) -> list[Plan]:
    """One plan per storey, bottom up."""
    refuse_excess(file)
    count, places = len(file.each_storey), Places(file.grid)
    steps: list[list[Step]] = [[] for _ in range(count)]
    problems = []

    @functools.cache
    def cast_in(profile: Profile | None, concrete: str | None) -> Profile | None:
        """With its storey's concrete, unless its section names one."""
        if not concrete or not isinstance(profile, ConcreteProfile) or profile.spec.concrete:
            return profile
        (own,) = (each for name, each in file.materials.items() if fold(name) == fold(concrete))
        assert isinstance(own, Concrete)
        return dataclasses.replace(profile, concrete=own)

    concretes = [storey.concrete for storey in file.each_storey]
    for kind in (*_ACCEPTS, "point_loads", "line_loads"):
        for index, placement in enumerate(getattr(file, kind)):
            refusals = list(storey_refusals(placement, count))
            profile = None
            try:
                profile = _profile(kind, placement, profiles)
            except Refusal as refusal:
                refusals.append(refusal)
            step = functools.cache(functools.partial(_step, kind, placement, places, (kind, index)))
            try:
                step(profile)
            except Refusal as refusal:
                refusals.append(refusal)
            problems += [dataclasses.replace(r.problem, path=(kind, index, *r.problem.path)) for r in refusals]
            for storey in () if refusals else placement.storeys or range(1, count + 1):
                steps[storey - 1].append(step(cast_in(profile, concretes[storey - 1])))
    if problems:
        raise InputError(problems)
    plans = {key: _plan(key) for key in {tuple(storey) for storey in steps}}
    return [plans[tuple(storey)] for storey in steps]


def storey_refusals(placement: Placement, count: int) -> Iterator[Refusal]:
    if placement.storeys and placement.storeys[-1] > count:
        cause = Text("There is no storey {storey}.", storey=placement.storeys[-1])
        yield Refusal(cause, Text("The building has storeys 1 to {count}.", count=count), ("storeys",))


def _profile(kind: str, placement: Placement, profiles: Mapping[str, Profile]) -> Profile | None:
    if not isinstance(placement, SectionPlacement) or placement.removes:
        return None
    fitting = {name: profile for name, profile in profiles.items() if isinstance(profile, _ACCEPTS[kind])}
    cause = Text("There is no section '{name}' for {kind}.", name=placement.section, kind=kind)
    return look_up(placement.section, fitting, cause, "section")


def _step(kind: str, placement: Any, places: Places, origin: KeyPath, profile: Any) -> Step:
    """What one placement does to a plan."""
    if kind.endswith("_loads"):
        if kind == "line_loads":
            loads = list(line_loads(placement, places, origin))
        else:
            loads = [Load(point, placement.dead, placement.live, origin) for point in places.points(placement)]
        return lambda plan: plan.loads.extend(loads)
    if kind == "columns":
        points, traits = (
            places.points(placement),
            Traits(stiffness=placement.stiffness, rigid_zone=placement.rigid_zone),
        )
        foot = placement.foot if placement.foot and math.hypot(*placement.foot) > TOLERANCE else None

        def put_columns(plan: Plan) -> None:
            rest = math.radians(placement.angle), profile, origin, traits, foot, placement.through
            posts = plan.posts + [Post(point, *rest) for point in points]
            spots = shapely.points([post.point for post in posts])
            earlier, later = shapely.STRtree(spots).query(spots, "dwithin", distance=TOLERANCE)
            replaced = set(earlier[earlier < later].tolist())
            plan.posts = [post for index, post in enumerate(posts) if post.profile and index not in replaced]

        return put_columns
    if kind == "slabs":
        shape = places.area(placement)

        def put_slab(plan: Plan) -> None:
            cut = [dataclasses.replace(slab, shape=slab_without(slab.shape, shape)) for slab in plan.slabs]
            plan.slabs = [slab for slab in cut if slab.shape.area > 1e-6]
            if profile:
                plan.slabs.append(Slab(shape, profile, placement, origin))

        return put_slab
    paths = places.paths(placement, placement.direction)
    width = (profile.spec.width if isinstance(profile, BeamProfile) else profile.spec.thickness) if profile else 0.0
    runs = []
    for segment, typed in (pair for path in paths for pair in enumerate(path)):
        line = Line.between(typed.start, typed.end)
        runs.append(Run(line, profile, width, origin, traits_of(placement, segment, line != typed)))
    is_panel = isinstance(placement, PanelPlacement)
    gaps = [gap for path in paths for gap in gaps_in(placement, path, origin)] if is_panel and profile else []

    def put_runs(plan: Plan) -> None:
        for run in runs:
            key = "low_beams" if run.traits.drop else kind
            setattr(plan, key, _paint(getattr(plan, key), run))
            if is_panel:
                plan.openings = [g for g in plan.openings if g.in_infill != (kind == "infills") or not _hides(run, g)]
        plan.openings += gaps

    return put_runs


def _hides(run: Run[Any], gap: Gap) -> bool:
    return run.line.overlaps(gap.line) and run.line.holds(run.line.station(gap.line.point(gap.line.length / 2)), 0.0)


def slab_without(slab: shapely.Geometry, hole: shapely.Geometry) -> shapely.Geometry:
    """A cut along a skew edge leaves a hair of slab, which would join two diaphragms or hang on nothing."""
    left = slab.difference(hole)
    solid = left.buffer(-TOLERANCE / 2, join_style="mitre").buffer(TOLERANCE / 2, join_style="mitre")
    return solid if left.length - solid.length > TOLERANCE else left


def _paint(runs: list[Run[Any]], new: Run[Any]) -> list[Run[Any]]:
    """The runs with a new one laid over them, merged with neighbours of its own section."""
    kept, low, high = [], 0.0, new.line.length
    for run in runs:
        if not new.line.overlaps(run.line) or not _is_as_low(run, new):
            kept.append(run)
            continue
        start, end = sorted((new.line.station(run.line.start), new.line.station(run.line.end)))
        if end < -TOLERANCE or start > new.line.length + TOLERANCE:
            kept.append(run)
        elif run.profile is new.profile and run.traits == new.traits and new.traits.is_uniform:
            low, high = min(low, start), max(high, end)
        else:
            pieces = [(start, min(end, 0.0)), (max(start, new.line.length), end)]
            kept += [run.on(new.line.part(a, b)) for a, b in pieces if b - a > TOLERANCE]
    return [*kept, dataclasses.replace(new, line=new.line.part(low, high))] if new.profile else kept


def _is_as_low(run: Run[Any], other: Run[Any]) -> bool:
    if not (run.traits.drop and other.traits.drop):
        return True
    return math.dist(run.traits.along(run.line, other.line).drop or (), other.traits.drop) < 5 * TOLERANCE


def _plan(steps: Sequence[Step]) -> Plan:
    plan = Plan()
    for step in steps:
        step(plan)
    return tidied(plan)
