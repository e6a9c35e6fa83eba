"""What the checks of beams, columns and slabs cannot judge in a building, as keys for its verdict."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from e030ops.building.layout.members import Beam, Column, Member
from e030ops.building.layout.structure import Layout
from e030ops.designing.beams.crossings import IN_LINE
from e030ops.designing.beams.slopes import has_kinks, has_thrusts
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import SlabRow
from e030ops.opensees.elastic import has_shell_floors

_THICK_COVER = 0.10
"""Past which a confined column needs a second layer of ties, in m. E.060 21.6.4.1e."""


def member_gaps(layout: Layout, checked: Mapping[Member, list[Requirement]], slabs: Sequence[SlabRow]) -> Iterator[str]:
    every = [(member, each) for member, own in checked.items() for each in own]
    in_floors = {joint for body in layout.bodies if body.is_rigid for joint in body.joints}
    is_loose = any(not in_floors.issuperset(beam.joints) for beam in layout.beams)
    inclined: list[Beam | Column] = [beam for beam in layout.beams if beam.secant > 1]
    inclined += [column for column in layout.columns if column.post.foot]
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
        "beams_outside_floors": is_loose and not has_thrusts(layout),
        "sideways_bending": is_loose and has_thrusts(layout),
        "kinked_bars": has_kinks(layout),
        "floor_thrusts": any(not in_floors.isdisjoint(member.joints) for member in inclined),
        "bare_supports": any(support.kind == "ground" for beam in layout.beams for support in beam.supports),
        "walls_under_low_beams": any(wall.stops for wall in layout.walls),
        "pin_details": _has_hanging_pin(layout),
        "columns_at_sills": any(column.is_held_by_sill for column in layout.columns),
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
        "partitions_on_beams": any(each.rule == "beam_if_partitions" and not each.is_met for _, each in every),
        "partitions_on_slabs": any(slab.partitions is None and not slab.under_partitions.is_met for slab in slabs),
    }
    return (key for key, applies in found.items() if applies)


def _has_hanging_pin(layout: Layout) -> bool:
    """One between two beams in line, with no column, wall or beam across them."""
    return any(
        all(other.line.sine(beam.line) <= IN_LINE for other in layout.beams if beam.joints[-side] in other.joints)
        for beam in layout.beams
        for side in (0, 1)
        if beam.traits.releases[side] and beam.supports[side].kind == "none"
    )
