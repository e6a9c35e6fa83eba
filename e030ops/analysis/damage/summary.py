"""Damage along a pushover: events, hinge states, storey drifts and the mechanism."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops.analysis.damage.events import Event, find_events
from e030ops.analysis.damage.hinges import STATES, PlasticHinge, plastic_hinges
from e030ops.analysis.damage.mechanism import Mechanism, find_mechanism
from e030ops.analysis.e030.check import Check
from e030ops.analysis.linear.model import LinearModel
from e030ops.analysis.pushover.push import PushRecord
from e030ops.text import Text


@dataclass(frozen=True, eq=False)
class DamageState:
    """The building at one roof displacement. `drifts` are at each storey's worst plan point; `rotations` and `states`
    run over the hinges."""

    displacement: float
    drifts: np.ndarray
    centre_drifts: np.ndarray
    rotations: np.ndarray
    states: np.ndarray

    @property
    def counts(self) -> dict[str, int]:
        return dict(zip(STATES, np.bincount(self.states, minlength=len(STATES)).tolist(), strict=True))


@dataclass(frozen=True, eq=False, repr=False)
class Damage:
    """Arrays have the steps of the curve on their first axis. Movements are in m, from where gravity left them.

    `joint_displacements` is (step, joint, 3), for the layout's joints; one that no element uses has NaN. Drifts are
    (step, storey), along the push. `twist` is the largest drift over the mean of the two edges, in the storey that
    drifts most at each step.
    """

    displacement: np.ndarray
    events: tuple[Event, ...]
    hinges: tuple[PlasticHinge, ...]
    joint_displacements: np.ndarray
    drifts: np.ndarray
    centre_drifts: np.ndarray
    twist: np.ndarray
    mechanism: Mechanism

    @cached_property
    def states(self) -> np.ndarray:
        """(step, hinge): an index into `STATES`. A hinge never returns to a better one."""
        steps = np.arange(len(self.displacement))
        return np.column_stack([hinge.state(steps) for hinge in self.hinges]).astype(np.int8)

    @property
    def counts(self) -> np.ndarray:
        """(step, state): the number of hinges."""
        return (self.states[:, :, None] == np.arange(len(STATES))).sum(axis=1)

    @property
    def first_events(self) -> dict[str, Event]:
        """The first of each kind, in the order in which they occur."""
        firsts: dict[str, Event] = {}
        for event in self.events:
            firsts.setdefault(event.kind, event)
        return firsts

    @property
    def first_yield(self) -> float:
        """Where a bar first yields or masonry first reaches its strength, which is its yield. Infinite if never."""
        kinds = "yield", "masonry_cracking", "infill_peak"
        return next((event.displacement for event in self.events if event.kind in kinds), np.inf)

    def at(self, displacement: float) -> DamageState:
        """Interpolated within a step."""
        if not 0 <= displacement <= self.displacement[-1] * (1 + 1e-9):
            raise ValueError(
                Text("The curve runs from 0 to {end:g} m, not to {at:g} m.", end=self.displacement[-1], at=displacement)
            )
        steps = np.arange(len(self.displacement))
        step = float(np.interp(displacement, self.displacement, steps))
        drifts, centre_drifts, rotations = (
            np.array([np.interp(step, steps, values) for values in series])
            for series in (self.drifts.T, self.centre_drifts.T, [hinge.rotation for hinge in self.hinges])
        )
        states = np.array([hinge.state(step) for hinge in self.hinges])
        return DamageState(displacement, drifts, centre_drifts, rotations, states)


def find_damage(check: Check, record: PushRecord) -> Damage:
    model, axis, used = check.model.rigid_floors, record.setup.axis, np.array(record.setup.model.joint_nodes) - 1
    moved = record.nodes - record.nodes[0]
    joints = np.full((len(moved), len(model.layout.joints), 3), np.nan)
    joints[:, used] = moved[:, : len(used)]
    freedoms = _freedoms(model, joints, moved[:, len(used) :])
    at_points = [freedoms @ storey.rows[axis].T for storey in model.drift_points]
    drifts = np.column_stack([np.abs(values).max(axis=1) for values in at_points])
    means = np.column_stack([np.abs(values.max(axis=1) + values.min(axis=1)) / 2 for values in at_points])
    worst = np.arange(len(drifts)), drifts.argmax(axis=1)
    hinges = tuple(plastic_hinges(record, check.building.file.pushover))
    if ended := [hinge for hinge in hinges if hinge.member is record.failed_member]:
        # Cutting the last step back can leave the hinge that ended the curve short of its limit.
        max(ended, key=lambda hinge: hinge.failure[-1]).failure[-1] = 1.0
    return Damage(
        displacement=record.displacement,
        events=find_events(record),
        hinges=hinges,
        joint_displacements=joints,
        drifts=drifts,
        centre_drifts=np.abs(freedoms @ model.centre_drift[axis].T),
        twist=np.maximum(drifts[worst] / np.maximum(means[worst], 1e-12), 1.0),
        mechanism=find_mechanism(hinges, drifts[-1], axis),
    )


def _freedoms(model: LinearModel, joints: np.ndarray, bodies: np.ndarray) -> np.ndarray:
    """(step, freedom) as the elastic model numbers them, so that both measure drift at the same points."""
    freedoms = np.zeros((len(joints), len(model.flexibility)))
    for index, (body, first) in enumerate(zip(model.layout.bodies, model.first_freedoms, strict=True)):
        freedoms[:, first : first + 2] = bodies[:, index, :2]
        if body.is_rigid:
            own = [joint for joint in body.joints if not np.isnan(joints[0, joint, 0])]
            x, y = (np.array([model.layout.joints[joint].point for joint in own]) - body.centre).T
            relative = joints[:, own, :2] - bodies[:, [index], :2]
            freedoms[:, first + 2] = (relative[..., 1] @ x - relative[..., 0] @ y) / max(x @ x + y @ y, 1e-12)
    return freedoms
