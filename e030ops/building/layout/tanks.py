"""A water tank's size and weight, and its loads on the level that it stands on."""

from __future__ import annotations

import itertools
import math

import shapely

from e030ops.building.layout.fixtures import Tank, beside, corners
from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Load, Plan
from e030ops.building.layout.stair_spans import footprints, lies_on
from e030ops.building.schema.stairs import TankPlacement
from e030ops.building.units import KGF
from e030ops.errors import KeyPath, Refusal
from e030ops.standards.e020 import WATER_WEIGHT
from e030ops.text import Text

_PLASTIC_SHARE = 0.025
"""An empty plastic tank's weight over that of its water."""
_CONCRETE_WEIGHT = 2400 * KGF
_THICKNESS = 0.15
_FREEBOARD = 0.30
_DEEPEST_WATER = 8.0


def tank_on(
    plan: Plan, entry: TankPlacement, places: Places, storey: int, elevation: float, origin: KeyPath
) -> tuple[Tank, list[Load]]:
    """The water is dead load: E.030 counts all of it in the seismic weight, and E.060 9.2 factors it by 1.4."""
    if len(entry.at or ()) > 1 or len(entry.points or ()) == 2:
        key = "at" if entry.at else "points"
        raise Refusal(Text("A tank has one place."), Text("Give each tank its own entry."), (key,))
    given = places.area(entry) if places.count(entry) > 1 else None
    centre: Point = given.centroid.coords[0] if given else places.points(entry)[0]
    water = entry.volume * WATER_WEIGHT
    if entry.type == "concrete":
        given, outline, height, weight = _concrete(entry, centre, given)
    else:
        # A cylinder as tall as it is wide.
        height, weight = (4 * entry.volume / math.pi) ** (1 / 3), _PLASTIC_SHARE * water
        outline = shapely.Point(centre).buffer(height / 2, quad_segs=6)
    weight = weight if entry.weight is None else entry.weight
    label = entry.name or places.label(centre)
    tank = Tank(label, storey, entry.type, outline, elevation, height, entry.volume, weight, water, origin)
    solid = [plan.deck, *footprints(plan, [*plan.beams, *plan.walls])]
    choices = [_base(tank, centre)] if entry.type == "plastic" else []
    if given is not None:
        choices.append([Line.between(a, b) for a, b in itertools.pairwise(corners(given.simplify(TOLERANCE)))])
    for lines in choices:
        if all(lies_on(line, solid) for line in lines):
            per_metre = (weight + water) / sum(line.length for line in lines)
            return tank, [Load(line, per_metre, 0.0, origin) for line in lines]
    if given is None and any(shape.dwithin(shapely.Point(centre), TOLERANCE) for shape in solid):
        return tank, [Load(centre, weight + water, 0.0, origin)]
    edge = next(line for line in choices[-1] if not lies_on(line, solid))
    cause = Text(
        "Nothing carries the tank along {edge} on top of storey {storey}.", edge=places.line_label(edge), storey=storey
    )
    raise Refusal(cause, Text("Put a slab under it, or beams under its outline, or give its storey."))


def _concrete(
    entry: TankPlacement, centre: Point, axes: shapely.Polygon | None
) -> tuple[shapely.Polygon, shapely.Polygon, float, float]:
    """The axes of its walls, its outline, height and weight, with a floor and a lid. At a point, it holds a cube."""
    thickness = entry.thickness or _THICKNESS
    if axes is None:
        axes = shapely.Point(centre).buffer((entry.volume ** (1 / 3) + thickness) / 2, cap_style="square")
    outer, inner = (axes.buffer(side * thickness / 2, join_style="mitre") for side in (1, -1))
    if inner.area * _DEEPEST_WATER < entry.volume:
        cause = Text("The water would be more than {depth:g} m deep.", depth=_DEEPEST_WATER)
        raise Refusal(cause, Text("Bare volumes are in m³. For litres, write the unit: '2500 L'."), ("volume",))
    clear = entry.volume / inner.area + _FREEBOARD
    height = clear + 2 * thickness
    return axes, outer, height, (outer.area * height - inner.area * clear) * _CONCRETE_WEIGHT


def _base(tank: Tank, centre: Point) -> list[Line]:
    """Two lines each way, which spread a round tank over the square inside its base."""
    half, (x, y) = tank.height / math.sqrt(8), centre
    axes = Line((x - half, y), (x + half, y)), Line((x, y - half), (x, y + half))
    return [beside(axis, side * half / 2) for axis in axes for side in (-1, 1)]
