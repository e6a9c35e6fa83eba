"""What supports other than a fixed base mean for the rules of E.030."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import shapely

from e030ops.analysis.linear.model import LinearModel
from e030ops.building.layout.members import Column, Wall
from e030ops.findings import Finding
from e030ops.text import Text, storey_list

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

_LARGEST_SETTLEMENT = 0.10
"""In m. Ours: four times what soil studies usually allow."""
_UNDER = 0.05


def support_findings(check: Check) -> Iterator[Finding]:
    layout, clause = check.model.layout, check.edition.clause("model")
    if any(0 < each < math.inf for own in layout.restraints.values() for each in own.stiffness):
        message = Text(
            "Springs lengthen the periods, which may lower the forces, and the drifts include their movement. The soil "
            "study must justify their stiffness."
        )
        yield Finding("support_springs", "warning", message, clause)
        yield from _settlement(check.model, clause)
    # A support may also hold a beam or a slab, with nothing standing on it.
    if not (uphill := {level + 1 for joint in layout.restraints if (level := layout.joints[joint].level)}):
        return
    message = Text(
        "Stepped supports draw the shear to the short uphill members ({where}). Give them and their footings the "
        "strength for it, or separate them from the slope.",
        where=storey_list(min(storey, len(layout.levels)) for storey in uphill),
    )
    yield Finding("stepped_supports", "warning", message, clause)
    if held := [each.number for each in layout.levels if each.elevation <= layout.ground and not each.storey.basement]:
        message = Text(
            "Supports hold the floor of {where}, which counts as ground. Heights, the seismic weight and the base "
            "shear start above it.",
            where=storey_list(held),
        )
        yield Finding("stepped_supports", "warning", message, clause)
    message = Text("The pressure of the soil on the structure, and the stability of the slope, are not modelled.")
    yield Finding("slope_pressure", "not_evaluated", message, clause)


def _settlement(model: LinearModel, clause: str) -> Iterator[Finding]:
    """A vertical spring that is far too soft changes no period, so nothing else would show it."""
    layout, found = model.layout, []
    springs = [(layout.joints[joint], own.stiffness[2]) for joint, own in layout.restraints.items() if own.stiffness[2]]
    groups: list[Sequence[Column | Wall]] = [[column] for column in layout.columns if not column.wall_angles]
    for members in (*groups, *layout.wall_groups):
        feet = shapely.union_all(
            [m.post.seated.footprint if isinstance(m, Column) else m.shape.footprint for m in members]
        )
        level = members[0].storey - 1
        if own := [
            k for joint, k in springs if joint.level == level and feet.dwithin(shapely.Point(joint.point), _UNDER)
        ]:
            found.append((sum(model.compression[member] for member in members) / sum(own), members[0]))
    settlement, member = max(found, key=lambda pair: pair[0], default=(0.0, None))
    if member and settlement > _LARGEST_SETTLEMENT:
        message = Text(
            "The springs let the {member} sink this much under gravity. A spring is a force per metre: multiply a "
            "subgrade modulus by the area of the footing.",
            member=member.name,
        )
        figures = settlement, _LARGEST_SETTLEMENT
        yield Finding("support_springs", "fail", message, clause, *figures, member.storey, dimension="length")
