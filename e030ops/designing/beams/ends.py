"""What each end of a beam meets, and the room that its bars have there."""

from __future__ import annotations

import functools
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import shapely

from e030ops.analysis.linear.model import LinearModel
from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.layout.structure import beams_at_joints
from e030ops.building.profiles import ColumnProfile, WallProfile
from e030ops.designing.beams.crossings import IN_LINE, crossings
from e030ops.designing.beams.slopes import rise_from
from e030ops.standards.e060.anchorage import HOOK_TAIL_COVER

_IN_PLANE_SINE = 0.1
_LONGEST_HOOK = 0.60
_SHORT_PIER = 1.0
"""A longer one holds the hook of any bar."""
_ALIKE = 2 / 3
"""Beams share their top bars while the sides of one are at least this share of the other's."""


@dataclass(frozen=True)
class Seat:
    """The concrete that bars end in: a `column`, a `wall` or a `beam`. `depth` runs on from the face along the
    beam's axis, and `reach` from that axis to its nearer side."""

    kind: str
    depth: float
    reach: float
    cover: float
    column: ColumnProfile | None = None


@dataclass(frozen=True)
class End:
    """`hooked` tells whether the top and the bottom bars stop in the `seat`, of which a free end has none.

    `sharing` is the next beam, if one set of top bars serves both. `joint_depth` is that of a column that bars pass
    through, and `support_reach` runs from the axis to the nearer side of a column or of a wall in line.
    """

    seat: Seat | None
    hooked: tuple[bool, bool]
    onward: Beam | None
    sharing: Beam | None
    joint_depth: float
    support_reach: float
    is_on_a_wall_end: bool


class Ends:
    def __init__(self, model: LinearModel) -> None:
        self._layout, self._crossings = model.layout, crossings(model)
        at_base = {column.joints[0]: column for column in model.layout.columns if column.storey == 1}
        self._columns = at_base | {joint: column for column in model.layout.columns for joint in column.joints[1:]}
        self._arriving = beams_at_joints(model.layout)
        self._walls: dict[int, list[Wall]] = defaultdict(list)
        for wall in model.layout.walls:
            self._walls[wall.storey].append(wall)

    def of(self, beam: Beam, side: int) -> End:
        joint, support = beam.joints[-side], beam.supports[side]
        outwards = beam.line if side else Line(beam.line.end, beam.line.start)
        column = self._columns.get(joint) if support.kind != "none" else None
        walls = self._walls_at(beam.storey, joint, column) if support.kind != "none" else []
        in_line = [wall for wall in walls if wall.shape.line.sine(beam.line) < _IN_PLANE_SINE]
        face, onward = outwards.length - support.face, self._onward(beam, side)
        if onward and _is_pinned_at(joint, beam, onward):
            onward = None
        seat, joint_depth, reach = None, math.inf, math.inf
        if column or walls:
            post = column and (column.post.seated if column.joints[0] == joint else column.post)
            shapes = (*([post.footprint] if post else []), *(wall.shape.footprint for wall in walls))
            _, far, beside = _measured(outwards, shapes, face)
            if flanking := self._flanking(beam, joint):
                beside = max(beside, _flanked(outwards, (*shapes, *flanking), face, far))
            cover = column.profile.spec.cover if column else max(getattr(w.profile.spec, "cover", 0.02) for w in walls)
            own = column.profile if column and not in_line else None
            seat = Seat("column" if own else "wall", far - face, beside, cover, own)
            joint_depth = seat.depth if own and onward else math.inf
            if column or in_line:
                offsets = [outwards.offset((x, y)) for x, y in shapely.get_coordinates(shapes).tolist()]
                reach = min(max(offsets), -min(offsets))
        elif (crossing := self._crossings.get(joint)) and crossing.carries(beam):
            seat = _on_beams(outwards, beam, crossing.carriers)
        alike = onward is not None and _are_alike(beam, onward) and onward.joints[side - 1] == joint
        is_coupled = not beam.traits.releases[side] and any(isinstance(w.profile, WallProfile) for w in in_line)
        hooked = _hooked(beam, onward, seat)
        if seat and not onward and is_coupled and seat.depth < _SHORT_PIER and any(w.shape.openings for w in in_line):
            hooked = self._hooked_in_pier(beam, outwards.point(face + seat.depth))
        return End(seat, hooked, onward, onward if alike else None, joint_depth, reach, is_coupled)

    def _hooked_in_pier(self, beam: Beam, far: Point) -> tuple[bool, bool]:
        """Bars run on through a short pier, where the lintel beyond its `far` face reaches their level."""
        for other in self._layout.beams:
            if other.storey != beam.storey or other is beam or other.is_low or not other.line.overlaps(beam.line):
                continue
            stations = other.supports[0].face, other.line.length - other.supports[1].face
            is_fixed = not any(other.traits.releases)
            if is_fixed and any(math.dist(other.line.point(station), far) <= TOLERANCE for station in stations):
                (top, bottom), (other_top, other_bottom) = _levels(beam), _levels(other)
                return top > other_top + TOLERANCE, bottom < other_bottom - TOLERANCE
        return True, True

    def _walls_at(self, storey: int, joint: int, column: Column | None) -> list[Wall]:
        if column and not column.wall_angles:
            return []
        spot = column.post.footprint if column else shapely.Point(self._layout.joints[joint].point)
        return [wall for wall in self._walls[storey] if wall.shape.footprint.dwithin(spot, TOLERANCE)]

    def _flanking(self, beam: Beam, joint: int) -> tuple[shapely.Geometry, ...]:
        """The beams across that end which are deep enough to cover the side of its hooks."""
        across = (other for other in self._arriving[joint] if other.line.sine(beam.line) > IN_LINE)
        deep = (other for other in across if other.profile.spec.depth >= beam.profile.spec.depth - 1e-9)
        return tuple(_strip(other.line, other.profile.spec.width, 0.0) for other in deep)

    def _onward(self, beam: Beam, side: int) -> Beam | None:
        """The beam that its bars pass into. Where a ramp and a level beam both meet a third, only the one that is
        straighter with it goes on."""
        joint = beam.joints[-side]
        other = self._straightest(beam, side)
        if other is None or joint not in (other.joints[0], other.joints[-1]):
            return other
        rival = self._straightest(other, int(other.joints[-1] == joint))
        return None if rival and self._kink(joint, rival, other) < self._kink(joint, beam, other) - 1e-6 else other

    def _straightest(self, beam: Beam, side: int) -> Beam | None:
        return min(
            self._beyond(beam, side), key=lambda other: self._kink(beam.joints[-side], beam, other), default=None
        )

    def _kink(self, joint: int, beam: Beam, other: Beam) -> float:
        return abs(rise_from(self._layout, beam, joint) + rise_from(self._layout, other, joint))

    def _beyond(self, beam: Beam, side: int) -> Iterator[Beam]:
        """The beams in line beyond that end that overlap it enough for bars to pass."""
        joint, end = beam.joints[-side], (beam.line.start, beam.line.end)[side]
        for other in self._arriving[joint]:
            station = beam.line.station(other.line.point(other.line.length / 2))
            is_beyond = station > beam.line.length if side else station < 0
            overlap = max(beam.profile.spec.width, other.profile.spec.width) / 2
            if is_beyond and other.line.sine(beam.line) <= IN_LINE and abs(other.line.offset(end)) <= overlap:
                yield other


def _levels(beam: Beam) -> tuple[float, float]:
    """Of its top and its bottom, above the floor."""
    top = beam.traits.sill or 0.0
    return top, top - beam.profile.spec.depth


def _is_pinned_at(joint: int, *beams: Beam) -> bool:
    """Bars that ran on through a pin would undo it."""
    return any(beam.traits.releases[beam.joints[-1] == joint] for beam in beams)


def _are_alike(beam: Beam, other: Beam) -> bool:
    one, two = beam.profile.spec, other.profile.spec
    sides = (one.width, two.width), (one.depth, two.depth)
    return not two.general and all(min(pair) >= _ALIKE * max(pair) - 1e-9 for pair in sides)


def _hooked(beam: Beam, onward: Beam | None, seat: Seat | None) -> tuple[bool, bool]:
    """Bottom bars run on into a beam that is as deep, or that a crank reaches."""
    if seat is None or onward is None or onward.profile.spec.general:
        return (seat is not None and onward is None,) * 2
    own, other = beam.profile.spec, onward.profile.spec
    is_larger = _ALIKE * own.width > other.width + 1e-9 or _ALIKE * own.depth > other.depth + 1e-9
    return is_larger, own.depth - other.depth > IN_LINE * seat.depth


def _on_beams(outwards: Line, beam: Beam, carriers: list[Beam]) -> Seat | None:
    """A carrier that ends at the joint reaches the far side of the beam on it."""
    if any(not other.profile.spec.width for other in carriers):
        return None
    strips = tuple(_strip(other.line, other.profile.spec.width, beam.profile.spec.width / 2) for other in carriers)
    near, far, beside = _measured(outwards, strips, None)
    return Seat("beam", far - near, beside, max(other.profile.spec.cover for other in carriers))


@functools.lru_cache(maxsize=1024)
def _measured(outwards: Line, shapes: tuple[shapely.Geometry, ...], face: float | None) -> tuple[float, float, float]:
    """The stations at which an axis enters and leaves some concrete, and how near its side is, halfway along a hook."""
    concrete = _joined(shapes)
    near, far = outwards.chord(concrete) or (outwards.length, outwards.length)
    near = near if face is None else face
    return near, far, _reach(outwards, concrete, near + min(far - near, _LONGEST_HOOK) / 2)


@functools.lru_cache(maxsize=1024)
def _flanked(outwards: Line, shapes: tuple[shapely.Geometry, ...], near: float, far: float) -> float:
    """How near the side of some concrete is, all along a hook."""
    concrete = _joined(shapes)
    return min(_reach(outwards, concrete, station) for station in (near + TOLERANCE, far - HOOK_TAIL_COVER))


def _reach(line: Line, concrete: shapely.Geometry, station: float) -> float:
    (x, y), (dx, dy) = line.point(station), line.direction
    right, left = Line((x, y), (x - dy, y + dx)).chord(concrete) or (0.0, 0.0)
    return min(left, -right)


def _joined(shapes: tuple[shapely.Geometry, ...]) -> shapely.Geometry:
    """A hair larger, so that an axis along an edge lies within it."""
    return shapely.union_all(shapes).buffer(1e-7, join_style="mitre")


_strip = functools.lru_cache(maxsize=1024)(Line.strip)
