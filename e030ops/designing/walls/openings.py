"""Which beams are lintels, and the piers beside each of them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence

import shapely

from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.graphs import connected
from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Beam, Wall
from e030ops.building.layout.openings import wall_at
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import WallProfile
from e030ops.standards.e060 import walls

Legs = Mapping[Wall, Sequence[Wall]]
_SAME_PLACE = 0.9
"""A pier goes on in one below if they share this much of the length of each."""


@remembered
def piers(model: LinearModel) -> dict[Beam, list[Wall]]:
    """The concrete legs in line with each lintel. A beam between two of them is one if too thin for hoops."""
    storeys, found = defaultdict(list), {}
    for wall in model.layout.walls:
        if isinstance(wall.profile, WallProfile):
            storeys[wall.storey].append(wall)
    for beam in model.layout.beams:
        is_thin = 0 < beam.profile.spec.width < walls.CONFINED_THICKNESS - 1e-9
        is_lintel = beam.is_lintel and _is_in_concrete(model.layout, beam)
        if is_lintel or is_thin:
            in_line = (wall for wall in storeys[beam.storey] if wall.shape.line.overlaps(beam.line))
            own = [wall for wall in in_line if shapely.dwithin(wall.shape.line.shape, beam.line.shape, TOLERANCE)]
            if is_lintel or len(own) == 2 and not beam.is_low:
                found[beam] = own
    return found


def _is_in_concrete(layout: Layout, lintel: Beam) -> bool:
    wall = wall_at(layout.levels[lintel.storey - 1].plan.whole_walls, lintel.line)
    return wall is not None and isinstance(wall.profile, WallProfile)


@remembered
def lintels_beside(model: LinearModel) -> dict[Wall, list[Beam]]:
    found = defaultdict(list)
    for beam, own in piers(model).items():
        for wall in own:
            found[wall].append(beam)
    return dict(found)


def whole_walls(runs: Legs, lintels: Mapping[Wall, Sequence[Beam]]) -> Legs:
    """For each leg, all those of its straight wall, on both sides of its doors and windows."""
    joined: dict[tuple[int, object], list[Wall]] = defaultdict(list)
    for leg in runs:
        for link in (*leg.shape.openings, *(beam for beam in lintels.get(leg, ()) if beam.is_lintel)):
            joined[leg.storey, link].append(leg)
    roots, found = connected([*runs.values(), *joined.values()]), defaultdict(list)
    for leg in runs:
        found[roots[leg]].append(leg)
    return {leg: found[roots[leg]] for leg in runs}


def has_shifted(leg: Wall, below: Sequence[Wall], runs: Legs, whole: Legs) -> bool:
    """Whether an opening, in its storey or the one below, keeps it from going on in one pier like itself."""
    if not any(pier.shape.openings for wall in (leg, *below) for pier in whole[wall]):
        return False
    own, other = ([wall.shape.line for wall in runs[each]] for each in (leg, below[0]))
    shared = sum(a.shared_length(b, below[0].shape.thickness) for a in own for b in other)
    return shared < _SAME_PLACE * max(sum(line.length for line in lines) for lines in (own, other)) - 1e-6
