"""Drawing the time histories."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from e030ops.analysis.history.response import Response
from e030ops.analysis.linear.model import AXES
from e030ops.report.content.axes import label_axes, title
from e030ops.report.content.model import Chart
from e030ops.report.content.table import printable
from e030ops.report.history import words
from e030ops.report.pushover.damage_figures import storey_axis, storey_steps
from e030ops.studies.history import History
from e030ops.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

EACH, TOGETHER, LIMIT = "#a9b4c0", "#0b5394", "#b00020"
_BY_AXIS = "#0b5394", "#e08a1e"


def charts(history: History) -> dict[str, Chart]:
    run = worst_run(history)
    found = [
        Chart("history_drifts", partial(_drifts, history), (8.5, 4.8), Text("Peak drifts")),
        Chart("history_scaling", partial(_scaling, history), (7.5, 4.4), Text("The records against the spectrum")),
        Chart("history_floors", partial(_floors, history), (9.0, 4.4), Text("Floor accelerations and residual drifts")),
        Chart(
            "history_traces",
            partial(_traces, history, run),
            (8.5, 8.0),
            Text("Traces and energy, under the record that drifts most"),
        ),
    ]
    if run.members:
        rows = 1 + bool(run.members.loops)
        found.append(
            Chart(
                "history_loops",
                partial(_loops, history, run),
                (8.5, 0.8 + 3.3 * rows),
                Text("Hysteresis loops, under the record that drifts most"),
            )
        )
    return {chart.key: chart for chart in found}


def worst_run(history: History) -> Response:
    return max(history.runs, key=lambda run: run.drifts.max())


def panels(ax: Axes, rows: int, columns: int) -> Iterator[Axes]:
    """Row by row, with room for their labels."""
    ax.set_axis_off()
    across, down = 0.1 if columns < 3 else 0.05, 0.16 if rows < 2 else 0.22 if rows < 3 else 0.26
    for row in range(rows):
        for column in range(columns):
            left, bottom = column / columns + across, 1 - (row + 1 - down / 2) / rows
            yield ax.inset_axes((left, bottom, 1 / columns - across, (1 - down) / rows))


def _scaling(history: History, ax: Axes) -> None:
    suite, share = history.demands.suite, history.check.edition.history.matched_share
    proof = suite.proof
    ax.plot(proof.periods, proof.srss.T, color=EACH, linewidth=0.7)
    ax.plot([], [], color=EACH, linewidth=0.7, label=str(Text("SRSS of each set")))
    ax.plot(proof.periods, proof.srss.mean(axis=0), color=TOGETHER, linewidth=2, label=str(Text("Mean SRSS")))
    if suite.method == "match":
        ax.plot(proof.periods, np.concatenate(proof.spectra).T, color="#9ccc9c", linewidth=0.6)
        ax.plot([], [], color="#9ccc9c", linewidth=0.6, label=str(Text("Each component")))
        if share:
            ax.plot(
                proof.periods,
                share * proof.target,
                ":",
                color=LIMIT,
                label=str(Text("{share:.0%} of the spectrum", share=share)),
            )
    ax.plot(proof.periods, proof.target, "--", color=LIMIT, linewidth=1.6, label=str(Text("Spectrum with R = 1")))
    at = proof.ratios.argmin()
    least = Text("Least ratio: {ratio:.3f} at {period:.2f} s", ratio=proof.ratios[at], period=proof.periods[at])
    ax.plot(
        proof.periods[at], proof.srss.mean(axis=0)[at], "o", color=TOGETHER, markerfacecolor="white", label=str(least)
    )
    ax.set(xlim=proof.periods[[0, -1]], ylim=(0, None))
    ax.legend(fontsize="small", frameon=False)
    label_axes(ax, Text("Period (s)"), Text("Pseudo-acceleration (g)"))
    title(ax, 85, history.check.building.name)


def _profiles(history: History, key: str, axis: int, ax: Axes) -> None:
    """A run that stopped early is dashed."""
    layout = history.check.building.layout

    def line(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        if key == "accelerations":
            return values, np.arange(1, len(values) + 1)
        return storey_steps(layout, 100 * values if key == "residual_drifts" else values)

    marker = "." if key == "accelerations" else ""
    for run in history.runs:
        ax.plot(
            *line(getattr(run, key)[axis]), marker + ("-" if run.stop == "end" else "--"), color=EACH, linewidth=0.8
        )
    ax.plot([], [], color=EACH, linewidth=0.8, label=str(Text("Each record")))
    if any(run.stop != "end" for run in history.runs):
        ax.plot([], [], "--", color=EACH, linewidth=0.8, label=str(Text("Stopped early")))
    ax.plot(
        *line(history.demands.of(key)[axis]),
        marker + "-",
        color=TOGETHER,
        linewidth=2,
        label=str(words.together(history)),
    )


def _drifts(history: History, ax: Axes) -> None:
    title(ax, 100, history.check.building.name, words.outcome(history))
    axes = history.check.axes
    for axis, own in zip(axes, panels(ax, 1, len(axes)), strict=True):
        limit = history.demands.drift_limits[axis]
        _profiles(history, "drifts", axis, own)
        own.axvline(limit, color=LIMIT, linestyle=":", label=str(Text("Limit, {limit:g}", limit=round(limit, 6))))
        storey_axis(history.check.building.layout, own, is_first=axis == axes[0])
        own.locator_params(axis="x", nbins=5)
        label_axes(own, Text("Drift along {axis}, at the worst plan point", axis=AXES[axis].upper()), Text("Storey"))
        own.legend(
            loc="lower right",
            bbox_to_anchor=(1, 1),
            fontsize="x-small",
            frameon=False,
            ncols=4,
            borderaxespad=0,
            handlelength=1.2,
            columnspacing=0.8,
        )


def _floors(history: History, ax: Axes) -> None:
    title(ax, 100, history.check.building.name)
    names = {"accelerations": Text("Acceleration (g)")}
    if history.runs[0].members and any(run.stop == "end" for run in history.runs):
        names["residual_drifts"] = Text("Residual drift (%)")
    shown = [(key, axis) for key in names for axis in history.check.axes]
    for (key, axis), own in zip(shown, panels(ax, 1, len(shown)), strict=True):
        _profiles(history, key, axis, own)
        storey_axis(history.check.building.layout, own, is_first=(key, axis) == shown[0])
        own.set_xlim(right=1.08 * own.get_xlim()[1])
        own.locator_params(axis="x", nbins=3)
        own.set_xlabel(str(Text("{name}, {axis}", name=names[key], axis=AXES[axis].upper())))
        if (key, axis) == shown[0]:
            own.set_ylabel(str(Text("Storey")))
            own.legend(
                loc="lower left", bbox_to_anchor=(0, 1), fontsize="x-small", frameon=False, ncols=3, borderaxespad=0
            )


def _heading(history: History, run: Response, ax: Axes) -> None:
    factor = Text("Factor {factor:g}.", factor=run.factor)
    title(ax, 100, history.check.building.name, Text("{message} {why}", message=words.stop_reason(run), why=factor))


def _traces(history: History, run: Response, ax: Axes) -> None:
    units, pair = history.check.building.units, history.demands.suite.pairs[history.runs.index(run)]
    ground, roof, shear, energy = panels(ax, 4, 1)
    time, force = run.trace("time"), units.size("force")
    _heading(history, run, ax)
    for k in history.check.axes:
        axis, colour, shaking = AXES[k], _BY_AXIS[k], run.factor * pair.accelerations[k]
        ground.plot(pair.step * np.arange(len(shaking)), shaking, color=colour, linewidth=0.5, label=axis.upper())
        roof.plot(time, run.trace(f"roof_{axis}"), color=colour, linewidth=0.7)
        shear.plot(time, run.trace(f"shear_{axis}") / force, color=colour, linewidth=0.7)
    parts = {"absorbed": Text("Strain and hysteresis"), "damping": Text("Damping"), "kinetic": Text("Kinetic")}
    stacked = [run.trace(key) / force for key in parts]
    energy.stackplot(time, *stacked, labels=map(str, parts.values()), colors=("#d98880", "#a9cce3", "#f2d24b"))
    given = Text("Input (error {error:.1%})", error=run.energy_error)
    energy.plot(time, run.trace("input") / force, color="#222222", linewidth=0.8, label=str(given))
    names = Text("Ground (g)"), Text("Roof (m)"), Text("Base shear ({unit})", unit=units.force)
    for own, name in zip(
        (ground, roof, shear, energy), (*names, Text("Energy ({unit})", unit=units.symbol("moment"))), strict=True
    ):
        own.set(xlim=(0, max(float(time[-1]), pair.step)), ylabel=str(name))
    for own in (ground, energy):
        own.legend(
            loc="lower right", bbox_to_anchor=(1, 1), fontsize="x-small", frameon=False, ncols=4, borderaxespad=0
        )
    energy.set_xlabel(str(Text("Time (s)")))


def _loops(history: History, run: Response, ax: Axes) -> None:
    assert run.members
    units, own = history.check.building.units, panels(ax, 1 + bool(run.members.loops), 2)
    _heading(history, run, ax)
    for k, each in zip(history.check.axes, own, strict=False):
        axis, colour = AXES[k], _BY_AXIS[k]
        each.plot(
            run.trace(f"roof_{axis}"), run.trace(f"shear_{axis}") / units.size("force"), color=colour, linewidth=0.6
        )
        each.locator_params(axis="x", nbins=5)
        across = Text("{name}, {axis}", name=Text("Roof displacement (m)"), axis=axis.upper())
        label_axes(each, across, Text("Base shear ({unit})", unit=units.force))
    for (hinge, loop), each in zip(run.members.loops.items(), own, strict=False):
        each.plot(loop[:, 0], loop[:, 1] / units.size("moment"), color="#444444", linewidth=0.6)
        name = Text("First to yield: {member}", member=run.members.hinges[hinge].element.member.name)
        each.set_title(textwrap.shorten(printable(name), 60), fontsize="small", parse_math=False)
        each.locator_params(axis="x", nbins=5)
        label_axes(each, Text("Rotation of the hinge (rad)"), Text("Moment ({unit})", unit=units.symbol("moment")))
