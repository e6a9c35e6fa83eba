"""Bars and ties for columns."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from e030ops.building import reinforcement
from e030ops.building.bars import Spacing
from e030ops.building.layout.members import Column
from e030ops.building.profiles import ColumnProfile
from e030ops.designing.catalogue import (
    CONGESTED_TIES,
    MAIN_SIZES,
    SPACINGS,
    TIE_SIZES,
    bars,
    changed,
    first_passing,
    schedule,
    storey_runs,
)
from e030ops.designing.columns.check import check_bars
from e030ops.designing.columns.demands import ColumnDemand
from e030ops.designing.columns.heights import axis_of
from e030ops.designing.columns.joints import Reinforced, is_weak, needs_strong_column
from e030ops.designing.columns.section import bar_rows, moment_range, sides
from e030ops.designing.columns.ties import check_ties
from e030ops.designing.confining import check as confining
from e030ops.designing.confining.demands import Confinements
from e030ops.designing.requirements import shortfall
from e030ops.errors import Refusal
from e030ops.standards.e060 import axial, seismic

_MOST_TYPES = 3
_WIDEST_BAR_SPACING = 0.22
_LADDER_STEP = 1.06
_CONGESTED = 0.04
_ROOM_FOR_TIES = Spacing(TIE_SIZES[1], 0.10)
"""Bars are chosen with the larger tie in place, so that they still pass whichever is used."""
_CLOSEST_BAR_SPACING = 0.07
_SMALL_COLUMN = 0.1
"""The area, in m², below which 1/2 inch bars are offered."""


def design_columns(demands: Sequence[ColumnDemand], walls: Confinements) -> dict[Column, ColumnProfile]:
    """Those of frames. One that also confines masonry meets what its `walls` ask as well."""
    demands = [demand for demand in demands if demand.is_frame]
    by_column = {demand.column: demand for demand in demands}
    by_profile: dict[ColumnProfile, list[ColumnDemand]] = defaultdict(list)
    for demand in demands:
        by_profile[demand.column.profile].append(demand)
    barred: dict[Column, Reinforced] = {}
    for base, alike in by_profile.items():
        profiles = [base] * len(alike) if base.spec.bars else _with_bars(base, alike, by_column, walls)
        barred |= {d.column: Reinforced(d, profile) for d, profile in zip(alike, profiles, strict=False)}
    types: dict[tuple[Any, ...], list[ColumnDemand]] = defaultdict(list)
    for column, own in barred.items():
        if not column.profile.is_reinforced:
            full_height = own.demand.is_short or own.demand.is_under_wall or is_weak(own, barred)
            is_cracked = any(part.cracked for part in walls.get(column, ()))
            types[column.profile, own.profile, full_height, is_cracked].append(own.demand)
    designed: dict[Column, ColumnProfile] = {}
    for (base, profile, full_height, _), alike in types.items():
        tied = _with_ties(profile, alike, full_height, base.spec.ties, walls)
        designed |= {demand.column: tied for demand in alike}
    return designed


def _with_bars(
    base: ColumnProfile, demands: list[ColumnDemand], all_of: Mapping[Column, ColumnDemand], walls: Confinements
) -> list[ColumnProfile]:
    """One profile per demand, or none at all if no bars fit."""
    ladder = list(_ladder(base))
    if not ladder:
        return []
    runs = storey_runs([demand.column.storey for demand in demands])
    stacks: dict[tuple[str, int], list[ColumnDemand]] = defaultdict(list)
    for demand in demands:
        stacks[demand.column.label, runs[demand.column.storey]].append(demand)

    def lack(stack: list[ColumnDemand], rung: int) -> float:
        own = ladder[rung]
        return sum(shortfall(check_bars(d, own)) + confining.lack_of_steel(own, walls.get(d.column, ())) for d in stack)

    def is_strong(stack: list[ColumnDemand], rung: int) -> bool:
        return all(_is_strong(demand, ladder[rung], all_of) for demand in stack)

    def lowest(stack: list[ColumnDemand], rungs: Sequence[int]) -> int:
        enough, lacking = first_passing(rungs, lambda rung: lack(stack, rung))
        higher = (r for r in rungs if r >= enough and _steel(ladder[r]) <= _CONGESTED * base.moments.area)
        return enough if lacking else next((r for r in higher if is_strong(stack, r) and not lack(stack, r)), enough)

    needed = {key: lowest(stack, range(len(ladder))) for key, stack in stacks.items()}
    kept = _cheapest_rungs([rung for key, rung in needed.items() for _ in stacks[key]], ladder)
    chosen: dict[ColumnDemand, ColumnProfile] = {}
    for key, stack in stacks.items():
        # More steel is nearly always stronger, but another pattern of bars need not be.
        suits = (r for r in kept if r >= needed[key] and lack(stack, r) <= lack(stack, needed[key]))
        rung = next((r for r in suits if is_strong(stack, r) or not is_strong(stack, needed[key])), needed[key])
        chosen |= dict.fromkeys(stack, ladder[rung])
    return [chosen[demand] for demand in demands]


def _steel(profile: ColumnProfile) -> float:
    return profile.spec.bars.area if profile.spec.bars else 0.0


def _cheapest_rungs(needed: list[int], ladder: list[ColumnProfile]) -> list[int]:
    """The few rungs that serve every column with the least steel."""
    *lower, highest = sorted(set(needed))
    areas = np.array([_steel(profile) for profile in ladder])
    choices = ([*few, highest] for few in itertools.combinations(lower, min(_MOST_TYPES - 1, len(lower))))
    return min(choices, key=lambda kept: areas[kept][np.searchsorted(kept, needed)].sum())


def _is_strong(demand: ColumnDemand, profile: ColumnProfile, all_of: Mapping[Column, ColumnDemand]) -> bool:
    """Whether it gives its share, by section modulus, of what each of its joints needs."""

    def modulus(column: Column, axis: int) -> float:
        own = axis_of(column, demand.column, axis)
        return column.profile.moments.area * float(sides(column.profile)[own])

    below = all_of.get(demand.below) if demand.below else None
    for axis in (0, 1):
        for end, lower, other in ((-1, demand, demand.above), (0, below, demand.below)):
            if lower and needs_strong_column(lower, its := axis_of(lower.column, demand.column, axis)):
                own = modulus(demand.column, axis)
                share = own / (own + modulus(other, axis)) if other else 1.0
                needed = share * seismic.STRONG_COLUMN * lower.top[its].strength
                if moment_range(demand, profile, axis, end)[0] < needed:
                    return False
    return True


def _ladder(base: ColumnProfile) -> Iterator[ColumnProfile]:
    """Legal patterns from 1 % to 6 % of steel, each clearly heavier than the last."""
    gross, last = base.moments.area, 0.0
    patterns = [
        keys for keys in _patterns(base) if axial.STEEL_RATIOS[0] <= keys["bars"].area / gross <= axial.STEEL_RATIOS[1]
    ]
    # Among patterns of about one weight, the one with the fewest bars comes first.
    for keys in sorted(
        patterns,
        key=lambda k: (
            math.floor(math.log(k["bars"].area / gross / axial.STEEL_RATIOS[0], _LADDER_STEP)),
            k["bars"].count,
        ),
    ):
        if keys["bars"].area < last * (1 + _LADDER_STEP) / 2:
            continue
        profile = changed(base, ties=base.spec.ties or _ROOM_FOR_TIES, **keys)
        try:
            gap = reinforcement.clear_spacing(profile.bars)
        except Refusal:
            continue
        if gap >= axial.least_clear_spacing(keys["bars"].largest.diameter):
            last = keys["bars"].area
            yield profile


def _patterns(base: ColumnProfile) -> Iterator[dict[str, Any]]:
    spec, inner = base.spec, sides(base) - 2 * base.spec.cover - 0.04
    sizes = MAIN_SIZES if base.moments.area < _SMALL_COLUMN else MAIN_SIZES[1:]
    if spec.ties:
        sizes = (
            tuple(s for s in sizes if seismic.least_hoop(s.diameter, False) <= spec.ties.size.diameter + 1e-4) or sizes
        )
    if not spec.is_rectangle:
        fewest = max(math.ceil((base.outline.length - 0.45) / _WIDEST_BAR_SPACING), 6)
        yield from ({"bars": bars((count, size))} for size in sizes for count in range(fewest + fewest % 2, 61, 2))
        return
    counts = {
        tuple(
            max(math.ceil(side / spacing - 1e-6) + 1, legs)
            for side, legs in zip(inner, (spec.legs or (2, 2))[::-1], strict=True)
        )
        for spacing in np.linspace(_WIDEST_BAR_SPACING, _CLOSEST_BAR_SPACING, 16)
    }
    for per_face in [spec.per_face] if spec.per_face else sorted(counts):
        between = 2 * sum(per_face) - 8
        for corner, other in [*zip(sizes, sizes, strict=True), *zip(sizes[1:], sizes, strict=False)]:
            yield {"bars": bars((4, corner), (between, other)), "per_face": per_face}


def _with_ties(
    profile: ColumnProfile, demands: list[ColumnDemand], full_height: bool, given: Spacing | None, walls: Confinements
) -> ColumnProfile:
    """The lightest hoops that pass, at 10 cm if any do, and then the widest spacing that will do between the ends.
    Ties that were given only gain the legs that the designed bars need."""
    spec = profile.spec
    rows = [range(2, len(bar_rows(profile, axis)) + 1) for axis in (0, 1)]
    legs = [spec.legs] if spec.legs or spec.diameter else list(itertools.product(*rows))
    closest = [spacing for spacing in SPACINGS if spacing <= 0.10]

    def weight(option: tuple[Any, ...]) -> tuple[bool, float]:
        size, spacing, counts = option
        return spacing < CONGESTED_TIES, size.area * float(sides(profile) @ (counts or (2, 2))) / spacing**1.5

    ranked = list(demands)

    def lack(option: ColumnProfile) -> float:
        """Of the first column to fail, which is then asked first."""
        for index, demand in enumerate(ranked):
            of_walls = confining.check_ties(option, walls.get(demand.column, ()))
            if lacking := shortfall([*check_ties(demand, option, full_height=full_height), *of_walls]):
                ranked.insert(0, ranked.pop(index))
                return lacking
        return 0.0

    if given:
        return first_passing((changed(profile, legs=n) for n in sorted(legs, key=lambda n: sum(n or ()))), lack)[0]
    options = sorted(itertools.product(TIE_SIZES[:2], closest, legs), key=weight)
    even, lacking = first_passing((changed(profile, ties=Spacing(size, s), legs=n) for size, s, n in options), lack)
    if lacking or full_height or spec.spiral:
        return even
    assert even.spec.ties is not None
    size, close = even.spec.ties.size, even.spec.ties.rest
    reach = max(seismic.confined_length(max(d.heights.unbraced), float(sides(profile).max())) for d in demands)
    reach = max([reach, *(part.confined_length for d in demands for part in walls.get(d.column, ()))])
    wider = (changed(even, ties=schedule(size, close, reach, rest)) for rest in SPACINGS if close < rest <= 0.30)
    return first_passing(itertools.chain(wider, [even]), lack)[0]
