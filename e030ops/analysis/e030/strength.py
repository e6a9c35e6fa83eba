"""The shear strength of each storey, from its members' bars."""

from __future__ import annotations

import bisect
import math

import numpy as np

from e030ops.analysis.e030 import masonry_rules
from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.members import Beam, Column, Infill, Wall
from e030ops.building.profiles import ColumnProfile, WallProfile
from e030ops.sections.curvature import Crushed, moment_curvature
from e030ops.sections.members import column_section
from e030ops.sections.webs import column_web
from e030ops.standards.e060 import shear

_AXIAL_RATIOS = 0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0


@remembered
def storey_strengths(model: LinearModel) -> np.ndarray | None:
    """(axis, storey) in kN, or None while a column or wall has no bars."""
    layout = model.layout
    if any(not c.profile.is_reinforced or c.profile.spec.general for c in layout.columns):
        return None
    if any(not wall.profile.is_reinforced for wall in layout.walls):
        return None
    strengths = np.zeros((2, len(layout.levels)))
    for member in layout.members:
        if isinstance(member, Column):
            strengths[:, member.storey - 1] += _column(model, member)
        elif not isinstance(member, Beam):
            line = member.line if isinstance(member, Infill) else member.shape.line
            strengths[:, member.storey - 1] += _in_plane(model, member) * np.square(line.direction)
    return strengths


def _in_plane(model: LinearModel, member: Wall | Infill) -> float:
    profile = member.profile
    if isinstance(member, Infill) and not member.diagonals:
        return 0.0
    if not isinstance(profile, WallProfile):
        return masonry_rules.lateral_strength(model, member)
    assert isinstance(member, Wall) and profile.spec.horizontal
    bars, shape = profile.spec.horizontal, member.shape
    ratio = profile.spec.curtains * bars.size.area / (bars.rest * shape.thickness)
    aspect = model.layout.roof.elevation / shape.length
    return shear.wall_strength(profile.concrete.fc, shape.thickness * shape.length, aspect, ratio, profile.steel.fy)


def _column(model: LinearModel, column: Column) -> np.ndarray:
    """Along X and Y: the lesser of its shear strength and the shear that hinges each end that is not pinned."""
    profile, ties = column.profile, column.profile.spec.ties
    assert ties is not None
    if column.wall_angles and column.across is None:
        return np.zeros(2)
    stress = _gravity_stress(model, column)
    foot = model.layout.joints[column.joints[-2]].z - model.layout.joints[column.joints[0]].z
    free_height, fc = max(column.clear_height - max(foot, column.sill), 0.1), profile.concrete.fc
    own, hinges = [], 1 if column.is_pinned else 2
    for axis in (0, 1):
        web = column_web(profile, axis)
        in_shear = shear.concrete_strength(fc, web.width, web.depth, stress) + shear.steel_strength(
            fc, web.width, web.depth, web.legs * ties.size.area, profile.tie_steel.fy, ties.rest
        )
        above = bisect.bisect_left(_AXIAL_RATIOS, stress / fc, 1, len(_AXIAL_RATIOS) - 1)
        ratios = _AXIAL_RATIOS[above - 1 : above + 1]
        moment = np.interp(stress / fc, ratios, [_moment(model, profile, axis, ratio) for ratio in ratios])
        own.append(min(in_shear, hinges * float(moment) / free_height))

    def along(angle: float) -> float:
        return math.cos(angle - column.post.angle) ** 2 * own[0] + math.sin(angle - column.post.angle) ** 2 * own[1]

    if column.wall_angles and column.across is not None:
        return along(column.across) * np.square([math.cos(column.across), math.sin(column.across)])
    return np.array([along(0.0), along(math.pi / 2)])


def _gravity_stress(model: LinearModel, column: Column) -> float:
    if not column.wall_angles:
        return model.compression[column] / column.profile.moments.area
    wall = next(w for w in model.layout.walls if w.storey == column.storey and column.post in dict(w.shape.posts))
    return (
        model.compression[wall]
        / wall.shape.in_plane[0]
        * column.profile.concrete.modulus
        / wall.profile.material.modulus
    )


@remembered
def _moment(model: LinearModel, profile: ColumnProfile, axis: int, axial_ratio: float) -> float:
    section = column_section(profile).moved(-axis * math.pi / 2)
    try:
        return moment_curvature(section, axial_ratio * profile.concrete.fc * profile.moments.area).nominal_moment
    except Crushed:
        return 0.0
