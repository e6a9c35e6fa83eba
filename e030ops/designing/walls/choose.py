"""Bars for walls: the ends first, then the web for the shear that their strength brings."""

from __future__ import annotations

import dataclasses
import functools
import operator
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from e030ops.building.layout.members import Column, Wall
from e030ops.building.profiles import ColumnProfile, WallProfile
from e030ops.designing.catalogue import changed, first_passing, storey_runs
from e030ops.designing.requirements import Requirement, shortfall
from e030ops.designing.walls import check, ends, options, out_of_plane
from e030ops.designing.walls.jambs import jamb_steel
from e030ops.designing.walls.options import END_LADDER
from e030ops.designing.walls.section import Hinges, ReinforcedWall, add_hinges
from e030ops.designing.walls.storey import LegDemand, WallDemand

_LIGHT_RUNGS = (0, 3)
"""Steps of the end ladder that a long leg may go back to."""
_MOST_TRIMMED, _MOST_UNTIED_TRIMMED = 4, 8
_MOST_TURNS = 6
_WEB_RULES = {"horizontal": ("shear", "horizontal_steel"), "vertical": ("vertical_steel", "sliding")}

Profiles = dict[Wall | Column, WallProfile | ColumnProfile]


def design_walls(demands: Sequence[WallDemand], columns: Mapping[Column, ColumnProfile]) -> Profiles:
    """In the order of `demands`, since a wall's hinge sets the shear above it and in the basements.

    With the walls come those of the designed `columns` whose ties must change because they end a wall.
    """
    runs = storey_runs([demand.storey for demand in demands])
    stacks: dict[tuple[Any, ...], list[WallDemand]] = defaultdict(list)
    for demand in demands:
        stacks[runs[demand.storey], *map(_kind, demand.legs)].append(demand)
    designed: Profiles = {}
    hinges: Hinges = {}
    for stack in stacks.values():
        designed |= _Stack(stack, columns, hinges).design()
    return {member: profile for member, profile in designed.items() if not member.profile.is_reinforced}


def _kind(leg: LegDemand) -> tuple[Any, ...]:
    """A new critical section starts a new type, except in a pier that has one in every storey."""
    course, line = leg.course, leg.wall.shape.line
    # The piers of a named wall keep their labels when they move.
    place = leg.wall.label, tuple(round(x, 3) for x in (*line.start, *line.end)), course.shifted_at
    return *place, leg.wall.profile, course.is_weak_pier or leg.base, course.retains_soil, jamb_steel(leg)


@dataclasses.dataclass
class _Stack:
    """One wall over a run of storeys. A design is one profile for each of its legs, shared by the storeys."""

    storeys: list[WallDemand]
    columns: Mapping[Column, ColumnProfile]
    hinges: Hinges

    @property
    def legs(self) -> tuple[LegDemand, ...]:
        return self.storeys[0].legs

    def design(self) -> Profiles:
        best = self._trimmed(*first_passing(self._candidates(), self._shortfall))
        stronger = [self._out_of_plane(index, profile) for index, profile in enumerate(best)]
        if stronger != best:
            best = self._completed(stronger)
        found: Profiles = {}
        for wall in self._reinforced(best):
            add_hinges(wall, self.hinges)
            found.update(wall.profiles.items())
            found.update(self._boundary_columns(wall).items())
        return found

    def _trimmed(self, design: list[WallProfile], lacking: float) -> list[WallProfile]:
        """Legs gain steel together, so the longest then give back what only another one needed."""
        longest = sorted(range(len(design)), key=lambda k: -self.legs[k].wall.shape.length)
        is_untied = all(options.is_untied(leg, leg.profile) for leg in self.legs)
        for index in longest[
            : _MOST_UNTIED_TRIMMED if is_untied and len(design) > 1 else min(len(design) - 1, _MOST_TRIMMED)
        ]:
            for rung in _LIGHT_RUNGS:
                leg = self.legs[index]
                lighter = options.start(leg, rung, 0)
                has_spare_web = options.is_untied(leg, lighter) and design[index].spec.vertical != lighter.spec.vertical
                if options.end_area(design[index]) <= 2 * options.end_area(lighter) and not has_spare_web:
                    break
                trial = self._completed([*design[:index], lighter, *design[index + 1 :]])
                if self._shortfall(trial) <= lacking + 1e-9:
                    design = trial
                    break
        return design

    def _reinforced(self, design: Sequence[WallProfile]) -> list[ReinforcedWall]:
        """The storeys are one section, so they share one interaction surface."""
        found = [
            ReinforcedWall(demand, {leg.wall: p for leg, p in zip(demand.legs, design, strict=True)}, self.columns)
            for demand in self.storeys
        ]

        def inserts(demand: WallDemand) -> list[Any]:
            held = [(post, self.columns.get(column, column.profile)) for post, column in demand.columns.items()]
            zoned = (leg for leg, profile in zip(demand.legs, design, strict=True) if profile.spec.under_beams)
            return [*held, *(leg.beam_stations for leg in zoned)]

        for wall in found[1:]:
            if inserts(wall.demand) == inserts(self.storeys[0]):
                vars(wall)["surface"] = found[0].surface
        return found

    def _shortfall(self, design: Sequence[WallProfile]) -> float:
        checked = [check.check_in_plane(wall, self.hinges) for wall in self._reinforced(design)]
        return sum(shortfall(own) for by_leg in checked for own in by_leg.values())

    def _candidates(self) -> Iterator[list[WallProfile]]:
        """Ever heavier ends, and then ever heavier webs; the heaviest are offered even if they are not enough."""
        # Untied end bars are spread far, and may displace a web that would be heavier.
        is_untied = any(options.is_untied(leg, leg.profile) for leg in self.legs)
        steps = [(rung, 0) for rung in range(-1, len(END_LADDER))]
        rungs = (0, len(END_LADDER) - 1) if is_untied else (len(END_LADDER) - 1,)
        steps += [(rung, web) for web in (3, 6, 9, 12) for rung in rungs]
        previous = None
        for step in steps:
            design = [options.start(leg, *step) for leg in self.legs]
            specs = [profile.spec for profile in design]
            if specs != previous and self._bends(design) or step in steps[-len(rungs) :]:
                yield self._completed(design)
            previous = specs

    def _bends(self, design: list[WallProfile]) -> bool:
        return all(
            check.interaction(wall).is_met
            and not any(shortfall(check.check_bending(wall, leg)) for leg in wall.demand.legs)
            for wall in self._reinforced(design)
        )

    def _completed(self, design: list[WallProfile]) -> list[WallProfile]:
        """Boundaries and webs change the strength, which changes what they must be, so they are settled in turns."""
        for _ in range(_MOST_TURNS):
            storeys = self._reinforced(design)
            for wall in storeys:
                add_hinges(wall, self.hinges)
            by_leg = zip(*(ends.boundaries(wall, self.hinges).values() for wall in storeys), strict=True)
            settled = [self._with_web(k, self._with_boundary(k, design[k], own)) for k, own in enumerate(by_leg)]
            if [profile.spec for profile in settled] == [profile.spec for profile in design]:
                break
            design = settled
        return design

    def _with_boundary(self, index: int, profile: WallProfile, boundaries: Sequence[ends.Boundary]) -> WallProfile:
        leg, hooks = self.legs[index], filter(None, (ends.hook_room(profile, each) for each in boundaries))
        needed = max([*(each.length for each in boundaries), *(hook - room for hook, room in hooks)])
        if needed <= 0 or leg.profile.is_reinforced or options.is_untied(leg, profile):
            return profile
        at = options.tips(leg)
        is_enough = all(each.zone_length(each.ends + each.flange, at) <= needed + 1e-6 for each in boundaries)
        return options.confined(leg, profile, needed, at if is_enough else "both")

    def _alone(self, index: int, profile: WallProfile) -> Iterator[tuple[ReinforcedWall, LegDemand]]:
        """One leg in each storey, for the checks that need no other's bars."""
        for demand in self.storeys:
            yield ReinforcedWall(demand, {demand.legs[index].wall: profile}, self.columns), demand.legs[index]

    def _with_web(self, index: int, profile: WallProfile) -> WallProfile:
        def lack(option: WallProfile, rules: tuple[str, ...]) -> float:
            found = (each for own in self._alone(index, option) for each in check.check_web(*own, self.hinges))
            return shortfall(requirement for requirement in found if requirement.rule in rules)

        for key, rules in _WEB_RULES.items():
            webs = options.heavier_webs(self.legs[index], profile, key)
            profile = first_passing(webs, functools.partial(lack, rules=rules))[0]
        return profile

    def _out_of_plane(self, index: int, profile: WallProfile) -> WallProfile:
        """The lightest web, then zones under beams, then ends, that meet all that the heaviest would. No steel is
        spent on a strip that fails whatever it is given."""

        def met(option: WallProfile) -> list[bool]:
            found: list[Requirement] = []
            for wall, leg in self._alone(index, option):
                found.append(out_of_plane.check_bearing(wall, leg))
                found += [out_of_plane.check_strip(wall, leg, strip) for strip in leg.strips]
            return [requirement.is_met for requirement in found]

        if all(met(profile)):
            return profile
        leg = self.legs[index]
        ladders: dict[str, list[Any]] = {
            "vertical": [each.spec.vertical for each in options.heavier_webs(leg, profile, "vertical")],
            "under_beams": options.zones_under_beams(leg, profile),
            "ends": [each.spec.ends for each in options.denser_ends(leg, profile)],
        }
        best = changed(profile, **{key: ladder[-1] for key, ladder in ladders.items()})
        wanted = [now or then for now, then in zip(met(profile), met(best), strict=True)]
        for key, ladder in ladders.items():
            trials = (changed(best, **{key: each}) for each in ladder)
            best = next((trial for trial in trials if all(map(operator.ge, met(trial), wanted))), best)
        return best

    def _boundary_columns(self, wall: ReinforcedWall) -> dict[Column, ColumnProfile]:
        found: dict[Column, ColumnProfile] = {}
        for boundary in ends.boundaries(wall, self.hinges).values():
            for column, is_confined in ends.boundary_columns(wall, boundary):
                if column in self.columns:
                    profile = found.get(column, self.columns[column])
                    found[column] = options.tied_as_end(column, profile, is_confined=is_confined)
        return found
