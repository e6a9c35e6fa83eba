"""The E.030 results along one axis, once R is known."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from e030ops.analysis.e030.irregularities import storey_stiffness
from e030ops.analysis.e030.lateral import Lateral
from e030ops.analysis.linear.model import AXES, LinearModel, remembered
from e030ops.analysis.linear.shares import above_ground, ground_storey
from e030ops.building.units import Units
from e030ops.standards.e030.edition import stability_index

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class Direction:
    """Forces are in the building's units, and lists run bottom to top. Drifts and displacements are inelastic.

    `drifts` and `edge_displacements` are at the worst plan point and eccentricity. `storey_shears` and
    `overturning_moment` are spectral and scaled; `dynamic_shear` is not scaled. `stability` is of first order, and
    `second_order` is how much P-delta, where the model has it, multiplies each storey's drift.
    """

    axis: str
    units: Units
    system: str
    wall_share: float
    R0: float
    R: float
    period: float
    periods: Mapping[str, float]
    C: float
    k: float
    static_shear: float
    static_forces: np.ndarray
    dynamic_shear: float
    scale_factor: float
    storey_shears: np.ndarray
    overturning_moment: float
    stiffness: np.ndarray
    multiplier: float
    drifts: np.ndarray
    centre_drifts: np.ndarray
    static_drifts: np.ndarray
    displacements: np.ndarray
    edge_displacements: np.ndarray
    drift_limit: float
    stability: np.ndarray
    second_order: np.ndarray
    storey_names: tuple[str, ...] = ()

    @property
    def design_shear(self) -> float:
        return self.scale_factor * self.dynamic_shear

    @property
    def drift_table(self) -> pd.DataFrame:
        import pandas as pd

        columns = {"drift": self.drifts, "centre_drift": self.centre_drifts, "limit": self.drift_limit}
        columns |= {"passes": self.drifts <= self.drift_limit, "displacement": self.displacements}
        names = {"storey_name": [name or None for name in self.storey_names]} if any(self.storey_names) else {}
        return pd.DataFrame({**names, **columns}, index=pd.RangeIndex(1, len(self.drifts) + 1, name="storey"))


def static_shear(lateral: Lateral, R: float) -> float:
    weight = sum(level.weight for level in above_ground(lateral.model.layout))
    return lateral.edition.shear_coefficient(lateral.site, lateral.period, R) * weight


def direction(lateral: Lateral, other: Lateral, units: Units, R: float, regular: bool) -> Direction:
    model, edition, site, axis = lateral.model, lateral.edition, lateral.site, lateral.axis
    levels, unit = model.layout.levels, units.size("force")
    static, dynamic = static_shear(lateral, R), float(lateral.storey_shears[:, ground_storey(model.layout)].min()) / R
    scale, multiplier = edition.scale_factor(static, dynamic, regular), edition.displacement_multiplier(R, regular)

    def inelastic(rows: np.ndarray) -> np.ndarray:
        across = other.centred.movement(rows) if edition.orthogonal_share else np.zeros(1)
        return multiplier / R * edition.with_orthogonal(lateral.movement(rows).max(axis=0), across)

    def under_static(each: Lateral, eccentricity: int) -> np.ndarray:
        return each.elastic_shear * of_drifts @ (model.flexibility @ each.static_loads(eccentricity))

    of_drifts, starts = drift_rows(model, axis)
    own = np.abs([under_static(lateral, sign) for sign in (1, -1)]).max(axis=0)
    heights, weights = np.array([(level.storey.height, level.weight) for level in levels]).T
    shears, centre_drifts = lateral.storey_shears.max(axis=0) / R, inelastic(model.centre_drift[axis])
    dead, live = np.cumsum([(level.dead, level.live_share * level.live) for level in levels[::-1]], axis=0)[::-1].T
    leaning = (dead + live) * centre_drifts / multiplier / np.maximum(shears, 1e-12)
    second_order = 1 + leaning * model.layout.modelling.p_delta
    first_drifts = centre_drifts / second_order
    return Direction(
        axis=AXES[axis],
        units=units,
        system=lateral.system,
        wall_share=lateral.wall_share,
        R0=lateral.R0,
        R=R,
        period=lateral.period,
        periods=lateral.periods,
        C=edition.static_amplification(site, lateral.period),
        k=edition.height_exponent(lateral.period),
        static_shear=static / unit,
        static_forces=static * lateral.force_shares / unit,
        dynamic_shear=dynamic / unit,
        scale_factor=scale,
        storey_shears=scale * shears / unit,
        overturning_moment=scale * float(lateral.force(heights @ model.storey_shear[axis]).max()) / R / unit,
        stiffness=storey_stiffness(lateral) / unit,
        multiplier=multiplier,
        drifts=np.maximum.reduceat(inelastic(of_drifts), starts),
        centre_drifts=centre_drifts,
        static_drifts=multiplier
        / R
        * np.maximum.reduceat(edition.static_with_orthogonal(own, under_static(other, 0)), starts),
        displacements=inelastic(model.level_motion[axis]),
        edge_displacements=np.maximum.reduceat(inelastic((edges := _edge_rows(model, axis))[0]), edges[1]),
        drift_limit=lateral.drift_limit,
        stability=stability_index(np.cumsum(weights[::-1])[::-1], first_drifts, np.maximum(shears, 1e-12), R),
        second_order=second_order,
        storey_names=tuple(level.name for level in levels),
    )


def held_direction(along: Direction) -> Direction:
    """Across a plane frame: the system of the direction `along` it, with no force and no movement."""
    still: dict[str, Any] = {key: 0 * value for key, value in vars(along).items() if isinstance(value, np.ndarray)}
    still |= dict.fromkeys(("static_shear", "dynamic_shear", "overturning_moment"), 0.0)
    still["second_order"] += 1
    return dataclasses.replace(along, axis=AXES[1 - AXES.index(along.axis)], scale_factor=1.0, **still)


def _stacked(groups: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """Each storey's distinct rows in one array, and where each storey starts."""
    distinct = [np.array(list({row.tobytes(): row for row in rows + 0.0}.values())) for rows in groups]
    return np.concatenate(distinct), np.cumsum([0, *map(len, distinct[:-1])])


@remembered
def drift_rows(model: LinearModel, axis: int) -> tuple[np.ndarray, np.ndarray]:
    return _stacked([storey.rows[axis] for storey in model.drift_points])


@remembered
def _edge_rows(model: LinearModel, axis: int) -> tuple[np.ndarray, np.ndarray]:
    groups: list[list[np.ndarray]] = [[] for _ in model.layout.levels]
    for index, body in enumerate(model.layout.bodies):
        corners = [body.deck.bounds[:2], body.deck.bounds[2:]] if body.deck else [body.centre]
        if model.flexing:
            corners += [tuple(arm + body.centre) for arm in model.flexing.arms_of(model.first_freedoms[index])]
        groups[body.level - 1] += [model.motion(index, corner)[axis] for corner in corners]
    return _stacked([np.array(rows) for rows in groups])
