"""A structural plan of each distinct floor."""

from __future__ import annotations

import math
from collections import defaultdict
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import shapely

from e030ops.building.layout.fixtures import Stair, Tank
from e030ops.building.layout.lines import TOLERANCE, Point
from e030ops.building.layout.members import Beam, Column, Member, Wall
from e030ops.building.layout.plans import Slab
from e030ops.building.model import Building
from e030ops.building.outlines import polygons
from e030ops.report.content.model import Chart
from e030ops.report.view import plan_marks, sheet
from e030ops.report.view.elevation import elevations
from e030ops.report.view.panels import openings
from e030ops.report.view.parts import KINDS, Release, Seat, Solid, Spandrel
from e030ops.report.view.plan_labels import INK, Labels
from e030ops.report.view.plan_marks import lines
from e030ops.report.view.projection import key, path_of
from e030ops.report.view.solids import is_off_level, solids
from e030ops.report.view.subject import subject
from e030ops.report.view.words import size_of, tag
from e030ops.studies.view import View
from e030ops.text import Text, runs

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

_LAYERS = ("slab", "stair", "beam", "lintel", "infill", "masonry", "wall", "column", "tank")
_OPACITY = {"slab": 0.45, "tank": 0.6}
_SPAN, _MASS = "#2a6f97", "#7b1fa2"


class _Span(NamedTuple):
    name: str | None
    place: np.ndarray
    reach: float
    arrows: list[np.ndarray]


def plan_charts(building: Building | View) -> list[Chart]:
    """Storeys with the same members, sections, openings and slabs share a plan. A plane frame's elevation is first."""
    view = subject(building)[0]
    parts, alike = solids(view), defaultdict(list)
    by_storey = _by_storey(view, parts)
    for floor, storey in zip(view.floors, view.file.each_storey, strict=True):
        gaps = frozenset((gap.line, gap.sill, gap.head) for gap in floor.plan.openings)
        alike[frozenset(map(_signature, by_storey[floor.storey])), gaps, storey.basement].append(floor.storey)
    bounds, charts = _bounds(view, parts), elevations(view, parts)
    for own in alike.values():
        scale, size = sheet.fitted(bounds, rows=_rows(view, by_storey[own[0]], own[0]))
        draw = partial(_draw, view, by_storey[own[0]], own, bounds, scale)
        charts.append(Chart(f"plan_{own[0]}", draw, size, _title(view, own), is_drawing=True))
    return charts


def _by_storey(view: View, parts: list[Solid]) -> dict[int, list[Solid]]:
    """A support shows with the members that it holds. Sills and what hangs over an opening give way to its sign."""
    found, holding = defaultdict(list), defaultdict(set)
    for member in view.members if view.restraints else ():
        for joint in member.joints if isinstance(member, Beam) else ():
            holding[joint].add(member.storey)
    for solid in parts:
        if isinstance(part := solid.part, Seat):
            above = [s.outline for s in parts if s.storey == part.level + 1 and isinstance(s.part, Column | Wall)]
            is_under = not part.level or shapely.intersects(solid.outline, above).any()
            for storey in holding[part.joint] | ({part.level + 1} if is_under else set()) or {part.level}:
                found[storey].append(solid)
        elif not isinstance(part, Spandrel) and not (isinstance(part, Beam) and part.storey != solid.storey):
            found[solid.storey].append(solid)
    return found


def _signature(solid: Solid) -> tuple[object, ...]:
    own: object = None
    match part := solid.part:
        case Slab():
            own = part.placement.span
        case Column():
            own = part.post.foot, part.post.passes
        case Wall():
            own = part.label
        case Stair():
            own = part.label, tuple((flight.line, flight.risers) for flight in part.flights)
        case Tank():
            own = part.label, part.volume
    # A lintel's depth varies with the storey above, and is not written.
    return solid.kind, "" if solid.kind == "lintel" else tag(solid), own, solid.problems, solid.outline.wkb


def _title(view: View, storeys: list[int]) -> Text:
    title = Text("Plan of storeys {storeys}", storeys=runs(storeys))
    if len(storeys) == 1:
        title = Text("Plan of storey {storey}", storey=storeys[0])
    own = [view.file.each_storey[number - 1] for number in storeys]
    if all(storey.basement for storey in own):
        title = Text("{title} ({name})", title=title, name=Text("below the ground"))
    elif all(storey.rooftop for storey in own):
        title = Text("{title} ({name})", title=title, name=Text("above the roof"))
    return title.with_levels(view.file.storey_names)


def _rows(view: View, parts: list[Solid], storey: int) -> int:
    """Of the legend, at most, or 0 if the plan has only members and slabs."""
    kinds, posts = {solid.look for solid in parts}, [s.part.post for s in parts if isinstance(s.part, Column)]
    signs = len({not gap.sill for gap in view.floors[storey - 1].plan.openings}) + ("stair" in kinds)
    signs += any(s.remark for s in parts) + any(post.foot for post in posts) + any(post.passes for post in posts)
    if not signs and kinds <= {"slab", "beam", "infill", "masonry", "wall", "column", "problem"}:
        return 0
    # The span, the holes and the centre of mass take three more.
    return math.ceil((len(kinds) + signs + 3) / 3)


def _bounds(view: View, parts: list[Solid]) -> np.ndarray:
    """The lower and upper corners, the same for every plan."""
    points = np.vstack([np.empty((0, 2)), *(solid.loft.layers.reshape(-1, 3)[:, :2] for solid in parts)])
    grid = view.file.grid
    values = [[*points[:, axis], *named.values()] or [0.0] for axis, named in enumerate((grid.x, grid.y))]
    return np.array([[min(own) for own in values], [max(max(own), min(own) + 1) for own in values]])


def _draw(view: View, parts: list[Solid], storeys: list[int], bounds: np.ndarray, scale: float, ax: Axes) -> None:
    """`scale` is in points per metre."""
    from matplotlib.collections import PathCollection

    rows = _rows(view, parts, storeys[0])
    signs = [solid for solid in parts if isinstance(solid.part, Seat | Release)]
    parts = [solid for solid in parts if solid.kind in _LAYERS]
    gaps = openings(view.floors[storeys[0] - 1].plan)
    stairs = list(dict.fromkeys(solid.part for solid in parts if isinstance(solid.part, Stair)))
    dashed = [solid for solid in parts if isinstance(solid.part, Beam) and is_off_level(view, solid.part)]
    filled = [solid for solid in parts if solid.problems or solid not in dashed]
    ordered = sorted(filled, key=lambda solid: (_LAYERS.index(solid.kind), solid in dashed))
    colours = [(KINDS[solid.look][1], _OPACITY.get(solid.kind, 1.0)) for solid in ordered]
    paths = [path_of(solid.rings) for solid in ordered]
    ax.add_collection(PathCollection(paths, facecolors=colours, edgecolors=INK, linewidths=0.4), autolim=False)
    for axis, named in enumerate((view.file.grid.x, view.file.grid.y)):
        sheet.grid(ax, axis, named, bounds, scale)
    centres = [centre for storey in storeys if (centre := view.floors[storey - 1].centre)]
    spans = _spans([s for s in parts if not (isinstance(s.part, Beam) and s.part.is_low)], centres, scale)
    arrows = [arrow for span in spans for arrow in span.arrows]
    clear = [shapely.Point(centre).buffer(4.5 / scale) for centre in centres]
    clear += [shapely.LineString(arrow).buffer(1 / scale, quad_segs=1) for arrow in arrows]
    clear += [shapely.LineString(plan_marks.way_up(stair)).buffer(2 / scale, quad_segs=1) for stair in stairs]
    clear += [gap.line.strip(run.width) for gap, run in gaps]
    clear += [s.part.post.seated.footprint for s in parts if isinstance(s.part, Column) and s.part.post.foot]
    for sign in signs:
        reach = 3 if sign.kind == "release" else 0.55 * plan_marks.support_size(scale)
        clear.append(sign.outline.centroid.buffer(reach / scale, cap_style="square"))
    leaves = plan_marks.door_leaves(gaps, parts)
    faint = [*map(shapely.LineString, leaves), *(flight.outline for stair in stairs for flight in stair.flights)]
    labels = Labels(ax, scale, parts, [*clear, sheet.rim(bounds, scale)], faint)
    labels.name_members([solid for solid in parts if isinstance(solid.part, Member | Slab)])
    _name_fixtures(view, labels, parts, stairs)
    lintels = [solid.part for solid in parts if isinstance(solid.part, Beam) and solid.part.is_lintel]
    for gap, run in gaps:
        over = [own for own in lintels if own.profile.is_reinforced and gap.line.shared_length(own.line) > TOLERANCE]
        name = " ".join([size_of(gap), *dict.fromkeys(own.profile.name for own in over)])
        labels.name_beside(name, gap.line.strip(run.width), gap.line, is_small=True, color=plan_marks.OPENING)
    for span in spans:
        if span.name:
            labels.name_panel(span.name, span.place, span.reach, color=_SPAN)
    marks = [
        *key(solid.look for solid in filled if solid.look != "lintel"),
        *lines(ax, arrows, color=_SPAN, lw=0.7, label=str(Text("Span of the slab"))),
        *_holes(ax, parts, stairs),
        *plan_marks.doors_and_windows(ax, gaps, parts, leaves),
        *plan_marks.stairs(ax, stairs, scale),
        *plan_marks.off_level(ax, dashed, parts),
        *plan_marks.restraints(ax, signs, scale),
        *_centres(ax, centres),
    ]
    sheet.finish(ax, bounds, scale, marks, Text("Dimensions in m. X runs to the right and Y upwards."), rows=rows)


def _name_fixtures(view: View, labels: Labels, parts: list[Solid], stairs: list[Stair]) -> None:
    for stair in stairs:
        spot = max((piece.outline for piece in stair.landings or stair.flights), key=lambda outline: outline.area)
        risers = Text("{count} risers", count=sum(flight.risers for flight in stair.flights))
        for name in filter(None, (view.file.stairs[int(stair.origin[1])].name, str(risers))):
            labels.name_inside(name, spot, color=plan_marks.STAIR, bbox={"fc": KINDS["stair"][1], "lw": 0, "pad": 0})
    for tank in (solid.part for solid in parts if isinstance(solid.part, Tank)):
        for name in filter(None, (f"{tank.volume:g} m³", view.file.tanks[int(tank.origin[1])].name)):
            labels.name_inside(name, tank.outline)


def _spans(parts: list[Solid], centres: list[Point], scale: float) -> list[_Span]:
    """An arrow along the span in each panel between beams. The largest panel of each slab has its section's name,
    and all have where there are several sections."""
    supports = shapely.union_all([s.outline for s in parts if s.kind not in ("slab", "infill")]).buffer(0.02)
    arrow = np.array([(-0.6, 0.25), (-1, 0), (1, 0), (0.6, -0.25)])
    found, slabs = [], [(solid, solid.part) for solid in parts if isinstance(solid.part, Slab)]
    sections = {tag(solid) for solid, _ in slabs}
    for solid, slab in slabs:
        panels = sorted(polygons(solid.outline.difference(supports)), key=lambda panel: -round(panel.area, 3))
        for index, panel in enumerate(panels):
            spot = panel.centroid if panel.contains(panel.centroid) else panel.representative_point()
            room = panel.boundary.distance(spot)
            reach, place = min(max(0.45 * room, min(0.75 * room, 6 / scale)), 11 / scale), np.array(spot.coords[0])
            if solid.problems or index and reach * scale < 3:
                continue
            if any(math.dist(place, centre) < reach + 5 / scale for centre in centres):
                place[0] -= reach
            ways = {"x": [arrow], "y": [arrow[:, ::-1]], "both": [arrow, arrow[:, ::-1]]}[slab.placement.span]
            name = tag(solid) if index == 0 or len(sections) > 1 else None
            found.append(_Span(name, place, reach, [place + reach * way for way in ways]))
    return found


def _holes(ax: Axes, parts: list[Solid], stairs: list[Stair]) -> list[Artist]:
    """A cross on each area without slab that slabs, or slabs and members, enclose."""
    if not any(solid.kind == "slab" for solid in parts):
        return []
    passing = [s.outline.buffer(0.2) for s in parts if isinstance(s.part, Column) and s.part.post.passes]
    outlines = [s.outline for s in parts if s.kind != "tank" and not (isinstance(s.part, Beam) and s.part.is_low)]
    covered = shapely.union_all([*outlines, *passing, *(stair.well for stair in stairs)]).buffer(
        0.01, join_style="mitre"
    )
    crosses = []
    for ring in (ring for polygon in polygons(covered) for ring in polygon.interiors):
        hole, (x0, y0, x1, y1) = shapely.Polygon(ring), ring.bounds
        cross = shapely.MultiLineString([[(x0, y0), (x1, y1)], [(x0, y1), (x1, y0)]]).intersection(hole)
        crosses += [shapely.get_coordinates(line) for line in shapely.get_parts(cross)]
    return lines(ax, crosses, color=INK, lw=0.5, ls="--", label=str(Text("Opening")))


def _centres(ax: Axes, centres: list[Point]) -> list[Artist]:
    if not centres:
        return []
    x, y = np.array(centres).T
    label = Text("Centre of mass ({x:z.2f}, {y:z.2f})", x=x[0], y=y[0])
    if max(np.ptp(x), np.ptp(y)) >= 0.005:
        label = Text("Centre of mass of each storey")
    return [*ax.plot(x, y, "P", color=_MASS, mec="white", mew=0.5, ms=8, zorder=5, label=str(label))]
