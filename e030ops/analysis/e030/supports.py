"""What supports other than a fixed base mean for the rules of E.030."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from e030ops.building.layout.members import Column, Layout, Restraint, Wall
from e030ops.findings import Finding
from e030ops.text import Text, storey_list

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check


def support_of(layout: Layout, member: Column | Wall) -> Restraint | None:
    """The one that the file puts under its foot."""
    return layout.restraints.get(member.joints[0])


def is_founded(layout: Layout, member: Column | Wall) -> bool:
    """On the base, or on a support above it that bears its load."""
    own = support_of(layout, member)
    return member.storey == 1 or own is not None and own.stiffness[2] > 0


def is_pinned(layout: Layout, column: Column) -> bool:
    own = support_of(layout, column)
    return own is not None and 0 in own.stiffness[3:5]


def support_findings(check: Check) -> Iterator[Finding]:
    layout, clause = check.model.layout, check.edition.clause("model")
    if any(0 < each < math.inf for own in layout.restraints.values() for each in own.stiffness):
        message = Text(
            "Springs lengthen the periods, which may lower the forces, and the drifts include their movement. The soil "
            "study must justify their stiffness."
        )
        yield Finding("support_springs", "warning", message, clause)
    members: list[Column | Wall] = [*layout.columns, *layout.walls]
    if not (uphill := {member.storey for member in members if member.storey > 1 and support_of(layout, member)}):
        return
    message = Text(
        "Stepped supports draw the shear to the short uphill members ({where}). Give them and their footings the "
        "strength for it, or separate them from the slope.",
        where=storey_list(uphill),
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
