"""Doors and windows: the piers that they leave of a wall, and the lintels and sills between those."""

from __future__ import annotations

import dataclasses
import itertools
from collections.abc import Sequence
from typing import Any

import shapely

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.plans import Gap, Load, Plan, Run
from e030ops.building.layout.traits import Traits
from e030ops.building.profiles import BeamProfile, MasonryProfile, WallProfile, make_profile, panel_weight
from e030ops.building.schema.file import BuildingFile
from e030ops.building.schema.sections import BeamSection
from e030ops.errors import InputError, Problem, Refusal
from e030ops.text import Text

_SHALLOWEST_LINTEL = 0.15
_SHORTEST_PIER = 0.05
"""Past the face of a column or a crossing wall."""
_TIE_BEAM_DEPTH = 0.20
"""Over masonry that has no slab."""
_SAME_OPENING = 0.8
"""A sill and the lintel under it are one beam if the sill covers this share of the lintel."""

WallRun = Run[WallProfile | MasonryProfile]


def with_openings(plans: Sequence[Plan], file: BuildingFile) -> list[Plan]:
    """Each wall with openings gives way to its piers, and its lintels join the beams."""
    if not any(plan.openings for plan in plans):
        return list(plans)
    heights, lintels = [storey.height for storey in file.each_storey], _Lintels(file)
    made: dict[tuple[Plan, float, Plan], Plan] = {}
    nothing = Plan()
    keys = list(zip(plans, heights, [*plans[1:], nothing], strict=True))
    for storey, (plan, height, above) in enumerate(keys, start=1):
        if (plan, height, above) not in made:
            _refuse_too_high(plan, height, storey)
            made[plan, height, above] = _cut(plan, height, above, lintels) if plan.openings or above.openings else plan
    return [made[key] for key in keys]


def wall_at(walls: Sequence[WallRun], line: Line) -> WallRun | None:
    """The one that holds the middle of an opening."""
    middle = line.point(line.length / 2)
    return next(
        (run for run in walls if run.line.overlaps(line, run.width / 2) and run.line.holds(run.line.station(middle))),
        None,
    )


def _refuse_too_high(plan: Plan, height: float, storey: int) -> None:
    for gap in (gap for gap in plan.openings if gap.head > height + TOLERANCE):
        cause = Text(
            "This opening reaches {head:g} m, and storey {storey} is {height:g} m high.",
            head=gap.head,
            storey=storey,
            height=height,
        )
        raise InputError([Problem(cause, Text("Lower its sill or its height."), gap.origin)])


def _cut(plan: Plan, height: float, above: Plan, lintels: _Lintels) -> Plan:
    gaps = [gap for gap in plan.openings if not gap.in_infill]
    piers = [pier for run in plan.walls for pier in _without(run, [gap.line for gap in gaps])]
    piers = [pier for pier in piers if pier in plan.walls or _is_a_pier(pier, plan)]
    beams, loads = list(plan.beams), list(plan.loads)
    sills = {gap: run for gap in above.openings if not gap.in_infill and (run := wall_at(above.walls, gap.line))}
    in_lintels: dict[Gap, float] = {}
    for row in _side_by_side(gaps):
        line = Line(row[0].line.start, row[-1].line.end)
        wall = wall_at(plan.walls, row[0].line)
        assert wall is not None
        depth, sill = round(height - max(gap.head for gap in row), 6), _sill_over(line, sills)
        drawn = [run for run in beams if _shared(run.line, line, wall.width / 2) > line.length - run.width]
        deepest = max((run.profile.spec.depth for run in drawn), default=0.0)
        if isinstance(wall.profile, MasonryProfile):
            own = 0.0 if drawn else _slab_depth(plan, line)
        else:
            own = depth + sill if depth + sill >= _SHALLOWEST_LINTEL and depth + sill > deepest + TOLERANCE else 0.0
        is_of_wall = bool(own) and isinstance(wall.profile, WallProfile)
        if own:
            reach = _between_supports(line, wall, piers, plan)
            beams = [part for run in beams for part in _without(run, [reach], wall.width / 2)]
            traits = Traits(wall.traits.name, wall.traits.stiffness, sill=sill if is_of_wall else 0.0)
            beams.append(Run(reach, lintels.profile(plan, line, wall, own), wall.width, row[0].origin, traits))
        bare = wall.width * wall.profile.material.unit_weight
        for gap in row:
            counted = depth if is_of_wall else min(deepest, height - gap.head)
            loads += _weight(gap, (height - gap.head) * panel_weight(wall.profile) - counted * bare)
        if is_of_wall and sill:
            # The lintel weighs its sill all along, which the wall above may cover in part.
            covered = sum(_shared(line, gap.line) for gap in sills)
            in_lintels |= {
                gap: sill * bare * line.length / covered * _shared(line, gap.line) / gap.line.length
                for gap in sills
                if _shared(line, gap.line) > TOLERANCE
            }
    for gap, run in sills.items():
        loads += _weight(gap, gap.sill * panel_weight(run.profile) - in_lintels.get(gap, 0.0))
    beams.sort(key=lambda run: (run.line.start, run.line.end))
    return dataclasses.replace(plan, walls=piers, beams=beams, loads=loads, whole_walls=plan.walls)


def _weight(gap: Gap, per_metre: float) -> list[Load]:
    return [Load(gap.line, per_metre, 0.0, gap.origin)] if per_metre > 1e-6 else []


def _shared(line: Line, other: Line, within: float = 0.0) -> float:
    """The length that two lines on one axis have in common."""
    if not line.overlaps(other, within + TOLERANCE):
        return 0.0
    low, high = sorted(map(line.station, (other.start, other.end)))
    return max(min(high, line.length) - max(low, 0.0), 0.0)


def _without(run: Run[Any], gaps: Sequence[Line], within: float = 0.0) -> list[Run[Any]]:
    line = run.line
    cuts = sorted(sorted(map(line.station, (g.start, g.end))) for g in gaps if _shared(line, g, within) > TOLERANCE)
    if not cuts:
        return [run]
    ends = [0.0, *itertools.chain(*cuts), line.length]
    return [run.on(line.part(a, b)) for a, b in zip(ends[::2], ends[1::2], strict=True) if b - a > TOLERANCE]


def _is_a_pier(pier: WallRun, plan: Plan) -> bool:
    """Not what is left of a wall inside the column or the wall that an opening reaches."""
    others = [post.footprint for post in plan.posts_near(pier.line.shape)]
    others += [run.line.strip(run.width, run.width / 2) for run in plan.walls if not run.line.is_parallel(pier.line)]
    return bool(pier.line.shape.difference(shapely.union_all(others)).length > _SHORTEST_PIER)


def _side_by_side(gaps: Sequence[Gap]) -> list[list[Gap]]:
    """Openings with no pier between them, such as a door and its window, share a lintel."""
    rows: list[list[Gap]] = []
    for gap in sorted(gaps, key=lambda gap: gap.line.station((0.0, 0.0)), reverse=True):
        for row in rows:
            last = row[-1].line
            if last.overlaps(gap.line) and abs(last.station(gap.line.start) - last.length) <= _SHORTEST_PIER + 1e-6:
                row.append(gap)
                break
        else:
            rows.append([gap])
    return rows


def _sill_over(line: Line, sills: dict[Gap, WallRun]) -> float:
    over = [
        gap
        for gap, run in sills.items()
        if isinstance(run.profile, WallProfile) and _shared(line, gap.line) > TOLERANCE
    ]
    if sum(_shared(line, gap.line) for gap in over) < _SAME_OPENING * line.length:
        return 0.0
    return min(gap.sill for gap in over)


def _slab_depth(plan: Plan, line: Line) -> float:
    beside = [slab.profile.spec.thickness for slab in plan.slabs if slab.shape.dwithin(line.shape, 0.3)]
    return max([*beside, _SHALLOWEST_LINTEL]) if beside else _TIE_BEAM_DEPTH


def _between_supports(line: Line, wall: WallRun, piers: Sequence[WallRun], plan: Plan) -> Line:
    """An opening's line, run on to the axis of the column or wall that stands in place of a pier."""
    ends = []
    for end, point in ((0.0, line.start), (line.length, line.end)):
        spot = shapely.Point(point)
        if any(line.overlaps(pier.line) and pier.line.shape.dwithin(spot, TOLERANCE) for pier in piers):
            ends.append(end)
            continue
        reach = _SHORTEST_PIER + TOLERANCE
        axes = [line.station(post.point) for post in plan.posts_near(spot.buffer(reach))]
        across = [run.line for run in plan.walls if run.line.strip(run.width, wall.width).dwithin(spot, reach)]
        axes += [station for other in across if (station := line.crossing(other)) is not None]
        ends.append(min(axes, key=lambda station: abs(station - end), default=end))
    return line.part(*ends)


class _Lintels:
    """Their sections: the size of the wall, and the bars that `lintels` gives. Those that are alike share one."""

    def __init__(self, file: BuildingFile) -> None:
        self.file = file
        self._made: dict[tuple[Any, ...], BeamProfile] = {}

    def profile(self, plan: Plan, line: Line, wall: WallRun, depth: float) -> BeamProfile:
        given = next((run for run in plan.lintels if _shared(line, run.line, wall.width / 2) > line.length / 2), None)
        concrete = wall.profile.concrete if isinstance(wall.profile, WallProfile) else given and given.profile.concrete
        size = {"b": wall.width, "h": round(depth, 4)}
        key = (
            given.profile.name if given else None,
            wall.width,
            size["h"],
            id(concrete),
            isinstance(wall.profile, WallProfile) and wall.profile.spec.cover,
        )
        if key not in self._made:
            if given:
                name, spec = given.profile.name, given.profile.spec.model_copy(update=size)
            else:
                cover = {"cover": wall.profile.spec.cover if isinstance(wall.profile, WallProfile) else 0.025}
                name, spec = (
                    f"D{100 * wall.width:g}x{100 * depth:g}",
                    BeamSection.model_construct(type="beam", **size, **cover),
                )
            try:
                made = make_profile(name, spec, self.file)
            except Refusal as refusal:
                problem = dataclasses.replace(refusal.problem, path=given.origin if given else wall.origin)
                raise InputError([problem]) from None
            assert isinstance(made, BeamProfile)
            self._made[key] = dataclasses.replace(made, concrete=concrete or made.concrete)
        return self._made[key]
