"""The forces of the analysis at the ends of each piece of a column."""

from __future__ import annotations

import dataclasses
import math
from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from e030ops.building.layout.members import Column, Wall
from e030ops.building.profiles import MasonryProfile
from e030ops.designing.actions import Actions, Terms
from e030ops.designing.columns.from_slabs import EndMoments, drawn_loads, with_slab_moments
from e030ops.opensees.mesh import column_axis
from e030ops.standards.e060.combinations import Effects


def column_effects(
    actions: Actions, columns: list[Column], of_slabs: Mapping[Column, EndMoments]
) -> dict[Column, Effects]:
    """(station, P Mx My Vx Vy) of the columns that are elements of their own."""
    model = actions.model
    pieces = [(column, element) for column in columns for element in model.elements_of.get(column, ())]
    if not pieces:
        return {}
    walls = {(wall.storey, post): wall for wall in model.layout.walls for post, _ in wall.shape.posts}

    def terms(index: int) -> Terms:
        column, element = pieces[index]
        found = [(element, _end_matrices(actions, column, element))]
        if wall := walls.get((column.storey, column.post)):
            found += _share_of_wall(actions, column, wall)
        return found

    effects, rows, found = actions.effects([column for column, _ in pieces], terms), defaultdict(list), {}
    for index, (column, _) in enumerate(pieces):
        rows[column].append(index)
    for column, indices in rows.items():
        own = effects[indices]
        assert own.patterns is not None
        quake = own.quake.reshape(2, -1, 5).copy()
        horizontal = Effects(own.dead.reshape(-1, 5), own.live.reshape(-1, 5), quake, own.patterns.reshape(2, -1, 5))
        if ends := of_slabs.get(column):
            horizontal = with_slab_moments(actions.check, column, horizontal, ends, _stations(actions, column))
        if (drawn := drawn_loads(actions.check).get(column)) is not None:
            dead, live = np.outer(drawn, np.eye(5)[0])
            horizontal = dataclasses.replace(horizontal, dead=horizontal.dead + dead, live=horizontal.live + live)
        horizontal.quake[..., 1:3] *= actions.left_to_magnify[:, column.storey - 1, None, None]
        found[column] = actions.with_vertical(horizontal, column.storey)
    return found


def _stations(actions: Actions, column: Column) -> np.ndarray:
    """The ends of its pieces, as shares of the way from its foot to the soffit."""
    pieces = [actions.model.elements[element] for element in actions.model.elements_of[column]]
    heights = np.ravel([(piece.start[2], piece.end[2]) for piece in pieces]) - pieces[0].start[2]
    return np.minimum(heights / min(column.clear_height, heights[-1]), 1.0)


def _end_matrices(actions: Actions, column: Column, element: int) -> np.ndarray:
    """For the foot of a piece of column, and for its top or the beams' soffit."""
    own = actions.model.elements[element]
    if column.post.foot:
        return np.array([_leaning_terms(column, x) for x in (0.0, min(own.length, column.clear_height))])
    soffit = actions.model.layout.joints[column.joints[0]].z + column.clear_height
    heights = 0.0, max(min(own.end[2], soffit) - own.start[2], 0.0)
    return np.array([actions.upright_terms(element, z, own.start[:2], column.post.angle) for z in heights])


def _leaning_terms(column: Column, distance: float) -> np.ndarray:
    """For a section at right angles to its axis, at a distance from its foot."""
    angle, matrix = column_axis(column) - column.post.angle, np.zeros((5, 12))
    y, z = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    matrix[0, 0], matrix[1:3, 4], matrix[1:3, 5], matrix[3:, 1], matrix[3:, 2] = 1.0, z, -y, y, z
    matrix[1:3] += distance * matrix[3:]
    return matrix


def at_ends(actions: Actions, column: Column, forces: np.ndarray) -> np.ndarray:
    """(foot and top, case, force), from the end forces (case, element, 12)."""
    pieces = actions.model.elements_of[column]
    return np.array([forces[:, pieces[end]] @ _end_matrices(actions, column, pieces[end])[end].T for end in (0, -1)])


def _share_of_wall(actions: Actions, column: Column, wall: Wall) -> Terms:
    """A boundary column's share of the wall's axial force. A concrete wall's own check covers its bending, while a
    column of masonry also takes its share of that."""
    shape, pieces = wall.shape, actions.model.elements_of[wall]
    area, centre, inertia = shape.in_plane
    transformed = column.profile.moments.area * column.profile.concrete.modulus / wall.profile.material.modulus
    if not isinstance(wall.profile, MasonryProfile):
        matrix = np.zeros((2, 5, 12))
        matrix[:, 0, 0] = transformed / area
        return [(pieces[0], matrix)]
    shares, found = transformed * np.array([1 / area, (shape.line.station(column.post.point) - centre) / inertia]), []
    for end, element in enumerate((pieces[0], pieces[-1])):
        own, matrix = actions.model.elements[element], np.zeros((2, 5, 12))
        matrix[end, 0] = shares @ actions.upright_terms(element, end * own.length, own.start[:2], shape.line.angle)[:2]
        found.append((element, matrix))
    return found


def end_ratios(gravity: np.ndarray, swaying: np.ndarray) -> tuple[float, float]:
    """The nearer to single curvature of gravity (end, axis) and of the sway (end, direction, force) that bends it."""
    found = []
    for axis in (0, 1):
        ends = swaying[..., 1 + axis]
        pairs = [ends[:, np.abs(ends).max(axis=0).argmax()], gravity[:, axis]]
        ratios = [min(pair, key=abs) / max(pair, key=abs) for pair in pairs if np.abs(pair).max() > 1e-6]
        found.append(float(max(ratios, default=1.0)))
    return found[0], found[1]
