"""A ground motion: evenly spaced accelerations in g, linear between samples, starting from rest."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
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


def told_apart(names: Sequence[str]) -> list[str]:
    """Those that repeat get the number of their place."""
    counts = Counter(names)
    return [name if counts[name] == 1 else f"{name} ({n})" for n, name in enumerate(names, 1)]
