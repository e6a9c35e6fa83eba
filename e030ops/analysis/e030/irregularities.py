"""Every irregularity of E.030, measured on the model."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from e030ops.analysis.e030 import alignment, frames
from e030ops.analysis.e030.lateral import Lateral
from e030ops.analysis.e030.plan_shape import FloorShape, measure_floor
from e030ops.analysis.e030.strength import storey_strengths
from e030ops.analysis.linear.model import AXES, LinearModel, remembered
from e030ops.analysis.linear.shares import main_levels as main_levels
from e030ops.analysis.linear.shares import shear_shares
from e030ops.building.layout.enclosure import enclosed
from e030ops.building.layout.members import Column
from e030ops.building.layout.structure import Level
from e030ops.building.outlines import areal
from e030ops.standards.e030.irregularities import IrregularityRules, Measure, StoreySway
from e030ops.text import Text

_ONE_LINE = 0.30
"""The plan size, in m, taken across a storey whose members all stand on one line."""


def strength_is_unknown(model: LinearModel, rules: IrregularityRules) -> bool:
    return rules.checks_strength and len(main_levels(model)) > 1 and storey_strengths(model) is None


def storey_stiffness(lateral: Lateral) -> np.ndarray:
    """Storey shear over the relative displacement at the centre of mass, both under the static forces."""
    model, loads = lateral.model, lateral.static_loads()
    heights = np.array([level.storey.height for level in model.layout.levels])
    moved = model.centre_drift[lateral.axis] @ model.flexibility @ loads * heights
    return model.carried_shear[lateral.axis] @ loads / np.maximum(np.abs(moved), 1e-18)


def fixed_measures(laterals: tuple[Lateral, Lateral]) -> list[Measure]:
    """All but torsion, whose threshold depends on the displacement multiplier."""
    model, rules = laterals[0].model, laterals[0].edition.irregularities
    levels = main_levels(model)
    if not levels:
        return []
    found = list(_in_building(levels, rules.mass([level.weight for level in levels])))
    for lateral in (each for each in laterals if not each.is_held):
        found += _in_building(levels, _in_height(lateral, levels), AXES[lateral.axis])
        found += _alignment(lateral, levels)
    for level in _with_a_plan(model):
        if not level.deck.is_empty:
            shape = floor_shape(model, level.number)
            found += [
                rules.reentrant_corner(*shape.notch).at(level.number),
                rules.diaphragm_openings(shape.openings).at(level.number),
            ]
            sections = [rules.diaphragm_section(ratio) for ratio in shape.net_sections]
            found += [section.at(level.number, axis) for axis, section in zip(AXES, sections, strict=True) if section]
    return found


def _with_a_plan(model: LinearModel) -> list[Level]:
    """The slabs of a plane frame only load and tie it."""
    return [] if model.layout.modelling.plane else main_levels(model)


def stricter_measures(model: LinearModel, rules: IrregularityRules, measures: Iterable[Measure]) -> list[Measure]:
    """What a stricter reading of the text gives: a top storey that is no roof terrace, and steps as one corner."""
    top = [m for m in measures if m.family == "vertical_geometry" and not m.applies]
    formula = Text("plan size of the top storey against the one below, if it is occupied and no roof terrace")
    found = [
        dataclasses.replace(next(rules.vertical_geometry([m.value, 1.0, 1.0])), formula=formula).at(
            m.storey, m.direction
        )
        for m in top
    ]
    formula = Text("all the steps of a corner, taken as one notch, over the plan size")
    for level in _with_a_plan(model):
        if not level.deck.is_empty:
            corner = rules.reentrant_corner(*floor_shape(model, level.number).steps)
            found.append(dataclasses.replace(corner, formula=formula).at(level.number))
    return found


def _in_building(levels: list[Level], measures: Iterable[Measure], direction: str | None = None) -> Iterator[Measure]:
    for measure in measures:
        yield dataclasses.replace(measure, storey=levels[measure.storey - 1].number, direction=direction)


def _in_height(lateral: Lateral, levels: list[Level]) -> Iterator[Measure]:
    model, rules, axis = lateral.model, lateral.edition.irregularities, lateral.axis
    own = [level.number - 1 for level in levels]
    yield from rules.soft_storey(
        StoreySway(
            storey_stiffness(lateral)[own].tolist(),
            lateral.mean_drifts[own].tolist(),
            [shear_area(model, level.number, axis) / level.storey.height for level in levels],
        )
    )
    if rules.checks_strength and len(levels) > 1 and (strengths := storey_strengths(model)) is not None:
        yield from rules.weak_storey(strengths[axis, own].tolist())
    yield from rules.vertical_geometry(
        [max(float(np.ptp(alignment.extent(model, level.number)[:, axis])), _ONE_LINE) for level in levels]
    )


def misaligned(model: LinearModel, rules: IrregularityRules, storey: int) -> list[alignment.Upright]:
    """For a storey above the first."""
    bearings = alignment.bearings(model)
    return [m for m in alignment.uprights(model, storey) if bearings[m].is_turned or rules.is_offset(bearings[m].shift)]


def _misaligned_shares(lateral: Lateral, storey: int) -> list[float]:
    """By wall or frame, as a frame is one element too (E.030-2018 Art. 34). Skew frames come first."""
    model, shares = lateral.model, shear_shares(lateral.model, lateral.axis)
    left, found = set(misaligned(model, lateral.edition.irregularities, storey)), []
    for line in reversed(frames.frame_lines(model, lateral.axis) if left else ()):
        if own := [member for member in line.members if member in left]:
            found.append(sum(abs(shares.get(member, 0.0)) for member in own))
            left.difference_update(own)
    return found


def _alignment(lateral: Lateral, levels: list[Level]) -> Iterator[Measure]:
    model, rules, axis = lateral.model, lateral.edition.irregularities, lateral.axis
    for level in levels:
        if level.number > 1:
            count = len(misaligned(model, rules, level.number))
            yield rules.discontinuity(_misaligned_shares(lateral, level.number), count).at(level.number, AXES[axis])
        skew = rules.non_parallel(alignment.skew_shares(model, axis)[level.number - 1])
        if skew and not model.layout.modelling.plane:
            yield skew.at(level.number, AXES[axis])


@remembered
def shear_area(model: LinearModel, storey: int, axis: int) -> float:
    return sum(
        member.profile.moments.area
        if isinstance(member, Column)
        else member.shape.web_length * member.shape.thickness * member.shape.line.direction[axis] ** 2
        for member in alignment.uprights(model, storey)
    )


@remembered
def floor_shape(model: LinearModel, level: int) -> FloorShape:
    """Its gross area has the wells that beams and walls close, and the void beside a mezzanine."""
    layout, deck = model.layout, model.layout.levels[level - 1].deck
    plans = [each.plan for each in layout.levels]
    alike = (k for k, plan in enumerate(plans, 1) if plan is plans[level - 1] and {*plans[k:]} == {*plans[level:]})
    if (lowest := next(alike)) < level:
        return floor_shape(model, lowest)
    lines = [beam.line for beam in layout.beams if beam.storey == level]
    lines += [wall.shape.line for wall in layout.walls if wall.storey == level]
    above = shapely.union_all([other.deck for other in layout.levels[level:]])
    gross = shapely.union_all([enclosed(deck, lines), areal(above.intersection(alignment.outline(model, level)))])
    return measure_floor(deck, alignment.extent(model, level), gross)
