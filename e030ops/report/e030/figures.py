"""Drawing the drifts, spectrum and storey shears of the E.030 check."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.analysis.e030.direction import Direction
from e030ops.report.content.axes import label_axes, storey_ticks, title
from e030ops.report.content.model import Chart
from e030ops.report.e030.words import MASONRY_DRIFTS
from e030ops.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes


_DIRECTIONS = (("#0b5394", "-"), ("#d9730d", "--"))


def _styled(check: Check) -> list[tuple[Direction, str, str]]:
    return [(d, *_DIRECTIONS[axis]) for axis, d in zip(check.axes, check.directions, strict=True)]


def drift_chart(check: Check) -> Chart:
    return Chart("drifts", partial(drifts, check), (7.0, 5.0), Text("Inelastic storey drifts"))


def drifts(check: Check, ax: Axes) -> None:
    """A drift belongs to a whole storey, so it is drawn as a step."""
    edges = np.array([0.0, *(level.elevation for level in check.building.layout.levels)])
    one_limit = check.x.drift_limit == check.y.drift_limit
    for d, colour, style in _styled(check):
        axis = d.axis.upper()
        label = Text("{axis}: largest {drift:.5f}", axis=axis, drift=d.drifts.max())
        ax.plot(d.drifts.repeat(2), edges.repeat(2)[1:-1], style, color=colour, linewidth=2, label=str(label))
        if check.bare:
            bare = getattr(check.bare, d.axis).drifts
            label = Text("{axis} without the infill: largest {drift:.5f}", axis=axis, drift=bare.max())
            ax.plot(bare.repeat(2), edges.repeat(2)[1:-1], style, color=colour, linewidth=0.9, label=str(label))
        if not one_limit:
            label = Text("Limit in {axis}: {limit:g}", axis=axis, limit=d.drift_limit)
            ax.axvline(d.drift_limit, color=colour, linestyle=":", label=str(label))
    if one_limit:
        label = Text("Limit: {limit:g}", limit=check.x.drift_limit)
        ax.axvline(check.x.drift_limit, color="#b00020", linestyle=":", linewidth=2, label=str(label))
    for limit in {f.limit for f in check.findings if f.rule in MASONRY_DRIFTS and f.limit}:
        label = Text("Limit with masonry (E.070): {limit:g}", limit=limit)
        ax.axvline(limit, color="#b00020", linestyle="-.", linewidth=1, label=str(label))
    drawn = [d for each in (check, check.bare) if each for d in each.directions]
    ax.set_xlim(0, 1.1 * max(max(d.drifts.max(), d.drift_limit) for d in drawn))
    ax.set_ylim(0, edges[-1])
    every = 1 + len(edges) // 30
    storey_ticks(ax, range(1, len(edges), every), ((edges[:-1] + edges[1:]) / 2)[::every])
    ax.set_yticks(edges, minor=True)
    ax.tick_params(axis="y", length=0)
    ax.grid(axis="x", alpha=0.3)
    ax.grid(axis="y", which="minor", alpha=0.3)
    label_axes(ax, Text("Inelastic drift at the worst plan point"), Text("Storey"))
    title(ax, 80, check.building.name, Text("E.030-{year}", year=check.edition.year))
    ax.legend(fontsize="small")


def spectrum(check: Check, ax: Axes) -> None:
    edition, site = check.edition, check.site
    longest = max(3.0, 1.2 * float(check.modes.periods.max()))
    periods = np.union1d(np.linspace(0, longest, 300), [0.2 * site.Tp, site.Tp])
    for d, colour, style in _styled(check):
        period = d.periods["modal"]
        at = edition.acceleration(site, period, d.R)
        label = Text("{axis}: R = {R:.2f}, T = {T:.3f} s, Sa = {Sa:.3f} g", axis=d.axis.upper(), R=d.R, T=period, Sa=at)
        ax.plot(periods, [edition.acceleration(site, each, d.R) for each in periods], style, color=colour)
        ax.plot(period, at, style, marker="o", color=colour, label=str(label), zorder=3)
    ax.set_xlim(0, longest)
    ax.set_ylim(bottom=0)
    ax.grid(alpha=0.3)
    label_axes(ax, Text("Period (s)"), Text("Design Sa (g)"))
    ax.legend(fontsize="small")


def storey_shears(check: Check, ax: Axes) -> None:
    layout = check.building.layout
    edges = np.array([0.0, *(level.elevation for level in layout.levels)]) - layout.ground
    heights = edges.repeat(2)[1:-1]
    for d, colour, style in _styled(check):
        static, axis = d.static_forces[::-1].cumsum()[::-1], d.axis.upper()
        for shears, width, label in (
            (d.storey_shears, 2.0, Text("Scaled spectral shear, {axis}", axis=axis)),
            (static, 0.9, Text("Static shear, {axis}", axis=axis)),
        ):
            ax.plot(shears.repeat(2), heights, style, color=colour, linewidth=width, label=str(label))
    ax.set_xlim(left=0)
    ax.set_ylim(edges[0], edges[-1])
    ax.grid(alpha=0.3)
    label_axes(ax, Text("Storey shear ({unit})", unit=check.building.units.force), Text("Elevation (m)"))
    ax.legend(loc="upper left", bbox_to_anchor=(1.01, 1), fontsize="small", frameon=False, borderaxespad=0)
