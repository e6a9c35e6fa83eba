"""Spectral, pushover and time-history demands, side by side."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from e030ops.analysis.linear.model import AXES
from e030ops.report.content.axes import label_axes, title
from e030ops.report.content.model import Chart, Section
from e030ops.report.content.table import DIRECTION, STOREY, Column, Table, Term
from e030ops.report.history import figures, tables, words
from e030ops.report.pushover.damage_figures import storey_axis, storey_steps
from e030ops.studies.run import Run
from e030ops.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_COLOURS = {"spectral": "#777777", "pushover": "#e08a1e", "history": figures.TOGETHER}


@dataclass(frozen=True, eq=False)
class _Demand:
    """In kN and m. A pushover whose demand lies past its curve has none."""

    analysis: Term
    roof: float = np.nan
    shear: float = np.nan
    drifts: np.ndarray | None = None
    limit: float | None = None


def section(run: Run) -> Section:
    table = _table(run)
    chart = Chart("demands", partial(_draw, run), (8.5, 5.2), table.title)
    return Section(table.title, (table, *notes(run)), (table,), (chart,))


def notes(run: Run) -> Iterator[Text]:
    yield Text("The spectral shear is divided by R, and its displacements are the inelastic ones of E.030.")
    is_scaled = run.check.building.file.history_options.scaling == "e030" and run.check.edition.history.nonlinear
    if is_scaled and len(run.check.axes) == 2:
        yield Text("Scaled by their SRSS, a history's components have about 71 % of the spectrum each.")
    if not run.pushovers:
        yield Text("The command run adds the pushovers to this table.")
        return
    yield Text("A pushover's demand is that of the rare earthquake, with U = 1. A dash is a demand past its curve.")
    options = run.check.building.file
    if (
        options.history_options.model == "fiber"
        and options.history_options.expected_strengths != options.pushover.expected_strengths
    ):
        yield Text("The pushovers and the histories have different material strengths.")


def _along(run: Run, axis: int) -> Iterator[_Demand]:
    assert run.history
    code, building, shaken = (run.check.x, run.check.y)[axis], run.check.building, run.history.demands
    roof, shear = code.displacements[building.layout.roof.number - 1], code.design_shear * building.units.size("force")
    yield _Demand(Term("spectral", Text("Spectral")), roof, shear, code.drifts, code.drift_limit)
    for direction, push in run.pushovers.items():
        if direction.endswith(AXES[axis]):
            name, rare = (
                Term(f"pushover {direction}", Text("Pushover {direction}", direction=direction)),
                push.point_damage.get("rare"),
            )
            if rare and rare.state:
                reached = push.record.shear[push.displacement <= rare.state.displacement].max()
                shear = max(reached, np.interp(rare.state.displacement, push.displacement, push.record.shear))
                yield _Demand(name, rare.state.displacement, shear, rare.state.drifts)
            else:
                yield _Demand(name)
    name = Term("history", Text("{title} ({name})", title=words.TITLE, name=words.together(run.history)))
    roof, shear, drifts = (shaken.of(key)[axis] for key in ("roof_displacement", "base_shear", "drifts"))
    yield _Demand(name, roof, shear, drifts, shaken.drift_limits[axis])


def _table(run: Run) -> Table:
    columns = [DIRECTION, Column("analysis", Text("Analysis")), tables.ROOF, tables.SHEAR, tables.DRIFT, STOREY]
    rows = [
        (AXES[axis], each.analysis, each.roof, each.shear, *worst, each.limit)
        for axis in run.check.axes
        for each in _along(run, axis)
        for worst in [(None, None) if each.drifts is None else (each.drifts.max(), each.drifts.argmax() + 1)]
    ]
    columns.append(Column("limit", Text("Limit"), decimals=5))
    return Table.of("demands", Text("Demands of each analysis"), run.check.building.units, columns, rows)


def _draw(run: Run, ax: Axes) -> None:
    layout, axes = run.check.building.layout, run.check.axes
    title(ax, 100, run.check.building.name, Text("Each dotted line is the limit of the analysis of its colour."))
    for axis, own in zip(axes, figures.panels(ax, 1, len(axes)), strict=True):
        for each in _along(run, axis):
            colour, name = _COLOURS[each.analysis.key.split()[0]], each.analysis.name
            if each.drifts is None:
                own.plot([], [], " ", label=str(Text("{name}: past the curve's end", name=name)))
            else:
                style = "--" if "-" in each.analysis.key else "-"
                own.plot(*storey_steps(layout, each.drifts), style, color=colour, linewidth=2, label=str(name))
            if each.limit:
                own.axvline(each.limit, color=colour, linestyle=":")
        storey_axis(layout, own, is_first=axis == axes[0])
        own.locator_params(axis="x", nbins=5)
        label_axes(own, Text("Drift along {axis}, at the worst plan point", axis=AXES[axis].upper()), Text("Storey"))
        own.legend(loc="lower left", bbox_to_anchor=(0, 1), fontsize="x-small", frameon=False, ncols=2, borderaxespad=0)
