"""A skeleton whose floors are shells, joined along its beams and walls and over its columns, with no diaphragms."""

from __future__ import annotations

import dataclasses
import itertools
import math
from collections.abc import Iterable
from typing import Any

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.members import Beam
from e030ops.building.layout.structure import Body, Layout, Level
from e030ops.building.units import GRAVITY
from e030ops.opensees.commands import plain
from e030ops.opensees.floor_meshes import floor_meshers, gathered, level_part, spread_weight
from e030ops.opensees.mesh import Element
from e030ops.opensees.plates.linework import MERGED
from e030ops.opensees.plates.mesh import FloorMesh
from e030ops.opensees.skeleton import Skeleton
from e030ops.opensees.slab_sections import slab_section

_LEAST_SHARE = 1e-6
"""Of a floor's mass on each node, so that a floor with none still has a mean motion."""


class ShellSkeleton(Skeleton):
    """A beam's element is cut at the slab's nodes. Its first piece keeps its tag, and `last_pieces` has the tag of
    the last."""

    def __init__(self, layout: Layout, wall_divisions: int) -> None:
        meshers = floor_meshers(layout)
        super().__init__(layout, wall_divisions)
        self.last_pieces: dict[int, int] = {}
        self._masses: dict[Body, dict[int, float]] = {}
        self._free: dict[int, tuple[FloorMesh, dict[int, int]]] = {}
        floors = {plan: mesher.build() for plan, mesher in meshers.items()}
        for level in layout.levels:
            if bodies := [body for body in layout.bodies if body.level == level.number and body.is_rigid]:
                self._add_floor(level, bodies, level_part(floors[level.plan], level, bodies), meshers[level.plan].angle)

    def _body_node(self, body: Body, spare: int, used: set[int]) -> int:
        return next((joint for joint in body.joints if joint in used), body.joints[0]) + 1

    def _add_floor(self, level: Level, bodies: list[Body], floor: FloorMesh, angle: float) -> None:
        self.note(f"Slab of level {level.number}: nodes, their ties to columns and walls, and shells")
        used = set(self.joint_nodes)
        joints = {joint: body for body in bodies for joint in body.joints if joint + 1 in used}
        at_joints = {}
        for joint in joints:
            point = self.layout.joints[joint].point
            if math.dist(floor.nodes[node := floor.node_at(point)], point) <= MERGED:
                at_joints[node] = joint
        ties = {node: joint for node, joint in self._ties(level, floor, set(joints)) if node not in at_joints}
        nodes = {
            node: at_joints[node] if node in at_joints else self._add_node(*floor.nodes[node], level.elevation)
            for node in np.flatnonzero(floor.in_slab).tolist()
        }
        for node, joint in ties.items():
            if node in nodes:
                self.add("rigidLink", "beam", joint + 1, nodes[node] + 1)
        holders = nodes | ties
        self._add_shells(floor, nodes, holders, angle)
        self._free[level.number] = floor, {k: node for k, node in nodes.items() if k not in ties and k not in at_joints}
        own = [node for k, node in nodes.items() if k not in at_joints]
        decks = shapely.STRtree([body.deck for body in bodies])
        nearest = decks.nearest(shapely.points(np.reshape([self.mesh.nodes[node][:2] for node in own], (-1, 2))))
        self._weigh(level, floor, joints | {node: bodies[k] for node, k in zip(own, nearest, strict=True)})

    def _add_node(self, *place: float) -> int:
        tag = next(self.node_tags)
        self.mesh.nodes += [np.array(place)] * (tag - len(self.mesh.nodes))
        self.add("node", tag, *place)
        return tag - 1

    def _ties(self, level: Level, floor: FloorMesh, joints: set[int]) -> Iterable[tuple[int, int]]:
        """The nodes within a wall or column, each with the joint that carries it. The later pair of a node holds."""
        for storey, end in ((level.number + 1, 0), (level.number, -1)):
            for wall in (wall for wall in self.layout.walls if wall.storey == storey):
                own = [joint for joint in (wall.joints[end], *(ends[end] for ends in wall.ends)) if joint in joints]
                for node in floor.nodes_in(wall.shape.footprint).tolist() if own else ():
                    yield node, min(own, key=lambda joint: math.dist(self.mesh.nodes[joint][:2], floor.nodes[node]))
            for column in self.layout.columns:
                if column.storey == storey and column.joints[end] in joints:
                    yield from zip(floor.nodes_in(column.post.footprint).tolist(), itertools.repeat(column.joints[end]))

    def _add_shells(self, floor: FloorMesh, nodes: dict[int, int], holders: dict[int, int], angle: float) -> None:
        sections: dict[tuple[int, float], int] = {}
        for cell, owner in zip(floor.cells.tolist(), floor.owners.tolist(), strict=True):
            if len({holders[corner] for corner in cell}) == 1:
                continue
            corners = [nodes[corner] for corner in dict.fromkeys(cell)]
            a, b, c, *d = (self.mesh.nodes[corner] for corner in corners)
            x, y, _ = b - a + (c - d[0] if d else 0)
            if (key := (owner, round(math.atan2(y, x), 5))) not in sections:
                slab = floor.slabs[owner]
                ribs = {"x": [0.0], "y": [math.pi / 2]}.get(slab.placement.span, [angle, angle + math.pi / 2])
                cracking = self.layout.modelling.stiffness.beam
                sections[key] = slab_section(self, slab.profile, cracking, [rib - key[1] for rib in ribs])
            kind = "ShellDKGQ" if d else "ShellDKGT"
            self.add("element", kind, next(self.element_tags), *(corner + 1 for corner in corners), sections[key])

    def _weigh(self, level: Level, floor: FloorMesh, bodies: dict[int, Body]) -> None:
        loose = [body.joints[0] for body in self.layout.bodies if body.level == level.number and not body.is_rigid]
        places = np.array([self.mesh.nodes[node][:2] for node in (*bodies, *loose)])
        weights = dict(zip(bodies, gathered(spread_weight(self.layout, level, floor), places), strict=False))
        for body in dict.fromkeys(bodies.values()):
            own = [node for node, owner in bodies.items() if owner is body]
            shares = np.array([weights[node] for node in own])
            shares = np.maximum(shares / (shares.sum() or 1.0), _LEAST_SHARE)
            masses = shares / shares.sum() * max(body.weight, _LEAST_SHARE) / GRAVITY
            self._masses[body] = dict(zip(own, masses.tolist(), strict=True))

    def floors(self) -> dict[str, Any]:
        """The arguments of `runtime.floors.on_floors`."""
        nodes, masses = [], list[float]()
        for body in self.layout.bodies:
            own = self._masses[body] if body.is_rigid else {body.joints[0]: max(body.weight, _LEAST_SHARE) / GRAVITY}
            for node, mass in own.items():
                arms = self.mesh.nodes[node][:2] - body.centre if body.is_rigid else (0.0, 0.0)
                nodes.append((node + 1, len(masses), *map(plain, (*arms, mass))))
            masses += [body.weight / GRAVITY] * 2 + [body.polar_weight / GRAVITY] * body.is_rigid
        return {"nodes": nodes, "masses": masses}

    def tagged(self) -> Iterable[tuple[int, Element]]:
        for tag, element in super().tagged():
            first, *others = self._pieces(element)
            yield tag, first
            for piece in others:
                self.last_pieces[tag] = next(self.element_tags)
                yield self.last_pieces[tag], piece

    def _pieces(self, element: Element) -> list[Element]:
        """With no loads, since gravity is solved on the frame alone."""
        member, whole = element.member, dataclasses.replace(element, points=np.zeros((0, 3)))
        if not isinstance(member, Beam) or member.storey not in self._free:
            return [whole]
        elevation = self.layout.levels[member.storey - 1].elevation
        if max(abs(element.start[2] - elevation), abs(element.end[2] - elevation)) > TOLERANCE:
            return [whole]
        (floor, free), line = self._free[member.storey], Line(tuple(element.start[:2]), tuple(element.end[:2]))
        stops = [(element.nodes[0], element.start)]
        for node in floor.nodes_on(line).tolist():
            if node in free and TOLERANCE < (station := line.station(floor.nodes[node])) < line.length - TOLERANCE:
                stops.append((free[node], np.array([*line.point(station), elevation])))
        stops.append((element.nodes[1], element.end))
        return [
            dataclasses.replace(whole, nodes=(a, b), start=start, end=end)
            for (a, start), (b, end) in itertools.pairwise(stops)
        ]
