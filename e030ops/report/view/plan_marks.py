"""The signs of a plan: doors and windows, stairs, supports, releases, and what lies off the level."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from e030ops.building.layout.fixtures import Stair, across, beside
from e030ops.building.layout.lines import Line
from e030ops.building.layout.members import Column
from e030ops.building.layout.plans import Gap, Run
from e030ops.building.outlines import polygons
from e030ops.report.view.lofts import rings_of
from e030ops.report.view.parts import KINDS, Seat, Solid
from e030ops.report.view.plan_labels import INK
from e030ops.report.view.projection import path_of
from e030ops.text import Text

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

OFF_LEVEL, OPENING, STAIR = "#b4500a", "#0b6ea8", "#5b3d85"
_WIDEST_LEAF, _DEEP_ROOM = 1.1, 4.0
_MARKERS = {"fixed": "s", "pinned": "^", "springs": "D"}


def lines(ax: Axes, segments: Any, **style: Any) -> list[Artist]:
    """One artist for all of them."""
    if not len(segments):
        return []
    points = np.vstack([row for segment in segments for row in (segment, [np.nan, np.nan])])
    return [*ax.plot(points[:, 0], points[:, 1], **style)]


def doors_and_windows(
    ax: Axes, openings: Sequence[tuple[Gap, Run[Any]]], parts: Sequence[Solid], leaves: Sequence[np.ndarray]
) -> list[Artist]:
    """Each is a break in its wall. A window has its pane, and a door its `leaves`."""
    from matplotlib.collections import PathCollection

    if not openings:
        return []
    columns = shapely.union_all([solid.outline for solid in parts if solid.kind == "column"])
    breaks = [piece for gap, run in openings for piece in polygons(gap.line.strip(run.width) - columns)]
    paths = [path_of(rings_of(piece)) for piece in breaks]
    ax.add_collection(PathCollection(paths, facecolors="white", edgecolors=INK, linewidths=0.3), autolim=False)
    panes = [line for gap, _ in openings if gap.sill for line in shapely.get_parts(gap.line.shape - columns)]
    window, door = Text("Window: width × height (sill)"), Text("Door: width × height")
    return [
        *lines(ax, [shapely.get_coordinates(pane) for pane in panes], color=OPENING, lw=1.0, label=str(window)),
        *lines(ax, leaves, color=OPENING, lw=0.35, label=str(door)),
    ]


def door_leaves(openings: Sequence[tuple[Gap, Run[Any]]], parts: Sequence[Solid]) -> list[np.ndarray]:
    """The file does not say which way a door opens, so it is drawn towards the deeper floor."""
    doors = [(gap.line, run.width) for gap, run in openings if not gap.sill]
    if not doors:
        return []
    walls = [solid.outline for solid in parts if solid.kind in ("wall", "lintel", "masonry", "infill")]
    walls += [gap.line.strip(run.width) for gap, run in openings]
    floor = shapely.union_all([solid.outline for solid in parts if solid.kind == "slab"]) - shapely.union_all(walls)

    def depth(line: Line, start: float, end: float) -> float:
        first, last = (beside(line, offset).point(line.length / 2) for offset in (start, end))
        stretches = shapely.get_parts(shapely.LineString([first, last]) & floor)
        return float(sum(each.length for each in stretches if each.dwithin(shapely.Point(first), 0.05)))

    leaves: list[np.ndarray] = []
    for line, width in doors:
        side = max((1, -1), key=lambda sign: depth(line, sign * width / 2, sign * _DEEP_ROOM))
        leaves += _leaves(beside(line, side * width / 2), side)
    return leaves


def _leaves(line: Line, side: int) -> Iterator[np.ndarray]:
    """One or two. An opening too wide for them only has a line along its threshold."""
    if line.length > 2 * _WIDEST_LEAF:
        yield np.array([line.start, line.end])
        return
    along, angles = np.array(line.direction), np.linspace(np.pi / 2, 0, 9)[:, None]
    hinges = [(line.start, 1), (line.end, -1)][: 1 + (line.length > _WIDEST_LEAF + 1e-6)]
    for point, sign in hinges:
        arc = np.cos(angles) * sign * along + np.sin(angles) * side * along[::-1] * (-1, 1)
        yield point + np.vstack([(0, 0), line.length / len(hinges) * arc])


def stairs(ax: Axes, own: Sequence[Stair], scale: float) -> list[Artist]:
    """Every riser, and the way up from a dot to an arrow."""
    from matplotlib.lines import Line2D

    if not own:
        return []
    risers = [across(f.line, k * f.tread, f.width) for stair in own for f in stair.flights for k in range(f.risers)]
    lines(ax, [(riser.start, riser.end) for riser in risers], color=INK, lw=0.25)
    ways = [way_up(stair) for stair in own]
    for stair, way in zip(own, ways, strict=True):
        along = np.array(stair.flights[-1].line.direction) * 4 / scale
        aside = along[::-1] * (-0.45, 0.45)
        lines(ax, [way, way[-1] + np.array([aside - along, (0, 0), -aside - along])], color=STAIR, lw=0.8)
        ax.plot(*way[0], "o", color=STAIR, ms=2.5)
    return [Line2D([], [], color=STAIR, lw=0.8, marker=">", ms=3, label=str(Text("Way up")))]


def way_up(stair: Stair) -> np.ndarray:
    """Along the flights, and square round each landing."""
    points = [stair.flights[0].line.start]
    for flight, following in zip(stair.flights, [*stair.flights[1:], None], strict=True):
        line = flight.line
        points.append(line.end)
        if following is None:
            break
        if (corner := line.crossing(following.line)) is not None:
            points.append(line.point(corner))
        elif np.dot(line.direction, following.line.direction) < 0:
            turn = max(line.length, line.station(following.line.start)) + flight.width / 2
            points += [line.point(turn), following.line.point(following.line.station(line.point(turn)))]
        points.append(following.line.start)
    return np.array(points)


def off_level(ax: Axes, beams: Sequence[Solid], parts: Sequence[Solid]) -> list[Artist]:
    """Beams above or below the level, the feet of leaning columns, and columns that pass the slab."""
    style = {"color": OFF_LEVEL, "lw": 0.8}
    columns = [solid.part.post for solid in parts if isinstance(solid.part, Column)]
    leaning = [post for post in columns if post.foot]
    feet = [post.seated.footprint.exterior.coords for post in leaning] + [(p.point, p.seated.point) for p in leaning]
    passing = [post.footprint.centroid.coords[0] for post in columns if post.passes]
    outlines = [solid.outline.exterior.coords for solid in beams]
    marks = lines(ax, outlines, ls=(0, (4, 2)), label=str(Text("Beam off the level (its height)")), **style)
    marks += lines(ax, feet, ls=":", label=str(Text("Foot of a leaning column")), **style)
    if passing:
        marks += ax.plot(*np.transpose(passing), "x", color=OFF_LEVEL, ms=6, label=str(Text("Passes the slab")))
    return marks


def restraints(ax: Axes, parts: Sequence[Solid], scale: float) -> list[Artist]:
    """A dot on each release, and a frame round each support."""
    from matplotlib.lines import Line2D

    marks: list[Artist] = []
    for kind, marker in {"release": "o", **_MARKERS}.items():
        if not (own := [solid for solid in parts if solid.kind == kind]):
            continue
        x, y = np.transpose([solid.outline.centroid.coords[0] for solid in own])
        name, colour = KINDS[kind]
        style: dict[str, Any] = {"ls": "", "marker": marker, "mfc": colour, "mec": INK, "mew": 0.5}
        if isinstance(own[0].part, Seat):
            style |= {"mfc": "none", "mec": colour, "mew": 1.1}
        ax.plot(x, y, ms=4.5 if kind == "release" else support_size(scale), zorder=3, **style)
        marks.append(Line2D([], [], ms=5, label=str(name), **style))
    return marks


def support_size(scale: float) -> float:
    """In points."""
    return float(np.clip(0.55 * scale, 8, 20))
