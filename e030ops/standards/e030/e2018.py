"""E.030-2018 (RM 355-2018-VIVIENDA)."""

from __future__ import annotations

from e030ops.standards.e030.edition import Edition


class E2018(Edition):
    year = 2018
    clauses = {
        "zone": "Art. 10, Table 1",
        "soil": "Art. 12-13",
        "spectrum": "Art. 29.2",
        "use": "Art. 15, Table 5",
        "system": "Art. 16.1",
        "permitted_system": "Art. 17, Table 6",
        "height_irregularity": "Art. 20, Table 8",
        "plan_irregularity": "Art. 20, Table 9",
        "permitted_irregularity": "Art. 21.1, Table 10",
        "transfer": "Art. 21.2",
        "reduction": "Art. 22",
        "model": "Art. 25",
        "weight": "Art. 26",
        "static_method": "Art. 28.1.2",
        "static_shear": "Art. 28.2",
        "period": "Art. 28.4",
        "modes": "Art. 29.1",
        "minimum_shear": "Art. 29.4",
        "drift": "Art. 32, Table 11",
        "separation": "Art. 33",
        "redundancy": "Art. 34",
        "elements": "Art. 38-39",
        "basic_reduction": "Art. 18, Table 7",
        "directions": "Art. 24.1",
        "flexible_floors": "Art. 25.6",
        "combination": "Art. 29.3",
        "eccentricity": "Art. 29.5",
        "existing": "Art. 48-49",
        "overturning": "Art. 46",
        "history_records": "Art. 30.1.1",
        "history_selection": "Art. 30.1.2",
        "history_scaling": "Art. 30.1.3",
        "history_model": "Art. 30.2",
        "history_cyclic_decay": "Art. 30.2.3",
        "history_given": "Art. 30.2",
        "history_damping": "Art. 30.2.5",
        "history_drift": "Art. 30.3.2",
        "history_deformation": "Art. 30.3.3",
        "history_strength": "Art. 30.3.4",
    }
    exempts_light_roofs = True
