"""The slabs beside a beam, and the brittle things that it carries."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.members import Beam
from e030ops.building.layout.plans import Slab
from e030ops.building.profiles import MasonryProfile
from e030ops.standards.e060.slabs import TOPPING

_PLACES = np.array([0.1, 0.3, 0.5, 0.7, 0.9])
_BEYOND_THE_SIDE = 0.1


@dataclass(frozen=True)
class Beside:
    """`flanges` has the solid thickness of each side that has slab all along."""

    slabs: tuple[Slab, ...]
    flanges: tuple[float, ...]

    @property
    def is_edge(self) -> bool:
        return len(self.flanges) < 2


@remembered
def slabs_beside(model: LinearModel, beam: Beam) -> Beside:
    if beam.is_low:
        return Beside((), ())
    (dx, dy), reach = beam.line.direction, beam.profile.spec.width / 2 + _BEYOND_THE_SIDE
    along, across = beam.supports[0].face + _PLACES * beam.clear_length, np.array([[-reach], [reach]])
    x, y = beam.line.start[0] + along * dx - across * dy, beam.line.start[1] + along * dy + across * dx
    solid, slabs = np.zeros(x.shape), []
    for slab in model.layout.levels[beam.storey - 1].slabs:
        if (inside := shapely.intersects_xy(slab.shape, x, y)).any():
            solid[inside] = slab.profile.spec.thickness if slab.profile.spec.type == "solid_slab" else TOPPING
            slabs.append(slab)
    return Beside(tuple(slabs), tuple(thickness for thickness in solid.min(axis=1).tolist() if thickness))


def carries_partitions(model: LinearModel, beam: Beam) -> bool | None:
    """None where the file does not say. Infill or a masonry wall that stands on the beam says so."""
    if beam.is_low:
        return None
    stated = {slab.placement.partitions for slab in slabs_beside(model, beam).slabs}
    if True in stated or any(_stands_on(line, beam) for line in _masonry_lines(model, beam.storey + 1)):
        return True
    return False if stated == {False} else None


@remembered
def _masonry_lines(model: LinearModel, storey: int) -> list[Line]:
    walls = [w.shape.line for w in model.layout.walls if w.storey == storey and isinstance(w.profile, MasonryProfile)]
    return [*walls, *(panel.line for panel in model.layout.infills if panel.storey == storey)]


def _stands_on(line: Line, beam: Beam) -> bool:
    if not beam.line.overlaps(line, beam.profile.spec.width / 2 + TOLERANCE):
        return False
    first, last = sorted(beam.line.station(end) - beam.supports[0].face for end in (line.start, line.end))
    return min(last, beam.clear_length) - max(first, 0.0) > TOLERANCE
