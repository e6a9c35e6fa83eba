"""The bars that a floor needs beyond its own."""

from __future__ import annotations

import math

from e030ops.building.bars import Bars, Spacing, read_size
from e030ops.designing.diaphragms.sections import Section
from e030ops.designing.meshes import mesh_for
from e030ops.standards.e060 import diaphragms

_SIZES = tuple(map(read_size, ("3/8", "1/2", "5/8", "3/4", "1")))
_FEWEST, _COMFORTABLE = 2, 4
_WIDEST = 0.25
"""Five times a topping. 9.7.3."""


def missing_mesh(section: Section, Vu: float) -> float:
    """Per metre. Negative where the slab's own steel is more than enough."""
    return (diaphragms.shear_steel(section.fc, section.fy, section.area, Vu) - section.steel) / section.width


def added_mesh(per_metre: float) -> Spacing | None:
    return mesh_for(per_metre, _WIDEST) if per_metre > 0 else None


def added_bars(area: float) -> Bars | None:
    """The thinnest of which a few are enough."""
    if area <= 0:
        return None
    size = next((size for size in _SIZES if _COMFORTABLE * size.area >= area), _SIZES[-1])
    return Bars(((max(math.ceil(area / size.area), _FEWEST), size),))
