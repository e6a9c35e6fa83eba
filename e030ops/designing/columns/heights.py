"""How far a column is free along each of its axes: less than its storey beside what holds it, or more than one."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from e030ops.analysis.e030.short_columns import free_heights
from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.members import Beam, Column
from e030ops.building.layout.structure import Layout
from e030ops.designing.beams.forces import is_cantilever

FRAMES_IN = 0.3
"""The cosine to a column's axis from which a beam loads and holds it."""
_TOUCHING, _LEAST_FREE = 0.05, 0.1


@dataclass(frozen=True)
class Heights:
    """Pairs are along b and along h. `free` is its shortest stretch between hinges. `beyond` is what it runs on in
    other storeys before anything braces it, and `unbraced` the clear length of it all.

    `is_held_unseen` where a sill or a landing holds it that the analysis knows nothing of, and `is_infilled` where
    an infill or a sill does.
    """

    free: tuple[float, float]
    beyond: tuple[float, float]
    unbraced: tuple[float, float]
    is_held_unseen: bool
    is_infilled: bool


def direction(column: Column, axis: int) -> np.ndarray:
    angle = column.post.angle + axis * math.pi / 2
    return np.array([math.cos(angle), math.sin(angle)])


def axis_of(column: Column, other: Column, axis: int) -> int:
    """The column's axis that is nearest to that of another."""
    return (axis + round((other.post.angle - column.post.angle) / (math.pi / 2))) % 2


def turns_freely(layout: Layout, column: Column, axis: int) -> bool:
    """Whether its support takes no moment from sway along an axis."""
    if not column.is_pinned or (stiffness := layout.support_of(column.joints[0])) is None:
        return False
    shares = np.abs(direction(column, axis))[::-1]
    return all(about == 0 for about, share in zip(stiffness[3:5], shares, strict=True) if share > 1e-6)


@remembered
def column_heights(model: LinearModel) -> dict[Column, Heights]:
    layout, touching = model.layout, defaultdict(list)
    for beam in layout.beams:
        for joint in beam.joints:
            touching[joint].append(beam)
    held = {joint for body in layout.bodies if body.is_rigid for joint in body.joints} | set(layout.restraints)
    held |= {joint for link in layout.links if link.wall for joint in link.joints}
    held |= {joint for column in layout.columns if column.wall_angles for joint in column.joints}
    neighbours = [{column.joints[end]: column for column in layout.columns} for end in (-1, 0)]

    def is_braced(column: Column, end: int, axis: int) -> bool:
        joint = column.joints[end]
        return joint in held or any(not is_cantilever(model, b) for b in _along(column, axis, touching[joint]))

    def stack(column: Column, axis: int) -> list[Column]:
        """Bottom up."""
        found = [column]
        for end, onward in zip((0, -1), neighbours, strict=True):
            while (other := onward.get(found[end].joints[end])) and not is_braced(
                found[end], end, axis_of(found[end], column, axis)
            ):
                found.insert(len(found) if end else 0, other)
        return found

    return {c: _heights(layout, c, touching, [stack(c, axis) for axis in (0, 1)]) for c in layout.columns}


def _along(column: Column, axis: int, beams: list[Beam]) -> list[Beam]:
    return [beam for beam in beams if abs(direction(column, axis) @ beam.line.direction) >= FRAMES_IN]


def _heights(layout: Layout, column: Column, touching: dict[int, list[Beam]], stacks: list[list[Column]]) -> Heights:
    foot = layout.joints[column.joints[0]].z
    stops = [(layout.joints[joint].z - foot, touching[joint]) for joint in column.joints[1:-1]]
    # An infill holds it all the way up from the floor, and a beam only over its own depth.
    sill = max([column.sill, *(height for height, beams in stops if not beams)])
    free = []
    for axis in (0, 1):
        beams = [(z - beam.profile.spec.depth, z) for z, own in stops for beam in _along(column, axis, own)]
        free.append(_shortest([(0.0, sill), *beams, (column.clear_height, column.height)]))
    # These know of landings too, and of beams on a wall's column.
    parts = free_heights(layout, column)
    has_landing = len(parts) > 1 and min(parts) < min(free) - _TOUCHING
    b, h = [max(min(parts), _LEAST_FREE)] * 2 if has_landing else free
    along_b, along_h = (sum(each.height for each in own if each is not column) for own in stacks)
    unbraced = column.height + along_b - stacks[0][-1].beam_depth, column.height + along_h - stacks[1][-1].beam_depth
    return Heights((b, h), (along_b, along_h), unbraced, has_landing or column.sill > 0, sill > 0)


def _shortest(held: list[tuple[float, float]]) -> float:
    """Of the stretches between those that are held."""
    free, reached = [], 0.0
    for bottom, top in sorted(held):
        free += [bottom - reached] if bottom - reached > _TOUCHING else []
        reached = max(reached, top)
    return max(min(free, default=0.0), _LEAST_FREE)
