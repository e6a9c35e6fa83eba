"""What each panel must carry each way: by strips where they will do, and from a plate where they will not."""

from __future__ import annotations

import dataclasses
import functools
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import shapely

from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.plans import Slab
from e030ops.designing.meshes import per_metre
from e030ops.designing.requirements import Requirement
from e030ops.designing.slabs.choose import IN_TOPPING, SlabBars
from e030ops.designing.slabs.floor import Floor
from e030ops.designing.slabs.forces import Forces, span_forces
from e030ops.designing.slabs.panels import Panel
from e030ops.designing.slabs.plate import Plate
from e030ops.designing.slabs.sags import plate_sags
from e030ops.designing.slabs.sections import Region, Sections
from e030ops.designing.slabs.strips import cut_strips, is_one_way_ribbed, supports_of
from e030ops.standards.e060 import slabs


@dataclass(eq=False)
class Part:
    """One direction of a panel, or of the square of column strips, `side` wide, round a column. `angle` is that of a
    plate's axes, or None for strips alone. `area` is clear of beams and walls."""

    slab: Slab
    axis: int
    label: str
    area: float
    forces: list[Forces] = field(default_factory=list)
    requirements: list[Requirement] = field(default_factory=list)
    angle: float | None = None
    side: float = 0.0

    @property
    def by_plate(self) -> bool:
        return self.angle is not None


class Parts:
    def __init__(self, floor: Floor, vertical: float) -> None:
        self._floor, self._vertical = floor, vertical
        self._cut = cut_strips(floor.deck.plan, [panel.shape for panel in floor.panels])

    @cached_property
    def _by_strips(self) -> dict[tuple[Panel, int], Part]:
        panels = self._floor.panels
        parts = {
            (panel, axis): Part(panel.slab, axis, panel.label, panel.clear.area)
            for panel in panels
            for axis in (0, 1)
            if panel.slab.placement.span != "yx"[axis]
        }
        forces = functools.cache(span_forces)
        for (axis, strip, index), lines in self._cut.spans.items():
            crossed = self._floor.panels_at(lines, 1e-6)
            for slab in (slab for slab in self._floor.deck.plan.slabs if slab.origin in strip.spans[index].slabs):
                own = [panel for panel in panels if panel.slab is slab]
                nearest = functools.partial(shapely.distance, lines[0])
                for panel in [p for p in own if p in crossed] or [min(own, key=lambda p: nearest(p.shape))]:
                    if strip.is_stable:
                        parts[panel, axis].forces.append(forces(slab, strip, index, self._vertical))
                    elif slab.placement.span != "both":
                        parts[panel, axis].requirements = [Requirement("slab_support", "8.3", 1.0, 0.0)]
        return parts

    @cached_property
    def without_strips(self) -> set[Panel]:
        """Flat slabs, and those that fail as strips only because strips pass by what holds them. Strips can show such
        a slab safe, but not unsafe."""
        floor = self._floor
        unfit = {panel.slab for panel in floor.flat_panels}
        doubted = {panel.slab for panel in floor.panels_at(self._free_wall_ends()) | self._uncarried}
        for slab in doubted - unfit:
            parts = [part for part in self._by_strips.values() if part.slab is slab]
            if slab.placement.span == "both" and (not any(part.forces for part in parts) or self._fails(parts)):
                unfit.add(slab)
        return {panel for panel in floor.panels if panel.slab in unfit}

    def _fails(self, parts: list[Part]) -> bool:
        for axis in (0, 1):
            bars = SlabBars(parts[0].slab, list({f: None for part in parts if part.axis == axis for f in part.forces}))
            sag = [bars.under_partitions] if self.partitions(bars.slab) else []
            if any(not each.is_met and each.rule.startswith("slab_") for each in (*bars.requirements(), *sag)):
                return True
        return False

    @cached_property
    def _uncarried(self) -> set[Panel]:
        return self._floor.panels_at(map(shapely.Point, self._cut.uncarried))

    @cached_property
    def for_plate(self) -> set[Panel]:
        """Those, the panels with loads or corners that strips leave out, and the neighbours that they bend."""
        floor = self._floor
        loaded = floor.panels_at((shapely.multipoints(each.points) for each in floor.standing), 0.0)
        return floor.with_neighbours(self.without_strips | self._uncarried | loaded)

    def partitions(self, slab: Slab) -> bool | None:
        infills = [each.points for each in self._floor.standing if each.load in self._floor.infills]
        return (
            any(shapely.intersects_xy(slab.shape, *points.T).any() for points in infills) or slab.placement.partitions
        )

    def _free_wall_ends(self) -> Iterator[shapely.Point]:
        """Those that no beam or other wall goes on from."""
        plan = self._floor.deck.plan
        supports = supports_of(plan)
        for wall in plan.walls:
            for end in map(shapely.Point, (wall.line.start, wall.line.end)):
                others = ((line, width) for line, width in supports if line is not wall.line)
                if not any(line.shape.dwithin(end, width / 2 + TOLERANCE) for line, width in others):
                    yield end

    def of_strips(self) -> list[Part]:
        return [part for (panel, _), part in self._by_strips.items() if panel not in self.without_strips]

    def with_plate(self, plate: Plate) -> list[Part]:
        """Where both apply, a part carries the worse. A one-way slab on beams keeps the strips along its span, since
        those beams were loaded that way."""
        regions = list(Sections(plate).regions())
        sags = plate_sags(plate, regions)
        parts = {key: part for key, part in self._by_strips.items() if key[0] not in self.without_strips}
        shares: dict[Panel, float] = defaultdict(float)
        squares = []
        for region in regions:
            owners, areas = plate.mesh.owners[region.cells], plate.mesh.areas[region.cells]
            own = {plate.panels[k]: float(areas[owners == k].sum()) for k in set(owners.tolist())}
            own = {panel: area / panel.shape.area for panel, area in own.items() if panel in plate.wanted}
            if own and not isinstance(region.place, Panel):
                label = self._floor.places.label(region.place.point)
                area = sum(panel.clear.area * share for panel, share in own.items())
                squares += [_plate_part(plate, region, axis, label, area) for axis in _axes(region.slab)]
                for panel, share in own.items():
                    shares[panel] += share
        for region in regions:
            if isinstance(panel := region.place, Panel) and panel in plate.wanted:
                for axis in _axes(panel.slab):
                    part = _plate_part(plate, region, axis, panel.label, panel.clear.area * (1 - shares[panel]))
                    part.forces = [dataclasses.replace(part.forces[0], sags=tuple(sags[panel]))]
                    if strips := parts.get((panel, axis)):
                        part.forces += strips.forces
                        part.requirements += strips.requirements
                    parts[panel, axis] = part
        # A small panel, such as part of a drop, may lie wholly in a column's square.
        return [*(part for (panel, _), part in parts.items() if shares[panel] < 0.999), *squares]


def _axes(slab: Slab) -> list[int]:
    return ["xy".index(slab.placement.span)] if is_one_way_ribbed(slab) else [0, 1]


def _plate_part(plate: Plate, region: Region, axis: int, label: str, area: float) -> Part:
    slab = region.slab
    part = Part(slab, axis, label, area, [region.forces[axis]], angle=plate.bars_angle(slab), side=region.side)
    if is_one_way_ribbed(slab):
        across, fc, fy = region.forces[1 - axis], slab.profile.concrete.fc, slab.profile.steel.fy
        strength = slabs.bending_strength(fc, fy, 1.0, slabs.TOPPING / 2, per_metre(IN_TOPPING))
        moment = float(max(across.sagging.max(), across.hogging.max()))
        part.requirements.append(Requirement("topping_flexure", "10.2", moment, strength, "moment"))
    return part
