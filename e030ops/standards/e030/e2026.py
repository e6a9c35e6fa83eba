"""E.030-2026 (RM 183-2026-VIVIENDA)."""

from __future__ import annotations

import numpy as np

from e030ops.errors import Refusal
from e030ops.standards.e030.edition import Edition
from e030ops.standards.e030.history import HistoryRules
from e030ops.standards.e030.irregularities import IrregularityRules
from e030ops.standards.e030.site import Site
from e030ops.text import Text

_VELOCITIES = (200, 350, 550)
_SOIL_FACTORS = {4: (1.20, 1.10, 1.00), 3: (1.20, 1.15, 1.00), 2: (1.40, 1.30, 1.00), 1: (1.60, 1.30, 1.00)}
_SOFT_SOIL_FACTORS = {3: 1.30, 2: 1.70, 1: 2.40}


class _Irregularities(IrregularityRules):
    least_net_section = 0.50


class E2026(Edition):
    year = 2026
    clauses = {
        "zone": "Art. 11, Table 1",
        "soil": "Art. 14-17",
        "site_period": "Art. 14.8",
        "spectrum": "Art. 41",
        "use": "Art. 19, Table 7",
        "system": "Art. 20, Table 8",
        "permitted_system": "Art. 21, Table 9",
        "height_irregularity": "Art. 24, Table 11",
        "plan_irregularity": "Art. 24, Table 12",
        "permitted_irregularity": "Art. 25.1, Table 13",
        "transfer": "Art. 25.2",
        "reduction": "Art. 26",
        "model": "Art. 30",
        "weight": "Art. 31",
        "static_method": "Art. 33.2",
        "static_shear": "Art. 34",
        "period": "Art. 36",
        "modes": "Art. 40.2",
        "skew_axes": "Art. 28.2",
        "minimum_shear": "Art. 44",
        "drift": "Art. 51, Table 14",
        "separation": "Art. 52",
        "redundancy": "Art. 53",
        "elements": "Art. 55-61, Table 15",
        "basic_reduction": "Art. 22, Table 10",
        "directions": "Art. 28.1",
        "flexible_floors": "Art. 30.6",
        "combination": "Art. 42",
        "eccentricity": "Art. 45",
        "existing": "Art. 66-68",
        "overturning": "Art. 64",
        "history_records": "Art. 47.1",
        "history_selection": "Art. 47.3",
        "history_scaling": "Art. 47.5-47.6",
        "history_model": "Art. 48",
        "history_cyclic_decay": "Art. 48.3",
        "history_given": "Art. 48",
        "history_damping": "Art. 48.5",
        "history_drift": "Art. 49.2",
        "history_deformation": "Art. 49.3",
        "history_strength": "Art. 49.4",
        "history_without_infill": "Art. 30.5",
    }
    irregularities = _Irregularities()
    history = HistoryRules(least_sets=7, matched_share=0.9)
    basic_reductions = {**Edition.basic_reductions, "limited_ductility_walls": 3.5}
    drift_limits = {**Edition.drift_limits, "limited_ductility_walls": 0.004}
    soil_velocities = {"S0": 800, "S1": 550, "S2": 350, "S3": 200, "S4": 0}
    other_zones = {}
    exempts_light_roofs = True
    covers_pendulums = True
    orthogonal_share = 0.30
    most_thin_wall_storeys = 5
    least_thin_wall_density = 0.025
    also_without_infill = True
    requires_gross_sections = True

    def soil_parameters(self, zone: int, soil: str, vs30: float | None) -> tuple[float, float, float]:
        """Art. 17, Tables 4 and 5: linear in Vs30 within S2 and S3, or the soft end of the range without it."""
        if soil == "S0":
            return 0.80, 0.3, 3.0
        if soil == "S4":
            if zone not in _SOFT_SOIL_FACTORS:
                raise Refusal(
                    Text(
                        "Soil S4 in zone 4 has no tabulated parameters ({clause}, Table 4).",
                        clause="E.030-2026 Art. 17",
                    ),
                    Text("It needs a site response analysis."),
                    ("soil",),
                )
            return _SOFT_SOIL_FACTORS[zone], 1.2, 1.6
        velocity = vs30 if vs30 and self.soil_profile(vs30) == soil else self.soil_velocities[soil]
        tables = _SOIL_FACTORS[zone], (0.9, 0.6, 0.4), (1.6, 2.0, 2.5)
        S, Tp, TL = (float(np.interp(velocity, _VELOCITIES, table)) for table in tables)
        return S, Tp, TL

    def site_period_limit(self, site: Site) -> float | None:
        return 0.65 * site.Tp if site.zone == 4 and site.category != "C" and site.soil != "S0" else None

    def amplification(self, site: Site, period: float) -> float:
        """Art. 18, Table 6: the ramp is part of C itself."""
        return self.ramped_amplification(site, period)

    def separation(self, site: Site, height: float) -> float:
        return max(0.02 * site.Z * site.S * height, 0.03)
