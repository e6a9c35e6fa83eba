"""A pushover with its performance assessment."""

from __future__ import annotations

import dataclasses
import functools
import math
from collections.abc import Callable, Container
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops.analysis.damage.summary import Damage, DamageState, find_damage
from e030ops.analysis.damage.warnings import doubts
from e030ops.analysis.e030.check import Check, check
from e030ops.analysis.gravity_failure import located_in
from e030ops.analysis.linear.modal import sway_shape
from e030ops.analysis.linear.model import LinearModel
from e030ops.analysis.pushover.push import PHYSICAL_STOPS, PushRecord, push
from e030ops.analysis.pushover.setup import control_body
from e030ops.building.model import Building
from e030ops.building.schema.settings import read_direction
from e030ops.building.units import GRAVITY
from e030ops.designing.choose import lacks_bars
from e030ops.errors import AnalysisError, InputError, Problem, Refusal, about_levels
from e030ops.opensees.nonlinear.gauges import FAILURES
from e030ops.performance import Assessment, CapacityCurve, Fundamental, ModalFactors, PerformancePoint, assess_curve
from e030ops.performance.criteria import Criteria, elastic_spectrum
from e030ops.performance.vision2000 import BEYOND_CAPACITY, NOT_EVALUATED, Onsets, drift_level, meets_objective
from e030ops.result import Result
from e030ops.studies.design import Design, attempt_design
from e030ops.text import Text

_LEAST_AT_ROOF = 0.25
"""Participation factor. That of an ordinary building is over 1."""


@dataclass(frozen=True, eq=False)
class PointDamage:
    """A performance point, judged by its largest storey drift. It has no `state` past the end of the curve."""

    point: PerformancePoint
    state: DamageState | None
    level: str
    meets: bool | None


@dataclass(frozen=True, eq=False, repr=False)
class Pushover(Result):
    """A capacity curve and what it means. `assessment` is in kN and m, and None if no step converged.
    `design` is the E.060 check of the bars that were pushed, and None if that failed."""

    check: Check
    direction: str
    record: PushRecord
    damage: Damage
    assessment: Assessment | None
    design: Design | None = None

    @property
    def displacement(self) -> np.ndarray:
        """Of the roof's centre of mass in m, from where gravity left it, positive along the push."""
        return self.record.displacement

    @property
    def shear(self) -> np.ndarray:
        """Base shear in the building's units."""
        return self.record.shear / self.check.building.units.size("force")

    @property
    def stop(self) -> str:
        return self.record.stop

    @cached_property
    def point_damage(self) -> dict[str, PointDamage]:
        """By hazard, for the method that decides the verdict."""
        points = self.assessment.points_by() if self.assessment else {}
        onsets = _onsets(self.record, self.damage)
        return {hazard: self._by_drift(point, onsets) for hazard, point in points.items()}

    @property
    def meets_drift_limits(self) -> bool | None:
        """The objective by Vision 2000's storey drifts, where `assessment.meets` judges it by sectors."""
        verdicts = {each.meets for each in self.point_damage.values()}
        return False if False in verdicts else True if verdicts == {True} else None

    @property
    def warnings(self) -> tuple[Text, ...]:
        """Reasons to doubt this pushover."""
        return tuple(doubts(self.check, self.record, self.damage))

    def _by_drift(self, point: PerformancePoint, onsets: Onsets) -> PointDamage:
        if point.displacement is not None:
            state = self.damage.at(point.displacement)
            level = drift_level(float(state.drifts.max()))
            level = onsets.at_best(level, point.displacement)
            return PointDamage(point, state, level, meets_objective(level, point.objective))
        if self.stop in PHYSICAL_STOPS:
            return PointDamage(point, None, BEYOND_CAPACITY, False)
        # The demand lies further on, so a limit that the curve has already passed is missed.
        may_meet = meets_objective(drift_level(float(self.damage.drifts[-1].max())), point.objective)
        return PointDamage(point, None, NOT_EVALUATED, None if may_meet else False)


def pushover(building: Building, direction: str | None = None) -> Pushover:
    """Push the fiber model along +x, -x, +y or -y, and find its performance points. Missing bars are designed.

    The default is +x, or the plane of a plane frame.
    """
    direction = allowed_direction(building, direction or f"+{building.file.modelling.plane or 'x'}")
    if not lacks_bars(building):
        return _push_while_checking_bars(building, direction)
    checked, designed, failure = attempt_design(building)
    if failure and lacks_bars(checked.building):
        raise AnalysisError(failure)
    with located_in(building):
        return push_checked(checked, direction, designed=designed)


def _push_while_checking_bars(building: Building, direction: str) -> Pushover:
    """The solver has a process of its own, so the E.060 check runs while this one would only wait."""
    with ThreadPoolExecutor(1) as pool, about_levels(building.file.storey_names):
        checking = functools.cache(lambda: pool.submit(attempt_design, building))

        def on_step(drift: float) -> None:
            checking()

        pushed = push_checked(check(building), direction, on_step)
        return dataclasses.replace(pushed, design=checking().result()[1])


def known_direction(direction: str) -> str:
    try:
        return read_direction(direction)
    except Refusal as refusal:
        raise InputError([refusal.problem]) from None


def allowed_direction(building: Building, direction: str) -> str:
    direction = known_direction(direction)
    if problem := _across_plane(building, direction):
        raise InputError([problem])
    return direction


def push_directions(building: Building) -> tuple[str, ...]:
    """Those of the file. A plane frame that gives none is pushed along its plane."""
    options = building.file.pushover
    refused = {way: problem for way in options.directions if (problem := _across_plane(building, way))}
    if refused and "directions" in options.model_fields_set:
        raise building.source.error(dataclasses.replace(p, path=("pushover", "directions")) for p in refused.values())
    return tuple(way for way in dict.fromkeys(options.directions) if way not in refused)


def _across_plane(building: Building, direction: str) -> Problem | None:
    if (plane := building.file.modelling.plane) in (None, direction[1]):
        return None
    cause = Text("A push along {direction} is across the plane of this frame.", direction=direction)
    return Problem(cause, Text("Push it along +{plane} or -{plane}, or remove modelling.plane.", plane=plane))


def push_checked(
    checked: Check, direction: str, on_step: Callable[[float], None] | None = None, designed: Design | None = None
) -> Pushover:
    direction = allowed_direction(checked.building, direction)
    record = push(checked, direction, on_step)
    damage = find_damage(checked, record)
    if len(record.shear) < 2 or record.shear[1:].min() <= 0:
        return Pushover(checked, direction, record, damage, None, designed)
    site, edition, file = checked.site, checked.edition, checked.building.file
    assessment = assess_curve(
        CapacityCurve(tuple(record.displacement.tolist()), tuple(record.shear.tolist())),
        modal_factors(checked.model, record.setup.axis),
        elastic_spectrum(edition, site),
        site.category,
        reached_ultimate=record.stop in PHYSICAL_STOPS,
        first_yield=damage.first_yield,
        onsets=_onsets(record, damage),
        criteria=Criteria.of(file.performance, edition, site, file.seismic.vs30),
        fundamental=fundamental(checked.model, record.setup.axis, record.setup.pattern),
    )
    return Pushover(checked, direction, record, damage, assessment, designed)


def _onsets(record: PushRecord, damage: Damage) -> Onsets:
    def first(kinds: Container[str]) -> float:
        return next((event.displacement for event in damage.events if event.kind in kinds), math.inf)

    return Onsets(
        first({each.kind for each in damage.events}), first(FAILURES), min(record.weakening, first({"joint"}))
    )


def _pushed_shape(model: LinearModel, axis: int) -> np.ndarray:
    """The first mode. With no floor to tie them, the frames have modes of their own, and the roof's control may stand
    still in the main one: the sway under their own weight then takes its place."""
    weights, shape, freedoms = model.weights_above_ground, sway_shape(model, axis), model.first_freedoms + axis
    if shape[control_body(model.layout)] * (weights @ shape) / (weights @ shape**2) >= _LEAST_AT_ROOF:
        return shape
    return model.flexibility[np.ix_(freedoms, freedoms)] @ weights


def modal_factors(model: LinearModel, axis: int) -> ModalFactors:
    weights, shape = model.weights_above_ground, _pushed_shape(model, axis)
    participation = float(weights @ shape / (weights @ shape**2))
    fraction = participation * float(weights @ shape / weights.sum())
    at_roof = participation * float(shape[control_body(model.layout)])
    return ModalFactors(float(weights.sum()), at_roof, min(fraction, 1.0))


def sway_period(model: LinearModel, axis: int) -> float:
    """Of the mode that `modal_factors` describes."""
    shape, freedoms = _pushed_shape(model, axis), model.first_freedoms + axis
    inertia = model.weights_above_ground * shape
    sway = float(inertia @ model.flexibility[np.ix_(freedoms, freedoms)] @ inertia / (inertia @ shape))
    return 2 * math.pi * math.sqrt(sway / GRAVITY)


def fundamental(model: LinearModel, axis: int, pattern: np.ndarray) -> Fundamental:
    """Both from the elastic model. The fiber model starts cracked, so its slope does not go with this period."""
    freedoms = model.first_freedoms + axis
    at_roof = float(model.flexibility[freedoms[control_body(model.layout)], freedoms] @ pattern)
    return Fundamental(sway_period(model, axis), 1 / abs(at_roof))
