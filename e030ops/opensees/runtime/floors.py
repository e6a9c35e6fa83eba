"""The lateral flexibility of a model whose floors are shells, on few freedoms.

A floor keeps the three freedoms of a rigid one: the means of its motion, weighted by mass, loaded by forces in
proportion to mass. Whatever else the main modes show, a floor bending in its plane, becomes further freedoms of unit
mass. They are Ritz vectors, so the periods come down on those of the distributed masses.
"""

from __future__ import annotations

from typing import Any

import numpy as np

_NOTABLE = 0.04
"""Of a mode. Leaving out that much of its shape changes its period by about the square of it."""
_ROUNDS, _FIRST_MODES, _MAIN_MASS = 4, 3, 0.3


def on_floors(
    statics: Any,
    freedoms: list[tuple[int, int]],
    nodes: list[tuple[int, int, float, float, float]],
    masses: list[float],
    shapes: list[list[float]] | None = None,
) -> dict[str, Any]:
    """`nodes` are a tag, its body's first freedom, its arms from that body's centre, and its mass. `masses` are those
    of `freedoms`. `shapes` are the further freedoms, if they are known.

    `flexing` (node, axis, freedom) is how far a unit load moves each node from where a rigid floor would carry it.
    """
    tags, weights = [node[0] for node in nodes], np.repeat([node[4] for node in nodes], 2)[:, None]
    rigid = _rigid_motions(freedoms, nodes)
    patterns = weights * rigid @ np.linalg.inv(rigid.T @ (weights * rigid))

    def forces(pattern: np.ndarray) -> list[tuple[int, float, float, float]]:
        return [(tag, x, y, 0.0) for tag, (x, y) in zip(tags, pattern.reshape(-1, 2).tolist(), strict=True) if x or y]

    def moved_by(pattern: np.ndarray) -> np.ndarray:
        statics.load(forces(pattern))
        statics.forces.keep()
        return np.array(list(map(statics.ops.nodeDisp, tags)))[:, :2].ravel()

    moved, basis = np.column_stack([moved_by(pattern) for pattern in patterns.T]), rigid
    for _ in range(_ROUNDS if shapes is None else 1):
        if shapes is None:
            further = _missing(basis, patterns, moved, weights, masses, freedoms)
        else:
            further = np.reshape(shapes, (-1, len(weights))).T
        if not further.size:
            break
        basis, patterns = np.hstack([basis, further]), np.hstack([patterns, weights * further])
        moved = np.column_stack([moved, *(moved_by(pattern) for pattern in (weights * further).T)])
    statics.check_balance(forces(patterns @ np.cos(np.arange(patterns.shape[1]))))
    flexibility = patterns.T @ moved
    return {
        "flexibility": flexibility,
        "masses": np.pad(masses, (0, len(flexibility) - len(masses)), constant_values=1.0),
        "shapes": basis[:, len(freedoms) :].T,
        "flexing": (moved - rigid @ flexibility[: len(freedoms)]).reshape(len(nodes), 2, -1),
    }


def _rigid_motions(freedoms: list[tuple[int, int]], nodes: list[tuple[int, int, float, float, float]]) -> np.ndarray:
    motions = np.zeros((len(nodes), 2, len(freedoms)))
    for own, (_, first, x, y, _) in zip(motions, nodes, strict=True):
        own[0, first] = own[1, first + 1] = 1.0
        if x or y:
            own[:, first + 2] = -y, x
    return motions.reshape(-1, len(freedoms))


def _missing(
    basis: np.ndarray,
    patterns: np.ndarray,
    moved: np.ndarray,
    weights: np.ndarray,
    masses: list[float],
    freedoms: list[tuple[int, int]],
) -> np.ndarray:
    """Shapes of unit mass that the modes have and `basis` lacks. A higher mode counts by the mass that it moves."""
    count = len(masses)
    root, flexibility = np.sqrt(np.pad(masses, (0, basis.shape[1] - count), constant_values=1.0)), patterns.T @ moved
    values, vectors = np.linalg.eigh(root[:, None] * (flexibility + flexibility.T) / 2 * root)
    kept = values > 1e-11 * abs(values[-1])
    values, vectors = values[kept], vectors[:, kept]
    along = np.array([[dof == axis for _, dof in freedoms] for axis in (1, 2)]) * root[:count]
    fractions = np.square(along @ vectors[:count]).max(axis=0) / np.square(along[0]).sum()
    importance = np.minimum(fractions / _MAIN_MASS, 1.0)
    importance[-_FIRST_MODES:] = 1.0
    left = (moved - basis @ flexibility) @ (root[:, None] * vectors * importance / values)
    squares, mixes = np.linalg.eigh(left.T @ (weights * left))
    notable = squares > _NOTABLE**2
    return left @ (mixes[:, notable] / np.sqrt(squares[notable]))
