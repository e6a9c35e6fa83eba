"""Ground-motion files, read, processed and measured."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from e030ops.building.reading.source import from_data
from e030ops.building.schema.fields import validate
from e030ops.building.schema.history import MOST_RECORDS, RecordEntry
from e030ops.building.units import SYSTEMS
from e030ops.errors import InputError, Problem, Refusal
from e030ops.records.intensity import Intensity, intensity_of
from e030ops.records.measures import displacement
from e030ops.records.motion import told_apart
from e030ops.records.processing import processed
from e030ops.records.reading.file import read_recording
from e030ops.result import Result
from e030ops.text import Text

File = str | os.PathLike[str]
_DRIFTED = 0.1
"""In m. A ground that ends this far away, and near its farthest, has drifted."""


@dataclass(frozen=True, eq=False, repr=False)
class Record:
    """One file. `traces` are its accelerations in g by component, and `unit` is that in which it was written."""

    name: str
    path: Path
    step: float
    unit: str
    traces: Mapping[str, np.ndarray]
    components: tuple[Intensity, ...]
    warnings: tuple[Text, ...]

    @property
    def is_undirected(self) -> bool:
        """Whether it is one component with no direction, which takes the record's name."""
        return list(self.traces) == [self.name]


@dataclass(frozen=True, eq=False, repr=False)
class Records(Result):
    """`records` are in the order of their files, and `options` are those that each was read with."""

    records: tuple[Record, ...]
    options: RecordEntry


def record(
    files: File | Iterable[File],
    *,
    step: float | str | None = None,
    unit: str | None = None,
    columns: str | Sequence[str] | None = None,
    sheet: str | None = None,
    start: float | str | None = None,
    duration: float | str | None = None,
    baseline: bool = False,
    highpass: float | str | None = None,
    lowpass: float | str | None = None,
    factor: float | str | None = None,
    name: str | None = None,
) -> Records:
    """The traces, spectra and intensity measures of one file or several. The options are a record entry's keys."""
    given = {"step": step, "unit": unit, "columns": columns, "sheet": sheet, "start": start, "duration": duration}
    given |= {"highpass": highpass, "lowpass": lowpass, "factor": factor, "name": name}
    paths = _paths(files)
    entry = validate(RecordEntry, from_data({**given, "baseline": baseline, "file": str(paths[0])}), SYSTEMS["kN"])
    records, problems = [], list[Problem]()
    for path, own in zip(paths, told_apart([entry.name or path.stem for path in paths]), strict=True):
        try:
            records.append(_record(path, own, entry))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return Records(tuple(records), entry)


def _paths(files: Any) -> list[Path]:
    listed = list(files) if isinstance(files, Iterable) and not isinstance(files, str) else [files]
    if not 0 < len(listed) <= MOST_RECORDS or not all(isinstance(file, str | os.PathLike) for file in listed):
        remedy = Text("Give the paths of 1 to {most} files.", most=MOST_RECORDS)
        raise InputError([Problem(Text("These records cannot be read."), remedy, ("files",))])
    return list(dict.fromkeys(map(Path, listed)))


def _record(path: Path, name: str, entry: RecordEntry) -> Record:
    read = read_recording(path, entry)
    try:
        values, more = processed(entry.factor * np.array([c.accelerations for c in read.components]), read.step, entry)
    except Refusal as refusal:
        raise read.error(refusal.problem.cause, refusal.problem.remedy) from None
    traces = {c.name if c.axis else name: own for c, own in zip(read.components, values, strict=True)}
    components = tuple(intensity_of(key, own, read.step) for key, own in traces.items())
    return Record(
        name, path, read.step, read.unit, traces, components, (*read.warnings, *more, *_drift(values, read.step))
    )


def _drift(accelerations: np.ndarray, step: float) -> list[Text]:
    moved = np.abs(displacement(accelerations, step))
    ends = moved[:, -1][moved[:, -1] > np.maximum(_DRIFTED, 0.8 * moved.max(axis=1))]
    if not len(ends):
        return []
    return [
        Text(
            "The ground ends {end:.2f} m from where it began, so its velocity and displacement may hold drift. "
            "--baseline removes it.",
            end=ends.max(),
        )
    ]
