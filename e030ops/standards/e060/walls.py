"""Walls and coupling beams, E.060 11.10, 14, 21.9 and 21.10. hm is a wall's total height and lm its length."""

from __future__ import annotations

from e030ops.standards.e060.shear import KGF_CM2, PHI, root

UNTIED_RATIO = 0.01
"""The most vertical steel that may go without ties. 21.9.4.4 and 21.10."""
LEAST_RATIO = 0.0025
"""Each way, in a web whose shear is not low. 11.10.10."""
OPENING_BARS = 398e-6
"""The area of the two 5/8 bars that go round every door and window. 14.10.3."""
YIELDING_ANCHORAGE = 1.25
"""On the development length of a wall's bars where they may yield. 21.9.4.5 c."""
RETAINING_THICKNESS = 0.20
"""Of an outer wall in a basement. 21.9.3.4 and 14.5.3.2."""
CONFINED_THICKNESS = 0.15
"""21.9.7.2."""
CONFINED_STRESS, RELEASED_STRESS = 0.20, 0.15
"""Of f'c: the elastic stress over which an end is confined, and that under which this may stop. 21.9.7.5."""
PAST_FLANGE = 0.30
"""How far a confined boundary reaches into the web from a flange. 21.9.7.6 b."""
LEG_SPACING = 0.35
"""Between the legs of an end's ties. 21.9.7.6 c, 21.9.7.7 a and 21.6.4.3."""
MESH_FY = 420e3
"""The most that welded mesh counts for. 21.10.2.3."""


def least_thickness(unsupported_height: float, limited_ductility: bool) -> float:
    """21.9.3.2."""
    return max(unsupported_height / 25, 0.10 if limited_ductility else 0.15)


def flange_reach(thickness: float, hm: float) -> float:
    """From a web's axis, the widest flange that counts on each side. 21.9.6.3."""
    return thickness / 2 + 0.10 * hm


def low_shear(fc: float, web_area: float) -> float:
    """The Vu below which less web steel will do. 11.10.7."""
    return 0.27 * root(fc) * web_area


def least_ratios(fc: float, web_area: float, Vu: float, aspect: float, rho_shear: float) -> tuple[float, float]:
    """Horizontal and vertical, given the horizontal ratio that shear needs. 11.10.7, 11.10.10 and 21.9.5.2."""
    if Vu < low_shear(fc, web_area):
        return 0.0020, 0.0020 if is_squat(aspect) else 0.0015
    rho_h = max(rho_shear, 0.0025)
    return 0.0025, rho_h if is_squat(aspect) else max(0.0025 + 0.5 * (2.5 - aspect) * (rho_h - 0.0025), 0.0025)


def is_squat(aspect: float) -> bool:
    """Its web then has no less vertical steel than the horizontal steel that is placed. 21.9.5.2."""
    return aspect <= 2


def horizontal_ratio(Vu: float, Vc: float, web_area: float, fy: float) -> float:
    """What shear needs. 11.10.10."""
    return max(Vu / PHI - Vc, 0.0) / (web_area * fy)


def largest_shear(fc: float, web_area: float) -> float:
    """The cap on Vn, of a wall or a coupling beam. 11.10.4 and 21.9.9.3."""
    return 2.6 * root(fc) * web_area


def largest_spacing(thickness: float) -> float:
    return min(3 * thickness, 0.40)


def needs_two_curtains(fc: float, thickness: float, web_area: float, Vu: float, limited_ductility: bool) -> bool:
    """21.9.4.3."""
    return thickness >= 0.20 - 1e-9 or not limited_ductility and Vu > 0.53 * root(fc) * web_area


def capacity_shear(Vua: float, Mn: float, Mua: float, R: float) -> float:
    """21.9.5.3, and never less than the analysis gives."""
    return Vua * max(min(Mn / max(Mua, 1e-9), R), 1.0)


def capacity_height(lm: float, Mu: float, Vu: float, two_storeys: float) -> float:
    """The height over which capacity shear applies; with `two_storeys` 0, that of a confined boundary."""
    return max(lm, Mu / (4 * max(Vu, 1e-9)), two_storeys)


def boundary_trigger(lm: float, du: float, hm: float) -> float:
    """The neutral axis depth from which a boundary must be confined. 21.9.7.4."""
    return lm / (600 * max(du / hm, 0.005))


def boundary_length(c: float, lm: float) -> float:
    """21.9.7.6."""
    return max(c - 0.1 * lm, c / 2)


def boundary_tie_spacing(db: float, dh: float, least_side: float, confined: bool) -> float:
    """For the smallest bar and the tie's diameter. 21.9.7.6 e; otherwise 21.9.7.7 a with 7.10.5.2."""
    return min(10 * db if confined else min(16 * db, 48 * dh), least_side, 0.25)


def least_boundary_tie(largest_bar: float, confined: bool) -> float:
    """A diameter. 21.9.7.6 d; otherwise that of any seismic hoop, 21.9.7.7 a with 21.1."""
    return 0.008 if not confined or largest_bar <= 0.016 else 0.0095 if largest_bar <= 0.0255 else 0.0127


def supporting_legs(rows: int, clear_gap: float) -> int:
    """A leg at every other row of bars, or at each one where they are over 0.15 m apart. 7.10.5.3."""
    return rows // 2 + 1 if clear_gap <= 0.15 + 1e-9 else rows


def strip_reach(bearing_width: float, thickness: float) -> float:
    """How much wall counts on each side of a concentrated load's axis. 21.9.3.5 and 14.2.5."""
    return bearing_width / 2 + 2 * thickness


def bearing_strength(fc: float, area: float, height: float, thickness: float) -> float:
    """φ Pn by the empirical method, of a wall that is braced at both ends and restrained at one. 14.5.2."""
    return 0.55 * 0.70 * fc * area * max(1 - (0.8 * height / (32 * thickness)) ** 2, 0.0)


def soil_cover(largest_bar: float) -> float:
    """On a face in contact with soil. 7.7.1 b and 21.9.7.3."""
    return 0.04 if largest_bar <= 0.016 else 0.05


def lowest_mesh(storeys: int, height: float) -> float:
    """The height in a building from which the web of a limited-ductility wall may be of welded mesh. 21.10.2.2."""
    return 0.0 if storeys <= 3 else height / 3


def sliding_strength(fc: float, area: float, Nu: float, vertical_force: float, mu: float = 1.0) -> float:
    """Vn of a construction joint, roughened by default. `vertical_force` is Av fy. 21.9.8 and 11.7.5."""
    return min(mu * (Nu + vertical_force), min(0.2 * fc, 55 * KGF_CM2) * area)


def needs_diagonals(fc: float, area: float, span_over_depth: float, Vu: float) -> bool:
    """21.9.9.2."""
    return span_over_depth < 2 and Vu > shear_without_diagonals(fc, area)


def shear_without_diagonals(fc: float, area: float) -> float:
    """The most Vu in a short coupling beam that has none. 21.9.9.3."""
    return 1.04 * root(fc) * area
