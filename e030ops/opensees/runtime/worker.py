"""The child process: reads jobs from standard input and writes its messages to standard output."""

from __future__ import annotations

import contextlib
import os
import pickle
import queue
import socket
import sys
import threading
import traceback
from pathlib import Path
from typing import Any, BinaryIO

from e030ops.opensees.runtime.linear import solve_linear
from e030ops.opensees.runtime.loader import load_opensees, play
from e030ops.opensees.runtime.membrane import solve_membrane
from e030ops.opensees.runtime.plates import solve_plate
from e030ops.opensees.runtime.push import push
from e030ops.opensees.runtime.shake import shake
from e030ops.opensees.runtime.sheet import solve_sheet


def main() -> None:
    # OpenSees prints to both streams, so messages get a descriptor of their own.
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    def send(kind: str, content: Any) -> None:
        pickle.dump((kind, content), channel)
        channel.flush()

    try:
        ops = load_opensees()
    except (ImportError, RuntimeError, OSError) as error:
        send("unavailable", str(error))
        return
    if sys.platform == "linux":
        _close_ports()
    # On Windows, a folder cannot be removed while a waiting child stands in it.
    os.chdir(os.sep)
    jobs: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(os.fdopen(os.dup(0), "rb"), jobs), daemon=True).start()
    while True:
        task, commands, job = jobs.get()
        send("taken", None)
        play(ops, commands)
        if task == "linear":
            send("done", solve_linear(ops, **job))
        elif task == "sheet":
            send("done", solve_sheet(ops, **job))
        elif task == "membrane":
            send("done", solve_membrane(ops, **job))
        elif task == "plate":
            send("done", solve_plate(ops, **job))
        else:
            stepwise = push if task == "push" else shake
            send("done", stepwise(ops, lambda step: send("step", step), **job))
        ops.wipe()


def _close_ports() -> None:
    """The Linux wheel starts MPI, which listens on every interface for peers that never come. MPI may still poll
    that descriptor, so a silent pipe takes its place."""
    silent, _ = os.pipe()
    for entry in Path("/proc/self/fd").glob("*"):
        with contextlib.suppress(OSError):
            found = socket.socket(fileno=int(entry.name))
            is_port = found.getsockopt(socket.SOL_SOCKET, socket.SO_ACCEPTCONN)
            descriptor = found.detach()
            if is_port:
                os.dup2(silent, descriptor)


def _listen(stream: BinaryIO, jobs: queue.SimpleQueue[Any]) -> None:
    """The parent holds the other end of the stream, so it closes however the parent ends."""
    try:
        while True:
            jobs.put(pickle.load(stream))
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(1)
