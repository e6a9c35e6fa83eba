"""How a slab slopes, from the raised beams under it."""

from __future__ import annotations

import math

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.plans import Plan, Slab

_UNDER = 0.5
"""The length of a beam that must lie within a slab to set its slope."""
_EAVES = 1.5
"""How far a slab may go on past its sloping beams and still follow them."""


def _rafters(plan: Plan, slab: Slab) -> list[tuple[Line, float]]:
    """Each with its rise over its length in plan."""
    near = slab.shape.buffer(TOLERANCE)
    raised = [(run.line, rise[1] - rise[0]) for run in plan.beams if (rise := run.traits.rise) and rise[1] != rise[0]]
    return [(line, abs(rise) / line.length) for line, rise in raised if line.shape.intersection(near).length > _UNDER]


def secants(plan: Plan, slab: Slab) -> np.ndarray:
    """True length over that in plan, along X and along Y."""
    slopes = [slope * np.abs(line.direction) for line, slope in _rafters(plan, slab)]
    return np.hypot(1, np.max([np.zeros(2), *slopes], axis=0))


def least_slope(plan: Plan, slab: Slab) -> float:
    """In degrees. A slab that reaches well past its sloping beams has a flat part."""
    rafters = _rafters(plan, slab)
    sloping = shapely.MultiLineString([line.shape for line, _ in rafters]).convex_hull
    if not sloping.buffer(_EAVES + TOLERANCE, join_style="mitre").covers(slab.shape):
        return 0.0
    return math.degrees(math.atan(min(slope for _, slope in rafters)))
