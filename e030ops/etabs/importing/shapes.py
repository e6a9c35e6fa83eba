"""The shapes of ETABS's sections. A column's depth D lies along X, and its width B along Y."""

from __future__ import annotations

import math
from typing import Any

import shapely
from shapely import affinity

from e030ops.building import outlines
from e030ops.errors import InputError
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
    shape = _drawn(properties, section) if kind == "SD SECTION" else _of_kind(properties, section, kind)
    if shape.area < 1e-6:
        raise _refusal(section, section.text("SHAPE"))
    return affinity.translate(shape, -shape.centroid.x, -shape.centroid.y)


def _of_kind(properties: Properties, section: Entity, kind: str) -> shapely.Geometry:
    """About the middle of its bounds."""
    if kind in ("CIRCLE", "CIRCULAR"):
        return shapely.Point(0, 0).buffer(round(section.positive("D", "DIAMETER") * properties.length, 3) / 2, 64)
    if kind in ("RECTANGULAR", "RECTANGLE", "GENERAL"):
        return outlines.rectangle(*_sizes(properties, section, "D", "B"))
    if kind not in _FLANGED:
        raise _refusal(section, section.text("SHAPETYPE", "SHAPE"))
    depth, width, flange, web = _sizes(properties, section, "D", "B", "TF", "TW")
    start, side = (depth - flange, (width - web) / 2) if _FLANGED[kind] == "T" else (0.0, width - web)
    shape = shapely.box(start, 0, start + flange, width) | shapely.box(0, side, depth, side + web)
    mirrors = (-1 if section.choice(key) == "YES" else 1 for key in ("MIRROR3", "MIRROR2"))
    return affinity.scale(affinity.translate(shape, -depth / 2, -width / 2), *mirrors)


def _refusal(section: Entity, shape: str) -> InputError:
    cause = Text(
        "Section {name} has the shape '{shape}', which cannot be imported.", name=section.name, shape=shape[:40]
    )
    return section.records[0].error(cause, Text("Give its members a rectangle, a circle, an L, a T or a polygon."))


def _drawn(properties: Properties, section: Entity) -> shapely.Geometry:
    """Section Designer's ANGLE is that of the depth's axis on its page, where a shape's own depth is upright."""
    drawn, parts, scale = properties.named("SDSECTION", section.name, section.records[0]), [], properties.length
    for number in dict.fromkeys(record.text("SHAPE") for record in drawn.records if record.has("SHAPE")):
        own = Entity([record for record in drawn.records if record.text("SHAPE") == number])
        corners = [(scale * at.number("X"), scale * at.number("Y")) for at in own.records if at.has("POLYCORNER")]
        kind = own.choice("SHAPETYPE").removeprefix("CONCRETE ").removeprefix("CONC ")
        if len(corners) > 2:
            parts.append(shapely.make_valid(shapely.Polygon(corners)))
        elif kind and "REBAR" not in kind and not kind.startswith("REF"):
            part = affinity.rotate(_of_kind(properties, own, kind), 90 + own.number("ROT", "ROTN", default=0.0), (0, 0))
            parts.append(affinity.translate(part, *(scale * own.number(key, default=0.0) for key in ("XC", "YC"))))
    pieces = outlines.polygons(shapely.union_all(parts, grid_size=1e-4))
    if len(pieces) != 1 or pieces[0].interiors:
        raise _refusal(drawn, "SD Section")
    return affinity.rotate(pieces[0], -drawn.number("ANGLE", default=90.0), (0, 0))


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


def _is_only_an_axis(properties: Properties, section: Entity) -> bool:
    """A general section's size only draws it, and may be smaller than any member."""
    return _kind(section) == "GENERAL" and max(_sizes(properties, section, "D", "B")) < 0.05


def turn(section: Entity) -> float:
    """In degrees: what a column of `column_shape` needs on top of its own angle."""
    return -90.0 if _is_named_shape(section) else 0.0


def _is_named_shape(section: Entity) -> bool:
    return _kind(section) in _FLANGED and "YES" not in (section.choice("MIRROR2"), section.choice("MIRROR3"))


def column_shape(properties: Properties, section: Entity, notes: Notes) -> dict[str, Any]:
    kind, shape = _kind(section), footprint(properties, section)
    if kind in _FLANGED or kind == "SD SECTION":
        what = Text("L, T and drawn columns may be mirrored: ETABS does not always save which way they face.")
        notes.add(what, Text("Compare the plans of e030ops view with your drawings."), [section.name])
    if kind == "CIRCLE":
        return {"diameter": _sizes(properties, section, "D")[0]}
    if kind == "SD SECTION" and math.isclose(shape.area, shapely.minimum_bounding_circle(shape).area, rel_tol=0.01):
        return {"diameter": round(shape.bounds[2] - shape.bounds[0], 3)}
    if kind == "SD SECTION" and math.isclose(shape.area, shape.envelope.area, rel_tol=1e-4):
        return {"b": round(2 * shape.bounds[2], 3), "h": round(2 * shape.bounds[3], 3)}
    if _is_named_shape(section):
        depth, width, flange, web = _sizes(properties, section, "D", "B", "TF", "TW")
        return {"shape": _FLANGED[kind], "b": width, "h": depth, "thickness": [flange, web]}
    if _is_only_an_axis(properties, section):
        return _general(properties, section)
    if kind in ("RECTANGULAR", "GENERAL"):
        return dict(zip("bh", _sizes(properties, section, "D", "B"), strict=True)) | _general(properties, section)
    return {"outline": [[round(x, 3) + 0.0, round(y, 3) + 0.0] for x, y in shape.simplify(1e-4).exterior.coords[:-1]]}


def beam_shape(properties: Properties, section: Entity, is_turned: bool, notes: Notes) -> dict[str, Any]:
    if _is_only_an_axis(properties, section):
        return _general(properties, section)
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
        rib, width = (
            size("OVERALLDEPTH") - topping,
            (size("SLABRIBWIDTHTOP") + size("SLABRIBWIDTHBOTTOM", "SLABRIBWIDTHTOP")) / 2,
        )
        keys = [key for end in ("", "1", "2", "DIR1", "DIR2") if section.has(key := f"SLABRIBSPACING{end}")]
        keys = keys or ["SLABRIBSPACING"]
        keys *= 2 if section.choice("SLABTYPE") == "WAFFLE" and len(keys) == 1 else 1
        shares = [width / (section.positive(key) * properties.length) for key in keys]
    else:
        own = thickness(properties, section)
        return own, False, own * unit_weight
    solid = topping + rib * (1 - math.prod(1 - min(share, 1.0) for share in shares))
    return round(topping + rib, 4), rib > 0, solid * unit_weight + sheet
