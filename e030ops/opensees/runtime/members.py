"""Following each member through an earthquake, in memory that does not grow with the record."""

from __future__ import annotations

from array import array
from typing import Any

import numpy as np

from e030ops.opensees.runtime.limits import Limits, is_spurious
from e030ops.opensees.runtime.wear import FAILED, Wear

ACTIVE = 0.7
"""Members are not read while every storey is under this share of its peak drift and shear, and none nears failure."""
LEAP = 0.5
"""Of its deformation at failure: what a hinge that sheds no load of its own should never gain in one step."""
SPARE_INSTANTS = 50


class Members:
    """`yields` are, for each hinge: its yield curvatures each way about z; the inverse of that about y, or 0 if it
    bends in one plane; the length that it stands for; and whether it is of a column or wall.

    `forces`, if kept, are every element's end forces less those of gravity, at the instants when any of them peaked.
    """

    def __init__(
        self, ops: Any, worn: Wear, yields: list[tuple[float, ...]], weight: float, keeps_forces: bool
    ) -> None:
        self.ops, self.worn, self.weight, self.keeps_forces = ops, worn, weight, keeps_forces
        self.limits: Limits = worn.limits
        self.positive, self.negative, self.across, self.lengths, self.is_upright = np.array(yields, dtype=float).T
        self.rotations = np.zeros(len(yields))
        self.yielded_at, self.failed_at = np.full((2, len(yields)), np.inf)
        self.loops: dict[int, tuple[int, array[float]]] = {}
        self._last = self.limits.read(ops)
        worn.update(ops, self._last, weight)
        worn.lose_the_failed()
        self._gravity = self._last["end_forces"]
        self._peaks = np.zeros((2, *self._gravity.shape))
        self._instants = np.zeros(self._peaks.shape, dtype=int)
        self._forces = {0: np.zeros(self._gravity.shape, dtype=np.float32)}
        self._count, self._shortening = 0, self._last["strut_strains"]
        self._is_near_failure, self.has_leapt = True, False

    @property
    def lost(self) -> int | None:
        """The tag of an element whose loss brings the building down."""
        if self.worn.usage.max() < 1:
            return None
        critical = self.limits.critical(self.worn.usage)
        return int(self.limits.tags[critical]) if self.worn.usage[critical] >= 1 else None

    def look(self, time: float, activity: float) -> bool:
        """After a converged step. False if that was no true solution."""
        if activity >= ACTIVE or self._is_near_failure:
            state = self.limits.read(self.ops)
            if is_spurious(state, self._last):
                return False
            leaps = (state["ratios"] - self.worn.ratios)[(state["ratios"] > 1) & (self.worn.laws == 0)]
            self.has_leapt |= bool(leaps.max(initial=0.0) > LEAP)
            self.worn.update(self.ops, state, self.weight)
            self._note_damage(time, state)
            self._last, self._shortening = state, np.minimum(self._shortening, state["strut_strains"])
            if self.keeps_forces:
                self._keep(state["end_forces"] - self._gravity)
        for hinge, (about, loop) in self.loops.items():
            place = self.limits.sections[hinge]
            turn = self.lengths[hinge] * self.ops.sectionDeformation(*place)[about]
            loop.extend((turn, self.ops.sectionForce(*place)[about]))
        return True

    def _note_damage(self, time: float, state: dict[str, Any]) -> None:
        _, about_z, about_y = state["deformations"].T
        parts = np.abs([about_z / np.where(about_z > 0, self.positive, self.negative), about_y * self.across])
        ductility = np.hypot(*parts)
        curvature = np.hypot(about_z, about_y * (self.across > 0))
        np.maximum(self.rotations, curvature * (1 - 1 / np.maximum(ductility, 1)) * self.lengths, out=self.rotations)
        failure = np.maximum(state["ratios"], state["shear_usage"][self.limits.element_of])
        self.failed_at[failure >= FAILED] = np.minimum(self.failed_at[failure >= FAILED], time)
        self._is_near_failure = bool(failure.max() > 1 / (2 - ACTIVE))
        if (is_new := (ductility > 1) & (self.yielded_at > time)).any():
            self.yielded_at[is_new] = time
            # The loops are those of the first beam and of the first column or wall to yield.
            for kind in {*self.is_upright[is_new]} - {self.is_upright[hinge] for hinge in self.loops}:
                hinge = int(np.argmax(ductility * is_new * (self.is_upright == kind)))
                self.loops[hinge] = 1 + int(parts[:, hinge].argmax()), array("f")

    def _keep(self, forces: np.ndarray) -> None:
        both_ways = np.array([forces, -forces])
        if (is_peak := both_ways > self._peaks + 1e-7 * self.weight).any():
            self._count += 1
            self._peaks[is_peak], self._instants[is_peak] = both_ways[is_peak], self._count
            self._forces[self._count] = forces.astype(np.float32)
            if self._count % SPARE_INSTANTS == 0:
                self._forget()

    def _forget(self) -> None:
        self._forces = {instant: self._forces[instant] for instant in np.unique(self._instants).tolist()}

    def summary(self) -> dict[str, Any]:
        self._forget()
        return {
            "deformations": self.worn.deformation_ratios(),
            "rotations": self.rotations,
            "yielded_at": self.yielded_at,
            "failed_at": self.failed_at,
            "is_weakened": self._last["is_weakened"],
            "strut_strains": self._shortening,
            "loops": {hinge: np.array(loop).reshape(-1, 2) for hinge, (_, loop) in self.loops.items()},
            "forces": np.stack(list(self._forces.values()), axis=-1) if self.keeps_forces else None,
            "lost": self.lost,
            "has_leapt": self.has_leapt,
        }
