"""The ledger of the design: every clause of E.060 and E.020, and those of E.070 that need bars."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence

from e030ops.analysis.e030.check import Check
from e030ops.analysis.e030.features import features
from e030ops.building.layout.members import Beam, Member
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import FootingTieRow, Row, SlabRow
from e030ops.findings import Finding, verdict
from e030ops.standards.e030.foundations import tie_rule
from e030ops.standards.ledger.account import Clause, Evidence, account
from e030ops.standards.ledger.provisions import Provision, provisions
from e030ops.text import Text

Requirements = Mapping[Member, list[Requirement]]


def design_provisions() -> list[Provision]:
    return [each for code in ("E.060", "E.070", "E.020") for each in provisions(code) if each.stage == "design"]


def design_clauses(check: Check, members: Requirements, rows: Sequence[Row], gaps: Sequence[str]) -> tuple[Clause, ...]:
    evidence = list(evidence_of(members, rows))
    note = Text("A part of it was not checked: see the verdict.")
    evidence += [Evidence(gap, "not_evaluated", note) for gap in gaps]
    own = {
        "deep_beams": any(each.name.startswith("beam.deep_") for each in evidence),
        "bars_ending_in_joints": any(each.name.startswith("beam.hook_in_column@21.7") for each in evidence),
        "flat_slabs": any(isinstance(row, SlabRow) and row.is_flat for row in rows),
        "one_way_slabs": any(
            slab.placement.span != "both" for level in check.model.layout.levels for slab in level.slabs
        ),
        "open_frame_spans": any(_has_open_span(member, own) for member, own in members.items()),
    }
    return account(design_provisions(), features(check) | {name for name, has in own.items() if has}, evidence)


def _has_open_span(member: Member, own: Iterable[Requirement]) -> bool:
    """A frame beam whose ties, between its ends, are too far apart for a hinge."""
    if not isinstance(member, Beam) or not (ties := member.profile.spec.ties):
        return False
    limits = (each.capacity for each in own if (each.rule, each.clause) == ("hoop_spacing", "21.5.3"))
    return any(ties.at(member.clear_length / 2) > limit + 1e-9 for limit in limits)


def evidence_of(members: Requirements, rows: Sequence[Row]) -> Iterator[Evidence]:
    """The worst case of each check, named as in beam.hogging@10.2. Advice that is not followed fails nothing."""
    owners: list[tuple[str, Member | Row, Iterable[Requirement]]] = [
        *((type(member).__name__.lower(), member, own) for member, own in members.items()),
        *((_kind(row), row, row.requirements) for row in rows),
    ]
    worst: dict[str, tuple[bool, float, Member | Row]] = {}
    for kind, owner, own in owners:
        for each in own:
            name = f"{kind}.{each.rule}@{each.clause}"
            case = not each.is_met and not each.advisory, 0.0 if each.advisory else round(each.ratio, 6)
            if name not in worst or case > worst[name][:2]:
                worst[name] = *case, owner
    for name, (fails, ratio, owner) in worst.items():
        note = Text("The worst ratio is {ratio:.2f}: {member}.", ratio=min(ratio, 99.99), member=owner.name)
        yield Evidence(name, "fail" if fails else "pass", note, ratio)


def _kind(row: Row) -> str:
    return "row" if not isinstance(row, SlabRow) else "two_way_slab" if row.is_two_way else "slab"


def tie_findings(check: Check, ties: Sequence[FootingTieRow], gaps: Sequence[str]) -> list[Finding]:
    """E.030 asks for ties between footings, so its own verdict must hear of them."""
    clause = tie_rule(check.edition.year).clause
    if "needs_footing_ties" not in features(check):
        return []
    if not ties or "footing_ties" in gaps:
        return [
            Finding("footing_ties", "not_evaluated", Text("The footings need ties, and not all were designed."), clause)
        ]
    message = Text("Ties between the footings, for a tenth of their load.")
    return [Finding("footing_ties", verdict(not any(row.unmet for row in ties)), message, clause)]
