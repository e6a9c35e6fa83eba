"""Following the building as a whole through an earthquake: its peaks and a few traces."""

from __future__ import annotations

from array import array
from collections import deque
from typing import Any

import numpy as np

from e030ops.opensees.runtime.energy import Energy

FRAMES, FRAMES_PER_PERIOD = 96, 10
MEMORIES = np.array([1.0, 20.0])
"""The periods over which a drift's jerk fades, and a level's. A jolt comes without warning, so it lingers."""


class Peaks:
    """The largest magnitudes so far. A peak between steps is that of the parabola through the three around it."""

    def __init__(self, count: int) -> None:
        self.largest = np.zeros(count)
        self._before, self._last, self._steps = np.zeros(count), np.zeros(count), (0.0, 0.0)

    def add(self, values: np.ndarray, step: float) -> None:
        before, last = self._before, self._last
        np.maximum(self.largest, np.abs(values), out=self.largest)
        if abs(step - self._steps[1]) < 1e-9:
            turned = np.flatnonzero((last - before) * (last - values) > 0)
            a, b, c = before[turned], last[turned], values[turned]
            self.largest[turned] = np.maximum(self.largest[turned], np.abs(b + (c - a) ** 2 / (8 * (2 * b - a - c))))
        self._before, self._last, self._steps = last, values, (self._steps[1], step)


class Sway:
    """`freedoms` are (node, degree of freedom, mass). `rows` turn their displacements into `drifts`, which are split
    by storey and axis at `starts`, and into those of the `levels`, along X and then along Y."""

    def __init__(
        self,
        ops: Any,
        freedoms: list[tuple[int, int, float]],
        nodes: list[int],
        supports: list[int],
        rows: dict[str, Any],
        period: float,
    ) -> None:
        self.ops, self.period, self.energy = ops, period, Energy(ops, freedoms, nodes, supports)
        self.dofs, self.masses = [(node, dof) for node, dof, _ in freedoms], self.energy.masses
        self.along = np.array([[dof == axis for axis in (1, 2)] for _, dof in self.dofs], dtype=float)
        self.drift_rows, self.starts = _dense(rows["drifts"], len(freedoms)), rows["starts"]
        self.level_rows, self.roof = _dense(rows["levels"], len(freedoms)), rows["roof"]
        self.above = _dense(rows["shears"], len(freedoms))
        self.drifts, self.shears = Peaks(len(self.drift_rows)), np.zeros(len(self.above))
        self.roof_peaks, self.base_shear, self.accelerations = Peaks(2), np.zeros(2), np.zeros(len(self.level_rows))
        self.moved = self.restoring = np.zeros(len(freedoms))
        self._accelerations = self.moved, self.moved
        self.activity, self.jerks = 1.0, np.zeros(2)
        self.traces = array("f", [0.0] * 9)
        self._recent: deque[np.ndarray] = deque([np.zeros(1 + len(freedoms))], maxlen=FRAMES)
        self._frames: list[np.ndarray] = []
        self._furthest, self._frames_left = 0.0, 0

    def look(self, time: float, step: float, ground: np.ndarray, on_mass: float) -> None:
        """After a converged step. `activity` becomes the nearest that a storey's drift or shear is to its peak, and
        `jerks` the largest rates of late at which a drift's acceleration and a level's have changed."""
        ops, energy = self.ops, self.energy
        speeds = np.array([ops.nodeVel(*dof) for dof in self.dofs])
        with_ground = self.along @ ground
        relative = np.array([ops.nodeAccel(*dof) for dof in self.dofs])
        absolute = relative + with_ground
        changes = (
            self.drift_rows @ (relative - self._accelerations[0]),
            self.level_rows @ (absolute - self._accelerations[1]),
        )
        both = np.array([np.abs(each).max() for each in changes])
        self.jerks = np.maximum(both / step, self.jerks * np.exp(-step / self.period / MEMORIES))
        # The method takes a step's mean acceleration. Those at its ends also hold what rings too fast for it.
        mean, self._accelerations = (absolute + self._accelerations[1]) / 2, (relative, absolute)
        self.restoring = -self.masses * (absolute + on_mass * speeds)
        energy.add(with_ground, speeds, on_mass)
        self.moved, base_shear = energy.moved, energy.base_shear
        drifts, shears = self.drift_rows @ self.moved, np.abs(self.above @ self.restoring)
        self.activity = max(self._nearness(np.abs(drifts), self.drifts.largest), self._nearness(shears, self.shears))
        roof = (self.level_rows @ self.moved).reshape(2, -1)[:, self.roof]
        self.drifts.add(drifts, step)
        self.roof_peaks.add(roof, step)
        np.maximum(self.shears, shears, out=self.shears)
        np.maximum(self.base_shear, np.abs(base_shear), out=self.base_shear)
        np.maximum(self.accelerations, np.abs(self.level_rows @ mean), out=self.accelerations)
        self.traces.extend((time, *roof, *base_shear, *energy.work, energy.kinetic))
        self._film(time, float(np.abs(drifts).max()))

    @staticmethod
    def _nearness(values: np.ndarray, peaks: np.ndarray) -> float:
        """What has hardly moved at all does not count."""
        return float((values / np.maximum(peaks, 0.01 * peaks.max() + 1e-30)).max())

    def _film(self, time: float, drift: float) -> None:
        """Keeps the frames around the largest drift."""
        if drift > self._furthest:
            self._furthest, self._frames_left = drift, FRAMES // 3
        if time - self._recent[-1][0] >= self.period / FRAMES_PER_PERIOD - 1e-9:
            self._recent.append(np.append(time, self.moved))
            if self._frames_left:
                self._frames, self._frames_left = list(self._recent), self._frames_left - 1

    def by_storey(self, drifts: np.ndarray) -> np.ndarray:
        return np.maximum.reduceat(np.abs(drifts), self.starts).reshape(2, -1)

    def summary(self) -> dict[str, Any]:
        return {
            "roof_displacement": self.roof_peaks.largest,
            "base_shear": self.base_shear,
            "drifts": self.by_storey(self.drifts.largest),
            "residual_drifts": self.by_storey(self.drift_rows @ self.moved),
            "accelerations": self.accelerations.reshape(2, -1),
            "energy_error": self.energy.error,
            "traces": np.frombuffer(self.traces, dtype=np.float32).reshape(-1, 9).copy(),
            "frames": np.array(self._frames or self._recent),
        }


def _dense(rows: list[dict[int, float]], width: int) -> np.ndarray:
    matrix = np.zeros((len(rows), width))
    for row, own in zip(matrix, rows, strict=True):
        row[list(own)] = list(own.values())
    return matrix
