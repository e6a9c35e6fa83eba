"""The collapse margin, as in FEMA P695, Chapters 6 and 7."""

from __future__ import annotations

import math
from dataclasses import dataclass
from statistics import NormalDist

from e030ops.performance.ida.curve import Bounds
from e030ops.performance.ida.fragility import Fragility
from e030ops.text import Text

MAXIMUM_OVER_DESIGN = 1.5
"""E.030 has no maximum considered earthquake. This is that of E.031, the code for isolated buildings."""
THREE_DIMENSIONAL = 1.2
"""For both components of the far-field set at once."""


def acceptable_ratio(uncertainty: float, probability: float) -> float:
    """The adjusted ratio that leaves this chance of collapse in the maximum earthquake. Table 7-3."""
    return math.exp(-NormalDist().inv_cdf(probability) * uncertainty)


@dataclass(frozen=True)
class Margin:
    """`maximum` is the intensity of the maximum considered earthquake. `doubt` is why these runs can earn no pass."""

    collapse: Fragility
    maximum: float
    uncertainty: float
    shape_factor: float = 1.0
    three_dimensional: float = 1.0
    doubt: Text | None = None

    @property
    def ratio(self) -> float | None:
        return None if self.collapse.median is None else self.collapse.median / self.maximum

    @property
    def adjusted(self) -> float | None:
        return None if self.ratio is None else self.ratio * self.shape_factor * self.three_dimensional

    @property
    def adjusted_bounds(self) -> Bounds | None:
        if not self.collapse.fit:
            return None
        low, high = (each / self.maximum for each in self.collapse.fit.median_bounds)
        return low * self.shape_factor * self.three_dimensional, high * self.shape_factor * self.three_dimensional

    @property
    def total_uncertainty(self) -> float:
        """It includes the spread between records, so it is never less than that."""
        return max(self.uncertainty, self.collapse.dispersion or 0.0)

    def acceptable(self, probability: float = 0.1) -> float:
        return acceptable_ratio(self.total_uncertainty, probability)

    @property
    def meets(self) -> bool | None:
        """Against a 10 % chance of collapse. A pass needs the lower confidence bound to reach it too."""
        if self.adjusted is None or self.adjusted_bounds is None:
            return None
        if self.adjusted < self.acceptable():
            return False
        return True if self.adjusted_bounds[0] >= self.acceptable() and not self.doubt else None
