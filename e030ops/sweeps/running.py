"""Running a study, or only checking it."""

from __future__ import annotations

import dataclasses
import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from e030ops.analysis.e030.site import site_of
from e030ops.building.model import from_source
from e030ops.building.reading.source import Source
from e030ops.errors import InputError, Refusal
from e030ops.sweeps import cluster, measures, outputs
from e030ops.sweeps.progress import bar, show_threads
from e030ops.sweeps.record import Record
from e030ops.sweeps.store import Store
from e030ops.sweeps.study import Case, Study, StudyInput, read_study
from e030ops.sweeps.task import Task
from e030ops.text import Text

if TYPE_CHECKING:
    import pandas as pd


def sweep(
    study: StudyInput,
    output: str | os.PathLike[str] | None = None,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    retry: bool = False,
    report: bool = True,
    progress: bool = True,
) -> pd.DataFrame:
    """Run a study, from its file or a mapping with the same keys, and return one row per case.

    Cases that `output` already holds are not computed again; `retry` repeats those that crashed, timed out or
    are incomplete. They run on `workers` local processes, or on the Dask `scheduler` at an address.
    `report=False` skips the figures. The table's `attrs["units"]` has the unit of each column.
    """
    cluster.require_workers(scheduler, workers)
    read = read_study(study)
    store = _store(read, output)
    with store.locked():
        # Buildings are made again when they are sent, so that only a few are ever in memory.
        cases = [dataclasses.replace(case, building=None, pairs=()) for case in read.cases()]
        distinct = {case.id: case for case in cases if not case.refusal}
        due = [case for case in distinct.values() if not _kept(read, store, case, retry)]
        if due:
            # This replaces the tables of an earlier study, and finds any trouble with the folder before the work.
            outputs.save(read, store, cases, figures=False)
            try:
                with bar(len(distinct), len(distinct) - len(due), Text("case"), progress) as shown:
                    _compute(read, store, due, scheduler, workers, shown)
            except BaseException:
                outputs.save(read, store, cases, figures=False)
                raise
        table = outputs.save(read, store, cases, figures=report)
    table.attrs["computed"] = len(due)
    return table


def dry_run(
    study: StudyInput, output: str | os.PathLike[str] | None = None, *, retry: bool = False, progress: bool = True
) -> pd.DataFrame:
    """Validate every case, without solving or writing. A row is `invalid`, `pending`, or as `output` holds it."""
    read = read_study(study)
    store = _store(read, output)
    store.require_format()
    with bar(read.file.count, 0, Text("case"), progress) as shown:

        def rows() -> Iterator[tuple[Case, Record]]:
            for case in read.cases():
                yield case, _kept(read, store, case, retry) or _validated(read, case)
                shown.update()

        return outputs.tabulate(read, rows(), with_results=False)


def _validated(study: Study, case: Case) -> Record:
    if case.building is None:
        return Record("invalid", case.refusal)
    try:
        site_of(from_source(Source(case.building), like=study.base))
    except (InputError, Refusal) as error:
        return Record("invalid", measures.reason(error))
    return Record("pending")


def _store(study: Study, output: str | os.PathLike[str] | None) -> Store:
    return Store(Path(output or f"{study.stem}_results"))


def _kept(study: Study, store: Store, case: Case, retry: bool) -> Record | None:
    record = store.read(case.id)
    return record if record and record.stands(study.file.time_limit, retry) else None


def _compute(
    study: Study, store: Store, due: list[Case], scheduler: str | None, workers: int | None, shown: Any
) -> None:
    def keep(task: Task, record: Record) -> None:
        store.write(task.id, record, building=task.building)
        shown.update()

    cases = (study.case(case.picks) for case in due)
    tasks = (Task(case.id, case.building or {}, study.file.job, study.file.time_limit, case.pairs) for case in cases)
    with cluster.connected(scheduler, workers) as client:
        cluster.compute_all(client, lambda: next(tasks, None), keep, partial(show_threads, shown))
