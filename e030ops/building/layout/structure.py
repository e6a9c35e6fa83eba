"""The laid-out building. Storeys count from 1; level k is the top of storey k, and level 0 the base."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from e030ops.building.layout.ground import ground_elevation
from e030ops.building.layout.lines import Point
from e030ops.building.layout.members import Beam, Column, Infill, Joint, Link, Member, Wall
from e030ops.building.layout.plans import Plan, Slab
from e030ops.building.layout.stairs import Fixtures
from e030ops.building.schema.file import Storey
from e030ops.building.schema.settings import Modelling
from e030ops.errors import KeyPath


@dataclass(frozen=True)
class Restraint:
    """A support's stiffness along X, Y and Z and about them: 0 where it is free, and infinite where it is rigid."""

    stiffness: tuple[float, ...]
    origin: KeyPath


@dataclass(frozen=True)
class Body:
    """What moves as one mass in plan: a rigid diaphragm, or a joint outside any. Weights are in kN."""

    level: int
    joints: tuple[int, ...]
    is_rigid: bool
    centre: Point
    weight: float
    polar_weight: float = 0.0
    deck: shapely.Geometry | None = None

    @property
    def size(self) -> Point:
        x0, y0, x1, y1 = self.deck.bounds if self.deck else (0, 0, 0, 0)
        return x1 - x0, y1 - y0


@dataclass(frozen=True)
class Level:
    """The top of a storey. `dead` and `live` are gravity loads, and `live_share` the part of `live` that is there
    in an earthquake. `weight` is seismic."""

    number: int
    storey: Storey
    elevation: float
    weight: float
    centre: Point
    size: Point
    dead: float
    live: float
    live_share: float
    plan: Plan
    name: str = ""

    @property
    def slabs(self) -> tuple[Slab, ...]:
        return tuple(self.plan.slabs)

    @property
    def deck(self) -> shapely.Geometry:
        return self.plan.deck


@dataclass(frozen=True, eq=False)
class Layout:
    """`joint_loads` are downward (dead, live); `beam_loads` the same in equal stretches of each beam's axis.
    `wall_loads` are the part of `joint_loads` that the floor puts on each wall. `restraints` are the supports that
    the file gives, by joint; the rest of the base is fixed. No factor on I counts as less than `least_stiffness`."""

    modelling: Modelling
    levels: tuple[Level, ...]
    joints: tuple[Joint, ...]
    columns: tuple[Column, ...]
    beams: tuple[Beam, ...]
    walls: tuple[Wall, ...]
    infills: tuple[Infill, ...]
    links: tuple[Link, ...]
    bodies: tuple[Body, ...]
    joint_loads: Mapping[int, np.ndarray]
    beam_loads: Mapping[Beam, np.ndarray]
    wall_loads: Mapping[Wall, np.ndarray]
    fixtures: Fixtures
    restraints: Mapping[int, Restraint] = field(default_factory=dict)
    least_stiffness: float = 0.0

    @cached_property
    def derived(self) -> dict[Any, Any]:
        """What analyses have worked out from this layout, kept for every site and edition that shares it."""
        return {}

    def stiffness_of(self, member: Column | Beam | Wall) -> float:
        """Its factor on I: its own, or that of its kind. A lintel is part of a wall."""
        kinds = self.modelling.stiffness
        if isinstance(member, Column):
            of_kind = kinds.column
        else:
            of_kind = kinds.wall if isinstance(member, Wall) or member.is_lintel else kinds.beam
        return max(member.traits.stiffness or of_kind, self.least_stiffness)

    @cached_property
    def stiffness_range(self) -> tuple[float, float]:
        """Of the factors on I that the file gives."""
        own = [member.traits.stiffness or 1.0 for member in self.members if not isinstance(member, Infill)]
        factors = [max(each, self.least_stiffness) for each in (*own, *dict(self.modelling.stiffness).values())]
        return min(factors), max(factors)

    def support_of(self, joint: int) -> tuple[float, ...] | None:
        """The stiffnesses that hold a joint, as in `Restraint`."""
        if joint in self.restraints:
            return self.restraints[joint].stiffness
        return (math.inf,) * 6 if self.joints[joint].level == 0 and joint not in self._carried else None

    @cached_property
    def _carried(self) -> set[int]:
        """Only the foot of a wall that rests on the file's supports has links at the base."""
        return {joint for link in self.links for joint in link.joints if self.joints[joint].level == 0}

    def is_founded(self, member: Column | Wall) -> bool:
        """Whether it stands on the ground: at the base, or on supports above it."""
        bearing = [joint for joint, own in self.restraints.items() if own.stiffness[2]]
        if member.storey == 1 or member.joints[0] in bearing:
            return True
        if isinstance(member, Column) or not bearing:
            return False
        level, shape = member.storey - 1, member.shape.footprint
        held = [self.joints[joint].point for joint in bearing if self.joints[joint].level == level]
        return any(shape.dwithin(shapely.Point(point), member.shape.thickness) for point in held)

    @property
    def members(self) -> tuple[Member, ...]:
        return (*self.columns, *self.walls, *self.beams, *self.infills)

    @property
    def tie_beams(self) -> tuple[Beam, ...]:
        return tuple(beam for wall in self.walls for beam in wall.tie_beams)

    @cached_property
    def wall_groups(self) -> tuple[tuple[Wall, ...], ...]:
        groups: dict[tuple[int, int], list[Wall]] = {}
        for wall in self.walls:
            groups.setdefault((wall.storey, wall.group), []).append(wall)
        return tuple(tuple(legs) for legs in groups.values())

    @property
    def height(self) -> float:
        """From the ground to the roof."""
        return self.roof.elevation - self.ground

    @property
    def roof(self) -> Level:
        """The highest level that is not a rooftop room."""
        return next((level for level in reversed(self.levels) if not level.storey.rooftop), self.levels[-1])

    @cached_property
    def ground(self) -> float:
        """The elevation of the ground: the top of the basements, and of the levels that supports hold."""
        return ground_elevation(self)


def beams_at_joints(layout: Layout) -> dict[int, list[Beam]]:
    """Those that end at each joint."""
    arriving = defaultdict(list)
    for beam in layout.beams:
        for joint in (beam.joints[0], beam.joints[-1]):
            arriving[joint].append(beam)
    return arriving
