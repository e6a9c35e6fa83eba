"""The members of a laid-out building, and the joints that they share."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops.building.layout.lines import PARALLEL, Line, Point
from e030ops.building.layout.plans import Gap, Post
from e030ops.building.layout.traits import Traits
from e030ops.building.layout.wall_shape import WallShape
from e030ops.building.profiles import (
    BeamProfile,
    ColumnProfile,
    InfillProfile,
    MasonryProfile,
    WallProfile,
    panel_weight,
)
from e030ops.building.reinforcement import BeamPlace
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
    def is_held_by_sill(self) -> bool:
        """By one of concrete, which the model leaves out. The sill of a wall's column is that of an infill."""
        return bool(self.sill) and not self.wall_angles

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

    Stations, faces and `clear_length` are in plan, and `secant` is its true length over that. It tapers
    towards `tip_side`.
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
    tip_side: int | None = None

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
        return tuple(self.tie_beam(run.line, run.profile, run.origin, run.traits) for run in self.shape.beams)

    def tie_beam(self, line: Line, profile: BeamProfile, origin: KeyPath, traits: Traits | None = None) -> Beam:
        ends, joints = (Support("wall_end", 0.0),) * 2, (self.ends[0][1], self.ends[1][1])
        return Beam(
            self.label, self.storey, profile, line, ends, joints, (0.0, line.length), origin, traits or Traits()
        )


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
