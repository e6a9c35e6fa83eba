"""The one form that every solid takes: like outlines, joined corner to corner."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from e030ops.building.layout.fixtures import Prism
from e030ops.building.layout.lines import Line

Surface = float | Callable[[np.ndarray], np.ndarray]
"""A height, or the heights over (point, 2) in plan."""


@dataclass(frozen=True, eq=False)
class Loft:
    """`layers` is (layer, corner, 3). A layer holds an outline and then its holes, with `counts` corners each.

    Seen from the next layer, the material lies on their left.
    """

    layers: np.ndarray
    counts: tuple[int, ...]

    @staticmethod
    def upright(outline: shapely.Polygon, surfaces: Sequence[Surface]) -> Loft:
        """With a layer on each surface, from the lowest."""
        rings = rings_of(outline)
        plan = np.concatenate(rings)
        layers = np.empty((len(surfaces), len(plan), 3))
        layers[..., :2] = plan
        for layer, surface in zip(layers, surfaces, strict=True):
            layer[:, 2] = surface(plan) if callable(surface) else surface
        return Loft(layers, tuple(map(len, rings)))

    @staticmethod
    def panel(line: Line, thickness: float, face: shapely.Polygon) -> Loft:
        """Standing on a line. `face` has stations along it, and heights."""
        rings = rings_of(face)
        stations, heights = np.concatenate(rings).T
        axis = np.column_stack([line.start + np.outer(stations, line.direction), heights])
        left = np.array([-line.direction[1], line.direction[0], 0.0]) * thickness / 2
        return Loft(np.array([axis + left, axis - left]), tuple(map(len, rings)))

    @staticmethod
    def swept(prism: Prism) -> Loft:
        face = np.array(prism.face)
        if np.cross(face, np.roll(face, -1, axis=0)).sum(axis=0) @ prism.sweep < 0:
            face = face[::-1]
        return Loft(np.array([face, face + prism.sweep]), (len(face),))

    def rings(self, layer: int) -> list[np.ndarray]:
        return np.split(self.layers[layer], np.cumsum(self.counts[:-1])) if self.counts[1:] else [self.layers[layer]]

    def sides(self) -> np.ndarray:
        """(side, corner, 3), anticlockwise seen from outside."""
        following, ends = np.arange(1, sum(self.counts) + 1), np.cumsum(self.counts)
        following[ends - 1] = ends - self.counts
        low, high = self.layers[:-1], self.layers[1:]
        return np.stack([low, low[:, following], high[:, following], high], axis=2).reshape(-1, 4, 3)

    def shadow(self, axes: Sequence[int]) -> shapely.Geometry:
        """Its projection on the plane of two axes."""
        caps = [shapely.Polygon(outer[:, axes], [hole[:, axes] for hole in holes]) for outer, *holes in [self.rings(0)]]
        faces = [face for face in (*caps, *shapely.polygons(self.sides()[..., axes])) if face.area > 1e-9]
        return shapely.union_all(shapely.make_valid(faces), grid_size=1e-4).simplify(1e-3)


def rings_of(outline: shapely.Polygon) -> list[np.ndarray]:
    """The corners of an outline and of its holes, with the material on the left."""
    outline = orient(outline)
    return [shapely.get_coordinates(ring)[:-1] for ring in (outline.exterior, *outline.interiors)]


def strip(line: Line, stations: Sequence[float], width: float) -> shapely.Polygon:
    """With a corner on each side at every station."""
    axis = np.array([line.point(station) for station in stations])
    left = np.array([-line.direction[1], line.direction[0]]) * width / 2
    return shapely.Polygon([*(axis - left), *(axis + left)[::-1]])
