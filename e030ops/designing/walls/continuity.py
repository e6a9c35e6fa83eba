"""How each leg of wall runs from storey to storey: where it may hinge, how tall it is, and what braces it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import shapely

from e030ops.analysis.e030 import alignment
from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building import outlines
from e030ops.building.layout.graphs import connected
from e030ops.building.layout.legs import greatest_height
from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Beam, Wall
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import WallProfile
from e030ops.designing.walls.openings import Legs, has_shifted, lintels_beside, whole_walls

_SAME_LENGTH = 0.9
_SAME_INERTIA = 0.5
"""A wall that keeps less than these shares of the length or inertia beneath it has a new critical section."""
_FLOOR_DEPTH = 0.20
"""Taken off the storey height for a wall's unsupported height."""
_BESIDE = 0.5
"""How far from a basement wall's face one looks for the soil."""


@dataclass(frozen=True)
class Course:
    """`foot` is the leg at the foundation, the ground or a transfer level, and `top` the wall's highest storey.

    `critical` are the legs from the foot up to this one at whose feet the wall may hinge, the nearest last. It
    `is_plain` with only one of those and an unbroken path to the foundation, as 21.9.7.4 asks. `run` has the pieces
    of the straight wall that it is one of, `span` the stations of that wall's ends, and `goes_on` says whether another
    piece follows its start and its end. One that `is_weak_pier` is shorter than a lintel beside it is deep, and so
    hinges in every storey. `jambs` say whether its start and its end are at an opening.

    `shifted_at` is the last storey in which the piers on its way down change places, or 0. From there up it is sheared
    by what its whole wall delivers, so `hinging` has, for each critical section below that, all the piers that hinge.
    """

    under: tuple[Wall, ...]
    foot: Wall
    top: int
    critical: tuple[Wall, ...]
    is_plain: bool
    run: tuple[Wall, ...]
    span: tuple[float, float]
    goes_on: tuple[bool, bool]
    is_weak_pier: bool
    jambs: tuple[bool, bool]
    unsupported_height: float
    retains_soil: bool
    shifted_at: int
    hinging: Mapping[Wall, tuple[Wall, ...]]

    @property
    def is_beside_opening(self) -> bool:
        return any(self.jambs)


def concrete_groups(layout: Layout) -> list[list[Wall]]:
    """The touching concrete legs of each storey, bottom up."""
    return [legs for group in layout.wall_groups if (legs := [w for w in group if isinstance(w.profile, WallProfile)])]


def footprint(legs: Sequence[Wall]) -> shapely.Geometry:
    """With the boundary columns."""
    posts = [post.footprint for leg in legs for post, _ in leg.shape.posts]
    return shapely.union_all([*(leg.shape.footprint for leg in legs), *posts])


@remembered
def courses(model: LinearModel) -> dict[Wall, Course]:
    layout, bearings = model.layout, alignment.bearings(model)
    groups = {leg: legs for legs in concrete_groups(layout) for leg in legs}
    runs = {leg: run for legs in concrete_groups(layout) for leg, run in _straight_runs(legs).items()}
    under = {
        leg: tuple(w for w in (bearings[leg].below if leg in bearings else ()) if isinstance(w, Wall) and w in groups)
        for leg in groups
    }
    ground = sum(level.elevation <= layout.ground for level in layout.levels) + 1
    feet: dict[Wall, Wall] = {}
    critical: dict[Wall, tuple[Wall, ...]] = {}
    broken, lintels = set(), lintels_beside(model)
    weak = {
        leg
        for leg, run in runs.items()
        if any(beam.profile.spec.depth > _length(run) + 1e-6 for piece in run for beam in lintels.get(piece, ()))
    }
    # The roof's lintel has no sill, but the pier under it stands on one.
    weak |= {
        leg
        for leg, below in under.items()
        if leg in lintels and any(w in weak and not _is_shorter(runs[w], runs[leg]) for w in below)
    }
    whole, shifts, sections = whole_walls(runs, lintels), dict.fromkeys(under, 0), set()
    for leg, below in under.items():
        # A wall hinges again where it leaves the basements.
        continues = below and leg.storey != ground
        feet[leg] = feet[below[0]] if continues else leg
        inherited = tuple(dict.fromkeys(each for wall in below for each in critical[wall])) if continues else ()
        narrows = steps_back = bool(continues) and _steps_back(leg, below, runs, groups)
        if continues and has_shifted(leg, below, runs, whole):
            shifts[leg] = leg.storey
            steps_back = narrows and _steps_back_as_a_whole(leg, below[0], runs, groups, whole)
            inherited = tuple(each for each in inherited if each in sections)
        elif continues:
            shifts[leg] = max(shifts[wall] for wall in below)
        if steps_back or not continues:
            sections.add(leg)
        critical[leg] = (*inherited, leg) if leg in sections or leg in weak else inherited
        if narrows or not layout.is_founded(leg) and _overhangs(leg, below):
            broken |= {feet[leg], *(feet[wall] for wall in below)} if continues else {leg}
    tops = _tops(under, runs, ground)
    heights, retaining = _unsupported_heights(layout, under, groups), retaining_walls(layout)
    return {
        leg: Course(
            under[leg],
            feet[leg],
            tops[feet[leg]],
            critical[leg],
            feet[leg] not in broken,
            tuple(runs[leg]),
            _span(leg, runs[leg]),
            _goes_on(leg, runs[leg]),
            leg in weak,
            _jambs(leg, lintels.get(leg, ())),
            heights[leg],
            leg in retaining,
            shifts[leg],
            {
                base: tuple(pier for pier in whole[base] if pier in sections)
                for base in critical[leg]
                if base.storey < shifts[leg]
            },
        )
        for leg in groups
    }


def _straight_runs(legs: Sequence[Wall]) -> dict[Wall, list[Wall]]:
    """Legs that go on from one another in a line are one wall, whatever their sections."""

    def go_on(leg: Wall, other: Wall) -> bool:
        line = leg.shape.line
        return line.overlaps(other.shape.line) and line.shape.dwithin(other.shape.line.shape, TOLERANCE)

    roots = connected([leg, *(other for other in legs if other is not leg and go_on(leg, other))] for leg in legs)
    return {leg: [other for other in legs if roots[other] is roots[leg]] for leg in legs}


def _span(leg: Wall, run: Sequence[Wall]) -> tuple[float, float]:
    stations = [leg.shape.line.station(other.shape.line.point(end)) for other in run for end in other.shape.extent]
    return min(stations), max(stations)


def _length(run: Sequence[Wall]) -> float:
    return sum(leg.shape.line.length for leg in run)


def _is_shorter(run: Sequence[Wall], other: Sequence[Wall]) -> bool:
    return _length(run) < _SAME_LENGTH * _length(other) - 1e-6


def _goes_on(leg: Wall, run: Sequence[Wall]) -> tuple[bool, bool]:
    line = leg.shape.line
    middles = [line.station(other.shape.line.point(other.shape.line.length / 2)) for other in run]
    return min(middles) < 0, max(middles) > line.length


def _jambs(leg: Wall, lintels: Sequence[Beam]) -> tuple[bool, bool]:
    line = leg.shape.line
    gaps = [beam.line for beam in lintels] + [gap.line for gap in leg.shape.openings]
    middles = [line.station(gap.point(gap.length / 2)) for gap in gaps]
    return any(at < 0 for at in middles), any(at > line.length for at in middles)


def _tops(under: Mapping[Wall, tuple[Wall, ...]], runs: Mapping[Wall, list[Wall]], ground: int) -> dict[Wall, int]:
    """The pieces of a straight wall are as tall as its tallest. A basement's wall ends at the ground where only
    shorter ones stand on it."""
    tops = {leg: leg.storey for leg in under}
    for leg in reversed(list(under)):
        tops[leg] = max(tops[piece] for piece in runs[leg])
        for wall in under[leg]:
            if leg.storey != ground or not _is_shorter(runs[leg], runs[wall]):
                tops[wall] = max(tops[wall], tops[leg])
    return tops


def _steps_back(
    leg: Wall, below: Sequence[Wall], runs: Mapping[Wall, list[Wall]], groups: Mapping[Wall, list[Wall]]
) -> bool:
    """Shorter than the wall under it, or far less stiff for the loss of a flange, a column or much thickness."""
    if [wall.shape for wall in groups[leg]] == [wall.shape for wall in groups[below[0]]]:
        return False
    inertia, *inertias = (outlines.moments(footprint(groups[w])).along(leg.shape.line.angle) for w in (leg, *below))
    return any(_is_shorter(runs[leg], runs[wall]) for wall in below) or inertia < _SAME_INERTIA * max(inertias)


def _steps_back_as_a_whole(leg: Wall, below: Wall, runs: Legs, groups: Legs, whole: Legs) -> bool:
    """As `_steps_back`, for all the piers of a wall together; or it has more piers than below."""
    own, other = whole[leg], whole[below]
    count, count_below = (len({runs[pier][0] for pier in piers}) for piers in (own, other))
    inertia, inertia_below = (
        outlines.moments(footprint([w for pier in piers for w in groups[pier]])).along(leg.shape.line.angle)
        for piers in (own, other)
    )
    return count > count_below or _is_shorter(own, other) or inertia < _SAME_INERTIA * inertia_below


def _overhangs(leg: Wall, below: Sequence[Wall]) -> bool:
    line, borne = leg.shape.line, 0.0
    for wall in below:
        low, high = sorted(map(line.station, (wall.shape.line.start, wall.shape.line.end)))
        borne += min(high, line.length) - max(low, 0.0)
    return borne < _SAME_LENGTH * line.length - 1e-6


def _unsupported_heights(
    layout: Layout, under: Mapping[Wall, tuple[Wall, ...]], groups: Mapping[Wall, list[Wall]]
) -> dict[Wall, float]:
    """A wall that passes a floor with no slab, beam or other wall across it spans both storeys."""

    def is_braced(leg: Wall) -> bool:
        line, deck = leg.shape.line, layout.levels[leg.storey - 1].deck
        if deck.is_empty or deck.dwithin(leg.shape.footprint, TOLERANCE):
            return True
        lines = [wall.shape.line for wall in groups[leg]] + [b.line for b in layout.beams if b.storey == leg.storey]
        return any(not line.is_parallel(each) and leg.shape.footprint.dwithin(each.shape, TOLERANCE) for each in lines)

    roots = connected([leg, *(wall for wall in below[:1] if not is_braced(wall))] for leg, below in under.items())
    storeys: dict[Wall, dict[int, float]] = {}
    for leg, root in roots.items():
        storeys.setdefault(root, {})[leg.storey] = greatest_height(layout, leg)
    return {leg: sum(storeys[root].values()) - _FLOOR_DEPTH for leg, root in roots.items()}


def retaining_walls(layout: Layout) -> set[Wall]:
    """The concrete walls of basements that have a face outside the storey's outline."""
    found = set()
    for level in (level for level in layout.levels if level.storey.basement):
        legs = [w for w in layout.walls if w.storey == level.number and isinstance(w.profile, WallProfile)]
        built = shapely.union_all([level.deck, footprint(legs)])
        inside = shapely.union_all([shapely.Polygon(part.exterior) for part in outlines.polygons(built)])
        for leg in legs:
            line = leg.shape.line
            across = line.part(line.length / 2 - TOLERANCE, line.length / 2 + TOLERANCE)
            if not inside.covers(across.strip(leg.shape.thickness + 2 * _BESIDE)):
                found.add(leg)
    return found
