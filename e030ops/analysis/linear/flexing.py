"""How floors of shells depart from the motion of rigid ones."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from e030ops.building.layout.lines import Point


@dataclass(frozen=True, eq=False)
class Flexing:
    """For each node: its body's first freedom, its `arms` from that body's centre, and `rows` (node, axis, freedom),
    its departure per unit displacement. `shapes` define the freedoms that follow those of the bodies."""

    firsts: np.ndarray
    arms: np.ndarray
    rows: np.ndarray
    shapes: np.ndarray

    @staticmethod
    def of(floors: dict[str, Any], solved: dict[str, Any], flexibility: np.ndarray) -> Flexing:
        nodes, by_load = np.array(floors["nodes"]), solved["flexing"]
        rows = np.linalg.solve(flexibility, by_load.reshape(-1, len(flexibility)).T).T.reshape(by_load.shape)
        return Flexing(nodes[:, 1].astype(int), nodes[:, 2:4], rows, solved["shapes"])

    def arms_of(self, first: int) -> np.ndarray:
        return self.arms[self.firsts == first]

    def at(self, first: int, arm: Point) -> np.ndarray:
        """The rows of a body's nearest node."""
        own = np.flatnonzero(self.firsts == first)
        return self.rows[own[np.square(self.arms[own] - arm).sum(axis=1).argmin()]]
