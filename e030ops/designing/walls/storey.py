"""One storey of a wall: its legs, its concrete and the forces on them."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import affinity

from e030ops.analysis.e030.alignment import SKEW
from e030ops.building import outlines
from e030ops.building.layout.members import Column, Wall
from e030ops.building.layout.plans import Post
from e030ops.building.profiles import WallProfile
from e030ops.designing.walls.continuity import Course
from e030ops.designing.walls.straight import Straight
from e030ops.designing.walls.strips import Strip
from e030ops.sections.interaction import Part
from e030ops.standards.e060 import walls
from e030ops.standards.e060.combinations import Effects

_COMPARABLE_SHEAR = 0.5


@dataclass(frozen=True, eq=False)
class LegDemand:
    """`forces` are its own (N, V) at the foot. `rises` say how far above each of its wall's critical sections it
    starts. `height` is the whole wall's, and `sway` du / hm. `R` is the elastic earthquake over that of `forces`,
    along X and along Y. In a basement, `drivers` are for each of those the sets of legs at the ground whose hinges
    shear it, with their shares of each set. `hinging` has the piers of `Course.hinging`, with their shares of shear.
    `mesh_heights` are that from which its system allows welded mesh, and that of its own foot, above the ground."""

    wall: Wall
    forces: Effects
    course: Course
    rises: Mapping[Wall, float]
    height: float
    two_storeys: float
    sway: float
    R: tuple[float, float]
    system: str
    mesh_heights: tuple[float, float]
    must_yield_in_bending: bool
    strips: Sequence[Strip]
    straight: Straight
    hinging: Mapping[Wall, Mapping[Wall, float]]
    drivers: tuple[Sequence[Mapping[Wall, float]], ...] = ((), ())

    @property
    def base(self) -> Wall:
        """The leg at the nearest critical section."""
        return self.course.critical[-1]

    @property
    def rise(self) -> float:
        return self.rises[self.base]

    @property
    def length(self) -> float:
        """lm, of the straight wall that it is a piece of."""
        return self.course.span[1] - self.course.span[0]

    @property
    def beam_stations(self) -> tuple[float, ...]:
        return tuple(sorted({round(strip.station, 6) for strip in self.strips}))

    @property
    def limited_ductility(self) -> bool:
        return self.system == "limited_ductility_walls"

    @property
    def allows_mesh(self) -> bool:
        return self.limited_ductility and self.mesh_heights[0] <= self.mesh_heights[1] + 1e-9

    @property
    def is_ductile(self) -> bool:
        return self.system in ("frame", "dual", "walls")

    @property
    def profile(self) -> WallProfile:
        """As it was given."""
        assert isinstance(self.wall.profile, WallProfile)
        return self.wall.profile

    @cached_property
    def axis(self) -> int:
        """The earthquake along it; for a skew leg, the one that shears it most."""
        along = np.abs(self.wall.shape.line.direction)
        return int((self.forces.quake[:, 1] if along.min() >= SKEW else along).argmax())

    @cached_property
    def quakes(self) -> tuple[int, ...]:
        """Those whose shear grows to what the hinges deliver: its own, and the other where that twists it enough."""
        own, other = self.forces.quake[[self.axis, 1 - self.axis], 1]
        return (self.axis, 1 - self.axis) if other > _COMPARABLE_SHEAR * own else (self.axis,)

    @property
    def aspect(self) -> float:
        return self.height / self.length

    @property
    def flange_reach(self) -> float:
        return walls.flange_reach(self.wall.shape.thickness, self.height)


@dataclass(frozen=True, eq=False)
class WallDemand:
    """One storey of touching concrete legs. `forces` are (P, M1, M2) at foot and top, about `centre`, in principal
    axes at `angle`: there the two moments are nearest to independent, as taking every sign assumes.

    `stressed` says whether 21.9.7.5 confines the start and the end of a leg's wall.
    """

    legs: tuple[LegDemand, ...]
    columns: dict[Post, Column]
    centre: np.ndarray
    angle: float
    forces: Effects
    stressed: Mapping[Wall, tuple[bool, bool]] = dataclasses.field(default_factory=dict)

    @cached_property
    def every_sign(self) -> np.ndarray:
        """(combination, sign, end, force), with the moments along X and Y."""
        c, s = math.cos(self.angle), math.sin(self.angle)
        return self.forces.every_sign @ np.array([[1, 0, 0], [0, c, s], [0, -s, c]])

    @property
    def storey(self) -> int:
        return self.legs[0].wall.storey

    @cached_property
    def concrete(self) -> list[Part]:
        """About the centre. By strength, columns first, so that no area counts twice."""
        pieces = [(post.footprint, post.profile.concrete.fc) for post in self.columns]
        pieces += [(leg.wall.shape.footprint, leg.profile.concrete.fc) for leg in self.legs]
        parts: list[Part] = []
        taken = shapely.Polygon()
        for fc in dict.fromkeys(fc for _, fc in pieces):
            own = shapely.union_all([shape for shape, strength in pieces if strength == fc]).difference(taken)
            parts += [(affinity.translate(part, *-self.centre), fc) for part in outlines.polygons(own)]
            taken = taken.union(own)
        return parts

    @cached_property
    def shape(self) -> shapely.Geometry:
        return shapely.union_all([outline for outline, _ in self.concrete])

    @cached_property
    def gross(self) -> outlines.Moments:
        return outlines.moments(self.shape)

    @cached_property
    def effective(self) -> dict[LegDemand, Effective]:
        """Parallel legs share theirs."""
        found: dict[LegDemand, Effective] = {}
        for leg in self.legs:
            webs = [other for other in self.legs if other.wall.shape.line.is_parallel(leg.wall.shape.line)]
            found[leg] = found.get(webs[0]) or _effective(self, webs)
        return found

    def along(self, leg: LegDemand) -> tuple[np.ndarray, np.ndarray]:
        """P and the moment along a leg, by (combination, sign, end)."""
        return self.every_sign[..., 0], self.every_sign[..., 1:] @ leg.wall.shape.line.direction

    def on_effective(self, leg: LegDemand) -> tuple[np.ndarray, np.ndarray]:
        """As `along`, less what the rest of the flanges carry: their share, by area, of any compression."""
        (P, M), whole, own = self.along(leg), self.gross, self.effective[leg].moments
        stress = np.maximum(P, 0) / whole.area
        rest = whole.area * np.array(whole.centroid) - own.area * np.array(own.centroid)
        return P - stress * (whole.area - own.area), M - stress * (rest @ leg.wall.shape.line.direction)

    def edge_stresses(self, leg: LegDemand) -> np.ndarray:
        """The most elastic compression at the start and at the end of a leg's wall, on the effective section."""
        if leg.course.is_weak_pier:
            return leg.straight.forces.highest[..., 3:].max(axis=(0, 1))
        (P, M), own, line = self.on_effective(leg), self.effective[leg].moments, leg.wall.shape.line
        offset = np.array(own.centroid) @ line.direction
        levers = np.array(leg.course.span) - line.station((self.centre[0], self.centre[1])) - offset
        bending = np.multiply.outer(levers, (M - P * offset).ravel()) / own.along(line.angle)
        return (P.ravel() / own.area + bending).max(axis=1)


@dataclass(frozen=True, eq=False)
class Effective:
    """The concrete for bending along some legs, with no more of each flange than 21.9.6.3 allows. `band` holds it,
    and is None where that is the whole section."""

    band: shapely.Geometry | None
    parts: list[Part]
    moments: outlines.Moments


def _effective(demand: WallDemand, webs: Sequence[LegDemand]) -> Effective:
    band = shapely.union_all([web.wall.shape.line.strip(2 * web.flange_reach, 5.0) for web in webs])
    band = affinity.translate(band, *-demand.centre)
    if band.covers(demand.shape):
        return Effective(None, demand.concrete, demand.gross)
    parts = [(piece, fc) for part, fc in demand.concrete for piece in outlines.polygons(part.intersection(band))]
    return Effective(band, parts, outlines.moments(shapely.union_all([part for part, _ in parts])))
