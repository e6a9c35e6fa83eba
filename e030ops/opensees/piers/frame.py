"""A sheet as the frame that the building's model makes of it: piers and lintels between plane sections."""

from __future__ import annotations

import itertools
from dataclasses import dataclass

import numpy as np

from e030ops.building.layout.lines import TOLERANCE
from e030ops.opensees.commands import Commands
from e030ops.opensees.mesh import WALL_DIVISIONS
from e030ops.opensees.piers.sheet import Block, Course, Sheet
from e030ops.opensees.solver import solve

PIER_BENDING, PIER_SHEAR, LINTEL = range(3)
"""The factors on flexibility that each storey has."""
BEHIND = 0.02
"""The share of a pier's flexibility in bending that is left behind its sills and lintels."""
_STIFF, _LIMP = 1e11, 1e-3
_END_MOMENTS = 2, 5
_LINTEL_REACH = 0.5
"""Of its depth: how much longer than its opening a lintel acts, before the fit corrects it."""


@dataclass(frozen=True)
class Bar:
    """`free` is the stretch that bends, in fractions of its length. Its two `factors` are indices, and so is its
    `pier`, bottom up, if it is part of one."""

    nodes: tuple[int, int]
    length: float
    axial: float
    bending: float
    shear: float
    free: tuple[float, float]
    factors: tuple[int, int]
    pier: int | None = None


def zones(free: tuple[float, float]) -> list[tuple[float, float, float]]:
    """Two Gauss points for each zone of a bar: their place, weight, and share of its flexibility in bending."""
    cuts = itertools.pairwise((0.0, *free, 1.0))
    return [
        ((low + high + side * (high - low) / 3**0.5) / 2, (high - low) / 2, share)
        for (low, high), share in zip(cuts, (BEHIND, 1.0, BEHIND), strict=True)
        for side in (-1, 1)
        if high - low > 1e-6
    ]


def lintel_softening(lintel: Block) -> float:
    return 1 + _LINTEL_REACH * (lintel.z[1] - lintel.z[0]) / (lintel.x[1] - lintel.x[0])


class Frame:
    def __init__(self, sheet: Sheet) -> None:
        self.bars: list[Bar] = []
        self._waists: list[int] = []
        self._places: dict[tuple[float, float], int] = {}
        self._elastic: list[tuple[int, int, float, float]] = []
        self._elevations = [0.0, *itertools.accumulate(course.height for course in sheet)]
        for index, course in enumerate(sheet):
            for pier in course.piers:
                self._add_pier(index, course, pier)
        for index, course in enumerate(sheet):
            self._add_level(index + 1, course, [*course.piers, *(sheet[index + 1].piers if sheet[index + 1 :] else ())])
        self._floors = [[(self._node(k, course.piers[0][0]), 1.0)] for k, course in enumerate(sheet, start=1)]

    def _node(self, level: float, x: float) -> int:
        near = next((key for key in self._places if key[0] == level and abs(key[1] - x) <= TOLERANCE), (level, x))
        return self._places.setdefault(near, len(self._places) + 1)

    def _add_pier(self, index: int, course: Course, pier: tuple[float, float]) -> None:
        marks = sorted({*pier, *(x for solid in course.solids for x in solid.x if pier[0] < x < pier[1])})
        parts = []
        for low, high in itertools.pairwise(marks):
            over = [solid for solid in course.solids if solid.x[0] < (low + high) / 2 < solid.x[1]]
            if over:
                web = over[0].thickness * over[0].modulus / (2 + 2 * over[0].poisson)
                parts.append((over[-1].thickness * over[-1].modulus, web, high - low, (low + high) / 2))
        stretching, shearing, lengths, middles = np.array(parts).T
        axial = float(stretching @ lengths)
        centre = float(stretching * lengths @ middles / axial)
        bending = float(stretching * lengths @ ((middles - centre) ** 2 + lengths**2 / 12))
        flanges = [own for own in course.flanges if pier[0] - TOLERANCE <= own[0] <= pier[1] + TOLERANCE]
        is_flanged = len(flanges) > 1 and flanges[-1][0] - flanges[0][0] > pier[1] - pier[0] - 2 * TOLERANCE
        shear, count = (1 if is_flanged else 5 / 6) * float(shearing @ lengths), WALL_DIVISIONS if flanges else 1
        length, factors = course.height / count, (3 * index + PIER_BENDING, 3 * index + PIER_SHEAR)
        self._waists.append(len(self.bars) + int(course.waist(pier) / length))
        for k in range(count):
            foot, top = index + k / count, index + (k + 1) / count
            low, high = np.clip(np.array(course.free_height(pier)) / length - k, 0, 1).tolist()
            nodes = self._node(foot, centre), self._node(top, centre)
            self.bars.append(Bar(nodes, length, axial, bending, shear, (low, high), factors, len(self._waists) - 1))
            for x, stiffness in flanges:
                self._elastic.append((self._node(foot, x), self._node(top, x), stiffness, _LIMP))
                if k and abs(x - centre) > TOLERANCE:
                    self._elastic.append((nodes[0], self._node(foot, x), _STIFF, _STIFF * abs(x - centre) ** 3))

    def _add_level(self, level: int, course: Course, planes: list[tuple[float, float]]) -> None:
        """Every stretch is stiff along the level, so that it sways as one."""
        for x in itertools.chain(*planes, *(lintel.x for lintel in course.lintels)):
            self._node(level, x)
        for low, high in itertools.pairwise(sorted(x for own, x in self._places if own == level)):
            middle, nodes = (low + high) / 2, (self._node(level, low), self._node(level, high))
            is_plane = any(a < middle < b for a, b in planes)
            self._elastic.append((*nodes, _STIFF, _STIFF * (high - low) ** 3 if is_plane else _LIMP))
            for lintel in (own for own in course.lintels if own.x[0] < middle < own.x[1] and not is_plane):
                depth, softening = lintel.z[1] - lintel.z[0], lintel_softening(lintel)
                axial = lintel.modulus * lintel.thickness * depth
                rest = axial * depth**2 / 12 / softening**3, 5 / 6 * axial / (2 + 2 * lintel.poisson) / softening
                self.bars.append(Bar(nodes, high - low, axial, *rest, (0.0, 1.0), (3 * level - 3 + LINTEL,) * 2))

    def solved(self, factors: np.ndarray, of_piers: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The flexibility of the levels; (factor, level, level) its rate with the logarithm of each factor; and
        (level, pier) the shears per unit force. Each pier's flexibility also has a factor of its own."""
        model, count = Commands(), len(self._floors)
        model.add("model", "basic", "-ndm", 2, "-ndf", 3)
        for (level, x), tag in self._places.items():
            model.add("node", tag, float(x), float(np.interp(level, range(count + 1), self._elevations)))
            if level == 0:
                model.add("fix", tag, 1, 1, 1)
        axes = model.define("geomTransf", "Linear")
        stiffnesses = [
            (bar.bending, bar.shear) / factors[[*bar.factors]] / (1.0 if bar.pier is None else of_piers[bar.pier])
            for bar in self.bars
        ]
        for tag, (bar, (bending, shear)) in enumerate(zip(self.bars, stiffnesses, strict=True), start=1):
            places, weights, shares = zip(*zones(bar.free), strict=True)
            sections = [
                model.define("section", "Elastic", 1.0, bar.axial, bending / share, 1.0, shear / bar.axial)
                for share in shares
            ]
            rule = model.define("beamIntegration", "UserDefined", len(sections), *sections, *places, *weights)
            model.add("element", "forceBeamColumn", tag, *bar.nodes, axes, rule)
        for tag, (a, b, axial, bending) in enumerate(self._elastic, start=len(self.bars) + 1):
            model.add("element", "elasticBeamColumn", tag, a, b, float(axial), 1.0, bending, axes)
        ends = [[(tag, place)] for tag in range(1, len(self.bars) + 1) for place in _END_MOMENTS]
        raw = solve("sheet", model.list, {"floors": self._floors, "patterns": np.eye(count), "cuts": ends})
        moments, rates = raw["forces"].T.reshape(-1, 2, count), np.zeros((len(factors), count, count))
        shears = moments.sum(axis=1) / [[bar.length] for bar in self.bars]
        for bar, (bending, shear), (first, last), V in zip(self.bars, stiffnesses, moments, shears, strict=True):
            along = [(weight * share) ** 0.5 * ((x - 1) * first + x * last) for x, weight, share in zones(bar.free)]
            rates[bar.factors[0]] += np.transpose(along) @ along * bar.length / bending
            rates[bar.factors[1]] += np.outer(V, V) * bar.length / shear
        return raw["sway"], rates, shears[self._waists].T
