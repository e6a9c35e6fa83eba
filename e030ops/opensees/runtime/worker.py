"""The child process: reads one job from standard input and writes its messages to standard output."""

from __future__ import annotations

import os
import pickle
import sys
import threading
from typing import Any

from e030ops.opensees.runtime.linear import solve_linear
from e030ops.opensees.runtime.loader import load_opensees, play
from e030ops.opensees.runtime.push import push
from e030ops.opensees.runtime.shake import shake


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
    task, commands, job = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    play(ops, commands)
    if task == "linear":
        send("done", solve_linear(ops, **job))
    else:
        stepwise = push if task == "push" else shake
        send("done", stepwise(ops, lambda step: send("step", step), **job))


def _exit_with_parent() -> None:
    """The parent holds the other end of standard input, so it closes however the parent ends."""
    os.read(0, 1)
    os._exit(1)
