"""Named sections joined to their materials."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any, TypeVar

from shapely import Polygon

from e030ops.building import outlines, reinforcement
from e030ops.building.bars import Bars
from e030ops.building.schema.fields import fold, suggestion
from e030ops.building.schema.file import BuildingFile
from e030ops.building.schema.materials import Concrete, Masonry, Steel
from e030ops.building.schema.sections import (
    AnySection,
    BeamSection,
    ColumnSection,
    ConcreteSection,
    InfillSection,
    MasonryWallSection,
    SlabSection,
    WallSection,
)
from e030ops.building.units import KGF_CM2
from e030ops.errors import InputError, Problem, Refusal
from e030ops.standards import e020
from e030ops.standards.e060.axial import least_clear_spacing
from e030ops.text import Text

T = TypeVar("T")
_GRADE_60 = Steel.model_construct(type="steel", fy=4200 * KGF_CM2)
_WIRE_FY = 5000 * KGF_CM2
_WIRE_HARDENING = 1.12
"""5600 over 5000 kgf/cm²."""
_WIRE_ULTIMATE_STRAIN = 0.02
"""Cold-drawn wire has no plateau, and about a fifth of the elongation of a bar."""
_SHORTEST_ZONE = 0.10


@dataclass(frozen=True, eq=False)
class ConcreteProfile:
    name: str
    concrete: Concrete
    steel: Steel
    tie_steel: Steel

    @property
    def material(self) -> Concrete:
        return self.concrete


@dataclass(frozen=True, eq=False)
class ColumnProfile(ConcreteProfile):
    spec: ColumnSection

    @cached_property
    def outline(self) -> Polygon:
        return outlines.column_outline(self.spec)

    @cached_property
    def moments(self) -> outlines.Moments:
        if general := self.spec.general:
            return outlines.Moments(general.area, (0.0, 0.0), *general.inertia, 0.0)
        return outlines.moments(self.outline)

    @property
    def torsion(self) -> float:
        return self.spec.general.torsion if self.spec.general else outlines.column_torsion(self.spec, self.moments)

    @cached_property
    def bars(self) -> list[reinforcement.Bar]:
        return reinforcement.column_bars(self.spec, self.outline)

    @property
    def is_reinforced(self) -> bool:
        return bool(self.spec.bars and self.spec.ties)


@dataclass(frozen=True, eq=False)
class BeamProfile(ConcreteProfile):
    spec: BeamSection

    @property
    def area(self) -> float:
        return self.spec.general.area if self.spec.general else self.spec.width * self.spec.depth

    @property
    def is_reinforced(self) -> bool:
        return bool(self.spec.top and self.spec.bottom and self.spec.ties)


@dataclass(frozen=True, eq=False)
class WallProfile(ConcreteProfile):
    """`steel` is the web's. `zone_steels` are those of `ends` and `under_beams`, by key, where they have another."""

    spec: WallSection
    zone_steels: Mapping[str, Steel] = field(default_factory=dict)

    @property
    def end_steel(self) -> Steel:
        return self.zone_steels.get("ends", self.steel)

    @property
    def beam_zone_steel(self) -> Steel:
        return self.zone_steels.get("under_beams", self.steel)

    @property
    def is_reinforced(self) -> bool:
        ends = self.spec.ends
        return bool(self.spec.vertical and self.spec.horizontal and (ends is None or ends.bars))


@dataclass(frozen=True, eq=False)
class SlabProfile(ConcreteProfile):
    spec: SlabSection

    @property
    def weight(self) -> float:
        if self.spec.weight is not None:
            return self.spec.weight
        if self.spec.type == "solid_slab":
            return self.spec.thickness * self.concrete.unit_weight
        if weight := e020.ribbed_slab_weight(self.spec.thickness):
            return weight
        raise Refusal(Text("E.020 tabulates ribbed slabs from 0.17 to 0.30 m."), Text("Add its weight per area."))


@dataclass(frozen=True, eq=False)
class MasonryProfile:
    name: str
    material: Masonry
    spec: MasonryWallSection
    is_reinforced = True


@dataclass(frozen=True, eq=False)
class InfillProfile:
    name: str
    material: Masonry
    spec: InfillSection


Profile = ColumnProfile | BeamProfile | WallProfile | SlabProfile | MasonryProfile | InfillProfile


def panel_weight(profile: WallProfile | MasonryProfile | InfillProfile) -> float:
    """Per area of its face, with its plaster."""
    return profile.spec.thickness * profile.material.unit_weight + profile.spec.plaster * e020.PLASTER_WEIGHT


@lru_cache(maxsize=1024)
def with_ends_within(profile: WallProfile, room: float) -> WallProfile:
    """Its end zones cut to that length, in whole cm, with the bars that still fit. Unchanged if none does."""
    ends, length = profile.spec.ends, math.floor(100 * room + 1e-6) / 100
    if ends is None or ends.length <= room or length < _SHORTEST_ZONE:
        return profile
    per_row = 2 if profile.spec.curtains == 2 or ends.ties else 1
    options: list[dict[str, Any]] = [{}]
    if ends.bars:
        counts = range(per_row * ((ends.bars.count - 1) // per_row), 0, -per_row)
        options += [{"bars": _largest(ends.bars, n), "legs": min(ends.legs, max(n // 2, 2))} for n in counts]
    for keys in options:
        spec = profile.spec.model_copy(update={"ends": ends.model_copy(update={"length": length, **keys})})
        if _has_room_for_end_bars(spec):
            return replace(profile, spec=spec)
    return profile


def _largest(bars: Bars, count: int) -> Bars:
    return Bars(tuple((n, size) for size, n in Counter(bars.sizes[:count]).items()))


def _has_room_for_end_bars(spec: WallSection) -> bool:
    try:
        bars = reinforcement.wall_end_bars(spec)
    except Refusal:
        return False
    in_line = [bar for bar in bars if bar.y <= 0]
    return not bars or reinforcement.clear_spacing(in_line) >= least_clear_spacing(bars[0].size.diameter)


def look_up(name: str, named: Mapping[str, T], cause: Text, *path: str) -> T:
    """The entry of that exact name, or the only one that differs from it in case or accents alone."""
    if name in named:
        return named[name]
    alike = [entry for key, entry in named.items() if fold(key) == fold(name)]
    if len(alike) != 1:
        raise Refusal(cause, suggestion(name, named), path)
    return alike[0]


def read_profiles(file: BuildingFile) -> dict[str, Profile]:
    profiles, problems = {}, []
    for name, section in file.sections.items():
        try:
            profiles[name] = make_profile(name, section, file)
        except Refusal as refusal:
            problem = refusal.problem
            problems.append(Problem(problem.cause, problem.remedy, ("sections", name, *problem.path)))
    if problems:
        raise InputError(problems)
    return profiles


def make_profile(name: str, section: AnySection, file: BuildingFile) -> Profile:
    """The section with its materials, refused if its shape or bars are impossible."""

    def material(kind: str, key: str, default: Any = None) -> Any:
        named = {name: entry for name, entry in file.materials.items() if entry.type == kind}
        if wanted := getattr(section, key):
            return look_up(wanted, named, Text("There is no {kind} named '{name}'.", kind=kind, name=wanted), key)
        if not named and default is None:
            raise Refusal(Text("No material has type {kind}.", kind=kind), Text("Add one under materials."))
        return next(iter(named.values()), default)

    if isinstance(section, MasonryWallSection):
        return MasonryProfile(name, material("masonry", "material"), section)
    if isinstance(section, InfillSection):
        return InfillProfile(name, material("masonry", "material"), section)
    assert isinstance(section, ConcreteSection)
    steels = (material("steel", "steel", _GRADE_60), material("steel", "tie_steel", _GRADE_60))
    shared = (name, material("concrete", "concrete"), *steels)
    if isinstance(section, ColumnSection):
        reinforcement.column_bars(section, outlines.column_outline(section))
        return ColumnProfile(*shared, section)
    if isinstance(section, BeamSection):
        for place in reinforcement.BEAM_PLACES:
            reinforcement.beam_bars(section, place)
        return BeamProfile(*shared, section)
    if isinstance(section, WallSection):
        reinforcement.wall_end_bars(section)
        return _with_wall_steels(WallProfile(*shared, section), file)
    slab = SlabProfile(*shared, section)
    _ = slab.weight
    return slab


def _with_wall_steels(profile: WallProfile, file: BuildingFile) -> WallProfile:
    """Zones have the section's steel unless they name another. A mesh never takes the file's steel for bars."""
    spec, zones = profile.spec, {}
    steels = {name: entry for name, entry in file.materials.items() if isinstance(entry, Steel)}
    for key, zone in (("ends", spec.ends), ("under_beams", spec.under_beams)):
        if zone and zone.steel:
            cause = Text("There is no {kind} named '{name}'.", kind="steel", name=zone.steel)
            zones[key] = look_up(zone.steel, steels, cause, key, "steel")
        elif spec.mesh:
            zones[key] = profile.steel
    named = profile.steel if spec.steel else Steel.model_construct(type="steel", fy=_WIRE_FY)
    return replace(profile, steel=_as_wire(named) if spec.mesh else profile.steel, zone_steels=zones)


def _as_wire(steel: Steel) -> Steel:
    """With the curve of a wire, as far as the file leaves it open."""
    wire = {"fu": _WIRE_HARDENING * steel.fy, "hardening_strain": 1.05 * steel.fy / steel.E}
    wire["ultimate_strain"] = max(_WIRE_ULTIMATE_STRAIN, 2 * (steel.hardening_strain or 0.0))
    return steel.model_copy(update={key: value for key, value in wire.items() if key not in steel.model_fields_set})
