"""Refusing a structure that its releases and supports leave free to move.

Members that are joined rigidly move as one piece. A mechanism is a motion of the pieces that breaks no pin, support or
diaphragm, so it depends on no stiffness and is found before any analysis.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator

import numpy as np

from e030ops.building.layout.graphs import connected
from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.layout.structure import Layout
from e030ops.errors import Problem
from e030ops.text import Text

_SHIFT, _ITERATIONS = 1e-11, 3
_STILL = 1e-4
"""Of a motion of unit size: a piece that only spins about its own line moves no joint."""

Row = list[tuple[int, np.ndarray]]
"""A quantity that must stay zero, as a sum over the six motions of some pieces."""


def mechanisms(layout: Layout) -> list[Problem]:
    if not layout.restraints and not any(any(beam.traits.releases) for beam in layout.beams):
        return []
    pieces = _Pieces(layout)
    motion = _free_motion(list(pieces.rows()), pieces.count)
    members: list[Column | Wall | Beam] = [*layout.columns, *layout.walls, *layout.beams]
    ends = [np.array([pieces.moved(motion, joint) for joint in (own.joints[0], own.joints[-1])]) for own in members]
    turns = np.array([np.linalg.norm(moved[1] - moved[0]) for moved in ends])
    slides = np.array([np.linalg.norm(moved[0]) for moved in ends])
    sizes = turns if turns.max() > _STILL * slides.max() else slides
    if sizes.max() < _STILL:
        return []
    # Columns and walls come first, and lowest first.
    index = int(np.argmax(sizes >= 0.2 * sizes.max()))
    member, moved = members[index], ends[index][1] - (ends[index][0] if sizes is turns else 0)
    axis = "XYZ"[int(np.abs(moved).argmax())]
    cause = Text(
        "The structure is a mechanism: nothing keeps the {member} from moving along {axis}.",
        member=member.name,
        axis=axis,
    )
    remedy = Text("Remove a release or fix a support.")
    if axis != "Z" and not layout.modelling.plane and np.ptp(pieces.places[:, "XY".index(axis)]) < TOLERANCE:
        remedy = Text("For a plane frame, give modelling.plane: {plane}.", plane="y" if axis == "X" else "x")
    return [Problem(cause, remedy, member.origin)]


class _Pieces:
    """A beam with a release is a piece of its own at that end, under the key (beam, side)."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.places = np.array([(joint.x, joint.y, joint.z) for joint in layout.joints])
        self.places -= self.places.mean(axis=0)
        self.size = float(np.abs(self.places).max())
        groups: list[list[object]] = [[index] for index in range(len(layout.joints))]
        groups += [[*column.joints] for column in layout.columns]
        groups += [[*wall.joints, *wall.stops] for wall in layout.walls]
        groups += [[*link.joints] for link in layout.links]
        for beam in layout.beams:
            first, last = beam.traits.releases
            groups.append([beam, *beam.joints[first : len(beam.joints) - last]])
        roots = connected(groups)
        numbers = {root: number for number, root in enumerate(dict.fromkeys(roots.values()))}
        self.of = {key: numbers[root] for key, root in roots.items()}
        self.count = len(numbers)

    def _motion(self, joint: int) -> np.ndarray:
        """From a piece's six motions to those of a joint on it. Turns are scaled to the building's size."""
        x, y, z = self.places[joint] / self.size
        matrix = np.eye(6)
        matrix[:3, 3:] = [[0, z, -y], [-z, 0, x], [y, -x, 0]]
        return matrix

    def moved(self, motion: np.ndarray, joint: int) -> np.ndarray:
        return (self._motion(joint) @ motion[self.of[joint]])[:3]

    def rows(self) -> Iterator[Row]:
        layout = self.layout
        across = {"x": (1, 3, 5), "y": (0, 4, 5), None: ()}[layout.modelling.plane]
        for index in range(len(layout.joints)):
            held = [k for k, stiffness in enumerate(layout.support_of(index) or ()) if stiffness]
            yield from ([(self.of[index], row)] for row in self._motion(index)[[*held, *across]])
        for beam in layout.beams:
            axis = self.places[beam.joints[-1]] - self.places[beam.joints[0]]
            for joint in itertools.compress((beam.joints[0], beam.joints[-1]), beam.traits.releases):
                rows = [*self._motion(joint)[:3], np.array([0, 0, 0, *axis / np.linalg.norm(axis)])]
                yield from ([(self.of[joint], row), (self.of[beam], -row)] for row in rows)
        for first, *others in (body.joints for body in layout.bodies if body.is_rigid):
            for joint in others:
                # The floor has the motion in plan of its first joint.
                own, floor = self._motion(joint)[[0, 1, 5]], self._motion(first)[[0, 1, 5]]
                floor[:2, 5] = own[:2, 5]
                yield from ([(self.of[joint], a), (self.of[first], -b)] for a, b in zip(own, floor, strict=True))
        for foot, top in (pair for panel in layout.infills for pair in panel.diagonals):
            along = (self.places[top] - self.places[foot]) / np.linalg.norm(self.places[top] - self.places[foot])
            yield [(self.of[top], along @ self._motion(top)[:3]), (self.of[foot], -along @ self._motion(foot)[:3])]


def _free_motion(rows: list[Row], count: int) -> np.ndarray:
    """(piece, motion): the part of an arbitrary motion that the rows allow, which is zero where they allow none."""
    from scipy import sparse
    from scipy.sparse.linalg import splu

    terms = [(index, piece, values) for index, row in enumerate(rows) for piece, values in row]
    at, pieces, values = (np.array(each) for each in zip(*terms, strict=True)) if terms else np.zeros((3, 0), int)
    where = np.repeat(at, 6), (6 * pieces[:, None] + np.arange(6)).ravel()
    matrix = sparse.csc_matrix((values.ravel(), where), shape=(max(len(rows), 1), 6 * count))
    factors = splu((matrix.T @ matrix + _SHIFT * sparse.identity(6 * count)).tocsc())
    motion = np.random.default_rng(0).uniform(0.5, 1.5, 6 * count)
    for _ in range(_ITERATIONS):
        motion = _SHIFT * factors.solve(motion)
    return motion.reshape(count, 6)
