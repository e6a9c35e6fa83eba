"""How a lateral load is shared among members, and where it turns no floor."""

from __future__ import annotations

import numpy as np

from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.members import Infill, Member, Wall
from e030ops.building.layout.structure import Layout, Level


def above_ground(layout: Layout) -> list[Level]:
    return [level for level in layout.levels if level.elevation > layout.ground]


def main_levels(model: LinearModel) -> list[Level]:
    """No basement, and nothing above the roof."""
    return [level for level in above_ground(model.layout) if level.number <= model.layout.roof.number]


def ground_storey(layout: Layout) -> int:
    """The index of the lowest storey above the ground, where base shear is measured."""
    return len(layout.levels) - len(above_ground(layout))


@remembered
def shear_shares(model: LinearModel, axis: int) -> dict[Member, float]:
    """Each upright member's and infill's share of its storey's shear, under forces as weight times height."""
    loads = triangular_forces(model) @ model.level_motion[axis]
    totals = np.maximum(model.carried_shear[axis] @ loads, 1e-12)
    return {
        member: float(rows[axis] @ loads / totals[member.storey - 1]) for member, rows in model.member_shear.items()
    }


def triangular_forces(model: LinearModel) -> np.ndarray:
    return np.array([level.weight * max(level.elevation - model.layout.ground, 0) for level in model.layout.levels])


@remembered
def wall_shares(model: LinearModel, axis: int) -> list[dict[Wall, float]]:
    """By storey, each wall's share of the shear that the structure, not its infill, carries."""
    loads, totals = triangular_forces(model) @ model.level_motion[axis], np.zeros(len(model.layout.levels))
    for member, rows in model.member_shear.items():
        if not isinstance(member, Infill):
            totals[member.storey - 1] += rows[axis] @ loads
    shares: list[dict[Wall, float]] = [{} for _ in totals]
    for wall, rows in model.wall_shear.items():
        total = totals[wall.storey - 1]
        shares[wall.storey - 1][wall] = float(rows[axis] @ loads / total) if abs(total) > 1e-12 else 0.0
    return shares


@remembered
def flexibility_without_twist(model: LinearModel) -> np.ndarray:
    """The flexibility with every floor's rotation restrained."""
    turns, whole = model.first_freedoms[[body.is_rigid for body in model.layout.bodies]] + 2, model.flexibility
    return whole - whole[:, turns] @ np.linalg.solve(whole[np.ix_(turns, turns)], whole[turns])


@remembered
def rigidity_centres(model: LinearModel) -> list[tuple[float, float] | None]:
    """Where a force on a floor alone does not turn it. None for a level that is not one diaphragm, or cannot turn."""
    centres: list[tuple[float, float] | None] = []
    for level in model.layout.levels:
        if (floor := model.main_floor(level.number)) is None or model.layout.modelling.plane:
            centres.append(None)
            continue
        first, (x, y) = model.first_freedoms[floor], model.layout.bodies[floor].centre
        by_x, by_y, by_torque = model.flexibility[first + 2, first : first + 3].tolist()
        centres.append((x - by_y / by_torque, y + by_x / by_torque))
    return centres
