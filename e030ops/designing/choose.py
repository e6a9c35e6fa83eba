"""Bars for every member that lacks them."""

from __future__ import annotations

import dataclasses

from e030ops.building.layout.members import Beam
from e030ops.building.layout.structure import beams_at_joints
from e030ops.building.model import Building
from e030ops.building.profiles import BeamProfile
from e030ops.designing.actions import Actions
from e030ops.designing.beams.choose import design_beams
from e030ops.designing.beams.demands import BeamDemand, beam_demands
from e030ops.designing.columns.choose import design_columns
from e030ops.designing.columns.demands import ColumnDemand, column_demands
from e030ops.designing.columns.joints import joint_shear
from e030ops.designing.confining.choose import design_confining
from e030ops.designing.confining.demands import confinements
from e030ops.designing.confining.tie_choose import design_tie_beams
from e030ops.designing.confining.tie_demands import tie_demands
from e030ops.designing.lintels.choose import design_lintels
from e030ops.designing.lintels.demands import lintel_demands
from e030ops.designing.placing import with_bars
from e030ops.designing.walls.choose import design_walls
from e030ops.designing.walls.demands import wall_demands
from e030ops.designing.walls.openings import piers


def bare_sections(building: Building) -> list[str]:
    """The names of the sections in use that lack some of their bars."""
    layout = building.layout
    return [
        profile.name
        for members in (layout.columns, layout.beams + layout.tie_beams, layout.walls)
        for profile in dict.fromkeys(member.profile for member in members)
        if not profile.is_reinforced and not getattr(profile.spec, "general", None)
    ]


def lacks_bars(building: Building) -> bool:
    return bool(bare_sections(building))


def reinforce(building: Building, actions: Actions) -> Building:
    """Beams come first, since columns must outweigh them, and walls next, since columns are part of them.
    Lintels then take the webs of their walls."""
    actions = actions.on_members
    demands = beam_demands(actions)
    lintels = lintel_demands(actions, demands)
    beams, of_columns = _beams_within_joints(actions, demands, design_lintels(lintels.values(), {}))
    masonry = confinements(actions.check)
    columns = design_columns(of_columns, masonry)
    columns |= design_confining(masonry, of_columns, columns)
    walls = design_walls(wall_demands(actions), columns)
    beams |= design_lintels(lintels.values(), walls)
    beams |= design_tie_beams(tie_demands(actions.check))
    return with_bars(_with_tie_beams(building, actions), dict([*columns.items(), *walls.items(), *beams.items()]))


def _beams_within_joints(
    actions: Actions, demands: list[BeamDemand], lintels: dict[Beam, BeamProfile]
) -> tuple[dict[Beam, BeamProfile], list[ColumnDemand]]:
    """A joint's shear grows with the beams' steel, so those at a joint that fails are tried with types of their own."""
    arriving = beams_at_joints(actions.model.layout)
    others = [demand for demand in demands if demand.beam not in piers(actions.model)]

    def attempt(apart: set[Beam]) -> tuple[dict[Beam, BeamProfile], list[ColumnDemand], list[int]]:
        beams = design_beams(others, apart) | lintels
        columns = column_demands(actions, {d.beam: beams.get(d.beam, d.beam.profile) for d in demands})
        failing = [
            own.column.joints[-1]
            for own in columns
            if own.is_frame and not all(each.is_met for each in joint_shear(own, own.column.profile))
        ]
        return beams, columns, failing

    beams, columns, failing = attempt(set())
    if apart := {beam for joint in failing for beam in arriving[joint] if beam in beams}:
        lighter, with_lighter, still = attempt(apart)
        if len(still) < len(failing):
            return lighter, with_lighter
    return beams, columns


def _with_tie_beams(building: Building, actions: Actions) -> Building:
    """Their bars are written into the file as any beam's are."""
    layout = actions.model.layout
    if not layout.tie_beams:
        return building
    return dataclasses.replace(building, layout=dataclasses.replace(layout, beams=layout.beams + layout.tie_beams))
