"""Lines of text and workbooks as numbered rows of cells."""

from __future__ import annotations

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from e030ops.building.units import plain
from e030ops.errors import InputError, Problem
from e030ops.text import Text

Cell = str | float
Row = tuple[int, list[Cell]]

_NUMBER = re.compile(r"[+-]?(\d+([.,' ]\d+)*\.?|[.,]\d+)(e[+-]?\d{1,3})?", re.ASCII | re.IGNORECASE)
DELIMITERS = ("\t", ";", "|", " ", ",")
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Sheet:
    """The rows that are not blank. `delimiter` is that of a text."""

    rows: list[Row]
    file: str
    name: str = ""
    delimiter: str = ""

    @property
    def is_table(self) -> bool:
        return sum(sum(map(is_number, cells)) >= 2 for _, cells in self.rows) >= 3

    def error(self, line: int | None, cause: Text, remedy: Text) -> InputError:
        return InputError(
            [Problem(cause, remedy, file=f"{self.file}[{self.name}]" if self.name else self.file, line=line)]
        )


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or _NUMBER.fullmatch(cell) is not None


def cell_at(cells: list[Cell], place: int) -> Cell:
    return cells[place] if place < len(cells) else ""


@dataclass(frozen=True)
class Limits:
    """The most that a table may hold, and what to say of one that holds more."""

    rows: int
    cells: int
    unpacked_bytes: int
    cause: Text
    remedy: Text

    def error(self, file: str) -> InputError:
        return InputError([Problem(self.cause, self.remedy, file=file)])

    def within(self, rows: Iterable[Any], file: str) -> Iterator[Any]:
        cells = 0
        for count, row in enumerate(rows, 1):
            cells += len(row)
            if count > self.rows or cells > self.cells:
                raise self.error(file)
            yield row


def read_workbook(path: Path, limits: Limits) -> list[Sheet] | None:
    """None if the file is no workbook. The caller has checked its size."""
    raw = path.read_bytes() if path.is_file() else b""
    if not raw.startswith((_ZIP, _OLD_EXCEL)):
        return None
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            return _workbook(raw, str(path), limits)
    except InputError:
        raise
    except Exception:  # openpyxl has no error of its own for a damaged or foreign file.
        cause, remedy = Text("This is not a workbook that can be read."), Text("Save it as .xlsx or as CSV.")
        raise InputError([Problem(cause, remedy, file=str(path))]) from None


def _workbook(raw: bytes, file: str, limits: Limits) -> list[Sheet]:
    """Streamed, since one far cell or merged range would otherwise fill the memory with empty cells."""
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.unpacked_bytes:
            raise limits.error(file)
    sheets: list[Sheet] = []
    for page in openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True).worksheets:
        page.reset_dimensions()
        sheets.append(sheet_of(limits.within(page.values, file), file, page.title))
        if sum(len(cells) for sheet in sheets for _, cells in sheet.rows) > limits.cells:
            raise limits.error(file)
    return sheets


def split(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return [word.strip('"') for word in line.split()]
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return [line]


def sheet_of(rows: Any, file: str, name: str = "", delimiter: str = "") -> Sheet:
    numbered = [(line, [_cell(value) for value in row]) for line, row in enumerate(rows, 1)]
    filled = [(line, cells) for line, cells in numbered if any(cell != "" for cell in cells)]
    return Sheet(filled, file, name, delimiter)


def _cell(value: Any) -> Cell:
    value = value.item() if hasattr(value, "item") else value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return "" if value != value else float(value)
    return "" if value is None else plain(str(value))
