"""Every member of a building against E.060, with the bars that it has."""

from __future__ import annotations

from collections.abc import Mapping

from e030ops.analysis.e030.check import Check
from e030ops.building.layout.members import Member, Wall
from e030ops.building.profiles import WallProfile
from e030ops.designing.actions import Actions
from e030ops.designing.beams.check import check_beam
from e030ops.designing.beams.demands import beam_demands
from e030ops.designing.columns.check import as_built, check_column
from e030ops.designing.columns.demands import column_demands
from e030ops.designing.columns.joints import Reinforced
from e030ops.designing.confining.check import check_confining
from e030ops.designing.confining.demands import confinements
from e030ops.designing.lintels.check import check_lintel
from e030ops.designing.lintels.demands import lintel_demands
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import Row
from e030ops.designing.walls.check import Hinge, ReinforcedWall, check_wall
from e030ops.designing.walls.demands import wall_demands

_NO_BARS = [Requirement("no_bars", "7.6", 1.0, 0.0, enlarge="section")]


def check_members(actions: Actions) -> dict[Member, list[Requirement]]:
    """Members whose properties are given outright have no section to check, and are left out."""
    actions = actions.on_members
    found: dict[Member, list[Requirement]] = {}
    beams = beam_demands(actions)
    columns = column_demands(actions, {demand.beam: demand.beam.profile for demand in beams})
    reinforced = {d.column: Reinforced(d, d.column.profile) for d in columns if d.column.profile.is_reinforced}
    for demand in columns:
        own = reinforced.get(demand.column)
        found[demand.column] = check_column(own, reinforced) if own else _NO_BARS
    for column, parts in confinements(actions.check).items():
        if not column.profile.spec.general:
            as_column = found.get(column, [] if column.profile.is_reinforced else _NO_BARS)
            found[column] = check_confining(column.profile, parts) + as_column
    for column in (each for each in actions.check.model.layout.columns if each.profile.is_reinforced):
        if column.profile.spec.bars and (details := list(as_built(column.profile))):
            found[column] = [*found.get(column, ()), *details]
    hinges: dict[Wall, Hinge] = {}
    for wall in wall_demands(actions):
        profiles = {leg.wall: leg.wall.profile for leg in wall.legs if isinstance(leg.wall.profile, WallProfile)}
        if all(profile.is_reinforced for profile in profiles.values()):
            found.update(check_wall(ReinforcedWall(wall, profiles, {}), hinges).items())
        else:
            found.update(dict.fromkeys(profiles, _NO_BARS).items())
    lintels = lintel_demands(actions, beams)
    for beam in beams:
        profile, lintel = beam.beam.profile, lintels.get(beam.beam)
        if not profile.is_reinforced:
            found[beam.beam] = _NO_BARS
        else:
            found[beam.beam] = check_lintel(lintel, profile) if lintel else check_beam(beam, profile)
            if beam.is_seismic and profile.spec.legs < 2 and not (lintel and lintel.is_one_curtain):
                found[beam.beam].append(Requirement("closed_ties", "21.4.4.4", 2, profile.spec.legs))
    return found


def with_derived_values(check: Check, found: Mapping[Member, list[Requirement]]) -> list[Row]:
    """Where the file gives values on the unsafe side: the member that the derived ones strain most, of those that pass
    as given. A given value may be used, but it buys no pass."""
    if check.derived is None:
        return []
    failing = {
        (type(member), member.label, member.storey, each.rule)
        for member, own in found.items()
        for each in own
        if not each.is_met
    }
    cases = [
        (each.ratio, member)
        for member, own in check_members(Actions(check.derived)).items()
        for each in own
        if not each.advisory and (type(member), member.label, member.storey, each.rule) not in failing
    ]
    if not cases:
        return []
    ratio, member = max(cases, key=lambda case: round(case[0], 6))
    return [
        Row(
            name=member.name,
            requirements=(Requirement("derived_forces", "9.2.3", ratio, 1.0),),
            steel=0.0,
            concrete=0.0,
        )
    ]
