"""One run of an incremental analysis, in a worker's child."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np

from e030ops.analysis.e030.check import Check, check
from e030ops.analysis.history.elastic import shake_elastic
from e030ops.analysis.history.response import Response
from e030ops.analysis.history.setup import set_up
from e030ops.analysis.history.shake import shake
from e030ops.building.model import load
from e030ops.records.motion import Pair
from e030ops.sweeps.history_measures import stop_reason
from e030ops.sweeps.record import Record
from e030ops.sweeps.task import Task

_STATUSES = {"no_convergence": "incomplete", "time_limit": "timed_out"}


def shaker(checked: Check) -> Callable[[Pair, float], Response]:
    if checked.building.file.history_options.model == "elastic":
        return partial(shake_elastic, checked)
    return partial(shake, set_up(checked))


@lru_cache(1)
def _shaker_of(building: str) -> Callable[[Pair, float], Response]:
    """Every run is of the same building, so a child sets it up once."""
    return shaker(check(load(json.loads(building))))


def compute(task: Task) -> Record:
    response = _shaker_of(json.dumps(task.building))(task.pairs[0], task.factor)
    members, status = response.members, _STATUSES.get(response.stop, "ok")
    results = {
        "stop": response.stop,
        "drift": float(response.drifts.max()),
        "failed": bool(members and np.isfinite(members.failed_at).any()),
        "weakened": bool(members and members.weakened),
    }
    return Record(status, "" if status == "ok" else str(stop_reason(response.stop, response.reached)), results)
