"""The content of each kind of result. To add a kind, register one function here."""

from __future__ import annotations

from dataclasses import replace
from functools import singledispatch
from pathlib import Path

from e030ops.analysis.e030.check import Check
from e030ops.building.model import Building
from e030ops.report.compare import content as compare_content
from e030ops.report.content.model import Content, Section
from e030ops.report.design import content as design_content
from e030ops.report.e030 import content as e030_content
from e030ops.report.e030 import spectrum
from e030ops.report.e030.verdict import code_verdict
from e030ops.report.etabs import content as etabs_content
from e030ops.report.history import content as history_content
from e030ops.report.ida import content as ida_content
from e030ops.report.pushover import content as pushover_content
from e030ops.report.pushover import imported_curve, linear_nonlinear
from e030ops.report.pushover.words import performance_verdict
from e030ops.report.record import content as record_content
from e030ops.report.section import content as section_content
from e030ops.report.view import pages
from e030ops.studies.assess import CurveAssessment
from e030ops.studies.compare import Comparison
from e030ops.studies.design import Design
from e030ops.studies.etabs import EtabsImport
from e030ops.studies.history import History
from e030ops.studies.ida import IncrementalAnalysis
from e030ops.studies.pushover import Pushover
from e030ops.studies.record import Records
from e030ops.studies.run import Run, as_run
from e030ops.studies.section import SectionAnalysis
from e030ops.studies.spectrum import Spectrum
from e030ops.studies.view import View
from e030ops.text import Text


def level_names_of(result: object) -> tuple[str, ...]:
    """Of the one building that a result is about. The cases of a comparison each name their own."""
    for holder in ("drawn", "check", "building"):
        result = getattr(result, holder, None) or result
    return result.file.storey_names if isinstance(result, Building | View) else ()


@singledispatch
def content_of(result: object) -> Content:
    raise TypeError(f"No content is registered for {type(result).__name__}.")


content_of.register(CurveAssessment, imported_curve.content)
content_of.register(Comparison, compare_content.content)
content_of.register(EtabsImport, etabs_content.content)
content_of.register(IncrementalAnalysis, ida_content.content)
content_of.register(Records, record_content.content)
content_of.register(SectionAnalysis, section_content.content)
content_of.register(Spectrum, spectrum.content)
content_of.register(View, pages.content)


@content_of.register
def _check(result: Check) -> Content:
    own, file = e030_content.section(result), result.building.source.file
    return Content(
        title=result.building.name,
        sections=(own,),
        verdicts=(code_verdict(result),),
        data=e030_content.data(result) | {"failures": {}},
        main_chart=own.charts[0],
        inputs=(Path(file),) if file else (),
    )


@content_of.register
def _design(result: Design) -> Content:
    return design_content.added_to(_check(result.check), result)


@content_of.register
def _part_of_a_run(result: Pushover | History) -> Content:
    return _run(as_run(result))


@content_of.register
def _run(result: Run) -> Content:
    checked, pushes = _design(result.design) if result.design else _check(result.check), result.pushovers
    pushed = [pushover_content.section(push) for push in pushes.values()]
    compared = [linear_nonlinear.section(result)] if result.linear_nonlinear else []
    failed = [Section(Text("Stage {stage} failed", stage=stage), (why,)) for stage, why in result.failures.items()]
    whole = replace(
        checked,
        sections=(*checked.sections, *pushed, *compared, *failed),
        verdicts=(
            *checked.verdicts,
            *map(performance_verdict, pushes.values()),
            *(Text("Stage {stage} failed and was not evaluated.", stage=stage) for stage in result.failures),
        ),
        data={
            **checked.data,
            "pushover": {direction: pushover_content.data(push) for direction, push in pushes.items()},
            "linear_nonlinear": linear_nonlinear.data(result),
            "failures": result.failures,
        },
        main_chart=pushed[0].charts[0] if pushed else checked.main_chart,
    )
    return history_content.added_to(whole, result) if result.history else whole
