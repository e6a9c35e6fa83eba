"""What the time histories add to a result."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from e030ops.analysis.history.response import Response
from e030ops.analysis.linear.model import AXES
from e030ops.report.content.model import Content, Section
from e030ops.report.content.table import Table
from e030ops.report.e030.site import concerns
from e030ops.report.history import demands, figures, tables, words
from e030ops.report.record.data import record_data
from e030ops.studies.history import History
from e030ops.studies.run import Run
from e030ops.text import Text

_PEAKS = "roof_displacement", "base_shear", "drifts", "residual_drifts", "accelerations"
_MOST_SHOWN = 20


def added_to(whole: Content, run: Run) -> Content:
    assert run.history
    history, compared = run.history, demands.section(run)
    own, pairs = section(history), history.demands.suite.pairs
    return replace(
        whole,
        sections=(*whole.sections, own, compared),
        verdicts=(*whole.verdicts, words.verdict(history)),
        data={
            **whole.data,
            "history": _data(history) | {"demands": compared.tables[0].records()},
            "records": [
                record_data(
                    pair.name, pair.step, {AXES[k]: pair.accelerations[k] for k in history.check.axes}, pair.warnings
                )
                for pair in pairs
            ],
        },
        main_chart=whole.main_chart if run.pushovers else own.charts[0],
        inputs=(*whole.inputs, *history.files),
        files={**whole.files, **_files(history)},
    )


def section(history: History) -> Section:
    runs, full = tables.runs(history), (tables.storeys(history), tables.peaks(history), tables.members(history))
    brief = runs.only("record", "factor", "peak", "stop", *tables.keys_along(history, "drift"))
    summary: tuple[Text | Table, ...] = (
        words.scaling(history),
        replace(brief, rows=brief.rows[:_MOST_SHOWN]),
        *([Text("{n} more are in results.json.", n=len(brief.rows) - _MOST_SHOWN)] if brief.rows[_MOST_SHOWN:] else []),
        *(words.stop_reason(run) for run in history.runs if run.stop != "end"),
        tables.findings(history).only("rule", "direction", "value", "limit", "status"),
        *concerns(history.findings, history.check.building.units),
        *history.warnings,
    )
    every = runs, *full, tables.proof(history), tables.findings(history)
    return Section(words.TITLE, summary, every, tuple(figures.charts(history).values()))


def _files(history: History) -> dict[str, bytes]:
    """Too long for the workbook. A motion that no input file holds is saved, so that others can repeat the study."""
    suite, files = history.demands.suite, {}
    for number, (run, pair) in enumerate(zip(history.runs, suite.pairs, strict=True), start=1):
        files[f"tables/history_traces_{number}.csv"] = tables.traces(history, run)
        if pair.is_simulated or suite.method == "match":
            files[f"tables/ground_motion_{number}.csv"] = tables.motion(pair, run.factor)
    return files


def _data(history: History) -> dict[str, Any]:
    taken, options = history.demands, history.check.building.file.history_options
    proof, together = taken.suite.proof, {key: taken.of(key) for key in _PEAKS}
    return {
        "complies": history.complies,
        "not_evaluated": history.not_evaluated,
        "verdict": words.verdict(history),
        "model": options.model,
        "damping": options.damping,
        "scaling": {
            "method": options.scaling,
            "periods": proof.periods,
            "target": proof.target,
            "mean_srss": proof.srss.mean(axis=0),
            "least_ratio": proof.ratios.min(),
        },
        "runs": [
            _run(history, run) | {"simulated": pair.is_simulated}
            for run, pair in zip(history.runs, taken.suite.pairs, strict=True)
        ],
        "statistic": "mean" if taken.takes_mean else "largest",
        "lower_bound": bool(taken.collapses or taken.unfinished),
        **{
            axis: own and own | {"drift_limit": limit}
            for (axis, own), limit in zip(_by_axis(history, together).items(), taken.drift_limits, strict=True)
        },
        "findings": tables.findings(history).records(),
        "warnings": history.warnings,
    }


def _run(history: History, run: Response) -> dict[str, Any]:
    lost = run.members and run.members.lost
    return {
        **{key: getattr(run, key) for key in ("record", "factor", "stop", "reached", "step", "energy_error")},
        **{key: getattr(run, key) for key in ("failed_steps", "loosened_steps")},
        "stop_reason": words.stop_reason(run),
        "lost_member": lost and {"kind": type(lost).__name__.lower(), "label": lost.label, "storey": lost.storey},
        "deformation_ratio": run.members and run.members.deformations.max(),
        **_by_axis(history, {key: getattr(run, key) for key in _PEAKS}),
    }


def _by_axis(history: History, peaks: dict[str, Any]) -> dict[str, dict[str, Any] | None]:
    peaks = peaks | {"base_shear": peaks["base_shear"] / history.check.building.units.size("force")}
    return dict.fromkeys(AXES) | {AXES[k]: {key: own[k] for key, own in peaks.items()} for k in history.check.axes}
