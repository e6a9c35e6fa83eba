"""What stands in one storey, in plan."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, TypeVar

import shapely
from shapely import affinity

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.traits import Traits
from e030ops.building.profiles import (
    BeamProfile,
    ColumnProfile,
    InfillProfile,
    MasonryProfile,
    SlabProfile,
    WallProfile,
)
from e030ops.building.schema.placements import SlabPlacement
from e030ops.errors import KeyPath

ProfileT = TypeVar("ProfileT")


@dataclass(frozen=True, eq=False)
class Post:
    """A column in plan, at its top. `angle` is in radians, and `foot` how far its foot lies from there. One that
    `passes` goes on into the next storey, clear of this one's slab."""

    point: Point
    angle: float
    profile: ColumnProfile
    origin: KeyPath
    traits: Traits = Traits()
    foot: Point | None = None
    passes: bool = False

    @cached_property
    def seated(self) -> Post:
        """As it stands at its foot."""
        if self.foot is None:
            return self
        return dataclasses.replace(self, point=(self.point[0] + self.foot[0], self.point[1] + self.foot[1]), foot=None)

    @cached_property
    def footprint(self) -> shapely.Polygon:
        return affinity.translate(affinity.rotate(self.profile.outline, self.angle, (0, 0), True), *self.point)


@dataclass(frozen=True, eq=False)
class Run(Generic[ProfileT]):
    """A straight stretch of one section."""

    line: Line
    profile: ProfileT
    width: float
    origin: KeyPath
    traits: Traits = Traits()

    def on(self, line: Line) -> Run[ProfileT]:
        """A part of it, or a longer stretch of its axis."""
        return dataclasses.replace(self, line=line, traits=self.traits.along(self.line, line))


@dataclass(frozen=True)
class Gap:
    """A door or window. Its `sill` and `head` are heights above the floor."""

    line: Line
    sill: float
    head: float
    in_infill: bool
    origin: KeyPath

    @property
    def area(self) -> float:
        return self.line.length * (self.head - self.sill)


@dataclass(frozen=True, eq=False)
class Slab:
    """`secant` is its true area over that in plan."""

    shape: shapely.Geometry
    profile: SlabProfile
    placement: SlabPlacement
    origin: KeyPath
    secant: float = 1.0

    @property
    def dead(self) -> float:
        """With its own weight, per area in plan."""
        return self.secant * (self.profile.weight + self.placement.dead)


@dataclass(frozen=True)
class Load:
    """A point load, or a load per metre of a line. One with a `drop` is on a beam that far below the level."""

    place: Point | Line
    dead: float
    live: float
    origin: KeyPath
    drop: float = 0.0


@dataclass(eq=False)
class Plan:
    """Storeys that are alike share one plan, and whatever is worked out from it.

    Where walls have `openings`, `walls` are their piers and `whole_walls` what was drawn. `lintels` only give bars to
    those among the `beams`. `low_beams` lie below the level, with `low_loads` on them. `seats` are its supports.
    """

    posts: list[Post] = field(default_factory=list)
    beams: list[Run[BeamProfile]] = field(default_factory=list)
    walls: list[Run[WallProfile | MasonryProfile]] = field(default_factory=list)
    infills: list[Run[InfillProfile]] = field(default_factory=list)
    slabs: list[Slab] = field(default_factory=list)
    loads: list[Load] = field(default_factory=list)
    openings: list[Gap] = field(default_factory=list)
    whole_walls: list[Run[WallProfile | MasonryProfile]] = field(default_factory=list)
    lintels: list[Run[BeamProfile]] = field(default_factory=list)
    low_beams: list[Run[BeamProfile]] = field(default_factory=list)
    low_loads: list[Load] = field(default_factory=list)
    seats: list[Point] = field(default_factory=list)

    @cached_property
    def deck(self) -> shapely.Geometry:
        return shapely.union_all([slab.shape for slab in self.slabs])

    @cached_property
    def _post_tree(self) -> shapely.STRtree:
        return shapely.STRtree([post.footprint for post in self.posts])

    def posts_near(self, shape: shapely.Geometry) -> list[Post]:
        return [self.posts[k] for k in sorted(self._post_tree.query(shape, "dwithin", distance=TOLERANCE))]
