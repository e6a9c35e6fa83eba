"""Time histories of a building, and E.030's verdict on them."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from e030ops import findings as verdicts
from e030ops.analysis.e030.check import Check
from e030ops.analysis.gravity_failure import located_in
from e030ops.analysis.history.demands import Demands, Strength
from e030ops.analysis.history.elastic import shake_elastic
from e030ops.analysis.history.motions import record_files, recorded_pairs, site_pairs
from e030ops.analysis.history.response import Response
from e030ops.analysis.history.scaling import Suite, scaled_suite
from e030ops.analysis.history.setup import set_up
from e030ops.analysis.history.shake import shake
from e030ops.analysis.history.verdict import history_findings
from e030ops.analysis.history.warnings import doubts
from e030ops.analysis.linear.patterns import live_patterns
from e030ops.building.model import Building
from e030ops.designing.choose import lacks_bars
from e030ops.designing.history import HistoryActions, member_strengths, on_elastic_elements
from e030ops.findings import Finding
from e030ops.records.motion import Pair
from e030ops.result import Result
from e030ops.standards.e030.history import FORCE_REDUCTION
from e030ops.studies.design import reinforced
from e030ops.studies.parallel import Progress, analyses, quiet
from e030ops.text import Text


@dataclass(frozen=True, eq=False, repr=False)
class History(Result):
    """`check` is the E.030 check, with these `findings` among its own. `strengths` are None if a member has no bars."""

    check: Check
    demands: Demands
    strengths: tuple[Strength, ...] | None
    findings: tuple[Finding, ...]
    files: tuple[Path, ...] = ()
    has_designed_bars: bool = False

    @property
    def runs(self) -> tuple[Response, ...]:
        """One for each set of records, in kN and m."""
        return self.demands.runs

    @property
    def drifts(self) -> np.ndarray:
        """(axis, storey): the mean of the runs' peaks or the largest, as the edition asks. A run that stopped early
        counts with what it had reached."""
        return self.demands.of("drifts")

    @property
    def complies(self) -> bool | None:
        """None where the records, the model or an unfinished run allow no verdict. See `not_evaluated` too."""
        if not verdicts.complies(self.findings):
            return False
        return True if all(each.status == "pass" for each in self.findings if each.rule == "history_drift") else None

    @property
    def not_evaluated(self) -> tuple[str, ...]:
        return verdicts.not_evaluated(self.findings)

    @cached_property
    def warnings(self) -> tuple[Text, ...]:
        return tuple(doubts(self.demands))


def history(building: Building, *, progress: Progress | None = None, workers: int | None = None) -> History:
    """Shake the building with each set of its `history` records, or with seven simulated ones, and judge it by E.030.

    Missing bars are designed. `workers` is how many sets run at once; by default, one per processor.
    """
    recorded = recorded_pairs(building)
    (progress or quiet)("check", Text("E.030 analysis"))
    return history_of(building, reinforced(building), recorded, progress, workers)


def history_of(
    given: Building, checked: Check, recorded: Sequence[Pair], progress: Progress | None, workers: int | None
) -> History:
    """`checked` is of the `given` building with its bars."""
    tell = progress or quiet
    tell("records", Text("Preparing the ground motions"))
    suite = scaled_suite(checked, [*recorded, *site_pairs(checked)])
    is_fiber, forces = given.file.history_options.model == "fiber", list[np.ndarray]()
    with located_in(given):
        if is_fiber:
            runs, forces = _fiber_runs(checked, suite, tell, workers)
        else:
            runs = [
                shake_elastic(checked, *each, forces.append) for each in zip(suite.pairs, suite.factors, strict=True)
            ]
    demands, strengths = Demands(checked, suite, tuple(runs)), None
    if not lacks_bars(checked.building) and not _has_shapeless_members(checked):
        actions = HistoryActions(checked, forces=forces, together=demands.together, has_p_delta=is_fiber)
        strengths = tuple(member_strengths(actions)) or None
    found = history_findings(demands, strengths)
    judged = dataclasses.replace(checked, findings=(*checked.findings, *found))
    return History(judged, demands, strengths, found, tuple(record_files(given)), lacks_bars(given))


def _has_shapeless_members(checked: Check) -> bool:
    return any(getattr(member.profile.spec, "general", None) for member in checked.building.layout.members)


def _fiber_runs(
    checked: Check, suite: Suite, progress: Progress, workers: int | None
) -> tuple[list[Response], list[np.ndarray]]:
    """With each one's forces over R, on the elements of the elastic model."""
    setup, count = set_up(checked), len(suite.pairs)
    forces, done, durations = [np.zeros(0)] * count, np.zeros(count), [pair.duration for pair in suite.pairs]
    with analyses(workers, progress) as (pool, tell):

        def run(index: int) -> Response:
            def on_progress(share: float) -> None:
                done[index] = share
                whole = float(np.average(done, weights=durations))
                doing = Text(
                    "Time history {n} of {count}: {done:.0%} of all done", n=index + 1, count=count, done=whole
                )
                tell(f"history {index + 1}", doing)

            def keep(own: np.ndarray) -> None:
                forces[index] = on_elastic_elements(checked.model, setup.model.mesh.elements, own / FORCE_REDUCTION)

            response = shake(setup, suite.pairs[index], suite.factors[index], on_progress, keep)
            done[index] = 1.0
            return response

        futures = {index: pool.submit(run, index) for index in sorted(range(count), key=lambda k: -durations[k])}
        # The verdict needs both, and they are kept, so they are worked out while the solvers are busy.
        _ = suite.proof, live_patterns(checked.model)
        return [futures[index].result() for index in range(count)], forces
