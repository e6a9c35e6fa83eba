"""Simulated pairs, judged by an integration and by sums that share nothing with the code."""

import numpy as np
import pytest
from scipy import signal
from scipy.integrate import cumulative_trapezoid

from e030ops.records.simulation import simulated_pairs
from e030ops.records.spectra import pseudo_accelerations


def ramped(S, Tp, TL):
    def target(period):
        if period < Tp:
            return 0.45 * S * min(1 + 7.5 * period / Tp, 2.5)
        return 0.45 * S * 2.5 * Tp / period * min(1, TL / period)

    return target


ROCK, SOFT = ramped(1.0, 0.4, 2.5), ramped(1.1, 1.0, 1.6)


@pytest.fixture(scope="module", params=[ROCK, SOFT], ids=["rock", "soft"])
def made(request):
    """The target, and the components of seven pairs."""
    return request.param, np.concatenate([pair.accelerations for pair in simulated_pairs(7, 1, request.param)])


def test_each_component_and_their_mean_follow_the_target(made):
    target, components = made
    periods = np.geomspace(0.05, 4, 30)
    ratios = pseudo_accelerations(components, 0.01, periods) / [target(period) for period in periods]
    assert np.abs(ratios - 1).max() < 0.2
    assert np.abs(ratios.mean(axis=0) - 1).max() < 0.07
    assert np.abs(components).max(axis=1).mean() == pytest.approx(target(0), rel=0.2)


@pytest.mark.parametrize("period", [0.2, 0.9, 3.0])
def test_another_integration_finds_the_target_too(made, period):
    target, components = made
    omega = 2 * np.pi / period
    response = signal.lsim(([omega**2], [1, 0.1 * omega, omega**2]), components[3], 0.01 * np.arange(5001))[1]
    assert np.abs(response).max() == pytest.approx(target(period), rel=0.2)


def test_they_start_and_end_at_rest_with_plausible_peaks(made):
    _, components = made
    velocities = cumulative_trapezoid(9.81 * components, dx=0.01)
    moved = cumulative_trapezoid(velocities, dx=0.01)
    assert not components[:, [0, -1]].any()
    assert np.abs(velocities[:, -1]).max() < 1e-9
    assert np.abs(moved[:, -1]).max() < 1e-6
    assert 0.25 < np.abs(velocities).max(axis=1).min() <= np.abs(velocities).max() < 1.1
    assert np.abs(moved).max() < 0.4


def test_the_strong_part_lasts_about_thirty_seconds(made):
    energy = np.cumsum(made[1] ** 2, axis=1)
    shares = energy / energy[:, -1:]
    assert 0.01 * ((shares > 0.05) & (shares < 0.95)).sum(axis=1) == pytest.approx(30, abs=5)


def test_high_frequencies_fade_first(made):
    crossings = np.diff(np.sign(made[1])) != 0
    assert crossings[:, 3800:4800].sum() < 0.9 * crossings[:, 500:1500].sum()


def test_components_are_uncorrelated(made):
    correlations = np.corrcoef(made[1])
    assert np.abs(np.diag(correlations, 1)[::2]).max() < 0.01
    assert np.abs(correlations - np.eye(14)).max() < 0.3


def test_a_pair_depends_on_its_seed_and_place_alone(made):
    target, components = made
    pairs = simulated_pairs(2, 1, target)
    assert [(pair.name, pair.step, pair.duration, pair.is_simulated) for pair in pairs] == [
        ("simulated 1", 0.01, 50, True),
        ("simulated 2", 0.01, 50, True),
    ]
    np.testing.assert_allclose(pairs[1].accelerations, components[2:4], atol=1e-9)
    assert abs(np.corrcoef(simulated_pairs(1, 2, target)[0].accelerations[0], components[0])[0, 1]) < 0.3


def test_no_pairs():
    assert simulated_pairs(0, 1, ROCK) == []
