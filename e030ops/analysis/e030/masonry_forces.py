"""E.070's demands on infills and confined walls, and their strengths."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from e030ops.analysis.e030.masonry_loads import tributary_loads
from e030ops.analysis.linear.model import AXES, LinearModel, remembered
from e030ops.analysis.linear.shares import shear_shares
from e030ops.building.layout.lines import Line
from e030ops.building.layout.members import Infill, Wall
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import MasonryProfile
from e030ops.opensees.masonry import strut_strengths
from e030ops.standards import e070

Severe = Callable[[np.ndarray], np.ndarray]
"""Turns rows (..., freedom) per unit load into magnitudes (2, ...) under the severe earthquake along X and along Y."""
_MOST_RELIEF = 0.9
"""Keeps a storey finite where short walls take nearly all of its shear."""


@dataclass(frozen=True)
class InfillDemand:
    """`force` is that of the panel's one strut under the severe earthquake. `direction` is the nearest axis."""

    member: Infill
    direction: str
    force: float
    strengths: e070.StrutStrengths


@dataclass(frozen=True)
class WallDemand:
    """Ve and Me are of the moderate earthquake that shears the wall most. Pg has the live load of an earthquake, and
    Pm all of it: each is the less favourable of the model's and the wall's tributary load.
    `most_Pg` is the larger, for what Pg compresses. `direction` is the nearest axis."""

    member: Wall
    direction: str
    Ve: float
    Me: float
    Pg: float
    Pm: float
    alpha: float
    Vm: float
    most_Pg: float


@dataclass(frozen=True)
class MasonryDemands:
    infills: tuple[InfillDemand, ...]
    walls: tuple[WallDemand, ...]


def lateral_strength(model: LinearModel, member: Wall | Infill) -> float:
    """The horizontal force that a masonry wall or an infill resists in its plane. An isolated infill resists none."""
    if isinstance(member, Infill):
        indices = model.elements_of[member] if member.diagonals else []
        cosines = [math.hypot(*model.elements[k].axes[0, :2]) for k in indices]
        return min(strut_strengths(member)) * min(cosines, default=0.0)
    triangle = np.array([level.weight * level.elevation for level in model.layout.levels])
    load = np.array(member.shape.line.direction) @ (triangle / triangle.sum() @ model.level_motion)
    shear, *moments = np.abs(_wall_rows(model, member) @ load)
    return _wall_demand(model, member, shear, max(moments)).Vm


def masonry_demands(model: LinearModel, severe: Severe) -> MasonryDemands:
    """One row for each infill that is not isolated, and for each masonry wall."""
    panels = [panel for panel in model.layout.infills if panel.diagonals]
    walls = [wall for wall in model.layout.walls if isinstance(wall.profile, MasonryProfile)]
    infill_rows, wall_rows = [], []
    if panels:
        # One diagonal pulls as the other pushes; the real strut takes both forces.
        rows = np.array([np.subtract(*model.unit_forces[model.elements_of[panel], 0]) for panel in panels])
        for panel, force in zip(panels, severe(rows).max(axis=0).tolist(), strict=True):
            infill_rows.append(InfillDemand(panel, _nearest_axis(panel.line), force, strut_strengths(panel)))
    if walls:
        moderate = e070.MODERATE_SHARE * severe(np.array([_wall_rows(model, wall) for wall in walls]))
        for wall, forces in zip(walls, moderate.swapaxes(0, 1), strict=True):
            axis = int(np.argmax(forces[:, 0]))
            relief = 0.0 if is_short(wall) else short_wall_shares(model, axis)[wall.storey - 1]
            shear, *moments = forces[axis] / (1 - min(relief, _MOST_RELIEF))
            wall_rows.append(_wall_demand(model, wall, shear, max(moments)))
    return MasonryDemands(tuple(infill_rows), tuple(wall_rows))


def is_short(wall: Wall) -> bool:
    return wall.shape.length < e070.SHORTEST_WALL - 1e-9


@remembered
def short_wall_shares(model: LinearModel, axis: int) -> np.ndarray:
    """Of each storey's shear, on the masonry walls that Art. 17c does not count. The other walls must take it."""
    found = np.zeros(len(model.layout.levels))
    for wall in model.layout.walls:
        if isinstance(wall.profile, MasonryProfile) and is_short(wall):
            found[wall.storey - 1] += shear_shares(model, axis)[wall]
    return np.maximum(found, 0.0)


def _nearest_axis(line: Line) -> str:
    return AXES[int(np.argmax(np.abs(line.direction).round(9)))]


def _wall_rows(model: LinearModel, wall: Wall) -> np.ndarray:
    """Shear at the foot, and the moments at foot and top of the wall with its flanges."""
    indices, factor = model.elements_of[wall], _flange_factor(model.layout, wall)
    foot, top = model.unit_forces[indices[0]], model.unit_forces[indices[-1]]
    return np.array([foot[1], factor * foot[5], factor * top[11]])


def _flange_factor(layout: Layout, wall: Wall) -> float:
    """The moment of a wall with its flanges over that of the leg alone, at one curvature."""
    area, centre, inertia = wall.shape.in_plane
    parts = [(area, centre)]
    for leg in next(legs for legs in layout.wall_groups if wall in legs):
        station = None if leg is wall else wall.shape.line.meets(leg.shape.line)
        if station is not None:
            flange = e070.flange_width(leg.shape.length, leg.shape.thickness) * leg.shape.thickness
            parts.append((flange * leg.profile.material.modulus / wall.profile.material.modulus, station))
    areas, stations = np.array(parts).T
    return 1 + float(areas @ (stations - np.average(stations, weights=areas)) ** 2) / inertia


def _wall_demand(model: LinearModel, wall: Wall, shear: float, moment: float) -> WallDemand:
    assert isinstance(wall.profile, MasonryProfile)
    masonry, shape, own = wall.profile.material, wall.shape, tributary_loads(model)[wall]
    gravity, most = sorted((model.compression[wall], float(own @ (1.0, model.live_shares[wall.storey - 1]))))
    alpha = float(e070.slenderness_factor(shear, moment, shape.length))
    strength = e070.wall_strength(masonry.fm, masonry.vm, masonry.unit, alpha, shape.length * shape.thickness, gravity)
    full = float(max(model.gravity_forces[:, model.elements_of[wall][0], 0].sum(), own.sum()))
    return WallDemand(
        wall, _nearest_axis(shape.line), float(shear), float(moment), gravity, full, alpha, strength, most
    )
