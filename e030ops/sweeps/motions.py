"""The recorded motions of a study's cases."""

from __future__ import annotations

import dataclasses
import json
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from e030ops.analysis.history.motions import record_files, recorded_pairs
from e030ops.building.model import Building
from e030ops.building.schema.fields import fold
from e030ops.records.motion import Pair

_SETS_KEPT = 32


class Motions:
    """Paths start at the folder of `file`. Cases mostly share their records, so the last few sets are kept."""

    def __init__(self, base: Building, file: str | None) -> None:
        self._base = dataclasses.replace(base, source=dataclasses.replace(base.source, file=file))
        self._read = lru_cache(_SETS_KEPT)(self._pairs)
        self.files: set[Path] = set()

    def of(self, building: Mapping[str, Any]) -> tuple[Pair, ...]:
        entries = _under(_under(building, "history"), "records")
        return self._read(json.dumps(entries, default=str)) if entries else ()

    def _pairs(self, entries: str) -> tuple[Pair, ...]:
        named = self._base.replace({"history": {"records": json.loads(entries)}})
        self.files.update(record_files(named))
        return tuple(recorded_pairs(named))


def _under(data: object, name: str) -> Any:
    return (
        next((value for key, value in data.items() if fold(key) == name), None) if isinstance(data, Mapping) else None
    )
