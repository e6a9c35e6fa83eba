"""Straight lines in plan."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import shapely

Point = tuple[float, float]
TOLERANCE = 0.01
"""Points closer than this, in metres, are one point."""
PARALLEL = 0.02
"""Lines are parallel while the sine between them is less."""


@dataclass(frozen=True)
class Line:
    start: Point
    end: Point

    @staticmethod
    def between(a: Point, b: Point) -> Line:
        """The line that runs towards larger x, or towards larger y if it is parallel to Y."""
        forwards = b[0] > a[0] if abs(b[0] - a[0]) > TOLERANCE else b[1] > a[1]
        return Line(a, b) if forwards else Line(b, a)

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @cached_property
    def direction(self) -> Point:
        return (self.end[0] - self.start[0]) / self.length, (self.end[1] - self.start[1]) / self.length

    @property
    def angle(self) -> float:
        return math.atan2(self.direction[1], self.direction[0])

    @cached_property
    def shape(self) -> shapely.LineString:
        return shapely.LineString([self.start, self.end])

    def strip(self, width: float, beyond: float = 0.0) -> shapely.Polygon:
        """The rectangle of that width on the line, reaching `beyond` past each end."""
        if (width, beyond) not in self._strips:
            axis = self.part(-beyond, self.length + beyond).shape
            self._strips[width, beyond] = axis.buffer(max(width / 2, 1e-4), cap_style="flat")
        return self._strips[width, beyond]

    @cached_property
    def _strips(self) -> dict[tuple[float, float], shapely.Polygon]:
        """Storeys that are alike share their lines."""
        return {}

    def point(self, station: float) -> Point:
        return self.start[0] + station * self.direction[0], self.start[1] + station * self.direction[1]

    def part(self, start: float, end: float) -> Line:
        return Line(self.point(start), self.point(end))

    def station(self, point: Point) -> float:
        return (point[0] - self.start[0]) * self.direction[0] + (point[1] - self.start[1]) * self.direction[1]

    def offset(self, point: Point) -> float:
        """Signed distance from the line, positive to its left."""
        return (point[1] - self.start[1]) * self.direction[0] - (point[0] - self.start[0]) * self.direction[1]

    def sine(self, other: Line) -> float:
        return abs(self.direction[0] * other.direction[1] - self.direction[1] * other.direction[0])

    def is_parallel(self, other: Line) -> bool:
        return self.sine(other) < PARALLEL

    def overlaps(self, other: Line, within: float = TOLERANCE) -> bool:
        """Whether the other line lies along this one's axis."""
        return self.is_parallel(other) and max(abs(self.offset(other.start)), abs(self.offset(other.end))) <= within

    def shared_length(self, other: Line, within: float = 0.0) -> float:
        """What it has in common with a line on its axis, or within some distance of that."""
        if not self.overlaps(other, within + TOLERANCE):
            return 0.0
        low, high = sorted(map(self.station, (other.start, other.end)))
        return max(min(high, self.length) - max(low, 0.0), 0.0)

    def crossing(self, other: Line) -> float | None:
        """The station where the two axes meet, within either line or not."""
        if self.is_parallel(other):
            return None
        start, end = other.offset(self.start), other.offset(self.end)
        return self.length * start / (start - end)

    def holds(self, station: float, margin: float = TOLERANCE) -> bool:
        return -margin <= station <= self.length + margin

    def meets(self, other: Line) -> float | None:
        """The station where the two lines cross or touch."""
        station = self.crossing(other)
        if station is None or not self.holds(station) or not other.holds(other.station(self.point(station))):
            return None
        return station

    def chord(self, shape: shapely.Geometry) -> tuple[float, float] | None:
        """The first and last stations at which the endless axis lies within a shape."""
        inside = shapely.get_coordinates(self.part(-10, self.length + 10).shape.intersection(shape))
        stations = [self.station((x, y)) for x, y in inside.tolist()]
        return (min(stations), max(stations)) if stations else None
