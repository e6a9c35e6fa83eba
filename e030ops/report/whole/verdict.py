"""The opening: whether the building complies, what to fix, and what its drawings must state."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from e030ops.analysis.e030.check import Check, Direction
from e030ops.analysis.e030.irregularity_rules import forbidden_irregularities
from e030ops.analysis.linear.shares import ground_storey
from e030ops.findings import Finding
from e030ops.performance import HAZARD_NAMES, LEVEL_NAMES
from e030ops.performance.vision2000 import DRIFT_LIMITS
from e030ops.report.content import phrases
from e030ops.report.content.document import Block, Notice
from e030ops.report.content.ledger import SITE_WORK_NAME
from e030ops.report.content.parts import first_sentences, judged, listed
from e030ops.report.content.table import Column, Table
from e030ops.report.content.words import STATUSES, term
from e030ops.report.design import floors as design_floors
from e030ops.report.design import verdict as design_verdict
from e030ops.report.design import words as design_words
from e030ops.report.e030 import site, words
from e030ops.report.e030 import verdict as e030_verdict
from e030ops.report.e030.verdict import code_verdict
from e030ops.report.history import words as history_words
from e030ops.report.pushover.words import design_warning, mechanism, performance_verdict, stop_reason
from e030ops.studies.pushover import Pushover
from e030ops.studies.run import Run
from e030ops.text import Text, storey_list

_REMEDIES = {
    "history_drift": Text("Stiffen or strengthen the building, with walls or larger columns and beams."),
    "history_deformation": Text("Confine or enlarge the members that give way, or stiffen the building."),
    "history_strength": Text("Enlarge that member, or its bars."),
    "overturning": Text("Widen the base, or show that the foundation provides the missing safety."),
    "transfer": Text("Carry those columns and walls down to the foundation."),
    "masonry_density": Text("Add walls along this axis, or thicken them."),
    "masonry_cracking": Text("Add walls along this axis, or thicken them."),
    "masonry_storey_strength": Text("Add walls along this axis, or thicken them."),
    **dict.fromkeys(
        ("infill_crushing", "infill_tension", "infill_sliding", "infill_drift"),
        Text("Isolate the infill from the frame, or stiffen the structure."),
    ),
}


def verdict(run: Run) -> Iterator[Block]:
    check, units = run.check, run.check.building.units
    # What was not evaluated follows as a list of its own.
    yield judged(e030_verdict.outcome(check), check.complies, whole=not check.not_evaluated)
    fixes = code_fixes(check)
    warnings = site.concerns(tuple(f for f in check.findings if f.status == "warning"), units)
    skipped = site.concerns(tuple(f for f in check.findings if f.status == "not_evaluated"), units)
    skipped += e030_verdict.left_out(check)
    if run.design:
        yield judged(design_verdict.outcome(run.design), run.design.complies, whole=not run.design.not_evaluated)
        found = design_words.shortfalls(run.design)
        fixes += first_sentences([each.sentence(units) for each in found if not each.worst.advisory])
        fixes += first_sentences(design_floors.problems(run.design))
        advice = [each.sentence(units) for each in found if each.worst.advisory]
        warnings += first_sentences(advice + design_floors.warnings(run.design))
        skipped += design_verdict.left_out(run.design)
    elif check.is_designed:
        skipped.append(Text("The design to E.060 is not part of this report."))
    for push in run.pushovers.values():
        yield performance_notice(push)
        fixes += _performance_fixes(push)
        warnings += _drift_misses(push)
        warnings += [
            Text("Pushover {way}: {warning}", way=push.direction, warning=phrases.unlabelled(each, capital=False))
            for each in push.warnings
        ]
    if run.history:
        yield history_words.notice(run.history)
        warnings += run.history.warnings
    if not any(push.assessment for push in run.pushovers.values()):
        skipped.append(Text("Capacity curves and performance."))
    yield from (failure(stage, why) for stage, why in run.failures.items())
    yield from listed(fixes, Text("What to fix"))
    if not fixes and not run.failures:
        yield Text("Every requirement of the codes that was evaluated is met.")
    yield from listed((phrases.unlabelled(each, capital=True) for each in warnings), Text("Warnings"))
    site_work = [each for each in skipped if each == SITE_WORK_NAME]
    others = [phrases.capitalised(each) for each in skipped if each != SITE_WORK_NAME]
    yield from listed([*others, *map(phrases.capitalised, site_work)], Text("What was not evaluated"))


def code_notice(check: Check) -> Notice:
    return judged(code_verdict(check), check.complies, whole=not check.not_evaluated)


def performance_notice(push: Pushover) -> Notice:
    """Green only where no other reading of the same curve, and no check of its bars, says otherwise."""
    assessment = push.assessment
    agreed = assessment and push.meets_drift_limits and not assessment.dissenting
    whole = bool(agreed) and not design_warning(push) and not push.check.gaps
    return judged(performance_verdict(push), assessment.meets if assessment else None, whole=whole)


def failure(stage: str, why: Text) -> Notice:
    names = {"design": Text("E.060 design"), "history": history_words.TITLE}
    name = names.get(stage, Text("Pushover {direction}", direction=stage))
    return Notice(Text("{stage}: failed. {why}", stage=name, why=why), "fail")


def code_fixes(check: Check) -> list[Text]:
    """One for each remedy: the finding that misses by most, and the names of the other rules that it mends."""
    groups: dict[object, list[Finding]] = {}
    for number, finding in enumerate(f for f in check.findings if f.status == "fail"):
        groups.setdefault(_REMEDIES.get(finding.rule, number), []).append(finding)
    fixes = []
    for own in groups.values():
        worst = max(own, key=lambda f: abs((f.value or 0.0) / (f.limit or 1.0) - 1))
        (fix,), remedy = site.concerns((worst,), check.building.units), _remedy(check, worst)
        if remedy:
            fix = Text("{finding} {remedy}", finding=fix, remedy=remedy)
        if len(own) > 1:
            rules = [term(words.RULES, rule).name for rule in dict.fromkeys(f.rule for f in own)]
            fix = Text("{fix} It is the worst of {n} failed checks: {rules}.", fix=fix, n=len(own), rules=rules)
        fixes.append(fix)
    return fixes


def _remedy(check: Check, finding: Finding) -> Text | None:
    if finding.rule == "drift" and finding.value and finding.limit and finding.direction:
        return Text(
            "It is {excess:.1%} over: stiffen the building along {axis} with walls or larger columns and beams.",
            excess=finding.value / finding.limit - 1,
            axis=finding.direction.upper(),
        )
    if finding.rule != "permitted_irregularity":
        return _REMEDIES.get(finding.rule)
    # The findings without the infill come after the building's own.
    is_own = finding is next(f for f in check.findings if f.rule == finding.rule)
    own = check if is_own or not check.bare else check.bare
    storeys: dict[str, list[int]] = {}
    # A given zone may forbid none where the derived one, whose finding this then is, forbids the extreme ones.
    for measure in forbidden_irregularities(own) or [m for m in own.irregularities if m.is_extreme]:
        storeys.setdefault(measure.kind, []).append(measure.storey)
    names = [
        Text("{kind} ({where})", kind=term(words.RULES, kind).name, where=storey_list(numbers))
        for kind, numbers in storeys.items()
    ]
    return Text("Change the structure to remove: {kinds}.", kinds=names) if names else None


def _performance_fixes(push: Pushover) -> list[Text]:
    missed = [
        Text(
            "{hazard}: {level} instead of {objective}",
            hazard=HAZARD_NAMES[hazard],
            level=term(LEVEL_NAMES, each.point.level).name,
            objective=term(LEVEL_NAMES, each.point.objective).name,
        )
        for hazard, each in push.point_damage.items()
        if each.point.meets is False
    ]
    if not missed:
        return []
    values = {"missed": missed, "stop": stop_reason(push), "mechanism": mechanism(push.damage.mechanism)}
    return [Text("Pushover {way} misses its objective ({missed}). {stop} {mechanism}", way=push.direction, **values)]


def _drift_misses(push: Pushover) -> list[Text]:
    """Sectors decide the verdict, so a miss by storey drifts alone is a warning."""
    missed = [
        Text(
            "{hazard} {drift} > {limit} (storey {storey})",
            hazard=HAZARD_NAMES[hazard],
            drift=drift,
            limit=limit,
            storey=int(each.state.drifts.argmax()) + 1,
        )
        for hazard, each in push.point_damage.items()
        if each.state and each.meets is False
        for drift, limit in [phrases.compared(each.state.drifts.max(), DRIFT_LIMITS[each.point.objective], digits=2)]
    ]
    warning = Text(
        "Pushover {way}: storey drifts exceed those of the objective: {missed}.", way=push.direction, missed=missed
    )
    return [warning] if missed else []


def drawings(check: Check) -> Iterator[Block]:
    yield site.sentence(check.site)
    yield Text(
        "The structural drawings must state those parameters and the values below (E.030-2026 Art. 9.2). They were "
        "computed to E.030-{year}. Displacements and drifts are inelastic, at the worst point of the plan.",
        year=check.edition.year,
    )
    units, heights = check.building.units, [level.storey.height for level in check.building.layout.levels]
    # A small room near the centre of twist moves less than the edge of the roof below it.
    top = slice(check.building.layout.roof.number - 1, None)

    def number(value: float, decimals: int) -> Text:
        return Text("{value}", value=f"{value:.{decimals}f}")

    items: dict[Text, Callable[[Check, Direction], Any]] = {
        Text("Structural system"): lambda c, d: term(words.SYSTEMS, d.system),
        Text("Fundamental period (s)"): lambda c, d: number(d.periods["modal"], 3),
        Text("Basic reduction coefficient, R0"): lambda c, d: number(d.R0, 2),
        Text("Irregularity in height, Ia"): lambda c, d: number(c.Ia, 2),
        Text("Irregularity in plan, Ip"): lambda c, d: (
            number(c.Ip, 2) if len(c.axes) == 2 or c.Ip < 1 else STATUSES["not_evaluated"]
        ),
        Text("Reduction coefficient, R"): lambda c, d: number(d.R, 2),
        Text("Design base shear ({unit})", unit=units.force): lambda c, d: number(d.design_shear, 1),
        Text("Base shear with the worse eccentricity ({unit})", unit=units.force): lambda c, d: number(
            d.storey_shears[ground_storey(c.building.layout)], 1
        ),
        Text("Largest displacement of the top level (cm)"): lambda c, d: number(
            100 * d.edge_displacements[top].max(), 2
        ),
        Text("Largest relative storey displacement (cm)"): lambda c, d: number(100 * (d.drifts * heights).max(), 2),
        Text("Largest drift"): lambda c, d: number(d.drifts.max(), 5),
        Text("Drift limit"): lambda c, d: number(d.drift_limit, 3),
    }
    if len(check.axes) == 1:
        del items[Text("Base shear with the worse eccentricity ({unit})", unit=units.force)]
    if limits := {f.direction: f.limit for f in check.findings if f.rule in words.MASONRY_DRIFTS and f.limit}:
        items[Text("Drift limit with masonry (E.070)")] = lambda c, d: (
            number(limits[d.axis], 3) if c is check and d.axis in limits else None
        )
    cases = [(each, d) for each in (check, check.bare) if each for d in each.directions]
    columns = [Column("item", Text("Quantity"))]
    for each, d in cases:
        name = Text("{axis}", axis=d.axis.upper())
        bare = Column(f"bare_{d.axis}", Text("{title}, without the infill", title=name))
        columns.append(Column(d.axis, name) if each is check else bare)
    rows = [(name, *(value(*case) for case in cases)) for name, value in items.items()]
    yield Table.of("drawings", Text("Values to state on the drawings"), units, columns, rows)
