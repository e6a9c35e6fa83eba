"""A curve's file, text or arrays as sheets of cells."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from e030ops.building.reading.cells import DELIMITERS, Limits, Sheet, is_number, read_workbook, sheet_of, split
from e030ops.building.reading.source import read_text
from e030ops.errors import InputError, Problem
from e030ops.text import Text

MOST_BYTES = 5_000_000
_MOST_UNPACKED = 10_000_000
_MOST_ROWS, _MOST_CELLS = 50_000, 500_000
_LIMITS = Limits(
    _MOST_ROWS,
    _MOST_CELLS,
    _MOST_UNPACKED,
    Text(
        "This holds more than a curve needs: the limits are {rows:,} rows, {cells:,} cells and {size:g} MB unpacked.",
        rows=_MOST_ROWS,
        cells=_MOST_CELLS,
        size=_MOST_UNPACKED / 1e6,
    ),
    Text("Copy the curve alone to a new file."),
)


def path_of(curve: object) -> Path | None:
    """A string of several lines is the table itself."""
    is_path = isinstance(curve, os.PathLike) or (isinstance(curve, str) and not {"\n", "\r"} & set(curve))
    return Path(curve) if is_path else None  # type: ignore[arg-type]


def read_sheets(curve: Any) -> list[Sheet]:
    if path := path_of(curve):
        return _file(path)
    if isinstance(curve, str):
        return [_text(curve, "curve")]
    try:
        if hasattr(curve, "columns"):
            return [sheet_of([list(curve.columns), *curve.to_numpy().tolist()][_is_unnamed(curve) :], "curve")]
        return [sheet_of(zip(*curve, strict=True) if len(curve) == 2 else curve, "curve")]
    except (TypeError, ValueError):
        remedy = Text("Give a file, text, a DataFrame, rows of two numbers, or two arrays of the same length.")
        raise InputError([Problem(Text("This is not a table."), remedy, ("curve",))]) from None


def _is_unnamed(frame: Any) -> bool:
    return list(frame.columns) == list(range(len(frame.columns)))


def _file(path: Path) -> list[Sheet]:
    text = read_text(path, MOST_BYTES)
    sheets = read_workbook(path, _LIMITS)
    return [_text(text, str(path))] if sheets is None else sheets


def _text(text: str, file: str) -> Sheet:
    """The delimiter is the one that gives the most rows of numbers."""
    lines = text.splitlines()
    if len(lines) > _MOST_ROWS or len(text) > MOST_BYTES:
        raise _LIMITS.error(file)
    sheets = (
        sheet_of(_LIMITS.within((split(line, each) for line in lines), file), file, delimiter=each)
        for each in DELIMITERS
    )
    return max(sheets, key=lambda sheet: sum(sum(map(is_number, cells)) >= 2 for _, cells in sheet.rows))
