"""Drawing the damage along a pushover."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from e030ops.analysis.damage.hinges import STATES
from e030ops.building.layout.structure import Layout
from e030ops.performance import LEVEL_NAMES
from e030ops.performance.vision2000 import DRIFT_LIMITS
from e030ops.report.content.axes import label_axes, storey_ticks, title
from e030ops.report.content.table import printable
from e030ops.report.pushover.words import EVENTS, STATE_NAMES, mechanism, named_states, push_name, stop_reason
from e030ops.standards import asce41
from e030ops.studies.pushover import Pushover
from e030ops.text import Text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

STATE_COLOURS = dict(
    zip(STATES, ("#dddddd", "#b39ddb", "#7fbf7b", "#f2d24b", "#f08c3a", "#c62828", "#222222"), strict=True)
)
_POINT_COLOURS = {"frequent": "#56b4e9", "occasional": "#009e73", "rare": "#e69f00", "very_rare": "#b00020"}
_BESIDE: dict[str, Any] = {"loc": "upper left", "bbox_to_anchor": (1.01, 1), "fontsize": "small", "frameon": False}
_NEAR = 0.04


def mark_events(push: Pushover, ax: Axes) -> None:
    """A number under the curve for the first event of each kind, with a key below the axes."""
    force, lines, drop, last = push.check.building.units.size("force"), [], 0, -np.inf
    for number, event in enumerate(push.damage.first_events.values(), start=1):
        drop, last = drop + 1 if event.displacement - last < _NEAR * push.displacement[-1] else 0, event.displacement
        place = event.displacement, event.shear / force
        ax.plot(*place, ".", color="#b00020", zorder=5)
        ax.annotate(
            str(number),
            place,
            (12, -20 - 15 * drop),
            textcoords="offset points",
            ha="center",
            fontsize="x-small",
            bbox={"boxstyle": "circle,pad=0.2", "fc": "white", "ec": "#b00020"},
            arrowprops={"arrowstyle": "-", "color": "#b00020", "linewidth": 0.6, "shrinkB": 0},
        )
        line = Text(
            "{number}  {event} at {at:.3f} m: {member}",
            number=number,
            event=EVENTS[event.kind],
            at=event.displacement,
            member=event.member.name,
        )
        lines.append(printable(line))
    ax.annotate(
        "\n".join(lines),
        (0, 0),
        (0, -40),
        xycoords="axes fraction",
        textcoords="offset points",
        va="top",
        fontsize="small",
        parse_math=False,
    )


def storey_steps(layout: Layout, drifts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A drift belongs to a whole storey, so it is drawn as a step."""
    return drifts.repeat(2), (np.arange(len(layout.levels) + 1) + 0.5).repeat(2)[1:-1]


def storey_axis(layout: Layout, ax: Axes, *, is_first: bool = True) -> None:
    """Of panels side by side, only the first has room for names."""
    count = len(layout.levels)
    ax.set_ylim(0.5, count + 0.5)
    storey_ticks(ax, range(1, count + 1, 1 + count // 16))
    ax.tick_params(labelleft=is_first or not any(level.name for level in layout.levels))
    ax.set_xlim(left=0)


def profiles(push: Pushover, ax: Axes) -> None:
    layout, states = push.check.building.layout, named_states(push)
    for name, state in states:
        colour = _POINT_COLOURS.get(name.key, "#222222")
        label = Text("{point}: {drift:.4f}", point=name.name, drift=state.drifts.max())
        ax.plot(*storey_steps(layout, state.drifts), color=colour, linewidth=2, label=str(label))
        ax.plot(*storey_steps(layout, state.centre_drifts), "--", color=colour, linewidth=1)
    ax.plot([], [], "--", color="#777777", linewidth=1, label=str(Text("At the centre of mass")))
    for level, limit in DRIFT_LIMITS.items():
        if limit < 1.5 * push.damage.drifts.max():
            label = Text("{level}: to {limit:g}", level=LEVEL_NAMES[level], limit=limit)
            ax.axvline(limit, color="#777777", linestyle=":", linewidth=1, label=str(label))
    storey_axis(layout, ax)
    label_axes(ax, Text("Storey drift at the worst plan point, and Vision 2000's limits"), Text("Storey"))
    title(ax, 88, push.check.building.name, push_name(push), mechanism(push.damage.mechanism))
    ax.legend(**_BESIDE)


def counts(push: Pushover, ax: Axes) -> None:
    """The worst state is at the bottom, where a few hinges can be seen."""
    by_state = dict(zip(STATES, push.damage.counts.T, strict=True))
    shown = [state for state in reversed(STATES[1:]) if by_state[state].any()]
    if shown:
        ax.stackplot(
            push.displacement,
            [by_state[state] for state in shown],
            colors=[STATE_COLOURS[state] for state in shown],
            labels=[str(STATE_NAMES[state]) for state in shown],
            step="mid",
        )
    for name, state in named_states(push)[:-1]:
        label = Text("{point}: {at:.3f} m", point=name.name, at=state.displacement)
        ax.axvline(state.displacement, color=_POINT_COLOURS[name.key], linestyle="--", gapcolor="w", label=str(label))
    ax.set_xlim(0, push.displacement[-1])
    ax.set_ylim(0, 1.05 * max(len(push.damage.hinges) - by_state["elastic"][-1], 1))
    ax.locator_params(axis="y", integer=True)
    total = Text("Damaged hinges, of {count}", count=len(push.damage.hinges))
    label_axes(ax, Text("Roof displacement (m)"), total)
    subject = Text("Pushover {way}: plastic rotations against {standard}.", way=push.direction, standard=asce41.EDITION)
    title(ax, 88, push.check.building.name, subject, stop_reason(push))
    if ax.get_legend_handles_labels()[0]:
        ax.legend(**_BESIDE)
