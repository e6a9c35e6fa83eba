"""E.030's findings on a set of time histories."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Sequence

from e030ops.analysis.history.demands import Demands, Strength
from e030ops.analysis.linear.model import AXES
from e030ops.building.schema.settings import ASCE41_FACTORS
from e030ops.findings import Finding, Status, verdict
from e030ops.standards.e030.history import DEFORMATION_SHARE, MOST_DAMPING
from e030ops.text import Text

_LARGEST_ENERGY_ERROR = 0.05


def history_findings(demands: Demands, strengths: Sequence[Strength] | None) -> tuple[Finding, ...]:
    """`strengths` are under the forces over R = 2 for the fiber model, and under the whole forces for the elastic one.
    They are None where a member has no bars."""
    basis = [*_of_records(demands), _of_damping(demands), *_of_given_values(demands), _of_model(demands, strengths)]
    results = [*_of_drifts(demands), *_of_members(demands, strengths, basis[-1].status == "pass")]
    is_enough, is_sound = basis[0].status == "pass", all(each.status == "pass" for each in basis)
    results = [_earned(demands, each, is_enough, is_sound) for each in results]
    return (*basis, *results, *_left_out(demands))


def _finding(
    demands: Demands, rule: str, status: Status, message: Text, value: float | None = None, limit: float | None = None
) -> Finding:
    return Finding(f"history_{rule}", status, message, demands.check.edition.clause(f"history_{rule}"), value, limit)


def _met(is_met: bool) -> Status:
    """A study that falls short of the code's rules says nothing against the building."""
    return "pass" if is_met else "not_evaluated"


def _of_records(demands: Demands) -> Iterator[Finding]:
    rules, suite, sets = demands.check.edition.history, demands.suite, demands.sets
    message = Text("Sets of records.")
    if sets < len(suite.pairs):
        message = Text("Sets of records. One that lacks two different components, or repeats another, does not count.")
    yield _finding(demands, "records", _met(sets >= rules.least_sets), message, sets, rules.least_sets)
    if not rules.nonlinear:
        lowest, message = float(suite.peaks.min()), Text("Least peak acceleration of a record, in g, against Z U S.")
        yield _finding(
            demands, "scaling", _met(lowest >= suite.peak_target * (1 - 1e-9)), message, lowest, suite.peak_target
        )
        return
    proof = suite.proof
    message = Text(
        "Mean SRSS spectrum over the target, from {first:.2f} to {last:.2f} s. It is least at {period:.3f} s.",
        first=proof.periods[0],
        last=proof.periods[-1],
        period=proof.periods[proof.ratios.argmin()],
    )
    yield _finding(demands, "scaling", _met(proof.ratios.min() >= 1 - 1e-9), message, float(proof.ratios.min()), 1.0)
    if suite.method == "match" and rules.matched_share:
        lowest, message = (
            float(proof.component_ratios.min()),
            Text("Least spectrum of a matched component, over the target."),
        )
        yield _finding(
            demands, "scaling", _met(lowest >= rules.matched_share - 1e-9), message, lowest, rules.matched_share
        )


def _of_damping(demands: Demands) -> Finding:
    damping = demands.check.building.file.history_options.damping
    return _finding(
        demands, "damping", _met(damping <= MOST_DAMPING + 1e-9), Text("Viscous damping."), damping, MOST_DAMPING
    )


def _of_given_values(demands: Demands) -> Iterator[Finding]:
    """A given value never buys a pass."""
    check, derived = demands.check, demands.check.derived
    if derived and (
        derived.site != check.site
        or derived.x.drift_limit < check.x.drift_limit
        or derived.y.drift_limit < check.y.drift_limit
    ):
        message = Text("The site or the system that the file gives is less demanding than the derived one.")
        yield _finding(demands, "given", "not_evaluated", message)
    options = check.building.file.history_options
    own = options.expected_strengths
    if options.model == "fiber" and (own.concrete > ASCE41_FACTORS["concrete"] or own.steel > ASCE41_FACTORS["steel"]):
        yield _finding(demands, "given", "not_evaluated", Text("The expected strengths are higher than ASCE 41's."))


def _of_model(demands: Demands, strengths: Sequence[Strength] | None) -> Finding:
    options = demands.check.building.file.history_options
    if options.model == "fiber":
        error = max((run.energy_error for run in demands.runs if run.stop == "end"), default=0.0)
        if error > _LARGEST_ENERGY_ERROR:
            message = Text("The energy does not balance. Try history.refinement: 2.")
            return _finding(demands, "model", "not_evaluated", message, error, _LARGEST_ENERGY_ERROR)
        own = options.expected_strengths
        message = Text(
            "Hysteretic members with P-delta, and strengths of {own.concrete:g} f'c and {own.steel:g} fy.", own=own
        )
        return _finding(demands, "model", "pass", message)
    if not demands.check.edition.history.nonlinear:
        return _finding(demands, "model", "pass", Text("The model is linear."))
    if strengths is None:
        return _finding(
            demands, "model", "not_evaluated", Text("A linear model needs bars, to show that it stays elastic.")
        )
    worst = max(strengths, key=lambda each: each.ratio)
    if worst.ratio <= 1:
        return _finding(
            demands,
            "model",
            "pass",
            Text("Every member stays within its strength, so the model may be linear."),
            worst.ratio,
            1.0,
        )
    message = Text("The {member} does not stay elastic, so the model must not be linear.", member=worst.member.name)
    return _finding(demands, "model", "not_evaluated", message, worst.ratio, 1.0)


def _of_drifts(demands: Demands) -> Iterator[Finding]:
    message = Text("Mean of the records' peak drifts.") if demands.takes_mean else Text("Largest drift of any record.")
    for axis in demands.check.axes:
        drifts, limit = demands.of("drifts")[axis], float(demands.drift_limits[axis])
        found = _finding(demands, "drift", verdict(drifts.max() <= limit), message, float(drifts.max()), limit)
        yield dataclasses.replace(found, storey=int(drifts.argmax()) + 1, direction=AXES[axis])


def _of_members(demands: Demands, strengths: Sequence[Strength] | None, may_be_linear: bool) -> Iterator[Finding]:
    if not demands.check.edition.history.nonlinear:
        return
    if not (members := demands.runs[0].members):
        message = Text("Every member stays elastic.") if may_be_linear else Text("It needs the fiber model.")
        yield from (_finding(demands, rule, _met(may_be_linear), message) for rule in ("deformation", "strength"))
        return
    ratio, member = float(demands.deformations.max()), members.members[int(demands.deformations.argmax())]
    message = Text("Deformation over capacity, of the {member}.", member=member.name)
    yield _finding(demands, "deformation", verdict(ratio <= DEFORMATION_SHARE), message, ratio, DEFORMATION_SHARE)
    if not strengths:
        yield _finding(demands, "strength", "not_evaluated", Text("The members' strength could not be checked."))
        return
    worst = max(strengths, key=lambda each: each.ratio)
    message = Text(
        "Demand with R = 2 over strength, of the {member}, by {clause}.", member=worst.member.name, clause=worst.clause
    )
    yield _finding(demands, "strength", verdict(worst.ratio <= 1 + 1e-6), message, worst.ratio, 1.0)


def _earned(demands: Demands, found: Finding, is_enough: bool, is_sound: bool) -> Finding:
    """A pass needs every run to end, in a study that follows the code. A failure needs only enough records."""
    if found.status == "not_evaluated":
        return found
    if demands.collapses and found.rule != "history_strength":
        names = [run.record for run in demands.collapses]
        message = Text("The building collapses under {records}, so the demand has no bound.", records=names)
        found = dataclasses.replace(found, status="fail", message=message, value=None, limit=None, storey=None)
    if not is_enough:
        why = Text("There are too few records to judge it.")
    elif found.status == "fail":
        return found
    elif stopped := [*demands.unfinished, *demands.collapses]:
        why = Text(
            "It is only a lower bound, since these runs stopped early: {records}.",
            records=[run.record for run in stopped],
        )
    elif not is_sound:
        why = Text("The records or the model do not meet the code's conditions.")
    else:
        return found
    return dataclasses.replace(
        found, status="not_evaluated", message=Text("{message} {why}", message=found.message, why=why)
    )


def _left_out(demands: Demands) -> Iterator[Finding]:
    if len(demands.check.axes) == 1:
        message = Text("A plane frame takes one component of each set, and E.030 asks for two at once.")
        clause = demands.check.edition.clause("history_records")
        yield Finding("history_across_plane", "not_evaluated", message, clause)
    message = Text("The engineer must show that the records suit the site's magnitude, distance and mechanism.")
    yield _finding(demands, "selection", "not_evaluated", message)
    if demands.check.model.flexing:
        message = (
            Text("The fiber model has rigid floors that do not bend, and not the shells of modelling.slabs.")
            if demands.runs[0].members
            else Text("The strength of the slabs, for the moments that they take as shells, is not checked.")
        )
        yield Finding("history_shell_slabs", "not_evaluated", message, demands.check.edition.clause("history_model"))
    if demands.check.bare:
        message = Text("The histories have the infill, and E.030 also asks for the building without it.")
        yield _finding(demands, "without_infill", "not_evaluated", message)
    if (derived := demands.check.derived) and derived.building.layout is not demands.check.building.layout:
        message = Text("The histories have the weights and stiffnesses that the file gives, and not the derived ones.")
        yield _finding(demands, "given", "not_evaluated", message)
    if demands.runs[0].members and demands.check.edition.history.nonlinear:
        message = Text("Members lose strength with their largest deformation, but not with the number of cycles.")
        yield _finding(demands, "cyclic_decay", "not_evaluated", message)
