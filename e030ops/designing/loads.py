"""The live loads that were given, against the least that E.020 allows for any use."""

from __future__ import annotations

import itertools

from e030ops.building.layout.structure import Layout
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import Row, governing
from e030ops.designing.slabs.slopes import least_slope
from e030ops.standards import e020
from e030ops.text import Text, storey_list

_UNDER_A_FLOOR = 0.5
"""A slab with this share of its area under the next one is a floor, and otherwise a roof."""


def live_loads(layout: Layout) -> tuple[list[Row], list[str]]:
    """A row for each level with slabs, and the key of what cannot be judged: a level whose live load is on its beams
    and joints, where its spread is not known."""
    rows, left_out = [], []
    for level, above in itertools.zip_longest(layout.levels, layout.levels[1:]):
        found = []
        for slab in level.slabs:
            covered = slab.shape.intersection(above.deck).area / slab.shape.area if above else 0.0
            is_floor = covered >= _UNDER_A_FLOOR and not above.storey.rooftop or bool(above and above.storey.light_roof)
            least = e020.least_live_load(
                is_floor=is_floor,
                is_storage=slab.placement.storage,
                is_light=level.storey.light_roof,
                slope=least_slope(level.plan, slab),
            )
            by_use = is_floor or slab.placement.storage
            rule, clause = ("floor_live_load", "E.020 Art. 6.1") if by_use else ("roof_live_load", "E.020 Art. 7.1")
            found.append(Requirement(rule, clause, least, slab.placement.live, "pressure"))
        elsewhere = level.live - sum(slab.shape.area * slab.placement.live for slab in level.slabs)
        lacking = sum(
            slab.shape.area * max(each.demand - each.capacity, 0.0)
            for slab, each in zip(level.slabs, found, strict=True)
        )
        if not found or 0 < lacking <= elsewhere:
            left_out.append("live_load")
        else:
            name = Text("Live load of {where}", where=storey_list([level.number]))
            rows.append(Row(name=name, requirements=tuple(governing(found)), steel=0.0, concrete=0.0))
    return rows, left_out[:1]
