"""The bars at the sides of doors and windows. E.060 14.10.3."""

from __future__ import annotations

from collections.abc import Iterator

from e030ops.building.bars import read_size
from e030ops.building.schema.sections import WallSection
from e030ops.designing.requirements import Requirement
from e030ops.designing.walls.storey import LegDemand
from e030ops.standards.e060 import walls

_LEAST_BAR = read_size("1/2")


def _free_jambs(leg: LegDemand) -> set[str]:
    """The ends of a leg that are at an opening and have no column."""
    shape = leg.wall.shape
    free = shape.webs[0][0] < 1e-6, shape.webs[-1][1] > shape.line.length - 1e-6
    return {side for side, *flags in zip(("start", "end"), free, leg.course.jambs, strict=True) if all(flags)}


def jamb_steel(leg: LegDemand) -> float:
    """The area at each side: none where columns end the wall. In a short pier of limited ductility, the 1 % of
    21.10.2.8 prevails, and one bar will do."""
    shape = leg.wall.shape
    if not _free_jambs(leg):
        return 0.0
    room = walls.UNTIED_RATIO * shape.thickness * shape.web_length / 2 + 1e-9
    if leg.limited_ductility and room < walls.OPENING_BARS:
        return _LEAST_BAR.area
    return walls.OPENING_BARS


def check_jambs(leg: LegDemand, spec: WallSection) -> Iterator[Requirement]:
    if least := jamb_steel(leg):
        ends = spec.ends
        placed = ends.bars.area if ends and ends.bars and (ends.at == "both" or _free_jambs(leg) == {ends.at}) else 0.0
        yield Requirement("opening_bars", "14.10.3", least, placed, "area")
