"""A plate's load cases, and their combinations."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from e030ops.standards.e060.combinations import Effects

DEAD, OVERHANGS, SWAYS, LIVE = 0, 1, slice(2, 4), slice(4, None)
"""The load cases: the vertical earthquake is on the overhangs, and the columns sway along X and along Y."""


@dataclass(frozen=True)
class Quake:
    """The vertical earthquake over the weight, and the drifts along X and Y under the design forces."""

    vertical: float
    drifts: tuple[float, float]


def highest(values: np.ndarray) -> np.ndarray:
    """For each load combination, from the values of each case, with the live load wherever it adds."""
    found = Effects(values[DEAD], values[LIVE].clip(min=0).sum(axis=0), np.abs(values[SWAYS])).highest
    found[0] += values[OVERHANGS].clip(min=0)
    return found


def in_service(values: np.ndarray) -> np.ndarray:
    return values[DEAD] + values[LIVE].clip(min=0).sum(axis=0)
