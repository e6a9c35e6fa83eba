"""The part of a section that carries shear."""

from __future__ import annotations

import functools
from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.building.profiles import ColumnProfile


@dataclass(frozen=True)
class Web:
    """`depth` is the effective depth d, and `legs` the tie legs that cross a diagonal crack."""

    width: float
    depth: float
    legs: int


@functools.lru_cache(maxsize=512)
def column_web(profile: ColumnProfile, axis: int) -> Web:
    """For shear along b (0) or h (1). A round column has bw = D and d = 0.8 D (E.060 11.3.3)."""
    spec = profile.spec
    legs = (spec.legs or (2, 2))[axis]
    if spec.diameter:
        return Web(spec.diameter, 0.8 * spec.diameter, legs)
    bounds = np.reshape(profile.outline.bounds, (2, 2))
    low, high = bounds[:, axis]
    cuts = np.array([[(at, -10), (at, 10)] for at in np.linspace(low, high, 11)[2:-2]])[..., :: 1 - 2 * axis]
    width = float(shapely.length(shapely.intersection(shapely.linestrings(cuts), profile.outline)).min())
    places = [(bar.x, bar.y)[axis] for bar in profile.bars]
    depth = min(max(places) - low, high - min(places)) if places else high - low - 0.06
    return Web(width, float(depth), legs)
