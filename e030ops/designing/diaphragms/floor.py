"""One diaphragm: its slabs, and the beams and walls that stiffen it in its plane."""

from __future__ import annotations

import dataclasses
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property

from e030ops.building.layout.lines import TOLERANCE, Point
from e030ops.building.layout.members import Beam, Wall
from e030ops.building.layout.plans import Slab
from e030ops.building.layout.structure import Body, Layout, Level
from e030ops.building.outlines import areal


@dataclass(frozen=True, eq=False)
class Floor:
    """`index` is that of its body. `walls` are those under it and on it, and `points` where columns meet it."""

    index: int
    body: Body
    level: Level
    slabs: tuple[Slab, ...]
    beams: tuple[Beam, ...]
    walls: tuple[Wall, ...]
    points: tuple[Point, ...]

    @cached_property
    def likeness(self) -> Hashable:
        """Floors that share it have one membrane, whatever their loads."""
        return (
            tuple((slab.shape.wkb, slab.profile) for slab in self.slabs),
            tuple(
                (beam.line, beam.profile.area, beam.profile.spec.width, beam.profile.concrete) for beam in self.beams
            ),
            frozenset((wall.shape.line, wall.shape.thickness, wall.profile.material) for wall in self.walls),
            frozenset(self.points),
        )


def floors_of(layout: Layout) -> Iterator[Floor]:
    for index, body in enumerate(layout.bodies):
        if body.deck is None:
            continue
        level, joints = layout.levels[body.level - 1], set(body.joints)
        slabs = [
            slab if body.deck.covers(slab.shape) else dataclasses.replace(slab, shape=areal(slab.shape & body.deck))
            for slab in level.slabs
        ]
        ends = [joint for column in layout.columns for joint in column.joints if joint in joints]
        yield Floor(
            index,
            body,
            level,
            tuple(slab for slab in slabs if slab.shape.area > TOLERANCE),
            tuple(beam for beam in layout.beams if joints.issuperset(beam.joints)),
            tuple(wall for wall in layout.walls if not joints.isdisjoint(wall.joints)),
            tuple(dict.fromkeys(layout.joints[joint].point for joint in ends)),
        )


def has_sloping_slabs(layout: Layout) -> bool:
    """Those are in no diaphragm."""
    level_area = sum(body.deck.area for body in layout.bodies if body.deck)
    return sum(level.deck.area for level in layout.levels) > level_area + TOLERANCE
