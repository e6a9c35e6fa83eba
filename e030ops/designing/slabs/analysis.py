"""The plates of each distinct floor, solved once for its slabs and for the columns that bear them."""

from __future__ import annotations

import functools
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.designing.requirements import Requirement
from e030ops.designing.slabs.cases import Quake
from e030ops.designing.slabs.floor import Floor, distinct_floors
from e030ops.designing.slabs.heads import Head
from e030ops.designing.slabs.panels import Panel
from e030ops.designing.slabs.plate import MOST_CELLS, Plate
from e030ops.opensees.plates.bending import Mechanism

MECHANISM = Requirement("slab_support", "8.3", 1.0, 0.0)
_ALONG = 0.7
"""The cosine from which a beam takes a column's moment in bending."""


@dataclass(frozen=True, eq=False)
class FloorAnalysis:
    floor: Floor
    quake: Quake
    size: float | None
    _plates: dict[frozenset[Panel], Plate | Requirement] = field(default_factory=dict)

    def plate(self, wanted: set[Panel]) -> Plate | Requirement:
        """Solved, or the reason why it cannot be."""
        if (key := frozenset(wanted)) not in self._plates:
            self._plates[key] = _solved(Plate(self.floor, wanted, self.size, self.quake))
        return self._plates[key]

    @cached_property
    def _columns(self) -> dict[Head, np.ndarray]:
        """Those that bear the slab directly, with the directions, by rows, in which no beam takes their moment."""
        heads = (head for head in self.floor.deck.heads if not head.is_wall)
        free = {head: head.beams[:1, ::-1] * (-1, 1) if head.beams.size else np.eye(2) for head in heads}
        return {head: ways for head, ways in free.items() if not (np.abs(head.beams @ ways.T) > _ALONG).any()}

    @cached_property
    def column_reactions(self) -> dict[Head, np.ndarray] | None:
        """(case, 3): the load, and the moments that no beam takes, positive where they press down +X and +Y. None if
        their plate has no solution."""
        if not self._columns:
            return {}
        floor = self.floor
        wanted = floor.with_neighbours(floor.flat_panels) | floor.panels_at(head.shape for head in self._columns)
        if not isinstance(plate := self.plate(wanted), Plate):
            return None
        found = {head: plate.reactions(head) for head in self._columns}
        for head, ways in self._columns.items():
            found[head][:, 1:] @= ways.T @ ways
        return found


def _solved(plate: Plate) -> Plate | Requirement:
    if plate.estimate > MOST_CELLS:
        return Requirement("slab_mesh", "13.5", float(plate.estimate), float(MOST_CELLS), advisory=True)
    try:
        _ = plate.bending
    except Mechanism:
        return MECHANISM
    return plate


@functools.lru_cache(maxsize=2)
def floor_analyses(check: Check) -> list[FloorAnalysis]:
    vertical, size = check.edition.vertical_coefficient(check.site), check.building.layout.modelling.slab_mesh
    floors = distinct_floors(check.building)
    return [FloorAnalysis(floor, Quake(vertical, _drifts(check, floor)), size) for floor in floors]


def _drifts(check: Check, floor: Floor) -> tuple[float, float]:
    """The largest under and over the floor, under the forces for which members are designed."""
    storeys = [k for storey in floor.storeys for k in (storey - 1, storey) if k < len(check.x.drifts)]
    checks = filter(None, (check, check.bare))
    own = [[d.drifts[storeys].max() * d.scale_factor / d.multiplier for d in (each.x, each.y)] for each in checks]
    x, y = np.max(own, axis=0).tolist()
    return x, y
