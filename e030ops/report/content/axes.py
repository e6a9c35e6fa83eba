"""Labelling given axes. Nothing here touches Matplotlib's global state."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable
from typing import TYPE_CHECKING

from e030ops.report.content.table import printable
from e030ops.text import Text, level_name

if TYPE_CHECKING:
    from matplotlib.axes import Axes


_LONGEST_TICK = 20


def storey_ticks(ax: Axes, storeys: range, heights: Iterable[float] | None = None) -> None:
    """By name where there is one, at `heights` or else at their numbers."""
    names = [printable(level_name(storey) or storey) for storey in storeys]
    short = [name if len(name) <= _LONGEST_TICK else f"{name[: _LONGEST_TICK - 1]}…" for name in names]
    ax.set_yticks(list(storeys if heights is None else heights), short, parse_math=False, usetex=False)


def label_axes(ax: Axes, x: Text, y: Text) -> None:
    ax.set_xlabel(str(x))
    ax.set_ylabel(str(y))


def title(ax: Axes, width: int, name: str, *remarks: Text) -> None:
    wrapped = [textwrap.fill(printable(name), width, max_lines=2)]
    wrapped += [textwrap.fill(printable(remark), width) for remark in remarks]
    ax.set_title("\n".join(wrapped), loc="left", fontsize="medium", parse_math=False, usetex=False)
