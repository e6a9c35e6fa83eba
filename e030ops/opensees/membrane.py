"""A meshed floor in its own plane: plane-stress cells, with bars along its beams and walls."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops.opensees.commands import Commands, elastic_material
from e030ops.opensees.solver import solve

_POISSON = 0.15
_UNBALANCE = 1e-5


@dataclass(frozen=True, eq=False)
class Membrane:
    """`cells` are as in `FloorMesh`, and `plates` their E t. `bars` (n, 2) have `sections` of E A and of E I in plan,
    and bend only where that is not 0. The elements are the cells and then the bars."""

    nodes: np.ndarray
    cells: np.ndarray
    plates: np.ndarray
    bars: np.ndarray
    sections: np.ndarray

    @cached_property
    def corners(self) -> np.ndarray:
        """(element, 4). One with fewer nodes repeats its last."""
        return np.concatenate([self.cells, self.bars[:, [0, 1, 1, 1]]])

    @cached_property
    def is_own(self) -> np.ndarray:
        """Whether each of `corners` is no repetition."""
        return np.diff(self.corners, prepend=-1) != 0

    def solve(self, loads: np.ndarray) -> tuple[np.ndarray, np.ndarray] | None:
        """For loads (case, node, 2) that are in equilibrium: the forces (case, element, 4, 2) that the nodes put on
        the elements, and the moments (case, bar, 2) at the ends of the bars. None for a mechanism."""
        answer = solve("membrane", self._commands().list, {"loads": loads, "elements": len(self.corners)})
        forces, bent = answer["forces"], len(self.cells) + np.flatnonzero(self.sections[:, 1])
        moments = np.zeros((len(loads), len(self.corners), 2))
        moments[:, bent] = forces[:, bent][..., [2, 5]]
        forces[:, bent] = forces[:, bent][..., [0, 1, 3, 4, 6, 6, 6, 6]]
        forces = forces.reshape(len(loads), -1, 4, 2)
        gathered = np.zeros_like(loads)
        np.add.at(np.moveaxis(gathered, 0, -1), self.corners, np.moveaxis(forces, 0, -1))
        # OpenSees gives an answer for a singular model too.
        is_balanced = answer["solved"] and np.abs(gathered - loads).max() <= _UNBALANCE * np.abs(loads).max()
        return (forces, moments[:, len(self.cells) :]) if is_balanced else None

    def _commands(self) -> Commands:
        commands = Commands()
        commands.add("model", "basic", "-ndm", 2, "-ndf", 2)
        for tag, point in enumerate(self.nodes.tolist(), start=1):
            commands.add("node", tag, *point)
        self._hold(commands)
        for cell, plate in zip((self.cells + 1).tolist(), self.plates.tolist(), strict=True):
            material, tag = commands.define("nDMaterial", "ElasticIsotropic", plate, _POISSON), commands.tag("element")
            if cell[2] == cell[3]:
                commands.add("element", "Tri31", tag, *cell[:3], 1.0, "PlaneStress", material)
            else:
                commands.add("element", "SSPquad", tag, *cell, material, "PlaneStress", 1.0)
        # Cells take only nodes that cannot turn, so bars that bend have twins that can.
        commands.add("model", "basic", "-ndm", 2, "-ndf", 3)
        count = len(self.nodes)
        for node in np.unique(self.bars[self.sections[:, 1] > 0]).tolist():
            commands.add("node", count + node + 1, *self.nodes[node].tolist())
            commands.add("equalDOF", node + 1, count + node + 1, 1, 2)
        for ends, (axial, bending) in zip((self.bars + 1).tolist(), self.sections.tolist(), strict=True):
            tag = commands.tag("element")
            if bending:
                twins, axes = [count + end for end in ends], commands.define("geomTransf", "Linear")
                commands.add("element", "elasticBeamColumn", tag, *twins, axial, 1.0, bending, axes)
            else:
                commands.add("element", "Truss", tag, *ends, axial, elastic_material(commands, 1.0))
        return commands

    def _hold(self, commands: Commands) -> None:
        """A pin and a roller, far apart, which loads in equilibrium leave with no reaction."""
        free = np.setdiff1d(self.cells, self.bars[self.sections[:, 1] > 0])
        free = free if len(free) > 1 else np.unique(self.cells)
        axis = int(np.ptp(self.nodes[free], axis=0).argmax())
        commands.add("fix", int(free[self.nodes[free, axis].argmin()]) + 1, 1, 1)
        commands.add("fix", int(free[self.nodes[free, axis].argmax()]) + 1, axis, 1 - axis)
