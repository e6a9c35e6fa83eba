"""Spectral matching of one component: a smooth filter brings it near the target, and wavelets do the rest.

Every change is made to the ground's displacement, under a window that closes at both ends. Accelerations are its
second differences, so the motion ends exactly at rest and needs no baseline correction afterwards.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from e030ops.records.spectra import DAMPING, displacements, subdivided

_PERIODS_PER_DECADE = 80
"""Neighbours are then 3 % apart, well within the 10 % bandwidth of an oscillator."""
_AIM, _TOLERANCE = 1.015, 0.03
"""A little above the target, since a spectrum sags between the periods that hold it up."""
_WIDTH, _LEAD = 2.0, 0.6
"""A wavelet's half-width in periods, and how many of those its centre comes before the peak that it moves."""
_FILTER_PASSES, _WAVELET_PASSES = 3, 30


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
    return np.stack([np.abs(_response(accelerations, step, period, 16)[0]).max(axis=-1) for period in periods], -1)


def _response(accelerations: np.ndarray, step: float, period: float, points: int) -> tuple[np.ndarray, int]:
    """An oscillator's pseudo-acceleration at about `points` instants in a cycle, and how many that is in a step."""
    parts = math.ceil(points * step / max(period, 2 * step))
    return (2 * math.pi / period) ** 2 * displacements(subdivided(accelerations, parts), step / parts, period), parts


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
    restraint = 0.03
    best, least = accelerations, math.inf
    for _ in range(_WAVELET_PASSES):
        which, times, values, misfit = peaks
        if (worst := np.abs(misfit).max()) < least:
            best, least = accelerations, worst
        if worst < _TOLERANCE:
            break
        influences = np.zeros((which.size, accelerations.size))
        wavelets = np.zeros_like(influences)
        for row, (period, time) in enumerate(zip(periods[which].tolist(), times.tolist(), strict=True)):
            _put_influence(influences[row], step, period, time)
            _put_wavelet(wavelets[row], step, period, time, window)
        effects = influences @ wavelets.T / wanted[which, None]
        sizes = np.linalg.norm(effects, axis=0)
        effects /= sizes
        errors = np.sign(values) - values / wanted[which]
        amounts = np.linalg.solve(effects.T @ effects + restraint**2 * np.eye(which.size), effects.T @ errors)
        change = (amounts / sizes) @ wavelets
        for share in (1.0, 0.5, 0.25):
            trial = accelerations + share * change
            peaks = _peaks(trial, step, periods, wanted)
            if np.linalg.norm(peaks[3]) < np.linalg.norm(misfit):
                break
        restraint = max(restraint / 1.5, 0.01) if share == 1 else min(restraint * 2, 0.3)
        accelerations = trial
    return best


def _peaks(
    accelerations: np.ndarray, step: float, periods: np.ndarray, wanted: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Oscillator, time and value of the peaks to move, and each oscillator's misfit.

    Lowering only the largest peak would hand its place to the next, so others above the target come along.
    """
    which, times, values, misfit = [], [], [], []
    for index, (period, aim) in enumerate(zip(periods.tolist(), wanted.tolist(), strict=True)):
        response, parts = _response(accelerations, step, period, 24)
        size = np.abs(response)
        reach = math.ceil(1.25 * max(period, 2 * step) / step * parts)
        for rank in range(3):
            at = int(size.argmax())
            if rank == 0:
                misfit.append(size[at] / aim - 1)
            elif size[at] < aim:
                break
            which.append(index)
            times.append(at * step / parts)
            values.append(response[at])
            size[max(at - reach, 0) : at + reach] = 0
    return np.array(which), np.array(times), np.array(values), np.array(misfit)


def _put_influence(row: np.ndarray, step: float, period: float, time: float) -> None:
    """What each sample adds to the oscillator's pseudo-acceleration at `time`."""
    omega = 2 * math.pi / period
    pole = omega * complex(-DAMPING, math.sqrt(1 - DAMPING**2))
    first, end = max(int((time - 20 * period) / step) - 2, 0), min(int(time / step) + 2, row.size)
    # A sample is a triangle of acceleration, which is the second difference of three ramps.
    since = np.maximum(time - step * np.arange(first - 1, end + 1), 0)
    ramps = -(omega**2) / pole.imag * ((np.exp(pole * since) - 1 - pole * since) / pole**2).imag
    row[first:end] = np.diff(ramps, 2) / step


def _put_wavelet(row: np.ndarray, step: float, period: float, time: float, window: np.ndarray) -> None:
    """A few cycles under a Gaussian, in phase with the oscillator so that they act most at `time`."""
    # Samples cannot carry a shorter wave. A stiffer oscillator follows the ground, so a pulse on its peak moves it.
    carried = max(period, 2.2 * step)
    width = _WIDTH * carried
    centre = time - _LEAD * width
    first, end = max(int((centre - 3.5 * width) / step), 0), min(int((centre + 3.5 * width) / step) + 1, row.size)
    instants = step * np.arange(first, end)
    phase = 2 * math.pi * (time - instants) / carried
    wave = np.sin(phase) if period >= 2 * step else np.cos(phase)
    ground = window[first:end] * wave * np.exp(-(((instants - centre) / width) ** 2))
    ground[:2] = ground[-2:] = 0
    row[first:end] = second_differences(ground)
