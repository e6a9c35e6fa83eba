"""The elastic model under live load on some spans only."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.analysis.linear.solutions import solution
from e030ops.building.layout.members import Beam
from e030ops.opensees.elastic import partial_live_job

_GROUPS = 4
"""Every fourth span is loaded at once, so that sums of groups give alternate spans, and any two adjacent ones."""
_Span = list[int]


@dataclass(frozen=True, eq=False)
class LivePatterns:
    """The live load on beams, split into groups of spans in two ways: by bays along X, and by bays along Y.

    `loaded` (way, group, element) marks each group's elements, and `forces` (way, group, element, 12) are its own.
    """

    loaded: np.ndarray
    forces: np.ndarray


def pattern_range(by_group: np.ndarray) -> np.ndarray:
    """From a response to each (way, group), the most that unloading some groups adds to it, and takes from it."""
    return np.array([np.maximum(sign * by_group, 0).sum(axis=1).max(axis=0) for sign in (-1, 1)])


@remembered
def live_patterns(model: LinearModel) -> LivePatterns:
    spans = _spans(model)
    loaded = np.zeros((2, _GROUPS, len(model.elements)), dtype=bool)
    joints: dict[tuple[int, int], set[int]] = defaultdict(set)
    for axis in (0, 1):
        for span, group in _grouped(model, spans[axis], spans[1 - axis]):
            loaded[axis, group, span] = True
            joints[axis, group] |= {model.elements[k].nodes[0] for k in span[1:]}
    forces = np.zeros((*loaded.shape, 12))
    if joints and any(level.live for level in model.layout.levels):
        parts = [(set(np.flatnonzero(loaded[key]).tolist()), own) for key, own in joints.items()]
        raw = solution(model.layout, *partial_live_job(model.layout, parts))
        for key, own in zip(joints, raw["forces"], strict=True):
            forces[key] = own
    return LivePatterns(loaded, forces)


def _spans(model: LinearModel) -> tuple[list[_Span], list[_Span]]:
    """The elements between supports, of beams nearer to X and nearer to Y. A beam that holds another up cuts it."""
    found: tuple[list[_Span], list[_Span]] = [], []
    shears = model.gravity_forces.sum(axis=0)[:, [1, 7]]
    for beam in model.layout.beams:
        spans = found[int(abs(beam.line.direction[1]) > abs(beam.line.direction[0]))]
        first, *others = model.elements_of[beam]
        spans.append([first])
        for element in others:
            if shears[spans[-1][-1], 1] + shears[element, 0] > 1e-6:
                spans.append([])
            spans[-1].append(element)
    return found


def _grouped(model: LinearModel, along: list[_Span], across: list[_Span]) -> list[tuple[_Span, int]]:
    """Spans count up along each run of beams, and a span across them goes with the one that carries it."""

    def ends(span: _Span) -> tuple[int, int]:
        return model.elements[span[0]].nodes[0], model.elements[span[-1]].nodes[1]

    def run_place(span: _Span) -> list[tuple[float, int]]:
        beam = model.elements[span[0]].member
        assert isinstance(beam, Beam)
        axis = int(abs(beam.line.direction[1]) > abs(beam.line.direction[0]))
        return sorted((model.layout.joints[joint].point[axis], joint) for joint in ends(span))

    count: dict[int, int] = {}
    carrying: dict[int, int] = {}
    found = []
    for span in sorted(along, key=run_place):
        (_, start), (_, end) = run_place(span)
        count[end] = count.get(start, 0) + 1
        found.append((span, group := count.get(start, 0) % _GROUPS))
        carrying |= {model.elements[k].nodes[0]: group for k in span[1:]}
    for span in across:
        if groups := [carrying[joint] for joint in ends(span) if joint in carrying]:
            found.append((span, groups[0]))
    return found
