"""The way in which a pushed building gives, read from its hinges."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from e030ops.analysis.damage.hinges import PlasticHinge
from e030ops.analysis.e030.systems import SYSTEM_SHARE
from e030ops.building.layout.members import Beam, Column, Member, Wall

_MOST = 2 / 3 - 1e-9


@dataclass(frozen=True)
class Mechanism:
    """`kind` is soft_storey, wall_hinging, beam_sway, mixed or none, and `storeys` are where it forms."""

    kind: str
    storeys: tuple[int, ...] = ()


def find_mechanism(hinges: Sequence[PlasticHinge], drifts: np.ndarray, axis: int) -> Mechanism:
    """At the end of the curve, where `drifts` are those of the storeys."""
    members: dict[int, dict[Member, list[PlasticHinge]]] = defaultdict(lambda: defaultdict(list))
    for hinge in hinges:
        members[hinge.member.storey][hinge.member].append(hinge)
    storeys = {number: _Storey(members[number], axis) for number in sorted(members)}
    # Hinges at both ends of the columns make no soft storey if the building deforms somewhere else.
    if soft := [n for n, storey in storeys.items() if storey.sways and drifts[n - 1] >= drifts.max() / 2]:
        return Mechanism("soft_storey", tuple(soft))
    if walls := [n for n, storey in storeys.items() if storey.walls_hinge]:
        return Mechanism("wall_hinging", tuple(walls))
    if beams := [n for n, storey in storeys.items() if storey.beams_hinge]:
        return Mechanism("beam_sway", tuple(beams))
    feet, tops = ([n for n, storey in storeys.items() if storey.columns_hinge(end)] for end in (0, -1))
    if feet and tops and feet[0] < tops[-1]:
        return Mechanism("mixed", tuple(range(feet[0], tops[-1] + 1)))
    return Mechanism("none")


class _Storey:
    """Columns and walls count by the largest shear that they take along the push."""

    def __init__(self, members: dict[Member, list[PlasticHinge]], axis: int) -> None:
        self._members, self._axis = members, axis
        self._shears: dict[Member, float] = {
            m: max(h.peak_shear for h in own) for m, own in members.items() if not isinstance(m, Beam)
        }

    def _share(self, members: Sequence[Member]) -> float:
        return sum(self._shears[member] for member in members) / max(sum(self._shears.values()), 1e-12)

    def _yielded(self, member: Member) -> int:
        """Elements that meet have a hinge each at one point, which counts once."""
        return len({tuple(np.round(h.point, 6)) for h in self._members[member] if h.rotation[-1] > 0})

    def _is_loose(self, member: Member) -> bool:
        if isinstance(member, Column):
            is_held_twice = (member.beam_depth or member.carries_wall) and not member.is_pinned
            return self._yielded(member) >= (2 if is_held_twice else 1)
        return any(hinge.cracking[-1] >= 1 for hinge in self._members[member])

    @property
    def sways(self) -> bool:
        return self._share([member for member in self._shears if self._is_loose(member)]) >= _MOST

    @property
    def walls_hinge(self) -> bool:
        walls = [m for m in self._shears if isinstance(m, Wall) and abs(m.shape.line.direction[self._axis]) > 0.5]
        share = self._share(walls)
        return share >= SYSTEM_SHARE and self._share([wall for wall in walls if self._yielded(wall)]) >= _MOST * share

    @property
    def beams_hinge(self) -> bool:
        beams = [
            beam
            for beam in self._members
            if isinstance(beam, Beam)
            and abs(beam.line.direction[self._axis]) > 0.5
            and all(support.kind != "none" for support in beam.supports)
        ]
        return bool(beams) and sum(min(self._yielded(beam), 2) for beam in beams) >= _MOST * 2 * len(beams)

    def columns_hinge(self, end: int) -> bool:
        columns = [m for m in self._shears if isinstance(m, Column) and self._members[m][end].rotation[-1] > 0]
        return self._share(columns) >= _MOST
