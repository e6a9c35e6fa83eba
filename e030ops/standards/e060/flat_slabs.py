"""Slabs that bear on columns: E.060 11.12.5, the moments of the direct design method (13.6), and 21.8."""

from __future__ import annotations

from e030ops.standards.e060.slabs import DEAD, LIVE

OPENING_REACH = 10
"""Slab thicknesses within which an opening cuts the critical section. 11.12.5."""
SHORTEST_CLEAR_SPAN = 0.65
"""Of the span between axes. 13.6.2.5."""
TRANSFER_REACH = 1.5
"""Slab thicknesses, on each side of a column, whose bars transfer its moment by bending. 13.5.3.2."""
LOADED_SIDE = 0.10
"""Of the square on which a point load is taken to bear. The code gives none."""
MOST_STOREYS, GREATEST_HEIGHT = 5, 18.0
"""21.8.2 a."""
WALL_SHARE = 0.80
"""21.8.2 b."""
DRIFT_LIMIT = 0.005
"""21.8.2 c."""
SOLID_REACH = 2.5
"""Slab thicknesses from a column or wall over which a ribbed slab is solid. 21.8.2 e."""


def interior_moment(dead: float, live: float, ln: float, other_ln: float) -> float:
    """Unbalanced per metre of width, with half the live load on one span and none on the other. 13.6.9.2."""
    return 0.07 * ((DEAD * dead + 0.5 * LIVE * live) * ln**2 - DEAD * dead * other_ln**2)


def edge_moment(load: float, ln: float) -> float:
    """0.3 Mo per metre of width, about the centroid of the critical section. 13.6.3.6."""
    return 0.3 * load * ln**2 / 8


def held_moment(load: float, ln: float) -> float:
    """0.65 Mo per metre of width, at an end that does not turn. 13.6.3.3."""
    return 0.65 * load * ln**2 / 8
