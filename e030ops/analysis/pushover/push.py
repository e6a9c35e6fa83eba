"""Running a pushover, and cutting its record at the ultimate point."""

from __future__ import annotations

import itertools
import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.analysis.gravity_failure import buckled_storey, why_it_fell
from e030ops.analysis.pushover.setup import PushSetup, set_up
from e030ops.building.layout.members import Beam, Member
from e030ops.errors import AnalysisError
from e030ops.opensees.nonlinear.gauges import FAILURES, Hinge
from e030ops.opensees.runtime.push import end_fraction
from e030ops.opensees.runtime.wear import FAILED
from e030ops.opensees.solver import SolverTimeout, solve

PHYSICAL_STOPS = ("strength_loss", "member_failure")
_STUCK, _DIED = "no_convergence", "died"
_OTHER_STEPS = 0.7
_GRACE_SECONDS = 20.0
_INTERPOLATED = ("displacement", "shear", "deformations", "forces", "shear_usage", "strut_strains", "nodes")


@dataclass(frozen=True, eq=False)
class PushRecord:
    """Every converged state, from gravity alone to the end of the curve, in kN and m.

    `deformations` is (step, hinge, 3). `nodes` is (step, node, 3), for the nodes of the job. `forces` is
    (step, element, 5): compression, Vy and Vz at the start, and Vy and Vz at the end; `shear_usage` is (step, element):
    the nearest that it has come to failing in shear, which is 1. Both run over the elements that have hinges, in order.
    `imbalance` is the base reactions less the load, and `loosening` the factor on the tolerance that each step needed.
    `strut_strains` is (step, strut), negative in compression, for `setup.model.struts`, which have their peak and
    failure strains. `weakening` is the last displacement before a column or wall starts to lose strength.
    """

    setup: PushSetup
    stop: str
    displacement: np.ndarray
    shear: np.ndarray
    deformations: np.ndarray
    forces: np.ndarray
    shear_usage: np.ndarray
    strut_strains: np.ndarray
    nodes: np.ndarray
    imbalance: np.ndarray
    loosening: np.ndarray
    iterations: int
    failed_member: Member | None = None
    failure: str | None = None
    weakening: float = math.inf


def push(check: Check, direction: str, on_step: Callable[[float], None] | None = None) -> PushRecord:
    """`on_step` is told the roof drift reached."""
    setup = set_up(check, direction)
    deadline = time.monotonic() + setup.job["seconds"]
    stop, states = _solved(setup, 1.0, setup.job["seconds"], on_step)
    if stop == _STUCK and (left := deadline - time.monotonic()) > 0:
        # Where the solver sticks depends on where its steps fall.
        again = _solved(setup, _OTHER_STEPS, left, on_step)
        stop, states = again if again[0] in (*PHYSICAL_STOPS, "target") else (stop, states)
    stop = "no_convergence" if stop == _DIED else stop
    if stop == "gravity":
        lost = setup.model.mesh.elements[states[0]["critical"] - 1].member if states else None
        raise why_it_fell(check, lost)
    if len(states) > 1 and states[1]["shear"] <= 0:
        stability = (check.x if direction.endswith("x") else check.y).stability
        raise check.building.source.error([buckled_storey(check.model, int(stability.argmax()) + 1)])
    columns = {key: np.array([state[key] for state in states]) for key in (*_INTERPOLATED, "imbalance", "loosening")}
    member, failure = None, None
    if stop in PHYSICAL_STOPS:
        fraction, stop = end_fraction(states)
        member, failure = _failure(setup.model.hinges, states, is_lost=stop == "member_failure")
        for key in _INTERPOLATED:
            columns[key][-1] = columns[key][-2] + fraction * (columns[key][-1] - columns[key][-2])
    columns["shear"][0] = 0.0
    iterations, weakening = states[-1]["iterations"], _weakening(setup.model.hinges, states)
    return PushRecord(
        setup, stop, **columns, iterations=iterations, failed_member=member, failure=failure, weakening=weakening
    )


def _solved(
    setup: PushSetup, scale: float, seconds: float, on_step: Callable[[float], None] | None
) -> tuple[str, list[dict[str, Any]]]:
    """Why the push stopped, and its states, with steps of `scale` times the job's."""
    states: list[dict[str, Any]] = []

    def keep(state: dict[str, Any]) -> None:
        states.append(state)
        if on_step:
            on_step(state["displacement"] / setup.model.layout.height)

    steps = setup.job["steps"]
    job = setup.job | {"steps": steps | {key: scale * steps[key] for key in ("first", "usual")}, "seconds": seconds}
    try:
        return solve("push", setup.model.list, job, keep, seconds + _GRACE_SECONDS), states
    except AnalysisError as error:
        if not states:
            raise
        return "time_limit" if isinstance(error, SolverTimeout) else _DIED, states


def _weakening(hinges: list[Hinge], states: list[dict[str, Any]]) -> float:
    members = {hinge.tag: hinge.element.member for hinge in hinges}
    uprights = [not isinstance(members[tag], Beam) for tag in sorted(members)]
    steps = itertools.pairwise(states)
    return next((before["displacement"] for before, after in steps if after["is_weakened"][uprights].any()), math.inf)


def _failure(hinges: list[Hinge], states: list[dict[str, Any]], *, is_lost: bool) -> tuple[Member | None, str | None]:
    """The member that was lost, or else the first to fail, with uprights before beams; and how it first failed."""
    element_of = np.unique([hinge.tag for hinge in hinges], return_inverse=True)[1]
    in_shear, ratios = (np.array([state[key] for state in states]) for key in ("shear_usage", "ratios"))
    found = []
    for index, hinge in enumerate(hinges):
        if is_lost and hinge.tag != states[-1]["critical"]:
            continue
        for is_shear, own in ((True, in_shear[:, element_of[index]]), (False, ratios[:, index])):
            if own.max() >= FAILED:
                step = int(np.argmax(own >= FAILED))
                at = step - (own[step] - 1) / (own[step] - own[step - 1]) if step else -own[0]
                found.append((isinstance(hinge.element.member, Beam), round(float(at), 6), not is_shear, index, step))
    if not found:
        return None, None
    *_, in_bending, index, step = min(found)
    deformation = states[step]["deformations"][index]
    kinds = [(float(np.dot(rest, deformation)), kind) for kind, *rest in hinges[index].gauges if kind in FAILURES]
    return hinges[index].element.member, str(max(kinds)[1]) if in_bending else "shear"
