"""A sweep's table as CSV, as figures and in a few lines."""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from e030ops.building.units import SYSTEMS
from e030ops.report.content.table import Column, Table, printable
from e030ops.report.sweep import figures as sweep_figures
from e030ops.text import Text

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

_MOST_CURVES, _MOST_REASONS, _MOST_PANELS = 200, 5, 12
_STATUSES = {
    "ok": Text("finished"),
    "incomplete": Text("incomplete"),
    "invalid": Text("invalid"),
    "crashed": Text("crashed"),
    "timed_out": Text("timed out"),
    "pending": Text("to compute"),
}
_VERDICTS = {
    "pass": Text("pass"),
    "partial": Text("pass on what was evaluated"),
    "fail": Text("fail"),
    "not_evaluated": Text("not evaluated"),
}


def to_csv(table: pd.DataFrame) -> bytes:
    units = table.attrs["units"]
    columns = [Column(key, Text("{key}", key=key), unit=units.get(key, "")) for key in map(_heading, table.columns)]
    return Table.of("results", Text("Results"), SYSTEMS["kN"], columns, table.itertuples(index=False)).to_csv()


def _heading(key: str) -> str:
    """A path holds the user's names, and a spreadsheet may start a new cell at a semicolon."""
    return printable(key).replace(";", ",")


def summary(table: pd.DataFrame) -> str:
    counts = table["status"].value_counts()
    tally = [Text("{n} {what}", n=counts[key], what=name) for key, name in _STATUSES.items() if key in counts]
    lines: list[object] = [table.attrs["name"], Text("{n} cases: {tally}.", n=len(table), tally=tally)]
    if "computed" in table.attrs:
        lines.append(Text("Computed this time: {n}.", n=table.attrs["computed"]))
    for key in table.columns:
        if key in ("e030", "e060", "history") or key.startswith("performance_"):
            own = table[key].value_counts()
            tally = [Text("{n} {what}", n=own[word], what=name) for word, name in _VERDICTS.items() if word in own]
            lines.append(Text("{column}: {tally}.", column=key, tally=tally))
    reasons = table[table["reason"] != ""].groupby("reason", sort=False)["case"].agg(["first", "size"])
    for reason, first, size in reasons.head(_MOST_REASONS).itertuples():
        lines.append(
            Text("Case {case} and {n} more: {reason}", case=first, n=size - 1, reason=reason)
            if size > 1
            else Text("Case {case}: {reason}", case=first, reason=reason)
        )
    if len(reasons) > _MOST_REASONS:
        lines.append(Text("There are {n} other reasons.", n=len(reasons) - _MOST_REASONS))
    return "\n".join(map(printable, lines))


def spread(table: pd.DataFrame) -> pd.DataFrame:
    """As many rows as a figure of curves can show, drawn at random so as not to fall in step with a grid."""
    return table.sample(_MOST_CURVES, random_state=0) if len(table) > _MOST_CURVES else table


def figures(table: pd.DataFrame, results: Sequence[str], curves: pd.DataFrame | None) -> dict[str, bytes]:
    varied = [key for key in table.attrs["parameters"] if table[key].nunique() > 1][:_MOST_PANELS]
    if not varied:
        return {}
    panels: dict[str, list[Callable[..., Axes]]] = {}
    for result in results:
        if result in table and table[result].notna().any():
            panels[result] = [partial(sweep_figures.plot_result, table, result, key) for key in varied]
            panels[f"sensitivity_{result}"] = [partial(sweep_figures.plot_sensitivities, table, result)]
    if curves is not None:
        for direction in curves["direction"].unique():
            name = "curves_" + re.sub(r"\W", "", direction.replace("-", "minus_"))
            panels[name] = [partial(sweep_figures.plot_curves, table, curves, direction, key) for key in varied]
    return {f"{name}.png": _png(table.attrs["name"], own) for name, own in panels.items()}


def _png(title: str, panels: Sequence[Callable[..., Axes]]) -> bytes:
    from matplotlib.figure import Figure

    across = min(len(panels), 3)
    down = -(-len(panels) // across)
    figure, stream = Figure(figsize=(max(5.2 * across, 7.5), 4.8 * down), layout="constrained"), io.BytesIO()
    for place, draw in enumerate(panels, start=1):
        draw(ax=figure.add_subplot(down, across, place))
    figure.suptitle(printable(title)[:90], x=0.01, ha="left", parse_math=False)
    figure.savefig(stream, format="png", dpi=130)
    return stream.getvalue()
