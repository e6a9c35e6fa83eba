"""What a set of time histories asks of a building."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.analysis.history.response import UNFINISHED, Response
from e030ops.analysis.history.scaling import Suite
from e030ops.building.layout.members import Member


@dataclass(frozen=True, eq=False)
class Strength:
    """A member's worst ratio of demand to design strength, and the clause that sets it."""

    member: Member
    rule: str
    clause: str
    ratio: float


@dataclass(frozen=True, eq=False, repr=False)
class Demands:
    """The runs of a suite, taken together by an edition's rule."""

    check: Check
    suite: Suite
    runs: tuple[Response, ...]

    @property
    def sets(self) -> int:
        return sum(self.suite.counts)

    @property
    def takes_mean(self) -> bool:
        """A set that does not count would only dilute a mean."""
        return self.check.edition.history.takes_mean(self.sets) and self.sets == len(self.runs)

    @property
    def collapses(self) -> list[Response]:
        return [run for run in self.runs if run.stop == "collapse"]

    @property
    def unfinished(self) -> list[Response]:
        return [run for run in self.runs if run.stop in UNFINISHED]

    def together(self, peaks: Sequence[np.ndarray]) -> np.ndarray:
        """A run that stopped counts with what it had reached, so the result is then a lower bound."""
        return np.mean(peaks, axis=0) if self.takes_mean else np.max(peaks, axis=0)

    def of(self, key: str) -> np.ndarray:
        return self.together([getattr(run, key) for run in self.runs])

    @property
    def deformations(self) -> np.ndarray:
        """Over the capacity, for each member of the fiber model."""
        return self.together([run.members.deformations.max(axis=0) for run in self.runs if run.members])

    @property
    def drift_limits(self) -> np.ndarray:
        return self.check.edition.history.drift_factor * np.array([self.check.x.drift_limit, self.check.y.drift_limit])
