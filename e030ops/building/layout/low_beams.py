"""Beams between two levels, such as those of landings and ramps, and the loads on them."""

from __future__ import annotations

import itertools
from typing import TYPE_CHECKING

import numpy as np

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.members import Beam
from e030ops.building.layout.plans import Load
from e030ops.building.layout.spans import Span
from e030ops.building.layout.traits import height_at
from e030ops.building.profiles import BeamProfile
from e030ops.errors import Problem
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.building.layout.frame import Frame

SAME_HEIGHT = 0.15
"""In m: joints this near to each other along a column, or to a level, are one."""


def drop_at(span: Span[BeamProfile], point: Point) -> float:
    assert span.run.traits.drop
    return height_at(span.run.line, span.run.traits.drop, point)


def end_joint(frame: Frame, storey: int, span: Span[BeamProfile], point: Point) -> int:
    drop, height = drop_at(span, point), frame.elevations[storey] - frame.elevations[storey - 1]
    if drop < SAME_HEIGHT or drop > height - SAME_HEIGHT:
        return frame.joint(storey - (drop >= SAME_HEIGHT), point)
    return frame.joint_part_way(storey, point, frame.elevations[storey] - drop)


def low_beams(frame: Frame, storey: int) -> list[Beam]:
    spans = frame.framings[storey].low_beams
    ends = {span: [end_joint(frame, storey, span, point) for point in span.points] for span in spans}
    height, beams = frame.elevations[storey] - frame.elevations[storey - 1], []
    for span, (first, last) in ends.items():
        stops = {first: 0.0}
        for station, index in sorted(
            {(span.line.station(frame.joints[k].point), k) for k in itertools.chain(*ends.values())}
        ):
            joint = frame.joints[index]
            is_on = abs(span.line.offset(joint.point)) <= TOLERANCE and span.clear.holds(
                span.clear.station(joint.point), -TOLERANCE
            )
            if is_on and abs(frame.elevations[storey] - joint.z - drop_at(span, joint.point)) < SAME_HEIGHT:
                stops[index] = station
        stops[last] = span.line.length
        middle = drop_at(span, span.line.point(span.line.length / 2))
        beams.append(beam := frame.beam(storey, span, stops, f" (-{middle:.2f})"))
        if max(drop_at(span, point) for point in span.points) > height + SAME_HEIGHT:
            cause = Text("The {member} drops below its storey.", member=beam.name)
            frame.problems.append(Problem(cause, Text("Place it in the storey below."), beam.origin))
    return beams


def load_on(beam: Beam, load: Load, stretches: int) -> np.ndarray:
    """The length of a load that lies on each of a beam's equal stretches."""
    line, drops = load.place, beam.traits.drop
    assert drops
    if not isinstance(line, Line) or not beam.line.overlaps(line, beam.profile.spec.width / 2 + TOLERANCE):
        return np.zeros(stretches)
    if not min(drops) - SAME_HEIGHT <= load.drop <= max(drops) + SAME_HEIGHT:
        return np.zeros(stretches)
    low, high = sorted(map(beam.line.station, (line.start, line.end)))
    return np.diff(np.clip(np.linspace(0, beam.line.length, stretches + 1), low, high))
