"""One component's spectrum and measures."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from e030ops.records import measures
from e030ops.records.spectra import pseudo_accelerations

_ROUND = (0.0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0)
# Steps of 4 %, within the half-power width of an oscillator with 5 % damping.
PERIODS = np.unique([*_ROUND, *(float(f"{period:.3g}") for period in np.geomspace(0.02, 10, 160))])


@dataclass(frozen=True, eq=False, repr=False)
class Intensity:
    """`accelerations` are the pseudo-accelerations at `periods`. They and `peak` are in g, the rest in m and s."""

    name: str
    count: int
    peak: float
    peak_velocity: float
    peak_displacement: float
    arias_intensity: float
    significant_duration: float
    strong_phase: tuple[float, float]
    periods: np.ndarray
    accelerations: np.ndarray


def intensity_of(name: str, accelerations: np.ndarray, step: float) -> Intensity:
    start, end = measures.strong_phase(accelerations, step).tolist()
    return Intensity(
        name=name,
        count=len(accelerations),
        peak=float(np.abs(accelerations).max()),
        peak_velocity=float(np.abs(measures.velocity(accelerations, step)).max()),
        peak_displacement=float(np.abs(measures.displacement(accelerations, step)).max()),
        arias_intensity=float(measures.arias_intensity(accelerations, step)),
        significant_duration=end - start,
        strong_phase=(start, end),
        periods=PERIODS.copy(),
        accelerations=pseudo_accelerations(accelerations, step, PERIODS),
    )
