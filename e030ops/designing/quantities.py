"""Concrete and steel of beams, columns and walls: an estimate for a budget, not a cutting list."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from e030ops.building import reinforcement
from e030ops.building.bars import Bars, BarSize, Spacing
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import WallProfile
from e030ops.designing.beams.crossings import IN_LINE, supported_joints
from e030ops.standards.e060.beams import DIAGONAL_CORE

STEEL_DENSITY = 7850.0
"""kg/m³."""
# Allowances, in bar diameters.
LAP, BAR_HOOK, TIE_HOOK = 50, 12, 10

Lengths = Iterator[tuple[BarSize, float]]
_SPAN_BARS = 0.6
"""The share of the clear span that bars added at mid-span cover."""
_PAST_AN_OPENING = 0.60
"""How far a lintel's edge bars run into each pier. E.060 14.10.3."""
_LEAST_CAGE = 0.10
"""The side that two layers of diagonal bars take up, with their tie."""
_WITHOUT_ROWS = {
    "general_columns": "columns",
    "general_beams": "beams",
    "unsolved_slabs": "slabs",
    "storeys_without_stairs": "stairs",
    **dict.fromkeys(("footings", "wall_footings", "stair_footings"), "footings"),
    "footing_ties": "footing_ties",
}
"""The kind that each gap of the verdict leaves without quantities."""


@dataclass(frozen=True)
class Quantity:
    """`concrete` is in m³, and `lengths` in m of each bar size."""

    concrete: float
    lengths: dict[BarSize, float]

    @property
    def steel(self) -> float:
        """In kg."""
        return sum(mass(size, length) for size, length in self.lengths.items())


def mass(size: BarSize, length: float) -> float:
    return STEEL_DENSITY * size.area * length


def quantities(layout: Layout) -> dict[str, Quantity]:
    """By kind. Masonry, and members whose properties are given outright, are left out."""
    columns = [column for column in layout.columns if not column.profile.spec.general]
    beams = [beam for beam in layout.beams if not beam.profile.spec.general]
    walls = [wall for wall in layout.walls if isinstance(wall.profile, WallProfile)]
    crossings = _crossings(layout)
    members = {
        "columns": [(c.profile.moments.area * c.height, _column(c)) for c in columns],
        "beams": [(b.volume, _beam(b, crossings[b])) for b in beams],
        "walls": [(w.shape.web_length * w.shape.thickness * w.height, _wall(w)) for w in walls],
    }
    return {kind: _total(own) for kind, own in members.items() if own}


def missing_kinds(layout: Layout, gaps: Sequence[str]) -> list[str]:
    """The kinds of which some member has no bars or no row, so that their total is partial."""
    members: dict[str, Sequence[Column | Beam | Wall]]
    members = {"columns": layout.columns, "beams": layout.beams, "walls": layout.walls}
    bare = [kind for kind, own in members.items() if not all(member.profile.is_reinforced for member in own)]
    return list(dict.fromkeys([*bare, *(kind for gap, kind in _WITHOUT_ROWS.items() if gap in gaps)]))


def _total(members: list[tuple[float, Lengths]]) -> Quantity:
    lengths: dict[BarSize, float] = defaultdict(float)
    for _, bars in members:
        for size, length in bars:
            lengths[size] += length
    return Quantity(sum(volume for volume, _ in members), dict(sorted(lengths.items(), key=lambda p: p[0].area)))


def tie_count(ties: Spacing, length: float) -> int:
    """The zones from both ends as far as the middle, and enough ties between them to keep the last spacing."""
    steps = [spacing for count, spacing in ties.zones for _ in range(count)]
    places = [at for at in np.cumsum(steps).tolist() if at < length / 2 - 1e-9]
    spacing = steps[len(places)] if len(places) < len(steps) else ties.rest
    gaps = math.ceil((length - 2 * max(places, default=0.0)) / spacing - 1e-9)
    return 2 * len(places) + gaps + (-1 if places else 1)


def _hoop(size: BarSize, sides: tuple[float, float], legs: tuple[int, int], perimeter: float | None = None) -> float:
    """One set: the outer hoop and a crosstie for each further leg, each with two hooks. A single leg is one tie."""
    hooks = 2 * TIE_HOOK * size.diameter
    if legs[1] == 1:
        return sides[1] + hooks
    crossties = sum((count - 2) * (side + hooks) for side, count in zip(sides, legs, strict=True))
    return (perimeter or 2 * sum(sides)) + hooks + crossties


def _upright(size: BarSize, count: float, height: float) -> tuple[BarSize, float]:
    return size, count * (height + LAP * size.diameter)


def _column(column: Column) -> Lengths:
    spec = column.profile.spec
    for count, size in spec.bars.groups if spec.bars else ():
        yield _upright(size, count, column.height)
    if ties := spec.ties:
        core = column.profile.outline.buffer(-spec.cover, join_style="mitre")
        x0, y0, x1, y1 = core.bounds
        each = core.length if spec.spiral else _hoop(ties.size, (x1 - x0, y1 - y0), spec.legs or (2, 2), core.length)
        in_joint = max(math.ceil(column.beam_depth / ties.at_ends - 1e-9) - 1, 0)
        yield ties.size, each * (tie_count(ties, column.clear_height) + in_joint)


def _counts(bars: Bars | None) -> Counter[BarSize]:
    return Counter(bars.sizes if bars else ())


def _crossings(layout: Layout) -> Counter[Beam]:
    """How many joints of each beam have another across them, and no column or wall."""
    supported, meeting = supported_joints(layout), defaultdict(list)
    for beam in layout.beams:
        for joint in set(beam.joints) - supported:
            meeting[joint].append(beam)
    return Counter(b for own in meeting.values() for b in own if any(b.line.sine(o.line) > IN_LINE for o in own))


def _beam(beam: Beam, crossings: int) -> Lengths:
    spec, clear, whole = beam.profile.spec, beam.clear_length * beam.secant, beam.line.length * beam.secant
    for face in zip(*(reinforcement.beam_steel(spec, place) for place in reinforcement.BEAM_PLACES), strict=True):
        start, span, end = map(_counts, face)
        through = start & span & end
        runs = (
            (through, whole + 2 * _PAST_AN_OPENING * beam.is_lintel, 2),
            (start - through, beam.supports[0].face + clear / 3, 1),
            (end - through, beam.supports[1].face + clear / 3, 1),
            (span - through, _SPAN_BARS * clear, 2),
        )
        for bars, length, hooks in runs:
            for size, count in bars.items():
                yield size, count * (length + hooks * BAR_HOOK * size.diameter)
    for size, count in _counts(spec.diagonal).items():
        length = clear / math.cos(reinforcement.diagonal_slope(spec, clear)) + 2 * LAP * size.diameter
        yield size, 2 * count * length
    if spec.diagonal and (ties := spec.diagonal_ties):
        length = clear / math.cos(reinforcement.diagonal_slope(spec, clear))
        across, up = (max(share * spec.width, _LEAST_CAGE) for share in DIAGONAL_CORE)
        yield ties.size, 2 * tie_count(ties, length) * _hoop(ties.size, (across, up), (2, 2))
    for size, count in _counts(spec.side).items():
        yield size, min(spec.legs, 2) * count * (whole + 2 * BAR_HOOK * size.diameter)
    sides = spec.width - 2 * spec.cover, beam.depth_at(beam.supports[0].face + beam.clear_length / 2) - 2 * spec.cover
    for size, count in _counts(spec.hangers).items():
        yield size, crossings * count * _hoop(size, sides, (2, 2))
    if ties := spec.ties:
        yield ties.size, tie_count(ties, clear) * _hoop(ties.size, sides, (2, spec.legs))


def _wall(wall: Wall) -> Lengths:
    shape = wall.shape
    assert isinstance(shape.profile, WallProfile)
    spec = shape.profile.spec
    for web in reinforcement.wall_end_zones(spec, shape.webs).webs:
        for bar in reinforcement.wall_web_bars(spec, *web):
            yield _upright(bar.size, 1, wall.height)
    if across := spec.horizontal:
        each = shape.length - 2 * spec.cover + 2 * BAR_HOOK * across.size.diameter
        yield across.size, spec.curtains * math.ceil(wall.height / across.rest - 1e-9) * each
    if ends := spec.ends:
        zones = sum(reinforcement.wall_end_zones(spec, shape.webs).shares(shape.end_shares))
        for count, size in ends.bars.groups if ends.bars else ():
            yield _upright(size, zones * count, wall.height)
        if ties := ends.ties:
            sides = ends.length - 2 * spec.cover, spec.thickness - 2 * spec.cover
            sets = zones * math.ceil(wall.height / ties.rest - 1e-9)
            yield ties.size, sets * _hoop(ties.size, sides, (2, ends.legs))
