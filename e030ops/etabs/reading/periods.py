"""The periods that ETABS found: from the .LOG of its analysis, or from a modal table."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

from e030ops.building.reading.cells import (
    DELIMITERS,
    Cell,
    Limits,
    Sheet,
    cell_at,
    is_number,
    read_workbook,
    sheet_of,
    split,
)
from e030ops.building.reading.numbers import read_number
from e030ops.building.reading.source import read_text
from e030ops.building.schema.fields import fold
from e030ops.errors import InputError, Problem
from e030ops.text import Text

MOST_BYTES = 10_000_000
_LIMITS = Limits(
    50_000,
    500_000,
    2 * MOST_BYTES,
    Text("This holds far more than a table of periods."),
    Text("Export the modal table alone."),
)
_HEADER_ROWS, _LONGEST_LINE = 6, 200
_FOUND = re.compile(r"Found mode +(\d+) of.*\b(?:T|Period) *= *(\S+)", re.IGNORECASE)
_HEADINGS = {"mode": "mode|modo", "period": r"(period|periodo)(?![a-z]).*", "case": "(output.?|load.?)?case|caso"}


@dataclass(frozen=True)
class Periods:
    """In s, longest first."""

    file: str
    values: tuple[float, ...]


def log_beside(model: Path) -> Path | None:
    return next((log for suffix in (".LOG", ".log", ".Log") if (log := model.with_suffix(suffix)).is_file()), None)


def read_periods(path: Path) -> Periods:
    """Those of the first modal case; in a log of several analyses, of the last one that has any."""
    lines, file = read_text(path, MOST_BYTES).splitlines(), str(path)
    sheets = read_workbook(path, _LIMITS)
    if sheets is None and (values := _logged(lines, file)):
        return Periods(file, values)
    for sheet in sheets or (
        sheet_of(_LIMITS.within((split(n, d) for n in lines), file), file, "", d) for d in DELIMITERS
    ):
        if values := _tabled(sheet):
            return Periods(file, values)
    remedy = Text("Give the .LOG of a modal analysis, or a table of ETABS's with the columns Mode and Period.")
    raise InputError([Problem(Text("This file holds no periods."), remedy, file=file)])


def _logged(lines: list[str], file: str) -> tuple[float, ...]:
    found: list[tuple[int, str, str]] = []
    is_new_analysis = False
    for number, line in enumerate(lines, start=1):
        is_new_analysis = is_new_analysis or "B E G I N   A N A L Y S I S" in line
        if mode := _FOUND.match(line.strip()[:_LONGEST_LINE]):
            if is_new_analysis:
                found, is_new_analysis = [], False
            found.append((number, mode[1], mode[2]))
    sheet = Sheet([], file)
    return _first_case(sheet, [(line, int(mode), _number(sheet, line, period)) for line, mode, period in found])


def _tabled(sheet: Sheet) -> tuple[float, ...]:
    for top, heading in sheet.rows[:_HEADER_ROWS]:
        names = [fold(str(cell)[:_LONGEST_LINE]) for cell in heading]
        at = {key: n for key, words in _HEADINGS.items() for n, name in enumerate(names) if re.fullmatch(words, name)}
        if {"mode", "period"} <= at.keys():
            rows = [row for row in sheet.rows if row[0] > top and is_number(cell_at(row[1], at["mode"]))]
            if "case" in at:
                rows = [row for row in rows if cell_at(row[1], at["case"]) == cell_at(rows[0][1], at["case"])]
            modes = [
                (line, _number(sheet, line, own[at["mode"]]), _number(sheet, line, cell_at(own, at["period"])))
                for line, own in rows
            ]
            return _first_case(sheet, modes)
    return ()


def _number(sheet: Sheet, line: int, cell: Cell) -> float:
    """No period has thousands, so a comma is always its decimal mark."""
    return read_number(sheet, line, str(cell).replace(",", "."), ".")


def _first_case(sheet: Sheet, modes: list[tuple[int, float, float]]) -> tuple[float, ...]:
    """From each mode's line, number and period. A number that comes again starts another case."""
    periods: dict[float, float] = {}
    for line, number, period in modes:
        if number in periods:
            break
        if period < 0 or (period == 0 and number <= 3):
            cause = Text("The period of mode {mode:g} is not positive.", mode=number)
            raise sheet.error(line, cause, Text("Correct or remove this row."))
        periods[number] = period
    if missing := [number for number in range(1, len(periods) + 1) if number not in periods]:
        cause = Text("Mode {mode} is missing.", mode=missing[0])
        raise sheet.error(modes[0][0], cause, Text("Export the modal table alone."))
    return tuple(sorted(filter(None, periods.values()), reverse=True))
