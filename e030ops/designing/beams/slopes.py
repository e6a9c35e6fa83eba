"""Beams that slope, and the bent spans that they form: two rafters at a ridge, or a flight and its landing."""

from __future__ import annotations

from collections.abc import Iterator

from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.members import Beam
from e030ops.building.layout.structure import Layout, beams_at_joints
from e030ops.designing.beams.crossings import IN_LINE

_STRAIGHT = 0.01
"""The change of slope below which two beams are one straight line."""

Bent = tuple[tuple[Beam, bool], ...]
"""Beams in order from one support to the next, each with whether it runs that way."""


def true_span(beam: Beam) -> float:
    """Between its faces, along its axis."""
    return beam.clear_length * beam.secant


def has_thrusts(layout: Layout) -> bool:
    """Whether members that slope, lean or lie between levels put axial force in the beams."""
    is_leaning = any(column.post.foot for column in layout.columns)
    return is_leaning or any(beam.secant > 1 or beam.is_low for beam in layout.beams)


def rise_from(layout: Layout, beam: Beam, joint: int) -> float:
    """Its slope, going away from a joint at its end."""
    far = beam.joints[-1 if beam.joints[0] == joint else 0]
    return (layout.joints[far].z - layout.joints[joint].z) / beam.line.length


def has_kinks(layout: Layout) -> bool:
    """Whether bars that run on from one beam into the next must turn up or down."""
    return any(
        abs(rise_from(layout, beam, joint) + rise_from(layout, other, joint)) > _STRAIGHT
        for joint, beams in beams_at_joints(layout).items()
        for beam in beams
        if beam.secant > 1
        for other in _beyond(beam, joint, beams)
    )


@remembered
def bent_spans(model: LinearModel) -> dict[Beam, Bent]:
    """For the beams in line that reach from support to support together, if any of them slopes."""
    arriving = beams_at_joints(model.layout)
    found: dict[Beam, Bent] = {}
    for first in model.layout.beams:
        free = [side for side in (0, 1) if first.supports[side].kind == "none"]
        if len(free) != 1 or first in found:
            continue
        chain, (beam, side) = [(first, bool(free[0]))], (first, free[0])
        while beam.supports[side].kind == "none":
            joint = beam.joints[-side]
            onward = next(_beyond(beam, joint, arriving[joint]), None)
            if onward is None or any(onward is each for each, _ in chain):
                break
            beam, side = onward, int(onward.joints[0] == joint)
            chain.append((beam, bool(side)))
        else:
            if any(each.secant > 1 for each, _ in chain):
                found |= {each: tuple(chain) for each, _ in chain}
    return found


def _beyond(beam: Beam, joint: int, arriving: list[Beam]) -> Iterator[Beam]:
    """Those that go on from a joint, in line with a beam in plan."""
    for other in arriving:
        station = beam.line.station(other.line.point(other.line.length / 2))
        is_beyond = station < 0 if beam.joints[0] == joint else station > beam.line.length
        if is_beyond and other.line.sine(beam.line) <= IN_LINE:
            yield other
