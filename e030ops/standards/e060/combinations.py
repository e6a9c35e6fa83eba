"""Load combinations, E.060 9.2."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

NAMES = ("1.4D+1.7L", "1.25(D+L)±Ex", "1.25(D+L)±Ey", "0.9D±Ex", "0.9D±Ey")
_DEAD = np.array([1.4, 1.25, 1.25, 0.9, 0.9])
_LIVE = np.array([1.7, 1.25, 1.25, 0.0, 0.0])


@dataclass(frozen=True, eq=False)
class Effects:
    """Forces under dead and live load, and magnitudes under the earthquake along X and along Y.

    `live` has it on every span. `patterns` are the most that other arrangements add to it and take from it (8.9.2),
    as two magnitudes. An earthquake with signs has `senses`: the shares of its magnitude that add and that take away.
    The factored arrays gain a first axis over `NAMES`.
    """

    dead: np.ndarray
    live: np.ndarray
    quake: np.ndarray
    patterns: np.ndarray | None = None
    senses: np.ndarray | None = None

    def __getitem__(self, where: object) -> Effects:
        index = where if isinstance(where, tuple) else (where,)
        stacked = slice(None), *index
        patterns, senses = (None if each is None else each[stacked] for each in (self.patterns, self.senses))
        return Effects(self.dead[index], self.live[index], self.quake[stacked], patterns, senses)

    @cached_property
    def gravity(self) -> np.ndarray:
        """With live load on every span."""
        return np.multiply.outer(_DEAD, self.dead) + np.multiply.outer(_LIVE, self.live)

    @cached_property
    def gravity_range(self) -> tuple[np.ndarray, np.ndarray]:
        """The lowest and the highest over the patterns."""
        if self.patterns is None:
            return self.gravity, self.gravity
        more, less = (np.multiply.outer(_LIVE, each) for each in self.patterns)
        return self.gravity - less, self.gravity + more

    @cached_property
    def seismic(self) -> np.ndarray:
        return np.concatenate([np.zeros_like(self.quake[:1]), self.quake, self.quake])

    @property
    def highest(self) -> np.ndarray:
        return self.gravity_range[1] + self.seismic * (1.0 if self.senses is None else self.senses[0])

    @property
    def lowest(self) -> np.ndarray:
        return self.gravity_range[0] - self.seismic * (1.0 if self.senses is None else self.senses[1])

    def magnitude(self, quake_factor: float = 1.0) -> np.ndarray:
        low, high = self.gravity_range
        return np.maximum(high, -low) + quake_factor * self.seismic

    @cached_property
    def every_sign(self) -> np.ndarray:
        """For (P, Mx, My) on the last axis: a spectrum gives no signs, so all eight are taken, on a new second axis.

        The patterns go with them, which covers both the largest load and the largest eccentricity of 8.8.1.
        """
        signs = np.array([(p, x, y) for p in (1, -1) for x in (1, -1) for y in (1, -1)])
        is_high = signs.reshape(8, *[1] * (self.dead.ndim - 1), 3) > 0
        return np.where(is_high, self.highest[:, None], self.lowest[:, None])
