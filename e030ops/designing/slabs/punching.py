"""Punching of slabs under gravity, with the moment that they transfer to columns: E.060 11.12."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Load, Plan, Slab
from e030ops.building.model import Building
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import PunchingRow, governing
from e030ops.designing.slabs.heads import FAR, Deck, Head
from e030ops.designing.slabs.perimeter import Perimeter, perimeter
from e030ops.designing.slabs.strips import effective_depth
from e030ops.designing.slabs.unbalanced import unbalanced_moments
from e030ops.standards.e060 import flat_slabs, footings, shear, slabs
from e030ops.standards.e060.combinations import NAMES
from e030ops.text import Text, storey_list

_FACTORS = np.array([slabs.DEAD, slabs.LIVE])
_SOLID_STEP = 0.10
_TURNED = 1.25


def check_punching(building: Building) -> tuple[PunchingRow, ...]:
    """One row for each column or wall end that bears a slab directly, in each run of alike storeys."""
    floors: dict[tuple[Plan, tuple[Load, ...]], list[int]] = {}
    for storey, plan in enumerate((level.plan for level in building.layout.levels), start=1):
        panels = [panel for panel in building.layout.infills if panel.storey == storey + 1]
        infills = tuple(Load(panel.line, round(panel.weight / panel.length, 9), 0.0, ()) for panel in panels)
        if plan.slabs:
            floors.setdefault((plan, infills), []).append(storey)
    places = Places(building.file.grid)
    return tuple(
        _Connection(deck, head, (*plan.loads, *infills)).row(places.label(head.point), storeys)
        for (plan, infills), storeys in floors.items()
        for deck in [Deck(plan)]
        for head in deck.heads()
    )


@dataclass(frozen=True, eq=False)
class _Connection:
    deck: Deck
    head: Head
    loads: Sequence[Load]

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
        (own, sides), floor = _rectangle(self._area), _rectangle(self.deck.plan.deck)[0]
        along_floor = np.ptp(shapely.get_coordinates(self._area) @ floor.T, axis=0)
        return own if along_floor.prod() > _TURNED * sides.prod() else floor

    def _load(self, beyond: shapely.Geometry) -> np.ndarray:
        """Dead and live load outside a shape. What stands on a beam or a wall does not pass through the slab."""
        total = np.zeros(2)
        for slab, part in self._carried:
            total += part.difference(beyond).area * np.array(
                [slab.profile.weight + slab.placement.dead, slab.placement.live]
            )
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

    def _perimeter(self, loaded: shapely.Geometry, slab: Slab) -> Perimeter:
        h = slab.profile.spec.thickness
        return perimeter(self.deck, self.head, loaded, effective_depth(h), self._axes, self._openings(h))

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
                Vu = float(_FACTORS @ self._load(edge.inside))
                found = [Requirement("solid_zone_shear", "8.11.8", Vu, strength, "force", NAMES[0], "thickness")]
            if all(each.is_met for each in found):
                break
        filled = sum(part.intersection(zone).area for _, part in ribbed)
        return round(reach, 2), filled * max(h * concrete.unit_weight - slab.profile.weight, 0.0), found

    def row(self, label: str, storeys: Sequence[int]) -> PunchingRow:
        solid, added, in_ribs = self._solid()
        rows = [self._section(label, storeys, *each, added) for each in self._loaded_areas()]
        worst = max(rows, key=lambda row: max(each.ratio for each in row.requirements))
        return replace(
            worst, solid=solid, requirements=(*governing(r for row in rows for r in row.requirements), *in_ribs)
        )

    def _section(
        self, label: str, storeys: Sequence[int], loaded: shapely.Geometry, slab: Slab, added: float
    ) -> PunchingRow:
        edge, d = self._perimeter(loaded, slab), effective_depth(slab.profile.spec.thickness)
        sides = _rectangle(loaded)[1]
        Vu = float(_FACTORS @ (self._load(edge.inside) + (added, 0.0)))
        limits = footings.punching_stresses(
            slab.profile.concrete.fc, sides.max() / sides.min(), edge.position, d, max(edge.length, TOLERANCE)
        )
        stress = shear.PHI * min(limits)
        found = [Requirement("slab_punching", "11.12.2", Vu, stress * edge.area, "force", NAMES[0], "thickness")]
        if edge.area and self._moments.any():
            peak = edge.peak_stress(Vu, self._moments)
            found.append(Requirement("slab_moment_transfer", "11.12.6", peak, stress, "stress", NAMES[0], "thickness"))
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
            moment=float(np.abs(self._moments).max()),
            strength=stress * edge.area,
            solid=0.0,
        )


def _rectangle(shape: shapely.Geometry) -> tuple[np.ndarray, np.ndarray]:
    """The axes, by rows, and the sides of the least rectangle round a shape."""
    corners = shapely.get_coordinates(shape.convex_hull)
    steps = np.diff(corners, axis=0)
    steps = steps[np.hypot(*steps.T) > 1e-9]
    ways = steps / np.hypot(*steps.T)[:, None]
    frames = np.stack([ways, ways[:, ::-1] * (-1, 1)], axis=1)
    sides = np.ptp(frames @ corners.T, axis=2)
    least = int(np.argmin(sides.prod(axis=1).round(9)))
    return frames[least], sides[least]
