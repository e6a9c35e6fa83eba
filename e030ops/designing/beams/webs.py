"""The bars on a beam's sides, and the longitudinal steel that torsion adds."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from e030ops.building.profiles import BeamProfile
from e030ops.designing.beams.demands import BeamDemand
from e030ops.designing.beams.faces import every_face, faces, inset
from e030ops.designing.beams.taper import shallowest
from e030ops.designing.requirements import Requirement, worst
from e030ops.standards.e060 import beams, torsion

_LARGEST_SIDE_SHARE = 2 / 3
"""Of Al. The corners need the rest, to anchor the struts."""


def hoop_outline(profile: BeamProfile) -> tuple[float, float]:
    """Aoh and Ph."""
    spec = profile.spec
    return torsion.hoop_outline(spec.width, spec.depth, (spec.cover + inset(profile)) / 2)


def torsion_steel(demand: BeamDemand, profile: BeamProfile) -> np.ndarray:
    """Al by combination and station."""
    assert demand.torque is not None
    profile = shallowest(demand.beam, profile)
    (Aoh, Ph), fyt = hoop_outline(profile), profile.tie_steel.fy
    hoops, section = torsion.hoop_steel(demand.torque, Aoh, fyt), (profile.spec.width, profile.area, Ph)
    return torsion.longitudinal_steel(hoops, profile.concrete.fc, profile.steel.fy, fyt, *section) * (hoops > 0)


def chord_steel(demand: BeamDemand, profile: BeamProfile) -> np.ndarray:
    """What the top and the bottom each take of Al, once the side bars have their share."""
    Al, side = torsion_steel(demand, profile), profile.spec.side
    return (Al - np.minimum(2 * side.area if side else 0.0, _LARGEST_SIDE_SHARE * Al)) / 2


def check_torsion_bars(demand: BeamDemand, profile: BeamProfile, strengths: np.ndarray) -> Iterator[Requirement]:
    """A face's steel, less the share that bending uses of it, takes its part of Al. 11.6.3.7 and 11.6.3.8."""
    if excess := demand.twist.excess:
        yield Requirement("torsion_shed", "11.6.2.2, 8.6.1", *excess, "moment", enlarge="width", advisory=True)
    if demand.torque is None:
        return
    chord, found, apart = chord_steel(demand, profile), [], []
    for place, pair in faces(profile).items():
        here = demand.within(place)
        for side, own in enumerate(pair):
            if chord[:, here].any():
                used = own.area * demand.bending[side].clip(0) / strengths[side]
                needed = ((used + chord) * (chord > 0))[:, here]
                found.append(worst("torsion_bars", "11.6.3.7", needed, own.area, "area"))
                apart.append(own.gap + own.bars.largest.diameter)
    yield max(found, key=lambda each: each.ratio)
    yield Requirement("torsion_bar_spacing", "11.6.6.2", max(apart), torsion.BAR_SPACING, "length")


def check_side_bars(demand: BeamDemand, profile: BeamProfile) -> Iterator[Requirement]:
    spec = profile.spec
    if not (demand.torque is not None or demand.is_deep or spec.diagonal or spec.depth > beams.SKIN_DEPTH + 1e-9):
        return
    everywhere = every_face(profile)
    count, area = (spec.side.count, 2 * spec.side.area) if spec.side else (0, 0.0)
    corner = min(each.bars.largest.diameter for each in everywhere)
    apart = (spec.depth - 2 * inset(profile) - corner) / (count + 1)
    # The area of a pair, against the web between one pair and the next.
    pair, web = area / max(count, 1), spec.width * apart
    if demand.torque is not None:
        yield Requirement("torsion_side_bars", "11.6.6.2", apart, torsion.BAR_SPACING, "length")
    if spec.depth > beams.SKIN_DEPTH + 1e-9:
        fs = max(
            beams.service_stress(float(demand.service[side, demand.within(place)].max()), own.depth, own.area)
            for place, both in faces(profile).items()
            for side, own in enumerate(both)
        )
        allowed = beams.skin_spacing(min(fs, profile.steel.fy), inset(profile))
        yield Requirement("skin_bars", "9.9.6", apart, max(allowed, 0.0), "length")
    if demand.is_deep:
        yield Requirement("deep_side_steel", "11.8.5", beams.DEEP_HORIZONTAL * web, pair, "area")
        allowed = beams.deep_spacing(min(each.depth for each in everywhere))
        yield Requirement("deep_side_spacing", "11.8.5", apart, allowed, "length")
    if spec.diagonal:
        yield Requirement("coupling_side_steel", "21.9.9.5", beams.COUPLING_MESH * web, pair, "area")
        yield Requirement("coupling_side_spacing", "21.9.9.5", apart, beams.COUPLING_MESH_SPACING, "length")
