"""Sending cases to Dask, a few at a time."""

from __future__ import annotations

import contextlib
import logging
import queue
import secrets
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import TYPE_CHECKING

from e030ops.errors import AnalysisError, InputError, Problem
from e030ops.language import current
from e030ops.sweeps import worker
from e030ops.sweeps.record import Record
from e030ops.sweeps.task import Task
from e030ops.text import Text

if TYPE_CHECKING:
    from distributed import Client, Future

_LOOPBACK = "127.0.0.1"
_CONNECT_SECONDS, _COUNT_SECONDS = 10, 2.0
_CASES_PER_THREAD = 2
_MOST_WORKERS = 1024
# Dask's own logs of tasks would otherwise grow with the sweep.
_LOCAL_SETTINGS = {
    "distributed.admin.low-level-log-length": 10,
    "distributed.admin.tick.limit": "1h",
    "distributed.diagnostics.computations.max-history": 1,
    "distributed.worker.profile.enabled": False,
    "distributed.scheduler.http.routes": [],
    "distributed.worker.http.routes": [],
}


def require_workers(scheduler: str | None, workers: int | None) -> None:
    if workers is not None and (scheduler is not None or not 1 <= workers <= _MOST_WORKERS):
        remedy = Text("Give 1 to {most}, or leave it out. A scheduler has its own.", most=_MOST_WORKERS)
        raise InputError([Problem(Text("'{value}' is not allowed here.", value=workers), remedy, ("workers",))])


@contextlib.contextmanager
def connected(scheduler: str | None, workers: int | None) -> Iterator[Client]:
    from distributed import Client

    if scheduler is None:
        with _local(workers) as client:
            yield client
        return
    try:
        client = Client(scheduler, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        cause = Text("No scheduler answers at {address} ({reason}).", address=scheduler, reason=error)
        remedy = Text("Start one with dask scheduler, and give the address that it prints.")
        raise InputError([Problem(cause, remedy, ("scheduler",))]) from None
    with client:
        yield client


@contextlib.contextmanager
def _local(workers: int | None) -> Iterator[Client]:
    """Threads are enough, since each only waits on a child; and they never import the user's script again.

    They talk through queues in this process. Any user of the machine could send code to a port, even on loopback.
    """
    import dask.config
    from dask.system import CPU_COUNT
    from distributed import Client, Scheduler, SpecCluster, Worker
    from distributed.comm.inproc import global_manager

    # The queues' addresses name a host, which Dask would find by asking the system for a route to the internet.
    global_manager._ip = global_manager._ip or _LOOPBACK
    with contextlib.ExitStack() as stack:
        stack.callback(worker.close_idle)
        scratch = stack.enter_context(tempfile.TemporaryDirectory(prefix="e030ops-", ignore_cleanup_errors=True))
        stack.enter_context(dask.config.set(_LOCAL_SETTINGS))
        closed = {"protocol": "inproc", "dashboard": False}
        working = closed | {"nthreads": workers or CPU_COUNT, "memory_limit": 0, "local_directory": scratch}
        cluster = SpecCluster(
            scheduler={"cls": _without_http(Scheduler), "options": closed},
            workers={0: {"cls": _without_http(Worker), "options": working}},
            silence_logs=logging.CRITICAL,
        )
        stack.enter_context(cluster)
        yield stack.enter_context(Client(cluster, set_as_default=False))


@cache
def _without_http(server: type) -> type:
    """Dask opens a web port for each server even with no dashboard, and has no setting against it."""
    return type(server.__name__, (server,), {"start_http_server": lambda *arguments, **options: None})


def compute_all(
    client: Client,
    take: Callable[[], Task | None],
    keep: Callable[[Task, Record], None],
    on_threads: Callable[[int], None],
) -> None:
    """Call `keep` with each task as it finishes, and `on_threads` now and then with the cluster's size.

    `take` gives the next task, or None if none is ready. It is asked again as long as any is running.
    """
    running: dict[Future, Task] = {}
    finished: queue.SimpleQueue[Future] = queue.SimpleQueue()
    token, threads, counted = secrets.token_hex(4), 0, -_COUNT_SECONDS
    try:
        while True:
            if time.monotonic() - counted >= _COUNT_SECONDS:
                threads, counted = _threads(client), time.monotonic()
                on_threads(threads)
            while len(running) < _CASES_PER_THREAD * max(threads, 1) and (task := take()):
                # Data goes as one opaque value: Dask would search a mapping for the names of other tasks.
                call = partial(worker.run_case, task, worker.versions(), current())
                try:
                    future = client.submit(call, key=f"case-{task.id}{token}")
                except Exception as error:
                    raise _lost(error) from error
                running[future] = task
                future.add_done_callback(finished.put)
            if not running:
                return
            with contextlib.suppress(queue.Empty):
                future = finished.get(timeout=0.5)
                keep(running[future], _record(future, running[future].seconds))
                del running[future]
                future.release()
    finally:
        for future, task in running.items():
            with contextlib.suppress(Exception):
                if future.status == "finished":
                    keep(task, future.result(timeout=_COUNT_SECONDS))
            future.release()


def _threads(client: Client) -> int:
    try:
        if client.status != "running":
            raise ConnectionError(client.status)
        return sum(client.nthreads().values())
    except Exception as error:
        raise _lost(error) from error


def _record(future: Future, seconds: float) -> Record:
    from distributed import KilledWorker

    try:
        return future.result()
    except KilledWorker:
        return Record("crashed", str(Text("Every worker that took this case died.")), time_limit=seconds)
    except AnalysisError:
        raise
    except Exception as error:
        raise _lost(error) from error


def _lost(error: Exception) -> AnalysisError:
    return AnalysisError(
        Text(
            "The cluster failed ({kind}: {reason}). The scheduler must be running, with the same e030ops installed "
            "for it and for every worker.",
            kind=type(error).__name__,
            reason=error,
        )
    )
