"""Cells as numbers, whichever marks they use for decimals and thousands."""

from __future__ import annotations

import math
import re

from e030ops.building.reading.cells import Cell, Sheet
from e030ops.text import Text

_GROUPED = r"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+"


def decimal_mark(sheet: Sheet, cells: list[tuple[int, Cell]]) -> str:
    """1,234 alone could be either: some other number must show which mark is the decimal one."""
    shown: dict[str, int] = {}
    doubtful = []
    for line, cell in cells:
        if isinstance(cell, str) and (marks := re.findall("[.,]", cell)):
            if re.fullmatch(_GROUPED.format(mark=marks[-1]), cell):
                doubtful.append((line, cell, marks[-1]))
            else:
                shown.setdefault(marks[-1], line)
    remedy = Text("Write every number with a decimal point and no thousands separator.")
    if len(shown) > 1:
        raise sheet.error(max(shown.values()), Text("Both points and commas are used as decimal marks."), remedy)
    for line, cell, mark in () if shown else doubtful:
        if mark == "," or sheet.delimiter == ";":
            raise sheet.error(line, Text("The mark in {value} could be for thousands or decimals.", value=cell), remedy)
    return next(iter(shown), ".")


def read_number(sheet: Sheet, line: int, cell: Cell, mark: str) -> float:
    text = str(cell)
    if isinstance(cell, str):
        whole, _, fraction = cell.partition(mark)
        if re.fullmatch(r"[+-]?[1-9]\d{0,2}([.,' ]\d{3})+", whole):
            whole = re.sub("[.,' ]", "", whole)
        text = f"{whole}.{fraction}" if fraction else whole
    try:
        if math.isfinite(number := float(text)):
            return number
    except ValueError:
        pass
    raise sheet.error(
        line, Text("'{value}' is not a number.", value=str(cell)[:40]), Text("Correct or remove this row.")
    )
