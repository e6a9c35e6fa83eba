"""The options of incremental dynamic analysis. Its records and its model are those of `history`."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import model_validator

from e030ops.building.schema.fields import Entry, Flag, choice, quantity, whole
from e030ops.errors import Refusal
from e030ops.text import Text


class IdaOptions(Entry):
    measure: Annotated[str, choice("sa", "average_sa", average="average_sa", promedio="average_sa")] = "sa"
    period: Annotated[float, quantity("number", 0.02, 10)] | None = None
    runs: Annotated[int, whole(3, 100)] = 10
    resolution: Annotated[float, quantity("number", 0.01, 0.5)] = 0.1
    highest: Annotated[float, quantity("number", 0.01, 100)] | None = None
    uncertainty: Annotated[float, quantity("number", 0.275, 0.95)] = 0.525
    far_field: Flag = False
    shape_factor: Annotated[float, quantity("number", 1, 1.7)] = 1.0

    @model_validator(mode="after")
    def _adjusts_only_sa(self) -> Self:
        if self.measure != "sa" and (self.far_field or self.shape_factor != 1):
            cause = Text("FEMA P695's adjustments are for Sa(T1), and not for average Sa.")
            raise Refusal(cause, Text("Remove far_field and shape_factor, or give measure: sa."), ("measure",))
        return self
