"""What plans and elevations share: their scale, grid, dimensions and legend.

`bounds` are the lower and upper corners of the drawing, and `scale` is in points per metre.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np
import shapely

from e030ops.building.layout.lines import Point
from e030ops.report.view.plan_labels import INK, write
from e030ops.report.view.plan_marks import lines
from e030ops.text import Text

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

GRID = "#8a94a0"
# In points.
_ROOM, _MARGIN, _FAR_MARGIN, _LEGEND, _LEGEND_ROW = (387, 452), 60, 48, 58, 15
_CHAIN, _BUBBLE = 34, 50


def fitted(bounds: np.ndarray, aside: float = 0.0, rows: int = 0) -> tuple[float, tuple[float, float]]:
    """The scale, and the size in inches, with `aside` more points on the right, and these `rows` of legend."""
    scale = min(*(np.subtract(_ROOM, (aside, 0)) / (bounds[1] - bounds[0])), 60.0)
    height = (bounds[1, 1] - bounds[0, 1]) * scale + _MARGIN + _FAR_MARGIN + _legend_height(rows)
    return scale, (7.0, float(height) / 72)


def _legend_height(rows: int) -> float:
    return _LEGEND + max(rows - 2, 0) * _LEGEND_ROW


def rim(bounds: np.ndarray, scale: float) -> shapely.Geometry:
    """The dimensions, and the edge of the picture."""
    inner = shapely.box(*(bounds[0] - (_CHAIN - 10) / scale), *(bounds[1] + _FAR_MARGIN / scale))
    return inner.buffer(_MARGIN / scale, join_style="mitre") - inner


def grid(ax: Axes, axis: int, named: Mapping[str, float], bounds: np.ndarray, scale: float) -> None:
    if not named:
        return
    near, far = bounds[:, 1 - axis]
    bubble, stations = near - _BUBBLE / scale, sorted(set(named.values()))
    lines(ax, [[_at(axis, s, bubble), _at(axis, s, far + 6 / scale)] for s in stations], color=GRID, lw=0.4, ls="-.")
    for name, station in named.items():
        circle = {"boxstyle": "circle,pad=0.3", "fc": "white", "lw": 0.6}
        write(ax, _at(axis, station, bubble), name, size=8, bbox=circle)
    chain(ax, axis, stations, bounds, scale)


def chain(
    ax: Axes, axis: int, stations: Sequence[float], bounds: np.ndarray, scale: float, is_numbered: bool = True
) -> None:
    across, tick = bounds[0, 1 - axis] - _CHAIN / scale, 2.5 / scale
    ticks = [[_at(axis, s - tick, across - tick), _at(axis, s + tick, across + tick)] for s in stations]
    lines(ax, [[_at(axis, stations[0], across), _at(axis, stations[-1], across)], *ticks], color=INK, lw=0.5)
    for a, b in itertools.pairwise(stations if is_numbered else ()):
        is_tight = (b - a) * scale < 18
        place = _at(axis, (a + b) / 2, across + (9 if is_tight else 5) / scale)
        write(ax, place, f"{b - a:.2f}", size=7, rotation=90 * (axis ^ is_tight))


def _at(axis: int, along: float, across: float) -> Point:
    return (across, along) if axis else (along, across)


def finish(
    ax: Axes, bounds: np.ndarray, scale: float, marks: Sequence[Artist], note: Text, aside: float = 0.0, rows: int = 0
) -> None:
    """A legend with `rows` lies within the axes. Left to the figure's layout, a long one would be cut off."""
    low, high = bounds[0] - _MARGIN / scale, bounds[1] + _FAR_MARGIN / scale
    foot = low[1] - (_legend_height(rows) / scale if rows else 0.0)
    ax.set(xlim=(low[0], high[0] + aside / scale), ylim=(foot, high[1]), aspect="equal")
    ax.set_axis_off()
    # Four columns of the longest names would be wider than the page.
    most = 4 if sum(sorted(len(str(mark.get_label())) for mark in marks)[-4:]) < 100 else 3
    ax.legend(
        handles=marks,
        title=str(note),
        loc="upper center",
        bbox_to_anchor=(0.5, (low[1] - foot) / (high[1] - foot)),
        ncols=len(marks) if len(marks) <= 5 and most == 4 else min(math.ceil(len(marks) / 2), most),
        labelspacing=1.1,
        fontsize=7,
        title_fontsize=7,
        frameon=False,
        borderaxespad=0.8,
    ).set_in_layout(not rows)
