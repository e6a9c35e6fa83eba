"""The shapes of ETABS's sections. A column's depth D lies along X, and its width B along Y."""

from __future__ import annotations

import math
from typing import Any

import shapely
from shapely import affinity

from e030ops.building import outlines
from e030ops.etabs.importing.notes import Notes
from e030ops.etabs.importing.properties import Entity, Properties
from e030ops.text import Text

_FLANGED = {"L": "L", "ANGLE": "L", "TEE": "T", "T": "T"}


def _kind(section: Entity) -> str:
    return section.choice("SHAPE").removeprefix("CONCRETE ").strip()


def _sizes(properties: Properties, section: Entity, *keys: str) -> list[float]:
    return [round(section.positive(key) * properties.length, 3) for key in keys]


def footprint(properties: Properties, section: Entity) -> shapely.Geometry:
    """About its centroid, with its depth along X."""
    kind = _kind(section)
    if kind == "CIRCLE":
        return shapely.Point(0, 0).buffer(_sizes(properties, section, "D")[0] / 2, 64)
    if kind in _FLANGED:
        depth, width, flange, web = _sizes(properties, section, "D", "B", "TF", "TW")
        if _FLANGED[kind] == "T":
            shape = shapely.box(depth - flange, 0, depth, width) | shapely.box(
                0, (width - web) / 2, depth, (width + web) / 2
            )
        else:
            shape = shapely.box(0, 0, flange, width) | shapely.box(0, width - web, depth, width)
        shape = affinity.scale(shape, *(-1 if section.choice(key) == "YES" else 1 for key in ("MIRROR3", "MIRROR2")))
    elif kind == "SD SECTION":
        shape = _drawn(properties, section)
    elif kind in ("RECTANGULAR", "GENERAL"):
        shape = outlines.rectangle(*_sizes(properties, section, "D", "B"))
    else:
        cause = Text(
            "Section {name} has the shape '{shape}', which cannot be imported.",
            name=section.name,
            shape=section.text("SHAPE")[:40],
        )
        raise section.records[0].error(cause, Text("Give its members a rectangle, a circle, an L, a T or a polygon."))
    return affinity.translate(shape, -shape.centroid.x, -shape.centroid.y)


def _drawn(properties: Properties, section: Entity) -> shapely.Geometry:
    """Section Designer's ANGLE is that of the depth's axis on its page."""
    drawn, parts = properties.named("SDSECTION", section.name, section.records[0]), []
    for number in dict.fromkeys(record.text("SHAPE") for record in drawn.records if record.has("SHAPE")):
        own = Entity([record for record in drawn.records if record.text("SHAPE") == number])
        corners = [(record.number("X"), record.number("Y")) for record in own.records if record.has("POLYCORNER")]
        centre, kind = (own.number("XC", default=0.0), own.number("YC", default=0.0)), own.choice("SHAPETYPE")
        if len(corners) > 2:
            parts.append(shapely.make_valid(shapely.Polygon(corners)))
        elif kind.endswith("RECTANGULAR") or kind.endswith("RECTANGLE"):
            box = affinity.rotate(
                outlines.rectangle(own.positive("B"), own.positive("D")), own.number("ROTATION", default=0.0)
            )
            parts.append(affinity.translate(box, *centre))
    pieces = outlines.polygons(shapely.union_all(parts))
    if len(pieces) != 1 or pieces[0].interiors:
        cause = Text(
            "Section {name} has the shape '{shape}', which cannot be imported.", name=section.name, shape="SD Section"
        )
        raise drawn.records[0].error(cause, Text("Give its members a rectangle, a circle, an L, a T or a polygon."))
    turned = affinity.rotate(pieces[0], -drawn.number("ANGLE", default=90.0), (0, 0))
    return affinity.scale(turned, properties.length, properties.length, origin=(0, 0))


def area(properties: Properties, section: Entity) -> float:
    if _kind(section) == "GENERAL":
        return section.positive("AREA") * properties.length**2
    return float(footprint(properties, section).area)


def _general(properties: Properties, section: Entity) -> dict[str, Any]:
    if _kind(section) != "GENERAL":
        return {}
    about_3, about_2, torsion = (
        float(f"{section.number(key, default=0.0) * properties.length**4:.5g}") for key in ("I33", "I22", "TORSION")
    )
    return {
        "general": {
            "area": float(f"{area(properties, section):.5g}"),
            "inertia": [about_3, about_2],
            "torsion": torsion,
        }
    }


def turn(section: Entity) -> float:
    """In degrees: what a column of `column_shape` needs on top of its own angle."""
    return -90.0 if _is_named_shape(section) else 0.0


def _is_named_shape(section: Entity) -> bool:
    return _kind(section) in _FLANGED and "YES" not in (section.choice("MIRROR2"), section.choice("MIRROR3"))


def column_shape(properties: Properties, section: Entity, notes: Notes) -> dict[str, Any]:
    kind, shape = _kind(section), footprint(properties, section)
    if kind in _FLANGED:
        what = Text("L and T columns are turned as ETABS's manual draws them, which no saved model has confirmed.")
        notes.add(what, Text("Compare the plans of e030ops view with your drawings."), [section.name])
    if kind == "CIRCLE":
        return {"diameter": _sizes(properties, section, "D")[0]}
    if _is_named_shape(section):
        depth, width, flange, web = _sizes(properties, section, "D", "B", "TF", "TW")
        return {"shape": _FLANGED[kind], "b": width, "h": depth, "thickness": [flange, web]}
    if kind in ("RECTANGULAR", "GENERAL"):
        return dict(zip("bh", _sizes(properties, section, "D", "B"), strict=True)) | _general(properties, section)
    return {"outline": [[round(x, 3) + 0.0, round(y, 3) + 0.0] for x, y in shape.simplify(1e-4).exterior.coords[:-1]]}


def beam_shape(properties: Properties, section: Entity, is_turned: bool, notes: Notes) -> dict[str, Any]:
    x0, y0, x1, y1 = footprint(properties, section).bounds
    depth, width = x1 - x0, y1 - y0
    if _kind(section) not in ("RECTANGULAR", "GENERAL"):
        width = (
            _sizes(properties, section, "TW")[0] if _kind(section) in _FLANGED else area(properties, section) / depth
        )
        what = Text("Beams that are not rectangles keep their depth and their web.")
        notes.add(what, Text("They are less stiff, so periods and drifts err high."), [section.name])
    b, h = (depth, width) if is_turned else (width, depth)
    return {"b": max(round(b, 3), 0.05), "h": max(round(h, 3), 0.05)} | _general(properties, section)


def thickness(properties: Properties, section: Entity) -> float:
    return round(section.positive("WALLTHICKNESS", "SLABTHICKNESS", "TM") * properties.length, 4)


def slab_shape(properties: Properties, section: Entity) -> tuple[float, bool, float]:
    """Its depth, whether it has ribs, and its weight per area."""
    unit_weight = properties.unit_weight(properties.material_of(section))

    def size(*keys: str) -> float:
        return section.number(*keys, default=0.0) * properties.length

    if section.has("DECKSLABDEPTH", "SLABDEPTH"):
        topping, rib = size("DECKSLABDEPTH", "SLABDEPTH"), size("DECKRIBDEPTH", "RIBDEPTH")
        width = (size("DECKRIBWIDTHTOP", "RIBWIDTH") + size("DECKRIBWIDTHBOTTOM", "RIBWIDTH")) / 2
        shares = [width / (size("DECKRIBSPACING", "RIBSPACING") or math.inf)]
        sheet = section.number("DECKUNITWEIGHT", "WEIGHT", default=0.0) * properties.pressure
        unit_weight *= section.choice("DECKTYPE") != "UNFILLED"
    elif section.choice("SLABTYPE") in ("RIBBED", "WAFFLE"):
        topping, sheet = thickness(properties, section), 0.0
        rib, width = size("OVERALLDEPTH") - topping, (size("SLABRIBWIDTHTOP") + size("SLABRIBWIDTHBOTTOM")) / 2
        keys = ["SLABRIBSPACING1", "SLABRIBSPACING2"] if section.has("SLABRIBSPACING1") else ["SLABRIBSPACING"]
        keys *= 2 if section.choice("SLABTYPE") == "WAFFLE" and len(keys) == 1 else 1
        shares = [width / (size(key) or math.inf) for key in keys]
    else:
        own = thickness(properties, section)
        return own, False, own * unit_weight
    solid = topping + rib * (1 - math.prod(1 - min(share, 1.0) for share in shares))
    return round(topping + rib, 4), rib > 0, solid * unit_weight + sheet
