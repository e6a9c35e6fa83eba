"""A beam that tapers to its tip. Its bars follow its faces, so each station loses depth and nothing else."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator

import numpy as np

from e030ops.building import reinforcement
from e030ops.building.layout.members import Beam
from e030ops.building.profiles import BeamProfile
from e030ops.designing.beams.faces import Face, compression_bar_depth, faces, inset
from e030ops.designing.requirements import Requirement
from e030ops.standards.e060 import flexure

_BETWEEN_LAYERS = 0.025
"""E.060 7.6.2."""
_OUTSIDE_THE_LEVER = 0.12
"""Of the depth, in m: the cover to the bars and half of the compression block, on the safe side."""


def lost_depth(beam: Beam, at: np.ndarray) -> np.ndarray:
    """What stations, from the first face, lack of the section's depth."""
    if beam.tip_side is None:
        return np.zeros(len(at))
    return beam.profile.spec.depth - np.array([beam.depth_at(x + beam.supports[0].face) for x in at])


def to_root(beam: Beam, at: np.ndarray) -> np.ndarray:
    """The factors that turn moments at some stations into those that stress the same bars as much at the root."""
    depth, lost = beam.profile.spec.depth, lost_depth(beam, at)
    lever = depth - min(_OUTSIDE_THE_LEVER, 0.7 * (depth - lost.max()))
    return lever / (lever - lost)


def shallowest(beam: Beam, profile: BeamProfile) -> BeamProfile:
    """The section that torsion is checked on."""
    tip = beam.traits.tip
    if beam.tip_side is None or tip is None or tip >= profile.spec.depth:
        return profile
    return dataclasses.replace(profile, spec=profile.spec.model_copy(update={"h": tip}))


def strength_with(profile: BeamProfile, tension: Face, opposite: Face, lost: float) -> float:
    """Mn where the section has lost some depth. Steel that could no longer yield is left out."""
    fc, fy, b, d_prime = profile.concrete.fc, profile.steel.fy, profile.spec.width, compression_bar_depth(profile)
    if (d := tension.depth - lost) <= 0:
        return 0.0
    paired = opposite.area * flexure.compression_steel_share(fy, d, d_prime)
    area = min(tension.area, flexure.max_steel_ratio(fc, fy) * b * d + paired)
    return flexure.moment_strength(fc, fy, b, d, area, d_prime)


def check_tip(beam: Beam, profile: BeamProfile) -> Iterator[Requirement]:
    """The top and the bottom bars must still clear each other."""
    if beam.tip_side is None or beam.traits.tip is None:
        return
    pair = faces(profile)["end" if beam.tip_side else "start"]
    layers = [layer for own in pair for layer in reinforcement.beam_layers(profile.spec, own.bars)]
    needed = 2 * inset(profile) + sum(layer[0].diameter for layer in layers) + (len(layers) - 1) * _BETWEEN_LAYERS
    yield Requirement("bars_in_tip", "7.6.2", needed, beam.traits.tip, "length")
