"""Diaphragms, E.060 21.11."""

from __future__ import annotations

from e030ops.standards.e060 import axial, shear

TENSION_PHI = 0.90
"""9.3.2.2."""
CONFINED_FROM = 0.25
"""Of f'c: the compression on its gross section past which a chord or collector is confined as a column. 21.11.5.3."""


def largest_shear(fc: float, Acv: float) -> float:
    """The limit on φ Vn. 21.11.7."""
    return shear.PHI * 2.1 * shear.root(fc) * Acv


def shear_strength(fc: float, fy: float, Acv: float, As: float) -> float:
    """φ Vn, with As = ρt Acv. 21.11.7."""
    return min(shear.PHI * (0.53 * shear.root(fc) * Acv + As * min(fy, shear.LARGEST_FY)), largest_shear(fc, Acv))


def shear_steel(fc: float, fy: float, Acv: float, Vu: float) -> float:
    """The ρt Acv that a shear needs, or as much as can count. 21.11.7."""
    missing = min(Vu, largest_shear(fc, Acv)) - shear_strength(fc, fy, Acv, 0.0)
    return max(missing, 0.0) / (shear.PHI * min(fy, shear.LARGEST_FY))


def tension_strength(fy: float, As: float) -> float:
    """φ Tn of a chord or collector. 21.11.8."""
    return TENSION_PHI * As * fy


def compression_strength(fc: float, Ag: float) -> float:
    """φ Pn of a chord or collector, counting none of its bars. 10.3.6."""
    return axial.largest_load(axial.squash_load(fc, 0.0, Ag, 0.0))
