"""What `at` and `points` mean on a grid."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass, field

import shapely

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.schema.fields import fold
from e030ops.building.schema.file import Grid
from e030ops.building.schema.placements import ALL, Placement
from e030ops.building.units import plain
from e030ops.errors import Refusal
from e030ops.text import Text


@dataclass(frozen=True)
class Places:
    grid: Grid
    _labels: dict[Point, str] = field(default_factory=dict, repr=False, compare=False)

    def label(self, point: Point) -> str:
        """A point by its grid lines, or by its coordinates."""
        if point not in self._labels:
            self._labels[point] = self._label(point)
        return self._labels[point]

    def _label(self, point: Point) -> str:
        x, y = (
            next((name for name, at in lines.items() if abs(at - value) <= TOLERANCE), None)
            for lines, value in zip((self.grid.x, self.grid.y), point, strict=True)
        )
        return (
            f"{x}-{y}"
            if x and y
            else f"({round(round(point[0], 6), 2) + 0.0:g}, {round(round(point[1], 6), 2) + 0.0:g})"
        )

    def exact_name(self, point: Point) -> str | None:
        """The grid point that is exactly here, if its name can be read back."""
        name = self.label(point)
        try:
            return name if ":" not in name and math.dist(self._grid_point(name, "at"), point) < 1e-6 else None
        except Refusal:
            return None

    def line_label(self, line: Line) -> str:
        return f"{self.label(line.start)}:{self.label(line.end)}"

    def count(self, placement: Placement) -> int:
        """How many points it names, without making them."""
        return len(placement.points or ()) or sum(len(xs) * len(ys) for xs, ys in self._ranges(placement))

    def points(self, placement: Placement) -> list[Point]:
        if placement.points:
            return [self._grid_point(p, "points") if isinstance(p, str) else p for p in placement.points]
        points = [point for xs, ys in self._ranges(placement) for point in itertools.product(xs, ys)]
        return list(dict.fromkeys(points))

    def lines(self, placement: Placement, direction: str | None) -> list[Line]:
        return [Line.between(line.start, line.end) for path in self.paths(placement, direction) for line in path]

    def paths(self, placement: Placement, direction: str | None) -> list[list[Line]]:
        """Its polyline, or each of its grid lines, running as it was typed."""
        if placement.points:
            pairs = list(itertools.pairwise(self.points(placement)))
            if not pairs or any(math.dist(a, b) < 5 * TOLERANCE for a, b in pairs):
                raise _no_length("points")
            return [[Line(a, b) for a, b in pairs]]
        pairs = []
        for text, (xs, ys) in zip(placement.at or (), self._ranges(placement), strict=True):
            if len(xs) == len(ys) == 1:
                raise _no_length("at")
            first = (xs[0], ys[0]) if fold(text) in ALL else self._grid_point(text.split(":")[0], "at")
            far_x, far_y = (own[-1] if own[0] == near else own[0] for own, near in zip((xs, ys), first, strict=True))
            pairs += [((first[0], y), (far_x, y)) for y in ys if len(xs) > 1 and direction != "y"]
            pairs += [((x, first[1]), (x, far_y)) for x in xs if len(ys) > 1 and direction != "x"]
        if not pairs:
            raise Refusal(
                Text("No grid line runs that way here."), Text("Change the range or the direction."), ("direction",)
            )
        return [[Line(a, b)] for a, b in pairs]

    def region(self, placement: Placement) -> shapely.Geometry | None:
        """The points, lines and rectangles of `at`. `all` is the whole plan, on the grid or not."""
        if placement.points:
            return None
        if any(fold(text) in ALL for text in placement.at or ()):
            return shapely.box(-2e3, -2e3, 2e3, 2e3)
        ranges = self._ranges(placement)
        return shapely.union_all([shapely.multipoints([*itertools.product(*own)]).convex_hull for own in ranges])

    def area(self, placement: Placement) -> shapely.Geometry:
        if placement.points:
            points = self.points(placement)
            parts = [shapely.Polygon(points if len(points) > 2 else None)]
        else:
            parts = [shapely.box(xs[0], ys[0], xs[-1], ys[-1]) for xs, ys in self._ranges(placement)]
        if any(not part.is_valid or part.area < TOLERANCE for part in parts):
            raise Refusal(
                Text("The outline crosses itself or has no area."),
                Text("List its corners in order, or give a range such as A-1:C-3."),
                ("points" if placement.points else "at",),
            )
        return shapely.union_all(parts)

    def _ranges(self, placement: Placement) -> list[tuple[list[float], list[float]]]:
        xs, ys = sorted(set(self.grid.x.values())), sorted(set(self.grid.y.values()))
        if not xs or not ys:
            raise Refusal(Text("There is no grid."), Text("Add grid lines in x and y, or use points."), ("at",))
        ranges = []
        for text in placement.at or ():
            if fold(text) in ALL:
                ranges.append((xs, ys))
                continue
            corners = [self._grid_point(part, "at") for part in text.split(":", 1)]
            (x0, x1), (y0, y1) = ((min(values), max(values)) for values in zip(*corners, strict=True))
            ranges.append(([x for x in xs if x0 <= x <= x1], [y for y in ys if y0 <= y <= y1]))
        return ranges

    def _grid_point(self, text: str, key: str) -> Point:
        parts = plain(text)[:80].split("-")
        splits = [("-".join(parts[:n]).strip(), "-".join(parts[n:]).strip()) for n in range(1, len(parts))]
        for spelling in (plain, fold):
            xs, ys = ({spelling(name): at for name, at in lines.items()} for lines in (self.grid.x, self.grid.y))
            for x, y in splits + [(y, x) for x, y in splits]:
                if spelling(x) in xs and spelling(y) in ys:
                    return xs[spelling(x)], ys[spelling(y)]
        raise Refusal(
            Text("'{text}' is not a grid point.", text=text[:40]),
            Text("Join a line of x ({x}) and one of y ({y}) with a dash.", x=list(self.grid.x), y=list(self.grid.y)),
            (key,),
        )


def _no_length(key: str) -> Refusal:
    return Refusal(Text("This member has no length."), Text("Give two different points, as in A-1:B-1."), (key,))
