"""Taking strength from members that have failed.

No law of the model softens steeply, since that stops Newton's method. Between steps, the laws of a failed member are
scaled down instead, and the next solution passes its load to its neighbours. It serves any loading, reversed or not.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from e030ops.opensees.runtime.limits import Limits

RESIDUAL = 0.2
"""What a failed member keeps: c of ASCE 41."""
SPENT = 1.5
"""Strength is down to its residual at this multiple of the deformation at failure, or later."""
LARGEST_LOSS = 0.1
"""The most of its shear that a member sheds between two solutions."""
NEAR_FAILURE, ABOUT_TO = 0.5, 0.85
FAILED = 1 - 1e-3
"""A step that is cut back to a limit can leave its ratio a hair short of 1."""
LOSS_AT_CAPACITY = 0.3
"""A member's deformation capacity is where it has lost this share of its strength. E.030-2026 Art. 49.3."""


class Wear:
    """`hinges` are (law, ratio at which it is lost), in the order of `limits`; one with a law sheds its own force.
    `elements` are (holds to, reserve, fades to, falls at, is brittle), the factors on its drifts along local y and z,
    and then the law and first strength of each of two fuses, in order of tags."""

    def __init__(self, limits: Limits, hinges: list[tuple[int, float]], elements: list[tuple[float, ...]]) -> None:
        self.limits, count = limits, len(limits.tags)
        self.laws, self.lost_at = np.array(hinges, dtype=float).T
        table = np.array(elements, dtype=float)
        self.holds_to, self.reserve, self.fades_to, self.falls_at = table[:, :4].T
        self.is_brittle = table[:, 4] > 0
        self.turns = table[:, 5:7].tolist()
        self.fuses, self.set_strengths = table[:, 7::2].astype(int), table[:, 8::2].copy()
        self.is_fused = self.fuses[:, 0] > 0
        self.set_scales, self.ratios = np.ones(len(self.laws)), np.zeros(len(self.laws))
        self.hardened = np.ones((count, 2))
        self.drift, self.shear = np.zeros(count), np.zeros(count)
        # On a first axis, for a failure in shear and for one in bending.
        self.nearness, self.failed_shear = np.zeros((2, count)), np.full((2, count), np.inf)
        self.starts, self.ends = np.full((2, count), np.inf), np.full((2, count), np.inf)
        self.usage = np.zeros(count)
        self._changes: list[tuple[tuple[Any, ...], np.ndarray, Any, float]] = []

    def update(self, ops: Any, state: dict[str, Any], base_shear: float) -> float:
        """After a converged step. Returns about what share of the building's strength has just been shed."""
        limits, shears = self.limits, np.abs(state["end_forces"][:, 1:3])
        self._changes = []
        self.ratios = np.maximum(self.ratios, state["ratios"])
        bending = np.zeros(len(limits.tags))
        np.maximum.at(bending, limits.element_of, self.ratios * self.is_fused[limits.element_of])
        drift = self._drifts(ops, np.maximum(state["shear_usage"], bending))
        brittle = self.is_brittle * np.maximum(drift / np.maximum(self.holds_to, 1e-9), bending)
        self._note_failures(np.array([np.maximum(state["shear_usage"], brittle), bending]), drift, np.hypot(*shears.T))
        # A member that has shed its load has still failed.
        state["shear_usage"], state["ratios"] = self.nearness[0], self.ratios
        with np.errstate(invalid="ignore"):
            gone = np.nan_to_num(np.clip((self.drift - self.starts) / (self.ends - self.starts), 0, 1))
        kept = 1 - (1 - RESIDUAL) * gone
        state["is_weakened"] = gone.max(axis=0) > 0
        state["is_weakened"][limits.element_of[self.ratios > 1]] = True
        self.usage = self.drift / np.maximum(self.ends.min(axis=0), self.falls_at)
        np.maximum.at(self.usage, limits.element_of, self.ratios / self.lost_at)
        strengths = np.minimum(state["strengths"], (kept * self.failed_shear).min(axis=0)[:, None])
        shed = self._set_fuses(strengths, shears) / base_shear + self._set_hinges(kept[0])
        self.apply(ops)
        return shed

    def lose_the_failed(self) -> None:
        """Whatever fails under gravity alone is lost at once."""
        failing = np.maximum(self.usage, self.nearness[0])
        np.maximum.at(failing, self.limits.element_of, self.ratios)
        if failing[self.limits.critical(failing)] >= 1:
            self.usage = failing

    def deformation_ratios(self) -> np.ndarray:
        """(in shear and in bending, element): the largest deformation so far, over its capacity. One that has not
        failed in shear is taken to keep its secant stiffness until it does, which understates that capacity."""
        part = LOSS_AT_CAPACITY / (1 - RESIDUAL)
        fails_at = np.maximum(self.drift / np.maximum(self.nearness[0], 1e-9) + self.reserve, self.holds_to)
        start = np.where(np.isfinite(self.starts[0]), self.starts[0], np.maximum(fails_at, 1e-4))
        ratios = np.array([self.drift / (start + part * (np.maximum(SPENT * start, self.fades_to) - start))] * 2)
        ratios[1] = self.drift / ((1 - part) * self.starts[1] + part * self.ends[1])
        np.maximum.at(ratios[1], self.limits.element_of, self.ratios / np.minimum(1 + part * (SPENT - 1), self.lost_at))
        return ratios

    @property
    def is_shedding(self) -> bool:
        return any(scales[at] < old for _, scales, at, old in self._changes)

    @property
    def is_giving_way(self) -> bool:
        """Some column or wall is losing its strength, or is about to."""
        is_near = (self.nearness > ABOUT_TO) & (self.drift > ABOUT_TO * self.holds_to * [[1], [0]])
        return bool((is_near & (self.drift < self.ends) & self.is_fused).any())

    def apply(self, ops: Any, *, undone: bool = False) -> None:
        """Give the laws the scales of the last update, or those that they had before it."""
        for where, scales, at, old in self._changes:
            ops.setParameter("-val", float(old if undone else scales[at]), "-ele", *where, "multiplier")

    def relent(self, ops: Any) -> None:
        """Put off most of the last update, which the solver could not follow. Later ones make up for it."""
        for _, scales, at, old in self._changes:
            scales[at] = old + (scales[at] - old) / 8
        self.apply(ops)

    def _drifts(self, ops: Any, nearness: np.ndarray) -> np.ndarray:
        """The largest turn of an end against the chord so far, of the elements that it may matter for."""
        drift, is_near = self.drift.copy(), np.maximum(nearness, self.nearness.max(axis=0)) > NEAR_FAILURE
        for index in np.flatnonzero(is_near | self.is_brittle).tolist():
            _, z_start, z_end, y_start, y_end, _ = ops.basicDeformation(int(self.limits.tags[index]))
            a, b = self.turns[index]
            drift[index] = max(drift[index], math.hypot(a * z_start, b * y_start), math.hypot(a * z_end, b * y_end))
        return drift

    def _note_failures(self, nearness: np.ndarray, drift: np.ndarray, shear: np.ndarray) -> None:
        for kind, index in np.argwhere((nearness >= FAILED) & (self.nearness < FAILED)).tolist():
            before = self.nearness[kind, index]
            part = min((1 - before) / (nearness[kind, index] - before), 1.0) if self.drift[index] else 1.0
            at = self.drift[index] + part * (drift[index] - self.drift[index])
            start = max(at, 1e-4) if kind else max(at + self.reserve[index], self.holds_to[index], 1e-4)
            self.starts[kind, index] = start
            self.ends[kind, index] = max(SPENT * start, 0.0 if kind else self.fades_to[index])
            within = self.shear[index] + part * (shear[index] - self.shear[index])
            self.failed_shear[kind, index] = within if kind else np.maximum(shear[index], within)
        self.nearness, self.drift, self.shear = np.maximum(self.nearness, nearness), drift, shear

    def _set_fuses(self, strengths: np.ndarray, shears: np.ndarray) -> float:
        """A fuse hardens, for the solver's sake, and is scaled back by as much. Returns the shear that is shed."""
        has_fuse = self.fuses > 0
        self.hardened = np.where(has_fuse, np.maximum(self.hardened, shears / self.set_strengths), 1.0)
        strengths = np.maximum(strengths, (1 - LARGEST_LOSS) * shears)
        wanted = np.maximum(strengths / self.hardened, 1e-3)
        bears = has_fuse & (shears > NEAR_FAILURE * np.minimum(wanted, self.set_strengths))
        changed = bears & (np.abs(wanted / self.set_strengths - 1) > 1e-3)
        for at in zip(*np.nonzero(changed), strict=True):
            self._note_change(at[0], ("allSections",), self.fuses[at], self.set_strengths, at)
        self.set_strengths[changed] = wanted[changed]
        return float(np.where(changed, shears - strengths, 0.0).clip(min=0).sum())

    def _set_hinges(self, kept_in_shear: np.ndarray) -> float:
        own = np.interp(self.ratios, (1.0, SPENT), (1.0, RESIDUAL))
        wanted = np.where(self.laws > 0, np.minimum(own, kept_in_shear[self.limits.element_of]), 1.0)
        wanted = np.maximum(wanted, self.set_scales - 2 * LARGEST_LOSS)
        lost = self.set_scales - wanted
        for index in np.flatnonzero(lost > 1e-3).tolist():
            place = "section", str(self.limits.sections[index][1])
            self._note_change(self.limits.element_of[index], place, self.laws[index], self.set_scales, index)
            self.set_scales[index] = wanted[index]
        bearing = self.shear[self.limits.element_of] * (self.laws > 0)
        return float(lost.clip(min=0) @ bearing / max(bearing.sum(), 1e-9))

    def _note_change(self, element: int, place: tuple[str, ...], law: float, scales: np.ndarray, at: Any) -> None:
        """Before `scales[at]` is changed."""
        where = int(self.limits.tags[element]), *place, "material", str(int(law))
        self._changes.append((where, scales, at, float(scales[at])))
