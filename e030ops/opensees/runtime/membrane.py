"""Solving a floor in its own plane under several sets of nodal loads."""

from __future__ import annotations

from typing import Any

import numpy as np

from e030ops.opensees.runtime.loader import start_static


def solve_membrane(ops: Any, loads: np.ndarray, elements: int) -> dict[str, Any]:
    """`loads` (case, node, 2) act on the first nodes. Each element's end forces come padded to 8."""
    forces, solved = np.zeros((len(loads), elements, 8)), True
    ops.timeSeries("Constant", 1)
    start_static(ops, "ProfileSPD")
    ops.numberer("RCM")
    ops.algorithm("Linear", "-factorOnce")
    for case, own in enumerate(loads.tolist()):
        ops.pattern("Plain", 1, 1)
        for node, (x, y) in enumerate(own, start=1):
            ops.load(node, x, y)
        solved &= ops.analyze(1) == 0
        forces[case] = [(*each, 0.0, 0.0, 0.0, 0.0)[:8] for each in map(ops.eleForce, range(1, elements + 1))]
        ops.remove("loadPattern", 1)
    return {"forces": forces, "solved": solved}
