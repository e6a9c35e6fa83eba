"""The building as solids of its real size."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.layout.openings import wall_at
from e030ops.building.layout.plans import Plan
from e030ops.building.profiles import WallProfile
from e030ops.report.view import panels, restraints
from e030ops.report.view.lofts import Loft, strip
from e030ops.report.view.parts import Solid
from e030ops.report.view.roofs import Top
from e030ops.studies.view import Floor, View


def solids(view: View) -> list[Solid]:
    """Slabs come last, since they are seen through."""
    tops = [Top(Plan(), 0.0), *(Top(floor.plan, floor.elevation) for floor in view.floors)]
    found, beams = list[Solid](), defaultdict(list)
    for member in view.members:
        below, top = tops[member.storey - 1 : member.storey + 1]
        if isinstance(member, Column):
            found.append(_column(view, member))
        elif isinstance(member, Beam):
            found += [*_beam(view, member), *restraints.releases(view, member)]
            beams[member.storey].append(member)
        elif isinstance(member, Wall):
            found += panels.wall_solids(view, member, below, top)
        else:
            found += panels.infill_solids(view, member, below.elevation)
    for n in range(1, len(tops)):
        found += panels.spandrels(view, n, tops[n - 1].elevation, tops[n], (beams[n - 1], beams[n]))
    slabs = [slab for floor in view.floors for slab in _slabs(view, floor, tops[floor.storey])]
    return [*found, *_fixtures(view), *restraints.seats(view), *slabs]


def _column(view: View, column: Column) -> Solid:
    """With a layer at each joint."""
    outline = column.post.footprint
    loft = Loft.upright(outline, [view.joints[joint].z for joint in column.joints])
    if column.post.foot:
        loft.layers[0, :, :2] += column.post.foot
    return Solid(column, "column", column.storey, outline, loft, view.problems_of(column))


def _beam(view: View, beam: Beam) -> Iterator[Solid]:
    """With corners at each joint. Of a lintel, this is the part under the level: `spandrels` has its sill."""
    if panels.hanging_depth(beam) < TOLERANCE:
        return
    floor, start = view.floors[beam.storey - 1], beam.supports[0].face
    outline = strip(beam.line, [start, *beam.stations[1:-1], start + beam.clear_length], beam.profile.spec.width)
    heights = [view.joints[joint].z for joint in beam.joints]

    def top(points: np.ndarray) -> np.ndarray:
        return np.interp((points - beam.line.start) @ beam.line.direction, beam.stations, heights)

    def soffit(points: np.ndarray) -> np.ndarray:
        depths = [beam.depth_at(beam.line.station(point)) for point in points.tolist()]
        return top(points) - (np.array(depths) - (beam.traits.sill or 0.0)) * beam.secant

    wall = wall_at(floor.plan.whole_walls, beam.line) if beam.is_lintel else None
    kind = "lintel" if wall and isinstance(wall.profile, WallProfile) else "beam"
    rises = [f"{height - floor.elevation:+z.2f}".replace("-", "−") for height in (heights[0], heights[-1])]
    remarks = ["→".join(dict.fromkeys(rises))] if is_off_level(view, beam) else []
    if beam.tip_side is not None:
        remarks.append(f"h→{beam.traits.tip:.2f}")
    loft = Loft.upright(outline, (soffit, top))
    yield Solid(beam, kind, beam.storey, outline, loft, view.problems_of(beam), ", ".join(remarks))


def is_off_level(view: View, beam: Beam) -> bool:
    level = view.floors[beam.storey - 1].elevation
    return any(abs(view.joints[joint].z - level) > TOLERANCE for joint in (beam.joints[0], beam.joints[-1]))


def _slabs(view: View, floor: Floor, top: Top) -> Iterator[Solid]:
    for slab in floor.slabs:
        for outline, (along_x, along_y, height) in top.facets(slab.shape):
            slope = math.hypot(along_x, along_y)
            loft = Loft.upright(outline, (height - slab.profile.spec.thickness * math.hypot(1, slope), height))
            loft.layers[..., 2] += loft.layers[..., :2] @ (along_x, along_y)
            remark = f"{100 * slope:.0f} %" if slope >= 0.005 else ""
            yield Solid(slab, "slab", floor.storey, outline, loft, view.problems_of(slab), remark)


def _fixtures(view: View) -> Iterator[Solid]:
    for stair in view.fixtures.stairs:
        for storey, floor in zip(stair.storeys, stair.floors, strict=True):
            for piece in stair.pieces:
                yield Solid(stair, "stair", storey, piece.outline, Loft.swept(piece.solid(floor, stair.waist)))
    for tank in view.fixtures.tanks:
        yield Solid(tank, "tank", tank.storey, tank.outline, Loft.swept(tank.solid))
