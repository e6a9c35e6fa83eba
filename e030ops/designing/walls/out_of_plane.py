"""A wall as a column across its thickness: under beams (E.060 21.9.3.5), and under its own load (14.4 and 14.5)."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterator

import numpy as np
import shapely

from e030ops.building import outlines, reinforcement
from e030ops.building.layout.wall_shape import WallShape
from e030ops.building.profiles import ColumnProfile, WallProfile
from e030ops.building.schema.sections import WallSection
from e030ops.designing.requirements import Requirement, worst
from e030ops.designing.walls.bars import leg_bars, within
from e030ops.designing.walls.section import Laws, ReinforcedWall
from e030ops.designing.walls.storey import LegDemand
from e030ops.designing.walls.strips import Strip
from e030ops.sections.fibers import CrossSection, Rod
from e030ops.sections.interaction import Interaction, Part
from e030ops.sections.laws import Park
from e030ops.standards.e060 import axial, flexure, walls

_PINNED_FAR_END, _SINGLE_CURVATURE = 0.0, 1.0
"""M1 / M2 of a strip that a beam bends, and of a wall with the least eccentricity at both ends."""


def check_strips(wall: ReinforcedWall, leg: LegDemand) -> Iterator[Requirement]:
    """The worst of the leg's strips."""
    if leg.strips:
        yield max((check_strip(wall, leg, strip) for strip in leg.strips), key=lambda each: each.ratio)


def check_strip(wall: ReinforcedWall, leg: LegDemand, strip: Strip) -> Requirement:
    """With the load at its joint and its share, by area, of the rest of the wall's load. The section's own check
    covers the stresses of overturning."""
    section = _section_of(wall, leg, strip.start, strip.end)
    share = 0.0 if strip.is_seated else min(section.shape.area / wall.demand.gross.area, 1.0)
    forces = strip.forces
    loads = wall.demand.forces[:, 0]
    Pu = np.column_stack(
        [
            share * loads.lowest.min(axis=1) + (1 - share) * forces.lowest[:, 0],
            share * loads.highest.max(axis=1) + (1 - share) * forces.highest[:, 0],
        ]
    )
    pull = flexure.PHI * sum(rod.area * rod.law.fy for rod in section.rods)
    direct = worst("strip_axial", "21.9.3.5", np.abs(Pu), np.where(Pu < 0, pull, section.largest_load), "force")
    if not direct.is_met:
        return direct
    Mu = _magnified(wall, leg, section, Pu, forces.magnitude()[:, 1:], _PINNED_FAR_END)
    return worst("strip_under_beam", "21.9.3.5", Mu, _moment_strength(section, Pu), "moment")


def check_bearing(wall: ReinforcedWall, leg: LegDemand) -> Requirement:
    """By the empirical method, or else as a slender column. A leg has its own load, or the mean stress if greater."""
    shape = leg.wall.shape
    stress = wall.demand.forces.highest[:, 0, 0] / wall.demand.gross.area
    stress[0] = max(stress[0], leg.forces.highest[0, 0] / shape.in_plane[0])
    area = shape.web_length * shape.thickness
    strength = walls.bearing_strength(leg.profile.concrete.fc, area, leg.course.unsupported_height, shape.thickness)
    if (empirical := worst("wall_bearing", "14.5.2", stress * area, strength, "force")).is_met:
        return empirical
    section = _section_of(wall, leg, *shape.extent)
    Pu = stress * section.shape.area
    least = np.maximum(Pu, 0) * axial.least_eccentricity(shape.thickness)
    Mu = _magnified(wall, leg, section, Pu, least, _SINGLE_CURVATURE)
    as_column = worst("slender_wall", "14.4", Mu, _moment_strength(section, Pu), "moment")
    return as_column if as_column.is_met else empirical


def _magnified(
    wall: ReinforcedWall, leg: LegDemand, section: Interaction, Pu: np.ndarray, Mu: np.ndarray, end_ratio: float
) -> np.ndarray:
    """10.12."""
    gross, height, loads = _gross(section), leg.course.unsupported_height, wall.demand.forces
    if not axial.is_slender(height / math.sqrt(gross.yy / gross.area), end_ratio):
        return np.broadcast_to(Mu, Pu.shape)
    sustained = float(np.clip(1.4 * loads.dead[0, 0] / max(loads.gravity[0, 0, 0], 1e-9), 0, 1))
    Pu, stiffness = np.maximum(Pu, 0), leg.profile.concrete.modulus * gross.yy
    least = Pu * axial.least_eccentricity(leg.wall.shape.thickness)
    return axial.braced_magnifier(Pu, stiffness, height, end_ratio, sustained) * np.maximum(Mu, least)


def _moment_strength(section: Interaction, Pu: np.ndarray) -> np.ndarray:
    """φ Mn towards the weaker face, under each load."""
    phi, middle = section.phi(Pu), _gross(section).centroid[1]
    Mn = np.minimum(*(section.plane(sign * math.pi / 2, Pu / phi)[0] - sign * middle * Pu / phi for sign in (1, -1)))
    return np.where(Pu <= section.largest_load, phi * np.maximum(Mn, 0), 0.0)


@functools.lru_cache(maxsize=256)
def _gross(section: Interaction) -> outlines.Moments:
    return outlines.moments(section.shape)


def _section_of(wall: ReinforcedWall, leg: LegDemand, start: float, end: float) -> Interaction:
    shape, profile = leg.wall.shape, wall.profiles[leg.wall]
    columns = tuple(wall.column_profile(wall.demand.columns[post]) for post, _ in shape.posts)
    own = profile.spec, Laws.of(leg, profile), columns, leg.beam_stations
    return _section(shape, *own, round(start, 6), round(end, 6))


@functools.lru_cache(maxsize=256)
def _section(
    shape: WallShape,
    spec: WallSection,
    laws: Laws,
    columns: tuple[ColumnProfile, ...],
    beams: tuple[float, ...],
    start: float,
    end: float,
) -> Interaction:
    """Between two stations, in the leg's own axes. The web's bars are smeared, so that their phase does not matter."""
    half, bars = shape.thickness / 2, leg_bars(shape, spec, beams)
    assert isinstance(shape.profile, WallProfile)
    parts: list[Part] = [
        (shapely.box(low, -half, high, half), shape.profile.concrete.fc) for low, high in within(shape.webs, start, end)
    ]
    assert spec.vertical is not None
    pitch, rods, law = spec.vertical.rest, [], laws.web
    for low, high in within(bars.webs, start, end):
        for bar in reinforcement.wall_web_bars(spec, 0.0, pitch):
            rods.append(Rod((low + high) / 2, bar.y, bar.size.area * (high - low) / pitch, bar.size.diameter, law))
    rods += laws.rods(bars.placed)
    for (post, _), profile in zip(shape.posts, columns, strict=True):
        outline = shape.to_local(post.footprint).intersection(shapely.box(start, -10, end, 10))
        parts += [(part, profile.concrete.fc) for part in outlines.polygons(outline) if part.area > 1e-6]
        own = tuple(Rod(b.x, b.y, b.size.area, b.size.diameter, Park.of(profile.steel)) for b in profile.bars)
        place = shape.line.station(post.point), shape.line.offset(post.point)
        rods += CrossSection((), own, ()).moved(post.angle - shape.line.angle, place).rods
    inside = [rod for rod in rods if start <= rod.x <= end]
    # The interaction needs some steel, however little.
    return Interaction(parts, inside or [Rod((start + end) / 2, 0.0, 1e-9, 0.0, law)])
