"""Restraints and springs at points, as the supports of a building file."""

from __future__ import annotations

from typing import Any

import shapely

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.etabs.importing.columns import Footprints
from e030ops.etabs.importing.items import Draft, Item
from e030ops.etabs.importing.objects import Placed
from e030ops.text import Text

_FREEDOMS = dict(zip(("UX", "UY", "UZ", "RX", "RY", "RZ"), ("x", "y", "z", "rx", "ry", "rz"), strict=True))
_FIXED = {"type": "fixed"}


def add_supports(draft: Draft, footprints: Footprints) -> None:
    objects, held = draft.objects, set[Item]()
    given = {point: keys for point in objects.points if (keys := _keys(draft, point))}
    for level in sorted({objects.level_at(point.high) or 0 for point in given}):
        own = {point: keys for point, keys in given.items() if (objects.level_at(point.high) or 0) == level}
        if level >= draft.base:
            held |= _add_level(draft, level, own, footprints)
    lowest = [item for kind in ("columns", "walls") for item in draft.of(kind, draft.base + 1) if item not in held]
    draft.notes.add(
        Text("Columns and walls that no support holds up, as on a mat or a grade beam, are fixed at their feet."),
        Text("The building stands on its supports, so it is stiffer than on a flexible foundation."),
        (label for item in lowest for label in item.labels),
    )


def _keys(draft: Draft, point: Placed) -> dict[str, Any] | None:
    properties, assigned = draft.objects.properties, point.assigned
    rigid, name = set(assigned.choice("RESTRAINT").split()), assigned.text("SPRINGPROP")
    spring = properties.named("POINTSPRING", name, assigned.records[0]) if name and name.upper() != "NONE" else None
    springs = {}
    for freedom, key in ((freedom, key) for freedom, key in _FREEDOMS.items() if freedom not in rigid):
        is_turn = key.startswith("r")
        stiffness = (spring.number(freedom, default=0.0) if spring else 0.0) * properties.force
        stiffness *= properties.length if is_turn else 1 / properties.length
        springs[key] = draft.library.figure(stiffness if stiffness >= 1 else 0.0, "moment" if is_turn else "line_load")
    if not rigid and not any(springs.values()):
        return None
    if springs == {"rx": 0, "ry": 0, "rz": 0}:
        return {"type": "pinned"}
    return {"springs": springs} if springs else _FIXED


def _add_level(draft: Draft, level: int, given: dict[Placed, dict[str, Any]], footprints: Footprints) -> set[Item]:
    """Returns the columns and walls that these hold up."""
    is_base, held, lost = level == draft.base, set(), []
    columns = {item: shapely.Point(_foot(item)) for item in draft.of("columns", level + 1)}
    walls = {item: shapely.LineString(item.points) for item in draft.of("walls", level + 1)}
    standing = {label: item for item in columns for label in item.labels}
    feet = {min(own.corners, key=lambda c: c[2])[:2]: standing[own.name] for _, own in footprints.get(level + 1, ())}
    under = {
        p: [w for w, shape in walls.items() if shape.dwithin(shapely.Point(p.in_plan[0]), 2 * TOLERANCE)] for p in given
    }
    # A wall rests only on the supports that are given, so it keeps a fixed foot unless all of them give.
    fixed = shapely.MultiPoint([point.in_plan[0] for point, keys in given.items() if keys == _FIXED and under[point]])
    piers = [pier for wall in walls for pier in _piers(wall)]
    on_fixed_piers = shapely.union_all([pier.shape for pier in piers if pier.shape.dwithin(fixed, 2 * TOLERANCE)])
    pier_ends = shapely.MultiPoint([end for pier in piers for end in (pier.start, pier.end)])
    below = shapely.union_all(
        [shape for shape, _ in footprints.get(level, ())]
        + [shapely.LineString(w.points) for w in draft.of("walls", level)]
    )
    beams = shapely.union_all([shapely.LineString(beam.points) for beam in draft.of("beams", level)])
    for point, keys in given.items():
        spot, column = point.in_plan[0], feet.get(point.in_plan[0])
        if is_base and keys.get("springs", {}).get("z") == 0:
            continue
        held |= {*under[point], *filter(None, [column])}
        if column or under[point]:
            is_idle = is_base and (keys == _FIXED or on_fixed_piers.dwithin(shapely.Point(spot), 2 * TOLERANCE))
            is_inner = keys.get("type") and not column and not pier_ends.dwithin(shapely.Point(spot), TOLERANCE)
            what = Text("Pins and springs under a wall that also has a fixed support are fixed too.")
            draft.notes.add(what, Text("The building is stiffer."), [point.name] if is_idle and keys != _FIXED else [])
            place = _foot(column) if column else spot
            draft.items += [] if is_idle or is_inner else [Item("supports", level + 1, (place,), keys, (point.name,))]
        elif (
            not is_base
            and beams.dwithin(shapely.Point(spot), TOLERANCE)
            and not below.dwithin(shapely.Point(spot), TOLERANCE)
        ):
            draft.items.append(Item("supports", level, (spot,), keys, (point.name,)))
        elif not is_base:
            lost.append(point.name)
    what = Text("Supports above the base that are under no column, wall or beam are left out.")
    draft.notes.add(what, Text("They no longer hold their level."), lost)
    return held


def _piers(wall: Item) -> list[Line]:
    line = Line(*wall.points)
    edges = [own["from"] + side * own["width"] for own in wall.keys.get("openings", ()) for side in (0, 1)]
    ends = [0.0, *edges, line.length]
    return [line.part(a, b) for a, b in zip(ends[::2], ends[1::2], strict=True) if b - a > TOLERANCE]


def _foot(column: Item) -> Point:
    (x, y), (dx, dy) = column.points[0], column.keys.get("foot", (0.0, 0.0))
    return round(x + dx, 3), round(y + dy, 3)
