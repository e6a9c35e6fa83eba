"""Spectral matching of one component: a smooth filter brings it near the target, and wavelets do the rest.

Every change is made to the ground's displacement, under a window that closes at both ends. Accelerations are its
second differences, so the motion ends exactly at rest and needs no baseline correction afterwards.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from e030ops.records.spectra import DAMPING, displacements, subdivided

_PERIODS_PER_DECADE = 130
"""Neighbours are then under 2 % apart. At 3 %, the spectrum had notches of 9 % between them."""
_AIM = 1.02
"""A little above the target, since a code sets a floor and no ceiling."""
_SLACK, _TOLERANCE = 0.015, 0.04
"""A peak within the first of the aim is left alone. Matching ends when every oscillator is within the second."""
_RIVAL, _MOST_PEAKS = 0.92, 6
"""An oscillator's lesser peaks are watched from this share of the aim, up to this many."""
_WIDTHS = (2.0, 3.5, 1.2)
"""Periods from a wavelet's centre to where it has fallen to 1/e. Passes take them in turn: a notch that one width
cannot fill often yields to another."""
_FILTER_PASSES, _WAVELET_PASSES = 3, 20


_Piece = tuple[int, np.ndarray]
"""A stretch of a record: the index of its first sample, and its values."""


class _Peaks(NamedTuple):
    """Peaks of the oscillators' responses over their targets, with their signs; each oscillator's largest first."""

    oscillators: np.ndarray
    times: np.ndarray
    ratios: np.ndarray
    misfits: np.ndarray
    """For each oscillator, how far its largest peak lies from the target."""


def match(
    accelerations: np.ndarray, step: float, target: Callable[[float], float], shortest: float, longest: float
) -> np.ndarray:
    """The component, altered so that its 5 %-damped spectrum follows `target` from `shortest` to `longest`.

    Outside that range the record keeps its shape, lowered where scaling would lift it above the target, so `target`
    must answer for any period. The result is the closest that was found: the caller judges it.
    """
    if not (step > 0 and 0 < shortest <= longest < math.inf):
        raise ValueError("Matching needs a positive step and a range of positive periods, the shortest first.")
    if accelerations.ndim != 1 or accelerations.size < 8 or not np.isfinite(accelerations).all():
        raise ValueError("Matching needs one component, of eight finite samples or more.")
    if not np.ptp(accelerations):
        raise ValueError("A record with no motion cannot be matched.")
    window = closing_window(accelerations.size, min(1.5 / step, accelerations.size / 10))
    near = _filtered(accelerations, step, target, shortest, longest, window)
    periods = np.geomspace(shortest, longest, 1 + math.ceil(_PERIODS_PER_DECADE * math.log10(longest / shortest)))
    return _with_wavelets(near, step, periods, _AIM * ordinates(target, periods), window)


def ordinates(target: Callable[[float], float], periods: np.ndarray) -> np.ndarray:
    values = np.array([target(period) for period in periods.tolist()])
    if not (np.isfinite(values) & (values > 0)).all():
        raise ValueError("The target spectrum must be positive at every period.")
    return values


def closing_window(count: int, ramp: float) -> np.ndarray:
    """One, but for `ramp` samples at each end. The two outermost samples are zero, as a state of rest needs."""
    inward = np.minimum(np.arange(count), np.arange(count)[::-1]) - 1
    x = np.clip(inward / ramp, 0, 1)
    return x**3 * (10 - 15 * x + 6 * x**2)


def second_differences(ground: np.ndarray) -> np.ndarray:
    """Accelerations along the last axis, from displacements over the step squared."""
    result = np.zeros_like(ground)
    result[..., 1:-1] = np.diff(ground, 2)
    return result


def double_summation(frequencies: np.ndarray, step: float, corner: float) -> np.ndarray:
    """The filter that undoes `second_differences` but for periods beyond `corner`, where drift lies."""
    result = np.zeros_like(frequencies)
    moving = frequencies[1:]
    result[1:] = -1 / (2 * np.sin(math.pi * moving * step)) ** 2 / (1 + (moving * corner) ** -8)
    return result


def quick_spectrum(accelerations: np.ndarray, step: float, periods: np.ndarray) -> np.ndarray:
    """(..., period) from 16 points in a cycle: up to 2 % low, and several times faster than the exact one."""
    return np.stack([np.abs(response).max(axis=-1) for response, _ in _responses(accelerations, step, periods, 16)], -1)


def _responses(
    accelerations: np.ndarray, step: float, periods: np.ndarray, points: int
) -> Iterator[tuple[np.ndarray, float]]:
    """Each oscillator's pseudo-acceleration at about `points` instants in a cycle, and the time between those."""
    finer = {1: accelerations}
    for period in periods.tolist():
        parts = math.ceil(points * step / max(period, 2 * step))
        if parts not in finer:
            finer = {parts: subdivided(accelerations, parts)}
        yield (2 * math.pi / period) ** 2 * displacements(finer[parts], step / parts, period), step / parts


def _filtered(
    accelerations: np.ndarray,
    step: float,
    target: Callable[[float], float],
    shortest: float,
    longest: float,
    window: np.ndarray,
) -> np.ndarray:
    """The record under a gain that varies slowly with frequency. A rough gain would smear it over time."""
    from scipy.fft import irfft, next_fast_len, rfft, rfftfreq
    from scipy.ndimage import gaussian_filter1d

    count, corner = accelerations.size, max(8.0, 2 * longest)
    length = next_fast_len(count + math.ceil(4 * corner / step), real=True)
    frequencies = rfftfreq(length, step)
    ground = rfft(accelerations - accelerations.mean(), length) * double_summation(frequencies, step, corner)
    first, last = min(2 * step, shortest), 0.75 * corner
    periods = np.geomspace(first, last, math.ceil(20 * math.log10(last / first)) + 1)
    wanted = ordinates(target, periods)
    is_inside = (periods > shortest / 1.13) & (periods < longest * 1.13)
    at = -np.log(np.maximum(frequencies, frequencies[1]))

    def motion(gain: np.ndarray) -> np.ndarray:
        return second_differences(window * irfft(ground * np.exp(np.interp(at, np.log(periods), gain)), length)[:count])

    def shortfall(gain: np.ndarray) -> np.ndarray:
        return np.log(wanted / quick_spectrum(motion(gain), step, periods))

    missing = shortfall(np.zeros(periods.size))
    scale = missing[is_inside].mean()
    gain, missing = np.full(periods.size, scale), missing - scale
    for _ in range(_FILTER_PASSES):
        free = gain + missing
        gain = gaussian_filter1d(np.where(is_inside, free, np.minimum(free, scale)), 1.0, mode="nearest")
        missing = shortfall(gain)
    return motion(gain)


def _with_wavelets(
    accelerations: np.ndarray, step: float, periods: np.ndarray, wanted: np.ndarray, window: np.ndarray
) -> np.ndarray:
    """Adds a wavelet just before each peak that is off its target, sized by damped least squares."""
    peaks = _peaks(accelerations, step, periods, wanted)
    restraint = 0.1
    best, least = accelerations, peaks.misfits.max()
    for turn in range(_WAVELET_PASSES):
        if least < _TOLERANCE:
            break
        moved = list(zip(periods[peaks.oscillators].tolist(), peaks.times.tolist(), strict=True))
        pieces = [_influence(step, period, time, window.size) for period, time in moved]
        pieces += [_wavelet(step, period, time, _WIDTHS[turn % len(_WIDTHS)], window) for period, time in moved]
        span, rows = _aligned(pieces)
        influences, wavelets = np.split(rows, 2)
        effects = influences @ wavelets.T * (np.sign(peaks.ratios) / wanted[peaks.oscillators])[:, None]
        change = np.zeros(window.size)
        change[span] = _amounts(effects, peaks, restraint) @ wavelets
        before = np.linalg.norm(peaks.misfits**2)
        # Peaks move to other instants as the record changes, so a whole step can overshoot.
        for share in (1.0, 0.5):
            trial = accelerations + share * change
            peaks = _peaks(trial, step, periods, wanted)
            if np.linalg.norm(peaks.misfits**2) < before:
                break
        restraint = max(restraint / 1.5, 0.01) if share == 1 else min(restraint * 2, 0.3)
        accelerations = trial
        if peaks.misfits.max() < least:
            best, least = accelerations, peaks.misfits.max()
    return best


def _amounts(effects: np.ndarray, peaks: _Peaks, restraint: float) -> np.ndarray:
    """How much of each wavelet to add. A peak counts only while it lies outside its bounds, which leaves the
    wavelets free to part neighbouring oscillators."""
    sizes = np.maximum(np.linalg.norm(effects, axis=0), 1e-300)
    effects, heights = effects / sizes, np.abs(peaks.ratios)
    is_largest = np.diff(peaks.oscillators, prepend=-1) > 0
    floors = np.where(is_largest, 1 - _SLACK, -np.inf)
    amounts, counted = np.zeros(heights.size), np.zeros(heights.size, bool)
    for _ in range(8):
        expected = heights + effects @ amounts
        bounded = np.clip(expected, floors, 1 + _SLACK)
        if np.array_equal(counted, bounded != expected):
            break
        counted = bounded != expected
        rows = effects[counted]
        amounts = rows.T @ np.linalg.solve(
            rows @ rows.T + restraint**2 * np.eye(len(rows)), (bounded - heights)[counted]
        )
    return amounts / sizes


def _peaks(accelerations: np.ndarray, step: float, periods: np.ndarray, wanted: np.ndarray) -> _Peaks:
    """Lowering only an oscillator's largest peak would hand its place to the next, so its rivals come along."""
    found, misfits = [], []
    for index, (response, interval) in enumerate(_responses(accelerations, step, periods, 10)):
        response /= wanted[index]
        size = np.abs(response)
        # Only these can hold a peak that matters, though it fall between two points.
        at = np.flatnonzero(size[1:-1] >= 0.9 * min(size[1:-1].max(), _RIVAL)) + 1
        before, here, after = size[at - 1], size[at], size[at + 1]
        bend = np.maximum(2 * here - before - after, 1e-12)
        shift = np.where((here >= before) & (here >= after), (after - before) / (2 * bend), 0)
        # The top of the parabola through three points.
        heights, times = here + shift * (after - before) / 4, (at + shift) * interval
        misfits.append(abs(heights.max() - 1))
        for _ in range(_MOST_PEAKS):
            top = heights.argmax()
            found.append((index, times[top], math.copysign(heights[top], response[at[top]])))
            heights[np.abs(times - times[top]) < 0.3 * max(periods[index], 2 * step)] = 0
            if heights.max() < _RIVAL:
                break
    oscillators, instants, ratios = np.array(found).T
    return _Peaks(oscillators.astype(int), instants, ratios, np.array(misfits))


def _aligned(pieces: list[_Piece]) -> tuple[slice, np.ndarray]:
    """The pieces as rows over the samples that they reach, which are few of a long record's."""
    start, end = min(first for first, _ in pieces), max(first + values.size for first, values in pieces)
    rows = np.zeros((len(pieces), end - start))
    for row, (first, values) in zip(rows, pieces, strict=True):
        row[first - start : first - start + values.size] = values
    return slice(start, end), rows


def _influence(step: float, period: float, time: float, count: int) -> _Piece:
    """What each sample adds to the oscillator's pseudo-acceleration at `time`."""
    omega = 2 * math.pi / period
    pole = omega * complex(-DAMPING, math.sqrt(1 - DAMPING**2))
    first, end = max(int((time - 20 * period) / step) - 2, 0), min(int(time / step) + 2, count)
    # A sample is a triangle of acceleration, which is the second difference of three ramps.
    since = np.maximum(time - step * np.arange(first - 1, end + 1), 0)
    ramps = -(omega**2) / pole.imag * ((np.exp(pole * since) - 1 - pole * since) / pole**2).imag
    return first, np.diff(ramps, 2) / step


def _wavelet(step: float, period: float, time: float, cycles: float, window: np.ndarray) -> _Piece:
    """A few cycles under a Gaussian, in phase with the oscillator so that they act most at `time`."""
    # Samples cannot carry a shorter wave. A stiffer oscillator follows the ground, so a pulse on its peak moves it.
    carried = max(period, 2.2 * step)
    width = cycles * carried
    centre = time - width
    first, end = max(int((centre - 3.5 * width) / step), 0), min(int((centre + 3.5 * width) / step) + 1, window.size)
    instants = step * np.arange(first, end)
    phase = 2 * math.pi * (time - instants) / carried
    wave = np.sin(phase) if period >= 2 * step else np.cos(phase)
    ground = window[first:end] * wave * np.exp(-(((instants - centre) / width) ** 2))
    ground[:2] = ground[-2:] = 0
    return first, second_differences(ground)
