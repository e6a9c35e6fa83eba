"""The sections of floors, which ETABS's users often give as something that only weighs the same."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from e030ops.etabs.importing import shapes
from e030ops.etabs.importing.properties import Entity
from e030ops.standards.e020 import RIBBED_DEPTHS, ribbed_slab_weight
from e030ops.standards.e060.slabs import TOPPING
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.etabs.importing.sections import Library

THINNEST = 0.04
_WEIGHTLESS = 0.5
"""In kPa."""
_SAME_WEIGHT = 0.015


def is_shell(section: Entity) -> bool:
    return section.choice("MODELINGTYPE", "TYPE").startswith(("SHELL", "PLATE"))


def is_one_way(section: Entity) -> bool:
    is_ribbed = section.has("DECKSLABDEPTH", "SLABDEPTH") or section.choice("SLABTYPE") == "RIBBED"
    return is_ribbed or section.choice("ONEWAYLOADDIST", "ONEWAY") == "YES"


def only_carries_loads(library: Library, section: Entity | None) -> bool:
    if not section:
        return True
    thickness, _, weight = shapes.slab_shape(library.properties, section)
    return thickness < THINNEST or weight < _WEIGHTLESS and not is_shell(section)


def stand_in(library: Library, section: Entity | None, weight: float) -> dict[str, Any]:
    library.notes.add(
        Text("Floors that only carry loads become slabs 0.05 m thick, whose weight is taken from their dead load."),
        Text("The analysis is the same, but their design means nothing until you give their real sections."),
        [section.name if section else "NONE"],
    )
    return {"type": "solid_slab", "thickness": TOPPING, "weight": library.figure(weight, "pressure")}


def real_slab(library: Library, section: Entity) -> dict[str, Any]:
    properties = library.properties
    (thickness, is_ribbed, weight), material = shapes.slab_shape(properties, section), properties.material_of(section)
    if not is_ribbed and not is_shell(section) and (is_one_way(section) or "ALIG" in section.name.upper()):
        thickness, is_ribbed = _as_joists(library, section, thickness, weight)
    found: dict[str, Any] = {"type": "ribbed_slab" if is_ribbed else "solid_slab", "thickness": thickness}
    if properties.kind_of(material) == "concrete" and material.has("FC"):
        found["concrete"] = library.material(material)
        if not is_ribbed and math.isclose(weight, thickness * properties.unit_weight(material)):
            return found
    return found | {"weight": library.figure(weight if weight >= _WEIGHTLESS else 0.0, "pressure")}


def _as_joists(library: Library, section: Entity, thickness: float, weight: float) -> tuple[float, bool]:
    for depth in RIBBED_DEPTHS:
        if math.isclose(weight, ribbed_slab_weight(depth) or 0.0, rel_tol=_SAME_WEIGHT):
            what = Text("One-way membranes that weigh as a ribbed slab of E.020 become that ribbed slab.")
            effect = Text("The analysis is the same. If they are solid, say so before their design.")
            library.notes.add(what, effect, [section.name])
            return depth, True
    what = Text("One-way membranes are solid slabs of their thickness.")
    effect = Text("If they stand for ribbed slabs, give those before their design.")
    library.notes.add(what, effect, [section.name])
    return thickness, False
