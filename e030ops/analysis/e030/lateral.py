"""The static and spectral response along one axis, before R reduces it."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from e030ops.analysis.e030 import frames, systems
from e030ops.analysis.linear.modal import Modes, shifted_weights, solve_modes
from e030ops.analysis.linear.model import AXES, LinearModel, linear_model, remembered
from e030ops.analysis.linear.shares import (
    above_ground,
    flexibility_without_twist,
    ground_storey,
    triangular_forces,
    wall_shares,
)
from e030ops.analysis.linear.spectral import Shaking, shake
from e030ops.building.schema.settings import Seismic
from e030ops.opensees.plane import free_axes
from e030ops.standards.e030 import Edition, combination
from e030ops.standards.e030.edition import ECCENTRICITY, PENDULUM_REDUCTION
from e030ops.standards.e030.site import Site


@dataclass(frozen=True, eq=False)
class Lateral:
    """Spectral values are for R = 1. Those of both eccentricities have the two on their first axis.

    Across a plane frame nothing responds, and the system is taken as that along it.
    """

    model: LinearModel
    edition: Edition
    site: Site
    seismic: Seismic
    axis: int

    @property
    def is_held(self) -> bool:
        return self.axis not in free_axes(self.model.layout)

    @property
    def _system_axis(self) -> int:
        return 1 - self.axis if self.is_held else self.axis

    @cached_property
    def wall_share(self) -> float:
        """Of the base shear."""
        shares = wall_shares(self.model, self._system_axis)[ground_storey(self.model.layout)]
        return float(np.clip(sum(shares.values()), 0, 1))

    @cached_property
    def derived_systems(self) -> dict[str, int]:
        return systems.storey_systems(self.model, self.edition, self._system_axis)

    @property
    def derived_system(self) -> str:
        """The lowest R0 of any storey governs."""
        return min(self.derived_systems, key=self.edition.basic_reductions.__getitem__)

    @property
    def given_system(self) -> str | None:
        return getattr(self.seismic.system, AXES[self._system_axis])

    @property
    def system(self) -> str:
        return self.given_system or self.derived_system

    @property
    def all_systems(self) -> tuple[str, ...]:
        """Each brings its own rules."""
        return (self.given_system,) if self.given_system else tuple(self.derived_systems)

    @property
    def R0(self) -> float:
        is_pendulum = systems.is_pendulum(self.model, self._system_axis)
        return PENDULUM_REDUCTION if is_pendulum else self.edition.basic_reductions[self.system]

    @property
    def drift_limit(self) -> float:
        return min(self.edition.drift_limits[system] for system in self.all_systems)

    @property
    def has_infill(self) -> bool:
        return any(panel.diagonals for panel in self.model.layout.infills)

    @cached_property
    def periods(self) -> dict[str, float]:
        """By each of the code's three ways, with uncracked sections."""
        model = _uncracked(self.model)
        layout, modes, forces = model.layout, solve_modes(model), triangular_forces(model)
        weights = np.array([level.weight for level in layout.levels])
        rows = model.level_motion[self._system_axis]
        displacements = rows @ flexibility_without_twist(model) @ (forces @ rows)
        return {
            "modal": float(modes.periods[modes.dominant(self._system_axis)]),
            "code": self.edition.code_period(self.system, layout.height, self.wall_share > 0.01),
            "rayleigh": self.edition.rayleigh_period(weights, forces, displacements, with_partitions=self.has_infill),
        }

    @property
    def period(self) -> float:
        return self.periods[self.seismic.period]

    @property
    def elastic_shear(self) -> float:
        """The static one for R = 1, without the floor on C / R, which does not apply to displacements."""
        site, weight = self.site, sum(level.weight for level in above_ground(self.model.layout))
        return site.Z * site.U * self.edition.static_amplification(site, self.period) * site.S * weight

    @cached_property
    def force_shares(self) -> np.ndarray:
        """Each level's share of the static shear. Basements get none."""
        layout = self.model.layout
        levels = above_ground(layout)
        weights, heights = [level.weight for level in levels], [level.elevation - layout.ground for level in levels]
        return np.pad(self.edition.force_shares(weights, heights, self.period), (ground_storey(layout), 0))

    def static_loads(self, eccentricity: int = 0) -> np.ndarray:
        """Loads on the freedoms for a unit base shear, with the accidental torque on one side or none."""
        return self._spread(self.force_shares * (not self.is_held), eccentricity)

    def _spread(self, level_forces: np.ndarray, eccentricity: int) -> np.ndarray:
        model = self.model
        weights, shifts = shifted_weights(model, self.axis, eccentricity * ECCENTRICITY)
        totals = np.array([level.weight or np.inf for level in model.layout.levels])
        forces = weights * (level_forces / totals)[model.body_levels - 1]
        loads = np.zeros(len(model.flexibility))
        loads[model.first_freedoms + self.axis] = forces
        rigid = [body.is_rigid for body in model.layout.bodies]
        loads[model.first_freedoms[rigid] + 2] = (forces * shifts[:, 1 - self.axis] * (2 * self.axis - 1))[rigid]
        return loads

    def shaking(self, modes: Modes, along: np.ndarray) -> Shaking:
        spectrum = partial(self.edition.acceleration, self.site)
        return shake(self.model, modes, along, spectrum, combination.RULES[self.seismic.combination])

    @cached_property
    def centred(self) -> Shaking:
        return self.shaking(solve_modes(self.model), np.eye(2)[self.axis])

    @cached_property
    def eccentric(self) -> tuple[Shaking, ...]:
        model, axis = self.model, self.axis
        if self.seismic.accidental_torsion == "masses":
            return tuple(self.shaking(solve_modes(model, axis, s * ECCENTRICITY), np.eye(2)[axis]) for s in (1, -1))
        forces = self.centred.level_forces(model.storey_shear[axis])
        sway = self._spread(forces, 0)
        torque = (self._spread(forces, 1) - self._spread(forces, -1)) / 2
        return tuple(self.centred.with_static(model, sign * torque, sway) for sign in (1, -1))

    def force(self, rows: np.ndarray) -> np.ndarray:
        return np.array([case.force(rows) for case in self.eccentric])

    def movement(self, rows: np.ndarray) -> np.ndarray:
        return np.array([case.movement(rows) for case in self.eccentric])

    @cached_property
    def storey_shears(self) -> np.ndarray:
        return self.force(self.model.storey_shear[self.axis])

    @cached_property
    def frame_lines(self) -> list[frames.FrameLine]:
        """With the shares that they take in the spectral case with the worse eccentricity."""
        if self.is_held:
            return []
        lines = frames.frame_lines(self.model, self.axis)
        own, whole = self.force(_line_rows(self.model, self.axis)).swapaxes(0, 1)
        shares = (own / np.maximum(whole, 1e-12)).max(axis=0).tolist()
        return [dataclasses.replace(line, share=share) for line, share in zip(lines, shares, strict=True)]

    @cached_property
    def mean_drifts(self) -> np.ndarray:
        """By storey, the mean of the peak drifts at its two extremes across the axis, with the worse eccentricity."""
        return self.movement(_end_rows(self.model, self.axis)).mean(axis=2).max(axis=0)


@remembered
def _uncracked(model: LinearModel) -> LinearModel:
    if model.layout.stiffness_range[0] >= 1:
        return model
    return linear_model(dataclasses.replace(model.layout, least_stiffness=1.0), like=model.layout)


@remembered
def _line_rows(model: LinearModel, axis: int) -> np.ndarray:
    return frames.shear_rows(model, frames.frame_lines(model, axis))


@remembered
def _end_rows(model: LinearModel, axis: int) -> np.ndarray:
    ends = [s.rows[axis, [s.points[:, 1 - axis].argmin(), s.points[:, 1 - axis].argmax()]] for s in model.drift_points]
    return np.array(ends)
