"""The meshes, end bars and ties that the designer of walls may choose from."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from e030ops.building import reinforcement
from e030ops.building.bars import Bars, Spacing, read_size
from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Column
from e030ops.building.profiles import ColumnProfile, WallProfile
from e030ops.building.schema.sections import WallEnds
from e030ops.designing.catalogue import LENGTH_STEP, MAIN_SIZES, SPACINGS, TIE_SIZES, bars, changed
from e030ops.designing.walls.ends import check_column_ties, end_rows, needs_confining
from e030ops.designing.walls.jambs import jamb_steel
from e030ops.designing.walls.storey import LegDemand
from e030ops.errors import Refusal
from e030ops.standards.e060 import axial, walls

END_LADDER = [(4, 0), (4, 1), (6, 1), (6, 2), (8, 2), (10, 2), *((n, 3) for n in (8, 10, 12, 14, 16, 20, 24, 28, 36))]
"""Bars at each end, as a count and an index into the main sizes."""
_THIN_END_LADDER = [(2, 0), (3, 0), (4, 0), (4, 1), (6, 1), (8, 1)]
_JAMB = 2, 1
_WEB_SIZES = (read_size("8mm"), *TIE_SIZES, MAIN_SIZES[2])
_WIDEST_WEB = {"5/8": 0.20, "3/4": 0.125}
"""Large bars go in a web only when smaller ones would be too close."""
_WEB_STEP = 1.08
"""Each mesh on offer is this much heavier than the last."""
_LEAST_WEB_RATIO = 0.0020
_ROW_SPACING, _WIDEST_ROWS = 0.15, 0.25
_PACKINGS = ((_WIDEST_ROWS, MAIN_SIZES[:3]), (0.16, MAIN_SIZES[:4]), (0.125, MAIN_SIZES[1:4]), (0.10, MAIN_SIZES[2:4]))
"""The spacing of rows, and the bars on offer at it, where a beam bends the wall."""
_USUAL_BEAM = 0.25
"""The width that a zone under a beam is drawn for."""
_SHORTEST_END = 0.25


def _is_thin(profile: WallProfile) -> bool:
    return profile.spec.thickness < walls.CONFINED_THICKNESS - 1e-9


def is_untied(leg: LegDemand, profile: WallProfile) -> bool:
    """Too thin for tied end zones, or of one curtain in a system that such zones would turn into another."""
    return _is_thin(profile) or leg.limited_ductility and profile.spec.curtains == 1


def end_area(profile: WallProfile) -> float:
    ends = profile.spec.ends
    return ends.bars.area if ends and ends.bars else 0.0


def web_ladder(profile: WallProfile, key: str) -> list[Spacing]:
    """From the least that any wall may have; vertical bars stop where they would need ties. Of two alike in weight,
    the wider spacing is kept."""
    spec, found = profile.spec, []
    sizes = _WEB_SIZES[:3] if _is_thin(profile) else _WEB_SIZES[int(spec.thickness >= 0.2) :]
    most = walls.UNTIED_RATIO * spec.thickness / spec.curtains if key == "vertical" else math.inf
    options = [
        Spacing(size, s)
        for size in sizes
        for s in SPACINGS
        if 0.10 <= s <= min(walls.largest_spacing(spec.thickness), _WIDEST_WEB.get(size.name, 0.30))
    ]
    last = _LEAST_WEB_RATIO * spec.thickness / spec.curtains / _WEB_STEP
    for option in sorted(options, key=lambda each: each.size.area / each.rest):
        if _WEB_STEP * last <= option.size.area / option.rest <= most:
            found.append(option)
            last = option.size.area / option.rest
    return found or options[-1:]


def heavier_webs(leg: LegDemand, profile: WallProfile, key: str) -> list[WallProfile]:
    """The profile, and then with each heavier mesh unless that was given."""
    if getattr(leg.profile.spec, key):
        return [profile]
    ladder = web_ladder(profile, key)
    return [
        profile,
        *(changed(profile, **{key: web}) for web in ladder[ladder.index(getattr(profile.spec, key)) + 1 :]),
    ]


def start(leg: LegDemand, rung: int, web: int) -> WallProfile:
    """A leg with what the user gave, the lightest web from step `web` on, and the heaviest ends that fit up to `rung`.
    Rung -1 is no end bars, which suits only a wall that ends in columns."""
    profile, shape = leg.profile, leg.wall.shape
    spec = profile.spec
    if profile.is_reinforced:
        return profile
    if "curtains" not in spec.model_fields_set and _is_thin(profile) and not (spec.vertical or spec.horizontal):
        profile = changed(profile, curtains=1)
    if "cover" not in spec.model_fields_set and leg.course.retains_soil and not end_area(profile):
        profile = changed(profile, cover=walls.soil_cover(MAIN_SIZES[3].diameter))
    upright, level = web_ladder(profile, "vertical"), web_ladder(profile, "horizontal")
    profile = changed(
        profile, vertical=spec.vertical or upright[min(web, len(upright) - 1)], horizontal=spec.horizontal or level[0]
    )
    if spec.ends and spec.ends.bars:
        return _with_ends(leg, profile, spec.ends.length, spec.ends.bars) or profile
    in_columns = shape.webs[0][0] > 0, shape.webs[-1][1] < shape.line.length - 1e-6
    if not spec.ends and all(on or rung < 0 and held for on, held in zip(leg.course.goes_on, in_columns, strict=True)):
        return profile
    ladder = (_THIN_END_LADDER if is_untied(leg, profile) else END_LADDER)[max(rung, 0) :: -1]
    if jamb_steel(leg) == walls.OPENING_BARS and ladder[0] == _THIN_END_LADDER[0]:
        ladder = [_JAMB, *ladder]
    for count, size in ladder:
        own = bars((count, MAIN_SIZES[size]))
        # Untied bars are spread out until they need no ties.
        spread = _rounded_up(own.area / (walls.UNTIED_RATIO * spec.thickness))
        if option := _with_ends(
            leg, profile, spread if is_untied(leg, profile) else count / 2 * _ROW_SPACING - LENGTH_STEP, own
        ):
            return _at(leg, option, tips(leg))
    return _with_one_bar(leg, profile)


def _with_one_bar(leg: LegDemand, profile: WallProfile) -> WallProfile:
    """At each side of a pier too short for more."""
    option = _with_ends(leg, profile, 0.0, bars((1, MAIN_SIZES[0]))) if jamb_steel(leg) else None
    return option or profile


def tips(leg: LegDemand) -> str:
    """Where a leg needs end zones: not where its wall goes on in line. Nor where a thin pier meets a flange that has
    bars there, since more would only deepen the neutral axis at its jamb."""
    line, spared = leg.wall.shape.line, list(leg.course.goes_on)
    if leg.course.is_beside_opening and is_untied(leg, leg.profile):
        for side, end in enumerate(map(shapely.Point, (line.start, line.end))):
            flanges = [
                each.shape for each in leg.straight.outline.flanges if each.shape.line.shape.dwithin(end, TOLERANCE)
            ]
            is_stem = leg.wall.shape.end_shares[side] == 1
            spared[side] |= not leg.course.jambs[side] and any(is_stem or not flange.openings for flange in flanges)
    return {(False, True): "start", (True, False): "end"}.get((spared[0], spared[1]), "both")


def _at(leg: LegDemand, profile: WallProfile, at: str) -> WallProfile:
    """Zones that were given stay where they were."""
    ends = profile.spec.ends
    return profile if leg.profile.spec.ends or not ends else changed(profile, ends=ends.model_copy(update={"at": at}))


def confined(leg: LegDemand, profile: WallProfile, length: float, at: str) -> WallProfile:
    """With confined end zones of at least that length, if they fit."""
    ends = profile.spec.ends
    own = ends.bars if ends and ends.bars else bars((4, MAIN_SIZES[0]))
    length = max(_rounded_up(length), ends.length if ends else 0.0)
    option = _with_ends(leg, profile, length, own, is_confined=True)
    is_one_sided = length <= _longest_end(leg) and (not ends or ends.at == at)
    return _at(leg, option, at if is_one_sided else "both") if option else profile


def denser_ends(leg: LegDemand, profile: WallProfile) -> list[WallProfile]:
    """The profile, and then with ever more steel near its tips, where a beam across the wall needs it."""
    ends, given = profile.spec.ends, leg.profile.spec.ends
    if leg.profile.is_reinforced or given and given.bars or is_untied(leg, profile):
        return [profile]
    strip = _rounded_up(walls.strip_reach(_USUAL_BEAM, profile.spec.thickness))
    lengths = dict.fromkeys(max(ends.length if ends else 0.0, least) for least in (_SHORTEST_END, strip))
    packed = (_with_ends(leg, profile, length, own) for length in lengths for own in _packings(length))
    return _ever_heavier(profile, packed)


def zones_under_beams(leg: LegDemand, profile: WallProfile) -> list[WallEnds | None]:
    """What the profile has, and then ever heavier tied zones, each as long as a beam's strip and of 1 % or more."""
    if leg.profile.is_reinforced or profile.spec.under_beams or is_untied(leg, profile):
        return [profile.spec.under_beams]
    bare = changed(profile, ends=None)
    length = round(_rounded_up(2 * walls.strip_reach(_USUAL_BEAM, profile.spec.thickness)), 3)
    least = axial.STEEL_RATIOS[0] * length * profile.spec.thickness
    packed = (_tied(leg, bare, None, length, own) for own in _packings(length) if own.area >= least)
    return [each.spec.ends for each in _ever_heavier(bare, packed)]


def _packings(length: float) -> Iterator[Bars]:
    for spacing, sizes in _PACKINGS:
        rows = max(math.ceil((length - 2 * LENGTH_STEP) / spacing - 1e-6) + 1, 2)
        yield from (bars((2 * rows, size)) for size in sizes)


def _ever_heavier(first: WallProfile, others: Iterable[WallProfile | None]) -> list[WallProfile]:
    found = [first]
    for option in sorted(filter(None, others), key=end_area):
        if end_area(option) > _WEB_STEP * end_area(found[-1]):
            found.append(option)
    return found


def _rounded_up(length: float) -> float:
    return math.ceil(length / LENGTH_STEP - 1e-6) * LENGTH_STEP


def _longest_end(leg: LegDemand) -> float:
    (first, inner), (other, last) = leg.wall.shape.webs[0], leg.wall.shape.webs[-1]
    return math.floor(min(inner - first, last - other, (last - first) / 2) / LENGTH_STEP + 1e-6) * LENGTH_STEP


def _with_ends(
    leg: LegDemand, profile: WallProfile, length: float, own: Bars, *, is_confined: bool = False
) -> WallProfile | None:
    """With those end zones and their ties, as far as the user left them open. None if they do not fit."""
    given = leg.profile.spec.ends
    length = given.length if given else round(min(max(length, _SHORTEST_END), _longest_end(leg)), 3)
    return _tied(leg, profile, given, length, own, is_confined=is_confined)


def _tied(
    leg: LegDemand, profile: WallProfile, given: WallEnds | None, length: float, own: Bars, *, is_confined: bool = False
) -> WallProfile | None:
    spec = profile.spec
    is_given, is_tied = bool(given and given.bars), not is_untied(leg, profile) or bool(given and given.ties)
    if is_tied and not is_given:
        rows = math.ceil((length - 2 * spec.cover) / _WIDEST_ROWS) + 1
        own = bars((max(own.count, 2 * rows), own.largest))
    ends = (given or WallEnds.model_construct(length=length)).model_copy(update={"bars": own})
    if is_tied and not ends.ties:
        is_confined |= needs_confining(leg, changed(profile, ends=ends).spec)
        size = next(s for s in TIE_SIZES if s.diameter >= walls.least_boundary_tie(own.largest.diameter, True))
        side = min(spec.thickness, length)
        allowed = walls.boundary_tie_spacing(own.smallest.diameter, size.diameter, side, is_confined)
        ends = ends.model_copy(update={"ties": Spacing(size, _spacing_within(allowed))})
    option = changed(profile, ends=ends)
    try:
        gap = reinforcement.clear_spacing(reinforcement.wall_end_bars(option.spec))
    except Refusal:
        return None
    most = (axial.STEEL_RATIOS[1] if is_tied else walls.UNTIED_RATIO) * length * spec.thickness
    if not is_given and (length < 0.1 or own.area > most or gap < axial.least_clear_spacing(own.largest.diameter)):
        return None
    if not is_tied or given and "legs" in given.model_fields_set:
        return option
    rows, supporting = end_rows(option.spec)
    legs = max(supporting, min(_legs_across(length - 2 * spec.cover - reinforcement.tie_diameter(ends.ties)), rows), 2)
    return changed(option, ends=ends.model_copy(update={"legs": legs}))


def _spacing_within(allowed: float) -> float:
    return next((spacing for spacing in SPACINGS if spacing <= allowed + 1e-9), SPACINGS[-1])


def _legs_across(core: float) -> int:
    return math.ceil(core / walls.LEG_SPACING - 1e-6) + 1


def tied_as_end(column: Column, profile: ColumnProfile, *, is_confined: bool) -> ColumnProfile:
    """A boundary column whose designed ties are closed up, and given legs, as the end of a wall needs."""
    given, ties = column.profile.spec, profile.spec.ties
    for unmet in (each for each in check_column_ties(column, profile, confined=is_confined) if not each.is_met):
        assert ties is not None
        if unmet.rule == "boundary_column_ties" and not given.ties:
            widest = _spacing_within(unmet.capacity)
            is_even = widest <= max((spacing for _, spacing in ties.zones), default=widest)
            profile = changed(
                profile, ties=Spacing(ties.size, widest) if is_even else dataclasses.replace(ties, rest=widest)
            )
        if unmet.rule == "boundary_column_legs" and not given.legs:
            cores = (
                np.ptp(np.reshape(profile.outline.bounds, (2, 2)), axis=0)[::-1] - 2 * given.cover - ties.size.diameter
            )
            legs = (max(n, _legs_across(core)) for n, core in zip(profile.spec.legs or (2, 2), cores, strict=True))
            profile = changed(profile, legs=tuple(legs))
    return profile
