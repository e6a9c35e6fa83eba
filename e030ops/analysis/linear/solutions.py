"""Asking OpenSees for an elastic model's solution, once, and refusing those that cannot be trusted."""

from __future__ import annotations

from typing import Any

import numpy as np

from e030ops.building.layout.limits import too_many
from e030ops.building.layout.structure import Layout
from e030ops.errors import AnalysisError
from e030ops.opensees.commands import COMMENT
from e030ops.opensees.elastic import has_shell_floors
from e030ops.opensees.halves import solve_elastic, solvers_for
from e030ops.opensees.skeleton import Model
from e030ops.opensees.solver import start_solvers
from e030ops.text import Text

_MOST_RESPONSES = 20_000_000
"""Elements times freedoms, at 96 bytes each. Only a large building with no slabs comes near it."""
_ROUNDING = 1e-7
_SOLUTIONS = "solutions"
_MECHANISM = Text("The elastic model is not in equilibrium: part of the structure is a mechanism.")


def share_solutions(layout: Layout, like: Layout) -> None:
    layout.derived[_SOLUTIONS] = like.derived.setdefault(_SOLUTIONS, [])


def warm_up(layout: Layout) -> None:
    start_solvers(1 if has_shell_floors(layout) else solvers_for(len(layout.members), _freedoms(layout)))


def _freedoms(layout: Layout) -> int:
    return sum(2 + body.is_rigid for body in layout.bodies)


def solution(layout: Layout, model: Model, job: dict[str, Any], *, must_balance: bool = True) -> dict[str, Any]:
    asked, known = (
        [command for command in model.commands if command[0] != COMMENT],
        layout.derived.setdefault(_SOLUTIONS, []),
    )
    if (found := next((own for question, own in known if question == (asked, job)), None)) is None:
        known.append(((asked, job), found := solve_elastic(asked, job)))
    if must_balance and not found["balanced"]:
        raise AnalysisError(_MECHANISM)
    return found


def refuse_many_responses(layout: Layout, count: int) -> None:
    if (pairs := count * _freedoms(layout)) > _MOST_RESPONSES:
        raise too_many(Text("pairs of an element and a freely moving joint"), pairs, _MOST_RESPONSES, ("slabs",))


def sound_flexibility(solved: dict[str, Any]) -> np.ndarray:
    flexibility = solved["flexibility"]
    if not np.isfinite(flexibility).all() or np.diag(flexibility).min() <= 0:
        raise AnalysisError(_MECHANISM)
    return (flexibility + flexibility.T) / 2


def buckled_shape(solved: dict[str, Any]) -> np.ndarray | None:
    """Past its buckling load a building still solves, with a shape that moves against the forces on it. At that load
    it sways so far that it loses its balance."""
    flexibility = solved["flexibility"]
    if not np.isfinite(flexibility).all() or not np.diag(flexibility).all():
        raise AnalysisError(_MECHANISM)
    scale = 1 / np.sqrt(np.abs(np.diag(flexibility)))
    values, vectors = np.linalg.eigh(scale[:, None] * (flexibility + flexibility.T) / 2 * scale)
    if (is_past := values[0] < -_ROUNDING) or not solved["balanced"]:
        return flexibility @ (scale * vectors[:, 0 if is_past else -1])
    return None
