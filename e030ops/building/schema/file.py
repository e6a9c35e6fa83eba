"""The building file as a whole."""

from __future__ import annotations

import itertools
import re
from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, model_validator

from e030ops.building.schema.fields import (
    Coordinate,
    Entry,
    Flag,
    Name,
    choice,
    chooser,
    distinct_names,
    fold,
    parsed,
    quantity,
    suggestion,
    whole,
)
from e030ops.building.schema.history import HistoryOptions
from e030ops.building.schema.ida import IdaOptions
from e030ops.building.schema.materials import Material
from e030ops.building.schema.performance import PerformanceOptions
from e030ops.building.schema.placements import (
    MOST_STOREYS,
    ColumnPlacement,
    LineLoad,
    LinePlacement,
    PointLoad,
    SlabPlacement,
)
from e030ops.building.schema.sections import Section
from e030ops.building.schema.settings import Foundation, Modelling, PushoverOptions, Seismic
from e030ops.errors import Refusal
from e030ops.text import Text

read_units = chooser("tonf", "kN", tf="tonf", ton="tonf", tnf="tonf")
_WIDEST_BAY = 60.0


def _as_numbered(name: str) -> list[str]:
    return [part.zfill(9) if part.isdigit() else part for part in re.split(r"(\d+)", fold(name))]


def _are_coordinates(lines: dict[str, float]) -> dict[str, float]:
    """Bay widths in place of coordinates show as lines that coincide or are out of order."""
    remedy = Text("List the lines in order, each with its distance from the origin and not the width of its bay.")
    by_place = sorted(lines, key=lines.__getitem__)
    for first, name in itertools.pairwise(by_place):
        gap = lines[name] - lines[first]
        if gap < 0.01:
            raise Refusal(Text("Lines {first} and {name} coincide.", first=first, name=name), remedy, (name,))
        if gap > _WIDEST_BAY:
            cause = Text("Lines {first} and {name} are {gap:.0f} m apart.", first=first, name=name, gap=gap)
            raise Refusal(
                cause,
                Text("Bare coordinates are in metres. If the grid is in centimetres, write the unit: '500 cm'."),
                (name,),
            )
    if not any(order in (by_place, by_place[::-1]) for order in (list(lines), sorted(lines, key=_as_numbered))):
        raise Refusal(Text("By their coordinates, the lines run {names}.", names=by_place[:30]), remedy)
    return lines


GridLines = Annotated[dict[str, Coordinate], Field(max_length=500), AfterValidator(_are_coordinates)]


class Grid(Entry):
    x: GridLines = {}
    y: GridLines = {}


class Storey(Entry):
    height: Annotated[float, quantity("length", 0.05, 25)]
    repeat: Annotated[int, whole(1, MOST_STOREYS)] = 1
    weight: Annotated[float, quantity("force", 1e-3, 3e5)] | None = None
    centre: tuple[Coordinate, Coordinate] | None = None
    gyration_radius: Annotated[float, quantity("length", 0, 300)] | None = None
    basement: Flag = False
    rooftop: Flag = False
    light_roof: Flag = False


class BuildingFile(Entry):
    """A reinforced concrete building under E.030."""

    format: Annotated[int, choice(1)] = 1
    name: Name = ""
    units: Annotated[str, parsed(read_units, {"enum": ["tonf", "kN"]})] = "tonf"
    seismic: Seismic
    grid: Grid = Field(default_factory=Grid)
    storeys: Annotated[tuple[Storey, ...], Field(min_length=1)]
    materials: Annotated[dict[str, Material], AfterValidator(distinct_names)]
    sections: Annotated[dict[str, Section], AfterValidator(distinct_names)]
    columns: tuple[ColumnPlacement, ...] = ()
    beams: tuple[LinePlacement, ...] = ()
    walls: tuple[LinePlacement, ...] = ()
    infills: tuple[LinePlacement, ...] = ()
    slabs: tuple[SlabPlacement, ...] = ()
    point_loads: tuple[PointLoad, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    foundation: Foundation | None = None
    modelling: Modelling = Field(default_factory=Modelling)
    pushover: PushoverOptions = Field(default_factory=PushoverOptions)
    performance: PerformanceOptions = Field(default_factory=PerformanceOptions)
    history: HistoryOptions | None = None
    ida: IdaOptions | None = None

    @model_validator(mode="before")
    @classmethod
    def _empty_history_asks_for_one(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        return {key: {} if value is None and fold(key) == "history" else value for key, value in data.items()}

    @model_validator(mode="after")
    def _foundation_has_concrete(self) -> Self:
        known = [name for name, material in self.materials.items() if material.type == "concrete"]
        name = self.foundation.concrete if self.foundation else None
        if name and name not in known and [fold(own) for own in known].count(fold(name)) != 1:
            cause = Text("There is no {kind} named '{name}'.", kind="concrete", name=name)
            raise Refusal(cause, suggestion(name, known), ("foundation", "concrete"))
        return self

    @model_validator(mode="after")
    def _basements_are_lowest(self) -> Self:
        for index, (below, storey) in enumerate(itertools.pairwise(self.storeys), start=1):
            if storey.basement and not below.basement:
                cause = Text("This basement lies above a storey that is not one.")
                remedy = Text("Storeys run from the bottom up: mark those below it too, or remove the mark.")
                raise Refusal(cause, remedy, ("storeys", index, "basement"))
        return self

    @property
    def history_options(self) -> HistoryOptions:
        return self.history or HistoryOptions()

    @property
    def ida_options(self) -> IdaOptions:
        return self.ida or IdaOptions()

    @property
    def each_storey(self) -> tuple[Storey, ...]:
        return tuple(storey for storey in self.storeys for _ in range(storey.repeat))
