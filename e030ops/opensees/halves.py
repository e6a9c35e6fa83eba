"""Solving a large elastic model sooner: alike bars share a matrix, and two solvers share the unit loads."""

from __future__ import annotations

from typing import Any

import numpy as np

from e030ops.opensees.commands import Command
from e030ops.opensees.prismatic import alike_bars
from e030ops.opensees.solver import solve

_WORTH_TWO = 100_000
"""Elements times freedoms. Below it, the unit loads cost less than a second solver's start."""
_WORTH_A_MATRIX = 500
"""Alike elements times freedoms."""
_GRAVITY_COST = 4
"""Of one gravity case, in unit loads."""


def solvers_for(elements: int, freedoms: int) -> int:
    return 2 if elements * freedoms > _WORTH_TWO else 1


def solve_elastic(commands: list[Command], job: dict[str, Any]) -> dict[str, Any]:
    """As `runtime.linear.solve_linear`. Shell floors stay in one solver, which chooses its later loads as it goes."""
    if count := len(job["freedoms"]):
        job = job | {"alike": alike_bars(commands, job["elements"], _WORTH_A_MATRIX / count)}
    if job.get("floors") or solvers_for(job["elements"], count) == 1:
        return solve("linear", commands, job)
    from concurrent.futures import ThreadPoolExecutor

    middle = max(count - _GRAVITY_COST * len(job["gravity"]), 2) // 2
    with ThreadPoolExecutor(1) as pool:
        later = pool.submit(solve, "linear", commands, job | {"gravity": [], "struts": [], "loaded": (middle, count)})
        first, second = solve("linear", commands, job | {"loaded": (0, middle)}), later.result()
    joined = {key: np.concatenate([first[key], second[key]]) for key in ("flexibility", "forces", "reactions")}
    return joined | {"balanced": first["balanced"] and second["balanced"]}
