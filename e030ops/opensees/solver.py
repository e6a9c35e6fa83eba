"""Running OpenSees in a child process: it holds one global model, leaks, and may end its interpreter.

Starting a child costs more than most linear jobs, so one that has solved such a job waits for the next, of any kind.
"""

from __future__ import annotations

import atexit
import contextlib
import os
import pickle
import platform
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from e030ops.errors import AnalysisError
from e030ops.opensees.commands import Command
from e030ops.text import Text

# The child must import this very copy of the package, wherever it lies.
_START = """
import sys
if sys.argv[1] not in sys.path:
    sys.path.insert(0, sys.argv[1])
from e030ops.opensees.runtime.worker import main
main()
"""
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_LOADING = ("PYTHON", "PATH", "LD_", "DYLD_")
_LOG_TAIL = 400
_IDLE_SECONDS = 30.0
_MOST_JOBS, _MOST_COMMANDS = 100, 100_000
"""A child is replaced after this much work, since OpenSees leaks."""


class SolverTimeout(AnalysisError):
    """The solver was stopped because it overran its time."""


def solve(
    task: str,
    commands: list[Command],
    job: dict[str, Any],
    on_step: Callable[[Any], None] | None = None,
    seconds: float | None = None,
) -> Any:
    """The result of a task. Only a result counts as success: OpenSees can exit with status 0 on bad input."""
    child = _idle_child() or _Child()
    overran, is_taken, is_reusable = threading.Event(), False, False

    def stop() -> None:
        overran.set()
        child.process.kill()

    watchdog = threading.Timer(seconds or 0.0, stop)
    try:
        if seconds:
            watchdog.start()
        for kind, content in child.answers(task, commands, job):
            is_taken = True
            if kind == "done":
                is_reusable = task not in ("push", "shake")
                return content
            if kind == "unavailable":
                raise AnalysisError(_unavailable(content))
            if kind == "step" and on_step:
                on_step(content)
        if overran.is_set():
            raise SolverTimeout(Text("OpenSees did not finish in {seconds:g} s.", seconds=seconds))
        if is_taken or child.jobs == 1:
            said = child.last_words()
            raise AnalysisError(Text("OpenSees stopped without a result. Its last words: {said}", said=said))
    finally:
        watchdog.cancel()
        if watchdog.is_alive():
            watchdog.join()
        if is_reusable and not overran.is_set() and not child.is_spent:
            _keep(child)
        else:
            child.close()
    # The child had ended while it waited, as Ctrl-C at a prompt makes it, which is no fault of this job.
    return solve(task, commands, job, on_step, seconds)


def start_solvers(count: int) -> None:
    """Lets children load OpenSees while their first job is still being written."""
    for _ in range(count - len(_idle)):
        _keep(_Child())


class _Child:
    def __init__(self) -> None:
        self.jobs, self._commands, self.settings = 0, 0, _settings()
        self._log, self._log_start = tempfile.TemporaryFile(), 0  # noqa: SIM115
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, str(Path(__file__).parents[2])],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=os.environ | _ONE_THREAD,
        )
        assert self.process.stdin and self.process.stdout
        self._jobs, self._messages = self.process.stdin, self.process.stdout
        _living.add(self)

    @property
    def is_spent(self) -> bool:
        return self.jobs >= _MOST_JOBS or self._commands >= _MOST_COMMANDS

    def answers(self, task: str, commands: list[Command], job: dict[str, Any]) -> Iterator[tuple[str, Any]]:
        """The messages about a job, for as long as the child lives."""
        if self.jobs:
            self._log_start = os.fstat(self._log.fileno()).st_size
        self.jobs += 1
        self._commands += len(commands)
        with contextlib.suppress(OSError):
            pickle.dump((task, commands, job), self._jobs)
            self._jobs.flush()
        with contextlib.suppress(EOFError, pickle.UnpicklingError):
            while True:
                yield pickle.load(self._messages)

    def last_words(self) -> str:
        self._end()
        self._log.seek(max(self._log.seek(0, os.SEEK_END) - _LOG_TAIL, self._log_start))
        return " ".join(self._log.read().decode(errors="replace").split())

    def close(self) -> None:
        self._end()
        _living.discard(self)
        for stream in (self._jobs, self._messages, self._log):
            with contextlib.suppress(OSError):
                stream.close()

    def disown(self) -> None:
        """In a fork, let go of the pipes. Closing them would flush what another thread had half written."""
        with Path(os.devnull).open("r+b") as nothing:
            for stream in (self._jobs, self._messages):
                os.dup2(nothing.fileno(), stream.fileno(), inheritable=False)

    def _end(self) -> None:
        self.process.kill()
        self.process.wait()


_living: set[_Child] = set()
_idle: dict[_Child, threading.Timer] = {}
"""Whoever pops a child owns it. That is atomic, so there is no lock for a fork to inherit."""


def _settings() -> tuple[str, dict[str, str]]:
    """What decides which Python a child is, and which libraries it loads."""
    return sys.executable, {name: os.environ[name] for name in os.environ if name.startswith(_LOADING)}


def _idle_child() -> _Child | None:
    while True:
        try:
            child, timer = _idle.popitem()
        except KeyError:
            return None
        timer.cancel()
        if child.settings == _settings():
            return child
        child.close()


def _keep(child: _Child) -> None:
    timer = threading.Timer(_IDLE_SECONDS, _retire, (child,))
    timer.daemon = True
    _idle[child] = timer
    try:
        timer.start()
    except RuntimeError:  # No thread starts while the interpreter ends.
        _retire(child)


def _retire(child: _Child) -> None:
    if timer := _idle.pop(child, None):
        timer.cancel()
        child.close()


@atexit.register
def retire_idle() -> None:
    """End the children that wait for a job, so that the next one has a new process."""
    for child in list(_idle):
        _retire(child)


def _disown_all() -> None:
    """A fork must neither talk to its parent's children nor keep them alive."""
    for child in _living:
        child.disown()
    _living.clear()
    _idle.clear()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_disown_all)


def _unavailable(reason: str) -> Text:
    return Text(
        "OpenSeesPy does not load on {system} {machine} with Python {python} ({reason}). It runs on x86-64 Linux with "
        "Python 3.11 to 3.13, on Windows with Python 3.12, and on macOS with Apple silicon.",
        system=platform.system(),
        machine=platform.machine(),
        python=platform.python_version(),
        reason=reason,
    )
