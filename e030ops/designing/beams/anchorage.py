"""The hooks of a beam's bars where they end. E.060 12.5, 12.11, 12.12.1 and 21.7.5."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from e030ops.building import reinforcement
from e030ops.building.bars import BarSize, read_size
from e030ops.building.profiles import BeamProfile
from e030ops.designing.beams.demands import BeamDemand
from e030ops.designing.beams.ends import Seat
from e030ops.designing.beams.faces import faces, inset
from e030ops.designing.requirements import Requirement
from e030ops.standards.e060 import anchorage, beams, flexure

_SMALLEST_BAR = read_size("3/8")
_RULES = {"column": "hook_in_column", "wall": "hook_in_wall", "beam": "hook_in_beam"}


@dataclass(frozen=True)
class Hook:
    """ldg for fy, the least that spare steel may cut it to (12.5.3 d), and the room for it."""

    length: float
    shortest: float
    room: float

    def needs(self, usage: float) -> float:
        """For bars that work at that share of their strength."""
        return max(self.length * min(usage, 1.0), self.shortest)


def hook(demand: BeamDemand, profile: BeamProfile, side: int, face: int, size: BarSize) -> Hook | None:
    """At the start or the end, of a top or a bottom bar. None where bars do not stop in a support."""
    end = demand.ends[side]
    if end.seat is None or not end.hooked[face]:
        return None
    seat, db = end.seat, size.diameter
    if face == 1 and not demand.hinges_at(side) and not demand.is_deep:
        return Hook(beams.EMBEDMENT, beams.EMBEDMENT, seat.depth - seat.cover)
    ties = seat.column.spec.ties if seat.column and demand.special else None
    # In a frame, a column's hoops go on through the joint (21.7.3).
    tied = ties is not None and ties.at_ends <= anchorage.HOOK_TIE_SPACING * db + 1e-9
    options = []
    for covered in {False, _side_cover(seat, profile) >= anchorage.HOOK_SIDE_COVER - 1e-6}:
        length = anchorage.hook_length(profile.concrete.fc, profile.steel.fy, db, covered=covered, tied=tied)
        shortest = length if demand.hinges_at(side) or demand.hangs or demand.is_deep else anchorage.shortest_hook(db)
        room = seat.depth - max(seat.cover, anchorage.HOOK_TAIL_COVER * covered)
        options.append(Hook(length, shortest, room))
    return max(options, key=lambda each: each.room / each.length)


def _side_cover(seat: Seat, profile: BeamProfile) -> float:
    """Where a beam is flush with a column, its bars pass inside the column's own."""
    cover = seat.reach - profile.spec.width / 2 + inset(profile)
    if seat.column and (bars := seat.column.spec.bars) and cover >= inset(profile) - 1e-6:
        return max(cover, seat.cover + reinforcement.tie_diameter(seat.column.spec.ties) + bars.largest.diameter)
    return cover


def check_anchorage(demand: BeamDemand, profile: BeamProfile) -> Iterator[Requirement]:
    for side, place in enumerate(reinforcement.BEAM_PLACES[::2]):
        seat = demand.ends[side].seat
        for index, own in enumerate(faces(profile)[place]):
            if seat and (found := hook(demand, profile, side, index, own.bars.largest)):
                usage = float(demand.bending[index, :, -side].max()) / (flexure.PHI * own.strength)
                is_joint = demand.hinges_at(side) and demand.special and seat.kind == "column"
                fully = demand.hinges_at(side) or demand.is_deep
                other = "12.12.1, 12.5" if index == 0 else "12.11.2, 12.5" if fully else "12.11.1"
                clause, room = "21.7.5.1, 12.5" if is_joint else other, max(found.room, 0.0)
                least = hook(demand, profile, side, index, _SMALLEST_BAR)
                enlarge = "support" if least and least.shortest > least.room + 1e-7 else ""
                yield Requirement(_RULES[seat.kind], clause, found.needs(usage), room, "length", enlarge=enlarge)
