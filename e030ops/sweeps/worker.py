"""What a Dask worker runs. It hands each case to a child process, so that no case can hang or kill the worker."""

from __future__ import annotations

import contextlib
import dataclasses
import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import e030ops
from e030ops.errors import AnalysisError
from e030ops.language import current, speaking
from e030ops.sweeps.record import Record
from e030ops.sweeps.task import Task
from e030ops.text import Text

# Ctrl-C is for the sweep to handle: a child that died of it would be recorded as a crash.
_START = """
import signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
if sys.argv[1] not in sys.path:
    sys.path.insert(0, sys.argv[1])
from e030ops.sweeps.child import main
main()
"""
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_CASES_PER_CHILD = 200  # a fresh process now and then bounds any leak
_START_SECONDS, _IDLE_SECONDS, _POLL_SECONDS = 300.0, 5.0, 0.1
_LOG_TAIL = 400

_idle: dict[_Child, threading.Timer] = {}
_idle_lock = threading.Lock()


class _Abandoned(Exception):
    """Nobody waits for this case any more."""


@cache
def versions() -> dict[str, str]:
    try:
        solver = metadata.version("openseespy")
    except metadata.PackageNotFoundError:
        solver = "unknown"
    return {"e030ops": e030ops.__version__, "openseespy": solver}


def run_case(task: Task, expected: dict[str, str], language: str) -> Record:
    """The Dask task. A fault of the case is a record; a fault of the worker is raised."""
    from distributed import get_worker

    if versions() != expected:
        own, wanted = ([f"{name} {number}" for name, number in each.items()] for each in (versions(), expected))
        raise AnalysisError(Text("A worker has {own}, but the sweep has {wanted}.", own=own, wanted=wanted))
    worker = get_worker()
    key = worker.get_current_task()

    def is_wanted() -> bool:
        # Dask does not interrupt a running task when its client cancels it or dies: it only marks it.
        own = worker.state.tasks.get(key)
        return own is not None and own.state != "cancelled" and worker.status.name not in ("closing", "closed")

    child = _take()
    try:
        with speaking(language):
            record = child.compute(task, is_wanted)
    except BaseException:
        child.close()
        raise
    _release(child)
    return record


def close_idle() -> None:
    for child in list(_idle):
        _retire(child)


def _take() -> _Child:
    with _idle_lock:
        while _idle:
            child, timer = _idle.popitem()
            timer.cancel()
            if child.is_usable:
                return child
            child.close()
    return _Child()


def _release(child: _Child) -> None:
    """A child is kept for the next case, since starting one costs more than a check."""
    if not child.is_usable:
        child.close()
        return
    with _idle_lock:
        timer = _idle[child] = threading.Timer(_IDLE_SECONDS, _retire, (child,))
        timer.daemon = True
        timer.start()


def _retire(child: _Child) -> None:
    with _idle_lock:
        timer = _idle.pop(child, None)
    if timer:
        timer.cancel()
        child.close()


class _Child:
    def __init__(self) -> None:
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, str(Path(__file__).parents[2])],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=os.environ | _ONE_THREAD,
            start_new_session=True,
        )
        self._cases, self._is_killed = 0, False
        self._messages: queue.SimpleQueue[Any] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def is_usable(self) -> bool:
        return self._process.poll() is None and self._cases < _CASES_PER_CHILD

    def compute(self, task: Task, is_wanted: Callable[[], bool]) -> Record:
        if not self._cases and self._receive(_START_SECONDS, is_wanted) != "ready":
            raise AnalysisError(Text("A worker cannot start e030ops. Its last words: {said}", said=self._last_words()))
        self._cases += 1
        start, seconds = time.monotonic(), task.seconds
        # In a thread, since writing to a stuck child would block.
        threading.Thread(target=self._send, args=((task, current()),), daemon=True).start()
        record = self._receive(seconds, is_wanted)
        if not isinstance(record, Record):
            self._kill()
            if record == "late":
                record = Record("timed_out", str(Text("The case did not finish in {seconds:g} s.", seconds=seconds)))
            else:
                status, said = self._process.returncode, self._last_words()
                why = Text("The case's process ended with status {status}. {said}", status=status, said=said)
                record = Record("crashed", str(why).strip())
        return dataclasses.replace(record, seconds=round(time.monotonic() - start, 3), time_limit=seconds)

    def close(self) -> None:
        self._kill()
        self._log.close()
        assert self._process.stdin
        with contextlib.suppress(OSError):
            self._process.stdin.close()

    def _send(self, case: object) -> None:
        assert self._process.stdin
        with contextlib.suppress(OSError, ValueError):
            self._process.stdin.write(pickle.dumps(case))
            self._process.stdin.flush()

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout as stream, contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                self._messages.put(pickle.load(stream))
        self._messages.put("ended")

    def _receive(self, seconds: float, is_wanted: Callable[[], bool]) -> Any:
        deadline = time.monotonic() + seconds
        while (left := deadline - time.monotonic()) > 0:
            if not is_wanted():
                raise _Abandoned
            with contextlib.suppress(queue.Empty):
                return self._messages.get(timeout=min(left, _POLL_SECONDS))
        return "late"

    def _kill(self) -> None:
        import psutil

        solvers = []
        if self._process.poll() is None:
            with contextlib.suppress(psutil.Error):
                solvers = psutil.Process(self._process.pid).children(recursive=True)
        self._process.kill()
        if sys.platform != "win32" and not self._is_killed:
            # A child that died by itself no longer lists its solver, which is still in its process group.
            with contextlib.suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._is_killed = True
        for solver in solvers:
            with contextlib.suppress(psutil.Error):
                solver.kill()
        self._process.wait()

    def _last_words(self) -> str:
        self._log.seek(max(self._log.seek(0, os.SEEK_END) - _LOG_TAIL, 0))
        return " ".join(self._log.read().decode(errors="replace").split())
