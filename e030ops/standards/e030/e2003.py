"""E.030-2003. Its text was not available: docs/e030.md lists what each rule rests on."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterator, Sequence

import numpy as np

from e030ops.standards.e030.edition import Edition
from e030ops.standards.e030.history import HistoryRules
from e030ops.standards.e030.irregularities import IrregularityRules, Measure, StoreySway, against_above, graded
from e030ops.standards.e030.site import Site
from e030ops.text import Text

_IRREGULAR = 0.75


class _Irregularities(IrregularityRules):
    """There are no grades: any irregularity takes a quarter off R, once."""

    least_net_section = None
    checks_strength = False
    largest_offset = 1.0

    def soft_storey(self, sway: StoreySway) -> Iterator[Measure]:
        for index, to_next, to_three in against_above(sway.area_over_height):
            formula = Text("area of columns and walls per height, over that of the storey above")
            yield graded("soft_storey", formula, to_next, (0.85, _IRREGULAR), is_minimum=True).at(index + 1)
            if to_three is not None:
                formula = Text("area of columns and walls per height, over the mean of the three storeys above")
                yield graded("soft_storey", formula, to_three, (0.90, _IRREGULAR), is_minimum=True).at(index + 1)

    def mass(self, weights: Sequence[float]) -> Iterator[Measure]:
        return map(_ungraded, super().mass(weights))

    def vertical_geometry(self, sizes: Sequence[float]) -> Iterator[Measure]:
        return map(_ungraded, super().vertical_geometry(sizes))

    def discontinuity(self, shares: Sequence[float], members: int = 0) -> Measure:
        return graded("discontinuity", Text("number of misaligned members"), members or len(shares), (0.5, _IRREGULAR))

    def torsion(
        self, ends: tuple[float, float], centre: float, drift_limit: float, mean: float | None = None
    ) -> Measure:
        formula, plain = Text("largest end drift over the mean of both ends"), sum(ends) / 2
        return graded(
            "torsion", formula, max(ends) / (mean or plain), (1.3, _IRREGULAR), applies=plain > drift_limit / 2
        )

    def reentrant_corner(self, x_ratio: float, y_ratio: float) -> Measure:
        return _ungraded(super().reentrant_corner(x_ratio, y_ratio))

    def diaphragm_openings(self, ratio: float) -> Measure:
        return _ungraded(super().diaphragm_openings(ratio))

    def non_parallel(self, share: float) -> None:
        return None


def _ungraded(measure: Measure) -> Measure:
    return dataclasses.replace(measure, factor=_IRREGULAR) if measure.factor < 1 else measure


class E2003(Edition):
    year = 2003
    is_verified = False
    clauses = {
        "zone": "Art. 5, Table 1",
        "soil": "Art. 6.2, Table 2",
        "spectrum": "Art. 18.2",
        "use": "Art. 10, Table 3",
        "system": "Art. 12, Table 6",
        "permitted_system": "Art. 13, Table 7",
        "height_irregularity": "Art. 11, Table 4",
        "plan_irregularity": "Art. 11, Table 5",
        "permitted_irregularity": "Art. 13, Table 7",
        "reduction": "Art. 12, Table 6",
        "model": "Art. 16.2",
        "weight": "Art. 16.3",
        "static_method": "Art. 14.2",
        "static_shear": "Art. 17.3",
        "period": "Art. 17.2",
        "modes": "Art. 18.2",
        "minimum_shear": "Art. 18.2",
        "drift": "Art. 15.1, Table 8",
        "separation": "Art. 15.2",
        "redundancy": "Art. 12",
        "stability": "Art. 16.5",
        "elements": "Art. 23, Table 9",
        "basic_reduction": "Art. 12, Table 6",
        "directions": "Art. 16.1",
        "flexible_floors": "Art. 16.2",
        "combination": "Art. 18.2",
        "eccentricity": "Art. 18.2",
        "existing": "Art. 24",
        "overturning": "Art. 21",
        "history_records": "Art. 18.3",
        "history_selection": "Art. 18.3",
        "history_scaling": "Art. 18.3",
        "history_model": "Art. 18.3",
        "history_given": "Art. 18.3",
        "history_damping": "Art. 18.3",
        "history_drift": "Art. 15.1, Table 8",
    }
    irregularities = _Irregularities()
    history = HistoryRules(least_sets=5, mean_from=None, drift_factor=1.0, nonlinear=False)
    zone_factors = {3: 0.40, 2: 0.30, 1: 0.15}
    # The edition gives no velocity for S2 and S3: those of 2018 stand in.
    soil_velocities = {"S1": 500, "S2": 180.001, "S3": 0}
    element_factors = {"falling": 1.3, "partition": 0.9, "rooftop": 0.9}
    wall_system_share = 0.80
    least_c_over_r = 0.125
    irregular_displacement = 0.75
    static_height_limit = 45.0
    overturning_safety = 1.5
    transfer_share = None
    isolates_hospitals = False
    zones_by_district = False
    multiplies_factors = False

    def soil_parameters(self, zone: int, soil: str, vs30: float | None) -> tuple[float, float, float]:
        return {"S1": (1.0, 0.4, math.inf), "S2": (1.2, 0.6, math.inf), "S3": (1.4, 0.9, math.inf)}[soil]

    def vertical_acceleration(self, site: Site, period: float, R: float = 1.0) -> float:
        return 2 / 3 * self.acceleration(site, period, R)

    def vertical_coefficient(self, site: Site) -> float:
        return 2 / 3 * site.Z if site.zone > 1 else 0.0

    def irregularity_factor(self, Ia: float, Ip: float) -> float:
        return 1.0 if Ia * Ip == 1 else _IRREGULAR

    def height_exponent(self, period: float) -> float:
        return 1.0

    def force_shares(self, weights: Sequence[float], elevations: Sequence[float], period: float) -> np.ndarray:
        """A long period puts a force Fa on the roof first."""
        top = min(0.07 * period, 0.15) if period > 0.7 else 0.0
        shares = (1 - top) * super().force_shares(weights, elevations, period)
        shares[-1] += top
        return shares

    def permits_system(self, site: Site, system: str) -> bool:
        if site.category == "C" or (site.category, site.zone) == ("B", 1):
            return True
        return system in ("dual", "walls", "masonry")

    def permitted_irregularity(self, site: Site, storeys: int, height: float) -> str:
        return "none" if site.category.startswith("A") else "any"

    def permits_static_method(self, site: Site, system: str, regular: bool, height: float) -> bool:
        return self._is_simple(system, regular, height)

    def separation(self, site: Site, height: float) -> float:
        return max(0.03 + 0.004 * (height - 5), 0.03)

    def element_coefficient(self, site: Site, kind: str, floor_acceleration: float) -> float:
        return site.Z * site.U * self.element_factors[kind]
