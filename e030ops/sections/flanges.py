"""The slab steel that works with a beam's top bars."""

from __future__ import annotations

import shapely

from e030ops.building.layout.members import Beam
from e030ops.building.layout.structure import Layout

_SHRINKAGE_RATIO = 0.0018
_TOPPING = 0.05


def slab_steel(layout: Layout, beam: Beam) -> float:
    """The area of shrinkage steel within the flanges of E.060 8.10. A ribbed slab counts by its topping."""
    if beam.is_low:
        return 0.0
    (x, y), (dx, dy) = beam.line.point(beam.line.length / 2), beam.line.direction
    reach, thicknesses = beam.profile.spec.width / 2 + 0.1, []
    for side in (-reach, reach):
        for slab in layout.levels[beam.storey - 1].slabs:
            if shapely.intersects_xy(slab.shape, x - side * dy, y + side * dx):
                spec = slab.profile.spec
                thicknesses.append(spec.thickness if spec.type == "solid_slab" else _TOPPING)
                break
    if len(thicknesses) == 2:
        widths = [min(8 * t, max(beam.clear_length / 4 - beam.profile.spec.width, 0) / 2) for t in thicknesses]
    else:
        widths = [min(6 * t, beam.clear_length / 12) for t in thicknesses]
    return _SHRINKAGE_RATIO * sum(width * t for width, t in zip(widths, thicknesses, strict=True))
