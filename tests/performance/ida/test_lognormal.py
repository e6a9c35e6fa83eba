"""The fit, against published examples and exact intervals."""

import math

import numpy as np
import pytest
from scipy import stats

from e030ops.performance.ida.lognormal import Likelihood, fit

# The collapse intensities of the example that comes with Baker (2015), "Efficient analytical fragility function
# fitting using dynamic structural analysis", Earthquake Spectra 31(1).
BAKER = np.fromstring(
    "0.49 0.62 0.63 0.63 0.65 0.70 0.71 0.72 0.77 0.79 0.80 0.84 0.91 0.92 0.93 0.97 1.04 1.04 1.05 1.08 1.08 1.09 "
    "1.12 1.13 1.22 1.32 1.33 1.34 1.40 1.40 1.47 1.72 1.76 2.15 2.31 2.42 2.50",
    sep=" ",
)


def test_the_nag_library_s_example_of_every_kind_of_censoring():
    """Routine G07BBF, as logarithms: a mean of 4.4924, a deviation of 1.0196 and a log-likelihood of -22.2817."""
    known = [(x, x) for x in (4.5, 5.4, 3.9, 5.1, 4.6, 4.8, 2.9, 6.3, 5.5, 4.6, 4.1, 5.2)]
    censored = [(3.2, math.inf), (4.0, math.inf), (3.1, math.inf), (-math.inf, 5.1), (-math.inf, 3.8), (2.2, 2.5)]
    values = np.exp(known + censored).tolist()
    found = fit(values)
    assert (math.log(found.median), found.dispersion) == pytest.approx((4.4924, 1.0196), abs=1e-4)
    assert Likelihood(values)(4.4924, math.log(1.0196)) == pytest.approx(-22.2817, abs=1e-4)


def test_baker_s_analysis_truncated_at_1_3_g_as_scipy_fits_it():
    found = fit([(x, x) if x <= 1.3 else (1.3, math.inf) for x in BAKER])
    mean, deviation = stats.norm.fit(stats.CensoredData.right_censored(np.log(np.minimum(BAKER, 1.3)), BAKER > 1.3))
    assert (found.median, found.dispersion) == pytest.approx((math.exp(mean), deviation), rel=1e-3)


@pytest.mark.parametrize("values", [BAKER, BAKER[::6], BAKER[::15]], ids=len)
def test_without_censoring_the_bounds_are_student_s_and_chi_square_s(values):
    logs, n, found = np.log(values), len(values), fit([(x, x) for x in values])
    assert (found.median, found.dispersion) == pytest.approx((np.exp(logs.mean()), logs.std()), rel=1e-5)
    assert np.log(found.median_bounds) == pytest.approx(
        stats.t.interval(0.9, n - 1, logs.mean(), stats.sem(logs)), abs=1e-4
    )
    assert found.dispersion_bounds == pytest.approx(logs.std() * np.sqrt(n / stats.chi2.ppf([0.95, 0.05], n - 1)), 1e-4)
    assert found.probability(found.median * math.exp(found.dispersion)) == pytest.approx(0.8413, abs=1e-4)
