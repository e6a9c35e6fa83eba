"""The findings on irregularities, and on those that are not permitted."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator
from typing import TYPE_CHECKING

from e030ops.analysis.e030 import alignment
from e030ops.analysis.e030.irregularities import main_levels, strength_is_unknown, stricter_measures
from e030ops.analysis.e030.torsion import modal_mean_measures, torsion_measures
from e030ops.analysis.linear.shares import shear_shares
from e030ops.findings import Finding, verdict
from e030ops.standards.e030.irregularities import IN_HEIGHT, IN_PLAN, Measure
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

_EXTREME_FACTOR = 0.6


def governing(measures: tuple[Measure, ...]) -> list[Measure]:
    """The measure that governs each kind of irregularity in each direction."""
    ranked = sorted(measures, key=lambda measure: measure.severity)
    worst = {(measure.family, measure.direction): measure for measure in ranked}
    return sorted(worst.values(), key=lambda m: ((*IN_HEIGHT, *IN_PLAN).index(m.family), m.direction or ""))


def irregularity_findings(check: Check) -> Iterator[Finding]:
    edition, seismic = check.edition, check.building.file.seismic
    for measure in governing(check.measures):
        clause = edition.clause("height_irregularity" if measure.family in IN_HEIGHT else "plan_irregularity")
        if measure.factor < 1:
            message = Text("Irregular, factor {factor:.2f}: {formula}.", factor=measure.factor, formula=measure.formula)
        elif measure.applies:
            message = Text("Regular: {formula}.", formula=measure.formula)
        else:
            message = Text("The rule does not apply here: {formula}.", formula=measure.formula)
        place = measure.storey, measure.direction
        yield Finding(
            measure.kind,
            "info" if measure.factor < 1 else "pass",
            message,
            clause,
            measure.value,
            measure.limit,
            *place,
        )
    if strength_is_unknown(check.model, edition.irregularities):
        message = Text("Storey strength needs the bars of every column and wall; run designs the missing ones first.")
        yield Finding("weak_storey", "not_evaluated", message, edition.clause("height_irregularity"))
    yield from _stricter_readings(check)
    yield from _other_eccentricity(check)
    found = edition.irregularities.factors(check.measures)
    for name, given, derived in zip(("Ia", "Ip"), (seismic.Ia, seismic.Ip), found, strict=True):
        if given is not None and abs(given - derived) > 1e-9:
            message = Text(
                "{name} = {given:.2f} was given and used, but the analysis gives {found:.2f}.",
                name=name,
                given=given,
                found=derived,
            )
            yield Finding("reduction", "warning", message, edition.clause("reduction"), given, derived)


def _stricter_readings(check: Check) -> Iterator[Finding]:
    stricter = stricter_measures(check.model, check.edition.irregularities, check.measures)
    multiplier = check.edition.displacement_multiplier(1.0, check.regular)
    stricter += [measure for lateral in check.laterals for measure in modal_mean_measures(lateral, multiplier)]
    for measure in governing(tuple(stricter)):
        own = [m for m in check.measures if m.family == measure.family and m.applies]
        if measure.factor < min((m.factor for m in own), default=1.0):
            is_in_height = measure.family in IN_HEIGHT
            message = Text(
                "The ratio was taken as {own:.2f}. A stricter reading gives {value:.2f}: {formula}. "
                "To follow it, give seismic.{name}: {factor:.2f}.",
                own=max((m.value for m in own), default=1.0),
                value=measure.value,
                formula=measure.formula,
                name="Ia" if is_in_height else "Ip",
                factor=measure.factor,
            )
            clause = check.edition.clause("height_irregularity" if is_in_height else "plan_irregularity")
            place = measure.storey, measure.direction
            yield Finding(measure.family, "warning", message, clause, measure.value, measure.limit, *place)


def _other_eccentricity(check: Check) -> Iterator[Finding]:
    """The code allows both ways of applying it, and they may grade the torsion differently."""
    seismic, multiplier = check.building.file.seismic, check.edition.displacement_multiplier(1.0, check.regular)
    method = "static" if seismic.accidental_torsion == "masses" else "masses"
    other = seismic.model_copy(update={"accidental_torsion": method})
    theirs = [
        m for each in check.laterals for m in torsion_measures(dataclasses.replace(each, seismic=other), multiplier)
    ]
    own = [measure for measure in check.measures if measure.family == "torsion"]
    if not (own and theirs):
        return
    used, unused = (max(measures, key=lambda measure: measure.severity) for measures in (own, theirs))
    if used.factor != unused.factor:
        message = Text(
            "The torsion ratio is {used.value:.3f}, factor {used.factor:.2f}. With seismic.accidental_torsion: "
            "{method}, which the code also allows, it is {unused.value:.3f}, factor {unused.factor:.2f}.",
            used=used,
            unused=unused,
            method=method,
        )
        yield Finding("accidental_torsion", "warning", message, check.edition.clause("eccentricity"))


def _permitted(check: Check) -> str:
    return check.edition.permitted_irregularity(check.site, len(main_levels(check.model)), check.model.layout.height)


def forbidden_irregularities(check: Check) -> list[Measure]:
    permitted = _permitted(check)
    return [m for m in check.irregularities if permitted == "none" or permitted == "not_extreme" and m.is_extreme]


def restriction_findings(check: Check) -> Iterator[Finding]:
    """A factor that the user gives declares an irregularity; one that the user leaves out does not hide any."""
    permitted = _permitted(check)
    smallest = min(check.Ia, check.Ip, *(measure.factor for measure in check.measures))
    passes, message = {
        "none": (smallest == 1, Text("No irregularity is permitted for this category and zone.")),
        "not_extreme": (
            smallest > _EXTREME_FACTOR,
            Text("No extreme irregularity is permitted for this category and zone."),
        ),
        "any": (True, Text("Any irregularity is permitted for this category and zone.")),
    }[permitted]
    status = verdict(passes)
    if passes and permitted != "any" and check.model.layout.modelling.plane:
        status, message = "info", Text("{rule} None was found in height, but the plan was not judged.", rule=message)
    elif passes and permitted != "any" and strength_is_unknown(check.model, check.edition.irregularities):
        status, message = "info", Text("{rule} None was found, but a weak storey is not ruled out.", rule=message)
    yield Finding("permitted_irregularity", status, message, check.edition.clause("permitted_irregularity"), smallest)


def transfer_findings(check: Check) -> Iterator[Finding]:
    model, limit = check.model, check.edition.transfer_share
    planted = alignment.transferred(model)
    shares = []
    for storey in {member.storey for member in planted if member.storey < model.layout.roof.number}:
        members = alignment.uprights(model, storey)
        for carried in (model.compression, *(shear_shares(model, axis) for axis in check.axes)):
            total = sum(carried.get(member, 0.0) for member in members)
            shares.append((sum(carried.get(m, 0.0) * planted.get(m, 0.0) for m in members) / max(total, 1e-9), storey))
    if shares and limit and check.site.zone > 1:
        share, storey = max(shares)
        message = Text("Share of gravity or seismic load on members that do not reach the foundation.")
        yield Finding(
            "transfer", verdict(share <= limit), message, check.edition.clause("transfer"), share, limit, storey
        )
