"""Floor areas, joined where their section and loads are alike."""

from __future__ import annotations

import json
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from e030ops.building import outlines
from e030ops.building.layout.graphs import connected
from e030ops.building.layout.lines import TOLERANCE
from e030ops.etabs.importing.beams import ON_THE_LEVEL, Stretch
from e030ops.etabs.importing.items import Draft, Item
from e030ops.etabs.importing.loads import total, weights, written
from e030ops.etabs.importing.misfits import closed, closed_gaps
from e030ops.etabs.importing.objects import Placed
from e030ops.etabs.importing.ramps import add_ramp, carries, without_stairs
from e030ops.etabs.importing.slab_sections import is_one_way
from e030ops.etabs.importing.surfaces import cut_outlines, floors_of, own_weight, secant, storey_of
from e030ops.standards.e030.weight import live_fraction
from e030ops.text import Text

_SLIVER = 0.02


@dataclass
class _Piece:
    shape: shapely.Geometry
    area: Placed
    loads: np.ndarray


def add_floors(draft: Draft, lines: dict[Placed, Stretch]) -> None:
    storeys: dict[int, list[_Piece]] = defaultdict(list)
    loose: dict[int, list[Placed]] = defaultdict(list)
    moved, cut = [own for line, own in lines.items() if any(own.heights) and line.section], cut_outlines(draft)
    areas = sorted((a for a in floors_of(draft) if a.section or total(draft, a).any()), key=lambda a: a.section is None)
    under = {area: _beams_under(draft, area, moved) for area in areas}
    roofs = _roofs(draft, under)
    for area in areas:
        storey, loads = storey_of(draft, area), total(draft, area)
        if low := [own for own in under[area] if own.is_low]:
            add_ramp(draft, area, loads, low)
        elif area in roofs or _off_level(draft, area) <= ON_THE_LEVEL:
            # The layout itself takes a slab's dead load along the slope of its beams.
            storeys[storey].append(_Piece(cut[area], area, loads * (1, secant(area))))
            what = Text("Sloping slabs are a load and no diaphragm.")
            effect = Text("Their frames sway apart, so drifts err high.")
            draft.notes.add(what, effect, [area.name] if area.high - area.low > ON_THE_LEVEL else [])
        else:
            loose[storey].append(area)
    for storey, adrift in loose.items():
        floor = shapely.union_all([piece.shape for piece in storeys[storey]])
        for area in without_stairs(draft, storey, adrift, floor):
            loads, weight = total(draft, area), own_weight(draft, area)
            storeys[storey].append(_Piece(cut[area], area, (loads + weight) * secant(area) - weight))
            what = Text("Slabs off their level with no beam under them are laid flat on it.")
            effect = Text("They keep their weight, but count as part of the diaphragm, so periods may err low.")
            draft.notes.add(what, effect, [area.name])
    for storey, pieces in storeys.items():
        alike: dict[str, list[_Piece]] = defaultdict(list)
        laid = _laid_over(draft, pieces)
        for piece, shape in zip(laid, closed_gaps(draft, storey, [piece.shape for piece in laid]), strict=True):
            what = Text("Slivers between slabs, and the beams and walls that part them, are filled with slab.")
            draft.notes.add(
                what, Text("Gravity forces are slightly off."), [] if shape is piece.shape else [piece.area.name]
            )
            piece.shape = shape
            alike[json.dumps(_keys(draft, piece))].append(piece)
        whole = shapely.union_all([piece.shape for own in alike.values() for piece in own])
        for keys, own in alike.items():
            _add_slab(draft, storey, json.loads(keys), own, whole)


def _off_level(draft: Draft, area: Placed) -> float:
    return max(abs(z - draft.objects.elevations[storey_of(draft, area)]) for z in (area.low, area.high))


def _beams_under(draft: Draft, area: Placed, moved: list[Stretch]) -> list[Stretch]:
    if _off_level(draft, area) <= TOLERANCE:
        return []
    return [own for own in moved if own.storey == storey_of(draft, area) and carries(draft, own, area)]


def _roofs(draft: Draft, under: dict[Placed, list[Stretch]]) -> set[Placed]:
    """Areas on beams that move their level. A roof that is cut into many has some that touch no rafter."""
    off = [
        area
        for area, beams in under.items()
        if _off_level(draft, area) > TOLERANCE and not any(b.is_low for b in beams)
    ]
    roots = connected([area, *(c for c in area.corners if draft.objects.level_at(c[2]) is None)] for area in off)
    held = {roots[area] for area in off if any(area.high == area.low or len(set(b.heights)) > 1 for b in under[area])}
    return {area for area in off if roots[area] in held}


def _laid_over(draft: Draft, pieces: list[_Piece]) -> list[_Piece]:
    """Where areas overlap, the first is the slab, and takes the weight and loads of the others."""
    pairs = shapely.STRtree([p.shape for p in pieces]).query([p.shape.buffer(-TOLERANCE) for p in pieces], "intersects")
    crossed = {int(k) for first, second in pairs.T if first != second for k in (first, second)}
    laid: list[_Piece] = []
    for piece in (pieces[k] for k in sorted(crossed)):
        rest = piece.shape
        for other in [other for other in laid if other.shape.intersects(rest)]:
            common = outlines.areal(other.shape & rest)
            other.shape, rest = outlines.areal(other.shape - common), outlines.areal(rest - common)
            laid.append(_Piece(common, other.area, other.loads + piece.loads + own_weight(draft, piece.area)))
        laid.append(_Piece(rest, piece.area, piece.loads))
    return [
        piece for piece in (*laid, *(p for k, p in enumerate(pieces) if k not in crossed)) if piece.shape.area > 1e-4
    ]


def _keys(draft: Draft, piece: _Piece) -> dict[str, Any]:
    area, section = piece.area, piece.area.section
    name, dead = draft.library.slab(section, piece.loads[0])
    keys: dict[str, Any] = {"section": name}
    if section and is_one_way(section):
        across = section.choice("SLABTYPE") == "RIBBED" and section.choice("SLABRIBPARALLELTOAXIS").endswith("2")
        angle = (area.assigned.number("ANG", default=0.0) + 90 * across) % 180
        keys["span"] = "y" if 45 < angle < 135 else "x"
        if min(angle % 90, -angle % 90) > 2:
            what = Text("One-way slabs that span askew do so along the nearer axis.")
            draft.notes.add(what, Text("Their beams share the load a little differently."), [area.name])
    live = {own.pattern.mass for own in weights(draft.objects.properties, area)[0] if own.pattern.counts_as == "live"}
    is_stored = live == {live_fraction("C", storage=True)}
    return (
        keys
        | written(draft, np.array([dead, piece.loads[1]]), "pressure", (area.name,))
        | ({"storage": True} if is_stored else {})
    )


def _add_slab(draft: Draft, storey: int, keys: dict[str, Any], pieces: list[_Piece], whole: shapely.Geometry) -> None:
    """A hole is cut only where no other slab fills it."""
    joined = shapely.union_all([piece.shape for piece in pieces], grid_size=1e-3)
    for part in outlines.polygons(closed(joined, 0.002)):
        labels = tuple(piece.area.name for piece in pieces if piece.shape.intersects(part.buffer(-0.003)))
        rings = [(part.exterior, keys)]
        rings += [
            (ring, {"section": "none"}) for ring in part.interiors if (shapely.Polygon(ring) - whole).area > _SLIVER
        ]
        for ring, own in rings:
            outline = shapely.set_precision(shapely.Polygon(ring).simplify(0.0015), 1e-3)
            for each in (each.normalize() for each in outlines.polygons(outline) if each.area > _SLIVER):
                corners = tuple(
                    (round(x, 3) + 0.0, round(y, 3) + 0.0) for x, y in each.simplify(1e-6).exterior.coords[:-1]
                )
                draft.items.append(Item("slabs", storey, corners, own, labels))
