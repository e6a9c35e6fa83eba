"""Which beam carries which, where they meet away from columns and walls."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass

from e030ops.analysis.linear.ends import upward_force
from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.members import Beam
from e030ops.building.layout.structure import Layout

IN_LINE = 0.165
"""The sine up to which bars can run on from one beam into another: a crank of 1 in 6."""


@dataclass(frozen=True)
class Arm:
    """A piece of beam at a joint. `side` is 0 at the piece's start, and `reaction` what the joint holds it up by."""

    beam: Beam
    piece: int
    side: int
    reaction: float

    @property
    def station(self) -> float:
        """From the beam's first face."""
        return self.beam.stations[self.piece + self.side] - self.beam.supports[0].face


@dataclass(frozen=True)
class Crossing:
    """The lines of beams at a joint, each of one or two arms, by whether dead and live load press them on others."""

    carried: tuple[tuple[Arm, ...], ...]
    carrying: tuple[tuple[Arm, ...], ...]

    def carries(self, beam: Beam) -> bool:
        """Whether the joint holds that beam up."""
        return bool(self.carrying) and any(arm.beam is beam for line in self.carried for arm in line)

    @property
    def carriers(self) -> list[Beam]:
        return list(dict.fromkeys(arm.beam for line in self.carrying for arm in line))


def supported_joints(layout: Layout) -> set[int]:
    return {b.joints[-side] for b in layout.beams for side in (0, 1) if b.supports[side].kind != "none"}


@remembered
def crossings(model: LinearModel) -> dict[int, Crossing]:
    """At every joint of beams that no column or wall holds up."""
    supported = supported_joints(model.layout)
    lines: dict[int, list[list[Arm]]] = defaultdict(list)
    for beam in model.layout.beams:
        for piece, element in enumerate(model.elements_of[beam]):
            for side in (0, 1):
                if (joint := beam.joints[piece + side]) not in supported:
                    line = next((own for own in lines[joint] if own[0].beam.line.sine(beam.line) <= IN_LINE), [])
                    if not line:
                        lines[joint].append(line)
                    line.append(Arm(beam, piece, side, float(upward_force(model, element, side).sum())))
    found = {}
    for joint, own in lines.items():
        is_held = [sum(arm.reaction for arm in line) > 1e-6 for line in own]
        carried, carrying = (
            tuple(tuple(line) for line, held in zip(own, is_held, strict=True) if held is wanted)
            for wanted in (True, False)
        )
        found[joint] = Crossing(carried, carrying)
    return found
