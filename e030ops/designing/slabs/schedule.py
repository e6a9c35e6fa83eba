"""The schedules of slabs and of their punching."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.building.bars import Spacing
from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.plans import Slab
from e030ops.designing.actions import Actions
from e030ops.designing.meshes import mesh_for, per_metre
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import STEEL_WEIGHT, PunchingRow, Row, SlabRow, grades, slab_name
from e030ops.designing.slabs.analysis import MECHANISM, floor_analyses
from e030ops.designing.slabs.choose import IN_TOPPING, SlabBars
from e030ops.designing.slabs.floor import Floor
from e030ops.designing.slabs.forces import SpanForces, span_forces
from e030ops.designing.slabs.grouping import SlabType, slab_types
from e030ops.designing.slabs.parts import Part, Parts
from e030ops.designing.slabs.plate import Plate
from e030ops.designing.slabs.punching import doubtful_wall_ends, punching_rows
from e030ops.designing.slabs.strips import Strip
from e030ops.opensees.plates.bending import Mechanism
from e030ops.standards import e020
from e030ops.standards.e060 import slabs
from e030ops.text import Text, storey_list

_TOP_BAR_SHARE = 0.6
"""Of a panel's area: top bars reach 0.3 of the span from each support."""
_STEP, _MOST_STEPS = 0.05, 3


@dataclass(frozen=True)
class Floors:
    """`rules` name the slabs whose plate could not be solved, and `left_out` are keys for the verdict."""

    slabs: tuple[SlabRow, ...]
    punching: tuple[PunchingRow, ...]
    rules: tuple[Row, ...]
    left_out: tuple[str, ...]


def design_floors(check: Check) -> Floors:
    least_fc = Actions(check).least_fc
    rows: dict[object, SlabRow] = {}
    punching: list[PunchingRow] = []
    rules, analyses = [], floor_analyses(check)
    for analysis in analyses:
        floor, vertical = analysis.floor, analysis.quake.vertical
        parts, plate = Parts(floor, vertical), None
        own = parts.of_strips()
        if wanted := parts.for_plate | floor.panels_at(doubtful_wall_ends(floor, parts.for_plate)):
            if isinstance(solved := _solved(parts, analysis.plate(wanted)), Requirement):
                sections = sorted({panel.slab.profile.name for panel in wanted})
                name = Text("Slab {sections}, {where}", sections=sections, where=storey_list(floor.storeys))
                rules.append(Row(name=name, requirements=(solved,)))
            else:
                plate, own = solved
        for kind in _types(own, parts):
            _add(rows, kind, _row(kind, floor, vertical, least_fc))
        punching += punching_rows(floor, plate)
    gaps = {"unsolved_slabs": rules, "flat_slab_columns": any(each.column_reactions is None for each in analyses)}
    return Floors(tuple(rows.values()), tuple(punching), tuple(rules), tuple(key for key in gaps if gaps[key]))


def _solved(parts: Parts, plate: Plate | Requirement) -> tuple[Plate, list[Part]] | Requirement:
    """The plate and the parts, or why there are none."""
    try:
        return (plate, parts.with_plate(plate)) if isinstance(plate, Plate) else plate
    except Mechanism:
        return MECHANISM


def _types(own: Iterable[Part], parts: Parts) -> Iterator[SlabType]:
    """In the order of the file's slabs."""
    groups: dict[tuple[Slab, int, bool, bool], list[Part]] = {}
    for part in sorted(own, key=lambda part: (part.slab.origin, part.axis)):
        groups.setdefault((part.slab, part.axis, part.by_plate, bool(part.side)), []).append(part)
    for (slab, *_), group in groups.items():
        yield from slab_types(group, parts.partitions(slab))


def _add(rows: dict[object, SlabRow], kind: SlabType, row: SlabRow) -> None:
    """Floors that differ only elsewhere share a row."""
    ratios = tuple(round(each.ratio, 6) for each in row.requirements)
    key = kind.parts[0].slab.origin, row.direction, row.places, row.partitions, str(row.bottom), str(row.top), ratios
    if earlier := rows.get(key):
        storeys = tuple(sorted((*earlier.storeys, *row.storeys)))
        name = slab_name(row.section, row.direction, storeys, row.places, is_over_columns=bool(row.side))
        steel, concrete = earlier.steel + row.steel, earlier.concrete + row.concrete
        row = dataclasses.replace(row, name=name, storeys=storeys, steel=steel, concrete=concrete)
    rows[key] = row


def _thickness_for_partitions(design: SlabBars, vertical: float) -> float | None:
    """The thinnest that keeps strips within L/480 under its own greater weight, if one of the next few does."""
    slab, spec = design.slab, design.slab.profile.spec
    spans = [each for each in design.forces if isinstance(each, SpanForces)]
    for step in range(1, _MOST_STEPS + 1):
        h = round((math.floor(spec.thickness / _STEP + 1e-6) + step) * _STEP, 6)
        if spec.type == "solid_slab":
            gain = (h - spec.thickness) * slab.profile.concrete.unit_weight
        elif (heavier := e020.ribbed_slab_weight(h)) and (lighter := e020.ribbed_slab_weight(spec.thickness)):
            gain = heavier - lighter
        else:
            return None
        thicker = spec.model_copy(update={"thickness": h, "weight": slab.profile.weight + gain})
        trial = dataclasses.replace(slab, profile=dataclasses.replace(slab.profile, spec=thicker))
        factor = trial.dead / max(slab.dead, 1e-9)
        loaded = {
            strip: Strip(tuple(dataclasses.replace(span, dead=factor * span.dead) for span in strip.spans))
            for strip in {each.strip for each in spans}
        }
        forces = [span_forces(trial, loaded[each.strip], each.index, vertical) for each in spans]
        if SlabBars(trial, forces).under_partitions.is_met:
            return h
    return None


def _row(kind: SlabType, floor: Floor, vertical: float, least_fc: float) -> SlabRow:
    design, first, storeys = kind.bars, kind.parts[0], tuple(floor.storeys)
    profile, direction, places = first.slab.profile, "xy"[first.axis], tuple(part.label for part in kind.parts)
    side, sag = max(part.side for part in kind.parts), design.under_partitions
    lengths = [each.span for each in design.forces] or [0.0]
    area, shrinkage = kind.area * first.slab.secant * len(storeys), _shrinkage(design, first.by_plate)
    steel = design.steel(1.0 if side else _TOP_BAR_SHARE) + (per_metre(shrinkage) if shrinkage else 0.0)
    needs_more = kind.partitions and not sag.is_met and not first.by_plate
    return SlabRow(
        name=slab_name(profile.name, direction, storeys, places, is_over_columns=bool(side)),
        requirements=(*kind.requirements, *grades(profile, least_fc)),
        steel=STEEL_WEIGHT * area * steel,
        concrete=area * _concrete(first, design, [side] if side else lengths),
        section=profile.name,
        storeys=storeys,
        direction=direction,
        places=places,
        side=side,
        by_plate=first.by_plate,
        angle=math.degrees(first.angle or 0.0),
        span=max(lengths),
        sagging=design.sagging,
        hogging=design.hogging,
        shear=design.shear,
        bottom=design.bottom,
        top=design.top,
        is_central=design.is_central,
        shrinkage=shrinkage,
        widened=design.widenings[0],
        solid=design.widenings[1],
        camber=design.camber,
        is_two_way=design.is_two_way,
        is_flat=bool(side) and any(first.slab.shape.intersects(post.footprint) for post in floor.deck.bare_posts),
        partitions=kind.partitions,
        under_partitions=sag,
        thickness_needed=_thickness_for_partitions(design, vertical) if needs_more else None,
    )


def _concrete(part: Part, design: SlabBars, lengths: Sequence[float]) -> float:
    """Per area. The two directions of a two-way slab have half each."""
    span, h, blocks = part.slab.placement.span, part.slab.profile.spec.thickness, 0.0
    directions = 2 if span == "both" else 1
    if design.is_ribbed:
        filled = min(sum(design.widenings) / max(float(np.mean(lengths)), TOLERANCE), 1.0)
        blocks = max(h - slabs.TOPPING, 0.0) * (1 - slabs.RIB_WIDTH / slabs.RIB_SPACING) ** directions * (1 - filled)
    return (h - blocks) / directions if span != "yx"[part.axis] else 0.0


def _shrinkage(design: SlabBars, by_plate: bool) -> Spacing | None:
    """Across the span. In a solid slab with a row for each direction, the main bars do that job."""
    if design.is_ribbed:
        return IN_TOPPING
    h, fy = design.slab.profile.spec.thickness, design.slab.profile.steel.fy
    return None if design.is_two_way or by_plate else mesh_for(slabs.shrinkage_ratio(fy) * h, slabs.largest_spacing(h))
