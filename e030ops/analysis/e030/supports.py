"""What supports other than a fixed base mean for the rules of E.030."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from e030ops.findings import Finding
from e030ops.text import Text, storey_list

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check


def support_findings(check: Check) -> Iterator[Finding]:
    layout, clause = check.model.layout, check.edition.clause("model")
    if any(0 < each < math.inf for own in layout.restraints.values() for each in own.stiffness):
        message = Text(
            "Springs lengthen the periods, which may lower the forces, and the drifts include their movement. The soil "
            "study must justify their stiffness."
        )
        yield Finding("support_springs", "warning", message, clause)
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
