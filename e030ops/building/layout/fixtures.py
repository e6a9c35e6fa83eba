"""Stairs and tanks as they are laid out. They load the structure without being part of its model."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.building.layout.lines import Line, Point
from e030ops.building.profiles import SlabProfile
from e030ops.errors import KeyPath

Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Prism:
    """A flat `face`, swept along `sweep`."""

    face: tuple[Vector, ...]
    sweep: Vector

    @staticmethod
    def upright(outline: shapely.Polygon, bottom: float, height: float) -> Prism:
        return Prism(tuple((x, y, bottom) for x, y in outline.exterior.coords[:-1]), (0.0, 0.0, height))


@dataclass(frozen=True, eq=False)
class Flight:
    """`line` is its centre line in plan, from the first riser to the last. `bottom` is above its storey's floor."""

    line: Line
    width: float
    risers: int
    riser: float
    bottom: float

    @property
    def top(self) -> float:
        return self.bottom + self.risers * self.riser

    @property
    def tread(self) -> float:
        return self.line.length / (self.risers - 1)

    @property
    def secant(self) -> float:
        """Its length along the slope, for a unit in plan."""
        return math.hypot(self.tread, self.riser) / self.tread

    @property
    def outline(self) -> shapely.Polygon:
        return self.line.strip(self.width)

    def mean_thickness(self, waist: float) -> float:
        """Measured upright, with the steps."""
        return waist * self.secant + self.riser / 2

    def solid(self, floor: float, waist: float) -> Prism:
        steps = [(k * self.tread, self.bottom + (k + up) * self.riser) for k in range(self.risers) for up in (0, 1)]
        under = waist * self.secant
        profile = [*steps, (self.line.length, self.top - self.riser - under), (0.0, self.bottom - under)]
        side = beside(self.line, -self.width / 2)
        x, y = self.line.direction
        return Prism(tuple((*side.point(s), floor + z) for s, z in profile), (-y * self.width, x * self.width, 0.0))


@dataclass(frozen=True, eq=False)
class Landing:
    """`height` is that of its top above its storey's floor. One at a floor fills the well from a flight to the edge."""

    outline: shapely.Polygon
    height: float
    secant = 1.0

    def mean_thickness(self, waist: float) -> float:
        return waist

    def solid(self, floor: float, waist: float) -> Prism:
        return Prism.upright(self.outline, floor + self.height - waist, waist)


Piece = Flight | Landing


@dataclass(frozen=True)
class Bearing:
    """Where a span rests: `line` runs across it. `on` is floor, ground, wall, beam (one between levels, `drop` below
    the upper) or landing. `height` is above the storey's floor."""

    line: Line
    on: str
    height: float
    drop: float = 0.0


@dataclass(frozen=True)
class Patch:
    """A stretch of a span, and its (dead, live) load per metre. It holds a `width` of its `piece`, or else is the
    reaction of another span. `share` is less than 1 on a corner landing that two spans carry, though each is designed
    for all of it."""

    start: float
    end: float
    load: tuple[float, float]
    piece: Piece | None = None
    width: float = 0.0
    share: float = 1.0


@dataclass(frozen=True, eq=False)
class StairSpan:
    """A simply supported strip, with its `line` in plan from bearing to bearing."""

    line: Line
    width: float
    bearings: tuple[Bearing, Bearing]
    patches: tuple[Patch, ...]

    @property
    def reactions(self) -> np.ndarray:
        """(dead, live) at each bearing."""
        totals = np.array([np.multiply(p.load, p.share * (p.end - p.start)) for p in self.patches]).reshape(-1, 2)
        towards_end = np.array([(p.start + p.end) / 2 for p in self.patches]) / self.line.length
        return np.array([(1 - towards_end) @ totals, towards_end @ totals])


@dataclass(frozen=True, eq=False)
class Stair:
    """One stair in the `storeys` where it is alike. `floors` are the elevations that it starts from. `finishes`
    and `live` are per area in plan."""

    label: str
    storeys: tuple[int, ...]
    floors: tuple[float, ...]
    well: shapely.Polygon
    flights: tuple[Flight, ...]
    landings: tuple[Landing, ...]
    spans: tuple[StairSpan, ...]
    profile: SlabProfile
    finishes: float
    live: float
    use: str
    origin: KeyPath

    @property
    def waist(self) -> float:
        return self.profile.spec.thickness

    @property
    def pieces(self) -> tuple[Piece, ...]:
        return (*self.flights, *self.landings)

    def dead(self, piece: Piece) -> float:
        """Per area in plan."""
        return piece.mean_thickness(self.waist) * self.profile.concrete.unit_weight + self.finishes

    @property
    def loads(self) -> tuple[float, float]:
        """Its whole (dead, live) load in one storey."""
        areas = [piece.outline.area for piece in self.pieces]
        return sum(self.dead(piece) * area for piece, area in zip(self.pieces, areas, strict=True)), self.live * sum(
            areas
        )

    @property
    def solids(self) -> list[Prism]:
        return [piece.solid(floor, self.waist) for floor in self.floors for piece in self.pieces]


@dataclass(frozen=True, eq=False)
class Tank:
    """It stands on top of `storey`, at `elevation`. `weight` is that of the empty tank, and `water` of its contents."""

    label: str
    storey: int
    type: str
    outline: shapely.Polygon
    elevation: float
    height: float
    volume: float
    weight: float
    water: float
    origin: KeyPath

    @property
    def solid(self) -> Prism:
        return Prism.upright(self.outline, self.elevation, self.height)


@dataclass(frozen=True)
class Fixtures:
    stairs: tuple[Stair, ...] = ()
    tanks: tuple[Tank, ...] = ()

    @property
    def solids(self) -> list[Prism]:
        return [*(solid for stair in self.stairs for solid in stair.solids), *(tank.solid for tank in self.tanks)]


def beside(line: Line, offset: float) -> Line:
    """The line moved to its left."""
    x, y = line.direction
    start, end = ((px - y * offset, py + x * offset) for px, py in (line.start, line.end))
    return Line(start, end)


def across(line: Line, station: float, width: float) -> Line:
    """The line of that length that crosses another squarely at a station, from its right to its left."""
    return Line(beside(line, -width / 2).point(station), beside(line, width / 2).point(station))


def corners(shape: shapely.Geometry) -> list[Point]:
    return [(x, y) for x, y in shapely.get_coordinates(shape).tolist()]


def extent(line: Line, shape: shapely.Geometry) -> tuple[float, float]:
    """The first and last stations of a shape along a line."""
    stations = [line.station(point) for point in corners(shape)]
    return min(stations), max(stations)
