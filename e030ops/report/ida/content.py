"""What an incremental analysis shows and saves."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from e030ops.analysis.history.motions import record_files
from e030ops.performance.ida.curve import FRACTILES, Curve
from e030ops.performance.ida.lognormal import CONFIDENCE
from e030ops.report.content.model import Chart, Content, Section
from e030ops.report.content.parts import MOST_ROWS, first_sentences, where
from e030ops.report.content.table import Table
from e030ops.report.ida import figures, tables, words
from e030ops.studies.ida import IncrementalAnalysis
from e030ops.text import Text

TITLE = Text("Incremental dynamic analysis")


def content(result: IncrementalAnalysis) -> Content:
    given, fragility = result.plan.given, tables.fragility(result)
    charts = (
        Chart("ida_curves", partial(figures.curves, result), (9, 5), Text("Incremental curves and their fractiles")),
        Chart("ida_fragility", partial(figures.fragility, result), (9, 5), Text("Fragility curves")),
    )
    summary: tuple[Text | Table, ...] = (
        *(words.scope(result), Text("Computed this time: {n}.", n=result.computed)),
        fragility.only("level", "reached", "median", "median_low", "median_high", "dispersion"),
        *(*words.fit_notes(result), *words.margin(result), *first_sentences(list(result.warnings))),
    )
    others = (make(result) for make in (tables.records, tables.capacities, tables.runs, tables.fractiles))
    sections = [Section(TITLE, summary, (fragility, *others), charts)]
    if (stopped := unfinished(result)).rows:
        more = len(stopped.rows) - MOST_ROWS
        rest = [Text("{n} more are in results.json.", n=more)] if more > 0 else []
        sections.append(
            Section(Text("Runs that did not finish"), (replace(stopped, rows=stopped.rows[:MOST_ROWS]), *rest))
        )
    inputs = (*([Path(given.source.file)] if given.source.file else []), *record_files(given))
    data = {"name": given.name, "ida": _data(result, fragility)}
    return Content(given.name, tuple(sections), (words.verdict(result),), data, charts[0], inputs)


def unfinished(result: IncrementalAnalysis) -> Table:
    stopped = where(tables.runs(result), lambda row: row["stop"] not in ("end", "collapse"))
    return replace(stopped.only("record", "intensity", "drift", "reason"), title=Text("Runs that did not finish"))


def _data(result: IncrementalAnalysis, fragility: Table) -> dict[str, Any]:
    plan, margin, (drifts, fractiles) = result.plan, result.margin, result.fractiles
    return {
        "measure": plan.measure.kind,
        "period": result.period,
        "model": plan.given.file.history_options.model,
        "design_intensity": plan.design_intensity,
        "curves": [
            {"record": curve.record, "simulated": pair.is_simulated, "unscaled": own, **_curve(curve)}
            for curve, pair, own in zip(result.curves, plan.pairs, plan.intensities, strict=True)
        ],
        "fractiles": {"shares": FRACTILES, "drifts": drifts, "intensities": fractiles},
        "confidence": CONFIDENCE,
        "fragility": [
            row | {"reason": own.reason, "capacities": own.capacities}
            for row, own in zip(fragility.records(), result.fragility.values(), strict=True)
        ],
        "margin": {
            key: getattr(margin, key)
            for key in ("maximum", "ratio", "shape_factor", "three_dimensional", "adjusted", "adjusted_bounds", "meets")
        }
        | {"uncertainty": margin.total_uncertainty, "verdict": words.verdict(result)}
        | {"acceptable_10": margin.acceptable(0.1), "acceptable_20": margin.acceptable(0.2)},
        "unfinished": result.unfinished,
        "warnings": result.warnings,
    }


def _curve(curve: Curve) -> dict[str, Any]:
    return {
        "intensities": [point.intensity for point in curve.standing],
        "drifts": [point.drift for point in curve.standing],
        "runs": [vars(point) for point in curve.points],
    }
