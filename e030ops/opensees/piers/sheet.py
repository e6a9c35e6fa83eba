"""A straight concrete wall with openings, over all its storeys, in its own plane: x along it and z up."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

from e030ops.building.layout.frame import connected
from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.members import Beam, Layout, Wall
from e030ops.building.layout.plans import Post, Run
from e030ops.building.profiles import WallProfile

_REACH = 0.35
"""Of its length: how far a pier bends on behind its sills and lintels, before the fit corrects it."""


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
    with no opening. `lintels` have z from the level. A slab ties the piers' tops if it `is_tied`."""

    height: float
    solids: tuple[Block, ...]
    voids: tuple[Block, ...]
    piers: tuple[tuple[float, float], ...]
    lintels: tuple[Block, ...]
    is_tied: bool

    def free_height(self, pier: tuple[float, float]) -> tuple[float, float]:
        beside = [
            void.z for void in self.voids if void.x[0] - TOLERANCE <= pier[1] and pier[0] <= void.x[1] + TOLERANCE
        ]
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

    sheet: Sheet
    walls: dict[Wall, tuple[int, int]]
    beams: dict[Beam, tuple[int, int]]


def sheets(layout: Layout) -> Iterator[Placed]:
    if not any(level.plan.openings for level in layout.levels):
        return
    runs = [
        (level.number, run)
        for level in layout.levels
        for run in level.plan.whole_walls or level.plan.walls
        if isinstance(run.profile, WallProfile)
    ]
    by_storey = {n: [run for own, run in runs if own == n] for n in range(len(layout.levels) + 2)}
    roots = connected(
        [(n, run), *((m, other) for m in (n, n + 1) for other in by_storey[m] if _touch(run.line, other.line))]
        for n, run in runs
    )
    for root in dict.fromkeys(roots.values()):
        own = [pair for pair in runs if roots[pair] == root]
        if placed := _placed(layout, own):
            yield placed


def _touch(line: Line, other: Line) -> bool:
    return line.overlaps(other, 0.1) and line.shape.dwithin(other.shape, 0.1)


def _placed(layout: Layout, runs: list[tuple[int, Run[WallProfile]]]) -> Placed | None:
    axis, first, last = runs[0][1].line, runs[0][0], runs[-1][0]
    in_floors = {joint for body in layout.bodies if body.is_rigid for joint in body.joints}

    def along(*points: Point) -> tuple[float, float]:
        stations = [round(axis.station(point), 3) for point in points]
        return min(stations), max(stations)

    def lies_in(line: Line, storey: int) -> bool:
        middle = line.point(line.length / 2)
        return any(
            n == storey and run.line.overlaps(line, run.width / 2) and run.line.holds(run.line.station(middle))
            for n, run in runs
        )

    if not any(
        lies_in(gap.line, n)
        for n in range(first, last + 1)
        for gap in layout.levels[n - 1].plan.openings
        if not gap.in_infill
    ):
        return None
    courses, walls, beams = [], {}, {}
    for index, level in enumerate(layout.levels[first - 1 : last]):
        height, storey = level.storey.height, level.number
        own = [run for n, run in runs if n == storey]
        solids = [_block(along(run.line.start, run.line.end), (0.0, height), run.width, run) for run in own]
        for post in (post for run in own for post in level.plan.posts_near(run.line.shape)):
            x = along(*post.footprint.exterior.coords)
            solids.append(_block(x, (0.0, height), post.profile.moments.area / (x[1] - x[0]), post))
        gaps = [gap for gap in level.plan.openings if not gap.in_infill and lies_in(gap.line, storey)]
        voids = [Block(along(gap.line.start, gap.line.end), (gap.sill, min(gap.head, height)), 0, 0, 0) for gap in gaps]
        piers = _piers(solids, voids)
        spans = [
            b
            for b in layout.beams
            if b.storey == storey and not b.is_low and lies_in(b.line, storey) and b.profile.spec.h
        ]
        lintels = []
        for beam in spans:
            sill, clear = (
                beam.traits.sill or 0.0,
                beam.line.part(beam.supports[0].face, beam.line.length - beam.supports[1].face),
            )
            beams[beam] = index, len(lintels)
            lintels.append(
                _block(
                    along(clear.start, clear.end), (sill - beam.profile.spec.depth, sill), beam.profile.spec.width, beam
                )
            )
        legs = [
            w
            for w in layout.walls
            if w.storey == storey and isinstance(w.profile, WallProfile) and lies_in(w.shape.line, storey)
        ]
        for leg in legs:
            centre = axis.station(leg.shape.centre)
            walls[leg] = index, min(range(len(piers)), key=lambda k: max(piers[k][0] - centre, centre - piers[k][1]))
        is_tied = any(leg.joints[1] in in_floors for leg in legs)
        courses.append(Course(height, tuple(solids), tuple(voids), tuple(piers), tuple(lintels), is_tied))
    return Placed(tuple(courses), walls, beams)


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
