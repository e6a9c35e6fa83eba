"""Moments and shears per metre, from the forces at the corners of a plate's cells."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.opensees.plates.mesh import FloorMesh

_NEIGHBOURS = 20


def axes_at(angle: float) -> np.ndarray:
    """Two unit vectors, by rows."""
    return np.array([(math.cos(angle), math.sin(angle)), (-math.sin(angle), math.cos(angle))])


@dataclass(frozen=True, eq=False)
class Resultants:
    """In the frame of `axes`: each cell's mean `moments` (case, cell, 3), which are Mx, My and Mxy with sagging
    positive, and their `slopes` (case, cell, 3, 2) along both axes."""

    axes: np.ndarray
    centres: np.ndarray
    moments: np.ndarray
    slopes: np.ndarray

    def moments_at(self, points: np.ndarray, cells: np.ndarray) -> np.ndarray:
        arms = (points - self.centres[cells]) @ self.axes.T
        return self.moments[:, cells] + np.einsum("cnmk,nk->cnm", self.slopes[:, cells], arms)

    def shears_at(self, points: np.ndarray, cells: np.ndarray, pressures: np.ndarray) -> np.ndarray:
        """(case, point, 2). Within a cell, each changes as if it carried all of the `pressures` (case, cell)."""
        arms, slopes = (points - self.centres[cells]) @ self.axes.T, self.slopes[:, cells]
        return slopes[..., [0, 1], [0, 1]] + slopes[..., 2, ::-1] - pressures[:, cells, None] * arms


def resultants(mesh: FloorMesh, forces: np.ndarray, angle: float, is_rigid: np.ndarray) -> Resultants:
    """The work of the corner forces in a uniform curvature is the cell's mean moment, so statics holds on any mesh.
    Cells that lie inside a column have no moments to tell their neighbours of."""
    axes, centres = axes_at(angle), shapely.get_coordinates(shapely.centroid(mesh.shapes))
    x, y = np.moveaxis((mesh.nodes[mesh.cells] - centres[:, None]) @ axes.T, 2, 0)
    lift, (gx, gy) = forces[..., 0], np.moveaxis(np.stack([-forces[..., 2], forces[..., 1]], axis=-1) @ axes.T, 3, 0)
    work = lift * x * x / 2 + gx * x, lift * y * y / 2 + gy * y, (lift * x * y + gx * y + gy * x) / 2
    moments = np.stack([each.sum(axis=2) / mesh.areas for each in work], axis=-1)
    near, weights = _gradient(mesh, centres @ axes.T, is_rigid)
    slopes = np.stack([np.einsum("nkj,njm->nmk", weights, (case[near] - case[:, None])) for case in moments])
    # The moments on opposite sides of a rectangle are known too, and they keep the peaks at supports and loads.
    square = np.isclose(np.ptp(x, axis=1) * np.ptp(y, axis=1), mesh.areas, rtol=1e-4)
    for axis, turning in enumerate((gx, gy)):
        slopes[:, square, axis, axis] = (turning.sum(axis=2) / mesh.areas)[:, square]
    return Resultants(axes, centres, moments, slopes)


def _gradient(mesh: FloorMesh, centres: np.ndarray, is_rigid: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each cell's neighbours, and the weights (cell, 2, neighbour) that give the slope of a quadratic through their
    values. Only cells of one owner count, since moments have kinks over supports."""
    from scipy.spatial import KDTree

    near = np.tile(np.arange(len(centres))[:, None], _NEIGHBOURS)
    for owner in np.unique(mesh.owners[~is_rigid]):
        own = np.flatnonzero((mesh.owners == owner) & ~is_rigid)
        count = min(_NEIGHBOURS, len(own))
        near[own, :count] = own[KDTree(centres[own]).query(centres[own], range(1, count + 1))[1]]
    arms = centres[near] - centres[:, None]
    distances = np.linalg.norm(arms, axis=2)
    reach = np.maximum(distances.max(axis=1), 1e-6)[:, None]
    x, y = np.moveaxis(arms, 2, 0) / reach
    terms = np.stack([x, y, np.ones_like(x), x * x, y * y, x * y], axis=1)
    # The farthest count for nothing, so it does not matter which of several equally far ones were found.
    shares = mesh.areas[near] * (1.001 - distances / reach) ** 2
    shares[:, 1:] *= distances[:, 1:] > 0
    weighted = terms * (shares / shares.sum(axis=1, keepdims=True))[:, None]
    normal = weighted @ terms.transpose(0, 2, 1) + np.diag([1e-6, 1e-6, 0.0, 1e-4, 1e-4, 1e-4])
    return near, np.linalg.solve(normal, weighted)[:, :2] / reach[..., None]
