"""The torque that each beam is designed for, and the bending that its neighbours take for the rest. E.060 11.6.2."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from e030ops.building.layout.members import Beam
from e030ops.building.reinforcement import tie_diameter
from e030ops.designing.actions import Actions
from e030ops.designing.beams.crossings import Crossing, crossings
from e030ops.designing.beams.surroundings import slabs_beside
from e030ops.designing.beams.taper import shallowest
from e030ops.standards.e060 import torsion
from e030ops.standards.e060.combinations import Effects

_NO_LEVER = 0.01
"""Beams that meet at a smaller angle than this, in radians, cannot turn each other's torque into bending."""
_TORSION_SHARE = 0.8
"""Of the stress limit of 11.6.3.1, which leaves 0.6 of it for shear."""
_CLOSEST_HOOPS = 0.06


@dataclass(frozen=True, eq=False)
class Twist:
    """Of one beam's pieces, which are the last axis but for the two ends of each in the moments.

    `torque` is by combination, and zero where it may be ignored. `moments` (lowest and highest, combination) and
    `in_service` (dead, and dead with live) are the sagging moments that the torque shed by other beams adds.

    `excess` is the largest analysed torque of a piece too small to be reinforced for the cap, with what it keeps.
    """

    torque: np.ndarray
    is_capped: np.ndarray
    moments: np.ndarray
    in_service: np.ndarray
    excess: tuple[float, float] | None


def twists(actions: Actions, beams: list[Beam], torques: Mapping[Beam, Effects]) -> dict[Beam, Twist]:
    """For the beams of one storey, from the torque in each of their pieces."""
    counts = [len(beam.joints) - 1 for beam in beams]
    threshold, code_cap, cap = np.repeat([_limits(actions, beam) for beam in beams], counts, axis=0).T
    own = [torques[beam] for beam in beams]
    parts = [[each.dead for each in own], [each.live for each in own], [each.quake for each in own]]
    patterns = [np.zeros((2, len(each.dead))) if each.patterns is None else each.patterns for each in own]
    acting = Effects(*(np.concatenate(part, axis=-1) for part in (*parts, patterns)))
    full, free = acting.magnitude(), crossings(actions.model)
    is_capped = full.max(axis=0) > cap
    moments, in_service = np.zeros((2, *full.shape, 2)), np.zeros((2, len(cap), 2))
    pieces = [(beam, k) for beam, count in zip(beams, counts, strict=True) for k in range(count)]
    at = np.flatnonzero([beam.joints[k] in free or beam.joints[k + 1] in free for beam, k in pieces])
    if is_capped[at].any():
        needed, bending = _statics([pieces[k] for k in at], set(free))
        signs = _seismic_signs(actions, [pieces[k] for k in at])
        for_equilibrium = np.abs(acting.gravity[:, at] @ needed) + np.abs(signs * acting.seismic[:, at] @ needed)
        is_capped[at] &= for_equilibrium.max(axis=0) <= threshold[at]
        limit = np.where(is_capped[at], cap[at], np.inf)

        def shed(torque: np.ndarray) -> np.ndarray:
            return torque - np.clip(torque, -limit, limit)

        low, high = (each[:, at] for each in acting.gravity_range)
        lesser, greater = (np.where((low + high > 0) == is_greater, high, low) for is_greater in (False, True))
        seismic = signs * (shed(full[:, at]) - np.abs(shed(greater)))
        cases = np.tensordot([shed(lesser), shed(greater), seismic], bending, 1)
        # Where a beam ends on the one that it twists, it hogs most just when the most is shed.
        is_last = np.array([[_ends_alone(free, *pieces[k], side) for side in (0, 1)] for k in at])
        swing = np.abs(cases[2])
        lowest = np.where(is_last & (cases[1] > -1e-9), cases[1] + swing, cases[:2].min(axis=0) - swing)
        moments[:, :, at] = lowest, cases[:2].max(axis=0) + swing
        in_service[:, at] = np.tensordot(shed(np.cumsum([acting.dead[at], acting.live[at]], axis=0)), bending, 1)
    design = np.where(is_capped, np.minimum(full, cap), full)
    design[design <= threshold] = 0.0
    excess = full.max(axis=0) * (is_capped & (cap < code_cap))

    def twist(own: slice) -> Twist:
        over = (float(excess[own].max()), float(cap[own][0])) if excess[own].any() else None
        return Twist(design[:, own], is_capped[own], moments[:, :, own], in_service[:, own], over)

    spans = (slice(end - count, end) for end, count in zip(np.cumsum(counts).tolist(), counts, strict=True))
    return dict(zip(beams, map(twist, spans), strict=True))


def _limits(actions: Actions, beam: Beam) -> tuple[float, float, float]:
    """The threshold, the cap of 11.6.2.2, and the torque that the beam keeps.

    A small section cannot be reinforced for that cap, and keeps less, as the lower stiffness of 8.6.1 would give it.
    """
    spec, fc = beam.profile.spec, beam.profile.concrete.fc
    if spec.general:
        return np.inf, np.inf, np.inf
    flanges = slabs_beside(actions.model, beam).flanges
    modulus = torsion.outline_modulus(spec.width, spec.depth, flanges)
    least = torsion.outline_modulus(spec.width, shallowest(beam, beam.profile).spec.depth, flanges)
    threshold, cap = torsion.threshold(fc, least), torsion.compatibility_cap(fc, modulus)
    Aoh, Ph = torsion.hoop_outline(spec.width, spec.depth, spec.cover + tie_diameter(None) / 2)
    largest = _TORSION_SHARE * torsion.largest_torque(fc, Aoh, Ph) * (torsion.hoop_spacing(Ph) >= _CLOSEST_HOOPS)
    return threshold, cap, min(cap, max(largest, threshold))


def _ends_alone(free: Mapping[int, Crossing], beam: Beam, piece: int, side: int) -> bool:
    crossing = free.get(beam.joints[piece + side])
    return crossing is not None and any(len(line) == 1 and line[0].beam is beam for line in crossing.carried)


def _seismic_signs(actions: Actions, pieces: list[tuple[Beam, int]]) -> np.ndarray:
    """(combination, piece): a spectrum has no signs, so they are those of the static forces."""
    model = actions.model
    torques = model.unit_forces[[model.elements_of[beam][k] for beam, k in pieces], 3]
    signs = [np.where(torques @ lateral.static_loads() < 0, -1.0, 1.0) for lateral in actions.check.laterals]
    return np.array([signs[0], *signs, *signs])


def _statics(pieces: list[tuple[Beam, int]], free: set[int]) -> tuple[np.ndarray, np.ndarray]:
    """Two matrices on the pieces' torques, from the equilibrium of the joints that nothing holds up.

    The first keeps the part that no bending can replace. The second (piece, piece, end) gives the moments that
    replace a torque: of all the sets in equilibrium, the one with the least strain energy.
    """
    joints = sorted(free & {beam.joints[k + side] for beam, k in pieces for side in (0, 1)})
    row, count = {joint: index for index, joint in enumerate(joints)}, len(pieces)
    by_torque, by_moment = np.zeros((len(joints), 3, count)), np.zeros((len(joints), 3, count, 2))
    stiffness = np.zeros((count, 2, count, 2))
    for index, (beam, k) in enumerate(pieces):
        (dx, dy), length, spec = beam.line.direction, beam.stations[k + 1] - beam.stations[k], beam.profile.spec
        inertia = spec.general.inertia[0] if spec.general else spec.width * spec.depth**3 / 12
        first, last = beam.traits.releases
        is_fixed = np.array([not (first and k == 0), not (last and k == len(beam.joints) - 2)])
        shape = np.array([[4, -2], [-2, 4]]) if is_fixed.all() else 3 * np.diag(is_fixed)
        stiffness[index, :, index] = beam.profile.concrete.modulus * inertia / length * shape
        for side, sign in enumerate((1, -1)):
            if (at := row.get(beam.joints[k + side])) is not None:
                by_torque[at, 1:, index] = sign * dx, sign * dy
                by_moment[at, 0, index] = -sign / length, sign / length
                by_moment[at, 1:, index, side] = -sign * dy, sign * dx
        by_moment[:, :, index] *= is_fixed
    twisting, bending = by_torque.reshape(-1, count), by_moment.reshape(-1, 2 * count)
    motions, sizes, _ = np.linalg.svd(bending)
    rank = int((sizes > _NO_LEVER).sum())
    resisted, unresisted = motions[:, :rank].T, motions[:, rank:].T
    _, sizes, modes = np.linalg.svd(np.vstack([unresisted @ twisting, np.zeros(count)]), full_matrices=False)
    needed = modes[sizes > _NO_LEVER].T @ modes[sizes > _NO_LEVER]
    reaching = stiffness.reshape(2 * count, -1) @ (resisted @ bending).T
    moments = reaching @ np.linalg.solve(resisted @ bending @ reaching, resisted @ twisting @ (np.eye(count) - needed))
    return needed, moments.T.reshape(count, count, 2)
