"""The building's safety against overturning."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import shapely

from e030ops.analysis.e030.direction import Direction
from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.members import Column, Wall
from e030ops.findings import Finding, as_derived, verdict
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check


@dataclass(frozen=True)
class Base:
    """The designed footings: the outline of each, and its weight with its fill. `is_whole` if nothing lacks one."""

    pads: tuple[tuple[shapely.Polygon, float], ...]
    is_whole: bool


def overturning_finding(check: Check, axis: int, direction: Direction) -> Finding:
    """About the toe of the foundation where its `projection` is given, and otherwise the face of the structure."""
    foundation, (low, high) = check.building.file.foundation, _footprint(check.model)[:, axis]
    if foundation and foundation.projection is not None:
        toes = low - foundation.projection, high + foundation.projection
        message = Text("Safety factor against overturning about the toe of the foundation.")
        return _finding(
            check, axis, direction, message, toes, [(foundation.weight, (low + high) / 2)], foundation.depth
        )
    message = Text(
        "Safety factor against overturning about the outer face of the structure. "
        "To count its footings, give foundation.projection and foundation.weight."
    )
    found = _finding(check, axis, direction, message, (low, high))
    if foundation and found.status == "fail":
        message = Text(
            "The structure alone is not safe against overturning, so its footings must count. The design counts those "
            "that it sizes; for others, give foundation.projection and foundation.weight."
        )
        return dataclasses.replace(found, status="not_evaluated", message=message)
    return found


def with_footings(check: Check, base: Base | None) -> Check:
    """The check, with its overturning taken about the toes of the designed footings."""
    if base is None or not base.pads:
        return check
    bare = with_footings(check.bare, base) if check.bare else None
    findings, seen = [], set()
    for finding in check.findings:
        if finding.rule != "overturning":
            findings += [] if finding.rule == "derived_overturning" else [finding]
            continue
        # The findings without the infill come after the building's own.
        is_bare = finding.direction in seen
        seen.add(finding.direction)
        counted = _on_footings(bare if bare and is_bare else check, "xy".index(finding.direction or "x"), base)
        if is_bare:
            counted = dataclasses.replace(
                counted, message=Text("Without the infill: {message}", message=counted.message)
            )
        findings.append(counted if _replaces(counted, check, base) else finding)
    derived = with_footings(check.derived, base) if check.derived else None
    findings += derived_overturning(derived) if derived else []
    return dataclasses.replace(check, findings=tuple(findings), bare=bare, derived=derived)


def derived_overturning(derived: Check) -> list[Finding]:
    """What the check with derived values fails or leaves open, under a name of its own."""
    return [
        dataclasses.replace(finding, rule="derived_overturning")
        for finding in as_derived(derived.findings)
        if finding.rule == "overturning"
    ]


def overturns(check: Check, base: Base) -> bool:
    """Either way, with or without the infill, and with given or derived values."""
    checks = filter(None, (check, check.bare, check.derived, check.derived and check.derived.bare))
    return any(_on_footings(each, axis, base).status == "fail" for each in checks for axis in check.axes)


def _replaces(counted: Finding, check: Check, base: Base) -> bool:
    """Some of the footings can show a building safe, but not unsafe. A given projection stands, but buys no pass."""
    foundation = check.building.file.foundation
    if foundation and foundation.projection is not None:
        return base.is_whole and counted.status == "fail"
    return base.is_whole or counted.status == "pass"


def _on_footings(check: Check, axis: int, base: Base) -> Finding:
    foundation = check.building.file.foundation
    assert foundation
    edges = [*_footprint(check.model)[:, axis], *(pad.bounds[axis + k] for pad, _ in base.pads for k in (0, 2))]
    weights = [(weight, pad.centroid.coords[0][axis]) for pad, weight in base.pads]
    message = Text("Safety factor against overturning about the toes of the designed footings, with their fill.")
    return _finding(check, axis, (check.x, check.y)[axis], message, (min(edges), max(edges)), weights, foundation.depth)


def _finding(
    check: Check,
    axis: int,
    direction: Direction,
    message: Text,
    toes: tuple[float, float],
    foundation: Sequence[tuple[float, float]] = (),
    depth: float = 0.0,
) -> Finding:
    """`foundation` holds weights and their places along the axis."""
    loads = [(level.weight, level.centre[axis]) for level in check.model.layout.levels]
    weights, places = np.array([*loads, *foundation]).T
    moment = (direction.overturning_moment + direction.storey_shears[0] * depth) * direction.units.size("force")
    safety = float(min(weights @ (places - toes[0]), weights @ (toes[1] - places)) / moment)
    least, clause = check.edition.overturning_safety, check.edition.clause("overturning")
    return Finding("overturning", verdict(safety >= least), message, clause, safety, least, direction=direction.axis)


@remembered
def _footprint(model: LinearModel) -> np.ndarray:
    """On a slope the building still tips about its lowest supports, so moments stay those about the base."""
    members: list[Column | Wall] = [*model.layout.columns, *model.layout.walls]
    feet = [member for member in members if model.layout.is_founded(member)]
    return shapely.total_bounds([(m.post if isinstance(m, Column) else m.shape).footprint for m in feet]).reshape(2, 2)
