"""The forces and deflections of a stair's span, per metre of its width."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops.building.layout.fixtures import StairSpan
from e030ops.standards.e060 import slabs

_SECTIONS = 401
_FACTORS = np.array([slabs.DEAD, slabs.LIVE])


@dataclass(frozen=True)
class SpanDemands:
    """Under upright loads on upright reactions, a folded strip has the moments of its plan."""

    span: StairSpan

    @property
    def length(self) -> float:
        return self.span.line.length

    @cached_property
    def _stations(self) -> np.ndarray:
        return np.linspace(0, self.length, _SECTIONS)

    @cached_property
    def _patches(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Starts, ends and (dead, live) loads. What lies beyond a bearing goes straight into it."""
        ends = np.array([(patch.start, patch.end) for patch in self.span.patches]).reshape(-1, 2).clip(0, self.length)
        loads = np.array([patch.load for patch in self.span.patches]).reshape(-1, 2)
        return ends[:, 0], ends[:, 1], loads / self.span.width

    @cached_property
    def _end_shears(self) -> np.ndarray:
        starts, ends, loads = self._patches
        towards_end = (starts + ends) / 2 / self.length
        return np.array([(1 - towards_end) * (ends - starts), towards_end * (ends - starts)]) @ loads

    @cached_property
    def _moments(self) -> np.ndarray:
        """(section, dead or live)."""
        starts, ends, loads = self._patches
        x = self._stations[:, None]
        return x * self._end_shears[0] - ((x - starts).clip(min=0) ** 2 - (x - ends).clip(min=0) ** 2) / 2 @ loads

    @property
    def moment(self) -> float:
        return float((self._moments @ _FACTORS).max())

    @property
    def service_moment(self) -> float:
        return float(self._moments.sum(axis=1).max())

    @property
    def shear(self) -> float:
        """At the bearing, with no relief for the slope."""
        return float((self._end_shears @ _FACTORS).max())

    def deflections(self, rigidity: float) -> np.ndarray:
        """The largest under (dead, live) load, by virtual work along the slope."""
        x, secants = self._stations, np.ones(_SECTIONS)
        for patch in self.span.patches:
            if patch.piece:
                secants[(x >= patch.start) & (x <= patch.end)] = patch.piece.secant
        unit_moments = np.minimum.outer(x, x) * (1 - np.maximum.outer(x, x) / self.length)
        return (unit_moments @ (self._moments * secants[:, None])).max(axis=0) * x[1] / rigidity
