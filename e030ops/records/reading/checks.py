"""The data against what the header, the user and physics say. Each check raises an error, or returns warnings."""

from __future__ import annotations

import math

import numpy as np

from e030ops.building.reading.cells import Sheet
from e030ops.records.reading.header import Header, Stated
from e030ops.records.reading.units import NAMES, Unit, unit_named
from e030ops.text import Text

_STEPS = (1e-4, 0.1)
_SAME_STEP, _SAME_COUNT, _SAME_PEAK = 0.005, 0.01, 0.02
_WEAK, _STRONG, _IMPOSSIBLE = 0.002, 2.0, 5.0
"""In g. Few records pass 2 g, and the strongest is near 4 g."""


def settled_step(sheet: Sheet, timed: Stated[float] | None, stated: Stated[float] | None, given: float | None) -> float:
    """That of the column of times, of the header or of the user. Those that exist must agree."""
    if timed and stated and not math.isclose(timed.value, stated.value, rel_tol=_SAME_STEP):
        cause = Text(
            "The header gives a step of {stated:g} s, but the times give {own:g} s.",
            stated=stated.value,
            own=timed.value,
        )
        raise sheet.error(stated.line, cause, Text("Correct the one that is wrong."))
    own = timed or stated
    if own is None:
        if given is None:
            raise sheet.error(None, Text("The file does not state its time step."), Text("Give step (--step), in s."))
        return given
    if not _STEPS[0] <= own.value <= _STEPS[1]:
        cause = Text(
            "A step of {step:g} s is outside {low:g} … {high:g} s.", step=own.value, low=_STEPS[0], high=_STEPS[1]
        )
        raise sheet.error(own.line, cause, Text("Write times in s, or put (ms) in their heading."))
    if given and not math.isclose(given, own.value, rel_tol=_SAME_STEP):
        cause = Text("The file's step is {own:g} s, not {given:g} s.", own=own.value, given=given)
        raise sheet.error(own.line, cause, Text("Leave it out, or correct the file."))
    return own.value


def settled_unit(sheet: Sheet, stated: Stated[Unit] | None, name: str | None) -> Unit:
    given, ask = unit_named(name or ""), Text("Give unit (--unit), one of: {names}.", names=NAMES)
    if name and not given:
        raise sheet.error(None, Text("'{unit}' is not a unit of acceleration.", unit=name[:40]), ask)
    if stated and given and given.size != stated.value.size:
        cause = Text("The file's unit is {own}, not {given}.", own=stated.value.name, given=given.name)
        raise sheet.error(stated.line, cause, Text("Leave it out, or correct the file."))
    if unit := stated.value if stated else given:
        return unit
    raise sheet.error(None, Text("The file does not state its unit."), ask)


def check_count(sheet: Sheet, stated: Stated[int] | None, count: int) -> list[Text]:
    if stated is None or stated.value == count:
        return []
    cause = Text("The header announces {stated} samples, but there are {count}.", stated=stated.value, count=count)
    if abs(count - stated.value) > max(_SAME_COUNT * stated.value, 1):
        raise sheet.error(stated.line, cause, Text("Get the whole file, or correct the header if the change is meant."))
    return [cause]


def check_blank_lines(lines: list[int]) -> list[Text]:
    """With no times, a blank line may be a lost sample. Double spacing is not."""
    skips = np.diff(lines)
    if len(set(skips)) < 2:
        return []
    line = lines[int(np.argmax(skips > skips.min()))] + 1
    return [Text("Line {line} holds no value. If a sample is missing there, the rest come too early.", line=line)]


def check_peaks(header: Header, peaks: dict[str, float], unit: Unit) -> list[Text]:
    """`peaks` are in g, in the order of the file."""
    if header.peaks is None or len(header.peaks.value) != len(peaks):
        return []
    unit = header.peak_unit or unit
    return [
        Text(
            "The header gives {name} a peak of {stated:g} {unit}, but the data reach {own:.5g}.",
            name=name,
            stated=stated,
            unit=unit.name,
            own=peak / unit.size,
        )
        for (name, peak), stated in zip(peaks.items(), header.peaks.value, strict=True)
        if abs(peak / unit.size - stated) > max(_SAME_PEAK * stated, 0.5 * 10.0 ** -len(f"{stated}".partition(".")[2]))
    ]


def check_strength(sheet: Sheet, peaks: dict[str, float], unit: Unit, line: int | None) -> list[Text]:
    """`line` is that of the largest value."""
    peak = max(peaks.values())
    if peak == 0:
        raise sheet.error(None, Text("Every acceleration is zero."), Text("Check that it is the right file."))
    if peak > _IMPOSSIBLE:
        cause = Text(
            "Read in {unit}, the peak is {peak:.4g} g, which no earthquake has reached.", unit=unit.name, peak=peak
        )
        raise sheet.error(line, cause, Text("Check the unit, the decimal mark and this value."))
    found = [Text("{name} is zero throughout.", name=name) for name, own in peaks.items() if own == 0]
    if not _WEAK <= peak <= _STRONG:
        found.append(
            Text(
                "Read in {unit}, the peak is {peak:.3g} g, which is unusual. Check the unit.", unit=unit.name, peak=peak
            )
        )
    return found
