"""Each irregularity of E.030, with its formula, its numbers and its clause."""

from __future__ import annotations

from collections.abc import Iterator

from e030ops.analysis.e030.check import Check
from e030ops.analysis.e030.plane import NO_PLAN
from e030ops.analysis.e030.torsion import UNDER_STATIC_FORCES
from e030ops.report.content import phrases
from e030ops.report.content.document import Block, Formula, Heading, Notice
from e030ops.report.content.parts import filled, judged, listed
from e030ops.report.content.table import DIRECTION, STOREY, Column, Table
from e030ops.report.content.words import STATUSES
from e030ops.report.e030 import evidence, words
from e030ops.report.e030.irregularity_terms import members, terms
from e030ops.report.e030.words import messages
from e030ops.standards.e030.irregularities import IN_HEIGHT, IN_PLAN, Measure
from e030ops.text import Text, storey_list

_TITLES = {
    "soft_storey": Text("Stiffness: soft storey"),
    "weak_storey": Text("Strength: weak storey"),
    "mass": Text("Mass or weight"),
    "vertical_geometry": Text("Vertical geometry"),
    "discontinuity": Text("Discontinuity of the resisting systems"),
    "torsion": Text("Torsional irregularity"),
    "reentrant_corner": Text("Re-entrant corners"),
    "diaphragm": Text("Diaphragm discontinuity"),
    "non_parallel": Text("Non-parallel systems"),
}
SYMBOLS = {
    Text("stiffness over that of the storey above"): Text("K(i) / K(i+1)"),
    Text("stiffness over the mean of the three storeys above"): Text("K(i) / mean K(i+1…i+3)"),
    Text("drift over that of the storey above"): Text("Δ(i) / Δ(i+1)"),
    Text("drift over the mean of the three storeys above"): Text("Δ(i) / mean Δ(i+1…i+3)"),
    Text("area of columns and walls per height, over that of the storey above"): Text("A/h(i) / A/h(i+1)"),
    Text("area of columns and walls per height, over the mean of the three storeys above"): Text(
        "A/h(i) / mean A/h(i+1…i+3)"
    ),
    Text("shear strength over that of the storey above"): Text("Vn(i) / Vn(i+1)"),
    Text("weight over that of the next level"): Text("P(i) / P(i±1)"),
    Text("plan size over that of the next storey"): Text("L(i) / L(i±1)"),
    Text("share of storey shear on misaligned members"): Text("V misaligned / V"),
    Text("number of misaligned members"): Text("n"),
    Text("largest end drift over the mean of both ends"): Text("Δmax / Δmean"),
    UNDER_STATIC_FORCES: Text("Δmax / Δmean, static"),
    Text("largest end drift over that of the centre of mass"): Text("Δmax / ΔCM"),
    Text("notch over plan size, in the direction where it is smaller"): Text("min(a / Lx, b / Ly)"),
    Text("openings over gross area"): Text("A openings / A gross"),
    Text("net over full cross section"): Text("A net / A full"),
    Text("share of storey shear on skew walls and frames"): Text("V skew / V"),
}
"""By the words of each measure's `formula`."""
_EXEMPTIONS = {
    "mass": Text("The roof and basements are exempt."),
    "vertical_geometry": Text("The roof and basements are exempt."),
    "torsion": Text("The rule applies only to a storey whose drift exceeds half the limit."),
}


def irregularities(check: Check) -> Iterator[Block]:
    kinds = words.irregularity_names(check)
    found = Text("Irregularities found: {kinds}.", kinds=kinds) if kinds else words.none_found(check)
    yield Text(
        "{found} The analysis uses Ia = {Ia:.2f} and Ip = {Ip:.2f}. Each table has the storey that governs.",
        found=found,
        Ia=check.Ia,
        Ip=check.Ip,
    )
    yield from listed(messages(check, "reduction"))
    for finding in (f for f in check.findings if f.rule == "permitted_irregularity"):
        text = Text(
            "{message} {status} ({clause}).",
            message=finding.message,
            status=STATUSES[finding.status],
            clause=check.edition.clause(finding.rule),
        )
        if finding.status == "info":
            text = phrases.cited(finding.message, finding.clause)
        yield judged(text, {"pass": True, "fail": False}.get(finding.status))
    if len(check.passes) > 1:
        yield Text("An irregularity changes R and the drifts, so the analysis is repeated until Ia and Ip settle.")
        yield evidence.passes(check)
    for family in (*IN_HEIGHT, *IN_PLAN):
        yield Heading(_TITLES[family])
        yield from _family(check, family)


def _family(check: Check, family: str) -> Iterator[Block]:
    clause = check.edition.clause("height_irregularity" if family in IN_HEIGHT else "plan_irregularity")
    own = [measure for measure in check.measures if measure.family == family]
    if skipped := [f for f in check.findings if (f.rule, f.status) == (family, "not_evaluated")]:
        yield Notice(Text("Not evaluated ({clause}). {why}", clause=clause, why=skipped[0].message), "warning")
        return
    if family in IN_PLAN and len(check.axes) == 1:
        yield Notice(Text("Not evaluated ({clause}). {why}", clause=clause, why=NO_PLAN), "warning")
        return
    if not own:
        yield Text("Not measured: this edition has no such rule, or no storey is of the kind that it looks at.")
        return
    formulas = list(dict.fromkeys(measure.formula for measure in own))
    for formula in formulas:
        yield Formula(Text("{symbol}: {meaning}", symbol=SYMBOLS.get(formula, formula), meaning=formula))
    ranked = {(formulas.index(m.formula), m.direction or ""): m for m in sorted(own, key=lambda m: m.severity)}
    worst = [ranked[key] for key in sorted(ranked)]
    divisions, units = zip(*(terms(check, measure) for measure in worst), strict=True)
    unit = units[0] if len(set(units)) == 1 else ""
    numbers = [
        each if unit or not each else f"{each} {own}".rstrip() for each, own in zip(divisions, units, strict=True)
    ]
    columns = [
        *(Column("ratio", Text("Ratio")), DIRECTION, STOREY, Column("numbers", Text("Terms"), unit=unit)),
        *(Column("value", Text("Value"), decimals=3), Column("limit", Text("Irregular if"))),
        Column("result", Text("Result")),
    ]
    rows = [
        (SYMBOLS.get(m.formula, m.formula), m.direction, m.storey if m.value or division else None, division, m.value)
        + (f"{'<' if m.is_minimum else '>'} {m.limit:.2f}", _outcome(m))
        for m, division in zip(worst, numbers, strict=True)
    ]
    title = Text("{title} ({clause})", title=_TITLES[family], clause=clause)
    yield filled(Table.of(f"irregularity_{family}", title, check.building.units, columns, rows))
    if storeys := sorted({measure.storey for measure in own if measure.factor < 1}):
        yield Text("Where it is irregular: {where}.", where=storey_list(storeys))
    if family in _EXEMPTIONS:
        yield _EXEMPTIONS[family]
    yield from members(check, worst)
    rules = (family, "accidental_torsion") if family == "torsion" else (family,)
    yield from (Notice(f.message, "warning") for f in check.findings if f.rule in rules and f.status == "warning")


def _outcome(measure: Measure) -> Text:
    if measure.factor == 1:
        return Text("Regular") if measure.applies else Text("Exempt")
    grade = Text("Extreme") if measure.is_extreme else Text("Irregular")
    return Text("{grade}, factor {factor:.2f}", grade=grade, factor=measure.factor)
