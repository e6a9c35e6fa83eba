"""What E.030 cannot judge in a plane frame."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from e030ops.analysis.e030.alignment import SKEW
from e030ops.findings import Finding
from e030ops.standards.e030.irregularities import IN_PLAN
from e030ops.standards.ledger.account import Evidence
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

ACROSS = "across_plane"
NO_PLAN = Text("A plane frame does not show how its building twists, or the shape of its plan.")


def plane_findings(check: Check) -> Iterator[Finding]:
    layout, edition = check.model.layout, check.edition
    if not (plane := layout.modelling.plane):
        return
    (axis,) = check.axes
    message = Text(
        "The frame is held across its plane, and judged only along {along}. Nothing was checked along {across}, and "
        "there is no accidental eccentricity.",
        along=plane.upper(),
        across="YX"[axis],
    )
    yield Finding(ACROSS, "not_evaluated", message, edition.clause("directions"))
    yield Finding("torsion", "not_evaluated", NO_PLAN, edition.clause("plan_irregularity"))
    lines = [*(beam.line for beam in layout.beams), *(wall.shape.line for wall in layout.walls)]
    if lines and all(abs(line.direction[axis]) < SKEW for line in lines):
        message = Text("No beam or wall runs along {axis}: check modelling.plane.", axis=plane.upper())
        yield Finding("model", "warning", message, edition.clause("model"))


def plane_evidence(check: Check) -> Iterator[Evidence]:
    """The clauses that those findings also leave open."""
    if check.model.layout.modelling.plane:
        yield Evidence("accidental_torsion", "not_evaluated", NO_PLAN, gap="torsion")
        yield from (Evidence(family, "not_evaluated", NO_PLAN, gap=ACROSS) for family in IN_PLAN if family != "torsion")


def along_plane(check: Check, of_masonry: Iterable[Finding]) -> Iterator[Finding]:
    """Without those on the other direction. The rules on the plan, and on bending across a panel, are left open."""
    plane, left_open = check.model.layout.modelling.plane, {}
    for finding in of_masonry:
        if plane and finding.rule.endswith(("_out_of_plane", "_diaphragm")):
            left_open[finding.rule] = finding.clause
        elif not plane or finding.direction in (None, plane):
            yield finding
    message = Text("A plane frame is judged only along its plane.")
    yield from (Finding(rule, "not_evaluated", message, clause) for rule, clause in left_open.items())
