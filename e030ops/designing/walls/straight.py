"""A straight wall with its own flanges (E.060 21.9.6.3), and the forces that the analysis puts on just that much."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from e030ops.analysis.linear.model import LinearModel
from e030ops.building import outlines
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.members import Column, Wall
from e030ops.building.layout.plans import Post
from e030ops.building.layout.structure import Layout
from e030ops.building.layout.wall_shape import WallShape
from e030ops.designing.actions import Actions, Terms
from e030ops.designing.walls.continuity import Course, footprint
from e030ops.standards.e060.combinations import Effects

_BEYOND = 5.0
"""How far past a wall's ends a flange or a column may reach."""


@dataclass(frozen=True, eq=False)
class Outline:
    """`shape` is the concrete of the `legs` and of as much of the `flanges` as lies in `band`. `span` has the stations
    of its ends on `line`."""

    legs: Sequence[Wall]
    flanges: Sequence[Wall]
    line: Line
    span: tuple[float, float]
    band: shapely.Polygon

    @cached_property
    def shape(self) -> shapely.Geometry:
        return footprint(self.legs).union(footprint(self.flanges).intersection(self.band))

    @cached_property
    def moments(self) -> outlines.Moments:
        return outlines.moments(self.shape)

    @cached_property
    def stresses(self) -> np.ndarray:
        """The matrix from (P, M) to the elastic compression at its start and at its end."""
        levers = np.array(self.span) - self.line.station(self.moments.centroid)
        return np.column_stack([np.full(2, 1 / self.moments.area), levers / self.moments.along(self.line.angle)])


@dataclass(frozen=True, eq=False)
class Straight:
    """`forces` are, at its lower and its upper critical section: P, the moment about its centroid, the shear, and the
    elastic compression at its start and at its end. `loads` are the largest Pu at the lower one while its start is
    the compressed end, and while its end is, under the earthquake along X and along Y."""

    outline: Outline
    forces: Effects
    loads: np.ndarray


def outline(leg: Wall, group: Sequence[Wall], courses: Mapping[Wall, Course], reach: float) -> Outline:
    """A flange counts as far as `reach` from the axis, or halfway to the next web on it."""
    run, line = courses[leg].run, leg.shape.line
    body, others = footprint(run), [other for other in group if other not in run]
    webs = [other for other in others if other.shape.line.is_parallel(line)]
    touching = (other for other in others if other not in webs and body.dwithin(other.shape.footprint, TOLERANCE))
    flanges = list(dict.fromkeys(piece for other in touching for piece in courses[other].run))
    across = footprint(flanges)
    offsets = [line.offset(web.shape.line.start) / 2 for web in webs if across.dwithin(web.shape.footprint, TOLERANCE)]
    right = max([-reach, *(offset for offset in offsets if offset < -TOLERANCE)])
    left = min([reach, *(offset for offset in offsets if offset > TOLERANCE)])
    (start, end), (dx, dy) = courses[leg].span, line.direction
    near, far = np.array(line.point(start - _BEYOND)), np.array(line.point(end + _BEYOND))
    corners = [
        point + side * np.array([-dy, dx]) for point, side in ((near, right), (far, right), (far, left), (near, left))
    ]
    return Outline(run, flanges, line, (start, end), shapely.Polygon(corners))


def straight_walls(actions: Actions, found: Sequence[Outline]) -> list[Straight]:
    standing = {(column.storey, column.post): column for column in actions.model.layout.columns}
    effects = actions.effects([each.legs[0] for each in found], lambda k: _terms(actions, found[k], standing))
    return [_straight(actions, each, effects[index]) for index, each in enumerate(found)]


def critical_level(layout: Layout, member: Wall | Column, end: int) -> float:
    """The elevation of a member's lower or upper critical section: for a pier, at its sill or under its lintel."""
    foot, top = (layout.joints[member.joints[k]].z for k in (0, -1))
    return foot + member.faces[end] if isinstance(member, Wall) and member.shape.openings else (foot, top)[end]


def element_at(model: LinearModel, member: Wall | Column, level: float) -> int:
    elements = model.elements_of[member]
    return next((each for each in elements if model.elements[each].end[2] > level + 1e-6), elements[-1])


def _terms(actions: Actions, own: Outline, standing: Mapping[tuple[int, Post], Column]) -> Terms:
    centroid, line, found = np.array(own.moments.centroid), own.line, []
    posts = dict.fromkeys(post for leg in (*own.legs, *own.flanges) for post, _ in leg.shape.posts)
    columns = (standing[own.legs[0].storey, post] for post in posts if shapely.intersects_xy(own.shape, *post.point))
    members: list[Wall | Column] = [*own.legs, *own.flanges, *(c for c in columns if c in actions.model.elements_of)]
    for end, outermost in enumerate((min, max)):
        level = outermost(critical_level(actions.model.layout, leg, end) for leg in own.legs)
        for member in members:
            element, matrix = element_at(actions.model, member, level), np.zeros((2, 5, 12))
            height = level - actions.model.elements[element].start[2]
            if isinstance(member, Wall) and member in own.flanges:
                shape = member.shape
                forces = actions.upright_terms(element, height, np.array(shape.centre), shape.line.angle)
                matrix[end, :2] = _within(shape, own) @ forces[:2]
            else:
                matrix[end, :3] = actions.upright_terms(element, height, centroid, line.angle)[[0, 1, 3]]
            matrix[end, 3:] = own.stresses @ matrix[end, :2]
            found.append((element, matrix))
    return found


def _within(flange: WallShape, own: Outline) -> np.ndarray:
    """The matrix from a flange's (P, M) to the (P, M) of the wall, by the linear stresses on the part that counts."""
    (area, centre, inertia), found = flange.in_plane, np.zeros((2, 2))
    low, high = flange.line.chord(own.band) or (0.0, 0.0)
    clipped = [(max(a, low), min(b, high)) for a, b in flange.webs]
    parts = [(flange.thickness * (b - a), (a + b) / 2) for a, b in clipped if b > a]
    for post, share in flange.posts:
        if low <= (station := flange.line.station(post.point)) <= high:
            modular = post.profile.concrete.modulus / flange.profile.material.modulus
            parts.append((share * modular * post.profile.moments.area, station))
    for part, station in parts:
        lever = own.line.station(flange.line.point(station)) - own.line.station(own.moments.centroid)
        found += part * np.outer((1.0, lever), (1 / area, (station - centre) / inertia))
    return found


def _straight(actions: Actions, own: Outline, level: Effects) -> Straight:
    """A spectrum gives no signs, but the stress at an end is a response too, and bounds the axial force that can act
    with the whole moment. A push counts in full, as does an unrelated force; a pull, only as far as it is certain."""
    forces = actions.with_vertical(level, own.legs[0].storey)
    P, M, stress = level.quake[:, 0, 0], level.quake[:, 0, 1], level.quake[:, 0, 3:].T
    with_moment = (stress - np.abs(own.stresses[:, 1:]) * M) * own.moments.area
    concurrent = np.clip(P + 2 * with_moment, -P, P)
    without = dataclasses.replace(forces, quake=forces.quake - level.quake).highest[:, 0, 0]
    return Straight(own, forces, np.maximum(without[1:3], without[3:5]) + concurrent)
