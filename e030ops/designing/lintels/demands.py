"""What each lintel must resist: a beam's forces, and the rules of the wall that it is part of."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from e030ops.building.layout.members import Beam, Wall
from e030ops.building.profiles import WallProfile
from e030ops.designing.actions import Actions
from e030ops.designing.beams.demands import BeamDemand
from e030ops.designing.walls.openings import piers
from e030ops.standards.e060 import beams, walls


@dataclass(frozen=True, eq=False)
class LintelDemand:
    """`piers` are the legs in line with it."""

    forces: BeamDemand
    piers: Sequence[Wall]

    @property
    def beam(self) -> Beam:
        return self.forces.beam

    @property
    def aspect(self) -> float:
        return self.beam.clear_length / self.beam.profile.spec.depth

    @property
    def is_short(self) -> bool:
        return self.aspect < beams.COUPLING_SLENDERNESS - 1e-9

    @property
    def is_one_curtain(self) -> bool:
        """Too thin for hoops, or between limited-ductility walls that have none."""
        if self.beam.profile.spec.width < walls.CONFINED_THICKNESS - 1e-9:
            return True
        curtains = {pier.profile.spec.curtains for pier in self.piers if isinstance(pier.profile, WallProfile)}
        return self.forces.is_in_thin_walls and curtains == {1}


def lintel_demands(actions: Actions, demands: Sequence[BeamDemand]) -> dict[Beam, LintelDemand]:
    """For those of the beams that are lintels."""
    beside = piers(actions.model)
    return {each.beam: LintelDemand(each, beside[each.beam]) for each in demands if each.beam in beside}
