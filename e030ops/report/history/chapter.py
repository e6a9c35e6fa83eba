"""The report's chapter on the time histories."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from e030ops.report.content.document import Block, Heading
from e030ops.report.content.parts import filled, listed, worst
from e030ops.report.content.phrases import unlabelled
from e030ops.report.history import demands, figures, tables, words
from e030ops.standards.e030.history import DEFORMATION_SHARE
from e030ops.studies.run import Run
from e030ops.text import Text


def histories(run: Run) -> Iterator[Block]:
    assert run.history
    history, rules = run.history, run.check.edition.history
    charts, runs = figures.charts(history), tables.runs(history)
    yield words.notice(history)
    yield Text("A time history is a further check. The building must also pass the static or the spectral analysis.")
    yield from listed(words.assumptions(history))
    yield Heading(Text("Ground motions"))
    yield words.scaling(history)
    yield replace(runs.only("record", "origin", "duration", "factor", "peak"), title=Text("Sets of records"))
    yield charts["history_scaling"]
    yield Heading(Text("Response"))
    yield runs.only("record", "stop", *tables.keys_along(history, "drift", "base_shear"), "energy_error")
    yield from listed(words.stop_reason(each) for each in history.runs if each.stop != "end")
    yield filled(tables.storeys(history))
    yield from (chart for key, chart in charts.items() if key != "history_scaling")
    yield Heading(Text("Checks of the time histories"))
    yield Text(
        "Drifts come straight from the analysis, and their limit is {factor:g} times that of the linear one.",
        factor=rules.drift_factor,
    )
    if rules.nonlinear and history.runs[0].members:
        yield Text(
            "A member may reach two thirds of the deformation at which it loses 30 % of its strength. Its strength is "
            "checked to E.060 with half of the earthquake's forces, and the factored gravity loads."
        )
    yield tables.findings(history).only("rule", "direction", "value", "limit", "status", "clause", "message")
    if (members := tables.members(history)).rows:
        yield filled(
            worst(
                members,
                lambda row: max((row["deformation_ratio"] or 0) / DEFORMATION_SHARE, row["strength_ratio"] or 0),
            )
        )
    yield from listed((unlabelled(each, capital=True) for each in history.warnings), Text("Warnings"))
    compared = demands.section(run)
    yield Heading(compared.title)
    yield from compared.tables
    yield from listed(demands.notes(run))
    yield from compared.charts
