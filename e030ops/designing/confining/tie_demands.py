"""What each tie beam must resist: its wall's pull, and the moments of beams in line with the wall."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.members import Beam, Wall
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import BeamProfile, ConcreteProfile, SlabProfile
from e030ops.building.schema.sections import BeamSection
from e030ops.designing.actions import Actions
from e030ops.designing.beams.demands import is_cantilever
from e030ops.designing.confining.demands import ConfinedWall, confined_walls
from e030ops.standards import e070

_DEPTH_WITHOUT_SLAB = 0.20
_IN_PLANE_SINE = 0.1


@dataclass(frozen=True, eq=False)
class EndMoment:
    """Of a beam that ends at `point`, in line with the wall, by combination. It dies out in the tie beam over `reach`,
    as far as the wall's next column."""

    point: Point
    reach: float
    hogging: np.ndarray
    sagging: np.ndarray
    is_cantilever: bool


@dataclass(frozen=True, eq=False)
class TieDemand:
    """A stretch of a wall's tie beam. Where none `is_drawn`, it is as wide as the wall and as deep as the slab."""

    confined: ConfinedWall
    beam: Beam
    is_drawn: bool
    slab_depth: float
    ends: tuple[EndMoment, ...]

    @property
    def tension(self) -> float:
        own = self.confined
        return e070.tie_beam_tension(own.demand.Vm if own.cracked else own.Vu, own.Lm, own.wall.shape.length)

    @property
    def cantilevers(self) -> tuple[EndMoment, ...]:
        return tuple(end for end in self.ends if end.is_cantilever)


@functools.lru_cache(maxsize=1)
def tie_demands(check: Check) -> list[TieDemand]:
    """A wall with no column has nothing to tie, and fails the E.030 check."""
    walls, found = confined_walls(check), []
    moments = _end_moments(Actions(check).on_members, walls)
    for own in walls:
        slab = _slab(check.model.layout, own.wall)
        depth, ends = slab.spec.thickness if slab else 0.0, tuple(moments.get(own, ()))
        found += [TieDemand(own, beam, True, depth, ends) for beam in own.wall.tie_beams]
        if own.wall.shape.posts:
            profile = _implied_profile(own.wall, slab or own.wall.shape.posts[0][0].profile, depth)
            beams = (own.wall.tie_beam(line, profile, own.wall.origin) for line in _undrawn(own.wall))
            found += [TieDemand(own, beam, False, depth, ends) for beam in beams]
    return found


def _slab(layout: Layout, wall: Wall) -> SlabProfile | None:
    slabs = layout.levels[wall.storey - 1].slabs
    touching = [slab.profile for slab in slabs if slab.shape.dwithin(wall.shape.footprint, TOLERANCE)]
    return max(touching, key=lambda profile: profile.spec.thickness, default=None)


def _implied_profile(wall: Wall, cast_with: ConcreteProfile, slab_depth: float) -> BeamProfile:
    depth = slab_depth or _DEPTH_WITHOUT_SLAB
    spec = BeamSection.model_construct(type="beam", b=wall.shape.thickness, h=depth, cover=e070.LEAST_COVER)
    return BeamProfile("", cast_with.concrete, cast_with.steel, cast_with.tie_steel, spec)


def _undrawn(wall: Wall) -> Iterator[Line]:
    line, reached = wall.shape.line, 0.0
    drawn = sorted(sorted(map(line.station, (beam.line.start, beam.line.end))) for beam in wall.tie_beams)
    for start, end in [*drawn, [line.length, line.length]]:
        if start - reached > TOLERANCE and wall.shape.has_web_along(gap := line.part(reached, start)):
            yield gap
        reached = max(reached, end)


def _in_line(layout: Layout, wall: Wall) -> Iterator[tuple[Beam, int]]:
    """The beams that continue a wall, each with its end that does: 0 or -1."""
    line = wall.shape.line
    places = [line.start, line.end, *(post.point for post, _ in wall.shape.posts)]
    for beam in layout.beams:
        if beam.storey == wall.storey and not beam.is_low and beam.line.sine(line) < _IN_PLANE_SINE:
            for end in (0, -1):
                if any(math.dist(layout.joints[beam.joints[end]].point, place) <= TOLERANCE for place in places):
                    yield beam, end


def _end_moments(actions: Actions, walls: list[ConfinedWall]) -> dict[ConfinedWall, list[EndMoment]]:
    model = actions.model
    meetings = [(own, beam, end) for own in walls for beam, end in _in_line(model.layout, own.wall)]
    if not meetings:
        return {}
    sagging = {0: -np.eye(12)[5:6], -1: np.eye(12)[11:12]}
    terms = [[(model.elements_of[beam][end], sagging[end])] for _, beam, end in meetings]
    effects = actions.effects([beam for _, beam, _ in meetings], terms.__getitem__)
    found: dict[ConfinedWall, list[EndMoment]] = {}
    for index, (own, beam, end) in enumerate(meetings):
        hangs, line = is_cantilever(model, beam), own.wall.shape.line
        moment = actions.with_vertical(effects[index], beam.storey) if hangs else effects[index]
        point = model.layout.joints[beam.joints[end]].point
        others = (abs(station - line.station(point)) for station in own.stations)
        reach = min((distance for distance in others if distance > TOLERANCE), default=line.length)
        senses = np.maximum(-moment.lowest[:, 0], 0.0), np.maximum(moment.highest[:, 0], 0.0)
        found.setdefault(own, []).append(EndMoment(point, reach, *senses, hangs))
    return found
