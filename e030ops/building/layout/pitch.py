"""Levels that are not flat: how far each point of one lies above its elevation."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable, Sequence

import shapely

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.plans import Plan
from e030ops.building.layout.traits import Heights, height_at

_ON_A_SLAB = 0.5
"""The length of a raised beam that must lie within a slab to carry it."""


class Pitch:
    """Beams with a `rise` set the heights. Other beams and walls follow their ends, and the rest stays level.

    `others` are those beams and walls, each with its width and whether each end is free.
    """

    def __init__(self, plan: Plan, others: Sequence[tuple[Line, float, tuple[bool, ...]]]) -> None:
        self._known = [(run.line, run.width, run.traits.rise) for run in plan.beams if run.traits.rise]
        waiting = list(others) if self._known else []
        while found := [(each, heights) for each in waiting if (heights := self._follow(each[0], each[2]))]:
            self._known += [(line, width, heights) for (line, width, _), heights in found]
            waiting = [each for each in waiting if all(each is not done for done, _ in found)]

    def _follow(self, line: Line, is_free: tuple[bool, ...]) -> Heights | None:
        start, end = self._given(line.start), self._given(line.end)
        if not (start or end):
            return None
        return (end if start is None and is_free[0] else start) or 0.0, (
            start if end is None and is_free[1] else end
        ) or 0.0

    def _given(self, point: Point) -> float | None:
        spot = shapely.Point(point)
        for line, width, heights in self._known:
            if line.shape.dwithin(spot, width / 2 + TOLERANCE):
                return height_at(line, heights, line.point(min(max(line.station(point), 0.0), line.length)))
        return None

    def at(self, point: Point) -> float:
        return (self._given(point) or 0.0) if self._known else 0.0

    def tilts(self, deck: shapely.Geometry) -> bool:
        """Whether a slab rests on anything that is off the level."""
        return any(any(heights) for _, heights in _within(deck, ((line, h) for line, _, h in self._known)))


def with_sloping_slabs(plan: Plan) -> Plan:
    """A slab takes the slope of the steepest beam under it."""
    raised = [(run.line, run.traits.rise) for run in plan.beams if run.traits.rise]
    if not raised:
        return plan

    def secant(shape: shapely.Geometry) -> float:
        return max((math.hypot(1, (b - a) / line.length) for line, (a, b) in _within(shape, raised)), default=1.0)

    return dataclasses.replace(plan, slabs=[dataclasses.replace(s, secant=secant(s.shape)) for s in plan.slabs])


def _within(shape: shapely.Geometry, lines: Iterable[tuple[Line, Heights]]) -> list[tuple[Line, Heights]]:
    near = shape.buffer(TOLERANCE)
    return [(line, heights) for line, heights in lines if line.shape.intersection(near).length > _ON_A_SLAB]
