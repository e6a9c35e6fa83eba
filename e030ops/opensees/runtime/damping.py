"""Viscous damping that does not grow as the building softens."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

SOFTEST, NOTICED = 0.2, 0.99


class Damping:
    """Rayleigh's, with the `ratio` at two `periods`, of which the first is the fundamental one.

    One part follows the stiffness at the start of each step. The other follows the mass, and would damp a longer period
    more, so it falls with the secant frequency at the largest displacement so far.
    """

    def __init__(self, ops: Any, masses: np.ndarray, ratio: float, periods: tuple[float, float]) -> None:
        self.ops, self.masses = ops, masses
        self._first, self._higher = (2 * math.pi / period for period in periods)
        self._on_stiffness = 2 * ratio / (self._first + self._higher)
        self._secant, self._furthest = self._first, 0.0
        self._set(self._on_stiffness * self._higher * self._secant)

    @property
    def period(self) -> float:
        """The secant one."""
        return 2 * math.pi / self._secant

    def follow(self, moved: np.ndarray, restoring: np.ndarray) -> None:
        """Rayleigh's quotient is never under the fundamental frequency, so nothing changes while all is elastic."""
        reach = float(self.masses @ moved**2)
        if reach > self._furthest:
            self._furthest = reach
            secant = max(math.sqrt(max(float(moved @ restoring), 0.0) / reach), SOFTEST * self._first)
            if secant < NOTICED * self._secant:
                self._secant = secant
                self._set(self._on_stiffness * self._higher * secant)

    def quieten(self) -> None:
        """Damp the secant period nearly critically."""
        self._set(1.6 * self._secant)

    def _set(self, on_mass: float) -> None:
        self.on_mass = on_mass
        self.ops.rayleigh(on_mass, 0.0, 0.0, self._on_stiffness)
