"""The process that computes cases: they arrive on standard input, and their records leave on standard output."""

from __future__ import annotations

import contextlib
import faulthandler
import importlib
import os
import pickle
import queue
import sys
import threading
from pathlib import Path
from typing import Any, BinaryIO

import psutil

from e030ops.language import speaking
from e030ops.sweeps.measures import compute

_GRACE_SECONDS = 10.0
_COMPILED = ["scipy.linalg", "scipy.spatial"]
if sys.platform == "win32":
    # Only time histories need these, and they are too slow to load where waiting does no harm.
    _COMPILED += ["scipy.fft", "scipy.ndimage", "scipy.signal"]


def main() -> None:
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    # On Windows, loading these libraries is reported to hang while a thread waits on standard input (NumPy issue
    # 24290). So they are loaded first, and the thread waits on a descriptor that later libraries do not look at.
    for name in _COMPILED:
        importlib.import_module(name)
    stream = os.fdopen(os.dup(0), "rb")
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    cases: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(stream, cases), daemon=True).start()
    message: object = "ready"
    while True:
        pickle.dump(message, channel)
        channel.flush()
        task, language = cases.get()
        # The parent enforces the limit. This needs no interpreter lock, so it ends a stuck orphan too.
        faulthandler.dump_traceback_later(task.seconds + _GRACE_SECONDS, exit=True)
        with speaking(language):
            message = compute(task)
        faulthandler.cancel_dump_traceback_later()


def _listen(stream: BinaryIO, cases: queue.SimpleQueue[Any]) -> None:
    """The parent holds the other end of the stream, so it closes however the parent ends."""
    try:
        while True:
            cases.put(pickle.load(stream))
    finally:
        for solver in psutil.Process().children(recursive=True):
            with contextlib.suppress(psutil.Error):
                solver.kill()
        os._exit(1)
