"""Which columns of masonry walls are more than confinements."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Literal

import numpy as np

from e030ops.analysis.linear.shares import shear_shares
from e030ops.building.layout.members import Beam, Column
from e030ops.building.layout.structure import Layout, beams_at_joints
from e030ops.building.profiles import MasonryProfile
from e030ops.designing.actions import Actions
from e030ops.designing.beams.demands import is_cantilever

Role = Literal["frame", "bent", "plain"]
"""A column of a frame meets all of E.060; one that is only bent across its wall, its strength; a plain one, none."""
_LONGEST_LINTEL = 3.0
_FRAME_SHARE = 0.20
"""Of a storey's shear: what E.030 lets the frames take in a system of walls."""
_IN_PLANE_SINE = 0.1


def confining_roles(actions: Actions) -> dict[Column, Role]:
    layout = actions.model.layout
    columns, arriving = _of_masonry(layout), beams_at_joints(layout)
    roles = {c: _by_beams(actions, c, arriving[c.joints[0]] + arriving[c.joints[-1]]) for c in columns}
    return roles | dict.fromkeys(_relied_on(actions, [c for c in columns if roles[c] == "bent"]), "frame")


def _across(column: Column) -> np.ndarray | None:
    return None if column.across is None else np.array([math.cos(column.across), math.sin(column.across)])


def has_skew_beam_on_corner(layout: Layout) -> bool:
    """Where walls cross, a column has no forces of its own, and a beam in line with neither has no back span."""
    corners, arriving = [column for column in _of_masonry(layout) if column.across is None], beams_at_joints(layout)
    return any(not _is_in_line(column, beam) for column in corners for beam in arriving[column.joints[-1]])


def _of_masonry(layout: Layout) -> list[Column]:
    held = {
        (w.storey, post) for w in layout.walls if isinstance(w.profile, MasonryProfile) for post, _ in w.shape.posts
    }
    return [column for column in layout.columns if (column.storey, column.post) in held]


def _is_in_line(column: Column, beam: Beam) -> bool:
    return any(abs(math.sin(angle - beam.line.angle)) < _IN_PLANE_SINE for angle in column.wall_angles)


def _by_beams(actions: Actions, column: Column, beams: list[Beam]) -> Role:
    model, crossing = actions.model, False
    for beam in beams:
        if _is_in_line(column, beam):
            is_frame = actions.is_special(beam.line.direction) or _is_girder(model.layout, beam)
            if is_frame and not is_cantilever(model, beam):
                return "frame"
        elif not actions.is_masonry(beam.line.direction) or _is_girder(model.layout, beam):
            return "frame"
        else:
            crossing = True
    if (across := _across(column)) is None:
        return "plain"
    has_floor = model.layout.bodies[model.body_of[column.joints[-1]]].is_rigid
    if column.sill and not actions.is_masonry(across):
        return "frame"
    return "bent" if crossing or column.sill or not has_floor or not actions.is_masonry(across) else "plain"


def _is_girder(layout: Layout, beam: Beam) -> bool:
    """Neither a lintel nor a flat beam."""
    slab = max((slab.profile.spec.thickness for slab in layout.levels[beam.storey - 1].slabs), default=0.0)
    return beam.clear_length > _LONGEST_LINTEL and beam.profile.spec.depth > slab + 1e-6


def _relied_on(actions: Actions, columns: list[Column]) -> list[Column]:
    """Those that, with no beams, take a frame's share of a storey's shear along an axis that is not of masonry."""
    found: list[Column] = []
    for axis in (axis for axis in (0, 1) if columns and not actions.masonry[axis]):
        shares, by_storey = shear_shares(actions.model, axis), defaultdict(list)
        for column in columns:
            if (across := _across(column)) is not None and abs(across[axis]) > 0.5:
                by_storey[column.storey].append(column)
        found += [c for own in by_storey.values() if sum(shares[c] for c in own) > _FRAME_SHARE for c in own]
    return found
