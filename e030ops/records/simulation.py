"""Seeded motions that follow a spectrum and last as long as a subduction earthquake.

Each is noise under an envelope, whose Fourier amplitudes are corrected by the ratio of the target to its spectrum.
The envelope is applied after each correction, so the corrections cannot spread the motion over time.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from e030ops.records.matching import closing_window, double_summation, ordinates, quick_spectrum, second_differences
from e030ops.records.motion import Pair

STEP, DURATION = 0.01, 50.0
_COUNT = round(DURATION / STEP) + 1
_LENGTH = 8192
"""Samples of the noise, whose beginning the envelope keeps. Changing this changes every seed's motions."""
_PERIODS = np.geomspace(0.04, 5.0, 110)
_CORNER, _HIGHEST, _SPLIT = 8.0, 19.0, 2.5
"""The longest period, in s; the highest frequency, in Hz; and the frequency above
which waves arrive and fade sooner."""
_PASSES = 12


def simulated_pairs(count: int, seed: int, target: Callable[[float], float]) -> list[Pair]:
    """Pairs whose every component follows `target` from 0.05 s to 4 s. A pair does not depend on `count`."""
    if count < 1:
        return []
    from scipy.fft import irfft, rfftfreq

    wanted = ordinates(target, _PERIODS)
    frequencies = rfftfreq(_LENGTH, STEP)
    at = -np.log(np.maximum(frequencies, frequencies[1]))

    def spread(values: np.ndarray) -> np.ndarray:
        return np.apply_along_axis(lambda row: np.interp(at, np.log(_PERIODS), row), -1, values)

    # RandomState's streams are frozen across NumPy's releases.
    phases = [np.random.RandomState([seed, k]).uniform(0, 2 * math.pi, (2, frequencies.size)) for k in range(count)]
    # A resonant oscillator's response grows as the amplitude times the root of the frequency.
    shape = spread(wanted * np.sqrt(_PERIODS)) / np.sqrt(1 + (frequencies / _HIGHEST) ** 8)
    ground = np.exp(1j * np.array(phases)) * shape * double_summation(frequencies, STEP, _CORNER)
    low = 1 / (1 + (frequencies / _SPLIT) ** 2)
    window = closing_window(_COUNT, 2 / STEP)
    slow, fast = window * _envelope(5.0, 30.0, 11.0), window * _envelope(3.0, 27.0, 9.0)

    def motions() -> np.ndarray:
        moved = slow * irfft(ground * low)[..., :_COUNT] + fast * irfft(ground * (1 - low))[..., :_COUNT]
        return _uncorrelated(second_differences(moved))

    best, least = np.zeros((count, 2, _COUNT)), np.full(count, math.inf)
    for _ in range(_PASSES):
        trial = motions()
        ratios = wanted / quick_spectrum(trial, STEP, _PERIODS)
        misfit = (np.log(ratios) ** 4).sum(axis=(1, 2))
        is_better = misfit < least
        best[is_better], least[is_better] = trial[is_better], misfit[is_better]
        ground *= spread(ratios)
    return [Pair(f"simulated {k + 1}", STEP, pair, is_simulated=True) for k, pair in enumerate(best)]


def _envelope(risen: float, fading: float, decay: float) -> np.ndarray:
    """Rises until `risen`, holds until `fading`, and then falls by e every `decay` seconds."""
    times = STEP * np.arange(_COUNT)
    return np.sin(math.pi / 2 * np.minimum(times / risen, 1)) ** 2 * np.exp(-np.maximum(times - fading, 0) / decay)


def _uncorrelated(pairs: np.ndarray) -> np.ndarray:
    """Takes from the second component the little that chance gave it of the first."""
    first, second = pairs[:, 0], pairs[:, 1]
    share = (first * second).sum(axis=-1) / (first * first).sum(axis=-1)
    return np.stack([first, second - share[:, None] * first], axis=1)
