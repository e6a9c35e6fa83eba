"""The site, and the options of the analyses."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, ValidationInfo, model_validator

from e030ops.building.schema.fields import (
    Entry,
    Flag,
    Fraction,
    Name,
    OneOrMany,
    StiffnessFactor,
    choice,
    chooser,
    parsed,
    quantity,
    read_flag,
    units_of,
    whole,
)
from e030ops.errors import Refusal
from e030ops.standards.e030 import EDITIONS
from e030ops.text import Text

System = Annotated[
    str,
    choice(
        "frame",
        "dual",
        "walls",
        "limited_ductility_walls",
        "masonry",
        porticos="frame",
        portico="frame",
        aporticado="frame",
        muros="walls",
        muros_estructurales="walls",
        placas="walls",
        emdl="limited_ductility_walls",
        muros_de_ductilidad_limitada="limited_ductility_walls",
        albanileria="masonry",
        albanileria_confinada="masonry",
    ),
]
IrregularityFactor = Annotated[float, quantity("number", 0.3, 1)]
read_direction = chooser("+x", "-x", "+y", "-y", x="+x", y="+y")


class Systems(Entry):
    x: System | None = None
    y: System | None = None


def _both_ways(value: Any) -> Any:
    return value if isinstance(value, Mapping) else {"x": value, "y": value}


Edition = Annotated[int, choice(*EDITIONS)]
Zone = Annotated[int, whole(1, 4)]
Soil = Annotated[str, choice("S0", "S1", "S2", "S3", "S4", "S5")]


class EditionSite(Entry):
    """The site as one edition labels it."""

    zone: Zone | None = None
    soil: Soil | None = None


class Seismic(EditionSite):
    edition: Edition
    district: Name | None = None
    vs30: Annotated[float, quantity("speed", 50, 5000)] | None = None
    Ts: Annotated[float, quantity("number", 0.01, 10)] | None = None
    editions: dict[Edition, EditionSite] = {}
    category: Annotated[str, choice("A1", "A2", "B", "C")]
    system: Annotated[Systems, BeforeValidator(_both_ways)] = Field(default_factory=Systems)
    Ia: IrregularityFactor | None = None
    Ip: IrregularityFactor | None = None
    period: Annotated[str, choice("modal", "code", "rayleigh", norma="code")] = "modal"
    combination: Annotated[str, choice("cqc", "abs_srss")] = "cqc"
    accidental_torsion: Annotated[str, choice("masses", "static", masas="masses", estatico="static")] = "masses"
    existing: Flag = False

    @model_validator(mode="after")
    def _has_a_site(self) -> Self:
        if self.zone is None and self.district is None:
            raise Refusal(Text("This value is required."), Text("Give zone or district."), ("zone",))
        if self.soil is None and self.vs30 is None:
            raise Refusal(Text("This value is required."), Text("Give soil or vs30."), ("soil",))
        return self


class Foundation(Entry):
    """`allowable_pressure` is gross: it also bears the footing and the fill, down to `depth`."""

    allowable_pressure: Annotated[float, quantity("pressure", 40, 3000)]
    depth: Annotated[float, quantity("length", 0.5, 10)] = 1.5
    concrete: Name | None = None
    projection: Annotated[float, quantity("length", 0, 10)] | None = None
    weight: Annotated[float, quantity("force", 0, 3e5)] = 0.0


class Stiffness(Entry):
    beam: StiffnessFactor = 1.0
    column: StiffnessFactor = 1.0
    wall: StiffnessFactor = 1.0


def _singular_kinds(value: Any) -> Any:
    if not isinstance(value, Mapping):
        return dict.fromkeys(Stiffness.model_fields, value)
    return {key.lower().removesuffix("s"): factor for key, factor in value.items()}


class Modelling(Entry):
    rigid_zone: Fraction = 0.5
    shear_deformation: Flag = True
    beam_torsion: Fraction = 1.0
    infill: Annotated[str, choice("struts", "bonded", puntales="struts", adherido="bonded")] = "struts"
    stiffness: Annotated[Stiffness, BeforeValidator(_singular_kinds)] = Field(default_factory=Stiffness)
    plane: Annotated[str, choice("x", "y")] | None = None
    slabs: Annotated[str, choice("rigid", "shell", rigida="rigid", rigido="rigid")] = "rigid"
    slab_mesh: Annotated[float, quantity("length", 0.1, 5)] | None = None
    p_delta: Flag = False


_read_pattern_name = chooser("static", "modal", "uniform", estatico="static", uniforme="uniform")


def _pattern(value: Any, info: ValidationInfo) -> str | tuple[float, ...]:
    if not isinstance(value, list | tuple):
        return _read_pattern_name(value)
    forces = tuple(units_of(info).read(force, "force") for force in value)
    if min(forces, default=0) < 0 or sum(forces) <= 0:
        raise Refusal(Text("These level forces push nothing."), Text("Give forces of 0 or more, not all 0."))
    return forces


class StrengthFactors(Entry):
    """Expected over specified strength."""

    concrete: Annotated[float, quantity("number", 0.5, 2)] = 1.0
    steel: Annotated[float, quantity("number", 0.5, 1.5)] = 1.0


ASCE41_FACTORS = {"concrete": 1.5, "steel": 1.25}
"""ASCE 41-17 Table 10-1."""


def _strength_factors(value: Any) -> Any:
    if isinstance(value, Mapping):
        return value
    return ASCE41_FACTORS if read_flag(value) else {}


ExpectedStrengths = Annotated[StrengthFactors, BeforeValidator(_strength_factors)]


class PushoverOptions(Entry):
    directions: Annotated[
        tuple[Annotated[str, parsed(read_direction, {"enum": ["+x", "-x", "+y", "-y"]})], ...],
        OneOrMany,
        Field(min_length=1),
    ] = ("+x", "+y")
    pattern: Annotated[str | tuple[float, ...], parsed(_pattern, {"type": ["string", "array"]})] = "static"
    target_drift: Annotated[float, quantity("number", 1e-4, 0.25)] | None = None
    p_delta: Flag = True
    slab_steel: Flag = False
    expected_strengths: ExpectedStrengths = Field(default_factory=StrengthFactors)
    time_limit: Annotated[float, quantity("number", 0.01, 1e6)] = 600.0
    refinement: Annotated[int, whole(1, 8)] = 1
