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
from shapely import affinity

from e030ops.building.layout.ground import ground_elevation
from e030ops.building.layout.lines import PARALLEL, TOLERANCE, Line, Point
from e030ops.building.layout.plans import Gap, Load, Plan, Post, Run, Slab
from e030ops.building.layout.stairs import Fixtures
from e030ops.building.layout.traits import Traits
from e030ops.building.outlines import polygons
from e030ops.building.profiles import (
    BeamProfile,
    ColumnProfile,
    InfillProfile,
    MasonryProfile,
    WallProfile,
    panel_weight,
)
from e030ops.building.reinforcement import BeamPlace
from e030ops.building.schema.file import Storey
from e030ops.building.schema.settings import Modelling
from e030ops.errors import KeyPath
from e030ops.standards import e070
from e030ops.text import Text


@dataclass(frozen=True)
class Joint:
    """`level` is None for a joint part-way up a storey."""

    x: float
    y: float
    z: float
    level: int | None

    @property
    def point(self) -> Point:
        return self.x, self.y


@dataclass(frozen=True, eq=False)
class Column:
    """`joints` run upwards. `wall_angles` are the directions of the walls that it stands in, if any. `sill` is the
    height of a low infill or a window's sill that holds it where it has no joint. `height` is its true length."""

    label: str
    storey: int
    post: Post
    joints: tuple[int, ...]
    height: float
    beam_depth: float
    wall_angles: tuple[float, ...]
    carries_wall: bool = False
    sill: float = 0.0
    is_pinned: bool = False

    @property
    def name(self) -> Text:
        return Text("column {label}, storey {storey}", label=self.label, storey=self.storey)

    @property
    def profile(self) -> ColumnProfile:
        return self.post.profile

    @property
    def origin(self) -> KeyPath:
        return self.post.origin

    @property
    def traits(self) -> Traits:
        return self.post.traits

    @property
    def clear_height(self) -> float:
        return self.height - self.beam_depth

    @property
    def across(self) -> float | None:
        """The direction in which a wall's boundary column acts as a column. None where walls take both ways."""
        angles = self.wall_angles
        return angles[0] + math.pi / 2 if all(abs(math.sin(a - angles[0])) < PARALLEL for a in angles) else None

    def size_along(self, direction: Point) -> tuple[float, float]:
        """The depth of its outline along a unit vector in plan, and its breadth across that."""
        outline = np.array(self.post.footprint.exterior.coords)
        return float(np.ptp(outline @ direction)), float(np.ptp(outline @ (-direction[1], direction[0])))


@dataclass(frozen=True)
class Support:
    """The end of a beam: what it meets, and how far the face of that lies from the end of the axis."""

    kind: str  # column, wall_end, wall_side, ground (a support above the base) or none
    face: float


@dataclass(frozen=True, eq=False)
class Beam:
    """A span between columns or walls. `joints` lie at `stations` along `line`, both ends included.

    Stations, faces and `clear_length` are in plan, and `secant` is its true length over that.
    """

    label: str
    storey: int
    profile: BeamProfile
    line: Line
    supports: tuple[Support, Support]
    joints: tuple[int, ...]
    stations: tuple[float, ...]
    origin: KeyPath
    traits: Traits = Traits()
    secant: float = 1.0

    @property
    def name(self) -> Text:
        if self.is_lintel:
            return Text("lintel {label}, storey {storey}", label=self.label, storey=self.storey)
        return Text("beam {label}, storey {storey}", label=self.label, storey=self.storey)

    @property
    def is_lintel(self) -> bool:
        """The wall over an opening, with the sill above it; or the tie beam that crosses one in masonry."""
        return self.traits.sill is not None

    @property
    def is_low(self) -> bool:
        """Whether it lies between two levels."""
        return self.traits.drop is not None

    @property
    def tip_side(self) -> int | None:
        """The end towards which it tapers, if it does."""
        free = [side for side in (0, 1) if self.supports[side].kind == "none"]
        return free[0] if self.traits.tip and len(free) == 1 and not self.profile.spec.general else None

    def depth_at(self, station: float) -> float:
        depth = self.profile.spec.depth
        if self.tip_side is None or self.traits.tip is None:
            return depth
        along = min(max((station - self.supports[0].face) / self.clear_length, 0.0), 1.0)
        return depth + (self.traits.tip - depth) * (along if self.tip_side else 1 - along)

    @property
    def volume(self) -> float:
        taper = (
            1.0
            if self.tip_side is None
            else self.depth_at(self.supports[0].face + self.clear_length / 2) / self.profile.spec.depth
        )
        return self.profile.area * self.clear_length * self.secant * taper

    @property
    def clear_length(self) -> float:
        return self.line.length - self.supports[0].face - self.supports[1].face

    def place_of(self, station: float) -> BeamPlace:
        """Which bars a station has: those of a support reach a fifth of the clear span."""
        fraction = (station - self.supports[0].face) / self.clear_length
        return "start" if fraction < 0.2 else "end" if fraction > 0.8 else "span"

    @property
    def weight(self) -> float:
        return self.volume * self.profile.concrete.unit_weight


@dataclass(frozen=True, eq=False)
class WallShape:
    """A straight leg of wall in plan. Its own coordinates have x along `line` from the start and y to its left.

    `posts` are its boundary columns, each with the share of it that this leg takes. `end_shares` split an end
    zone among the legs that end at one point. Masonry also keeps the stretches of `beams` drawn over it, and the
    `point_loads` that miss its columns. A pier has the `openings` beside it.
    """

    line: Line
    profile: WallProfile | MasonryProfile
    posts: tuple[tuple[Post, float], ...]
    end_shares: tuple[float, float]
    is_flanged: bool
    origin: KeyPath
    beams: tuple[Run[BeamProfile], ...] = ()
    point_loads: tuple[Load, ...] = ()
    traits: Traits = Traits()
    openings: tuple[Gap, ...] = ()

    @property
    def thickness(self) -> float:
        return self.profile.spec.thickness

    def to_local(self, shape: shapely.Geometry) -> shapely.Geometry:
        moved = affinity.translate(shape, -self.line.start[0], -self.line.start[1])
        return affinity.rotate(moved, -self.line.angle, (0, 0), True)

    @cached_property
    def webs(self) -> tuple[tuple[float, float], ...]:
        """The stretches between boundary columns."""
        web = shapely.box(0, -1, self.line.length, 1)
        for post, _ in self.posts:
            start, end = self.line.chord(post.footprint) or (0.0, 0.0)
            web = web.difference(shapely.box(start, -2, end, 2))
        return tuple(sorted((part.bounds[0], part.bounds[2]) for part in polygons(web) if part.area > 0.01))

    def has_web_along(self, line: Line) -> bool:
        low, high = sorted(self.line.station(end) for end in (line.start, line.end))
        return any(min(high, end) - max(low, start) > TOLERANCE for start, end in self.webs)

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The stations of the outer edges, boundary columns included."""
        bounds = [self.to_local(post.footprint).bounds for post, _ in self.posts]
        return min([0.0, *(b[0] for b in bounds)]), max([self.line.length, *(b[2] for b in bounds)])

    @property
    def length(self) -> float:
        return self.extent[1] - self.extent[0]

    @property
    def web_length(self) -> float:
        return sum(end - start for start, end in self.webs)

    @cached_property
    def in_plane(self) -> tuple[float, float, float]:
        """Area, station of the centroid and inertia, with boundary columns transformed to the wall's modulus."""
        parts = [(self.thickness * (b - a), (a + b) / 2, self.thickness * (b - a) ** 3 / 12) for a, b in self.webs]
        for post, share in self.posts:
            factor = share * post.profile.concrete.modulus / self.profile.material.modulus
            shape = post.profile.moments
            own = shape.along(self.line.angle - post.angle)
            parts.append((factor * shape.area, self.line.station(post.point), factor * own))
        areas, stations, inertias = np.array(parts).T
        centre = float(areas @ stations / areas.sum())
        return float(areas.sum()), centre, float(inertias.sum() + areas @ (stations - centre) ** 2)

    @property
    def centre(self) -> Point:
        return self.line.point(self.in_plane[1])

    @property
    def shear_area(self) -> float:
        """Flanges at both ends even out the shear stress along the web."""
        return self.thickness * (self.line.length if self.is_flanged else 5 / 6 * self.length)

    @cached_property
    def footprint(self) -> shapely.Polygon:
        return self.line.strip(self.thickness)


@dataclass(frozen=True, eq=False)
class Wall:
    """One leg, one storey high. Legs that touch share a `group`. `ends` holds (bottom, top) joints of each end,
    and `stops` those part-way up, where beams between levels meet it."""

    label: str
    storey: int
    shape: WallShape
    group: int
    joints: tuple[int, int]
    ends: tuple[tuple[int, int], tuple[int, int]]
    height: float
    stops: tuple[int, ...] = ()

    @property
    def name(self) -> Text:
        return Text("wall {label}, storey {storey}", label=self.label, storey=self.storey)

    @property
    def traits(self) -> Traits:
        return self.shape.traits

    @property
    def faces(self) -> tuple[float, float]:
        """How far above its foot it is free: a concrete pier, from its lowest sill to its highest lintel."""
        gaps = self.shape.openings if isinstance(self.profile, WallProfile) else ()
        return min((g.sill for g in gaps), default=0.0), min(max((g.head for g in gaps), default=math.inf), self.height)

    @property
    def profile(self) -> WallProfile | MasonryProfile:
        return self.shape.profile

    @property
    def origin(self) -> KeyPath:
        return self.shape.origin

    @property
    def weight(self) -> float:
        return self.shape.web_length * self.height * panel_weight(self.profile)

    @cached_property
    def tie_beams(self) -> tuple[Beam, ...]:
        """Those drawn over a masonry wall. They are part of it in the analysis, and no members of their own."""
        return tuple(self.tie_beam(run.line, run.profile, run.origin) for run in self.shape.beams)

    def tie_beam(self, line: Line, profile: BeamProfile, origin: KeyPath) -> Beam:
        ends, joints = (Support("wall_end", 0.0),) * 2, (self.ends[0][1], self.ends[1][1])
        return Beam(self.label, self.storey, profile, line, ends, joints, (0.0, line.length), origin)


@dataclass(frozen=True, eq=False)
class Infill:
    """A masonry panel of clear `length` and `height`. `diagonals` join a foot to the far top; none if isolated.
    `hanging_area` is the masonry over a window that runs from column to column, which only weighs."""

    label: str
    storey: int
    profile: InfillProfile
    line: Line
    length: float
    height: float
    diagonals: tuple[tuple[int, int], ...]
    origin: KeyPath
    has_free_top: bool = False
    openings: tuple[Gap, ...] = ()
    hanging_area: float = 0.0

    @property
    def name(self) -> Text:
        return Text("infill {label}, storey {storey}", label=self.label, storey=self.storey)

    @property
    def weight(self) -> float:
        return (self.length * self.height * (1 - self.opening_ratio) + self.hanging_area) * panel_weight(self.profile)

    @property
    def opening_ratio(self) -> float:
        return sum(gap.area for gap in self.openings) / (self.length * self.height)

    @property
    def strut_share(self) -> float:
        return e070.perforated_strut_share(self.opening_ratio)


Member = Column | Beam | Wall | Infill


@dataclass(frozen=True)
class Link:
    """A stiff tie between two joints of a level. Along a wall, it twists as that wall's plate does."""

    joints: tuple[int, int]
    wall: Wall | None = None
    twists_freely: bool = False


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
        own = [member.traits.stiffness or 1.0 for member in (*self.columns, *self.walls, *self.beams)]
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
        if member.storey == 1 or member.joints[0] in self.restraints:
            return True
        if isinstance(member, Column) or not self.restraints:
            return False
        level, shape = member.storey - 1, member.shape.footprint
        held = [self.joints[joint].point for joint in self.restraints if self.joints[joint].level == level]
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
