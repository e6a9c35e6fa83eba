"""The figures of a comparison: a colour for each case, solid along X and dashed along Y."""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from e030ops.analysis.e030.check import Check, Direction
from e030ops.report.content.axes import label_axes, title
from e030ops.report.content.table import printable
from e030ops.studies.compare import Comparison
from e030ops.studies.spectrum import table_periods
from e030ops.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_STYLES = {"x": "-", "y": "--"}


def drifts(comparison: Comparison, ax: Axes) -> None:
    _by_storey(comparison, ax, lambda d: d.drifts)
    for limit in sorted({d.drift_limit for _, d, _ in _lines(comparison)}):
        holders = dict.fromkeys(
            f"{label} {d.axis.upper()}"
            for label, c in comparison.checks.items()
            for d in c.directions
            if d.drift_limit == limit
        )
        name = Text("Limit: {limit:g}", limit=limit)
        if len(holders) < sum(len(c.axes) for c in comparison.checks.values()):
            name = Text("Limit: {limit:g} for {cases}", limit=limit, cases=list(holders))
        ax.axvline(limit, color="black", linestyle=":", label=textwrap.fill(str(name), 30))
    _finish(comparison, ax, Text("Inelastic drift at the worst plan point"), Text("Elevation (m)"))


def storey_shears(comparison: Comparison, ax: Axes) -> None:
    unit = comparison.units.size("force")
    _by_storey(comparison, ax, lambda d: d.storey_shears * d.units.size("force") / unit)
    _finish(comparison, ax, Text("Scaled storey shear ({unit})", unit=comparison.units.force), Text("Elevation (m)"))


def spectra(comparison: Comparison, ax: Axes) -> None:
    for c, d, style in _lines(comparison):
        periods = table_periods(c.site)
        ax.plot(periods, [c.edition.acceleration(c.site, period, d.R) for period in periods], **style)
        ax.plot(d.period, c.edition.acceleration(c.site, d.period, d.R), "o", color=style["color"], zorder=3)
    ax.plot([], [], "o", color="grey", label=str(Text("Building's period")))
    ax.set_xlim(right=max(3.0, *(1.2 * d.period for _, d, _ in _lines(comparison))))
    _finish(comparison, ax, Text("Period (s)"), Text("Design Sa (g)"))


def _lines(comparison: Comparison) -> Iterator[tuple[Check, Direction, dict[str, Any]]]:
    """Earlier cases are wider, so that one that coincides with a later one still shows."""
    widths = np.linspace(3.6, 1.2, len(comparison.cases))
    for index, case in enumerate(comparison.cases):
        for d in case.check.directions if case.check else ():
            assert case.check
            style = {"color": f"C{index}", "linestyle": _STYLES[d.axis], "linewidth": widths[index]}
            yield case.check, d, style | {"label": f"{case.label}, {d.axis.upper()}"}


def _by_storey(comparison: Comparison, ax: Axes, values: Callable[[Direction], np.ndarray]) -> None:
    for c, d, style in _lines(comparison):
        edges = np.array([0.0, *(level.elevation for level in c.building.layout.levels)]) - c.building.layout.ground
        ax.plot(values(d).repeat(2), edges.repeat(2)[1:-1], **style)


def _finish(comparison: Comparison, ax: Axes, x: Text, y: Text) -> None:
    names = {case.number: printable(case.building.name) for case in comparison.cases}
    remarks = [Text("{number}: {name}", number=number, name=name[:100]) for number, name in names.items()]
    heading, remarks = (names[1], []) if len(names) == 1 else (str(remarks[0]), remarks[1:])
    if refused := [case.label for case in comparison.cases if case.refusal]:
        remarks.append(Text("Site refused: {cases}.", cases=refused))
    if assumed := [case.label for case in comparison.cases if case.notes and case.check]:
        remarks.append(Text("Zone or soil assumed from another edition's label: {cases}.", cases=assumed))
    if twice := [label for label, checked in comparison.checks.items() if checked.bare]:
        remarks.append(Text("Also checked without the infill, which is not drawn: {cases}.", cases=twice))
    ax.set_xlim(left=0)
    ax.set_ylim(bottom=min(ax.dataLim.ymin, 0))
    ax.grid(alpha=0.3)
    label_axes(ax, x, y)
    title(ax, 90, heading, *remarks)
    ax.legend(loc="upper left", bbox_to_anchor=(1.01, 1), fontsize="small", frameon=False, handlelength=4)
