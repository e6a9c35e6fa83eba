"""What old detailing takes from a frame, by ASCE 41-17: joints without hoops, short laps and few ties."""

from __future__ import annotations

import dataclasses
import math
from dataclasses import dataclass

import numpy as np

from e030ops.building.layout.members import Beam, Column
from e030ops.building.layout.structure import beams_at_joints
from e030ops.building.profiles import ColumnProfile
from e030ops.building.reinforcement import BeamPlace
from e030ops.building.units import MPA
from e030ops.opensees.mesh import Element
from e030ops.opensees.nonlinear.builder import Builder
from e030ops.opensees.nonlinear.gauges import Gauges
from e030ops.opensees.nonlinear.hinges import Rule
from e030ops.opensees.nonlinear.section_store import Bending
from e030ops.sections import members
from e030ops.sections.curvature import MomentCurvature
from e030ops.sections.fibers import CrossSection, Gauge
from e030ops.sections.laws import UNCONFINED_LIMIT
from e030ops.sections.webs import column_web
from e030ops.standards import asce41
from e030ops.standards.e060 import anchorage

_LEVER = 0.8
"""A beam's lever arm over its depth."""
_NO_HARDENING = 1.02


@dataclass(frozen=True)
class Lap:
    """The foot of a column whose laps are short. It loses its load at `lost_at` times the limit of its gauges."""

    section: CrossSection
    curves: Bending
    gauges: Gauges
    lost_at: float


def lapped(model: Builder, element: Element, column: Column, whole: CrossSection, rule: Rule) -> Lap | None:
    profile, spec, load = column.profile, column.profile.spec, model.compression[element.member]
    if spec.lap is None or element.nodes[0] != column.joints[0]:
        return None
    assert spec.bars and spec.ties
    needed = anchorage.straight_length(profile.concrete.fc, profile.steel.fy, spec.bars.largest.diameter)
    if spec.lap >= needed:
        return None
    section = model.sections.get(_slipping, whole, round(asce41.lap_stress_share(spec.lap / needed), 3))
    curves = model.sections.curve(section, 0.0, load), model.sections.curve(section, math.pi / 2, load)
    plastic, lasting = asce41.lap_rotations(*_tie_ratios(profile), load / (profile.concrete.fc * profile.moments.area))
    length = rule.share * rule.length
    about_z, about_y = (curve.yield_curvature + plastic / length for curve in curves)
    gauges = [("splice", 0.0, sign / about_z, 0.0) for sign in (1, -1)]
    gauges += [("splice", 0.0, 0.0, sign / about_y) for sign in (1, -1)]
    lost_at = max((curves[0].yield_curvature + lasting / length) / about_z, 2.0)
    slips = [
        ("slip", a, b, c) for kind, a, b, c in model.sections.gauges(section, load, plane=False) if kind == "yield"
    ]
    return Lap(section, curves, (*slips, *gauges), lost_at)


def unconfined_limit(profile: ColumnProfile, gauges: Gauges) -> Gauges:
    """Ties too few to hold a core: the column crushes soon after its cover spalls."""
    if _tie_ratios(profile)[0] > asce41.FEW_TIES:
        return ()
    share = UNCONFINED_LIMIT / asce41.UNCONFINED_STRAIN
    return tuple(("crushing", share * a, share * b, share * c) for kind, a, b, c in gauges if kind == "spalling")


def _tie_ratios(profile: ColumnProfile) -> tuple[float, float]:
    """That of the ties, and their ρ fy over that of the bars."""
    spec = profile.spec
    assert spec.bars and spec.ties
    webs = (column_web(profile, axis) for axis in (0, 1))
    ties = min(web.legs * spec.ties.size.area / (web.width * spec.ties.at_ends) for web in webs)
    return ties, ties * profile.tie_steel.fy / (spec.bars.area / profile.moments.area * profile.steel.fy)


def _slipping(section: CrossSection, share: float) -> CrossSection:
    """Bars that slip at a share of their yield stress, and so never harden."""
    rods = tuple(
        dataclasses.replace(rod, law=dataclasses.replace(rod.law, fy=fs, fu=_NO_HARDENING * fs))
        for rod in section.rods
        for fs in [share * rod.law.fy]
    )
    gauges = tuple(Gauge(g.kind, g.shape, share * g.strain) if g.kind == "yield" else g for g in section.gauges)
    return CrossSection(section.regions, rods, gauges)


def within_joint(model: Builder, beam: Beam, joint: int, curves: Bending, hinge_length: float) -> Bending:
    """The curves of a beam's end, held to what a joint without hoops can pass."""
    weak = model.once(
        "weak joints", lambda: {c.joints[-1]: c for c in model.layout.columns if not c.profile.spec.joint_hoops}
    )
    if joint not in weak or weak[joint].wall_angles:
        return curves
    share = _joint_share(model, weak[joint], beam)
    if share >= 1:
        return curves
    first, second = (model.sections.get(_held, curve, round(share, 3), round(hinge_length, 3)) for curve in curves)
    return first, second


def _held(curve: MomentCurvature, share: float, hinge_length: float) -> MomentCurvature:
    moment = min(share * curve.moment.max(), curve.nominal_moment)
    yields = moment / curve.stiffness
    fails = min(
        max(float(np.interp(share * curve.moment.max(), np.maximum.accumulate(curve.moment), curve.curvature)), yields)
        + asce41.JOINT_ROTATION / hinge_length,
        float(curve.curvature[-1]),
    )
    points = np.array([0.0, yields, max(fails, 1.01 * yields)]), np.array([0.0, moment, share * curve.moment.max()])
    return MomentCurvature(
        *points,
        min(curve.first_yield, yields),
        curve.stiffness,
        moment,
        {"slip" if moment < curve.nominal_moment else "yield": yields, "joint": fails},
    )


def _joint_share(model: Builder, column: Column, beam: Beam) -> float:
    """The joint's strength over the shear that its beams bring at their own, along this beam."""
    joint, layout = column.joints[-1], model.layout
    arriving = model.once("arriving", lambda: beams_at_joints(layout))[joint]
    along = [other for other in arriving if abs(np.dot(other.line.direction, beam.line.direction)) > 0.7]
    depth, breadth = column.size_along(beam.line.direction)
    goes_on = any(other.joints[0] == joint for other in layout.columns)
    gamma = asce41.joint_factor(
        is_interior=len(along) > 1, has_transverse=len(arriving) - len(along) > 1, is_knee=not goes_on
    )
    width = min(breadth, min(other.profile.spec.width for other in along) + depth)
    strength = gamma * math.sqrt(model.expected(column).profile.concrete.fc / MPA) * MPA * width * depth
    # (beam, sagging and hogging): the pull of the bars, less the part that the column's shear takes back.
    pulls = np.array([_pulls(model, other, joint, column.height if goes_on else math.inf) for other in along])
    demand = pulls.max() if len(along) == 1 else max(pulls[0, 0] + pulls[1:, 1].sum(), pulls[0, 1] + pulls[1:, 0].sum())
    return strength / float(demand)


def _pulls(model: Builder, beam: Beam, joint: int, storey_height: float) -> list[float]:
    place: BeamPlace = "start" if beam.joints[0] == joint else "end"
    section = model.sections.get(members.beam_section, model.expected(beam).profile, place, math.inf, 0.0)
    per_moment = 1 / (_LEVER * beam.profile.spec.depth) - 1 / storey_height
    return [float(curve.moment.max()) * max(per_moment, 1e-3) for curve in model.sections.both_ways(section, 0.0)]
