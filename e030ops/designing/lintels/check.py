"""A lintel's bars against E.060: as a piece of wall where that has one curtain, and otherwise as a coupling beam."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from e030ops.building import outlines, reinforcement
from e030ops.building.profiles import BeamProfile
from e030ops.building.reinforcement import BEAM_PLACES, BeamPlace
from e030ops.designing.beams.check import check_beam
from e030ops.designing.beams.demands import axis_of
from e030ops.designing.beams.faces import cracking_moment, every_face, faces, inset
from e030ops.designing.beams.service import check_deflection
from e030ops.designing.lintels.demands import LintelDemand
from e030ops.designing.requirements import Requirement, least_cover, seismic_materials, worst
from e030ops.sections.fibers import Rod
from e030ops.sections.interaction import Interaction
from e030ops.sections.laws import Park
from e030ops.standards.e060 import anchorage, beams, flexure, materials, seismic, shear, walls

_SHALLOW = 0.60


def check_lintel(demand: LintelDemand, profile: BeamProfile) -> list[Requirement]:
    if demand.is_one_curtain:
        own = [*_as_wall(demand, profile), *check_bending(demand, profile), *check_shear(demand, profile)]
    else:
        own = [each for each in check_beam(demand.forces, profile) if each.rule not in ("coupling_width", "cover")]
    # 21.9.9.1 lets an analysis stand for the width, which is the wall's.
    width, least = profile.spec.width, beams.least_width(profile.spec.depth)
    return [
        *own,
        least_cover(profile.spec.cover, materials.PLATE_COVER),
        *check_distributed(demand, profile),
        check_edges(profile),
        Requirement("lintel_width", "21.9.9.1", least, width, "length", enlarge="width", advisory=True),
    ]


def check_edges(profile: BeamProfile) -> Requirement:
    """The bars that go round the openings under it and over it. In a shallow lintel, both faces lie at each."""
    areas = [[each.area for each in pair] for pair in faces(profile).values()]
    placed = min(map(sum if profile.spec.depth <= _SHALLOW + 1e-9 else min, areas))
    return Requirement("opening_bars", "14.10.3", walls.OPENING_BARS, placed, "area")


def _as_wall(demand: LintelDemand, profile: BeamProfile) -> Iterator[Requirement]:
    spec, forces, fc = profile.spec, demand.forces, profile.concrete.fc
    yield from seismic_materials(profile, forces.least_fc)
    yield Requirement(
        "lateral_support", "10.4.1", forces.unbraced, beams.BRACE_WIDTHS * spec.width, "length", enlarge="width"
    )
    most = beams.LARGEST_COMPRESSION * fc * profile.area
    yield Requirement("beam_compression", "21.4.2", max(forces.compression, 0.0), most, "force", enlarge="section")
    if forces.torque is not None:
        # Only hoops resist torsion.
        yield Requirement("lintel_torsion", "11.6.4.1", 2, spec.legs, enlarge="width")
    if demand.is_short and not spec.diagonal:
        most = walls.shear_without_diagonals(fc, profile.area)
        yield replace(worst("lintel_diagonals", "21.9.9.3", forces.shears(), most, "force"), enlarge="concrete")
    else:
        yield from check_deflection(forces, profile)
    yield from check_hooks(demand, profile)


def check_hooks(demand: LintelDemand, profile: BeamProfile) -> Iterator[Requirement]:
    """Of one curtain, for the bars that stop in a pier."""
    for place, end in zip(BEAM_PLACES[::2], demand.forces.ends, strict=True):
        stopping = [own for own, is_hooked in zip(faces(profile)[place], end.hooked, strict=True) if is_hooked]
        if end.seat and stopping:
            db = max(own.bars.largest.diameter for own in stopping)
            hook = walls.YIELDING_ANCHORAGE * anchorage.hook_length(profile.concrete.fc, profile.steel.fy, db)
            yield Requirement(
                "hook_in_wall", "12.5, 21.9.4.5", hook, max(end.seat.depth - end.seat.cover, 0.0), "length"
            )


@functools.lru_cache(maxsize=256)
def _strengths(profile: BeamProfile, place: BeamPlace) -> tuple[float, float]:
    """Mn, hogging and sagging, with the bars of the web as in a wall. 21.9.6.1."""
    spec, law = profile.spec, Park.of(profile.steel)
    bars = reinforcement.beam_bars(spec, place) + reinforcement.curtain_bars(spec)
    rods = [Rod(bar.x, bar.y, bar.size.area, bar.size.diameter, law) for bar in bars]
    section = Interaction([(outlines.rectangle(spec.width, spec.depth), profile.concrete.fc)], rods)
    return float(section.plane(-math.pi / 2, 0.0)[0]), float(section.plane(math.pi / 2, 0.0)[0])


def check_bending(demand: LintelDemand, profile: BeamProfile) -> Iterator[Requirement]:
    """Of one curtain."""
    forces = demand.forces
    for side, rule in enumerate(("hogging", "sagging")):
        found = [
            worst(
                rule,
                "10.2",
                forces.bending[side][:, forces.within(place)],
                flexure.PHI * _strengths(profile, place)[side],
                "moment",
            )
            for place in BEAM_PLACES
        ]
        yield max(found, key=lambda each: each.ratio)
    if forces.bending.max() > cracking_moment(profile):
        least = flexure.PHI * min(min(_strengths(profile, place)) for place in BEAM_PLACES)
        yield Requirement("cracking_moment", "21.9.6.5", cracking_moment(profile), least, "moment")


def design_shear(demand: LintelDemand, profile: BeamProfile) -> np.ndarray:
    """By combination, with hinges at both faces: as any coupling beam's, but with the strength that its web adds."""
    forces, start, end = demand.forces, _strengths(profile, "start"), _strengths(profile, "end")
    moments = seismic.overstrength(forces.special) * max(start[0] + end[1], start[1] + end[0])
    hinged = moments / demand.beam.clear_length + np.abs(forces.simple_shear).max()
    if not (forces.special or forces.must_yield):
        hinged = min(hinged, forces.shears(seismic.AMPLIFIED_QUAKE)[1:].max())
    Vu, row = forces.shears().max(axis=1), 1 + axis_of(demand.beam)
    Vu[row] = max(Vu[row], hinged)
    return Vu


def check_shear(demand: LintelDemand, profile: BeamProfile) -> Iterator[Requirement]:
    """Of one curtain: as a wall on its side. A slender one counts only its effective depth, as a beam does."""
    spec, fc, ties = profile.spec, profile.concrete.fc, profile.spec.ties
    assert ties is not None
    Vu, ratio = design_shear(demand, profile), spec.legs * ties.size.area / (ties.widest * spec.width)
    if demand.is_short:
        web, ratio = profile.area, min(ratio, _side_ratio(profile))
    else:
        d = min(each.depth for each in every_face(profile))
        web = spec.width * d
        yield Requirement("tie_spacing", "11.5.5", ties.widest, d / 2, "length")
    steel = web * ratio * min(profile.tie_steel.fy, shear.LARGEST_FY)
    Vn, most = shear.wall_concrete_strength(fc, web, demand.aspect) + steel, walls.largest_shear(fc, profile.area)
    yield worst("shear", "11.10", np.minimum(Vu, shear.PHI * most), shear.PHI * Vn, "force")
    yield Requirement("web_crushing", "21.9.9.4", float(Vu.max()), shear.PHI * most, "force", enlarge="section")


def side_pitch(profile: BeamProfile) -> float:
    """Between the side bars, and from them to the outermost ones."""
    spec = profile.spec
    return (spec.depth - 2 * inset(profile)) / ((spec.side.count if spec.side else 0) + 1)


def _side_ratio(profile: BeamProfile) -> float:
    spec, side = profile.spec, profile.spec.side
    return min(spec.legs, 2) * side.area / side.count / (side_pitch(profile) * spec.width) if side else 0.0


def check_distributed(demand: LintelDemand, profile: BeamProfile) -> Iterator[Requirement]:
    """A wall's least steel both ways. A lintel no deeper than that spacing has its edge bars for horizontal ones."""
    spec, ties = profile.spec, profile.spec.ties
    assert ties is not None
    if not (demand.is_short or demand.is_one_curtain):
        return
    widest = walls.largest_spacing(spec.width)
    yield Requirement(
        "vertical_steel", "11.10.10", walls.LEAST_RATIO, spec.legs * ties.size.area / (ties.widest * spec.width)
    )
    yield Requirement("bar_spacing", "11.10.10", max(ties.widest, side_pitch(profile)), widest, "length")
    if demand.is_short:
        yield Requirement("horizontal_steel", "11.10.10", walls.LEAST_RATIO, _side_ratio(profile))
