"""Bringing a ground motion to the step of an analysis."""

from __future__ import annotations

import math

import numpy as np

from e030ops.records.spectra import subdivided

_LOBES, _KAISER = 10, 5.0


def resampled(accelerations: np.ndarray, step: float, longest: float) -> tuple[np.ndarray, float]:
    """(component, sample) at a whole multiple or fraction of its step, no longer than `longest`; and that step.

    What a longer step cannot follow is filtered out first, since it would pass for a slower motion.
    """
    every = math.floor(longest / step + 1e-6)
    if every <= 1:
        parts = math.ceil(step / longest - 1e-6)
        return subdivided(accelerations, parts), step / parts
    # SciPy's resample_poly does the same, but takes longer to import than many a history takes to run.
    reach = _LOBES * every
    taps = np.sinc(np.arange(-reach, reach + 1) / every) * np.kaiser(2 * reach + 1, _KAISER)
    smooth = [np.convolve(own, taps / taps.sum())[reach : reach + len(own) + every - 1] for own in accelerations]
    return np.array(smooth)[:, ::every], step * every
