"""A pushover: gravity, held, then a lateral pattern under displacement control until the building gives out."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Any

from e030ops.opensees.runtime.gravity import hold_gravity
from e030ops.opensees.runtime.limits import Limits, is_spurious
from e030ops.opensees.runtime.loader import base_reactions, play
from e030ops.opensees.runtime.wear import Wear

RETAINED_STRENGTH = 0.8
TOLERANCE = 1e-4
SETTLED, MOST_SETTLINGS = 0.01, 12
"""Once members have shed this share of the building's strength, equilibrium is found again before going on."""
HAIR = 1e-4
CLOSE_STEP = 0.04
"""Of the displacement so far: the longest step while a member gives way, since the curve may drop within one."""
RELENTING = 3, 5, 7
# Tried in order, as (algorithm, iterations, step factor, tolerance factor). A longer step can clear a snap-back.
ATTEMPTS = (
    (("Newton",), 9, 1.0, 1),
    (("KrylovNewton", "-maxDim", 10), 30, 1.0, 1),
    (("Newton",), 12, 0.5, 1),
    (("KrylovNewton",), 40, 0.25, 1),
    (("NewtonLineSearch",), 25, 0.125, 1),
    (("KrylovNewton",), 60, 0.03, 1),
    (("KrylovNewton", "-iterate", "initial", "-increment", "initial", "-maxDim", 20), 400, 0.25, 1),
    (("KrylovNewton",), 80, 0.25, 10),
    (("KrylovNewton",), 80, 3.0, 10),
    (("KrylovNewton", "-iterate", "initial", "-increment", "initial", "-maxDim", 20), 600, 1.0, 30),
)


def load_up(ops: Any, gravity: tuple[list[Any], float], lateral: list[Any]) -> bool:
    """Hold gravity, and make the lateral pattern ready."""
    if not hold_gravity(ops, *gravity):
        return False
    ops.pattern("Plain", 2, 1)
    play(ops, lateral)
    return True


class Stepper:
    """Advances the control node, whose pattern sums to 1 so that the load factor is the base shear."""

    def __init__(self, ops: Any, worn: Wear, node: int, dof: int, sign: int) -> None:
        self.ops, self.worn, self.node, self.dof, self.sign = ops, worn, node, dof, sign
        self.origin = ops.nodeDisp(node, dof)
        self.iterations = 0
        # While members fail at large drifts, the tangent misses part of P-delta and plain Newton crawls.
        self._is_crawling = False
        self._setting: tuple[Any, ...] = (None, None, None)

    @property
    def displacement(self) -> float:
        return self.sign * (self.ops.nodeDisp(self.node, self.dof) - self.origin)

    def advance(self, step: float, room: float, tolerance: float, deadline: float) -> tuple[float, int] | None:
        """The step and tolerance factor that converged, if any did."""
        newton, krylov, *others = ATTEMPTS
        for count, attempt in enumerate((krylov, newton, *others) if self._is_crawling else ATTEMPTS):
            algorithm, iterations, shortening, loosening = attempt
            if count == 1:
                self._ease(step, tolerance)
            if count in RELENTING:
                self.worn.relent(self.ops)
            size = min(step * shortening, room)
            if self._solve(algorithm, (tolerance * loosening, iterations), size):
                self._is_crawling = attempt is krylov and self.worn.is_shedding
                return size, loosening
            if time.monotonic() > deadline:
                break
        return None

    def settle(self, step: float, tolerance: float) -> bool:
        """Equilibrium where it stands. An element looks at its laws again only if it moves, so it moves a hair."""
        self._ease(step, tolerance)
        return any(self._solve(each, (tolerance, most), 2 * HAIR * step) for each, most, *_ in ATTEMPTS[1::-1])

    def _ease(self, step: float, tolerance: float) -> None:
        """Step back a hair, so that yielded laws have their unloading slopes. From their flat ones, Newton's method
        overshoots wildly wherever a member sheds load."""
        self.worn.apply(self.ops, undone=True)
        self._solve(("Newton",), (tolerance, 6), -HAIR * step)
        self.worn.apply(self.ops)

    def _solve(self, algorithm: tuple[Any, ...], test: tuple[float, int], size: float) -> bool:
        self._set(algorithm, test, size)
        failed = self.ops.analyze(1)
        self.iterations += self.ops.testIter()
        return not failed

    def _set(self, algorithm: tuple[Any, ...], test: tuple[float, int], size: float) -> None:
        """A new algorithm or integrator makes OpenSees renumber the model, so only what changed is set."""
        if test != self._setting[1]:
            self.ops.test("NormUnbalance", *test)
        if algorithm != self._setting[0]:
            self.ops.algorithm(*algorithm)
        if self.sign * size != self._setting[2]:
            self.ops.integrator("DisplacementControl", self.node, self.dof, self.sign * size)
        self._setting = algorithm, test, self.sign * size


def push(
    ops: Any,
    report: Callable[[dict[str, Any]], None],
    gravity: tuple[list[Any], float],
    lateral: list[Any],
    control: tuple[int, int, int],
    steps: dict[str, float],
    limits: dict[str, Any],
    wear: dict[str, Any],
    supports: list[int],
    nodes: list[int],
    seconds: float,
) -> str:
    """Reports each converged state, starting with gravity, and returns why the push stopped.

    `steps` has the `first` and `usual` step, the `target` displacement, a `fineness` that divides later steps, and a
    `shear` typical of the building, to which the first tolerance relates.
    """
    deadline = time.monotonic() + seconds
    if not load_up(ops, gravity, lateral):
        return "gravity"
    watched = Limits(**limits)
    worn = Wear(watched, **wear)
    stepper = Stepper(ops, worn, *control)

    def look() -> dict[str, Any]:
        state = watched.read(ops)
        shed = worn.update(ops, state, max(ops.getTime(), steps["shear"]))
        return state | {"shed": shed, "is_giving_way": worn.is_giving_way}

    def record(state: dict[str, Any], loosening: int) -> dict[str, Any]:
        shear, critical = ops.getTime(), watched.critical(worn.usage)
        imbalance = base_reactions(ops, supports)[stepper.dof - 1] + stepper.sign * shear
        state |= {"displacement": stepper.displacement, "shear": shear, "imbalance": imbalance}
        state |= {"usage": float(worn.usage[critical]), "critical": int(watched.tags[critical])}
        state |= {"loosening": loosening, "iterations": stepper.iterations}
        state["forces"] = state.pop("end_forces")[:, [0, 1, 2, 7, 8]]
        report(state | {"nodes": [ops.nodeDisp(node)[:3] for node in nodes]})
        return state

    last = look()
    worn.lose_the_failed()
    last, step, peak = record(last, 1), steps["first"], 0.0
    if last["usage"] >= 1:
        return "gravity"
    while (room := steps["target"] - last["displacement"]) > 1e-9:
        tolerance = TOLERANCE * max(peak, steps["shear"])
        taken = stepper.advance(step, room, tolerance, deadline) if time.monotonic() < deadline else None
        if taken is None:
            return "time_limit" if time.monotonic() >= deadline else "no_convergence"
        if is_spurious(state := look(), last):
            return "no_convergence"
        state = record(state, taken[1])
        peak = max(peak, state["shear"])
        step, last = next_step(taken[0], step, last, state, peak, steps), state
        for _ in range(MOST_SETTLINGS):
            has_ended = state["usage"] >= 1 or state["shear"] <= RETAINED_STRENGTH * peak
            if has_ended or state["shed"] < SETTLED / steps["fineness"] or not stepper.settle(step, tolerance):
                break
            if is_spurious(state := look(), last):
                return "no_convergence"
            state = last = record(state, taken[1])
        if state["usage"] >= 1:
            return "member_failure"
        if state["shear"] <= RETAINED_STRENGTH * peak:
            return "strength_loss"
    return "target"


def next_step(
    taken: float, step: float, last: dict[str, Any], state: dict[str, Any], peak: float, steps: dict[str, float]
) -> float:
    """Double the step while little happens in one, and halve it when much does."""
    change = max(
        abs(state["shear"] - last["shear"]) / (0.15 * peak),
        (state["usage"] - last["usage"]) / 0.05,
        state["shed"] / 0.05,
    )
    change *= steps["fineness"]
    longest = max(steps["usual"], 0.1 * state["displacement"] / steps["fineness"])
    if state["is_giving_way"]:
        longest = CLOSE_STEP * state["displacement"] / steps["fineness"]
        while step > longest:
            step /= 2
    if taken < step:
        return max(2 * taken, step / 4, steps["first"] / 4)
    if change > 1.5 and state["displacement"] > 8 * step:
        return max(step / 2, steps["first"] / 4)
    return 2 * step if change < 0.5 and 2 * step <= longest * (1 + 1e-9) else step


def end_fraction(states: list[dict[str, Any]]) -> tuple[float, str]:
    """How far into the last step the building gave out, and which limit came first."""
    before, after = states[-2:]
    floor = RETAINED_STRENGTH * max(state["shear"] for state in states)
    limits = []
    if after["usage"] >= 1:
        limits.append(((1 - before["usage"]) / (after["usage"] - before["usage"]), "member_failure"))
    if after["shear"] <= floor:
        limits.append(((before["shear"] - floor) / (before["shear"] - after["shear"]), "strength_loss"))
    return min(limits)
