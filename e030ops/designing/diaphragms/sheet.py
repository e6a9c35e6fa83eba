"""The membrane of a floor, and what each of its elements is made of."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from e030ops.building.layout.graphs import connected
from e030ops.building.layout.lines import Line, Point
from e030ops.building.layout.members import Beam, Wall
from e030ops.building.layout.plans import Plan, Run
from e030ops.building.profiles import SlabProfile
from e030ops.designing.diaphragms.floor import Floor
from e030ops.opensees.membrane import Membrane
from e030ops.opensees.plates.mesh import FloorMesh, Mesher
from e030ops.standards.e060 import slabs

_SIZE = 1.5
"""Of a cell, in m. It grows in a floor that would have more than `_USUAL_CELLS`."""
_USUAL_CELLS = 800
MOST_CELLS = 4000
_WALL_HEIGHT = 1.5
"""Of a wall, that stretches with the floor."""
Pair = tuple[int, int]


class LeftOut(Exception):
    """A floor that cannot be judged. Its argument is the key for `not_evaluated`."""


@dataclass(frozen=True, eq=False)
class Sheet:
    """`mesh` has only the nodes of `membrane`. Each bar is a piece of one of `members`, of the first floor that has
    this sheet, and `is_bare` if no slab is beside it. `angle` and `size` are the mesh's. `under` remembers the nodes
    that take the loads of each place."""

    floor: Floor
    mesh: FloorMesh
    membrane: Membrane
    members: tuple[Beam | Wall, ...]
    is_bare: np.ndarray
    angle: float
    size: float
    under: dict[Point | Line, tuple[np.ndarray, np.ndarray]] = field(default_factory=dict)

    @cached_property
    def profiles(self) -> list[SlabProfile]:
        """By cell."""
        return [self.mesh.slabs[owner].profile for owner in self.mesh.owners]

    @cached_property
    def thickness(self) -> np.ndarray:
        return np.array([thickness_of(profile) for profile in self.profiles])

    @cached_property
    def steel(self) -> np.ndarray:
        """By cell, the area per metre that 9.7 asks for, which is all that counts of a slab's own bars."""
        return self.thickness * [slabs.shrinkage_ratio(profile.steel.fy) for profile in self.profiles]

    @cached_property
    def steps(self) -> np.ndarray:
        """From the start of each bar to its end."""
        return np.diff(self.mesh.nodes[self.membrane.bars], axis=1)[:, 0]

    @cached_property
    def lengths(self) -> np.ndarray:
        return np.hypot(*self.steps.T)

    @cached_property
    def is_divided(self) -> bool:
        """Whether parts of the slab share no edge with the rest."""
        return len(set(connected(_edges(self.mesh).values()).values())) > 1

    @cached_property
    def outline(self) -> shapely.Geometry:
        return shapely.union_all(self.mesh.shapes).simplify(0.02)


def thickness_of(profile: SlabProfile) -> float:
    """Only the topping of a ribbed slab."""
    spec = profile.spec
    return min(spec.thickness, slabs.TOPPING) if spec.type == "ribbed_slab" else spec.thickness


def sheet_of(floor: Floor) -> Sheet:
    size = max(_SIZE, math.sqrt(sum(slab.shape.area for slab in floor.slabs) / _USUAL_CELLS))
    mesher = Mesher(_plan(floor), size, floor.points)
    if mesher.estimate > MOST_CELLS:
        raise LeftOut("large_diaphragms")
    mesh = mesher.build()
    if not (edges := _edges(mesh)):
        raise LeftOut("divided_diaphragms")
    pieces: dict[Pair, Beam | Wall] = {}
    # A wall takes the place of a beam on it, and the stiffer wall that of the other.
    members: list[Beam | Wall] = [*floor.beams, *sorted(floor.walls, key=_section)]
    for member in members:
        along = mesh.nodes_on(line_of(member)).tolist()
        pieces |= {(min(pair), max(pair)): member for pair in itertools.pairwise(along)}
    bent, loose = _outside(list(pieces), set(edges), mesh.in_slab)
    pairs = [pair for pair in pieces if pair not in loose]
    used, numbers = np.unique([*mesh.cells.ravel(), *itertools.chain(*pairs)], return_inverse=True)
    cells, bars = numbers[: mesh.cells.size].reshape(-1, 4), numbers[mesh.cells.size :].reshape(-1, 2)
    kept = FloorMesh(mesh.nodes[used], cells, mesh.owners, mesh.slabs)
    plates = np.array([slab.profile.concrete.modulus * thickness_of(slab.profile) for slab in mesh.slabs])
    sections = np.reshape([np.multiply(_section(pieces[pair]), (1, pair in bent)) for pair in pairs], (-1, 2))
    membrane = Membrane(kept.nodes, cells, plates[mesh.owners], bars, sections)
    is_bare = np.array([pair not in edges for pair in pairs], dtype=bool)
    return Sheet(floor, kept, membrane, tuple(pieces[pair] for pair in pairs), is_bare, mesher.angle, size)


def line_of(member: Beam | Wall) -> Line:
    return member.line if isinstance(member, Beam) else member.shape.line


def area_of(member: Beam | Wall) -> float:
    return member.profile.area if isinstance(member, Beam) else member.shape.thickness * _WALL_HEIGHT


def _plan(floor: Floor) -> Plan:
    walls = {wall.shape.line: wall for wall in floor.walls}
    return Plan(
        beams=[Run(beam.line, beam.profile, beam.profile.spec.width, beam.origin) for beam in floor.beams],
        walls=[Run(line, wall.profile, wall.shape.thickness, wall.origin) for line, wall in walls.items()],
        slabs=list(floor.slabs),
    )


def _section(member: Beam | Wall) -> tuple[float, float]:
    """E A, and E I in plan."""
    area = area_of(member)
    width = (member.profile.spec.width or math.sqrt(area)) if isinstance(member, Beam) else member.shape.thickness
    axial = member.profile.material.modulus * area
    return axial, axial * width**2 / 12


def _edges(mesh: FloorMesh) -> dict[Pair, list[int]]:
    """The cells beside each."""
    found: dict[Pair, list[int]] = {}
    for index, cell in enumerate(mesh.cells.tolist()):
        for a, b in itertools.pairwise([*dict.fromkeys(cell), cell[0]]):
            found.setdefault((min(a, b), max(a, b)), []).append(index)
    return found


def _outside(pairs: list[Pair], edges: set[Pair], in_slab: np.ndarray) -> tuple[set[Pair], set[Pair]]:
    """The bars that bend: those with no slab beside them, and the next ones, which hold their ends. Then those of
    them that would swing, being held at one node of the slab or at none."""
    bare = {node for pair in pairs if pair not in edges for node in pair}
    bent = {pair for pair in pairs if not bare.isdisjoint(pair)}
    roots = connected(sorted(bent))
    holds = [root for node, root in roots.items() if in_slab[node]]
    return bent, {pair for pair in bent if holds.count(roots[pair[0]]) < 2}
