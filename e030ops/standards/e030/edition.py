"""The rules that most editions share. Articles are those of 2018, whose text the others differ from least."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import ClassVar

import numpy as np

from e030ops.errors import Refusal
from e030ops.standards.e030.districts import District
from e030ops.standards.e030.history import HistoryRules
from e030ops.standards.e030.irregularities import IrregularityRules
from e030ops.standards.e030.site import Site
from e030ops.text import Citation, Text

ECCENTRICITY = 0.05
REDUNDANCY_SHARE, REDUNDANCY_FACTOR = 0.30, 1.25
LONG_SPAN = 8.0
"""The clear span from which a beam takes the vertical earthquake. E.030 says "long" and gives no figure."""
STABILITY_LIMIT = 0.10
WALL_SYSTEMS = ("walls", "limited_ductility_walls", "masonry")
PENDULUM_REDUCTION = 2.5
"""R0 of an inverted pendulum. E.030-2026 Art. 22.3; earlier editions only say that their table does not hold."""
WITHOUT_PARTITIONS = 0.85
"""On a period that leaves out the stiffness of non-structural elements. Art. 28.4.3."""
LIGHT_ROOF_LIVE = 0.30
"""In kPa. E.030-2026 Art. 3."""


class Edition:
    year: ClassVar[int]
    clauses: ClassVar[Mapping[str, str]]
    is_verified: ClassVar[bool] = True
    """False where the official text was not available, so that rules and clause numbers rest on other sources."""
    irregularities: ClassVar[IrregularityRules] = IrregularityRules()
    history: ClassVar[HistoryRules] = HistoryRules()

    zone_factors: ClassVar[Mapping[int, float]] = {4: 0.45, 3: 0.35, 2: 0.25, 1: 0.10}
    use_factors: ClassVar[Mapping[str, float]] = {"A1": 1.5, "A2": 1.5, "B": 1.3, "C": 1.0}
    basic_reductions: ClassVar[Mapping[str, float]] = {
        "frame": 8,
        "dual": 7,
        "walls": 6,
        "limited_ductility_walls": 4,
        "masonry": 3,
    }
    drift_limits: ClassVar[Mapping[str, float]] = {
        "frame": 0.007,
        "dual": 0.007,
        "walls": 0.007,
        "limited_ductility_walls": 0.005,
        "masonry": 0.005,
    }
    wall_system_share: ClassVar[float] = 0.70
    least_c_over_r: ClassVar[float] = 0.11
    irregular_displacement: ClassVar[float] = 0.85

    static_height_limit: ClassVar[float] = 30.0
    overturning_safety: ClassVar[float] = 1.2
    transfer_share: ClassVar[float | None] = 0.25
    orthogonal_share: ClassVar[float] = 0.0
    most_thin_wall_storeys: ClassVar[int] = 8
    least_thin_wall_density: ClassVar[float | None] = None
    also_without_infill: ClassVar[bool] = False
    requires_gross_sections: ClassVar[bool] = False
    zones_by_district: ClassVar[bool] = True
    multiplies_factors: ClassVar[bool] = True
    """Whether `reduction` is R0 Ia Ip."""
    dual_frame_share: ClassVar[float] = 0.25
    """The share of base shear that a dual system's frames are designed for; from E.060 21.1 unless E.030 asks more."""
    isolates_hospitals: ClassVar[bool] = True
    soil_velocities: ClassVar[Mapping[str, float]] = {"S0": 1500.001, "S1": 500, "S2": 180.001, "S3": 0}
    """The least Vs30 of each profile, in m/s. Art. 12.1.4 gives 180 itself to S3."""
    other_zones: ClassVar[Mapping[str, int]] = {"020203": 4, "020204": 4, "020205": 4}
    """By ubigeo, where Annex II differs from that of 2026: Huacllán, La Merced and Succha, in Aija."""
    exempts_light_roofs: ClassVar[bool] = False
    """From the table of permitted systems."""
    covers_pendulums: ClassVar[bool] = False
    element_factors: ClassVar[Mapping[str, float]] = {
        "falling": 3.0,
        "partition": 2.0,
        "rooftop": 3.0,
        "equipment": 1.5,
    }
    """C1 of non-structural elements."""

    def clause(self, rule: str) -> str:
        return Citation(f"E.030-{self.year} {self.clauses[rule]}")

    def district_zone(self, district: District) -> int:
        """On the four-zone map. Annex II."""
        return self.other_zones.get(district.ubigeo, district.zone)

    def isolates(self, zone: int, category: str) -> bool:
        """Whether a new building must be base-isolated. Art. 15, note to Table 5."""
        return category == "A1" and zone >= 3 and self.isolates_hospitals

    def site(self, zone: int, soil: str, category: str, vs30: float | None = None, *, existing: bool = False) -> Site:
        """A refusal, with its clause, for what the code leaves to a special study."""
        if zone not in self.zone_factors:
            raise Refusal(
                Text("There is no zone {zone} in {clause}.", zone=zone, clause=self.clause("zone")),
                Text("Give the zone on that edition's map, where the whole coast is zone 3."),
                ("zone",),
            )
        if self.isolates(zone, category) and not existing:
            clause = self.clause("use")
            raise Refusal(
                Text("A new A1 building in zone {zone} must be base-isolated ({clause}).", zone=zone, clause=clause),
                Text(
                    "Isolated buildings follow E.031, which e030ops does not model. "
                    "To assess one that stands on a fixed base, give seismic.existing: true."
                ),
                ("category",),
            )
        if soil not in self.soil_velocities:
            raise Refusal(
                Text("Soil {soil} has no tabulated parameters ({clause}).", soil=soil, clause=self.clause("soil")),
                Text("It needs a site study. Check the label too: its meaning differs between editions."),
                ("soil",),
            )
        Z, U = self.zone_factors[zone], self.use_factors[category]
        return Site(zone, soil, category, Z, U, *self.soil_parameters(zone, soil, vs30))

    def soil_profile(self, vs30: float) -> str:
        return next(soil for soil, least in self.soil_velocities.items() if vs30 >= least)

    def zone_from_current_map(self, zone: int) -> int:
        """The likeliest zone in this edition for one of the four-zone map."""
        return min(zone, max(self.zone_factors))

    def soil_parameters(self, zone: int, soil: str, vs30: float | None) -> tuple[float, float, float]:
        """S, Tp and TL. Art. 13, Tables 3 and 4."""
        factors = {4: (1.05, 1.10), 3: (1.15, 1.20), 2: (1.20, 1.40), 1: (1.60, 2.00)}[zone]
        index = int(soil[1])
        return (0.80, 1.00, *factors)[index], (0.3, 0.4, 0.6, 1.0)[index], (3.0, 2.5, 2.0, 1.6)[index]

    def site_period_limit(self, site: Site) -> float | None:
        """What a measured site period must stay below, where the edition asks for one."""
        return None

    def static_amplification(self, site: Site, period: float) -> float:
        """C with its plateau down to T = 0. Art. 14."""
        if period <= site.Tp:
            return 2.5
        return 2.5 * site.Tp / period * min(site.TL / period, 1.0)

    def amplification(self, site: Site, period: float) -> float:
        """C of the horizontal spectrum."""
        return self.static_amplification(site, period)

    def acceleration(self, site: Site, period: float, R: float = 1.0) -> float:
        """Sa in g. Art. 29.2."""
        return site.Z * site.U * self.amplification(site, period) * site.S / R

    def ramped_amplification(self, site: Site, period: float) -> float:
        """C rising from 1 at T = 0. Art. 29.2.2."""
        return min(1 + 7.5 * period / site.Tp, self.static_amplification(site, period))

    def vertical_acceleration(self, site: Site, period: float, R: float = 1.0) -> float:
        """Sa in g of the vertical spectrum. Art. 29.2.2."""
        return 2 / 3 * site.Z * site.U * self.ramped_amplification(site, period) * site.S / R

    def vertical_coefficient(self, site: Site) -> float:
        """The static vertical force over the weight. Art. 28.6."""
        return 2 / 3 * site.Z * site.U * site.S

    def system(self, wall_share: float) -> str:
        """A concrete system by the walls' share of the base shear. Art. 16.1."""
        return "frame" if wall_share <= 0.20 else "walls" if wall_share >= self.wall_system_share else "dual"

    def reduction(self, system: str, Ia: float, Ip: float) -> float:
        """R. Art. 22."""
        return self.basic_reductions[system] * self.irregularity_factor(Ia, Ip)

    def irregularity_factor(self, Ia: float, Ip: float) -> float:
        """R over R0."""
        return Ia * Ip

    def shear_coefficient(self, site: Site, period: float, R: float) -> float:
        """V / P. Art. 28.2."""
        return site.Z * site.U * site.S * max(self.static_amplification(site, period) / R, self.least_c_over_r)

    def height_exponent(self, period: float) -> float:
        """k. Art. 28.3."""
        return 1.0 if period <= 0.5 else min(0.75 + 0.5 * period, 2.0)

    def force_shares(self, weights: Sequence[float], elevations: Sequence[float], period: float) -> np.ndarray:
        """Each level's share of the static base shear, for elevations above the ground. Art. 28.3."""
        moments = np.asarray(weights) * np.asarray(elevations) ** self.height_exponent(period)
        return moments / moments.sum()

    def minimum_shear_fraction(self, regular: bool) -> float:
        """Of the static shear. Art. 29.4."""
        return 0.80 if regular else 0.90

    def scale_factor(self, static_shear: float, dynamic_shear: float, regular: bool) -> float:
        return max(1.0, self.minimum_shear_fraction(regular) * static_shear / dynamic_shear)

    def displacement_multiplier(self, R: float, regular: bool) -> float:
        """From elastic to inelastic displacements. Art. 31."""
        return R * (0.75 if regular else self.irregular_displacement)

    def with_orthogonal(self, own: np.ndarray, other: np.ndarray) -> np.ndarray:
        """A spectral response together with that to shaking at right angles. Art. 24.1; E.030-2026 Art. 43."""
        return np.hypot(own, self.orthogonal_share * other)

    def static_with_orthogonal(self, own: np.ndarray, other: np.ndarray) -> np.ndarray:
        """E.030-2026 Art. 33.3."""
        return np.abs(own) + self.orthogonal_share * np.abs(other)

    def designs_for_worst_direction(self, regular: bool, non_parallel: bool) -> bool:
        """Art. 24.1. Every angle also covers the skew axes of E.030-2026 Art. 28.2."""
        return non_parallel if self.orthogonal_share else not regular

    def permits_system(self, site: Site, system: str) -> bool:
        """Art. 17, Table 6."""
        if site.category == "C" or site.zone == 1 and site.category != "A1":
            return True
        return system in ("dual", "walls", "masonry") or (site.category, system) == ("B", "frame")

    def permitted_irregularity(self, site: Site, storeys: int, height: float) -> str:
        """`none`, `not_extreme` or `any`. Art. 21.1, Table 10."""
        if site.category.startswith("A"):
            return "none" if site.zone > 1 else "not_extreme"
        is_low = storeys <= 2 or height <= 8 + 1e-9
        return "any" if site.zone == 1 or (site.zone, site.category, is_low) == (2, "C", True) else "not_extreme"

    def permits_static_method(self, site: Site, system: str, regular: bool, height: float) -> bool:
        """Art. 28.1.2."""
        return site.zone == 1 or self._is_simple(system, regular, height)

    def _is_simple(self, system: str, regular: bool, height: float) -> bool:
        return height <= (self.static_height_limit if regular else 15.0 if system in WALL_SYSTEMS else 0.0) + 1e-9

    def code_period(self, system: str, height: float, has_walls: bool) -> float:
        """hn / CT. Art. 28.4.1."""
        return height / (60 if system != "frame" else 45 if has_walls else 35)

    def rayleigh_period(
        self, weights: np.ndarray, forces: np.ndarray, displacements: np.ndarray, *, with_partitions: bool
    ) -> float:
        """Art. 28.4.2, times 0.85 where the partitions' stiffness was left out (Art. 28.4.3)."""
        period = 2 * math.pi * math.sqrt(weights @ displacements**2 / (9.80665 * forces @ displacements))
        return period * (1.0 if with_partitions else WITHOUT_PARTITIONS)

    def separation(self, site: Site, height: float) -> float:
        """The least joint between buildings, for a height above the ground. Art. 33.2."""
        return max(0.006 * height, 0.03)

    def setback(self, site: Site, height: float, displacement: float) -> float:
        """From the property line, for an inelastic displacement, if the neighbour has its own joint. Art. 33.3."""
        return max(2 / 3 * displacement, self.separation(site, height) / 2)

    def element_coefficient(self, site: Site, kind: str, floor_acceleration: float) -> float:
        """The force on a non-structural element over its weight, for a floor's acceleration in g. Art. 38-39."""
        return max(floor_acceleration * self.element_factors[kind], 0.5 * site.Z * site.U * site.S)


def stability_index(weight_above: np.ndarray, drift: np.ndarray, shear: np.ndarray, R: float) -> np.ndarray:
    """Q = N Δ / (V h R), for inelastic drift ratios. Only E.030-2003 states it."""
    return weight_above * drift / (shear * R)
