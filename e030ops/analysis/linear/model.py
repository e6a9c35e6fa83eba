"""The elastic model, solved once. Any lateral response is then a matrix times loads on the dynamic freedoms."""

from __future__ import annotations

import dataclasses
import functools
import itertools
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Concatenate, ParamSpec, TypeVar

import numpy as np
import shapely

from e030ops import language
from e030ops.analysis.linear.flexing import Flexing
from e030ops.analysis.linear.solutions import (
    buckled_shape,
    refuse_many_responses,
    share_solutions,
    solution,
    sound_flexibility,
    warm_up,
)
from e030ops.building.layout.lines import Point
from e030ops.building.layout.members import Beam, Member, Wall
from e030ops.building.layout.structure import Layout
from e030ops.errors import InputError, Problem
from e030ops.opensees.elastic import elastic_model, has_shell_floors, has_sway_model, sway_model
from e030ops.opensees.floor_meshes import floor_meshers
from e030ops.opensees.mesh import Element
from e030ops.text import Text

AXES = ("x", "y")
P = ParamSpec("P")
T = TypeVar("T")


@dataclass(frozen=True)
class DriftPoints:
    """Plan points of a storey, and for each axis the rows that turn displacements into their drift ratios."""

    points: np.ndarray
    rows: np.ndarray


@dataclass(frozen=True, eq=False)
class LinearModel:
    """A rigid body has three freedoms (x, y, turn) at its centre, and a free joint two. In a floor of shells
    they are means weighted by mass, and further freedoms of unit mass, after those, bend the floors in their planes.

    End forces act on the element, in its axes: (N, Vy, Vz, T, My, Mz) at its start, then at its end. `gravity_forces`
    holds them for dead and live load; `unit_forces` for a unit load on each freedom, on its last axis.
    """

    layout: Layout
    elements: list[Element]
    flexibility: np.ndarray
    unit_forces: np.ndarray
    gravity_forces: np.ndarray
    gravity_reactions: np.ndarray
    flexing: Flexing | None = None

    @cached_property
    def body_freedoms(self) -> int:
        return sum(2 + body.is_rigid for body in self.layout.bodies)

    @cached_property
    def rigid_floors(self) -> LinearModel:
        """On the bodies' freedoms alone, to measure a model that has diaphragms."""
        if not self.flexing:
            return self
        own = slice(self.body_freedoms)
        flexibility, forces = self.flexibility[own, own], self.unit_forces[..., own]
        layout = dataclasses.replace(self.layout)
        return dataclasses.replace(self, layout=layout, flexibility=flexibility, unit_forces=forces, flexing=None)

    @cached_property
    def first_freedoms(self) -> np.ndarray:
        return np.cumsum([0, *(3 if body.is_rigid else 2 for body in self.layout.bodies)])[:-1]

    @cached_property
    def body_of(self) -> dict[int, int]:
        return {joint: index for index, body in enumerate(self.layout.bodies) for joint in body.joints}

    @cached_property
    def elements_of(self) -> dict[Member, list[int]]:
        found = defaultdict(list)
        for index, element in enumerate(self.elements):
            found[element.member].append(index)
        return dict(found)

    @cached_property
    def body_weights(self) -> np.ndarray:
        return np.array([body.weight for body in self.layout.bodies])

    @cached_property
    def weights_above_ground(self) -> np.ndarray:
        """As `body_weights`, with nothing in the basements."""
        elevations = np.array([level.elevation for level in self.layout.levels])
        return self.body_weights * (elevations[self.body_levels - 1] > self.layout.ground)

    @cached_property
    def body_levels(self) -> np.ndarray:
        return np.array([body.level for body in self.layout.bodies])

    def motion(self, body: int | None, point: Point) -> np.ndarray:
        """Rows for the x and y displacement of a point that moves with a body, or with the ground."""
        rows = self._mean_motion(body, point)
        if self.flexing and body is not None:
            x, y = self.layout.bodies[body].centre
            rows += self.flexing.at(self.first_freedoms[body], (point[0] - x, point[1] - y))
        return rows

    def _mean_motion(self, body: int | None, point: Point) -> np.ndarray:
        rows = np.zeros((2, len(self.flexibility)))
        if body is not None:
            first, owner = self.first_freedoms[body], self.layout.bodies[body]
            rows[0, first] = rows[1, first + 1] = 1.0
            if owner.is_rigid:
                rows[:, first + 2] = owner.centre[1] - point[1], point[0] - owner.centre[0]
        return rows

    @cached_property
    def level_motion(self) -> np.ndarray:
        """(axis, level, freedom): the displacement of each level's centre of mass. Its transpose spreads a force on
        each level in proportion to mass."""
        rows = np.zeros((2, len(self.layout.levels), len(self.flexibility)))
        for level in self.layout.levels:
            own = np.flatnonzero(self.body_levels == level.number)
            shares = self.body_weights[own] / level.weight if level.weight else 1 / len(own)
            for axis in (0, 1):
                rows[axis, level.number - 1, self.first_freedoms[own] + axis] = shares
        return rows

    @cached_property
    def centre_drift(self) -> np.ndarray:
        """(axis, storey, freedom): the drift ratio under each level's centre of mass."""
        rows = np.diff(self.level_motion, axis=1, prepend=0)
        for below, level in itertools.pairwise(self.layout.levels):
            if (floor := self.main_floor(below.number)) is not None:
                rows[:, below.number] = self.level_motion[:, below.number] - self._mean_motion(floor, level.centre)
        return rows / np.array([level.storey.height for level in self.layout.levels])[:, None]

    def main_floor(self, level: int) -> int | None:
        """The body that is a level's diaphragm, if it has exactly one."""
        floors = [k for k in np.flatnonzero(self.body_levels == level).tolist() if self.layout.bodies[k].is_rigid]
        return floors[0] if len(floors) == 1 else None

    @cached_property
    def storey_shear(self) -> np.ndarray:
        """(axis, storey, freedom): the shear in each storey per unit load."""
        rows = np.zeros_like(self.level_motion)
        for axis in (0, 1):
            rows[axis][:, self.first_freedoms + axis] = self.body_levels > np.arange(len(self.layout.levels))[:, None]
        return rows

    @cached_property
    def carried_shear(self) -> np.ndarray:
        """As `storey_shear`, less what supports above a storey take to the ground. A held level keeps all."""
        layout, rows = self.layout, self.storey_shear.copy()
        highest = max((layout.joints[joint].level or 0 for joint in layout.restraints), default=0)
        for level in (level for level in layout.levels[:highest] if level.elevation > layout.ground):
            own = [shear for member, shear in self.member_shear.items() if member.storey == level.number]
            rows[:, level.number - 1] = np.sum(own, axis=0)
        return rows

    @cached_property
    def drift_points(self) -> list[DriftPoints]:
        """Every column and wall end over its own height, and the corners of each slab that has floor below it."""
        layout = self.layout
        found: list[dict[tuple[int | None, int, Point], float]] = [{} for _ in layout.levels]
        uprights = [(c.storey, c.joints[0], c.joints[-1]) for c in layout.columns]
        for storey, foot, top in uprights + [(wall.storey, *end) for wall in layout.walls for end in wall.ends]:
            height = round(layout.joints[top].z - layout.joints[foot].z, 9)
            found[storey - 1][self.body_of.get(foot), self.body_of[top], layout.joints[top].point] = height
        floors = [(index, body.level, body.deck.convex_hull) for index, body in enumerate(layout.bodies) if body.deck]
        for index, level, hull in floors:
            for x, y in shapely.get_coordinates(hull).tolist():
                under = [k for k, n, other in floors if n == level - 1 and other.dwithin(shapely.Point(x, y), 0.01)]
                if under or level == 1:
                    spot = under[0] if under else None, index, (x, y)
                    found[level - 1].setdefault(spot, layout.levels[level - 1].storey.height)
        return [
            DriftPoints(
                np.array([point for *_, point in spots]),
                np.stack([(self.motion(top, p) - self.motion(foot, p)) / h for (foot, top, p), h in spots.items()], 1),
            )
            for spots in found
        ]

    @cached_property
    def member_shear(self) -> dict[Member, np.ndarray]:
        """(axis, freedom): the share of its storey's shear that each upright member or infill takes, per unit load."""
        shears: dict[Member, np.ndarray] = {}
        for member, indices in self.elements_of.items():
            if not isinstance(member, Beam):
                foot = min(self.elements[k].start[2] for k in indices)
                at_foot = [k for k in indices if self.elements[k].start[2] == foot]
                shears[member] = -functools.reduce(
                    np.add, (self.elements[k].axes[:, :2].T @ self.unit_forces[k, :3] for k in at_foot)
                )
        return shears

    @cached_property
    def wall_shear(self) -> dict[Wall, np.ndarray]:
        """As `member_shear`, for what a leg takes as a wall. Across its thickness a plane wall is only a column."""
        shears: dict[Wall, np.ndarray] = {}
        for legs in self.layout.wall_groups:
            line = legs[0].shape.line
            is_plane = all(line.is_parallel(leg.shape.line) for leg in legs)
            along = np.outer(line.direction, line.direction) if is_plane else np.eye(2)
            shears |= {leg: along @ self.member_shear[leg] for leg in legs}
        return shears

    @cached_property
    def live_shares(self) -> np.ndarray:
        """Of the live load that each storey carries, the part that is there in an earthquake."""
        shares, live = np.array([(level.live_share, level.live + 1e-9) for level in self.layout.levels])[::-1].T
        return (np.cumsum(shares * live) / np.cumsum(live))[::-1]

    @cached_property
    def element_compression(self) -> list[float]:
        """The mean along each element, under the loads of `compression`."""
        dead, live = (self.gravity_forces[..., 0] - self.gravity_forces[..., 6]) / 2
        return (dead + live * self.live_shares[[element.member.storey - 1 for element in self.elements]]).tolist()

    @cached_property
    def compression(self) -> dict[Member, float]:
        """The axial force at the foot of each member under dead load and the live load of an earthquake."""
        return {
            member: float(self.gravity_forces[:, indices[0], 0] @ (1.0, self.live_shares[member.storey - 1]))
            for member, indices in self.elements_of.items()
        }


def remembered(work: Callable[Concatenate[LinearModel, P], T]) -> Callable[Concatenate[LinearModel, P], T]:
    """For a function of a model and hashable arguments, whose result no site or edition changes."""

    @functools.wraps(work)
    def recall(model: LinearModel, /, *arguments: P.args, **keywords: P.kwargs) -> T:
        key = work.__qualname__, arguments, tuple(keywords.items())
        if key not in model.layout.derived:
            model.layout.derived[key] = work(model, *arguments, **keywords)
        return model.layout.derived[key]

    return recall


def linear_model(layout: Layout, like: Layout | None = None) -> LinearModel:
    """The solved model. If `like` gives the very same commands, as when only bars differ, its solution serves."""
    if LinearModel not in layout.derived:
        if like:
            share_solutions(layout, like)
        layout.derived[LinearModel] = _solved(layout)
    return layout.derived[LinearModel]


def _solved(layout: Layout) -> LinearModel:
    if has_shell_floors(layout):
        floor_meshers(layout)
    warm_up(layout)
    # Otherwise each member's comment asks the environment for the language.
    with language.speaking(language.current()):
        model, job = elastic_model(layout)
    refuse_many_responses(layout, len(model.elements))
    raw = solution(layout, model, job)
    flexibility = raw["flexibility"] if has_sway_model(layout) else sound_flexibility(raw)
    unit_forces = np.moveaxis(raw["forces"][2:], 0, -1)
    frame = LinearModel(layout, model.elements, flexibility, unit_forces, raw["forces"][:2], raw["reactions"][:, 2])
    return _swaying(frame) if has_sway_model(layout) else frame


def _swaying(frame: LinearModel) -> LinearModel:
    """With the lateral response of shell floors or P-delta."""
    layout, sway = frame.layout, sway_model(frame.layout, frame.element_compression)
    floors, leans = sway.job["floors"], layout.modelling.p_delta
    refuse_many_responses(layout, len(floors["nodes"]) if floors else 0)
    raw = solution(layout, sway.model, sway.job, must_balance=not leans)
    if leans and (shape := buckled_shape(raw)) is not None:
        points = dataclasses.replace(frame, flexibility=raw["flexibility"]).drift_points
        storey = 1 + int(np.argmax([np.abs(each.rows @ shape).max() for each in points]))
        cause = Text("With P-delta the building buckles under its own weight, most in storey {storey}.", storey=storey)
        remedy = Text("Stiffen that storey, or check its height and the loads.")
        raise InputError([Problem(cause, remedy, ("modelling", "p_delta"))])
    flexibility, forces = sound_flexibility(raw), np.moveaxis(sway.whole_forces(raw["forces"]), 0, -1)
    flexing = Flexing.of(floors, raw, flexibility) if floors else None
    return dataclasses.replace(frame, flexibility=flexibility, unit_forces=forces, flexing=flexing)
