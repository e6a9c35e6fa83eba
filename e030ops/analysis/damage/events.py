"""When each member first suffers each kind of damage along a pushover."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from e030ops.analysis.pushover.push import PushRecord
from e030ops.building.layout.members import Member
from e030ops.building.profiles import MasonryProfile
from e030ops.opensees.nonlinear.gauges import Hinge
from e030ops.opensees.runtime.wear import FAILED


@dataclass(frozen=True)
class Event:
    """In kN and m. `kind` is yield, spalling, crushing, buckling, fracture, shear, slip, joint, splice, web_yield,
    masonry_cracking, infill_peak or infill_failure. Damage under gravity alone has a displacement of zero."""

    kind: str
    displacement: float
    shear: float
    member: Member


def gauge_ratios(hinge: Hinge, deformations: np.ndarray) -> dict[str, np.ndarray]:
    """For each kind of damage, a ratio by step that is 1 when it occurs."""
    is_masonry = isinstance(hinge.element.member.profile, MasonryProfile)
    kinds = [
        "masonry_cracking" if is_masonry and kind == "yield" and by_shear else kind
        for kind, _, _, by_shear in hinge.gauges
    ]
    ratios = deformations @ np.array([gauge[1:] for gauge in hinge.gauges]).T
    return {kind: ratios[:, [own == kind for own in kinds]].max(axis=1) for kind in dict.fromkeys(kinds)}


def element_places(record: PushRecord) -> dict[int, int]:
    """Where each element's tag is in the record's forces and shear usage."""
    return {tag: place for place, tag in enumerate(sorted({hinge.tag for hinge in record.setup.model.hinges}))}


def find_events(record: PushRecord) -> tuple[Event, ...]:
    """One for each member and kind, in the order in which they occur."""
    earliest: dict[tuple[str, Member], float] = {}
    for kind, member, ratios in _watched(record):
        if ratios.max() >= FAILED:
            earliest[kind, member] = min(_crossing(ratios), earliest.get((kind, member), np.inf))
    steps = np.arange(len(record.shear))
    if record.failed_member and record.failure:
        earliest.setdefault((record.failure, record.failed_member), float(steps[-1]))
    # Of twin members that fail together, the one named at the ultimate point comes first.
    ordered = sorted(earliest.items(), key=lambda item: (round(item[1], 6), item[0][1] is not record.failed_member))
    return tuple(
        Event(kind, float(np.interp(at, steps, record.displacement)), float(np.interp(at, steps, record.shear)), member)
        for (kind, member), at in ordered
    )


def _watched(record: PushRecord) -> Iterator[tuple[str, Member, np.ndarray]]:
    model, places = record.setup.model, element_places(record)
    for index, hinge in enumerate(model.hinges):
        for kind, ratios in gauge_ratios(hinge, record.deformations[:, index]).items():
            yield kind, hinge.element.member, ratios
        if hinge.number == 1:
            yield "shear", hinge.element.member, record.shear_usage[:, places[hinge.tag]]
    for index, strut in enumerate(model.struts):
        yield "infill_peak", strut.element.member, -record.strut_strains[:, index] / strut.peak_strain
        yield "infill_failure", strut.element.member, -record.strut_strains[:, index] / strut.failure_strain


def _crossing(ratios: np.ndarray) -> float:
    """The step, with its fraction, at which the ratio first comes to 1."""
    after = int(np.argmax(ratios >= FAILED))
    return float(np.interp(1.0, ratios[after - 1 : after + 1], (after - 1, after))) if after else 0.0
