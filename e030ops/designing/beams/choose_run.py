"""The bars and hoops of one run of spans. Each span stands for a group of beams that will share a type."""

from __future__ import annotations

import dataclasses
import functools
import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from e030ops.building import reinforcement
from e030ops.building.profiles import BeamProfile
from e030ops.building.reinforcement import BEAM_PLACES
from e030ops.designing.beams import choose_webs
from e030ops.designing.beams.anchorage import hook
from e030ops.designing.beams.choose_bars import SIZES, Need, choose_bars
from e030ops.designing.beams.coupling import diagonal_strength
from e030ops.designing.beams.demands import BeamDemand
from e030ops.designing.beams.faces import Face, compression_steel, face, faces
from e030ops.designing.beams.service import check_deflection
from e030ops.designing.beams.taper import to_root
from e030ops.designing.beams.webs import chord_steel
from e030ops.designing.catalogue import CONGESTED_TIES, changed
from e030ops.standards.e060 import beams, flexure, seismic

Group = Sequence[BeamDemand]
_MOST_TURNS = 6
_NEARLY = 0.85
_STIFFENING_STEP = 1.2


def envelope(group: Group, of: Callable[[BeamDemand], np.ndarray]) -> np.ndarray:
    """From values by station, on the last axis, to the largest of the group at each place."""
    found = []
    for demand in group:
        values = of(demand)
        found.append([values[..., demand.within(place)].max(axis=-1) for place in BEAM_PLACES])
    return np.moveaxis(np.max(found, axis=0), 0, -1).clip(0)


def usages(demand: BeamDemand, profile: BeamProfile, side: int, index: int) -> np.ndarray:
    """For each size, the largest share of its strength at which a face's bars are anchored at that end."""
    found, end = np.full(len(SIZES), math.inf), demand.ends[side]
    for k, size in enumerate(SIZES):
        if (own := hook(demand, profile, side, index, size)) and own.length > own.room + 1e-7:
            found[k] = own.room / own.length if own.shortest <= own.room + 1e-7 else -1.0
        if demand.is_seismic and demand.special and seismic.JOINT_BAR_DIAMETERS * size.diameter > end.joint_depth:
            found[k] = -1.0
    return found


def design_run(groups: Sequence[Group]) -> list[BeamProfile] | None:
    """Each span takes heavier hoops until they pass and are not crowded. None if no bars fit."""
    options = [choose_webs.tie_options(group[0]) for group in groups]
    picks, is_settled = [0] * len(groups), [len(own) == 1 for own in options]
    tried: list[dict[int, float]] = [{} for _ in groups]
    bare = functools.cache(lambda span, pick: _Span(groups[span], *options[span][pick]))
    best = None
    while profiles := _stiff_enough([bare(*pair) for pair in enumerate(picks)]):
        best, before = [], list(picks)
        for span, (group, profile) in enumerate(zip(groups, profiles, strict=True)):
            profile, lack = (
                (profile, 0) if group[0].beam.profile.spec.ties else choose_webs.with_schedule(group, profile)
            )
            best.append(profile)
            assert profile.spec.ties is not None
            if not is_settled[span] and (lack or profile.spec.ties.at_ends < CONGESTED_TIES):
                tried[span][picks[span]] = round(lack, 3)
                is_settled[span] = len(tried[span]) == len(options[span])
                picks[span] = min(tried[span], key=tried[span].__getitem__) if is_settled[span] else picks[span] + 1
        if picks == before:
            break
    return best


class _Span:
    """A group's section with one kind of hoop, and what the loads ask of its top and bottom."""

    def __init__(self, group: Group, *hoops: Any) -> None:
        self.group, self.first = group, group[0]
        profile = changed(self.first.beam.profile, ties=hoops[0], legs=hoops[1])
        self.profile = profile = choose_webs.with_torsion_sides(group, choose_webs.with_diagonals(group, profile))

        def bending(demand: BeamDemand) -> np.ndarray:
            arms = np.abs(demand.stations - demand.beam.clear_length / 2)
            moments = demand.bending.max(axis=1) * to_root(demand.beam, demand.stations)
            return moments / flexure.PHI - diagonal_strength(demand, profile) * arms

        def chord(demand: BeamDemand) -> np.ndarray:
            return 0 * demand.stations if demand.torque is None else chord_steel(demand, profile).max(axis=0)

        moments, chords = envelope(group, bending), envelope(group, chord)
        service, free = envelope(group, lambda demand: demand.service), np.full(len(SIZES), math.inf)
        self.needs = []
        for index in (0, 1):
            start, end = (np.min([usages(own, profile, side, index) for own in group], axis=0) for side in (0, 1))
            rows = zip(moments[index], service[index], chords, (start, free, end), strict=True)
            self.needs.append([Need(*row) for row in rows])
        self.is_special = self.first.is_seismic and self.first.special
        self.is_edge = any(demand.beside.is_edge for demand in group)

    def given(self, index: int) -> list[Face] | None:
        own = [reinforcement.beam_steel(self.profile.spec, place)[index] for place in BEAM_PLACES]
        return [face(self.profile, bars) for bars in own if bars] if all(own) else None

    def beyond(self, side: int) -> Face | None:
        """Top bars that were given on the other side of a support."""
        other = self.first.ends[side].sharing
        return face(self.profile, other.profile.spec.top[1 - side]) if other and other.profile.spec.top else None

    def tighten(self, needs: list[list[Need]], top: list[Face], bottom: list[Face] | None) -> None:
        """Each face sets a least strength and area for the other, and the ends for the span."""
        over = [max(top[2 * side], self.beyond(side) or top[2 * side], key=lambda f: f.area) for side in (0, 1)]
        for index, other in enumerate((bottom, top)):
            for need, own in zip(needs[index], other or (), strict=False):
                need.area = max(need.area, compression_steel(self.profile, own))
        if self.is_edge:
            needs[0][1].area = max(needs[0][1].area, beams.CONTINUOUS_TOP * max(own.area for own in over))
        if self.first.is_seismic:
            sides = [side for side in (0, 1) if self.first.hinges_at(side)]
            quarter = max(own.strength for side in sides for own in (over[side], *(bottom or ())[2 * side :][:1])) / 4
            for need in (*needs[0], *needs[1]):
                need.strength = max(need.strength, quarter)
            for need, own in ((needs[1][2 * side], over[side]) for side in sides):
                need.strength = max(need.strength, seismic.sagging_share(self.first.special) * own.strength)

    def with_bars(self, chosen: Sequence[list[Face]]) -> BeamProfile:
        spec = self.profile.spec
        keys: dict[str, Any] = {}
        for key, (start, span, end) in zip(("top", "bottom"), chosen, strict=True):
            if not getattr(spec, key):
                keys[key] = start.bars, end.bars
                if not getattr(spec, f"{key}_span") and span.bars != min(keys[key], key=lambda each: each.area):
                    keys[f"{key}_span"] = span.bars
        return changed(self.profile, **keys)

    def sags(self, profile: BeamProfile) -> bool:
        found = (each for demand in self.group for each in check_deflection(demand, profile))
        return any(not each.is_met and not each.advisory for each in found)


def _stiff_enough(spans: list[_Span]) -> list[BeamProfile] | None:
    """Steel is added against deflection while the section needs no compression steel for it, and only if it cures."""
    floors = np.zeros((len(spans), 2, 3))
    if not (profiles := _with_bars(spans, floors)):
        return None
    for index, span in enumerate(spans):
        trial, stiffer, profile = floors.copy(), profiles, span.profile
        most = flexure.max_steel_ratio(profile.concrete.fc, profile.steel.fy) * profile.spec.width
        hangs = any(own.root is not None for own in span.first.spans)
        while span.sags(stiffer[index]):
            own = np.array([[(f.area, most * f.depth) for f in pair] for pair in faces(stiffer[index]).values()]).T
            works = np.array([[True, hangs, True], [hangs, True, hangs]])
            more = np.maximum(own[0], trial[index]) * _STIFFENING_STEP
            if not (grows := works & (more <= own[1])).any():
                break
            trial[index] = np.where(grows, more, trial[index])
            stiffer = _with_bars(spans, trial) or stiffer
        else:
            floors, profiles = trial, stiffer
    return profiles


def _with_bars(spans: list[_Span], floors: np.ndarray) -> list[BeamProfile] | None:
    """Top and bottom are chosen in turns, until neither asks more of the other."""
    needs = [
        [
            [dataclasses.replace(n, area=float(a)) for n, a in zip(*pair, strict=True)]
            for pair in zip(*both, strict=True)
        ]
        for both in zip((span.needs for span in spans), floors, strict=True)
    ]
    _level(spans, needs)
    profiles, special = [span.profile for span in spans], [span.is_special for span in spans]
    chosen: list[list[list[Face]]] = []
    for _ in range(_MOST_TURNS):
        given = spans[0].given(0)
        if not (tops := [given] if given else choose_bars(profiles, special, [own[0] for own in needs])):
            return None
        chosen = []
        for span, own, top in zip(spans, needs, tops, strict=True):
            top = top if given else _with_given_neighbours(span, top)
            span.tighten(own, top, span.given(1))
            if not (bottom := span.given(1) or (choose_bars([span.profile], [span.is_special], [own[1]]) or [[]])[0]):
                return None
            span.tighten(own, top, bottom)
            chosen.append([top, bottom])
        pairs = (zip(sum(own, []), sum(both, []), strict=True) for own, both in zip(needs, chosen, strict=True))
        if all(f.strength >= need.strength and f.area >= need.area for span in pairs for need, f in span):
            break
    return [span.with_bars(both) for span, both in zip(spans, chosen, strict=True)]


def _level(spans: list[_Span], needs: list[list[list[Need]]]) -> None:
    """Within a section, needs that are nearly alike become the same, so that the spans come to few types."""
    alike: dict[tuple[object, ...], list[Need]] = defaultdict(list)
    for span, own in zip(spans, needs, strict=True):
        for index, place in itertools.product((0, 1), range(3)):
            alike[span.first.beam.profile, index, place == 1].append(own[index][place])
    for peers in alike.values():
        level = math.inf
        for need in sorted(peers, key=lambda need: -need.moment):
            level = need.moment = level if need.moment >= _NEARLY * level else need.moment


def _with_given_neighbours(span: _Span, top: list[Face]) -> list[Face]:
    """Bars given beyond a support serve this side too, if they are no lighter and fit."""
    top, spec = list(top), span.profile.spec
    for side in (0, 1):
        own, other = top[2 * side], span.beyond(side)
        if other and other.area >= own.area and other.strength >= own.strength and other.gap >= beams.clear_gap(0.0):
            fits = reinforcement.beam_bars_fit(spec, reinforcement.beam_layers(spec, other.bars))
            top[2 * side] = other if fits else own
    return top
