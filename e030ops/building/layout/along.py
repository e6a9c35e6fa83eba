"""What a placement puts at distances along its path: tapered loads, and openings."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Gap, Load
from e030ops.building.schema.placements import (
    LineLoad,
    PanelPlacement,
)
from e030ops.errors import KeyPath, Refusal
from e030ops.text import Text

_TAPER_STEPS = 20


def line_loads(placement: LineLoad, places: Places, origin: KeyPath) -> Iterator[Load]:
    """One that tapers becomes a row of short even ones."""
    start = np.array([placement.dead, placement.live])
    end = np.array(
        [
            own if given is None else given
            for own, given in zip(start, (placement.dead_end, placement.live_end), strict=True)
        ]
    )
    count = 1 if (start == end).all() else _TAPER_STEPS
    for path in places.paths(placement, placement.direction):
        before, whole = 0.0, sum(line.length for line in path)
        for line in path:
            for low, high in itertools.pairwise(np.linspace(0, line.length, count + 1).tolist()):
                dead, live = (start + (end - start) * (before + (low + high) / 2) / whole).tolist()
                part = line.part(low, high) if count > 1 else line
                yield Load(Line.between(part.start, part.end), dead, live, origin, placement.drop)
            before += line.length


def gaps_in(placement: PanelPlacement, path: Sequence[Line], origin: KeyPath) -> Iterator[Gap]:
    """`from` runs on round the corners of a polyline."""
    starts, reached = [0.0, *itertools.accumulate(line.length for line in path)], 0.0
    for index, opening in sorted(enumerate(placement.openings), key=lambda pair: pair[1].start):
        low, high, key = opening.start, opening.start + opening.width, ("openings", index)
        segment = next(
            (k for k in range(len(path)) if starts[k] - TOLERANCE <= low < high <= starts[k + 1] + TOLERANCE), None
        )
        if segment is None:
            cause = Text("This opening, from {low:g} to {high:g} m, passes a corner or the end.", low=low, high=high)
            remedy = Text("They lie at {ends} m from the first point.", ends=[f"{end:.2f}" for end in starts[1:30]])
            raise Refusal(cause, remedy, key)
        if low < reached - TOLERANCE:
            remedy = Text("Give from to its near edge. Join openings that lie one over the other.")
            raise Refusal(Text("This opening overlaps another in plan."), remedy, key)
        reached, line = high, path[segment]
        part = line.part(max(low - starts[segment], 0.0), min(high - starts[segment], line.length))
        head = round(opening.sill + opening.height, 9)
        yield Gap(Line.between(part.start, part.end), opening.sill, head, origin[0] == "infills", (*origin, *key))
