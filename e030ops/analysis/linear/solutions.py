"""Asking OpenSees for an elastic model's solution, once, and refusing those that cannot be trusted."""

from __future__ import annotations

import hashlib
from typing import Any

import numpy as np

from e030ops.building.layout.limits import too_many
from e030ops.building.layout.members import Layout
from e030ops.errors import AnalysisError
from e030ops.opensees.commands import COMMENT
from e030ops.opensees.skeleton import Model
from e030ops.opensees.solver import solve
from e030ops.text import Text

_MOST_RESPONSES = 20_000_000
"""Elements times freedoms, at 96 bytes each. Only a large building with no slabs comes near it."""
_ROUNDING = 1e-7
_SOLUTIONS = "solutions"
_MECHANISM = Text("The elastic model is not in equilibrium: part of the structure is a mechanism.")


def share_solutions(layout: Layout, like: Layout) -> None:
    layout.derived[_SOLUTIONS] = like.derived.setdefault(_SOLUTIONS, {})


def solution(layout: Layout, model: Model, job: dict[str, Any], *, must_balance: bool = True) -> dict[str, Any]:
    statements = [command for command in model.commands if command[0] != COMMENT]
    known, key = layout.derived.setdefault(_SOLUTIONS, {}), hashlib.sha256(repr((statements, job)).encode()).digest()
    if key not in known:
        known[key] = solve("linear", model.commands, job)
    if must_balance and not known[key]["balanced"]:
        raise AnalysisError(_MECHANISM)
    return known[key]


def refuse_many_responses(layout: Layout, count: int) -> None:
    if (pairs := count * sum(2 + body.is_rigid for body in layout.bodies)) > _MOST_RESPONSES:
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
