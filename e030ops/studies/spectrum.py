"""The design spectrum as a table."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from e030ops.analysis.e030.check import Check, check
from e030ops.analysis.e030.site import resolve_site
from e030ops.building.model import Building
from e030ops.building.reading.source import from_data
from e030ops.building.schema.fields import validate
from e030ops.building.schema.settings import Seismic
from e030ops.building.units import SYSTEMS
from e030ops.errors import InputError, Problem, Refusal
from e030ops.findings import Finding
from e030ops.result import Result
from e030ops.standards.e030 import EDITIONS, Edition
from e030ops.standards.e030.site import Site
from e030ops.text import Text

if TYPE_CHECKING:
    import pandas as pd

# (from, to, step) in s. A chord of 1 / T² errs by 0.75 (step / T)², here 0.2 % at most.
_STRETCHES = ((0.0, 1.0, 0.02), (1.0, 3.0, 0.05), (3.0, 5.0, 0.1), (5.0, 10.0, 0.25))


@dataclass(frozen=True, eq=False, repr=False)
class Spectrum(Result):
    """`R` and `accelerations` (Sa in g) are by direction: `x` and `y` or else `horizontal`, then `vertical`.

    `findings` say how the site was found, and `check` is the analysis that gave R, if there was one.
    """

    edition: Edition
    site: Site
    R: Mapping[str, float]
    periods: np.ndarray
    accelerations: Mapping[str, np.ndarray]
    findings: tuple[Finding, ...]
    check: Check | None = None

    @property
    def table(self) -> pd.DataFrame:
        import pandas as pd

        return pd.DataFrame(dict(self.accelerations), index=pd.Index(self.periods, name="period"))


def spectrum(
    building: Building | None = None,
    *,
    edition: int | None = None,
    zone: int | None = None,
    district: str | None = None,
    soil: str | None = None,
    vs30: float | None = None,
    category: str | None = None,
    R: float | None = None,
) -> Spectrum:
    """The spectra of a building, with the R that its check finds, or those of a site with a given R."""
    options = {"edition": edition, "zone": zone, "district": district, "soil": soil, "vs30": vs30, "category": category}
    given = {key: value for key, value in options.items() if value is not None}
    if building is None:
        return _of_site(given, R)
    if given or R is not None:
        remedy = Text("Give a building or a site, not both. To vary a building, change its seismic keys.")
        raise InputError([Problem(Text("A building has its own site and R."), remedy, (next(iter(given), "R"),))])
    checked = check(building)
    reductions = {d.axis: float(d.R) for d in checked.directions}
    return _tabulated(building.file.seismic, reductions, checked)


def _of_site(given: Mapping[str, Any], R: float | None) -> Spectrum:
    source = from_data(given)
    seismic = validate(Seismic, source, SYSTEMS["kN"])
    most = max(EDITIONS[seismic.edition].basic_reductions.values())
    if not isinstance(R, int | float) or not 0 < R <= most:
        cause = Text("R must be above 0 and at most {most:g}.", most=most)
        raise InputError([Problem(cause, Text("Give R0 times Ia and Ip, or 1 for the elastic spectrum."), ("R",))])
    try:
        return _tabulated(seismic, {"horizontal": float(R)})
    except Refusal as refusal:
        raise source.error([refusal.problem]) from None


def _tabulated(seismic: Seismic, reductions: Mapping[str, float], checked: Check | None = None) -> Spectrum:
    """The vertical spectrum follows the higher horizontal one: E.030-2026 Annex I, step 13B."""
    edition, (site, findings) = EDITIONS[seismic.edition], resolve_site(seismic)
    periods, least = table_periods(site), min(reductions.values())
    curves = {name: np.array([edition.acceleration(site, T, R) for T in periods]) for name, R in reductions.items()}
    curves["vertical"] = np.array([edition.vertical_acceleration(site, T, least) for T in periods])
    return Spectrum(edition, site, {**reductions, "vertical": least}, periods, curves, tuple(findings), checked)


def table_periods(site: Site) -> np.ndarray:
    """From 0 to 10 s, with the corners of the spectrum."""
    steps = [np.linspace(start, end, round((end - start) / step) + 1) for start, end, step in _STRETCHES]
    corners = [period for period in (0.2 * site.Tp, site.Tp, site.TL) if math.isfinite(period)]
    return np.unique(np.concatenate([*steps, corners]).round(5))
