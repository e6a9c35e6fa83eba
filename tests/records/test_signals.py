"""Spectra, measures and processing against closed forms."""

import math

import numpy as np
import pytest

from e030ops.errors import Refusal
from e030ops.records import measures
from e030ops.records.processing import baseline_corrected, filtered, trimmed
from e030ops.records.spectra import displacements, pseudo_accelerations

G, STEP = 9.80665, 0.01
TIMES = np.arange(2001) * STEP


@pytest.mark.parametrize("damping", [0, 0.05, 0.2])
@pytest.mark.parametrize("period", [0.013, 0.05, 0.37, 4])
def test_a_sudden_acceleration_overshoots_even_between_samples(period, damping):
    overshoot = 1 + math.exp(-math.pi * damping / math.sqrt(1 - damping**2))
    assert pseudo_accelerations(np.full(500, 0.3), STEP, period, damping) == pytest.approx(0.3 * overshoot, rel=2e-3)


@pytest.mark.parametrize("period", [0.007, 0.3, 10])
def test_a_ramp_is_followed_exactly(period):
    omega = 2 * math.pi / period
    exact = -(TIMES - np.sin(omega * TIMES) / omega) / omega**2
    assert displacements(TIMES, STEP, period, 0) == pytest.approx(exact, abs=1e-7 * abs(exact).max())


def test_resonance_amplifies_by_half_the_inverse_of_damping():
    sine = np.sin(2 * math.pi * TIMES / 0.5)
    found = pseudo_accelerations(np.array([sine, 2 * sine]), STEP, [0, 0.5])
    assert found == pytest.approx(np.array([[1, 10], [2, 20]]), rel=3e-3)


def test_a_ramp_is_integrated_exactly():
    assert measures.velocity(TIMES, STEP) == pytest.approx(G * TIMES**2 / 2)
    assert measures.displacement(TIMES, STEP) == pytest.approx(G * TIMES**3 / 6)


def test_arias_intensity_and_duration():
    motions = np.array([0.2 * np.sin(2 * math.pi * TIMES), TIMES, 0 * TIMES])
    assert measures.arias_intensity(motions, STEP)[0] == pytest.approx(math.pi / (2 * G) * (0.2 * G) ** 2 / 2 * 20)
    assert measures.significant_duration(motions, STEP) == pytest.approx(
        [18, 20 * (0.95 ** (1 / 3) - 0.05 ** (1 / 3)), 0], rel=1e-3
    )


def test_filters_keep_their_band_in_phase_and_halve_their_corner():
    slow, middle, fast = (np.sin(2 * math.pi * hertz * TIMES) for hertz in (0.2, 4, 30))
    inner = slice(600, 1400)
    assert filtered(slow + middle + fast, STEP, 1, 15)[inner] == pytest.approx(middle[inner], abs=1e-3)
    assert filtered(middle[None], STEP, None, 4)[0, inner] == pytest.approx(middle[inner] / 2, abs=1e-3)


@pytest.mark.parametrize(("highpass", "lowpass"), [(None, 50), (0.001, None), (5, 2)])
def test_impossible_filters_are_refused(highpass, lowpass):
    with pytest.raises(Refusal):
        filtered(TIMES, STEP, highpass, lowpass)


def test_the_baseline_loses_a_parabola_and_ends_at_rest():
    # The second derivative of a displacement that starts and ends at rest.
    clean = np.gradient(np.gradient(np.exp(-((TIMES - 10) ** 2) / 4) * np.sin(9 * TIMES), STEP), STEP) / 200
    corrected = baseline_corrected(np.array([clean + 0.01 - 0.002 * TIMES + 1e-4 * TIMES**2, 0 * clean]), STEP)
    assert corrected == pytest.approx(np.array([clean, 0 * clean]), abs=1e-6)
    noise = baseline_corrected(np.random.default_rng(0).normal(size=2001), STEP)
    ends = measures.velocity(noise, STEP)[-1], measures.displacement(noise, STEP)[-1]
    assert ends == pytest.approx((0, 0), abs=1e-9)


def test_trimming_keeps_both_ends_and_warns():
    kept, warnings = trimmed(TIMES, STEP, 1, 10)
    assert (kept[0], kept[-1], warnings) == (1, 11, [])
    late, cut = map(str, trimmed(TIMES, STEP, 15, 10)[1])
    assert "ends at 20.00 s" in late and "cuts into strong motion" in cut
    with pytest.raises(Refusal, match="lasts 20.00 s"):
        trimmed(TIMES, STEP, 25, None)
