"""The rules on a stair's span with its bars, and on its steps."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

from e030ops.building.bars import Spacing
from e030ops.building.layout.fixtures import Flight, Stair, extent
from e030ops.building.profiles import SlabProfile
from e030ops.designing.meshes import per_metre
from e030ops.designing.requirements import Requirement
from e030ops.designing.stairs.demands import SpanDemands
from e030ops.standards import e020
from e030ops.standards.e060 import flexure, slabs, stairs
from e030ops.standards.e060.combinations import NAMES

_SUSTAINED_LIVE = 0.5
_MOST_CAMBER = 1 / 360


@dataclass(frozen=True)
class SpanCheck:
    demands: SpanDemands
    profile: SlabProfile
    bottom: Spacing

    @property
    def d(self) -> float:
        return stairs.effective_depth(self.profile.spec.thickness, self.bottom.size.diameter)

    @property
    def least_waist(self) -> float:
        return stairs.least_waist(self.demands.length, self.profile.steel.fy)

    @cached_property
    def deflections(self) -> tuple[float, float] | None:
        """Under live load, and all that follows the finishes. None where Table 9.1 waives them."""
        h, concrete = self.profile.spec.thickness, self.profile.concrete
        if h >= self.least_waist - 1e-9:
            return None
        inertia = h**3 / 12
        if self.demands.service_moment > flexure.rupture_modulus(concrete.fc) * h**2 / 6:
            transformed = self.profile.steel.E / concrete.modulus * per_metre(self.bottom)
            inertia = min(slabs.cracked_inertia(1.0, 1.0, self.d, transformed), inertia)
        dead, live = self.demands.deflections(concrete.modulus * inertia).tolist()
        return live, slabs.CREEP * (dead + _SUSTAINED_LIVE * live) + (1 - _SUSTAINED_LIVE) * live

    @property
    def camber(self) -> float:
        """What it needs to stay within L/240, as Table 9.2 allows, in steps of 5 mm."""
        length, later = self.demands.length, self.deflections[1] if self.deflections else 0.0
        return math.ceil(200 * min(max(later - slabs.TOTAL_LIMIT * length, 0.0), _MOST_CAMBER * length)) / 200

    def requirements(self) -> Iterator[Requirement]:
        own, d, area = self.demands, self.d, per_metre(self.bottom)
        h, fc, fy = self.profile.spec.thickness, self.profile.concrete.fc, self.profile.steel.fy
        strength = slabs.bending_strength(fc, fy, 1.0, d, area)
        yield Requirement("stair_flexure", "10.2", own.moment, strength, "moment", NAMES[0], "thickness")
        yield Requirement("stair_shear", "11.3", own.shear, slabs.shear_strength(fc, 1.0, d), "force", NAMES[0])
        yield Requirement("stair_least_steel", "10.5.4", slabs.shrinkage_ratio(fy) * h, area, "area")
        yield Requirement("stair_most_steel", "10.3.4", area / d, flexure.max_steel_ratio(fc, fy))
        Z = slabs.crack_parameter(own.service_moment, d, area, h - d, self.bottom.rest)
        yield Requirement("stair_cracking", "9.9.3", Z, slabs.LARGEST_CRACK_PARAMETER, "line_load")
        if self.deflections is None:
            yield Requirement("stair_waist", "9.6.2.1", self.least_waist, h, "length")
            return
        live, later = self.deflections
        limit = slabs.TOTAL_LIMIT * own.length + min(self.camber, _MOST_CAMBER * own.length)
        yield Requirement("stair_live_deflection", "9.6.2.6", live, slabs.LIVE_LIMIT * own.length, "length")
        yield Requirement("stair_deflection", "9.6.2.6", later, limit, "length")


def step_requirements(stair: Stair, flight: Flight) -> Iterator[Requirement]:
    """They are the architect's to answer for, so they only warn."""
    advice = partial(Requirement, clause="A.010", dimension="length", advisory=True)
    yield advice("stair_tread", demand=stairs.LEAST_TREADS[stair.use], capacity=flight.tread)
    yield advice("stair_riser", demand=flight.riser, capacity=stairs.HIGHEST_RISER)
    yield advice("stair_risers", demand=flight.risers, capacity=stairs.MOST_RISERS, dimension="number")
    if flight is not stair.flights[-1]:
        [landing] = (own for own in stair.landings if own.height == flight.top)
        room = extent(flight.line, landing.outline)[1] - flight.line.length
        yield advice("stair_landing", demand=stairs.SHORTEST_LANDING, capacity=room)


def live_load(stair: Stair) -> Requirement:
    return Requirement("live_load_on_stair", "E.020 Art. 6.1", e020.STAIR_LIVE_LOADS[stair.use], stair.live, "pressure")
