"""The fiber model of a building and the job that pushes it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.analysis.fiber_job import fiber_model, watched
from e030ops.analysis.linear.modal import sway_shape
from e030ops.building.layout.structure import Layout
from e030ops.errors import Refusal
from e030ops.opensees.nonlinear.fiber import FiberModel
from e030ops.text import Text

LARGEST_DRIFT = 0.15
_USUAL_STEP = 1e-3
_TYPICAL_SHEAR = 0.05


@dataclass(frozen=True, eq=False)
class PushSetup:
    """`control` is the body whose displacement is the roof's; `pattern` is each body's share of the base shear."""

    model: FiberModel
    job: dict[str, Any]
    axis: int
    control: int
    pattern: np.ndarray


def set_up(check: Check, direction: str) -> PushSetup:
    building, layout, options = check.building, check.building.layout, check.building.file.pushover
    axis, sign = "xy".index(direction[1]), 1 if direction[0] == "+" else -1
    model = fiber_model(check, axis, options)
    try:
        pattern, control = _pattern(check, axis), control_body(layout)
    except Refusal as refusal:
        raise building.source.error([refusal.problem]) from None
    freedoms = check.model.first_freedoms + axis
    height, shear = layout.height, _TYPICAL_SHEAR * check.model.weights_above_ground.sum()
    elastic = shear * check.model.flexibility[freedoms[control], freedoms] @ pattern
    usual = _USUAL_STEP * height / options.refinement
    # Steps only double and halve, so the first is the usual one over a power of two. It ends before cracking.
    halvings = np.clip(np.ceil(np.log2(_USUAL_STEP * height / abs(elastic))) + 1, 2, 7)
    job = {
        **watched(model),
        "lateral": [
            ("load", node, *(sign * share * (k == axis) + 0.0 for k in range(6)))
            for node, share in zip(model.body_nodes, pattern.tolist(), strict=True)
            if share
        ],
        "control": (model.body_nodes[control], axis + 1, sign),
        "steps": {
            "first": float(usual / 2**halvings),
            "usual": usual,
            "target": (options.target_drift or LARGEST_DRIFT) * height,
            "fineness": options.refinement,
            "shear": float(shear),
        },
        "nodes": model.joint_nodes + model.body_nodes,
        "seconds": options.time_limit,
    }
    return PushSetup(model, job, axis, control, pattern)


def _pattern(check: Check, axis: int) -> np.ndarray:
    model, kind = check.model, check.building.file.pushover.pattern
    if kind == "uniform":
        forces = model.weights_above_ground
    elif kind == "modal":
        forces = model.weights_above_ground * sway_shape(model, axis)
    else:
        by_level = (check.x, check.y)[axis].static_forces if isinstance(kind, str) else np.array(kind)
        if len(by_level) != len(model.layout.levels):
            remedy = Text("Give one force per level, bottom to top: {count} in all.", count=len(model.layout.levels))
            raise Refusal(Text("This has the wrong number of items."), remedy, ("pushover", "pattern"))
        forces = (by_level @ model.level_motion[axis])[model.first_freedoms + axis]
    return forces / forces.sum()


def control_body(layout: Layout) -> int:
    """The roof's main diaphragm, or else the top of the column or wall nearest to its centre of mass."""
    roof = layout.roof
    tops = {c.joints[-1] for c in layout.columns} | {end[1] for wall in layout.walls for end in wall.ends}

    def rank(index: int) -> tuple[bool, float]:
        body = layout.bodies[index]
        if body.is_rigid:
            return False, -body.weight
        return True, float(np.hypot(*np.subtract(body.centre, roof.centre))) + 1e6 * (body.joints[0] not in tops)

    return min((k for k, body in enumerate(layout.bodies) if body.level == roof.number), key=rank)
