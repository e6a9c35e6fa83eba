"""Where a leg's vertical bars lie: in its end zones, in zones under beams, and in the web between."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable
from dataclasses import dataclass

from e030ops.building import reinforcement
from e030ops.building.layout.wall_shape import WallShape
from e030ops.building.reinforcement import Bar
from e030ops.building.schema.sections import WallSection
from e030ops.errors import Refusal

Stretch = tuple[float, float]


@dataclass(frozen=True)
class LegBars:
    """`placed` are the bars of the zones, in the leg's axes, each with the share of it that this leg counts and
    the key of its zone. `webs` are the stretches left to the mesh, and `under_beams` the zones at beams."""

    placed: list[tuple[Bar, float, str]]
    webs: list[Stretch]
    under_beams: list[Stretch]


def as_ends(spec: WallSection) -> WallSection:
    """The section with its zone under beams in place of its ends, since both are laid out and tied alike."""
    return spec.model_copy(update={"ends": spec.under_beams})


def bars_under_a_beam(spec: WallSection) -> list[Bar]:
    """None if they do not fit."""
    try:
        return reinforcement.wall_end_bars(as_ends(spec)) if spec.under_beams else []
    except Refusal:
        return []


def leg_bars(shape: WallShape, spec: WallSection, beams: Iterable[float]) -> LegBars:
    """A zone is centred on each of the beams' stations between the end zones, unless another zone is there. It has no
    bars within a column or another zone."""
    zones, own = reinforcement.wall_end_zones(spec, shape.webs), bars_under_a_beam(spec)
    placed = [
        (dataclasses.replace(bar, x=edge + inwards * bar.x), share, "ends")
        for (edge, inwards), share in zip(zones.edges, zones.shares(shape.end_shares), strict=True)
        for bar in reinforcement.wall_end_bars(spec)
    ]
    webs, taken = list(zones.webs), list[Stretch]()
    for station in sorted(beams) if own and webs else ():
        assert spec.under_beams is not None
        if zones.webs[0][0] < station < zones.webs[-1][1] and not any(a <= station <= b for a, b in taken):
            start, end = station - spec.under_beams.length / 2, station + spec.under_beams.length / 2
            moved = (dataclasses.replace(bar, x=start + bar.x) for bar in own)
            placed += [(bar, 1.0, "under_beams") for bar in moved if any(a < bar.x < b for a, b in webs)]
            taken += within(webs, start, end)
            webs = within(webs, shape.extent[0], start) + within(webs, end, shape.extent[1])
    return LegBars(placed, webs, taken)


def within(stretches: Iterable[Stretch], start: float, end: float) -> list[Stretch]:
    return [(max(a, start), min(b, end)) for a, b in stretches if min(b, end) - max(a, start) > 1e-6]
