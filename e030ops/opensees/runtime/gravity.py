"""Standing the fiber model under its gravity loads, which then stay."""

from __future__ import annotations

from typing import Any

from e030ops.opensees.runtime.loader import play, start_static


def stir(ops: Any) -> None:
    """Apply a little of the load, to and fro. Until OpenSees's Hysteretic laws have turned both ways, their force
    jumps as their strain passes zero."""
    for increment in (2e-3, -1e-3, 5e-4):
        ops.integrator("LoadControl", increment)
        ops.analyze(1)


def hold_gravity(ops: Any, loads: list[Any], total: float) -> bool:
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    play(ops, loads)
    start_static(ops, "Mumps", "-matrixType", 2)  # Symmetric, and not always positive
    ops.test("NormUnbalance", 1e-7 * max(total, 10.0), 30)
    stir(ops)
    for algorithm, count in (("Newton", 2), ("KrylovNewton", 10), ("NewtonLineSearch", 50)):
        ops.algorithm(algorithm)
        ops.integrator("LoadControl", (1 - ops.getTime()) / count)
        if ops.analyze(count) == 0:
            ops.loadConst("-time", 0.0)
            return True
    return False
