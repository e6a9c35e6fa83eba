"""Slips of drawing: slivers between slabs are closed, and ends that just miss are noted."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from e030ops.building import outlines
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.etabs.importing.columns import Footprints
from e030ops.etabs.importing.items import Draft, Item
from e030ops.text import Text

_NEAR = 0.15
_SLIVER = 0.025
"""Narrower than any seismic joint."""
_STEPS = 0.0125, 0.05, 0.125, 0.2
"""How far a slab grows into a gap, in turns with its neighbours. The last is half of the widest gap."""


def _strip(draft: Draft, item: Item) -> shapely.Geometry:
    section = draft.library.sections[item.keys["section"]]
    return Line(*item.points).strip(section.get("b") or section.get("thickness") or 0.1)


def closed(shape: shapely.Geometry, reach: float) -> shapely.Geometry:
    return shape.buffer(reach, join_style="mitre").buffer(-reach, join_style="mitre")


def closed_gaps(draft: Draft, storey: int, shapes: Sequence[shapely.Geometry]) -> list[shapely.Geometry]:
    """Slabs that meet over the slivers, beams and walls between them. Those that need no change are the same."""
    whole = shapely.union_all(shapes, grid_size=1e-3)
    gaps = [part for part in outlines.polygons(closed(whole, _STEPS[-1]) - whole) if part.area > 1e-3]
    if not gaps:
        return list(shapes)
    solid = shapely.union_all([_strip(draft, item) for item in draft.runs_at(storey)]).buffer(0.002)
    # A joint between two blocks leaves a bare strip between their beams.
    left = shapely.union_all([gap for gap in gaps if (gap - solid).buffer(-_SLIVER / 2).area < 1e-3 * gap.area])
    found = list(shapes)
    for step in _STEPS:
        for k in np.flatnonzero(shapely.dwithin(found, left, TOLERANCE)).tolist():
            if (gained := outlines.areal(left & shapes[k].buffer(step, join_style="mitre"))).area > 1e-6:
                found[k], left = outlines.areal(found[k] | gained), left - gained
    return found


def note_misses(draft: Draft, footprints: Footprints) -> None:
    for storey in sorted({item.storey for item in draft.items}):
        columns = [shape for shape, _ in footprints.get(storey, ())]
        for kind, others in (("walls", ()), ("beams", ("walls",))):
            own = draft.of(kind, storey)
            shapes = [_strip(draft, item) for item in (*own, *(i for k in others for i in draft.of(k, storey)))]
            tree, missing = shapely.STRtree([*shapes, *columns]), list[str]()
            for index, item in enumerate(own):
                for end in shapely.points(item.points):
                    near = [k for k in tree.query(end, "dwithin", _NEAR) if k != index]
                    missing += (
                        item.labels
                        if near and not shapes[index].dwithin(tree.geometries[near], 1.01 * TOLERANCE).any()
                        else ()
                    )
            what = Text("Beams and walls that end a few centimetres short of another member are not joined to it.")
            draft.notes.add(what, Text("If they are cast together, move their ends: it changes much."), missing)


def note_blocks(draft: Draft) -> None:
    slabs = [item for item in draft.of("slabs") if item.keys["section"] != "none"]
    apart = [
        draft.objects.names[storey]
        for storey in sorted({item.storey for item in slabs})
        if shapely.union_all(
            [shapely.Polygon(item.points).buffer(TOLERANCE) for item in slabs if item.storey == storey]
        ).geom_type
        == "MultiPolygon"
    ]
    what = Text("Slabs of a level that do not touch are separate diaphragms, even if ETABS has one.")
    draft.notes.add(what, Text("If a seismic joint parts two buildings, analyse each in a file of its own."), apart)
