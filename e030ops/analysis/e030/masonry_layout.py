"""E.070's rules on how the walls and floors of a masonry building are laid out."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence

import shapely

from e030ops.analysis.e030.masonry_cases import Case, worst_case
from e030ops.analysis.e030.masonry_forces import is_short
from e030ops.analysis.linear.model import AXES, LinearModel, remembered
from e030ops.analysis.linear.shares import shear_shares
from e030ops.building.layout.legs import greatest_height
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.members import Wall
from e030ops.building.layout.structure import Layout
from e030ops.findings import Finding, Status, verdict
from e030ops.opensees.masonry import free_ends
from e030ops.standards import e070
from e030ops.standards.e030.site import Site
from e030ops.text import Text

_BESIDE = 0.5
"""How far to each side of a wall's axis there must be building for it to be an inner wall."""


def slab_depth(layout: Layout, wall: Wall) -> float:
    """Of the level's thinnest slab."""
    return min((slab.profile.spec.thickness for slab in layout.levels[wall.storey - 1].slabs), default=0.0)


def clear_height(layout: Layout, wall: Wall) -> float:
    """The greatest, below a tie beam as deep as the slab."""
    return greatest_height(layout, wall) - slab_depth(layout, wall)


def column_spacing(wall: Wall) -> float:
    """The longest panel, between centres."""
    line = wall.shape.line
    stations = sorted([0.0, line.length, *(line.station(post.point) for post, _ in wall.shape.posts)])
    return max(b - a for a, b in itertools.pairwise(stations))


def has_slab(layout: Layout, wall: Wall) -> bool:
    return bool(layout.levels[wall.storey - 1].deck.dwithin(wall.shape.footprint, TOLERANCE))


def storey_count(layout: Layout) -> int:
    return sum(not level.storey.basement for level in layout.levels[: layout.roof.number])


def is_outer(model: LinearModel, storey: int, line: Line) -> bool:
    """Whether it has the open air on one side."""
    sides = [line.shape.offset_curve(side).interpolate(0.5, normalized=True) for side in (_BESIDE, -_BESIDE)]
    return not _indoors(model, storey).contains(shapely.MultiPoint(sides))


@remembered
def _indoors(model: LinearModel, storey: int) -> shapely.Geometry:
    """Within the storey's outermost columns and walls, and under its slab if it has one."""
    layout = model.layout
    points = [column.post.point for column in layout.columns if column.storey == storey]
    points += [end for w in layout.walls if w.storey == storey for end in (w.shape.line.start, w.shape.line.end)]
    hull, deck = shapely.MultiPoint(points).convex_hull, layout.levels[storey - 1].deck
    return hull if deck.is_empty else hull.intersection(deck)


def layout_findings(
    model: LinearModel, site: Site, walls: Sequence[Wall], axis: int, is_masonry: bool
) -> Iterator[Finding]:
    """For the walls along one axis. Where they are not its system, a wall that stops on a frame is a warning."""
    layout, direction = model.layout, AXES[axis]
    failure: Status = "fail" if is_masonry else "warning"
    bearing = [wall for wall in walls if not layout.levels[wall.storey - 1].storey.rooftop]
    cases = [Case(wall, _unsupported_length(model, wall), 0.0) for wall in bearing]
    subject = Text("Length of wall with no wall under it.")
    yield from worst_case("masonry_continuity", subject, "17b", "length", direction, cases, failure=failure)
    cases = [Case(wall, wall.shape.length, e070.SHORTEST_WALL) for wall in walls]
    subject = Text("Length of wall. Shorter walls do not count, and the others take their shear.")
    yield from worst_case(
        "masonry_wall_length", subject, "17c", "length", direction, cases, at_least=True, failure="warning"
    )

    def needs_confining(wall: Wall) -> bool:
        is_loaded = not is_short(wall) and shear_shares(model, axis)[wall] >= e070.SHARE_TO_CONFINE
        return site.zone > 1 and is_loaded or is_outer(model, wall.storey, wall.shape.line)

    cases = [Case(wall, float(free_ends(wall.shape)), 0.0) for wall in walls if needs_confining(wall)]
    subject = Text("Ends with no column, in outer walls and those that take 10 % of the shear.")
    yield from worst_case("masonry_walls_to_confine", subject, "19.2a", "number", direction, cases)


def _unsupported_length(model: LinearModel, wall: Wall) -> float:
    if model.layout.is_founded(wall):
        return 0.0
    length = wall.shape.line.shape.difference(_walls_in_plan(model, wall.storey - 1)).length
    return length if length > TOLERANCE else 0.0


@remembered
def _walls_in_plan(model: LinearModel, storey: int) -> shapely.Geometry:
    shapes = [wall.shape for wall in model.layout.walls if wall.storey == storey]
    parts = [part for own in shapes for part in (own.footprint, *(post.footprint for post, _ in own.posts))]
    return shapely.union_all(parts).buffer(TOLERANCE)


def building_findings(layout: Layout, walls: Sequence[Wall]) -> Iterator[Finding]:
    """For a building whose system is masonry along either axis."""
    storeys, clause = storey_count(layout), "E.070 Art. 27a"
    message = Text("Storeys of a building of confined masonry.")
    status = verdict(storeys <= e070.MOST_STOREYS)
    yield Finding("masonry_storeys", status, message, clause, storeys, e070.MOST_STOREYS)
    message, status = Text("Height of a building of confined masonry."), verdict(e070.is_within_scope(0, layout.height))
    yield Finding("masonry_height", status, message, clause, layout.height, e070.MOST_HEIGHT, dimension="length")
    lower = [Case(w, float(not has_slab(layout, w)), 0.0) for w in walls if w.storey < layout.roof.number]
    subject = Text("Walls with no slab on them, below the top storey.")
    yield from worst_case("masonry_floors", subject, "16.1", "number", None, lower)
    floors = [
        (_elongation(body.deck), body.level)
        for body in layout.bodies
        if body.deck and any(w.storey == body.level and w.joints[1] in body.joints for w in walls)
    ]
    if floors:
        (ratio, storey), most = max(floors, key=lambda floor: round(floor[0], 6)), e070.LONGEST_DIAPHRAGM
        message = Text("Length over width of a floor that is taken as rigid.")
        yield Finding(
            "masonry_diaphragm", verdict(ratio <= most + 1e-6), message, "E.070 Art. 14.2", ratio, most, storey
        )


def _elongation(deck: shapely.Geometry) -> float:
    a, b, c = shapely.get_coordinates(shapely.oriented_envelope(deck))[:3]
    short, long = sorted((math.dist(a, b), math.dist(b, c)))
    return long / short
