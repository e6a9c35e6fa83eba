"""A given value never buys a pass: the check again, with derived values in place of the unsafe ones."""

from __future__ import annotations

import copy
import dataclasses
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from e030ops.analysis.e030.given import Given, seismic_values
from e030ops.analysis.e030.given_members import member_values
from e030ops.analysis.e030.given_storeys import storey_values
from e030ops.analysis.e030.overturning import derived_overturning
from e030ops.analysis.linear.model import AXES, linear_model
from e030ops.building.model import Building, from_source
from e030ops.building.schema.fields import fold
from e030ops.errors import InputError, KeyPath
from e030ops.findings import Finding, as_derived
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

_WORSE = 1.02
_MOST_ROUNDS = 8


def with_derived_values(own: Check, analyse: Callable[[Building], Check]) -> tuple[Check | None, list[Finding]]:
    """The check with derived values if any given one is unsafe, and the findings on those.

    One value may hide another, as a low zone hides a torsion that a given Ip leaves out, so they are sought again in
    each new check. Sections come before storeys, whose weights follow from them.
    """
    latest, values = own, list[Given]()
    for _ in range(_MOST_ROUNDS):
        found = list(member_values(latest)) or list(storey_values(latest))
        found += seismic_values(latest)
        if not found:
            break
        values += found
        try:
            latest = analyse(
                _edited(latest.building, {path: new for each in found for path, new in each.edits.items()})
            )
        except InputError as error:
            why = Text("With the derived value the building is refused: {cause}", cause=error.problems[0].cause)
            return None, [_failed(each.finding, why) for each in values]
    failed = {(f.rule, f.direction) for f in own.findings if f.status == "fail"}
    new = [f for f in latest.findings if f.status == "fail" and (f.rule, f.direction) not in failed]
    counts = {"always": True, "if_worse": bool(new) or _is_worse(latest, own), "if_failing": bool(new)}
    if not (values := [each for each in values if counts[each.unsafe]]):
        return None, []
    figures = _figures(own, latest)
    findings = [
        _failed(each.finding, Text("With the derived value the building does not comply. {figures}", figures=figures))
        if new or (each.unsafe == "always" and not latest.complies)
        else dataclasses.replace(
            each.finding, message=Text("{finding} {remedy}", finding=each.finding.message, remedy=figures)
        )
        for each in values
    ]
    return latest, [*findings, *_carried_over(own, latest)]


def _carried_over(own: Check, derived: Check) -> Iterator[Finding]:
    """What only the derived check fails or leaves open."""
    known = {(f.rule, f.direction, f.status) for f in own.findings}
    for finding in as_derived(derived.findings):
        is_new = (finding.rule, finding.direction, finding.status) not in known
        if is_new and finding.rule != "overturning":
            yield finding
    yield from derived_overturning(derived)


def _failed(finding: Finding, why: Text) -> Finding:
    message = Text("{value} {why} Correct the value, or leave it out.", value=finding.message, why=why)
    return dataclasses.replace(finding, status="fail", message=message)


def _demands(check: Check) -> list[float]:
    return [float(value) for d in check.directions for value in (d.design_shear, d.drifts.max())]


def _is_worse(derived: Check, own: Check) -> bool:
    is_less_regular = derived.Ia * derived.Ip < own.Ia * own.Ip
    return is_less_regular or any(new > _WORSE * old for new, old in zip(_demands(derived), _demands(own), strict=True))


def _figures(own: Check, derived: Check) -> Text:
    return Text(
        "The largest drift goes from {given:.5f} to {derived:.5f}, and the design shear changes by up to {shear:+.0%}.",
        given=max(_demands(own)[1::2]),
        derived=max(_demands(derived)[1::2]),
        shear=max(new / old for new, old in zip(_demands(derived)[::2], _demands(own)[::2], strict=True)) - 1,
    )


def _edited(building: Building, edits: Mapping[KeyPath, Any]) -> Building:
    data, file = copy.deepcopy(building.source.data), building.file
    if any(path[0] == "storeys" for path in edits):
        entries = zip(data[_typed(data, "storeys")], file.storeys, strict=True)
        each = [
            entry | {_typed(entry, "repeat"): 1} | ({_typed(entry, "name"): name} if name else {})
            for entry, storey in entries
            for name in storey.names
        ]
        _put(data, ("storeys",), each)
    if any(path[:2] == ("seismic", "system") for path in edits):
        _put(data, ("seismic", "system"), {axis: getattr(file.seismic.system, axis) for axis in AXES})
    for path, value in edits.items():
        _put(data, path, value)
    # Other sites and editions of the building then share one more solved model.
    known, key = building.layout.derived, ("edited", repr([edit for edit in edits.items() if edit[0][0] != "seismic"]))
    edited = known[key] = from_source(dataclasses.replace(building.source, data=data), like=known.get(key, building))
    linear_model(edited.layout, like=building.layout)
    return edited


def _typed(mapping: Mapping[str, Any], key: str) -> str:
    """A key as the file spells it."""
    return key if key in mapping else next((typed for typed in mapping if fold(typed) == fold(key)), key)


def _put(data: Any, path: KeyPath, value: Any) -> None:
    key = path[0] if isinstance(path[0], int) else _typed(data, path[0])
    if len(path) > 1:
        if isinstance(key, str) and data.get(key) is None:
            data[key] = {}
        _put(data[key], path[1:], value)
    elif value is None:
        data.pop(key, None)
    else:
        data[key] = value
