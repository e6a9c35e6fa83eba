"""The `sections` of a building file."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from e030ops.building.schema.fields import (
    BarSet,
    BarSpacing,
    Entry,
    Flag,
    Name,
    OneOrTwo,
    by_type,
    choice,
    parsed,
    quantity,
    whole,
)
from e030ops.building.welded_mesh import MESH_NAMES, WeldedMesh, read_mesh
from e030ops.errors import Refusal
from e030ops.text import Text

Side = Annotated[float, quantity("length", 0.05, 5)]
Thickness = Annotated[float, quantity("length", 0.04, 1.5)]
Cover = Annotated[float, quantity("length", 0, 0.15)]
Offset = Annotated[float, quantity("length", -5, 5)]
Inertia = Annotated[float, quantity("inertia", 1e-9, 100)]
Plaster = Annotated[float, quantity("length", 0, 0.12)]
Count = Annotated[int, whole(2, 60)]


class General(Entry):
    """Elastic properties given outright. A column's inertias resist sway along b and along h; a beam's, vertical
    and horizontal load."""

    area: Annotated[float, quantity("area", 1e-4, 1e4)]
    inertia: Annotated[tuple[Inertia, Inertia], OneOrTwo]
    torsion: Annotated[float, quantity("inertia", 0, 100)] = 0.0


class ConcreteSection(Entry):
    concrete: Name | None = None
    steel: Name | None = None
    tie_steel: Name | None = None


class ColumnSection(ConcreteSection):
    type: Literal["column"]
    b: Side | None = None
    h: Side | None = None
    diameter: Side | None = None
    shape: Annotated[str, choice("L", "T")] | None = None
    thickness: Annotated[tuple[Side, Side], OneOrTwo] | None = None
    outline: Annotated[tuple[tuple[Offset, Offset], ...], Field(min_length=3, max_length=64)] | None = None
    general: General | None = None
    cover: Cover = 0.04
    bars: BarSet | None = None
    per_face: tuple[Count, Count] | None = None
    ties: BarSpacing | None = None
    legs: Annotated[tuple[Count, Count], OneOrTwo] | None = None
    spiral: Flag = False
    lap: Annotated[float, quantity("length", 0.05, 3)] | None = None
    joint_hoops: Flag = True

    @property
    def is_rectangle(self) -> bool:
        return self.b is not None and self.shape is None

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        given = {key for key in ("b", "h", "diameter", "shape", "thickness", "outline") if getattr(self, key)}
        shapes = [{"b", "h"}, {"diameter"}, {"shape", "b", "h", "thickness"}, {"outline"}]
        if given not in shapes and (given or not self.general):
            raise Refusal(
                Text("The column's shape is incomplete or given twice."),
                Text("Give b and h; or diameter; or shape, b, h and thickness; or outline."),
            )
        if self.thickness and self.b and self.h and (self.thickness[0] >= self.h or self.thickness[1] >= self.b):
            raise Refusal(Text("The arms are as thick as the column."), Text("Make them thinner."), ("thickness",))
        if self.per_face and not self.is_rectangle:
            raise Refusal(Text("per_face is for rectangular columns."), Text("Remove it."), ("per_face",))
        if self.spiral and not self.diameter:
            raise Refusal(Text("A spiral needs a round column."), Text("Remove it."), ("spiral",))
        if self.bars and self.per_face and (count := 2 * sum(self.per_face) - 4) != self.bars.count:
            raise Refusal(
                Text("per_face places {placed} bars but there are {count}.", placed=count, count=self.bars.count),
                Text("Each face counts its two corner bars."),
                ("per_face",),
            )
        return self


class BeamSection(ConcreteSection):
    type: Literal["beam"]
    b: Side | None = None
    h: Side | None = None
    general: General | None = None
    cover: Cover = 0.04
    top: Annotated[tuple[BarSet, BarSet], OneOrTwo] | None = None
    bottom: Annotated[tuple[BarSet, BarSet], OneOrTwo] | None = None
    top_span: BarSet | None = None
    bottom_span: BarSet | None = None
    side: BarSet | None = None
    diagonal: BarSet | None = None
    diagonal_ties: BarSpacing | None = None
    hangers: BarSet | None = None
    ties: BarSpacing | None = None
    legs: Annotated[int, whole(1, 60)] = 2

    @property
    def width(self) -> float:
        return self.b or 0.0

    @property
    def depth(self) -> float:
        return self.h or 0.0

    @model_validator(mode="after")
    def _has_a_size(self) -> Self:
        if not (self.general or (self.b and self.h)):
            raise Refusal(Text("This value is required."), Text("Add it."), ("h" if self.b else "b",))
        return self


class WallEnds(Entry):
    length: Side
    bars: BarSet | None = None
    ties: BarSpacing | None = None
    legs: Count = 2
    steel: Name | None = None
    at: Annotated[str, choice("both", "start", "end", ambos="both", inicio="start", fin="end")] = "both"


class WallSection(ConcreteSection):
    type: Literal["wall"]
    thickness: Thickness
    cover: Cover = 0.025
    vertical: BarSpacing | None = None
    horizontal: BarSpacing | None = None
    curtains: Annotated[int, whole(1, 2)] = 2
    ends: WallEnds | None = None
    under_beams: WallEnds | None = None
    plaster: Plaster = 0.0
    mesh: Annotated[WeldedMesh, parsed(read_mesh, {"type": "string", "examples": list(MESH_NAMES)})] | None = None

    @model_validator(mode="after")
    def _zones_under_beams_have_no_side(self) -> Self:
        if self.under_beams and self.under_beams.at != "both":
            raise Refusal(Text("Only a wall's ends take this key."), Text("Remove it."), ("under_beams", "at"))
        return self

    @model_validator(mode="after")
    def _mesh_is_the_web(self) -> Self:
        for key in ("vertical", "horizontal") if self.mesh else ():
            if key in self.model_fields_set:
                raise Refusal(Text("The mesh gives the web's steel both ways."), Text("Keep one."), (key,))
            object.__setattr__(self, key, getattr(self.mesh, key))
        return self


class MasonryWallSection(Entry):
    type: Literal["masonry_wall"]
    thickness: Thickness
    material: Name | None = None
    plaster: Plaster = 0.0


class InfillSection(Entry):
    type: Literal["infill"]
    thickness: Thickness
    material: Name | None = None
    plaster: Plaster = 0.0
    height: Annotated[float, quantity("length", 0.2, 20)] | None = None
    isolated: Flag = False


class SlabSection(ConcreteSection):
    type: Literal["ribbed_slab", "solid_slab"]
    thickness: Thickness
    weight: Annotated[float, quantity("pressure", 0.5, 40, or_zero=True)] | None = None


AnySection = ColumnSection | BeamSection | WallSection | MasonryWallSection | InfillSection | SlabSection
Section = Annotated[
    AnySection,
    by_type(
        {
            "column": ColumnSection,
            "beam": BeamSection,
            "wall": WallSection,
            "masonry_wall": MasonryWallSection,
            "infill": InfillSection,
            "ribbed_slab": SlabSection,
            "solid_slab": SlabSection,
        },
        columna="column",
        viga="beam",
        muro="wall",
        placa="wall",
        muro_de_albanileria="masonry_wall",
        tabique="infill",
        aligerado="ribbed_slab",
        losa_aligerada="ribbed_slab",
        losa_maciza="solid_slab",
    ),
]
