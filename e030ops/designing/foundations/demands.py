"""What stands on each footing, and its forces."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import affinity

from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.gravity import column_weight
from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Beam, Column, Infill, Wall
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import ColumnProfile, MasonryProfile, WallProfile
from e030ops.designing.actions import Actions, Terms
from e030ops.designing.columns.from_slabs import drawn_loads
from e030ops.opensees.mesh import Mesh
from e030ops.standards.e060.combinations import Effects

_SLICES = 200


@dataclass(frozen=True, eq=False)
class Stem:
    """A column, or touching walls with their columns, in axes at `angle` through `centre`.

    `forces` are (P, Mx, My, Vx, Vy) on the footing's top. `reach` is its half size along each axis, `faces` the
    distance to the nearer critical section for bending, and `sides` the rectangle that punches. `fullness` is its own
    convex perimeter over that rectangle's. `members` are what it is made of.
    """

    label: str
    centre: np.ndarray
    angle: float
    forces: Effects
    reach: np.ndarray
    faces: np.ndarray
    sides: tuple[float, float]
    fullness: float
    largest_bar: float
    members: tuple[Column | Wall, ...] = ()

    @property
    def has_concrete_wall(self) -> bool:
        return any(isinstance(member.profile, WallProfile) for member in self.members)

    @property
    def concrete_profiles(self) -> list[ColumnProfile | WallProfile]:
        return [m.profile for m in self.members if isinstance(m.profile, ColumnProfile | WallProfile)]

    @cached_property
    def area(self) -> float:
        return float(outline(self.members).area) if self.members else self.sides[0] * self.sides[1]

    @cached_property
    def starters(self) -> float:
        """As fy of its columns' bars."""
        columns = [member.profile for member in self.members if isinstance(member, Column)]
        return sum(column.spec.bars.area * column.steel.fy for column in columns if column.spec.bars)

    def footprint(self, size: Sequence[float]) -> shapely.Polygon:
        box = shapely.box(-size[0] / 2, -size[1] / 2, size[0] / 2, size[1] / 2)
        return affinity.translate(affinity.rotate(box, self.angle, (0, 0), True), *self.centre)


def stems(actions: Actions) -> list[Stem | None]:
    """None for walls that branch or close on themselves, whose footing is no cantilever."""
    layout = actions.model.layout
    return [_stem(actions, group) for group in standing_groups(layout) if not is_partly_carried(layout, group)]


def standing_groups(layout: Layout) -> list[list[Column | Wall]]:
    """What stands on the ground: touching walls with their columns, and each other column alone."""
    columns = {(column.storey, column.post): column for column in layout.columns}
    groups: list[list[Column | Wall]] = [
        [*legs, *dict.fromkeys(columns[leg.storey, post] for leg in legs for post, _ in leg.shape.posts)]
        for legs in layout.wall_groups
        if any(map(layout.is_founded, legs))
    ]
    in_walls = {member for group in groups for member in group}
    return groups + [[own] for own in layout.columns if own not in in_walls and layout.is_founded(own)]


def foot_joints(layout: Layout, members: Sequence[Column | Wall]) -> set[int]:
    shape, level = outline(members), members[0].storey - 1
    near = [index for index, joint in enumerate(layout.joints) if joint.level == level]
    points = shapely.points([layout.joints[index].point for index in near])
    return {near[k] for k in np.flatnonzero(shapely.dwithin(shape, points, TOLERANCE))}


def is_partly_carried(layout: Layout, members: Sequence[Column | Wall]) -> bool:
    """Whether the storey below has a column or wall under what stands on a support: no footing lies under it all."""
    below: list[Column | Wall] = [*layout.columns, *layout.walls]
    below = [member for member in below if member.storey == members[0].storey - 1]
    return bool(below) and outline(below).intersection(outline(members)).area > 1e-6


def outline(members: Sequence[Column | Wall]) -> shapely.Geometry:
    return shapely.union_all([m.shape.footprint if isinstance(m, Wall) else m.post.seated.footprint for m in members])


def _stem(actions: Actions, members: list[Column | Wall]) -> Stem | None:
    walls, first = [member for member in members if isinstance(member, Wall)], members[0]
    shape = outline(members)
    angle = first.post.angle if isinstance(first, Column) else max(walls, key=lambda w: w.shape.length).shape.line.angle
    centre = np.array(shape.centroid.coords[0])
    local = affinity.rotate(affinity.translate(shape, *-centre), -angle, (0, 0), True)
    reach = np.abs(np.reshape(local.bounds, (2, 2))).max(axis=0)
    if isinstance(first, Column) and first.profile.spec.diameter:
        half = math.sqrt(local.area) / 2  # 15.3
        local = shapely.box(-half, -half, half, half)
    bounds = np.reshape(local.bounds, (2, 2))
    sides = np.ptp(bounds, axis=0)
    is_straight = bool(walls) and all(wall.shape.line.is_parallel(walls[0].shape.line) for wall in walls)
    # The ends of a straight wall are faces, however much wider its columns are.
    faces = [float(np.abs(bounds[:, 0]).min()) if is_straight else _face(local, 0), _face(local, 1)]
    if None in faces:
        return None
    if any(isinstance(wall.profile, MasonryProfile) for wall in walls):
        faces = [face and face - walls[0].shape.thickness / 4 for face in faces]  # 15.4.2b
    fullness = local.convex_hull.length / (2 * sides.sum())
    forces, bar = _forces(actions, members, centre, angle), max(map(_largest_bar, members))
    return Stem(
        first.label, centre, angle, forces, reach, np.array(faces), (sides[0], sides[1]), fullness, bar, tuple(members)
    )


def _face(shape: shapely.Geometry, axis: int) -> float | None:
    """Only a part at least half as wide as the whole holds the footing across its width, and there must be just one.
    The distance is negative where that part lies to one side of the centre, as in an L."""
    low, high = np.reshape(shape.bounds, (2, 2))
    edges = np.linspace(low[axis], high[axis], _SLICES + 1)
    cuts = [
        np.array([(x, low[1 - axis]), (x, high[1 - axis])])[:, :: 1 - 2 * axis] for x in (edges[1:] + edges[:-1]) / 2
    ]
    widths = shapely.length(shapely.intersection(shapely.linestrings(cuts), shape))
    wide = np.flatnonzero(widths >= (high - low)[1 - axis] / 2)
    if not wide.size or np.ptp(wide) >= wide.size:
        return None
    return float(min(-edges[wide[0]], edges[wide[-1] + 1]))


def _forces(actions: Actions, members: list[Column | Wall], centre: np.ndarray, angle: float) -> Effects:
    model = actions.model
    feet = [model.elements_of[member][0] for member in members if member in model.elements_of]
    terms: Terms = [(element, actions.upright_terms(element, 0.0, centre, angle)) for element in feet]
    joints = foot_joints(model.layout, members)
    terms += [
        (index, actions.upright_terms(index, 0.0, centre, angle, end))
        for index, element in enumerate(model.elements)
        for end in (0, 1)
        if isinstance(element.member, Beam) and element.nodes[end] in joints
    ]
    own = actions.effects(members[:1], lambda _: terms)[0]
    turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    # The model puts half of each member's weight straight on the ground, and a floor's load on its joints.
    direct = np.zeros((2, 5))
    direct[0, 0] = sum(member.weight if isinstance(member, Wall) else column_weight(member) for member in members) / 2
    if members[0].storey > 1 or len(terms) > len(feet):
        loads = {joint: load for joint, load in _node_loads(model).items() if joint in joints}
        arms = {joint: turn @ (model.layout.joints[joint].point - centre) for joint in loads}
        direct = sum((np.outer(load, [1.0, *arms[joint], 0.0, 0.0]) for joint, load in loads.items()), 0 * direct)
    direct[:, 0] += sum(drawn_loads(actions.check).get(each, 0.0) for each in members if isinstance(each, Column))
    pushes = np.zeros((5, len(model.flexibility)))
    for index, strut in enumerate(model.elements):
        if isinstance(strut.member, Infill) and strut.nodes[0] in joints:
            rise, arm = strut.axes[0, 2], turn @ (strut.start[:2] - centre)
            pushes += np.outer([rise, *(rise * arm), *(turn @ strut.axes[0, :2])], model.unit_forces[index, 0])
    quake = own.quake + (actions.check.earthquake(pushes) if pushes.any() else 0.0)
    return Effects(own.dead + direct[0], own.live + direct[1], quake)


@remembered
def _node_loads(model: LinearModel) -> dict[int, np.ndarray]:
    return Mesh(model.layout).node_loads


def _largest_bar(member: Column | Wall) -> float:
    if isinstance(member, Column):
        bars = member.profile.spec.bars
        return bars.largest.diameter if bars else 0.0
    if not isinstance(member.profile, WallProfile):
        return 0.0
    web, ends = member.profile.spec.vertical, member.profile.spec.ends
    return max(web.size.diameter if web else 0.0, ends.bars.largest.diameter if ends and ends.bars else 0.0)
