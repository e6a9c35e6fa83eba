import numpy as np
import pytest
from scipy import signal

import e030ops
from e030ops.analysis.history.scaling import period_range, scaled_suite
from e030ops.records.motion import Pair
from e030ops.records.resampling import resampled
from e030ops.records.spectra import pseudo_accelerations
from tests import buildings, motions

PAIRS = [Pair(f"r{seed}", motions.STEP, motions.noise(seed, 6.0, 0.05 * (seed + 1))) for seed in range(3)]


def scaled(pairs=PAIRS, edition=2018, scaling="e030", **seismic):
    changes = {"history.scaling": scaling, "seismic.edition": edition} | {f"seismic.{k}": v for k, v in seismic.items()}
    check = e030ops.check(e030ops.load(buildings.frame(4), changes))
    return check, scaled_suite(check, pairs)


def spectra(suite, periods):
    return np.array(
        [
            f * pseudo_accelerations(p.accelerations, p.step, periods)
            for p, f in zip(suite.pairs, suite.factors, strict=True)
        ]
    )


@pytest.mark.parametrize(("category", "U"), [("C", 1.0), ("A2", 1.5)])
def test_the_mean_srss_touches_the_spectrum_and_is_nowhere_below_it(category, U):
    check, suite = scaled(category=category)
    first, second = sorted(check.modes.periods[:2])
    periods = np.linspace(0.2 * first, 1.5 * second, 700)
    target = 0.45 * U * 2.5 * np.minimum(0.4 / periods, 1)
    ratios = np.hypot(*spectra(suite, periods).transpose(1, 0, 2)).mean(axis=0) / target
    assert suite.proof.periods[[0, -1]] == pytest.approx(periods[[0, -1]])
    assert 0.9995 <= ratios.min() < 1.003


def test_a_weak_record_is_not_carried_by_a_strong_one():
    weak = Pair("weak", motions.STEP, PAIRS[0].accelerations / 10)
    factors = scaled([PAIRS[0], weak])[1].factors
    assert factors[1] == pytest.approx(10 * factors[0], rel=2e-3)


def test_2003_scales_to_the_peak_of_the_site():
    assert scaled(edition=2003, zone=3, soil="S2")[1].peaks == pytest.approx([0.40 * 1.2] * 3, rel=1e-3)


def test_each_matched_component_reaches_90_percent_under_2026():
    _, suite = scaled(PAIRS[:1], edition=2026, scaling="match")
    periods = np.linspace(*suite.proof.periods[[0, -1]], 300)
    ratios = spectra(suite, periods) / (0.45 * np.minimum(1 + 7.5 * periods / 0.4, 2.5 * np.minimum(0.4 / periods, 1)))
    assert 0.9 <= ratios.min() < ratios.max() < 1.25


def test_matching_goes_on_to_where_a_yielding_building_responds():
    ground = np.diff(PAIRS[0].accelerations, 2)  # With little at long periods
    _, suite = scaled([Pair("shrill", motions.STEP, ground)], scaling="match")
    period = 2 * suite.proof.periods[-1]
    assert spectra(suite, [period]) == pytest.approx(0.45 * 2.5 * 0.4 / period, rel=0.15)


def test_the_range_covers_a_first_mode_that_twists_but_moves_much_mass():
    data = buildings.frame(walls=[{"section": "M", "points": [[2.5, 0], [0, 0], [0, 2]]}])
    check = e030ops.check(e030ops.load(data))
    assert 0 not in (check.modes.dominant(0), check.modes.dominant(1)) and check.modes.fractions[:2, 0].max() > 0.2
    assert period_range(check)[1] == pytest.approx(1.5 * check.modes.periods[0])


def test_thinning_keeps_what_is_slow_and_drops_what_would_pass_for_it():
    """At 0.02 s, 48 Hz would look like 2 Hz."""
    times = np.arange(0, 4, 0.005)
    slow, fast = (np.sin(2 * np.pi * hertz * times) * signal.windows.hann(len(times)) for hertz in (3, 48))
    thinned, step = resampled(np.array([slow, fast]), 0.005, 0.0215)
    assert step == 0.02
    assert thinned[:, :200] == pytest.approx(np.array([slow[::4], np.zeros(200)]), abs=0.003)


def test_a_coarse_record_is_interpolated():
    values, step = resampled(np.array([[0.0, 3.0]]), 0.02, 0.007)
    assert (values.tolist(), step) == ([[0, 1, 2, 3]], pytest.approx(0.02 / 3))
