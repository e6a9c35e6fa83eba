"""What to enlarge where no bars will do."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping

from e030ops.building.layout.members import Beam, Member, Wall
from e030ops.building.layout.structure import Layout
from e030ops.designing.requirements import Requirement
from e030ops.standards.e060.walls import CONFINED_THICKNESS

_BAR_KEYS = (
    "bars",
    "per_face",
    "ties",
    "top",
    "bottom",
    "diagonal",
    "vertical",
    "horizontal",
    "ends",
    "under_beams",
    "side",
    "hangers",
    "diagonal_ties",
)
_EASED_BY_CONCRETE = ("web_crushing", "wall_bearing")


def with_remedies(given: Layout, found: Mapping[Member, list[Requirement]]) -> dict[Member, list[Requirement]]:
    """Where the user gave no bars, the design had a free hand, so what is still unmet is the section's fault."""
    free = {
        (type(member), member.label, member.storey)
        for member in given.members
        if not any(getattr(member.profile.spec, key, None) for key in _BAR_KEYS)
    }
    blamed = {
        member: [_blamed(member, each) for each in own] if (type(member), member.label, member.storey) in free else own
        for member, own in found.items()
    }
    return {member: [_of_its_wall(member, each) for each in own] for member, own in blamed.items()}


def _of_its_wall(member: Member, requirement: Requirement) -> Requirement:
    """A lintel is as thick as its wall, and a thin wall has better remedies than to become another system."""
    if isinstance(member, Wall) and requirement.enlarge == "thickness" and requirement.rule in _EASED_BY_CONCRETE:
        thickness = member.shape.thickness
    elif isinstance(member, Beam) and member.is_lintel and requirement.enlarge in ("section", "width"):
        thickness = member.profile.spec.width
    else:
        return requirement
    return dataclasses.replace(
        requirement, enlarge="thin_wall" if thickness < CONFINED_THICKNESS - 1e-9 else "thickness"
    )


def _blamed(member: Member, requirement: Requirement) -> Requirement:
    if requirement.is_met or requirement.enlarge:
        return requirement
    if requirement.rule == "bars_through_joint":
        return dataclasses.replace(requirement, enlarge="column")
    if requirement.rule.startswith("hook_in_") or requirement.rule == "diagonal_anchorage":
        return dataclasses.replace(requirement, enlarge="support")
    return dataclasses.replace(requirement, enlarge="thickness" if isinstance(member, Wall) else "section")
