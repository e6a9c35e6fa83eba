"""One file's components, in g, whatever its format."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from e030ops.building.reading.cells import Sheet
from e030ops.building.schema.history import RecordEntry
from e030ops.errors import InputError, Problem
from e030ops.records.reading import checks
from e030ops.records.reading.header import Stated
from e030ops.records.reading.layout import Layout, read_layout
from e030ops.records.reading.rows import read_page
from e030ops.records.reading.timing import step_of
from e030ops.records.reading.units import Unit
from e030ops.text import Text

_AXES = {"ew": "x", "ns": "y", "ud": "z", "a": None}


@dataclass(frozen=True, eq=False, repr=False)
class Component:
    """`axis` is x for EW, y for NS and z for the vertical, or None if the file gives no direction."""

    name: str
    axis: str | None
    accelerations: np.ndarray


@dataclass(frozen=True, eq=False, repr=False)
class Recording:
    """The components are in the order EW, NS, UD. `unit` is that in which the file was written."""

    path: Path
    name: str
    step: float
    unit: str
    components: tuple[Component, ...]
    warnings: tuple[Text, ...]

    def error(self, cause: Text, remedy: Text) -> InputError:
        return InputError([Problem(cause, remedy, file=str(self.path))])


def read_recording(path: Path, entry: RecordEntry) -> Recording:
    """With the entry's `step`, `unit`, `columns` and `sheet`, and no processing."""
    page = read_page(path, entry.sheet)
    sheet, layout = page.sheet, read_layout(page, entry.columns)
    header, moving = layout.header, [n for n, role in enumerate(layout.roles) if role in _AXES]
    warnings = [*layout.warnings, *checks.check_count(sheet, header.count, layout.columns.shape[1])]
    step, units = _step_and_units(sheet, layout, moving, entry)
    if "t" not in layout.roles and not header.count:
        warnings += checks.check_blank_lines(sorted(set(layout.lines)))
    values = layout.columns[moving] * np.array([[unit.size] for unit in units])
    roles = [layout.roles[n] for n in moving]
    components = [
        Component(path.stem if role == "a" else role.upper(), _AXES[role], own)
        for role, own in zip(roles, values, strict=True)
    ]
    peaks = {component.name: float(np.abs(component.accelerations).max()) for component in components}
    column, sample = np.unravel_index(np.abs(values).argmax(), values.shape)
    warnings += checks.check_strength(sheet, peaks, units[column], layout.lines[sample])
    warnings += checks.check_peaks(header, peaks, units[0])
    components.sort(key=lambda component: component.axis or "")
    return Recording(path, path.stem, step, units[0].name, tuple(components), tuple(warnings))


def _step_and_units(sheet: Sheet, layout: Layout, moving: list[int], entry: RecordEntry) -> tuple[float, list[Unit]]:
    """A file that lacks both is asked for both at once."""
    problems: list[Problem] = []
    try:
        step = checks.settled_step(sheet, _timed(sheet, layout), layout.header.step, entry.step)
    except InputError as error:
        problems += error.problems
    try:
        units = [checks.settled_unit(sheet, _stated_unit(layout, n), entry.unit) for n in moving]
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(problems)
    return step, units


def _timed(sheet: Sheet, layout: Layout) -> Stated[float] | None:
    steps = {
        step_of(sheet, times / (1000 if heading.is_in_ms else 1), layout.lines)
        for role, heading, times in zip(layout.roles, layout.headings, layout.columns, strict=True)
        if role == "t"
    }
    if len(steps) > 1:
        cause = Text("The columns of times have different steps.")
        raise sheet.error(layout.lines[1], cause, Text("Copy the record alone to a new file."))
    return Stated(steps.pop(), layout.lines[1]) if steps else None


def _stated_unit(layout: Layout, column: int) -> Stated[Unit] | None:
    heading = layout.headings[column]
    return Stated(heading.unit, heading.line) if heading.unit and heading.line else layout.header.unit
