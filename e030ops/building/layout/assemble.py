"""A building file as a `Layout`."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping

import numpy as np
import shapely

from e030ops.building.layout.frame import Frame
from e030ops.building.layout.gravity import TakeOff, take_off
from e030ops.building.layout.masses import TakenOff, level_bodies, overridden, sum_up
from e030ops.building.layout.mechanism import mechanisms
from e030ops.building.layout.openings import with_openings
from e030ops.building.layout.painting import read_plans
from e030ops.building.layout.pitch import with_sloping_slabs
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Plan
from e030ops.building.layout.stability import unsupported
from e030ops.building.layout.stairs import Fixtures, with_fixtures
from e030ops.building.layout.structure import Body, Layout, Level
from e030ops.building.layout.supports import read_supports, with_seats
from e030ops.building.profiles import Profile
from e030ops.building.schema.file import BuildingFile, Storey
from e030ops.errors import InputError, Problem, Refusal
from e030ops.standards.e030.weight import live_fraction
from e030ops.text import Text

_FLOOR_WEIGHTS = 3.0, 30.0
"""In kPa. A thousandth of that is a point typed for thousands; any other light level is taken as meant."""


def lay_out(file: BuildingFile, profiles: Mapping[str, Profile]) -> Layout:
    storeys = file.each_storey
    frame, fixtures = framed(file, profiles)
    loads = take_off(frame)
    if problems := frame.problems + unsupported(frame) + loads.problems:
        raise InputError(problems)
    entries = [index for index, storey in enumerate(file.storeys) for _ in range(storey.repeat)]
    levels, bodies, computed = [], [], []
    for number, (storey, entry) in enumerate(zip(storeys, entries, strict=True), start=1):
        own = level_bodies(frame, number, file.seismic.category)
        computed.append(sum_up(own, frame.framings[number].plan))
        try:
            own = overridden(own, storey)
        except Refusal as refusal:
            problem = refusal.problem
            raise InputError([dataclasses.replace(problem, path=("storeys", entry, *problem.path))]) from None
        area = frame.framings[number].plan.deck.area
        if storey.weight and _FLOOR_WEIGHTS[0] * area < 1000 * storey.weight < _FLOOR_WEIGHTS[1] * area:
            cause = Text("This weight is too small for {area:.0f} m² of floor.", area=area)
            remedy = Text("Check its unit, and write it with no thousands separator.")
            raise InputError([Problem(cause, remedy, ("storeys", entry, "weight"))])
        levels.append(_level(frame, loads, number, storey, own, file))
        bodies += own
    if not any(level.weight for level in levels if not level.storey.basement):
        cause = Text("Nothing above the ground has weight.")
        raise InputError([Problem(cause, Text("Give the storeys a weight, or add loads."), ("storeys",))])
    layout = Layout(
        file.modelling,
        tuple(levels),
        tuple(frame.joints),
        tuple(frame.columns),
        tuple(frame.beams),
        tuple(frame.walls),
        tuple(frame.infills),
        tuple(frame.links.values()),
        tuple(bodies),
        dict(loads.on_joints),
        loads.on_beams,
        loads.on_walls,
        fixtures,
        frame.restraints,
    )
    if problems := mechanisms(layout):
        raise InputError(problems)
    layout.derived[TakenOff] = tuple(computed)
    return layout


def framed(file: BuildingFile, profiles: Mapping[str, Profile]) -> tuple[Frame, Fixtures]:
    """The members, which may still have problems."""
    plans, fixtures = with_fixtures(with_openings(read_plans(file, profiles), file), file, profiles)
    finished, seats = {plan: _finished(plan) for plan in set(plans)}, read_supports(file, plans)
    plans = with_seats([finished[plan] for plan in plans], seats)
    return Frame(plans, [storey.height for storey in file.each_storey], Places(file.grid), seats), fixtures


def _finished(plan: Plan) -> Plan:
    if low := [load for load in plan.loads if load.drop]:
        plan = dataclasses.replace(plan, loads=[load for load in plan.loads if not load.drop], low_loads=low)
    return with_sloping_slabs(plan)


def _level(frame: Frame, loads: TakeOff, number: int, storey: Storey, bodies: list[Body], file: BuildingFile) -> Level:
    plan, category = frame.framings[number].plan, file.seismic.category
    weights = np.array([body.weight for body in bodies])
    x, y = np.average([body.centre for body in bodies], axis=0, weights=weights if weights.any() else None).tolist()
    corners = [*shapely.get_coordinates(plan.deck), *(frame.joints[index].point for index in frame.on_level[number])]
    gravity = np.sum([loads.on_joints[index] for index in frame.on_level[number]], axis=0)
    for beam, stretches in loads.on_beams.items():
        if beam.storey == number:
            gravity += stretches.sum(axis=0) + (beam.weight, 0.0)
    width, depth = np.ptp(corners, axis=0).tolist()
    dead, live = gravity.tolist()
    elevation, weight = frame.elevations[number], float(weights.sum())
    stored = sum(slab.shape.area * slab.placement.live for slab in plan.slabs if slab.placement.storage)
    usual = live_fraction(category)
    share = usual + (live_fraction(category, storage=True) - usual) * stored / live if stored else usual
    name = file.storey_names[number - 1]
    return Level(number, storey, elevation, weight, (x, y), (width, depth), dead, live, share, plan, name)
