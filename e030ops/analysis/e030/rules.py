"""The findings of the E.030 check."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from e030ops.analysis.e030.direction import Direction
from e030ops.analysis.e030.irregularities import main_levels
from e030ops.analysis.e030.irregularity_rules import irregularity_findings, restriction_findings, transfer_findings
from e030ops.analysis.e030.model_shapes import shape_findings
from e030ops.analysis.e030.overturning import overturning_finding
from e030ops.analysis.e030.short_columns import fixture_findings
from e030ops.analysis.e030.skew_drift import skew_drift_findings
from e030ops.analysis.e030.system_rules import system_findings, use_findings
from e030ops.analysis.linear.shares import ground_storey
from e030ops.findings import Finding, verdict
from e030ops.standards.e030 import EDITIONS, combination
from e030ops.standards.e030.edition import REDUNDANCY_SHARE, STABILITY_LIMIT, WITHOUT_PARTITIONS
from e030ops.text import Storeys, Text

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

_DOMINANT_MASS = 0.5
_NOTABLE = 1.01


def code_findings(check: Check) -> Iterator[Finding]:
    for axis in check.axes:
        yield from system_findings(check, axis)
    yield from use_findings(check)
    yield from irregularity_findings(check)
    yield from restriction_findings(check)
    yield from transfer_findings(check)
    yield from _model(check)
    yield from shape_findings(check.model.layout, check.edition.clause("model"))
    yield from fixture_findings(check.model.layout, check.edition.clause("model"))
    for axis, direction in zip(check.axes, check.directions, strict=True):
        yield from _shorter_period(check, axis, direction)
        yield from _forces(check, axis, direction)
        yield from _displacements(check, direction)
    yield from skew_drift_findings(check)


def _model(check: Check) -> Iterator[Finding]:
    layout, clause = check.model.layout, check.edition.clause("model")
    if check.edition.requires_gross_sections and layout.stiffness_range != (1, 1):
        message = Text("This edition requires gross sections: remove every stiffness factor.")
        yield Finding("model", "fail", message, clause)
    if bare := [level.number for level in main_levels(check.model) if level.deck.is_empty]:
        message = Text(
            "Levels without a slab have no diaphragm, and no check on torsion or plan shape: {levels}.",
            levels=Storeys.of(bare),
        )
        if not layout.modelling.plane:
            yield Finding("model", "warning", message, clause, storey=bare[0])
        message = Text("Where there is no slab, each joint takes the earthquake of its own weight.")
        yield Finding("flexible_floors", "pass", message, check.edition.clause("flexible_floors"), storey=bare[0])
    if layout.stiffness_range[0] < 1:
        message = Text("The periods of the static shear are those of uncracked sections.")
        yield Finding("period", "info", message, check.edition.clause("period"))


def _shorter_period(check: Check, axis: int, direction: Direction) -> Iterator[Finding]:
    """The code writes its 0.85 for Rayleigh's period, and says nothing of a modal one."""
    edition, lateral, unit = check.edition, check.laterals[axis], direction.units.size("force")
    if lateral.seismic.period != "modal" or lateral.has_infill:
        return
    period = WITHOUT_PARTITIONS * direction.period
    static = edition.shear_coefficient(check.site, period, direction.R) * check.weight
    least = edition.minimum_shear_fraction(check.regular) * static
    if least > _NOTABLE * direction.design_shear:
        message = Text(
            "The modal period leaves out the partitions. Times 0.85 it is {period:.3f} s, and the design shear is "
            "larger. To apply that factor, give seismic.period: rayleigh.",
            period=period,
        )
        shears = direction.design_shear * unit, least * unit
        yield Finding("period", "warning", message, edition.clause("period"), *shears, None, direction.axis, "force")


def _forces(check: Check, axis: int, direction: Direction) -> Iterator[Finding]:
    edition, model, name = check.edition, check.model, direction.axis
    message = Text(
        "All {total} modes are combined; 90 % of the mass is reached at mode {needed}.",
        total=len(check.modes.periods),
        needed=combination.modes_needed(check.modes.ground_fractions[axis]),
    )
    yield Finding("modes", "info", message, edition.clause("modes"), direction=name)
    fraction = float(check.modes.fractions[axis].max())
    if fraction < _DOMINANT_MASS:
        message = Text("No mode clearly dominates along {axis}, so its modal period is uncertain.", axis=name.upper())
        yield Finding(
            "dominant_mode", "warning", message, edition.clause("period"), fraction, _DOMINANT_MASS, direction=name
        )
    message = (
        Text("The static method is allowed; the results are spectral all the same.")
        if edition.permits_static_method(check.site, direction.system, check.regular, check.model.layout.height)
        else Text("The static method is not allowed; it only sets the minimum shear.")
    )
    yield Finding("static_method", "info", message, edition.clause("static_method"), direction=name)
    message = Text("Dynamic over static shear; forces are scaled by {scale:.3f}.", scale=direction.scale_factor)
    ratio, least = direction.dynamic_shear / direction.static_shear, edition.minimum_shear_fraction(check.regular)
    yield Finding(
        "minimum_shear",
        "info",
        message,
        edition.clause("minimum_shear"),
        ratio,
        least,
        ground_storey(model.layout) + 1,
        name,
    )
    line = max(check.laterals[axis].frame_lines, key=lambda line: round(line.share, 6))
    message = (
        Text("Frames or walls that take 30 % of a storey's shear are designed for 125 % of it.")
        if line.share >= REDUNDANCY_SHARE
        else Text("Largest share of a storey's shear on one frame or wall.")
    )
    status = "info" if line.share >= REDUNDANCY_SHARE else verdict(True)
    yield Finding(
        "redundancy", status, message, edition.clause("redundancy"), line.share, REDUNDANCY_SHARE, line.storey, name
    )
    yield overturning_finding(check, axis, direction)


def _displacements(check: Check, direction: Direction) -> Iterator[Finding]:
    edition, name, limit = check.edition, direction.axis, direction.drift_limit
    worst = int(np.argmax(direction.drifts))
    drift, message = float(direction.drifts[worst]), Text("Largest inelastic storey drift.")
    yield Finding("drift", verdict(drift <= limit), message, edition.clause("drift"), drift, limit, worst + 1, name)
    worst = int(np.argmax(direction.stability))
    index = float(direction.stability[worst])
    clause = next(each.clause("stability") for each in (edition, *EDITIONS.values()) if "stability" in each.clauses)
    if index > STABILITY_LIMIT and check.model.layout.modelling.p_delta:
        message = Text(
            "The stability index is high. The elastic model has P-delta, which multiplies that storey's drift by "
            "{factor:.2f}.",
            factor=direction.second_order[worst],
        )
        yield Finding("stability", "warning", message, clause, index, STABILITY_LIMIT, worst + 1, name)
        if "stability" in edition.clauses:
            message = Text("Second-order effects are in the elastic model, under dead load and a share of live load.")
            yield Finding("p_delta", "pass", message, clause, storey=worst + 1, direction=name)
    elif index > STABILITY_LIMIT:
        message = Text("The stability index is high: second-order effects matter, and the elastic model has none.")
        yield Finding("stability", "warning", message, clause, index, STABILITY_LIMIT, worst + 1, name)
        if "stability" in edition.clauses:
            message = Text("This edition asks for second-order effects here. Give modelling.p_delta: true.")
            yield Finding("p_delta", "not_evaluated", message, clause, index, STABILITY_LIMIT, worst + 1, name)
    else:
        yield Finding(
            "stability", "pass", Text("Largest stability index."), clause, index, STABILITY_LIMIT, worst + 1, name
        )
    setback = edition.setback(check.site, check.model.layout.height, float(direction.edge_displacements.max()))
    clause, message = edition.clause("separation"), Text("Least distance from the property line.")
    yield Finding("setback", "info", message, clause, setback, direction=name, dimension="length")
    if direction is check.directions[-1]:
        message = Text("Least joint to a neighbour, and no less than 2/3 of both buildings' displacements together.")
        yield Finding(
            "separation",
            "info",
            message,
            clause,
            edition.separation(check.site, check.model.layout.height),
            dimension="length",
        )
