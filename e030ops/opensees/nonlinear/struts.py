"""Infill panels in the fiber model: two diagonals that work in compression."""

from __future__ import annotations

from dataclasses import dataclass
from math import hypot

from e030ops.building.layout.members import Infill
from e030ops.building.units import MPA
from e030ops.opensees.masonry import strut_area
from e030ops.opensees.mesh import Element

_CRACKED, _RESIDUAL, _FAILED = 0.72, 0.4, 0.5
_UNCRACKED = 0.3
"""The share of its strength up to which a strut is as stiff as that of the elastic model."""


@dataclass(frozen=True, eq=False)
class Strut:
    """`envelope` is (force, strain) in magnitudes. At `failure_strain` half the strength is lost."""

    element: Element
    tag: int
    strength: float
    peak_strain: float
    failure_strain: float
    envelope: tuple[tuple[float, float], ...]


def strut(element: Element, tag: int, panel: Infill) -> Strut:
    """Huang, Burton and Sattar (2020), whose formulas are in kN, mm and MPa."""
    masonry, aspect = panel.profile.material, panel.height / panel.length
    fm, Em = masonry.fm / MPA, masonry.modulus / MPA
    t, diagonal = 1e3 * panel.profile.spec.thickness, 1e3 * hypot(panel.length, panel.height)
    strength = panel.strut_share * 0.003766 * fm**0.196 * t**0.867 * diagonal**0.792
    stiffness = panel.strut_share * 0.0143 * Em**0.618 * t**0.694 * aspect**-1.096
    length = 1e3 * element.length
    elastic = masonry.modulus * strut_area(panel) / length
    uncracked = _UNCRACKED * strength / elastic
    cracked = _CRACKED * strength / min(stiffness, 0.99 * elastic)
    peak = max(0.0154 * Em**-0.197 * aspect**0.978 * diagonal, 1.2 * cracked / _CRACKED)
    fall = strength / (1.278 * fm**-0.357 * t**-0.517 * stiffness)
    points = (
        (_UNCRACKED, uncracked),
        (_CRACKED, cracked),
        (1.0, peak),
        (_RESIDUAL, peak + (1 - _RESIDUAL) * fall),
        (1.001 * _RESIDUAL, 10 * length),
    )
    envelope = tuple((share * strength, shortening / length) for share, shortening in points)
    return Strut(element, tag, strength, peak / length, (peak + (1 - _FAILED) * fall) / length, envelope)
