"""Slabs, E.060 8.11, 9.6 and 9.7. Ribs are those of the usual aligerado, whose weight E.020 tabulates."""

from __future__ import annotations

import math

from e030ops.standards.e060 import flexure, shear

RIB_WIDTH, RIB_SPACING, TOPPING = 0.10, 0.40, 0.05
DEAD, LIVE = 1.4, 1.7
CREEP = 2.0
"""λΔ after five years, with no compression steel. 9.6.2.5."""
LIVE_LIMIT, TOTAL_LIMIT, PARTITION_LIMIT = 1 / 360, 1 / 240, 1 / 480
"""Deflection over span. Table 9.2."""
LARGEST_CRACK_PARAMETER = 26e3
"""kN/m. 9.9.3."""
DEEPEST_RIB = 3.5 * RIB_WIDTH
"""Under the topping. 8.11.2."""
THINNEST_DIAPHRAGM = 0.05
"""21.11.4."""
COVER, CLEAR_GAP = 0.02, 0.025
"""7.7.1, and between layers of bars, 7.6.2."""
THINNEST_BAR = 0.008


def thickest_bar(thickness: float) -> float:
    """The diameter that leaves room for two meshes."""
    return (thickness - 2 * COVER - CLEAR_GAP) / 4 + 1e-9


def shrinkage_ratio(fy: float) -> float:
    """Of deformed bars, on the gross section. It is also the least flexural steel of a solid slab. 9.7.2."""
    return 0.0018 if fy >= 4199 * shear.KGF_CM2 else 0.0020


def largest_spacing(thickness: float, two_way: bool = False) -> float:
    return min((2 if two_way else 3) * thickness, 0.40)


def shear_strength(fc: float, bw: float, d: float, ribbed: bool = False) -> float:
    """φ Vc. 11.3.1.1 and 8.11.8."""
    return (1.1 if ribbed else 1.0) * shear.PHI * shear.concrete_strength(fc, bw, d)


def bending_strength(fc: float, fy: float, b: float, d: float, As: float) -> float:
    """φ Mn, counting no steel beyond the maximum ratio."""
    return flexure.PHI * flexure.moment_strength(fc, fy, b, d, min(As, flexure.max_steel_ratio(fc, fy) * b * d))


def gross_section(b: float, bw: float, h: float) -> tuple[float, float]:
    """Ig of a rib with its topping, or of a rectangle, and the depth of its centroid."""
    topping = min(TOPPING, h)
    centre = ((b - bw) * topping**2 + bw * h**2) / 2 / ((b - bw) * topping + bw * h)
    return ((b - bw) * topping**3 + bw * h**3) / 3 - ((b - bw) * topping + bw * h) * centre**2, centre


def cracked_inertia(b: float, bw: float, d: float, nAs: float) -> float:
    """Of the transformed section, with a width b over the topping's depth and bw below it. 9.6.2.3."""
    c = (math.sqrt(nAs**2 + 2 * b * nAs * d) - nAs) / b
    if c > TOPPING:
        wings = (b - bw) * TOPPING
        c = (math.sqrt((nAs + wings) ** 2 + bw * (2 * nAs * d + wings * TOPPING)) - nAs - wings) / bw
    return (b * c**3 - (b - bw) * max(c - TOPPING, 0.0) ** 3) / 3 + nAs * (d - c) ** 2


def crack_parameter(Ms: float, d: float, As: float, dc: float, width_per_bar: float) -> float:
    """Z in kN/m, of one layer of bars whose centres lie dc from the face. 9.9.3."""
    return Ms / (0.9 * d * As) * (dc * 2 * dc * width_per_bar) ** (1 / 3)
