"""What each column must resist, and the beams that meet at its ends."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops.analysis.linear.model import LinearModel
from e030ops.building.layout.lines import PARALLEL, TOLERANCE
from e030ops.building.layout.members import Beam, Column
from e030ops.building.layout.structure import Layout, beams_at_joints
from e030ops.building.profiles import BeamProfile
from e030ops.designing.actions import Actions
from e030ops.designing.beams.demands import is_cantilever
from e030ops.designing.beams.faces import faces
from e030ops.designing.columns.forces import at_ends, column_effects, end_ratios
from e030ops.designing.columns.from_slabs import TOP, slab_moments
from e030ops.designing.columns.heights import FRAMES_IN, Heights, axis_of, column_heights, direction, turns_freely
from e030ops.designing.columns.roles import confining_roles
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
    axis across a plane frame, along which its slenderness is not judged. One that `bears_slab` takes a plate's
    moment at its top.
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
    bears_slab: bool = False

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
    of_slabs = slab_moments(actions.check)
    effects, arriving = column_effects(actions, columns, of_slabs), beams_at_joints(layout)
    ending, starting = ({column.joints[end]: column for column in columns} for end in (-1, 0))
    swaying = np.array([model.unit_forces @ lateral.static_loads() for lateral in actions.check.laterals])

    def framing(column: Column, joint: int) -> tuple[Framing, Framing]:
        fixed = (beam for beam in _fixed_at(joint, arriving) if beam in beam_profiles)
        beams = {beam: beam_profiles[beam] for beam in fixed if beam_profiles[beam].is_reinforced}
        return _framing(model, column, 0, joint, beams), _framing(model, column, 1, joint, beams)

    demands, heights = [], column_heights(model)
    for column in columns:
        own, (along_b, along_h) = effects.get(column), (direction(column, axis) for axis in (0, 1))
        ratios = end_ratios(own.dead[[0, -1], 1:3], at_ends(actions, column, swaying)) if own else (-1.0, -1.0)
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
                TOP in of_slabs.get(column, ()),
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
