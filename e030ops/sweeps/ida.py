"""Running an incremental dynamic analysis on the sweeps' cluster and store."""

from __future__ import annotations

import contextlib
import hashlib
import json
import os
import tempfile
from collections import deque
from functools import partial
from pathlib import Path
from typing import Any

from e030ops.analysis.gravity_failure import located_in
from e030ops.building.model import Building
from e030ops.building.schema.fields import fold
from e030ops.errors import AnalysisError
from e030ops.performance.ida.curve import Curve, Point
from e030ops.studies.ida import IncrementalAnalysis, Plan, plan_for
from e030ops.sweeps import cluster, shaking
from e030ops.sweeps.progress import bar, show_threads
from e030ops.sweeps.record import Record
from e030ops.sweeps.store import Store
from e030ops.sweeps.task import Task, fingerprint
from e030ops.sweeps.worker import versions
from e030ops.text import Text

_SET_UP_SECONDS = 600.0
"""Allowed beyond `history.time_limit`, which the solver keeps by itself."""
_NOT_OF_A_RUN = ("name", "project", "performance", "ida", "history")
_OF_THE_SUITE = ("records", "simulated", "seed", "scaling", "time_limit")


def ida(
    building: Building,
    output: str | os.PathLike[str] | None = None,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    retry: bool = False,
    report: bool = True,
    progress: bool = True,
) -> IncrementalAnalysis:
    """Scale each of the building's `history` records, or seven simulated ones, up to collapse, and fit fragilities.

    Missing bars are designed. The runs and the results are saved in `output`, if there is one, and runs that it
    already holds are not made again; `retry` repeats those that did not finish. They go to `workers` local processes,
    or to the Dask `scheduler` at an address. `report=False` skips the figures and documents.
    """
    cluster.require_workers(scheduler, workers)
    with contextlib.ExitStack() as stack:
        folder = Path(output or stack.enter_context(tempfile.TemporaryDirectory(prefix="e030ops-")))
        store = Store(folder, "runs")
        stack.enter_context(store.locked())
        tracing = _Tracing(plan_for(building), store, retry)
        if tracing.ready:
            _compute(tracing, scheduler, workers, progress)
        result = IncrementalAnalysis(tracing.plan, tracing.curves, tracing.computed)
        if output:
            result.save(folder, report=report)
    return result


def _compute(tracing: _Tracing, scheduler: str | None, workers: int | None, progress: bool) -> None:
    with bar(tracing.most, tracing.done, Text("run"), progress) as shown:

        def keep(task: Task, record: Record) -> None:
            tracing.keep(task, record)
            shown.total = tracing.most
            shown.update(tracing.done - shown.n)

        with cluster.connected(scheduler, workers) as client:
            cluster.compute_all(client, tracing.take, keep, partial(show_threads, shown))


class _Tracing:
    """Every record's hunt. Nothing of its state is saved: to resume, it is replayed from the stored runs."""

    def __init__(self, plan: Plan, store: Store, retry: bool) -> None:
        self.plan, self._store, self._retry, self._hunt = plan, store, retry, plan.hunt
        data, limit = plan.check.building.source.data, plan.given.file.history_options.time_limit
        history = next((value for key, value in data.items() if fold(key) == "history"), None) or {}
        options = {key: value for key, value in history.items() if fold(key) not in _OF_THE_SUITE}
        structure = {key: value for key, value in data.items() if fold(key) not in _NOT_OF_A_RUN}
        self._building: dict[str, Any] = structure | {"history": options | {"time_limit": limit}}
        self._seconds = limit + _SET_UP_SECONDS
        # Without the time limit, so that raising it keeps the runs that ended.
        self._identities = [json.dumps([structure, options, versions(), fingerprint(pair)]) for pair in plan.pairs]
        self._points: list[list[Point]] = [[] for _ in plan.pairs]
        self._awaited: dict[str, tuple[int, float]] = {}
        self.ready: deque[Task] = deque()
        self.computed = 0
        for index in range(len(plan.pairs)):
            self._advance(index)

    @property
    def curves(self) -> tuple[Curve, ...]:
        return tuple(map(self._curve, range(len(self._points))))

    @property
    def done(self) -> int:
        return sum(map(len, self._points))

    @property
    def most(self) -> int:
        """The runs that there will be, unless some record needs fewer."""
        busy = {index for index, _ in self._awaited.values()}
        return sum(self._hunt.runs if index in busy else len(own) for index, own in enumerate(self._points))

    def take(self) -> Task | None:
        return self.ready.popleft() if self.ready else None

    def keep(self, task: Task, record: Record) -> None:
        if record.status == "invalid":
            self._refuse(task, record)
        index, intensity = self._awaited[task.id]
        self._store.write(task.id, record, motion=task.pairs[0].name, factor=task.factor)
        del self._awaited[task.id]
        self._points[index].append(_point(intensity, record))
        self.computed += 1
        self._advance(index)

    def _refuse(self, task: Task, record: Record) -> None:
        """A building is refused before it is shaken. Trying it here gives the error with its file and line."""
        with located_in(self.plan.given):
            shaking.shaker(self.plan.check)(task.pairs[0], task.factor)
        raise AnalysisError(Text("A worker refused the building: {reason}", reason=record.reason))

    def _curve(self, index: int) -> Curve:
        return Curve(self.plan.pairs[index].name, tuple(sorted(self._points[index], key=lambda own: own.intensity)))

    def _advance(self, index: int) -> None:
        """Through the rounds that are stored, to the first that needs a run."""
        while all(own != index for own, _ in self._awaited.values()):
            if not (intensities := self._hunt.next_round(self._curve(index))):
                return
            for intensity in intensities:
                task = self._task(index, intensity)
                if (record := self._store.read(task.id)) and record.stands(self._seconds, self._retry):
                    self._points[index].append(_point(intensity, record))
                else:
                    self._awaited[task.id] = index, intensity
                    self.ready.append(task)

    def _task(self, index: int, intensity: float) -> Task:
        factor = float(f"{intensity / self.plan.intensities[index]:.6g}")
        name = hashlib.sha256(f"{self._identities[index]} {factor}".encode()).hexdigest()[:20]
        return Task(name, self._building, "shake", self._seconds, (self.plan.pairs[index],), factor)


def _point(intensity: float, record: Record) -> Point:
    """A run whose process was lost has no results."""
    lost = {"stop": "time_limit" if record.status == "timed_out" else "crashed"}
    return Point(intensity, reason=record.reason, **(record.results or lost))
