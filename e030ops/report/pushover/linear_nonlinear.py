"""Linear against nonlinear, in one table and one figure."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from e030ops.report.content.axes import label_axes, title
from e030ops.report.content.model import Chart, Section
from e030ops.report.content.table import DIRECTION, Column, Table, Term
from e030ops.report.e030.verdict import code_verdict, short_verdict
from e030ops.report.pushover.damage_figures import storey_axis, storey_steps
from e030ops.report.pushover.words import performance_verdict
from e030ops.studies.linear_nonlinear import LinearNonlinear
from e030ops.studies.run import Run
from e030ops.text import Text, level_names

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LINEAR, _NONLINEAR = "#777777", "#0b5394"
_COLUMNS = (
    DIRECTION,
    Column("R", Text("R")),
    Column("ductility", Text("μ"), decimals=1),
    Column("overstrength", Text("Ω"), decimals=1),
    Column("ductility_reduction", Text("Rμ"), decimals=1),
    Column("R_by_ductility", Text("1.25 μ"), decimals=1),
    Column("R_by_overstrength", Text("Ω Rμ"), decimals=1),
    Column("design_shear", Text("V design"), "force", 1),
    Column("yield_shear", Text("V yield"), "force", 1),
    Column("peak_shear", Text("V peak"), "force", 1),
    Column("lower_bound", Text("Only lower bounds")),
    Column("code_drift", Text("Code drift"), decimals=4),
    Column("drift_limit", Text("Limit"), decimals=4),
    Column("rare_drift", Text("Rare drift"), decimals=4),
    Column("complies", Text("Complies with E.030")),
    Column("meets", Text("Meets by sectors")),
    Column("meets_drift_limits", Text("Meets by drifts")),
)


def section(run: Run) -> Section:
    table, compared = _table(run), run.linear_nonlinear
    brief = "direction", "R", "ductility", "overstrength", "R_by_ductility", "R_by_overstrength"
    summary: list[Text | Table] = [table.only(*brief, "design_shear", "peak_shear", "code_drift", "rare_drift")]
    summary += notes(run)
    chart = Chart("linear_nonlinear", partial(_draw, run), (9.5, 2.0 + 3.0 * len(compared)), table.title)
    return Section(table.title, tuple(summary), (table,), (chart,))


def data(run: Run) -> dict[str, Any]:
    return {
        direction: row
        | {"code_drifts": each.code_drifts, "rare_drifts": each.rare_drifts}
        | {"code_verdict": code_verdict(run.check)}
        | {"performance_verdict": performance_verdict(run.pushovers[direction])}
        for (direction, each), row in zip(run.linear_nonlinear.items(), _table(run).records(), strict=True)
    }


def _table(run: Run) -> Table:
    rows = []
    for direction, each in run.linear_nonlinear.items():
        push = run.pushovers[direction]
        rows.append(
            (Term(direction, Text("{direction}", direction=direction)), each.R, each.ductility, each.overstrength)
            + (each.ductility_reduction, each.R_by_ductility, each.R_by_overstrength)
            + (each.design_shear, each.yield_shear, each.peak_shear, not each.reached_ultimate)
            + (each.code_drifts.max(), each.drift_limit, None if each.rare_drifts is None else each.rare_drifts.max())
            + (run.check.complies, push.assessment and push.assessment.meets, push.meets_drift_limits)
        )
    return Table.of("linear_nonlinear", Text("Linear against nonlinear"), run.check.building.units, _COLUMNS, rows)


def notes(run: Run) -> list[Text]:
    found = [Text("μ is ductility, Ω is yield over design shear, and Rμ is Newmark and Hall's reduction.")]
    if short := [direction for direction, each in run.linear_nonlinear.items() if not each.reached_ultimate]:
        found.append(Text("{ways}: no ultimate point, so μ, Ω, the implied R and V peak are lower bounds.", ways=short))
    if run.check.site.U != 1:
        found.append(Text("The code's shear and drifts include U = {U:g}; the rare ones do not.", U=run.check.site.U))
    return found


def _draw(run: Run, ax: Axes) -> None:
    compared, units = run.linear_nonlinear, run.check.building.units
    ax.set_axis_off()
    verdicts = [performance_verdict(run.pushovers[direction]) for direction in compared]
    title(ax, 115, run.check.building.name, short_verdict(run.check), *verdicts, *notes(run))
    height = 1 / len(compared)
    for row, (direction, each) in enumerate(compared.items()):
        bottom = 1 - (row + 0.84) * height
        factors, shears, drifts = (
            ax.inset_axes((left, bottom, width, 0.72 * height))
            for left, width in ((0.05, 0.3), (0.42, 0.2), (0.69, 0.31))
        )
        found = {Text("μ"): each.ductility, Text("Ω"): each.overstrength}
        found |= {Text("1.25 μ"): each.R_by_ductility, Text("Ω Rμ"): each.R_by_overstrength}
        _bars(factors, {Text("Code R"): each.R} | found, each)
        factors.set_ylabel(str(Text("Pushover {direction}", direction=direction)))
        forces = {Text("Design"): each.design_shear, Text("Yield"): each.yield_shear, Text("Peak"): each.peak_shear}
        _bars(shears, {name: value / units.size("force") for name, value in forces.items()}, each)
        shears.set_ylabel(str(Text("Base shear ({unit})", unit=units.force)))
        _drifts(run, each, drifts)


def _bars(ax: Axes, values: dict[Text, float], each: LinearNonlinear) -> None:
    """The first is the code's."""
    code, *found = values.values()
    bars = ax.bar(range(len(values)), [code, *found], color=[_LINEAR, *[_NONLINEAR] * len(found)])
    ax.set_xticks(range(len(values)), [str(name) for name in values], fontsize="small")
    bound = "" if each.reached_ultimate else "≥ "
    ax.bar_label(bars, [f"{code:.1f}", *(f"{bound}{value:.1f}" for value in found)], fontsize="small")
    ax.axhline(code, color=_LINEAR, linestyle=":", linewidth=1, zorder=0)
    ax.margins(y=0.12)


def _drifts(run: Run, each: LinearNonlinear, ax: Axes) -> None:
    layout = run.check.building.layout
    ax.plot(*storey_steps(layout, each.code_drifts), color=_LINEAR, linewidth=2, label=str(Text("Code, inelastic")))
    if each.rare_drifts is None:
        ax.plot([], [], " ", label=str(Text("Rare: past the curve's end")))
    else:
        ax.plot(*storey_steps(layout, each.rare_drifts), color=_NONLINEAR, linewidth=2, label=str(Text("Rare")))
    ax.axvline(each.drift_limit, color="#b00020", linestyle=":", label=str(Text("Code limit")))
    storey_axis(layout, ax)
    ax.locator_params(axis="x", nbins=4)
    label_axes(ax, Text("Storey drift at the worst plan point"), Text("Storey"))
    if level_names():
        # On the left they would run into the next panel.
        ax.yaxis.tick_right()
        ax.yaxis.set_label_position("right")
    in_a_row: dict[str, Any] = {"ncols": 3, "handlelength": 1.2, "columnspacing": 1, "borderaxespad": 0}
    ax.legend(loc="lower right", bbox_to_anchor=(1, 1), fontsize="x-small", frameon=False, **in_a_row)
