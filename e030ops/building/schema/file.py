"""The building file as a whole."""

from __future__ import annotations

import itertools
import re
from collections.abc import Mapping
from typing import Annotated, Any, Self, get_args

from pydantic import AfterValidator, Field, model_validator

from e030ops.building.schema.fields import (
    Coordinate,
    Entry,
    Flag,
    Name,
    OneOrMany,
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
    BeamPlacement,
    ColumnPlacement,
    LineLoad,
    LinePlacement,
    PanelPlacement,
    Placement,
    PointLoad,
    SlabPlacement,
    SupportPlacement,
    WallPlacement,
)
from e030ops.building.schema.sections import Section
from e030ops.building.schema.settings import Foundation, Modelling, PushoverOptions, Seismic
from e030ops.building.schema.stairs import StairPlacement, TankPlacement
from e030ops.errors import KeyPath, Refusal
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
    name: Annotated[tuple[Name, ...], OneOrMany] = ()
    concrete: Name | None = None

    @model_validator(mode="after")
    def _has_a_name_for_each(self) -> Self:
        if len(self.name) not in (0, 1, self.repeat):
            remedy = Text("Give one name, which is counted on from its number, or {count}.", count=self.repeat)
            raise Refusal(Text("This has the wrong number of items."), remedy, ("name",))
        return self

    @property
    def names(self) -> tuple[str, ...]:
        """Of each of its storeys, and empty where none is given. Basements count down."""
        if len(self.name) == self.repeat:
            return self.name
        if not self.name:
            return ("",) * self.repeat
        before, digits, after = re.fullmatch(r"(.*?)(?:([0-9]{1,6})([^0-9]*))?", self.name[0], re.S).groups()  # type: ignore[union-attr]
        if digits is None:
            numbers = range(self.repeat, 0, -1) if self.basement else range(1, self.repeat + 1)
            return tuple(f"{before} {number}" for number in numbers)
        step = -1 if self.basement and int(digits) >= self.repeat else 1
        return tuple(f"{before}{int(digits) + step * k:0{len(digits)}}{after}" for k in range(self.repeat))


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
    beams: tuple[BeamPlacement, ...] = ()
    walls: tuple[WallPlacement, ...] = ()
    lintels: tuple[LinePlacement, ...] = ()
    infills: tuple[PanelPlacement, ...] = ()
    slabs: tuple[SlabPlacement, ...] = ()
    stairs: tuple[StairPlacement, ...] = ()
    tanks: tuple[TankPlacement, ...] = ()
    supports: tuple[SupportPlacement, ...] = ()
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
    def _concretes_exist(self) -> Self:
        known = [name for name, material in self.materials.items() if material.type == "concrete"]
        named: dict[KeyPath, str | None] = {("storeys", k): own.concrete for k, own in enumerate(self.storeys)}
        for path, name in (named | {("foundation",): self.foundation.concrete if self.foundation else None}).items():
            if name and fold(name) not in map(fold, known):
                cause = Text("There is no {kind} named '{name}'.", kind="concrete", name=name)
                raise Refusal(cause, suggestion(name, known), (*path, "concrete"))
        return self

    @model_validator(mode="after")
    def _levels_have_their_own_names(self) -> Self:
        seen: set[str] = set()
        for index, name in ((index, name) for index, storey in enumerate(self.storeys) for name in storey.names):
            if name and fold(name) in seen:
                cause = Text("Two levels are named '{name}'.", name=name)
                raise Refusal(cause, Text("Rename one, or keep one."), ("storeys", index, "name"))
            seen.add(fold(name))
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

    @property
    def storey_names(self) -> tuple[str, ...]:
        """Bottom up, and empty where none is given."""
        return tuple(name for storey in self.storeys for name in storey.names)


PLACED = tuple(
    name
    for name, field in BuildingFile.model_fields.items()
    if any(isinstance(kind, type) and issubclass(kind, Placement) for kind in get_args(field.annotation))
)
"""The keys that hold lists of placements."""
