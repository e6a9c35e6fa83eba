"""What a beam has besides its top and bottom bars: hoops, hangers, side bars and diagonals."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence

from e030ops.building.bars import Spacing
from e030ops.building.profiles import BeamProfile
from e030ops.designing.beams.coupling import check_diagonals, needs_diagonals
from e030ops.designing.beams.demands import BeamDemand
from e030ops.designing.beams.faces import inset
from e030ops.designing.beams.slopes import true_span
from e030ops.designing.beams.ties import check_hangers, check_ties, design_shear
from e030ops.designing.beams.webs import check_side_bars
from e030ops.designing.catalogue import MAIN_SIZES, SPACINGS, TIE_SIZES, bars, changed, first_passing, schedule
from e030ops.designing.requirements import shortfall
from e030ops.standards.e060 import beams, seismic, torsion

_LEAST_TIE = 0.009
_MOST_HANGERS = 8
_MOST_SIDE_BARS = 30
_CAGES = sorted((bars((count, size)) for count in (4, 6, 8) for size in MAIN_SIZES[:4]), key=lambda own: own.area)


def tie_options(demand: BeamDemand) -> list[tuple[Spacing, int]]:
    """Sizes and numbers of legs, lightest first."""
    spec = demand.beam.profile.spec
    if spec.ties:
        return [(spec.ties, spec.legs)]
    fewest = math.ceil((spec.width - 2 * spec.cover - _LEAST_TIE) / seismic.BEAM_LEG_SPACING) + 1
    counts = (
        [spec.legs] if "legs" in spec.model_fields_set else [max(fewest, 2), max(fewest + 1, 3 + (spec.width >= 0.3))]
    )
    return [(Spacing(size, SPACINGS[-1]), legs) for legs in counts for size in TIE_SIZES[:2]]


def with_schedule(group: Sequence[BeamDemand], profile: BeamProfile) -> tuple[BeamProfile, float]:
    """The widest even spacing that passes, then the widest that will do away from the faces; and what it lacks."""
    assert profile.spec.ties is not None
    size, depth = profile.spec.ties.size, profile.spec.depth
    # Shear is largest where loads and hinges make it so: the others in the group follow from these.
    ranked = sorted(group, key=lambda demand: -design_shear(demand, profile).max())

    def lack(option: BeamProfile) -> float:
        return next(filter(None, (shortfall(check_ties(demand, option)) for demand in ranked)), 0.0)

    widest = [spacing for spacing in SPACINGS if spacing <= max(depth / 2, SPACINGS[-1])]
    tightest = changed(profile, ties=Spacing(size, widest[0]))
    # Every limit on an even spacing is about proportional to it, so the first try shows where to start.
    excess = max(r.ratio for r in check_ties(ranked[0], tightest) if r.rule.endswith("spacing") and "leg" not in r.rule)
    likely = [spacing for spacing in widest if spacing <= widest[0] / excess + 1e-6] or widest[-1:]
    even, lacking = first_passing((changed(profile, ties=Spacing(size, spacing)) for spacing in likely), lack)
    assert even.spec.ties is not None
    close, span = even.spec.ties.rest, max(true_span(demand.beam) for demand in group)
    reaches = [reach for reach in (2 * depth, span / 4, span / 3) if 2 * depth <= reach < span / 2 - 0.2]
    options = [
        (2 * reach / close + (span - 2 * reach) / rest, reach, rest)
        for reach in reaches
        for rest in widest
        if rest > close
    ]
    zoned = (changed(profile, ties=schedule(size, close, reach, rest)) for _, reach, rest in sorted(options))
    return (even, lacking) if lacking else first_passing(itertools.chain(zoned, [even]), lack)


def with_diagonals(group: Sequence[BeamDemand], profile: BeamProfile) -> BeamProfile:
    spec = profile.spec
    if not (spec.diagonal or needs_diagonals(group[0])):
        return profile
    options = []
    for cage in [spec.diagonal] if spec.diagonal else _CAGES:
        allowed = min(beams.DIAGONAL_TIE_DIAMETERS * cage.smallest.diameter, SPACINGS[0])
        ties = Spacing(TIE_SIZES[0], next((s for s in SPACINGS if s <= allowed + 1e-9), SPACINGS[-1]))
        options.append(changed(profile, diagonal=cage, diagonal_ties=spec.diagonal_ties or ties))

    def lack(option: BeamProfile) -> float:
        found = [each for demand in group for each in check_diagonals(demand, option)]
        # Strength comes before anchorage.
        return shortfall(found) + 100 * shortfall(each for each in found if each.rule == "diagonal_bars")

    return first_passing(options, lack)[0]


def with_torsion_sides(group: Sequence[BeamDemand], profile: BeamProfile) -> BeamProfile:
    """The side bars that torsion asks for, before the top and bottom bars take the rest of its steel."""
    if profile.spec.side or all(demand.torque is None for demand in group):
        return profile
    height = profile.spec.depth - 2 * inset(profile) - MAIN_SIZES[0].diameter
    count = math.ceil(height / torsion.BAR_SPACING - 1e-9) - 1
    return changed(profile, side=bars((count, MAIN_SIZES[0]))) if count > 0 else profile


def with_side_bars(group: Sequence[BeamDemand], profile: BeamProfile) -> BeamProfile:
    def lack(option: BeamProfile) -> float:
        return max(shortfall(check_side_bars(demand, option)) for demand in group)

    if group[0].beam.profile.spec.side or not lack(profile):
        return profile
    has = profile.spec.side
    sizes = (TIE_SIZES[0], *MAIN_SIZES[:2])[any(demand.torque is not None for demand in group) :]
    counts = range(has.count if has else 1, _MOST_SIDE_BARS)
    return first_passing((changed(profile, side=bars((count, size))) for count in counts for size in sizes), lack)[0]


def with_hangers(group: Sequence[BeamDemand], profile: BeamProfile) -> BeamProfile:
    """Where the ties have too little to spare, hangers take the whole load."""
    found = [each for demand in group for each in check_hangers(demand, profile)]
    if profile.spec.hangers or all(each.is_met for each in found):
        return profile
    assert profile.spec.ties is not None
    area = max(each.demand for each in found if not each.is_met)
    sizes = [size for size in TIE_SIZES if size.area >= profile.spec.ties.size.area] or [profile.spec.ties.size]
    size = next((size for size in sizes if area <= _MOST_HANGERS * size.area), sizes[-1])
    return changed(profile, hangers=bars((max(math.ceil(area / size.area - 1e-9), 2), size)))
