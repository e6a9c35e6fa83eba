"""The gravity patterns, and the loads on points, lines and areas."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Mapping, Sequence

import shapely

from e030ops.building.layout.enclosure import covered
from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.low_beams import load_on
from e030ops.building.layout.openings import wall_at
from e030ops.building.layout.plans import Load
from e030ops.building.layout.structure import Layout, Level
from e030ops.building.outlines import areal
from e030ops.building.profiles import WallProfile
from e030ops.etabs.writing.drawing import DIGITS, Drawing, Spot
from e030ops.etabs.writing.frames import Piece
from e030ops.standards.e030.weight import live_fraction
from e030ops.text import Text

DEAD, LIVE, ROOF, STORAGE = "Dead", "Live", "Roof Live", "Storage"
_NOTHING = 1e-9


def seismic_shares(layout: Layout, category: str) -> dict[str, float]:
    """The gravity patterns, each with its share in the seismic weight."""
    shares = {DEAD: 1.0, LIVE: live_fraction(category), ROOF: live_fraction(category, roof=True)}
    if any(slab.placement.storage for level in layout.levels for slab in level.slabs):
        shares[STORAGE] = live_fraction(category, storage=True)
    return shares


def shelter(layout: Layout, level: int) -> shapely.Geometry:
    """Where a level is no roof."""
    return areal(shapely.union_all([covered(plan) for plan in dict.fromkeys(up.plan for up in layout.levels[level:])]))


def area_load(drawing: Drawing, name: tuple[str, str], pattern: str, pressure: float) -> None:
    if abs(pressure) > _NOTHING:
        value = pressure / drawing.sheet.force
        drawing.sheet.add("SHELL OBJECT LOADS", "AREALOAD", *name, TYPE="UNIFF", DIR="GRAV", LC=pattern, FVAL=value)


def write_loads(drawing: Drawing, pieces: Sequence[Piece]) -> None:
    """Those on points and lines, with the weight of infill."""
    layout, beams, null_lines = drawing.layout, defaultdict(list), set[tuple[str, str]]()
    for piece in pieces:
        beams[piece.beam.storey, piece.beam.is_low].append(piece)
    for level in layout.levels:
        number, over = level.number, shelter(layout, level.number)
        for load in (load for load in level.plan.loads if not is_of_panels(layout, level, load)):
            shape = load.place.shape if isinstance(load.place, Line) else shapely.Point(load.place)
            is_roof = load.origin[0] != "stairs" and not over.dwithin(shape, TOLERANCE)
            values = {DEAD: load.dead, ROOF if is_roof else LIVE: load.live}
            if isinstance(load.place, Line):
                _line_load(drawing, number, load.place, values, beams[number, False], null_lines)
            else:
                _point_load(drawing, level, load.place, values)
        for load in level.plan.low_loads:
            _low_load(drawing, load, beams[number, True])
    for panel in layout.infills:
        height = layout.levels[panel.storey - 1].storey.height
        upper = 0.5 if panel.profile.spec.height is None else panel.height / 2 / height
        for number, share in ((panel.storey, upper), (panel.storey - 1, 1 - upper)):
            if number:
                values = {DEAD: share * panel.weight / panel.length}
                _line_load(drawing, number, panel.line, values, beams[number, False], null_lines)
        drawing.sheet.note(
            Text("An infill's weight is shared between its two floors, as its mass is. Here the lower one carries it.")
        )
    if drawing.building.file.stairs or drawing.building.file.tanks:
        drawing.sheet.note(Text("Stairs and tanks are written as their loads, as they are in the analysis."))


def is_of_panels(layout: Layout, level: Level, load: Load) -> bool:
    """Whether it stands for concrete round an opening, which is written as areas that weigh."""
    return any(
        gap.origin == load.origin
        and gap.line == load.place
        and (run := wall_at(own.plan.whole_walls, gap.line)) is not None
        and isinstance(run.profile, WallProfile)
        for own in layout.levels[level.number - 1 : level.number + 1]
        for gap in own.plan.openings
    )


def _on_level(drawing: Drawing, level: int, point: Point) -> Spot:
    """At the height of any beam there that rises."""
    for beam in (
        drawing.layout.beams if any(run.traits.rise for run in drawing.layout.levels[level - 1].plan.beams) else ()
    ):
        if beam.storey == level and not beam.is_low and beam.line.shape.dwithin(shapely.Point(point), TOLERANCE):
            start, end = (drawing.layout.joints[beam.joints[k]].z for k in (0, -1))
            return drawing.at(point, level, start + (end - start) * beam.line.station(point) / beam.line.length)
    return drawing.at(point, level)


def _point_load(drawing: Drawing, level: Level, point: Point, values: Mapping[str, float]) -> None:
    under = level.plan.posts_near(shapely.Point(point))
    if under:
        top = next(c.joints[-1] for c in drawing.layout.columns if c.storey == level.number and c.post is under[0])
        spot = drawing.spot(drawing.hosts.get(top, top))
    elif not drawing.has(spot := _on_level(drawing, level.number, point)):
        drawing.assign(spot, USERJOINT="Yes")
    for pattern, value in values.items():
        if value:
            name, force = (drawing.point(spot), drawing.storeys[spot.level]), -value / drawing.sheet.force
            drawing.sheet.add("POINT OBJECT LOADS", "POINTLOAD", *name, TYPE="FORCE", LC=pattern, FZ=force)


def _line_load(
    drawing: Drawing,
    level: int,
    line: Line,
    values: Mapping[str, float],
    beams: Sequence[Piece],
    null_lines: set[tuple[str, str]],
) -> None:
    """On the beams that it lies along, and elsewhere on lines of no section, which `null_lines` keeps."""
    for piece in (piece for piece in beams if line.shared_length(piece.line) > TOLERANCE):
        _on_piece(drawing, piece, line, values)
    for rest in uncovered(line, [piece.line for piece in beams]):
        name = drawing.line("LINE", _on_level(drawing, level, rest.start), _on_level(drawing, level, rest.end))
        if name not in null_lines:
            null_lines.add(name)
            drawing.sheet.add(
                "LINE ASSIGNS", "LINEASSIGN", *name, SECTION="NONE", AUTOMESH="YES", MESHATINTERSECTIONS="YES"
            )
        _on_line(drawing, name, values, 0, 1)


def uncovered(line: Line, others: Sequence[Line]) -> list[Line]:
    """The stretches of a line that no other lies along."""
    along = (other for other in others if line.shared_length(other) > TOLERANCE)
    taken = sorted(sorted(map(line.station, (other.start, other.end))) for other in along)
    ends = [0.0, *itertools.chain(*taken), line.length]
    return [line.part(start, end) for start, end in zip(ends[::2], ends[1::2], strict=True) if end - start > TOLERANCE]


def _low_load(drawing: Drawing, load: Load, beams: Sequence[Piece]) -> None:
    """The beams between levels take all of it, even if they are a little shorter."""
    line = load.place
    assert isinstance(line, Line)
    under = [piece for piece in beams if load_on(piece.beam, load, 1).any()]
    factor = line.length / sum(float(load_on(beam, load, 1).sum()) for beam in {piece.beam for piece in under})
    for piece in under:
        _on_piece(drawing, piece, line, {DEAD: factor * load.dead, LIVE: factor * load.live})


def _on_piece(drawing: Drawing, piece: Piece, line: Line, values: Mapping[str, float]) -> None:
    """ETABS's loads are per true length."""
    fractions = sorted(piece.line.station(end) / piece.line.length for end in (line.start, line.end))
    start, end = (round(min(max(each, 0.0), 1.0), DIGITS + 1) for each in fractions)
    if end > start:
        _on_line(drawing, piece.name, {key: value / piece.beam.secant for key, value in values.items()}, start, end)


def _on_line(drawing: Drawing, name: tuple[str, str], values: Mapping[str, float], start: float, end: float) -> None:
    for pattern, own in values.items():
        if value := own / drawing.sheet.force:
            is_whole = (start, end) == (0, 1)
            keys = {"FVAL": value} if is_whole else {"FSTART": value, "FEND": value, "RDSTART": start, "RDEND": end}
            kind = "UNIFF" if is_whole else "TRAPF"
            drawing.sheet.add("FRAME OBJECT LOADS", "LINELOAD", *name, TYPE=kind, DIR="GRAV", LC=pattern, **keys)
