"""The flexibility of piers and lintels, fitted to a plane-stress mesh of their own wall.

A frame keeps the sections of its piers plane at every floor, and so misses how a wall gives round its openings. Each
storey's piers and lintels get the factors with which the frame drifts as the mesh does under several sets of forces,
and each pier one with which it takes the mesh's share of the shear.
"""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np

from e030ops.building.layout.members import Beam, Wall
from e030ops.building.layout.structure import Layout
from e030ops.opensees.piers import stress
from e030ops.opensees.piers.frame import LINTEL, Frame, lintel_softening
from e030ops.opensees.piers.sheet import Sheet, sheets

_ITERATIONS, _SETTLED, _LONGEST_STEP = 10, 0.02, 0.7
_LEAST_SHARE, _MOST_SHARING = 0.01, 0.7
"""A pier with less of its storey's shear is left as it is, and none is softened or stiffened more than twofold."""
_TOWARDS_ONE, _TOWARDS_NEIGHBOURS = 0.02, 0.02
"""What a factor of e costs, as an error of drift: in itself, and against the next storey's."""


@dataclass(frozen=True)
class Softening:
    """Factors on a member's flexibility in its wall's plane. A pier bends between the heights of `free`. `error` is
    the largest that is left in its wall's drifts, over the largest drift."""

    bending: float
    shear: float
    error: float
    free: tuple[float, float] | None = None


def softenings(layout: Layout) -> dict[Wall | Beam, Softening]:
    """Of the members of every concrete wall that has openings."""
    if Softening not in layout.derived:
        found: dict[Wall | Beam, Softening] = {}
        for placed in sheets(layout):
            factors, of_piers, error = _fitted(tuple(placed.courses))
            for wall, (index, pier) in placed.walls.items():
                course, (bending, shear, _), own = placed.courses[index], factors[index], of_piers[index][pier]
                found[wall] = Softening(own * bending, own * shear, error, course.free_height(course.piers[pier]))
            for beam, (index, lintel) in placed.beams.items():
                longer, own = lintel_softening(placed.courses[index].lintels[lintel]), factors[index][LINTEL]
                found[beam] = Softening(own * longer**3, own * longer, error)
        layout.derived[Softening] = found
    return layout.derived[Softening]


@functools.lru_cache(256)
def _fitted(sheet: Sheet) -> tuple[list[list[float]], list[list[float]], float]:
    """By storey, its factors and those of its piers; and the error that is left."""
    count, frame, patterns = len(sheet), Frame(sheet), _patterns(sheet)
    storeys = np.repeat(np.arange(count), [len(course.piers) for course in sheet])
    to_drifts = (np.eye(count) - np.eye(count, k=1)) / [course.height for course in sheet]
    sway, wanted_shears = stress.response(sheet, patterns)
    wanted = sway @ to_drifts
    scales = 1 / np.abs(wanted).max(axis=1, keepdims=True)
    logs, of_piers = np.zeros(3 * count), np.zeros(len(storeys))
    neighbours = np.kron(np.diff(np.eye(count), axis=0), np.eye(3))
    restraint = np.vstack([_TOWARDS_ONE * np.eye(3 * count), _TOWARDS_NEIGHBOURS * neighbours])
    for iteration in range(_ITERATIONS):
        flexibility, rates, shears = frame.solved(np.exp(logs), np.exp(of_piers))
        errors = scales * (patterns @ flexibility @ to_drifts - wanted)
        slopes = (scales * (patterns @ rates @ to_drifts)).reshape(len(logs), -1).T
        step = np.linalg.lstsq(np.vstack([slopes, restraint]), -np.append(errors, restraint @ logs))[0]
        logs += step * min(1.0, _LONGEST_STEP / max(np.abs(step).max(), 1e-9))
        # The last rounds are left to the drifts.
        shift = _sharing(patterns[0] @ shears, wanted_shears[0], storeys) * (iteration < _ITERATIONS - 3)
        before, of_piers = of_piers, np.clip(of_piers + shift, -_MOST_SHARING, _MOST_SHARING)
        if np.abs(np.append(step, of_piers - before)).max() < _SETTLED:
            break
    # Rounded, so that a wall gives the same model on any machine.
    own = [np.exp(of_piers[storeys == index]).round(3).tolist() for index in range(count)]
    return np.exp(logs).round(3).reshape(count, 3).tolist(), own, float(np.abs(errors).max())


def _sharing(shears: np.ndarray, wanted: np.ndarray, storeys: np.ndarray) -> np.ndarray:
    """The logarithm of what softens each pier that takes too much shear, and leaves its storey about as stiff."""
    totals = np.bincount(storeys, np.abs(wanted))[storeys]
    counts = np.minimum(shears, wanted) > _LEAST_SHARE * totals
    shift = np.log(np.where(counts, shears, 1.0) / np.where(counts, wanted, 1.0))
    return shift - np.bincount(storeys, shift * np.abs(wanted) / totals)[storeys]


def _patterns(sheet: Sheet) -> np.ndarray:
    """Level forces: as the first mode, at the top, as the second mode, and low down."""
    heights = np.cumsum([course.height for course in sheet])
    heights = heights / heights[-1]
    every = [heights, heights == 1, np.sin(1.5 * np.pi * heights), np.sin(np.pi * heights) ** 2 * (1 - heights)]
    return np.array(every[: len(sheet)], dtype=float)
