"""The linear analysis of E.030: modes, forces, drifts, and the provisions that follow from them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from e030ops.analysis.e030.check import Check
from e030ops.analysis.e030.irregularity_rules import governing
from e030ops.findings import Finding
from e030ops.report.content import phrases
from e030ops.report.content.document import Block, Formula, Heading
from e030ops.report.content.model import Chart
from e030ops.report.content.parts import Record, filled, judged, listed, where, worst
from e030ops.report.content.table import DIRECTION, STOREY, Column, Table
from e030ops.report.content.words import STATUSES, term
from e030ops.report.e030 import evidence, figures, masonry_tables, tables, words
from e030ops.report.e030.words import messages
from e030ops.standards.e030 import combination
from e030ops.standards.e030.edition import ECCENTRICITY
from e030ops.text import Text

_NOTABLE_MASS = 0.02
_PERIODS = {"modal": Text("the modal one"), "code": Text("hn / CT"), "rayleigh": Text("Rayleigh's")}
_ECCENTRICITIES = {
    "masses": Text("the masses moved {share:.0%} of the plan to each side", share=ECCENTRICITY),
    "static": Text("a static torque of each level's spectral force times {share:.0%} of the plan", share=ECCENTRICITY),
}
SINGLE_REDUCTION = Text("In E.030-2003, Ia and Ip do not multiply: any irregularity gives R = 0.75·R0.")
_PROVISIONS = ("permitted_system", "thin_walls", "transfer", "redundancy", "overturning", "stability", "skew_drift")


def modes(check: Check) -> Iterator[Block]:
    needed = [combination.modes_needed(check.modes.ground_fractions[axis]) for axis in check.axes]
    yield from _modes_in_plane(check, *needed) if len(needed) == 1 else _modes_in_space(check, *needed)
    yield where(
        tables.shown_modes(check),
        lambda r: r["mode"] in (1, 2, 3, *needed) or max(r.get(key, 0) for key in ("ux", "uy", "rz")) >= _NOTABLE_MASS,
    )
    yield from listed(messages(check, "dominant_mode"))


def _modes_in_plane(check: Check, needed: int) -> Iterator[Text]:
    yield Text(
        "All {total} modes in the frame's plane are combined. 90 % of the mass above the ground is reached at mode "
        "{needed} ({clause}).",
        total=len(check.modes.periods),
        needed=needed,
        clause=check.edition.clause("modes"),
    )


def _modes_in_space(check: Check, *needed: int) -> Iterator[Text]:
    yield Text(
        "All {total} modes are combined. 90 % of the mass is reached at mode {x} along X and at mode {y} along Y "
        "({clause}). The table has the first three, those two, and any other with {notable:.0%} of the mass or more.",
        total=len(check.modes.periods),
        x=needed[0],
        y=needed[1],
        clause=check.edition.clause("modes"),
        notable=_NOTABLE_MASS,
    )
    if check.building.layout.ground:
        sums = check.modes.ground_fractions.cumsum(axis=1)
        yield Text(
            "That 90 % is of the mass above the ground, of which the sums at those modes are {x:.1%} along X and "
            "{y:.1%} along Y. The table's fractions are of the whole mass, basements included.",
            x=float(sums[0, needed[0] - 1]),
            y=float(sums[1, needed[1] - 1]),
        )


def forces(check: Check) -> Iterator[Block]:
    yield Heading(Text("Structural system"))
    yield Text(
        "Unless the building file gives it, the system follows from the walls' share of the base shear ({system}). "
        "R is reduced by the irregularities of the next chapter ({reduction}).",
        system=check.edition.clause("system"),
        reduction=check.edition.clause("reduction"),
    )
    table = tables.directions(check).only("direction", "system", "wall_share", "R0", "R")
    yield replace(table, key="systems", title=Text("Structural system and reduction coefficient"))
    if not check.edition.multiplies_factors:
        yield SINGLE_REDUCTION
    else:
        for d in check.directions:
            values = {"axis": d.axis, "R0": d.R0, "Ia": check.Ia, "Ip": check.Ip, "R": d.R}
            yield Formula(Text("R{axis} = R0·Ia·Ip = {R0:g} × {Ia:.2f} × {Ip:.2f} = {R:.2f}", **values))
    yield from listed(messages(check, "system", "inverted_pendulum", "light_roof"))
    yield from _static(check)
    yield from _spectral(check)


def _static(check: Check) -> Iterator[Block]:
    site, least = check.site, check.edition.least_c_over_r
    yield Heading(Text("Static analysis"))
    yield Text(
        "The period used is {which} ({period}). The base shear follows {shear}:",
        which=_PERIODS[check.building.file.seismic.period],
        period=check.edition.clause("period"),
        shear=check.edition.clause("static_shear"),
    )
    yield Formula(Text("V = Z·U·S·(C / R)·P,  C / R ≥ {least:g}", least=least))
    for d in check.directions:
        ratio = Text("({C:.3f} / {R:.4g})", C=d.C, R=d.R) if least <= d.C / d.R else Text("{least:g}", least=least)
        yield Formula(
            Text(
                "V{axis} = {site.Z:.2f} × {site.U:.1f} × {site.S:.3f} × {ratio} × {P:.1f} = {V:.1f} {unit}",
                axis=d.axis,
                site=site,
                ratio=ratio,
                P=check.weight,
                V=d.static_shear,
                unit=d.units.force,
            )
        )
    yield evidence.periods(check)
    yield from listed(messages(check, "period", "static_method"))


def _spectral(check: Check) -> Iterator[Block]:
    units, least = check.building.units, check.edition.minimum_shear_fraction(check.regular)
    is_plane = len(check.axes) == 1
    yield Heading(Text("Spectral analysis"))
    yield Text(
        "Modes are combined by {rule}, with {torsion}. The base shear must reach {least:.0%} of the static one "
        "({clause}); forces are scaled to it, displacements are not.",
        rule="CQC" if check.building.file.seismic.combination == "cqc" else "0.25 ABS + 0.75 SRSS",
        torsion=Text("no accidental eccentricity")
        if is_plane
        else _ECCENTRICITIES[check.building.file.seismic.accidental_torsion],
        least=least,
        clause=check.edition.clause("minimum_shear"),
    )
    if not is_plane and (share := check.edition.orthogonal_share):
        yield Text("Member forces and drifts include {share:.0%} of the earthquake at right angles.", share=share)
    force, both = units.size("force"), check.directions
    columns = [
        DIRECTION,
        Column("static", Text("Static V"), "force", 1),
        Column("least", Text("Least V"), "force", 1),
        Column("dynamic", Text("Dynamic V"), "force", 1),
        Column("scale", Text("Scale"), decimals=3),
        Column("design", Text("Design V"), "force", 1),
    ]
    rows = [
        (d.axis, force * d.static_shear, force * least * d.static_shear, force * d.dynamic_shear)
        + (float(d.scale_factor), force * d.design_shear)
        for d in both
    ]
    yield Table.of("scaling", Text("Static and spectral base shear"), units, columns, rows)
    if not is_plane:
        yield Text(
            "The dynamic V is that of the eccentricity that gives less shear, and sets the scale. The storey shears "
            "below, and the members' forces, take the eccentricity that gives more."
        )
    columns = [STOREY]
    for axis in (d.axis.upper() for d in both):
        columns.append(Column(f"force_{axis}", Text("Static force, {axis}", axis=axis), "force", 1))
        columns.append(Column(f"shear_{axis}", Text("Scaled spectral shear, {axis}", axis=axis), "force", 1))
    values = [force * each for d in both for each in (d.static_forces, d.storey_shears)]
    by_storey = zip(range(1, len(values[0]) + 1), *values, strict=True)
    yield Table.of("storey_forces", Text("Forces and shears by storey"), units, columns, by_storey)
    yield Chart("storey_shears", partial(figures.storey_shears, check), (8.0, 3.8), Text("Storey shears"))


def drifts(check: Check) -> Iterator[Block]:
    terms = {"factor": round(check.x.multiplier / check.x.R, 4), "clause": check.edition.clause("drift")}
    yield (
        Text(
            "Inelastic displacements are {factor:g} R times those of the spectral analysis. Drifts are limited by "
            "{clause}.",
            **terms,
        )
        if len(check.axes) == 1
        else Text(
            "Inelastic displacements are {factor:g} R times those of the spectral analysis. Each storey's drift is "
            "taken at the worst point of its plan and with the worse eccentricity, and is limited by {clause}.",
            **terms,
        )
    )
    yield from _drift_notices(check)
    for f in (f for f in check.findings if f.rule in words.MASONRY_DRIFTS and f.direction):
        text = Text(
            "{axis}, with masonry: drift {drift:.5f} against {limit:g}, in storey {storey}. {status} ({clause}).",
            axis=str(f.direction).upper(),
            drift=f.value,
            limit=f.limit,
            storey=f.storey,
            status=STATUSES[f.status],
            clause=f.clause,
        )
        yield judged(text, f.status == "pass")
    columns, values = [STOREY], []
    for d in check.directions:
        axis = d.axis.upper()
        columns += [
            Column(f"displacement_{d.axis}", Text("Largest displacement, {axis}", axis=axis), decimals=2, unit="cm"),
            Column(f"drift_{d.axis}", Text("Drift, {axis}", axis=axis), decimals=5),
            Column(f"passes_{d.axis}", Text("Within {limit:g}", limit=d.drift_limit)),
        ]
        values += [100 * d.edge_displacements, d.drifts, d.drifts <= d.drift_limit]
    rows = zip(range(1, len(values[0]) + 1), *values, strict=True)
    yield Table.of("drifts", Text("Inelastic displacements and drifts"), check.building.units, columns, rows)
    yield figures.drift_chart(check)
    if check.bare:
        yield from _without_infill(check.bare)


def _drift_notices(check: Check) -> Iterator[Block]:
    for d in check.directions:
        passes = bool(d.drifts.max() <= d.drift_limit)
        text = Text(
            "{axis}: largest drift {drift:.5f} {sign} {limit:g}, in storey {storey}. {status}.",
            axis=d.axis.upper(),
            drift=d.drifts.max(),
            sign="≤" if passes else ">",
            limit=d.drift_limit,
            storey=int(d.drifts.argmax()) + 1,
            status=STATUSES["pass" if passes else "fail"],
        )
        yield judged(text, passes)


def _without_infill(bare: Check) -> Iterator[Block]:
    yield Heading(Text("Without the infill"))
    yield Text("This edition also checks the structure without the infill's stiffness. The panels keep their weight.")
    yield from _drift_notices(bare)
    table = tables.directions(bare).only(
        "direction", "system", "R", "period", "static_shear", "dynamic_shear", "scale_factor"
    )
    yield replace(table, key="bare_base_shear", title=Text("{title}, without the infill", title=table.title))
    if bare.irregularities:
        table = evidence.measures(bare, governing(bare.irregularities))
        table = table.only("kind", "direction", "storey", "formula", "value", "limit", "factor")
        title = Text("{title}, without the infill", title=Text("Irregularities"))
        yield replace(table, key="bare_irregularities", title=title)
    else:
        yield words.none_found(bare)


def provisions(check: Check) -> Iterator[Block]:
    own = [finding for finding in check.findings if finding.rule in _PROVISIONS]
    own.sort(key=lambda finding: _PROVISIONS.index(finding.rule))
    yield _findings(check, "provisions", Text("Other checks of E.030"), own)
    if "stability" not in check.edition.clauses:
        yield Text("This edition has no stability index, so that of E.030-2003 is given.")
    yield Heading(Text("Seismic joint and setback"))
    yield Text(
        "The least joint follows from the building's height ({clause}). It must also reach 2/3 of the displacements of "
        "this building and its neighbour together; the neighbour is not part of the model. The setback is the larger "
        "of half the joint and 2/3 of the displacement.",
        clause=check.edition.clause("separation"),
    )
    yield evidence.separation(check)
    if check.bare:
        table = evidence.separation(check.bare)
        yield replace(table, key="bare_separation", title=Text("{title}, without the infill", title=table.title))
    if masonry := [f for f in check.findings if f.rule.startswith(("masonry_", "infill_"))]:
        yield Heading(Text("Masonry (E.070)"))
        yield _findings(check, "masonry", Text("Checks of E.070"), masonry)
        for table in masonry_tables.demands(check):
            # A member's name has its storey.
            yield worst(table.only(*(c.key for c in table.columns if c != STOREY)), _masonry_usage)


def _masonry_usage(row: Record) -> float:
    if "Ve" in row:
        return float(row["Ve"] / max(row["cracking_limit"], 1e-9))
    strengths = [row[key] for key in ("crushing", "tension", "sliding") if row[key] is not None]
    return float(row["force"] / max(min(strengths, default=0.0), 1e-9))


def _findings(check: Check, key: str, title: Text, findings: list[Finding]) -> Table:
    units = check.building.units

    def amounts(finding: Finding) -> tuple[str | None, str | None]:
        if finding.value is None:
            return None, None
        size, bound = units.size(finding.dimension), finding.value if finding.limit is None else finding.limit
        value, limit = phrases.compared(finding.value / size, bound / size, units.symbol(finding.dimension))
        if finding.limit is None or value == limit:
            return value, None if finding.limit is None else limit
        is_minimum = (finding.value > bound) == (finding.status == "pass")
        return value, f"{'≥' if is_minimum else '≤'} {limit}"

    columns = [
        *(Column("message", Text("Finding")), DIRECTION, STOREY),
        *(Column("value", Text("Value")), Column("limit", Text("Limit")), Column("status", Text("Result"))),
    ]
    rows = [
        (phrases.cited(f.message, f.clause), f.direction, f.storey) + (*amounts(f), term(STATUSES, f.status))
        for f in findings
    ]
    return filled(Table.of(key, title, units, columns, rows))
