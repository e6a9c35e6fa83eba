"""Stairs, ramps and other slabs between levels, as loads on what carries them."""

from __future__ import annotations

import itertools

import numpy as np
import shapely

from e030ops.building import outlines
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.etabs.importing.beams import Stretch
from e030ops.etabs.importing.items import Draft
from e030ops.etabs.importing.loads import add_line, total
from e030ops.etabs.importing.objects import Placed
from e030ops.etabs.importing.surfaces import height_at, own_weight, secant
from e030ops.text import Text

_BESIDE, _DEEPEST_GAP, _LARGEST_STAIR = 0.2, 0.35, 40.0


def without_stairs(draft: Draft, storey: int, areas: list[Placed], floor: shapely.Geometry) -> list[Placed]:
    """Those that touch are one stair, which loads the edges of its well evenly. Returns the others."""
    rims = [shapely.LineString(item.points) for item in draft.runs_at(storey)] + [
        part.boundary for part in outlines.polygons(floor)
    ]
    edges, rest = shapely.union_all(rims, grid_size=1e-3), []
    for reach in outlines.polygons(shapely.union_all([a.outline.buffer(_BESIDE, join_style="mitre") for a in areas])):
        own = [area for area in areas if reach.intersects(area.outline)]
        parts = [part for part in shapely.get_parts(edges & reach) if part.length]
        sides = [Line.between(*pair) for part in parts for pair in itertools.pairwise(part.coords)]
        sides = [side for side in sides if side.length > 2 * _BESIDE]
        if (
            not sides
            or all(area.high == area.low for area in own)
            or sum(area.outline.area for area in own) > _LARGEST_STAIR
        ):
            rest += own
            continue
        whole = sum((total(draft, a) + own_weight(draft, a)) * secant(a) * a.outline.area for a in own)
        labels = tuple(area.name for area in own)
        for side in sides:
            add_line(draft, storey, side, np.asarray(whole) / sum(each.length for each in sides), 0.0, labels)
        what = Text("Stairs become even loads on the edges of their wells.")
        draft.notes.add(what, Text("They no longer brace their storey, and their slabs are not designed."), labels)
    return rest


def carries(draft: Draft, beam: Stretch, area: Placed) -> bool:
    """In plan and in height: the beam over a window does not carry the roof."""
    under = beam.line.shape & area.outline.buffer(2 * TOLERANCE)
    if under.length <= min(beam.line.length / 2, 1.0):
        return False
    middle = under.centroid.x, under.centroid.y
    rise = np.interp(beam.line.station(middle), (0.0, beam.line.length), beam.heights)
    return bool(abs(draft.objects.elevations[beam.storey] + rise - height_at(area, middle)) <= _DEEPEST_GAP)


def add_ramp(draft: Draft, area: Placed, loads: np.ndarray, beams: list[Stretch]) -> None:
    whole = (loads + own_weight(draft, area)) * secant(area) * area.outline.area
    per_metre = whole / sum(beam.line.length for beam in beams)
    for beam in beams:
        add_line(draft, beam.storey, beam.line, per_metre, -sum(beam.heights) / 2, (area.name,))
    what = Text("Slabs between levels, such as ramps, landings and mezzanines, become even loads on their beams.")
    effect = Text("They are no diaphragm and are not designed. Give a large one a storey of its own.")
    draft.notes.add(what, effect, [area.name])
