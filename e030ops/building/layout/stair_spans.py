"""What carries a stair, and the simple spans that it makes between those supports.

Flights in line make a lane, which runs on through the landing at each end to a wall or beam at its far edge. If there
is none, the lane rests on the middle of the landing, which then has to span the other way.
"""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import shapely

from e030ops.building.layout.fixtures import Bearing, Flight, Landing, Patch, Piece, StairSpan, across, corners, extent
from e030ops.building.layout.flights import turn
from e030ops.building.layout.lines import PARALLEL, TOLERANCE, Line, Point
from e030ops.building.layout.plans import Plan, Run
from e030ops.building.layout.traits import height_at

_REACH = 0.15
"""In m: the gap that a landing may bridge to the face of its support."""


class Uncarried(Exception):
    """Nothing lies under an edge of a stair, at a height above its storey's floor."""

    def __init__(self, edge: Line, height: float) -> None:
        self.edge, self.height = edge, height


@dataclass(frozen=True)
class Surroundings:
    """A stair's storey and well. `below` is the plan of the floor that it starts from, or None for the ground."""

    plan: Plan
    below: Plan | None
    height: float
    concrete: str | None
    well: shapely.Polygon


@dataclass(eq=False)
class Lane:
    """`bearings` are by station along `line`."""

    line: Line
    width: float
    pieces: list[Piece]
    bearings: dict[float, Bearing] = field(default_factory=dict)
    rests_on: dict[float, Landing] = field(default_factory=dict)

    @property
    def longest_span(self) -> float:
        return max(b - a for a, b in itertools.pairwise(sorted(self.bearings)))


def lanes_of(flights: Sequence[Flight], landings: Sequence[Landing], around: Surroundings) -> list[Lane]:
    lanes = [Lane(flights[0].line, flights[0].width, [landings[0], flights[0]])]
    _bear_on_floor(lanes[0], around, 0)
    crossing = []
    for lower, landing, upper in zip(flights, landings[1:], flights[1:], strict=False):
        if turn(lower, upper) > 0 and lower.line.overlaps(upper.line):
            lanes[-1].pieces += [landing, upper]
            lanes[-1].bearings |= _under(lanes[-1], landing, around)
            continue
        lanes.append(Lane(upper.line, upper.width, [upper]))
        crossing += _meet(lanes[-2], lanes[-1], landing, around)
    lanes[-1].pieces.append(landings[-1])
    _bear_on_floor(lanes[-1], around, 1)
    return lanes + crossing


def _meet(lower: Lane, upper: Lane, landing: Landing, around: Surroundings) -> list[Lane]:
    """Carries the landing where two lanes meet, and returns its own lane if it needs one."""
    ends = {lower: 1, upper: 0}
    found = {lane: _under(lane, landing, around) for lane in ends}
    through = [lane for lane, end in ends.items() if _reaches(lane, landing, found[lane], end)]
    own = []
    if lower.line.is_parallel(upper.line) and len(through) < 2:
        near, far = extent(lower.line, landing.outline)
        lane = Lane(across(lower.line, (near + far) / 2, 1.0), far - near, [landing])
        lane.bearings = _under(lane, landing, around)
        through, own = [], [lane] if all(_reaches(lane, landing, lane.bearings, end) for end in (0, 1)) else []
    if not through and not own:
        raise Uncarried(_far_edge(lower.line, landing, around.well), landing.height)
    for lane in ends:
        lane.bearings |= found[lane]
        if lane in through:
            lane.pieces.append(landing)
        elif not found[lane]:
            middle = sum(extent(lane.line, landing.outline)) / 2
            lane.bearings[middle] = Bearing(across(lane.line, middle, lane.width), "landing", landing.height)
            lane.rests_on[middle] = landing
    return own


def _reaches(lane: Lane, landing: Landing, bearings: dict[float, Bearing], end: int) -> bool:
    edge = extent(lane.line, landing.outline)[end]
    return any((station - edge) * (1 if end else -1) > -TOLERANCE for station in bearings)


def _far_edge(line: Line, landing: Landing, well: shapely.Polygon) -> Line:
    """The side of the well beyond a landing, or the landing's own edge if that side is far."""
    is_near = extent(line, well)[1] - extent(line, landing.outline)[1] < 0.5
    points = corners(well if is_near else landing.outline)[:4]
    return Line.between(*sorted(points, key=line.station)[2:])


def _under(lane: Lane, landing: Landing, around: Surroundings) -> dict[float, Bearing]:
    """The walls, and the beams between levels, that cross a lane under a landing or at its edges. Of beams over each
    other it is the nearest, however far from the landing's height."""
    near, far = extent(lane.line, landing.outline)
    found: dict[float, Bearing] = {}
    carriers: dict[str, Sequence[Run[Any]]] = {
        "wall": _walls_at(around.plan, landing.height),
        "beam": around.plan.low_beams,
    }
    for on, runs in carriers.items():
        drops = [(at, drop_at(run, lane.line.point(at))) for at, run in _crossing(lane, runs, near, far)]
        for station, drop in sorted(drops, key=lambda pair: abs(around.height - pair[1] - landing.height)):
            line = across(lane.line, station, lane.width)
            is_new = all(abs(station - other) > 2 * _REACH for other in found)
            if is_new and lies_on(line, footprints(around.plan, runs)):
                found[station] = Bearing(line, on, landing.height, drop)
    return found


def drop_at(run: Run[Any], point: Point) -> float:
    return height_at(run.line, run.traits.drop, point) if run.traits.drop else 0.0


def _walls_at(plan: Plan, height: float) -> list[Run[Any]]:
    """Whole where their doors and windows are all above or below that height, and otherwise their piers."""
    gaps = [gap.line for gap in plan.openings if not gap.in_infill and gap.sill < height < gap.head]
    unbroken = [run for run in plan.whole_walls if not any(run.line.overlaps(gap, run.width / 2) for gap in gaps)]
    return [*unbroken, *plan.walls]


def _crossing(lane: Lane, runs: Sequence[Run[Any]], near: float, far: float) -> list[tuple[float, Run[Any]]]:
    square = [run for run in runs if lane.line.sine(run.line) > 1 - PARALLEL**2]
    stations = [(lane.line.crossing(run.line) or 0.0, run) for run in square]
    return [
        (station, run)
        for station, run in stations
        if near - run.width / 2 - _REACH <= station <= far + run.width / 2 + _REACH
        and run.line.holds(run.line.station(lane.line.point(station)), lane.width / 2)
    ]


def _bear_on_floor(lane: Lane, around: Surroundings, end: int) -> None:
    """At the side of the well: on the beam or wall there, or else on the slab."""
    plan, height = (around.plan, around.height) if end else (around.below, 0.0)
    edge = extent(lane.line, around.well)[end]
    if plan is None:
        lane.bearings[edge] = Bearing(across(lane.line, edge, lane.width), "ground", height)
        return
    runs: list[Run[Any]] = [*plan.beams, *plan.walls]
    solid = [plan.deck, *footprints(plan, runs)]
    for station in [*(station for station, _ in _crossing(lane, runs, edge, edge)), edge]:
        if lies_on(line := across(lane.line, station, lane.width), solid):
            lane.bearings[station] = Bearing(line, "floor", height)
            return
    raise Uncarried(Line.between(*sorted(corners(around.well)[:4], key=lane.line.station)[2 * end :][:2]), height)


def footprints(plan: Plan, runs: Sequence[Run[Any]]) -> list[shapely.Geometry]:
    """Of the runs and the plan's columns."""
    return [run.line.strip(run.width) for run in runs] + [post.footprint for post in plan.posts]


def lies_on(line: Line, shapes: Sequence[shapely.Geometry]) -> bool:
    near = [shape for shape in shapes if shape.dwithin(line.shape, TOLERANCE)]
    return bool(shapely.union_all(near).buffer(TOLERANCE).covers(line.shape))


def loaded(lanes: Sequence[Lane], pressures: dict[Piece, tuple[float, float]]) -> list[StairSpan]:
    """The lanes' spans under each piece's (dead, live) load per area, and under the spans that rest on them."""
    spans: dict[Lane, list[StairSpan]] = {}

    def spans_of(lane: Lane) -> list[StairSpan]:
        if lane not in spans:
            patches = [_own(lane, piece, lanes, pressures[piece]) for piece in lane.pieces if piece.outline.area]
            for guest, (station, landing) in ((own, rest) for own in lanes for rest in own.rests_on.items()):
                if landing in lane.pieces:
                    end = int(station == max(guest.bearings))
                    dead, live = (spans_of(guest)[-end].reactions[end] / guest.width).tolist()
                    patches.append(Patch(*extent(lane.line, guest.bearings[station].line.shape), (dead, live)))
            spans[lane] = _cut(lane, patches)
        return spans[lane]

    return [span for lane in lanes for span in spans_of(lane)]


def _own(lane: Lane, piece: Piece, lanes: Sequence[Lane], pressure: tuple[float, float]) -> Patch:
    start, end = extent(lane.line, piece.outline)
    sharing = [other for other in lanes if piece in other.pieces]
    abreast = sum(other.line.is_parallel(lane.line) for other in sharing)
    width = piece.outline.area / (end - start) / abreast
    return Patch(start, end, (pressure[0] * width, pressure[1] * width), piece, width, abreast / len(sharing))


def _cut(lane: Lane, patches: Sequence[Patch]) -> list[StairSpan]:
    """A patch that passes the lane's last bearing, over the width of its support, stays with the last span."""
    stations, spans = sorted(lane.bearings), []
    for near, far in itertools.pairwise(stations):
        low, high = near if near > stations[0] else -1e9, far if far < stations[-1] else 1e9
        cut = [replace(p, start=max(p.start, low) - near, end=min(p.end, high) - near) for p in patches]
        own = tuple(patch for patch in cut if patch.end - patch.start > 1e-9)
        spans.append(StairSpan(lane.line.part(near, far), lane.width, (lane.bearings[near], lane.bearings[far]), own))
    return spans
