"""Linear oscillators, solved exactly for a ground motion that is linear between its samples."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

DAMPING = 0.05
_POINTS_PER_PERIOD, _MOST_POINTS_PER_STEP = 100, 20
"""A peak then lies within 0.1 % of a point. Much shorter than the step, an oscillator only follows the ground."""


def subdivided(accelerations: np.ndarray, parts: int) -> np.ndarray:
    """The same motion, with `parts` steps for each of its own, along the last axis."""
    if parts == 1:
        return accelerations
    within = accelerations[..., :-1, None] + np.diff(accelerations)[..., None] * (np.arange(parts) / parts)
    return np.concatenate([within.reshape(*accelerations.shape[:-1], -1), accelerations[..., -1:]], axis=-1)


def transition(step: float, period: float, damping: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """A, b and c of x[k + 1] = A x[k] + b a[k] + c a[k + 1], where x is (displacement, velocity) and a is the
    ground's acceleration (Nigam and Jennings, 1968)."""
    omega = 2 * math.pi / period
    system = np.array([[0.0, 1.0], [-(omega**2), -2 * damping * omega]])
    damped = omega * math.sqrt(1 - damping**2)
    turn = math.cos(damped * step) * np.eye(2) + math.sin(damped * step) / damped * (
        system + damping * omega * np.eye(2)
    )
    free = math.exp(-damping * omega * step) * turn
    held = np.linalg.solve(system, (free - np.eye(2)) @ (0.0, -1.0))
    ramp = np.linalg.solve(system, held / step - np.array([0.0, -1.0]))
    return free, held - ramp, ramp


def displacements(accelerations: np.ndarray, step: float, period: float, damping: float = DAMPING) -> np.ndarray:
    """Relative to the ground at each sample of the last axis, in the unit of the accelerations times s²."""
    from scipy.signal import lfilter

    free, before, after = transition(step, period, damping)
    row = np.array([-free[1, 1], free[0, 1]])
    numerator = [after[0], before[0] + row @ after, row @ before]
    # The filter would ramp up to the first sample from one before it. This state cancels that.
    state = -np.multiply.outer(accelerations[..., 0], (after[0], row @ after))
    return lfilter(numerator, [1.0, -np.trace(free), np.linalg.det(free)], accelerations, zi=state)[0]


def pseudo_accelerations(
    accelerations: np.ndarray, step: float, periods: ArrayLike, damping: float = DAMPING
) -> np.ndarray:
    """(..., period), for motions on the last axis. Peaks between the samples count; a period of 0 is the ground."""
    peaks, finer = [], {1: accelerations}
    for period in np.atleast_1d(periods).tolist():
        if period == 0:
            peaks.append(np.abs(accelerations).max(axis=-1))
            continue
        parts = min(math.ceil(_POINTS_PER_PERIOD * step / period), _MOST_POINTS_PER_STEP)
        if parts not in finer:
            finer = {parts: subdivided(accelerations, parts)}
        moved = displacements(finer[parts], step / parts, period, damping)
        peaks.append((2 * math.pi / period) ** 2 * np.abs(moved).max(axis=-1))
    return np.stack(peaks, axis=-1)
