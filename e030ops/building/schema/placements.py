"""Where sections and loads go."""

from __future__ import annotations

import re
from typing import Annotated, Any, Self

from pydantic import Field, ValidationInfo, model_validator

from e030ops.building.schema.fields import (
    Entry,
    Flag,
    Fraction,
    Name,
    OneOrMany,
    StiffnessFactor,
    choice,
    fold,
    parsed,
    quantity,
    units_of,
)
from e030ops.building.units import plain
from e030ops.errors import Refusal
from e030ops.text import Text

MOST_STOREYS = 100
ALL = ("all", "todo", "todos", "todas")


def _point(value: Any, info: ValidationInfo) -> str | tuple[float, float]:
    if isinstance(value, str):
        return value
    if isinstance(value, list | tuple) and len(value) == 2:
        x, y = (units_of(info).read(part, "length") for part in value)
        if max(abs(x), abs(y)) <= 1000:
            return x, y
    raise Refusal(
        Text("{value} is not a point of a plan.", value=repr(value)[:60]),
        Text("Write [x, y] in metres with decimal points, or a grid point such as B-2."),
    )


def _storeys(value: Any) -> tuple[int, ...] | None:
    if fold(value) in ALL:
        return None
    numbers: set[int] = set()
    for part in value if isinstance(value, list | tuple) else re.split("[,;]", str(value)):
        match = re.fullmatch(r"(\d{1,3})(?:\s*[-:]\s*(\d{1,3}))?", plain(str(part)), re.ASCII)
        if match is None or not 1 <= int(match[1]) <= int(match[2] or match[1]):
            numbers.clear()
            break
        numbers.update(range(int(match[1]), int(match[2] or match[1]) + 1))
    if not numbers:
        raise Refusal(
            Text("'{value}' is not a set of storeys.", value=str(value)[:40]),
            Text("Write 3, 1-5 or [1, 3-5]. The lowest storey is 1."),
        )
    return tuple(sorted(numbers))


PlanPoint = Annotated[str | tuple[float, float], parsed(_point, {"type": ["string", "array"]})]
Storeys = Annotated[tuple[int, ...] | None, parsed(_storeys, {"type": ["string", "integer", "array"]})]
Axis = Annotated[str, choice("x", "y")]
Shift = Annotated[float, quantity("length", -15, 15)]
Drop = Annotated[float, quantity("length", 0, 25)]
PerMetre = Annotated[float, quantity("line_load", 0.05, 400, or_zero=True)]


class Placement(Entry):
    at: Annotated[tuple[Name, ...], OneOrMany, Field(min_length=1)] | None = None
    points: Annotated[tuple[PlanPoint, ...], Field(min_length=1, max_length=2000)] | None = None
    storeys: Storeys = None

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        if (self.at is None) == (self.points is None):
            raise Refusal(Text("This entry needs one place."), Text("Give either at or points."))
        return self


class SectionPlacement(Placement):
    section: Name

    @property
    def removes(self) -> bool:
        return fold(self.section) in ("none", "ninguna", "ninguno")


class ColumnPlacement(SectionPlacement):
    angle: Annotated[float, quantity("number", -360, 360)] = 0.0
    stiffness: StiffnessFactor | None = None
    rigid_zone: Fraction | None = None
    foot: tuple[Shift, Shift] | None = None
    through: Flag = False


class LinePlacement(SectionPlacement):
    direction: Axis | None = None


class BeamPlacement(LinePlacement):
    releases: Annotated[str, choice("start", "end", "both", inicio="start", fin="end", ambos="both")] | None = None
    stiffness: StiffnessFactor | None = None
    torsion: Fraction | None = None
    rigid_zone: Fraction | None = None
    tip: Annotated[float, quantity("length", 0.1, 5)] | None = None
    rise: Annotated[tuple[Shift, ...], OneOrMany, Field(min_length=1)] | None = None
    drop: Annotated[tuple[Drop, ...], OneOrMany, Field(min_length=1)] | None = None

    @model_validator(mode="after")
    def _has_one_height(self) -> Self:
        if self.rise and self.drop:
            cause = Text("A beam either raises its level or lies below it.")
            raise Refusal(cause, Text("Give either rise or drop."), ("drop",))
        key, heights = ("rise", self.rise) if self.rise else ("drop", self.drop)
        count = len(self.points) if self.points else 2
        if heights and len(heights) not in (1, count):
            remedy = Text("Give one value, or one for each of its {count} points.", count=count)
            raise Refusal(Text("This has the wrong number of items."), remedy, (key,))
        return self


class Opening(Entry):
    start: Annotated[float, quantity("length", 0, 300), Field(alias="from")]
    width: Annotated[float, quantity("length", 0.1, 12)]
    sill: Annotated[float, quantity("length", 0, 12)] = 0.0
    height: Annotated[float, quantity("length", 0.1, 12)]


class PanelPlacement(LinePlacement):
    openings: Annotated[tuple[Opening, ...], OneOrMany, Field(max_length=200)] = ()


class WallPlacement(PanelPlacement):
    name: Name | None = None
    stiffness: StiffnessFactor | None = None


Sliding = Annotated[float, quantity("line_load", 1, 1e12, or_zero=True)]
Rocking = Annotated[float, quantity("moment", 1, 1e13, or_zero=True)]


class Springs(Entry):
    """One that is left out is rigid."""

    x: Sliding | None = None
    y: Sliding | None = None
    z: Sliding | None = None
    rx: Rocking | None = None
    ry: Rocking | None = None
    rz: Rocking | None = None


class SupportPlacement(Placement):
    type: (
        Annotated[str, choice("fixed", "pinned", empotrado="fixed", articulado="pinned", rotulado="pinned")] | None
    ) = None
    springs: Springs | None = None

    @model_validator(mode="after")
    def _has_one_kind(self) -> Self:
        if (self.type is None) == (self.springs is None):
            raise Refusal(Text("A support needs one kind."), Text("Give either type (fixed or pinned) or springs."))
        return self


class SlabPlacement(SectionPlacement):
    span: Annotated[str, choice("x", "y", "both", ambas="both", ambos="both")] = "both"
    dead: Annotated[float, quantity("pressure", 0.03, 60, or_zero=True)] = 0.0
    # The lightest roof load of E.020 is 30 kgf/m². Less is a value in tonf/m² typed in a kN file.
    live: Annotated[float, quantity("pressure", 0.29, 60, or_zero=True)] = 0.0
    storage: Flag = False
    partitions: Flag | None = None


class PointLoad(Placement):
    dead: Annotated[float, quantity("force", 0.1, 5e4, or_zero=True)] = 0.0
    live: Annotated[float, quantity("force", 0.1, 5e4, or_zero=True)] = 0.0


class LineLoad(Placement):
    direction: Axis | None = None
    dead: PerMetre = 0.0
    live: PerMetre = 0.0
    dead_end: PerMetre | None = None
    live_end: PerMetre | None = None
    drop: Drop = 0.0
