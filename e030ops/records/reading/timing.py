"""The step of a column of times, which print may have rounded."""

from __future__ import annotations

import numpy as np

from e030ops.building.reading.cells import Sheet
from e030ops.text import Text

_JITTER = 0.05
"""Of the step: what single precision or a recorder's clock may add."""


def step_of(sheet: Sheet, times: np.ndarray, lines: list[int]) -> float:
    """The simplest step that gives these times."""
    changes = np.diff(times)
    usual, mean = float(np.median(changes)), float(changes.mean())
    odd = np.abs(changes - usual) > 0.75 * usual
    # Rounding makes odd steps often or never. A few are rows lost or repeated.
    if mean > 0 and changes.min() >= 0 and not 0 < odd.sum() <= max(0.1 * len(odd), 1):
        allowed = max(1.001 * _last_digit(times[-50:]), _JITTER * mean)
        simple = [float(f"{mean:.1g}"), 1 / max(round(1 / mean), 1), *(float(f"{mean:.{n}g}") for n in range(2, 10))]
        errors = {step: np.ptp(times - step * np.arange(len(times))) for step in simple}
        for most in (1e-4 * mean, allowed):
            if fitting := [step for step, error in errors.items() if error <= most]:
                return fitting[0]
        if np.ptp(changes) <= _JITTER * mean:
            return mean
    raise sheet.error(*_fault(times, lines))


def _last_digit(times: np.ndarray) -> float:
    for decimals in range(1, 9):
        if np.abs(times - times.round(decimals)).max() < 1e-10:
            return 10.0**-decimals
    return 0.0


def _fault(times: np.ndarray, lines: list[int]) -> tuple[int, Text, Text]:
    changes = np.diff(times)
    usual = float(np.median(changes[:21]))
    errors = np.abs(changes - usual)
    at = int(np.argmax(errors >= min(errors.max() / 2, 0.75 * abs(usual))))
    line, before, after = lines[at + 1], times[at], times[at + 1]
    if after <= before:
        cause = Text("Time does not advance: {after:g} s follows {before:g} s.", before=before, after=after)
        return line, cause, Text("Remove the repeated rows, or keep one record in each file.")
    if changes[at] > 1.75 * usual and np.mean(errors > 0.25 * usual) <= 0.2:
        cause = Text("There is a gap from {before:g} to {after:g} s.", before=before, after=after)
        return line, cause, Text("Fill the gap from the source.")
    cause = Text("The step is uneven: {own:.4g} s here, and {usual:.4g} s at first.", own=changes[at], usual=usual)
    return line, cause, Text("Resample the record at an even step.")
