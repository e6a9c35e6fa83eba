"""Solving a floor of shells under several sets of nodal loads."""

from __future__ import annotations

from typing import Any

import numpy as np

from e030ops.opensees.runtime.loader import start_static


def solve_plate(ops: Any, loads: np.ndarray, nodes: list[int], shells: int) -> dict[str, Any]:
    """`loads` (case, node, 3) act along Z and about X and Y, and so do the answers: the movement of each node, and the
    forces at the corners of the first `shells` elements. A triangle's fourth corner has none."""
    moved, forces = np.zeros_like(loads), np.zeros((len(loads), shells, 24))
    solved = True
    ops.timeSeries("Constant", 1)
    start_static(ops)
    ops.algorithm("Linear", "-factorOnce")
    for case, own in enumerate(loads):
        ops.pattern("Plain", case + 1, 1)
        for index in np.flatnonzero(own.any(axis=1)).tolist():
            ops.load(nodes[index], 0.0, 0.0, *own[index].tolist(), 0.0)
        solved &= ops.analyze(1) == 0
        moved[case] = [ops.nodeDisp(node)[2:5] for node in nodes]
        for index in range(shells):
            corners = ops.eleForce(index + 1)
            forces[case, index, : len(corners)] = corners
        ops.remove("loadPattern", case + 1)
    return {"moved": moved, "forces": forces.reshape(len(loads), shells, 4, 6)[..., 2:5].copy(), "solved": solved}
