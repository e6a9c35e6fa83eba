"""The materials and sections that the imported members use, as a building file has them."""

from __future__ import annotations

import itertools
import math
from collections import Counter
from typing import Any

import numpy as np

from e030ops.building.schema.fields import fold
from e030ops.building.units import KGF_CM2, MPA, TONF, Dimension, Units
from e030ops.etabs.importing import shapes, slab_sections
from e030ops.etabs.importing.bars import column_bars
from e030ops.etabs.importing.notes import Notes
from e030ops.etabs.importing.properties import Entity, Properties
from e030ops.standards.e060.slabs import TOPPING
from e030ops.text import Text

_SAME_MODULUS = 0.002
_THINNEST_PANEL, _THICKEST_PANEL = 0.04, 1.5
_USUAL_FC = 210 * KGF_CM2
_TABLED_MASONRY = (0, 35, 65, 85, 110), (0, 5.1, 8.1, 9.2, 9.7)
"""f'm and v'm of clay and lime bricks in kgf/cm², from E.070 Table 9."""


class Library:
    """Each method gives a name, and defines it the first time."""

    def __init__(self, properties: Properties, units: Units, notes: Notes) -> None:
        self.properties, self.units, self.notes = properties, units, notes
        self.materials: dict[str, dict[str, Any]] = {}
        self.sections: dict[str, dict[str, Any]] = {}
        self._names: dict[tuple[str, ...], str] = {}
        self._heaviest = 2.4 * TONF

    def figure(self, value: float, dimension: Dimension, digits: int = 5) -> float:
        """In the building file's units, with no more digits than ETABS's conversions leave sound."""
        return tidy(float(f"{value / self.units.size(dimension):.{digits}g}"))

    def _define(self, where: dict[str, Any], key: tuple[str, ...], make: Any) -> str:
        if key not in self._names:
            entry, base = make(), key[0].strip() or key[1]
            taken = {"none", "ninguna", "ninguno", *map(fold, where)}
            names = itertools.chain([base], (f"{base} ({n})" for n in itertools.count(2)))
            self._names[key] = name = next(own for own in names if fold(own) not in taken)
            where[name] = entry
        return self._names[key]

    def material(self, material: Entity) -> str:
        return self._define(self.materials, (material.name, "material"), lambda: self._material(material))

    def _material(self, material: Entity) -> dict[str, Any]:
        properties = self.properties
        modulus, weight = material.positive("E", "E1") * properties.pressure, properties.unit_weight(material)
        strength = material.number("FC", "FM", default=0.0) * properties.pressure
        rest = {"unit_weight": self.figure(weight if weight >= 5 else 0.0, "unit_weight", 4)}
        if properties.kind_of(material) == "masonry":
            fm = strength if 0.8 * MPA <= strength <= 35 * MPA and strength < modulus / 250 else modulus / 500
            if fm != strength:
                what = Text("Masonry with no plausible f'm takes E / 500, as clay bricks have.")
                self.notes.add(what, Text("Its strength is a guess: give fm."), [material.name])
            vm = min(math.sqrt(fm / KGF_CM2), float(np.interp(fm / KGF_CM2, *_TABLED_MASONRY))) * KGF_CM2
            self.notes.add(
                Text("Masonry has no v'm in ETABS, so it takes that of E.070's Table 9 for its f'm."),
                Text("Its strength in shear is a guess: give the fm and vm of your units."),
                [material.name],
            )
            strengths = {"fm": self.figure(fm, "stress", 3), "vm": self.figure(vm, "stress", 2)}
            return {"type": "masonry", **strengths, "E": self.figure(modulus, "stress"), **rest}
        self._heaviest = max(self._heaviest, weight)
        if not 7 * MPA <= strength <= 130 * MPA:
            from_modulus = (modulus / KGF_CM2 / 15000) ** 2 * KGF_CM2
            strength = from_modulus if 14 * MPA <= from_modulus <= 60 * MPA else _USUAL_FC
            self.notes.add(
                Text(
                    "Materials with no plausible f'c are taken as concrete, with the f'c that their modulus suggests."
                ),
                Text("Their strengths are guesses: give fc."),
                [material.name],
            )
        found = {"type": "concrete", "fc": self.figure(strength, "stress", 4)}
        if not 5e3 * MPA <= modulus <= 220e3 * MPA:
            what = Text("Moduli that no concrete has give way to that of E.060.")
            self.notes.add(what, Text("Members of these materials change their stiffness."), [material.name])
        elif abs(modulus / (15000 * math.sqrt(strength * KGF_CM2)) - 1) > _SAME_MODULUS:
            found["E"] = self.figure(modulus, "stress")
        poisson = min(max(material.number("U", "U12", default=0.2), 0.0), 0.45)
        found |= {"poisson": round(poisson, 3)} if abs(poisson - 0.15) > 1e-3 else {}
        return found | (rest if abs(weight / (2.4 * TONF) - 1) > 2e-4 else {})

    def steel(self, material: Entity) -> str | None:
        fy = material.number("FY", default=0.0) * self.properties.pressure
        if not 180 * MPA <= fy <= 1600 * MPA:
            return None
        name = material.name if material.choice("TYPE") == "REBAR" else f"fy{self.figure(fy, 'stress', 3):g}"
        entry = {"type": "steel", "fy": self.figure(fy, "stress", 4)}
        return self._define(self.materials, (name, "steel"), lambda: entry)

    def _of_frame(self, section: Entity) -> dict[str, Any]:
        material, bars = self.properties.material_of(section), self.properties.find("CONCRETESECTION", section.name)
        found = {"concrete": self.material(material)}
        for key, source in (("steel", "LONGBARMATERIAL"), ("tie_steel", "CONFINEBARMATERIAL")):
            own = bars and bars.has(source) and self.properties.find("MATERIAL", bars.text(source))
            if steel := self.steel(own or material):
                found[key] = steel
        return found

    def column(self, section: Entity) -> str:
        def make() -> dict[str, Any]:
            shape = shapes.column_shape(self.properties, section, self.notes)
            return {
                "type": "column",
                **shape,
                **self._of_frame(section),
                **column_bars(self.properties, section, shape, self.notes),
            }

        return self._define(self.sections, (section.title, "column"), make)

    def beam(self, section: Entity, *, is_turned: bool) -> str:
        def make() -> dict[str, Any]:
            bars = self.properties.find("CONCRETESECTION", section.name)
            if bars and any(bars.number(key, default=0.0) for key in ("ATI", "ABI", "ATJ", "ABJ")):
                what = Text("Beams' steel is given only as areas, which are left out.")
                self.notes.add(what, Text("Their bars are designed anew."), [section.name])
            shape = shapes.beam_shape(self.properties, section, is_turned, self.notes)
            return {"type": "beam", **shape, **self._of_frame(section)}

        return self._define(self.sections, (section.title, "beam", str(is_turned)), make)

    def spandrel(self, section: Entity, depth: float) -> str:
        """A beam in place of a wall area that hangs between two supports."""
        size = {"b": shapes.thickness(self.properties, section), "h": round(depth, 3)}
        material = self.properties.material_of(section)
        key = f"{section.name} x {100 * depth:.0f}", "spandrel"
        return self._define(self.sections, key, lambda: {"type": "beam", **size, "concrete": self.material(material)})

    def wall(self, section: Entity) -> str:
        def make() -> dict[str, Any]:
            material, size = self.properties.material_of(section), shapes.thickness(self.properties, section)
            if self.properties.kind_of(material) == "masonry":
                return {"type": "masonry_wall", "thickness": size, "material": self.material(material)}
            return {"type": "wall", "thickness": size, "concrete": self.material(material)}

        return self._define(self.sections, (section.title, "wall"), make)

    def infill(self, strut: Entity, equivalent: float, height: float | None) -> str:
        """As stiff as a panel of the `equivalent` thickness. One thicker than its strut would be overrated."""
        given = self.properties.material_of(strut)
        thickest = min(strut.positive("B") * self.properties.length, _THICKEST_PANEL)
        thickness = round(max(min(equivalent, thickest), _THINNEST_PANEL), 3)
        factor = 1.0 if abs(equivalent / thickness - 1) < 0.005 else float(f"{equivalent / thickness:.3g}")
        modulus = min(max(factor * given.positive("E", "E1") * self.properties.pressure, 301 * MPA), 24e3 * MPA)
        masonry = self._material(given) | {"E": self.figure(modulus, "stress"), "unit_weight": 0}
        material = self._define(self.materials, (given.name, "infill", str(factor)), lambda: masonry)
        entry = {"type": "infill", "thickness": thickness, "material": material} | (
            {"height": height} if height else {}
        )
        return self._define(self.sections, (f"{given.name} {100 * thickness:g}", str(entry)), lambda: entry)

    def partition(self, section: Entity, height: float) -> str:
        size = {"thickness": shapes.thickness(self.properties, section), "height": tidy(height)}
        entry = {"type": "infill", **size, "material": self.material(self.properties.material_of(section))}
        return self._define(self.sections, (f"{section.title} x {100 * height:.0f}", "partition"), lambda: entry)

    def slab(self, section: Entity | None, dead: float) -> tuple[str, float]:
        """With the dead load that is left on it. One that only carries loads takes a topping's weight from them."""
        title = section.title if section else ""
        if section and not slab_sections.only_carries_loads(self, section):
            return self._define(self.sections, (title, "slab"), lambda: slab_sections.real_slab(self, section)), dead
        dead += shapes.slab_shape(self.properties, section)[2] if section else 0.0
        weight = topping if dead >= (topping := TOPPING * self._heaviest) else 0.0
        key = title, "slab", str(bool(weight))
        return self._define(self.sections, key, lambda: slab_sections.stand_in(self, section, weight)), dead - weight

    def in_use(self, names: set[str]) -> tuple[dict[str, Any], dict[str, Any]]:
        """Materials and sections. The commonest material of each kind goes first, so that it need not be named."""
        sections = {name: dict(own) for name, own in self.sections.items() if name in names}
        keys = "concrete", "material", "steel", "tie_steel"
        uses = Counter(own[key] for own in sections.values() for key in keys if key in own)
        materials = {name: self.materials[name] for name, _ in uses.most_common()}
        firsts = {own["type"]: name for name, own in reversed(materials.items())}
        for own, key in itertools.product(sections.values(), keys):
            if own.get(key) in firsts.values():
                del own[key]
        if "concrete" not in firsts:
            materials["concrete"] = {"type": "concrete", "fc": self.figure(_USUAL_FC, "stress", 3)}
        order = ["column", "beam", "wall", "masonry_wall", "infill", "ribbed_slab", "solid_slab"]
        return materials, dict(sorted(sections.items(), key=lambda pair: (order.index(pair[1]["type"]), pair[0])))


def tidy(number: float) -> float:
    """So that 3.0 is written 3."""
    return int(number) if number == int(number) else number
