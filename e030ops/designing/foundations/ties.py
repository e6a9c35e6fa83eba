"""Beams that join isolated footings both ways, for a share of their load: E.030, and E.060 21.12.3."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.building.bars import Bars, Spacing, read_size
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.members import Column, Wall
from e030ops.building.profiles import ConcreteProfile
from e030ops.designing.foundations.check import Footing
from e030ops.designing.foundations.demands import outline
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import STEEL_WEIGHT, FootingTieRow, governing
from e030ops.standards.e030.foundations import TIE_SHARE
from e030ops.standards.e060 import axial, flexure, footings
from e030ops.text import Text

Group = Sequence[Column | Wall]
_ACROSS = math.sin(math.radians(45)) - 1e-6
"""Ties this far apart hold a footing both ways."""
_NARROWEST, _SHALLOWEST, _STEP = 0.25, 0.40, 0.05
_STOCKY = 0.1
"""Of f'c Ag. Below it a tie is detailed as a beam, and the soil round it keeps it from buckling."""
_HOOP = read_size("3/8")
_SIZES = tuple(map(read_size, ("1/2", "5/8", "3/4", "1")))
_FACES = sorted((Bars(((count, size),)) for size in _SIZES for count in (2, 3, 4, 6, 8)), key=lambda bars: bars.area)
_BAR_PITCH = 0.05


@dataclass(frozen=True)
class _Link:
    """Between two groups, by their positions."""

    ends: tuple[int, int]
    line: Line


@dataclass(frozen=True)
class _Section:
    b: float
    h: float
    bars: Bars

    @property
    def hoops(self) -> Spacing:
        widest = footings.tie_hoop_spacing(self.b, self.bars.smallest.diameter)
        return Spacing(_HOOP, math.floor(widest / _STEP + 1e-6) / 20)

    def requirements(
        self, force: float, clear: float, materials: ConcreteProfile, clause: str
    ) -> Iterator[Requirement]:
        fc, fy, steel = materials.concrete.fc, materials.steel.fy, 2 * self.bars.area
        yield Requirement("footing_tie_tension", clause, force, flexure.PHI * steel * fy, "force")
        crushing = axial.largest_load(0.85 * fc * (self.b * self.h - steel) + fy * steel)
        yield Requirement("footing_tie_compression", clause, force, crushing, "force")
        yield Requirement("footing_tie_side", "21.12.3.2", footings.least_tie_side(clear), self.b, "length")
        widest = footings.tie_hoop_spacing(self.b, self.bars.smallest.diameter)
        yield Requirement("footing_tie_hoops", "21.12.3.2", self.hoops.rest, widest, "length")


def design_ties(
    groups: Sequence[Group], placed: Sequence[Footing], materials: ConcreteProfile, clause: str
) -> tuple[tuple[FootingTieRow, ...], bool]:
    """The rows, and whether every footing is held both ways. A tie takes its share of the heavier footing's load, and
    no moment: each footing is designed for all of its own. Only footings on one level are tied."""
    by_member = {footing.stem.members[0]: footing.largest_load for footing in placed}
    loads = {index: by_member[group[0]] for index, group in enumerate(groups) if group[0] in by_member}
    links, shapes = [], [outline(group) for group in groups]
    for storey in sorted({group[0].storey for group in groups}):
        level = [index for index, group in enumerate(groups) if group[0].storey == storey]
        laid = _lay_out([groups[index] for index in level], [k for k, index in enumerate(level) if index in loads])
        links += [_Link((level[link.ends[0]], level[link.ends[1]]), link.line) for link in laid]
    types: dict[_Section, list[tuple[_Link, float, float]]] = {}
    for link in links:
        force = TIE_SHARE * max(loads.get(end, 0.0) for end in link.ends)
        clear = link.line.shape.difference(shapely.union(*(shapes[end] for end in link.ends))).length
        types.setdefault(_section(force, clear, materials), []).append((link, force, clear))
    rows = []
    for number, section in enumerate(sorted(types, key=lambda s: (-s.b * s.h, -s.bars.area)), start=1):
        own, mark = types[section], f"VC{number}"
        clear, whole = sum(clear for *_, clear in own), sum(link.line.length for link, *_ in own)
        hoop = 2 * (section.b + section.h - 4 * footings.COVER) * _HOOP.area / section.hoops.rest
        found = (r for _, force, length in own for r in section.requirements(force, length, materials, clause))
        rows.append(
            FootingTieRow(
                name=Text("Footing tie {mark}", mark=mark),
                requirements=tuple(governing(found)),
                steel=STEEL_WEIGHT * (2 * section.bars.area * whole + hoop * clear),
                concrete=section.b * section.h * clear,
                mark=mark,
                between=tuple(sorted((groups[k.ends[0]][0].label, groups[k.ends[1]][0].label) for k, *_ in own)),
                length=clear,
                force=max(force for _, force, _ in own),
                size=(section.b, section.h),
                bars=section.bars,
                ties=section.hoops,
            )
        )
    return tuple(rows), len(groups) == 1 or all(_is_held(groups, index, links) for index in loads)


def _section(force: float, clear: float, materials: ConcreteProfile) -> _Section:
    """Each face has the least steel of a beam, against uneven settlement."""
    fc, fy, area = materials.concrete.fc, materials.steel.fy, force / (_STOCKY * materials.concrete.fc)
    b = _rounded(max(_NARROWEST, footings.least_tie_side(clear), math.sqrt(area / 2)))
    h = _rounded(max(_SHALLOWEST, b, area / b))
    needed = max(force / (2 * flexure.PHI * fy), flexure.min_steel(fc, fy, b, h - footings.COVER - 2 * _HOOP.diameter))
    fitting = [bars for bars in _FACES if bars.count * _BAR_PITCH <= b - 2 * footings.COVER + 1e-9]
    return _Section(b, h, next((bars for bars in fitting if bars.area >= needed), fitting[-1]))


def _rounded(size: float) -> float:
    return math.ceil(size / _STEP - 1e-6) / 20


def _lay_out(groups: Sequence[Group], isolated: Sequence[int]) -> list[_Link]:
    """From each column and wall end to its neighbours: those with nothing nearer to both. On a grid these are its
    lines. A footing that they leave loose one way then gets the shortest clear tie across."""
    axes = np.array([_axis(group) for group in groups])
    candidates: list[_Link] = []
    links: list[_Link] = []
    for own in isolated:
        starts = [
            p for m in groups[own] for p in ((m.shape.line.start, m.shape.line.end) if isinstance(m, Wall) else ())
        ]
        for start in dict.fromkeys(starts or [_centre(groups[own])]):
            ends = shapely.get_point(shapely.shortest_line(shapely.Point(start), axes), 1)
            lengths = shapely.distance(shapely.Point(start), ends)
            for other in np.flatnonzero(lengths > TOLERANCE).tolist():
                link = _Link((min(own, other), max(own, other)), Line(start, (ends[other].x, ends[other].y)))
                candidates.append(link)
                nearer = np.flatnonzero(lengths < lengths[other] - TOLERANCE)
                is_neighbour = not shapely.dwithin(axes[nearer], ends[other], lengths[other] - TOLERANCE).any()
                if is_neighbour and not any(_is_twin(link, made) for made in links):
                    links.append(link)
    candidates.sort(key=lambda link: round(link.line.length, 6))
    for own in isolated:
        for link in candidates if not _is_held(groups, own, links) else ():
            if own in link.ends and _is_held(groups, own, [*links, link]) and _is_clear(link, axes, links):
                links.append(link)
                break
    return links


def _axis(group: Group) -> shapely.Geometry:
    walls = [member.shape.line.shape for member in group if isinstance(member, Wall)]
    return shapely.union_all(walls) if walls else shapely.Point(_centre(group))


def _centre(group: Group) -> tuple[float, float]:
    (column,) = group
    assert isinstance(column, Column)
    return column.post.seated.point


def _is_twin(link: _Link, other: _Link) -> bool:
    """The same tie, found from its other end or from a point beside it."""
    return link.ends == other.ends and link.line.shape.hausdorff_distance(other.line.shape) < link.line.length / 4


def _is_clear(link: _Link, axes: np.ndarray, links: Sequence[_Link]) -> bool:
    """Of other columns, walls and ties."""
    middle = link.line.part(link.line.length / 100, 0.99 * link.line.length).shape
    return not shapely.dwithin(middle, [*axes, *(made.line.shape for made in links)], 1e-6).any()


def _is_held(groups: Sequence[Group], index: int, links: Sequence[_Link]) -> bool:
    """A wall that runs between two ties is itself the tie along its length."""
    own = [link.line for link in links if index in link.ends]
    if len(own) > 1:
        own += [member.shape.line for member in groups[index] if isinstance(member, Wall)]
    return any(first.sine(second) >= _ACROSS for first in own for second in own)
