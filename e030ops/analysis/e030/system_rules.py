"""The findings on the structural system."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from e030ops.analysis.e030 import alignment
from e030ops.analysis.e030.systems import is_pendulum
from e030ops.analysis.linear.model import AXES
from e030ops.analysis.linear.shares import main_levels
from e030ops.building.layout.masses import taken_off
from e030ops.building.profiles import WallProfile
from e030ops.findings import Finding, Status, verdict
from e030ops.standards.e030.edition import LIGHT_ROOF_LIVE, PENDULUM_REDUCTION
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

_LEAST_THIN_WALL = 0.10
_LIGHT_ROOF_DEAD = 1.0
"""In kPa. The code sets none: this is more than trusses with tiles weigh, and less than any concrete slab."""


def system_findings(check: Check, axis: int) -> Iterator[Finding]:
    edition, lateral, name = check.edition, check.laterals[axis], AXES[axis]
    clause = edition.clause("system")
    if lateral.system != lateral.derived_system:
        message = Text(
            "The system '{given}' was given and used, but the analysis gives '{found}'.",
            given=lateral.system,
            found=lateral.derived_system,
        )
        yield Finding("system", "warning", message, clause, lateral.wall_share, direction=name)
    elif (storey := lateral.derived_systems[lateral.system]) > min(lateral.derived_systems.values()):
        message = Text("The system is that of storey {storey}, as the lowest R0 governs.", storey=storey)
        yield Finding("system", "info", message, edition.clause("basic_reduction"), storey=storey, direction=name)
    if is_pendulum(check.model, axis):
        yield _pendulum(check, axis)
    yield _permitted_system(check, axis)
    if "limited_ductility_walls" in lateral.all_systems:
        yield from _thin_walls(check, axis)


def _pendulum(check: Check, axis: int) -> Finding:
    status: Status = "info"
    message = Text("The structure is an inverted pendulum, with R0 = {R0:g}.", R0=PENDULUM_REDUCTION)
    if not check.edition.covers_pendulums:
        status = "not_evaluated"
        message = Text("{message} That value is from E.030-2026: this edition gives none.", message=message)
    clause = check.edition.clause("basic_reduction")
    return Finding("inverted_pendulum", status, message, clause, PENDULUM_REDUCTION, direction=AXES[axis])


def _permitted_system(check: Check, axis: int) -> Finding:
    lateral, clause, storey = check.laterals[axis], check.edition.clause("permitted_system"), None
    forbidden = [system for system in lateral.all_systems if not check.edition.permits_system(check.site, system)]
    if not forbidden:
        message = Text("The system is permitted for this category and zone.")
    elif has_light_roof(check):
        forbidden, message = [], Text("A building with a light roof may have any system.")
    else:
        message = Text("The system is not permitted for this category and zone: use dual, walls or masonry.")
        storey = lateral.derived_systems[forbidden[0]] if len(lateral.all_systems) > 1 else None
    return Finding("permitted_system", verdict(not forbidden), message, clause, storey=storey, direction=AXES[axis])


def has_light_roof(check: Check) -> bool:
    return check.model.layout.roof.storey.light_roof and _why_not_light(check) is None


def _why_not_light(check: Check) -> Text | None:
    layout, roof = check.model.layout, check.model.layout.roof
    if not check.edition.exempts_light_roofs:
        return Text("This edition makes no exception for light roofs.")
    if not roof.storey.light_roof or roof is not layout.levels[-1]:
        return Text("A light roof is the top of the building, and there is a storey above this one.")
    loads, area = taken_off(layout)[-1], max(roof.deck.area, alignment.outline(check.model, roof.number).area)
    slabs = [(slab.dead, slab.placement.live) for slab in roof.slabs]
    dead, live = np.max([np.array([loads.dead, loads.live]) / max(area, 1e-9), *slabs], axis=0)
    if live > LIGHT_ROOF_LIVE + 1e-9:
        return Text("The live load of a light roof is at most 0.30 kPa (30 kgf/m²), and this one has more.")
    if dead > _LIGHT_ROOF_DEAD + 1e-9:
        return Text("A roof that weighs over 1 kPa (100 kgf/m²) is not light.")
    return None


def use_findings(check: Check) -> Iterator[Finding]:
    """On what the file declares the building to be."""
    edition, site, levels = check.edition, check.site, check.model.layout.levels
    if marked := [level.number for level in levels if level.storey.light_roof]:
        clause = edition.clause("permitted_system")
        is_needed = not all(edition.permits_system(site, s) for each in check.laterals for s in each.all_systems)
        if reason := _why_not_light(check):
            message = Text("light_roof was ignored. {reason}", reason=reason)
            yield Finding("light_roof", "warning", message, clause, storey=marked[-1])
        elif is_needed and len(main_levels(check.model)) > 1:
            message = Text(
                "The system is permitted only by the light roof. A reviewer may not extend that to the floors."
            )
            yield Finding("light_roof", "warning", message, clause, storey=marked[-1])
    if check.building.file.seismic.existing:
        message = Text(
            "It is judged as drawn and as a new building. Its real materials, damage and repairs need a survey."
        )
        yield Finding("existing", "not_evaluated", message, edition.clause("existing"))
        if edition.isolates(site.zone, site.category):
            message = Text("A new A1 building would be base-isolated here. This one has a fixed base, and U = 1.5.")
            yield Finding("isolation", "warning", message, edition.clause("use"))


def _thin_walls(check: Check, axis: int) -> Iterator[Finding]:
    edition, levels, name = check.edition, main_levels(check.model), AXES[axis]
    clause, most = edition.clause("system"), edition.most_thin_wall_storeys
    message = Text("Number of storeys on limited-ductility walls.")
    yield Finding("thin_walls", verdict(len(levels) <= most), message, clause, len(levels), most, direction=name)
    walls = [wall for wall in check.model.layout.walls if isinstance(wall.profile, WallProfile)]
    floors = [level for level in levels if not level.deck.is_empty]
    if (least := edition.least_thin_wall_density) and walls and floors:
        areas = np.zeros(len(check.model.layout.levels) + 1)
        for wall in walls:
            areas[wall.storey] += wall.shape.length * wall.shape.thickness * wall.shape.line.direction[axis] ** 2
        density, storey = min((float(areas[level.number] / level.deck.area), level.number) for level in floors)
        message = Text("Area of the walls along this axis over that of the floor.")
        yield Finding("thin_walls", verdict(density > least), message, clause, density, least, storey, name)
        thinnest = min(wall.shape.thickness for wall in walls)
        status, message = verdict(thinnest >= _LEAST_THIN_WALL - 1e-9), Text("Thickness of the thinnest wall.")
        yield Finding("thin_walls", status, message, clause, thinnest, _LEAST_THIN_WALL, None, name, "length")
