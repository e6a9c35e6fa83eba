"""A beam's hoops: for shear and torsion, at hinges, round compression bars, and under the beams that it carries."""

from __future__ import annotations

import dataclasses
import functools
from collections.abc import Iterator

import numpy as np

from e030ops.building import reinforcement
from e030ops.building.bars import Spacing
from e030ops.building.profiles import BeamProfile
from e030ops.designing.beams import webs
from e030ops.designing.beams.coupling import needs_diagonals
from e030ops.designing.beams.demands import BeamDemand, Hung, axis_of
from e030ops.designing.beams.faces import Face, compression_steel, every_face, face, faces
from e030ops.designing.beams.forces import between_hinges
from e030ops.designing.beams.slopes import true_span
from e030ops.designing.beams.taper import shallowest
from e030ops.designing.requirements import Requirement, worst
from e030ops.standards.e060 import beams, seismic, shear, torsion


def hinges(demand: BeamDemand, profile: BeamProfile) -> list[tuple[Face, Face]]:
    """Top and bottom at each end. Top bars run over a support, so a heavier set beyond it is here too. 12.12.1."""
    found = []
    for side, (top, bottom) in enumerate((faces(profile)["start"], faces(profile)["end"])):
        other = demand.ends[side].sharing
        beyond = other.profile.spec.top[1 - side] if other and other.profile.spec.top else top.bars
        found.append((face(profile, beyond) if beyond.area > top.area else top, bottom))
    return found


def design_shear(demand: BeamDemand, profile: BeamProfile) -> np.ndarray:
    """Vu by combination and station: with a hinge at each fixed face (21.5.4.1, 21.4.3), or the analysis's."""
    if not demand.is_seismic or profile.spec.diagonal:
        return demand.shears()
    start, end = (
        [each.strength * demand.hinges_at(side) for each in pair] for side, pair in enumerate(hinges(demand, profile))
    )
    return _hinged_shear(demand, start[0] + end[1], start[1] + end[0])


@functools.lru_cache(maxsize=256)
def _hinged_shear(demand: BeamDemand, forwards: float, backwards: float) -> np.ndarray:
    analysed, factor = demand.shears(), seismic.overstrength(demand.special) / between_hinges(demand.beam)
    hinged = np.maximum(demand.simple_shear[1] + factor * forwards, factor * backwards - demand.simple_shear[0])
    if not (demand.special or demand.must_yield):
        hinged = np.minimum(hinged, demand.shears(seismic.AMPLIFIED_QUAKE)[1:].max(axis=0))
    row = 1 + axis_of(demand.beam)
    analysed[row] = np.maximum(analysed[row], hinged)
    return analysed


def check_ties(demand: BeamDemand, profile: BeamProfile) -> Iterator[Requirement]:
    spec, fc, fyt, ties = profile.spec, profile.concrete.fc, profile.tie_steel.fy, profile.spec.ties
    assert ties is not None
    d, area, Vu = _depth(profile), spec.legs * ties.size.area, _tie_shear(demand, profile)
    spacing, sampled = _samples(demand, ties)
    Vu = Vu @ sampled
    depths, Vc = _depths(demand, profile) @ sampled, _concrete_strengths(demand, profile) @ sampled
    most = shear.steel_strength(fc, spec.width, 1.0, np.inf, fyt, 1.0) * depths
    Vs = np.minimum(shear.steel_strength(fc, np.inf, 1.0, area, fyt, 1.0) * depths / spacing, most)
    # What the web cannot take is the section's fault, not the ties'.
    yield worst("shear", "11.1.1", np.minimum(Vu, shear.PHI * (Vc + most)), shear.PHI * (Vc + Vs), "force")
    crushing = worst("web_crushing", "11.5.7.9", Vu, shear.PHI * (Vc + most), "force")
    yield dataclasses.replace(crushing, combination="", enlarge="section")
    allowed = shear.stirrup_spacings(fc, spec.width, depths, Vu.max(axis=0) / shear.PHI - Vc)
    at, widest = int(np.argmax(spacing / allowed)), float(spacing.max())
    clause = "11.5.5" if not demand.is_seismic else "11.5.5, 21.5.3.4" if demand.special else "11.5.5, 21.4.4.5"
    yield Requirement("tie_spacing", clause, float(spacing[at]), float(allowed[at]), "length")
    if demand.is_seismic or (Vu > shear.PHI * Vc / 2).any() or demand.torque is not None:
        yield Requirement("least_ties", "11.5.6", seismic.least_stirrups(fc, fyt, spec.width) * widest, area, "area")
    if demand.is_seismic:
        yield from _hoops(demand, profile, ties, d)
    if demand.torque is not None:
        yield from _torsion(demand, profile, Vu, demand.torque @ sampled, spacing, sampled)
    yield from _round_compression_bars(demand, profile, ties, spacing[: len(demand.stations)])
    if demand.is_deep:
        yield Requirement("deep_ties", "11.8.4", beams.DEEP_VERTICAL * spec.width * widest, area, "area")
        yield Requirement("deep_tie_spacing", "11.8.4", widest, beams.deep_spacing(d), "length")
    if spec.diagonal:
        yield Requirement("coupling_ties", "21.9.9.5", beams.COUPLING_MESH * spec.width * widest, area, "area")
        yield Requirement("coupling_tie_spacing", "21.9.9.5", widest, beams.COUPLING_MESH_SPACING, "length")


def check_hangers(demand: BeamDemand, profile: BeamProfile) -> Iterator[Requirement]:
    """Under the crossing, ties count by what shear and torsion leave of them. 11.5.8.3."""
    spec = profile.spec
    found = []
    for load in demand.hung:
        depth = demand.beam.depth_at(load.station + demand.beam.supports[0].face)
        needed = beams.hanger_steel(load.shear, load.beam.profile.spec.depth, depth, profile.tie_steel.fy)
        provided = (spec.hangers.area if spec.hangers else 0.0) + _spare_ties(demand, profile, load)
        found.append(Requirement("hangers", "11.5.8", needed, provided, "area", load.combination))
    yield from sorted(found, key=lambda each: (each.ratio, each.demand))[-1:]


def _spare_ties(demand: BeamDemand, profile: BeamProfile, load: Hung) -> float:
    """One leg's worth, over the carried beam's width and 45 degrees down from its soffit."""
    ties, other, span = profile.spec.ties, load.beam.profile.spec, demand.beam.clear_length
    assert ties is not None
    reach = other.width / 2 + max(demand.beam.depth_at(load.station + demand.beam.supports[0].face) - other.depth, 0.0)
    low, high = np.clip([load.station - reach, load.station + reach], -other.width / 2, span + other.width / 2)
    torque = np.zeros(len(demand.stations)) if demand.torque is None else demand.torque
    needed = _leg_steel(demand, profile, _tie_shear(demand, profile), torque, np.eye(len(demand.stations))).max(axis=0)
    near = np.abs(demand.stations - load.station) <= reach + span / 20
    spacing = max(ties.at(demand.beam.secant * max(min(x, span - x), 0.0)) for x in (low, load.station, high))
    return max(ties.size.area / spacing - float(needed[near].max(initial=0.0)), 0.0) * float(high - low)


def _depth(profile: BeamProfile) -> float:
    return min(each.depth for each in every_face(profile))


def _depths(demand: BeamDemand, profile: BeamProfile) -> np.ndarray:
    """d at each station."""
    return np.maximum(_depth(profile) - demand.lost_depth, 1e-3)


def _concrete_strengths(demand: BeamDemand, profile: BeamProfile) -> np.ndarray:
    """Vc at each station, under the beam's largest tension. 11.3.2.3."""
    stress = -float(demand.tension.max()) / shallowest(demand.beam, profile).area
    return shear.concrete_strength(profile.concrete.fc, profile.spec.width, 1.0, stress) * _depths(demand, profile)


def _tie_shear(demand: BeamDemand, profile: BeamProfile) -> np.ndarray:
    """Diagonals take all the shear."""
    return design_shear(demand, profile) * (not (profile.spec.diagonal or needs_diagonals(demand)))


def _samples(demand: BeamDemand, ties: Spacing) -> tuple[np.ndarray, np.ndarray]:
    """The spacing at each station and just past each change of it, and the matrix that takes forces there."""
    at, span = demand.stations * demand.beam.secant, true_span(demand.beam)
    changes = np.cumsum([count * spacing for count, spacing in ties.zones])
    steps = np.array([*(ties.at(x) for x in changes), ties.rest])
    extra = np.clip(np.concatenate([changes + 1e-4, span - changes - 1e-4]), 0, span)
    places = np.concatenate([at, extra])
    spacing = steps[np.searchsorted(changes + 1e-9, np.minimum(places, span - places))]
    between = 1 - np.abs(np.arange(len(at))[:, None] - np.interp(extra, at, np.arange(len(at))))
    return spacing, np.hstack([np.eye(len(at)), between.clip(0)])


def _leg_steel(
    demand: BeamDemand, profile: BeamProfile, Vu: np.ndarray, Tu: np.ndarray, sampled: np.ndarray
) -> np.ndarray:
    """The area per metre that an outer leg needs. Inner legs take shear alone. 11.6.3.8."""
    spec, fc, fyt, d = profile.spec, profile.concrete.fc, profile.tie_steel.fy, _depths(demand, profile) @ sampled
    Vs = np.maximum(Vu / shear.PHI - _concrete_strengths(demand, profile) @ sampled, 0.0)
    for_shear = Vs / (d * shear.steel_strength(fc, np.inf, 1.0, 1.0, fyt, 1.0))
    for_torsion = torsion.hoop_steel(Tu, webs.hoop_outline(shallowest(demand.beam, profile))[0], fyt)
    return np.maximum((for_shear + 2 * for_torsion) / spec.legs, for_torsion)


def _torsion(
    demand: BeamDemand, profile: BeamProfile, Vu: np.ndarray, Tu: np.ndarray, spacing: np.ndarray, sampled: np.ndarray
) -> Iterator[Requirement]:
    spec, (Aoh, Ph), twists = profile.spec, webs.hoop_outline(shallowest(demand.beam, profile)), Tu.max(axis=0) > 0
    assert spec.ties is not None
    stress = torsion.web_stress(Vu, Tu, spec.width, _depths(demand, profile) @ sampled, Aoh, Ph) * (Tu > 0)
    size = worst("torsion_section", "11.6.3.1", stress, torsion.largest_web_stress(profile.concrete.fc), "stress")
    yield Requirement(size.rule, size.clause, size.demand, size.capacity, "stress", size.combination, "section")
    clause = "11.6.2.2, 11.6.3.6" if demand.twist.is_capped.any() else "11.6.3.6"
    needed = _leg_steel(demand, profile, Vu, Tu, sampled) * spacing * (Tu > 0)
    yield worst("torsion_hoops", clause, needed, spec.ties.size.area, "area")
    widest = float(spacing[twists].max())
    yield Requirement("torsion_hoop_spacing", "11.6.6.1", widest, torsion.hoop_spacing(Ph), "length")
    sets = [*(each.bars for each in every_face(profile)), *filter(None, [spec.side])]
    smallest = min(bars.smallest.diameter for bars in sets)
    yield Requirement("torsion_bar_size", "11.6.6.2", torsion.least_bar(widest), smallest, "length")


def _round_compression_bars(
    demand: BeamDemand, profile: BeamProfile, ties: Spacing, spacing: np.ndarray
) -> Iterator[Requirement]:
    spec = profile.spec
    for place, pair in faces(profile).items():
        for tension, held in (pair, pair[::-1]):
            if compression_steel(profile, tension) > 0:
                db, side = held.bars.smallest.diameter, min(spec.width, spec.depth)
                allowed = beams.compression_tie_spacing(db, ties.size.diameter, side)
                widest = float(spacing[demand.within(place)].max())
                yield Requirement("compression_ties", "7.11.1", widest, allowed, "length")
                least = seismic.least_hoop(held.bars.largest.diameter, False)
                yield Requirement("tie_size", "7.11.1", least, ties.size.diameter, "length")


def _hoops(demand: BeamDemand, profile: BeamProfile, ties: Spacing, d: float) -> Iterator[Requirement]:
    spec, special, everywhere = profile.spec, demand.special, every_face(profile)
    clause, reach = "21.5.3" if special else "21.4.4.4", min(2 * spec.depth, true_span(demand.beam) / 2)
    smallest = min(each.bars.smallest.diameter for each in everywhere)
    largest = max(each.bars.largest.diameter for each in everywhere)
    allowed = seismic.beam_hoop_spacing(d, smallest, ties.size.diameter, special)
    yield Requirement("hoop_spacing", clause, max(ties.at(0.0), ties.at(reach)), allowed, "length")
    yield Requirement("tie_size", clause, seismic.least_hoop(largest, special), ties.size.diameter, "length")
    if ties.zones:  # A schedule counts from the face. An even spacing does not say where it starts.
        yield Requirement("first_hoop", clause, ties.zones[0][1], seismic.first_hoop(special), "length")
    if special:
        apart = (reinforcement.room_across(spec) + ties.size.diameter) / (spec.legs - 1)
        yield Requirement("leg_spacing", clause, apart, seismic.BEAM_LEG_SPACING, "length")
