"""Walls as areas: their piers, and in concrete the sills and lintels between those."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.lintels import WallRun
from e030ops.building.layout.members import Wall
from e030ops.building.layout.openings import wall_at
from e030ops.building.layout.plans import Gap
from e030ops.building.profiles import MasonryProfile, WallProfile, panel_weight
from e030ops.etabs.writing.drawing import Drawing, Spot
from e030ops.etabs.writing.frames import Piece
from e030ops.etabs.writing.loads import DEAD, area_load
from e030ops.etabs.writing.properties import wall_section
from e030ops.etabs.writing.sheet import Value, unless_one
from e030ops.etabs.writing.supports import FIXED
from e030ops.text import Text

_BENDING = ("PROPMODF11", "PROPMODF22", "PROPMODM11", "PROPMODM22", "PROPMODM12")


def write_walls(drawing: Drawing, pieces: Sequence[Piece]) -> None:
    layout = drawing.layout
    met = {drawing.hosts.get(j, j) for member in (*layout.columns, *layout.beams) for j in member.joints}
    met |= {joint for wall in layout.walls for end in wall.ends for joint in end} | set(layout.restraints)
    by_level: dict[int | None, list[int]] = defaultdict(list)
    for joint in sorted(met):
        by_level[layout.joints[joint].level].append(joint)
    for wall in layout.walls:
        _pier(drawing, wall, by_level[wall.storey - 1] + by_level[wall.storey])
    for level in layout.levels:
        beams = [piece for piece in pieces if piece.beam.storey == level.number and not piece.beam.is_low]
        for gap in (gap for gap in level.plan.openings if not gap.in_infill):
            run = wall_at(level.plan.whole_walls, gap.line)
            if run and isinstance(run.profile, WallProfile):
                _round_opening(drawing, level.number, run, gap, beams)
            else:
                drawing.sheet.note(Text("The masonry over and under openings is a load, as it is in the analysis."))
    if layout.walls:
        drawing.sheet.note(Text("Walls are shells in ETABS and line elements here, so their stiffness will differ."))


def _pier(drawing: Drawing, wall: Wall, joints: Sequence[int]) -> None:
    """Cut wherever a member or a support meets its axis, so that they share a point."""
    layout, line = drawing.layout, wall.shape.line
    cuts: dict[float, dict[int, Spot]] = {
        station: {spot.level: spot for spot in map(drawing.spot, end)}
        for station, end in zip((0.0, line.length), wall.ends, strict=True)
    }
    for joint in joints:
        point = layout.joints[joint].point
        if abs(line.offset(point)) <= TOLERANCE and line.holds(station := line.station(point)):
            same = next((own for own in cuts if abs(own - station) <= TOLERANCE), station)
            cuts.setdefault(same, {}).setdefault((spot := drawing.spot(joint)).level, spot)
    stations = sorted(cuts)

    def edge(level: int) -> list[Spot]:
        known = [(station, drawing.z(cuts[station][level])) for station in stations if level in cuts[station]]
        heights = np.interp(stations, *zip(*known, strict=True)).tolist()
        return [
            cuts[station].get(level) or drawing.at(next(iter(cuts[station].values()))[:2], level, z)
            for station, z in zip(stations, heights, strict=True)
        ]

    feet, tops = edge(wall.storey - 1), edge(wall.storey)
    panels = [(*tops[k : k + 2], feet[k + 1], feet[k]) for k in range(len(stations) - 1)]
    # ETABS also weighs what lies inside the columns.
    share = wall.shape.web_length * wall.height / sum(_face(drawing, corners) for corners in panels)
    is_fixed = wall.storey == 1 and all(layout.support_of(end[0]) == FIXED for end in wall.ends)
    name, is_new = drawing.sheet.name("pier", wall.label, wall.label)
    if is_new:
        drawing.sheet.add("PIER/SPANDREL NAMES", "PIERNAME", name)
    for corners in panels:
        _panel(drawing, wall.storey, corners, wall.profile, layout.stiffness_of(wall), (share, share), PIER=name)
    for foot in feet if is_fixed else ():
        drawing.assign(foot, RESTRAINT="UX UY UZ RX RY RZ")
    if layout.is_founded(wall) and not is_fixed:
        drawing.sheet.note(Text("A wall on given supports is rigid along its foot here, and a shell is not."))


def _round_opening(drawing: Drawing, storey: int, run: WallRun, gap: Gap, beams: Sequence[Piece]) -> None:
    floor, top = drawing.elevations[storey - 1 : storey + 1]
    factor = run.traits.stiffness or drawing.layout.modelling.stiffness.wall

    def corners(upper: float, lower: float) -> list[Spot]:
        ends = [(gap.line.start, upper), (gap.line.end, upper), (gap.line.end, lower), (gap.line.start, lower)]
        return [drawing.at(point, storey - (z == floor), z) for point, z in ends]

    if gap.sill > TOLERANCE:
        _panel(drawing, storey, sill := corners(floor + gap.sill, floor), run.profile, factor, (1.0, 1.0))
        beside = [wall for wall in drawing.layout.walls if wall.storey == 1 and gap in wall.shape.openings]
        if storey == 1 and all(drawing.layout.support_of(wall.joints[0]) == FIXED for wall in beside):
            for foot in sill[2:]:
                drawing.assign(foot, RESTRAINT="UX UY UZ RX RY RZ")
    if (over := top - floor - gap.head) > TOLERANCE:
        name, is_new = drawing.sheet.label("S", (*gap.line.start, *gap.line.end))
        if is_new:
            drawing.sheet.add("PIER/SPANDREL NAMES", "SPANDRELNAME", name)
        share = 1 - _within_beams(gap.line, run.width, over, beams)
        _panel(drawing, storey, corners(top, top - over), run.profile, factor, (share, 1.0), SPANDREL=name)


def _within_beams(line: Line, thickness: float, depth: float, beams: Sequence[Piece]) -> float:
    """The share of the wall over an opening that a beam drawn there already weighs."""
    areas = (line.shared_length(p.line, thickness / 2) * min(p.beam.profile.spec.depth, depth) for p in beams)
    return min(sum(areas) / (line.length * depth), 1.0)


def _face(drawing: Drawing, corners: Sequence[Spot]) -> float:
    heights = (drawing.z(top) - drawing.z(foot) for top, foot in zip(corners[:2], corners[:1:-1], strict=True))
    return math.dist(corners[0][:2], corners[1][:2]) * sum(heights) / 2


def _panel(
    drawing: Drawing,
    storey: int,
    corners: Sequence[Spot],
    profile: WallProfile | MasonryProfile,
    stiffness: float,
    shares: tuple[float, float],
    **label: Value,
) -> None:
    """`corners` run along its top and back along its foot. `shares` are those that it has of its weight and plaster."""
    # A saved file lists the foot first.
    name = drawing.area("PANEL", [corners[3], corners[2], corners[1], corners[0]], storey)
    keys = dict.fromkeys(_BENDING, unless_one(stiffness)) | dict.fromkeys(
        ("PROPMODM", "PROPMODW"), unless_one(round(shares[0], 7))
    )
    mesh = {"OBJMESHTYPE": "AUTOMESH", "ADDRESTRAINT": "Yes", "CARDINALPOINT": "MIDDLE"}
    section = wall_section(drawing, profile)
    drawing.sheet.add(
        "AREA ASSIGNS", "AREAASSIGN", *name, SECTION=section, **keys, **label, **mesh, TRANSFORMSTIFFNESSFOROFFSETS="No"
    )
    plaster = panel_weight(profile) - profile.spec.thickness * profile.material.unit_weight
    area_load(drawing, name, DEAD, shares[1] * plaster)
    if stiffness != 1:
        drawing.sheet.note(Text("A wall's factor on I also softens it axially in ETABS."))
