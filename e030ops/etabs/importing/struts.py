"""Diagonals of masonry, as the infill that they stand for."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

import shapely

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.etabs.importing import shapes
from e030ops.etabs.importing.columns import Footprints
from e030ops.etabs.importing.items import Draft, Item
from e030ops.etabs.importing.objects import Placed
from e030ops.standards import e070
from e030ops.text import Text

_SLIT = 0.1
"""The side of a window that does nothing but lower a strut on one column."""


def is_strut(draft: Draft, line: Placed) -> bool:
    objects, properties = draft.objects, draft.objects.properties
    if not line.section or line.loads or line.is_upright or objects.level_at(line.low) is None:
        return False
    is_masonry = properties.kind_of(properties.material_of(line.section)) == "masonry"
    return is_masonry and len(objects.storeys_within(line.low, line.high)) == 1


def add_infills(draft: Draft, footprints: Footprints) -> None:
    """Each is as stiff as the diagonals of its bay together. It needs the beams and walls to be placed."""
    bays: dict[int, dict[Line, list[Placed]]] = defaultdict(lambda: defaultdict(list))
    for strut in (line for line in draft.lines if is_strut(draft, line)):
        bays[draft.objects.storey_at(strut.high)][Line.between(*strut.in_plan)].append(strut)
    for storey, own in bays.items():
        sections, beams = draft.library.sections, draft.of("beams", storey)
        uprights = [shape for shape, _ in footprints.get(storey, ())]
        uprights += [Line(*w.points).strip(sections[w.keys["section"]]["thickness"]) for w in draft.of("walls", storey)]
        solid = shapely.union_all(uprights)
        for line, struts in own.items():
            clear = max(shapely.get_parts(line.shape - solid), key=lambda part: part.length, default=line.shape)
            middle = shapely.Point(line.point(line.length / 2))
            over = [
                sections[beam.keys["section"]].get("h", 0.0)
                for beam in beams
                if "drop" not in beam.keys and shapely.LineString(beam.points).dwithin(middle, 0.15)
            ]
            if clear.length > 3 * _SLIT:
                _add_infill(draft, storey, line, Line.between(*clear.coords[:: len(clear.coords) - 1]), struts, over)


def _add_infill(draft: Draft, storey: int, line: Line, clear: Line, struts: list[Placed], depths: list[float]) -> None:
    (foot, top), properties = draft.objects.elevations[storey - 1 : storey + 1], draft.objects.properties
    height, keys, low = top - foot - max(depths, default=0.0), dict[str, Any](), None
    heads = [max(strut.corners, key=lambda corner: corner[2]) for strut in struts]
    sills = {
        line.station((x, y)) > line.length / 2: round(z - foot, 3) for x, y, z in heads if z - foot < height - _SLIT
    }
    if len(sills) == len({head[:2] for head in heads}) and len(set(sills.values())) == 1:
        low = height = max(sills.values())
    elif sills:
        starts = line.station(clear.start), line.station(clear.end) - _SLIT
        keys["openings"] = [
            {"from": round(starts[side], 3), "width": _SLIT, "sill": sill, "height": _SLIT}
            for side, sill in sorted(sills.items())
        ]
    area = sum(shapes.area(properties, own.section) * own.modifier("AMOD", "PROPMODA") for own in struts if own.section)
    share = e070.perforated_strut_share(len(keys.get("openings", ())) * _SLIT**2 / (clear.length * height))
    section, labels = struts[0].section, tuple(strut.name for strut in struts)
    assert section
    name = draft.library.infill(section, area / share / e070.strut_area(clear.length, max(height, TOLERANCE), 1), low)
    draft.items.append(Item("infills", storey, (line.start, line.end), {"section": name} | keys, labels))
    draft.notes.add(
        Text(
            "Masonry diagonals become infill of the same stiffness. It weighs nothing, since the loads hold its weight."
        ),
        Text("Its strength is a guess, and it is not checked across its plane: give its thickness and its masonry."),
        labels,
    )
