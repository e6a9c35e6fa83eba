"""A time history: gravity, held, then both horizontal components of a ground motion, and then rest."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from e030ops.opensees.runtime.damping import Damping
from e030ops.opensees.runtime.gravity import hold_gravity
from e030ops.opensees.runtime.limits import Limits
from e030ops.opensees.runtime.members import Members
from e030ops.opensees.runtime.newmark import Newmark
from e030ops.opensees.runtime.sway import Sway
from e030ops.opensees.runtime.wear import Wear

COLLAPSE_DRIFT = 0.10
UNBALANCE, STRONG_SHAKING, FEW_JOINTS = 1e-2, 0.5, 50
"""Of the weight times the peak acceleration, in g and at most this. With more joints, each member holds less of it."""
FREE_PERIODS, QUIETING_PERIODS, QUIETING_STEPS = 1.0, 2.0, 16
"""After the record the building swings freely, in case its peak is yet to come. Heavy damping then stills it."""
STEP_ERROR, SMALL_DRIFT = 6e-3, 0.002
"""Steps are halved while the error of one (Zienkiewicz and Xie, 1991) is over this share of the largest drift so far,
or of a small one."""
JOLT = 0.35
"""With walls, also while a level's acceleration changes in one by this share of the peak, as when cracks close."""
REPORTS = 50


def shake(
    ops: Any,
    report: Callable[[float], None],
    gravity: tuple[list[Any], float],
    ground: Any,
    step: float,
    damping: dict[str, Any],
    sway: dict[str, Any],
    yields: list[tuple[float, ...]],
    limits: dict[str, Any],
    wear: dict[str, Any],
    supports: list[int],
    system: tuple[Any, ...],
    seconds: float,
    fineness: int,
    has_walls: bool,
    keeps_forces: bool = False,
    parts: int = 1,
) -> dict[str, Any]:
    """The peaks of the response, and why it stopped. Now and then, `report` is told the share of the record done.

    `ground` is (axis, sample) in m/s², a sample every `step`, which is taken in `parts`. A `step` that was divided
    by a `fineness` is halved wherever the whole one would be.
    """
    deadline, ground, period = time.monotonic() + seconds, np.asarray(ground, dtype=float), damping["periods"][0]
    if not hold_gravity(ops, *gravity):
        return {"stop": "gravity", "lost": None}
    worn = Wear(Limits(**limits), **wear)
    members = Members(ops, worn, yields, gravity[1], keeps_forces)
    building = Sway(ops, supports=supports, period=period, **sway)
    if members.lost:
        return {"stop": "gravity", "lost": members.lost}
    peak = float(np.abs(ground).max())
    shaking = min(max(peak / 9.81, 1e-4), STRONG_SHAKING)
    tolerance = UNBALANCE * gravity[1] * shaking * min(math.sqrt(FEW_JOINTS / len(building.energy.nodes)), 1.0)
    viscous = Damping(ops, building.masses, **damping)
    stepper = Newmark(ops, worn, ground, step, tolerance, system)
    samples, count, now = np.column_stack([ground, np.zeros(2)]), ground.shape[1], 0.0

    def reach(end: float, size: float, is_free: bool) -> str | None:
        """Why that time was not reached, if it was not."""
        nonlocal now
        while (room := end - now) > 1e-6 * step:
            taken = stepper.advance(size, room, deadline) if time.monotonic() < deadline else None
            if taken is None:
                return "time_limit" if time.monotonic() >= deadline else "no_convergence"
            now += taken
            at = min(int(now / step), count - 1)
            part = min(now / step - at, 1.0)
            building.look(now, taken, samples[:, at : at + 2] @ (1 - part, part), viscous.on_mass)
            if not members.look(now, building.activity):
                return "no_convergence"
            if members.lost or building.drifts.largest.max() >= COLLAPSE_DRIFT:
                return "collapse"
            if is_free:
                viscous.follow(building.moved, building.restoring)
        return None

    def pieces() -> int:
        whole, (of_drift, of_floor) = fineness * step, building.jerks
        error = of_drift * whole**3 / 12 / max(building.drifts.largest.max(), SMALL_DRIFT) / STEP_ERROR
        jolt = has_walls * of_floor * whole / max(building.accelerations.max(), peak, 1e-9) / JOLT
        return 4 if error > 8 else 2 if max(error, jolt) > 1 else 1

    def stops() -> Iterator[str | None]:
        for index in range(1, count + 1):
            yield reach(index * step, step / parts / pieces(), True)
            if index % max(count // REPORTS, 1) == 0:
                report(index / count)
        yield reach(now + step * round(FREE_PERIODS * viscous.period / step), step / parts, True)
        viscous.quieten()
        quieting, felt = QUIETING_PERIODS * viscous.period, building.accelerations.copy()
        stop = reach(now + quieting, quieting / QUIETING_STEPS, False)
        building.accelerations = felt  # That braking is no part of the earthquake.
        yield stop

    stop = next(filter(None, stops()), "end")
    counts = {"failed_steps": stepper.failures, "loosened_steps": stepper.loosened}
    return {
        "stop": stop,
        "reached": now,
        "secant_period": viscous.period,
        **counts,
        **building.summary(),
        **members.summary(),
    }


def is_doubtful(run: dict[str, Any]) -> bool:
    """Worth making again with half the step. Where the solver sticks depends on where its steps fall, and a hinge that
    leaps to failure in one step may have found a false solution."""
    return run["stop"] == "no_convergence" or run["stop"] != "time_limit" and run["has_leapt"]
