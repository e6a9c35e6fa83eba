"""The two ways to lay out a record: as columns, or as one series that runs on from line to line."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from e030ops.building.reading.cells import Row, Sheet
from e030ops.records.reading.columns import find_roles, given_roles, rises
from e030ops.records.reading.header import Header, find_sequence, read_header
from e030ops.records.reading.headings import Heading, read_headings
from e030ops.records.reading.rows import Page, find_table, in_columns, in_sequence, is_number, places_of_numbers
from e030ops.text import Text

_FEWEST_SAMPLES = 3
_FEWEST_ACROSS, _MOST_ACROSS = 5, 20
"""Values on a line of a series. Fewer could as well be components, and more are a table laid on its side."""


@dataclass(frozen=True)
class Layout:
    """`columns` is (column, sample), with a heading and a role for each, and `lines` has the line of each sample."""

    header: Header
    headings: list[Heading]
    roles: list[str]
    columns: np.ndarray
    lines: list[int]
    warnings: list[Text]


def read_layout(page: Page, given: tuple[str, ...]) -> Layout:
    sheet, opened = page.sheet, find_sequence(page)
    if opened and opened[1] and not _has_times(opened[1]) and len(given) < 2 and _is_series(opened[1]):
        above, rest = opened
        last = next((n for n in range(len(rest), 0, -1) if is_number(rest[n - 1][1][0])), len(rest))
        return _series(sheet, _header(page, above), rest[:last], [])
    above, data, places = find_table(sheet)
    header, headings = _header(page, above), read_headings(page, above, places)
    if not given and not any(heading.text for heading in headings) and _runs_on(header, data, len(places)):
        warning = Text("The {count} values on each line were read as one series, line after line.", count=len(places))
        return _series(sheet, header, data, [warning])
    columns = in_columns(sheet, data, places)
    _check_length(sheet, len(data))
    roles, warnings = (given_roles(sheet, given, len(places)), []) if given else find_roles(sheet, headings, columns)
    return Layout(header, headings, roles, columns, [line for line, _ in data], warnings)


def _header(page: Page, above: list[Row]) -> Header:
    header = read_header(page, above)
    if header.not_acceleration or page.sheet.file.lower().endswith((".vt2", ".dt2")):
        cause = Text("This file holds velocities or displacements, as PEER's VT2 and DT2 do.")
        remedy = Text("Give the file of accelerations, such as PEER's AT2.")
        raise page.sheet.error(header.not_acceleration, cause, remedy)
    return header


def _is_series(rows: list[Row]) -> bool:
    """Rather than columns under their headings, in a file that only borrows PEER's NPTS and DT."""
    return is_number(rows[0][1][0]) or len(rows) < 2 or len(places_of_numbers(rows[1][1])) >= _FEWEST_ACROSS


def _has_times(rows: list[Row]) -> bool:
    """Whether the first of several columns is a time or a count."""
    numbers = [[cell for cell in cells if is_number(cell)] for _, cells in rows[:: len(rows) // 400 + 1]]
    try:
        return rises(np.array([float(str(own[0]).replace(",", ".")) for own in numbers if len(own) > 1]))
    except ValueError:
        return False


def _runs_on(header: Header, data: list[Row], width: int) -> bool:
    if width == 1 or (width > _MOST_ACROSS and 1 < len(data) < _FEWEST_ACROSS) or _has_times(data):
        return False
    return width >= _FEWEST_ACROSS or bool(header.count and 0 <= len(data) * width - header.count.value < width)


def _series(sheet: Sheet, header: Header, data: list[Row], warnings: list[Text]) -> Layout:
    values = in_sequence(sheet, data)
    lines = [line for line, cells in data for cell in cells if cell != ""]
    _check_length(sheet, len(values))
    # Some writers fill the last line with zeros.
    if header.count and 0 < (count := header.count.value) < len(values) and lines[count - 1] == lines[-1]:
        values = values if values[count:].any() else values[:count]
    return Layout(header, [Heading()], ["ud" if header.is_vertical else "a"], values[None], lines, warnings)


def _check_length(sheet: Sheet, count: int) -> None:
    if count < _FEWEST_SAMPLES:
        raise sheet.error(None, Text("No accelerations were found."), Text("Check that it is the right file."))
