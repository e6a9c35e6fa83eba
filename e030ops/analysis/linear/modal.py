"""Every mode of the elastic model, with the masses at their nominal places or shifted."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.units import GRAVITY
from e030ops.opensees.plane import free_axes

_SAME_PERIOD = 1e-6
_MASSLESS = 1e-11


@dataclass(frozen=True, eq=False)
class Modes:
    """Longest period first. `shapes` (freedom, mode) have unit modal mass, and `inertia` is the mass matrix times
    them. `participation` and `fractions` are (x, y, turn about the building's centre of mass) by mode.
    `ground_fractions` are the x and y fractions of the mass above the ground, which basements do not dilute."""

    periods: np.ndarray
    shapes: np.ndarray
    inertia: np.ndarray
    participation: np.ndarray
    fractions: np.ndarray
    ground_fractions: np.ndarray

    def dominant(self, axis: int) -> int:
        """The mode that moves the most mass along an axis."""
        return int(np.argmax(self.ground_fractions[axis].round(9)))


def shifted_weights(model: LinearModel, axis: int, eccentricity: float) -> tuple[np.ndarray, np.ndarray]:
    """Each body's weight and the (x, y) shift of it that give an eccentricity for loads along an axis.

    A level without a diaphragm has its weight tilted among its joints instead. A plane frame has no eccentricity.
    """
    bodies, across = model.layout.bodies, 1 - axis
    weights, shifts = model.body_weights.copy(), np.zeros((len(bodies), 2))
    for level in model.layout.levels if eccentricity and not model.layout.modelling.plane else ():
        own = np.flatnonzero(model.body_levels == level.number)
        floors = [k for k in own if bodies[k].is_rigid]
        for k in floors:
            size = level.size[across] if len(floors) == 1 else bodies[k].size[across]
            shifts[k, across] = eccentricity * size
        arms = np.array([bodies[k].centre[across] for k in own]) - level.centre[across]
        if not floors and (spread := weights[own] @ arms**2) > 1e-9:
            tilted = weights[own] * np.maximum(1 + eccentricity * level.size[across] * level.weight * arms / spread, 0)
            weights[own] = tilted * level.weight / tilted.sum()
    return weights, shifts


@remembered
def solve_modes(model: LinearModel, axis: int = 0, eccentricity: float = 0.0) -> Modes:
    """`eccentricity` is how far masses shift for shaking along `axis`, as a signed share of the plan's size."""
    return _modes(model, _mass_root(model, *shifted_weights(model, axis, eccentricity)))


def widths_across(model: LinearModel, angle: float) -> np.ndarray:
    """Each rigid body's size at right angles to a direction in plan, and 0 for a free joint."""
    normal = np.array([-np.sin(angle), np.cos(angle)])
    return np.array([np.ptp(shapely.get_coordinates(b.deck) @ normal) if b.deck else 0.0 for b in model.layout.bodies])


@remembered
def skew_modes(model: LinearModel, angle: float, eccentricity: float) -> Modes:
    """As `solve_modes`, for shaking at an angle to X, in radians."""
    shifts = np.outer(eccentricity * widths_across(model, angle), (-np.sin(angle), np.cos(angle)))
    return _modes(model, _mass_root(model, model.body_weights, shifts))


def _modes(model: LinearModel, root: np.ndarray) -> Modes:
    # In terms of flexibility a freedom without mass is harmless: it gives a zero eigenvalue, which is dropped.
    values, vectors = np.linalg.eigh(root.T @ model.flexibility @ root)
    kept = np.flatnonzero(values > _MASSLESS * values[-1])[::-1]
    values, vectors = values[kept], vectors[:, kept]
    moved = root.T @ _rigid_motions(model)
    totals = (moved**2).sum(axis=0)
    directions = moved / np.sqrt(np.where(totals > 1e-12 * totals.max(), totals, np.inf))
    vectors = _aligned(values, vectors, directions)
    inertia = root @ vectors
    periods = 2 * np.pi * np.sqrt(values)
    participation, above = moved.T @ vectors, model.weights_above_ground > 0
    at_ground = np.array([inertia[model.first_freedoms[above] + k].sum(axis=0) for k in (0, 1)])
    return Modes(
        periods,
        model.flexibility @ inertia / values,
        inertia,
        participation,
        (directions.T @ vectors) ** 2,
        at_ground * participation[:2] * GRAVITY / model.weights_above_ground.sum(),
    )


def _mass_root(model: LinearModel, weights: np.ndarray, shifts: np.ndarray) -> np.ndarray:
    """B such that the mass matrix is B Bᵀ. A plane frame has mass only along its plane, and so no other modes."""
    root = np.diag((np.arange(len(model.flexibility)) >= model.body_freedoms).astype(float))
    axes = np.array(free_axes(model.layout))
    for body, first, weight, (dx, dy) in zip(model.layout.bodies, model.first_freedoms, weights, shifts, strict=True):
        mass = np.sqrt(weight / GRAVITY)
        root[first + axes, first + axes] = mass
        if body.is_rigid and len(axes) == 2:
            root[first + 2, first : first + 3] = -dy * mass, dx * mass, np.sqrt(body.polar_weight / GRAVITY)
    return root


def _rigid_motions(model: LinearModel) -> np.ndarray:
    centres = np.array([body.centre for body in model.layout.bodies])
    arms = centres - np.average(centres, axis=0, weights=model.body_weights)
    first = model.first_freedoms
    motions = np.zeros((len(model.flexibility), 3))
    motions[first, 0] = motions[first + 1, 1] = 1.0
    if model.layout.modelling.plane:
        return motions
    motions[first, 2], motions[first + 1, 2] = -arms[:, 1], arms[:, 0]
    motions[first[[body.is_rigid for body in model.layout.bodies]] + 2, 2] = 1.0
    return motions


def _aligned(values: np.ndarray, vectors: np.ndarray, directions: np.ndarray) -> np.ndarray:
    """Modes of one period mix arbitrarily: turn them onto X, then Y. Each mode's main participation is positive."""
    for cluster in np.split(np.arange(len(values)), np.flatnonzero(values[1:] < values[:-1] * (1 - _SAME_PERIOD)) + 1):
        parts = vectors[:, cluster].T @ directions
        present = np.abs(parts).max(axis=0) > 1e-8
        if len(cluster) > 1 and present.any():
            vectors[:, cluster] = vectors[:, cluster] @ np.linalg.qr(parts[:, present], mode="complete")[0]
    parts = directions.T @ vectors
    return vectors * np.where(parts[np.abs(parts).argmax(axis=0), np.arange(len(values))] < 0, -1, 1)


def sway_shape(model: LinearModel, axis: int) -> np.ndarray:
    """Each body's displacement in the first mode of the masses above the ground, along one axis alone.

    It is the first mode of a symmetric building, and stays meaningful when torsion mixes the true modes.
    """
    freedoms, root = model.first_freedoms + axis, np.sqrt(model.weights_above_ground)
    flexibility = model.flexibility[np.ix_(freedoms, freedoms)]
    vectors = np.linalg.eigh(root[:, None] * flexibility * root)[1]
    shape = flexibility @ (root * vectors[:, np.argmax(np.abs(root @ vectors))])
    return shape * np.sign(model.weights_above_ground @ shape)
