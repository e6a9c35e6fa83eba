"""Solving an elastic model once: under gravity, and under a unit load on each dynamic degree of freedom."""

from __future__ import annotations

import itertools
from collections.abc import Iterable
from typing import Any

import numpy as np

from e030ops.opensees.runtime.floors import on_floors
from e030ops.opensees.runtime.loader import base_reactions, play, start_static

_UNBALANCE = 1e-4
_NO_AREA = 1e-12


class Statics:
    """Load cases on one factored stiffness. A singular model raises no error in OpenSees, so `balanced` says whether
    the reactions met the loads. `forces` gathers the local end forces of `elements`, case by case."""

    def __init__(self, ops: Any, supports: list[int], elements: list[int]) -> None:
        self.ops, self._supports, self._elements = ops, supports, elements
        self.forces: list[np.ndarray] = []
        self.balanced = True
        ops.timeSeries("Constant", 1)
        start_static(ops)
        ops.integrator("LoadControl", 0.0)
        self.factor_again()

    def factor_again(self) -> None:
        self.ops.algorithm("Linear", "-factorOnce")

    def under_gravity(self, cases: list[tuple[list[Any], float]]) -> np.ndarray:
        """Their summed reactions. A new load on an element voids the factors, so all come first, each with its time."""
        ops, reactions, tags = self.ops, [], range(2, 2 + len(cases))
        for tag, (loads, _) in zip(tags, cases, strict=True):
            ops.timeSeries("Rectangular", tag, tag - 0.5, tag + 0.5)
            ops.pattern("Plain", tag, tag)
            play(ops, loads)
        for tag, (_, total) in zip(tags, cases, strict=True):
            ops.setTime(float(tag))
            # A force-based element finds its fixed-end moments only after a solution, so a second one balances them.
            self.balanced &= ops.analyze(2) == 0
            self.keep_forces()
            reactions.append(self._reactions([0.0, 0.0, -total], total))
            ops.reset()
        for tag in tags:
            ops.remove("loadPattern", tag)
        return np.reshape(reactions, (-1, 3))

    def load(self, forces: Iterable[tuple[int, float, float, float]]) -> None:
        """Solves for forces along X and Y and torques, by node."""
        self.ops.remove("loadPattern", 1)
        self.ops.pattern("Plain", 1, 1)
        for node, x, y, torque in forces:
            self.ops.load(node, x, y, 0.0, 0.0, 0.0, torque)
        self.balanced &= self.ops.analyze(1) == 0

    def keep_forces(self) -> None:
        each = map(self.ops.eleResponse, self._elements, itertools.repeat("localForce"))
        self.forces.append(np.fromiter(itertools.chain.from_iterable(each), float, 12 * len(self._elements)))

    def check_balance(self, forces: list[tuple[int, float, float, float]]) -> None:
        """Reactions cost as much as a solution, so they are taken once, under a mix of all the unit loads."""
        self.load(forces)
        sizes = np.array(forces)[:, 1:]
        self._reactions(sizes[:, :2].sum(axis=0).tolist(), float(np.linalg.norm(sizes)))

    def _reactions(self, applied: list[float], size: float) -> list[float]:
        found = base_reactions(self.ops, self._supports)
        self.balanced &= bool(np.abs(np.add(found[: len(applied)], applied)).max() <= _UNBALANCE * max(1.0, abs(size)))
        return found


def solve_linear(
    ops: Any,
    gravity: list[tuple[list[Any], float]],
    freedoms: list[tuple[int, int]],
    supports: list[int],
    elements: int,
    struts: list[tuple[int, float]],
    others: Iterable[int] = (),
    floors: dict[str, Any] | None = None,
) -> dict[str, Any]:
    """The summed reactions under gravity, the flexibility of `freedoms`, and the local end forces of the first
    `elements` and of `others` in each case, gravity first. `struts` are tags and areas."""
    watched = [*range(1, elements + 1), *others]
    statics = Statics(ops, supports, watched)
    # Infill is laid in a frame that already stands, so it must not relieve the columns.
    for tag, _ in struts:
        ops.setParameter("-val", _NO_AREA, "-ele", tag, "A")
    reactions = statics.under_gravity(gravity)
    for tag, area in struts:
        ops.setParameter("-val", area, "-ele", tag, "A")
        statics.factor_again()
    found = on_floors(statics, freedoms, **floors) if floors else _on_freedoms(statics, freedoms)
    forces = np.reshape(statics.forces, (len(statics.forces), len(watched), 12))
    return found | {"forces": forces, "reactions": reactions, "balanced": statics.balanced}


def _on_freedoms(statics: Statics, freedoms: list[tuple[int, int]]) -> dict[str, Any]:
    def force(node: int, dof: int, size: float) -> tuple[int, float, float, float]:
        return node, size * (dof == 1), size * (dof == 2), size * (dof == 6)

    flexibility = np.zeros((len(freedoms), len(freedoms)))
    for row, freedom in zip(flexibility, freedoms, strict=True):
        statics.load([force(*freedom, 1.0)])
        statics.keep_forces()
        row[:] = [statics.ops.nodeDisp(node, dof) for node, dof in freedoms]
    if freedoms:
        statics.check_balance([force(*freedom, float(np.cos(k))) for k, freedom in enumerate(freedoms)])
    return {"flexibility": flexibility}
