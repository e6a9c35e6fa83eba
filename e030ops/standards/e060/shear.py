"""Shear strength, E.060 chapter 11."""

from __future__ import annotations

import math

import numpy as np

KGF_CM2 = 98.0665
PHI = 0.85
LARGEST_FY = 4200 * KGF_CM2
"""That may be counted on in shear and shear friction. 11.5.2 and 11.7.6."""


def root(fc: float) -> float:
    """√f'c in kgf/cm², as a stress in kPa, and no more than 11.1.2 allows."""
    return min(math.sqrt(fc / KGF_CM2), 26.4) * KGF_CM2


def concrete_strength(fc: float, bw: float, d: float, axial_stress: float = 0.0) -> float:
    """Vc of a beam or column, with Nu / Ag positive in compression. 11.3."""
    factor = 1 + axial_stress / ((140 if axial_stress >= 0 else 35) * KGF_CM2)
    return 0.53 * root(fc) * bw * d * max(factor, 0.0)


def steel_strength(fc: float, bw: float, d: float, Av: float, fyt: float, s: float) -> float:
    """Vs, with its limits on fyt and on the web's stress. 11.5.2 and 11.5.7."""
    return min(Av * min(fyt, LARGEST_FY) * d / s, 2.1 * root(fc) * bw * d)


def stirrup_spacings(fc: float, bw: float, d: float | np.ndarray, Vs: np.ndarray) -> np.ndarray:
    """The widest, for each Vs. 11.5.5."""
    return np.minimum(d / 2, 0.60) / np.where(Vs > 1.1 * root(fc) * bw * d, 2, 1)


def wall_concrete_strength(fc: float, web_area: float, aspect: float) -> float:
    """Vc of a wall whose total height over length is `aspect`. 11.10.5."""
    return float(np.interp(aspect, (1.5, 2.0), (0.80, 0.53))) * root(fc) * web_area


def wall_strength(fc: float, web_area: float, aspect: float, rho_h: float, fy: float) -> float:
    """Vn of a wall. 11.10.4 and 11.10.10."""
    steel = web_area * rho_h * min(fy, LARGEST_FY)
    return min(wall_concrete_strength(fc, web_area, aspect) + steel, 2.6 * root(fc) * web_area)
