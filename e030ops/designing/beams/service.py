"""A beam in service: deflection (E.060 9.6.2) and cracks (9.9.3)."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from e030ops.building.profiles import BeamProfile
from e030ops.designing.beams.demands import BeamDemand
from e030ops.designing.beams.faces import Face, crack_parameter, cracking_moment, faces
from e030ops.designing.beams.spans import Span
from e030ops.designing.requirements import Requirement
from e030ops.standards.e060 import beams

_SUSTAINED_LIVE = 0.5
"""The share of the live load that stays, outside stores. 9.6.2.5 leaves it to the designer."""
_CONTINUOUS = 0.25
"""An end is continuous from this share of the span's sagging moment."""


def check_cracks(demand: BeamDemand, profile: BeamProfile) -> Iterator[Requirement]:
    Z = max(
        crack_parameter(profile, own, float(demand.service[side, demand.within(place)].max()))
        for place, pair in faces(profile).items()
        for side, own in enumerate(pair)
    )
    yield Requirement("beam_cracks", "9.9.3", Z, beams.LARGEST_Z, "line_load")


def check_deflection(demand: BeamDemand, profile: BeamProfile) -> Iterator[Requirement]:
    """Where the file does not say whether there are partitions, their limit only warns."""
    tilts = demand.tilts or [np.zeros(2)] * len(demand.spans)
    cases = [*zip(demand.spans, tilts, strict=True), *([(demand.bent, np.zeros(2))] if demand.bent else [])]
    found = [(*_deflections(demand, profile, span, tilt), span.length) for span, tilt in cases]
    live, _, length = max(found, key=lambda each: each[0] / each[2])
    limit = length * (beams.ROOF_LIVE_LIMIT if demand.is_roof else beams.LIVE_LIMIT)
    yield Requirement("beam_live_deflection", "9.6.2.6", live, limit, "length", enlarge="depth")
    _, later, length = max(found, key=lambda each: each[1] / each[2])
    loose, tight = length * beams.LATER_LIMIT, length * beams.FRAGILE_LIMIT
    yield Requirement("beam_deflection", "9.6.2.6", later, loose, "length", enlarge="depth")
    if demand.partitions:
        yield Requirement("beam_partitions", "9.6.2.6", later, tight, "length", enlarge="depth")
    elif demand.partitions is None and later <= loose:
        yield Requirement("beam_if_partitions", "9.6.2.6", later, tight, "length", enlarge="depth", advisory=True)


def _deflections(demand: BeamDemand, profile: BeamProfile, span: Span, tilt: np.ndarray) -> tuple[float, float]:
    """At once under live load, and in all after the partitions are built."""
    spec, beam = profile.spec, demand.beam
    places = (span.start, (span.start + span.end) / 2, span.end)
    start, middle, end = (faces(profile)[beam.place_of(x + beam.supports[0].face)] for x in places)
    sections = start, middle[::-1], end
    gross = profile.area * spec.depth**2 / 12
    if span.root is None:
        weights = [int(span.moments[0] > _CONTINUOUS * span.moments[1]), 2]
        weights.append(int(span.moments[2] > _CONTINUOUS * span.moments[1]))
    else:
        weights = [1 - span.root, 0, span.root]
    inertia = gross
    if span.cracking > cracking_moment(profile):
        cracked = sum(w * _cracked(profile, *pair) for w, pair in zip(weights, sections, strict=True) if w)
        inertia = min(cracked / sum(weights), gross)  # 9.6.2.4
    # A column restrains the root of a cantilever as analysed; without one, the span behind cracks as well.
    is_restrained = span.root is not None and beam.supports[span.root].kind != "none"
    dead, live = span.bending / (profile.concrete.modulus * inertia) + tilt * (1 if is_restrained else gross / inertia)
    tension, compression = sections[1 if span.root is None else 2 * span.root]
    creep = beams.creep_factor(compression.area / (spec.width * tension.depth))
    sustained = 1.0 if any(slab.placement.storage for slab in demand.beside.slabs) else _SUSTAINED_LIVE
    return abs(float(live)), abs(float(creep * (dead + sustained * live) + (1 - sustained) * live))


def _cracked(profile: BeamProfile, tension: Face, compression: Face) -> float:
    n, spec = profile.steel.E / profile.concrete.modulus, profile.spec
    d_prime = spec.depth - compression.depth
    return beams.cracked_inertia(spec.width, tension.depth, n * tension.area, d_prime, n * compression.area)
