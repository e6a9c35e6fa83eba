"""A file as rows of cells, and where its numbers lie among them."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from e030ops.building.reading.cells import DELIMITERS, Cell, Limits, Row, Sheet, cell_at, read_workbook, split
from e030ops.building.reading.numbers import decimal_mark, read_number
from e030ops.building.reading.source import read_text
from e030ops.building.units import plain
from e030ops.errors import InputError, Problem
from e030ops.records.reading.units import folded
from e030ops.text import Text

MOST_BYTES = 20_000_000
_MOST_ROWS, _MOST_CELLS, _MOST_UNPACKED = 500_000, 2_000_000, 50_000_000
_LIMITS = Limits(
    _MOST_ROWS,
    _MOST_CELLS,
    _MOST_UNPACKED,
    Text(
        "This holds more than a record needs: the limits are {rows:,} rows, {cells:,} cells and {size:g} MB unpacked.",
        rows=_MOST_ROWS,
        cells=_MOST_CELLS,
        size=_MOST_UNPACKED / 1e6,
    ),
    Text("Copy the record alone to a new file."),
)
_NUMBER = re.compile(
    r"[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+|[1-9]\d{0,2}(?:[.,' ]\d{3})+(?:[.,]\d+)?)(?:e[+-]?\d{1,3})?", re.ASCII | re.I
)
# Fortran fills a field to its edge, and may write its exponent with a D.
_GLUED, _EXPONENT = re.compile(r"(\.\d{1,30}(?:[eEdD][+-]\d\d)?)(?=-\d*\.\d)"), re.compile(r"(?<=\d)[dD](?=[+-]\d)")
_NO_VALUE = re.compile(r"[+-]?(?:nan|inf|infinity|∞)|n/?[ad]|null|#n/[ad]|#\S+[!?]", re.I)
_WITH_A_WORD = re.compile(r"[^=:\d]*\d+(?:[.,]\d+[^=:\d]*)?")
_WITH_A_UNIT = re.compile(r"[+-]?[\d.,]{1,30}(?:e[+-]?\d+)? ?(?:m?s|seg|sec|g|gal|[cm]?m/s\S*)", re.I)
_SAMPLED, _LONGEST_TEXT = 200, 400


@dataclass(frozen=True)
class Page:
    """A sheet, with the lines that it was split from if it is a text."""

    sheet: Sheet
    lines: list[str]

    def text(self, row: Row) -> str:
        line, cells = row
        own = (
            self.lines[line - 1] if self.lines else "\t".join(f"{c:.10g}" if isinstance(c, float) else c for c in cells)
        )
        return own[:_LONGEST_TEXT]


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or _NUMBER.fullmatch(cell) is not None


def places_of_numbers(cells: list[Cell]) -> tuple[int, ...]:
    return tuple(place for place, cell in enumerate(cells) if is_number(cell))


def read_page(path: Path, sheet: str | None) -> Page:
    text = read_text(path, MOST_BYTES)
    sheets = read_workbook(path, _LIMITS)
    return _text(text, str(path)) if sheets is None else Page(_chosen(sheets, sheet, str(path)), [])


def _chosen(sheets: list[Sheet], name: str | None, file: str) -> Sheet:
    tables = [sheet for sheet in sheets if sum(any(map(is_number, cells)) for _, cells in sheet.rows[:_SAMPLED]) > 4]
    tables = tables or sheets[:1]
    found = [sheet for sheet in sheets if folded(sheet.name) == folded(name)] if name else tables
    if len(found) == 1:
        return found[0]
    cause = Text("There is no sheet '{name}'.", name=name) if name else Text("Several sheets hold numbers.")
    remedy = Text("Give sheet (--sheet), one of: {names}.", names=[sheet.name for sheet in tables])
    raise InputError([Problem(cause, remedy, file=file)])


def _text(text: str, file: str) -> Page:
    """Only a sample of the lines is tried with each delimiter, since a record has many."""
    lines = text.rstrip("\x1a\0").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").split("\n")
    if len(lines) > _MOST_ROWS:
        raise _LIMITS.error(file)
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    sample = [line[:_LONGEST_TEXT] for _, line in filled[:: len(filled) // _SAMPLED + 1]]
    delimiter = max(DELIMITERS, key=lambda each: sum(_share_of_numbers(line, each) for line in sample))
    cells = _LIMITS.within((_cells(line, delimiter) for _, line in filled), file)
    rows = [(number, own) for (number, _), own in zip(filled, cells, strict=True) if any(own)]
    return Page(Sheet(rows, file, delimiter=delimiter), lines)


def _cells(line: str, delimiter: str) -> list[Cell]:
    if delimiter == " ":
        line = _GLUED.sub(r"\1 ", _EXPONENT.sub("e", line) if "D" in line or "d" in line else line)
    cells = split(line, delimiter) if '"' in line else line.split(delimiter.strip(" ") or None)
    return [cell.strip() if cell.isascii() else plain(cell) for cell in cells]


def _share_of_numbers(line: str, delimiter: str) -> float:
    if delimiter == "," and ";" in line.rstrip("; "):  # Beside semicolons, a comma marks decimals.
        return 0.0
    cells = [cell for cell in _cells(line, delimiter) if cell] if delimiter == " " or delimiter in line else []
    return sum(map(is_number, cells)) / len(cells) if cells else 0.0


def find_table(sheet: Sheet) -> tuple[list[Row], list[Row], tuple[int, ...]]:
    """The rows above the data, those of the data, and the places of the numbers in most of them."""
    rows = sheet.rows
    sample = (places_of_numbers(cells) for _, cells in rows[:: len(rows) // _SAMPLED + 1] if _is_data(cells))
    usual = Counter(sample).most_common(1)
    if not usual:
        raise sheet.error(None, Text("No accelerations were found."), Text("Check that it is the right file."))
    places = usual[0][0]
    first = next(n for n, (_, cells) in enumerate(rows) if _fills(cells, places))
    last = next(n for n in range(len(rows), 0, -1) if is_number(cell_at(rows[n - 1][1], places[0])))
    # A spoilt row at either end must be named, and not pass for a header or a footer.
    width = len(rows[first][1])
    while first and _is_spoilt(rows[first - 1][1], places, width):
        first -= 1
    while last < len(rows) and _is_spoilt(rows[last][1], places, width):
        last += 1
    repeated = [cells for _, cells in rows[max(first - 3, 0) : first]]
    data = [row for row in rows[first:last] if row[1] not in repeated and not _is_comment(row[1][0])]
    return rows[:first], data, places


def _is_spoilt(cells: list[Cell], places: tuple[int, ...], width: int) -> bool:
    if len(cells) != width:
        return False
    words = [str(cells[place])[:_LONGEST_TEXT] for place in places if not is_number(cells[place])]
    if len(words) == len(places):
        return all(_NO_VALUE.fullmatch(word) for word in words)
    return all(not word or _NO_VALUE.fullmatch(word) or _WITH_A_WORD.fullmatch(word) for word in words)


def _is_comment(cell: Cell) -> bool:
    """The space tells it from a spreadsheet's #N/A."""
    return isinstance(cell, str) and cell[:2] in ("#", "# ")


def _is_data(cells: list[Cell]) -> bool:
    filled = [cell for cell in cells if cell != ""]
    count = sum(is_number(cell) or bool(_WITH_A_UNIT.fullmatch(str(cell))) for cell in filled)
    return 2 * count > len(filled) or (count > 0 and is_number(filled[0]))


def _fills(cells: list[Cell], places: tuple[int, ...]) -> bool:
    return all(is_number(cell_at(cells, place)) for place in places) and _is_data(cells)


def in_columns(sheet: Sheet, data: list[Row], places: tuple[int, ...]) -> np.ndarray:
    """(column, row). Notes may stand beside a spreadsheet's table; one more number in a text has shifted the rest."""
    width, can_shift = places[-1] + 1, sheet.delimiter in (" ", ",")
    for one, other in zip(data[0][1], data[-1][1], strict=False):
        if _WITH_A_UNIT.fullmatch(str(one)) and _WITH_A_UNIT.fullmatch(str(other)):
            cause = Text("'{value}' is not a number.", value=str(one)[:40])
            raise sheet.error(data[0][0], cause, Text("Move the unit to the column's heading."))
    for line, cells in data:
        if len(cells) < width or ("" in cells and any(cells[place] == "" for place in places)):
            raise sheet.error(line, Text("A value is missing in this row."), Text("Fill the gap from the source."))
        if can_shift and len(cells) > width and is_number(cells[width]):
            raise sheet.error(line, Text("This row has more values than the others."), Text("Correct it."))
    return _numbers(sheet, [(line, cells[place]) for line, cells in data for place in places]).reshape(len(data), -1).T


def in_sequence(sheet: Sheet, data: list[Row]) -> np.ndarray:
    """Line after line. Only the last may be shorter than the first."""
    filled = [(line, [cell for cell in cells if cell != ""]) for line, cells in data]
    values = _numbers(sheet, [(line, cell) for line, cells in filled for cell in cells])
    for line, cells in filled[:-1]:
        if len(cells) < len(filled[0][1]):
            raise sheet.error(line, Text("A value is missing in this row."), Text("Fill the gap from the source."))
    return values


def _numbers(sheet: Sheet, cells: list[tuple[int, Cell]]) -> np.ndarray:
    try:
        values = np.array([cell for _, cell in cells], dtype=float)
        if np.isfinite(values).all():
            return values
    except ValueError:
        pass
    for line, cell in cells:
        if not is_number(cell):
            raise sheet.error(line, Text("'{value}' is not a number.", value=str(cell)[:40]), Text("Correct it."))
    mark = decimal_mark(sheet, cells)
    return np.array([read_number(sheet, line, cell, mark) for line, cell in cells])
