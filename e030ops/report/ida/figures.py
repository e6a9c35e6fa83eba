"""The figures of an incremental analysis."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from e030ops.performance import LEVEL_NAMES
from e030ops.performance.ida.curve import FRACTILES, ORIGIN
from e030ops.performance.vision2000 import DRIFT_LIMITS
from e030ops.report.content.axes import label_axes, title
from e030ops.report.ida import words
from e030ops.studies.ida import IncrementalAnalysis
from e030ops.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_COLOURS = dict(zip(LEVEL_NAMES, ("#1b9e77", "#1f78b4", "#e6ab02", "#d95f02", "#99000d"), strict=False))


def curves(result: IncrementalAnalysis, ax: Axes) -> None:
    drifts, fractiles = result.fractiles
    for curve in result.curves:
        points = [ORIGIN, *curve.standing]
        x, y = [point.drift for point in points], [point.intensity for point in points]
        ax.plot(x, y, ".-", color="0.6", linewidth=0.8, markersize=4, label=str(Text("Each record")))
        if curve.capacity("collapse")[1] < math.inf:
            ax.plot([x[-1], drifts[-1]], [y[-1]] * 2, ":", color="0.6", label=str(Text("Last run before collapse")))
        elif curve.standing:
            ax.plot(x[-1], y[-1], "^", color="0.3", label=str(Text("No collapse found")))
        if stopped := [point for point in curve.points if point.is_unfinished]:
            reached = np.minimum(np.nan_to_num([point.drift for point in stopped]), drifts[-1])
            at = [point.intensity for point in stopped]
            ax.plot(reached, at, "x", color="red", clip_on=False, label=str(Text("Run that did not finish")))
    for share, own, style in zip(FRACTILES, fractiles, ("--", "-", "-."), strict=True):
        if np.isfinite(own[1:]).any():
            ax.plot(
                drifts, own, style, color="black", linewidth=2, label=str(Text("{share:.0%} fractile", share=share))
            )
    for level, limit in DRIFT_LIMITS.items():
        ax.axvline(limit, color=_COLOURS[level], linewidth=1, label=str(LEVEL_NAMES[level]))
    for intensity, style, name in _earthquakes(result):
        ax.axhline(intensity, color="tab:purple", linestyle=style, linewidth=1, label=name)
    ax.set_xlim(0, drifts[-1])
    ax.set_ylim(bottom=0)
    _finish(result, ax, Text("Largest storey drift"), words.axis(result))


def fragility(result: IncrementalAnalysis, ax: Axes) -> None:
    fits = {level: own.fit for level, own in result.fragility.items() if own.fit}
    ends = [fit.median * math.exp(min(2.3 * fit.dispersion, 1.0)) for fit in fits.values()]
    intensities = np.linspace(0, 1.1 * max([result.plan.maximum_intensity, *ends]), 600)
    for level, fit in fits.items():
        colour, capacities = _COLOURS[level], result.fragility[level].capacities
        ax.plot(intensities, fit.probability(intensities), color=colour, label=str(LEVEL_NAMES[level]))
        ax.plot(np.minimum(fit.median_bounds, 2 * intensities[-1]), [0.5, 0.5], "|-", color=colour)
        most, least = (np.mean(np.array(own)[:, None] <= intensities, axis=0) for own in zip(*capacities, strict=True))
        ax.fill_between(intensities, least, most, color=colour, alpha=0.2, linewidth=0.8)
    if fits:
        ax.plot([], [], "|-", color="0.4", label=str(Text("Confidence bounds of the median")))
        ax.fill_between([], [], color="0.4", alpha=0.2, label=str(Text("Share of the records")))
    for intensity, style, name in _earthquakes(result):
        ax.axvline(intensity, color="tab:purple", linestyle=style, linewidth=1, label=name)
    ax.set_xlim(0, intensities[-1])
    ax.set_ylim(0, 1.01)
    missing = [LEVEL_NAMES[level] for level in result.fragility if level not in fits]
    remarks = [Text("No fit: {levels}.", levels=missing)] if missing else []
    _finish(result, ax, words.axis(result), Text("Probability of exceeding the level"), *remarks)


def _earthquakes(result: IncrementalAnalysis) -> list[tuple[float, str, str]]:
    return [
        (result.plan.design_intensity, ":", str(Text("475-year earthquake"))),
        (result.plan.maximum_intensity, "--", str(Text("Maximum earthquake"))),
    ]


def _finish(result: IncrementalAnalysis, ax: Axes, x: Text, y: Text, *remarks: Text) -> None:
    if any(pair.is_simulated for pair in result.plan.pairs):
        remarks += (Text("The records are simulated, and understate the dispersion."),)
    if result.plan.is_linear:
        remarks += (Text("The elastic model cannot collapse."),)
    ax.grid(alpha=0.3)
    label_axes(ax, x, y)
    title(ax, 80, result.plan.given.name, *remarks)
    entries = {label: handle for handle, label in zip(*ax.get_legend_handles_labels(), strict=True)}
    ax.legend(entries.values(), entries, loc="upper left", bbox_to_anchor=(1.01, 1), fontsize="small", frameon=False)
