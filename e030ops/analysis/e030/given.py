"""The values that a file gives in place of derived ones, where they may be on the unsafe side: its `seismic` keys."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from e030ops.analysis.e030.lateral import Lateral
from e030ops.analysis.e030.site import district_of
from e030ops.analysis.linear.model import AXES
from e030ops.errors import KeyPath
from e030ops.findings import Finding, Status
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

_COAST = 4
"""The zone whose districts lie in the highest one of every edition's map."""


@dataclass(frozen=True)
class Given:
    """`finding` states both values, with the status that it has if the building complies either way. `edits` put the
    derived one in the file: None removes a key, and storeys are counted from 0, one entry each.

    `unsafe` says when it counts as such: `always`, `if_worse` forces or drifts follow from the derived value, or only
    `if_failing` a rule that was met.
    """

    finding: Finding
    edits: Mapping[KeyPath, Any]
    unsafe: Literal["always", "if_worse", "if_failing"] = "always"


def seismic_values(check: Check) -> Iterator[Given]:
    yield from _site(check)
    # Without its infill the building may have another system, or be irregular.
    checks = [check, *filter(None, [check.bare])]
    for axis in check.axes:
        yield from [given for each in checks for given in _system(each.laterals[axis])][:1]
    yield from [given for each in checks for given in _factors(each)][:1]
    yield from _methods(check)


def _site(check: Check) -> Iterator[Given]:
    edition, site, seismic = check.edition, check.site, check.building.file.seismic
    own = "seismic", "editions", str(edition.year)
    if (district := district_of(seismic)) and (edition.zones_by_district or district.zone == _COAST):
        zone = edition.zone_from_current_map(edition.district_zone(district))
        if site.zone < zone:
            message = Text(
                "Zone {given} was given and used, but the district is in zone {zone}.", given=site.zone, zone=zone
            )
            status: Status = "info" if edition.zones_by_district else "warning"
            yield Given(
                Finding("given_zone", status, message, edition.clause("zone"), site.zone, zone), {(*own, "zone"): zone}
            )
    if seismic.vs30 and site.soil < (soil := edition.soil_profile(seismic.vs30)):
        message = Text("Soil {given} was given and used, but Vs30 gives {soil}.", given=site.soil, soil=soil)
        yield Given(Finding("given_soil", "info", message, edition.clause("soil")), {(*own, "soil"): soil})


def _system(lateral: Lateral) -> Iterator[Given]:
    edition, site, given, derived = lateral.edition, lateral.site, lateral.given_system, lateral.derived_systems
    if given is None:
        return
    unsafe = [
        system
        for system in (lateral.derived_system, *derived)
        if edition.basic_reductions[system] < edition.basic_reductions[given]
        or edition.drift_limits[system] < edition.drift_limits[given]
        or (edition.permits_system(site, given) and not edition.permits_system(site, system))
        or given != system == "limited_ductility_walls"
    ]
    if unsafe:
        message = Text(
            "The system '{given}' was given and used, but the analysis gives '{found}'.", given=given, found=unsafe[0]
        )
        name = AXES[lateral.axis]
        finding = Finding("given_system", "info", message, edition.clause("system"), direction=name)
        yield Given(finding, {("seismic", "system", name): None})


def _factors(check: Check) -> Iterator[Given]:
    """Only their product acts, so one may make up for the other."""
    edition, (Ia, Ip) = check.edition, check.edition.irregularities.factors(check.measures)
    given, derived = edition.irregularity_factor(check.Ia, check.Ip), edition.irregularity_factor(Ia, Ip)
    if given > derived + 1e-9:
        message = Text(
            "Ia = {given_a:.2f} and Ip = {given_p:.2f} were used, but the analysis gives {Ia:.2f} and {Ip:.2f}.",
            given_a=check.Ia,
            given_p=check.Ip,
            Ia=Ia,
            Ip=Ip,
        )
        finding = Finding("given_factors", "info", message, edition.clause("reduction"), given, derived)
        yield Given(finding, {("seismic", "Ia"): None, ("seismic", "Ip"): None})


def _methods(check: Check) -> Iterator[Given]:
    edition, seismic = check.edition, check.building.file.seismic
    for d in check.directions:
        used, modal = (edition.shear_coefficient(check.site, period, d.R) for period in (d.period, d.periods["modal"]))
        if used < modal:
            message = Text(
                "The period chosen, {used:.3f} s, is longer than the modal one, {modal:.3f} s.",
                used=d.period,
                modal=d.periods["modal"],
            )
            finding = Finding("given_period", "warning", message, edition.clause("period"), direction=d.axis)
            yield Given(finding, {("seismic", "period"): None}, "if_worse")
    if seismic.combination != "cqc":
        message = Text("0.25 ABS + 0.75 SRSS gives less than CQC here, as it does where modes are close.")
        finding = Finding("given_combination", "warning", message, edition.clause("combination"))
        yield Given(finding, {("seismic", "combination"): None}, "if_worse")
