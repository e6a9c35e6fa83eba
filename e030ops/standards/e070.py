"""Masonry, E.070 (2006), in kN and m. Article numbers are those of the ministry's edition."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

_KGF_CM2 = 98.0665
SEVERE_R = 3.0
"""The severe earthquake is E.030's with this R. Art. 23."""
MODERATE_SHARE = 0.5
"""The moderate earthquake over the severe one. Art. 23."""
CRACKING_SHARE = 0.55
"""The share of Vm that the moderate earthquake may use. Art. 26.2."""
DRIFT_LIMIT = 1 / 200
SHORTEST_WALL = 1.20
"""Shorter walls do not count as resisting earthquakes. Art. 17."""
LEAST_CONCRETE, LEAST_COLUMN_DEPTH = 175 * _KGF_CM2, 0.15
"""Of confining members. Art. 20."""
MOST_STOREYS, MOST_HEIGHT = 5, 15.0
"""The scope of Art. 27."""
LEAST_BAR, LEAST_TIE, LARGEST_TIE_SPACING = 0.008, 0.006, 0.25
END_TIE_SPACING = 0.10
"""Of the least ties, 1 at 5 and 4 at 10 cm. Art. 27.3."""
HORIZONTAL_RATIO = 0.001
LEAST_COVER = 0.02
"""Under plaster. Art. 11.10."""
LONGEST_DIAPHRAGM = 4.0
"""The ratio of its sides up to which a floor is rigid. Art. 14.2."""
SHARE_TO_CONFINE = 0.10
"""Of the seismic force. Art. 19.2a."""
BEARING_SHARE = 0.375
"""Of f'm, under a point load. Art. 19.1c."""
BENDING_TENSION = 1.5 * _KGF_CM2
"""Allowed in plain masonry. Arts. 29.8 and 31.3."""
ALLOWABLE_SHARE = 0.8
"""Of a seismic force, in a check of allowable stresses. Art. 29.6."""
_FOUR_EDGES = (1.0, 1.2, 1.4, 1.6, 1.8, 2.0, 3.0), (0.0479, 0.0627, 0.0755, 0.0862, 0.0948, 0.1017, 0.118)
_THREE_EDGES = (0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.5, 2.0), (0.060, 0.074, 0.087, 0.097, 0.106, 0.112, 0.128, 0.132)


class StrutStrengths(NamedTuple):
    """The axial forces at which an infill's strut fails."""

    crushing: float
    tension: float
    sliding: float


def perforated_strut_share(opening_ratio: float) -> float:
    """What openings of that share of a panel's area leave of its strut. E.070 gives no rule: this is Al-Chaar's (2002).

    He leaves out a panel with over 60 % of openings. Here it keeps a little, which errs towards more force.
    """
    return max(0.6 * opening_ratio**2 - 1.6 * opening_ratio + 1, 0.01)


def strut_area(length: float, height: float, thickness: float) -> float:
    """A quarter of the panel's diagonal wide. Art. 33.2."""
    return math.hypot(length, height) / 4 * thickness


def strut_strengths(fm: float, length: float, height: float, thickness: float) -> StrutStrengths:
    """Art. 33.4. Friction grows with the strut's slope, so from h / L = 2.5 on the panel cannot slide."""
    section, unlocked = math.hypot(length, height) * thickness, 1 - 0.4 * height / length
    sliding = 4 * _KGF_CM2 * section / unlocked if unlocked > 0 else math.inf
    return StrutStrengths(0.12 * fm * section, 0.85 * _root(fm) * section, sliding)


def slenderness_factor(shear: float, moment: float, length: float) -> float:
    """α = Ve L / Me, between 1/3 and 1. Art. 26.3."""
    return min(max(abs(shear * length / moment), 1 / 3), 1.0) if moment else 1.0


def wall_strength(fm: float, vm: float, unit: str, alpha: float, area: float, gravity: float) -> float:
    """Vm, with `area` = t L and v'm no more than √f'm. Arts. 26.3 and 13.8."""
    factor = 0.35 if unit == "sand_lime" else 0.5
    return factor * min(vm, _root(fm)) * alpha * area + 0.23 * max(gravity, 0.0)


def flange_width(length: float, thickness: float) -> float:
    """How much of a crossing wall acts as a flange, taking that wall as shared with another. Art. 24.6."""
    return min(max(length / 4, 6 * thickness), length / 2)


def least_density(Z: float, U: float, S: float, storeys: int) -> float:
    """Wall section over floor area, in each direction. Art. 19.2b."""
    return Z * U * S * storeys / 56


def least_thickness(clear_height: float, zone: int) -> float:
    """Art. 19.1a."""
    return clear_height / (25 if zone == 1 else 20)


def allowed_axial_stress(fm: float, clear_height: float, thickness: float) -> float:
    """Art. 19.1b."""
    return fm * min(max(0.2 * (1 - (clear_height / (35 * thickness)) ** 2), 0.0), 0.15)


def largest_column_spacing(storey_height: float) -> float:
    """Between the centres of confining columns. Art. 20.1b."""
    return min(2 * storey_height, 5.0)


def is_within_scope(storeys: int, height: float) -> bool:
    """Art. 27a."""
    return storeys <= MOST_STOREYS and height <= MOST_HEIGHT + 1e-9


def bearing_length(width: float, thickness: float, room: tuple[float, float]) -> float:
    """Under a load of that width, with `room` from its centre to each end of the wall. Art. 19.1c."""
    return sum(min(width / 2 + 2 * thickness, max(side, 0.0)) for side in room)


def wall_load(Z: float, U: float, is_outer: bool, weight: float) -> float:
    """w on a bearing wall of that weight per area, plaster included. Art. 29.6.

    C1 is on the scale of E.030-2003, for which the formula was written.
    """
    return ALLOWABLE_SHARE * Z * U * (1.3 if is_outer else 0.9) * weight


def panel_moment(w: float, length: float, height: float, *, free_top: bool = False) -> float:
    """Ms per metre of a panel braced on four edges, or on three. Art. 29.7 and Table 12.

    Below the table's range, a low panel with a free top has no more than a cantilever's moment.
    """
    if free_top:
        return w * min(float(np.interp(height / length, *_THREE_EDGES, right=0.133)) * length**2, 0.5 * height**2)
    a, b = sorted((length, height))
    return w * float(np.interp(b / a, *_FOUR_EDGES, right=0.125)) * a**2


def bending_stress(moment: float, thickness: float) -> float:
    """fm, for a moment per metre. Arts. 30.6 and 31.3."""
    return 6 * moment / thickness**2


def out_of_plane_usage(fa: float, fm: float, strength: float, clear_height: float, thickness: float) -> float:
    """The worst ratio of Art. 30.7, for f'm as `strength`. A barely loaded wall counts as a partition (Art. 30.1)."""
    if fa <= 0.01 * strength:
        return fm / BENDING_TENSION
    Fa = 0.2 * strength * max(1 - (clear_height / (35 * thickness)) ** 2, 1e-3)
    return max((fa + fm) / (0.25 * strength), (fm - fa) / BENDING_TENSION, (fa / Fa + fm / (0.4 * strength)) / 1.33)


class ColumnForces(NamedTuple):
    shear: float
    tension: float
    compression: float


def amplification(Vm1: float, Ve1: float) -> float:
    """From the moderate earthquake to the forces that crack the first storey. Art. 27c."""
    return min(max(Vm1 / max(Ve1, 1e-9), 2.0), 3.0)


def panel_length(longest_panel: float, L: float, Nc: int) -> float:
    """Lm. Table 11."""
    return L if Nc <= 2 else max(longest_panel, L / 2)


def cracked_column(Vm: float, Mu: float, h: float, L: float, Lm: float, Nc: int, Pc: float, end: bool) -> ColumnForces:
    """Table 11."""
    shear, F = Vm * Lm / (L * (Nc + 1)), max(Mu - Vm * h / 2, 0.0) / L
    if end:
        return ColumnForces(1.5 * shear, max(F - Pc, 0.0), Pc + F)
    return ColumnForces(shear, max(Vm * h / L - Pc, 0.0), max(Pc - Vm * h / (2 * L), 0.0))


def uncracked_column(Mu: float, L: float, Pc: float, end: bool) -> ColumnForces:
    """An interior column needs only the least steel. Art. 27.4."""
    return ColumnForces(0.0, max(Mu / L - Pc, 0.0), Pc + Mu / L) if end else ColumnForces(0.0, 0.0, 0.0)


def column_area(Vc: float, fc: float, thickness: float) -> float:
    """For shear friction, and at least 15 t in cm². Art. 27.3a.1."""
    return max(Vc / (0.2 * fc * 0.85), LEAST_COLUMN_DEPTH * thickness)


def core_area(C: float, As: float, fc: float, fy: float, has_crossing_wall: bool) -> float:
    """An, with closed ties. Only crossing walls on both sides count. Arts. 27.3a.1 and 4."""
    return max(As + (C / 0.7 - As * fy) / (0.85 * (1.0 if has_crossing_wall else 0.8) * fc), 0.0)


def least_steel(fc: float, fy: float, area: float) -> float:
    """Of a confining column or a tie beam, and no less than four 8 mm bars. Art. 27.3."""
    return max(0.1 * fc * area / fy, math.pi * LEAST_BAR**2)


def column_steel(forces: ColumnForces, fy: float, cracked: bool) -> float:
    """With joints that are not roughened. Arts. 27.3a.2 and 27.4a."""
    return (forces.shear / 0.8 + forces.tension) / ((0.85 if cracked else 0.9) * fy)


def tie_spacing(Av: float, fy: float, fc: float, tn: float, Ac: float, An: float, d: float) -> float:
    """At the ends of a column of a cracked wall. Art. 27.3a.3."""
    return min(Av * fy / (tn * fc * max(0.3 * (Ac / An - 1), 0.12)), max(d / 4, 0.05), 0.10)


def confined_length(d: float) -> float:
    """Art. 27.3a.3."""
    return max(0.45, 1.5 * d)


def tie_beam_tension(V: float, Lm: float, L: float) -> float:
    """V is Vm if the wall cracks, and otherwise Vu. Arts. 27.3b and 27.4d."""
    return V * Lm / (2 * L)


def tie_beam_steel(tension: float, fc: float, fy: float, area: float) -> float:
    """Arts. 27.3b and 27.4d."""
    return max(tension / (0.9 * fy), least_steel(fc, fy, area))


def needs_horizontal_steel(Vu: float, Vm: float, stress: float, fm: float, storeys_above_base: int) -> bool:
    """`storeys_above_base` is the building's count for a first-storey wall, and 0 for any other. Art. 27.1."""
    return Vu >= Vm * (1 - 1e-9) or stress >= 0.05 * fm or storeys_above_base > 3


def _root(fm: float) -> float:
    """√f'm in kgf/cm², as a stress in kPa."""
    return math.sqrt(fm / _KGF_CM2) * _KGF_CM2
