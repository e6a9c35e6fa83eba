"""The pushovers: capacity curves, performance, and how they compare with the linear analysis."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from e030ops.performance import METHODS
from e030ops.report.content.document import Block, Heading, Notice
from e030ops.report.content.model import Chart, Section
from e030ops.report.content.parts import filled, listed, where
from e030ops.report.content.table import Table
from e030ops.report.pushover import linear_nonlinear
from e030ops.report.pushover import performance as pushover_performance
from e030ops.report.pushover.damage import file_key
from e030ops.report.pushover.words import mechanism, stop_reason
from e030ops.report.whole.verdict import failure, performance_notice
from e030ops.studies.pushover import Pushover
from e030ops.studies.run import Run
from e030ops.text import Text

_PATTERNS = {
    "static": Text("the static forces of E.030"),
    "modal": Text("the dominant mode"),
    "uniform": Text("the mass of each level"),
}


def _table(section: Section, name: str, push: Pushover) -> Table:
    return next(table for table in section.tables if table.key == file_key(name, push))


def _chart(section: Section, name: str, push: Pushover) -> Chart:
    return next(chart for chart in section.charts if chart.key == file_key(name, push))


def capacity(run: Run, sections: Mapping[str, Section]) -> Iterator[Block]:
    pattern = run.check.building.file.pushover.pattern
    yield Text(
        "Gravity is applied and held. Lateral forces in proportion to {pattern} then grow under control of the "
        "roof's displacement. The curve is fitted with two lines and divided into the sectors of Vision 2000.",
        pattern=_PATTERNS[pattern] if isinstance(pattern, str) else Text("the forces given in the building file"),
    )
    if run.pushovers:
        yield Text(
            "The yield point is that of the fit. Numbers on a curve mark the first damage of each kind, which can come "
            "before the failure that ends it."
        )
    for direction, push in run.pushovers.items():
        section = sections[direction]
        yield Heading(section.title)
        if push.assessment:
            yield Text(
                "{capacity} {stop} {mechanism}",
                capacity=pushover_performance.capacity(push.assessment, run.check.building.units),
                stop=stop_reason(push),
                mechanism=mechanism(push.damage.mechanism),
            )
        else:
            yield stop_reason(push)
            yield Notice(Text("There is no usable capacity curve, so performance was not evaluated."), "warning")
        yield from listed([*(push.assessment.notes if push.assessment else ()), *push.warnings])
        yield _chart(section, "capacity", push)
        if push.assessment and push.assessment.reached_ultimate:
            yield _table(section, "sectors", push).only("sector", "from", "to")
    for stage, why in run.failures.items():
        if stage not in ("design", "history"):
            yield Heading(Text("Pushover {direction}", direction=stage))
            yield failure(stage, why)


def performance(run: Run, sections: Mapping[str, Section]) -> Iterator[Block]:
    assessed = [(push, push.assessment) for push in run.pushovers.values() if push.assessment]
    first, method = assessed[0][0], assessed[0][1].criteria.method
    yield Text(
        "Each earthquake is a multiple of the elastic spectrum of E.030, with U = 1 and R = 1. {method} decides the "
        "performance point, and two other methods are shown beside it. E.030 does not require this assessment.",
        method=METHODS[method],
    )
    yield replace(_table(sections[first.direction], "hazards", first), title=Text("Hazards"))
    for push, own in assessed:
        section = sections[push.direction]
        yield Heading(section.title)
        yield performance_notice(push)
        points = where(_table(section, "performance", push), lambda row: row["method"] == method)
        yield points.only("hazard", "displacement", "shear", "level", "objective", "meets")
        methods = pushover_performance.side_by_side(own, run.check.building.units)
        yield replace(methods, title=Text("{title}, {direction}", title=methods.title, direction=push.direction))
        yield from listed([*pushover_performance.notes(own), *filter(None, [pushover_performance.dissent(own)])])
        yield _chart(section, "adrs", push)
        shown = "point", "drift", "storey", "drift_level", "meets", "within_ls", "within_cp", "beyond_cp", "failed"
        yield Text("IO, LS and CP are ASCE 41's limits of immediate occupancy, life safety and collapse prevention.")
        if any(hinge.limits is None for hinge in push.damage.hinges):
            yield Text("Masonry walls are not rated against IO, LS and CP.")
        yield filled(_table(section, "damage", push).only(*shown))
        yield _chart(section, "drift_profiles", push)
        yield _chart(section, "hinge_counts", push)


def against_linear(run: Run) -> Iterator[Block]:
    section = linear_nonlinear.section(run)
    table = section.tables[0]
    for direction, each in run.linear_nonlinear.items():
        found = Text(
            "Pushover {way}: the peak shear is {ratio:.1f} times the design shear. The curve implies R = {first:.1f} "
            "by its ductility, and {second:.1f} with its overstrength, where the analysis used {R:.2f}.",
            way=direction,
            ratio=each.peak_shear / each.design_shear,
            first=each.R_by_ductility,
            second=each.R_by_overstrength,
            R=each.R,
        )
        yield (
            found
            if each.reached_ultimate
            else Text("{found} The curve was cut short: these are lower bounds.", found=found)
        )
    yield from listed(linear_nonlinear.notes(run))
    factors = table.only(
        "direction", "R", "ductility", "overstrength", "ductility_reduction", "R_by_ductility", "R_by_overstrength"
    )
    yield replace(factors, title=Text("The code's R and the one that each curve implies"))
    demands = table.only("direction", "design_shear", "yield_shear", "peak_shear", "code_drift", "rare_drift")
    yield replace(demands, title=Text("Shears and drifts of the linear and nonlinear analyses"))
    yield from section.charts
