"""A painted plan, with its ends brought onto the axes that they meet and its overlaps refused."""

from __future__ import annotations

import dataclasses
import itertools
from collections.abc import Sequence
from typing import Any

from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.plans import Gap, Plan, Run
from e030ops.errors import InputError, Problem
from e030ops.text import Text

_CLEAR_OF_A_SLAB = 0.03


def tidied(plan: Plan) -> Plan:
    plan.posts.sort(key=lambda post: post.point)
    plan.walls = _meeting(plan.walls, plan.walls)
    plan.beams = _meeting(plan.beams, [*plan.walls, *plan.beams])
    plan.openings = [gap if gap.in_infill else _to_axes(gap, plan.walls) for gap in plan.openings]
    plan.low_beams = _meeting(plan.low_beams, [*plan.walls, *plan.low_beams])
    for post in (post for post in plan.posts if post.passes):
        hole = post.footprint.buffer(_CLEAR_OF_A_SLAB, join_style="mitre")
        plan.slabs = [dataclasses.replace(slab, shape=slab.shape.difference(hole)) for slab in plan.slabs]
    _refuse_overlapping_columns(plan)
    _refuse_doubled(plan.beams)
    _refuse_doubled(plan.walls)
    return plan


def _meeting(runs: list[Run[Any]], others: list[Run[Any]]) -> list[Run[Any]]:
    """The runs, with each end that was drawn to the face of another moved onto that one's axis."""

    def snapped(run: Run[Any], end: float) -> float:
        point, stations = run.line.point(end), []
        for other in others:
            if abs(other.line.offset(point)) <= other.width / 2 + TOLERANCE and run.line.sine(other.line) > 0.3:
                station = run.line.crossing(other.line) or 0.0
                if other.line.holds(other.line.station(run.line.point(station)), run.width / 2 + TOLERANCE):
                    stations.append(station)
        return min(stations, key=lambda station: abs(station - end), default=end)

    moved = [(run, snapped(run, 0.0), snapped(run, run.line.length)) for run in runs]
    runs = [run.on(run.line.part(a, b)) if b - a > 5 * TOLERANCE else run for run, a, b in moved]
    return sorted(runs, key=lambda run: (run.line.start, run.line.end))


def _to_axes(gap: Gap, walls: list[Run[Any]]) -> Gap:
    """A pier ends on the axis of a wall that crosses at its edge, as any wall does."""
    (run,) = _meeting([Run(gap.line, None, 0.0, gap.origin)], walls)
    return dataclasses.replace(gap, line=run.line)


def _refuse_doubled(runs: Sequence[Run[Any]]) -> None:
    """A run typed a little off another's axis does not replace it, and both would carry load."""
    for first, second in itertools.combinations(runs, 2):
        width = max(first.width, second.width)
        if first.line.is_parallel(second.line):
            low, high = sorted(first.line.station(end) for end in (second.line.start, second.line.end))
            low, high = max(low, 0.0), min(high, first.line.length)
            x, y = first.line.point((low + high) / 2)
            if high - low > width + TOLERANCE and abs(second.line.offset((x, y))) < width / 2:
                cause = Text("Two members run inside each other near ({x:g}, {y:g}).", x=x, y=y)
                remedy = Text("Put them on one axis, or remove the earlier with section: none.")
                raise InputError([Problem(cause, remedy, max(first.origin, second.origin))])


def _refuse_overlapping_columns(plan: Plan) -> None:
    for post in plan.posts:
        for other in plan.posts_near(post.footprint):
            if other is not post and post.footprint.intersection(other.footprint).area > 1e-4:
                cause = Text("Two columns overlap near ({x:g}, {y:g}).", x=post.point[0], y=post.point[1])
                raise InputError([Problem(cause, Text("Remove one, or draw them as one outline."), post.origin)])
