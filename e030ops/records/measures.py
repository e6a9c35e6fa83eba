"""Measures of motions on the last axis, given in g and starting from rest. Results are in m and s."""

from __future__ import annotations

import math

import numpy as np

from e030ops.building.units import GRAVITY

_STRONG = (0.05, 0.95)


def _accumulated(increments: np.ndarray) -> np.ndarray:
    return np.concatenate([np.zeros((*increments.shape[:-1], 1)), np.cumsum(increments, axis=-1)], axis=-1)


def _integral(values: np.ndarray, step: float) -> np.ndarray:
    return _accumulated((values[..., :-1] + values[..., 1:]) * (step / 2))


def velocity(accelerations: np.ndarray, step: float) -> np.ndarray:
    """At each sample."""
    return GRAVITY * _integral(accelerations, step)


def displacement(accelerations: np.ndarray, step: float) -> np.ndarray:
    """At each sample, exact for an acceleration that is linear between them."""
    own = GRAVITY * step**2 * (accelerations[..., :-1] / 3 + accelerations[..., 1:] / 6)
    return _accumulated(velocity(accelerations, step)[..., :-1] * step + own)


def arias_intensity(accelerations: np.ndarray, step: float) -> np.ndarray:
    """By the trapezoidal rule on the squares, as is the custom."""
    return math.pi * GRAVITY / 2 * _integral(accelerations**2, step)[..., -1]


def strong_phase(accelerations: np.ndarray, step: float) -> np.ndarray:
    """(..., 2): the times at which 5 % and 95 % of the Arias intensity are reached. Both are 0 for no motion."""

    def crossings(built: np.ndarray) -> np.ndarray:
        if built[-1] == 0:
            return np.zeros(2)
        levels = built[-1] * np.array(_STRONG)
        after = np.searchsorted(built, levels)
        return step * (after - (built[after] - levels) / (built[after] - built[after - 1]))

    return np.apply_along_axis(crossings, -1, _integral(accelerations**2, step))


def significant_duration(accelerations: np.ndarray, step: float) -> np.ndarray:
    """The length of the strong phase (Trifunac and Brady, 1975)."""
    return np.diff(strong_phase(accelerations, step))[..., 0]
