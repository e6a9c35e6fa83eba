"""A lognormal distribution fitted by maximum likelihood to values that are known, bracketed or censored."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from e030ops.performance.ida.curve import Bounds

CONFIDENCE = 0.9
_DISPERSIONS = math.log(1e-5), math.log(20.0)
_REACH = 12.0
"""How far from the data a median is sought, in logarithms."""


@dataclass(frozen=True)
class Lognormal:
    """`dispersion` is the standard deviation of the logarithm. A bound that the data do not give is 0 or infinite."""

    median: float
    dispersion: float
    median_bounds: Bounds
    dispersion_bounds: Bounds

    def probability(self, intensity: np.ndarray | float) -> np.ndarray:
        from scipy.special import ndtr

        return ndtr(np.log(np.maximum(intensity, 1e-300) / self.median) / self.dispersion)


class Likelihood:
    """Of the logarithm's mean and of the logarithm of its deviation. It has one peak along either."""

    def __init__(self, values: Sequence[Bounds]) -> None:
        with np.errstate(divide="ignore"):
            logs = np.log(np.array(values, dtype=float))
        is_known = logs[:, 1] - logs[:, 0] < 1e-7
        self._known, self._bracketed = logs[is_known, 0], logs[~is_known].T
        finite = logs[np.isfinite(logs)]
        self.means = float(finite.min()) - _REACH, float(finite.max()) + _REACH

    def __call__(self, mean: float, log_deviation: float) -> float:
        from scipy.special import log_ndtr

        deviation = math.exp(log_deviation)
        known = -(((self._known - mean) / deviation) ** 2) / 2 - log_deviation - math.log(2 * math.pi) / 2
        low, high = (self._bracketed - mean) / deviation
        # Mirrored into the lower tail, where the difference keeps its figures.
        low, high = np.where(low > -high, (-high, -low), (low, high))
        upper = log_ndtr(high)
        return float(known.sum() + (upper + np.log(-np.expm1(log_ndtr(low) - upper))).sum())

    def at_mean(self, mean: float) -> tuple[float, float]:
        """The best log deviation, and its likelihood."""
        return _peak(lambda own: self(mean, own), _DISPERSIONS)

    def at_deviation(self, log_deviation: float) -> tuple[float, float]:
        return _peak(lambda own: self(own, log_deviation), self.means)


def fit(values: Sequence[Bounds], most: float = math.inf) -> Lognormal:
    """With a median of at `most` that. Two values at least must have been reached, and some two must be told apart.

    The bounds are those of the profile likelihood. Its usual threshold is too hopeful for a few records, so each
    is the one that gives Student's and the chi-square interval exactly when nothing is censored.
    """
    from scipy.special import chdtri, stdtrit

    likelihood, count = Likelihood(values), sum(high < math.inf for _, high in values)
    log_deviation, best = _peak(lambda own: likelihood.at_deviation(own)[1], _DISPERSIONS)
    mean, tail = likelihood.at_deviation(log_deviation)[0], (1 - CONFIDENCE) / 2
    drop = count / 2 * math.log1p(stdtrit(count - 1, tail) ** 2 / (count - 1))
    low, high = (_fall(lambda own: likelihood.at_mean(own)[1], best - drop, mean, end) for end in likelihood.means)
    ratios = (chdtri(count - 1, share) / count for share in (tail, 1 - tail))
    least, largest = (
        _fall(lambda own: likelihood.at_deviation(own)[1], best - count / 2 * (r - 1 - math.log(r)), log_deviation, end)
        for r, end in zip(ratios, _DISPERSIONS, strict=True)
    )
    if (median := math.exp(mean)) > most:
        median, log_deviation = most, likelihood.at_mean(math.log(most))[0]
    dispersion = math.exp(log_deviation)
    return Lognormal(median, dispersion, (min(low, median), high), (least, max(largest, dispersion)))


def _peak(function: Callable[[float], float], within: tuple[float, float]) -> tuple[float, float]:
    from scipy.optimize import minimize_scalar

    found = minimize_scalar(lambda own: -function(own), bounds=within, method="bounded", options={"xatol": 1e-7})
    return float(found.x), -float(found.fun)


def _fall(function: Callable[[float], float], level: float, peak: float, end: float) -> float:
    """The exponential of the place where it falls to a level, on the way from its peak to an end."""
    from scipy.optimize import brentq

    if function(end) >= level:
        return math.inf if end > peak else 0.0
    return math.exp(brentq(lambda own: function(own) - level, peak, end, xtol=1e-6))
