"""Bars for beams, by runs of spans that share their top bars. Runs that are alike share their types."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from typing import Any

import numpy as np

from e030ops.building.layout.members import Beam
from e030ops.building.profiles import BeamProfile
from e030ops.designing.beams import choose_webs
from e030ops.designing.beams.choose_run import Group, design_run, envelope, usages
from e030ops.designing.beams.coupling import needs_diagonals
from e030ops.designing.beams.demands import BeamDemand
from e030ops.designing.catalogue import storey_runs
from e030ops.standards.e060 import flexure

_TYPES_PER_KIND = 3
_CHEAP_MERGE = 0.06
_SPAN_STEP = 1.7
"""Beams share a type only within this factor of span over depth."""

Run = list[BeamDemand]


def design_beams(demands: Sequence[BeamDemand], apart: Container[Beam] = ()) -> dict[Beam, BeamProfile]:
    """A run with a beam in `apart` shares its type with no other, and so has no steel that only another needs."""
    lacking = {demand.beam: demand for demand in demands if not demand.beam.profile.is_reinforced}
    storeys = storey_runs([beam.storey for beam in lacking])
    kinds: dict[tuple[Any, ...], list[Run]] = defaultdict(list)
    for run in _runs(lacking):
        alone = run[0].beam if any(demand.beam in apart for demand in run) else None
        kinds[alone, storeys[run[0].beam.storey], *map(_kind, run)].append(run)
    designed: dict[Beam, BeamProfile] = {}
    for alike in kinds.values():
        for runs in _types(alike):
            for group, profile in _designed(list(zip(*runs, strict=True))):
                whole = choose_webs.with_hangers(group, choose_webs.with_side_bars(group, profile))
                designed |= {demand.beam: whole for demand in group}
    return designed


def _designed(groups: list[Group]) -> Iterator[tuple[Group, BeamProfile]]:
    """Where no one set of bars fits a whole run, its spans still get their own."""
    if profiles := design_run(groups):
        yield from zip(groups, profiles, strict=True)
    elif len(groups) > 1:
        for group in groups:
            yield from _designed([group])


def _runs(lacking: dict[Beam, BeamDemand]) -> Iterator[Run]:
    """Spans in line whose top bars are all to be chosen."""
    following = {}
    for beam, demand in lacking.items():
        other = demand.ends[1].sharing
        is_mutual = other is not None and other in lacking and lacking[other].ends[0].sharing is beam
        if other and is_mutual and not (beam.profile.spec.top or other.profile.spec.top):
            following[beam] = other
    later = set(following.values())
    for beam in (beam for beam in lacking if beam not in later):
        run = [beam]
        while run[-1] in following:
            run.append(following[run[-1]])
        yield [lacking[each] for each in run]


def _kind(demand: BeamDemand) -> tuple[Any, ...]:
    """Heavy bars on a short span raise its shear, so unlike spans never share a type; nor do those whose supports
    take different bars."""
    profile = demand.beam.profile
    length = round(math.log(demand.beam.clear_length / profile.spec.depth, _SPAN_STEP))
    sizes = [int((usages(demand, profile, side, face) >= 1).sum()) for side in (0, 1) for face in (0, 1)]
    given = [end.sharing.profile.spec.top if end.sharing else None for end in demand.ends]
    rules = demand.is_seismic, demand.special, demand.is_deep, demand.torque is None, needs_diagonals(demand)
    return (
        profile,
        length,
        demand.beam.traits.releases,
        demand.beam.tip_side,
        demand.beam.traits.tip,
        *rules,
        *sizes,
        *given,
    )


def _types(runs: list[Run]) -> list[list[Run]]:
    """Merge the groups whose common envelope wastes the least steel, until a few are left."""
    lines: dict[tuple[str, ...], list[Run]] = defaultdict(list)
    for run in runs:
        lines[tuple(demand.beam.label for demand in run)].append(run)
    groups = list(lines.values())
    needs = np.array([np.ravel([_moments(span) for span in zip(*group, strict=True)]) for group in groups])
    while len(groups) > 1:
        sizes, totals = np.array([len(group) for group in groups]), needs.sum(axis=1)
        apart = (sizes * totals)[:, None] + sizes * totals
        waste = np.maximum(needs[:, None], needs).sum(axis=2) * (sizes[:, None] + sizes) - apart
        waste[np.tril_indices(len(groups))] = np.inf
        i, j = np.unravel_index(np.argmin(waste.round(6)), waste.shape)
        if len(groups) <= _TYPES_PER_KIND and waste[i, j] > _CHEAP_MERGE * sizes @ totals:
            break
        groups[i] += groups.pop(j)
        needs[i] = np.maximum(needs[i], needs[j])
        needs = np.delete(needs, j, axis=0)
    return groups


def _moments(group: Group) -> np.ndarray:
    """The Mn that the loads need, or that of the least steel."""
    profile = group[0].beam.profile
    fc, fy, b, d = profile.concrete.fc, profile.steel.fy, profile.spec.width, 0.9 * profile.spec.depth
    least = flexure.moment_strength(fc, fy, b, d, flexure.min_steel(fc, fy, b, d))
    return (envelope(group, lambda demand: demand.bending.max(axis=1)) / flexure.PHI).clip(least)
