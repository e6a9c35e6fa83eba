"""From whatever holds a curve to its two columns and their units."""

from __future__ import annotations

from typing import Any

from e030ops.building.reading.cells import Sheet
from e030ops.building.units import unit_size
from e030ops.errors import InputError, Problem
from e030ops.performance.reading import etabs
from e030ops.performance.reading.cells import read_sheets
from e030ops.performance.reading.columns import Columns, find_columns
from e030ops.performance.reading.headings import DIMENSIONS, as_header, units_in
from e030ops.text import Text

_UNITS_EXAMPLE = Text("Give a force and a length, as in --units tonf,cm.")


def read_columns(curve: Any, name: str | None, case: str | None) -> Columns:
    sheets = read_sheets(curve)
    chosen = [sheet for sheet in sheets if name is None or sheet.name.casefold() == name.casefold()]
    chosen = [sheet for sheet in chosen if sheet.is_table] or chosen[:1]
    if chosen and (pair := etabs.step_tables(sheets)):
        others = [sheet for sheet in chosen if all(sheet is not table.sheet for table in pair)]
        chosen = [sheet for sheet in others if name or _names_a_curve(sheet)]
        if not chosen:
            return etabs.joined(*pair, case)
    if len(chosen) != 1:
        names = [sheet.name for sheet in chosen or sheets if sheet.name]
        cause = Text("The curve could be on these sheets: {names}.", names=names or Text("none"))
        remedy = Text("Choose one with --sheet.") if names else Text("Leave out --sheet.")
        raise InputError([Problem(cause, remedy, file=sheets[0].file)])
    return find_columns(chosen[0], case)


def _names_a_curve(sheet: Sheet) -> bool:
    return any(as_header(sheet, row) for row in sheet.rows[: etabs.HEADER_ROWS])


def read_units(columns: Columns, option: str | None, height: float | None) -> tuple[float, str, list[Text]]:
    """The size of the displacement's unit in m, and the name of the shear's."""
    asked = asked_units(option)
    units = asked | columns.units
    if "force" not in units or not ("length" in units or columns.drift):
        raise columns.sheet.error(None, Text("The table does not give both of its units."), _UNITS_EXAMPLE)
    shown = {each: unit.replace("n", "N") if unit in ("kn", "n", "mn") else unit for each, unit in units.items()}
    if not columns.drift:
        length = unit_size(units["length"], "length")
        notes = [Text("Displacement is in {length} and shear in {force}.", **shown)]
    elif height:
        length = columns.drift * height
        notes = [
            Text(
                "Each unit of drift is {length:g} m, for a height of {height:g} m. Shear is in {force}.",
                length=length,
                height=height,
                force=shown["force"],
            )
        ]
    else:
        cause = Text("A roof drift needs the roof's height to become a displacement.")
        raise columns.sheet.error(None, cause, Text("Give it with --height."))
    if any(unit_size(asked[each], each) != unit_size(units[each], each) for each in DIMENSIONS if each in asked):
        notes.append(Text("The header's units were used for the curve, in place of {units}.", units=option))
    return length, units["force"], notes


def asked_units(option: str | None) -> dict[str, str]:
    named = [units_in(word) for word in (option or "").replace(",", " ").replace("-", " ").split()]
    asked = {dimension: found[0] for each in named for dimension, found in each.items() if found}
    if len(asked) != len(named):
        raise InputError([Problem(Text("'{units}' is not understood.", units=option), _UNITS_EXAMPLE, ("units",))])
    return asked
