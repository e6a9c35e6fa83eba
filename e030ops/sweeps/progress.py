"""The progress bar of work on a cluster."""

from __future__ import annotations

import sys
from typing import Any

from e030ops.text import Text


def bar(total: int, done: int, unit: Text, shown: bool) -> Any:
    from tqdm import tqdm

    # The time left is from the mean rate, since cases differ widely. A log file gets few updates.
    pause = 0.2 if _is_watched() else 30
    return tqdm(
        total=total, initial=done, unit=str(unit), smoothing=0, miniters=1, mininterval=pause, disable=not shown
    )


def show_threads(shown: Any, threads: int) -> None:
    said = str(Text("workers: {n}", n=threads) if threads else Text("waiting for workers"))
    shown.set_postfix_str(said, refresh=_is_watched() or said != getattr(shown, "postfix", said))


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())
