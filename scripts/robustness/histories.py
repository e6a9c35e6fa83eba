"""Designing and shaking one generated building."""

import dataclasses
import time
from dataclasses import dataclass

import numpy as np

import e030ops
from e030ops.analysis.history.motions import site_pairs
from e030ops.analysis.history.scaling import scaled_suite
from e030ops.analysis.history.setup import set_up
from e030ops.analysis.history.shake import shake
from e030ops.studies.design import reinforced
from robustness.buildings import KINDS
from robustness.trials import building

INTENSITIES = 1.0, 1.5, 2.0, 2.5, 3.0
"""Over that of E.030's scaling. Each kind of building takes each in turn."""
START, SECONDS, RAMP = 12.0, 10.0, 1.0


@dataclass(frozen=True)
class Shaken:
    name: str
    intensity: float
    stop: str
    reached: float = 0.0
    drift: float = np.nan
    energy_error: float = 0.0
    failed_steps: int = 0
    loosened_steps: int = 0
    seconds: float = 0.0


def prepared(seed, refinement=1, most_storeys=8):
    """The model, a strong stretch of a simulated pair, and the factor that brings that stretch to the spectrum."""
    options = {"simulated": 1, "seed": seed, "refinement": refinement}
    checked = reinforced(e030ops.load(building(seed, most_storeys), {"history": options}))
    (pair,) = site_pairs(checked)
    stretch = pair.accelerations[:, round(START / pair.step) : round((START + SECONDS) / pair.step) + 1]
    times = pair.step * np.arange(stretch.shape[1])
    pair = dataclasses.replace(pair, accelerations=stretch * np.minimum(np.minimum(times, times[::-1]) / RAMP, 1))
    return set_up(checked), pair, scaled_suite(checked, [pair]).factors[0]


def shaken(seed, refinement=1, most_storeys=8, intensity=None):
    name, start = building(seed, most_storeys)["name"], time.perf_counter()
    intensity = intensity or INTENSITIES[(seed + seed // len(KINDS)) % len(INTENSITIES)]
    try:
        setup, pair, factor = prepared(seed, refinement, most_storeys)
        run = shake(setup, pair, intensity * factor)
    except (e030ops.InputError, e030ops.AnalysisError) as error:
        return Shaken(name, intensity, str(error))
    found = round(run.reached, 2), round(float(run.drifts.max()), 6), round(float(run.energy_error), 4)
    return Shaken(
        name, intensity, run.stop, *found, run.failed_steps, run.loosened_steps, round(time.perf_counter() - start)
    )
