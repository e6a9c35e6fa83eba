"""What a building has, in the words by which the ledger decides which clauses apply to it."""

from __future__ import annotations

from typing import TYPE_CHECKING

import shapely

from e030ops.analysis.e030 import alignment
from e030ops.analysis.e030.irregularities import main_levels
from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.members import Wall
from e030ops.building.layout.structure import Level
from e030ops.building.outlines import polygons
from e030ops.building.profiles import MasonryProfile, WallProfile
from e030ops.standards.e030.edition import LONG_SPAN
from e030ops.standards.e030.foundations import tie_rule

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

_RECORDED_AREA, _RECORDED_STOREYS = 10_000.0, 20
"""From which a building has accelerometers, in m². E.030-2018 Art. 50; E.030-2026 Art. 70."""
_CONTROL_JOINTS = {"clay": 25.0, "concrete": 8.0}
"""The longest wall that needs none, in m. E.070 Art. 17."""
_LEAST_OVERHANG = 0.30
"""Past the outermost columns and walls, in m."""


def features(check: Check) -> set[str]:
    return {name for name, has in (_of_structure(check.model) | _of_analysis(check)).items() if has}


def _of_analysis(check: Check) -> dict[str, bool]:
    layout, category, systems = check.model.layout, check.site.category, {check.x.system, check.y.system}
    foundation, ties = check.building.file.foundation, tie_rule(check.edition.year)
    sites = [each.site for each in (check, check.derived) if each]
    return {
        "existing": check.building.file.seismic.existing,
        "category_a": category.startswith("A"),
        "category_a1": category == "A1",
        "oblique_earthquake": check.edition.designs_for_worst_direction(check.regular, check.is_non_parallel),
        "frame_system": "frame" in systems,
        "dual_system": "dual" in systems,
        "thin_wall_system": "limited_ductility_walls" in systems,
        "needs_footing_ties": any(
            ties.applies(site, foundation.allowable_pressure if foundation else None) for site in sites
        ),
        "unknown_bearing": foundation is None and ties.pressure > 0,
        "needs_accelerometers": category == "A1"
        or sum(level.deck.area for level in layout.levels) >= _RECORDED_AREA
        or len(main_levels(check.model)) > _RECORDED_STOREYS,
    }


@remembered
def _of_structure(model: LinearModel) -> dict[str, bool]:
    layout = model.layout
    decks = [level for level in layout.levels if not level.deck.is_empty]
    slabs, tops = [slab for level in decks for slab in level.slabs], {c.joints[-1]: c for c in layout.columns}
    return {
        "beams": bool(layout.beams),
        "columns": bool(layout.columns),
        "walls": any(isinstance(wall.profile, WallProfile) for wall in layout.walls),
        "masonry": any(isinstance(wall.profile, MasonryProfile) for wall in layout.walls),
        "infill": any(panel.diagonals for panel in layout.infills),
        "panels": bool(layout.infills),
        "slabs": bool(decks),
        "floors": len(layout.levels) > 1 and bool(decks),
        "solid_slabs": any(slab.profile.spec.type == "solid_slab" for slab in slabs),
        "ribbed_slabs": any(slab.profile.spec.type == "ribbed_slab" for slab in slabs),
        "two_way_slabs": any(slab.placement.span == "both" for slab in slabs),
        "openings": any(part.interiors for level in decks for part in polygons(level.deck)),
        "long_masonry": any(
            wall.shape.length > _CONTROL_JOINTS.get(wall.profile.material.unit, _CONTROL_JOINTS["clay"])
            for wall in layout.walls
            if isinstance(wall.profile, MasonryProfile)
        ),
        "column_changes": any(
            not column.post.footprint.equals(under.post.footprint)
            for column in layout.columns
            if (under := tops.get(column.joints[0]))
        ),
        "planted_walls": any(isinstance(member, Wall) for member in alignment.transferred(model)),
        "bare_levels": len(decks) < len(layout.levels),
        "basements": layout.ground > 0,
        "over_70_m": layout.height > 70,
        "long_spans": any(beam.clear_length >= LONG_SPAN for beam in layout.beams),
        "overhangs": any(_overhangs(model, level) for level in layout.levels),
    }


def _overhangs(model: LinearModel, level: Level) -> bool:
    """A slab or beam reaches past what stands under the level, or a beam has an end that meets nothing."""
    layout, storey = model.layout, level.number
    beams = [beam for beam in layout.beams if beam.storey == storey]
    feet = [column.post.footprint for column in layout.columns if column.storey == storey]
    feet += [wall.shape.footprint for wall in layout.walls if wall.storey == storey]
    held = shapely.GeometryCollection(feet).convex_hull.buffer(_LEAST_OVERHANG, join_style="mitre")
    spans = [level.deck, *(shapely.LineString([beam.line.start, beam.line.end]) for beam in beams)]
    met = [joint for beam in beams for joint in beam.joints]
    return any(not each.is_empty and not held.covers(each) for each in spans) or any(
        support.kind == "none" and met.count(joint) == 1
        for beam in beams
        for support, joint in zip(beam.supports, (beam.joints[0], beam.joints[-1]), strict=True)
    )
