"""Walls as areas: their piers, and in concrete the sills and lintels between those."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.lintels import WallRun
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.layout.openings import wall_at
from e030ops.building.layout.structure import Level
from e030ops.building.profiles import MasonryProfile, WallProfile, panel_weight
from e030ops.etabs.writing.drawing import FIXED, Drawing, Spot
from e030ops.etabs.writing.frames import Piece, is_panel, write_gable_beams
from e030ops.etabs.writing.loads import DEAD, area_load, is_of_panels, uncovered
from e030ops.etabs.writing.properties import wall_section
from e030ops.etabs.writing.sheet import Value, unless_one
from e030ops.etabs.writing.supports import fix_feet
from e030ops.text import Text

_BENDING = ("PROPMODF11", "PROPMODF22", "PROPMODM11", "PROPMODM22", "PROPMODM12")
_THINNEST = 0.05


def write_walls(drawing: Drawing, pieces: Sequence[Piece]) -> None:
    layout = drawing.layout
    frames: list[Column | Beam] = [*layout.columns, *layout.beams]
    met = {drawing.hosts.get(joint, joint) for member in frames for joint in member.joints}
    met |= {joint for wall in layout.walls for end in wall.ends for joint in end} | set(layout.restraints)
    by_level: dict[int, list[Spot]] = defaultdict(list)
    for spot in (
        *(drawing.spot(k) for k in sorted(met) if layout.joints[k].level is not None),
        *write_gable_beams(drawing),
    ):
        by_level[spot.level].append(spot)
    given = {wall.label.casefold() for wall in layout.walls}
    free = (name for n in itertools.count(1) if (name := f"P{n}").casefold() not in given)
    numbered = dict(zip(dict.fromkeys(wall.label for wall in layout.walls if not wall.traits.name), free, strict=False))
    for wall in layout.walls:
        _pier(drawing, wall, numbered.get(wall.label, wall.label), by_level[wall.storey - 1] + by_level[wall.storey])
    _round_openings(drawing, pieces)
    _mark_tall_openings(drawing)
    if layout.walls:
        drawing.sheet.note(Text("Walls are shells in ETABS and line elements here, so their stiffness will differ."))


def _pier(drawing: Drawing, wall: Wall, label: str, met: Sequence[Spot]) -> None:
    """Cut wherever a member or a support meets its axis, so that they share a point."""
    layout, line = drawing.layout, wall.shape.line
    cuts: dict[float, dict[int, Spot]] = {
        station: {spot.level: spot for spot in map(drawing.spot, end)}
        for station, end in zip((0.0, line.length), wall.ends, strict=True)
    }
    for spot in met:
        if abs(line.offset(spot[:2])) <= TOLERANCE and line.holds(station := line.station(spot[:2])):
            same = next((own for own in cuts if abs(own - station) <= TOLERANCE), station)
            cuts.setdefault(same, {}).setdefault(spot.level, spot)
    stations = sorted(cuts)

    def edge(level: int) -> list[Spot]:
        known = [station for station in stations if level in cuts[station]]
        heights = np.interp(stations, known, [drawing.z(cuts[station][level]) for station in known]).tolist()
        return [
            cuts[station].get(level) or drawing.at(next(iter(cuts[station].values()))[:2], level, z)
            for station, z in zip(stations, heights, strict=True)
        ]

    feet, tops = edge(wall.storey - 1), edge(wall.storey)
    panels = [(*tops[k : k + 2], feet[k + 1], feet[k]) for k in range(len(stations) - 1)]
    # ETABS also weighs what lies inside the columns.
    share = wall.shape.web_length * wall.height / sum(_face(drawing, corners) for corners in panels)
    is_fixed = wall.storey == 1 and layout.support_of(wall.joints[0]) == FIXED
    name, is_new = drawing.sheet.name("pier", label, label)
    if is_new:
        drawing.sheet.add("PIER/SPANDREL NAMES", "PIERNAME", name)
    for corners in panels:
        _panel(drawing, wall.storey, corners, wall.profile, layout.stiffness_of(wall), (share, share), PIER=name)
    fix_feet(drawing, feet if is_fixed else ())
    if layout.is_founded(wall) and not is_fixed:
        drawing.sheet.note(Text("A wall on given supports is rigid along its foot here, and a shell is not."))


@dataclass(frozen=True)
class _Strip:
    """Concrete under or over an opening, or beside one and too short for a pier. It weighs on `level`, the nearer
    one, and `share` is what no beam already weighs of it."""

    storey: int
    run: WallRun
    line: Line
    heights: tuple[float, float]
    level: int
    share: float
    is_lintel: bool

    @property
    def weight(self) -> float:
        bare = self.run.width * self.run.profile.material.unit_weight
        area = self.line.length * (self.heights[1] - self.heights[0])
        return area * (panel_weight(self.run.profile) - (1 - self.share) * bare)


def _strips(drawing: Drawing, level: Level, beams: Sequence[Piece]) -> Iterator[_Strip]:
    floor, top = drawing.elevations[level.number - 1 : level.number + 1]
    middle = (floor + top) / 2
    for run in level.plan.whole_walls:
        gaps = [g for g in level.plan.openings if not g.in_infill and wall_at(level.plan.whole_walls, g.line) is run]
        if gaps and not isinstance(run.profile, WallProfile):
            drawing.sheet.note(Text("The masonry over and under openings is a load, as it is in the analysis."))
            continue
        parts = [(gap.line, floor, floor + gap.sill, False) for gap in gaps]
        parts += [(gap.line, floor + gap.head, top, True) for gap in gaps]
        taken = [*(gap.line for gap in gaps), *(pier.line for pier in level.plan.walls)]
        joined = [line.shape for line, low, high, _ in parts if high - low > TOLERANCE]
        rests = uncovered(run.line, taken) if joined else ()
        parts += [(line, floor, top, False) for line in rests if shapely.dwithin(joined, line.shape, TOLERANCE).any()]
        for line, low, high, is_lintel in parts:
            cuts = [low, *[middle] * (low + _THINNEST < middle < high - _THINNEST), high]
            for a, b in itertools.pairwise(cuts) if high - low > TOLERANCE else ():
                share = 1 - _within_beams(line, run.width, b - a, beams) if b == top else 1.0
                yield _Strip(level.number, run, line, (a, b), level.number - (a + b < 2 * middle), share, is_lintel)


def _round_openings(drawing: Drawing, pieces: Sequence[Piece]) -> None:
    """Those of a level weigh together what they do in the analysis, where lintels stop at the faces of columns."""
    layout, strips = drawing.layout, list[_Strip]()
    drawn, counted = np.zeros((2, len(drawing.elevations)))
    for level in layout.levels:
        strips += _strips(drawing, level, [p for p in pieces if p.beam.storey == level.number and not p.beam.is_low])
        for load in level.plan.loads:
            if isinstance(load.place, Line) and is_of_panels(layout, level, load):
                counted[level.number] += load.dead * load.place.length
    for beam in (beam for beam in layout.beams if is_panel(drawing, beam)):
        counted[beam.storey] += beam.weight
    for strip in strips:
        drawn[strip.level] += strip.weight
    for strip in strips:
        _strip(drawing, strip, counted[strip.level] / drawn[strip.level] if strip.level and strip.weight else 1.0)


def _mark_tall_openings(drawing: Drawing) -> None:
    """One as high as its storey leaves nothing else to show that its piers are one wall."""
    for level in drawing.layout.levels:
        for gap in level.plan.openings:
            wall = None if gap.in_infill else wall_at(level.plan.whole_walls, gap.line)
            is_tall = gap.sill <= TOLERANCE and gap.head >= level.storey.height - TOLERANCE
            if wall and is_tall and isinstance(wall.profile, WallProfile):
                start, end, top = gap.line.start, gap.line.end, level.number
                ends = (start, top - 1), (end, top - 1), (end, top), (start, top)
                name = drawing.area("PANEL", [drawing.at(at, k, drawing.elevations[k]) for at, k in ends], top)
                drawing.sheet.add("AREA ASSIGNS", "AREAASSIGN", *name, OPENING="Yes")


def _strip(drawing: Drawing, strip: _Strip, factor: float) -> None:
    layout, storey, line, (low, high) = drawing.layout, strip.storey, strip.line, strip.heights
    ends = [(line.start, high), (line.end, high), (line.end, low), (line.start, low)]
    corners = [drawing.at(point, storey - (z == drawing.elevations[storey - 1]), z) for point, z in ends]
    label = {}
    if strip.is_lintel:
        label["SPANDREL"], is_new = drawing.sheet.label("S", (*line.start, *line.end))
        if is_new:
            drawing.sheet.add("PIER/SPANDREL NAMES", "SPANDRELNAME", label["SPANDREL"])
    stiffness = strip.run.traits.stiffness or layout.modelling.stiffness.wall
    _panel(drawing, storey, corners, strip.run.profile, stiffness, (factor * strip.share, factor), **label)
    plan = strip.run.line.strip(strip.run.width, TOLERANCE)
    yielding = (layout.joints[k] for k, own in layout.restraints.items() if own.stiffness != FIXED)
    if low == 0 and not any(own.level == 0 and plan.intersects(shapely.Point(own.point)) for own in yielding):
        fix_feet(drawing, corners[2:])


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
