"""A sheet as a mesh of plane-stress elements, which closes up towards the edges of its openings."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable

import numpy as np

from e030ops.building.layout.lines import TOLERANCE
from e030ops.opensees.commands import Command
from e030ops.opensees.piers.sheet import Block, Sheet
from e030ops.opensees.solver import solve

_SIZE, _FEWEST, _MOST = 0.35, 5, 12
"""Each stretch between two edges has cells of about that size, in m, but within those counts."""
_THIN = 0.25
_MOST_CELLS = 30_000


def sway(sheet: Sheet, patterns: np.ndarray) -> np.ndarray:
    """(pattern, level): each level's displacement under sets of level forces."""
    edges = [x for course in sheet for block in (*course.solids, *course.voids) for x in block.x]
    coarseness = 1.0
    while (
        len(xs := _graded(edges, coarseness)) * sum(len(_heights(sheet, k, coarseness)) for k in range(len(sheet)))
        > _MOST_CELLS
        and coarseness < 4
    ):
        coarseness *= 1.25
    nodes: dict[tuple[int, int], int] = {}
    materials: dict[tuple[float, float], int] = {}
    commands: list[Command] = [("model", "basic", "-ndm", 2, "-ndf", 2)]
    floors, tags, row, elevation = [], itertools.count(1), 0, 0.0

    def node(column: int, row: int, z: float) -> int:
        if (column, row) not in nodes:
            nodes[column, row] = len(nodes) + 1
            commands.append(("node", len(nodes), xs[column], z))
            if row == 0:
                commands.append(("fix", len(nodes), 1, 1))
        return nodes[column, row]

    middles = (np.array(xs[1:]) + xs[:-1]) / 2
    for index, course in enumerate(sheet):
        for low, high in itertools.pairwise(_heights(sheet, index, coarseness)):
            for column, block in enumerate(_row(sheet, index, middles, (low + high) / 2)):
                if block and block.thickness:
                    if (key := (block.modulus, block.poisson)) not in materials:
                        materials[key] = len(materials) + 1
                        commands.append(("nDMaterial", "ElasticIsotropic", len(materials), *key))
                    corners = ((0, 0, low), (1, 0, low), (1, 1, high), (0, 1, high))
                    ends = [node(column + i, row + j, elevation + z) for i, j, z in corners]
                    commands.append(
                        ("element", "SSPquad", next(tags), *ends, materials[key], "PlaneStress", block.thickness)
                    )
            row += 1
        elevation += course.height
        widths = np.diff(xs) * [any(a < x < b for a, b in course.piers) for x in middles]
        shares = (np.append(widths, 0) + np.append(0, widths)) / 2 / widths.sum()
        floors.append([(nodes[column, row], float(share)) for column, share in enumerate(shares) if share])
    for course, ((first, _), *others) in zip(sheet, floors, strict=True):
        commands += [("equalDOF", first, other, 1) for other, _ in others if course.is_tied]
    return solve("sheet", commands, {"floors": floors, "patterns": patterns})["sway"]


def _heights(sheet: Sheet, index: int, coarseness: float) -> list[float]:
    course = sheet[index]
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


def _row(sheet: Sheet, index: int, xs: np.ndarray, z: float) -> list[Block | None]:
    """What fills each cell of a row. A beam drawn across an opening may be wider than its wall, and hang into it."""
    course = sheet[index]
    layers = [block for block in (*course.solids, *course.voids) if block.z[0] < z < block.z[1]]
    layers += [lintel for lintel in course.lintels if z > course.height + lintel.z[0]]
    found: list[Block | None] = [None] * len(xs)
    for block in layers:
        for column in np.flatnonzero((xs > block.x[0]) & (xs < block.x[1])):
            found[column] = block
    return found
