"""Columns, beams and the struts of infill."""

from __future__ import annotations

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.members import Beam, Column, Infill
from e030ops.building.layout.openings import wall_at
from e030ops.building.layout.traits import height_at
from e030ops.building.profiles import WallProfile
from e030ops.etabs.writing.drawing import DIGITS, Drawing, Spot
from e030ops.etabs.writing.properties import beam_section, column_section, strut_section
from e030ops.etabs.writing.sheet import Value, unless_one
from e030ops.text import Text

_MESHED = {"AUTOMESH": "YES", "MESHATINTERSECTIONS": "YES"}


@dataclass(frozen=True)
class Piece:
    """A beam, or a part of one, as it is written: its label and storey, and its axis from end I to end J."""

    beam: Beam
    name: tuple[str, str]
    line: Line


def write_columns(drawing: Drawing) -> None:
    for column in drawing.layout.columns:
        joints = column.joints[0], column.joints[-1]
        name = drawing.line("COLUMN", *(_end(drawing, joint) for joint in joints))
        keys = _factors(drawing, column) | {"LENGTHOFFI": 0, "LENGTHOFFJ": column.beam_depth}
        keys |= {"RIGIDZONE": _rigid_zone(drawing, column), "SELFWEIGHTOPTION": "Full Length"}
        keys |= {"ANG": round(math.degrees(column.post.angle), DIGITS) or None, "MINNUMSTA": 3, **_MESHED}
        drawing.sheet.add("LINE ASSIGNS", "LINEASSIGN", *name, SECTION=column_section(drawing, column.profile), **keys)
        _offsets(drawing, name, joints, (column.post.seated.point, column.post.point))
        if column.post.foot:
            drawing.sheet.note(Text("ETABS turns the section of a leaning column to the plane of its lean."))


def write_beams(drawing: Drawing) -> list[Piece]:
    """The lintels of concrete walls are areas, and are not among them."""
    return [piece for beam in drawing.layout.beams if not is_panel(drawing, beam) for piece in _beam(drawing, beam)]


def write_gable_beams(drawing: Drawing) -> list[Spot]:
    """The rafters that lie on walls, which give those their pitch and add no weight. Returns their ends."""
    found = []
    for wall in drawing.layout.walls:
        line, level = wall.shape.line, drawing.layout.levels[wall.storey - 1]
        for run in level.plan.beams:
            if run.traits.rise and run.line.shared_length(line, wall.shape.thickness / 2) > TOLERANCE:
                stations = (min(max(line.station(end), 0.0), line.length) for end in (run.line.start, run.line.end))
                ends = [
                    drawing.at(point, wall.storey, level.elevation + height_at(run.line, run.traits.rise, point))
                    for point in map(line.point, stations)
                ]
                beam = wall.tie_beam(run.line, run.profile, run.origin, run.traits)
                keys = _factors(drawing, beam) | {"PROPMODM": 0, "PROPMODW": 0, "RIGIDZONE": _rigid_zone(drawing, beam)}
                name, section = drawing.line("BEAM", *ends), beam_section(drawing, beam.profile)
                drawing.sheet.add("LINE ASSIGNS", "LINEASSIGN", *name, SECTION=section, **keys, **_MESHED)
                found += ends
    return found


def is_panel(drawing: Drawing, beam: Beam) -> bool:
    if not beam.is_lintel:
        return False
    wall = wall_at(drawing.layout.levels[beam.storey - 1].plan.whole_walls, beam.line)
    return wall is not None and isinstance(wall.profile, WallProfile)


def _beam(drawing: Drawing, beam: Beam) -> list[Piece]:
    """One that lies off its joints is cut wherever it is met, since ETABS joins members on the line between those."""
    stops = list(zip(beam.joints, beam.stations, strict=True))
    if all(math.dist(_end(drawing, joint)[:2], beam.line.point(station)) <= TOLERANCE for joint, station in stops):
        stops = [stops[0], stops[-1]]
    taper = unless_one(beam.volume / (beam.profile.area * beam.clear_length * beam.secant))
    if taper:
        drawing.sheet.note(Text("Cantilevers that taper have the depth of their root, and their true weight."))
    pieces = []
    for pair in itertools.pairwise(stops):
        # End I may not lie on a higher level than end J.
        ends = sorted(pair, key=lambda stop: _end(drawing, stop[0]).level)
        (first, last), line = (_end(drawing, joint) for joint, _ in ends), beam.line.part(ends[0][1], ends[1][1])
        if first == last:
            continue
        name = drawing.line("BEAM" if first.level == last.level else "BRACE", first, last)
        sides = [{stops[0]: 0, stops[-1]: 1}.get(end) for end in ends]
        keys = _factors(drawing, beam) | {"PROPMODM": taper, "PROPMODW": taper}
        freed = [end for end, side in zip("IJ", sides, strict=True) if side is not None and beam.traits.releases[side]]
        keys["RELEASE"] = " ".join(f"M{axis}{end}" for axis in "23" for end in freed) or None
        for end, side in zip("IJ", sides, strict=True):
            keys[f"LENGTHOFF{end}"] = 0 if side is None else round(beam.supports[side].face * beam.secant, DIGITS)
        keys |= {"RIGIDZONE": _rigid_zone(drawing, beam), "SELFWEIGHTOPTION": "Clear Length", "MAXSTASPC": 0.5}
        drawing.sheet.add(
            "LINE ASSIGNS", "LINEASSIGN", *name, SECTION=beam_section(drawing, beam.profile), **keys, **_MESHED
        )
        _offsets(drawing, name, (ends[0][0], ends[1][0]), (line.start, line.end))
        pieces.append(Piece(beam, name, line))
    return pieces


def write_struts(drawing: Drawing, areas: Mapping[tuple[Infill, tuple[int, int]], float]) -> None:
    """`areas` are by panel and diagonal. They are not meshed where they cross."""
    for (panel, joints), area in areas.items():
        name = drawing.line("BRACE", *(_end(drawing, joint) for joint in joints))
        section = strut_section(drawing, panel.profile, area)
        keys: dict[str, Value] = {"RELEASE": "PINNED", "MINNUMSTA": 3, "AUTOMESH": "NO", "MESHATINTERSECTIONS": "NO"}
        drawing.sheet.add("LINE ASSIGNS", "LINEASSIGN", *name, SECTION=section, **keys)
        drawing.sheet.note(Text("Each infill is two pinned struts. In ETABS they also take some gravity load."))


def _end(drawing: Drawing, joint: int) -> Spot:
    return drawing.spot(drawing.hosts.get(joint, joint))


def _offsets(drawing: Drawing, name: tuple[str, str], joints: tuple[int, int], places: tuple[Point, Point]) -> None:
    keys = {}
    for end, joint, place in zip("IJ", joints, places, strict=True):
        spot = _end(drawing, joint)
        for axis, shift in (("X", place[0] - spot.x), ("Y", place[1] - spot.y)):
            if abs(shift) > 10**-DIGITS:
                keys[f"OFFSET{axis}{end}"] = round(shift, DIGITS)
    if keys:
        drawing.sheet.add("LINE ASSIGNS", "LINEASSIGN", *name, **keys)


def _rigid_zone(drawing: Drawing, member: Beam | Column) -> float:
    return drawing.layout.modelling.rigid_zone if member.traits.rigid_zone is None else member.traits.rigid_zone


def _factors(drawing: Drawing, member: Beam | Column) -> dict[str, Value | None]:
    modelling, keys = drawing.layout.modelling, dict[str, Value | None]()
    if not modelling.shear_deformation:
        # ETABS takes a shear area of zero as rigid.
        keys |= {"PROPMODA2": 0, "PROPMODA3": 0}
    if isinstance(member, Beam):
        keys["PROPMODT"] = unless_one(
            modelling.beam_torsion if member.traits.torsion is None else member.traits.torsion
        )
    return keys | dict.fromkeys(("PROPMODI22", "PROPMODI33"), unless_one(drawing.layout.stiffness_of(member)))
