"""What a comparison shows. Every force is in the comparison's units, whatever each building's own."""

from __future__ import annotations

import itertools
import math
from dataclasses import astuple
from functools import partial
from pathlib import Path
from typing import Any

from e030ops.analysis.linear.model import AXES
from e030ops.report.compare import figures
from e030ops.report.content.model import Chart, Content, Section
from e030ops.report.content.table import DIRECTION, Column, Table
from e030ops.report.content.words import term
from e030ops.report.e030 import content as e030_content
from e030ops.report.e030 import site, words
from e030ops.report.e030.verdict import code_verdict
from e030ops.studies.compare import FACTORS, Case, Comparison
from e030ops.text import Text

_CASE = Column("case", Text("Case"))
_MEMBERS = {"column": Text("Columns"), "wall": Text("Walls"), "beam": Text("Beams")}
_FACTOR_NAMES = {"floor": Text("C/R floor"), "weight": Text("Weight")}


def content(comparison: Comparison) -> Content:
    cases, names = comparison.cases, buildings(comparison)
    sites, results, factors, forces = (table(comparison) for table in (_sites, _results, _factors, _forces))
    charts = (
        Chart("drifts", partial(figures.drifts, comparison), (8.5, 5.2), Text("Inelastic storey drifts")),
        Chart("storey_shears", partial(figures.storey_shears, comparison), (8.5, 5.2), Text("Storey shears")),
        Chart("spectra", partial(figures.spectra, comparison), (8.5, 4.8), Text("Design spectra")),
    )
    shown = results.only("direction", "case", "R", "period", "static_shear", "design_shear", "drift", "drift_limit")
    notes = [about(case, note) for case in cases for note in (*case.notes, *cautions(case))]
    notes += [
        about(case, Text("Irregular: {kinds}.", kinds=words.irregularity_names(case.check)))
        for case in cases
        if case.check and case.check.irregularities
    ]
    if len({case.building.units for case in cases}) > 1:
        notes.append(Text("The files use different units. All forces here are in {unit}.", unit=comparison.units.force))
    listed = [Text("{number}: {name}", number=n, name=name) for n, name in names.items() if len(names) > 1]
    brief = sites.only("case", *(column.key for column in site.COLUMNS), "Ia", "Ip", "weight")
    sections = (
        Section(sites.title, (*listed, brief, *notes), (sites,)),
        Section(results.title, (shown,), (results,), charts),
        *([Section(factors.title, (factors,), (factors,))] if factors.rows else []),
        Section(forces.title, (_envelope(forces),), (forces,)),
    )
    title = cases[0].building.name if len(names) == 1 else str(Text("{count} buildings", count=len(names)))
    return Content(
        title=title,
        sections=sections,
        verdicts=tuple(about(case, _verdict(case)) for case in cases),
        data={
            "name": title,
            "units": {"force": comparison.units.force, "length": "m"},
            "reference": comparison.reference,
            "cases": [_data(case, sites, results, factors, forces) for case in cases],
        },
        main_chart=charts[0],
        inputs=tuple(Path(file) for case in cases if (file := case.building.source.file)),
    )


def buildings(comparison: Comparison) -> dict[int, str]:
    """With the file's name, since variants often share their own."""
    return {
        case.number: f"{case.building.name} ({Path(file).name})" if file else case.building.name
        for case in comparison.cases
        for file in [case.building.source.file]
    }


def about(case: Case, text: Text) -> Text:
    return Text("[{case}] {text}", case=case.label, text=text).with_levels(case.building.file.storey_names)


def cautions(case: Case) -> list[Text]:
    if case.check is None:
        return []
    found = site.provenance(case.check.findings)
    found += site.concerns(tuple(f for f in case.check.findings if f.status == "warning"), case.building.units)
    return [*found, e030_content.bare_summary(case.check.bare)] if case.check.bare else found


def _verdict(case: Case) -> Text:
    if case.check:
        return code_verdict(case.check)
    assert case.refusal
    return Text("Refused. {cause} {remedy}", cause=case.refusal.cause, remedy=case.refusal.remedy)


def _sites(comparison: Comparison) -> Table:
    columns = [
        _CASE,
        Column("name", Text("Building")),
        Column("edition", Text("Edition")),
        *site.COLUMNS,
        Column("Ia", Text("Ia")),
        Column("Ip", Text("Ip")),
        Column("weight", Text("Weight"), "force", 1),
        Column("irregularities", Text("Irregularities")),
        Column("verdict", Text("Verdict")),
        Column("notes", Text("Notes")),
    ]
    rows = []
    for case in comparison.cases:
        values: tuple[Any, ...] = (None,) * (len(site.COLUMNS) + 4)
        if c := case.check:
            kinds = Text("{kinds}", kinds=words.irregularity_names(c))
            values = (*astuple(c.site), c.Ia, c.Ip, c.weight * c.building.units.size("force"), kinds)
        notes = Text("{notes}", notes=case.notes)
        rows.append((case.label, case.building.name, case.edition, *values, _verdict(case), notes))
    return Table.of("cases", Text("Cases"), comparison.units, columns, rows)


def _results(comparison: Comparison) -> Table:
    columns = [
        _CASE,
        DIRECTION,
        Column("system", Text("System")),
        Column("R", Text("R")),
        Column("period", Text("T"), decimals=3, unit="s"),
        Column("static_shear", Text("Static V"), "force", 1),
        Column("dynamic_shear", Text("Dynamic V"), "force", 1),
        Column("design_shear", Text("Design V"), "force", 1),
        Column("drift", Text("Drift"), decimals=5),
        Column("drift_limit", Text("Limit"), decimals=3),
    ]
    named = [{**row, "system": term(words.SYSTEMS, str(row["system"]))} for row in comparison.rows]
    rows = [[row[column.key] for column in columns] for row in named]
    return Table.of("comparison", Text("Shears and drifts"), comparison.units, columns, rows)


def _factors(comparison: Comparison) -> Table:
    columns = [DIRECTION, _CASE]
    columns += [Column(key, _FACTOR_NAMES.get(key) or Text("{symbol}", symbol=key), decimals=3) for key in FACTORS]
    columns.append(Column("product", Text("Product"), decimals=3))
    rows = [
        (axis, label, *factors.values(), math.prod(factors.values()))
        for axis in AXES
        for label in list(comparison.checks)[1:]
        if (factors := comparison.shear_factors(label, axis))
    ]
    title = Text("Static base shear over that of [{case}], by factor", case=comparison.reference)
    return Table.of("shear_factors", title, comparison.units, columns, rows)


def _forces(comparison: Comparison) -> Table:
    columns = [
        Column("member", Text("Members")),
        _CASE,
        DIRECTION,
        Column("axial", Text("Axial"), "force", 1),
        Column("shear", Text("Shear"), "force", 1),
        Column("moment", Text("Moment"), "moment", 1),
    ]
    rows = [
        (term(_MEMBERS, kind), case.label, AXES[axis])
        + tuple(peaks[kind, force][axis] if (kind, force) in peaks else None for force in ("axial", "shear", "moment"))
        for kind in _MEMBERS
        for case in comparison.cases
        if case.check and (kind, "shear") in (peaks := case.peak_forces)
        for axis in case.check.axes
    ]
    title = Text("Peak member forces under the earthquake alone")
    return Table.of("member_forces", title, comparison.units, columns, rows)


def _envelope(forces: Table) -> Table:
    """The larger of the rows of X and Y."""
    both = forces.only("member", "case", "axial", "shear", "moment")
    rows = tuple(
        tuple(max(cells) if isinstance(cells[0], float) else cells[0] for cells in zip(*own, strict=True))
        for _, own in itertools.groupby(both.rows, lambda row: row[:2])
    )
    return Table(both.key, both.title, both.columns, rows, both.units)


def _data(case: Case, sites: Table, results: Table, factors: Table, forces: Table) -> dict[str, Any]:
    def own(table: Table, direction: str | None = None) -> list[dict[str, Any]]:
        rows = [row for row in table.records() if (row["case"], row.get("direction")) == (case.label, direction)]
        return [{key: value for key, value in row.items() if key not in ("case", "direction")} for row in rows]

    c = case.check
    data = {"case": case.label, "file": case.building.source.file, **own(sites)[0]} | {
        "notes": case.notes,
        "refused": c is None,
        "complies": c and c.complies,
        "not_evaluated": c and c.not_evaluated,
        "irregularities": c and list(dict.fromkeys(measure.kind for measure in c.irregularities)),
        "warnings": [each.with_levels(case.building.file.storey_names) for each in cautions(case)],
    }
    data |= dict.fromkeys(AXES)
    for axis, drifts in ((d.axis, d.drifts) for d in (c.directions if c else ())):
        data[axis] = own(results, axis)[0] | {
            "drifts": drifts,
            "shear_factors": next(iter(own(factors, axis)), None),
            "member_forces": own(forces, axis),
        }
    return data
