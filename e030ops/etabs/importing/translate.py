"""An ETABS model as the data of a building file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from e030ops.building.model import Building
from e030ops.etabs.importing.notes import Note
from e030ops.etabs.reading.records import Records
from e030ops.text import Text


@dataclass(frozen=True)
class Translation:
    """`data` is for `to_yaml`. Its `seismic` lacks the keys in `to_fill`, for which `building` has stand-ins.

    `mass_weights` and `e030_weights` are each level's, in kN: by the file's mass source, and as E.030 counts it.
    `period_causes` are what may set our periods apart from ETABS's in this model.
    """

    data: dict[str, Any]
    to_fill: tuple[str, ...]
    building: Building
    notes: tuple[Note, ...]
    mass_weights: tuple[float, ...]
    e030_weights: tuple[float, ...]
    period_causes: tuple[Text, ...]


def translate(records: Records, changes: Mapping[str, Any] | None = None) -> Translation:
    """`changes` are by path, as for `load`."""
    raise NotImplementedError
