"""Designing and pushing one generated building."""

from dataclasses import dataclass

import numpy as np

import e030ops
from robustness.buildings import generate, generate_old

OLD_EVERY = 6


@dataclass(frozen=True)
class Trial:
    """`imbalance` is the largest base reaction left over, as a share of the peak shear."""

    name: str
    stop: str
    peak: float
    ultimate: float
    imbalance: float
    loosening: int

    @property
    def is_physical(self):
        return self.stop in ("strength_loss", "member_failure")


def building(seed, most_storeys):
    """Every sixth seed gives an old one."""
    return generate_old(seed // OLD_EVERY, most_storeys) if seed % OLD_EVERY == 5 else generate(seed, most_storeys)


def storeys(seed):
    return sum(entry.get("repeat", 1) for entry in building(seed, 15)["storeys"])


def trial(seed, refinement=1, most_storeys=15):
    data = building(seed, most_storeys)
    try:
        loaded = e030ops.load(data, {"pushover.refinement": refinement})
        record = e030ops.pushover(loaded, data["pushover"]["directions"][0]).record
    except (e030ops.InputError, e030ops.AnalysisError) as error:
        return Trial(data["name"], str(error), np.nan, np.nan, 0.0, 1)
    peak = record.shear.max()
    imbalance = np.abs(record.imbalance).max() / peak
    return Trial(data["name"], record.stop, peak, record.displacement[-1], imbalance, record.loosening.max())
