"""Solving a plane model under sets of horizontal forces on its levels."""

from __future__ import annotations

from typing import Any

import numpy as np

from e030ops.opensees.runtime.loader import start_static


def solve_sheet(
    ops: Any, floors: list[list[tuple[int, float]]], patterns: np.ndarray, cuts: list[list[tuple[int, int]]]
) -> dict[str, Any]:
    """`floors` have nodes with their shares of a level's force and displacement. Each of `cuts` adds up some end
    forces, by element and place. For each pattern: the levels' displacements, and those sums."""
    ops.timeSeries("Constant", 1)
    start_static(ops)
    ops.algorithm("Linear", "-factorOnce")
    rest, sway, forces = [0.0] * (ops.getNDF()[0] - 1), [], []
    for pattern in patterns.tolist():
        ops.pattern("Plain", 1, 1)
        for force, floor in zip(pattern, floors, strict=True):
            for node, share in floor if force else ():
                ops.load(node, force * share, *rest)
        ops.analyze(1)
        sway.append([sum(share * ops.nodeDisp(node, 1) for node, share in floor) for floor in floors])
        forces.append([sum(ops.eleForce(tag)[place] for tag, place in cut) for cut in cuts])
        ops.remove("loadPattern", 1)
    return {"sway": np.array(sway), "forces": np.array(forces)}
