"""The fragility of each level, where the runs are enough to give one."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from e030ops.performance.ida.curve import LEAST_RECORDS, LEVELS, Bounds, Curve, quantile_bounds
from e030ops.performance.ida.lognormal import Lognormal, fit
from e030ops.text import Text

_TOLD_APART = 1.001


@dataclass(frozen=True)
class Fragility:
    """The chance of going past a level. `capacities` are by record. `reason` says why there is no `fit`, or why it was
    altered."""

    level: str
    capacities: tuple[Bounds, ...]
    fit: Lognormal | None = None
    reason: Text | None = None

    @property
    def median(self) -> float | None:
        return self.fit.median if self.fit else None

    @property
    def dispersion(self) -> float | None:
        return self.fit.dispersion if self.fit else None

    @property
    def reached(self) -> int:
        return sum(high < math.inf for _, high in self.capacities)

    @property
    def counted_median(self) -> Bounds:
        """Where the median of these very records lies. It needs no fit."""
        low, high = quantile_bounds(self.capacities, 0.5)
        return float(low), float(high)


def fragilities(curves: Sequence[Curve]) -> dict[str, Fragility]:
    """Censoring can put a level's own median above the next one's. It is held there, since no building reaches the
    next level without passing this one."""
    found, most = {}, math.inf
    for level in reversed(LEVELS):
        bare = Fragility(level, tuple(curve.capacity(level) for curve in curves))
        if reason := _obstacle(bare):
            found[level] = Fragility(level, bare.capacities, None, reason)
            continue
        fitted = fit(bare.capacities, most)
        held = Text("Its median is that of the next level, which it cannot exceed.") if fitted.median == most else None
        found[level], most = Fragility(level, bare.capacities, fitted, held), fitted.median
    return {level: found[level] for level in LEVELS}


def _obstacle(own: Fragility) -> Text | None:
    count, (lows, highs) = len(own.capacities), zip(*own.capacities, strict=True)
    if not own.reached:
        return Text("No run went past it.")
    if count < LEAST_RECORDS:
        return Text("A fit needs at least {least} records.", least=LEAST_RECORDS)
    if own.reached < max(LEAST_RECORDS, count / 2):
        return Text(
            "Only {n} of the {count} records went past it, too few to place a median.", n=own.reached, count=count
        )
    if sum(low > 0 and high < math.inf for low, high in own.capacities) < max(LEAST_RECORDS, count / 2):
        return Text("Too many records were past it at their lowest run. Raise ida.runs.")
    if max(lows) <= _TOLD_APART * min(highs):
        # One intensity would explain every run, and the likelihood is then greatest for no dispersion at all.
        return Text("The runs do not tell the records apart. Lower ida.resolution and raise ida.runs, or add records.")
    return None
