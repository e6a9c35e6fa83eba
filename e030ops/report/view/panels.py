"""Walls and infill as solids, with their gables, doors and windows."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import shapely

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.members import Beam, Infill, Wall
from e030ops.building.layout.openings import wall_at
from e030ops.building.layout.plans import Gap, Plan, Run
from e030ops.building.outlines import polygons
from e030ops.building.profiles import MasonryProfile
from e030ops.report.view.lofts import Loft, strip
from e030ops.report.view.parts import Solid, Spandrel
from e030ops.report.view.roofs import Top
from e030ops.studies.view import View


def openings(plan: Plan) -> list[tuple[Gap, Run[Any]]]:
    """Each door and window, with the wall or infill that it is in."""
    infills: list[Run[Any]] = plan.infills
    found = [(gap, wall_at(infills if gap.in_infill else plan.whole_walls, gap.line)) for gap in plan.openings]
    return [(gap, run) for gap, run in found if run]


def wall_solids(view: View, wall: Wall, below: Top, top: Top) -> Iterator[Solid]:
    shape = wall.shape
    for web in shape.webs or [(0.0, shape.line.length)]:
        outline = strip(shape.line, web, shape.thickness)
        if below.is_flat and top.is_flat:
            loft = Loft.upright(outline, (below.elevation, top.elevation))
        else:
            face = shapely.Polygon([*below.along(shape.line, *web), *top.along(shape.line, *web)[::-1]])
            loft = Loft.panel(shape.line, shape.thickness, face.simplify(1e-4))
        yield Solid(wall, _kind(wall.profile), wall.storey, outline, loft, view.problems_of(wall))


def infill_solids(view: View, panel: Infill, floor: float) -> Iterator[Solid]:
    line, thickness = panel.line, panel.profile.spec.thickness
    outline = strip(line, [0.0, panel.length], thickness)
    if panel.openings:
        holes = [shapely.box(a, floor + g.sill, b, floor + g.head) for g in panel.openings for a, b in [_on(line, g)]]
        face = shapely.box(0, floor, panel.length, floor + panel.height).difference(
            shapely.union_all(holes), grid_size=1e-6
        )
        lofts = [Loft.panel(line, thickness, piece) for piece in polygons(face)]
    else:
        lofts = [Loft.upright(outline, (floor, floor + panel.height))]
    if panel.hanging_area > TOLERANCE:
        gaps = view.floors[panel.storey - 1].plan.openings
        head = floor + next(g.head for g in gaps if g.in_infill and _covers(g.line, line, thickness))
        lofts.append(Loft.upright(outline, (head, head + panel.hanging_area / panel.length)))
    return (Solid(panel, "infill", panel.storey, outline, loft, view.problems_of(panel)) for loft in lofts)


def spandrels(view: View, storey: int, floor: float, top: Top, beams: Sequence[Sequence[Beam]]) -> Iterator[Solid]:
    """The wall under each window, and between each opening and its lintel. `beams` are those below and above."""
    for gap, wall in openings(view.floors[storey - 1].plan):
        if gap.in_infill:
            continue
        line, part, kind = gap.line, Spandrel(gap, wall), _kind(wall.profile)
        outline = strip(line, [0.0, line.length], wall.width)
        under, over = ([b for b in own if not b.is_low and _covers(b.line, line, wall.width)] for own in beams)
        if gap.sill > TOLERANCE:
            loft = Loft.upright(outline, (floor, floor + gap.sill))
            if lintel := next((beam for beam in under if beam.traits.sill), None):
                yield Solid(lintel, "lintel", storey, outline, loft, view.problems_of(lintel))
            else:
                yield Solid(part, kind, storey, outline, loft)
        depth, head = max(map(hanging_depth, over), default=0.0), floor + gap.head
        soffit = [(station, max(height - depth, head)) for station, height in top.along(line, 0.0, line.length)]
        face = shapely.Polygon([(0.0, head), (line.length, head), *soffit[::-1]])
        if face.area > TOLERANCE * line.length:
            yield Solid(part, kind, storey, outline, Loft.panel(line, wall.width, face))


def hanging_depth(beam: Beam) -> float:
    """What lies under its level."""
    return beam.profile.spec.depth - (beam.traits.sill or 0.0)


def _covers(line: Line, other: Line, width: float) -> bool:
    """Whether a line passes over the middle of another, along it."""
    return line.overlaps(other, width / 2 + TOLERANCE) and line.holds(line.station(other.point(other.length / 2)))


def _on(line: Line, gap: Gap) -> list[float]:
    return sorted(map(line.station, (gap.line.start, gap.line.end)))


def _kind(profile: object) -> str:
    return "masonry" if isinstance(profile, MasonryProfile) else "wall"
