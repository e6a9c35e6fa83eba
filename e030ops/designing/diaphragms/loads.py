"""The loads in a floor's plane: its inertia, and what the members above and below hand to it."""

from __future__ import annotations

import dataclasses
import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.lines import Line, Point
from e030ops.building.layout.members import Beam, Wall
from e030ops.building.layout.structure import Layout
from e030ops.building.units import GRAVITY
from e030ops.designing.diaphragms.floor import Floor
from e030ops.designing.diaphragms.sheet import Sheet
from e030ops.opensees.floor_meshes import gathered, spread_weight

GRAVITY_CASES = 2
_HELD = 1e11
"""The stiffness of a rigid support above the base, as in the elastic model."""
_LEAST_WEIGHT = 1e-6
"""On each node, so that a floor with no weight can still balance its members."""
_FARTHEST = 1.0
"""From a member to the node that takes its force, past which the way between them is not checked."""


@dataclass(frozen=True, eq=False)
class Loads:
    """On their last axis: dead load, live load, and then a unit load on each freedom. Each case is in equilibrium.

    `nodal` (node, 2) are all of them, and `within` (element, 4, 2) the part that stands for the inertia of each
    element. `has_strays` says that some column or wall is far from any element.
    """

    nodal: np.ndarray
    within: np.ndarray
    has_strays: bool


def floor_loads(model: LinearModel, floor: Floor, sheet: Sheet) -> Loads:
    nodes, count = sheet.mesh.nodes, GRAVITY_CASES + len(model.flexibility)
    motions = _rigid_motions(nodes - floor.body.centre)
    nodal, has_strays = np.zeros((len(nodes), 2, count)), False
    for place, forces in _member_forces(model, floor).items():
        own, shares = _nodes_under(sheet, place)
        has_strays |= len(own) == 1 and math.dist(nodes[own[0]], _middle(place)) > _FARTHEST
        nodal[own] += shares[:, None, None] * _accelerations(
            _rigid_motions(nodes[own] - _middle(place)), shares, forces
        )
    weights = _weights(model.layout, floor, sheet)
    bending = _bending_accelerations(model, floor, sheet, weights)
    nodal += weights[:, None, None] * bending
    if springs := _supports(model.layout, floor, sheet):
        applied, first = np.zeros((3, count)), GRAVITY_CASES + model.first_freedoms[floor.index]
        applied[:, first : first + 3] = np.eye(3)
        held = np.zeros((len(nodes), 2))
        np.add.at(held, list(springs), list(springs.values()))
        nodal -= held[..., None] * _accelerations(motions, held, applied + np.einsum("nak,nac->kc", motions, nodal))
    # The inertia is what balances the rest. It thus takes in the columns' own torques, and the lean of P-delta.
    accelerations = -_accelerations(motions, weights, np.einsum("nak,nac->kc", motions, nodal))
    within = _lumps(floor, sheet)[..., None, None] * (accelerations + bending)[sheet.membrane.corners]
    return Loads(nodal + weights[:, None, None] * accelerations, within, has_strays)


def _rigid_motions(arms: np.ndarray) -> np.ndarray:
    """(node, 2, 3): under a shift along X, one along Y, and a turn."""
    motions = np.zeros((len(arms), 2, 3))
    motions[:, :, :2] = np.eye(2)
    motions[:, :, 2] = arms[:, ::-1] * (-1, 1)
    return motions


def _accelerations(motions: np.ndarray, weights: np.ndarray, resultants: np.ndarray) -> np.ndarray:
    """(node, 2, case): the rigid motion that, times `weights` by node or by node and axis, gives the resultants."""
    weighted = weights.reshape(len(weights), -1, 1) * motions
    return motions @ (np.linalg.pinv(np.einsum("nak,nal->kl", motions, weighted), 1e-12, True) @ resultants)


def _middle(place: Point | Line) -> Point:
    return place.point(place.length / 2) if isinstance(place, Line) else place


def _member_forces(model: LinearModel, floor: Floor) -> dict[Point | Line, np.ndarray]:
    """(3, case): the forces along X and Y at each joint or wall, and the torque about its middle."""
    found: dict[Point | Line, np.ndarray] = {}
    for index, end in _crossing(model).get(floor.index, ()):
        element, own = model.elements[index], slice(6 * end, 6 * end + 6)
        local = np.concatenate([model.gravity_forces[:, index, own].T, model.unit_forces[index, own]], axis=1)
        (x, y), torque = -element.axes[:, :2].T @ local[:3], -element.axes[:, 2] @ local[3:]
        member = element.member
        place = member.shape.line if isinstance(member, Wall) else model.layout.joints[element.nodes[end]].point
        dx, dy = (element.start, element.end)[end][:2] - _middle(place)
        found[place] = found.get(place, 0.0) + np.array([x, y, torque + dx * y - dy * x])
    return found


@remembered
def _crossing(model: LinearModel) -> dict[int, list[tuple[int, int]]]:
    """By body, each element that leaves it, with the end that is in it."""
    found = defaultdict(list)
    for index, element in enumerate(model.elements):
        bodies = [model.body_of.get(node) for node in element.nodes]
        for end, body in enumerate(bodies):
            if body is not None and bodies[0] != bodies[1]:
                found[body].append((index, end))
    return dict(found)


def _nodes_under(sheet: Sheet, place: Point | Line) -> tuple[np.ndarray, np.ndarray]:
    """With the share of each, in an even spread."""
    if place not in sheet.under:
        if isinstance(place, Line) and len(own := sheet.mesh.nodes_on(place)) > 1:
            gaps = np.hypot(*np.diff(sheet.mesh.nodes[own], axis=0).T)
            sheet.under[place] = own, np.convolve(gaps / gaps.sum(), (0.5, 0.5))
        else:
            sheet.under[place] = np.array([sheet.mesh.node_at(_middle(place))]), np.ones(1)
    return sheet.under[place]


def _lumps(floor: Floor, sheet: Sheet) -> np.ndarray:
    """(element, 4): the weight of the cells and beams."""
    pressures = np.array([slab.dead + floor.level.live_share * slab.placement.live for slab in floor.slabs])
    per_metre = [own.weight / own.line.length if isinstance(own, Beam) else 0.0 for own in sheet.members]
    whole = np.concatenate([pressures[sheet.mesh.owners] * sheet.mesh.areas, sheet.lengths * per_metre])
    is_own = sheet.membrane.is_own
    return is_own * (whole / is_own.sum(axis=1))[:, None]


def _weights(layout: Layout, floor: Floor, sheet: Sheet) -> np.ndarray:
    """By node. They only shape the inertia, whose total is the analysis's."""
    placed = spread_weight(layout, floor.level, dataclasses.replace(sheet.mesh, slabs=floor.slabs))
    if len(decks := [own.deck for own in layout.bodies if own.level == floor.level.number and own.deck]) > 1:
        nearest = shapely.STRtree(decks).nearest(shapely.points(placed[:, :2]))
        placed = placed[nearest == decks.index(floor.body.deck)]
    return gathered(placed, sheet.mesh.nodes) + _LEAST_WEIGHT


def _bending_accelerations(model: LinearModel, floor: Floor, sheet: Sheet, weights: np.ndarray) -> np.ndarray:
    """(node, 2, case), for `weights`: under a unit load on each freedom that bends floors of shells in their plane."""
    found = np.zeros((len(weights), 2, GRAVITY_CASES + len(model.flexibility)))
    if (flexing := model.flexing) and (count := len(flexing.shapes)):
        from scipy.spatial import KDTree

        own = np.flatnonzero(flexing.firsts == model.first_freedoms[floor.index])
        nearest = own[KDTree(flexing.arms[own] + floor.body.centre).query(sheet.mesh.nodes)[1]]
        shapes = flexing.shapes.T.reshape(-1, 2, count)[nearest]
        found[..., -count:] = shapes * floor.body.weight / GRAVITY / weights.sum()
    return found


def _supports(layout: Layout, floor: Floor, sheet: Sheet) -> dict[int, np.ndarray]:
    """By node, the stiffness along X and Y of the supports that hold the floor."""
    return {
        sheet.mesh.node_at(layout.joints[joint].point): np.minimum(layout.restraints[joint].stiffness[:2], _HELD)
        for joint in floor.body.joints
        if joint in layout.restraints
    }
