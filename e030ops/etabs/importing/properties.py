"""A model's units, materials, sections and load patterns, in kN and m."""

from __future__ import annotations

import dataclasses
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

from e030ops.building.units import GRAVITY, INCH, KGF, TONF
from e030ops.errors import InputError, Problem
from e030ops.etabs.reading.records import Record, Records
from e030ops.text import Text

_FORCES = {
    "N": 1e-3,
    "KN": 1.0,
    "KGF": KGF,
    "TON": TONF,
    "TONF": TONF,
    "LB": 4.4482216152605e-3,
    "KIP": 4.4482216152605,
}
_LENGTHS = {"MM": 1e-3, "CM": 1e-2, "M": 1.0, "IN": INCH, "FT": 12 * INCH}


class Entity:
    """The records that share a name, which add up. A later value replaces an earlier one.

    `title` is its name in the building file.
    """

    def __init__(self, records: list[Record], title: str = "") -> None:
        self.records, self.name = records, records[0].word(0)
        self.title = title or self.name

    def _with(self, *keys: str) -> tuple[Record, str] | None:
        return next(((record, key) for key in keys for record in reversed(self.records) if record.has(key)), None)

    def has(self, *keys: str) -> bool:
        return self._with(*keys) is not None

    def text(self, *keys: str) -> str:
        """Of the first of those keys that it has."""
        found = self._with(*keys)
        return found[0].text(found[1]) if found else ""

    def choice(self, *keys: str) -> str:
        return self.text(*keys).upper()

    def number(self, *keys: str, default: float | None = None) -> float:
        record, key = self._with(*keys) or (self.records[0], keys[0])
        return record.number(key, default)

    def positive(self, *keys: str) -> float:
        if (number := self.number(*keys)) <= 0:
            record, key = self._with(*keys) or (self.records[0], keys[0])
            raise record.error(Text("{key} of {name} is not positive.", key=key, name=self.name))
        return number

    def factor(self, *keys: str) -> float:
        return self.number(*keys, default=1.0)


def entities(records: list[Record], names: int = 1) -> dict[tuple[str, ...], Entity]:
    found: dict[tuple[str, ...], list[Record]] = defaultdict(list)
    for record in records:
        found[tuple(record.word(k) for k in range(names))].append(record)
    return {key: Entity(own) for key, own in found.items()}


@dataclass(frozen=True)
class Pattern:
    """`kind` is its type in capitals. `mass` is its factor in the mass source."""

    name: str
    kind: str
    self_weight: float
    mass: float

    @property
    def counts_as(self) -> str | None:
        """dead or live. A load of no clear type goes by how the mass source takes it."""
        if "DEAD" in self.kind:
            return "dead"
        if "LIVE" in self.kind:
            return "live"
        return None if self.mass <= 0 else "dead" if self.mass > 0.8 else "live"


class Properties:
    """`force` and `length` are the file's units."""

    def __init__(self, records: Records) -> None:
        self.records = records
        if not (units := records.of("UNITS")):
            cause, remedy = Text("The file gives no units."), Text("Export the model from ETABS again.")
            raise InputError([Problem(cause, remedy, file=records.file, line=1)])
        self.force_name, length = (units[0].word(k).upper() for k in (0, 1))
        if self.force_name not in _FORCES or length not in _LENGTHS:
            raise units[0].error(
                Text("'{unit}' is not a unit for this value.", unit=f"{self.force_name} {length}"[:40])
            )
        self.force, self.length = _FORCES[self.force_name], _LENGTHS[length]
        self.pressure = self.force / self.length**2
        self._named: dict[str, dict[tuple[str, ...], Entity]] = {}
        self._sections: dict[tuple[str, str, str], Entity] = {}

    def find(self, keyword: str, name: str) -> Entity | None:
        if keyword not in self._named:
            self._named[keyword] = entities(self.records.of(keyword))
        return self._named[keyword].get((name,))

    def named(self, keyword: str, name: str, by: Record) -> Entity:
        if (found := self.find(keyword, name)) is None:
            raise by.error(Text("The file has no {keyword} named '{name}'.", keyword=keyword, name=name[:60]))
        return found

    def section(self, keyword: str, assigned: Entity) -> Entity | None:
        """That of an object, of one size and with the object's own material."""
        name, material, by = assigned.text("SECTION"), assigned.text("MATERIALOVERWRITE"), assigned.records[0]
        if name.upper() in ("", "NONE"):
            return None
        if (keyword, name, material) not in self._sections:
            stretches = self.find("NONPRISMATICSECTION", name)
            found = self._prismatic(stretches) if stretches else self.named(keyword, name, by)
            if material.upper() not in ("", "NONE"):
                own = dataclasses.replace(by, words=(name, "MATERIAL", material), is_quoted=(True, False, True))
                found = Entity([*found.records, own], f"{found.name} {material}")
            self._sections[keyword, name, material] = found
        return self._sections[keyword, name, material]

    def _prismatic(self, varying: Entity) -> Entity:
        def rank(pair: tuple[Record, Entity]) -> tuple[bool, float, float]:
            is_even = pair[0].text("STARTSEC") == pair[0].text("ENDSEC")
            return is_even, is_even * pair[0].number("VLENGTH", 0.0), pair[1].number("D", default=0.0)

        ends = [(own, own.text(key)) for own in varying.records for key in ("STARTSEC", "ENDSEC")]
        return max(((own, self.named("FRAMESECTION", name, own)) for own, name in ends), key=rank)[1]

    def material_of(self, section: Entity) -> Entity:
        drawn = self.find("SDSECTION", section.name) if section.choice("SHAPE") == "SD SECTION" else None
        name = section.text("MATERIAL", "CONCMATERIAL") or (drawn.text("BASEMATERIAL", "MATERIAL") if drawn else "")
        return self.named("MATERIAL", name, section.records[0])

    def unit_weight(self, material: Entity) -> float:
        by_mass = material.number("MASSPERVOLUME", default=0.0) * GRAVITY / self.length
        return material.number("WEIGHTPERVOLUME", "W", default=by_mass) * self.force / self.length**3

    def kind_of(self, material: Entity) -> str:
        """concrete, masonry or metal. One of no stated kind goes by its modulus and weight."""
        kinds = {record.text(key).upper() for record in material.records for key in ("TYPE", "DESIGNTYPE")}
        modulus = material.number("E", "E1", default=0.0) * self.pressure
        if kinds & {"STEEL", "ALUMINUM", "COLDFORMED"} and modulus > 6e7 or modulus > 6e7 and "CONCRETE" not in kinds:
            return "metal"
        is_masonry = "MASONRY" in kinds or 0 < modulus < 9e6 and 10 < self.unit_weight(material) < 22
        return "masonry" if is_masonry else "concrete"

    @cached_property
    def has_added_mass(self) -> bool:
        sources = list(entities(self.records.of("MASSSOURCE")).values())
        source = next((own for own in sources if own.choice("ISDEFAULT") == "YES"), next(iter(sources), None))
        return source is None or source.choice("INCLUDEADDEDMASS") == "YES"

    @cached_property
    def _mass_source(self) -> tuple[bool, dict[str, float]]:
        """Whether it has the members' own mass, and the factor on each pattern. ETABS's default has only the first."""
        sources = list(entities(self.records.of("MASSSOURCE")).values())
        if source := next((own for own in sources if own.choice("ISDEFAULT") == "YES"), next(iter(sources), None)):
            loads = self.records.of("MASSSOURCELOAD") if source.choice("INCLUDELOADS") == "YES" else []
            factors = {record.word(1): record.number_at(2) for record in loads if record.word(0) == source.name}
            return source.choice("INCLUDEELEMENTS") == "YES", factors
        options = self.records.of("MASSOPTIONS")
        kind = next((record.text("SOURCE").upper() for record in options if record.has("SOURCE")), "MASS")
        factors = {record.text("LOAD"): record.number("FACTOR") for record in options if record.has("LOAD")}
        return kind != "LOADS", factors if kind != "MASS" else {}

    @property
    def has_own_mass(self) -> bool:
        return self._mass_source[0]

    @cached_property
    def patterns(self) -> dict[str, Pattern]:
        """Version 9 calls them load cases."""
        records = self.records.of("LOADPATTERN") or [r for r in self.records.of("LOADCASE") if r.has("SELFWEIGHT")]
        factors = self._mass_source[1]
        return {
            own.name: Pattern(
                own.name, own.choice("TYPE"), own.number("SELFWEIGHT", default=0.0), factors.get(own.name, 0.0)
            )
            for own in entities(records).values()
        }

    def pattern(self, name: str, by: Record) -> Pattern:
        if name not in self.patterns:
            raise by.error(Text("The file has no {keyword} named '{name}'.", keyword="LOADPATTERN", name=name[:60]))
        return self.patterns[name]
