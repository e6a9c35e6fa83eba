"""The ledger of the check: every clause of its edition of E.030, and those of E.070 that need no bars."""

from __future__ import annotations

from collections.abc import Iterator, Set
from typing import TYPE_CHECKING, Literal

from e030ops.analysis.e030.features import features
from e030ops.analysis.e030.irregularity_rules import forbidden_irregularities
from e030ops.analysis.e030.plane import ACROSS, plane_evidence
from e030ops.findings import Finding
from e030ops.standards.e070 import DRIFT_LIMIT
from e030ops.standards.ledger.account import Clause, Evidence, account
from e030ops.standards.ledger.provisions import Provision, provisions
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

_NOTEWORTHY = {"warning": 2.0, "info": 1.0}
_DEPARTURES = {
    "isolation",
    *(f"given_{key}" for key in ("zone", "soil", "system", "factors", "weight", "mass", "stiffness", "storeys")),
}
"""The reported numbers do not follow these clauses, and only the engineer can justify that. The code itself offers the
choice of period and of modal combination."""


def check_provisions(year: int) -> list[Provision]:
    return [*provisions(f"E.030-{year}"), *(each for each in provisions("E.070") if each.stage == "check")]


def check_clauses(check: Check) -> tuple[Clause, ...]:
    has = features(check)
    evidence = [
        *(_evidence(check, finding) for finding in check.findings),
        *_implied(check, has),
        *plane_evidence(check),
    ]
    return account(check_provisions(check.edition.year), has, evidence)


def _evidence(check: Check, finding: Finding) -> Evidence:
    """A finding that fails nothing does not always show that its clause is met."""
    rule, message, weight = finding.rule, finding.message, _NOTEWORTHY.get(finding.status, 0.0)
    if finding.status in ("fail", "not_evaluated"):
        return Evidence(rule, finding.status, message)
    if rule in _DEPARTURES:
        return Evidence(rule, "not_evaluated", message)
    if finding.status == "info" and rule == "permitted_irregularity":
        return Evidence(rule, "not_evaluated", message, gap=ACROSS if len(check.axes) == 1 else "weak_storey")
    if finding.status == "info" and rule == "redundancy" and not check.is_designed:
        return Evidence(rule, "not_evaluated", message, gap="member_design")
    return Evidence(rule, "pass", message, weight)


def _implied(check: Check, has: Set[str]) -> Iterator[Evidence]:
    """What has no finding under its own name."""
    if not check.is_designed:
        yield Evidence("member_design", "not_evaluated", Text("It belongs to the design of the members."))
    if "unknown_bearing" in has and "needs_footing_ties" not in has:
        note = Text("A weak soil needs them: give foundation.allowable_pressure.")
        yield Evidence("footing_ties", "not_evaluated", note, 1.0)
    for each in (each for own in (check, check.derived) if own for each in (own, own.bare) if each):
        for measure in forbidden_irregularities(each):
            yield Evidence(measure.kind, "fail", Text("This category and zone do not permit it."))
        for direction in (d for d in each.directions if d.system == "masonry"):
            status: Literal["pass", "fail"] = "pass" if direction.drifts.max() <= DRIFT_LIMIT else "fail"
            yield Evidence("masonry_drift", status, Text("Largest inelastic storey drift."))
