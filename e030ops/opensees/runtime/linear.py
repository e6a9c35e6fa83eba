"""Solving an elastic model once: under gravity, and under a unit load on each dynamic degree of freedom."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from e030ops.opensees.runtime.floors import on_floors
from e030ops.opensees.runtime.loader import base_reactions, play, start_static

_UNBALANCE = 1e-4
_NO_AREA = 1e-12


class EndForces:
    """The local end forces of `elements`, case by case. Asking for each one's costs as much as a solution. So under
    loads on nodes, each group of `alike` gets them from its nodes' displacements, and a matrix that OpenSees gives."""

    def __init__(self, ops: Any, elements: list[int], alike: Sequence[list[int]]) -> None:
        self._ops, self._elements, self._alike = ops, elements, alike
        self._ends = {tag: ops.eleNodes(tag) for tags in alike for tag in tags}
        self._nodes = sorted({node for ends in self._ends.values() for node in ends})
        self._others = [tag for tag in elements if tag not in self._ends]
        self._loaded: list[np.ndarray] = []
        self._asked: list[np.ndarray] = []
        self._moved: list[np.ndarray] = []

    def keep_loaded(self) -> None:
        """For a case with loads on elements. Those come first."""
        self._loaded.append(self._ask(self._elements))

    def keep(self) -> None:
        self._asked.append(self._ask(self._others))
        self._moved.append(_table(map(self._ops.nodeDisp, self._nodes), 6))

    def _ask(self, tags: list[int]) -> np.ndarray:
        return _table(map(self._ops.eleResponse, tags, itertools.repeat("localForce")), 12)

    def gathered(self) -> np.ndarray:
        """(case, element, 12). It leaves the model at rest."""
        first, rows = len(self._loaded), {tag: row for row, tag in enumerate(self._elements)}
        forces, others = np.empty((first + len(self._asked), len(rows), 12)), [rows[tag] for tag in self._others]
        for case, own in enumerate([*self._loaded, *self._asked]):
            forces[case, others if case >= first else slice(None)] = own
        if self._alike:
            self._ops.reset()
        moved = np.array(self._moved)
        for tags in self._alike:
            ends = moved[:, np.searchsorted(self._nodes, [self._ends[tag] for tag in tags])].reshape(-1, 12)
            forces[first:, [rows[tag] for tag in tags]] = (ends @ self._matrix(tags[0])).reshape(len(moved), -1, 12)
        return forces

    def _matrix(self, tag: int) -> np.ndarray:
        rows = []
        for node, dof in itertools.product(self._ends[tag], range(1, 7)):
            self._ops.setNodeDisp(node, dof, 1.0)
            self._ops.eleForce(tag)  # The local forces are those of the last such call.
            rows.append(self._ops.eleResponse(tag, "localForce"))
            self._ops.setNodeDisp(node, dof, 0.0)
        return np.array(rows)


def _table(rows: Iterable[list[float]], width: int) -> np.ndarray:
    return np.fromiter(itertools.chain.from_iterable(rows), float).reshape(-1, width)


class Statics:
    """Load cases on one factored stiffness. A singular model raises no error in OpenSees, so `balanced` says whether
    the reactions met the loads."""

    def __init__(self, ops: Any, supports: list[int], forces: EndForces) -> None:
        self.ops, self._supports, self.forces = ops, supports, forces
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
            self.forces.keep_loaded()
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
    loaded: tuple[int, int | None] = (0, None),
    alike: Sequence[list[int]] = (),
) -> dict[str, Any]:
    """The summed reactions under gravity, the flexibility of `freedoms`, and the local end forces of the first
    `elements` and of `others` in each case, gravity first. `struts` are tags and areas. `loaded` is the
    range of the freedoms to load."""
    statics = Statics(ops, supports, EndForces(ops, [*range(1, elements + 1), *others], alike))
    # Infill is laid in a frame that already stands, so it must not relieve the columns.
    for tag, _ in struts:
        ops.setParameter("-val", _NO_AREA, "-ele", tag, "A")
    reactions = statics.under_gravity(gravity)
    for tag, area in struts:
        ops.setParameter("-val", area, "-ele", tag, "A")
        statics.factor_again()
    found = (
        on_floors(statics, freedoms, **floors) if floors else _on_freedoms(statics, freedoms, freedoms[slice(*loaded)])
    )
    return found | {"forces": statics.forces.gathered(), "reactions": reactions, "balanced": statics.balanced}


def _on_freedoms(statics: Statics, freedoms: list[tuple[int, int]], loaded: list[tuple[int, int]]) -> dict[str, Any]:
    def force(node: int, dof: int, size: float) -> tuple[int, float, float, float]:
        return node, size * (dof == 1), size * (dof == 2), size * (dof == 6)

    flexibility = np.zeros((len(loaded), len(freedoms)))
    for row, freedom in zip(flexibility, loaded, strict=True):
        statics.load([force(*freedom, 1.0)])
        statics.forces.keep()
        row[:] = [statics.ops.nodeDisp(node, dof) for node, dof in freedoms]
    if loaded:
        statics.check_balance([force(*freedom, float(np.cos(k))) for k, freedom in enumerate(loaded)])
    return {"flexibility": flexibility}
