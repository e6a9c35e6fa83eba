"""The nominal interaction surface of any section, by E.060 10.2: a stress block and elastic-plastic steel.

Forces are (P, Mx, My): compression, and P times the x and y of its line of action. Mx thus compresses the +x side.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from e030ops.building import outlines
from e030ops.building.profiles import ColumnProfile
from e030ops.sections.fibers import Rod
from e030ops.sections.laws import Park
from e030ops.standards.e060 import axial
from e030ops.standards.e060.flexure import CONCRETE_STRAIN, beta1

_ANGLES, _FINE_ANGLES = 32, 96
_NO_CROSS_MOMENT = 1e-3  # of the largest moment
_DEPTHS = np.array([1e-6, 0.015, 0.03, 0.05, 0.075, *np.arange(0.1, 0.7, 0.04), 0.75, 0.85, 0.95, 1.05, 1.2, 1.6, 1e3])
_FINE_DEPTHS = np.union1d(_DEPTHS, np.linspace(0.005, 1, 60))

Part = tuple[shapely.Polygon, float]
"""An outline and its f'c."""


@dataclass(frozen=True, eq=False)
class Interaction:
    parts: Sequence[Part]
    rods: Sequence[Rod]
    spiral: bool = False

    @cached_property
    def shape(self) -> shapely.Geometry:
        return shapely.union_all([outline for outline, _ in self.parts])

    @cached_property
    def gross_strength(self) -> float:
        """f'c Ag."""
        return sum(fc * outline.area for outline, fc in self.parts)

    @cached_property
    def _steel(self) -> np.ndarray:
        """Rows of x, y, area, fy, Es, and the f'c of the concrete that each bar displaces."""
        rows = np.array(
            [(rod.x, rod.y, rod.area, rod.law.counted_fy, rod.law.modulus, self.parts[0][1]) for rod in self.rods]
        )
        for outline, fc in self.parts[1:]:
            rows[shapely.contains_xy(outline, rows[:, 0], rows[:, 1]), 5] = fc
        return rows.T

    def meridians(self, angles: np.ndarray, depths: np.ndarray = _DEPTHS) -> tuple[np.ndarray, np.ndarray]:
        """Forces (angle, depth, 3) and neutral axis depths, for compression towards each angle. `depths` are fractions
        of the section's own depth that way."""
        normal = np.column_stack([np.cos(angles), np.sin(angles)])
        reach = normal @ shapely.get_coordinates(self.shape).T
        top, c = reach.max(axis=1)[:, None], np.ptp(reach, axis=1)[:, None] * depths
        forces = sum(0.85 * fc * _beyond(outline, normal, top - beta1(fc) * c) for outline, fc in self.parts)
        x, y, area, fy, modulus, fc = self._steel
        inside = (top - normal @ [x, y])[:, None, :] / c[..., None]
        stress = np.clip(modulus * CONCRETE_STRAIN * (1 - inside), -fy, fy)
        stress -= 0.85 * fc * (inside < beta1(self.parts[0][1]))
        return forces + (stress * area) @ np.column_stack([np.ones_like(x), x, y]), c

    def _angles(self, count: int) -> np.ndarray:
        """Even in proportion to the section, so that a long wall's surface is as well covered as a square's."""
        shape = outlines.moments(self.shape)
        turn, even = shape.principal_angle, 2 * math.pi * np.arange(count) / count
        sizes = math.sqrt(shape.along(turn)), math.sqrt(shape.along(turn + math.pi / 2))
        spread = turn + np.arctan2(np.sin(even) / sizes[1], np.cos(even) / sizes[0])
        # The surface has ridges where the neutral axis is parallel to a side.
        corners = shapely.get_coordinates(self.shape.convex_hull.simplify(1e-3))
        sides = np.diff(corners, axis=0) if len(corners) < 12 else np.zeros((0, 2))
        facing = np.arctan2(sides[:, 0], -sides[:, 1])
        return np.unique(np.concatenate([spread, facing, facing + math.pi]).round(9) % (2 * math.pi))

    @cached_property
    def points(self) -> np.ndarray:
        return self.meridians(self._angles(_ANGLES))[0].reshape(-1, 3)

    @cached_property
    def _facets(self) -> np.ndarray:
        return _facets(self.points)

    @cached_property
    def _balanced_load(self) -> float:
        """The least over four directions, which makes φ err low."""
        angles, (x, y, _, fy, modulus, _) = np.arange(4) * math.pi / 2, self._steel
        forces, c = self.meridians(angles)
        normal = np.column_stack([np.cos(angles), np.sin(angles)])
        d = (normal @ shapely.get_coordinates(self.shape).T).max(axis=1) - (normal @ [x, y]).min(axis=1)
        balanced = d * CONCRETE_STRAIN / (CONCRETE_STRAIN + (fy / modulus).max())
        return min(float(np.interp(balanced[k], c[k], forces[k, :, 0])) for k in range(4))

    @property
    def largest_load(self) -> float:
        """φ Pn,max."""
        return axial.largest_load(float(self.points[:, 0].max()), self.spiral)

    def phi(self, Pu: np.ndarray) -> np.ndarray:
        return axial.phi(Pu, self.gross_strength, self._balanced_load, self.spiral)

    def usage(self, demands: np.ndarray) -> np.ndarray:
        """Factored forces (..., 3) over the design strength along the ray from the origin through them."""
        Pu = demands[..., 0]
        reach = (demands.reshape(-1, 3) @ self._facets.T).max(axis=-1).reshape(Pu.shape)
        return np.maximum(reach / self.phi(Pu), Pu / self.largest_load)

    def plane_usage(self, angle: float, Pu: np.ndarray, Mu: np.ndarray) -> np.ndarray:
        """As `usage`, for a section that floors make bend towards `angle` or away from it."""
        curve = self.meridians(np.array([angle, angle + math.pi]))[0].reshape(-1, 3)
        facets = _facets(np.column_stack([curve[:, 0], curve[:, 1:] @ (math.cos(angle), math.sin(angle))]))
        return np.maximum((np.stack([Pu, Mu], axis=-1) @ facets.T).max(axis=-1) / self.phi(Pu), Pu / self.largest_load)

    def plane(self, angle: float, P: np.ndarray | float) -> tuple[np.ndarray, np.ndarray]:
        """Mn and the neutral axis depth under each load, bending towards `angle` with the axis square to it."""
        key = round(angle % (2 * math.pi), 9)
        if key not in self._planes:
            forces, c = self.meridians(np.array([angle]), _FINE_DEPTHS)
            moments = forces[0, :, 1:] @ (math.cos(angle), math.sin(angle))
            self._planes[key] = np.maximum.accumulate(forces[0, :, 0]), moments, c[0]
        loads, moments, depths = self._planes[key]
        return np.maximum(np.interp(P, loads, moments), 0.0), np.interp(P, loads, depths)

    def uniaxial(self, angle: float, P: np.ndarray | float, *, fine: bool = False) -> np.ndarray:
        """Mn under each load, for a moment towards `angle` and none across it. Without symmetry the neutral axis
        turns, and this is less than `plane` gives. `fine` is slower, and closer than the 2 % that it may be short."""
        square = self.plane(angle, P)[0]
        if self.is_symmetric(angle):
            return square
        facets = self._fine_facets if fine else self._facets
        along, room = facets[:, 1:] @ (math.cos(angle), math.sin(angle)), 1 - np.multiply.outer(P, facets[:, 0])
        most = (room[..., along > 0] / along[along > 0]).min(axis=-1)
        # Near the ends of the surface, a load on the centroid may need a moment across whatever the one along.
        is_on_surface = (np.multiply.outer(most, along) <= room + 1e-6).all(axis=-1)
        return np.where(is_on_surface, np.clip(most, 0.0, square), 0.0)

    def is_symmetric(self, angle: float) -> bool:
        """Whether a neutral axis square to `angle` leaves no moment across it."""
        key = round(angle % (2 * math.pi), 9)
        if key not in self._symmetries:
            moments = self.meridians(np.array([angle]))[0][0, :, 1:]
            across = np.abs(moments @ (-math.sin(angle), math.cos(angle))).max()
            self._symmetries[key] = bool(across <= _NO_CROSS_MOMENT * np.abs(moments).max())
        return self._symmetries[key]

    @cached_property
    def _fine_facets(self) -> np.ndarray:
        return _facets(self.meridians(self._angles(_FINE_ANGLES), _FINE_DEPTHS)[0].reshape(-1, 3))

    @cached_property
    def _symmetries(self) -> dict[float, bool]:
        return {}

    @cached_property
    def _planes(self) -> dict[float, tuple[np.ndarray, np.ndarray, np.ndarray]]:
        return {}


def _beyond(outline: shapely.Polygon, normal: np.ndarray, cuts: np.ndarray) -> np.ndarray:
    """Area and first moments (angle, cut, 3) of what lies past each cut, by Green's theorem on the clipped edges."""
    outline = shapely.geometry.polygon.orient(outline)
    rings = [np.array(ring.coords) for ring in (outline.exterior, *outline.interiors)]
    ends = np.concatenate([ring[:-1] for ring in rings]), np.concatenate([ring[1:] for ring in rings])
    across = np.column_stack([-normal[:, 1], normal[:, 0]])
    u0, u1 = ((normal @ end.T)[:, None, :] - cuts[..., None] for end in ends)
    v0, v1 = ((across @ end.T)[:, None, :] for end in ends)
    crossing = v0 + (v1 - v0) * np.clip(u0 / np.where(np.abs(u0 - u1) < 1e-12, 1.0, u0 - u1), 0, 1)
    v0, v1 = np.where(u0 < 0, crossing, v0), np.where(u1 < 0, crossing, v1)
    u0, u1, dv = np.maximum(u0, 0), np.maximum(u1, 0), v1 - v0
    area = ((u0 + u1) / 2 * dv).sum(axis=-1)
    along = ((u0 * u0 + u0 * u1 + u1 * u1) / 6 * dv).sum(axis=-1) + area * cuts
    sideways = ((u0 * (2 * v0 + v1) + u1 * (v0 + 2 * v1)) / 6 * dv).sum(axis=-1)
    moments = along[..., None] * normal[:, None, :] + sideways[..., None] * across[:, None, :]
    return np.concatenate([area[..., None], moments], axis=-1)


def _facets(points: np.ndarray) -> np.ndarray:
    """Rows that give 1 on each face of the points' convex hull, which holds the origin."""
    from scipy.spatial import ConvexHull

    scale = np.abs(points).max(axis=0)
    equations = ConvexHull(points / scale, qhull_options="QJ").equations
    return np.asfortranarray(equations[:, :-1] / scale / np.maximum(-equations[:, -1:], 1e-9))


def column_interaction(profile: ColumnProfile) -> Interaction:
    """About the centroid, with b along x."""
    law = Park.of(profile.steel)
    rods = [Rod(bar.x, bar.y, bar.size.area, bar.size.diameter, law) for bar in profile.bars]
    return Interaction([(profile.outline, profile.concrete.fc)], rods, profile.spec.spiral)
