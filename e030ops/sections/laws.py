"""Monotonic stress-strain laws. Tension is positive; strengths and limit strains are magnitudes."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from e030ops.building.schema.materials import Concrete, Masonry, Steel

UNCONFINED_LIMIT = 0.004
SPALLED_STRAIN = 0.006
_COVER_RESIDUAL = 0.05


def peak_strain(material: Concrete | Masonry) -> float:
    """0.002, or more where the modulus is too low to reach the strength by then."""
    strength = material.fc if isinstance(material, Concrete) else material.fm
    return max(0.002, 1.5 * strength / material.modulus)


@dataclass(frozen=True)
class Mander:
    """Mander, Priestley and Park (1988), with no tension. The curve goes on past `limit_strain`, where a sudden drop
    would stop the solver: the member sheds its load instead."""

    strength: float
    peak_strain: float
    modulus: float
    limit_strain: float

    def stress(self, strain: np.ndarray) -> np.ndarray:
        x = np.maximum(-strain, 0) / self.peak_strain
        r = self.modulus / (self.modulus - self.strength / self.peak_strain)
        return -self.strength * x * r / (r - 1 + x**r)


@dataclass(frozen=True)
class Cover:
    """Unconfined concrete that spalls: a parabola with the concrete's modulus, then a straight fall."""

    strength: float
    modulus: float

    @property
    def peak_strain(self) -> float:
        return 2 * self.strength / self.modulus

    @property
    def spalled_strain(self) -> float:
        return max(SPALLED_STRAIN, 2 * self.peak_strain)

    @property
    def residual(self) -> float:
        return _COVER_RESIDUAL * self.strength

    def stress(self, strain: np.ndarray) -> np.ndarray:
        x = np.maximum(-strain, 0) / self.peak_strain
        falling = np.interp(-strain, [self.peak_strain, self.spalled_strain], [self.strength, self.residual])
        return -np.where(x < 1, self.strength * x * (2 - x), falling)


@dataclass(frozen=True)
class Park:
    """Park and Paulay (1975): elastic, a yield plateau, then hardening to the tensile strength. `most_counted` caps
    the fy of a nominal strength."""

    fy: float
    fu: float
    modulus: float
    hardening_strain: float
    ultimate_strain: float
    most_counted: float = math.inf

    @staticmethod
    def of(steel: Steel) -> Park:
        return Park(steel.fy, steel.ultimate_strength, steel.E, steel.plateau_end, steel.ultimate_strain)

    @property
    def counted_fy(self) -> float:
        return min(self.fy, self.most_counted)

    @property
    def yield_strain(self) -> float:
        return self.fy / self.modulus

    def stress(self, strain: np.ndarray) -> np.ndarray:
        r = self.ultimate_strain - self.hardening_strain
        m = (self.fu / self.fy * (30 * r + 1) ** 2 - 60 * r - 1) / (15 * r**2)
        past = np.clip(np.abs(strain) - self.hardening_strain, 0, r)
        hardening = self.fy * ((m * past + 2) / (60 * past + 2) + past * (60 - m) / (2 * (30 * r + 1) ** 2))
        return np.sign(strain) * np.minimum(np.abs(strain) * self.modulus, hardening)


Law = Mander | Cover | Park
