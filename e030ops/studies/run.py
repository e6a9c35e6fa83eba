"""The whole study of one building."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from e030ops.analysis.e030.check import Check
from e030ops.analysis.gravity_failure import located_in
from e030ops.analysis.history.motions import recorded_pairs
from e030ops.building.model import Building
from e030ops.designing.choose import lacks_bars
from e030ops.errors import AnalysisError
from e030ops.records.motion import Pair
from e030ops.result import Result
from e030ops.studies.design import Design, attempt_design
from e030ops.studies.history import History, history_of
from e030ops.studies.linear_nonlinear import LinearNonlinear, side_by_side
from e030ops.studies.parallel import Progress, analyses, quiet
from e030ops.studies.pushover import Pushover, push_checked, push_directions
from e030ops.text import Text


@dataclass(frozen=True, eq=False, repr=False)
class Run(Result):
    """`failures` has the reason for each stage that gave no result, by the stage's key."""

    check: Check
    pushovers: Mapping[str, Pushover]
    failures: Mapping[str, Text]
    design: Design | None = None
    history: History | None = None

    @property
    def linear_nonlinear(self) -> dict[str, LinearNonlinear]:
        """What the code assumes beside what the pushover found, for each direction that gave a curve."""
        return {direction: side_by_side(push) for direction, push in self.pushovers.items() if push.assessment}


def as_run(result: Run | History | Pushover | Design | Check) -> Run:
    """A part of a study, as a run that has nothing else."""
    match result:
        case History():
            return Run(result.check, {}, {}, None, result)
        case Pushover():
            return Run(result.check, {result.direction: result}, {}, result.design)
        case Design():
            return Run(result.check, {}, {}, result)
        case Check():
            return Run(result, {}, {})
    return result


def run(building: Building, *, progress: Progress | None = None, workers: int | None = None) -> Run:
    """Check the building to E.030, design its missing bars, push it each way, and assess its performance. If its file
    has `history`, shake it too.

    `workers` is how many pushovers or time histories run at once; by default, one per processor.
    """
    return run_with(building, recorded_pairs(building), progress, workers)


def run_with(building: Building, recorded: Sequence[Pair], progress: Progress | None, workers: int | None) -> Run:
    """For records that are already read."""
    tell, directions = progress or quiet, push_directions(building)
    tell("design", Text("E.030 analysis and E.060 design"))
    checked, designed, failure = attempt_design(building)
    pushovers, failures = _pushovers(building, checked, designed, directions, tell, workers)
    whole = Run(checked, pushovers, ({"design": failure} if failure else {}) | failures, designed)
    if building.file.history is None:
        return whole
    if building.file.history.model == "fiber" and lacks_bars(checked.building):
        why = Text("A time history needs bars in every member.")
        return dataclasses.replace(whole, failures={**whole.failures, "history": why})
    try:
        shaken = history_of(building, checked, recorded, progress, workers)
    except AnalysisError as error:
        return dataclasses.replace(whole, failures={**whole.failures, "history": error.args[0]})
    designed = designed and dataclasses.replace(designed, check=shaken.check)
    return dataclasses.replace(whole, check=shaken.check, design=designed, history=shaken)


def _pushovers(
    building: Building,
    checked: Check,
    designed: Design | None,
    directions: Sequence[str],
    progress: Progress,
    workers: int | None,
) -> tuple[dict[str, Pushover], dict[str, Text]]:
    """With the reason for each direction that gave no result."""
    if lacks_bars(checked.building):
        return {}, dict.fromkeys(directions, Text("A pushover needs bars in every member."))
    pushovers, failures = {}, {}
    with analyses(workers, progress) as (pool, tell):

        def push(direction: str) -> Pushover:
            def on_step(drift: float) -> None:
                tell(direction, Text("Pushover {direction}: roof drift {drift:z.2%}", direction=direction, drift=drift))

            with located_in(building):
                return push_checked(checked, direction, on_step, designed)

        for direction, future in [(direction, pool.submit(push, direction)) for direction in directions]:
            try:
                pushovers[direction] = future.result()
            except AnalysisError as error:
                failures[direction] = error.args[0]
    return pushovers, failures
