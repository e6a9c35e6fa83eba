"""Footings on pins, under leaning columns and above the base."""

import numpy as np
from pytest import approx

import e030ops
from e030ops.designing.actions import Actions
from e030ops.designing.foundations.demands import stems
from tests.buildings import cantilever, frame

GROUND = {"allowable_pressure": 100, "depth": 1.5}


def stems_of(data):
    return stems(Actions(e030ops.check(e030ops.load(data))))


def slope(kind, **keys):
    columns = [{"section": "C", "at": "A-1:A-2"}, {"section": "C", "at": "B-1:B-2", "storeys": "2-3"}]
    return frame(3, columns=columns, supports=[{"at": "B-1:B-2", "storeys": 2, "type": kind}]) | keys


def test_the_footings_of_a_slope_carry_all_its_weight():
    data = slope("fixed")
    found, levels = stems_of(data), e030ops.load(data).layout.levels
    assert len(found) == 4
    assert sum(stem.forces.live[0] for stem in found) == approx(sum(level.live for level in levels))
    assert sum(stem.forces.dead[0] for stem in found) == approx(
        e030ops.check(e030ops.load(data)).model.gravity_reactions[0]
    )


def test_a_pin_takes_no_moment_though_beams_bend_the_column_on_it():
    for stem in (stem for stem in stems_of(slope("pinned")) if stem.members[0].storey == 2):
        assert np.abs([stem.forces.live[1:3], *stem.forces.quake[:, 1:3]]).max() < 1e-4


def test_a_leaning_column_has_its_footing_under_its_foot():
    data = cantilever(100.0)
    data["columns"][0]["foot"] = [0.75, 0]
    (stem,), half = stems_of(data), 0.16 * 24 * np.hypot(3, 0.75) / 2
    assert stem.centre == approx([0.75, 0])
    assert stem.forces.dead == approx([100 + 2 * half, -0.75 * (100 + half), 0, 0, 0], abs=1e-6)


def test_ties_stay_on_one_level_and_the_verdict_says_so():
    data = slope("fixed", foundation=GROUND)
    data["seismic"]["soil"] = "S3"
    design = e030ops.design(e030ops.load(data))
    assert sorted(label for row in design.footings for label in row.under) == ["A-1", "A-2", "B-1", "B-2"]
    assert sorted(pair for row in design.footing_ties for pair in row.between) == [("A-1", "A-2"), ("B-1", "B-2")]
    assert {"stepped_footings", "footing_ties", "bare_supports"} <= set(design.not_evaluated)
    assert "uphill_footings" not in design.not_evaluated


def test_a_support_under_beams_alone_has_no_footing():
    supports = [{"points": ["B-1", "B-2"], "storeys": 1, "type": "pinned"}]
    data = frame(2, columns=[{"section": "C", "at": "A-1:A-2"}], supports=supports, foundation=GROUND)
    assert "uphill_footings" in e030ops.design(e030ops.load(data)).not_evaluated
