"""The structural systems that a building has along an axis."""

from __future__ import annotations

import numpy as np

from e030ops.analysis.e030 import alignment
from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.analysis.linear.shares import above_ground, ground_storey, main_levels, wall_shares
from e030ops.building.layout.members import Wall
from e030ops.building.layout.structure import Level
from e030ops.building.profiles import MasonryProfile
from e030ops.standards.e030 import Edition

_THIN_WALL = 0.15
SYSTEM_SHARE = 0.20
_ONE_LINE = 0.30
"""In m: columns this near to a line across an axis make no frame along it."""
_SLENDER_SHAFT, _WIDE_HEAD = 2.0, 1.5
"""A shaft of walls is a pendulum's once it is this many times taller, and its head wider, than the shaft is wide."""


def storey_systems(model: LinearModel, edition: Edition, axis: int) -> dict[str, int]:
    """Each system, with the lowest storey that has it.

    Walls hand their shear to the frames towards the top, which makes no new system. So a storey above the first adds
    one only if its R0 is lower, or if it has no wall along the axis.
    """
    shares, ground = wall_shares(model, axis), ground_storey(model.layout)
    base = edition.basic_reductions[edition.system(sum(shares[ground].values()))]
    found: dict[str, int] = {}
    for number in [level.number for level in main_levels(model)] or [ground + 1]:
        own = shares[number - 1]
        masonry = sum(share for wall, share in own.items() if isinstance(wall.profile, MasonryProfile))
        thin = sum(share for wall, share in own.items() if has_limited_ductility(wall))
        systems = ["masonry"] if masonry > SYSTEM_SHARE else []
        if thin > SYSTEM_SHARE or not systems and masonry + thin > SYSTEM_SHARE:
            systems.append("limited_ductility_walls")
        if not systems:
            concrete = edition.system(sum(own.values()))
            has_walls = any(abs(wall.shape.line.direction[axis]) > alignment.SKEW for wall in own)
            if number == ground + 1 or edition.basic_reductions[concrete] < base or not has_walls:
                systems.append(concrete)
        for system in systems:
            found.setdefault(system, number)
    return found


def has_limited_ductility(wall: Wall) -> bool:
    """Too thin for a ductile wall, or with one curtain and no confined ends. E.030-2026 Table 8."""
    if isinstance(wall.profile, MasonryProfile):
        return False
    spec = wall.profile.spec
    is_confined = bool(wall.shape.posts or spec.ends and (spec.ends.ties or not spec.ends.bars))
    return spec.thickness < _THIN_WALL - 1e-6 or spec.curtains == 1 and not is_confined


@remembered
def is_pendulum(model: LinearModel, axis: int) -> bool:
    """Whether most of the weight stands on one column, one row of them across the axis, or one slender shaft."""
    levels = above_ground(model.layout)
    carried = np.cumsum([level.weight for level in levels][::-1])[::-1]
    heaviest = max(levels, key=lambda level: level.weight)
    for level in (level for level, weight in zip(levels, carried, strict=True) if weight > carried[0] / 2):
        members, width = alignment.uprights(model, level.number), np.ptp(alignment.extent(model, level.number)[:, axis])
        walls = [member for member in members if isinstance(member, Wall)]
        if not walls and width < _ONE_LINE:
            return True
        is_shaft = len({wall.group for wall in walls}) == 1 and all(
            isinstance(member, Wall) or member.wall_angles for member in members
        )
        if is_shaft and heaviest.weight > carried[0] / 2 and _is_head(model, heaviest, axis, width):
            return True
    return False


def _is_head(model: LinearModel, level: Level, axis: int, shaft: float) -> bool:
    is_high = level.elevation - model.layout.ground > _SLENDER_SHAFT * shaft
    return is_high and not level.deck.is_empty and level.size[axis] > _WIDE_HEAD * shaft
