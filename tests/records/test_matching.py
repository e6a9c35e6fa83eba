"""Matched records, judged by an integration and by sums that share nothing with the code."""

import numpy as np
import pytest
from scipy import signal
from scipy.integrate import cumulative_trapezoid

from e030ops.records.matching import match
from e030ops.records.spectra import pseudo_accelerations

STEP = 0.01


def rock(period):
    """Zone 4 and S1, with the plateau down to a period of zero."""
    return 1.125 * min(1, 0.4 / period, 0.4 * 2.5 / period**2)


def shaking(seconds=20.0, step=STEP):
    """Strong early, poor in long periods, and with an offset that makes it drift."""
    times = np.arange(0, seconds, step)
    noise = signal.lfilter(
        *signal.butter(1, (1.5, 9), "bandpass", fs=1 / step), np.random.RandomState(4).randn(times.size)
    )
    return 0.2 * noise * (times / 4) ** 2 * np.exp(2 - times / 2) + 0.001


def ratios(accelerations, step, shortest, longest):
    periods = np.geomspace(shortest, longest, 100)
    return pseudo_accelerations(accelerations, step, periods) / [rock(period) for period in periods]


def integrated(values, step=STEP):
    return cumulative_trapezoid(values, dx=step, initial=0)


def build_up(accelerations):
    return np.cumsum(accelerations**2) / np.sum(accelerations**2)


@pytest.fixture(scope="module", params=[0.08, 0.6, 3.0])
def matched(request):
    shortest, longest = 0.2 * request.param, 1.5 * request.param
    return match(shaking(), STEP, rock, shortest, longest), shortest, longest


def test_every_period_of_the_range_is_near_the_target(matched):
    accelerations, shortest, longest = matched
    found = ratios(accelerations, STEP, shortest, longest)
    assert 0.93 < found.min() <= found.max() < 1.12


def test_another_integration_finds_the_target_too(matched):
    accelerations, _, longest = matched
    times = STEP * np.arange(accelerations.size)
    fine = np.linspace(0, times[-1], 3 * times.size - 2)
    for period in (0.6 * longest, longest):
        omega = 2 * np.pi / period
        response = signal.lsim(([omega**2], [1, 0.1 * omega, omega**2]), np.interp(fine, times, accelerations), fine)[1]
        assert np.abs(response).max() == pytest.approx(rock(period), rel=0.08)


def test_a_drifting_record_comes_back_at_rest_with_plausible_peaks(matched):
    assert integrated(integrated(9.81 * shaking()))[-1] > 1
    velocities = integrated(9.81 * matched[0])
    moved = integrated(velocities)
    assert matched[0][[0, -1]].tolist() == [0, 0]
    assert abs(velocities[-1]) < 1e-9
    assert abs(moved[-1]) < 1e-9
    assert 0.1 < np.abs(velocities).max() < 0.7
    assert np.abs(moved).max() < 0.3


def test_the_shaking_stays_where_it_was(matched):
    assert matched[0].shape == shaking().shape
    assert np.abs(build_up(matched[0]) - build_up(shaking())).max() < 0.2


def test_lifting_long_periods_does_not_lift_the_short_ones_past_the_target():
    assert ratios(match(shaking(), STEP, rock, 0.6, 4.5), STEP, 0.05, 0.4).max() < 1.4


def test_it_repeats_leaves_its_input_alone_and_ignores_the_scale():
    record = shaking(10)
    first = match(record, STEP, rock, 0.2, 0.5)
    assert np.array_equal(record, shaking(10))
    assert np.array_equal(first, match(record, STEP, rock, 0.2, 0.5))
    assert match(1024 * record, STEP, rock, 0.2, 0.5) == pytest.approx(first, abs=1e-6)


@pytest.mark.parametrize(("shortest", "longest"), [(0.016, 0.12), (0.5, 0.5)])
def test_periods_under_two_steps_and_a_range_of_one_period(shortest, longest):
    found = ratios(match(shaking(10, 0.02), 0.02, rock, shortest, longest), 0.02, shortest, longest)
    assert 0.9 < found.min() <= found.max() < 1.2


def test_a_record_shorter_than_the_periods_still_gives_finite_numbers():
    assert np.isfinite(match(shaking()[400:440], STEP, rock, 0.6, 4.5)).all()


@pytest.mark.parametrize(
    ("record", "target", "periods", "words"),
    [
        (np.zeros(500), rock, (0.1, 1), "no motion"),
        (np.full(500, np.nan), rock, (0.1, 1), "finite"),
        (np.ones((2, 500)), rock, (0.1, 1), "one component"),
        (shaking(5), rock, (1, 0.1), "shortest first"),
        (shaking(5), lambda _: 0.0, (0.1, 1), "positive at every period"),
    ],
)
def test_what_cannot_be_matched_is_refused(record, target, periods, words):
    with pytest.raises(ValueError, match=words):
        match(record, STEP, target, *periods)
