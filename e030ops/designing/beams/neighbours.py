"""What beams do to each other: the loads that they hang, the roots that they turn and the spans that they share."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from e030ops.building.layout.members import Beam
from e030ops.designing.beams import forces
from e030ops.designing.beams.crossings import Arm, Crossing
from e030ops.designing.beams.slopes import Bent, true_span
from e030ops.designing.beams.spans import Span, bent_drop, gross_stiffness
from e030ops.standards.e060.combinations import NAMES

if TYPE_CHECKING:
    from e030ops.designing.beams.demands import BeamDemand


@dataclass(frozen=True)
class Hung:
    """A beam that lands on the side of another, at a station of the latter."""

    station: float
    beam: Beam
    shear: float
    combination: str


def hung_loads(crossing: Crossing, demands: Mapping[Beam, BeamDemand]) -> Iterator[tuple[Beam, Hung]]:
    """Each face by itself (11.5.8.4), and no more than the two together deliver."""

    def delivered(arm: Arm) -> np.ndarray:
        own = demands[arm.beam]
        here = np.flatnonzero(forces.pieces_at(arm.beam, own.stations) == arm.piece)
        at = here[-arm.side] if len(here) else -arm.side
        shed = own.shears()[:, at] - own.shear.magnitude()[:, at]
        shear = (-own.shear.lowest if arm.side else own.shear.highest)[:, at] + shed
        # On a slope, its largest axial force is taken to bear down as well.
        cosine = 1 / arm.beam.secant
        return shear * cosine + max(own.compression, own.tension.max()) * (1 - cosine**2) ** 0.5

    carriers = {arm.beam: arm.station for line in crossing.carrying for arm in line}
    for line in crossing.carried:
        faces = {arm: delivered(arm) for arm in line if arm.beam in demands}
        for arm, face in faces.items():
            Vu = np.minimum(face, sum(faces.values()))
            for carrier, station in carriers.items():
                yield carrier, Hung(station, arm.beam, max(float(Vu.max()), 0.0), NAMES[int(Vu.argmax())])


def root_tilts(demand: BeamDemand, demands: Mapping[Beam, BeamDemand]) -> Iterator[np.ndarray]:
    """The root of a cantilever turns with the span behind it. A turn that lifts the tip is not counted on."""
    for index, span in enumerate(demand.spans):
        behind, owner = None, demand.beam
        if span.root is not None:
            if 0 <= (next_index := index + (1 if span.root else -1)) < len(demand.spans):
                behind = demand.spans[next_index]
            elif (onward := demand.ends[span.root].onward) and onward in demands:
                behind, owner = demands[onward].spans[span.root - 1], onward
        if behind is None or behind.root is not None or span.root is None:
            yield np.zeros(2)
        else:
            yield behind.turns[1 - span.root].clip(0) * span.length / gross_stiffness(owner)


def bent_span(beam: Beam, chain: Bent, demands: Mapping[Beam, BeamDemand]) -> Span:
    """Each of its beams answers for the whole drop, as if all were cracked as that one is."""
    drop = bent_drop([(each, forwards, demands[each].stations, demands[each].in_service) for each, forwards in chain])
    own = max(demands[beam].spans, key=lambda span: span.cracking)
    length = sum(true_span(each) for each, _ in chain)
    return dataclasses.replace(own, root=None, bending=drop * gross_stiffness(beam), length=length)
