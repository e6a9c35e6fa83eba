"""Reasons to doubt a set of time histories."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from e030ops.analysis.damage.warnings import model_doubts
from e030ops.analysis.e030.check import Check
from e030ops.analysis.history.demands import Demands
from e030ops.records.measures import significant_duration
from e030ops.records.spectra import pseudo_accelerations
from e030ops.text import Text

_LARGE_FACTOR, _ENERGY_ERROR, _FAR_ABOVE, _STRONGER = 4.0, 0.02, 1.5, 1.1
_SHORT_SECONDS, _WEAK, _JOLTED = 10.0, 0.85, 1.15


def doubts(demands: Demands) -> Iterator[Text]:
    yield from _of_records(demands)
    yield from _of_softening(demands)
    check, runs = demands.check, demands.runs
    yield from torsion_doubts(check)
    if check.building.file.history_options.model == "fiber":
        yield from model_doubts(check)
    floors, layout = demands.of("accelerations").max(axis=0), check.building.layout
    if runs[0].members and (layout.walls or layout.infills) and floors.max() > _JOLTED * floors[-1]:
        yield Text(
            "Warning: a lower floor accelerates more than the top. Cracks that close jolt a stiff floor, and the time "
            "step overstates that: try history.refinement: 2."
        )
    if panels := max((run.members.failed_panels for run in runs if run.members), default=0):
        yield Text("Warning: up to {count} infill panels fail. They are not judged as members.", count=panels)
    if names := [run.record for run in runs if run.stop == "end" and run.energy_error > _ENERGY_ERROR]:
        yield Text("Warning: the energy is more than 2 % out of balance under {records}.", records=names)
    if names := [run.record for run in runs if run.loosened_steps]:
        yield Text("Warning: some steps needed a looser tolerance under {records}.", records=names)


def torsion_doubts(check: Check) -> Iterator[Text]:
    if any(measure.family == "torsion" for measure in check.irregularities):
        yield Text("Warning: torsion is irregular, and the histories have no accidental eccentricity.")


def _of_softening(demands: Demands) -> Iterator[Text]:
    """E.030's range follows the uncracked periods."""
    suite, check = demands.suite, demands.check
    periods = [run.members.secant_period for run in demands.runs if run.members and run.stop == "end"]
    if periods and (period := float(np.mean(periods))) > suite.proof.periods[-1] and suite.method != "none":
        around = period * np.linspace(0.9, 1.1, 5)
        srss = [np.hypot(*pseudo_accelerations(pair.accelerations, pair.step, around)).mean() for pair in suite.pairs]
        if (
            ratio := np.mean(np.multiply(srss, suite.factors)) / check.edition.acceleration(check.site, period)
        ) < _WEAK:
            yield Text(
                "Warning: the building softens to a period of {period:.2f} s, past the range that E.030 scales. There "
                "the records have only {ratio:.0%} of the spectrum, so they may understate the drifts.",
                period=period,
                ratio=ratio,
            )


def _of_records(demands: Demands) -> Iterator[Text]:
    suite, options = demands.suite, demands.check.building.file.history_options
    if count := sum(pair.is_simulated for pair in suite.pairs):
        yield Text(
            "Warning: {count} of the {total} sets are simulated. E.030 allows that only for lack of real records.",
            count=count,
            total=len(suite.pairs),
        )
    lasting = float(np.mean([significant_duration(pair.accelerations, pair.step).max() for pair in suite.pairs]))
    if lasting < _SHORT_SECONDS:
        yield Text(
            "Warning: the strong motion lasts {seconds:.0f} s on average. A great subduction earthquake lasts longer.",
            seconds=lasting,
        )
    for pair in suite.pairs:
        yield from (Text("Warning: {record}: {warning}", record=pair.name, warning=each) for each in pair.warnings)
    if suite.method != "none" and any(entry.factor != 1 for entry in options.records):
        yield Text("Warning: the records' own factors were replaced. Give history.scaling: none to keep them.")
    gains = suite.peaks / [np.abs(pair.accelerations).max() for pair in suite.originals]
    if names := [pair.name for pair, gain in zip(suite.pairs, gains, strict=True) if gain > _LARGE_FACTOR]:
        yield Text("Warning: these records are scaled more than four times: {records}.", records=names)
    if suite.method == "e030" and (ratio := float(suite.proof.ratios.max())) > _FAR_ABOVE:
        yield Text(
            "Warning: the records fit the spectrum poorly, and reach {ratio:.1f} times it at {period:.2f} s. Other "
            "records, or history.scaling: match, would follow it more closely.",
            ratio=ratio,
            period=suite.proof.periods[suite.proof.ratios.argmax()],
        )
    if (
        suite.method == "none"
        and demands.check.edition.history.nonlinear
        and (ratio := suite.proof.ratios.min()) > _STRONGER
    ):
        yield Text("Warning: the records are {ratio:.2f} times as strong as E.030 asks for.", ratio=ratio)
