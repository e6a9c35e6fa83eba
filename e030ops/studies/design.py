"""Designing a building's missing bars, and checking all of them."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from e030ops.analysis.e030.check import Check, check
from e030ops.analysis.e030.overturning import with_footings
from e030ops.analysis.history.motions import with_whole_paths
from e030ops.analysis.linear.model import linear_model
from e030ops.building.layout.members import Member
from e030ops.building.layout.places import Places
from e030ops.building.model import Building
from e030ops.building.reading.writer import to_yaml
from e030ops.designing.actions import Actions
from e030ops.designing.check import check_members, with_derived_values
from e030ops.designing.choose import bare_sections, lacks_bars, reinforce
from e030ops.designing.clauses import design_clauses, tie_findings
from e030ops.designing.confining.tie_beams import masonry_not_evaluated, tie_beams
from e030ops.designing.diaphragms.schedule import DiaphragmRow, design_diaphragms
from e030ops.designing.foundations.schedule import design_foundation
from e030ops.designing.gaps import member_gaps
from e030ops.designing.lintels.sills import SillRow, design_sills
from e030ops.designing.loads import live_loads
from e030ops.designing.remedies import with_remedies
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import FootingRow, FootingTieRow, PunchingRow, Row, SlabRow, TieBeamRow
from e030ops.designing.slabs.flat_system import flat_system
from e030ops.designing.slabs.schedule import design_floors
from e030ops.designing.stairs.schedule import StairRow, design_stairs
from e030ops.errors import wants_traceback
from e030ops.result import Result
from e030ops.standards.ledger.account import Clause, left_out
from e030ops.text import Text

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class Design(Result):
    """`given` is the building as it came, and `check` the E.030 check of it with its bars and footings.

    `building_rules` are requirements on the whole building, which belong to no member. `gaps` are the keys of what
    the checks could not judge.
    """

    given: Building
    check: Check
    requirements: Mapping[Member, list[Requirement]]
    slabs: tuple[SlabRow, ...] = ()
    footings: tuple[FootingRow, ...] = ()
    tie_beams: tuple[TieBeamRow, ...] = ()
    gaps: tuple[str, ...] = ()
    punching: tuple[PunchingRow, ...] = ()
    footing_ties: tuple[FootingTieRow, ...] = ()
    building_rules: tuple[Row, ...] = ()
    stairs: tuple[StairRow, ...] = ()
    diaphragms: tuple[DiaphragmRow, ...] = ()
    sills: tuple[SillRow, ...] = ()

    @property
    def schedules(self) -> tuple[Row, ...]:
        return (
            *self.building_rules,
            *self.punching,
            *self.slabs,
            *self.diaphragms,
            *self.stairs,
            *self.footings,
            *self.footing_ties,
            *self.tie_beams,
        )

    @property
    def building(self) -> Building:
        """The building with all its bars."""
        return self.check.building

    @cached_property
    def failing(self) -> dict[Member, list[Requirement]]:
        unmet = {m: [r for r in own if not r.is_met and not r.advisory] for m, own in self.requirements.items()}
        return {member: own for member, own in unmet.items() if own}

    @property
    def complies(self) -> bool:
        """On what was evaluated: see `not_evaluated`."""
        return not self.failing and not any(row.unmet for row in self.schedules)

    @cached_property
    def clauses(self) -> tuple[Clause, ...]:
        return design_clauses(self.check, self.requirements, self.schedules, self.gaps)

    @property
    def not_evaluated(self) -> tuple[str, ...]:
        """The `gaps`, and every clause that applies and has no check, most important first."""
        return left_out(self.clauses, self.gaps)

    @property
    def beam_schedule(self) -> pd.DataFrame:
        return self.tables["beam_schedule"]

    @property
    def column_schedule(self) -> pd.DataFrame:
        return self.tables["column_schedule"]

    @property
    def wall_schedule(self) -> pd.DataFrame:
        return self.tables["wall_schedule"]

    @property
    def ratios(self) -> pd.DataFrame:
        """Demand over capacity of each member, for strength and for detailing."""
        return self.tables["ratios"]

    @property
    def quantities(self) -> pd.DataFrame:
        """Concrete in m³ and steel in kg, by kind of member."""
        return self.tables["quantities"]

    def to_yaml(self) -> str:
        """The building file with its bars."""
        return to_yaml(
            with_whole_paths(self.building), "Bars that the original file left out were designed to E.060 by e030ops."
        )


def design(building: Building) -> Design:
    """Design to E.060 whatever bars are missing. Those that were given are checked and never changed."""
    checked = reinforced(building)
    actions = Actions(checked)
    requirements = with_remedies(building.layout, check_members(actions))
    floors = design_floors(checked)
    stairs, of_stairs = design_stairs(checked.building.layout)
    diaphragms, of_diaphragms = design_diaphragms(checked, requirements)
    foundation = design_foundation(actions)
    loads, of_loads = live_loads(checked.building.layout)
    founded = with_footings(checked, foundation.base)
    findings = *founded.findings, *tie_findings(checked, foundation.ties, foundation.left_out)
    of_members = member_gaps(checked.building.layout, requirements, floors.slabs)
    return Design(
        given=building,
        check=dataclasses.replace(founded, findings=findings, is_designed=True),
        requirements=requirements,
        slabs=floors.slabs,
        footings=foundation.footings,
        tie_beams=tie_beams(checked),
        gaps=(
            *floors.left_out,
            *foundation.left_out,
            *masonry_not_evaluated(checked),
            *of_members,
            *of_loads,
            *of_stairs,
            *of_diaphragms,
        ),
        punching=floors.punching,
        footing_ties=foundation.ties,
        stairs=stairs,
        sills=design_sills(checked.building.layout, Places(building.file.grid)),
        diaphragms=diaphragms,
        building_rules=(
            *with_derived_values(checked, requirements),
            *loads,
            *flat_system(checked),
            *floors.rules,
            *foundation.rules,
        ),
    )


def attempt_design(building: Building) -> tuple[Check, Design | None, Text | None]:
    """The check, the design if there is one, and why it failed or is incomplete."""
    try:
        designed = design(building)
    except Exception as error:  # No fault of the design may cost the check, which raises its own errors again.
        if wants_traceback():
            raise
        failure = Text("The design failed ({kind}: {reason}).", kind=type(error).__name__, reason=error)
        return check(building), None, failure
    if bare := bare_sections(designed.building):
        failure = Text("No bars could be placed in {sections}. Enlarge them, or give their bars.", sections=bare)
        return designed.check, designed, failure
    return designed.check, designed, None


def reinforced(building: Building) -> Check:
    """The check of the building with all its bars."""
    basis = check(building)
    while lacks_bars(building):
        designed = reinforce(building, Actions(basis))
        linear_model(designed.layout, like=building.layout)
        checked = check(designed)
        if checked.Ia >= basis.Ia and checked.Ip >= basis.Ip:
            return checked
        # The bars revealed a weak storey, which lowers R: design again for the larger forces.
        basis = check(
            building.replace({"seismic.Ia": min(checked.Ia, basis.Ia), "seismic.Ip": min(checked.Ip, basis.Ip)})
        )
    return basis
