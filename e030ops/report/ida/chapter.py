"""The report of an incremental analysis."""

from __future__ import annotations

from collections.abc import Iterator

from e030ops.analysis.history.setup import fundamental_periods
from e030ops.report.content.document import Block, Document, Formula, Notice
from e030ops.report.content.parts import chapter, judged, listed
from e030ops.report.content.phrases import unlabelled
from e030ops.report.ida import content as ida_content
from e030ops.report.ida import words
from e030ops.report.whole import limits
from e030ops.studies.ida import IncrementalAnalysis
from e030ops.text import Text


def document(result: IncrementalAnalysis) -> Document:
    content = ida_content.content(result)
    (fragility, records, *_), (curves, fragilities) = content.sections[0].tables, content.sections[0].charts
    stopped = [ida_content.unfinished(result)] if result.unfinished else []
    chapters = (
        chapter(Text("Verdict"), _verdict(result)),
        chapter(Text("Incremental curves"), (*_method(result), records, *stopped, curves)),
        chapter(Text("Fragility curves"), (*_fitting(), fragility, *listed(words.fit_notes(result)), fragilities)),
        chapter(Text("Collapse margin"), () if result.plan.is_linear else _margin(result)),
        chapter(Text("Assumptions and limits"), _limits(result)),
    )
    return Document(content.title, ida_content.TITLE, tuple(each for each in chapters if each.blocks))


def _verdict(result: IncrementalAnalysis) -> Iterator[Block]:
    yield judged(words.verdict(result), result.margin.meets, whole=len(result.check.axes) == 2)
    yield words.scope(result)
    yield Notice(Text("This study is no requirement of E.030, and does not show compliance with it."), "warning")
    yield from listed((unlabelled(each, capital=True) for each in result.warnings), Text("Warnings"))


def _method(result: IncrementalAnalysis) -> Iterator[Block]:
    options, (x, y) = result.plan.given.file.ida_options, fundamental_periods(result.check)
    yield Text(
        "Intensity is the geometric mean of a record's two 5 %-damped horizontal spectra, or its one spectrum if it "
        "has one component. Both components are scaled by the same factor, and act at once."
    )
    if options.period:
        yield Text("T1 is given as {period:g} s.", period=result.period)
    elif len(result.check.axes) == 1:
        yield Text(
            "T1 is {period:g} s, the fundamental period. One component acts, along the plane.", period=result.period
        )
    else:
        yield Text(
            "T1 is {period:g} s: the mean, over the axes that are shaken, of the elastic model's fundamental periods, "
            "{x:.3f} s along X and {y:.3f} s along Y.",
            period=result.period,
            x=x,
            y=y,
        )
    if not result.plan.is_linear:
        yield Text(
            "Each record is doubled until the building collapses. Collapse is then bracketed, and the rest of its "
            "{runs} runs fill the curve below. Collapse is the loss of a member that holds the building up, or a "
            "storey drift of 10 %.",
            runs=options.runs,
        )


def _fitting() -> Iterator[Block]:
    yield Text(
        "A level of Vision 2000 is exceeded at its storey drift, at the worst point of the plan. The first two levels "
        "also end when any member fails, and life safety when a column or wall loses strength."
    )
    yield Formula(Text("P = Φ(ln(intensity / median) / dispersion)"))
    yield Text(
        "The fit is by maximum likelihood. A record counts with the intensity at which its curve crosses the drift, "
        "with the two runs that bracket a failure, or with the last run that it withstood. The confidence bounds "
        "cover only the sampling of records, and not the errors of the model."
    )


def _margin(result: IncrementalAnalysis) -> Iterator[Block]:
    yield Text("The collapse margin ratio is the median collapse intensity over that of the maximum earthquake.")
    yield from words.margin(result)
    yield Text(
        "FEMA P695 calibrated its factors for spectral shape and for three-dimensional analysis on its own far-field "
        "records and on hazard in the United States. They are 1 here unless ida.shape_factor and ida.far_field are "
        "given, which errs on the safe side."
    )
    yield Text(
        "FEMA P695 qualifies structural systems of ordinary use, with a code period and its records scaled as a set. "
        "For one building with each record scaled by itself, its ratios are a yardstick."
    )
    yield judged(words.verdict(result), result.margin.meets, whole=len(result.check.axes) == 2)


def _limits(result: IncrementalAnalysis) -> Iterator[Block]:
    options = result.plan.given.file.history_options
    own = [
        Text("Viscous damping is {damping:.1%} of the critical.", damping=options.damping),
        Text("There is no vertical ground motion and no accidental eccentricity."),
        Text("A record that is scaled up keeps its duration and frequencies, unlike a larger earthquake."),
    ]
    if result.check.building is not result.plan.given:
        own.append(Text("Bars that the file leaves out were designed to E.060. The design command lists them."))
    if not result.plan.is_linear:
        own += [
            Text("Expected strengths: {own.concrete:g} f'c and {own.steel:g} fy.", own=options.expected_strengths),
            Text("P-delta is included."),
            Text("Members lose strength with their largest deformation, but not with the number of cycles."),
            Text("A collapse between two runs that both ended would be missed."),
        ]
    yield from listed(own)
    yield limits.responsibility()
