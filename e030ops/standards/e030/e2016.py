"""E.030-2016 (DS 003-2016-VIVIENDA). Its text was not available: docs/e030.md lists what each rule rests on."""

from __future__ import annotations

from collections.abc import Iterator

from e030ops.standards.e030.edition import Edition
from e030ops.standards.e030.irregularities import IrregularityRules, Measure, StoreySway, against_above, graded
from e030ops.standards.e030.site import Site
from e030ops.text import Text


class _Irregularities(IrregularityRules):
    def soft_storey(self, sway: StoreySway) -> Iterator[Measure]:
        for index, to_next, to_three in against_above(sway.drift):
            formula = Text("drift over that of the storey above")
            yield graded("soft_storey", formula, to_next, (1.4, 0.75), (1.6, 0.50)).at(index + 1)
            if to_three is not None:
                formula = Text("drift over the mean of the three storeys above")
                yield graded("soft_storey", formula, to_three, (1.25, 0.75), (1.4, 0.50)).at(index + 1)

    def torsion(
        self, ends: tuple[float, float], centre: float, drift_limit: float, mean: float | None = None
    ) -> Measure:
        formula, ratio = Text("largest end drift over that of the centre of mass"), max(ends) / centre
        return graded("torsion", formula, ratio, (1.2, 0.75), (1.5, 0.60), applies=max(ends) > drift_limit / 2)


class E2016(Edition):
    year = 2016
    is_verified = False
    clauses = {
        "zone": "2.1, Table 1",
        "soil": "2.3-2.4",
        "spectrum": "4.6.2",
        "use": "3.1, Table 5",
        "system": "3.2.1",
        "permitted_system": "3.3, Table 6",
        "height_irregularity": "3.6, Table 8",
        "plan_irregularity": "3.6, Table 9",
        "permitted_irregularity": "3.7.1, Table 10",
        "transfer": "3.7.2",
        "reduction": "3.8",
        "model": "4.2",
        "weight": "4.3",
        "static_method": "4.5.1",
        "static_shear": "4.5.2",
        "period": "4.5.4",
        "modes": "4.6.1",
        "minimum_shear": "4.6.4",
        "drift": "5.2, Table 11",
        "separation": "5.3",
        "redundancy": "5.4",
        "elements": "6.3-6.4",
        "basic_reduction": "3.4, Table 7",
        "directions": "4.1",
        "flexible_floors": "4.2",
        "combination": "4.6.3",
        "eccentricity": "4.6.5",
        "existing": "8.1-8.2",
        "overturning": "7.4",
        "history_records": "4.7.1",
        "history_selection": "4.7.1",
        "history_scaling": "4.7.1",
        "history_model": "4.7.2",
        "history_cyclic_decay": "4.7.2",
        "history_given": "4.7.2",
        "history_damping": "4.7.2",
        "history_drift": "4.7.3",
        "history_deformation": "4.7.3",
        "history_strength": "4.7.3",
    }
    irregularities = _Irregularities()
    least_c_over_r = 0.125
    irregular_displacement = 1.0
    dual_frame_share = 0.30

    def vertical_acceleration(self, site: Site, period: float, R: float = 1.0) -> float:
        return 2 / 3 * self.acceleration(site, period, R)
