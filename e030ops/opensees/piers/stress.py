"""A sheet as a mesh of plane-stress elements, which closes up towards the edges of its openings."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable

import numpy as np

from e030ops.building.layout.lines import TOLERANCE
from e030ops.opensees.commands import Commands, elastic_material
from e030ops.opensees.piers.sheet import Block, Course, Sheet
from e030ops.opensees.solver import solve

_SIZE, _FEWEST, _MOST = 0.35, 5, 12
"""Each stretch between two edges has cells of about that size, in m, but within those counts."""
_THIN = 0.25
_MOST_CELLS = 30_000
_COARSENINGS = 1.0, 1.3, 1.7, 2.5
_TOP_CORNERS_ALONG_X = 4, 6


def response(sheet: Sheet, patterns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Under sets of level forces: (pattern, level) the displacements, and (pattern, pier) the shears, bottom up."""
    mesh = _Mesh(sheet)
    raw = solve("sheet", mesh.list, {"floors": mesh.floors, "patterns": patterns, "cuts": mesh.cuts})
    return raw["sway"], raw["forces"]


class _Mesh(Commands):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__()
        edges = [x for course in sheet for block in (*course.solids, *course.voids) for x in block.x]
        edges += [x for course in sheet for x, _ in course.flanges]
        for coarseness in _COARSENINGS:
            self._xs, heights = _graded(edges, coarseness), [_heights(course, coarseness) for course in sheet]
            if len(self._xs) * sum(map(len, heights)) <= _MOST_CELLS:
                break
        self._middles = (np.array(self._xs[1:]) + self._xs[:-1]) / 2
        self._nodes: dict[tuple[int, int], int] = {}
        self._zs = [0.0]
        self.floors: list[list[tuple[int, float]]] = []
        self.cuts: list[list[tuple[int, int]]] = []
        self.add("model", "basic", "-ndm", 2, "-ndf", 2)
        for course, own in zip(sheet, heights, strict=True):
            floor = self._zs[-1]
            rows = [self._add_row(course, (low + high) / 2, floor + high) for low, high in itertools.pairwise(own)]
            for pier in course.piers:
                row = rows[int(np.searchsorted(own, course.waist(pier))) - 1]
                tags = [tag for column, tag in row.items() if pier[0] < self._middles[column] < pier[1]]
                self.cuts.append(list(itertools.product(tags, _TOP_CORNERS_ALONG_X)))
            self._add_floor(course)

    def _node(self, column: int, row: int) -> int:
        if (column, row) not in self._nodes:
            self._nodes[column, row] = tag = len(self._nodes) + 1
            self.list.append(("node", tag, self._xs[column], self._zs[row]))
            if row == 0:
                self.add("fix", tag, 1, 1)
        return self._nodes[column, row]

    def _add_row(self, course: Course, middle: float, top: float) -> dict[int, int]:
        """The tags of its cells, by column."""
        row, tags = len(self._zs) - 1, {}
        self._zs.append(top)
        for column, block in enumerate(_filling(course, self._middles, middle)):
            if block and block.thickness:
                material = self.define("nDMaterial", "ElasticIsotropic", block.modulus, block.poisson)
                corners = [self._node(column + i, row + j) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1))]
                tags[column] = self.tag("element")
                self.list.append(
                    ("element", "SSPquad", tags[column], *corners, material, "PlaneStress", block.thickness)
                )
        for x, stiffness in course.flanges:
            ends = [self._node(int(np.abs(np.subtract(self._xs, x)).argmin()), row + j) for j in (0, 1)]
            self.add("element", "Truss", self.tag("element"), *ends, 1.0, elastic_material(self, float(stiffness)))
        return tags

    def _add_floor(self, course: Course) -> None:
        widths = np.diff(self._xs) * [any(a < x < b for a, b in course.piers) for x in self._middles]
        shares = ((np.append(widths, 0) + np.append(0, widths)) / 2 / widths.sum()).tolist()
        floor = [(self._node(column, len(self._zs) - 1), share) for column, share in enumerate(shares) if share]
        for other, _ in floor[1:] if course.is_tied else ():
            self.add("equalDOF", floor[0][0], other, 1)
        self.floors.append(floor)


def _heights(course: Course, coarseness: float) -> list[float]:
    edges = [0.0, course.height, *(z for void in course.voids for z in void.z)]
    return _graded([*edges, *(max(course.height + lintel.z[0], 0.0) for lintel in course.lintels)], coarseness)


def _graded(edges: Iterable[float], coarseness: float) -> list[float]:
    marks = sorted(set(edges))
    found = marks[:1]
    for end in marks[1:]:
        start, length = found[-1], end - found[-1]
        if length > TOLERANCE:
            count = min(max(length / _SIZE, _FEWEST * min(length / _THIN, 1)), _MOST)
            shares = (1 - np.cos(np.linspace(0, np.pi, math.ceil(count / coarseness) + 1)[1:])) / 2
            found += (start + length * shares).tolist()
    return found


def _filling(course: Course, xs: np.ndarray, z: float) -> list[Block | None]:
    """What fills each cell of a row. A beam drawn across an opening may be wider than its wall, and hang into it."""
    layers = [block for block in (*course.solids, *course.voids) if block.z[0] < z < block.z[1]]
    layers += [lintel for lintel in course.lintels if z > course.height + lintel.z[0]]
    found: list[Block | None] = [None] * len(xs)
    for block in layers:
        for column in np.flatnonzero((xs > block.x[0]) & (xs < block.x[1])):
            found[column] = block
    return found
