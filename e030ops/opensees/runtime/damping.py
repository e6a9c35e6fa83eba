"""Viscous damping that does not grow as the building softens."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

SOFTEST, NOTICED = 0.2, 0.005
EXCITED = 0.3
"""A mode counts once it has moved this share of the one that has moved most."""


class Damping:
    """Rayleigh's, with the `ratio` at two `periods`, of which the first is the fundamental one.

    One part follows the stiffness at the start of each step. The other follows the mass, and would damp a longer period
    more, so it falls with the lowest secant frequency of the first modes, whose `shapes` have unit modal mass.
    """

    def __init__(
        self, ops: Any, masses: np.ndarray, ratio: float, periods: tuple[float, float], shapes: list[list[float]]
    ) -> None:
        self.ops, self._shapes, self._inertia = ops, np.array(shapes), np.array(shapes) * masses
        self._first, self._higher = (2 * math.pi / period for period in periods)
        self._on_stiffness = 2 * ratio / (self._first + self._higher)
        self._secant, self._peaks = self._first, np.zeros((2, len(shapes)))
        self._set(self._on_stiffness * self._higher * self._secant)

    @property
    def period(self) -> float:
        """The secant one."""
        return 2 * math.pi / self._secant

    def follow(self, moved: np.ndarray, restoring: np.ndarray) -> None:
        """A secant runs to the peak force and displacement so far. That of one instant would jump with every jolt."""
        np.maximum(self._peaks, np.abs([self._shapes @ restoring, self._inertia @ moved]), out=self._peaks)
        forces, reaches = self._peaks[:, self._peaks[1] > EXCITED * self._peaks[1].max()]
        if reaches.size:
            secant = min(max(math.sqrt((forces / reaches).min()), SOFTEST * self._first), self._first)
            if abs(secant / self._secant - 1) > NOTICED:
                self._secant = secant
                self._set(self._on_stiffness * self._higher * secant)

    def quieten(self) -> None:
        """Damp the secant period nearly critically."""
        self._set(1.6 * self._secant)

    def _set(self, on_mass: float) -> None:
        self.on_mass = on_mass
        self.ops.rayleigh(on_mass, 0.0, 0.0, self._on_stiffness)
