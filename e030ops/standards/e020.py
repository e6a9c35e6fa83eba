"""E.020, Cargas (2006)."""

from __future__ import annotations

import numpy as np

_KGF = 9.80665e-3
PLASTER_WEIGHT = 2000 * _KGF
"""Of cement plaster, in kN/m³ (Annex 1)."""
WATER_WEIGHT = 1000 * _KGF
"""In kN/m³ (Annex 1)."""
STAIR_LIVE_LOADS = {
    "housing": 200 * _KGF,
    **dict.fromkeys(("offices", "school", "hospital", "hotel", "library"), 400 * _KGF),
    **dict.fromkeys(("assembly", "shops"), 500 * _KGF),
}
"""In kPa, on corridors and stairs, by the building's use (Table 1)."""
RIBBED_DEPTHS = (0.17, 0.20, 0.25, 0.30)
_RIBBED_WEIGHTS = (280, 300, 350, 420)


def ribbed_slab_weight(depth: float) -> float | None:
    """Weight in kPa of a one-way ribbed slab (Annex 1), interpolated; None outside the table."""
    if not RIBBED_DEPTHS[0] - 1e-9 <= depth <= RIBBED_DEPTHS[-1] + 1e-9:
        return None
    return float(np.interp(depth, RIBBED_DEPTHS, _RIBBED_WEIGHTS)) * _KGF


def least_live_load(*, is_floor: bool, is_storage: bool, is_light: bool, slope: float = 0.0) -> float:
    """In kPa: that of stores, or of housing, the least of Table 1; or that of a light roof, or of another at its
    `slope` in degrees (Art. 7.1)."""
    roof = float(np.clip(100 - 5 * (slope - 3), 50, 100))
    return _KGF * (500 if is_storage else 200 if is_floor else 30 if is_light else roof)


def likely_use(floor_load: float, category: str) -> str:
    """A key of `STAIR_LIVE_LOADS`, from the usual live load of a building's floors, in kPa, and its category in E.030.

    In Table 1, floors of 200 kgf/m² are housing, unless they are wards or hotel rooms, and those of 400 or more are for
    assembly or shops.
    """
    if floor_load > 375 * _KGF:
        return "assembly"
    if category == "C":
        return "housing" if floor_load < 225 * _KGF else "offices"
    return "offices" if category == "B" else "school"
