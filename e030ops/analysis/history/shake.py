"""Shaking the fiber model with one ground motion."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Any

import numpy as np

from e030ops.analysis.gravity_failure import why_it_fell
from e030ops.analysis.history.response import MemberResponse, Response
from e030ops.analysis.history.setup import HistorySetup
from e030ops.building.layout.members import Beam, Member
from e030ops.building.units import GRAVITY
from e030ops.errors import AnalysisError
from e030ops.opensees.runtime.shake import is_doubtful
from e030ops.opensees.solver import SolverTimeout, solve
from e030ops.records.motion import Pair

_GRACE_SECONDS = 60.0
_AS_THEY_COME = "stop", "reached", "roof_displacement", "base_shear", "drifts", "energy_error", "traces", "frames"


def shake(
    setup: HistorySetup,
    pair: Pair,
    factor: float,
    on_progress: Callable[[float], None] | None = None,
    on_forces: Callable[[np.ndarray], None] | None = None,
) -> Response:
    """`on_progress` is told the share of the record that is done. `on_forces` is given the earthquake's part of the
    end forces, as (element with hinges, 12, instant), at the instants when any of them peaked."""
    job, done = setup.under(pair, factor) | {"keeps_forces": on_forces is not None}, [0.0]
    deadline = time.monotonic() + job["seconds"]

    def tell(share: float) -> None:
        done[0] = share
        if on_progress:
            on_progress(share)

    def solved(parts: int) -> dict[str, Any]:
        left, own = deadline - time.monotonic(), {"step": job["step"] / parts}
        try:
            return (
                solve("shake", setup.commands, job | {"parts": parts, "seconds": left}, tell, left + _GRACE_SECONDS)
                | own
            )
        except AnalysisError as error:
            if not done[0]:
                raise
            # A solver that dies takes its peaks with it, but must not cost the other records their results.
            at_rest = solve("shake", setup.commands, job | {"seconds": 0.0})
            stop = "time_limit" if isinstance(error, SolverTimeout) else "no_convergence"
            return at_rest | own | {"stop": stop, "reached": done[0] * pair.duration}

    raw = solved(1)
    if raw["stop"] == "gravity":
        raise why_it_fell(setup.check, _lost(setup, raw))
    if is_doubtful(raw) and time.monotonic() < deadline:
        again = solved(2)
        raw = again if again["stop"] in ("end", "collapse") else raw
    if on_forces:
        on_forces(raw["forces"])
    return Response(
        pair.name,
        factor,
        **{key: raw[key] for key in (*_AS_THEY_COME, "step", "failed_steps", "loosened_steps")},
        residual_drifts=raw["residual_drifts"] * (1.0 if raw["stop"] == "end" else np.nan),
        accelerations=raw["accelerations"] / GRAVITY,
        members=_members(setup, raw),
    )


def _lost(setup: HistorySetup, raw: dict[str, Any]) -> Member | None:
    return setup.model.mesh.elements[raw["lost"] - 1].member if raw["lost"] else None


def _members(setup: HistorySetup, raw: dict[str, Any]) -> MemberResponse:
    model = setup.model
    owners = [model.mesh.elements[tag - 1].member for tag in sorted(model.wear)]
    places = {member: place for place, member in enumerate(dict.fromkeys(owners))}
    deformations = np.zeros((len(places), 2))
    np.maximum.at(deformations, [places[member] for member in owners], raw["deformations"].T)
    strains = zip(model.struts, raw["strut_strains"], strict=True)
    return MemberResponse(
        tuple(places),
        deformations.T,
        tuple(model.hinges),
        **{key: raw[key] for key in ("rotations", "yielded_at", "failed_at", "loops", "secant_period")},
        weakened=bool(raw["is_weakened"][[not isinstance(member, Beam) for member in owners]].any()),
        failed_panels=len({strut.element.member for strut, strain in strains if -strain >= strut.failure_strain}),
        lost=_lost(setup, raw),
    )
