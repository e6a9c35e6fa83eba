"""An incremental dynamic analysis: what it is to run, and what its runs show. `sweeps` makes the runs."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops.analysis.damage.warnings import model_doubts
from e030ops.analysis.e030.check import Check
from e030ops.analysis.history.measure import Measure, measure_for
from e030ops.analysis.history.motions import acting, recorded_pairs, site_pairs
from e030ops.analysis.history.sets import counted
from e030ops.analysis.history.warnings import torsion_doubts
from e030ops.building.model import Building
from e030ops.errors import Problem
from e030ops.performance.ida.curve import Curve, fractiles
from e030ops.performance.ida.fragility import Fragility, fragilities
from e030ops.performance.ida.hunt import Hunt
from e030ops.performance.ida.margin import MAXIMUM_OVER_DESIGN, THREE_DIMENSIONAL, Margin
from e030ops.performance.vision2000 import DRIFT_LIMITS
from e030ops.records.motion import Pair
from e030ops.result import Result
from e030ops.studies.design import reinforced
from e030ops.text import Text

_HIGHEST_OVER_MAXIMUM = 16
_FAR_FIELD_PAIRS = 22, 44
"""The set as it is, and with each pair also turned by a right angle."""
_RECORDS_FOR_A_PASS, _RECORDS_FOR_DISPERSION = 7, 20
_FRACTILE_DRIFTS = 101


@dataclass(frozen=True, eq=False, repr=False)
class Plan:
    """`check` is of the `given` building with its bars. `intensities` are those of the `pairs` as recorded, and
    `repeated` names the records that were left out as copies of another."""

    given: Building
    check: Check
    pairs: tuple[Pair, ...]
    repeated: tuple[str, ...]
    measure: Measure
    intensities: tuple[float, ...]

    @property
    def design_intensity(self) -> float:
        return self.measure.of_site(self.check)

    @property
    def maximum_intensity(self) -> float:
        return MAXIMUM_OVER_DESIGN * self.design_intensity

    @property
    def is_linear(self) -> bool:
        return self.given.file.history_options.model == "elastic"

    @property
    def hunt(self) -> Hunt:
        options, start = self.given.file.ida_options, self.maximum_intensity
        highest = options.highest or _HIGHEST_OVER_MAXIMUM * start
        return Hunt(start, highest, options.runs, options.resolution, self.is_linear)


def plan_for(building: Building) -> Plan:
    recorded = recorded_pairs(building)
    checked, pairs, repeated = reinforced(building), list[Pair](), []
    for pair in (acting(checked, each) for each in (*recorded, *site_pairs(checked))):
        if any(_is_copy(pair, other) for other in pairs):
            repeated.append(pair.name)
        else:
            pairs.append(pair)
    if building.file.ida_options.far_field and len(checked.axes) == 1:
        cause = Text("This key adds FEMA P695's factor for three-dimensional analysis, which a plane frame lacks.")
        raise building.source.error([Problem(cause, Text("Remove it."), ("ida", "far_field"))])
    is_whole = all(pair.accelerations.any(axis=1).all() and not pair.is_simulated for pair in pairs)
    if building.file.ida_options.far_field and not (is_whole and len(pairs) in _FAR_FIELD_PAIRS):
        cause = Text("FEMA P695's far-field set has 22 recorded pairs, or 44 if each is also turned.")
        remedy = Text("Give those under history.records, or remove this key.")
        raise building.source.error([Problem(cause, remedy, ("ida", "far_field"))])
    measure = measure_for(checked, pairs)
    return Plan(building, checked, tuple(pairs), tuple(repeated), measure, tuple(map(measure.of, pairs)))


def _is_copy(one: Pair, other: Pair) -> bool:
    """But for its scale, which the analysis replaces."""
    a, b = one.accelerations, other.accelerations
    return one.step == other.step and a.shape == b.shape and np.allclose(a / abs(a).max(), b / abs(b).max(), atol=1e-4)


@dataclass(frozen=True, eq=False, repr=False)
class IncrementalAnalysis(Result):
    """A curve for each record. Intensities are in g. `computed` counts the runs that were not already stored."""

    plan: Plan
    curves: tuple[Curve, ...]
    computed: int = 0

    @property
    def check(self) -> Check:
        return self.plan.check

    @property
    def period(self) -> float:
        """T1, in s."""
        return self.plan.measure.period

    @cached_property
    def fragility(self) -> dict[str, Fragility]:
        """By level, from operational to collapse."""
        return fragilities(self.curves)

    @cached_property
    def fractiles(self) -> tuple[np.ndarray, np.ndarray]:
        """Drifts, and the (fractile, drift) intensities at which 16, 50 and 84 % of the records reach them."""
        furthest = max((point.drift for curve in self.curves for point in curve.standing), default=0.0)
        last = 1.1 * max(furthest, *DRIFT_LIMITS.values())
        drifts = np.union1d(last * np.linspace(0, 1, _FRACTILE_DRIFTS) ** 2, [*DRIFT_LIMITS.values()])
        return drifts, fractiles(self.curves, drifts)

    @property
    def unfinished(self) -> int:
        """The runs that did not converge, ran out of time or crashed."""
        return sum(point.is_unfinished for curve in self.curves for point in curve.runs)

    @cached_property
    def margin(self) -> Margin:
        options = self.plan.given.file.ida_options
        return Margin(
            self.fragility["collapse"],
            self.plan.maximum_intensity,
            options.uncertainty,
            options.shape_factor,
            THREE_DIMENSIONAL if options.far_field else 1.0,
            self._why_no_pass(),
        )

    def _why_no_pass(self) -> Text | None:
        if any(pair.is_simulated for pair in self.plan.pairs):
            return Text("Simulated records cannot show that it is met.")
        needs_both = len(self.check.axes) == 2
        if needs_both and not all(pair.accelerations.any(axis=1).all() for pair in self.plan.pairs):
            return Text("Records with one component cannot show that it is met.")
        if sum(counted(self.plan.pairs, (), needs_both=needs_both)) < _RECORDS_FOR_A_PASS:
            return Text("Fewer than {least} records cannot show that it is met.", least=_RECORDS_FOR_A_PASS)
        # The fit takes such a record to be like those that went on, yet it may well have been about to fall.
        if any(p.is_unfinished and p.intensity < c.capacity("collapse")[1] for c in self.curves for p in c.runs):
            return Text("Runs that did not finish may hide earlier collapses.")
        return None

    @cached_property
    def warnings(self) -> tuple[Text, ...]:
        return (*_of_records(self.plan), *self._of_runs(), *_of_model(self.plan))

    def _of_runs(self) -> Iterator[Text]:
        if self.unfinished:
            yield Text(
                "Warning: runs that did not finish: {n}. None counts as a collapse, so the capacities may be too high.",
                n=self.unfinished,
            )
        if self.plan.is_linear:
            return
        brackets = {curve.record: curve.capacity("collapse") for curve in self.curves}
        if names := [name for name, (low, high) in brackets.items() if high == math.inf and low]:
            yield Text(
                "Warning: no collapse was found under {records}, whose capacity is only known to exceed the last run "
                "that ended. ida.highest and ida.runs limit the hunt.",
                records=names,
            )
        loosest = 1.002 + self.plan.hunt.resolution
        if names := [name for name, (low, high) in brackets.items() if loosest * low < high < math.inf]:
            yield Text(
                "Warning: collapse is bracketed more loosely than ida.resolution under {records}.", records=names
            )


def _of_records(plan: Plan) -> Iterator[Text]:
    pairs, options = plan.pairs, plan.given.file.history_options
    if count := sum(pair.is_simulated for pair in pairs):
        yield Text(
            "Warning: {count} of the {total} records are simulated. They all follow one spectrum, so they understate "
            "the dispersion between records, and the fragility curves are too steep.",
            count=count,
            total=len(pairs),
        )
    if len(pairs) < _RECORDS_FOR_DISPERSION:
        yield Text("Warning: fewer than {least} records give only a rough dispersion.", least=_RECORDS_FOR_DISPERSION)
    if plan.repeated:
        yield Text("Warning: these records repeat another, and were left out: {records}.", records=plan.repeated)
    if options.records and options.scaling == "match":
        yield Text("Warning: history.scaling was not applied. Matched records would understate the dispersion.")
    for pair in pairs:
        yield from (Text("Warning: {record}: {warning}", record=pair.name, warning=each) for each in pair.warnings)


def _of_model(plan: Plan) -> Iterator[Text]:
    if plan.is_linear:
        yield Text(
            "Warning: the elastic model neither yields nor collapses, so its drifts hold only until first yield."
        )
    else:
        yield from model_doubts(plan.check)
    yield from torsion_doubts(plan.check)
