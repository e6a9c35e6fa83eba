"""The critical section for punching, of any shape: E.060 11.12.1.2, 11.12.5 and 11.12.6."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import affinity

from e030ops.building.layout.lines import TOLERANCE
from e030ops.designing.slabs.heads import FAR, Deck, Head, farthest
from e030ops.designing.slabs.strips import effective_depth
from e030ops.standards.e060 import footings

_PIECE = 0.005
_POSITIONS = {4: "interior", 3: "edge"}
"""By the sides on which the slab goes on."""


@dataclass(frozen=True, eq=False)
class Perimeter:
    """Short straight pieces, in the axes of the spans: their middles (n, 2), directions (n, 2), lengths and effective
    depths. `inside` is what it encloses, in plan."""

    inside: shapely.Polygon
    position: str
    middles: np.ndarray
    directions: np.ndarray
    lengths: np.ndarray
    depths: np.ndarray

    @property
    def length(self) -> float:
        return float(self.lengths.sum())

    @property
    def area(self) -> float:
        return float(self.lengths @ self.depths)

    @property
    def centroid(self) -> np.ndarray:
        return self.lengths * self.depths @ self.middles / self.area

    def stresses(self, shears: np.ndarray | float, moments: np.ndarray) -> np.ndarray:
        """(case, piece). `moments` (case, 2) act about the centroid, and are positive where they press down the far end
        of an axis."""
        areas = self.lengths * self.depths
        arms = self.middles - self.centroid
        J = (arms.T * areas) @ arms + (self.directions.T * areas * self.depths**2 / 12) @ self.directions
        b1, b2 = np.ptp(self.middles, axis=0) + _PIECE
        by_shear = moments * (footings.shear_share(b1, b2), footings.shear_share(b2, b1))
        return (shears / self.area + arms @ np.linalg.pinv(J) @ by_shear.T).T


def perimeter(
    deck: Deck,
    head: Head,
    loaded: shapely.Geometry,
    d: float,
    axes: np.ndarray,
    openings: Sequence[shapely.Polygon],
) -> Perimeter:
    """At d/2 from a loaded area, or run out to a free edge where that is shorter. It has a beam's depth across one."""
    closed = loaded.convex_hull.buffer(d / 2, join_style="mitre")
    reach, near = farthest(head.point, closed), closed.buffer(closed.length)
    solid = deck.solid.intersection(near).buffer(1e-6)
    ways = [*axes, *-axes]
    edges = [k for k, way in enumerate(ways) if _meets_edge(solid, head, way, 3 * reach)]
    carried = head.cell.intersection(deck.solid)
    options: list[tuple[float, int, shapely.Polygon, tuple[int, ...]]] = []
    for count in range(3):
        for chosen in itertools.combinations(edges, count):
            inside = closed
            for k in chosen:
                inside = shapely.union(inside, affinity.translate(inside, *FAR * ways[k])).convex_hull
            # At a sharp corner, both ways into the slab also meet an edge.
            if not chosen or carried.difference(inside).area > carried.area / 10:
                options.append((inside.exterior.intersection(deck.solid).length, len(options), inside, chosen))
    *_, inside, chosen = min(options)
    sides = sum(
        k not in chosen and solid.dwithin(shapely.Point(head.point + _extent(head, closed, way) * way), TOLERANCE)
        for k, way in enumerate(ways)
    )
    # Beyond its cell the section belongs to the rest of the wall, or to a column close by.
    line = inside.exterior.intersection(deck.solid).intersection(head.cell).difference(deck.walls)
    line = shapely.segmentize(line, _PIECE)
    runs = [shapely.get_coordinates(part) for part in shapely.get_parts(line)]
    steps = np.concatenate([np.diff(run, axis=0) for run in runs] + [np.zeros((0, 2))])
    middles = np.concatenate([(run[1:] + run[:-1]) / 2 for run in runs] + [np.zeros((0, 2))])
    depths, lengths = np.full(len(middles), d), np.hypot(*steps.T)
    for opening in openings:
        shadow = affinity.scale(
            shapely.union(opening, shapely.Point(head.point)).convex_hull, FAR, FAR, origin=head.point
        )
        depths[shapely.contains_xy(shadow, *middles.T)] = 0.0
    for outline, depth in deck.beams:
        if outline.intersects(closed):
            across = shapely.contains_xy(outline, *middles.T)
            depths[across] = np.maximum(depths[across], effective_depth(depth))
    kept = (depths > 0) & (lengths > 1e-9)
    position = "corner" if head.is_wall and sides < 4 else "edge" if head.is_wall else _POSITIONS.get(sides, "corner")
    directions = steps[kept] / lengths[kept, None] @ axes.T
    return Perimeter(closed, position, (middles[kept] - head.point) @ axes.T, directions, lengths[kept], depths[kept])


def _extent(head: Head, shape: shapely.Geometry, way: np.ndarray) -> float:
    return float(((shapely.get_coordinates(shape) - head.point) @ way).max())


def _meets_edge(solid: shapely.Geometry, head: Head, way: np.ndarray, within: float) -> bool:
    return not solid.covers(shapely.LineString([head.point, head.point + within * way]))
