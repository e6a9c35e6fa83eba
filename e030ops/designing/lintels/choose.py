"""Bars for lintels: edge bars, and a web that is no lighter than that of the piers beside them."""

from __future__ import annotations

import dataclasses
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from e030ops.building import reinforcement
from e030ops.building.bars import Bars, Spacing, read_size
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.profiles import BeamProfile, ColumnProfile, WallProfile
from e030ops.designing.beams.choose import design_beams
from e030ops.designing.catalogue import MAIN_SIZES, SPACINGS, TIE_SIZES, bars, changed, first_passing, storey_runs
from e030ops.designing.lintels import check
from e030ops.designing.lintels.demands import LintelDemand
from e030ops.designing.requirements import Requirement, shortfall
from e030ops.standards.e060 import materials, walls

_EDGES = [bars((count, MAIN_SIZES[size])) for count, size in ((1, 1), (2, 0), (1, 2), (2, 1), (2, 2), (3, 2))]
OPENING_EDGE = _EDGES[3]
_WEB_SIZES = (read_size("8mm"), *TIE_SIZES[:2])
_SIDE_SIZES = (*_WEB_SIZES, MAIN_SIZES[1])
_CLOSEST_WEB = 0.10
_MOST_SIDE_BARS = 30

Walls = Mapping[Wall | Column, WallProfile | ColumnProfile]


def design_lintels(demands: Iterable[LintelDemand], designed: Walls) -> dict[Beam, BeamProfile]:
    """One type for each opening and run of storeys. `designed` has the piers that have been given bars."""
    lacking = [demand for demand in demands if not demand.beam.profile.is_reinforced]
    hooped, runs = _as_coupling_beams(lacking), storey_runs([demand.beam.storey for demand in lacking])
    stacks: dict[tuple[Any, ...], list[LintelDemand]] = defaultdict(list)
    for demand in lacking:
        beam = demand.beam
        if demand.is_one_curtain or beam in hooped:
            stacks[beam.label, runs[beam.storey], beam.profile, hooped.get(beam)].append(demand)
    found: dict[Beam, BeamProfile] = {}
    for (*_, profile), stack in stacks.items():
        ratios = _web_ratios(stack, designed)
        if own := _with_web(stack, profile, ratios) if profile else _of_one_curtain(stack, ratios):
            found |= {demand.beam: own for demand in stack}
    return found


def _web_ratios(stack: Sequence[LintelDemand], designed: Walls) -> dict[str, float]:
    """The heaviest of the piers', each way."""
    profiles = [designed.get(pier, pier.profile) for demand in stack for pier in demand.piers]
    specs = [profile.spec for profile in profiles if isinstance(profile, WallProfile)]
    return {
        key: max(
            (s.curtains * web.size.area / (web.rest * s.thickness) for s in specs if (web := getattr(s, key))),
            default=0.0,
        )
        for key in ("vertical", "horizontal")
    }


def _as_coupling_beams(lacking: Sequence[LintelDemand]) -> dict[Beam, BeamProfile]:
    """As any beam, and again with the bars of an opening's edge where that gave it lighter ones."""
    demands = [demand.forces for demand in lacking if not demand.is_one_curtain]
    found, again = design_beams(demands), {}
    edged: dict[tuple[Any, ...], BeamProfile] = {}
    for demand in demands:
        beam, own = demand.beam, found.get(demand.beam)
        faces = {key: getattr(own.spec, key) for key in ("top", "bottom")} if own else {}
        if own and not check.check_edges(own).is_met and not (beam.profile.spec.top or beam.profile.spec.bottom):
            heavier = {k: tuple(max(OPENING_EDGE, each, key=lambda b: b.area) for each in v) for k, v in faces.items()}
            profile = edged.setdefault((beam.profile, *heavier.values()), changed(beam.profile, **heavier))
            again[beam] = dataclasses.replace(demand, beam=dataclasses.replace(beam, profile=profile))
    redone = design_beams(list(again.values()))
    return found | {beam: redone[demand.beam] for beam, demand in again.items() if demand.beam in redone}


def _of_one_curtain(stack: Sequence[LintelDemand], ratios: Mapping[str, float]) -> BeamProfile | None:
    given = stack[0].beam.profile
    open_keys = {"legs": 1, "cover": materials.WALL_END_COVER}
    bare = changed(given, **{key: value for key, value in open_keys.items() if key not in given.spec.model_fields_set})

    def options() -> Iterator[BeamProfile]:
        for edge in _EDGES:
            top, bottom = (own or (edge, edge) for own in (given.spec.top, given.spec.bottom))
            profile = changed(bare, top=top, bottom=bottom, ties=given.spec.ties or _verticals(bare, 0.0)[0])
            if _fits(profile) and _fits(profile := _with_web(stack, profile, ratios)):
                yield profile

    def rules(demand: LintelDemand, option: BeamProfile) -> tuple[Requirement, ...]:
        return check.check_edges(option), *check.check_bending(demand, option), *check.check_shear(demand, option)

    if not next(options(), None):
        return None
    # Thinner bars may be anchored in a short pier, but strength comes first.
    lack, unanchored = _lack(stack, rules), _lack(stack, check.check_hooks)
    anchored = (option for option in options() if not unanchored(option) and not lack(option))
    return next(anchored, None) or first_passing(options(), lack)[0]


def _fits(profile: BeamProfile) -> bool:
    spec = profile.spec
    faces = (own for pair in (spec.top, spec.bottom) for own in pair or ())
    return all(reinforcement.beam_bars_fit(spec, reinforcement.beam_layers(spec, own)) for own in faces)


def _lack(
    stack: Sequence[LintelDemand], rules: Callable[[LintelDemand, BeamProfile], Iterable[Requirement]]
) -> Callable[[BeamProfile], float]:
    return lambda profile: sum(shortfall(rules(demand, profile)) for demand in stack)


def _with_web(stack: Sequence[LintelDemand], profile: BeamProfile, ratios: Mapping[str, float]) -> BeamProfile:
    """The lightest that will do. A short lintel's shear needs as much steel along it as across it."""
    first, given = stack[0], stack[0].beam.profile.spec
    if not (first.is_short or first.is_one_curtain):
        return profile

    def options() -> Iterator[BeamProfile]:
        for ties in (
            [profile.spec.ties] if given.ties or not first.is_one_curtain else _verticals(profile, ratios["vertical"])
        ):
            tied = changed(profile, ties=ties)
            assert ties is not None
            if not (given.ties or first.is_one_curtain):
                tied = _closed_up(tied, ratios["vertical"])
            for least in (0.0, ties.size.area / (ties.widest * given.width)) if first.is_one_curtain else (0.0,):
                yield tied if given.side else _with_sides(tied, max(least, ratios["horizontal"]), first.is_short)

    def rules(demand: LintelDemand, option: BeamProfile) -> Iterator[Requirement]:
        yield from check.check_distributed(demand, option)
        if demand.is_one_curtain:
            yield from check.check_shear(demand, option)

    return first_passing(options(), _lack(stack, rules))[0]


def _verticals(profile: BeamProfile, least: float) -> list[Spacing]:
    """Ever heavier, from that ratio on."""
    spec = profile.spec
    spacings = [s for s in SPACINGS if _CLOSEST_WEB <= s <= max(walls.largest_spacing(spec.width), _CLOSEST_WEB) + 1e-9]
    options = sorted((Spacing(size, s) for size in _WEB_SIZES for s in spacings), key=lambda o: o.size.area / o.rest)
    needed = max(least, walls.LEAST_RATIO) * spec.width / spec.legs
    return [each for each in options if each.size.area / each.rest >= needed - 1e-12] or options[-1:]


def _closed_up(profile: BeamProfile, least: float) -> BeamProfile:
    """With its hoops no further apart than that ratio and a wall's spacing allow."""
    spec, ties = profile.spec, profile.spec.ties
    assert ties is not None
    most = min(
        spec.legs * ties.size.area / (max(least, walls.LEAST_RATIO) * spec.width), walls.largest_spacing(spec.width)
    )
    if ties.widest <= most + 1e-9:
        return profile
    spacing = next((s for s in SPACINGS if s <= most + 1e-9), SPACINGS[-1])
    return changed(profile, ties=Spacing(ties.size, min(spacing, ties.at_ends)))


def _side_cost(side: Bars) -> tuple[bool, float]:
    """Bars as thick as an edge's go in a web only where thinner ones will not do."""
    return side.largest.area > _WEB_SIZES[-1].area, side.area


def _with_sides(profile: BeamProfile, least: float, is_short: bool) -> BeamProfile:
    """The lightest side bars of that ratio, and no fewer or thinner than it has. A slender lintel's edge bars are its
    horizontal steel, and side bars only keep the spacing."""
    spec, has = profile.spec, profile.spec.side
    needed = max(least, walls.LEAST_RATIO) * spec.width / min(spec.legs, 2) * is_short

    def is_enough(side: Bars | None) -> bool:
        pitch = check.side_pitch(changed(profile, side=side))
        area = side.largest.area if side else 0.0
        return pitch <= walls.largest_spacing(spec.width) + 1e-9 and area >= needed * pitch - 1e-12

    if is_enough(has):
        return profile
    fewest = has.count if has else 1
    sizes = [*([has.largest] if has else []), *(s for s in _SIDE_SIZES if not has or s.area > has.largest.area)]
    most = max(min(round(spec.depth / _CLOSEST_WEB) - 2, _MOST_SIDE_BARS), fewest)
    options = [bars((count, size)) for size in sizes for count in range(fewest, most + 1)]
    return changed(profile, side=min(filter(is_enough, options), key=_side_cost, default=options[-1]))
