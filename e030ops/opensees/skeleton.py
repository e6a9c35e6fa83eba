"""The commands that both models share: nodes, supports, diaphragms, stiff links and gravity loads."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from e030ops.building.layout.members import Body, Infill, Layout, Link
from e030ops.opensees.commands import Command, Commands, elastic_material
from e030ops.opensees.mesh import Element, Mesh

_LINK_MODULUS = 2.5e7
_RELEASED = 1e-3


@dataclass(frozen=True)
class Model:
    """Element k of `elements` has tag k + 1. `body_nodes` has the node that moves with each body of the layout."""

    commands: list[Command]
    elements: list[Element]
    body_nodes: list[int]
    supports: list[int]


class Skeleton(Commands):
    """`node_tags` and `element_tags` hand out those that the mesh leaves free."""

    def __init__(self, layout: Layout, wall_divisions: int = 1) -> None:
        super().__init__()
        self.layout = layout
        self.mesh = Mesh(layout, wall_divisions)
        self.add("model", "basic", "-ndm", 3, "-ndf", 6)
        used = {node for part in self.mesh.elements for node in part.nodes}
        used |= {node for link in self.mesh.links for node in link.joints}
        self.supports = [index + 1 for index, joint in enumerate(layout.joints) if joint.level == 0]
        self.note("Nodes, in m. Those of the base are fixed.")
        for index in sorted(used | {tag - 1 for tag in self.supports}):
            self.add("node", index + 1, *self.mesh.nodes[index])
        for tag in self.supports:
            self.add("fix", tag, 1, 1, 1, 1, 1, 1)
        self.joint_nodes = [index + 1 for index in sorted(used) if index < len(layout.joints)]
        spare = len(self.mesh.nodes) + 1
        self.body_nodes = [self._body_node(body, spare + k, used) for k, body in enumerate(layout.bodies)]
        self.node_tags = itertools.count(spare + len(layout.bodies))
        self.element_tags = itertools.count(len(self.mesh.elements) + len(self.mesh.links) + 1)

    def _body_node(self, body: Body, spare: int, used: set[int]) -> int:
        if not body.is_rigid:
            return body.joints[0] + 1
        self.note(f"Rigid diaphragm of level {body.level}, with its master node at the centre of mass")
        self.add("node", spare, *body.centre, self.layout.levels[body.level - 1].elevation)
        self.add("fix", spare, 0, 0, 1, 1, 1, 0)
        self.add("rigidDiaphragm", 3, spare, *(joint + 1 for joint in body.joints if joint in used))
        return spare

    def tagged(self) -> Iterable[tuple[int, Element]]:
        """Each element with its tag, after a comment that names its member."""
        previous = None
        for tag, element in enumerate(self.mesh.elements, start=1):
            if element.member is not previous:
                self.note(f"{element.member.name}: {element.member.profile.name}")
                previous = element.member
            yield tag, element

    def add_beam_column(self, tag: int, element: Element, rule: int, *options: object, p_delta: bool = False) -> None:
        offsets = np.concatenate(
            [element.start - self.mesh.nodes[element.nodes[0]], element.end - self.mesh.nodes[element.nodes[1]]]
        )
        joint_offsets = ("-jntOffset", *offsets.round(9)) if np.abs(offsets).max() > 1e-9 else ()
        kind = "PDelta" if p_delta else "Linear"
        transformation = self.define("geomTransf", kind, *element.axes[2].round(12), *joint_offsets)
        self.add(
            "element", "forceBeamColumn", tag, *(node + 1 for node in element.nodes), transformation, rule, *options
        )

    def add_strut(self, tag: int, element: Element, area: float, material: int) -> None:
        assert isinstance(element.member, Infill)
        self.add("element", "Truss", tag, *(node + 1 for node in element.nodes), area, material)

    def add_links(self) -> None:
        if self.mesh.links:
            self.note("Stiff links, which keep each wall's section plane and tie offset joints")
        for tag, link in enumerate(self.mesh.links, start=len(self.mesh.elements) + 1):
            self._add_link(tag, link)

    def _add_link(self, tag: int, link: Link) -> None:
        # Elements, not constraints: OpenSees drops a constraint on a node that a diaphragm already holds.
        (dx, dy, _) = self.mesh.nodes[link.joints[1]] - self.mesh.nodes[link.joints[0]]
        length = math.hypot(dx, dy)
        # Growing with length keeps long links stiff without letting short ones spoil the matrix.
        inertia = torsion = 50 * length * (0.2 + length**2)
        if wall := link.wall:
            torsion = wall.height * wall.shape.thickness**3 / 3 * wall.profile.material.shear_modulus / _LINK_MODULUS
            torsion *= _RELEASED if link.twists_freely else 1.0
        transformation = self.define("geomTransf", "Linear", 0.0, 0.0, 1.0)
        properties = 100 * length, _LINK_MODULUS, _LINK_MODULUS, torsion, inertia, inertia
        self.add("element", "elasticBeamColumn", tag, *(node + 1 for node in link.joints), *properties, transformation)

    def add_rocking_springs(self, stiffnesses: Mapping[int, float], note: str) -> None:
        """From joints, by index, to fixed points, about both horizontal axes."""
        if stiffnesses:
            self.note(note)
        for joint, stiffness in stiffnesses.items():
            self.add_springs(joint + 1, self.mesh.nodes[joint], {4: stiffness, 5: stiffness})

    def add_springs(self, node: int, place: Iterable[float], stiffnesses: Mapping[int, float]) -> int:
        """From a node, by freedom from 1 to 6, to a new fixed node at its place. Returns the tag of that one."""
        anchor, laws = next(self.node_tags), [elastic_material(self, each) for each in stiffnesses.values()]
        self.add("node", anchor, *place)
        self.add("fix", anchor, 1, 1, 1, 1, 1, 1)
        self.add("element", "zeroLength", next(self.element_tags), anchor, node, "-mat", *laws, "-dir", *stiffnesses)
        return anchor

    def gravity_loads(
        self, dead: float, live: float | None = None, *, only: tuple[set[int], set[int]] | None = None
    ) -> tuple[list[Command], float]:
        """The commands of one load pattern, and its total downward force. By default each level has the share of
        its live load that is there in an earthquake. `only` limits it to some elements and joints, by index."""
        shares = [0.0, *(level.live_share for level in self.layout.levels)]
        by_level = [np.array([dead, share if live is None else live]) for share in shares]
        loads, total = Commands(), 0.0
        for node, load in sorted(self.mesh.node_loads.items()):
            factors = by_level[self.layout.joints[node].level or 0]
            if (force := float(load @ factors)) and (only is None or node in only[1]):
                loads.add("load", node + 1, 0.0, 0.0, -force, 0.0, 0.0, 0.0)
                total += force
        for tag, element in enumerate(self.mesh.elements, start=1):
            if only is not None and tag - 1 not in only[0]:
                continue
            factors = by_level[element.member.storey]
            if per_metre := float(element.uniform @ factors):
                loads.add("eleLoad", "-ele", tag, "-type", "-beamUniform", -per_metre, 0.0)
                total += per_metre * element.length
            for place, force in self.point_loads(tag, element.points[:, 0], element.points[:, 1:] @ factors):
                if force:
                    loads.add("eleLoad", "-ele", tag, "-type", "-beamPoint", -force, 0.0, place)
                    total += force
        return loads.list, round(float(total), 6)

    def point_loads(self, tag: int, places: np.ndarray, forces: np.ndarray) -> Iterable[tuple[float, float]]:
        """Those of an element, as the solver gets them."""
        return zip(places, forces, strict=True)

    def model(self) -> Model:
        return Model(self.list, self.mesh.elements, self.body_nodes, self.supports)
