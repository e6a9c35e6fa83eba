"""Doors and windows: the piers that they leave of a wall, and the lintels and sills between those."""

from __future__ import annotations

import dataclasses
import itertools
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import shapely

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.lintels import Lintels, WallRun
from e030ops.building.layout.plans import Gap, Load, Plan, Run
from e030ops.building.layout.traits import Traits
from e030ops.building.profiles import BeamProfile, MasonryProfile, WallProfile, panel_weight
from e030ops.building.schema.file import BuildingFile
from e030ops.errors import InputError, Problem
from e030ops.text import Text

_SHALLOWEST_LINTEL = 0.15
_SHORTEST_PIER = 0.05
"""Past the face of a column or a crossing wall."""
_TIE_BEAM_DEPTH = 0.20
"""Over masonry that has no slab."""
_SAME_OPENING = 0.8
"""A sill and the lintel under it are one beam if the sill covers this share of the lintel."""


def with_openings(plans: Sequence[Plan], file: BuildingFile) -> list[Plan]:
    """Each wall with openings gives way to its piers, and its lintels join the beams."""
    if not any(plan.openings or plan.lintels for plan in plans):
        return list(plans)
    heights, lintels = [storey.height for storey in file.each_storey], Lintels(file)
    made: dict[tuple[Plan, float, Plan], Plan] = {}
    nothing = Plan()
    keys = list(zip(plans, heights, [*plans[1:], nothing], strict=True))
    for storey, (plan, height, above) in enumerate(keys, start=1):
        if (plan, height, above) not in made:
            _refuse_too_high(plan, height, storey)
            made[plan, height, above] = _cut(plan, height, above, lintels) if plan.openings or above.openings else plan
    lintels.refuse_unused(plans)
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


def _cut(plan: Plan, height: float, above: Plan, lintels: Lintels) -> Plan:
    """What no lintel weighs of the wall over an opening, and of the sills on this level, becomes a load."""
    gaps = [gap for gap in plan.openings if not gap.in_infill]
    piers = [pier for run in plan.walls for pier in _without(run, [gap.line for gap in gaps])]
    piers = [pier for pier in piers if pier in plan.walls or _is_a_pier(pier, plan)]
    beams, loads = list(plan.beams), list(plan.loads)
    sills = {gap: run for gap in above.openings if not gap.in_infill and (run := wall_at(above.walls, gap.line))}
    in_lintels: dict[Gap, float] = defaultdict(float)
    for row in _side_by_side(gaps):
        line, wall = Line(row[0].line.start, row[-1].line.end), wall_at(plan.walls, row[0].line)
        assert wall is not None
        depth, sill = _drawn_depth(line, wall, plan.beams), 0.0
        size = _lintel_size(plan, wall, line, height - max(gap.head for gap in row), _sill_over(line, sills), depth)
        # A lintel in place of a gable's rafters would flatten the roof.
        if size and not any(
            run.traits.rise and line.shared_length(run.line, wall.width / 2) > TOLERANCE for run in beams
        ):
            (depth, sill), reach = size, _between_supports(line, wall, piers, plan)
            beams = [part for run in beams for part in _without(run, [reach], wall.width / 2)]
            traits = Traits(wall.traits.name, wall.traits.stiffness, sill=sill)
            for part in _cut_at_supports(reach, plan):
                profile = lintels.profile(plan, part, wall, depth + sill)
                beams.append(Run(part, profile, wall.width, row[0].origin, traits))
        bare = wall.width * wall.profile.material.unit_weight
        for gap in row:
            over = height - gap.head
            loads += _weight(gap, over * panel_weight(wall.profile) - min(depth, over) * bare)
        for gap in sills:
            in_lintels[gap] += sill * bare * line.shared_length(gap.line) / gap.line.length
    for gap, run in sills.items():
        loads += _weight(gap, gap.sill * panel_weight(run.profile) - in_lintels[gap])
    for runs in (piers, beams):
        runs.sort(key=lambda run: [round(x, 6) for x in (*run.line.start, *run.line.end)])
    return dataclasses.replace(plan, walls=piers, beams=beams, loads=loads, whole_walls=plan.walls)


def _drawn_depth(line: Line, wall: WallRun, beams: Sequence[Run[BeamProfile]]) -> float:
    """Of the beams that cross an opening from side to side, or 0."""
    lengths = {run: own for run in beams if (own := line.shared_length(run.line, wall.width / 2)) > TOLERANCE}
    is_crossed = sum(lengths.values()) > line.length - _SHORTEST_PIER
    return min(run.profile.spec.depth for run in lengths) if is_crossed and lengths else 0.0


def _cut_at_supports(line: Line, plan: Plan) -> list[Line]:
    """Each span of a lintel has bars of its own."""
    stations = [line.station(post.point) for post in plan.posts_near(line.shape)]
    stations += [station for run in plan.walls if (station := line.meets(run.line)) is not None]
    inner = {round(station, 6) for station in stations if line.holds(station, -_SHORTEST_PIER)}
    return [line.part(a, b) for a, b in itertools.pairwise([0.0, *sorted(inner), line.length]) if b - a > TOLERANCE]


def _lintel_size(
    plan: Plan, wall: WallRun, line: Line, over: float, sill: float, drawn: float
) -> tuple[float, float] | None:
    """Its depth below the level and above it. There is none where a beam that is `drawn` that deep serves."""
    if isinstance(wall.profile, MasonryProfile):
        beside = [slab.profile.spec.thickness for slab in plan.slabs if slab.shape.dwithin(line.shape, wall.width)]
        return None if drawn else (max([*beside, _SHALLOWEST_LINTEL]) if beside else _TIE_BEAM_DEPTH, 0.0)
    return (over, sill) if over + sill > max(_SHALLOWEST_LINTEL - TOLERANCE, drawn + TOLERANCE) else None


def _weight(gap: Gap, per_metre: float) -> list[Load]:
    return [Load(gap.line, per_metre, 0.0, gap.origin)] if per_metre > 1e-6 else []


def _without(run: Run[Any], gaps: Sequence[Line], within: float = 0.0) -> list[Run[Any]]:
    line = run.line
    cuts = sorted(
        sorted(map(line.station, (g.start, g.end))) for g in gaps if line.shared_length(g, within) > TOLERANCE
    )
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
        if isinstance(run.profile, WallProfile) and line.shared_length(gap.line) > TOLERANCE
    ]
    if sum(line.shared_length(gap.line) for gap in over) < _SAME_OPENING * line.length:
        return 0.0
    return min(gap.sill for gap in over)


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
