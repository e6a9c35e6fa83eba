"""Floor areas, joined where their section and loads are alike. A ramp becomes a load on its beams."""

from __future__ import annotations

import itertools
import json
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from e030ops.building import outlines
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.etabs.importing import shapes
from e030ops.etabs.importing.beams import ON_THE_LEVEL, Stretch
from e030ops.etabs.importing.items import Draft, Item
from e030ops.etabs.importing.loads import add_line, total, weights, written
from e030ops.etabs.importing.objects import Placed
from e030ops.etabs.importing.slab_sections import THINNEST, is_one_way, is_shell
from e030ops.standards.e030.weight import live_fraction
from e030ops.text import Text

_SLIVER = 0.02
_BESIDE, _LARGEST_STAIR = 0.2, 40.0
_BENDING_SHARE = 0.5
"""Of the floor area that must bend for the slabs to be shells."""


@dataclass
class _Piece:
    shape: shapely.Geometry
    area: Placed
    loads: np.ndarray


def floors_of(draft: Draft) -> list[Placed]:
    return [area for area in draft.areas if not area.is_upright and area.assigned.choice("OPENING") != "YES"]


def cut_outlines(draft: Draft) -> dict[Placed, shapely.Geometry]:
    """Of each floor, less the openings in its own plane: a stair passes through its well."""
    holes = defaultdict(list)
    for area in draft.areas:
        if not area.is_upright and area.assigned.choice("OPENING") == "YES":
            holes[storey_of(draft, area)].append(area)
    found = {}
    for area in floors_of(draft):
        own = [hole.outline for hole in holes[storey_of(draft, area)] if _lies_in(hole, area)]
        found[area] = outlines.areal(area.outline - shapely.union_all(own)) if own else area.outline
    return found


def _lies_in(hole: Placed, area: Placed) -> bool:
    if area.high == area.low:
        return max(hole.high - area.low, area.low - hole.low) <= ON_THE_LEVEL
    normal = _normal(area)
    return bool(np.abs((np.array(hole.corners) - area.corners[0]) @ normal).max() <= ON_THE_LEVEL * abs(normal[2]))


def _normal(area: Placed) -> np.ndarray:
    corners = np.array(area.corners)
    return np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0)


def storey_of(draft: Draft, area: Placed) -> int:
    return max(draft.objects.storey_at((area.low + area.high) / 2), draft.base + 1)


def secant(area: Placed) -> float:
    """Its true area over that in plan."""
    if area.high == area.low:
        return 1.0
    normal = _normal(area)
    return float(np.linalg.norm(normal) / max(abs(normal[2]), 1e-9))


def add_floors(draft: Draft, lines: dict[Placed, Stretch]) -> None:
    storeys: dict[int, list[_Piece]] = defaultdict(list)
    loose: dict[int, list[Placed]] = defaultdict(list)
    moved, cut = [own for line, own in lines.items() if any(own.heights) and line.section], cut_outlines(draft)
    for area in sorted(floors_of(draft), key=lambda area: area.section is None):
        storey, loads = storey_of(draft, area), total(draft, area)
        if not (area.section or loads.any()):
            continue
        off = max(abs(z - draft.objects.elevations[storey]) for z in (area.low, area.high))
        under = [own for own in moved if off > TOLERANCE and own.storey == storey and _carries(own, area)]
        if low := [own for own in under if own.is_low]:
            _add_ramp(draft, area, loads, low)
        elif off <= ON_THE_LEVEL or any(area.high == area.low or len(set(own.heights)) > 1 for own in under):
            # The layout itself takes a slab's dead load along the slope of its beams.
            storeys[storey].append(_Piece(cut[area], area, loads * (1, secant(area))))
            what = Text("Sloping slabs are a load and no diaphragm.")
            effect = Text("Their frames sway apart, so drifts err high.")
            draft.notes.add(what, effect, [area.name] if area.high - area.low > ON_THE_LEVEL else [])
        else:
            loose[storey].append(area)
    for storey, areas in loose.items():
        floor = shapely.union_all([piece.shape for piece in storeys[storey]])
        for area in _without_stairs(draft, storey, areas, floor):
            weight = _own_weight(draft, area)
            storeys[storey].append(_Piece(cut[area], area, (loads + weight) * secant(area) - weight))
            what = Text("Slabs off their level with no beam under them are laid flat on it.")
            effect = Text("They keep their weight, but count as part of the diaphragm, so periods may err low.")
            draft.notes.add(what, effect, [area.name])
    for storey, pieces in storeys.items():
        alike: dict[str, list[_Piece]] = defaultdict(list)
        for piece in _laid_over(draft, pieces):
            alike[json.dumps(_keys(draft, piece))].append(piece)
        whole = shapely.union_all([piece.shape for own in alike.values() for piece in own])
        for keys, own in alike.items():
            _add_slab(draft, storey, json.loads(keys), own, whole)


def _without_stairs(draft: Draft, storey: int, areas: list[Placed], floor: shapely.Geometry) -> list[Placed]:
    """Those that touch are one stair, which loads the edges of its well evenly. Returns the others."""
    runs = [item for kind in ("beams", "walls") for item in draft.of(kind, storey) if "drop" not in item.keys]
    rims = [shapely.LineString(item.points) for item in runs] + [part.boundary for part in outlines.polygons(floor)]
    edges, rest = shapely.union_all(rims, grid_size=1e-3), []
    for reach in outlines.polygons(shapely.union_all([a.outline.buffer(_BESIDE, join_style="mitre") for a in areas])):
        own = [area for area in areas if reach.intersects(area.outline)]
        parts = [part for part in shapely.get_parts(edges & reach) if part.length]
        sides = [Line.between(*pair) for part in parts for pair in itertools.pairwise(part.coords)]
        sides = [side for side in sides if side.length > 2 * _BESIDE]
        if not sides or sum(area.outline.area for area in own) > _LARGEST_STAIR:
            rest += own
            continue
        whole = sum((total(draft, a) + _own_weight(draft, a)) * secant(a) * a.outline.area for a in own)
        labels = tuple(area.name for area in own)
        for side in sides:
            add_line(draft, storey, side, np.asarray(whole) / sum(each.length for each in sides), 0.0, labels)
        what = Text("Stairs become even loads on the edges of their wells.")
        draft.notes.add(what, Text("They no longer brace their storey, and their slabs are not designed."), labels)
    return rest


def _carries(beam: Stretch, area: Placed) -> bool:
    return bool((beam.line.shape & area.outline.buffer(2 * TOLERANCE)).length > min(beam.line.length / 2, 1.0))


def _own_weight(draft: Draft, area: Placed) -> np.ndarray:
    return np.array([shapes.slab_shape(draft.objects.properties, area.section)[2] if area.section else 0.0, 0.0])


def _add_ramp(draft: Draft, area: Placed, loads: np.ndarray, beams: list[Stretch]) -> None:
    whole = (loads + _own_weight(draft, area)) * secant(area) * area.outline.area
    per_metre = whole / sum(beam.line.length for beam in beams)
    for beam in beams:
        add_line(draft, beam.storey, beam.line, per_metre, -sum(beam.heights) / 2, (area.name,))
    what = Text("Ramps and landings between levels become even loads on their beams.")
    draft.notes.add(what, Text("They no longer brace their storey, and their slabs are not designed."), [area.name])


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
            laid.append(_Piece(common, other.area, other.loads + piece.loads + _own_weight(draft, piece.area)))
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
    for part in outlines.polygons(joined.buffer(0.002, join_style="mitre").buffer(-0.002, join_style="mitre")):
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


def slab_modelling(draft: Draft) -> dict[str, Any]:
    floors, properties = [area for area in floors_of(draft) if area.section], draft.objects.properties

    def bends(area: Placed) -> bool:
        assert area.section
        is_thick = shapes.slab_shape(properties, area.section)[0] >= THINNEST
        return is_shell(area.section) and is_thick and area.modifier("M11MOD", "PROPMODM11") > 0.02

    placed = {label for slab in draft.of("slabs") for label in slab.labels}
    floors = [area for area in floors if area.name in placed]
    shells = [area for area in floors if bends(area)]
    tied = {
        own.storey
        for own in (*draft.objects.points, *floors)
        if own.assigned.choice("DIAPH") not in ("", "DISCONNECTED", "NONE")
    }
    bare = tied - {area.storey for area in floors} - set(draft.objects.names[: draft.base + 1])
    draft.notes.add(
        Text("Levels that have a diaphragm and no slab get no diaphragm."),
        Text("Their frames sway apart, so drifts err high."),
        sorted(bare),
    )
    if sum(area.outline.area for area in shells) > _BENDING_SHARE * sum(area.outline.area for area in floors):
        odd = [area for area in floors if not bends(area) or area.modifier("M11MOD", "PROPMODM11") != 1]
        what = Text(
            "Most slabs are shells, so all of them bend, with the beams' factor on I and no modifier of their own."
        )
        draft.notes.add(what, Text("Periods may move by a few per cent."), (area.name for area in odd))
        return {"slabs": "shell"}
    what = Text("Most slabs are membranes, so the shells among them only weigh too.")
    draft.notes.add(what, Text("They are less stiff, so periods and drifts err high."), (area.name for area in shells))
    rigid = {own.word(0) for own in properties.records.of("DIAPHRAGM") if own.text("TYPE").upper() == "RIGID"}
    held = {own.storey for own in (*draft.objects.points, *floors) if own.assigned.text("DIAPH") in rigid}
    what = Text("Floors with a semirigid diaphragm, or with none, are rigid in their plane.")
    effect = Text("It matters only in a long or perforated plan; then give modelling.slabs: shell.")
    draft.notes.add(what, effect, (area.storey for area in floors if area.storey not in held and area.high == area.low))
    return {}
