"""The strength of the members under the forces of time histories."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops.analysis.e030.masonry_rules import lateral_strength
from e030ops.analysis.history.demands import Strength
from e030ops.analysis.linear.model import LinearModel
from e030ops.building.layout.members import Beam, Infill, Member, Wall
from e030ops.building.profiles import MasonryProfile
from e030ops.designing.actions import Actions, OfLoads, Terms, summed
from e030ops.designing.check import check_members
from e030ops.opensees.mesh import Element
from e030ops.standards.e060.combinations import Effects

_OF_FORCES = frozenset(("hogging", "sagging", "interaction", "shear", "sliding", "diagonal_bars"))
"""The rules of strength whose demand is a force of the earthquake in a beam, a column or a wall."""


@dataclass(frozen=True, eq=False, kw_only=True)
class HistoryActions(Actions):
    """`forces` are each run's (element, 12, instant), and `together` makes one of the runs' peaks. Both components
    are in every peak, so it stands for the earthquake along X and for that along Y."""

    forces: Sequence[np.ndarray]
    together: Callable[[Sequence[np.ndarray]], np.ndarray]
    has_p_delta: bool

    @cached_property
    def on_members(self) -> Actions:
        return self

    @cached_property
    def sway_magnifiers(self) -> np.ndarray:
        of_check = Actions(self.check).sway_magnifiers
        return np.ones_like(of_check) if self.has_p_delta else of_check

    def quake(self, members: Sequence[Member], sums: list[Terms]) -> np.ndarray:
        return np.array([self.together([np.abs(summed(sums, own)).max(axis=-1) for own in self.forces])] * 2)

    def effects(
        self, members: Sequence[Member], terms: Callable[[int], Terms], of_loads: OfLoads | None = None
    ) -> Effects:
        """A beam that yields swings further against gravity than with it, so its forces keep their signs."""
        sums = [terms(index) for index in range(len(members))]
        effects = super().effects(members, sums.__getitem__, of_loads)
        if not all(isinstance(member, Beam) for member in members):
            return effects
        values = [summed(sums, own) for own in self.forces]
        peaks = self.together([np.array([own.max(axis=-1), -own.min(axis=-1)]).clip(min=0) for own in values])
        return dataclasses.replace(effects, senses=peaks / np.maximum(effects.quake[0], 1e-30))


def member_strengths(actions: HistoryActions) -> list[Strength]:
    """Each member's worst ratio, by the rules of its design. A masonry wall's is that of its shear to Vm."""
    found, model = [], actions.model
    for member, requirements in check_members(actions).items():
        if own := [each for each in requirements if each.rule in _OF_FORCES and not each.advisory]:
            worst = max(own, key=lambda each: each.ratio)
            found.append(Strength(member, worst.rule, f"E.060 {worst.clause}", worst.ratio))
    for wall in (each for each in model.layout.walls if isinstance(each.profile, MasonryProfile)):
        shear = actions.quake([wall], [[(model.elements_of[wall][0], np.eye(12)[1])]]).max()
        found.append(Strength(wall, "shear", "E.070 Art. 26.3", float(shear) / lateral_strength(model, wall)))
    return found


def on_elastic_elements(model: LinearModel, elements: Sequence[Element], forces: np.ndarray) -> np.ndarray:
    """From those of the fiber model's `elements`, which cuts walls only where beams meet them and has no row for
    struts. An earthquake's forces are linear along an element."""
    rows: dict[Member, list[int]] = {}
    bars = [each for each in elements if not isinstance(each.member, Infill)]
    for row, element in enumerate(bars):
        rows.setdefault(element.member, []).append(row)
    found = np.zeros((len(model.elements), *forces.shape[1:]), dtype=forces.dtype)
    for member, own in rows.items():
        parts = model.elements_of[member]
        if not isinstance(member, Wall):
            found[parts] = forces[own]
            continue
        for part in parts:
            low, high = model.elements[part].start[2], model.elements[part].end[2]
            row = next((row for row in own if bars[row].end[2] > (low + high) / 2), own[-1])
            share = (np.array([low, high])[:, None, None] - bars[row].start[2]) / bars[row].length
            foot, top = (1 - share) * forces[row, :6] - share * forces[row, 6:]
            found[part] = np.concatenate([foot, -top])
    return found
