"""Writing names on a plan where they cover nothing."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import shapely

from e030ops.building.layout.lines import Line
from e030ops.building.layout.members import Beam, Column, Infill, Wall
from e030ops.report.content.table import printable
from e030ops.report.view.parts import Solid
from e030ops.report.view.words import tag

if TYPE_CHECKING:
    from matplotlib.axes import Axes

INK, _WALL = "#1c2430", "#14625a"
# In points.
_FONT, _SMALL_FONT, _CLEAR = 6.5, 5.0, 1.0
_SHORT = 2.0
"""The longest beam, in m, that is named before the columns."""
Place = tuple[np.ndarray, float]
"""A name's centre and its angle."""


def write(ax: Axes, place: Any, text: object, **style: Any) -> None:
    style = {"ha": "center", "va": "center", "size": _FONT, "color": INK, "rotation_mode": "anchor", **style}
    ax.text(place[0], place[1], printable(text), parse_math=False, usetex=False, **{"in_layout": False, **style})


def marked(solid: Solid, name: str) -> tuple[str, dict[str, Any]]:
    """A name and its style, which are those of a warning if the solid has problems."""
    if not solid.problems:
        return name, {}
    return f"{name} [{', '.join(map(str, solid.problems))}]", {"color": "#b00020", "weight": "bold"}


@functools.lru_cache(1024)
def _width(name: str, weight: str) -> float:
    """Over the size of its font."""
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import text_to_path

    font = FontProperties(size=10, weight=weight)
    return float(text_to_path.get_text_width_height_descent(printable(name), font, ismath=False)[0]) / 10


class Labels:
    """Writes each name at the first of its places that is free. `scale` is in points per metre.

    A name crosses a slab's edge or one of the `faint` marks only if it has no other place.
    """

    def __init__(
        self,
        ax: Axes,
        scale: float,
        parts: Sequence[Solid],
        marks: Sequence[shapely.Geometry],
        faint: Sequence[shapely.Geometry] = (),
    ) -> None:
        self._ax, self._scale = ax, scale
        self._drawn = shapely.STRtree([*marks, *(s.outline for s in parts if s.kind not in ("slab", "stair", "tank"))])
        self._posts = shapely.union_all([solid.outline for solid in parts if solid.kind not in ("slab", "beam")])
        self._floor = shapely.union_all([solid.outline for solid in parts])
        self._edges = shapely.STRtree([*faint, *(solid.outline.boundary for solid in parts if solid.kind == "slab")])
        self._boxes: list[shapely.Geometry] = []
        self._written: set[str] = set()
        self._walls: set[tuple[object, ...]] = set()

    def name_members(self, parts: Sequence[Solid]) -> None:
        def order(solid: Solid) -> tuple[bool, bool, bool, float]:
            """A short beam has the fewest places to choose from."""
            is_short = isinstance(solid.part, Beam) and solid.part.line.length < _SHORT
            return not solid.problems, not is_short, solid.kind != "column", -solid.outline.length

        # The pieces that openings leave of an infill share one outline.
        for solid in sorted({(s.part, s.outline): s for s in parts}.values(), key=order):
            part, (name, style) = solid.part, marked(solid, tag(solid))
            if isinstance(part, Column):
                style["weight"] = "bold"
                self._place(name, functools.partial(self._corners, solid), **style)
            elif isinstance(part, Wall):
                self._name_wall(solid, part)
            elif isinstance(part, Infill) or isinstance(part, Beam) and (solid.problems or not part.is_lintel):
                self._name_member(name, solid, part.line, **style)
            elif solid.problems:
                self.name_panel(name, np.array(solid.outline.representative_point().coords[0]), 0.0, **style)

    def _name_wall(self, solid: Solid, wall: Wall) -> None:
        """The piers of one wall have its section once. Of those of a named wall, only the first must find room."""
        line, (name, style) = wall.shape.line, marked(solid, tag(solid))
        if wall.traits.name:
            self._name_member(wall.label, solid, line, stands_for=wall.traits.name, weight="bold", color=_WALL)
        whole = wall.origin, round(line.angle, 2), round(line.offset((0.0, 0.0)), 2)
        if solid.problems or not wall.shape.openings or whole not in self._walls:
            # A named pier is found in the schedule, so its section gives way where there is no room.
            stands_for = wall.traits.name if wall.shape.openings and not solid.problems else None
            self._name_member(name, solid, line, stands_for=stands_for or "", **style)
        self._walls.add(whole)

    def _name_member(self, name: str, solid: Solid, line: Line, **style: Any) -> None:
        self._place(name, functools.partial(self._beside, solid.outline, line, solid.kind), **style)

    def name_beside(self, name: str, outline: shapely.Polygon, line: Line, **style: Any) -> None:
        """Along a line, on either side of an outline."""
        self._place(name, functools.partial(self._beside, outline, line, ""), **style)

    def name_inside(self, name: str, outline: shapely.Polygon, **style: Any) -> None:
        """Over a drawing, clear of other names and marks if it can be."""
        centre = np.array(outline.representative_point().coords[0])

        def places(size: np.ndarray) -> Iterator[Place]:
            for rows in (0, -1.2, 1.2, -2.4, 2.4, -3.6, 3.6):
                yield centre + (0, rows * size[1]), 0.0
                yield centre - (rows * size[1], 0), math.pi / 2

        self._place(name, places, over=outline, **style)

    def name_panel(self, name: str, spot: np.ndarray, reach: float, **style: Any) -> None:
        """Round an arrow that reaches this far from `spot`: along X, or along Y where the panel is narrow."""

        def places(size: np.ndarray) -> Iterator[Place]:
            far = reach + 2 / self._scale
            for angle, half in ((0.0, size / 2), (math.pi / 2, size[::-1] / 2)):
                for gap in (0.3 * far, far):
                    for signs in ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, -1), (1, -1), (-1, 1)):
                        yield spot + (half + gap) * signs, angle

        self._place(name, places, **style)

    def _corners(self, solid: Solid, size: np.ndarray) -> Iterator[Place]:
        centre, reach = np.array(solid.outline.centroid.coords[0]), (np.ptp(solid.rings[0], axis=0) + size) / 2
        # The second round clears a beam or a wall that is wider than the column.
        for gap in (1.5, 5.0):
            for signs in ((1, -1), (1, 1), (-1, -1), (-1, 1)):
                yield centre + (reach + gap / self._scale) * signs, 0.0

    def _beside(self, outline: shapely.Polygon, line: Line, kind: str, size: np.ndarray) -> Iterator[Place]:
        centre, along = np.array(outline.centroid.coords[0]), np.array(line.direction)
        length, gap = float(np.ptp(shapely.get_coordinates(outline) @ along)), size[1] / 2 + 1.7 / self._scale
        half_width, room = outline.area / max(length, 1e-6) / 2, (length - size[0]) / 2
        # Infill lies under a beam, which may be wider, and whose name takes the other side.
        asides = [sign * (half_width + gap + more / self._scale) for more in (0, 3) for sign in (1, -1)]
        if not kind:
            asides += [sign * (half_width + gap + 8 / self._scale) for sign in (1, -1)]
        left = along[::-1] * (-1, 1) * (-1 if kind == "infill" else 1)
        if room < 0 and kind == "beam":
            # A cantilever that is shorter than its name has it across its tip.
            across = line.angle + (math.pi / 2 if line.angle <= 0 else -math.pi / 2)
            for end, sign in ((line.start, -1), (line.end, 1)):
                for beyond in (gap, gap + 0.15):
                    tip = np.array(end) + sign * beyond * along
                    if not self._posts.intersects(shapely.Point(end)) and not self._floor.contains(shapely.Point(tip)):
                        yield tip, across
        for aside in asides:
            for shift in (0, 0.5, -0.5, 0.9, -0.9) if room > 0 else (0, 1.2, -1.2):
                yield centre + aside * left + shift * room * along, line.angle

    def _place(
        self,
        name: str,
        places: Callable[[np.ndarray], Iterator[Place]],
        *,
        stands_for: str = "",
        is_small: bool = False,
        over: shapely.Polygon | None = None,
        **style: Any,
    ) -> None:
        """Clear of the slabs' edges if it can be, and smaller if it must. With no free place, a name that the plan
        already has is left out, and any other goes where it covers least. It may lie `over` one outline."""
        tried, on_edge, is_new = [], None, (stands_for or name) not in self._written
        self._written.add(stands_for or name)
        for font in (_FONT, _SMALL_FONT)[is_small:]:
            size = np.array([_width(name, style.get("weight", "normal")), 1.0]) * font / self._scale
            for centre, angle in places(size):
                along = np.array([math.cos(angle), math.sin(angle)]) * (size[0] / 2 + _CLEAR / self._scale)
                box = shapely.LineString([centre - along, centre + along]).buffer(size[1] / 2, cap_style="flat")
                option = centre, angle, font, box
                under = self._drawn.geometries[self._drawn.query(box, predicate="intersects")]
                if any(each is not over for each in under) or shapely.intersects(box, self._boxes).any():
                    tried.append(option)
                elif not self._edges.query(box, predicate="intersects").size:
                    return self._write(name, *option, **style)
                else:
                    on_edge = on_edge or option
        if on_edge or is_new:
            self._write(name, *(on_edge or min(tried, key=lambda own: self._covered(own[3]))), **style)
        return None

    def _covered(self, box: shapely.Geometry) -> float:
        """An area. Another name counts for much more than a drawing, since both would be lost."""
        drawn = self._drawn.geometries[self._drawn.query(box, predicate="intersects")]
        names = [other for other, hit in zip(self._boxes, shapely.intersects(box, self._boxes), strict=True) if hit]
        return float(sum(box.intersection(each).area for each in drawn) + sum(10 * (box & each).area for each in names))

    def _write(self, name: str, at: np.ndarray, angle: float, font: float, box: shapely.Geometry, **style: Any) -> None:
        if not box.intersects(self._floor):
            # A grid line may run under it.
            style["bbox"] = {"fc": "white", "lw": 0, "pad": 0}
        write(self._ax, at, name, rotation=math.degrees(angle), size=font, **style)
        self._boxes.append(box)
