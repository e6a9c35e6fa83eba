"""The E.030 check: irregularities and R to a fixed point, then the findings."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops import findings as verdicts
from e030ops.analysis.e030 import irregularities, masonry_panels, masonry_rules, plane, rules
from e030ops.analysis.e030.clauses import check_clauses
from e030ops.analysis.e030.derived import with_derived_values
from e030ops.analysis.e030.direction import Direction, direction, held_direction
from e030ops.analysis.e030.given_members import shapeless_findings
from e030ops.analysis.e030.lateral import Lateral
from e030ops.analysis.e030.site import site_of
from e030ops.analysis.e030.skew_drift import main_skew_angles
from e030ops.analysis.e030.supports import support_findings
from e030ops.analysis.e030.torsion import torsion_measures
from e030ops.analysis.gravity_failure import crushed_members
from e030ops.analysis.linear.modal import Modes, solve_modes
from e030ops.analysis.linear.model import LinearModel, linear_model
from e030ops.analysis.linear.shares import above_ground
from e030ops.building.layout.masses import TakenOff, taken_off
from e030ops.building.model import Building
from e030ops.errors import about_levels
from e030ops.findings import Finding
from e030ops.opensees.plane import free_axes
from e030ops.result import Result
from e030ops.standards.e030 import EDITIONS, Edition, combination
from e030ops.standards.e030.edition import REDUNDANCY_FACTOR, REDUNDANCY_SHARE
from e030ops.standards.e030.irregularities import Measure
from e030ops.standards.e030.site import Site
from e030ops.standards.e070 import SEVERE_R
from e030ops.standards.ledger.account import Clause, left_out
from e030ops.text import Text


@dataclass(frozen=True)
class Pass:
    """One analysis: the factors that it assumed, its R along X and Y, and the irregularities that it found."""

    Ia: float
    Ip: float
    R: tuple[float, float]
    found: tuple[str, ...]


@dataclass(frozen=True, eq=False, repr=False)
class Check(Result):
    """Gravity, modal and E.030 results. `bare` is the same check without the infill, where the edition asks for it.

    `derived` is the check with derived values in place of those that the file gives on the unsafe side, if it has any.
    Its building has a layout, and so members, of its own unless only `seismic` keys differ. One that `is_designed`
    comes with a design, which answers for the members. Across a plane frame, `x` or `y` is all zeros and is not
    judged: `directions` has those that are.
    """

    building: Building
    model: LinearModel
    edition: Edition
    site: Site
    modes: Modes
    laterals: tuple[Lateral, Lateral]
    passes: tuple[Pass, ...]
    measures: tuple[Measure, ...]
    x: Direction
    y: Direction
    bare: Check | None = None
    findings: tuple[Finding, ...] = ()
    derived: Check | None = None
    is_designed: bool = False

    @property
    def weight(self) -> float:
        """The seismic weight above the ground, in the building's units."""
        return sum(level.weight for level in above_ground(self.building.layout)) / self.building.units.size("force")

    @property
    def axes(self) -> tuple[int, ...]:
        """Those that are judged: 0 for X and 1 for Y, or the one along a plane frame."""
        return free_axes(self.model.layout)

    @property
    def directions(self) -> tuple[Direction, ...]:
        return tuple((self.x, self.y)[axis] for axis in self.axes)

    @property
    def Ia(self) -> float:
        return self.passes[-1].Ia

    @property
    def Ip(self) -> float:
        return self.passes[-1].Ip

    @property
    def regular(self) -> bool:
        return self.Ia * self.Ip == 1

    @property
    def irregularities(self) -> tuple[Measure, ...]:
        """Each irregularity found, once per storey and direction."""
        found = sorted((measure for measure in self.measures if measure.factor < 1), key=lambda m: m.severity)
        return tuple({(m.family, m.direction, m.storey): m for m in found}.values())[::-1]

    @property
    def is_non_parallel(self) -> bool:
        return any(measure.kind == "non_parallel" and measure.factor < 1 for measure in self.measures)

    @property
    def complies(self) -> bool:
        """On what was evaluated: see `not_evaluated`."""
        return verdicts.complies(self.findings)

    @property
    def gaps(self) -> tuple[str, ...]:
        """The rules whose checks could not be made."""
        return verdicts.not_evaluated(self.findings)

    @cached_property
    def clauses(self) -> tuple[Clause, ...]:
        return check_clauses(self)

    @property
    def not_evaluated(self) -> tuple[str, ...]:
        """The `gaps`, and every clause that applies and has no check, most important first."""
        return left_out(self.clauses, self.gaps)

    @cached_property
    def redundancy(self) -> np.ndarray:
        """(axis, element): the factor on each element's seismic forces."""
        factors = np.ones((2, len(self.model.elements)))
        for axis in (0, 1):
            for line in self.laterals[axis].frame_lines:
                if line.share >= REDUNDANCY_SHARE:
                    factors[axis, [k for m in line.members for k in self.model.elements_of.get(m, ())]] = (
                        REDUNDANCY_FACTOR
                    )
        return factors

    def earthquake(self, rows: np.ndarray, most_R: float = np.inf) -> np.ndarray:
        """Design values along X and along Y of forces given per unit load on each freedom, in kN and m.

        They are scaled to the minimum shear and follow the edition's directional rule, but leave out `redundancy`.
        """
        factors = [each.scale_factor / min(each.R, most_R) for each in (self.x, self.y)]
        x, y = (
            factor * lateral.force(rows).max(axis=0) for factor, lateral in zip(factors, self.laterals, strict=True)
        )
        edition, design = self.edition, np.array([x, y])
        if len(self.axes) == 1:
            return design
        if edition.orthogonal_share:
            x_alone, y_alone = (
                f * lateral.centred.force(rows) for f, lateral in zip(factors, self.laterals, strict=True)
            )
            design = np.array([edition.with_orthogonal(x, y_alone), edition.with_orthogonal(y, x_alone)])
        if edition.designs_for_worst_direction(self.regular, self.is_non_parallel) or main_skew_angles(self.model):
            by_mode = [rows @ lateral.centred.loads for lateral in self.laterals]
            coherent = combination.coherence(by_mode[0], by_mode[1], self.modes.periods)
            worst = combination.worst_direction(x, y, coherent, edition.orthogonal_share)
            return design * np.maximum(worst / np.maximum(design.max(axis=0), 1e-30), 1.0)
        return design

    def severe_earthquake(self, rows: np.ndarray) -> np.ndarray:
        """E.070's: that of E.030 with R no more than 3."""
        return self.earthquake(rows, SEVERE_R)


def check(building: Building) -> Check:
    """Run the gravity, modal, static and spectral analyses of E.030, and apply its rules."""
    with about_levels(names := building.file.storey_names):
        result = _as_given(building)
        derived, found = with_derived_values(result, _as_given)
    named = (dataclasses.replace(each, message=each.message.with_levels(names)) for each in (*result.findings, *found))
    return dataclasses.replace(result, findings=tuple(named), derived=derived)


def _as_given(building: Building) -> Check:
    seismic, (site, site_findings) = building.file.seismic, site_of(building)
    edition, model = EDITIONS[seismic.edition], linear_model(building.layout)
    if crushed := crushed_members(model):
        raise building.source.error(crushed)
    laterals = Lateral(model, edition, site, seismic, 0), Lateral(model, edition, site, seismic, 1)
    passes, measures = _fixed_point(laterals)
    last = passes[-1]
    regular, axes = last.Ia * last.Ip == 1, free_axes(model.layout)
    judged = {k: direction(laterals[k], laterals[1 - k], building.units, last.R[k], regular) for k in axes}
    x, y = (judged.get(k) or held_direction(judged[1 - k]) for k in (0, 1))
    bare = _without_infill(building) if edition.also_without_infill else None
    result = Check(building, model, edition, site, solve_modes(model), laterals, passes, measures, x, y, bare)
    systems, drifts = (x.system, y.system), np.array([x.drifts, y.drifts])
    of_masonry = masonry_rules.masonry_findings(model, site, systems, result.severe_earthquake, drifts)
    found = (
        *site_findings,
        *plane.plane_findings(result),
        *support_findings(result),
        *rules.code_findings(result),
        *shapeless_findings(result),
        *plane.along_plane(result, [*of_masonry, *masonry_panels.infill_out_of_plane(result)]),
        *(_bare_findings(bare) if bare else ()),
    )
    return dataclasses.replace(result, findings=found)


def _fixed_point(laterals: tuple[Lateral, Lateral]) -> tuple[tuple[Pass, ...], tuple[Measure, ...]]:
    """Start as regular. Being irregular only raises drifts, which only uncovers more torsion, so the passes end."""
    edition, seismic = laterals[0].edition, laterals[0].seismic
    fixed = irregularities.fixed_measures(laterals)
    passes: list[Pass] = []
    factors = seismic.Ia or 1.0, seismic.Ip or 1.0
    while not passes or factors != (passes[-1].Ia, passes[-1].Ip):
        multiplier = edition.displacement_multiplier(1.0, factors == (1.0, 1.0))
        measures = fixed + [m for lateral in laterals for m in torsion_measures(lateral, multiplier)]
        Rx, Ry = (lateral.R0 * edition.irregularity_factor(*factors) for lateral in laterals)
        passes.append(Pass(*factors, (Rx, Ry), tuple(dict.fromkeys(m.kind for m in measures if m.factor < 1))))
        Ia, Ip = edition.irregularities.factors(measures)
        factors = seismic.Ia or Ia, seismic.Ip or Ip
    return tuple(passes), tuple(measures)


def _without_infill(building: Building) -> Check | None:
    """The panels keep their weight, and the other members their joints and elements."""
    layout = building.layout
    if not any(panel.diagonals for panel in layout.infills):
        return None
    if "bare" not in layout.derived:
        panels = tuple(dataclasses.replace(panel, diagonals=()) for panel in layout.infills)
        layout.derived["bare"] = dataclasses.replace(layout, infills=panels)
        layout.derived["bare"].derived[TakenOff] = taken_off(layout)
    return _as_given(dataclasses.replace(building, layout=layout.derived["bare"]))


def _bare_findings(bare: Check) -> list[Finding]:
    return [
        dataclasses.replace(finding, message=Text("Without the infill: {message}", message=finding.message))
        for finding in bare.findings
        if finding.rule in ("drift", "permitted_irregularity", "permitted_system", "transfer", "overturning")
        or finding.status == "fail"
        and finding.rule not in ("site_period", "model")
    ]
