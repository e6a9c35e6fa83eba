"""The elevation of a plane frame, whose plans say little."""

from __future__ import annotations

import dataclasses
import itertools
import math
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.members import Beam, Column, Member, Wall
from e030ops.building.outlines import polygons
from e030ops.report.content.model import Chart
from e030ops.report.view import sheet
from e030ops.report.view.lofts import rings_of
from e030ops.report.view.parts import KINDS, Solid
from e030ops.report.view.plan_labels import INK, Labels, marked, write
from e030ops.report.view.plan_marks import lines
from e030ops.report.view.projection import EARTH, key, path_of
from e030ops.report.view.words import ground_of, level_mark, tag
from e030ops.studies.view import View
from e030ops.text import Text, naming_levels

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LAYERS = ("stair", "tank", "slab", "infill", "masonry", "wall", "lintel", "beam", "column")
_NAMES = 70
"""The room for the levels' names, in points."""


def elevations(view: View, parts: list[Solid]) -> list[Chart]:
    """One, if the file declares a plane or everything stands on a line along X or Y."""
    spread = np.ptp([joint.point for joint in view.joints] or [(0, 0)], axis=0) > TOLERANCE
    plane = view.file.modelling.plane or ("xy"[int(spread.argmax())] if spread.sum() == 1 else None)
    if not plane or not parts:
        return []
    axis = "xy".index(plane)
    corners = np.vstack([solid.loft.layers.reshape(-1, 3)[:, [axis, 2]] for solid in parts])
    bounds = np.array([corners.min(axis=0), corners.max(axis=0)])
    scale, size = sheet.fitted(bounds, _NAMES, _rows(parts))
    title = Text("Elevation along {axis}", axis=plane.upper())
    return [Chart("elevation", partial(_draw, view, parts, axis, bounds, scale), size, title, is_drawing=True)]


def _rows(parts: list[Solid]) -> int:
    """Of the legend, at most: one entry may be the ground's."""
    return math.ceil((len({solid.look for solid in parts}) + 1) / 3)


def _draw(view: View, parts: list[Solid], axis: int, bounds: np.ndarray, scale: float, ax: Axes) -> None:
    from matplotlib.collections import PathCollection

    # Frames side by side that are alike show as one.
    seen = {
        (solid.look, tag(solid), outline.normalize().wkb): dataclasses.replace(solid, outline=outline)
        for solid in parts
        for outline in polygons(solid.loft.shadow((axis, 2)))
    }
    order = {kind: rank for rank, kind in enumerate(_LAYERS)}
    shown = sorted(seen.values(), key=lambda solid: (order.get(solid.kind, len(order)), bool(solid.problems)))
    paths, colours = [path_of(rings_of(s.outline)) for s in shown], [KINDS[solid.look][1] for solid in shown]
    ax.add_collection(PathCollection(paths, facecolors=colours, edgecolors=INK, linewidths=0.4), autolim=False)
    sheet.grid(ax, 0, (view.file.grid.x, view.file.grid.y)[axis], bounds, scale)
    with naming_levels(view.file.storey_names):
        _levels(ax, view, bounds, scale)
    right = shapely.box(bounds[1, 0] + 22 / scale, bounds[0, 1] - 1, bounds[1, 0] + 200 / scale, bounds[1, 1] + 1)
    labels = Labels(ax, scale, [s for s in shown if s.kind != "infill"], [sheet.rim(bounds, scale), right])
    for solid in sorted(shown, key=lambda solid: not solid.problems):
        _name(view, labels, solid, axis)
    marks = key(solid.look for solid in shown)
    if (ground := ground_of(view)) is not None:
        ends = [(bounds[0, 0] - 20 / scale, ground), (bounds[1, 0] + 20 / scale, ground)]
        marks += lines(ax, [ends], color=EARTH, lw=1.0, ls="--", label=str(Text("Ground")))  # type: ignore[arg-type]
    note = Text("Dimensions in m. {axis} runs to the right.", axis="XY"[axis])
    sheet.finish(ax, bounds, scale, marks, note, _NAMES, _rows(parts))


def _levels(ax: Axes, view: View, bounds: np.ndarray, scale: float) -> None:
    """Their heights on the left and their names on the right, as many as have room."""
    heights = [0.0, *(floor.elevation for floor in view.floors)]
    sheet.chain(
        ax, 1, heights, bounds, scale, is_numbered=min(b - a for a, b in itertools.pairwise(heights)) * scale > 7
    )
    left, right, last = bounds[0, 0] - 30 / scale, bounds[1, 0] + 22 / scale, math.inf
    lines(ax, [[(left, z), (right, z)] for z in heights], color=sheet.GRID, lw=0.4, ls="-.", zorder=0)
    for floor in reversed(view.floors):
        if (last - floor.elevation) * scale > 8:
            write(ax, (right + 2 / scale, last := floor.elevation), level_mark(view, floor.storey), ha="left")


def _name(view: View, labels: Labels, solid: Solid, axis: int) -> None:
    part = solid.part
    if not isinstance(part, Member) or solid.kind == "lintel" and not solid.problems:
        return
    name, style = marked(solid, tag(solid))
    if isinstance(part, Wall) and part.traits.name:
        name = f"{part.label} {name}"
    if isinstance(part, Column | Beam):
        first, last = (view.joints[joint] for joint in (part.joints[0], part.joints[-1]))
        line = Line((first.point[axis], first.z), (last.point[axis], last.z))
        if line.length > TOLERANCE:
            labels.name_beside(name, solid.outline, Line.between(line.start, line.end), **style)
    else:
        labels.name_inside(name, solid.outline, **style)
