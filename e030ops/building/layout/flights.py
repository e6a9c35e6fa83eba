"""Fitting a stair's flights and landings into its well."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import shapely

from e030ops.building.layout.fixtures import Flight, Landing, across, beside, corners, extent
from e030ops.building.layout.lines import PARALLEL, TOLERANCE, Line, Point
from e030ops.building.layout.places import Places
from e030ops.building.schema.placements import Placement
from e030ops.building.schema.stairs import StairPlacement
from e030ops.errors import Refusal
from e030ops.standards.e060 import stairs as rules
from e030ops.text import Text

_USUAL_WIDTH = 1.20
_LEAST_ROOM = 0.5
"""In m: a narrower flight or a shorter landing is a slip."""
_RISERS = 0.08, 0.30

_Steps = tuple[Point, Point, int]
"""A flight in its well's own axes: where it starts, the way it climbs, and its risers."""


@dataclass(frozen=True)
class Way:
    """How a stair sits in its well: the unit vector along which it starts, and 1 if it turns left or -1 if right."""

    direction: Point
    hand: int


def fit(stair: StairPlacement, room: shapely.Polygon, way: Way, height: float, tread: float) -> list[Flight]:
    """The flights of a named shape in the clear `room` of its well."""
    axis = Line((0.0, 0.0), way.direction)
    near, far = extent(axis, room)
    offsets = [axis.offset(point) * way.hand for point in corners(room)]
    length, breadth = far - near, max(offsets) - min(offsets)
    risers = stair.risers or max(math.ceil(height / rules.HIGHEST_RISER - 1e-6), 2)
    widths = {"straight": breadth, "U": breadth / 2, "L": min(_USUAL_WIDTH, breadth)}
    width = stair.width or widths.get(stair.shape, min(_USUAL_WIDTH, (breadth - tread) / 2))
    if not _LEAST_ROOM <= width <= breadth / (1 if stair.shape in ("straight", "L") else 2) + TOLERANCE:
        cause = Text("The flights do not fit in the well's clear width of {width:.2f} m.", width=breadth)
        raise Refusal(cause, Text("Enlarge the well, or change the stair's width or shape."))
    steps = _SHAPES[stair.shape](length, breadth, width, risers, tread, stair.landing)

    def placed(u: float, v: float) -> Point:
        return beside(axis, way.hand * (min(offsets) + v)).point(near + u)

    lines = []
    for (u, v), (du, dv), count in steps:
        run = (count - 1) * tread
        lines.append(Line(placed(u, v), placed(u + du * run, v + dv * run)))
    fits = all(count >= 2 for *_, count in steps) and all(_is_inside(line.strip(width), room) for line in lines)
    if not fits:
        cause = Text(
            "{risers} risers with treads of {tread:.2f} m do not fit, with their landings, in a clear well of "
            "{length:.2f} by {width:.2f} m.",
            risers=risers,
            tread=tread,
            length=length,
            width=breadth,
        )
        raise Refusal(cause, Text("Enlarge the well, or change the stair's shape, tread, risers or landing."))
    return _climbing(lines, [count for *_, count in steps], width, height)


def _straight(length: float, _: float, width: float, risers: int, tread: float, landing: float | None) -> list[_Steps]:
    if landing is None and risers <= rules.MOST_RISERS:
        return [((0.0, width / 2), (1, 0), risers)]
    first = math.ceil(risers / 2)
    resumes = (first - 1) * tread + (landing or rules.SHORTEST_LANDING)
    return [((0.0, width / 2), (1, 0), first), ((resumes, width / 2), (1, 0), risers - first)]


def _u(length: float, breadth: float, width: float, risers: int, tread: float, landing: float | None) -> list[_Steps]:
    first = math.ceil(risers / 2)
    run = (first - 1) * tread
    edge = length - (landing or max(length - run, _LEAST_ROOM))
    return [((edge - run, width / 2), (1, 0), first), ((edge, breadth - width / 2), (-1, 0), risers - first)]


def _l(length: float, breadth: float, width: float, risers: int, tread: float, landing: float | None) -> list[_Steps]:
    """The treads are shared in proportion to the room on each side of the corner."""
    rooms = max(length - width, TOLERANCE), max(breadth - width, TOLERANCE)
    first = 1 + round((risers - 2) * rooms[0] / sum(rooms))
    start = length - (landing or width) - (first - 1) * tread
    return [((start, width / 2), (1, 0), first), ((length - width / 2, width), (0, 1), risers - first)]


def _three_flights(
    length: float, breadth: float, width: float, risers: int, tread: float, landing: float | None
) -> list[_Steps]:
    """The middle flight takes the treads that fit between the other two."""
    middle = min(1 + math.floor((breadth - 2 * width) / tread + 1e-6), risers - 4)
    first, edge = math.ceil((risers - middle) / 2), length - (landing or width)
    return [
        ((edge - (first - 1) * tread, width / 2), (1, 0), first),
        ((length - width / 2, (breadth - (middle - 1) * tread) / 2), (0, 1), middle),
        ((edge, breadth - width / 2), (-1, 0), risers - middle - first),
    ]


_SHAPES = {"straight": _straight, "U": _u, "L": _l, "three_flights": _three_flights}


def listed(stair: StairPlacement, well: shapely.Polygon, places: Places, height: float) -> list[Flight]:
    """The flights that the file gives one by one."""
    assert stair.flights and stair.width
    side, lines = Line(*corners(well)[:2]), []
    for index, entry in enumerate(stair.flights):
        path = ("flights", index, "points")
        try:
            line = Line(*places.points(Placement.model_construct(points=entry.points)))
        except Refusal as refusal:
            raise Refusal(refusal.problem.cause, refusal.problem.remedy, path) from None
        if not 0.15 <= (tread := line.length / (entry.risers - 1)) <= 0.6:
            cause = Text("This flight's treads would be {tread:.2f} m.", tread=tread)
            raise Refusal(cause, Text("Give the points of its first riser and of its last."), path)
        if PARALLEL < line.sine(side) < 1 - PARALLEL**2 or not _is_inside(line.strip(stair.width), well):
            cause = Text("This flight leaves its well, or is askew in it.")
            raise Refusal(cause, Text("Give points on its centre line, parallel to a side of the well."), path)
        lines.append(line)
    return _climbing(lines, [entry.risers for entry in stair.flights], stair.width, height)


def _is_inside(shape: shapely.Polygon, room: shapely.Polygon) -> bool:
    return bool(room.buffer(TOLERANCE, join_style="mitre").covers(shape))


def _climbing(lines: Sequence[Line], counts: Sequence[int], width: float, height: float) -> list[Flight]:
    riser = height / sum(counts)
    if not _RISERS[0] <= riser <= _RISERS[1]:
        cause = Text("The risers would be {riser:.2f} m high in a storey of {height:g} m.", riser=riser, height=height)
        raise Refusal(cause, Text("Count the risers of the whole storey."))
    below = [0, *itertools.accumulate(counts)]
    return [Flight(line, width, n, riser, k * riser) for line, n, k in zip(lines, counts, below, strict=False)]


def landings_of(flights: Sequence[Flight], room: shapely.Polygon) -> list[Landing]:
    """One before each flight and one after the last. Those at the floors are empty where a flight reaches the edge."""
    first, last = flights[0], flights[-1]
    lead, tail = extent(first.line, room)[0], extent(last.line, room)[1]
    landings = [
        Landing(_strip(first, lead, 0.0), 0.0),
        *(Landing(_between(a, b, room), a.top) for a, b in itertools.pairwise(flights)),
        Landing(_strip(last, last.line.length, tail), last.top),
    ]
    outlines = [flight.outline for flight in flights] + [landing.outline for landing in landings]
    overlap = sum(outline.area for outline in outlines) - shapely.union_all(outlines).area
    if overlap > 3 * TOLERANCE * first.width or any(own.outline.area < TOLERANCE for own in landings[1:-1]):
        cause = Text("The flights overlap, or leave no room for a landing between them.")
        raise Refusal(cause, Text("Enlarge the well, or change the stair's shape, tread, risers or landing."))
    return landings


def _strip(flight: Flight, start: float, end: float) -> shapely.Polygon:
    return flight.line.part(start, end).strip(flight.width) if end - start > 1e-6 else shapely.Polygon()


def _between(lower: Flight, upper: Flight, room: shapely.Polygon) -> shapely.Polygon:
    """The rectangle that joins two flights. Where the stair turns back, it reaches the side of the well."""
    line = lower.line
    edges = across(line, line.length, lower.width), across(upper.line, 0.0, upper.width)
    points = [point for edge in edges for point in (edge.start, edge.end)]
    stations, offsets = [line.station(point) for point in points], [line.offset(point) for point in points]
    far = extent(line, room)[1] if turn(lower, upper) < 0 else max(stations)
    if far - min(stations) < TOLERANCE:
        return shapely.Polygon()
    return beside(line, (min(offsets) + max(offsets)) / 2).part(min(stations), far).strip(max(offsets) - min(offsets))


def turn(lower: Flight, upper: Flight) -> int:
    """1 where the stair goes straight on, 0 round a corner, and -1 where it turns back."""
    (a, b), (c, d) = lower.line.direction, upper.line.direction
    return round(a * c + b * d)
