"""A structural plan of each distinct floor."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import shapely

from e030ops.building.layout.lines import Point
from e030ops.building.layout.plans import Slab
from e030ops.building.model import Building
from e030ops.building.outlines import polygons
from e030ops.report.content.model import Chart
from e030ops.report.view.plan_labels import INK, Labels, write
from e030ops.report.view.projection import key, path_of
from e030ops.report.view.solids import KINDS, Solid, solids
from e030ops.report.view.subject import subject
from e030ops.studies.view import View
from e030ops.text import Text, runs

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

_LAYERS = ("slab", "beam", "infill", "masonry", "wall", "column")
_GRID, _SPAN, _MASS = "#8a94a0", "#2a6f97", "#7b1fa2"
# In points.
_ROOM, _MARGIN, _FAR_MARGIN, _LEGEND = (387, 452), 60, 48, 58
_CHAIN, _BUBBLE = 34, 50


class _Span(NamedTuple):
    name: str | None
    place: np.ndarray
    reach: float
    arrows: list[np.ndarray]


def plan_charts(building: Building | View) -> list[Chart]:
    """Storeys with the same members, sections and slabs share a plan."""
    view = subject(building)[0]
    parts, by_storey, alike = solids(view), defaultdict(list), defaultdict(list)
    for solid in parts:
        by_storey[solid.storey].append(solid)
    for floor in view.floors:
        alike[frozenset(map(_signature, by_storey[floor.storey]))].append(floor.storey)
    bounds = _bounds(view, parts)
    scale = min(*(_ROOM / (bounds[1] - bounds[0])), 60.0)
    size = 7.0, float((bounds[1, 1] - bounds[0, 1]) * scale + _MARGIN + _FAR_MARGIN + _LEGEND) / 72
    return [
        Chart(f"plan_{own[0]}", draw, size, _marked(view, own), is_drawing=True)
        for own in alike.values()
        for draw in [partial(_draw, view, by_storey[own[0]], own, bounds, scale)]
    ]


def _signature(solid: Solid) -> tuple[object, ...]:
    span = solid.part.placement.span if isinstance(solid.part, Slab) else None
    return solid.kind, solid.part.profile.name, span, solid.problems, solid.outline.wkb


def _marked(view: View, storeys: list[int]) -> Text:
    own = [view.file.each_storey[number - 1] for number in storeys]
    if all(storey.basement for storey in own):
        return Text("{title} ({name})", title=_title(storeys), name=Text("below the ground"))
    if all(storey.rooftop for storey in own):
        return Text("{title} ({name})", title=_title(storeys), name=Text("above the roof"))
    return _title(storeys)


def _title(storeys: list[int]) -> Text:
    if len(storeys) == 1:
        return Text("Plan of storey {storey}", storey=storeys[0])
    return Text("Plan of storeys {storeys}", storeys=runs(storeys))


def _bounds(view: View, parts: list[Solid]) -> np.ndarray:
    """The lower and upper corners, the same for every plan."""
    points = shapely.get_coordinates([solid.outline for solid in parts])
    grid = view.file.grid
    values = [[*points[:, axis], *lines.values()] or [0.0] for axis, lines in enumerate((grid.x, grid.y))]
    return np.array([[min(own) for own in values], [max(max(own), min(own) + 1) for own in values]])


def _draw(view: View, parts: list[Solid], storeys: list[int], bounds: np.ndarray, scale: float, ax: Axes) -> None:
    """`scale` is in points per metre."""
    from matplotlib.collections import PathCollection

    ordered = sorted(parts, key=lambda solid: _LAYERS.index(solid.kind))
    colours = [(KINDS[solid.look][1], 0.45 if solid.kind == "slab" else 1.0) for solid in ordered]
    paths = [path_of(solid.rings) for solid in ordered]
    ax.add_collection(PathCollection(paths, facecolors=colours, edgecolors=INK, linewidths=0.4), autolim=False)
    for axis, lines in enumerate((view.file.grid.x, view.file.grid.y)):
        _grid(ax, axis, lines, bounds, scale)
    centres = [centre for storey in storeys if (centre := view.floors[storey - 1].centre)]
    spans = _spans(parts, centres, scale)
    arrows = [arrow for span in spans for arrow in span.arrows]
    clear = [shapely.Point(centre).buffer(4.5 / scale) for centre in centres]
    clear += [shapely.LineString(arrow).buffer(1 / scale, quad_segs=1) for arrow in arrows]
    # The dimensions, and the rim of the picture.
    inner = shapely.box(*(bounds[0] - (_CHAIN - 10) / scale), *(bounds[1] + _FAR_MARGIN / scale))
    labels = Labels(ax, scale, parts, [*clear, inner.buffer(_MARGIN / scale, join_style="mitre") - inner])
    labels.name_members(parts)
    for span in spans:
        if span.name:
            labels.name_panel(span.name, span.place, span.reach, color=_SPAN)
    marks = _lines(ax, arrows, color=_SPAN, lw=0.7, label=str(Text("Span of the slab"))) if arrows else []
    marks = [*key(solid.look for solid in parts), *marks, *_openings(ax, parts), *_centres(ax, centres)]
    low, high = bounds[0] - _MARGIN / scale, bounds[1] + _FAR_MARGIN / scale
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    ax.set_axis_off()
    ax.legend(
        handles=marks,
        title=str(Text("Dimensions in m. X runs to the right and Y upwards.")),
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=len(marks) if len(marks) <= 5 else min(math.ceil(len(marks) / 2), 4),
        labelspacing=1.1,
        fontsize=7,
        title_fontsize=7,
        frameon=False,
        borderaxespad=0.8,
    )


def _lines(ax: Axes, segments: Any, **style: Any) -> list[Artist]:
    """One artist for all of them."""
    points = np.vstack([row for segment in segments for row in (segment, [np.nan, np.nan])])
    return [*ax.plot(points[:, 0], points[:, 1], **style)]


def _grid(ax: Axes, axis: int, lines: Mapping[str, float], bounds: np.ndarray, scale: float) -> None:
    def at(along: float, across: float) -> Point:
        return (across, along) if axis else (along, across)

    if not lines:
        return
    near, far = bounds[:, 1 - axis]
    chain, bubble, tick = near - _CHAIN / scale, near - _BUBBLE / scale, 2.5 / scale
    stations = sorted(set(lines.values()))
    _lines(ax, [[at(s, bubble), at(s, far + 6 / scale)] for s in stations], color=_GRID, lw=0.4, ls="-.")
    ticks = [[at(s - tick, chain - tick), at(s + tick, chain + tick)] for s in stations]
    _lines(ax, [[at(stations[0], chain), at(stations[-1], chain)], *ticks], color=INK, lw=0.5)
    for name, station in lines.items():
        write(ax, at(station, bubble), name, size=8, bbox={"boxstyle": "circle,pad=0.3", "fc": "white", "lw": 0.6})
    for a, b in itertools.pairwise(stations):
        is_tight = (b - a) * scale < 18
        place = at((a + b) / 2, chain + (9 if is_tight else 5) / scale)
        write(ax, place, f"{b - a:.2f}", size=7, rotation=90 * (axis ^ is_tight))


def _spans(parts: list[Solid], centres: list[Point], scale: float) -> list[_Span]:
    """An arrow along the span in each panel between beams. The largest panel of each slab has its section's name,
    and all have where there are several sections."""
    supports = shapely.union_all([s.outline for s in parts if s.kind not in ("slab", "infill")]).buffer(0.02)
    arrow = np.array([(-0.6, 0.25), (-1, 0), (1, 0), (0.6, -0.25)])
    found, slabs = [], [(solid, solid.part) for solid in parts if isinstance(solid.part, Slab)]
    sections = {slab.profile.name for _, slab in slabs}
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
            name = slab.profile.name if index == 0 or len(sections) > 1 else None
            found.append(_Span(name, place, reach, [place + reach * way for way in ways]))
    return found


def _openings(ax: Axes, parts: list[Solid]) -> list[Artist]:
    """A cross on each area without slab that slabs, or slabs and members, enclose."""
    if not any(solid.kind == "slab" for solid in parts):
        return []
    covered = shapely.union_all([solid.outline for solid in parts]).buffer(0.01, join_style="mitre")
    crosses = []
    for ring in (ring for polygon in polygons(covered) for ring in polygon.interiors):
        hole, (x0, y0, x1, y1) = shapely.Polygon(ring), ring.bounds
        cross = shapely.MultiLineString([[(x0, y0), (x1, y1)], [(x0, y1), (x1, y0)]]).intersection(hole)
        crosses += [shapely.get_coordinates(line) for line in shapely.get_parts(cross)]
    return _lines(ax, crosses, color=INK, lw=0.5, ls="--", label=str(Text("Opening"))) if crosses else []


def _centres(ax: Axes, centres: list[Point]) -> list[Artist]:
    if not centres:
        return []
    x, y = np.array(centres).T
    label = Text("Centre of mass ({x:z.2f}, {y:z.2f})", x=x[0], y=y[0])
    if max(np.ptp(x), np.ptp(y)) >= 0.005:
        label = Text("Centre of mass of each storey")
    return [*ax.plot(x, y, "P", color=_MASS, mec="white", mew=0.5, ms=8, zorder=5, label=str(label))]
