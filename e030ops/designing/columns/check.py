"""A column's section and bars against E.060."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterator, Mapping

import numpy as np

from e030ops.building import reinforcement
from e030ops.building.layout.members import Column
from e030ops.building.profiles import ColumnProfile
from e030ops.designing.columns.demands import ColumnDemand
from e030ops.designing.columns.joints import (
    Reinforced,
    is_weak,
    joint_shear,
    strong_between,
    strong_column,
    through_floor,
)
from e030ops.designing.columns.section import inertia, least_side, sides, surface
from e030ops.designing.columns.ties import check_ties, shear_across_wall
from e030ops.designing.requirements import Requirement, least_cover, seismic_materials, worst
from e030ops.standards.e060 import anchorage, axial


def check_column(own: Reinforced, columns: Mapping[Column, Reinforced]) -> list[Requirement]:
    """`columns` has the column's neighbours, which share its joints."""
    demand, profile = own.demand, own.profile
    if not demand.is_frame:
        return [*interaction(demand, profile), *shear_across_wall(demand, profile)]
    return [
        *_proportions(demand, profile),
        *check_bars(demand, profile),
        *check_ties(demand, profile, full_height=is_weak(own, columns)),
        *strong_column(own, columns),
        *strong_between(demand, profile),
        *joint_shear(demand, profile),
    ]


def as_built(profile: ColumnProfile) -> Iterator[Requirement]:
    """The details that only the description of an existing column gives."""
    spec = profile.spec
    assert spec.bars is not None
    if not spec.joint_hoops:
        yield Requirement("bare_joint", "7.9.2", 1.0, 0.0)
    if spec.lap is not None:
        length = anchorage.straight_length(profile.concrete.fc, profile.steel.fy, spec.bars.largest.diameter)
        yield Requirement("lap_length", "12.17", anchorage.CLASS_B_LAP * length, spec.lap, "length")


def _proportions(demand: ColumnDemand, profile: ColumnProfile) -> Iterator[Requirement]:
    yield from seismic_materials(profile, demand.least_fc)
    yield least_cover(profile.spec.cover)
    if demand.is_special:
        least = max(0.25, float(sides(profile).max()) / 4) if profile.spec.is_rectangle else 0.25
        yield Requirement("width", "21.6.1", least, least_side(profile), "length", enlarge="section")
    if demand.axes:
        yield Requirement("sway", "10.13.4.2", demand.sway, axial.LARGEST_SWAY_MAGNIFIER, enlarge="storey")
        most = axial.LARGEST_GRAVITY_STABILITY
        yield Requirement("gravity_stability", "10.13.6", demand.stability, most, enlarge="storey")
    if axes := _buckling_axes(demand):
        slenderness = max(_slenderness(demand, profile, axis) for axis in axes)
        yield Requirement("slenderness", "10.11.5", slenderness, axial.LARGEST_SLENDERNESS, enlarge="section")


def _buckling_axes(demand: ColumnDemand) -> list[int]:
    return [axis for axis in demand.axes if axis not in demand.held]


def _slenderness(demand: ColumnDemand, profile: ColumnProfile, axis: int) -> float:
    return demand.heights.unbraced[axis] / math.sqrt(inertia(profile, axis) / profile.moments.area)


@functools.lru_cache(maxsize=4096)
def design_forces(demand: ColumnDemand) -> np.ndarray:
    """(combination, sign, station, force), magnified where the column is slender.

    Its panel braces a confining column that is in no frame (E.070 Art. 27.3a).
    """
    assert demand.forces is not None
    profile, forces = demand.column.profile, demand.forces.every_sign.copy()
    Pu = np.maximum(forces[..., 0], 0)
    for axis in _buckling_axes(demand) if demand.is_frame else ():
        if axial.is_slender(_slenderness(demand, profile, axis), demand.end_ratios[axis]):
            sustained = float(np.clip(1.4 * demand.forces.dead[0, 0] / max(demand.forces.gravity[0, 0, 0], 1e-9), 0, 1))
            stiffness = profile.concrete.modulus * inertia(profile, axis)
            factor = axial.braced_magnifier(
                Pu, stiffness, demand.heights.unbraced[axis], demand.end_ratios[axis], sustained
            )
            moments = forces[..., 1 + axis]
            least = Pu * axial.least_eccentricity(float(sides(profile)[axis]))
            forces[..., 1 + axis] = factor * np.copysign(np.maximum(np.abs(moments), least), moments)
    return forces


def check_bars(demand: ColumnDemand, profile: ColumnProfile) -> Iterator[Requirement]:
    bars = profile.spec.bars
    assert bars is not None
    ratio = bars.area / profile.moments.area
    yield Requirement("least_steel", "10.9.1", axial.STEEL_RATIOS[0] * profile.moments.area, bars.area, "area")
    yield Requirement("most_steel", "10.9.1", ratio, axial.STEEL_RATIOS[1])
    yield Requirement("bar_count", "10.9.2", 6 if profile.spec.spiral else 4, bars.count)
    gap = axial.least_clear_spacing(bars.largest.diameter)
    yield Requirement("bar_spacing", "7.6.3", gap, _clear_spacing(profile), "length")
    yield from interaction(demand, profile)
    yield from through_floor(demand, profile)


def interaction(demand: ColumnDemand, profile: ColumnProfile) -> Iterator[Requirement]:
    if demand.forces is not None:
        yield worst("interaction", "10.2, 10.3.6", surface(profile).usage(design_forces(demand)), 1.0, "number")


@functools.lru_cache(maxsize=64)
def _clear_spacing(profile: ColumnProfile) -> float:
    return reinforcement.clear_spacing(profile.bars)
