"""Drawing each member's demand over capacity."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from e030ops.building.layout.members import Member
from e030ops.report.content.axes import label_axes, storey_ticks, title
from e030ops.report.content.model import Chart
from e030ops.report.design import tables, words
from e030ops.studies.design import Design
from e030ops.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MARKS = {"column": ("s", "#0b5394", 0.24), "wall": ("D", "#3f7d3f", 0.0), "beam": ("o", "#d9730d", -0.24)}


def chart(design: Design) -> Chart:
    return Chart("ratios", partial(_draw, design), (8.0, 5.0), Text("Demand over capacity"))


def _draw(design: Design, ax: Axes) -> None:
    strength = {m: r.ratio for m, own in design.requirements.items() if (r := tables.governing(own, strength=True))}
    edge, failing = 1.1 * min(max([1.0, *strength.values()]), 3.0), design.failing

    def points(members: list[Member]) -> tuple[list[float], list[float]]:
        return [min(strength[m], edge) for m in members], [m.storey + _MARKS[words.kind(m)][2] for m in members]

    for kind, (marker, colour, _) in _MARKS.items():
        if own := [member for member in strength if words.kind(member) == kind]:
            label = str(words.KINDS[kind])
            ax.plot(*points(own), marker, color=colour, alpha=0.6, markersize=5, label=label, clip_on=False)
    if short := [member for member in strength if member in failing]:
        label = str(Text("Misses a rule of\nstrength or detailing"))
        ax.plot(*points(short), "x", color="#b00020", markersize=7, markeredgewidth=0.8, label=label, clip_on=False)
    if any(ratio > edge for ratio in strength.values()):
        ax.plot([], [], " ", label=str(Text("Larger ratios are\ndrawn at the edge")))
    storeys = len(design.building.layout.levels)
    ax.axvline(1, color="#b00020", linestyle=":", linewidth=2, label=str(Text("Design strength")))
    ax.set(xlim=(0, edge), ylim=(0.5, storeys + 0.5))
    storey_ticks(ax, range(1, storeys + 1, 1 + storeys // 30))
    ax.set_yticks([n + 0.5 for n in range(storeys)], minor=True)
    ax.tick_params(axis="y", which="both", length=0)
    ax.grid(axis="x", alpha=0.3)
    ax.grid(axis="y", which="minor", alpha=0.3)
    label_axes(ax, Text("Demand over design strength, by each member's governing rule"), Text("Storey"))
    title(ax, 90, design.building.name)
    ax.legend(loc="upper left", bbox_to_anchor=(1.02, 1), fontsize="small", frameon=False, borderaxespad=0)
