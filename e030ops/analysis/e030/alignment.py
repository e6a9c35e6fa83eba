"""How the lateral system lines up: from storey to storey, and with the axes."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.analysis.linear.shares import shear_shares
from e030ops.building.layout.graphs import connected
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.members import Column, Wall
from e030ops.building.profiles import WallProfile

Upright = Column | Wall
SKEW = math.sin(math.radians(30)) - 1e-9
_OBLONG = 1.5
_LEAST_BEARING = 0.5
"""A wall with less of its length on walls below ends there. At one end, that much shifts its axis by a quarter."""


@remembered
def uprights(model: LinearModel, storey: int) -> list[Upright]:
    return [c for c in model.layout.columns if c.storey == storey] + [
        w for w in model.layout.walls if w.storey == storey
    ]


@remembered
def outline(model: LinearModel, storey: int) -> shapely.Geometry:
    """The convex hull of the axes of a storey's columns and walls."""
    points = [
        point
        for member in uprights(model, storey)
        for point in (
            [member.post.point] if isinstance(member, Column) else [member.shape.line.start, member.shape.line.end]
        )
    ]
    return shapely.multipoints(points).convex_hull


def extent(model: LinearModel, storey: int) -> np.ndarray:
    """The lowest and highest (x, y) of `outline`."""
    return np.reshape(outline(model, storey).bounds, (2, 2))


@dataclass(frozen=True)
class Bearing:
    """How a member stands on those below. `shift` is its axis's, over its own `size` that way: infinite if it stands
    on a beam. `turn` is the angle between their strong axes, in radians. `ending` is the part of a wall that goes no
    lower, and `lengths` are those that it has on each member below."""

    below: tuple[Upright, ...]
    shift: float
    size: float = 0.0
    turn: float = 0.0
    ending: float = 0.0
    lengths: tuple[float, ...] = ()

    @property
    def is_turned(self) -> bool:
        return math.sin(self.turn) >= SKEW


@remembered
def bearings(model: LinearModel) -> dict[Upright, Bearing]:
    """For every column and wall above the first storey, bottom up."""
    found: dict[Upright, Bearing] = {}
    for storey in range(2, len(model.layout.levels) + 1):
        lower = uprights(model, storey - 1)
        same = {member.post if isinstance(member, Column) else member.shape: member for member in lower}
        for member in uprights(model, storey):
            if model.layout.is_founded(member):
                found[member] = Bearing((), 0.0)
            elif twin := same.get(member.post if isinstance(member, Column) else member.shape):
                found[member] = Bearing((twin,), 0.0)
            elif isinstance(member, Column):
                found[member] = _column_bearing(member, lower)
            else:
                found[member] = _over_openings(model, member) or _wall_bearing(member, lower)
    return found


def _column_bearing(column: Column, lower: list[Upright]) -> Bearing:
    post = column.post.seated
    walls = [
        wall for wall in lower if isinstance(wall, Wall) and wall.shape.footprint.dwithin(post.footprint, TOLERANCE)
    ]
    columns = [c for c in lower if isinstance(c, Column) and c.post.footprint.dwithin(post.footprint, TOLERANCE)]
    if walls or not columns:
        return Bearing(tuple(walls), 0.0 if walls else math.inf)
    under = min(columns, key=lambda other: math.dist(other.post.point, post.point))
    x0, y0, x1, y1 = post.footprint.bounds
    shift, size = max((abs(post.point[k] - under.post.point[k]) / own, own) for k, own in enumerate((x1 - x0, y1 - y0)))
    own, other = _strong_axis(column), _strong_axis(under)
    return Bearing(
        (under,), shift, size, 0.0 if own is None or other is None else math.asin(abs(math.sin(own - other)))
    )


def _strong_axis(column: Column) -> float | None:
    """None for a section too near to square to have an orientation."""
    shape = column.profile.moments
    first, second = (shape.along(shape.principal_angle + turn) for turn in (0, math.pi / 2))
    if max(first, second) < _OBLONG * min(first, second):
        return None
    return column.post.angle + shape.principal_angle + (0 if first > second else math.pi / 2)


def _over_openings(model: LinearModel, wall: Wall) -> Bearing | None:
    """Concrete carries its load round a door or window, so a pier goes on in the piers of the wall below wherever
    those stand, if they are half as long in all as those of its own storey."""
    line, plan = wall.shape.line, model.layout.levels[wall.storey - 2].plan
    whole = [run.line for run in plan.whole_walls if isinstance(run.profile, WallProfile) and line.overlaps(run.line)]
    if not any(line.shared_length(gap.line) > TOLERANCE for gap in plan.openings if not gap.in_infill):
        return None
    if sum(map(line.shared_length, whole)) < line.length - TOLERANCE:
        return None
    roots = connected([a, *(b for b in whole if a.shape.dwithin(b.shape, TOLERANCE))] for a in whole)
    joined = {roots[each] for each in whole if line.shared_length(each) > TOLERANCE}
    above, below = (
        [
            w
            for w in uprights(model, n)
            if isinstance(w, Wall)
            and any(roots[e] in joined and e.shared_length(w.shape.line) > TOLERANCE for e in whole)
        ]
        for n in (wall.storey, wall.storey - 1)
    )
    if sum(w.shape.length for w in below) < _LEAST_BEARING * sum(w.shape.length for w in above):
        return None
    below.sort(key=lambda other: (-line.shared_length(other.shape.line), line.shape.distance(other.shape.line.shape)))
    return Bearing(tuple(w for w in below if line.shared_length(w.shape.line) > TOLERANCE) or (below[0],), 0.0)


def _wall_bearing(wall: Wall, lower: list[Upright]) -> Bearing:
    """A wall that lies within the one below is continuous. Otherwise its axis is compared with what it rests on."""
    line = wall.shape.line
    stretches = {other: stretch for other in lower if (stretch := _stretch_under(wall, other))}
    # Columns under a wall carry its weight down, but are no continuation of it in shear.
    columns = [c for c in lower if isinstance(c, Column) and c.post.footprint.dwithin(line.shape, TOLERANCE)]
    if not stretches:
        return Bearing(tuple(columns) if len(columns) > 1 else (), math.inf, ending=1.0)
    lows, highs, besides = np.array(list(stretches.values())).T
    lengths = highs - lows
    if lengths.sum() < _LEAST_BEARING * line.length - TOLERANCE:
        return Bearing(tuple(stretches), math.inf, ending=1.0)
    along = abs(lengths @ (lows + highs) / 2 / lengths.sum() - line.length / 2) / line.length
    shift, size = max((along, line.length), (besides.max() / wall.shape.thickness, wall.shape.thickness))
    held = np.clip(
        [*lows, *highs, *(end for c in columns for end in line.chord(c.post.footprint) or ())], 0, line.length
    )
    overhang = float(1 - np.ptp(held) / line.length)
    return Bearing(tuple(stretches), float(shift), size, ending=overhang, lengths=tuple(lengths.tolist()))


def _stretch_under(wall: Wall, other: Upright) -> tuple[float, float, float] | None:
    """From where to where a wall, or a column about as long as one, lies under it, and how far to its side."""
    line = wall.shape.line
    if isinstance(other, Column):
        is_under = not other.wall_angles and other.post.footprint.intersects(line.shape)
        low, high = np.clip(is_under and line.chord(other.post.footprint) or (0.0, 0.0), 0, line.length)
        return (low, high, 0.0) if high - low >= _LEAST_BEARING * line.length else None
    if not line.overlaps(other.shape.line, (wall.shape.thickness + other.shape.thickness) / 2):
        return None
    low, high = np.clip(sorted(map(line.station, (other.shape.line.start, other.shape.line.end))), 0, line.length)
    beside = max(abs(line.offset(other.shape.centre)) - abs(other.shape.thickness - wall.shape.thickness) / 2, 0)
    return (low, high, beside) if high - low > TOLERANCE else None


@remembered
def transferred(model: LinearModel) -> dict[Upright, float]:
    """The part of each member that has no unbroken path to the foundation, where there is any."""
    found: dict[Upright, float] = {}
    for member, bearing in bearings(model).items():
        below = [found.get(other, 0.0) for other in bearing.below]
        lost = float(np.average(below, weights=bearing.lengths)) if bearing.lengths else min(below, default=1.0)
        if (part := bearing.ending + (1 - bearing.ending) * lost) > 1e-6 and not model.layout.is_founded(member):
            found[member] = part
    return found


def _is_skew(line: Line) -> bool:
    return min(map(abs, line.direction)) >= SKEW


@dataclass(frozen=True)
class Skew:
    """`angle` is a wall's, or that of a skew beam at a column's top: acute, from x, in radians."""

    angle: float
    share: float


def _from_x(line: Line) -> float:
    return math.atan2(abs(line.direction[1]), abs(line.direction[0]))


@remembered
def skew_members(model: LinearModel, axis: int) -> dict[Upright, Skew]:
    """The share of storey shear on each wall, and each column of a frame, at 30° or more to both axes.

    A column's shear is split among the beams at its top by their bending stiffness along the axis.
    """
    stiffness: dict[int, np.ndarray] = defaultdict(lambda: np.zeros(2))
    angles: dict[int, float] = {}
    beams = model.layout.beams
    for beam in beams if any(_is_skew(beam.line) for beam in beams) else ():
        if all(support.kind != "none" for support in beam.supports):
            own = (
                beam.profile.area
                * (beam.profile.spec.depth or 1) ** 2
                / beam.line.length
                * beam.line.direction[axis] ** 2
            )
            for joint in (beam.joints[0], beam.joints[-1]):
                stiffness[joint] += own * _is_skew(beam.line), own
                if _is_skew(beam.line):
                    angles[joint] = _from_x(beam.line)
    found: dict[Upright, Skew] = {}
    for member, share in shear_shares(model, axis).items():
        if isinstance(member, Wall) and _is_skew(member.shape.line):
            found[member] = Skew(_from_x(member.shape.line), share)
        elif isinstance(member, Column) and member.joints[-1] in angles:
            skew, whole = stiffness[member.joints[-1]]
            found[member] = Skew(angles[member.joints[-1]], share * skew / whole if whole > 1e-12 else 0.0)
    return found


@remembered
def skew_shares(model: LinearModel, axis: int) -> list[float]:
    """Those of `skew_members`, added by storey."""
    shares = [0.0] * len(model.layout.levels)
    for member, skew in skew_members(model, axis).items():
        shares[member.storey - 1] += skew.share
    return shares
