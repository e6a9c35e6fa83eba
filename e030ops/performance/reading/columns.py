"""Finding the displacement and the shear in a sheet, with their units."""

from __future__ import annotations

import re
from dataclasses import dataclass

from e030ops.building.reading.cells import Cell, Row, Sheet, cell_at, is_number
from e030ops.building.reading.numbers import decimal_mark, read_number
from e030ops.building.schema.fields import fold
from e030ops.performance.reading.headings import (
    DIMENSIONS,
    TITLE,
    as_header,
    column_units,
    drift_size,
    kind_of,
    words_of,
)
from e030ops.text import Text


@dataclass(frozen=True)
class Columns:
    """The numbers as they were written, each with its line. `units` holds those that the header gives.

    With a `drift`, the displacements are in that share of the roof's height. Unless `is_named`, only their order
    told the columns apart.
    """

    sheet: Sheet
    lines: list[int]
    displacement: list[float]
    shear: list[float]
    units: dict[str, str]
    notes: list[Text]
    is_named: bool = True
    drift: float | None = None


def find_columns(sheet: Sheet, case: str | None = None) -> Columns:
    start = next((n for n, (_, cells) in enumerate(sheet.rows) if _is_data(cells)), None)
    if start is None:
        raise sheet.error(
            None, Text("There are no rows of numbers."), Text("Give two columns: roof displacement and base shear.")
        )
    above, body = sheet.rows[:start], sheet.rows[start:]
    header = next((row for row in (as_header(sheet, row) for row in reversed(above)) if row), None)
    drift = None
    if header:
        has_length = "length" in map(kind_of, header[1])
        places = [_place(sheet, header, kind) for kind in ("length" if has_length else "drift", "force")]
        drift = None if has_length else drift_size(sheet, above, header, places[0])
        notes = [Text("Read the columns '{d}' and '{v}'.", d=header[1][places[0]], v=header[1][places[1]])]
    else:
        places = _unnamed_places(sheet, above, body)
        notes = [
            Text("Read column {d} as displacement and column {v} as base shear.", d=places[0] + 1, v=places[1] + 1)
        ]
    damaged = [
        row
        for row in above
        if header and row[0] > header[0] and any(is_number(cell_at(row[1], place)) for place in places)
    ]
    body = _data_rows(sheet, _of_case(sheet, header, damaged + body, case), above, places, notes)
    mark = decimal_mark(sheet, [(line, cells[place]) for line, cells in body for place in places])
    if mark == ",":
        notes.append(Text("Read commas as decimal marks."))
    displacement, shear = ([read_number(sheet, line, cells[place], mark) for line, cells in body] for place in places)
    with_units = {each: place for each, place in zip(DIMENSIONS, places, strict=True) if each == "force" or not drift}
    units = column_units(sheet, above, header, with_units)
    return Columns(sheet, [line for line, _ in body], displacement, shear, units, notes, bool(header), drift)


def _is_data(cells: list[Cell]) -> bool:
    return sum(map(is_number, cells)) >= 2 and not any(TITLE.search(" ".join(words_of(cell))) for cell in cells[:1])


def _place(sheet: Sheet, header: Row, kind: str) -> int:
    places = [n for n, cell in enumerate(header[1]) if kind_of(cell) == kind]
    if len(places) > 1:
        cause = Text("Several columns could be the same quantity: {names}.", names=[header[1][n] for n in places])
        raise sheet.error(header[0], cause, Text("Keep one displacement and one base shear."))
    return places[0]


def _unnamed_places(sheet: Sheet, above: list[Row], body: list[Row]) -> list[int]:
    """Two columns, or a step number and then two."""
    remedy = Text("Give roof displacement and base shear, under the headings Displacement and Shear.")
    numeric = [n for n, cell in enumerate(body[0][1]) if is_number(cell)]
    steps = [str(cell_at(cells, numeric[0])).removesuffix(".0") for _, cells in body if _is_data(cells)]
    is_numbered = any(steps == [str(first + n) for n in range(len(steps))] for first in (0, 1))
    if len(numeric) > 2 and not is_numbered:
        raise sheet.error(
            body[0][0], Text("There are {count} columns of numbers and no known heading.", count=len(numeric)), remedy
        )
    places = numeric[1:3] if len(numeric) > 2 else numeric
    for line, cells in above:
        if len(cells) > 1 and {"spectral", "drift"} & set(map(kind_of, cells)):
            raise sheet.error(line, Text("This is a drift or a capacity spectrum, not a capacity curve."), remedy)
        kinds = [kind_of(cell_at(cells, place)) for place in places]
        is_title = TITLE.search(" ".join(words_of(" ".join(map(str, cells))))) or sum(cell != "" for cell in cells) < 2
        if not is_title and (kinds[0] in ("force", "step") or kinds[1] == "length"):
            raise sheet.error(line, Text("These headings do not say which column is which."), remedy)
    return places


def _of_case(sheet: Sheet, header: Row | None, body: list[Row], case: str | None) -> list[Row]:
    """SAP2000 lists every load case in one table."""
    place = next((n for n, cell in enumerate(header[1]) if kind_of(cell) == "case"), None) if header else None
    cases = (
        {}
        if place is None
        else {line: str(cell_at(cells, place)).removesuffix(".0") for line, cells in body if _is_data(cells)}
    )
    names = [name for name in dict.fromkeys(cases.values()) if name]
    if case is None and len(names) < 2:
        return body
    # A case's name may be written on its first row only.
    current = ""
    for line, name in cases.items():
        current = cases[line] = name or current
    case = chosen_case(sheet, header[0] if header else None, names, case)
    return [row for row in body if row[0] not in cases or fold(cases[row[0]]) == fold(case)]


def chosen_case(sheet: Sheet, line: int | None, names: list[str], case: str | None) -> str:
    if case is None and len(names) == 1:
        return names[0]
    if case is None or fold(case) not in map(fold, names):
        cause = Text("The table holds these load cases: {names}.", names=names or Text("none"))
        raise sheet.error(line, cause, Text("Choose one with --case.") if names else Text("Leave out --case."))
    return case


def _data_rows(sheet: Sheet, body: list[Row], above: list[Row], places: list[int], notes: list[Text]) -> list[Row]:
    """A repeated header and a footer are passed over. Any other row must be numbers."""
    headings = {tuple(cells) for _, cells in above}
    body = [row for row in body if tuple(row[1]) not in headings]
    footer = []
    while (
        len(body) > 1
        and not _is_data(body[-1][1])
        and not any(re.match(r"[-+.,]?\d", str(cell_at(body[-1][1], place))) for place in places)
    ):
        footer.append(body.pop()[0])
    if footer:
        notes.append(Text("Ignored the text from line {line} on.", line=footer[-1]))
    widths = [max(n for n, cell in enumerate(cells) if cell != "") for _, cells in body]
    for (line, cells), width in zip(body, widths, strict=True):
        for place in places:
            if not is_number(cell_at(cells, place)):
                cause = Text(
                    "Column {column} holds '{cell}', not a number.",
                    column=place + 1,
                    cell=str(cell_at(cells, place))[:40],
                )
                raise sheet.error(line, cause, Text("Correct or remove this row."))
        if sheet.delimiter in (",", " ") and width != widths[0]:
            remedy = Text("If numbers hold commas or spaces, part the columns with semicolons or tabs.")
            raise sheet.error(line, Text("This row has a different number of columns from the first."), remedy)
    return body
