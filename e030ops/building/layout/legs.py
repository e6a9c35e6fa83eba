"""The legs of a storey's walls, with the links that keep their sections plane."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import shapely

from e030ops.building.layout.graphs import connected
from e030ops.building.layout.lines import TOLERANCE, Point
from e030ops.building.layout.members import Wall
from e030ops.building.layout.plans import Post
from e030ops.building.layout.wall_shape import WallShape
from e030ops.building.profiles import WallProfile
from e030ops.errors import Problem
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.building.layout.frame import Frame
    from e030ops.building.layout.structure import Layout


def add_walls(frame: Frame, storey: int, height: float) -> None:
    framing = frame.framings[storey]
    shapes = framing.walls
    near = [[index for *_, index in frame.near(storey, s.line, s.thickness / 2)] for s in shapes]
    held = [[frame.joint(storey, post.point) for post, _ in shape.posts] for shape in shapes]
    roots = connected(a + b for a, b in zip(near, held, strict=True))

    def upright(point: Point) -> tuple[int, int]:
        return frame.joint(storey - 1, point), frame.joint(storey, point)

    for shape, joints in zip(shapes, near, strict=True):
        centre, ends = upright(shape.centre), (upright(shape.line.start), upright(shape.line.end))
        posts = [post for post, _ in shape.posts]
        mean = sum(frame.joints[top].z - frame.joints[foot].z for foot, top in (*ends, centre, centre)) / 4
        whole = shapely.GeometryCollection([shape.footprint, *(post.footprint for post in posts)])
        rest = height if math.isclose(mean, height) else mean, tuple(frame.part_way_up(storey, whole))
        frame.walls.append(
            wall := Wall(_label(frame, shape, shapes), storey, shape, roots[joints[0]], centre, ends, *rest)
        )
        if not shape.webs:
            cause = Text("The {member} lies inside a column.", member=wall.name)
            frame.problems.append(Problem(cause, Text("Remove it or make it longer."), shape.origin))
        elif not _end_zones_fit(shape):
            cause = Text("The end zones of the {member} do not fit in its web.", member=wall.name)
            frame.problems.append(Problem(cause, Text("Give it a section with shorter ends."), shape.origin))
        _add_arms(frame, wall, storey, posts)
        if storey > 1:
            _add_arms(frame, wall, storey - 1, posts + frame.framings[storey - 1].plan.posts_near(shape.line.shape))
        elif _rests_on_supports(frame, wall):
            _add_arms(frame, wall, 0, posts)


def greatest_height(layout: Layout, wall: Wall) -> float:
    """A gable's is at its ridge, where its `height` is the mean."""
    levels = [[layout.joints[joint].z for joint in pair] for pair in (wall.joints, *wall.ends)]
    if all(math.isclose(top - foot, wall.height) for foot, top in levels):
        return wall.height
    along = [layout.joints[joint].z for link in layout.links if link.wall is wall for joint in link.joints]
    return max(*along, *(top for _, top in levels)) - min(foot for foot, _ in levels)


def _label(frame: Frame, shape: WallShape, shapes: Sequence[WallShape]) -> str:
    if not (name := shape.traits.name):
        return frame.places.line_label(shape.line)
    named = [other for other in shapes if other.traits.name == name]
    return f"{name}/{named.index(shape) + 1}" if len(named) > 1 else name


def _end_zones_fit(shape: WallShape) -> bool:
    """Zones that overlap each other or a column would count the same concrete twice."""
    ends = shape.profile.spec.ends if isinstance(shape.profile, WallProfile) else None
    return ends is None or ends.length <= shape.room_for_ends + TOLERANCE / (2 if len(shape.webs) == 1 else 1)


def _rests_on_supports(frame: Frame, wall: Wall) -> bool:
    """At the base, a wall is fixed all along unless the file puts another kind of support under it."""
    feet = [index for *_, index in frame.near(0, wall.shape.line, wall.shape.thickness / 2)]
    feet += [frame.joint(0, post.point) for post, _ in wall.shape.posts]
    return any(min(frame.restraints[foot].stiffness) < math.inf for foot in feet if foot in frame.restraints)


def _add_arms(frame: Frame, wall: Wall, level: int, posts: list[Post]) -> None:
    """Keep the wall's section plane: chain the joints on its axis, and tie those beside it to the chain."""
    near = frame.near(level, wall.shape.line, wall.shape.thickness / 2)
    spine = [index for _, offset, index in near if offset <= TOLERANCE]
    for a, b in itertools.pairwise(spine):
        frame.link(a, b, wall)
    beside = {index for *_, index in near} | {frame.joint(level, post.point) for post in posts}
    for index in sorted(beside - set(spine)):
        frame.link(min(spine, key=lambda s: math.dist(frame.joints[s].point, frame.joints[index].point)), index)
