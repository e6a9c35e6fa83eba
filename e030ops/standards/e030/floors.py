"""The least force on a floor in its own plane."""

from __future__ import annotations

from e030ops.standards.e030.site import Site

_C1 = {2003: 0.6}
"""E.030-2003 Art. 23, Table 9. Later editions leave floors out of that table."""


def least_floor_force(year: int, site: Site) -> float:
    """Z U C1, as a share of the floor's seismic weight."""
    return site.Z * site.U * _C1.get(year, 0.0)
