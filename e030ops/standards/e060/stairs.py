"""Stairs: their proportions. E.060 designs them as one-way slabs, and A.010 limits their steps."""

from __future__ import annotations

import math

HIGHEST_RISER = 0.18
MOST_RISERS = 17
"""In one flight."""
SHORTEST_LANDING = 0.90
LEAST_TREADS = {
    "housing": 0.25,
    **dict.fromkeys(("offices", "hotel", "shops", "library"), 0.28),
    **dict.fromkeys(("school", "hospital", "assembly"), 0.30),
}


def usual_waist(span: float) -> float:
    """In whole centimetres. Practice takes a 20th to a 25th of the span."""
    return max(0.12, math.ceil(100 * span / 22 - 1e-6) / 100)
