"""What is sent to a worker, which may see none of the user's files."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from typing import Any

from e030ops.records.motion import Pair


@dataclass(frozen=True, eq=False)
class Task:
    """`job` is that of a study, or `shake`: the one pair times `factor`. `pairs` stand for the building's record
    files, and `seconds` is the time that the task may take."""

    id: str
    building: dict[str, Any]
    job: str
    seconds: float
    pairs: tuple[Pair, ...] = ()
    factor: float = 1.0


def fingerprint(pair: Pair) -> str:
    """Of the motion itself, whatever its file is called."""
    return hashlib.sha256(repr(float(pair.step)).encode() + pair.accelerations.astype("<f8").tobytes()).hexdigest()
