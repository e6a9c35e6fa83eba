"""A curve from two of ETABS's tables, one of forces and one of displacements, joined on their case and step."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from e030ops.building.reading.cells import Row, Sheet, cell_at, is_number
from e030ops.building.reading.numbers import decimal_mark, read_number
from e030ops.building.schema.fields import fold
from e030ops.building.units import Dimension
from e030ops.performance.curve import Array
from e030ops.performance.reading.columns import Columns, chosen_case
from e030ops.performance.reading.headings import column_units, words_of
from e030ops.text import Text

_KEYS = {
    "case": "output case|load case( combo)?",
    "step": "step num(ber)?",
    "storey": "story",
    "location": "location",
    "point": "unique ?name|label|diaphragm",
}
_COMPONENTS: dict[Dimension, dict[str, str]] = {
    "force": {"x": "(v|f|global ?f)x", "y": "(v|f|global ?f)y"},
    "length": {"x": "u[x1]", "y": "u[y2]"},
}
HEADER_ROWS = 6

History = dict[float, tuple[int, Array]]
"""The line and the (x, y) value of each step."""


@dataclass(frozen=True)
class StepTable:
    """Story Forces or Base Reactions; or the displacements of joints or of centres of mass."""

    sheet: Sheet
    dimension: Dimension
    header: Row
    places: dict[str, int]

    def _text(self, row: Row, key: str) -> str:
        return str(cell_at(row[1], self.places[key])).removesuffix(".0") if key in self.places else ""

    @property
    def _steps(self) -> list[Row]:
        """Envelopes and linear cases have no step number."""
        return [row for row in self.sheet.rows if row[0] > self.header[0] and is_number(self._text(row, "step"))]

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(self._text(row, "case") for row in self._steps))

    @property
    def units(self) -> dict[str, str]:
        place = self.places["x" if "x" in self.places else "y"]
        first = next(
            line for line, cells in self.sheet.rows if line > self.header[0] and is_number(cell_at(cells, place))
        )
        above = [row for row in self.sheet.rows if row[0] < first]
        return column_units(self.sheet, above, self.header, {self.dimension: place})

    def histories(self, case: str) -> dict[str, dict[str, History]]:
        """By storey, and then by joint. A storey's forces are those at its foot."""
        rows = [row for row in self._steps if fold(self._text(row, "case")) == fold(case)]
        rows = [row for row in rows if fold(self._text(row, "location")) == "bottom"] or rows
        cells = [[cell_at(row[1], self.places[k]) if k in self.places else 0.0 for k in "xy"] for row in rows]
        mark = decimal_mark(
            self.sheet, [(row[0], cell) for row, pair in zip(rows, cells, strict=True) for cell in pair]
        )
        found: dict[str, dict[str, History]] = defaultdict(lambda: defaultdict(dict))
        for row, pair in zip(rows, cells, strict=True):
            history = found[self._text(row, "storey")][self._text(row, "point")]
            step = read_number(self.sheet, row[0], self._text(row, "step"), ".")
            value = np.array([read_number(self.sheet, row[0], cell, mark) for cell in pair])
            if (history.setdefault(step, (row[0], value))[1] != value).any():
                cause = Text("Step {step:g} is given twice, with different values.", step=step)
                raise self.sheet.error(row[0], cause, Text("Keep one."))
        return found


def step_tables(sheets: list[Sheet]) -> tuple[StepTable, StepTable] | None:
    """The first table of forces and the first of displacements, if a workbook has both."""
    forces, displacements = (
        next(filter(None, (_step_table(sheet, dimension) for sheet in sheets)), None) for dimension in _COMPONENTS
    )
    return (forces, displacements) if forces and displacements and forces.sheet is not displacements.sheet else None


def _step_table(sheet: Sheet, dimension: Dimension) -> StepTable | None:
    for row in sheet.rows[:HEADER_ROWS]:
        names = [" ".join(words_of(re.sub(r"[(\[].*", "", str(cell)))) for cell in row[1]]
        patterns = _KEYS | _COMPONENTS[dimension]
        places = {
            key: n for key, pattern in patterns.items() for n, name in enumerate(names) if re.fullmatch(pattern, name)
        }
        # The reactions of single joints are no base shear.
        is_partial = dimension == "force" and "point" in places
        if {"case", "step"} <= places.keys() and {"x", "y"} & places.keys() and not is_partial:
            return StepTable(sheet, dimension, row, places)
    return None


def joined(forces: StepTable, displacements: StepTable, case: str | None) -> Columns:
    """The storey that moves most against the one with the most shear, along that shear, however the rows are sorted."""
    shared = [name for name in forces.cases if fold(name) in map(fold, displacements.cases)]
    if not shared:
        cause = Text(
            "'{first}' and '{second}' share no case with steps.",
            first=forces.sheet.name,
            second=displacements.sheet.name,
        )
        raise forces.sheet.error(None, cause, Text("Export every step of the pushover."))
    case = chosen_case(forces.sheet, forces.header[0], shared, case)
    shears = {storey: own[""] for storey, own in forces.histories(case).items()}
    lowest = max(shears, key=lambda storey: np.hypot(*_peak(shears[storey])))
    push = _peak(shears[lowest])
    push = push / (np.hypot(*push) * np.sign(push[np.abs(push).argmax()]) or 1.0)
    moved = displacements.histories(case)
    roof = max(moved, key=lambda storey: max(abs(_peak(joint) @ push) for joint in moved[storey].values()))
    joints, base = list(moved[roof].values()), shears[lowest]

    steps = sorted(set(base).union(*joints))
    # A step that is passed over may be the one at which strength was lost.
    for table, histories in ((forces, [base]), (displacements, joints)):
        if missing := [step for step in steps if any(step not in history for history in histories)]:
            cause = Text("Step {step:g} of {case} is missing from this table.", step=missing[0], case=case)
            raise table.sheet.error(None, cause, Text("Export every step of the pushover."))
    notes = [
        Text(
            "Joined '{first}' and '{second}' on the steps of {case}, along {axis}: the shear of {base}, and the mean "
            "displacement of {roof} (points: {count}).",
            first=forces.sheet.name,
            second=displacements.sheet.name,
            case=case,
            axis="XY"[int(np.abs(push).argmax())],
            base=lowest or Text("the base"),
            roof=roof or Text("the roof"),
            count=len(joints),
        )
    ]
    peaks = {storey: np.hypot(*_peak(history)) for storey, history in shears.items()}
    if roof in peaks and (
        higher := [storey for storey in peaks if storey not in moved and 0 < peaks[storey] < peaks[roof]]
    ):
        notes.append(Text("Warning: {storeys} may be higher, but no displacement is given there.", storeys=higher))
    return Columns(
        displacements.sheet,
        [joints[0][step][0] for step in steps],
        [float(np.mean([joint[step][1] @ push for joint in joints])) for step in steps],
        [float(base[step][1] @ push) for step in steps],
        forces.units | displacements.units,
        notes,
    )


def _peak(history: History) -> Array:
    return max((value for _, value in history.values()), key=lambda value: np.hypot(*value))
