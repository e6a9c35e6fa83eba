"""A wall's bars against E.060."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from e030ops.building import reinforcement
from e030ops.building.layout.members import Wall
from e030ops.building.profiles import WallProfile
from e030ops.designing import requirements
from e030ops.designing.requirements import Requirement, least_cover, worst
from e030ops.designing.schedules import governing
from e030ops.designing.walls.bars import bars_under_a_beam
from e030ops.designing.walls.ends import (
    Boundary,
    boundaries,
    boundary_columns,
    check_column_ties,
    check_ends,
    check_zone_under_beams,
)
from e030ops.designing.walls.jambs import check_jambs
from e030ops.designing.walls.out_of_plane import check_bearing, check_strips
from e030ops.designing.walls.section import Hinge, Hinges, ReinforcedWall, add_hinges, shear_factor
from e030ops.designing.walls.storey import LegDemand
from e030ops.standards.e060 import flexure, materials, seismic, shear, walls

__all__ = ["Hinge", "ReinforcedWall", "check_wall"]

_LEAST_DEAD = 0.9
"""The share of dead load that clamps a joint. 21.9.8."""


def check_wall(wall: ReinforcedWall, hinges: Hinges) -> dict[Wall, list[Requirement]]:
    """By leg. Walls are checked in the order of their demands: a foot adds its `hinges`, and later ones read them."""
    found = check_in_plane(wall, hinges)
    for leg, boundary in boundaries(wall, hinges).items():
        found[leg.wall] += [
            *_materials(leg, wall.profiles[leg.wall]),
            *_proportions(leg, wall.profiles[leg.wall]),
            *_column_ties(wall, boundary),
            check_bearing(wall, leg),
            *check_strips(wall, leg),
            *check_zone_under_beams(wall.profiles[leg.wall].spec),
        ]
    return found


def check_in_plane(wall: ReinforcedWall, hinges: Hinges) -> dict[Wall, list[Requirement]]:
    add_hinges(wall, hinges)
    usage = wall.surface.usage(wall.demand.every_sign)
    return {
        leg.wall: [
            _blamed(wall, leg, usage),
            *check_bending(wall, leg),
            *check_web(wall, leg, hinges),
            *check_ends(wall.profiles[leg.wall], boundary),
            *check_jambs(leg, wall.profiles[leg.wall].spec),
        ]
        for leg, boundary in boundaries(wall, hinges).items()
    }


def _materials(leg: LegDemand, profile: WallProfile) -> Iterator[Requirement]:
    """Only the web of a limited-ductility wall may be of mesh, and its zones never. 21.10.2.2 and 21.10.2.4."""
    spec, fc = profile.spec, profile.concrete.fc
    if leg.limited_ductility:
        yield replace(requirements.concrete_grade(seismic.least_fc(False), fc), clause="21.10.1")
    yield requirements.concrete_grade(seismic.least_fc(leg.is_ductile), fc)
    yield requirements.concrete_cap(fc)
    steels = [
        steel for zone, steel in ((spec.ends, profile.end_steel), (spec.under_beams, profile.beam_zone_steel)) if zone
    ]
    if spec.mesh and leg.limited_ductility:
        yield Requirement("welded_mesh", "21.10.2.2", *leg.mesh_heights, "length", enlarge="material")
    elif not leg.allows_mesh:
        steels.append(profile.steel)
    if steels:
        yield from governing(each for steel in steels for each in requirements.steel_grade(steel))
        yield requirements.tie_steel_grade(profile.tie_steel)


def _proportions(leg: LegDemand, profile: WallProfile) -> Iterator[Requirement]:
    spec = profile.spec
    yield least_cover(spec.cover, materials.PLATE_COVER)
    if spec.ends:
        yield least_cover(spec.cover, materials.WALL_END_COVER, "21.9.7.3")
    least = walls.least_thickness(leg.course.unsupported_height, leg.limited_ductility)
    yield Requirement("thickness", "21.9.3", least, spec.thickness, "length", enlarge="thickness")
    if leg.course.retains_soil:
        least = walls.RETAINING_THICKNESS
        yield Requirement("basement_thickness", "21.9.3.4", least, spec.thickness, "length", enlarge="thickness")
        sizes = [web.size for web in (spec.vertical, spec.horizontal) if web]
        sizes += [bar.size for bar in reinforcement.wall_end_bars(spec) + bars_under_a_beam(spec)]
        least = walls.soil_cover(max(size.diameter for size in sizes))
        yield Requirement("soil_cover", "7.7.1", least, spec.cover, "length", enlarge="cover")


def _column_ties(wall: ReinforcedWall, boundary: Boundary) -> Iterator[Requirement]:
    for column, confined in boundary_columns(wall, boundary):
        yield from check_column_ties(column, wall.column_profile(column), confined=confined)


def interaction(wall: ReinforcedWall) -> Requirement:
    return worst("interaction", "21.9.6", wall.surface.usage(wall.demand.every_sign), 1.0, "number")


def _blamed(wall: ReinforcedWall, leg: LegDemand, usage: np.ndarray) -> Requirement:
    """Where the whole section fails under one earthquake, the fault is of the legs that resist that one."""
    if any(other.axis != leg.axis for other in wall.demand.legs):
        usage, across = usage.copy(), [2 - leg.axis, 4 - leg.axis]
        usage[across] *= usage[across].max() <= 1
    return worst("interaction", "21.9.6", usage, 1.0, "number")


def check_bending(wall: ReinforcedWall, leg: LegDemand) -> Iterator[Requirement]:
    demand, angle, section = wall.demand, leg.wall.shape.line.angle, wall.effective(leg)
    if section is not wall.surface:
        yield worst("interaction", "21.9.6.3", section.plane_usage(angle, *demand.on_effective(leg)), 1.0, "number")
    if leg.course.is_beside_opening and len(demand.legs) > len(leg.course.run):
        # A pier bends between its lintels, whatever the rest of the section does.
        own = leg.straight.forces[:, :3].every_sign
        yield worst(
            "interaction", "21.9.6.2", wall.straight(leg).plane_usage(angle, own[..., 0], own[..., 1]), 1.0, "number"
        )
    (P, M), gross, fc = demand.along(leg), demand.gross, wall.profiles[leg.wall].concrete.fc
    reach = shapely.get_coordinates(demand.shape) @ leg.wall.shape.line.direction
    for turn, sign, lever in ((0.0, 1, -reach.min()), (math.pi, -1, reach.max())):
        cracking = (flexure.rupture_modulus(fc) + P / gross.area) * gross.along(angle) / lever
        strength = wall.surface.phi(P) * wall.surface.plane(angle + turn, P)[0]
        if (cracks := (sign * M > cracking) & (cracking > 0)).any():
            yield worst("cracking_moment", "21.9.6.5", np.where(cracks, cracking, 0.0), strength, "moment")


def design_shear(leg: LegDemand, hinges: Hinges) -> np.ndarray:
    """By combination."""
    Vu = leg.forces.magnitude()[:, 1]
    for quake in leg.quakes:
        Vu[[1 + quake, 3 + quake]] *= shear_factor(leg, hinges, quake)
    return Vu


def check_web(wall: ReinforcedWall, leg: LegDemand, hinges: Hinges) -> Iterator[Requirement]:
    profile, shape = wall.profiles[leg.wall], leg.wall.shape
    spec, fc, fy, t = profile.spec, profile.concrete.fc, min(profile.steel.fy, shear.LARGEST_FY), shape.thickness
    assert spec.vertical is not None and spec.horizontal is not None
    area, Vu = t * shape.length, design_shear(leg, hinges)
    rho_v, rho_h = (spec.curtains * each.size.area / (each.rest * t) for each in (spec.vertical, spec.horizontal))
    tension = np.minimum(leg.forces.lowest[:, 0], 0) / shape.in_plane[0]
    Vc = shear.wall_concrete_strength(fc, area, leg.aspect) * np.maximum(1 + tension / (35 * shear.KGF_CM2), 0)
    most = shear.PHI * walls.largest_shear(fc, area)
    yield Requirement("web_crushing", "11.10.4", float(Vu.max()), most, "force", enlarge="thickness")
    Vu = np.minimum(Vu, most)
    yield worst("shear", "11.10, 21.9.5.3", Vu, shear.PHI * (Vc + area * rho_h * fy), "force")
    needed = max(walls.horizontal_ratio(each, concrete, area, fy) for each, concrete in zip(Vu, Vc, strict=True))
    least_h, least_v = walls.least_ratios(fc, area, float(Vu.max()), leg.aspect, needed)
    yield Requirement("horizontal_steel", "11.10.10", least_h, rho_h)
    yield Requirement("vertical_steel", "11.10.10", least_v, rho_v)
    if walls.is_squat(leg.aspect):
        yield Requirement("vertical_steel", "21.9.5.2", rho_h, rho_v)
    if reinforcement.wall_end_zones(spec, shape.webs).webs:
        yield Requirement("untied_web", "21.9.4.4", rho_v, walls.UNTIED_RATIO)
    yield Requirement(
        "bar_spacing", "11.10.10", max(spec.vertical.rest, spec.horizontal.rest), walls.largest_spacing(t), "length"
    )
    if walls.needs_two_curtains(fc, t, area, float(Vu.max()), leg.limited_ductility):
        yield Requirement("curtains", "21.9.4.3", 2, spec.curtains)
    yield from _sliding(wall, leg, Vu)


def _sliding(wall: ReinforcedWall, leg: LegDemand, Vu: np.ndarray) -> Iterator[Requirement]:
    shape, fc = leg.wall.shape, leg.profile.concrete.fc
    held = [(wall.column_rods(wall.demand.columns[post]), share) for post, share in shape.posts]
    crossing = sum(
        share * rod.area * min(rod.law.fy, shear.LARGEST_FY)
        for rods, share in [(wall.rods_of(leg), 1.0), *held]
        for rod in rods
    )
    joint = shear.PHI * walls.sliding_strength(fc, shape.in_plane[0], _LEAST_DEAD * float(leg.forces.dead[0]), crossing)
    cap = shear.PHI * walls.sliding_strength(fc, shape.in_plane[0], np.inf, 0.0)
    yield worst("sliding", "21.9.8", np.minimum(Vu, cap), joint, "force")
    yield Requirement("web_crushing", "11.7.5", float(Vu.max()), cap, "force", enlarge="thickness")
