"""What the checks of beams, columns and slabs cannot judge in a building, as keys for its verdict."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from e030ops.building.layout.members import Column, Layout, Member
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import SlabRow
from e030ops.designing.walls.openings import has_bare_sills
from e030ops.opensees.elastic import has_shell_floors

_THICK_COVER = 0.10
"""Past which a confined column needs a second layer of ties, in m. E.060 21.6.4.1e."""


def member_gaps(layout: Layout, checked: Mapping[Member, list[Requirement]], slabs: Sequence[SlabRow]) -> Iterator[str]:
    every = [(member, each) for member, own in checked.items() for each in own]
    in_floors = {joint for body in layout.bodies if body.is_rigid for joint in body.joints}
    hooped = {
        member.joints[-1]: member for member, each in every if isinstance(member, Column) and each.rule == "joint_hoops"
    }
    found = {
        "across_plane": bool(layout.modelling.plane),
        "shell_slabs": has_shell_floors(layout),
        "general_beams": any(beam.profile.spec.general for beam in layout.beams),
        "general_columns": any(column.profile.spec.general for column in layout.columns),
        "shaped_columns": any(
            isinstance(member, Column) and not (member.profile.spec.is_rectangle or member.profile.spec.diameter)
            for member, each in every
            if each.rule == "tie_size"
        ),
        "thick_covers": any(
            each.rule == "confinement" and member.profile.spec.cover > _THICK_COVER
            for member, each in every
            if isinstance(member, Column)
        ),
        "beams_outside_floors": any(not in_floors.issuperset(beam.joints) for beam in layout.beams),
        "wide_beams": any(
            beam.profile.spec.width > column.size_along(beam.line.direction)[1] + 1e-6
            for beam in layout.beams
            for end in (beam.joints[0], beam.joints[-1])
            if (column := hooped.get(end))
        ),
        "thin_coupling_beams": any(
            each.rule == "coupling_width" and each.advisory and not each.is_met for _, each in every
        ),
        "narrow_lintels": any(each.rule == "lintel_width" and not each.is_met for _, each in every),
        "bare_sills": has_bare_sills(layout),
        "partitions_on_beams": any(each.rule == "beam_if_partitions" and not each.is_met for _, each in every),
        "partitions_on_slabs": any(slab.partitions is None and not slab.under_partitions.is_met for slab in slabs),
    }
    return (key for key, applies in found.items() if applies)
