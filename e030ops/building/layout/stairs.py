"""Stairs and tanks, and their loads on what carries them."""

from __future__ import annotations

import contextlib
import dataclasses
import itertools
from collections.abc import Iterator, Mapping, Sequence

import shapely

from e030ops.building.layout.fixtures import Fixtures, Stair, Tank
from e030ops.building.layout.limits import too_many
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.painting import slab_without, storey_refusals
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Load, Plan
from e030ops.building.layout.tanks import tank_on
from e030ops.building.layout.wells import Stairwell, well_of
from e030ops.building.profiles import Profile
from e030ops.building.schema.file import BuildingFile
from e030ops.building.schema.placements import Placement
from e030ops.errors import InputError, KeyPath, Problem, Refusal
from e030ops.text import Text

__all__ = ["Fixtures", "with_fixtures"]

_MOST_ENTRIES = 50


def with_fixtures(
    plans: Sequence[Plan], file: BuildingFile, profiles: Mapping[str, Profile]
) -> tuple[list[Plan], Fixtures]:
    """The storeys' plans with the loads of the stairs and tanks. Storeys that stay alike still share one."""
    for key, what in (("stairs", Text("stairs")), ("tanks", Text("tanks"))):
        if (count := len(getattr(file, key))) > _MOST_ENTRIES:
            raise too_many(what, count, _MOST_ENTRIES, (key,))
    places, problems = Places(file.grid), list[Problem]()

    @contextlib.contextmanager
    def reading(origin: KeyPath) -> Iterator[None]:
        try:
            yield
        except Refusal as refusal:
            problems.append(dataclasses.replace(refusal.problem, path=(*origin, *refusal.problem.path)))

    def storeys_of(entry: Placement, default: Sequence[int]) -> Sequence[int]:
        for refusal in storey_refusals(entry, len(plans)):
            raise refusal
        return entry.storeys or default

    wells: dict[int, tuple[shapely.Polygon, Sequence[int]]] = {}
    climbed = [number for number, storey in enumerate(file.each_storey, start=1) if not storey.rooftop]
    for index, entry in enumerate(file.stairs):
        with reading(("stairs", index)):
            well, storeys = well_of(entry, places), storeys_of(entry, climbed)
            if any(well.intersection(other).area > TOLERANCE and {*storeys} & {*own} for other, own in wells.values()):
                raise Refusal(Text("This stair overlaps an earlier one."), Text("Give each its own place or storeys."))
            wells[index] = well, storeys
    plans = _opened(plans, list(wells.values()))
    stairs: list[Stair] = []
    for index, (well, storeys) in wells.items():
        with reading(origin := ("stairs", index)):
            stairs += Stairwell(file.stairs[index], well, storeys, plans, file, profiles, origin).stairs()
    loads: list[list[Load]] = [[] for _ in plans]
    for level, load in sorted((pair for stair in stairs for pair in _reactions(stair)), key=lambda pair: repr(pair[1])):
        loads[level - 1].append(load)
    tanks: list[Tank] = []
    elevations = list(itertools.accumulate(storey.height for storey in file.each_storey))
    for index, placed in enumerate(file.tanks):
        with reading(origin := ("tanks", index)):
            for storey in storeys_of(placed, [len(plans)]):
                tank, own = tank_on(plans[storey - 1], placed, places, storey, elevations[storey - 1], origin)
                tanks.append(tank)
                loads[storey - 1] += own
    if problems:
        raise InputError(problems)
    keys = [(plan, tuple(own)) for plan, own in zip(plans, loads, strict=True)]
    made = {(plan, own): dataclasses.replace(plan, loads=[*plan.loads, *own]) if own else plan for plan, own in keys}
    return [made[key] for key in keys], Fixtures(tuple(stairs), tuple(tanks))


def _opened(plans: Sequence[Plan], wells: Sequence[tuple[shapely.Polygon, Sequence[int]]]) -> list[Plan]:
    """With each well cut from the floors that its stair climbs to."""

    def cut(plan: Plan, holes: Sequence[shapely.Polygon]) -> Plan:
        hole = shapely.union_all(holes)
        slabs = [dataclasses.replace(slab, shape=slab_without(slab.shape, hole)) for slab in plan.slabs]
        return dataclasses.replace(plan, slabs=[slab for slab in slabs if slab.shape.area > 1e-6])

    keys = [(plan, tuple(well for well, storeys in wells if n in storeys)) for n, plan in enumerate(plans, start=1)]
    made = {(plan, holes): cut(plan, holes) if holes else plan for plan, holes in set(keys)}
    return [made[key] for key in keys]


def _reactions(stair: Stair) -> Iterator[tuple[int, Load]]:
    """By level. A wall takes a landing's load at its top, so that all of the wall carries it."""
    for span in stair.spans:
        for bearing, reaction in zip(span.bearings, span.reactions, strict=True):
            if bearing.on not in ("ground", "landing"):
                dead, live = (reaction / span.width).tolist()
                load = Load(Line.between(bearing.line.start, bearing.line.end), dead, live, stair.origin, bearing.drop)
                yield from ((storey - (bearing.height == 0), load) for storey in stair.storeys)
