"""Punching of slabs at columns, at the ends of walls and under point loads: E.060 11.12."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.plans import Load, Slab
from e030ops.designing.requirements import Requirement, worst
from e030ops.designing.schedules import PunchingRow, governing
from e030ops.designing.slabs.cases import DEAD, highest
from e030ops.designing.slabs.floor import Floor, Standing
from e030ops.designing.slabs.heads import FAR, Deck, Head, least_rectangle
from e030ops.designing.slabs.panels import Panel
from e030ops.designing.slabs.perimeter import Perimeter, perimeter
from e030ops.designing.slabs.plate import Plate
from e030ops.designing.slabs.strips import effective_depth, has_one_mesh, plate_depth
from e030ops.designing.slabs.unbalanced import unbalanced_moments
from e030ops.designing.slabs.wall_ends import shear_across
from e030ops.standards.e060 import flat_slabs, footings, shear, slabs
from e030ops.standards.e060.combinations import NAMES
from e030ops.text import Text, storey_list

_FACTORS = np.array([slabs.DEAD, slabs.LIVE])
_SOLID_STEP = 0.10
_TURNED = 1.25
_SURELY_SAFE = 0.5


def punching_rows(floor: Floor, plate: Plate | None) -> Iterator[PunchingRow]:
    """One for each column or wall end that bears the slab directly, and for each point load on it."""
    for head in floor.deck.heads:
        is_solved = plate and floor.panels_at([head.shape]) & plate.wanted
        reactions = plate.reactions(head) if plate and is_solved else None
        connection, label = _Connection(floor.deck, head, floor.loads, reactions), floor.places.label(head.point)
        row = connection.row(label, floor.storeys)
        if plate and is_solved and head.is_wall and row.shear > _SURELY_SAFE * row.strength:
            row = replace(connection, crossing=connection.shear_across(plate)).row(label, floor.storeys)
        yield row
    together: dict[tuple[float, ...], list[Standing]] = {}
    for each in floor.standing:
        if not isinstance(each.load.place, Line):
            together.setdefault(tuple(each.points[0].round(2).tolist()), []).append(each)
    for (x, y), loads in together.items():
        yield from _under_load(floor, (x, y), float(sum(each.forces[0] @ _FACTORS for each in loads)))


def doubtful_wall_ends(floor: Floor, solved: set[Panel]) -> Iterator[shapely.Geometry]:
    """Those whose punching needs a plate too, since an end draws more than the load that lies nearest to it."""
    for head in floor.deck.heads:
        if head.is_wall and not floor.panels_at([head.shape]) & solved:
            row = _Connection(floor.deck, head, floor.loads).row("", floor.storeys)
            if row.shear > _SURELY_SAFE * row.strength:
                yield head.shape


def _under_load(floor: Floor, point: Point, Vu: float) -> Iterator[PunchingRow]:
    """Where the topping of a ribbed slab cannot take the load, the blocks under it are left out."""
    shape = shapely.Point(point).buffer(flat_slabs.LOADED_SIDE / 2, cap_style="square")
    if not (slab := floor.deck.thinnest(shape)):
        return
    head = Head(point, shape, None, False, np.zeros((0, 2)), shape.buffer(FAR))
    h = slab.profile.spec.thickness
    openings = [each for each in floor.deck.openings if each.dwithin(shape, flat_slabs.OPENING_REACH * h)]
    trials = [(plate_depth(slab), 0.0)]
    if slab.profile.spec.type == "ribbed_slab":
        trials = [(slabs.TOPPING / 2, 0.0), (plate_depth(slab), slabs.RIB_SPACING)]
    for d, solid in trials:
        edge = perimeter(floor.deck, head, shape, d, np.eye(2), openings)
        row = _row(floor.places.label(point), floor.storeys, shape, slab, edge, d, Vu)
        if not row.unmet or (d, solid) == trials[-1]:
            yield replace(row, position="load", solid=solid)
            return


@dataclass(frozen=True, eq=False)
class _Connection:
    """Without the `reactions` of a plate, it carries what lies nearest, with the moments of 13.6. `crossing` is the
    shear through the section round a wall's end, where a close-up gave it."""

    deck: Deck
    head: Head
    loads: Sequence[Load]
    reactions: np.ndarray | None = None
    crossing: np.ndarray | None = None

    @cached_property
    def _carried(self) -> list[tuple[Slab, shapely.Geometry]]:
        parts = [(slab, slab.shape.intersection(self.head.cell)) for slab in self.deck.plan.slabs]
        return [(slab, part) for slab, part in parts if part.area > 1e-6]

    @cached_property
    def _area(self) -> shapely.Geometry:
        return shapely.union_all([part for _, part in self._carried])

    @cached_property
    def _axes(self) -> np.ndarray:
        """Along and across the spans, by rows: those of the floor, unless this part of it is clearly turned."""
        (own, sides), floor = least_rectangle(self._area), least_rectangle(self.deck.plan.deck)[0]
        along_floor = np.ptp(shapely.get_coordinates(self._area) @ floor.T, axis=0)
        return own if along_floor.prod() > _TURNED * sides.prod() else floor

    def _load(self, beyond: shapely.Geometry) -> np.ndarray:
        """Dead and live load outside a shape. What stands on a beam or a wall does not pass through the slab."""
        total = np.zeros(2)
        for slab, part in self._carried:
            total += part.difference(beyond).area * np.array([slab.dead, slab.placement.live])
        free = self.head.cell.difference(self.deck.framed) if self.loads else self.head.cell
        for load in self.loads:
            if isinstance(load.place, Line):
                amount = load.place.shape.intersection(free.buffer(1e-6)).length
            else:
                amount = float(free.dwithin(shapely.Point(load.place), 1e-6))
            total += amount * np.array([load.dead, load.live])
        return total

    @cached_property
    def _moments(self) -> np.ndarray:
        dead, live = self._load(shapely.Polygon()) / self._area.area
        return unbalanced_moments(self.deck.plan, self.head, self._area, self._axes, dead, live)

    def _openings(self, h: float) -> list[shapely.Polygon]:
        """Those within ten thicknesses, or in a column strip as far as mid-span. 11.12.5 and 13.2.2."""
        point = np.array(self.head.point)
        spread = np.ptp(shapely.get_coordinates(self._area) @ self._axes.T, axis=0)
        strips = shapely.MultiLineString([[point - FAR * way, point + FAR * way] for way in self._axes])
        zone = strips.buffer(spread.min() / 4).intersection(self.head.cell)
        near = shapely.union(zone, self.head.shape.buffer(flat_slabs.OPENING_REACH * h))
        return [opening for opening in self.deck.openings if opening.intersects(near)]

    def _depth(self, slab: Slab) -> float:
        is_central = self.reactions is not None and has_one_mesh(slab)
        return plate_depth(slab) if is_central else effective_depth(slab.profile.spec.thickness)

    def _shears(self, inside: shapely.Geometry, added: float = 0.0) -> np.ndarray:
        """For each of the plate's cases. Only the dead load within the section is taken off."""
        assert self.reactions is not None
        shears = self.reactions[:, 0].copy()
        shears[DEAD] += added - sum(slab.dead * part.intersection(inside).area for slab, part in self._carried)
        return shears

    def _shear(self, inside: shapely.Geometry, added: float = 0.0) -> float:
        if self.reactions is None:
            return float(_FACTORS @ (self._load(inside) + (added, 0.0)))
        return max(float(highest(self._shears(inside, added)).max()), 0.0)

    def _perimeter(self, loaded: shapely.Geometry, slab: Slab) -> Perimeter:
        h = slab.profile.spec.thickness
        return perimeter(self.deck, self.head, loaded, self._depth(slab), self._axes, self._openings(h))

    def shear_across(self, plate: Plate) -> np.ndarray | None:
        """An opening's shadow takes strength from the section, but none of its load."""
        loaded, slab = next(self._loaded_areas())
        d = self._depth(slab)
        edge = perimeter(self.deck, self.head, loaded, d, self._axes, ())
        middles, normals = edge.middles @ self._axes + self.head.point, edge.directions @ self._axes
        normals = normals[:, ::-1] * (1, -1)
        outward = np.sign(((middles - edge.inside.centroid.coords[0]) * normals).sum(axis=1))
        return shear_across(plate, self.head, d, middles, normals * (outward * edge.lengths)[:, None])

    def _loaded_areas(self) -> Iterator[tuple[shapely.Geometry, Slab]]:
        """The head, and a drop panel round it, each with the slab that it would punch."""
        shape = self.head.shape
        own = self.deck.thinnest(shape.buffer(2 * TOLERANCE))
        assert own
        h = own.profile.spec.thickness
        slab = self.deck.thinnest(shape.buffer(effective_depth(h) / 2, join_style="mitre")) or own
        yield shape, slab
        thinner = [(other, part) for other, part in self._carried if other.profile.spec.thickness < h - 1e-6]
        if thinner:
            # The column, grown until it meets the thinner slab, stands for a drop of any outline.
            outer, part = min(thinner, key=lambda pair: pair[1].distance(shape))
            yield shape.buffer(part.distance(shape), join_style="mitre"), outer

    def _solid(self) -> tuple[float, float, list[Requirement]]:
        """How far ribs give way to solid concrete, the weight that adds, and the shear in the ribs beyond it."""
        ribbed = [(slab, part) for slab, part in self._carried if slab.profile.spec.type == "ribbed_slab"]
        if not ribbed:
            return 0.0, 0.0, []
        slab = min(ribbed, key=lambda pair: pair[1].distance(self.head.shape))[0]
        h, concrete = slab.profile.spec.thickness, slab.profile.concrete
        ribs = slabs.RIB_WIDTH / slabs.RIB_SPACING / (1 if slab.placement.span == "both" else 2)
        least = math.ceil(flat_slabs.SOLID_REACH * h / 0.05 - 1e-6) * 0.05
        found: list[Requirement] = []
        # Where there are beams the strips have checked the ribs. Otherwise the zone grows, up to a quarter of the span.
        most = least if self.head.beams.size else max(least, math.sqrt(self._area.area) / 4)
        for reach in np.arange(least, most + 1e-6, _SOLID_STEP).tolist():
            zone = self.head.shape.convex_hull.buffer(reach, join_style="mitre")
            if not self.head.beams.size:
                edge = self._perimeter(zone, slab)
                strength = slabs.shear_strength(concrete.fc, ribs * edge.length, effective_depth(h), ribbed=True)
                # At a wall's end this section stops with the cell, so it takes only the cell's load.
                Vu = (replace(self, reactions=None) if self.head.is_wall else self)._shear(edge.inside)
                found = [Requirement("solid_zone_shear", "8.11.8", Vu, strength, "force", NAMES[0], "thickness")]
            if all(each.is_met for each in found):
                break
        filled = sum(part.intersection(zone).area for _, part in ribbed)
        return round(reach, 2), filled * max(h * concrete.unit_weight - slab.profile.weight, 0.0), found

    def row(self, label: str, storeys: Sequence[int]) -> PunchingRow:
        solid, added, in_ribs = self._solid()
        rows = [self._section(label, storeys, *each, added) for each in self._loaded_areas()]
        first = max(rows, key=lambda row: max(each.ratio for each in row.requirements))
        return replace(
            first, solid=solid, requirements=(*governing(r for row in rows for r in row.requirements), *in_ribs)
        )

    def _section(
        self, label: str, storeys: Sequence[int], loaded: shapely.Geometry, slab: Slab, added: float
    ) -> PunchingRow:
        edge = self._perimeter(loaded, slab)
        Vu = self._shear(edge.inside, added)
        if self.crossing is not None and loaded is self.head.shape:
            Vu = max(float(highest(self.crossing).max()), 0.0)
        row = _row(label, storeys, loaded, slab, edge, self._depth(slab), Vu)
        if not edge.area or self.head.is_wall:
            return row
        if self.reactions is None:
            moments = self._moments
            peaks = np.abs(edge.stresses(Vu, moments)).max(keepdims=True)
        else:
            about_axis = self.reactions[:, 1:] @ self._axes.T
            by_case = about_axis - np.outer(self.reactions[:, 0], edge.centroid) * (not self.head.beams.size)
            stresses = edge.stresses(self._shears(edge.inside, added), by_case)
            moments, peaks = (np.maximum(highest(each), highest(-each)) for each in (by_case, stresses))
        if not moments.any():
            return row
        transfer = worst("slab_moment_transfer", "11.12.6", peaks, row.strength / edge.area, "stress")
        requirements = *row.requirements, replace(transfer, enlarge="thickness")
        return replace(row, requirements=requirements, moment=float(np.abs(moments).max()))


def _row(
    label: str, storeys: Sequence[int], loaded: shapely.Geometry, slab: Slab, edge: Perimeter, d: float, Vu: float
) -> PunchingRow:
    """With no moment."""
    sides = least_rectangle(loaded)[1]
    limits = footings.punching_stresses(
        slab.profile.concrete.fc, sides.max() / sides.min(), edge.position, d, max(edge.length, TOLERANCE)
    )
    stress = shear.PHI * min(limits)
    found = [Requirement("slab_punching", "11.12.2", Vu, stress * edge.area, "force", NAMES[0], "thickness")]
    return PunchingRow(
        name=Text(
            "Slab {section} at {support}, {where}",
            section=slab.profile.name,
            support=label,
            where=storey_list(storeys),
        ),
        requirements=tuple(found),
        support=label,
        storeys=tuple(storeys),
        position=edge.position,
        perimeter=edge.length,
        depth=d,
        shear=Vu,
        moment=0.0,
        strength=stress * edge.area,
        solid=0.0,
    )
