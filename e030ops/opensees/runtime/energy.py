"""The balance of energy in a time history."""

from __future__ import annotations

from typing import Any

import numpy as np


class Energy:
    """`work` is that of the earthquake, of damping, and of the members less gravity's. Each comes from its own forces
    at every joint, so they balance with the `kinetic` energy only if the solution is sound.

    `freedoms` are (node, degree of freedom, mass). `moved` is how far they are from where gravity left them.
    """

    def __init__(self, ops: Any, freedoms: list[tuple[int, int, float]], nodes: list[int], supports: list[int]) -> None:
        self.ops, self.nodes = ops, sorted({*nodes, *supports, *(node for node, _, _ in freedoms)})
        self.masses = np.array([mass for *_, mass in freedoms])
        self._at = np.array([6 * self.nodes.index(node) + dof - 1 for node, dof, _ in freedoms])
        self._base = np.array([[6 * self.nodes.index(node) + axis for node in supports] for axis in (0, 1)])
        self._places = self._origin = self._read(ops.nodeDisp)
        self._forces = np.zeros((3, len(self._places)))
        ops.reactions()
        self._forces[2] = self._read(ops.nodeReaction)
        self.work, self.kinetic, self._most_input, self._most_error = np.zeros(3), 0.0, 1e-30, 0.0

    @property
    def moved(self) -> np.ndarray:
        return self._places[self._at] - self._origin[self._at]

    @property
    def base_shear(self) -> np.ndarray:
        return -self._forces[2, self._base].sum(axis=1)

    @property
    def error(self) -> float:
        return self._most_error / self._most_input

    def add(self, ground: np.ndarray, speeds: np.ndarray, on_mass: float) -> None:
        """After a converged step. `ground` is its acceleration along each freedom."""
        places, forces = self._read(self.ops.nodeDisp), np.zeros_like(self._forces)
        forces[0, self._at] = -self.masses * ground
        self.ops.reactions("-rayleigh")
        forces[1] = self._read(self.ops.nodeReaction)
        self.ops.reactions()
        forces[2] = self._read(self.ops.nodeReaction)
        # A node's reaction holds what the ground and the damping do to its own mass.
        forces[2, self._at] -= self.masses * (ground + on_mass * speeds)
        self.work += (forces + self._forces) @ (places - self._places) / 2
        self._forces, self._places, self.kinetic = forces, places, float(self.masses @ speeds**2) / 2
        self._most_input = max(self._most_input, float(self.work[0]))
        self._most_error = max(self._most_error, abs(float(self.work @ (1, -1, -1)) - self.kinetic))

    def _read(self, response: Any) -> np.ndarray:
        return np.array([value for node in self.nodes for value in response(node)])
