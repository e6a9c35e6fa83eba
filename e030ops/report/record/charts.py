"""Traces and response spectra."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from e030ops.records.measures import displacement, velocity
from e030ops.report.content.axes import label_axes, title
from e030ops.report.content.table import printable
from e030ops.studies.record import Record
from e030ops.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_COLOURS = ("#0b5394", "#d9730d", "#38761d", "#a61c3c", "#674ea7", "#0e8a8a", "#7f6000")
_STYLES = ("-", "--", ":")
_MOST_NAMED = len(_COLOURS) * len(_STYLES)
SPECTRA = Text("Response spectra, 5 % damped")


def label_of(record: Record, component: str) -> str:
    return record.name if record.is_undirected else f"{record.name} {component}"


def _short(name: str, width: int) -> str:
    """The end is kept, since it tells the components apart."""
    name = printable(name)
    return name if len(name) <= width else f"{name[: width // 2]}…{name[1 - width // 2 :]}"


def draw_spectra(records: Sequence[Record], name: str, ax: Axes) -> None:
    curves = [(label_of(record, each.name), each) for record in records for each in record.components]
    is_crowd, lines = len(curves) > _MOST_NAMED, []
    for n, (_, each) in enumerate(curves):
        style, colour = _STYLES[n // len(_COLOURS) % len(_STYLES)], _COLOURS[n % len(_COLOURS)]
        lines += ax.plot(each.periods[1:], each.accelerations[1:], style, color=colour, lw=0.6 if is_crowd else 1.5)
    ax.set_xscale("log")
    ticks = (0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10)
    ax.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    ax.set_xlim(ticks[0], ticks[-1])
    ax.set_ylim(bottom=0)
    ax.grid(alpha=0.3, which="both")
    label_axes(ax, Text("Period (s)"), Text("Pseudo-acceleration (g)"))
    title(ax, 90, name, SPECTRA)
    if is_crowd:
        return
    # Names are set afterwards, since a legend hides those that start with an underscore.
    legend = ax.legend(lines, ["-"] * len(lines), fontsize="small", loc="upper right")
    for text, (label, _) in zip(legend.get_texts(), curves, strict=True):
        text.set(text=_short(label, 36), parse_math=False, usetex=False)


def draw_traces(record: Record, ax: Axes) -> None:
    """In place of the axes: a row for each quantity, and a column for each component."""
    figure, place = ax.figure, ax.get_subplotspec()
    assert place is not None
    ax.remove()
    panels = np.asarray(place.subgridspec(3, len(record.traces)).subplots(sharex=True, sharey="row", squeeze=False))
    for n, (each, column) in enumerate(zip(record.components, panels.T, strict=True)):
        trace, step = record.traces[each.name], record.step
        times = np.arange(each.count) * step
        series = (trace, 100 * velocity(trace, step), 100 * displacement(trace, step))
        for panel, values in zip(column, series, strict=True):
            at = np.abs(values).argmax()
            panel.axvspan(*each.strong_phase, color="0.92", lw=0)
            panel.plot(times, values, color=_COLOURS[n], lw=0.6)
            panel.plot(times[at], values[at], "o", color="black", ms=3, label=f"{values[at]:.4g}")
            panel.legend(loc="lower right" if values[at] > 0 else "upper right", fontsize="small", handletextpad=0)
            panel.set_xlim(0, times[-1])
            panel.grid(alpha=0.3)
        column[-1].set_xlabel(str(Text("Time (s)")))
        if not record.is_undirected:
            column[0].set_title(each.name, fontsize="medium")
    quantities = (Text("Acceleration (g)"), Text("Velocity (cm/s)"), Text("Displacement (cm)"))
    for panel, quantity in zip(panels[:, 0], quantities, strict=True):
        panel.set_ylabel(str(quantity))
        panel.set_ylim(np.array([-1.05, 1.05]) * np.abs(panel.get_ylim()).max())
    note = Text("Dots are peaks. The band spans 5 to 95 % of the Arias intensity.")
    figure.suptitle(f"{_short(record.name, 80)}\n{note}", fontsize="medium", parse_math=False, usetex=False)
