"""Where the file's supports stand, and what they hold."""

from __future__ import annotations

import dataclasses
import math
from collections import defaultdict
from collections.abc import Sequence

import shapely

from e030ops.building.layout.lines import TOLERANCE, Point
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Plan
from e030ops.building.layout.structure import Restraint
from e030ops.building.schema.file import BuildingFile
from e030ops.building.schema.placements import SupportPlacement
from e030ops.errors import InputError, Refusal
from e030ops.text import Text

Seats = dict[int, dict[Point, Restraint]]
"""By level, and by point in plan."""


def read_supports(file: BuildingFile, plans: Sequence[Plan]) -> Seats:
    """Each stands under a column or wall of its storey. Where that has none, it holds what lies at the storey's top."""
    seats: Seats = defaultdict(dict)
    places, problems = Places(file.grid), []
    for index, placement in enumerate(file.supports):
        restraint = Restraint(_stiffness(placement), ("supports", index))
        try:
            for storey in placement.storeys or (1,):
                for level, point in _held(placement, places, plans, storey):
                    same = next((own for own in seats[level] if math.dist(own, point) <= TOLERANCE), point)
                    seats[level][same] = restraint
        except Refusal as refusal:
            problems.append(dataclasses.replace(refusal.problem, path=(*restraint.origin, *refusal.problem.path)))
    if problems:
        raise InputError(problems)
    return dict(seats)


def with_seats(plans: Sequence[Plan], seats: Seats) -> list[Plan]:
    """The beams of a level end at its supports, as at columns."""
    return [
        dataclasses.replace(plan, seats=list(seats[level])) if level in seats else plan
        for level, plan in enumerate(plans, start=1)
    ]


def _stiffness(placement: SupportPlacement) -> tuple[float, ...]:
    if placement.springs:
        return tuple(math.inf if given is None else given for _, given in placement.springs)
    return (*[math.inf] * 3, *[0.0 if placement.type == "pinned" else math.inf] * 3)


def _held(placement: SupportPlacement, places: Places, plans: Sequence[Plan], storey: int) -> list[tuple[int, Point]]:
    if storey > len(plans):
        cause = Text("There is no storey {storey}.", storey=storey)
        raise Refusal(cause, Text("The building has storeys 1 to {count}.", count=len(plans)), ("storeys",))
    own, above = plans[storey - 1], plans[storey] if storey < len(plans) else Plan()
    points, region = places.points(placement), places.region(placement)
    found = [(storey - 1, foot) for foot in _feet(own, points, region)]
    if placement.storeys and (placement.points or not found):
        rest = [point for point in points if not _feet(own, [point], None)]
        tops = _feet(above, rest, region) + [point for point in rest if _is_on_a_beam(own, point)]
        found += [(storey, point) for point in tops]
    missed = [
        point
        for point in (points if placement.points else ())
        if not any(_feet(plans[level], [point], None) for level, _ in found if level < len(plans))
        and not (placement.storeys and _is_on_a_beam(own, point))
    ]
    if missed or not found:
        cause = Text(
            "Nothing stands at {label} in storey {storey}.", label=places.label((missed or points)[0]), storey=storey
        )
        raise Refusal(cause, Text("Put the support under a column or wall, and give the storey of that member."))
    return found


def _feet(plan: Plan, points: Sequence[Point], region: shapely.Geometry | None) -> list[Point]:
    """Of the columns and walls at some points, and of those that stand or end within a region."""
    feet = [post.seated for post in plan.posts]
    found = []
    for point in points:
        spot = shapely.Point(point)
        if posts := [foot for foot in feet if foot.footprint.dwithin(spot, TOLERANCE)]:
            found.append(posts[0].point)
        elif walls := [run.line for run in plan.walls if run.line.shape.dwithin(spot, run.width / 2 + TOLERANCE)]:
            found.append(walls[0].point(min(max(walls[0].station(point), 0.0), walls[0].length)))
    ends = [
        end for run in plan.walls for end in (run.line.start, run.line.end) if not plan.posts_near(shapely.Point(end))
    ]
    within = [foot.point for foot in feet] + ends if region else []
    return found + [point for point in within if shapely.Point(point).dwithin(region, TOLERANCE)]


def _is_on_a_beam(plan: Plan, point: Point) -> bool:
    return any(run.line.shape.dwithin(shapely.Point(point), TOLERANCE) for run in plan.beams)
