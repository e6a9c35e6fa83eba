"""The fiber model of a building and the job that shakes it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.analysis.e030.direction import drift_rows
from e030ops.analysis.fiber_job import fiber_model, watched
from e030ops.analysis.linear.model import LinearModel
from e030ops.building.layout.members import Beam, Column
from e030ops.building.units import GRAVITY
from e030ops.opensees.commands import Command
from e030ops.opensees.export import masses
from e030ops.opensees.nonlinear.fiber import FiberModel
from e030ops.opensees.nonlinear.gauges import Hinge
from e030ops.records.motion import Pair
from e030ops.records.resampling import resampled

STEPS_PER_PERIOD, LONGEST_STEP = 24, 0.02
HIGHER_MODES = 0.2
"""Damping is set at the longest period, and at this share of the shorter fundamental one."""
_FIRST_MODES = 3
_LARGEST_PROFILE = 40
"""The joints of a level, up to which a profile solver is quicker than a sparse one."""


@dataclass(frozen=True, eq=False)
class HistorySetup:
    """`step` is the longest that the building allows."""

    check: Check
    model: FiberModel
    commands: list[Command]
    job: dict[str, Any]
    step: float

    def under(self, pair: Pair, factor: float) -> dict[str, Any]:
        """The job for one ground motion."""
        accelerations, step = resampled(pair.accelerations, pair.step, self.step)
        return self.job | {"ground": (factor * GRAVITY * accelerations).round(9), "step": step}


def fundamental_periods(check: Check) -> tuple[float, float]:
    """Of the elastic model, along X and along Y. Both are the one of a plane frame."""
    periods = [float(check.modes.periods[check.modes.dominant(axis)]) for axis in check.axes]
    return periods[0], periods[-1]


def all_drift_rows(model: LinearModel) -> tuple[np.ndarray, np.ndarray]:
    """Those along X and then those along Y, and where each storey's start."""
    (x, x_starts), (y, y_starts) = (drift_rows(model, axis) for axis in (0, 1))
    return np.concatenate([x, y]), np.concatenate([x_starts, y_starts + len(x)])


def set_up(check: Check) -> HistorySetup:
    layout, options, linear = check.building.layout, check.building.file.history_options, check.model.rigid_floors
    own = {"expected_strengths": options.expected_strengths, "p_delta": True, "refinement": 1}
    model = fiber_model(check, None, check.building.file.pushover.model_copy(update=own))
    inertia, shorter = masses(layout, model.body_nodes), min(fundamental_periods(check))
    drifts, starts = all_drift_rows(linear)
    rows = {
        "drifts": drifts,
        "levels": np.concatenate(linear.level_motion),
        "shears": np.concatenate(linear.storey_shear),
    }
    is_small = len(model.joint_nodes) <= _LARGEST_PROFILE * (len(layout.levels) + 1)
    job = watched(model) | {
        "damping": {
            "ratio": options.damping,
            "periods": (float(check.modes.periods[0]), HIGHER_MODES * shorter),
            "shapes": check.modes.shapes[: linear.body_freedoms, :_FIRST_MODES].T.tolist(),
        },
        "sway": {
            "freedoms": [
                (node, dof, given[dof - 1])
                for (_, node, *given), body in zip(inertia[1:], layout.bodies, strict=True)
                for dof in ((1, 2, 6) if body.is_rigid else (1, 2))
            ],
            "nodes": model.joint_nodes,
            "rows": {key: sparse_rows(each) for key, each in rows.items()}
            | {"starts": starts.tolist(), "roof": layout.roof.number - 1},
        },
        "yields": [_yields(hinge) for hinge in model.hinges],
        "system": ("ProfileSPD",) if is_small else ("Mumps", "-matrixType", 2),
        "seconds": options.time_limit,
        "has_walls": bool(layout.walls or model.struts),
        "fineness": options.refinement,
    }
    step = min(shorter / STEPS_PER_PERIOD, LONGEST_STEP) / options.refinement
    return HistorySetup(check, model, model.list + inertia, job, step)


def sparse_rows(rows: np.ndarray) -> list[dict[int, float]]:
    return [{k: float(f"{row[k]:.10g}") for k in np.flatnonzero(row).tolist()} for row in rows]


def _yields(hinge: Hinge) -> tuple[float, ...]:
    member, (first, second) = hinge.element.member, (curve.yield_curvature for curve in hinge.curves)
    is_biaxial = isinstance(member, Column) and not member.wall_angles
    curvatures = (first, first, 1 / second) if is_biaxial else (first, second, 0.0)
    return *(float(f"{value:.6g}") for value in (*curvatures, hinge.length)), float(not isinstance(member, Beam))
