"""A beam's bars against E.060."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from e030ops.building.profiles import BeamProfile
from e030ops.building.reinforcement import BEAM_PLACES
from e030ops.designing.beams.anchorage import check_anchorage
from e030ops.designing.beams.coupling import check_diagonals, diagonal_strength
from e030ops.designing.beams.demands import BeamDemand
from e030ops.designing.beams.faces import compression_steel, every_face, faces, least_steel
from e030ops.designing.beams.service import check_cracks, check_deflection
from e030ops.designing.beams.slopes import true_span
from e030ops.designing.beams.taper import check_tip, strength_with, to_root
from e030ops.designing.beams.ties import check_hangers, check_ties, design_shear, hinges
from e030ops.designing.beams.webs import check_side_bars, check_torsion_bars
from e030ops.designing.requirements import (
    Requirement,
    concrete_grade,
    least_cover,
    seismic_materials,
    steel_grade,
    worst,
)
from e030ops.standards import e070
from e030ops.standards.e060 import beams, flexure, seismic

__all__ = ["check_beam", "design_shear"]


def check_beam(demand: BeamDemand, profile: BeamProfile) -> list[Requirement]:
    strengths = _flexural_strengths(demand, profile)
    return [
        *_materials(demand, profile),
        *_proportions(demand, profile),
        *_flexure(demand, profile, strengths),
        *check_tip(demand.beam, profile),
        *_continuity(demand, profile),
        *_hinge_bars(demand, profile),
        *check_ties(demand, profile),
        *check_hangers(demand, profile),
        *check_diagonals(demand, profile),
        *check_side_bars(demand, profile),
        *check_torsion_bars(demand, profile, strengths),
        *check_anchorage(demand, profile),
        *check_cracks(demand, profile),
        *check_deflection(demand, profile),
    ]


def _materials(demand: BeamDemand, profile: BeamProfile) -> Iterator[Requirement]:
    if demand.is_seismic:
        yield from seismic_materials(profile, demand.least_fc)
    else:
        yield concrete_grade(seismic.least_fc(False), profile.concrete.fc)
        yield from steel_grade(profile.steel, is_seismic=False)
    if demand.is_tie_beam:
        yield Requirement(
            "tie_beam_cover", "E.070 Art. 11.10", e070.LEAST_COVER, profile.spec.cover, "length", enlarge="cover"
        )
    else:
        yield least_cover(profile.spec.cover)


def _proportions(demand: BeamDemand, profile: BeamProfile) -> Iterator[Requirement]:
    b, h, span = profile.spec.width, profile.spec.depth, true_span(demand.beam)
    is_in_a_frame = demand.is_seismic and demand.special and not demand.is_coupling
    clause = "21.5.1.1" if is_in_a_frame else "21.4.2" if demand.is_seismic else "10.3.5"
    most = beams.LARGEST_COMPRESSION * profile.concrete.fc * profile.area
    yield Requirement("beam_compression", clause, max(demand.compression, 0.0), most, "force", enlarge="section")
    yield Requirement("lateral_support", "10.4.1", demand.unbraced, beams.BRACE_WIDTHS * b, "length", enlarge="width")
    if demand.is_coupling:
        # 21.10 does not send limited-ductility walls to 21.9.9, and none of them is this thick.
        least, is_advice = beams.least_width(h), demand.is_in_thin_walls
        yield Requirement("coupling_width", "21.9.9.1", least, b, "length", enlarge="width", advisory=is_advice)
    if is_in_a_frame:
        yield Requirement("span_to_depth", "21.5.1.2", 4 * h, span, "length", enlarge="span")
        yield Requirement("width", "21.5.1.3", beams.least_width(h), b, "length", enlarge="width")
        if math.isfinite(reach := min(end.support_reach for end in demand.ends)):
            yield Requirement("beam_overhang", "21.5.1.4", b, beams.largest_width(reach, h), "length", enlarge="column")


def _flexural_strengths(demand: BeamDemand, profile: BeamProfile) -> np.ndarray:
    """φ Mn: (hogging and sagging, station)."""
    strengths = np.full((2, len(demand.stations)), np.inf)
    for place, pair in faces(profile).items():
        here = demand.within(place)
        own = [[each.strength] for each in pair]
        if demand.beam.tip_side is not None:
            own = [[strength_with(profile, *both, x) for x in demand.lost_depth[here]] for both in (pair, pair[::-1])]
        strengths[:, here] = np.minimum(strengths[:, here], own)
    diagonals = diagonal_strength(demand, profile) * np.abs(demand.stations - demand.beam.clear_length / 2)
    return flexure.PHI * (strengths + diagonals)


def _flexure(demand: BeamDemand, profile: BeamProfile, strengths: np.ndarray) -> Iterator[Requirement]:
    width = profile.spec.width
    for side, rule in enumerate(("hogging", "sagging")):
        yield worst(rule, "10.2", demand.bending[side], strengths[side], "moment")
        for place, pair in faces(profile).items():
            tension, opposite = pair[side], pair[1 - side]
            least = least_steel(profile, tension)
            # A pin that is cast with its support still hogs until it cracks.
            is_over_a_pin = side == 0 and place != "span" and demand.beam.traits.releases[place == "end"]
            if not demand.is_seismic and not is_over_a_pin:
                at_root = demand.bending[side] * to_root(demand.beam, demand.stations)
                needed = max(at_root[:, demand.within(place)].max(), 0.0)
                required = flexure.required_steel(profile.concrete.fc, profile.steel.fy, width, tension.depth, needed)
                least = min(least, 4 / 3 * required)
            yield Requirement("least_steel", "10.5", least, tension.area, "area")
            yield Requirement("compression_steel", "10.3.4", compression_steel(profile, tension), opposite.area, "area")
            if demand.is_seismic and demand.special:
                ratio = tension.area / (width * tension.depth)
                yield Requirement("most_steel", "21.5.2.1", ratio, seismic.BEAM_STEEL_RATIO)
    tightest = min(every_face(profile), key=lambda each: each.gap - beams.clear_gap(each.bars.largest.diameter))
    yield Requirement("clear_gap", "7.6.1", beams.clear_gap(tightest.bars.largest.diameter), tightest.gap, "length")


def _continuity(demand: BeamDemand, profile: BeamProfile) -> Iterator[Requirement]:
    """The steel that runs on: into the supports, and along an edge beam."""
    own = faces(profile)
    held = zip(BEAM_PLACES[::2], demand.ends, demand.beam.supports, strict=True)
    ends = [own[place] for place, end, support in held if end.seat or end.onward or support.kind == "ground"]
    if ends and not demand.hangs:
        least = beams.INTO_SUPPORT * own["span"][1].area
        yield Requirement("bars_into_support", "12.11.1, 7.13.2", least, min(low.area for _, low in ends), "area")
    if ends and demand.beside.is_edge:
        least = beams.CONTINUOUS_TOP * max(top.area for top, _ in ends)
        yield Requirement("integrity_steel", "7.13.2.2", least, min(top.area for top, _ in own.values()), "area")
        yield Requirement("integrity_bars", "7.13.2.2", 2, min(each.bars.count for each in every_face(profile)))


def _hinge_bars(demand: BeamDemand, profile: BeamProfile) -> Iterator[Requirement]:
    if not demand.is_seismic:
        return
    clause, everywhere = "21.5.2" if demand.special else "21.4.4", every_face(profile)
    ends = {side: pair for side, pair in enumerate(hinges(demand, profile)) if demand.hinges_at(side)}
    yield Requirement("bar_count", clause, 2, min(each.bars.count for each in everywhere))
    for side, (top, bottom) in ends.items():
        end = demand.ends[side]
        least = seismic.sagging_share(demand.special) * top.strength
        yield Requirement("sagging_at_face", clause, least, bottom.strength, "moment")
        if demand.special and math.isfinite(end.joint_depth):
            least = seismic.JOINT_BAR_DIAMETERS * max(each.bars.largest.diameter for each in (top, bottom))
            yield Requirement("bars_through_joint", "21.7.2", least, end.joint_depth, "length")
    largest = max(each.strength for pair in ends.values() for each in pair)
    yield Requirement("span_strength", clause, largest / 4, min(each.strength for each in everywhere), "moment")
