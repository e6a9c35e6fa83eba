"""The rules of E.070, as findings."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from e030ops.analysis.e030.masonry_cases import Case, worst_case
from e030ops.analysis.e030.masonry_forces import (
    InfillDemand,
    MasonryDemands,
    Severe,
    WallDemand,
    lateral_strength,
    masonry_demands,
)
from e030ops.analysis.e030.masonry_layout import building_findings, clear_height, column_spacing, layout_findings
from e030ops.analysis.e030.masonry_openings import jamb_findings, opening_findings
from e030ops.analysis.e030.masonry_panels import bearing_findings, wall_out_of_plane
from e030ops.analysis.linear.model import AXES, LinearModel
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.members import Wall
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import MasonryProfile, WallProfile
from e030ops.findings import Finding, Status, verdict
from e030ops.opensees.masonry import free_ends
from e030ops.standards import e070
from e030ops.standards.e030.site import Site
from e030ops.standards.e060.shear import wall_concrete_strength
from e030ops.text import Text

__all__ = ["lateral_strength", "masonry_demands", "masonry_findings"]


def masonry_findings(
    model: LinearModel, site: Site, systems: Sequence[str], severe: Severe, drifts: np.ndarray
) -> list[Finding]:
    """E.070's rules, each for its worst member or storey in each direction. `drifts` is inelastic, (axis, storey)."""
    demands, layout = masonry_demands(model, severe), model.layout
    found: list[Finding] = []
    for axis, direction in enumerate(AXES):
        panels = [row for row in demands.infills if row.direction == direction]
        walls = [row for row in demands.walls if row.direction == direction]
        is_masonry = systems[axis] == "masonry"
        found += _infill_findings(panels, direction)
        racked = [(row.member.storey, row.member.line) for row in demands.infills]
        found += _drift("infill_drift", "33.1", racked, axis, drifts)
        found += _wall_findings(layout, site, walls, direction, "fail" if is_masonry else "warning")
        found += jamb_findings([row.member for row in walls], direction)
        found += layout_findings(model, site, [row.member for row in walls], axis, is_masonry)
        found += bearing_findings(model, walls, direction)
        found += wall_out_of_plane(model, site, walls, direction)
        if is_masonry:
            counted = _counted_walls(layout)
            found += _density(layout, site, counted, axis)
            found += _storey_strength(model, counted, demands, severe(model.storey_shear[axis])[axis], axis)
        else:
            # E.030 holds only a masonry system to this drift.
            racked = [(row.member.storey, row.member.shape.line) for row in demands.walls]
            found += _drift("masonry_drift", "23", racked, axis, drifts)
    if demands.walls and "masonry" in systems:
        found += building_findings(layout, [row.member for row in demands.walls])
    return [*found, *opening_findings(layout)]


def _infill_findings(rows: Sequence[InfillDemand], direction: str) -> Iterator[Finding]:
    for mode, article, subject in (
        ("crushing", "33.4a", Text("Strut force against crushing.")),
        ("tension", "33.4b", Text("Strut force against diagonal tension.")),
        ("sliding", "33.4c", Text("Strut force against sliding.")),
    ):
        cases = [Case(row.member, row.force, getattr(row.strengths, mode)) for row in rows]
        cases = [case for case in cases if math.isfinite(case.limit)]
        yield from worst_case(f"infill_{mode}", subject, article, "force", direction, cases)


def _drift(
    rule: str, article: str, panels: Sequence[tuple[int, Line]], axis: int, drifts: np.ndarray
) -> Iterator[Finding]:
    """Drift across a panel does not rack it."""
    if storeys := sorted({storey for storey, line in panels if abs(line.direction[axis]) > 0.1}):
        storey = max(storeys, key=lambda number: drifts[axis][number - 1])
        drift, message = float(drifts[axis][storey - 1]), Text("Largest inelastic drift of a storey with masonry.")
        status = verdict(drift <= e070.DRIFT_LIMIT)
        yield Finding(rule, status, message, f"E.070 Art. {article}", drift, e070.DRIFT_LIMIT, storey, AXES[axis])


def _wall_findings(
    layout: Layout, site: Site, rows: Sequence[WallDemand], direction: str, cracked: Status
) -> Iterator[Finding]:
    cracking, stress, thickness, ends, spacing = [], [], [], [], []
    for row in rows:
        wall, shape = row.member, row.member.shape
        assert isinstance(wall.profile, MasonryProfile)
        height = clear_height(layout, wall)
        allowed = e070.allowed_axial_stress(wall.profile.material.fm, height, shape.thickness)
        cracking.append(Case(wall, row.Ve, e070.CRACKING_SHARE * row.Vm))
        stress.append(Case(wall, row.Pm / (shape.length * shape.thickness), allowed))
        thickness.append(Case(wall, shape.thickness, e070.least_thickness(height, site.zone)))
        ends.append(Case(wall, float(free_ends(shape)), 0.0))
        spacing.append(Case(wall, column_spacing(wall), e070.largest_column_spacing(wall.height)))
    subject = Text("Shear under the moderate earthquake, against 0.55 Vm.")
    yield from worst_case("masonry_cracking", subject, "26.2", "force", direction, cracking, failure=cracked)
    subject = Text("Axial stress with all the live load.")
    yield from worst_case("masonry_axial_stress", subject, "19.1b", "stress", direction, stress)
    subject = Text("Thickness, against the least for the clear height.")
    yield from worst_case("masonry_thickness", subject, "19.1a", "length", direction, thickness, at_least=True)
    subject = Text("Wall ends with no confining column.")
    yield from worst_case("masonry_confinement", subject, "20.1a", "number", direction, ends)
    subject = Text("Distance between confining columns.")
    yield from worst_case("masonry_column_spacing", subject, "20.1b", "length", direction, spacing)


def _counted_walls(layout: Layout) -> list[Wall]:
    """Those of concrete or confined masonry that are long enough and stand on such walls down to the foundation."""
    counted: list[Wall] = []
    for wall in sorted(layout.walls, key=lambda wall: wall.storey):
        shape = wall.shape
        below = shapely.union_all([other.shape.footprint for other in counted if other.storey == wall.storey - 1])
        stands = layout.is_founded(wall) or shape.line.shape.difference(below.buffer(TOLERANCE)).length <= TOLERANCE
        is_reinforced = isinstance(wall.profile, WallProfile) or not free_ends(shape)
        if stands and is_reinforced and shape.length >= e070.SHORTEST_WALL - 1e-9:
            counted.append(wall)
    return counted


def _density(layout: Layout, site: Site, counted: Sequence[Wall], axis: int) -> Iterator[Finding]:
    """Each storey is checked with its own floor area and the number of storeys that it carries."""
    rule, clause = "masonry_density", "E.070 Art. 19.2b"
    moduli = [wall.profile.material.modulus for wall in layout.walls if isinstance(wall.profile, MasonryProfile)]
    levels = [level for level in layout.levels[: layout.roof.number] if level.elevation > layout.ground]
    if not moduli or not all(level.deck.area for level in levels):
        message = Text("Wall density needs masonry walls, and a slab on every storey.")
        yield Finding(rule, "not_evaluated", message, clause, direction=AXES[axis])
        return
    cases = []
    for index, level in enumerate(levels):
        area = sum(
            _section_along(wall, axis)
            * (wall.profile.material.modulus / max(moduli) if isinstance(wall.profile, WallProfile) else 1.0)
            for wall in counted
            if wall.storey == level.number
        )
        least = e070.least_density(site.Z, site.U, site.S, len(levels) - index)
        cases.append((area / level.deck.area, least, level.number))
    density, least, storey = min(cases, key=lambda case: case[0] / case[1])
    message = Text("Wall section over floor area, against Z U S N / 56.")
    yield Finding(rule, verdict(density >= least), message, clause, density, least, storey, AXES[axis])


def _section_along(wall: Wall, axis: int) -> float:
    return wall.shape.length * wall.shape.thickness * wall.shape.line.direction[axis] ** 2


def _storey_strength(
    model: LinearModel, counted: Sequence[Wall], demands: MasonryDemands, shears: np.ndarray, axis: int
) -> Iterator[Finding]:
    layout, masonry = model.layout, {row.member: row.Vm for row in demands.walls}
    strengths = np.zeros(len(shears))
    for wall in counted:
        if isinstance(wall.profile, WallProfile):
            aspect = (layout.height) / wall.shape.length
            strength = wall_concrete_strength(wall.profile.concrete.fc, _section_along(wall, axis), aspect)
        else:
            strength = masonry[wall] * wall.shape.line.direction[axis] ** 2
        strengths[wall.storey - 1] += strength
    worst = int(np.argmin((strengths / np.maximum(shears, 1e-9))[: layout.roof.number]))
    strength, shear = float(strengths[worst]), float(shears[worst])
    message = Text("Shear strength of the storey's walls, against the severe earthquake.")
    status = verdict(strength >= shear)
    yield Finding(
        "masonry_storey_strength", status, message, "E.070 Art. 26.4", strength, shear, worst + 1, AXES[axis], "force"
    )
