"""The one number, in g, that stands for the strength of a ground motion."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.analysis.history.setup import fundamental_periods
from e030ops.records.motion import Pair
from e030ops.records.spectra import pseudo_accelerations

AVERAGED = 0.2, 3.0
"""Average Sa is over evenly spaced periods between these multiples of T1."""
_COUNT = 29


@dataclass(frozen=True)
class Measure:
    """`kind` is sa or average_sa, both 5 % damped. `period` is T1."""

    kind: str
    period: float

    @property
    def periods(self) -> np.ndarray:
        return self.period * (np.ones(1) if self.kind == "sa" else np.linspace(*AVERAGED, _COUNT))

    def of(self, pair: Pair) -> float:
        """The geometric mean, over the components that the pair has."""
        moving = pair.accelerations[pair.accelerations.any(axis=1)]
        return _geometric_mean(pseudo_accelerations(moving, pair.step, self.periods))

    def of_site(self, check: Check) -> float:
        """Of the elastic 475-year spectrum, Z C S, with its ramp at short periods. The hazard does not depend on U."""
        site = check.site
        return site.Z * site.S * _geometric_mean([check.edition.ramped_amplification(site, t) for t in self.periods])


def measure_for(check: Check, pairs: Sequence[Pair]) -> Measure:
    """T1 is the mean of the elastic model's fundamental periods, along the axes that are shaken."""
    options = check.building.file.ida_options
    shaken = np.any([pair.accelerations.any(axis=1) for pair in pairs], axis=0)
    period = float(f"{np.array(fundamental_periods(check))[shaken].mean():.3g}")
    return Measure(options.measure, options.period or period)


def _geometric_mean(values: np.ndarray | list[float]) -> float:
    return float(np.exp(np.log(values).mean()))
