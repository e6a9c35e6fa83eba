"""What an edition asks of a time history. Articles are those of 2018."""

from __future__ import annotations

from dataclasses import dataclass

PERIOD_RANGE = 0.2, 1.5
"""Of the fundamental period: where the records must reach the spectrum. Art. 30.1.3."""
MOST_DAMPING = 0.05
"""Art. 30.2.5."""
DEFORMATION_SHARE = 2 / 3
"""Of a member's deformation capacity. Art. 30.3.3."""
FORCE_REDUCTION = 2.0
"""Art. 30.3.4."""


@dataclass(frozen=True)
class HistoryRules:
    """With `mean_from` sets or more the mean of the peaks is judged, and with fewer the largest. Each matched
    component must reach `matched_share` of the spectrum. An edition that is not `nonlinear` scales records to the
    peak ground acceleration, takes a linear model, and has no rule for members."""

    least_sets: int = 3
    mean_from: int | None = 7
    drift_factor: float = 1.25
    matched_share: float = 0.0
    nonlinear: bool = True

    def takes_mean(self, sets: int) -> bool:
        return self.mean_from is not None and sets >= self.mean_from
