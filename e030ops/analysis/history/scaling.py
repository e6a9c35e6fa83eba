"""Bringing ground motions to the spectrum by an edition's rule, with the proof that they reach it."""

from __future__ import annotations

import dataclasses
import functools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.analysis.history.motions import acting
from e030ops.analysis.history.sets import counted
from e030ops.analysis.history.setup import fundamental_periods
from e030ops.records.matching import match
from e030ops.records.motion import Pair
from e030ops.records.resampling import resampled
from e030ops.records.spectra import pseudo_accelerations
from e030ops.standards.e030.history import PERIOD_RANGE, HistoryRules

_GRID, _VALLEYS, _IN_A_VALLEY = 120, 5, 9
_STEPS_IN_SHORTEST, _FINEST_STEP = 5, 0.005
_SOFTENED, _MATCHED_TO = 3.0, (1.0, 5.0)
_MUCH_MASS = 0.1
_FIGURES = 4


@dataclass(frozen=True, eq=False, repr=False)
class Proof:
    """`spectra` are (pair, component, period), in g and 5 % damped, over the periods that E.030 names."""

    periods: np.ndarray
    target: np.ndarray
    spectra: np.ndarray

    @property
    def srss(self) -> np.ndarray:
        return np.hypot(self.spectra[:, 0], self.spectra[:, 1])

    @property
    def ratios(self) -> np.ndarray:
        """The mean SRSS spectrum over the target."""
        return self.srss.mean(axis=0) / self.target

    @property
    def component_ratios(self) -> np.ndarray:
        """For each pair, the least of its components' spectra over the target. One that it lacks does not count."""
        lowest = (self.spectra / self.target).min(axis=2)
        return np.where(lowest > 0, lowest, np.inf).min(axis=1)

    def joined(self, other: Proof) -> Proof:
        both = np.concatenate([self.periods, other.periods])
        order = np.argsort(both)
        target, spectra = np.append(self.target, other.target), np.append(self.spectra, other.spectra, axis=2)
        return Proof(both[order], target[order], spectra[..., order])

    def scaled(self, factors: Sequence[float] | np.ndarray) -> Proof:
        return dataclasses.replace(self, spectra=self.spectra * np.reshape(factors, (-1, 1, 1)))


@dataclass(frozen=True, eq=False, repr=False)
class Suite:
    """Each pair acts times its factor. `method` is e030, match or none; matched pairs are the altered ones, and
    `originals` those that they came from. `counts` is whether each is a set of its own."""

    pairs: tuple[Pair, ...]
    originals: tuple[Pair, ...]
    counts: tuple[bool, ...]
    factors: tuple[float, ...]
    method: str
    peak_target: float
    _prove: Callable[[], Proof]

    @cached_property
    def proof(self) -> Proof:
        return self._prove()

    @property
    def peaks(self) -> np.ndarray:
        """Of the ground, in g, as scaled."""
        return np.array([np.abs(pair.accelerations).max() for pair in self.pairs]) * self.factors


def period_range(check: Check) -> tuple[float, float]:
    """From the shorter fundamental period to the longer, so that it serves both directions. Where twist mixes the
    modes, a longer one that moves much of the mass counts too."""
    periods, modes = fundamental_periods(check), check.modes
    swaying = modes.periods[modes.ground_fractions.max(axis=0) >= _MUCH_MASS].tolist()
    return PERIOD_RANGE[0] * min(periods), PERIOD_RANGE[1] * max(*periods, *swaying)


def scaled_suite(check: Check, originals: Sequence[Pair]) -> Suite:
    """With the one component of a plane frame, the SRSS spectrum is its own."""
    originals = [acting(check, pair) for pair in originals]
    options, site, rules = check.building.file.history_options, check.site, check.edition.history
    target, ends = functools.partial(check.edition.acceleration, site), period_range(check)
    peak, is_matched = site.Z * site.U * site.S, options.scaling == "match"
    # A building that yields responds well past the code's range, where a record left as it was could spare it.
    furthest = max(ends[1], float(np.clip(_SOFTENED * ends[1], *_MATCHED_TO)))
    pairs = tuple(_matched(pair, target, ends[0], furthest) if is_matched else pair for pair in originals)
    grid = np.geomspace(*ends, _GRID * (3 if is_matched else 1))
    corners = [at for at in (0.2 * site.Tp, site.Tp) if ends[0] < at < ends[1]]

    @functools.cache
    def unscaled() -> Proof:
        coarse = _measured(pairs, target, np.unique([*grid, *corners]))
        weights = given if options.scaling == "none" else _relative_factors(coarse, rules, is_matched)
        return coarse.joined(_measured(pairs, target, _valleys(coarse.scaled(weights), by_component=is_matched)))

    if options.scaling == "none":
        factors = given = np.array([*(entry.factor for entry in options.records), *[1.0] * len(pairs)][: len(pairs)])
    else:
        if rules.nonlinear:
            factors = _relative_factors(unscaled(), rules, is_matched)
            shortfall = 1 / unscaled().scaled(factors).ratios.min()
        else:
            factors, shortfall = np.ones(len(pairs)), [peak / np.abs(pair.accelerations).max() for pair in pairs]
        # Matched records are never scaled down.
        factors = _rounded_up(factors * np.maximum(shortfall, float(is_matched)))
    counts = counted(originals, options.records, needs_both=rules.nonlinear and len(check.axes) == 2)
    return Suite(
        pairs,
        tuple(originals),
        counts,
        tuple(factors.tolist()),
        options.scaling,
        peak,
        lambda: unscaled().scaled(factors),
    )


def _relative_factors(proof: Proof, rules: HistoryRules, is_matched: bool) -> np.ndarray:
    """Scaled by amplitude, each pair is centred on the target, so that no one of them stands for the rest."""
    if is_matched:
        return np.maximum(rules.matched_share / proof.component_ratios, 1.0)
    return np.exp(-np.log(proof.srss / proof.target).mean(axis=1))


def _matched(pair: Pair, target: Callable[[float], float], shortest: float, longest: float) -> Pair:
    longest_step = min(max(shortest / _STEPS_IN_SHORTEST, _FINEST_STEP), pair.step)
    accelerations, step = resampled(pair.accelerations, pair.step, longest_step)
    altered = [match(own, step, target, shortest, longest) if own.any() else own for own in accelerations]
    return dataclasses.replace(pair, step=step, accelerations=np.array(altered))


def _measured(pairs: Sequence[Pair], target: Callable[[float], float], periods: np.ndarray) -> Proof:
    spectra = [pseudo_accelerations(pair.accelerations, pair.step, periods) for pair in pairs]
    return Proof(periods, np.array([target(period) for period in periods]), np.array(spectra))


def _valleys(proof: Proof, *, by_component: bool) -> np.ndarray:
    """More periods around the lowest ratios, since a spectrum's valleys are sharp."""
    ratios, periods = np.pad(proof.ratios, 1, constant_values=np.inf), proof.periods
    dips = np.flatnonzero((ratios[1:-1] <= ratios[:-2]) & (ratios[1:-1] <= ratios[2:]))
    lowest = dips[np.argsort(proof.ratios[dips])[:_VALLEYS]].tolist()
    if by_component:
        lowest += (proof.spectra / proof.target).argmin(axis=2).ravel().tolist()
    gaps = sorted({gap for at in lowest for gap in (at - 1, at) if 0 <= gap < len(periods) - 1})
    return np.concatenate([np.geomspace(periods[k], periods[k + 1], _IN_A_VALLEY)[1:-1] for k in gaps])


def _rounded_up(factors: np.ndarray) -> np.ndarray:
    """So that a factor copied from the report still reaches the spectrum."""
    units = [10.0 ** (math.floor(math.log10(factor)) - _FIGURES + 1) for factor in factors]
    return np.array(
        [float(f"{math.ceil(f / unit) * unit:.{_FIGURES + 1}g}") for f, unit in zip(factors, units, strict=True)]
    )
