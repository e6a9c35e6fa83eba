"""The design forces of a plate: Wood and Armer's moments and the shears, averaged across short sections."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from e030ops.building.layout.lines import PARALLEL, TOLERANCE, Line
from e030ops.building.layout.plans import Slab
from e030ops.designing.slabs.cases import highest, in_service
from e030ops.designing.slabs.forces import Forces
from e030ops.designing.slabs.heads import Head, least_rectangle
from e030ops.designing.slabs.panels import Panel
from e030ops.designing.slabs.plate import Plate
from e030ops.designing.slabs.strips import is_one_way_ribbed, plate_depth, supports_of
from e030ops.opensees.plates.resultants import Resultants, axes_at, resultants
from e030ops.standards.e060 import flat_slabs, footings, slabs

_WIDTH = 5
"""Of a section, in thicknesses."""
_ACROSS = (np.arange(7) - 3) / 7
_OFF_THE_FACE = 0.002
_END_RESTRAINT = 1 / 3
"""Of the span's moment, as w l² / 24 is of w l² / 8."""


@dataclass(frozen=True, eq=False)
class Region:
    """A panel, or the square of column strips round a column, with its `side`. `forces` and `service` moments (sagging,
    hogging) are along each axis of the bars."""

    slab: Slab
    place: Panel | Head
    side: float
    cells: np.ndarray
    forces: tuple[Forces, ...]
    service: np.ndarray


class Sections:
    """They stand at the middle of every cell, at the faces of the supports, at d from them and under the loads."""

    def __init__(self, plate: Plate) -> None:
        self._plate, self._deck = plate, plate.floor.deck
        self._resultants: dict[float, Resultants] = {}

    def regions(self) -> Iterator[Region]:
        plate = self._plate
        for slab in dict.fromkeys(panel.slab for panel in plate.panels):
            own = np.array([panel.slab is slab for panel in plate.panels])[plate.mesh.owners]
            points = self._stations(slab, own)
            cells = self._cells(points, own)
            points, cells = points[cells >= 0], cells[cells >= 0]
            found = [self._along(slab, axis, points, own) for axis in (0, 1)]
            places = self._places[cells]
            for place in np.unique(self._places[own]).tolist():
                beside = np.isin(places, plate.mesh.owners[own & (self._places == place)]) | (places == place)
                yield self._region(slab, place, own & (self._places == place), found, places == place, beside)

    @cached_property
    def _squares(self) -> list[tuple[Head, float]]:
        """Each column that bears the slab, and the width of its column strips: half the shortest span (13.2.1)."""
        plan, found = self._deck.plan, []
        for head in self._plate.pillars:
            others = [shapely.Point(post.point) for post in plan.posts if post is not head.post]
            spans = shapely.distance(shapely.Point(head.point), [*others, *(run.line.shape for run in plan.walls)])
            least = least_rectangle(head.shape)[1].max() + 2 * self._plate.size
            found.append((head, max(spans.min() / 2 if spans.size else 0.0, least)))
        return found

    @cached_property
    def _places(self) -> np.ndarray:
        """For each cell, its panel, or after the panels its column."""
        plate = self._plate
        places = plate.mesh.owners.copy()
        for index, (head, side) in enumerate(self._squares, start=len(plate.panels)):
            places[np.abs((plate.centres - head.point) @ axes_at(plate.angle).T).max(axis=1) < side / 2 - 1e-4] = index
        return places

    def _stations(self, slab: Slab, own: np.ndarray) -> np.ndarray:
        plate = self._plate
        rings = [
            self._deck.framed.buffer(gap, join_style="mitre").boundary for gap in (_OFF_THE_FACE, plate_depth(slab))
        ]
        along = shapely.get_coordinates(shapely.segmentize(rings, plate.size / 2))
        return np.concatenate([plate.centres[own], along, *(each.points for each in plate.floor.standing)])

    def _cells(self, points: np.ndarray, own: np.ndarray) -> np.ndarray:
        """The cell under each point, or -1 in a support or off the slab."""
        cells = np.full(len(points), -1)
        at, found = self._plate.mesh.cell_tree.query(shapely.points(points), "intersects")
        kept = own[found] & ~self._plate.is_rigid[found]
        cells[at[kept]] = found[kept]
        cells[shapely.contains_xy(self._deck.framed, *points.T)] = -1
        return cells

    def _along(self, slab: Slab, axis: int, points: np.ndarray, own: np.ndarray) -> np.ndarray:
        """At each point: reach, sagging, hogging, shear, and sagging and hogging in service."""
        plate, angle = self._plate, self._plate.bars_angle(slab)
        if angle not in self._resultants:
            self._resultants[angle] = resultants(plate.mesh, plate.bending.forces, angle, plate.is_rigid)
        field = self._resultants[angle]
        width = slabs.RIB_SPACING if is_one_way_ribbed(slab) else _WIDTH * slab.profile.spec.thickness
        spots = (points[:, None] + np.outer(width * _ACROSS, field.axes[1 - axis])).reshape(-1, 2)
        cells = self._cells(spots, own)
        weights = (cells >= 0).reshape(len(points), len(_ACROSS))

        def mean(values: np.ndarray) -> np.ndarray:
            return (values.reshape(*values.shape[:-1], *weights.shape) * weights).sum(axis=-1) / weights.sum(axis=1)

        moments = field.moments_at(spots, cells)
        bending, twisting = moments[..., axis], moments[..., 2]
        sagging, hogging = (
            mean(np.maximum(highest(sense * bending + twisting), highest(sense * bending - twisting))).max(axis=0)
            for sense in (1, -1)
        )
        shears = mean(np.moveaxis(field.shears_at(spots, cells, plate.pressures), 2, 1))
        shears = np.maximum(highest(shears), highest(-shears)).max(axis=0)
        # A solid slab shears whichever way is worst, and a rib along itself.
        is_solid = slab.profile.spec.type == "solid_slab"
        shear = np.hypot(*shears) * (shears[axis] >= 0.9 * shears[1 - axis]) if is_solid else shears[axis]
        reach = shapely.distance(shapely.points(points), bearing(self._plate, slab))
        service = [in_service(sense * mean(bending)) for sense in (1, -1)]
        return np.array([reach, sagging, hogging, shear * self._can_shear(slab, points, reach), *service]).clip(min=0)

    def _can_shear(self, slab: Slab, points: np.ndarray, reach: np.ndarray) -> np.ndarray:
        """From d past a face, or from the face where a load stands near it (11.1.3). Close round a column, a wall's
        end or a point load, a slab that spreads the load punches instead."""
        plate, d, spots = self._plate, plate_depth(slab), shapely.points(points)
        loaded = shapely.multipoints(
            np.concatenate([np.zeros((0, 2)), *(each.points for each in plate.floor.standing)])
        )
        counts = (reach > d - TOLERANCE) | shapely.dwithin(spots, loaded, d)
        if is_one_way_ribbed(slab):
            return counts
        zones = [head.shape.buffer(least_rectangle(head.shape)[1].min() + 2 * d) for head in plate.heads]
        if slab.profile.spec.type == "solid_slab":
            places = [each.load.place for each in plate.floor.standing if not isinstance(each.load.place, Line)]
            zones += [shapely.Point(place).buffer(1.5 * flat_slabs.LOADED_SIDE + 2 * d) for place in places]
        return counts & ~shapely.contains_xy(shapely.union_all(zones), *points.T)

    def _region(
        self, slab: Slab, place: int, cells: np.ndarray, found: list[np.ndarray], own: np.ndarray, beside: np.ndarray
    ) -> Region:
        """The bottom bars of the panels `beside` a column go on through its strips."""
        plate, forces = self._plate, []
        where, side = (
            (plate.panels[place], 0.0) if place < len(plate.panels) else self._squares[place - len(plate.panels)]
        )
        shapes = [plate.panels[owner].shape for owner in np.unique(plate.mesh.owners[cells])]
        axes = axes_at(plate.bars_angle(slab))
        for axis, values in enumerate(found):
            sagging = values[1, beside].max(initial=0.0)
            hogging = self._transferred(where, slab, axes[axis]) if isinstance(where, Head) else 0.0
            at_face = [0.0, sagging, max(hogging, _END_RESTRAINT * sagging), 0.0]
            span = max(np.ptp(shapely.get_coordinates(shape) @ axes[axis]) for shape in shapes)
            reach, sags, hogs, shears = np.column_stack([values[:4, own], at_face])
            forces.append(Forces(reach, sags, hogs, shears, plate.size / 2, float(span)))
        service = np.array([values[4:, own].max(axis=1, initial=0.0) for values in found])
        return Region(slab, where, side, np.flatnonzero(cells), tuple(forces), service)

    def _transferred(self, head: Head, slab: Slab, way: np.ndarray) -> float:
        """Per metre, the share of the column's moment that goes by bending in its width and 1.5 h each side (13.5.3).
        Beams along that way take it instead."""
        if not slab.shape.dwithin(head.shape, TOLERANCE) or (np.abs(head.beams @ way) > 0.7).any():
            return 0.0
        moments, h = self._plate.reactions(head)[:, 1:] @ way, slab.profile.spec.thickness
        corners, across = shapely.get_coordinates(head.shape) - head.point, np.array([-way[1], way[0]])
        c1, c2 = np.ptp(corners @ way), np.ptp(corners @ across)
        share = 1 - footings.shear_share(c1 + plate_depth(slab), c2 + plate_depth(slab))
        reach = c2 / 2 + flat_slabs.TRANSFER_REACH * h
        width = shapely.LineString(head.point + np.outer((-reach, reach), across)).intersection(self._deck.solid).length
        return float(share * max(highest(moments).max(), highest(-moments).max()) / max(width, c2))


def bearing(plate: Plate, slab: Slab, *, to_axes: bool = False) -> shapely.Geometry:
    """The supports that a slab's bars cross: ribs do not bear on the beams that run beside them."""
    deck = plate.floor.deck
    lines = supports_of(deck.plan)
    if is_one_way_ribbed(slab):
        across = int(slab.placement.span == "x")
        lines = [(line, width) for line, width in lines if abs(line.direction[across]) >= PARALLEL] or lines
    posts = [shapely.Point(post.point) if to_axes else post.footprint for post in deck.plan.posts]
    if is_one_way_ribbed(slab) and lines:
        posts = [post for post, own in zip(posts, deck.plan.posts, strict=True) if own in deck.bare_posts]
    return shapely.union_all([*(line.shape if to_axes else line.strip(width) for line, width in lines), *posts])
