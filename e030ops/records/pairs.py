"""An entry of `history.records` as the two components that shake a building."""

from __future__ import annotations

import math
from pathlib import Path

import numpy as np

from e030ops.building.schema.history import RecordEntry
from e030ops.errors import InputError, Problem, Refusal
from e030ops.records.motion import Pair
from e030ops.records.processing import processed
from e030ops.records.reading.file import Component, Recording, read_recording
from e030ops.text import Text

_Parts = dict[str, tuple[Recording, Component]]
"""By the building's axis."""


def files_of(entry: RecordEntry, folder: Path) -> list[Path]:
    return list(dict.fromkeys(folder / name for name in (entry.file, entry.x, entry.y) if name))


def read_pair(entry: RecordEntry, folder: Path) -> Pair:
    """EW acts along X and NS along Y. Every option of the entry is applied but `factor`."""
    read = {path: read_recording(path, entry) for path in files_of(entry, folder)}
    warnings = [
        Text("{file}: {warning}", file=path.name, warning=each) if len(read) > 1 else each
        for path, recording in read.items()
        for each in recording.warnings
    ]
    if entry.file:
        whole = read[folder / entry.file]
        parts = {component.axis or "x": (whole, component) for component in _horizontals(whole)}
    else:
        named = {axis: read[folder / name] for axis, name in (("x", entry.x), ("y", entry.y)) if name}
        parts = {axis: (recording, _along(axis, recording)) for axis, recording in named.items()}
    if entry.swap:
        parts = {"y" if axis == "x" else "x": part for axis, part in parts.items()}
    step = min(recording.step for recording in read.values())
    try:
        accelerations, more = processed(_together(parts, step), step, entry)
    except Refusal as refusal:
        raise next(iter(read.values())).error(refusal.problem.cause, refusal.problem.remedy) from None
    name = entry.name or " + ".join(recording.name for recording in read.values())
    return Pair(name, step, accelerations, warnings=(*warnings, *_concerns(parts, step), *more))


def _horizontals(recording: Recording) -> list[Component]:
    if found := [component for component in recording.components if component.axis != "z"]:
        return found
    cause, remedy = Text("This file holds only the vertical component."), Text("Give the horizontal ones.")
    raise InputError([Problem(cause, remedy, file=str(recording.path))])


def _along(axis: str, recording: Recording) -> Component:
    found = _horizontals(recording)
    return next((component for component in found if component.axis == axis), found[0])


def _together(parts: _Parts, step: float) -> np.ndarray:
    lengths = [(len(component.accelerations) - 1) * recording.step for recording, component in parts.values()]
    times = np.arange(math.floor(max(lengths) / step + 1e-6) + 1) * step
    both = np.zeros((2, len(times)))
    for axis, (recording, component) in parts.items():
        values = component.accelerations
        if recording.step != step:
            within = times[times <= (len(values) - 1) * recording.step + 1e-6 * step]
            values = np.interp(within, np.arange(len(values)) * recording.step, values)
        both["xy".index(axis), : len(values)] = values
    return both


def _concerns(parts: _Parts, step: float) -> list[Text]:
    used = [component for _, component in parts.values()]
    found = [
        Text("Of the two horizontal components in {file}, only {name} is used.", file=file.path.name, name=own.name)
        for file, own in parts.values()
        if any(other not in used for other in _horizontals(file))
    ]
    if len(parts) == 1:
        return [*found, Text("There is one component, so the ground moves only along {axis}.", axis=min(parts).upper())]
    if np.array_equal(used[0].accelerations, used[1].accelerations):
        found.append(Text("X and Y have the same motion, which is one component along the diagonal."))
    if any(recording.step != step for recording, _ in parts.values()):
        found.append(Text("The two files differ in step, so both were brought to {step:g} s.", step=step))
    short, long = sorted((len(own.accelerations) - 1) * file.step for file, own in parts.values())
    if short < 0.9 * long:  # PEER's own components differ by a few samples.
        found.append(
            Text("The components last {short:.1f} and {long:.1f} s, so zeros follow the first.", short=short, long=long)
        )
    return found
