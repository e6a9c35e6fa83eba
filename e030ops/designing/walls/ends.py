"""Where a wall must be confined, and the ties of its ends and boundary columns. E.060 21.9.7 and 21.10.2.8."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from e030ops.building import reinforcement
from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Column
from e030ops.building.layout.plans import Post
from e030ops.building.profiles import ColumnProfile, WallProfile
from e030ops.building.schema.sections import WallSection
from e030ops.designing.requirements import Requirement
from e030ops.designing.walls.bars import Stretch, as_ends, bars_under_a_beam
from e030ops.designing.walls.section import Hinge, Hinges, ReinforcedWall, hinges_under
from e030ops.designing.walls.storey import LegDemand
from e030ops.standards.e060 import anchorage, axial, walls

_MEETING_GAP = 0.10
"""Two end zones that come this close, about one tie spacing, confine the whole web."""


@dataclass
class Boundary:
    """The stretches of a leg to confine: at its wall's `ends`, by `clause`, and as the `flange` of another leg.
    `hinge` is the critical section whose neutral axis calls for the former, if one does."""

    leg: LegDemand
    clause: str = ""
    ends: list[Stretch] = field(default_factory=list)
    flange: list[Stretch] = field(default_factory=list)
    hinge: Hinge | None = None

    def zone_length(self, stretches: list[Stretch], at: str = "both") -> float:
        """How far end zones must reach into the web, past any boundary columns, to hold the stretches."""
        webs = self.leg.wall.shape.webs
        first, last = webs[0][0], webs[-1][1]
        inside = [(max(start, first), min(end, last)) for start, end in stretches if start < last and first < end]
        reaches = [
            {"start": b - first, "end": last - a}.get(at, min(b - first, last - a, (last - first - _MEETING_GAP) / 2))
            for a, b in inside
        ]
        return reach if (reach := max(reaches, default=0.0)) > 1e-6 else 0.0

    @property
    def length(self) -> float:
        return self.zone_length(self.ends + self.flange)

    def holds(self, post: Post) -> bool:
        low, high = _stretch_of(self.leg, post)
        return any(start < high and low < end for start, end in self.ends + self.flange)


def _stretch_of(leg: LegDemand, post: Post) -> Stretch:
    low, _, high, _ = leg.wall.shape.to_local(post.footprint).bounds
    return low, high


def boundaries(wall: ReinforcedWall, hinges: Hinges) -> dict[LegDemand, Boundary]:
    """Both ends of a web are confined if either needs it, and a flange only if its own compression does."""
    found = {leg: Boundary(leg) for leg in wall.demand.legs}
    for leg, own in found.items():
        deep = [h for h, rise in hinges_under(leg, hinges) if any(h.deep) and rise < h.boundary_height - 1e-6]
        own.hinge = max(deep, key=lambda hinge: max(hinge.depths) / hinge.trigger, default=None)
        needs = [(hinge.boundary_length, "21.9.7.4", hinge.deep) for hinge in deep]
        if stressed := wall.demand.stressed.get(leg.wall):
            needs.append((wall.hinge(leg).boundary_length, "21.9.7.5", stressed))
        if not needs:
            continue
        (depth, own.clause, _), line = max(needs), leg.wall.shape.line
        for side, (edge, inwards) in enumerate(zip(leg.course.span, (1, -1), strict=True)):
            reach = depth
            for other in found:
                shape = other.wall.shape
                if (station := line.meets(shape.line)) is None or abs(station - edge) > depth:
                    continue
                reach = max(reach, abs(station - edge) + shape.thickness / 2 + walls.PAST_FLANGE)
                if any(sides[side] for *_, sides in needs):
                    at = shape.line.station(line.point(station))
                    found[other].flange.append((at - leg.flange_reach, at + leg.flange_reach))
            own.ends.append((min(edge, edge + inwards * reach), max(edge, edge + inwards * reach)))
    return found


def check_ends(profile: WallProfile, boundary: Boundary) -> Iterator[Requirement]:
    spec, ends, leg = profile.spec, profile.spec.ends, boundary.leg
    tied = ends.length if ends and ends.ties else 0.0
    if boundary.length and leg.limited_ductility and spec.thickness < walls.CONFINED_THICKNESS - 1e-9:
        yield _too_thin_to_confine(spec, boundary)
    else:
        yield from _confined_lengths(profile, boundary, tied)
    if ends is None or ends.bars is None:
        return
    yield from _room(spec)
    confined = boundary.length > 0 or needs_confining(leg, spec)
    if ends.ties and (confined or not leg.limited_ductility):
        yield from _ties(spec, "21.9.7.6" if confined else "21.9.7.7", confined=confined, beyond=_column_depth(leg))
    elif leg.limited_ductility:
        yield Requirement("untied_steel", "21.10.2.8", _end_ratio(spec), walls.UNTIED_RATIO)
    elif not boundary.length:
        yield Requirement("end_ties", "21.9.7.7", ends.length, tied, "length")


def _confined_lengths(profile: WallProfile, boundary: Boundary, tied: float) -> Iterator[Requirement]:
    spec = profile.spec
    at = spec.ends.at if spec.ends else "both"
    if needed := boundary.zone_length(boundary.ends, at):
        yield Requirement("boundary_length", boundary.clause, needed, tied, "length")
    if needed := boundary.zone_length(boundary.flange, at):
        yield Requirement("flange_confinement", "21.9.7.6", needed, tied, "length")
    if boundary.length:
        least = walls.CONFINED_THICKNESS
        yield Requirement("thickness", "21.9.7.2", least, spec.thickness, "length", enlarge="thickness")
    if (hook := hook_room(profile, boundary)) and (tied or not boundary.length):
        yield Requirement("web_anchorage", "21.9.7.6", hook[0], hook[1] + tied, "length")


def _too_thin_to_confine(spec: WallSection, boundary: Boundary) -> Requirement:
    """A limited-ductility wall is meant to need no confinement, so it is told by how much it misses that."""
    if hinge := boundary.hinge:
        return Requirement(
            "neutral_axis",
            "21.9.7.2, 21.9.7.4, 21.10.2.7",
            max(hinge.depths),
            hinge.trigger,
            "length",
            enlarge="concrete",
        )
    clause = f"21.9.7.2, {boundary.clause or '21.9.7.6'}, 21.10.2.7"
    return Requirement("thin_boundary", clause, walls.CONFINED_THICKNESS, spec.thickness, "length", enlarge="concrete")


def check_zone_under_beams(spec: WallSection) -> Iterator[Requirement]:
    """It is a column within the wall. 21.9.3.5."""
    if (zone := spec.under_beams) is None or zone.bars is None:
        return
    if not bars_under_a_beam(spec):
        yield Requirement("bar_spacing", "7.6.3", axial.least_clear_spacing(zone.bars.largest.diameter), 0.0, "length")
        return
    yield from _room(as_ends(spec))
    if zone.ties:
        yield from _ties(as_ends(spec), "21.9.3.5, 7.10.5", confined=False)
    else:
        yield Requirement("untied_steel", "21.9.4.4", _end_ratio(as_ends(spec)), walls.UNTIED_RATIO)


def _column_depth(leg: LegDemand) -> float:
    """What boundary columns add to the length of both end zones."""
    shape = leg.wall.shape
    return min(shape.webs[0][0] - shape.extent[0], shape.extent[1] - shape.webs[-1][1])


def _room(spec: WallSection) -> Iterator[Requirement]:
    bars = reinforcement.wall_end_bars(spec)
    least = axial.least_clear_spacing(max(bar.size.diameter for bar in bars))
    yield Requirement("bar_spacing", "7.6.3", least, reinforcement.clear_spacing(bars), "length")
    yield Requirement("most_steel", "10.9.1", _end_ratio(spec), axial.STEEL_RATIOS[1])


def _end_ratio(spec: WallSection) -> float:
    return spec.ends.bars.area / (spec.ends.length * spec.thickness) if spec.ends and spec.ends.bars else 0.0


def needs_confining(leg: LegDemand, spec: WallSection) -> bool:
    """A limited-ductility wall may have over 1 % of steel only in a confined end. 21.10.2.8."""
    return leg.limited_ductility and _end_ratio(spec) > walls.UNTIED_RATIO + 1e-9


def hook_room(profile: WallProfile, boundary: Boundary) -> tuple[float, float] | None:
    """The length that hooks the horizontal bars in a confined end of the wall, and how much of it lies outside the
    end zone: in a boundary column, less the cover. None where the leg has no such end. 21.9.7.6 g."""
    spec, shape, (start, end) = profile.spec, boundary.leg.wall.shape, boundary.leg.course.span
    sides = (shape.extent[0] - start, shape.webs[0][0] - start), (end - shape.extent[1], end - shape.webs[-1][1])
    columns = [depth for short, depth in sides if short < TOLERANCE]
    if not (boundary.ends and columns and spec.horizontal):
        return None
    hook = anchorage.hook_length(profile.concrete.fc, profile.steel.fy, spec.horizontal.size.diameter)
    return hook, min(columns) - spec.cover


def end_rows(spec: WallSection) -> tuple[int, int]:
    """The rows of bars along an end zone, and the legs that hold them as 7.10.5.3 asks."""
    bars = reinforcement.wall_end_bars(spec)
    rows = np.unique(np.round([bar.x for bar in bars], 6))
    gap = float(np.diff(rows).max(initial=0.0)) - bars[-1].size.diameter
    return len(rows), walls.supporting_legs(len(rows), gap)


def _ties(spec: WallSection, clause: str, *, confined: bool, beyond: float = 0.0) -> Iterator[Requirement]:
    ends = spec.ends
    assert ends is not None and ends.bars is not None and ends.ties is not None
    dh, (rows, supporting) = ends.ties.size.diameter, end_rows(spec)
    side = min(spec.thickness, ends.length + (0.0 if confined else beyond))
    allowed = walls.boundary_tie_spacing(ends.bars.smallest.diameter, dh, side, confined)
    yield Requirement("tie_spacing", clause, max(ends.ties.rest, ends.ties.at_ends), allowed, "length")
    yield Requirement("tie_size", clause, walls.least_boundary_tie(ends.bars.largest.diameter, confined), dh, "length")
    # A leg with no bar to hold does not count.
    apart = (ends.length - 2 * spec.cover - dh) / max(min(ends.legs, rows) - 1, 1)
    yield Requirement("leg_spacing", clause, apart, walls.LEG_SPACING, "length")
    if not confined:
        yield Requirement("bar_support", clause, supporting, ends.legs)


def boundary_columns(wall: ReinforcedWall, boundary: Boundary) -> Iterator[tuple[Column, bool]]:
    """Those that are confined or that end the wall, each with whether it is confined."""
    leg = boundary.leg
    for post, _ in leg.wall.shape.posts:
        is_end = np.abs(np.subtract(_stretch_of(leg, post), leg.course.span)).min() < TOLERANCE
        if (confined := boundary.holds(post)) or is_end and not leg.limited_ductility:
            yield wall.demand.columns[post], confined


def check_column_ties(column: Column, profile: ColumnProfile, *, confined: bool) -> Iterator[Requirement]:
    """A column in the end of a wall is tied as one over its whole height."""
    spec, clause = profile.spec, "21.9.7.6" if confined else "21.9.7.7"
    if spec.bars is None or spec.ties is None:
        return
    sides, dh = np.ptp(np.reshape(profile.outline.bounds, (2, 2)), axis=0), spec.ties.size.diameter
    allowed = walls.boundary_tie_spacing(spec.bars.smallest.diameter, dh, float(sides.min()), confined)
    widest = max(spec.ties.at(column.clear_height / 2), spec.ties.at_ends)
    yield Requirement("boundary_column_ties", clause, widest, allowed, "length")
    if not spec.diameter:
        apart = (sides[::-1] - 2 * spec.cover - dh) / np.maximum(np.array(spec.legs or (2, 2)) - 1, 1)
        yield Requirement("boundary_column_legs", clause, float(apart.max()), walls.LEG_SPACING, "length")
