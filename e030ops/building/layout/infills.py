"""Infill panels, and the joints that their struts bear on."""

from __future__ import annotations

import dataclasses
from typing import TYPE_CHECKING

import shapely

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.members import Infill
from e030ops.building.layout.plans import Gap
from e030ops.building.layout.spans import Span
from e030ops.building.profiles import InfillProfile
from e030ops.errors import Problem
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.building.layout.frame import Frame

_SLENDER_JAMB = 0.30
"""In m: masonry this narrow between an opening and a column does not hold the column."""


def infill(frame: Frame, storey: int, span: Span[InfillProfile], storey_height: float) -> Infill:
    run, spec, framing = span.run, span.run.profile.spec, frame.framings[storey]
    middle = shapely.Point(span.line.point(span.line.length / 2))
    above = [s for s in framing.beams if s.line.shape.distance(middle) <= s.run.width / 2 + 1e-6]
    clear = storey_height - max((s.run.profile.spec.depth for s in above), default=0.0)
    height = min(spec.height or clear, clear)
    gaps = [own for gap in framing.plan.openings if gap.in_infill and (own := _within(gap, span.clear, height))]
    if ribbon := next((gap for gap in gaps if gap.sill and all(_reached_ends(gap, span.clear))), None):
        # A window from column to column leaves a low panel.
        weight_above = span.clear.length * (height - ribbon.head)
        height, gaps = ribbon.sill, []
    else:
        weight_above = 0.0
    is_low = height < clear - 0.05
    label = frame.places.line_label(Line(*span.points))
    shape = span.clear, span.clear.length, height
    panel = Infill(label, storey, run.profile, *shape, (), run.origin, is_low, tuple(gaps), weight_above)
    if spec.isolated:
        return panel
    if any(support.kind in ("none", "ground") for support in span.supports):
        cause = Text("The {member} lacks a column or wall at one end.", member=panel.name)
        frame.problems.append(Problem(cause, Text("Add one, or mark the section as isolated."), panel.origin))
    # Beside a window, the masonry holds a column only up to the sill.
    sills = [[gap.sill for gap in gaps if gap.sill and _reached_ends(gap, span.clear)[side]] for side in (0, 1)]
    heights = [min(own) if own else height if is_low else None for own in sills]
    feet = [frame.joint(storey - 1, point) for point in span.points]
    tops = [_top(frame, storey, span.line, point, own) for point, own in zip(span.points, heights, strict=True)]
    return dataclasses.replace(panel, diagonals=((feet[0], tops[1]), (feet[1], tops[0])))


def _within(gap: Gap, line: Line, height: float) -> Gap | None:
    """The part of an opening that lies in a panel."""
    low, high = sorted(map(line.station, (gap.line.start, gap.line.end)))
    low, high = max(low, 0.0), min(high, line.length)
    if not line.overlaps(gap.line) or high - low <= TOLERANCE or gap.sill >= height - TOLERANCE:
        return None
    return dataclasses.replace(gap, line=line.part(low, high), head=min(gap.head, height))


def _reached_ends(gap: Gap, line: Line) -> tuple[bool, bool]:
    return line.station(gap.line.start) < _SLENDER_JAMB, line.length - line.station(gap.line.end) < _SLENDER_JAMB


def _top(frame: Frame, storey: int, line: Line, point: Point, partial_height: float | None) -> int:
    """Where a strut bears. A panel of partial height splits a free column there, making it a short column.

    A wall's column has no area of its own to hold a strut part-way up, so it only learns of its sill.
    """
    framing = frame.framings[storey]
    if partial_height is None or not any(post.point == point for post in framing.plan.posts):
        return frame.joint(storey, point)
    if walls := [wall for wall in framing.walls if any(post.point == point for post, _ in wall.posts)]:
        if not any(wall.line.is_parallel(line) for wall in walls):
            frame.sills[storey, point] = max(frame.sills[storey, point], partial_height)
        return frame.joint(storey, point)
    return frame.joint_part_way(storey, point, frame.elevations[storey - 1] + partial_height)
