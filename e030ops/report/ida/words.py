"""The sentences of an incremental analysis."""

from __future__ import annotations

import math
from collections.abc import Iterator

from e030ops.analysis.history.measure import AVERAGED
from e030ops.performance import LEVEL_NAMES
from e030ops.performance.ida.lognormal import CONFIDENCE
from e030ops.report.content import ledger
from e030ops.report.content.phrases import compared
from e030ops.report.e030.words import RULES
from e030ops.studies.ida import IncrementalAnalysis
from e030ops.text import Text

STOPS = {
    "end": Text("Reached the end"),
    "collapse": Text("Collapse"),
    "no_convergence": Text("Did not converge"),
    "time_limit": Text("Ran out of time"),
    "crashed": Text("Crashed"),
}


def axis(result: IncrementalAnalysis) -> Text:
    if result.plan.measure.kind == "sa":
        return Text("Sa({period:g} s), in g", period=result.period)
    first, last = (share * result.period for share in AVERAGED)
    return Text("Average Sa from {first:.2f} to {last:.2f} s, in g", first=first, last=last)


def scope(result: IncrementalAnalysis) -> Text:
    return Text(
        "Records: {records}. Runs: {runs}. Intensity: {measure}. The 475-year spectrum gives {design:.2f} g.",
        records=len(result.curves),
        runs=sum(len(curve.runs) for curve in result.curves),
        measure=axis(result),
        design=result.plan.design_intensity,
    )


def fit_notes(result: IncrementalAnalysis) -> Iterator[Text]:
    for level, own in result.fragility.items():
        if own.fit and own.reason:
            yield Text("{level}: {reason}", level=LEVEL_NAMES[level], reason=own.reason)
        elif own.reason:
            yield Text("{level}: no fit. {reason}", level=LEVEL_NAMES[level], reason=own.reason)


def margin(result: IncrementalAnalysis) -> Iterator[Text]:
    if result.plan.is_linear:
        return
    own = result.margin
    yield Text(
        "E.030 has no maximum considered earthquake. It is taken as 1.5 Z C S, as in E.031: {maximum:.2f} g.",
        maximum=own.maximum,
    )
    if own.adjusted_bounds is None:
        low, high = (each / own.maximum for each in own.collapse.counted_median)
        if high < math.inf:
            yield Text("These records' own median collapse is {low:.2f} to {high:.2f} times that.", low=low, high=high)
        elif low:
            yield Text("These records' own median collapse is over {low:.2f} times that.", low=low)
        return
    yield Text(
        "Collapse margin ratio: {own.ratio:.2f}. With factors of {own.shape_factor:g} for spectral shape and "
        "{own.three_dimensional:g} for three-dimensional analysis: {own.adjusted:.2f}, and from {low:.2f} to "
        "{high:.2f} with {confidence:.0%} confidence.",
        own=own,
        low=own.adjusted_bounds[0],
        high=own.adjusted_bounds[1],
        confidence=CONFIDENCE,
    )
    yield Text(
        "For a total uncertainty of {uncertainty:.3f}, FEMA P695 accepts {ten:.2f} for a 10 % chance of collapse, and "
        "{twenty:.2f} for 20 %.",
        uncertainty=own.total_uncertainty,
        ten=own.acceptable(0.1),
        twenty=own.acceptable(0.2),
    )


def verdict(result: IncrementalAnalysis) -> Text:
    is_plane = len(result.check.axes) == 1
    return ledger.qualified(_outcome(result), [RULES["across_plane"], RULES["torsion"]] if is_plane else [])


def _outcome(result: IncrementalAnalysis) -> Text:
    own = result.margin
    if own.adjusted is None:
        why = Text("The elastic model cannot collapse.") if result.plan.is_linear else own.collapse.reason
        return Text("Collapse margin: not evaluated. {why}", why=why)
    ratio, limit = compared(own.adjusted, own.acceptable())
    if own.meets:
        return Text("Collapse margin: {ratio}, which meets FEMA P695's {limit}.", ratio=ratio, limit=limit)
    if own.meets is False:
        return Text("Collapse margin: {ratio}, below FEMA P695's {limit}.", ratio=ratio, limit=limit)
    why = own.doubt or Text("Its lower confidence bound falls short.")
    return Text(
        "Collapse margin: {ratio} against FEMA P695's {limit}, with no verdict. {why}",
        ratio=ratio,
        limit=limit,
        why=why,
    )
