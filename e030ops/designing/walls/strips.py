"""What a strip of wall must resist where a beam crosses it, or a column bears on it or under it. E.060 21.9.3.5."""

from __future__ import annotations

import dataclasses
import itertools
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.layout.structure import Layout
from e030ops.designing.actions import Actions, Terms
from e030ops.designing.beams.demands import is_cantilever
from e030ops.designing.walls.continuity import concrete_groups
from e030ops.standards.e030.edition import LONG_SPAN
from e030ops.standards.e060 import walls
from e030ops.standards.e060.combinations import Effects

_ACROSS = 0.1
"""The sine between a beam and a wall from which the beam bends the wall out of its plane."""

Loader = Beam | Column


@dataclass(frozen=True, eq=False)
class Strip:
    """The stretch of a leg from `start` to `end`, round a joint at `station`. `forces` are the compression that the
    joint's members put on it, and its share of their moment about the wall's axis. One that `is_seated` on a column
    carries no other load."""

    station: float
    start: float
    end: float
    forces: Effects
    is_seated: bool


@dataclass(frozen=True)
class _Seat:
    """A leg's stretch at a joint, and its inertia out of plane."""

    leg: Wall
    station: float
    start: float
    end: float
    inertia: float


def _joints(layout: Layout) -> tuple[dict[int, list[Loader]], dict[int, list[_Seat]]]:
    """The beams and free columns that end at each joint, and the stretches of wall that they load."""
    arriving: dict[int, list[Loader]] = defaultdict(list)
    members: list[Loader] = [*layout.beams, *(column for column in layout.columns if not column.wall_angles)]
    for member, end in itertools.product(members, (0, -1)):
        arriving[member.joints[end]].append(member)
    levels: dict[int | None, dict[int, list[Loader]]] = defaultdict(dict)
    for joint, own in arriving.items():
        levels[layout.joints[joint].level][joint] = own
    seats: dict[int, list[_Seat]] = defaultdict(list)
    for legs in concrete_groups(layout):
        for level in filter(None, (legs[0].storey - 1, legs[0].storey)):
            for joint, seat in _seats(layout, legs, levels[level]):
                seats[joint].append(seat)
    return arriving, seats


def strip_stations(layout: Layout) -> dict[Wall, list[float]]:
    """Where along each leg a zone under beams may lie."""
    found = defaultdict(list)
    for seat in itertools.chain.from_iterable(_joints(layout)[1].values()):
        found[seat.leg].append(seat.station)
    return found


def strips(actions: Actions) -> dict[Wall, list[Strip]]:
    """At the top and at the foot of each leg. The strips above and below a joint share its moment by stiffness."""
    layout = actions.model.layout
    arriving, seats = _joints(layout)
    loaded = [(joint, seat) for joint, own in seats.items() for seat in own]
    if not loaded:
        return {}

    tops = {column.joints[-1] for column in layout.columns if not column.wall_angles}

    def beneath(joint: int) -> list[_Seat]:
        return [seat for seat in seats[joint] if seat.leg.storey == layout.joints[joint].level]

    seated = {joint for joint in seats if joint in tops and not beneath(joint)}

    def terms(index: int) -> Terms:
        joint, seat = loaded[index]
        alike = [each for each in seats[joint] if each.leg.shape.line.is_parallel(seat.leg.shape.line)]
        bending = seat.inertia / seat.leg.height / sum(each.inertia / each.leg.height for each in alike)
        bearing = -1 / len(alike) if joint in seated else (seat in beneath(joint)) / max(len(beneath(joint)), 1)
        ends = [_end_terms(actions, member, joint, seat.leg) for member in _across(seat.leg, arriving[joint])]
        return [(element, np.array([[bearing], [bending]]) * matrix) for element, matrix in ends]

    def takes_vertical(member: Loader) -> bool:
        return isinstance(member, Column) or member.clear_length >= LONG_SPAN or is_cantilever(actions.model, member)

    effects = actions.effects([seat.leg for _, seat in loaded], terms)
    found = defaultdict(list)
    for index, (joint, seat) in enumerate(loaded):
        forces = effects[index]
        if any(map(takes_vertical, _across(seat.leg, arriving[joint]))):
            forces = actions.with_vertical(forces, seat.leg.storey)
        is_seated = joint in seated
        found[seat.leg].append(Strip(seat.station, seat.start, seat.end, forces, is_seated))
    return found


def _across(leg: Wall, members: Sequence[Loader]) -> list[Loader]:
    return [each for each in members if isinstance(each, Column) or each.line.sine(leg.shape.line) > _ACROSS]


def _bearing_width(leg: Wall, member: Loader) -> float:
    if isinstance(member, Beam):
        return member.profile.spec.width
    low, _, high, _ = leg.shape.to_local(member.post.footprint).bounds
    return float(high - low)


def _seats(layout: Layout, legs: Sequence[Wall], arriving: Mapping[int, list[Loader]]) -> list[tuple[int, _Seat]]:
    """Where two legs meet, each takes the other's moment in its own plane, and there is no strip."""
    joints, found = list(arriving), []
    if not joints:
        return []
    points = shapely.points([layout.joints[joint].point for joint in joints])
    holds = {}
    for leg in legs:
        body = shapely.union_all([leg.shape.footprint, *(post.footprint for post, _ in leg.shape.posts)])
        holds[leg] = {joints[k] for k in np.flatnonzero(shapely.dwithin(body, points, TOLERANCE))}
    for leg in legs:
        line = leg.shape.line
        corners = {joint for other in legs if other.shape.line.sine(line) > 0.5 for joint in holds[other]}
        loads = sorted(
            (line.station(layout.joints[joint].point), max(_bearing_width(leg, each) for each in own), joint)
            for joint in holds[leg] - corners
            if (own := _across(leg, arriving[joint]))
        )
        for index, (station, width, joint) in enumerate(loads):
            seat = _seat(leg, station, width)
            low = max([seat.start, *((station + other) / 2 for other, *_ in loads[:index])])
            high = min([seat.end, *((station + other) / 2 for other, *_ in loads[index + 1 :])])
            found.append((joint, dataclasses.replace(seat, start=low, end=max(high, low + TOLERANCE))))
    return found


def _seat(leg: Wall, station: float, width: float) -> _Seat:
    """A boundary column under the beam counts whole."""
    shape, reach = leg.shape, walls.strip_reach(width, leg.shape.thickness)
    start, end = max(station - reach, shape.extent[0]), min(station + reach, shape.extent[1])
    inertia = sum(max(min(b, end) - max(a, start), 0.0) for a, b in shape.webs) * shape.thickness**3 / 12
    for post, _ in shape.posts:
        low, _, high, _ = shape.to_local(post.footprint).bounds
        if low - TOLERANCE <= station <= high + TOLERANCE:
            start, end = min(start, low), max(end, high)
            inertia += post.profile.moments.along(shape.line.angle + np.pi / 2 - post.angle)
    return _Seat(leg, station, start, end, inertia)


def _end_terms(actions: Actions, member: Loader, joint: int, leg: Wall) -> tuple[int, np.ndarray]:
    """A member's element at the joint, and the matrix for its downward force and for its moment about the wall's
    axis: a beam's at the face of its support."""
    at_end, line, spot = joint == member.joints[-1], leg.shape.line, actions.model.layout.joints[joint]
    index = actions.model.elements_of[member][-at_end]
    element, first = actions.model.elements[index], 6 * at_end
    if isinstance(member, Beam):
        point = member.line.point(member.line.length - member.supports[1].face if at_end else member.supports[0].face)
    else:
        point = line.point(line.station(spot.point))
    arm, along = (element.start, element.end)[at_end] - (*point, spot.z), np.array([*line.direction, 0.0])
    matrix = np.zeros((2, 12))
    matrix[0, first : first + 3] = element.axes[:, 2]
    matrix[1, first : first + 6] = *(element.axes @ np.cross(along, arm)), *(element.axes @ along)
    return index, matrix
