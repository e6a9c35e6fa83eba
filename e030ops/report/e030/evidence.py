"""The evidence behind the E.030 findings: site, irregularities, R, and the provisions that follow from the forces."""

from __future__ import annotations

from collections.abc import Iterable

from e030ops.analysis.e030.check import Check
from e030ops.analysis.e030.strength import storey_strengths
from e030ops.analysis.linear.shares import rigidity_centres
from e030ops.report.content.table import DIRECTION, STOREY, Column, Table
from e030ops.report.content.words import term
from e030ops.report.e030 import site as e030_site
from e030ops.report.e030 import words
from e030ops.standards.e030.edition import REDUNDANCY_FACTOR, REDUNDANCY_SHARE
from e030ops.standards.e030.irregularities import Measure
from e030ops.text import Text


def site(check: Check) -> Table:
    columns = [
        Column("district", Text("District")),
        Column("ubigeo", Text("Ubigeo")),
        Column("district_zone", Text("District's zone")),
        Column("vs30", Text("Vs30"), "speed", 0),
        *e030_site.COLUMNS,
        Column("vertical_coefficient", Text("Vertical force over weight"), decimals=3),
    ]
    values = e030_site.data(check.site, check.building.file.seismic)
    values["vertical_coefficient"] = check.edition.vertical_coefficient(check.site)
    return Table.of("site", Text("Site"), check.building.units, columns, [[values[c.key] for c in columns]])


def measures(check: Check, which: Iterable[Measure]) -> Table:
    columns = [
        Column("kind", Text("Irregularity")),
        DIRECTION,
        STOREY,
        Column("value", Text("Value"), decimals=3),
        Column("limit", Text("Limit")),
        Column("factor", Text("Factor")),
        Column("is_minimum", Text("The limit is a minimum")),
        Column("applies", Text("Applies")),
        Column("formula", Text("Measure")),
    ]
    rows = [
        (term(words.RULES, m.kind), m.direction, m.storey, m.value, m.limit, m.factor)
        + (m.is_minimum, m.applies, m.formula)
        for m in which
    ]
    return Table.of("irregularities", Text("Every measure of irregularity"), check.building.units, columns, rows)


def passes(check: Check) -> Table:
    reductions = Column("Rx", Text("R in X")), Column("Ry", Text("R in Y"))
    columns = [
        Column("pass", Text("Pass")),
        Column("Ia", Text("Ia assumed")),
        Column("Ip", Text("Ip assumed")),
        *(reductions[axis] for axis in check.axes),
        Column("found", Text("Irregularities found")),
    ]
    rows = [
        (number, each.Ia, each.Ip, *(float(each.R[axis]) for axis in check.axes))
        + (Text("{kinds}", kinds=[term(words.RULES, kind).name for kind in each.found]) if each.found else None,)
        for number, each in enumerate(check.passes, 1)
    ]
    return Table.of("passes", Text("Passes on R"), check.building.units, columns, rows)


def periods(check: Check) -> Table:
    columns = [
        DIRECTION,
        Column("modal", Text("Modal"), decimals=3, unit="s"),
        Column("code", Text("hn / CT"), decimals=3, unit="s"),
        Column("rayleigh", Text("Rayleigh"), decimals=3, unit="s"),
        Column("used", Text("Used"), decimals=3, unit="s"),
        Column("C", Text("C"), decimals=3),
        Column("k", Text("k"), decimals=3),
    ]
    rows = [
        (d.axis, d.periods["modal"], d.periods["code"], d.periods["rayleigh"], d.period, d.C, d.k)
        for d in check.directions
    ]
    return Table.of("periods", Text("Periods of the static method"), check.building.units, columns, rows)


def stiffness(check: Check) -> Table:
    columns = [
        DIRECTION,
        STOREY,
        Column("stiffness", Text("Stiffness"), "line_load", 0),
        Column("strength", Text("Shear strength"), "force", 1),
        Column("stability", Text("Stability index"), decimals=4),
    ]
    strengths, force = storey_strengths(check.model), check.building.units.size("force")
    rows = [
        (d.axis, k + 1, d.stiffness[k] * force, None if strengths is None else strengths[axis, k], d.stability[k])
        for axis, d in zip(check.axes, check.directions, strict=True)
        for k in range(len(d.drifts))
    ]
    return Table.of("stiffness", Text("Storey stiffness, strength and stability"), check.building.units, columns, rows)


def centres(check: Check) -> Table:
    columns = [
        STOREY,
        Column("rigidity_x", Text("Centre of rigidity, X"), "length", 3),
        Column("rigidity_y", Text("Centre of rigidity, Y"), "length", 3),
        Column("eccentricity_x", Text("From it to the centre of mass, X"), "length", 3),
        Column("eccentricity_y", Text("From it to the centre of mass, Y"), "length", 3),
    ]
    rows = [
        (level.number, *at, level.centre[0] - at[0], level.centre[1] - at[1]) if at else (level.number, *[None] * 4)
        for level, at in zip(check.model.layout.levels, rigidity_centres(check.model), strict=True)
    ]
    return Table.of("rigidity_centres", Text("Centres of rigidity"), check.building.units, columns, rows)


def finding_value(check: Check, rule: str, direction: str | None = None) -> float | None:
    """In internal units. The building's own findings come before those without its infill."""
    return next((f.value for f in check.findings if (f.rule, f.direction) == (rule, direction)), None)


def separation(check: Check) -> Table:
    columns = [
        DIRECTION,
        Column("displacement", Text("Largest inelastic displacement"), "length", 3),
        Column("joint", Text("Least joint"), "length", 3),
        Column("setback", Text("Least setback"), "length", 3),
    ]
    rows = [
        (
            d.axis,
            d.edge_displacements.max(),
            finding_value(check, "separation"),
            finding_value(check, "setback", d.axis),
        )
        for d in check.directions
    ]
    return Table.of("separation", Text("Seismic joint and setback"), check.building.units, columns, rows)


def redundancy(check: Check) -> Table:
    columns = [
        DIRECTION,
        STOREY,
        Column("place", Text("Coordinate across the direction"), "length"),
        Column("share", Text("Share of storey shear"), decimals=3),
        Column("factor", Text("Factor on its forces")),
    ]
    rows = [
        (d.axis, line.storey, line.place, line.share, REDUNDANCY_FACTOR if line.share >= REDUNDANCY_SHARE else 1.0)
        for axis, d in zip(check.axes, check.directions, strict=True)
        for line in check.laterals[axis].frame_lines
        if line.share
    ]
    return Table.of("redundancy", Text("Shear on each frame or wall"), check.building.units, columns, rows)


def overturning(check: Check) -> Table:
    columns = [
        DIRECTION,
        Column("moment", Text("Overturning moment"), "moment", 1),
        Column("safety", Text("Safety factor")),
        Column("limit", Text("Least allowed")),
    ]
    force, least = check.building.units.size("force"), check.edition.overturning_safety
    rows = [
        (d.axis, d.overturning_moment * force, finding_value(check, "overturning", d.axis), least)
        for d in check.directions
    ]
    return Table.of("overturning", Text("Overturning"), check.building.units, columns, rows)


def elements(check: Check) -> Table:
    edition, force = check.edition, check.building.units.size("force")
    columns = [DIRECTION, STOREY, Column("acceleration", Text("Fi / Pi"), decimals=3)]
    columns += [Column(kind, term(words.ELEMENTS, kind).name, decimals=3) for kind in edition.element_factors]
    rows = []
    for d in check.directions:
        for level, static in zip(check.model.layout.levels, d.static_forces * force, strict=True):
            ratio = float(static / level.weight) if level.weight else 0.0
            coefficients = (edition.element_coefficient(check.site, kind, ratio) for kind in edition.element_factors)
            rows.append((d.axis, level.number, ratio, *coefficients))
    title = Text("Horizontal force on non-structural elements, over their weight")
    return Table.of("non_structural", title, check.building.units, columns, rows)
