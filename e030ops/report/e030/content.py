"""What the E.030 check shows."""

from __future__ import annotations

from dataclasses import asdict, replace
from typing import Any

from e030ops.analysis.e030.check import Check
from e030ops.analysis.e030.irregularity_rules import governing
from e030ops.analysis.e030.strength import storey_strengths
from e030ops.analysis.linear.shares import ground_storey, rigidity_centres
from e030ops.report.content.model import Section
from e030ops.report.content.table import Table
from e030ops.report.e030 import evidence, figures, fixtures, masonry_tables, site, tables, verdict, words
from e030ops.text import Text

_DIRECTION_KEYS = (
    *("system", "wall_share", "R0", "R", "period", "periods", "C", "k", "static_shear", "dynamic_shear"),
    *("scale_factor", "design_shear", "overturning_moment", "multiplier", "drift_limit", "drifts", "centre_drifts"),
    *("static_drifts", "displacements", "edge_displacements", "static_forces", "storey_shears", "stiffness"),
    "stability",
)


def section(check: Check) -> Section:
    summary = (
        site.sentence(check.site),
        *site.provenance(check.findings),
        Text(
            "Seismic weight {weight:.1f} {unit}. Ia = {Ia:.2f}, Ip = {Ip:.2f}.",
            weight=check.weight,
            unit=check.building.units.force,
            Ia=check.Ia,
            Ip=check.Ip,
        ),
        tables.directions(check).only(
            "direction", "system", "R", "period", "static_shear", "dynamic_shear", "scale_factor"
        ),
        _irregularities(check),
        tables.largest_drifts(check),
        *([bare_summary(check.bare)] if check.bare else []),
        *site.concerns(tuple(f for f in check.findings if not f.rule.startswith("history_")), check.building.units),
    )
    full = (
        evidence.site(check),
        tables.storeys(check),
        *fixtures.tables(check),
        *_analysis_tables(check),
        *masonry_tables.demands(check),
        *map(_as_bare, _analysis_tables(check.bare) if check.bare else ()),
        verdict.clauses(check),
        tables.gravity_forces(check),
    )
    return Section(Text("E.030-{year}", year=check.edition.year), summary, full, (figures.drift_chart(check),))


def _irregularities(check: Check) -> Table | Text:
    if not check.irregularities:
        return words.none_found(check)
    worst = evidence.measures(check, governing(check.irregularities))
    return worst.only("kind", "direction", "storey", "value", "limit", "factor")


def bare_summary(bare: Check) -> Text:
    kinds = words.irregularity_names(bare) or Text("no irregularity found")
    if len(bare.axes) == 1:
        (d,) = bare.directions
        return Text(
            "Without the infill: R = {R:.2f}; largest drift {drift:.5f}; {kinds}.",
            R=d.R,
            drift=d.drifts.max(),
            kinds=kinds,
        )
    return Text(
        "Without the infill: R = {x.R:.2f} in X and {y.R:.2f} in Y; largest drifts {dx:.5f} and {dy:.5f}; {kinds}.",
        x=bare.x,
        y=bare.y,
        dx=bare.x.drifts.max(),
        dy=bare.y.drifts.max(),
        kinds=kinds,
    )


def _analysis_tables(check: Check) -> list[Table]:
    return [
        tables.modes(check),
        evidence.measures(check, check.measures),
        evidence.passes(check),
        evidence.periods(check),
        tables.directions(check),
        *map(tables.storey_forces, check.directions),
        *map(tables.drifts, check.directions),
        evidence.stiffness(check),
        evidence.centres(check),
        evidence.separation(check),
        evidence.redundancy(check),
        evidence.overturning(check),
        evidence.elements(check),
        tables.findings(check),
    ]


def _as_bare(table: Table) -> Table:
    return replace(table, key=f"bare_{table.key}", title=Text("{title}, without the infill", title=table.title))


def data(check: Check) -> dict[str, Any]:
    layout, units, storeys = check.building.layout, check.building.units, tables.storeys(check).records()
    for storey, rigidity in zip(storeys, rigidity_centres(check.model), strict=True):
        storey |= {"centre": [storey.pop("centre_x"), storey.pop("centre_y")], "rigidity_centre": rigidity}
    return {
        "name": check.building.name,
        "units": {"force": units.force, "length": "m"},
        "weight": check.weight,
        "basement_weight": sum(level.weight for level in layout.levels[: ground_storey(layout)]) / units.size("force"),
        "storeys": storeys,
        "modes": tables.modes(check).only("period", "ux", "uy", "rz").records(),
        **{table.key: table.records() for table in fixtures.tables(check)},
        "e030": _code(check),
    }


def _code(check: Check) -> dict[str, Any]:
    found = evidence.measures(check, check.irregularities)
    return {
        "edition": check.edition.year,
        "site": site.data(check.site, check.building.file.seismic),
        **({"plane": plane} if (plane := check.building.file.modelling.plane) else {}),
        "regular": check.regular,
        "Ia": check.Ia,
        "Ip": check.Ip,
        "irregularities": found.only("kind", "direction", "storey", "value", "limit", "factor", "formula").records(),
        "passes": [asdict(each) for each in check.passes],
        "vertical_coefficient": check.edition.vertical_coefficient(check.site),
        "joint": evidence.finding_value(check, "separation"),
        "complies": check.complies,
        "not_evaluated": check.not_evaluated,
        "verdict": verdict.code_verdict(check),
        "clauses": verdict.clauses(check).records(),
        "findings": tables.findings(check).records(),
        "x": _direction(check, 0),
        "y": _direction(check, 1),
        "without_infill": check.bare and _code(check.bare),
    }


def _direction(check: Check, axis: int) -> dict[str, Any] | None:
    if axis not in check.axes:
        return None
    direction, strengths = (check.x, check.y)[axis], storey_strengths(check.model)
    return {key: getattr(direction, key) for key in _DIRECTION_KEYS} | {
        "strength": None if strengths is None else strengths[axis] / direction.units.size("force"),
        "setback": evidence.finding_value(check, "setback", direction.axis),
    }
