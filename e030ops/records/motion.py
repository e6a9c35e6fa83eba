"""A ground motion: evenly spaced accelerations in g, linear between samples, starting from rest."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from e030ops.text import Text


@dataclass(frozen=True, eq=False, repr=False)
class Pair:
    """Two horizontal components that act together. `accelerations` is (2, sample): along X, then along Y."""

    name: str
    step: float
    accelerations: np.ndarray
    is_simulated: bool = False
    warnings: tuple[Text, ...] = ()

    @property
    def duration(self) -> float:
        return (self.accelerations.shape[1] - 1) * self.step
