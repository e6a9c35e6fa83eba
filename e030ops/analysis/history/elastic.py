"""The elastic model under a ground motion: each of its modes solved exactly, and all of them added."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.analysis.history.response import Response
from e030ops.analysis.history.setup import all_drift_rows, fundamental_periods
from e030ops.building.units import GRAVITY
from e030ops.opensees.runtime.sway import FRAMES, FRAMES_PER_PERIOD
from e030ops.records.motion import Pair
from e030ops.records.spectra import subdivided

_POINTS_PER_PERIOD, _FEWEST_PARTS, _MOST_PARTS = 100, 4, 40
"""Peaks are sought at so many points in the shorter fundamental period, within these limits for a step."""
_VALUES_AT_ONCE = 200_000


def elastic_ground(check: Check, pair: Pair, factor: float) -> tuple[np.ndarray, int]:
    """In m/s², with a period of rest after it; and in how many parts each of its steps is taken."""
    parts = int(np.clip(_POINTS_PER_PERIOD * pair.step / min(fundamental_periods(check)), _FEWEST_PARTS, _MOST_PARTS))
    at_rest = np.zeros((2, math.ceil(check.modes.periods[0] / pair.step)))
    return factor * GRAVITY * np.concatenate([pair.accelerations, at_rest], axis=1), parts


def shake_elastic(
    check: Check, pair: Pair, factor: float, on_forces: Callable[[np.ndarray], None] | None = None
) -> Response:
    """Every mode has the same damping. `on_forces` is given the end forces as (element, 12, instant), at the instants
    when a drift or a storey's shear peaked, and as they would be with the motion reversed."""
    model, modes, damping = check.model, check.modes, check.building.file.history_options.damping
    omega = 2 * np.pi / modes.periods[:, None]
    ground, parts = elastic_ground(check, pair, factor)
    step = pair.step / parts
    of_drifts, starts = all_drift_rows(model)
    levels, loads = np.concatenate(model.level_motion) @ modes.shapes, modes.inertia * omega.T**2
    roof = levels.reshape(2, -1, len(omega))[:, check.building.layout.roof.number - 1]
    rows = np.concatenate([roof, np.concatenate(model.storey_shear) @ loads, of_drifts @ modes.shapes])
    count = len(levels) // 2
    shown, first_drift = [0, 1, 2, 2 + count], 2 + 2 * count
    peaks, at_peaks, times = np.zeros(len(rows)), np.zeros((len(rows), len(omega))), np.zeros(len(rows))
    accelerations, work, traces, error = np.zeros(len(levels)), np.zeros((2, 1)), [np.zeros((1, 9))], 0.0
    for time, shaking, moved, speeds in _modal_histories(check, ground, step, parts):
        values, driving = rows @ moved, modes.participation[:2].T @ shaking
        where = np.abs(values).argmax(axis=1)
        is_peak = np.abs(values).max(axis=1) > peaks
        peaks[is_peak] = np.abs(values).max(axis=1)[is_peak]
        at_peaks[is_peak], times[is_peak] = moved[:, where[is_peak]].T, time[where[is_peak]]
        viscous = 2 * damping * omega * speeds
        absolute = levels @ (-driving - viscous - omega**2 * moved) + np.repeat(shaking, count, axis=0)
        accelerations = np.maximum(accelerations, np.abs(absolute).max(axis=1))
        power = np.array([-(driving * speeds).sum(axis=0), (viscous * speeds).sum(axis=0)])
        work = work[:, -1:] + step * (power.cumsum(axis=1) - (power + power[:, :1]) / 2)
        stored = np.array([((omega * moved) ** 2).sum(axis=0), (speeds**2).sum(axis=0)]) / 2
        error = max(error, float(np.abs(work[0] - work[1] - stored.sum(axis=0)).max()))
        traces.append(np.vstack([time, values[shown], work, stored]).T[parts::parts].astype(np.float32))
    if on_forces:
        on_forces(model.unit_forces @ (loads @ np.unique([*at_peaks, *-at_peaks], axis=0).T))
    whole = np.concatenate(traces)
    return Response(
        pair.name,
        factor,
        "end",
        float(whole[-1, 0]),
        pair.step,
        roof_displacement=peaks[:2],
        base_shear=peaks[shown[2:]],
        drifts=np.maximum.reduceat(peaks[first_drift:], starts).reshape(2, -1),
        residual_drifts=np.zeros((2, count)),
        accelerations=accelerations.reshape(2, -1) / GRAVITY,
        energy_error=error / max(float(whole[:, 5].max()), 1e-30),
        traces=whole,
        frames=_frames(check, ground, pair.step, float(times[first_drift + peaks[first_drift:].argmax()])),
    )


def _modal_histories(check: Check, ground: np.ndarray, step: float, parts: int) -> Iterator[tuple[np.ndarray, ...]]:
    """Times, the ground's accelerations, and each mode's displacements and velocities, a stretch at a time. Each
    stretch starts at the last one's end. `step` is a part of the ground's own.

    With z = v - conj(λ) u, a mode's equation is z' = λ z - a, which is exact for a linear a.
    """
    from scipy.signal import lfilter

    modes, damping = check.modes, check.building.file.history_options.damping
    roots = 2 * np.pi / modes.periods[:, None] * complex(-damping, math.sqrt(1 - damping**2))
    held = np.expm1(roots * step) / roots
    ramp = (held / step - 1) / roots
    state, stretch = np.zeros(len(roots), dtype=complex), max(_VALUES_AT_ONCE // (len(roots) * parts), 50)
    for first in range(0, ground.shape[1] - 1, stretch):
        shaking = subdivided(ground[:, first : first + stretch + 1], parts)
        driving = modes.participation[:2].T @ shaking
        kicks = np.column_stack([state, -(held - ramp) * driving[:, :-1] - ramp * driving[:, 1:]])
        z = np.array(
            [lfilter([1.0], [1.0, -free], own) for free, own in zip(np.exp(roots[:, 0] * step), kicks, strict=True)]
        )
        state = z[:, -1]
        time = step * (first * parts + np.arange(z.shape[1]))
        yield time, shaking, z.imag / roots.imag, (roots * z).imag / roots.imag


def _frames(check: Check, ground: np.ndarray, step: float, peak: float) -> np.ndarray:
    """Around the time of the largest drift."""
    every = max(round(check.modes.periods[0] / FRAMES_PER_PERIOD / step), 1)
    wanted = round(peak / step) + every * (np.arange(FRAMES) - 2 * FRAMES // 3)
    found = []
    for time, _, moved, _ in _modal_histories(check, ground[:, : wanted[-1] + 1], step, 1):
        kept = 1 + np.flatnonzero(np.isin(np.rint(time[1:] / step), wanted))
        found.append(np.column_stack([time[kept], (check.modes.shapes @ moved[:, kept]).T]))
    return np.concatenate(found)
