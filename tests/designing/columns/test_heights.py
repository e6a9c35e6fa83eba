"""Columns that are pinned, lean, run through a level or are held part-way up."""

import math

import numpy as np
from pytest import approx

import e030ops
from e030ops.designing.actions import Actions
from e030ops.designing.columns.check import check_column
from e030ops.designing.columns.demands import column_demands
from e030ops.designing.columns.joints import Reinforced
from e030ops.designing.columns.section import moment_range
from e030ops.designing.columns.ties import design_shear
from tests.buildings import FY, cantilever, frame

BEAMS = {"section": "V", "at": "all"}


def demand(data, label="A-1", storey=1):
    actions = Actions(e030ops.check(e030ops.load(data)))
    found = column_demands(actions, {beam: beam.profile for beam in actions.model.layout.beams})
    return next(own for own in found if label in (None, own.column.label) and own.column.storey == storey)


def rules(own, rule):
    return [each for each in check_column(Reinforced(own, own.column.profile), {}) if each.rule == rule]


def shear(own, axis):
    return design_shear(own, own.column.profile, axis).max()


def largest_moment(own, axis, *stations):
    return max(moment_range(own, own.column.profile, axis, station)[1] for station in stations)


def test_a_pinned_beam_asks_nothing_of_the_joint():
    own = demand(frame(1, beams=[BEAMS, BEAMS | {"direction": "x", "releases": "both"}]))
    assert own.top[0].strength == 0 < own.top[1].strength
    assert len(rules(own, "joint_shear")) == 1
    assert shear(own, 0) == approx(1.25 * largest_moment(own, 0, 0) / 2.5)


def test_a_pinned_foot_has_no_hinge():
    own = demand(frame(1, supports=[{"at": "all", "type": "pinned"}]))
    top = min(largest_moment(own, 0, -1), own.top[0].strength)
    assert shear(own, 0) == approx(1.25 * top / 2.5)
    assert own.end_ratios == approx((0, 0), abs=1e-6)


def test_a_beam_between_levels_shortens_a_column_along_itself():
    own = demand(frame(1, beams=[BEAMS, {"section": "V", "at": "A-1:B-1", "drop": 1.8}]))
    # It lies from 0.7 m to 1.2 m above the floor, and the roof's beams start at 2.5 m.
    assert own.heights.free == approx((0.7, 2.5)) and own.forces.dead.shape == (4, 3)
    assert shear(own, 0) == approx(1.25 * 2 * largest_moment(own, 0, 0, 1, 2, 3) / 0.7)
    bars = 3 * math.pi * 0.01**2 * FY
    beam = bars * (0.44 - bars / (1.7 * 28e3 * 0.3))
    assert rules(own, "joint_shear")[-1].demand == approx(1.25 * (bars - 2 * beam / 3))


def test_a_column_through_a_slab_is_as_slender_as_both_its_storeys():
    middle = {"section": "C", "points": [[2.5, 2]]}
    data = frame(2, columns=[{"section": "C", "at": "all"}, middle, middle | {"storeys": 1, "through": True}])
    actions = Actions(e030ops.check(e030ops.load(data)))
    found = [own for own in column_demands(actions, {}) if own.column.post.point == (2.5, 2)]
    assert [rules(own, "slenderness")[0].demand for own in found] == approx([6 / (0.4 / 12**0.5)] * 2)
    assert found[0].end_ratios == (1, 1)


def test_beams_brace_a_column_only_along_themselves():
    slabs = [{"section": "L", "at": "all", "live": 2.0, "storeys": 2}]
    own = demand(frame(2, slabs=slabs, beams=[BEAMS | {"storeys": 2}, BEAMS | {"direction": "x"}]))
    assert own.heights.unbraced == approx((2.5, 5.5))


def test_a_leaning_column_is_cut_square_to_its_axis():
    data = cantilever(100.0)
    data["columns"][0]["foot"] = [0.75, 0]
    own, length = demand(data, None), math.hypot(3, 0.75)
    load = 100 + 0.16 * 24 * length / 2
    assert np.abs(own.forces.dead) == approx(np.array([[3 / length, 0.75, 0], [3 / length, 0, 0]]) * load, abs=1e-6)
    assert abs(own.shear.dead[0, 0]) == approx(load * 0.75 / length)


def test_stability_follows_the_stiffness_of_the_members_themselves():
    """The same factors, given for the building or for each member."""
    given = frame(1, modelling={"stiffness": {"beam": 0.35, "column": 0.7}})
    own = frame(1, beams=[BEAMS | {"stiffness": 0.35}], columns=[{"section": "C", "at": "all", "stiffness": 0.7}])
    assert demand(own).stability == approx(demand(given).stability)


def test_a_concrete_sill_leaves_a_column_the_height_of_its_window():
    window = {"from": 0.2, "width": 1.2, "sill": 0.9, "height": 1.2}
    data = frame(1, walls=[{"section": "M", "at": ["A-1:B-1", "A-2:B-2"], "openings": [window]}])
    own = demand(e030ops.design(e030ops.load(data)).building.source.data)
    assert own.is_short and own.free_height == approx(1.2)
    # Walls take this direction, but the model has no sill, so its shear is no cap.
    assert shear(own, 0) == approx((largest_moment(own, 0, 0) + largest_moment(own, 0, -1)) / 1.2)
