"""E.030 and the pushover on stepped supports, pins and springs."""

import pytest

import e030ops
from e030ops.analysis.e030.strength import storey_strengths
from tests.buildings import frame, portal

SITE = {"edition": 2018, "zone": 4, "soil": "S1", "category": "C"}
UPHILL = {"at": "C-1:C-2", "storeys": 2, "type": "fixed"}


def checked(data):
    return e030ops.check(e030ops.load(data))


def slope(supports=(UPHILL,), **keys):
    """Two bays along X. The columns of line C start one storey up."""
    return frame(
        3,
        seismic=SITE,
        grid={"x": {"A": 0, "B": 5, "C": 10}, "y": {"1": 0, "2": 4}},
        columns=[{"section": "C", "at": "A-1:B-2"}, {"section": "C", "at": "C-1:C-2", "storeys": "2-3"}],
        supports=list(supports),
        **keys,
    )


def statuses(check, rule):
    return [finding.status for finding in check.findings if finding.rule == rule]


def test_a_floor_that_supports_hold_is_ground():
    check = checked(slope())
    levels = check.building.layout.levels
    weight = levels[1].weight + levels[2].weight
    assert (check.building.layout.ground, check.building.layout.height) == (3, 6)
    assert check.x.static_shear == pytest.approx(0.45 * 2.5 / 8 * weight)
    assert check.x.static_forces[0] == 0
    assert check.x.periods["code"] == pytest.approx(6 / 35)
    assert check.modes.ground_fractions[:, :6].sum(axis=1) == pytest.approx([1, 1], abs=0.01)
    assert check.regular
    assert "transfer" not in {finding.rule for finding in check.findings}
    assert statuses(check, "stepped_supports") == ["warning"] * 2
    assert "slope_pressure" in check.not_evaluated


def test_overturning_is_about_the_outermost_feet_at_any_height():
    check = checked(slope())
    levels = check.building.layout.levels
    about_toes = [sum(each.weight * abs(each.centre[0] - toe) for each in levels) for toe in (-0.2, 10.2)]
    safety = next(f.value for f in check.findings if (f.rule, f.direction) == ("overturning", "x"))
    assert safety == pytest.approx(min(about_toes) / check.x.overturning_moment)


def test_a_column_on_a_support_clear_of_the_floor_is_founded_and_holds_no_level():
    lower = {"at": "A-1:B-2", "storeys": 1}
    upper = {"at": "all", "storeys": "2-3"}
    data = slope(
        beams=[{"section": "V"} | each for each in (lower, upper)],
        slabs=[{"section": "L", "live": 2} | each for each in (lower, upper)],
    )
    check = checked(data)
    assert check.building.layout.ground == 0
    assert {m.value for m in check.measures if m.family == "discontinuity"} == {0}
    assert statuses(check, "transfer") == []
    assert statuses(check, "stepped_supports") == ["warning"]


@pytest.mark.parametrize(
    "supports",
    [
        [{"at": "C-1:C-2", "storeys": 2, "springs": {"x": 1e4, "y": 1e4}}],
        [
            {"at": "C-1", "storeys": 2, "type": "pinned"},
            {"at": "C-2", "storeys": 2, "springs": {"x": 0, "y": 0, "rz": 0}},
        ],
    ],
)
def test_a_floor_that_can_still_move_is_no_ground(supports):
    assert e030ops.load(slope(supports)).layout.ground == 0


def test_beams_hold_the_level_of_a_plane_frame():
    columns = [{"section": "C", "at": "A-1"}, {"section": "C", "at": "B-1", "storeys": 2}]
    support = {"at": "B-1", "storeys": 2, "type": "fixed"}
    data = portal(storeys=[{"height": 3, "repeat": 2}], columns=columns, supports=[support])
    assert [e030ops.load(data | {"modelling": keys}).layout.ground for keys in ({"plane": "x"}, {})] == [3, 0]


def test_a_push_on_a_slope_loads_only_what_stands_above_the_ground():
    pushed = e030ops.pushover(e030ops.load(slope(pushover={"target_drift": 0.01})))
    assert pushed.record.setup.pattern[0] == 0
    assert pushed.displacement[-1] == pytest.approx(0.01 * 6)
    assert pushed.damage.drifts[-1, 0] < 1e-5
    assert abs(pushed.record.imbalance).max() < 1e-3 * pushed.shear.max()


def test_a_pinned_column_has_one_hinge_for_its_storey():
    """Both are governed by bending, and an equal load gives an equal Mn."""
    fixed, pinned = (checked(frame(supports=[{"at": "all", "type": kind}])) for kind in ("fixed", "pinned"))
    ratios = storey_strengths(pinned.model) / storey_strengths(fixed.model)
    assert ratios.ravel() == pytest.approx([0.5, 1, 0.5, 1], rel=1e-3)


def test_springs_are_named_with_the_period_that_they_lengthen():
    fixed, sprung = checked(frame()), checked(frame(supports=[{"at": "all", "springs": {"rx": 2e4, "ry": 2e4}}]))
    assert sprung.x.period > fixed.x.period
    assert (statuses(fixed, "support_springs"), statuses(sprung, "support_springs")) == ([], ["warning"])


def test_design_sizes_the_uphill_footings_and_names_what_they_lack():
    design = e030ops.design(e030ops.load(slope(foundation={"allowable_pressure": 300, "depth": 1.5})))
    assert {label for row in design.footings for label in row.under} == {"A-1", "A-2", "B-1", "B-2", "C-1", "C-2"}
    assert "stepped_footings" in design.not_evaluated
