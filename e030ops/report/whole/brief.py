"""A whole run cut down to one screen: the key numbers, what fails and the warnings."""

from __future__ import annotations

import math
from dataclasses import replace

from e030ops.performance import HAZARD_NAMES, LEVEL_NAMES, METHODS, Assessment
from e030ops.report.content.model import Content, Section
from e030ops.report.content.table import Column, Table
from e030ops.report.content.words import term
from e030ops.report.design import floors as design_floors
from e030ops.report.design import rules
from e030ops.report.design import words as design_words
from e030ops.report.pushover.performance import capacity
from e030ops.report.pushover.words import stop_reason
from e030ops.report.results import content_of
from e030ops.studies.design import Design
from e030ops.studies.history import History
from e030ops.studies.pushover import Pushover
from e030ops.studies.run import Run
from e030ops.text import Text

_MOST_SHORTFALLS = 5


def content(result: object) -> Content:
    whole = content_of(result)
    if isinstance(result, History):
        return replace(whole, sections=whole.sections[1:])
    if not isinstance(result, Run):
        return whole
    sections = [whole.sections[0], *([_design(result.design)] if result.design else [])]
    sections += map(_pushover, result.pushovers.values())
    sections += whole.sections[-2:] if result.history else ()
    sections += [Section(Text("Stage {stage} failed", stage=stage), (why,)) for stage, why in result.failures.items()]
    return replace(whole, sections=tuple(sections))


def _design(design: Design) -> Section:
    found = design_words.shortfalls(design)
    failing, floors = [each for each in found if not each.worst.advisory], design_floors.problems(design)
    columns = (
        *(Column("section", Text("Section")), Column("rule", Text("Rule not met"))),
        *(Column("ratio", Text("Worst ratio")), Column("members", Text("Members"))),
    )
    rows = [
        (each.section, term(rules.RULES, each.worst.rule), float(each.worst.ratio), len(each.members))
        for each in failing[:_MOST_SHORTFALLS]
    ]
    title = Text("E.060")
    blocks: list[Text | Table] = [Table.of("unmet", title, design.building.units, columns, rows)] if rows else []
    blocks += floors[:1]
    others = len(failing) - len(rows) + len(floors[1:])
    warnings = len(found) - len(failing) + len(design_floors.warnings(design))
    if others:
        blocks.append(Text("{n} more are in results.json.", n=others))
    if warnings:
        blocks.append(Text("Warnings: {n}, listed in results.json.", n=warnings))
    return Section(title, tuple(blocks))


def _pushover(push: Pushover) -> Section:
    blocks = [stop_reason(push)]
    if assessment := push.assessment:
        blocks += [capacity(assessment, push.check.building.units), *assessment.notes]
        blocks += [*_performance(push), *_instability(assessment)]
    else:
        blocks.append(Text("There is no usable capacity curve, so performance was not evaluated."))
    return Section(Text("Pushover {direction}", direction=push.direction), (*blocks, *push.warnings))


def _performance(push: Pushover) -> list[Text]:
    points, said = push.point_damage, []
    if (rare := points.get("rare")) and rare.state:
        said.append(
            Text(
                "Rare earthquake: roof {roof:.3f} m, drift {drift:.4f}. By sectors: {level}.",
                roof=rare.point.displacement,
                drift=rare.state.drifts.max(),
                level=LEVEL_NAMES[rare.point.level],
            )
        )
    if missed := [HAZARD_NAMES[key] for key, each in points.items() if each.point.meets is False]:
        said.append(Text("Objective missed by sectors: {hazards}.", hazards=missed))
    if missed := [HAZARD_NAMES[key] for key, each in points.items() if each.meets is False]:
        said.append(Text("Objective missed by storey drifts: {hazards}.", hazards=missed))
    if beyond := [HAZARD_NAMES[key] for key, each in points.items() if each.state is None]:
        said.append(Text("Demand past the curve's end: {hazards}.", hazards=beyond))
    return said


def _instability(assessment: Assessment) -> list[Text]:
    """The note of the first point whose strength ratio is past its limit."""
    return [
        Text("{hazards} ({method}): {note}", hazards=HAZARD_NAMES[p.hazard], method=METHODS[p.method], note=note)
        for p in assessment.points
        if p.coefficients.get("strength_ratio", 0) > p.coefficients.get("strength_ratio_limit", math.inf)
        for note in p.notes
    ][:1]
