"""One record's runs, and the intensities at which they take the building past each level."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops.performance.vision2000 import DRIFT_LIMITS, Onsets

LEVELS = (*DRIFT_LIMITS, "collapse")
FRACTILES = (0.16, 0.5, 0.84)
LEAST_RECORDS = 3
_LOOSEST_FRACTILE = 1.25
"""A fractile is left out where the runs only place it between two intensities further apart than this."""

Bounds = tuple[float, float]
"""An intensity lies above the first and at most at the second. They are equal if it is known, and the second is
infinite if it was never reached."""


@dataclass(frozen=True)
class Point:
    """One run. `stop` is end, collapse, no_convergence, time_limit or crashed, and `reason` explains the last three.
    `drift` is the largest of any storey, as far as the run went. `failed` is whether any member did, and `weakened`
    whether a column or wall lost strength."""

    intensity: float
    stop: str
    drift: float = math.nan
    failed: bool = False
    weakened: bool = False
    reason: str = ""

    @property
    def is_unfinished(self) -> bool:
        return self.stop not in ("end", "collapse")

    def breaks_members_for(self, level: str) -> bool:
        """Whether its members rule the level out, whatever the drift."""
        onsets = Onsets(failure=0 if self.failed else math.inf, weakening=0 if self.weakened else math.inf)
        return not onsets.capped({level: math.inf})[level]


ORIGIN = Point(0.0, "end", 0.0)


@dataclass(frozen=True)
class Curve:
    """`runs` are all that were made, in any order. Intensities are in g."""

    record: str
    runs: tuple[Point, ...]

    @cached_property
    def points(self) -> list[Point]:
        return sorted(self.runs, key=lambda point: point.intensity)

    @property
    def standing(self) -> list[Point]:
        """The curve proper: the runs that reached the record's end, below the first collapse."""
        first = self.capacity("collapse")[1]
        return [point for point in self.points if point.stop == "end" and point.intensity < first]

    def capacity(self, level: str) -> Bounds:
        """The least intensity that takes the building past a level."""
        return self.reaching(DRIFT_LIMITS.get(level, math.inf), lambda point: point.breaks_members_for(level))

    def reaching(self, drift: float, is_broken: Callable[[Point], bool] = lambda point: False) -> Bounds:
        """Drift is linear between runs that ended. One that did not can show that a limit was passed, never that it
        was kept."""
        below = ORIGIN
        for point in self.points:
            if point.stop == "end" and point.drift > drift:
                share = (drift - below.drift) / (point.drift - below.drift)
                crossing = below.intensity + share * (point.intensity - below.intensity)
                return below.intensity if is_broken(point) else crossing, crossing
            if point.stop == "collapse" or point.drift > drift or is_broken(point):
                return below.intensity, point.intensity
            if point.stop == "end":
                below = point
        return below.intensity, math.inf


def fractiles(curves: Sequence[Curve], drifts: np.ndarray) -> np.ndarray:
    """(fractile, drift): the intensity at which 16, 50 and 84 % of the records reach each drift. A curve is flat
    beyond its last run before collapse. NaN where that hangs on intensities that were not run."""
    if len(curves) < LEAST_RECORDS:
        return np.full((len(FRACTILES), len(drifts)), np.nan)
    low, high = quantile_bounds([[curve.reaching(drift) for drift in drifts] for curve in curves], FRACTILES)
    return np.where(high <= _LOOSEST_FRACTILE * low, low, np.nan)


def quantile_bounds(bounds: Sequence[object], shares: Sequence[float] | float) -> tuple[np.ndarray, np.ndarray]:
    """The least and the most that quantiles over the first axis can be, with no distribution assumed."""
    # Interpolating towards infinity would give NaN.
    found = np.quantile(np.minimum(np.array(bounds, dtype=float), 1e100), shares, axis=0)
    return found[..., 0], np.where(found[..., 1] > 1e50, np.inf, found[..., 1])
