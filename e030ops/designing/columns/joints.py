"""The joints at a column's top and part-way up: strong column, shear, ties and the floor's concrete."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from e030ops.building.layout.members import Column
from e030ops.building.profiles import ColumnProfile
from e030ops.designing.columns.demands import ColumnDemand
from e030ops.designing.columns.heights import axis_of
from e030ops.designing.columns.section import moment_range, sides
from e030ops.designing.requirements import Requirement, worst
from e030ops.standards.e060 import axial, seismic, shear


@dataclass(frozen=True)
class Reinforced:
    demand: ColumnDemand
    profile: ColumnProfile


def needs_strong_column(demand: ColumnDemand, axis: int) -> bool:
    """At its top. A lightly loaded column under a roof is a flexural member (21.6.1), which may hinge."""
    if demand.forces is None or axis not in demand.axes or not demand.special[axis] or not demand.top[axis].strength:
        return False
    profile = demand.column.profile
    return bool(
        demand.above or demand.forces.highest[:, -1, 0].max() > 0.1 * profile.concrete.fc * profile.moments.area
    )


def strong_column(own: Reinforced, columns: Mapping[Column, Reinforced]) -> Iterator[Requirement]:
    demand = own.demand
    for axis in (axis for axis in (0, 1) if needs_strong_column(demand, axis)):
        strength = moment_range(demand, own.profile, axis, -1)[0]
        if demand.above and (above := columns.get(demand.above)):
            strength += moment_range(above.demand, above.profile, axis_of(demand.above, demand.column, axis), 0)[0]
        needed = seismic.STRONG_COLUMN * demand.top[axis].strength
        yield Requirement("strong_column", "21.6.2", needed, strength, "moment", advisory=True)


def strong_between(demand: ColumnDemand, profile: ColumnProfile) -> Iterator[Requirement]:
    """Where beams between levels meet it. It is confined throughout in any case."""
    for index, beams in enumerate(demand.between):
        for axis in (axis for axis in demand.axes if demand.special[axis] and beams[axis].strength):
            strength = sum(moment_range(demand, profile, axis, 2 * index + piece)[0] for piece in (1, 2))
            needed = seismic.STRONG_COLUMN * beams[axis].strength
            yield Requirement("strong_column", "21.6.2", needed, strength, "moment", advisory=True)


def is_weak(own: Reinforced, columns: Mapping[Column, Reinforced]) -> bool:
    """Whether the beams outweigh the columns at either of its joints, so that it must be confined throughout."""
    below = columns.get(own.demand.below) if own.demand.below else None
    joints = [own, below] if below else [own]
    return any(not requirement.is_met for each in joints for requirement in strong_column(each, columns))


def joint_shear(demand: ColumnDemand, profile: ColumnProfile) -> Iterator[Requirement]:
    """21.7.4. The column above relieves the joint by its shear."""
    for joint, axis in itertools.product((demand.top, *demand.between), demand.axes):
        beams, overstrength = joint[axis], seismic.overstrength(True)
        if demand.special[axis] and beams.strength:
            length = demand.length_of(demand.column, axis)
            if joint is demand.top:
                length += demand.length_of(demand.above, axis) if demand.above else math.inf
            relief = 2 * beams.strength / length
            area = min(float(sides(profile)[axis]) * beams.width, profile.moments.area)
            strength = seismic.joint_strength(profile.concrete.fc, area, (joint[0].faces, joint[1].faces))
            Vu = overstrength * (beams.bar_force - relief)
            yield Requirement("joint_shear", "21.7.4", Vu, shear.PHI * strength, "force", enlarge="section")


def through_floor(demand: ColumnDemand, profile: ColumnProfile) -> Iterator[Requirement]:
    """Its load where it crosses a floor of much weaker concrete. 10.15."""
    is_confined = demand.top[0].faces + demand.top[1].faces == 4
    fc = axial.strength_through_floor(profile.concrete.fc, demand.floor_fc, is_confined)
    if demand.forces is not None and profile.spec.bars and fc < profile.concrete.fc:
        steel = profile.spec.bars.area
        P0 = axial.squash_load(fc, profile.steel.fy, profile.moments.area, steel)
        strength = axial.largest_load(P0, profile.spec.spiral)
        yield worst("through_floor", "10.15", demand.forces.highest[:, -1, 0], strength, "force")
