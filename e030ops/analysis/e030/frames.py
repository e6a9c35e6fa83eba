"""The walls and frames of each storey: the members that stand on one line."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from e030ops.analysis.e030.alignment import SKEW
from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.analysis.linear.shares import triangular_forces
from e030ops.building.layout.lines import Line, Point
from e030ops.building.layout.members import Beam, Column, Member, Wall

_SAME_FRAME = 0.30
_ALONG_AXIS = 0.85
"""The cosine of about 30 degrees, within which a beam belongs to a frame."""
_ALIKE = 2
"""Lines within about this many degrees have one direction."""


@dataclass(frozen=True)
class FrameLine:
    """The columns, walls, infill and beams of one storey on one line, at `angle` to X in radians. `place` is its
    distance from the origin, and `share` its part of the storey's shear in its own direction."""

    storey: int
    place: float
    share: float
    members: tuple[Member, ...]
    angle: float

    @property
    def is_on_axis(self) -> bool:
        return abs(math.sin(2 * self.angle)) < 1e-9


def shear_rows(model: LinearModel, lines: list[FrameLine]) -> np.ndarray:
    """(own or the storey's, line, freedom): the shear along each line, per unit load."""
    rows = np.zeros((2, len(lines), len(model.flexibility)))
    for k, line in enumerate(lines):
        along = np.array([math.cos(line.angle), math.sin(line.angle)])
        rows[0, k] = along @ sum((model.member_shear.get(m, 0.0) for m in line.members), np.zeros_like(rows[:, k]))
        rows[1, k] = along @ model.carried_shear[:, line.storey - 1]
    return rows


@remembered
def frame_lines(model: LinearModel, axis: int) -> list[FrameLine]:
    """Those along an axis, and the skew ones within 60° of it. Shares are under forces as weight times height."""
    along = [m for m in model.layout.members if not isinstance(m, Beam) or abs(m.line.direction[axis]) > _ALONG_AXIS]
    lines = list(_on_lines(along, axis * math.pi / 2))
    for angle, own in _skew_members(model).items():
        if abs(math.cos(angle - axis * math.pi / 2)) >= SKEW:
            found = _on_lines([*own, *model.layout.columns], angle)
            lines += [line for line in found if not all(isinstance(member, Column) for member in line.members)]
    forces = triangular_forces(model) @ model.level_motion
    shares = []
    for line, own_rows, whole in zip(lines, *shear_rows(model, lines), strict=True):
        loads = (math.cos(line.angle), math.sin(line.angle)) @ forces
        shares.append(float(own_rows @ loads / max(whole @ loads, 1e-12)))
    return [FrameLine(f.storey, f.place, share, f.members, f.angle) for f, share in zip(lines, shares, strict=True)]


def _axis(member: Member) -> Line | None:
    return None if isinstance(member, Column) else member.shape.line if isinstance(member, Wall) else member.line


def _middle(member: Member) -> Point:
    if isinstance(member, Column | Wall):
        return member.post.point if isinstance(member, Column) else member.shape.centre
    return member.line.point(member.line.length / 2)


@remembered
def _skew_members(model: LinearModel) -> dict[float, list[Member]]:
    """By their angle to X, from 0 to π."""
    found: dict[float, list[Member]] = {}
    for member in model.layout.members:
        if (line := _axis(member)) and min(map(abs, line.direction)) > math.sin(math.radians(_ALIKE)):
            angle = line.angle % math.pi
            found.setdefault(next((a for a in found if abs(a - angle) < math.radians(_ALIKE)), angle), []).append(
                member
            )
    return found


def _on_lines(members: list[Member], angle: float) -> Iterator[FrameLine]:
    # Either normal serves. This one makes the place of a line along X or Y its coordinate.
    x, y = (1, 0) if angle == math.pi / 2 else (-math.sin(angle), math.cos(angle))
    places = {member: x * _middle(member)[0] + y * _middle(member)[1] for member in members}
    ordered = sorted(members, key=lambda member: (member.storey, places[member]))
    group: list[Member] = []
    for member, following in itertools.zip_longest(ordered, ordered[1:]):
        group.append(member)
        if following is None or following.storey != member.storey or places[following] - places[group[0]] > _SAME_FRAME:
            yield FrameLine(member.storey, places[group[0]], 0.0, tuple(group), angle)
            group = []
