"""What each column must resist, and the beams that meet at its ends."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops.analysis.linear.model import LinearModel
from e030ops.building.layout.lines import PARALLEL, TOLERANCE
from e030ops.building.layout.members import Beam, Column, Layout, Wall, beams_at_joints
from e030ops.building.profiles import BeamProfile, MasonryProfile
from e030ops.designing.actions import Actions, Terms
from e030ops.designing.beams.demands import is_cantilever
from e030ops.designing.beams.faces import faces
from e030ops.designing.columns.heights import FRAMES_IN, Heights, axis_of, column_heights, direction, turns_freely
from e030ops.designing.columns.roles import confining_roles
from e030ops.opensees.mesh import column_axis
from e030ops.sections.flanges import slab_steel
from e030ops.standards.e060.combinations import Effects

_COVERS_A_FACE = 0.75
_ALONG_A_WALL = 0.7
"""The cosine to a column's axis from which a wall takes that axis."""


@dataclass(frozen=True)
class Framing:
    """The beams at a joint along one of a column's axes. `strength` is their ΣMn and `bar_force` their ΣAs fy, each
    for the worse sway. `width` is the joint's effective width, and `faces` how many of two they confine."""

    strength: float = 0.0
    bar_force: float = 0.0
    width: float = 0.0
    faces: int = 0


@dataclass(frozen=True, eq=False)
class ColumnDemand:
    """Everything is in the section's axes, along b and along h. `forces` (P, Mx, My) and `shear` are at the two ends
    of each piece of the column, bottom up; the earthquake's moments include the sway magnifier.

    `axes` are those along which it acts as a column: a wall takes the others. `end_ratios` are M1 / M2, and `foot`
    and `top` the beams fixed to its ends, None on a fixed support; `between` has those of each joint part-way up.
    `pinned` marks the axes along which its support takes no moment. `stability` is its storey's Q under gravity.

    A column of a masonry wall has a demand only if it bends as a column, and `is_frame` only as part of a frame.
    `yields_first` marks the axes of E.070 Art. 25.1a, and `is_under_wall` a wall that stops on it. `held` is an
    axis across a plane frame, along which its slenderness is not judged.
    """

    column: Column
    forces: Effects | None
    shear: Effects | None
    axes: tuple[int, ...]
    special: tuple[bool, bool]
    sway: float
    end_ratios: tuple[float, float]
    all_heights: Mapping[Column, Heights]
    foot: tuple[Framing, Framing] | None
    top: tuple[Framing, Framing]
    below: Column | None
    above: Column | None
    least_fc: float
    floor_fc: float
    stability: float
    yields_first: tuple[bool, bool]
    is_under_wall: bool
    is_frame: bool
    confines_masonry: bool
    held: tuple[int, ...] = ()
    between: tuple[tuple[Framing, Framing], ...] = ()
    pinned: tuple[bool, bool] = (False, False)

    @property
    def heights(self) -> Heights:
        return self.all_heights[self.column]

    @property
    def free_height(self) -> float:
        return min(self.heights.free)

    def length_of(self, column: Column, axis: int) -> float:
        """Between the joints that brace it or a neighbour, along one of this column's axes."""
        return column.height + self.all_heights[column].beyond[axis_of(column, self.column, axis)]

    @property
    def is_short(self) -> bool:
        return len(self.column.joints) > 2 or self.heights.is_held_unseen

    @cached_property
    def is_special(self) -> bool:
        """Whether it follows 21.6. Masonry has no check of its own that could stand for it along the wall."""
        framed = [axis for axis in (0, 1) if axis in self.axes or self.confines_masonry and self.top[axis].strength]
        return any(self.special[axis] for axis in framed)


def column_demands(actions: Actions, beam_profiles: Mapping[Beam, BeamProfile]) -> list[ColumnDemand]:
    model, layout = actions.model, actions.model.layout
    roles = confining_roles(actions)
    columns = [column for column in layout.columns if roles.get(column) != "plain" and not column.profile.spec.general]
    effects, arriving = _effects(actions, columns), beams_at_joints(layout)
    ending, starting = ({column.joints[end]: column for column in columns} for end in (-1, 0))
    swaying = np.array([model.unit_forces @ lateral.static_loads() for lateral in actions.check.laterals])

    def framing(column: Column, joint: int) -> tuple[Framing, Framing]:
        fixed = (beam for beam in _fixed_at(joint, arriving) if beam in beam_profiles)
        beams = {beam: beam_profiles[beam] for beam in fixed if beam_profiles[beam].is_reinforced}
        return _framing(model, column, 0, joint, beams), _framing(model, column, 1, joint, beams)

    demands, heights = [], column_heights(model)
    for column in columns:
        own, (along_b, along_h) = effects.get(column), (direction(column, axis) for axis in (0, 1))
        ratios = _end_ratios(own.dead[[0, -1], 1:3], _at_ends(actions, column, swaying)) if own else (-1.0, -1.0)
        pinned = turns_freely(layout, column, 0), turns_freely(layout, column, 1)
        is_loose = column.joints[-1] not in starting and not _fixed_at(column.joints[-1], arriving)
        # Its end moments say nothing of its curvature where it has none, or is loaded between its braces. 10.12.3.1.
        b, h = (
            1.0
            if pinned[axis] and is_loose or heights[column].beyond[axis] or _has_low_beams(column, arriving)
            else ratio
            for axis, ratio in enumerate(ratios)
        )
        demands.append(
            ColumnDemand(
                column,
                own[:, :3] if own else None,
                own[:, 3:] if own else None,
                tuple(axis for axis in (0, 1) if _acts_as_column(column, axis)),
                (actions.is_special(along_b), actions.is_special(along_h)),
                float(actions.sway_magnifiers[:, column.storey - 1].max()),
                (b, h),
                heights,
                None if layout.is_founded(column) and not all(pinned) else framing(column, column.joints[0]),
                framing(column, column.joints[-1]),
                ending.get(column.joints[0]),
                starting.get(column.joints[-1]),
                actions.least_fc,
                _floor_fc(layout, column, arriving[column.joints[-1]]),
                float(actions.gravity_stability[column.storey - 1]),
                (actions.must_yield_in_bending(along_b), actions.must_yield_in_bending(along_h)),
                _is_under_wall(layout, column),
                roles.get(column, "frame") == "frame",
                column in roles,
                _across_plane(actions, column),
                tuple(framing(column, joint) for joint in column.joints[1:-1]),
                pinned,
            )
        )
    return demands


def _fixed_at(joint: int, arriving: Mapping[int, list[Beam]]) -> list[Beam]:
    return [beam for beam in arriving[joint] if not beam.traits.releases[beam.joints[-1] == joint]]


def _has_low_beams(column: Column, arriving: Mapping[int, list[Beam]]) -> bool:
    return any(arriving[joint] for joint in column.joints[1:-1])


def _across_plane(actions: Actions, column: Column) -> tuple[int, ...]:
    free = list(actions.check.axes)
    return tuple(axis for axis in (0, 1) if np.linalg.norm(direction(column, axis)[free]) < FRAMES_IN)


def _floor_fc(layout: Layout, column: Column, beams: list[Beam]) -> float:
    """The weakest concrete at its top."""
    fc, footprint = column.profile.concrete.fc, column.post.footprint
    weaker = (slab for slab in layout.levels[column.storey - 1].slabs if slab.profile.concrete.fc < fc)
    slabs = [slab.profile.concrete.fc for slab in weaker if slab.shape.dwithin(footprint, TOLERANCE)]
    return min([fc, *slabs, *(beam.profile.concrete.fc for beam in beams)])


def _is_under_wall(layout: Layout, column: Column) -> bool:
    """Of the storey above, with none in its plane to continue it. The walls of a rooftop room do not count."""
    if not column.carries_wall or layout.levels[column.storey].storey.rooftop:
        return False
    above = [wall.shape.line for wall in layout.walls if wall.storey == column.storey + 1]
    return any(
        all(abs(math.sin(line.angle - angle)) >= PARALLEL for angle in column.wall_angles)
        for line in above
        if column.post.footprint.dwithin(line.shape, TOLERANCE)
    )


def _effects(actions: Actions, columns: list[Column]) -> dict[Column, Effects]:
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
        quake = own.quake.reshape(2, -1, 5).copy()
        quake[..., 1:3] *= actions.left_to_magnify[:, column.storey - 1, None, None]
        assert own.patterns is not None
        horizontal = Effects(own.dead.reshape(-1, 5), own.live.reshape(-1, 5), quake, own.patterns.reshape(2, -1, 5))
        found[column] = actions.with_vertical(horizontal, column.storey)
    return found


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


def _at_ends(actions: Actions, column: Column, forces: np.ndarray) -> np.ndarray:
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


def _end_ratios(gravity: np.ndarray, swaying: np.ndarray) -> tuple[float, float]:
    """The nearer to single curvature of gravity (end, axis) and of the sway (end, direction, force) that bends it."""
    found = []
    for axis in (0, 1):
        ends = swaying[..., 1 + axis]
        pairs = [ends[:, np.abs(ends).max(axis=0).argmax()], gravity[:, axis]]
        ratios = [min(pair, key=abs) / max(pair, key=abs) for pair in pairs if np.abs(pair).max() > 1e-6]
        found.append(float(max(ratios, default=1.0)))
    return found[0], found[1]


def _acts_as_column(column: Column, axis: int) -> bool:
    return all(
        abs(direction(column, axis) @ (math.cos(angle), math.sin(angle))) < _ALONG_A_WALL
        for angle in column.wall_angles
    )


def _framing(model: LinearModel, column: Column, axis: int, joint: int, beams: Mapping[Beam, BeamProfile]) -> Framing:
    along, size = direction(column, axis), np.ptp(np.reshape(column.profile.outline.bounds, (2, 2)), axis=0)
    sways, widths, confined = np.zeros((2, 2)), [], set()
    for beam, profile in beams.items():
        starts_here = beam.joints[0] == joint
        cosine = float(along @ beam.line.direction) * (1 if starts_here else -1)
        if abs(cosine) < FRAMES_IN:
            continue
        top, bottom = faces(profile)["start" if starts_here else "end"]
        flange = 1 + slab_steel(model.layout, beam) / top.bars.area
        side = int(cosine > 0)
        sways[side] += abs(cosine) * flange * top.strength, abs(cosine) * top.bars.area * profile.steel.fy
        if not is_cantilever(model, beam):
            sways[1 - side] += abs(cosine) * bottom.strength, abs(cosine) * bottom.bars.area * profile.steel.fy
        to_edge = size[1 - axis] / 2 - abs(
            beam.line.offset((column.post.seated if joint == column.joints[0] else column.post).point)
        )
        widths.append(min(size[1 - axis], profile.spec.width + size[axis], max(2 * to_edge, profile.spec.width / 2)))
        if profile.spec.width >= _COVERS_A_FACE * size[1 - axis] - 1e-9:
            confined.add(side)
    strength, bar_force = sways.max(axis=0).tolist()
    return Framing(strength, bar_force, float(min(widths, default=0.0)), len(confined))
