"""Each level's weight by the model's own mass source, as ETABS counts it."""

from __future__ import annotations

import itertools
import math
from typing import Any

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.units import GRAVITY
from e030ops.etabs.importing import shapes
from e030ops.etabs.importing.columns import Footprints
from e030ops.etabs.importing.items import Draft
from e030ops.etabs.importing.loads import weights
from e030ops.etabs.importing.objects import Placed
from e030ops.etabs.importing.surfaces import cut_outlines, secant
from e030ops.etabs.importing.walls import face


def level_weights(draft: Draft, footprints: Footprints, low: set[Placed]) -> np.ndarray:
    """In kN, the base first. The `low` beams, between two levels, are shared by their height."""
    objects, properties = draft.objects, draft.objects.properties
    found, cut = np.zeros(len(objects.elevations)), cut_outlines(draft)
    trees = {storey: shapely.STRtree([shape for shape, _ in own]) for storey, own in footprints.items()}
    by_patterns = sum(own.self_weight * own.mass for own in properties.patterns.values())
    cuts = [area for area in draft.areas if area.is_upright and area.is_opening]
    areas: dict[object, float] = {}
    roof = objects.elevations[-1]
    halfway = [-math.inf, *(sum(pair) / 2 for pair in itertools.pairwise(objects.elevations)), math.inf]

    def share(z: float, weight: float) -> None:
        storey = max(objects.storey_at(z), 1)
        foot, top = objects.elevations[storey - 1 : storey + 1]
        upper = min(max((z - foot) / (top - foot), 0.0), 1.0)
        found[storey - 1 : storey + 1] += (1 - upper) * weight, upper * weight

    for each in (*objects.points, *draft.lines, *draft.areas):
        if each.is_opening:
            continue
        own_weight, z, slope = 0.0, (each.low + each.high) / 2, 1.0
        if len(each.corners) == 1:
            size = 1.0
        elif len(each.corners) == 2:
            size = math.dist(*each.corners)
            slope = size / each.axis.length if not each.is_upright and each.axis.length else 1.0
            if each.section:
                area = areas.get(each.section) or areas.setdefault(each.section, shapes.area(properties, each.section))
                own_weight = area * _weighed_length(draft, each, trees.get(objects.storey_at(z)))
        elif each.is_upright:
            shape = face(each.axis, each) - shapely.union_all(
                [face(each.axis, c) for c in cuts if each.axis.overlaps(c.axis)]
            )
            size = shape.area
            own_weight = size * shapes.thickness(properties, each.section) if each.section else 0.0
        else:
            size, slope = cut[each].area * secant(each), secant(each)
        if each.section:
            is_floor = len(each.corners) > 2 and not each.is_upright
            own_weight = (
                size * shapes.slab_shape(properties, each.section)[2]
                if is_floor
                else own_weight * properties.unit_weight(properties.material_of(each.section))
            )
        factor = properties.has_own_mass * each.modifier("MMOD", "PROPMODM") + by_patterns * each.modifier(
            "WMOD", "PROPMODW"
        )
        loads = sum(
            own.mean * own.pattern.mass / (slope if own.is_projected else 1.0) for own in weights(properties, each)[0]
        )
        weight = factor * own_weight + size * loads
        if each.is_upright and each.high > roof > each.low >= objects.elevations[-2]:
            # Under a pitched roof, it still has half its weight at each end.
            share(each.low, weight / 2)
            share(roof, weight / 2)
            continue
        if len(each.corners) > 2 and each.is_upright:
            # ETABS moves each part of a wall's mass to the nearer level.
            found += weight * np.diff(np.clip(halfway, each.low, each.high)) / (each.high - each.low)
            continue
        if len(each.corners) > 1 and not each.is_upright and each not in low:
            # Each corner's share goes to the nearer level.
            for *_, height in each.corners:
                gaps = np.abs(np.array(objects.elevations) - height)
                nearest = gaps <= gaps.min() + TOLERANCE
                found += weight / len(each.corners) * nearest / nearest.sum()
            continue
        parts = objects.storeys_within(each.low, each.high)
        for storey, height in parts.items() if len(parts) > 1 else ():
            share(sum(objects.elevations[storey - 1 : storey + 1]) / 2, weight * height / (each.high - each.low))
        if len(parts) < 2:
            share(z, weight)
    for point, weight, _ in _joint_masses(draft):
        share(point.high, weight)
    return found


def _joint_masses(draft: Draft) -> list[tuple[Placed, float, float]]:
    """Each point that the mass source takes a mass from, with that and its polar moment as weights."""
    properties = draft.objects.properties
    unit = GRAVITY * properties.force / properties.length
    return [
        (point, unit * mass, unit * properties.length**2 * point.assigned.number("MASSRZ", default=0.0))
        for point in (draft.objects.points if properties.has_added_mass else ())
        if (mass := point.assigned.number("MASSUXUY", default=0.0)) > 0
    ]


def given_inertias(draft: Draft, weights: np.ndarray) -> dict[int, dict[str, Any]]:
    """By level, the centre and radius of gyration of those whose whole mass is on one joint of a floor."""
    found = {}
    for point, weight, polar in _joint_masses(draft):
        level = draft.objects.storey_at(point.high)
        floors = shapely.union_all([shapely.Polygon(slab.points) for slab in draft.of("slabs", level)])
        is_on_it = floors.geom_type == "Polygon" and floors.convex_hull.intersects(shapely.Point(point.in_plan[0]))
        if polar > 0 and is_on_it and math.isclose(weight, weights[level], rel_tol=1e-3):
            found[level] = {"centre": list(point.in_plan[0]), "gyration_radius": round(math.sqrt(polar / weight), 3)}
    return found


def _weighed_length(draft: Draft, line: Placed, columns: shapely.STRtree | None) -> float:
    """A beam weighs between the faces of its columns, and a column over its whole height."""
    length, assigned = math.dist(*line.corners), line.assigned
    option = assigned.choice("SELFWEIGHTOPTION")
    if (
        option == "FULL LENGTH"
        or line.is_upright
        and option != "CLEAR LENGTH"
        or not line.axis.length
        and not assigned.has("LENGTHOFFI")
    ):
        return length
    if assigned.has("LENGTHOFFI", "LENGTHOFFJ"):
        typed = sum(assigned.number(key, default=0.0) for key in ("LENGTHOFFI", "LENGTHOFFJ"))
        return max(length - typed * draft.objects.properties.length, 0.0)
    axis, inside = Line(*line.in_plan), 0.0
    if columns is not None:
        ends = shapely.multipoints(line.in_plan)
        inside = sum(
            (axis.shape & shape).length for shape in columns.geometries[columns.query(ends, "dwithin", TOLERANCE)]
        )
    return length * max(1 - inside / axis.length, 0.0)
