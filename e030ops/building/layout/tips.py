"""Which spans of a beam with a `tip` are cantilevers, and so taper."""

from __future__ import annotations

import dataclasses

from e030ops.building.layout.members import Beam


def with_tips(beams: list[Beam]) -> list[Beam]:
    """Those of one storey."""
    return [dataclasses.replace(beam, tip_side=_free_side(beam, beams)) if beam.traits.tip else beam for beam in beams]


def _free_side(beam: Beam, beams: list[Beam]) -> int | None:
    """An end on no column or wall is not free if a beam goes on from it, as at a ridge, or a girder holds it."""
    free = [side for side in (0, 1) if beam.supports[side].kind == "none"]
    if len(free) != 1 or beam.profile.spec.general:
        return None
    for other in (other for other in beams if other is not beam and beam.joints[-free[0]] in other.joints):
        if beam.line.is_parallel(other.line) or all(support.kind != "none" for support in other.supports):
            return None
    return free[0]
