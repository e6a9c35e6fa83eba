"""Stepping the model through a ground motion, by Newmark's average acceleration."""

from __future__ import annotations

import time
from typing import Any

import numpy as np

from e030ops.opensees.runtime.loader import choose_system
from e030ops.opensees.runtime.wear import Wear

_INITIAL = "KrylovNewton", "-iterate", "initial", "-increment", "initial", "-maxDim", 20
# Tried in order, as (algorithm, iterations, step factor, tolerance factor).
TRIES = (
    (("Newton",), 7, 1.0, 1),
    (("KrylovNewton", "-maxDim", 10), 15, 0.5, 1),
    (("KrylovNewton", "-maxDim", 10), 30, 0.25, 1),
    (("NewtonLineSearch",), 15, 0.125, 1),
    (("KrylovNewton", "-maxDim", 10), 40, 1 / 32, 1),
    (_INITIAL, 200, 0.25, 1),
    (("KrylovNewton", "-maxDim", 10), 40, 1 / 256, 1),
    (("KrylovNewton",), 60, 0.25, 10),
    (("KrylovNewton",), 60, 1 / 32, 10),
    (_INITIAL, 400, 1.0, 30),
)
PUTTING_OFF = 3, 5, 7
"""Before these tries, most of the strength that was last shed is given back for a while."""


class Newmark:
    """`ground` is (axis, sample) in m/s², a sample every `step`. A step converges when the unbalanced forces come
    within `tolerance`."""

    def __init__(self, ops: Any, worn: Wear, ground: np.ndarray, step: float, tolerance: float, system: Any) -> None:
        self.ops, self.worn, self.tolerance = ops, worn, tolerance
        self.failures = self.loosened = 0
        self._setting: tuple[Any, ...] = (None, None)
        for axis, values in enumerate(ground.tolist(), start=1):
            ops.timeSeries("Path", 1 + axis, "-dt", step, "-values", *values, 0.0, 0.0)
            ops.pattern("UniformExcitation", 1 + axis, axis, "-accel", 1 + axis)
        ops.wipeAnalysis()
        choose_system(ops, *system)
        self._set(TRIES[0][0], (tolerance, TRIES[0][1]))
        ops.integrator("Newmark", 0.5, 0.25)
        ops.analysis("Transient")

    def advance(self, step: float, room: float, deadline: float) -> float | None:
        """The step that converged, if any did. It is no longer than the `room` that is left."""
        for count, (algorithm, iterations, shortening, loosening) in enumerate(TRIES):
            if count in PUTTING_OFF:
                self.worn.relent(self.ops)
            self._set(algorithm, (self.tolerance * loosening, iterations))
            if self.ops.analyze(1, size := min(step * shortening, room)) == 0:
                self.loosened += loosening > 1
                return size
            self.failures += 1
            # A failed step leaves the joints of a rigid floor apart from their master, with no error.
            self.ops.domainChange()
            if time.monotonic() > deadline:
                break
        return None

    def _set(self, algorithm: tuple[Any, ...], test: tuple[float, int]) -> None:
        if test != self._setting[1]:
            self.ops.test("NormUnbalance", *test)
        if algorithm != self._setting[0]:
            self.ops.algorithm(*algorithm)
        self._setting = algorithm, test
