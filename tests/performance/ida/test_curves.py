"""Hunting, capacities, fragilities and the margin, on curves whose answer is known."""

import math

import numpy as np
import pytest

from e030ops.performance.ida.curve import LEVELS, Curve, Point, fractiles
from e030ops.performance.ida.fragility import Fragility, fragilities
from e030ops.performance.ida.hunt import Hunt
from e030ops.performance.ida.lognormal import Lognormal
from e030ops.performance.ida.margin import Margin, acceptable_ratio
from e030ops.text import Text

HUNT = Hunt(start=1.5, highest=24, runs=10, resolution=0.1)


def softening(capacity):
    """Drift is 0.04 (x / capacity)^1.5, up to collapse."""
    return lambda x: Point(x, "end", 0.04 * (x / capacity) ** 1.5) if x < capacity else Point(x, "collapse", 0.1)


def traced(respond, hunt=HUNT):
    curve = Curve("r", ())
    while intensities := hunt.next_round(curve):
        curve = Curve("r", (*curve.runs, *map(respond, intensities)))
    assert len({point.intensity for point in curve.runs}) == len(curve.runs) <= hunt.runs
    return curve


def curve(*points):
    return Curve("r", tuple(Point(*point) for point in points))


@pytest.mark.parametrize("capacity", np.geomspace(0.1, 10, 15))
def test_ten_runs_bracket_collapse_and_find_every_level(capacity):
    found = traced(softening(capacity))
    low, high = found.capacity("collapse")
    assert low < capacity <= high <= 1.1 * low
    for level, drift in zip(LEVELS, (0.002, 0.005, 0.015, 0.025), strict=False):
        assert found.capacity(level) == pytest.approx([capacity * (drift / 0.04) ** (2 / 3)] * 2, rel=0.1)


def test_spare_runs_fill_the_largest_gaps():
    standing = [0, *(point.intensity for point in traced(softening(5), Hunt(1.5, 24, 25, 0.1)).standing)]
    assert np.diff(standing).max() < 0.4


def test_a_record_that_never_collapses_is_censored():
    assert traced(softening(100)).capacity("collapse") == (24, math.inf)
    linear = traced(lambda x: Point(x, "end", 0.005 * x), Hunt(1.5, 24, 10, 0.1, is_linear=True))
    assert (linear.capacity("near_collapse"), linear.capacity("collapse")) == (pytest.approx((5, 5)), (6, math.inf))


@pytest.mark.parametrize("stop", ["no_convergence", "time_limit", "crashed"])
def test_a_run_that_did_not_finish_is_no_collapse_and_no_survival(stop):
    def stuck(upto):
        return traced(lambda x: Point(x, stop, 0.001) if 2 < x < upto else softening(5)(x))

    low, high = stuck(math.inf).capacity("collapse")
    assert 1.5 <= low <= 2 and high == math.inf
    low, high = stuck(5).capacity("collapse")
    assert low <= 2 and 5 <= high <= 6
    assert traced(lambda x: Point(x, stop)).capacity("operational") == (0, math.inf)
    passed = curve((1, "end", 0.004), (2, stop, 0.02))
    assert (passed.capacity("life_safety"), passed.capacity("near_collapse")) == ((1, 2), (1, math.inf))


def test_the_first_collapse_ends_the_curve():
    found = curve((1, "end", 0.01), (3, "end", 0.03), (2, "collapse", 0.02), (4, "collapse", 0.1))
    assert found.capacity("collapse") == found.capacity("near_collapse") == (1, 2)
    assert [point.intensity for point in found.standing] == [1]


def test_failed_members_end_the_lower_levels_before_their_drifts():
    found = curve(
        (1, "end", 0.001), (2, "end", 0.003, True), (3, "end", 0.01, True, True), (4, "end", 0.04, True, True)
    )
    expected = [(1, 1.5), (1, 2), (2, 3), (3.5, 3.5), (4, math.inf)]
    assert np.array([found.capacity(level) for level in LEVELS]) == pytest.approx(np.array(expected))


def test_fractiles_are_left_out_where_they_hang_on_what_was_not_run():
    curves = [curve((k, "end", 0.02), (1.1 * k, "collapse", 0.1)) for k in (1, 2, 3, 4)] + [curve((5, "end", 0.02))]
    found = fractiles(curves, np.array([0.01, 0.05]))
    assert found == pytest.approx(np.array([[0.82, 1.64], [1.5, 3], [2.18, np.nan]]), nan_ok=True)


def test_the_fit_recovers_the_records_own_distribution():
    logs = math.log(3) + 0.4 * np.array([-1.5, -1, -0.5, 0, 0.5, 1, 1.5])
    found = fragilities([traced(softening(capacity)) for capacity in np.exp(logs)])
    assert (found["collapse"].median, found["collapse"].dispersion) == pytest.approx((3, 0.4), rel=0.05)
    assert found["functional"].median == pytest.approx(0.75, rel=0.03)


@pytest.mark.parametrize(
    ("capacities", "words"),
    [([2, 3], "at least 3"), ([50] * 4, "No run"), ([2, 3, 4, 50, 50, 50, 50], "Only 3"), ([3.1] * 5, "apart")],
)
def test_too_little_gives_no_fit_and_says_why(capacities, words):
    found = fragilities([traced(softening(capacity)) for capacity in capacities])["collapse"]
    assert (found.median, found.dispersion) == (None, None) and words in str(found.reason)
    assert Margin(found, 1.5, 0.525).meets is None


def test_medians_stay_in_order_under_censoring():
    """One early crossing and three censored records would put this median above that of collapse."""
    crossings = (1.0, 2.0), (2.1, 2.2), (2.3, 2.4)
    fell = [curve((at, "end", 0.025), (k, "end", 0.03), (1.05 * k, "collapse", 0.1)) for at, k in crossings]
    found = fragilities([*fell, *[curve((2.6, "end", 0.024))] * 3])
    assert found["near_collapse"].median == found["collapse"].median and found["near_collapse"].reason


def test_acceptable_ratios_are_those_of_fema_p695_table_7_3():
    found = [acceptable_ratio(total, chance) for total in (0.275, 0.525, 0.95) for chance in (0.1, 0.2)]
    assert found == pytest.approx([1.42, 1.26, 1.96, 1.56, 3.38, 2.22], abs=0.006)


def test_a_pass_needs_the_lower_bound_and_no_doubt():
    def margin(median, dispersion=0.4, **keys):
        fitted = Lognormal(median, dispersion, (0.8 * median, 1.25 * median), (0.3, 0.9))
        return Margin(Fragility("collapse", (), fitted), 1.5, 0.525, **keys)

    assert [margin(median).meets for median in (2.9, 3.0, 3.7)] == [False, None, True]
    assert margin(3.7, doubt=Text("yes")).meets is None
    assert margin(3.7, dispersion=0.8).meets is False
    assert margin(3.0, shape_factor=1.1, three_dimensional=1.2).adjusted == pytest.approx(2.64)
