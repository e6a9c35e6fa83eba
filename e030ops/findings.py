"""A verdict and its evidence."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from e030ops.building.units import Dimension
from e030ops.text import Text

Status = Literal["pass", "fail", "warning", "info", "not_evaluated"]


@dataclass(frozen=True)
class Finding:
    """One rule applied once. `value` and `limit` are in internal units of `dimension`; `message` holds no number
    that depends on the units."""

    rule: str
    status: Status
    message: Text
    clause: str
    value: float | None = None
    limit: float | None = None
    storey: int | None = None
    direction: str | None = None
    dimension: Dimension = "number"


def verdict(passes: bool) -> Status:
    return "pass" if passes else "fail"


def complies(findings: Iterable[Finding]) -> bool:
    """On what was evaluated. Show `not_evaluated` beside it."""
    return all(finding.status != "fail" for finding in findings)


def as_derived(findings: Iterable[Finding]) -> list[Finding]:
    """Those that fail or are left open, worded as coming from the check with derived values."""
    return [
        replace(finding, message=Text("With the derived values: {message}", message=finding.message))
        for finding in findings
        if finding.status in ("fail", "not_evaluated")
    ]


def not_evaluated(findings: Iterable[Finding]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(finding.rule for finding in findings if finding.status == "not_evaluated"))
