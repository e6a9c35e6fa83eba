"""Stairs: their proportions. E.060 designs them as one-way slabs, and A.010 limits their steps."""

from __future__ import annotations

import math

_THINNEST = 0.12
HIGHEST_RISER = 0.18
MOST_RISERS = 17
"""In one flight."""
SHORTEST_LANDING = 0.90
LEAST_TREADS = {
    "housing": 0.25,
    **dict.fromkeys(("offices", "hotel", "shops", "library"), 0.28),
    **dict.fromkeys(("school", "hospital", "assembly"), 0.30),
}


def least_waist(span: float, fy: float) -> float:
    """Of a simply supported solid slab whose deflection need not be computed. Table 9.1, written for 420 MPa."""
    return span / 20 * max(0.4 + fy / 700e3, 1.0)


def usual_waist(span: float, fy: float) -> float:
    """In whole centimetres."""
    return max(_THINNEST, math.ceil(100 * least_waist(span, fy) - 1e-6) / 100)


def effective_depth(waist: float, bar: float) -> float:
    """Under 20 mm of cover (7.7.1), and no deeper than practice takes it."""
    return waist - max(0.03, 0.02 + bar / 2)
