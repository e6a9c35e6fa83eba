"""A straight concrete wall with openings, over all its storeys, in its own plane: x along it and z up."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from e030ops.building.layout.graphs import connected
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.members import Beam, Wall
from e030ops.building.layout.openings import wall_at
from e030ops.building.layout.plans import Gap, Plan, Post, Run
from e030ops.building.layout.structure import Layout, Level
from e030ops.building.profiles import WallProfile

_REACH = 0.35
"""Of its length: how far a pier bends on behind its sills and lintels, before the fit corrects it."""
_IN_LINE = 0.1
_FLANGE_SHARE = 0.5
"""Of a crossing wall. The mesh and the frame get the same, so it only sets the stresses under which they are fitted."""


@dataclass(frozen=True)
class Block:
    """A rectangle of concrete, with z from its storey's floor."""

    x: tuple[float, float]
    z: tuple[float, float]
    thickness: float
    modulus: float
    poisson: float


@dataclass(frozen=True)
class Course:
    """One storey. Later `solids` lie over earlier ones, and `voids` are the openings. `piers` are the stretches of x
    with no opening. `lintels` have z from the level. A slab ties the piers' tops if it `is_tied`. `flanges` are the
    x and EA of the walls that meet the piers."""

    height: float
    solids: tuple[Block, ...]
    voids: tuple[Block, ...]
    piers: tuple[tuple[float, float], ...]
    lintels: tuple[Block, ...]
    is_tied: bool
    flanges: tuple[tuple[float, float], ...]

    def _beside(self, pier: tuple[float, float]) -> list[tuple[float, float]]:
        return [void.z for void in self.voids if void.x[0] - TOLERANCE <= pier[1] and pier[0] <= void.x[1] + TOLERANCE]

    def waist(self, pier: tuple[float, float]) -> float:
        """A height at which a pier stands alone, if it has one."""
        beside = self._beside(pier) or [(0.0, self.height)]
        return (max(low for low, _ in beside) + min(high for _, high in beside)) / 2

    def free_height(self, pier: tuple[float, float]) -> tuple[float, float]:
        beside = self._beside(pier)
        if not beside:
            return 0.0, self.height
        low, high, length = min(low for low, _ in beside), max(high for _, high in beside), pier[1] - pier[0]
        # Beside a small opening a wall bends as a whole.
        reach = max(_REACH * length, length - (high - low))
        return max(low - reach, 0.0), min(high + reach, self.height)


Sheet = tuple[Course, ...]


@dataclass(frozen=True)
class Placed:
    """A sheet, with the course and the pier or lintel that each member is."""

    courses: list[Course]
    walls: dict[Wall, tuple[int, int]]
    beams: dict[Beam, tuple[int, int]]


def sheets(layout: Layout) -> Iterator[Placed]:
    """Those with an opening, and a pier in every storey."""
    if all(gap.in_infill for level in layout.levels for gap in level.plan.openings):
        return
    runs = {
        level.number: [
            run for run in level.plan.whole_walls or level.plan.walls if isinstance(run.profile, WallProfile)
        ]
        for level in layout.levels
    }
    roots = connected(
        [(n, run), *((m, other) for m in (n, n + 1) for other in runs.get(m, ()) if _touch(run.line, other.line))]
        for n, own in runs.items()
        for run in own
    )
    stacks: dict[object, dict[int, list[Run[Any]]]] = defaultdict(lambda: defaultdict(list))
    for n, run in ((n, run) for n, own in runs.items() for run in own):
        stacks[roots[n, run]][n].append(run)
    members: dict[int, list[Wall | Beam]] = defaultdict(list)
    for member in layout.members:
        if isinstance(member, Wall) or isinstance(member, Beam) and member.profile.spec.h and not member.is_low:
            members[member.storey].append(member)
    in_floors = {joint for body in layout.bodies if body.is_rigid for joint in body.joints}
    for stack in stacks.values():
        if any(_gaps(layout.levels[n - 1].plan, own) for n, own in stack.items()):
            placed, axis = Placed([], {}, {}), next(iter(stack.values()))[0].line
            for n, own in stack.items():
                _add_course(placed, axis, layout.levels[n - 1], own, members[n], in_floors)
            if all(course.piers for course in placed.courses):
                yield placed


def _touch(line: Line, other: Line) -> bool:
    return line.overlaps(other, _IN_LINE) and line.shape.dwithin(other.shape, _IN_LINE)


def _gaps(plan: Plan, runs: list[Run[Any]]) -> list[Gap]:
    return [gap for gap in plan.openings if not gap.in_infill and wall_at(runs, gap.line)]


def _add_course(
    placed: Placed, axis: Line, level: Level, runs: list[Run[Any]], members: list[Wall | Beam], in_floors: set[int]
) -> None:
    def along(shape: shapely.Geometry) -> tuple[float, float]:
        stations = [round(axis.station((x, y)), 3) for x, y in shapely.get_coordinates(shape).tolist()]
        return min(stations), max(stations)

    index, whole = len(placed.courses), (0.0, level.storey.height)
    solids = [_block(along(run.line.shape), whole, run.width, run) for run in runs]
    for post in (post for run in runs for post in level.plan.posts_near(run.line.shape)):
        x = along(post.footprint)
        solids.append(_block(x, whole, post.profile.moments.area / (x[1] - x[0]), post))
    voids = [
        Block(along(gap.line.shape), (gap.sill, min(gap.head, whole[1])), 0, 0, 0) for gap in _gaps(level.plan, runs)
    ]
    piers, lintels, is_tied = _piers(solids, voids), list[Block](), False
    for member in members:
        if isinstance(member, Beam) and wall_at(runs, member.line):
            spec, sill, (first, last) = member.profile.spec, member.traits.sill or 0.0, member.supports
            clear = member.line.part(first.face, member.line.length - last.face)
            placed.beams[member] = index, len(lintels)
            lintels.append(_block(along(clear.shape), (sill - spec.depth, sill), spec.width, member))
        elif isinstance(member, Wall) and wall_at(runs, member.shape.line) and piers:
            centre = axis.station(member.shape.centre)
            placed.walls[member] = index, int(np.argmin([max(low - centre, centre - high) for low, high in piers]))
            is_tied |= member.joints[1] in in_floors
    flanges: dict[float, float] = defaultdict(float)
    for other in (member for member in members if isinstance(member, Wall)):
        if (place := _flange_place(axis, other, piers)) is not None:
            flanges[place] += _FLANGE_SHARE * other.shape.in_plane[0] * other.profile.material.modulus
    rest = is_tied, tuple((x, round(flanges[x])) for x in sorted(flanges))
    placed.courses.append(Course(whole[1], tuple(solids), tuple(voids), tuple(piers), tuple(lintels), *rest))


def _flange_place(axis: Line, other: Wall, piers: list[tuple[float, float]]) -> float | None:
    line, x = other.shape.line, axis.crossing(other.shape.line)
    if x is None or not line.holds(line.station(axis.point(x))):
        return None
    return round(x, 3) if any(low - TOLERANCE <= x <= high + TOLERANCE for low, high in piers) else None


def _block(
    x: tuple[float, float], z: tuple[float, float], thickness: float, of: Run[WallProfile] | Post | Beam
) -> Block:
    concrete = of.profile.concrete
    return Block(x, (round(z[0], 3), round(z[1], 3)), round(thickness, 4), concrete.modulus, concrete.poisson)


def _piers(solids: list[Block], voids: list[Block]) -> list[tuple[float, float]]:
    marks = sorted({x for block in (*solids, *voids) for x in block.x})
    piers: list[tuple[float, float]] = []
    for low, high in itertools.pairwise(marks):
        middle = (low + high) / 2
        if any(b.x[0] < middle < b.x[1] for b in solids) and not any(b.x[0] < middle < b.x[1] for b in voids):
            is_joined = bool(piers) and low - piers[-1][1] <= TOLERANCE
            piers[len(piers) - is_joined :] = [(piers[-1][0] if is_joined else low, high)]
    return [pier for pier in piers if pier[1] - pier[0] > TOLERANCE]
