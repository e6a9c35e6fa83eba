"""The `stairs` and `tanks` of a building file."""

from __future__ import annotations

import re
from typing import Annotated, Self

from pydantic import Field, ValidationInfo, model_validator

from e030ops.building.schema.fields import Entry, Name, choice, parsed, quantity, units_of, whole
from e030ops.building.schema.placements import Placement, PlanPoint
from e030ops.building.units import KGF, plain
from e030ops.errors import Refusal
from e030ops.standards.e020 import STAIR_LIVE_LOADS
from e030ops.text import Text

_VOLUME = re.compile(r"(.*?) ?(l|lt|lts|litres?|liters?|litros?|m\^?3)?", re.I)
_VOLUMES = 0.1, 500.0
_LARGEST_PLASTIC_TANK = 25.0

Risers = Annotated[int, whole(2, 150)]
Width = Annotated[float, quantity("length", 0.5, 10)]
Shape = Annotated[
    str, choice("U", "L", "straight", "three_flights", recta="straight", tres_tramos="three_flights", c="three_flights")
]
Use = Annotated[
    str,
    choice(
        *STAIR_LIVE_LOADS,
        vivienda="housing",
        oficinas="offices",
        colegio="school",
        biblioteca="library",
        asamblea="assembly",
        tiendas="shops",
    ),
]


class FlightEntry(Entry):
    """`points` are on its centre line, at the first riser and at the last."""

    points: tuple[PlanPoint, PlanPoint]
    risers: Risers


class StairPlacement(Placement):
    """Its place is its well."""

    name: Name | None = None
    shape: Shape = "U"
    direction: Annotated[str, choice("+x", "-x", "+y", "-y", x="+x", y="+y")] | None = None
    turn: Annotated[str, choice("left", "right", izquierda="left", derecha="right")] | None = None
    flights: Annotated[tuple[FlightEntry, ...], Field(min_length=1, max_length=12)] | None = None
    width: Width | None = None
    landing: Width | None = None
    tread: Annotated[float, quantity("length", 0.15, 0.6)] | None = None
    risers: Risers | None = None
    section: Name | None = None
    waist: Annotated[float, quantity("length", 0.08, 0.6)] | None = None
    use: Use | None = None
    dead: Annotated[float, quantity("pressure", 0.03, 20, or_zero=True)] = 100 * KGF
    live: Annotated[float, quantity("pressure", 0.29, 20)] | None = None

    @model_validator(mode="after")
    def _says_each_thing_once(self) -> Self:
        if self.section and self.waist:
            raise Refusal(Text("The section already gives the waist."), Text("Keep one."), ("waist",))
        for key in ("shape", "direction", "turn", "landing", "tread", "risers"):
            if self.flights and key in self.model_fields_set:
                raise Refusal(Text("The list of flights already settles this."), Text("Remove it."), (key,))
        if self.flights and not self.width:
            raise Refusal(Text("This value is required."), Text("Add it."), ("width",))
        return self


def _volume(value: object, info: ValidationInfo) -> float:
    remedy = Text("Bare volumes are in m³. For litres, write the unit: '2500 L'.")
    match = _VOLUME.fullmatch(plain(str(value))[:80])
    assert match
    is_in_litres = (match[2] or "").lower().startswith("l")
    try:
        volume = units_of(info).read(match[1], "number") / (1000 if is_in_litres else 1)
    except Refusal:
        raise Refusal(Text("'{value}' is not allowed here.", value=str(value)[:40]), remedy) from None
    if not _VOLUMES[0] <= volume <= _VOLUMES[1]:
        bounds = "{:g} … {:g} m³".format(*_VOLUMES)
        raise Refusal(Text("{value} is outside the plausible range, {bounds}.", value=value, bounds=bounds), remedy)
    return volume


class TankPlacement(Placement):
    """Its place is a point or an outline. It stands on top of its storey."""

    name: Name | None = None
    type: Annotated[str, choice("plastic", "concrete", plastico="plastic", concreto="concrete")] = "plastic"
    volume: Annotated[float, parsed(_volume, {"type": ["number", "string"]})]
    thickness: Annotated[float, quantity("length", 0.08, 0.6)] | None = None
    weight: Annotated[float, quantity("force", 0.05, 1e4, or_zero=True)] | None = None

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        if self.type == "plastic" and self.thickness:
            raise Refusal(Text("Only a concrete tank has a thickness."), Text("Add type: concrete."), ("thickness",))
        if self.type == "plastic" and self.volume > _LARGEST_PLASTIC_TANK:
            cause = Text("{volume:g} m³ is too much for a plastic tank.", volume=self.volume)
            remedy = Text("For litres, write the unit: '2500 L'. Otherwise add type: concrete.")
            raise Refusal(cause, remedy, ("volume",))
        return self
