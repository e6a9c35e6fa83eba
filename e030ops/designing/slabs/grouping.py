"""Gathering a slab's panels into a few types of bars."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import governing
from e030ops.designing.slabs.choose import SlabBars
from e030ops.designing.slabs.parts import Part
from e030ops.designing.slabs.strips import across_its_span

_MOST_TYPES = 3


@dataclass(frozen=True, eq=False)
class SlabType:
    """Parts of one slab and direction that share their bars, which are at least those for the moments `least`."""

    parts: tuple[Part, ...]
    partitions: bool | None
    least: tuple[float, float] = (0.0, 0.0)

    @cached_property
    def bars(self) -> SlabBars:
        first = self.parts[0]
        forces = list(dict.fromkeys(each for part in self.parts for each in part.forces))
        return SlabBars(across_its_span(first.slab, first.axis), forces, first.by_plate, self.least)

    @cached_property
    def requirements(self) -> list[Requirement]:
        own = [each for part in self.parts for each in part.requirements]
        return governing([*self.bars.requirements(), *own, *[self.bars.under_partitions] * bool(self.partitions)])

    @cached_property
    def unmet(self) -> frozenset[str]:
        return frozenset(each.rule for each in self.requirements if not each.is_met)

    @property
    def area(self) -> float:
        return sum(part.area for part in self.parts)

    @property
    def steel(self) -> float:
        return self.area * self.bars.steel(1.0)

    def with_others(self, *others: SlabType) -> SlabType:
        every = self, *others
        sagging, hogging = (max(each.least[k] for each in every) for k in (0, 1))
        return SlabType(tuple(part for each in every for part in each.parts), self.partitions, (sagging, hogging))


def slab_types(parts: Sequence[Part], partitions: bool | None) -> list[SlabType]:
    """Those that pass are merged, at the least cost in steel, until few are left. Those that fail stay apart from them,
    with the worst part first."""
    whole = SlabType(tuple(parts), partitions).bars
    alike: dict[frozenset[object], SlabType] = {}
    groups: dict[tuple[object, ...], list[SlabType]] = {}
    for part in parts:
        key = frozenset((*part.forces, *part.requirements))
        if key not in alike:
            alike[key] = _alone(part, partitions, whole)
        own = alike[key]
        bars = () if own.unmet else (str(own.bars.bottom), str(own.bars.top), own.bars.widenings, own.bars.camber)
        groups.setdefault((own.unmet, *bars), []).append(SlabType((part,), partitions, own.least))
    passing: list[SlabType] = []
    failing: list[SlabType] = []
    for (unmet, *_), group in groups.items():
        if unmet:
            group.sort(key=lambda each: -round(max(r.ratio for r in each.requirements), 6))
        (failing if unmet else passing).append(group[0].with_others(*group[1:]))
    while len(passing) > _MOST_TYPES:
        merged = {pair: pair[0].with_others(pair[1]) for pair in itertools.combinations(passing, 2)}
        pair = min(merged, key=lambda pair: round(merged[pair].steel - pair[0].steel - pair[1].steel, 9))
        passing = [merged[pair] if each is pair[0] else each for each in passing if each is not pair[1]]
    return [*passing, *failing]


def _alone(part: Part, partitions: bool | None, whole: SlabBars) -> SlabType:
    """A panel takes the heaviest bars of its slab if its deflection needs them."""

    def misses(each: SlabType) -> tuple[int, bool]:
        return len(each.unmet), partitions is None and not each.bars.under_partitions.is_met

    own = SlabType((part,), partitions)
    if not any(misses(own)):
        return own
    return min(own, SlabType((part,), partitions, (whole.sagging, whole.hogging)), key=misses)
