"""What there is to draw of each kind of result."""

from __future__ import annotations

from e030ops.analysis.e030.check import Check
from e030ops.building.model import Building
from e030ops.studies.compare import Comparison
from e030ops.studies.design import Design
from e030ops.studies.history import History
from e030ops.studies.pushover import Pushover
from e030ops.studies.run import Run, as_run
from e030ops.studies.view import View, view


def subject(result: object) -> tuple[View, Run | None]:
    """The model, and whatever was worked out for it."""
    match result:
        case View():
            return result, None
        case Building():
            return view(result), None
        case Comparison():
            return subject(result.cases[0].check or result.cases[0].building)
        case Run() | History() | Pushover() | Design() | Check():
            run = as_run(result)
            return view(run.check.building), run
    raise TypeError(f"A {type(result).__name__} has no building to draw.")
