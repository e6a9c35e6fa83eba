"""One storey of a wall with its bars, and what its critical sections set for the storeys above."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import affinity

from e030ops.building import outlines, reinforcement
from e030ops.building.layout.members import Column, Wall
from e030ops.building.profiles import ColumnProfile, WallProfile
from e030ops.building.reinforcement import Bar
from e030ops.designing.walls.bars import leg_bars
from e030ops.designing.walls.storey import Effective, LegDemand, WallDemand
from e030ops.designing.walls.straight import Outline
from e030ops.sections.fibers import CrossSection, Rod
from e030ops.sections.interaction import Interaction
from e030ops.sections.laws import Park
from e030ops.standards.e060 import walls


@dataclass(frozen=True)
class Hinge:
    """What a critical section sets for the storeys above it: the factor on shear under the earthquake along X and
    along Y, how high that and a confined boundary reach, and the boundary's length. `depths` are those of the neutral
    axis when the start of the wall is in compression, and when its end is, and `trigger` that from which it is
    confined."""

    amplifications: tuple[float, ...]
    shear_height: float
    boundary_height: float
    boundary_length: float
    depths: tuple[float, float]
    trigger: float

    @property
    def deep(self) -> tuple[bool, bool]:
        return self.depths[0] >= self.trigger, self.depths[1] >= self.trigger


Hinges = dict[Wall, Hinge]


@dataclass(frozen=True)
class Laws:
    """The steels of a leg, under the keys of its zones."""

    web: Park
    ends: Park
    under_beams: Park

    @staticmethod
    def of(leg: LegDemand, profile: WallProfile) -> Laws:
        """A web that is of mesh, or may be, counts for no more than bars would. 21.10.2.3."""
        web = Park.of(profile.steel)
        if leg.allows_mesh or profile.spec.mesh:
            web = dataclasses.replace(web, fy=min(web.fy, walls.MESH_FY))
        return Laws(web, Park.of(profile.end_steel), Park.of(profile.beam_zone_steel))

    def rods(self, placed: Iterable[tuple[Bar, float, str]]) -> list[Rod]:
        return [Rod(b.x, b.y, share * b.size.area, b.size.diameter, getattr(self, key)) for b, share, key in placed]


@dataclass(frozen=True, eq=False)
class ReinforcedWall:
    demand: WallDemand
    profiles: Mapping[Wall, WallProfile]
    column_profiles: Mapping[Column, ColumnProfile]

    def rods_of(self, leg: LegDemand) -> list[Rod]:
        """The bars of a leg's web and zones, about the wall's centre."""
        shape, profile = leg.wall.shape, self.profiles[leg.wall]
        own = leg_bars(shape, profile.spec, leg.beam_stations)
        placed = [(bar, 1.0, "web") for web in own.webs for bar in reinforcement.wall_web_bars(profile.spec, *web)]
        rods = tuple(Laws.of(leg, profile).rods(placed + own.placed))
        return self._in_plan(rods, shape.line.angle, shape.line.start)

    def _in_plan(self, rods: tuple[Rod, ...], angle: float, origin: tuple[float, float]) -> list[Rod]:
        x, y = (np.array(origin) - self.demand.centre).tolist()
        return list(CrossSection((), rods, ()).moved(angle, (x, y)).rods)

    def column_profile(self, column: Column) -> ColumnProfile:
        return self.column_profiles.get(column, column.profile)

    def column_rods(self, column: Column) -> list[Rod]:
        profile = self.column_profile(column)
        rods = tuple(
            Rod(bar.x, bar.y, bar.size.area, bar.size.diameter, Park.of(profile.steel)) for bar in profile.bars
        )
        return self._in_plan(rods, column.post.angle, column.post.point)

    @cached_property
    def surface(self) -> Interaction:
        demand = self.demand
        rods = [rod for leg in demand.legs for rod in self.rods_of(leg)]
        return Interaction(
            demand.concrete, rods + [r for column in demand.columns.values() for r in self.column_rods(column)]
        )

    def effective(self, leg: LegDemand) -> Interaction:
        """The section for bending along a leg, with no more of each flange than 21.9.6.3 allows."""
        concrete = self.demand.effective[leg]
        if concrete.band is None:
            return self.surface
        if concrete not in self._effective:
            rods = self.surface.rods
            within = shapely.intersects_xy(concrete.band, [(rod.x, rod.y) for rod in rods])
            self._effective[concrete] = Interaction(concrete.parts, [rods[k] for k in np.flatnonzero(within).tolist()])
        return self._effective[concrete]

    @cached_property
    def _effective(self) -> dict[Effective, Interaction]:
        return {}

    def straight(self, leg: LegDemand) -> Interaction:
        """The straight wall that a leg is a piece of, with its own flanges, about its own centroid."""
        own = leg.straight.outline
        if own not in self._straight:
            shape, rods = affinity.translate(own.shape, *-self.demand.centre), self.surface.rods
            x, y = (self.demand.centre - own.moments.centroid).tolist()
            within = np.flatnonzero(shapely.intersects_xy(shape, [(rod.x, rod.y) for rod in rods])).tolist()
            parts = [
                (affinity.translate(piece, x, y), fc)
                for part, fc in self.demand.concrete
                for piece in outlines.polygons(part.intersection(shape))
                if piece.area > 1e-6
            ]
            moved = CrossSection((), tuple(rods[k] for k in within), ()).moved(shift=(x, y))
            self._straight[own] = Interaction(parts, moved.rods)
        return self._straight[own]

    @cached_property
    def _straight(self) -> dict[Outline, Interaction]:
        return {}

    def hinge(self, leg: LegDemand) -> Hinge:
        """At the foot of a leg. Parallel walls that flanges join yield together, and so share their overstrength, but
        each has its own neutral axis. A weak pier yields alone, and only its stresses call for confinement."""
        rows, angle, lm, own = [1 + leg.axis, 3 + leg.axis], leg.wall.shape.line.angle, leg.length, leg.straight
        turns, (Mu, Vu) = (angle + math.pi, angle), own.forces.magnitude()[rows, 0, 1:3].max(axis=0).tolist()
        c = [float(self.straight(leg).plane(turn, P)[1]) for turn, P in zip(turns, own.loads[:, leg.axis], strict=True)]
        trigger = math.inf if leg.course.is_weak_pier else walls.boundary_trigger(lm, leg.sway * leg.height, leg.height)
        return Hinge(
            (self._amplification(leg, 0), self._amplification(leg, 1)),
            math.inf if leg.must_yield_in_bending else walls.capacity_height(lm, Mu, Vu, leg.two_storeys),
            walls.capacity_height(lm, Mu, Vu, 0.0),
            min(walls.boundary_length(max(c), lm), lm / 2),
            (c[0], c[1]),
            trigger,
        )

    def _amplification(self, leg: LegDemand, quake: int) -> float:
        """Mn / Mua under one earthquake. One across the leg may bend the section mostly along its other legs, and then
        twists it no further once those yield."""
        if leg.course.is_weak_pier:
            Pu, Mua = leg.straight.forces.magnitude()[[1 + quake, 3 + quake], 0, :2].max(axis=0)
            found = [(_strength(self.straight(leg), leg, np.array(Pu)), float(Mua))]
        else:
            found = [self._moments(leg, quake)]
        if quake != leg.axis:
            across = (self._moments(other, quake) for other in self.demand.legs if other.axis == quake)
            found += [(Mn, Mua) for Mn, Mua in across if Mua > self._moments(leg, quake)[1]]
        return min(walls.capacity_shear(1.0, Mn, Mua, leg.R[quake]) for Mn, Mua in found)

    def _moments(self, leg: LegDemand, quake: int) -> tuple[float, float]:
        """Mn and Mua of the section, along a leg and those parallel to it."""
        if (key := (self.demand.effective[leg], quake)) not in self._known_moments:
            P, M = (values[[1 + quake, 3 + quake], :, 0] for values in self.demand.along(leg))
            self._known_moments[key] = _strength(self.effective(leg), leg, P), float(np.abs(M).max())
        return self._known_moments[key]

    @cached_property
    def _known_moments(self) -> dict[tuple[Effective, int], tuple[float, float]]:
        return {}


def _strength(section: Interaction, leg: LegDemand, P: np.ndarray) -> float:
    """The greatest Mn along a leg, either way."""
    return max(float(section.plane(leg.wall.shape.line.angle + turn, P)[0].max()) for turn in (math.pi, 0.0))


def add_hinges(wall: ReinforcedWall, hinges: Hinges) -> None:
    """A basement's shear is what the hinges at the ground deliver, however strong its own walls are in bending."""
    for leg in wall.demand.legs:
        if leg.base is leg.wall or leg.base not in hinges:
            hinge = wall.hinge(leg)
            factors, height = list(hinge.amplifications), hinge.shear_height
            for quake, drivers in enumerate(leg.drivers):
                if drivers and all(driver in hinges for shares in drivers for driver in shares):
                    factors[quake] = max(_mean(shares, hinges, quake) for shares in drivers)
                    height = math.inf if quake == leg.axis else height
            hinges[leg.base] = dataclasses.replace(hinge, amplifications=tuple(factors), shear_height=height)


def _mean(shares: Mapping[Wall, float], hinges: Hinges, quake: int) -> float:
    return sum(share * hinges[wall].amplifications[quake] for wall, share in shares.items())


def shear_factor(leg: LegDemand, hinges: Hinges, quake: int) -> float:
    """The greatest of the critical sections that reach it. Piers that hinge side by side count by their shears."""
    found = [1.0]
    for base, rise in leg.rises.items():
        shares = leg.hinging.get(base, {})
        if not shares or not all(pier in hinges for pier in shares):
            shares = {base: 1.0} if base in hinges else {}
        if any(rise < hinges[pier].shear_height - 1e-6 for pier in shares):
            found.append(_mean(shares, hinges, quake))
    return max(found)


def hinges_under(leg: LegDemand, hinges: Hinges) -> list[tuple[Hinge, float]]:
    """Those of its own wall, each with the leg's rise above it."""
    return [(hinges[base], rise) for base, rise in leg.rises.items() if base in hinges]
