"""The schedule of slabs."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from e030ops.analysis.e030.check import Check
from e030ops.building.bars import Spacing, read_spacing
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.plans import Plan, Slab
from e030ops.designing.actions import Actions
from e030ops.designing.meshes import mesh_for, per_metre
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import STEEL_WEIGHT, SlabRow, governing, grades, slab_name
from e030ops.designing.slabs.choose import SlabBars, area, span_forces
from e030ops.designing.slabs.strips import Strip, cut_strips, supports_of
from e030ops.errors import KeyPath
from e030ops.standards import e020
from e030ops.standards.e060 import slabs

_IN_TOPPING = read_spacing("6mm@0.25")
_TOP_BAR_SHARE = 0.6
"""Of a slab's area: top bars reach 0.3 of the span from each support."""
_STEP, _MOST_STEPS = 0.05, 3


@dataclass
class _Run:
    """Storeys in which a slab has the same strips. `area` is their total, clear of beams and walls."""

    slab: Slab
    partitions: bool | None
    storeys: list[int] = field(default_factory=list)
    area: float = 0.0
    on_wall_ends: bool = False


def design_slabs(check: Check) -> tuple[tuple[SlabRow, ...], tuple[str, ...]]:
    """The rows, and the keys of what they leave out."""
    plans = [level.plan for level in check.building.layout.levels]
    cuts = {plan: cut_strips(plan) for plan in set(plans) if plan.slabs}
    wall_ends = {plan: _free_wall_ends(plan) for plan in cuts}
    runs: dict[tuple[KeyPath, int, frozenset[Strip], bool | None], _Run] = {}
    left_out: set[str] = set()
    for storey, plan in enumerate(plans, start=1):
        if not plan.slabs:
            continue
        framed = shapely.union_all([line.strip(width) for line, width in supports_of(plan)])
        bare = [post.footprint for post in plan.posts if not post.footprint.dwithin(framed, TOLERANCE)]
        loads, infills = _standing_on_slabs(plan, plans[storey : storey + 1], framed)
        if not (loads.is_empty and infills.is_empty):
            left_out.add("slab_point_loads")
        strips, uncarried = cuts[plan]
        for slab in plan.slabs:
            is_flat = any(slab.shape.intersects(footprint) for footprint in bare)
            if is_flat or slab.origin in uncarried:
                left_out.add("flat_slabs" if is_flat else "slab_corners")
            own = [frozenset(s for s in each if any(slab.origin in span.slabs for span in s.spans)) for each in strips]
            if is_flat or slab.origin in uncarried and not any(strip.is_stable for strip in own[0] | own[1]):
                continue
            partitions = slab.shape.intersection(infills).length > TOLERANCE or slab.placement.partitions
            for axis in (k for k in (0, 1) if slab.placement.span != "yx"[k]):
                run = runs.setdefault((slab.origin, axis, own[axis], partitions), _Run(slab, partitions))
                run.storeys.append(storey)
                run.area += slab.shape.difference(framed).area
                run.on_wall_ends |= slab.placement.span == "both" and slab.shape.dwithin(wall_ends[plan], TOLERANCE)
    vertical, least_fc = check.edition.vertical_coefficient(check.site), Actions(check).least_fc
    rows = [(run, _row(run, axis, cut, vertical, least_fc)) for (_, axis, cut, _), run in runs.items()]
    # Strips pass by the ends of walls, which hold the slab all the same. They can show it safe, but not unsafe.
    unjudged = {run.slab.origin for run, row in rows if run.on_wall_ends and _fails_as_strips(row)}
    if unjudged:
        left_out.add("slabs_on_wall_ends")
    return tuple(row for run, row in rows if run.slab.origin not in unjudged), tuple(sorted(left_out))


def _fails_as_strips(row: SlabRow) -> bool:
    return any(unmet.rule.startswith("slab_") for unmet in row.unmet)


def _free_wall_ends(plan: Plan) -> shapely.MultiPoint:
    """Those that no beam or other wall goes on from."""
    supports = supports_of(plan)
    return shapely.MultiPoint(
        [
            end
            for wall in plan.walls
            for end in (wall.line.start, wall.line.end)
            if not any(
                line is not wall.line and line.shape.dwithin(shapely.Point(end), width / 2 + TOLERANCE)
                for line, width in supports
            )
        ]
    )


def _standing_on_slabs(plan: Plan, above: Sequence[Plan], framed: shapely.Geometry) -> list[shapely.Geometry]:
    """Where the loads, and the infills, have no beam, wall or column under them."""
    loads = [load.place.shape if isinstance(load.place, Line) else shapely.Point(load.place) for load in plan.loads]
    infills = [run.line.shape for upper in above for run in upper.infills]
    held = shapely.union_all([framed, *(post.footprint for post in plan.posts)]).buffer(TOLERANCE)
    return [shapely.union_all(places).difference(held) for places in (loads, infills)]


def _crossing(slab: Slab, strips: frozenset[Strip]) -> list[tuple[Strip, int]]:
    return [(strip, k) for strip in strips for k, span in enumerate(strip.spans) if slab.origin in span.slabs]


def _bars(slab: Slab, strips: frozenset[Strip], vertical: float) -> SlabBars:
    return SlabBars(slab, [span_forces(strip, k, vertical) for strip, k in _crossing(slab, strips) if strip.is_stable])


def _thickness_for_partitions(slab: Slab, strips: frozenset[Strip], vertical: float) -> float | None:
    """The thinnest that stays within L/480 under its own greater weight, if one of the next few does."""
    spec, before = slab.profile.spec, slab.profile.weight + slab.placement.dead
    for step in range(1, _MOST_STEPS + 1):
        h = round((math.floor(spec.thickness / _STEP + 1e-6) + step) * _STEP, 6)
        if spec.type == "solid_slab":
            gain = (h - spec.thickness) * slab.profile.concrete.unit_weight
        elif (heavier := e020.ribbed_slab_weight(h)) and (lighter := e020.ribbed_slab_weight(spec.thickness)):
            gain = heavier - lighter
        else:
            return None
        thicker = spec.model_copy(update={"thickness": h, "weight": slab.profile.weight + gain})
        factor = 1 + gain / max(before, 1e-9)
        loaded = frozenset(
            Strip(tuple(dataclasses.replace(span, dead=factor * span.dead) for span in strip.spans)) for strip in strips
        )
        trial = dataclasses.replace(slab, profile=dataclasses.replace(slab.profile, spec=thicker))
        if _bars(trial, loaded, vertical).under_partitions.is_met:
            return h
    return None


def _row(run: _Run, axis: int, strips: frozenset[Strip], vertical: float, least_fc: float) -> SlabRow:
    slab, profile, is_two_way = run.slab, run.slab.profile, run.slab.placement.span == "both"
    design = _bars(slab, strips, vertical)
    lengths = [strip.spans[k].length for strip, k in _crossing(slab, strips)] or [0.0]
    sag = design.under_partitions
    requirements = governing(design.requirements()) + grades(profile, least_fc) + ([sag] if run.partitions else [])
    if not is_two_way and not all(strip.is_stable for strip in strips):
        requirements.append(Requirement("slab_support", "8.3", 1.0, 0.0))
    h, shrinkage = profile.spec.thickness, _shrinkage(design)
    directions = 2 if is_two_way else 1
    steel = (area(design.bottom) + _TOP_BAR_SHARE * area(design.top)) / design.width
    blocks = 0.0
    if design.is_ribbed:
        filled = min(sum(design.widenings) / max(float(np.mean(lengths)), TOLERANCE), 1.0)
        blocks = max(h - slabs.TOPPING, 0.0) * (1 - slabs.RIB_WIDTH / slabs.RIB_SPACING) ** directions * (1 - filled)
    direction = "xy"[axis]
    return SlabRow(
        name=slab_name(profile.name, direction, run.storeys),
        requirements=tuple(requirements),
        steel=STEEL_WEIGHT * run.area * (steel + (per_metre(shrinkage) if shrinkage else 0.0)),
        concrete=run.area * (h - blocks) / directions,
        section=profile.name,
        storeys=tuple(run.storeys),
        direction=direction,
        span=max(lengths),
        sagging=design.sagging,
        hogging=design.hogging,
        shear=design.shear,
        bottom=design.bottom,
        top=design.top,
        shrinkage=shrinkage,
        widened=design.widenings[0],
        solid=design.widenings[1],
        camber=design.camber,
        is_two_way=is_two_way,
        partitions=run.partitions,
        under_partitions=sag,
        thickness_needed=_thickness_for_partitions(slab, strips, vertical)
        if run.partitions and not sag.is_met
        else None,
    )


def _shrinkage(design: SlabBars) -> Spacing | None:
    """Across the span. The main bars of a two-way solid slab do that job."""
    if design.is_ribbed:
        return _IN_TOPPING
    h, fy = design.slab.profile.spec.thickness, design.slab.profile.steel.fy
    is_two_way = design.slab.placement.span == "both"
    return None if is_two_way else mesh_for(slabs.shrinkage_ratio(fy) * h, slabs.largest_spacing(h))
