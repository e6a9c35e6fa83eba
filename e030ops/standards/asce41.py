"""ASCE 41-17, chapter 10: acceptable plastic rotations of concrete members, in radians, for nonlinear procedures.

A shear stress is V / (b d √f'c) in MPa, where the tables' 3, 4 and 6 in psi become 0.25, 0.33 and 0.5.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

EDITION = "ASCE 41-17"
_MPA = 1e3


class RotationLimits(NamedTuple):
    """Immediate occupancy, life safety and collapse prevention, and the table that gives them."""

    io: float
    ls: float
    cp: float
    table: str


Row = tuple[float, float, float]
# By good detailing or poor; then low and high steel or axial load; then low and high shear.
_BEAMS = {
    True: (((0.010, 0.025, 0.05), (0.005, 0.02, 0.04)), ((0.005, 0.02, 0.03), (0.005, 0.015, 0.02))),
    False: (((0.005, 0.02, 0.03), (0.0015, 0.01, 0.015)), ((0.005, 0.01, 0.015), (0.0015, 0.005, 0.01))),
}
_WALLS = {
    True: (((0.005, 0.015, 0.020), (0.004, 0.010, 0.015)), ((0.003, 0.009, 0.012), (0.0015, 0.005, 0.010))),
    False: (((0.002, 0.008, 0.015), (0.002, 0.006, 0.010)), ((0.001, 0.003, 0.005), (0.001, 0.002, 0.004))),
}
_COUPLING_BEAMS = {
    True: ((0.010, 0.025, 0.050), (0.005, 0.020, 0.040)),
    False: ((0.006, 0.020, 0.035), (0.005, 0.010, 0.025)),
}
DIAGONAL_COUPLING_BEAM = RotationLimits(0.006, 0.030, 0.050, "10-19")
_FEWEST_TIES, _MOST_TIES = 0.0005, 0.0175


def _between(value: float, ends: tuple[float, float], low: Row, high: Row) -> Row:
    io, ls, cp = (float(np.interp(value, ends, pair)) for pair in zip(low, high, strict=True))
    return io, ls, cp


def beam(steel_ratio: float, shear_stress: float, *, conforming: bool) -> RotationLimits:
    """Controlled by flexure. `steel_ratio` is (ρ - ρ') / ρbal."""
    rows = (_between(shear_stress, (0.25, 0.5), *pair) for pair in _BEAMS[conforming])
    return RotationLimits(*_between(steel_ratio, (0.0, 0.5), *rows), "10-7")


def coupling_beam(shear_stress: float, *, conforming: bool) -> RotationLimits:
    """Controlled by flexure, with no diagonal bars."""
    return RotationLimits(*_between(shear_stress, (0.25, 0.5), *_COUPLING_BEAMS[conforming]), "10-19")


def wall(axial_ratio: float, shear_stress: float, *, confined: bool) -> RotationLimits:
    """Controlled by flexure. `axial_ratio` is ((As - A's) fy + P) / (tw lw f'c)."""
    rows = (_between(shear_stress, (0.33, 0.5), *pair) for pair in _WALLS[confined])
    return RotationLimits(*_between(axial_ratio, (0.1, 0.25), *rows), "10-19")


def column_rotation(axial_ratio: float, tie_ratio: float, shear_ratio: float) -> float:
    """The plastic rotation a, at which a column starts to lose strength. The arguments are `column`'s. Table 10-8."""
    return max(0.042 - 0.043 * axial_ratio + 0.63 * min(tie_ratio, _MOST_TIES) - 0.023 * max(shear_ratio, 0.2), 0.0)


def column(axial_ratio: float, tie_ratio: float, shear_ratio: float, fc_over_fyt: float) -> RotationLimits:
    """Not controlled by splices. `axial_ratio` is N / (Ag f'c), and `shear_ratio` the shear at flexural yield over
    the shear strength. With too few ties the equations do not hold, and no plastic rotation is accepted."""
    if tie_ratio < _FEWEST_TIES:
        return RotationLimits(0.0, 0.0, 0.0, "10-8")
    ties = min(tie_ratio, _MOST_TIES)
    load = max(axial_ratio, 0.1)
    b = 0.5 / (5 + min(load, 0.5) / 0.8 / ties * fc_over_fyt) - 0.01
    b = max(b * float(np.interp(load, (0.5, 0.7), (1.0, 0.0))), column_rotation(load, tie_ratio, shear_ratio))
    io = min(0.15 * column_rotation(max(axial_ratio, 0.0), tie_ratio, shear_ratio), 0.005)
    return RotationLimits(io, 0.5 * b, 0.7 * b, "10-8")


def hoops_conform(spacing: float, d: float, hoop_strength: float, shear: float) -> bool:
    return spacing <= d / 3 * (1 + 1e-9) and hoop_strength >= 0.75 * shear


def boundary_is_confined(core_tie_ratio: float, fc_over_fyt: float, spacing: float, bar_diameter: float) -> bool:
    """Three quarters of ACI 318's Ash / (s bc) = 0.09 f'c / fyt, within eight bar diameters."""
    return core_tie_ratio >= 0.75 * 0.09 * fc_over_fyt and spacing <= 8 * bar_diameter * (1 + 1e-9)


FEW_TIES = 0.002
"""The tie ratio below which a column is never classed as flexural. ASCE 41-13 Table 10-11."""
UNCONFINED_STRAIN = 0.005
"""The most that concrete without confinement may be compressed. 10.3.3.1."""
JOINT_ROTATION = 0.005
"""The plastic rotation at which a joint without hoops starts to lose strength. Table 10-11."""


def joint_factor(*, is_interior: bool, has_transverse: bool, is_knee: bool) -> float:
    """Times √f'c in MPa, the shear stress that a joint without hoops bears. Table 10-12, whose values are for psi."""
    return 0.083 * (4 if is_knee else (10 if is_interior else 6) + 2 * has_transverse)


def lap_stress_share(length_share: float) -> float:
    """Of fy, that a bar reaches when its lap is this share of its development length. Eq. 10-1a."""
    return min(1.25 * length_share ** (2 / 3), 1.0)


def lap_rotations(tie_ratio: float, tie_share: float, axial_ratio: float) -> tuple[float, float]:
    """The plastic rotations a and b of a column with short laps. `tie_share` is ρt fyt over ρl fy. Table 10-8."""
    a = min(tie_share / 8, 0.025)
    return a, min(max(0.012 - 0.085 * axial_ratio + 12 * min(tie_ratio, 0.0075), a), 0.06)


def crossing_share(spacing: float, d: float) -> float:
    """Ties as far apart as the section is deep may miss the crack altogether."""
    return float(np.interp(spacing / d, (0.75, 1.0), (1.0, 0.0)))


def column_shear(
    fc: float, area: float, d: float, shear_span: float, ties: tuple[float, float], compression: float
) -> float:
    """Eq. 10-3 before any yielding, in kN and m, with `ties` of strength Av fy at a spacing."""
    force, spacing = ties
    tension = 0.5 * math.sqrt(fc / _MPA) * _MPA * area
    concrete = 0.8 * tension / float(np.clip(shear_span / d, 2, 4)) * math.sqrt(1 + max(compression, 0.0) / tension)
    return force * d / spacing * crossing_share(spacing, d) + concrete
