"""Trimming, filtering and baseline correction of motions on the last axis."""

from __future__ import annotations

import math

import numpy as np

from e030ops.building.schema.history import RecordEntry
from e030ops.errors import Refusal
from e030ops.records.measures import displacement, velocity
from e030ops.text import Text

_ORDER = 4
_FEWEST_SAMPLES = 5
_WORST_CUT = 0.25
"""A cut where the ground accelerates by more than this share of the peak is a jolt."""


def processed(accelerations: np.ndarray, step: float, entry: RecordEntry) -> tuple[np.ndarray, list[Text]]:
    """With the entry's options, and what to warn of. The baseline is last, since the others disturb it."""
    accelerations, warnings = trimmed(accelerations, step, entry.start, entry.duration)
    if entry.highpass or entry.lowpass:
        accelerations = filtered(accelerations, step, entry.highpass, entry.lowpass)
    return baseline_corrected(accelerations, step) if entry.baseline else accelerations, warnings


def trimmed(
    accelerations: np.ndarray, step: float, start: float, duration: float | None
) -> tuple[np.ndarray, list[Text]]:
    """To the nearest samples. Time counts from the first."""
    if not start and duration is None:
        return accelerations, []
    first, length = round(start / step), (accelerations.shape[-1] - 1) * step
    kept = accelerations[..., first : None if duration is None else first + round(duration / step) + 1]
    if kept.shape[-1] < _FEWEST_SAMPLES or not kept.any():
        cause = Text("No motion is left of this record, which lasts {length:.2f} s.", length=length)
        raise Refusal(cause, Text("Give an earlier start or a longer duration."))
    warnings = []
    if duration is not None and start + duration > length + 1.5 * step:
        warnings.append(Text("The record ends at {length:.2f} s, before the duration asked for.", length=length))
    if first and (jolt := np.abs(kept[..., 0]).max()) > _WORST_CUT * np.abs(kept).max():
        warnings.append(Text("The start cuts into strong motion, so the record begins at {jolt:.2f} g.", jolt=jolt))
    return kept, warnings


def filtered(accelerations: np.ndarray, step: float, highpass: float | None, lowpass: float | None) -> np.ndarray:
    """By a Butterworth filter run forwards and backwards, which shifts nothing in time."""
    from scipy.signal import butter, sosfiltfilt

    count = accelerations.shape[-1]
    corners = {kind: corner for kind, corner in (("highpass", highpass), ("lowpass", lowpass)) if corner}
    lowest, highest = 0.1 / (count * step), 0.5 / step
    if not all(lowest <= corner < highest for corner in corners.values()):
        cause = Text("This record can be filtered only between {low:.2g} and {high:g} Hz.", low=lowest, high=highest)
        raise Refusal(cause, Text("Give a value in that range."))
    if highpass and lowpass and highpass >= lowpass:
        raise Refusal(Text("These filters would leave nothing."), Text("Give a highpass below the lowpass."))
    sections = np.vstack([butter(_ORDER, corner, kind, fs=1 / step, output="sos") for kind, corner in corners.items()])
    # Zeros in which the filter's transients die out (Converse and Brady, 1992).
    pad = math.ceil(0.75 * _ORDER / min(corners.values()) / step)
    padded = np.pad(accelerations, [(0, 0)] * (accelerations.ndim - 1) + [(pad, pad)])
    return sosfiltfilt(sections, padded, padtype=None)[..., pad : pad + count].copy()


def baseline_corrected(accelerations: np.ndarray, step: float) -> np.ndarray:
    """Less the parabola that leaves the least squared velocity, of those that end the motion at rest where it began."""
    from scipy.linalg import lstsq, null_space

    shapes = np.linspace(-1, 1, accelerations.shape[-1]) ** np.arange(3)[:, None]

    def ends(motions: np.ndarray) -> np.ndarray:
        return np.stack([velocity(motions, step)[:, -1], displacement(motions, step)[:, -1]])

    motions = np.atleast_2d(accelerations)
    at_rest = motions - lstsq(ends(shapes), ends(motions))[0].T @ shapes
    free = null_space(ends(shapes)).T @ shapes
    amounts = lstsq(velocity(free, step).T, velocity(at_rest, step).T)[0]
    return (at_rest - amounts.T @ free).reshape(accelerations.shape)
