"""The stretches of a beam between what holds it up, and how they bend in service."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from e030ops.building.layout.members import Beam
from e030ops.designing.beams.crossings import Crossing
from e030ops.designing.beams.taper import lost_depth
from e030ops.standards.e060.combinations import Effects

_STEPS = np.linspace(0, 1, 41)
_CURVED = (np.tri(len(_STEPS)) - np.eye(len(_STEPS)) / 2 - np.outer(np.ones(len(_STEPS)), _STEPS == 0) / 2) * _STEPS[1]
"""The running integral over `_STEPS`."""
_DROP = -_CURVED @ _CURVED
"""From sagging curvature over a unit length, to the drop below the tangent at its start."""
_SAG = _DROP - np.outer(_STEPS, _DROP[-1])
"""The same, below its chord."""


@dataclass(frozen=True, eq=False)
class Span:
    """`start` and `end` are stations, `length` is along the axis, and `root` the side that holds a cantilever.

    `moments` are the service ones, hogging at the start, sagging within and hogging at the end. `bending` is EI times
    the deflection, and `turns` (side) EI times the rotation that lowers what lies beyond that side, both under dead
    and under live load. `cracking` is the largest moment, as one that stresses the beam's whole section as much.
    """

    start: float
    end: float
    root: int | None
    moments: tuple[float, float, float]
    bending: np.ndarray
    turns: np.ndarray
    length: float
    cracking: float


def service_spans(
    beam: Beam, at: np.ndarray, moment: Effects, joints: Mapping[int, Crossing], hangs: bool
) -> tuple[Span, ...]:
    """Another beam is a support where it holds this one up firmly enough to make it hog."""

    def is_held(joint: int) -> bool:
        return joint not in joints or joints[joint].carries(beam)

    inner = zip(beam.joints[1:-1], np.array(beam.stations[1:-1]) - beam.supports[0].face, strict=True)
    props = [float(x) for joint, x in inner if not hangs and is_held(joint) and np.interp(x, at, moment.dead) < 0]
    cuts = [0.0, *(x for x in props if 0 < x < beam.clear_length), beam.clear_length]
    held = [beam.supports[side].kind != "none" or not hangs and is_held(beam.joints[-side]) for side in (0, 1)]
    holds = itertools.pairwise([held[0], *[True] * (len(cuts) - 2), held[1]])
    stretches = zip(itertools.pairwise(cuts), holds, strict=True)
    return tuple(_span(beam, *ends, own, at, moment) for ends, own in stretches)


def bent_drop(parts: Sequence[tuple[Beam, bool, np.ndarray, Effects]]) -> np.ndarray:
    """The largest of a bent span, on gross sections, under dead and live load. Each part is a beam, whether it runs
    forwards, and its stations and moments.

    A slope turns by M / EI for each metre of its true length and drops by that turn for each metre in plan, so this
    holds however far the supports spread.
    """
    places, curvatures, reached = [], [], 0.0
    for beam, is_forwards, at, moment in parts:
        assert moment.patterns is not None
        step, own = 1 if is_forwards else -1, np.array([moment.dead, moment.live + moment.patterns[0]])
        places.append(reached + (at if is_forwards else beam.clear_length - at)[::step])
        curvatures.append(own[:, ::step] * beam.secant / gross_stiffness(beam))
        reached += beam.clear_length
    x, rows = np.concatenate(places), np.concatenate(curvatures, axis=1)
    drops = np.array([np.interp(_STEPS * reached, x, row) for row in rows]) @ _SAG.T * reached**2
    return drops[:, np.argmax(np.abs(drops.sum(axis=0)))]


def gross_stiffness(beam: Beam) -> float:
    return beam.profile.concrete.modulus * beam.profile.area * beam.profile.spec.depth**2 / 12


def _span(beam: Beam, start: float, end: float, held: tuple[bool, bool], at: np.ndarray, moment: Effects) -> Span:
    assert moment.patterns is not None
    x, length = start + _STEPS * (end - start), (end - start) * beam.secant
    thinner = 1 / (1 - lost_depth(beam, x) / beam.profile.spec.depth)
    dead, live, more, less = (np.interp(x, at, each) for each in (moment.dead, moment.live, *moment.patterns))
    middle = len(x) // 2
    # Live load on other spans adds a straight line to the moment, which bends the span as its middle value does.
    sagging, hogging = np.array([dead, live + more[middle]]), np.array([dead, live - less])
    root = held.index(True) if sum(held) == 1 and dead[middle] < 0 else None
    if root is None:
        drops = sagging * thinner**3 @ _SAG.T
        bending = drops[:, np.argmax(np.abs(drops.sum(axis=0)))]
    else:
        bending = (hogging * thinner**3)[:, :: -1 if root else 1] @ _DROP[-1]
    turns = np.array([hogging[:, ::step] @ _DROP[-1] for step in (1, -1)])
    least = hogging.sum(axis=0)
    moments = max(-least[0], 0.0), max(float((dead + live + more).max()), 0.0), max(-least[-1], 0.0)
    tapering = 0.0 if beam.tip_side is None else float((np.maximum(-least, dead + live + more) * thinner**2).max())
    return Span(start, end, root, moments, bending * length**2, turns * length, length, max(*moments, tapering))
