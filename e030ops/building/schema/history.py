"""The records and the options of time histories."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from e030ops.building.schema.fields import Entry, Flag, Name, OneOrMany, choice, quantity, whole
from e030ops.building.schema.settings import ExpectedStrengths, StrengthFactors
from e030ops.errors import Refusal
from e030ops.text import Text

MOST_RECORDS = 100
Seconds = Annotated[float, quantity("number", 0, 3600)]
Hertz = Annotated[float, quantity("number", 0.001, 500)]
ColumnRole = Annotated[
    str,
    choice("t", "ew", "ns", "ud", "a", "skip", x="ew", e="ew", eo="ew", y="ns", n="ns", z="ud", omitir="skip"),
]


def _as_words(value: Any) -> Any:
    return value.replace(",", " ").split() if isinstance(value, str) else value


class RecordEntry(Entry):
    """One `file` with both horizontal components, or a file for `x`, for `y` or for each."""

    file: Name | None = None
    x: Name | None = None
    y: Name | None = None
    name: Name | None = None
    step: Annotated[float, quantity("number", 1e-4, 0.1)] | None = None
    unit: Name | None = None
    columns: Annotated[tuple[ColumnRole, ...], BeforeValidator(_as_words)] = ()
    sheet: Name | None = None
    factor: Annotated[float, quantity("number", 1e-3, 100)] = 1.0
    start: Seconds = 0.0
    duration: Annotated[float, quantity("number", 0.1, 3600)] | None = None
    baseline: Flag = False
    highpass: Hertz | None = None
    lowpass: Hertz | None = None
    swap: Flag = False

    @model_validator(mode="after")
    def _names_its_files(self) -> Self:
        if bool(self.file) == bool(self.x or self.y):
            raise Refusal(Text("This record has no file, or has it twice."), Text("Give file, or else x and y."))
        return self


def _as_entry(value: Any) -> Any:
    return value if isinstance(value, Mapping) else {"file": value}


def _of_new_buildings() -> StrengthFactors:
    """Those of the Tall Buildings Initiative (PEER, 2017), which are lower than ASCE 41's for existing ones."""
    return StrengthFactors(concrete=1.3, steel=1.17)


class HistoryOptions(Entry):
    records: Annotated[
        tuple[Annotated[RecordEntry, BeforeValidator(_as_entry)], ...], OneOrMany, Field(max_length=MOST_RECORDS)
    ] = ()
    simulated: Annotated[int, whole(0, MOST_RECORDS)] | None = None
    seed: Annotated[int, whole(0, 2**32 - 1)] = 0
    scaling: Annotated[str, choice("e030", "match", "none", amplitude="e030", amplitud="e030", ninguno="none")] = "e030"
    model: Annotated[str, choice("fiber", "elastic", fibre="fiber", fibras="fiber", elastico="elastic")] = "fiber"
    damping: Annotated[float, quantity("number", 0, 0.2)] = 0.05
    expected_strengths: ExpectedStrengths = Field(default_factory=_of_new_buildings)
    refinement: Annotated[int, whole(1, 8)] = 1
    time_limit: Annotated[float, quantity("number", 0.01, 1e6)] = 3600.0

    @model_validator(mode="after")
    def _has_a_motion(self) -> Self:
        if not self.records and self.simulated == 0:
            raise Refusal(Text("There is no ground motion."), Text("Give records, or simulate some."), ("simulated",))
        return self
