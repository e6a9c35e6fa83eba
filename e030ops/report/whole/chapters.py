"""What the calculation report says, chapter by chapter."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from e030ops.analysis.e030.check import Check
from e030ops.report.compare import chapter as compare_chapter
from e030ops.report.content.document import Block, Document
from e030ops.report.content.parts import chapter
from e030ops.report.design import chapter as design_chapter
from e030ops.report.e030 import chapter as e030_chapter
from e030ops.report.e030 import irregularities
from e030ops.report.etabs import chapter as etabs_chapter
from e030ops.report.history import chapter as history_chapter
from e030ops.report.ida import chapter as ida_chapter
from e030ops.report.pushover import chapter as pushover_chapter
from e030ops.report.pushover import content as pushover_content
from e030ops.report.view import pages
from e030ops.report.whole import building, ledger, limits, verdict
from e030ops.studies.compare import Comparison
from e030ops.studies.design import Design
from e030ops.studies.history import History
from e030ops.studies.ida import IncrementalAnalysis
from e030ops.studies.pushover import Pushover
from e030ops.studies.run import Run, as_run
from e030ops.studies.view import View
from e030ops.text import Text


def document_of(result: object) -> Document | None:
    """None for a result that has no calculation report."""
    own = _document(result)
    return own and etabs_chapter.added_to(own, result)


def _document(result: object) -> Document | None:
    match result:
        case Comparison():
            return compare_chapter.document(result)
        case IncrementalAnalysis():
            return ida_chapter.document(result)
        case View():
            return pages.document(result)
        case Run() | History() | Pushover() | Design() | Check():
            run = as_run(result)
        case _:
            return None
    chapters = tuple(chapter(title, blocks) for title, blocks in _chapters(result, run))
    subtitle = Text("Structural calculation report, E.030-{year}", year=run.check.edition.year)
    return Document(run.check.building.name, subtitle, chapters)


def _chapters(result: object, run: Run) -> Iterator[tuple[Text, Iterable[Block]]]:
    check = run.check
    yield Text("Verdict"), verdict.verdict(run)
    yield Text("Site and spectrum"), building.site(check)
    yield Text("The structure"), building.structure(result, check.building)
    yield Text("Weights"), building.weights(check)
    yield Text("Modes of vibration"), e030_chapter.modes(check)
    yield Text("Static and spectral analysis"), e030_chapter.forces(check)
    yield Text("Irregularities"), irregularities.irregularities(check)
    yield Text("Drifts"), e030_chapter.drifts(check)
    yield Text("Other requirements"), e030_chapter.provisions(check)
    failed = [verdict.failure("design", run.failures["design"])] if "design" in run.failures else []
    if run.design or failed:
        yield Text("Design to E.060"), [*failed, *(design_chapter.design(run.design) if run.design else ())]
    sections = {direction: pushover_content.section(push) for direction, push in run.pushovers.items()}
    if sections or run.failures.keys() - {"design", "history"}:
        yield Text("Capacity curves"), pushover_chapter.capacity(run, sections)
    if any(push.assessment for push in run.pushovers.values()):
        yield Text("Performance"), pushover_chapter.performance(run, sections)
        yield Text("Linear against nonlinear"), pushover_chapter.against_linear(run)
    if run.history:
        yield Text("Time history"), history_chapter.histories(run)
    elif "history" in run.failures:
        yield Text("Time history"), [verdict.failure("history", run.failures["history"])]
    yield Text("Data for the drawings"), verdict.drawings(check)
    yield Text("Assumptions and limits"), limits.limits(run)
    yield Text("Ledger of clauses"), ledger.clauses(run)
