"""A floor cut into shells: rectangles along its main direction, and triangles where its lines leave that grid."""

from __future__ import annotations

import bisect
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from e030ops.building.layout.lines import Line, Point
from e030ops.building.layout.plans import Plan, Slab
from e030ops.errors import AnalysisError
from e030ops.opensees.plates.linework import MERGED, noded, owners_of, reaching_axes, runs_of, sides
from e030ops.opensees.plates.triangles import paired, triangulate
from e030ops.text import Text

_NARROWEST = 0.2
"""Of the size: grid lines are no closer."""


@dataclass(frozen=True, eq=False)
class FloorMesh:
    """`cells` (n, 4) index `nodes` (m, 2) anticlockwise, and a triangle repeats its last corner. `owners` index each
    cell's slab in `slabs`. Members with no slab beside them have nodes too: see `in_slab`."""

    nodes: np.ndarray
    cells: np.ndarray
    owners: np.ndarray
    slabs: tuple[Slab, ...]

    @property
    def is_triangle(self) -> np.ndarray:
        return self.cells[:, 2] == self.cells[:, 3]

    @cached_property
    def in_slab(self) -> np.ndarray:
        """Whether each node belongs to a cell."""
        return np.bincount(self.cells.ravel(), minlength=len(self.nodes)) > 0

    @cached_property
    def shapes(self) -> np.ndarray:
        return shapely.polygons(self.nodes[self.cells])

    @cached_property
    def areas(self) -> np.ndarray:
        return shapely.area(self.shapes)

    def lumped(self, pressures: np.ndarray) -> np.ndarray:
        """The force at each node, from a pressure on each cell."""
        shares = np.where(self.is_triangle[:, None], (1 / 3, 1 / 3, 1 / 3, 0), 1 / 4)
        return np.bincount(self.cells.ravel(), (shares * (pressures * self.areas)[:, None]).ravel(), len(self.nodes))

    @cached_property
    def cell_tree(self) -> shapely.STRtree:
        return shapely.STRtree(self.shapes)

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.points(self.nodes))

    def node_at(self, point: Point) -> int:
        """The nearest."""
        return int(self._tree.nearest(shapely.Point(point)))

    def nodes_in(self, shape: shapely.Geometry, within: float = MERGED) -> np.ndarray:
        return np.sort(self._tree.query(shape, "dwithin", within))

    def nodes_on(self, line: Line) -> np.ndarray:
        """In order from its start."""
        found = self.nodes_in(line.shape)
        return found[np.argsort(line.station(tuple(self.nodes[found].T)), kind="stable")]


class Mesher:
    """Nodes lie on every column, beam axis, wall axis and slab edge, on the extra `points` and along the extra
    `lines`, except that things within `MERGED` of each other share theirs. `estimate` is cheap; `build` is not."""

    def __init__(self, plan: Plan, size: float, points: Sequence[Point] = (), lines: Sequence[Line] = ()) -> None:
        self._plan, self._size = plan, size
        shapes = reaching_axes(plan)
        members = np.reshape([(run.line.start, run.line.end) for run in runs_of(plan)], (-1, 2, 2))
        own = np.concatenate([members, sides(shapes)])
        self.angle = main_angle(own)
        """Of the grid, from X, within 45° either way."""
        cosine, sine = math.cos(self.angle), math.sin(self.angle)
        self._turn, self._origin = np.array([(cosine, -sine), (sine, cosine)]), own[0, 0]
        self._shapes = shapely.transform(shapes, self._local)
        extra = np.reshape([(line.start, line.end) for line in lines], (-1, 2, 2))
        self._segments = self._local(np.concatenate([own, extra]))
        fixed = [*(post.point for post in plan.posts), *members.reshape(-1, 2), *points]
        self._points = self._local(np.reshape(fixed, (-1, 2)))
        self._grid = [self._grid_lines(axis) for axis in (0, 1)]

    def _local(self, points: np.ndarray) -> np.ndarray:
        return ((points - self._origin) @ self._turn).round(7)

    def _grid_lines(self, axis: int) -> np.ndarray:
        """Through the longest lines first, then through the points that are not too near those."""
        at, across = self._segments[..., axis], self._segments[..., 1 - axis]
        aligned = np.ptp(at, axis=1) < MERGED / 4
        longest = at[aligned, 0][np.argsort(-np.ptp(across[aligned], axis=1).round(4), kind="stable")]
        marks: list[float] = []
        for mark in (*longest, *self._points[:, axis], at.min(), at.max()):
            place = bisect.bisect(marks, mark)
            if all(abs(mark - other) > self._gap for other in marks[max(place - 1, 0) : place + 1]):
                marks.insert(place, mark)
        steps = [
            np.linspace(a, b, math.ceil((b - a) / self._size - 1e-4) + 1)[1:] for a, b in itertools.pairwise(marks)
        ]
        return np.concatenate([marks[:1], *steps])

    @property
    def _gap(self) -> float:
        return max(_NARROWEST * self._size, 1.25 * MERGED) - 1e-5

    @cached_property
    def estimate(self) -> int:
        """About how many cells there will be."""
        count = 0.0
        for part in shapely.get_parts(self._shapes):
            columns, rows = (len(lines) - 1 for lines in self._lines_over(part))
            count += max(columns, 1) * max(rows, 1) * part.area / part.envelope.area
        return math.ceil(count)

    def _lines_over(self, shape: shapely.Geometry) -> list[np.ndarray]:
        low, high = np.reshape(shape.bounds, (2, 2))
        return [at[(at > low[k] - MERGED) & (at < high[k] + MERGED)] for k, at in enumerate(self._grid)]

    def build(self) -> FloorMesh:
        vertices, edges = noded(self._points, self._segments)
        lines = shapely.linestrings(vertices[edges])
        faces = shapely.get_parts(shapely.polygonize(lines))
        owners = owners_of(faces, self._shapes)
        faces, owners = faces[owners >= 0], owners[owners >= 0]
        points, edges = self._divided(vertices, edges)
        points = np.concatenate([points, self._inside(faces, [*lines, *shapely.points(vertices)])])
        triangles = triangulate(points, edges)
        kept, face = shapely.STRtree(faces).query(shapely.points(points[triangles].mean(axis=1)), "within")
        cells, sources = paired(points, triangles[kept], edges)
        mesh = FloorMesh(points @ self._turn.T + self._origin, cells, owners[face][sources], tuple(self._plan.slabs))
        lost = np.abs(np.bincount(mesh.owners, mesh.areas, len(self._shapes)) - shapely.area(self._shapes))
        if (lost > MERGED * shapely.length(self._shapes)).any():
            raise AnalysisError(Text("A slab could not be meshed: too many of its lines nearly coincide."))
        return mesh

    def _divided(self, vertices: np.ndarray, edges: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each edge cut where it crosses the grid."""
        points = list(vertices)
        pieces: list[tuple[int, int]] = []
        for first, last in edges.tolist():
            step = vertices[last] - vertices[first]
            axis = int(abs(step[1]) > abs(step[0]) + 1e-5)
            shares = np.sort((self._grid[axis] - vertices[first, axis]) / step[axis])
            shares = shares[np.minimum(shares, 1 - shares) * abs(step[axis]) > 0.9 * self._gap]
            pieces += itertools.pairwise([first, *range(len(points), len(points) + len(shares)), last])
            points += list(vertices[first] + np.outer(shares, step))
        return np.array(points), np.array(pieces)

    def _inside(self, faces: np.ndarray, taken: list[shapely.Geometry]) -> np.ndarray:
        """The grid's points that lie in the slabs and clear of the lines."""
        found = [np.zeros((0, 2))]
        for face in faces:
            x, y = (each.ravel() for each in np.meshgrid(*self._lines_over(face)))
            found.append(np.column_stack([x, y])[shapely.contains_xy(face, x, y)])
        points = np.concatenate(found)
        near = shapely.STRtree(taken).query(shapely.points(points), "dwithin", 0.9 * self._gap)[0]
        return np.delete(points, near, axis=0)


def main_angle(segments: np.ndarray) -> float:
    """The direction that the greatest length runs along or across."""
    steps = segments[:, 1] - segments[:, 0]
    angles = (np.arctan2(steps[:, 1], steps[:, 0]) + math.pi / 4 - 1e-9) % (math.pi / 2) - math.pi / 4 + 1e-9
    lengths = np.hypot(*steps.T)
    groups = np.unique(angles.round(3), return_inverse=True)[1]
    chosen = groups == np.bincount(groups, lengths).round(6).argmax()
    return round(float(angles[chosen][lengths[chosen].argmax()]), 12)
