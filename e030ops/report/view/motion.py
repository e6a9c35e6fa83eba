"""How the joints move, and how each corner of a solid follows them.

A movement is (joint, 4): along x, y and z in m, and the turn in plan.
"""

from __future__ import annotations

from functools import cache

import numpy as np

from e030ops.analysis.linear.model import LinearModel
from e030ops.building.layout.fixtures import Tank
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.layout.plans import Slab
from e030ops.building.layout.structure import Layout
from e030ops.report.view.parts import Part, Release, Seat
from e030ops.studies.view import View

Anchor = tuple[int, int, float]
"""Two joints, and the fraction of the way from the first to the second."""


class Anchors:
    def __init__(self, view: View) -> None:
        self.points = np.array([(joint.x, joint.y, joint.z) for joint in view.joints]).reshape(-1, 3)
        self._levels = np.array([-1 if joint.level is None else joint.level for joint in view.joints])
        self._nearest = cache(self._find_nearest)

    def of(self, part: Part, storey: int, x: float, y: float, z: float) -> Anchor:
        if isinstance(part, Column):
            return _between(part.joints, [self.points[joint, 2] for joint in part.joints], z)
        if isinstance(part, Seat):
            return part.joint, part.joint, 0.0
        if isinstance(part, Release):
            part = part.beam
        # A lintel leans with the piers beside it.
        if isinstance(part, Beam) and not part.is_lintel:
            return _between(part.joints, list(part.stations), part.line.station((x, y)))
        top = self._nearest(storey, x, y)
        if isinstance(part, Slab | Tank):
            return top, top, 0.0
        if isinstance(part, Wall):
            feet, tops = zip(*part.ends, strict=True)
            low, high = self.points[list(part.joints), 2]
            gable = self.points[[*tops, part.joints[1]], 2]
            if gable.max() > gable.min() and z > gable.min() - 1e-6:
                return top, top, 0.0
            if min(abs(z - low), abs(z - high)) > 1e-6:
                return _between(part.joints, [low, high], z)
            line = part.shape.line
            return _between(tops if z > (low + high) / 2 else feet, [0.0, line.length], line.station((x, y)))
        foot = self._nearest(storey - 1, x, y)
        return _between((foot, top), [self.points[foot, 2], self.points[top, 2]], z)

    def _find_nearest(self, level: int, x: float, y: float) -> int:
        own = np.flatnonzero(self._levels == level)
        return int(own[np.hypot(*(self.points[own, :2] - (x, y)).T).argmin()]) if own.size else 0


def _between(joints: tuple[int, ...], stations: list[float], at: float) -> Anchor:
    k = sum(station <= at for station in stations[1:-1])
    return joints[k], joints[k + 1], round(float((at - stations[k]) / (stations[k + 1] - stations[k])), 4)


def swayed(model: LinearModel, shape: np.ndarray) -> np.ndarray:
    """From displacements of the elastic model's freedoms, and so in plan only."""
    layout = model.layout
    moved = np.zeros((len(layout.joints), 4))
    for body, first in zip(layout.bodies, model.first_freedoms, strict=True):
        turn = shape[first + 2] if body.is_rigid else 0.0
        moved[list(body.joints)] = _carried(
            np.array([*shape[first : first + 2], 0.0, turn]),
            np.array([layout.joints[joint].point for joint in body.joints]) - body.centre,
        )
    points = np.array([(joint.x, joint.y, joint.z) for joint in layout.joints])
    uprights = [(own.joints[0], own.joints[-1], own.joints[1:-1]) for own in layout.columns]
    uprights += [(*wall.joints, wall.stops) for wall in layout.walls]
    placed = {joint for joint, own in enumerate(layout.joints) if own.level is not None}
    for foot, top, stops in uprights:
        for joint in stops:
            part = (points[joint, 2] - points[foot, 2]) / (points[top, 2] - points[foot, 2])
            moved[joint] = _carried((1 - part) * moved[foot] + part * moved[top], points[joint, :2] - points[top, :2])
            placed.add(joint)
    # What is left lies on beams between levels, and follows the nearest of their joints that has moved.
    beams = [beam.joints for beam in layout.beams if not placed.issuperset(beam.joints)]
    while ready := [own for own in beams if not placed.isdisjoint(own) and not placed.issuperset(own)]:
        known = [joint for joint in ready[0] if joint in placed]
        for joint in set(ready[0]) - placed:
            nearest = known[np.linalg.norm(points[known] - points[joint], axis=1).argmin()]
            moved[joint] = _carried(moved[nearest], points[joint, :2] - points[nearest, :2])
        placed.update(ready[0])
    return moved


def pushed_shapes(layout: Layout, displacements: np.ndarray) -> np.ndarray:
    """From (step, joint, 3). A joint that no element uses follows the nearest one of its level."""
    points = np.array([(joint.x, joint.y, joint.z) for joint in layout.joints])
    moved = np.concatenate([displacements, np.zeros_like(displacements[..., :1])], axis=2)
    used = ~np.isnan(displacements[0, :, 0])
    for body in layout.bodies:
        if body.is_rigid and (own := [joint for joint in body.joints if used[joint]]):
            x, y = (points[own, :2] - points[own, :2].mean(axis=0)).T
            turn = (moved[:, own, 1] @ x - moved[:, own, 0] @ y) / max(x @ x + y @ y, 1e-12)
            moved[:, own, 3] = turn[:, None]
    for joint in np.flatnonzero(~used):
        distances = np.linalg.norm((points - points[joint]) * (1, 1, 1e3), axis=1)
        nearest = np.where(used, distances, np.inf).argmin()
        moved[:, joint] = _carried(moved[:, nearest], points[joint, :2] - points[nearest, :2])
    return moved


def _carried(movement: np.ndarray, arm: np.ndarray) -> np.ndarray:
    """The movement at the end of a rigid arm in plan."""
    swing = np.zeros((*arm.shape[:-1], 4))
    swing[..., 0], swing[..., 1] = -arm[..., 1], arm[..., 0]
    return movement + movement[..., 3:] * swing
