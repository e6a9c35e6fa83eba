"""Running a study's analyses at once, and telling how they go."""

from __future__ import annotations

import contextlib
import os
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor

from e030ops.text import Text

Progress = Callable[[str, Text], None]
"""Called with a stage's key and what it is doing now."""


class _Abandoned(Exception):
    """Ends an analysis that nobody waits for any more."""


def quiet(stage: str, doing: Text) -> None:
    pass


@contextlib.contextmanager
def analyses(workers: int | None, progress: Progress) -> Iterator[tuple[ThreadPoolExecutor, Progress]]:
    """A pool, and the progress that its threads must call. Once the block is left, that call ends them.

    Threads are enough, since each only waits on a solver process of its own.
    """
    one_at_a_time, abandoned = threading.Lock(), threading.Event()

    def tell(stage: str, doing: Text) -> None:
        if abandoned.is_set():
            raise _Abandoned
        with one_at_a_time:
            progress(stage, doing)

    pool = ThreadPoolExecutor(workers or os.cpu_count())
    try:
        yield pool, tell
    finally:
        abandoned.set()
        pool.shutdown(cancel_futures=True)
