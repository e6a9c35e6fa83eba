"""How each kind of member loses strength once it has failed, and when it stops bearing its load."""

from __future__ import annotations

import dataclasses
import math
from dataclasses import dataclass

import numpy as np

from e030ops.building.profiles import ColumnProfile
from e030ops.opensees.nonlinear.shear_watch import Bend
from e030ops.sections.webs import column_web
from e030ops.standards import asce41

_CRACK_SLOPE = math.tan(math.radians(65))
_MOST_DRIFT = 0.1
_HEAVY_WALL = 0.05


@dataclass(frozen=True)
class Wear:
    """After a shear failure an element holds its strength up to a drift of `holds_to`, and for `reserve` past the drift
    at which it failed. It then loses it, at once or by `fades_to`, and loses its load at `falls_at`.

    `fuses` are the laws that carry its shear along local y and z, with their first strengths. A beam has none, and
    loses its end moments instead. One that `is_brittle` fails in shear at `holds_to`, or at any limit before that, even
    if it never reaches its shear strength. Its drifts along local y and z count by the factors in `turns`.
    """

    holds_to: float = 0.0
    reserve: float = 0.0
    fades_to: float = 0.0
    falls_at: float = 0.0
    fuses: tuple[tuple[int, float], ...] = ()
    is_brittle: bool = False
    turns: tuple[float, float] = (1.0, 1.0)

    @property
    def reach(self) -> float:
        """The drift that it bears whole, unless it comes to its shear strength."""
        return self.holds_to if self.is_brittle else max(self.holds_to, self.falls_at)


BEAM = Wear(reserve=0.003, falls_at=0.02)
"""ASCE 41-17 Table 10-7, beams controlled by shear."""


def of_column(profile: ColumnProfile, axis: int, compression: float, bend: Bend, strength: float) -> Wear:
    """Which columns fail in shear is by Zhu, Elwood and Haukaas (2007), and at what drift by ASCE 41-17 Table 10-8.
    The drift at which one loses its load is Elwood and Moehle's (2005)."""
    spec, web = profile.spec, column_web(profile, axis)
    assert spec.ties is not None
    spacing, load, slenderness = spec.ties.at_ends, max(compression, 0.0), bend.shear_span / web.depth
    per_metre = web.legs * spec.ties.size.area / spacing
    ratio, axial = per_metre / web.width, load / (profile.concrete.fc * profile.moments.area)
    demand = bend.curve.nominal_moment / bend.shear_span / strength
    is_brittle = ratio <= asce41.FEW_TIES or slenderness <= 2 or demand >= 1.05
    plastic = asce41.column_rotation(max(axial, 0.1), ratio, demand)
    clamping = per_metre * profile.tie_steel.fy * max(web.depth - spec.cover, web.depth / 2) * _CRACK_SLOPE
    in_axial = 0.04 * (1 + _CRACK_SLOPE**2) / (_CRACK_SLOPE + load / clamping)
    return Wear(bend.yield_rotation + plastic, falls_at=min(in_axial, _MOST_DRIFT), is_brittle=is_brittle)


def both_ways(along_y: Wear, along_z: Wear) -> Wear:
    """That of the plane that gives way first. Drift in the other counts for less, so that the limit is an ellipse."""
    first = min(along_y, along_z, key=lambda each: (each.reach, each.holds_to))
    return dataclasses.replace(first, turns=(first.reach / along_y.reach, first.reach / along_z.reach))


def of_wall(axial_ratio: float, fuse: int, strength: float) -> Wear:
    """A wall controlled by shear has the drifts d and e of ASCE 41-17 Table 10-20."""
    heavy = float(np.clip(axial_ratio / _HEAVY_WALL - 1, 0, 1))
    e = 0.02 - 0.01 * heavy
    return Wear(holds_to=0.01 - 0.0025 * heavy, fades_to=e, falls_at=e, fuses=((fuse, strength),))
