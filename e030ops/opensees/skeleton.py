"""The commands that both models share: nodes, supports, diaphragms, stiff links and gravity loads."""

from __future__ import annotations

import bisect
import itertools
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from e030ops.building.layout.members import Beam, Infill, Link
from e030ops.building.layout.structure import Body, Layout
from e030ops.opensees.commands import Command, Commands, elastic_material
from e030ops.opensees.mesh import Element, Mesh
from e030ops.opensees.plane import hold_across_plane

_LINK_MODULUS = 2.5e7
_RELEASED = 1e-3
_HELD, _FREE = 1e11, 1e-3
"""Springs that stand for a rigid support, and that keep a free turn from making the model singular."""
_PIN_LENGTH, _PIN_MODULUS = 1e-6, 1e-12
"""Of a beam's own: a release is a sliver of it with a millionth of its stiffness against turning."""


@dataclass(frozen=True)
class Model:
    """Element k of `elements` has tag k + 1. `body_nodes` has the node that moves with each body of the layout."""

    commands: list[Command]
    elements: list[Element]
    body_nodes: list[int]
    supports: list[int]


class Skeleton(Commands):
    """`node_tags` and `element_tags` hand out those that the mesh leaves free."""

    def __init__(self, layout: Layout, wall_divisions: int = 1, *, rigid_spandrels: bool = False) -> None:
        super().__init__()
        self.layout = layout
        self.mesh = Mesh(layout, wall_divisions, rigid_spandrels=rigid_spandrels)
        self._transformations: dict[Command, int] = {}
        self.add("model", "basic", "-ndm", 3, "-ndf", 6)
        used = {node for part in self.mesh.elements for node in part.nodes}
        used |= {node for link in self.mesh.links for node in link.joints}
        held = {index: own for index in range(len(layout.joints)) if (own := layout.support_of(index))}
        self.supports = [index + 1 for index in held if layout.joints[index].level == 0]
        self.note("Nodes, in m, and the supports of the base")
        for index in sorted(used | {tag - 1 for tag in self.supports}):
            self.add("node", index + 1, *self.mesh.nodes[index].tolist())
        for tag in self.supports:
            self.add("fix", tag, *(int(math.isinf(stiffness)) for stiffness in held[tag - 1]))
        self.joint_nodes = [index + 1 for index in sorted(used) if index < len(layout.joints)]
        spare = len(self.mesh.nodes) + 1
        self.body_nodes = [self._body_node(body, spare + k, used) for k, body in enumerate(layout.bodies)]
        self.node_tags = itertools.count(spare + len(layout.bodies))
        self.element_tags = itertools.count(len(self.mesh.elements) + len(self.mesh.links) + 1)
        self._add_supports({index: own for index, own in held.items() if index in layout.restraints})
        self.supports += hold_across_plane(self)

    def _add_supports(self, held: Mapping[int, tuple[float, ...]]) -> None:
        """Above the base even a rigid support is a spring, since a diaphragm may hold its joint."""
        for joint, stiffnesses in held.items():
            is_fixed = [math.isinf(each) and self.layout.joints[joint].level == 0 for each in stiffnesses]
            springs = {k + 1: min(max(each, _FREE), _HELD) for k, each in enumerate(stiffnesses) if not is_fixed[k]}
            if springs:
                self.note(f"Support of node {joint + 1}")
                self.supports.append(self.add_springs(joint + 1, self.mesh.nodes[joint], springs))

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

    def integration(
        self, element: Element, sections: Sequence[int], points: Iterable[float], weights: Iterable[float]
    ) -> int:
        """The tag of a rule with those sections, and after them one for each release."""
        rows = list(zip(sections, points, weights, strict=True))
        for end in itertools.compress((0.0, 1.0), element.releases):
            assert isinstance(element.member, Beam)
            modulus, area = element.member.profile.concrete.modulus, element.member.profile.area
            shape = area / _PIN_MODULUS, area**2 / 12, area**2 / 12
            rows.append(
                (self.define("section", "Elastic", _PIN_MODULUS * modulus, *shape, modulus, area**2), end, _PIN_LENGTH)
            )
        return self.define("beamIntegration", "UserDefined", len(rows), *itertools.chain(*zip(*rows, strict=True)))

    def transformation(self, element: Element, kind: str = "Linear") -> int:
        """The tag of an element's axes and rigid zones."""
        first, last = (self.mesh.nodes[node] for node in element.nodes)
        offsets = [*(element.start - first).tolist(), *(element.end - last).tolist()]
        key = kind, *element.axes[2].tolist(), *offsets
        if key not in self._transformations:
            joint_offsets = ("-jntOffset", *np.round(offsets, 9)) if np.abs(offsets).max() > 1e-9 else ()
            self._transformations[key] = self.define("geomTransf", kind, *element.axes[2].round(12), *joint_offsets)
        return self._transformations[key]

    def add_beam_column(self, tag: int, element: Element, rule: int, *options: object, p_delta: bool = False) -> None:
        transformation = self.transformation(element, "PDelta" if p_delta else "Linear")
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
        length = math.dist(*(self.mesh.nodes[joint] for joint in link.joints))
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
        loads, total, elevations = Commands(), 0.0, [level.elevation for level in self.layout.levels]
        for node, load in sorted(self.mesh.node_loads.items()):
            joint = self.layout.joints[node]
            factors = by_level[bisect.bisect(elevations, joint.z) + 1 if joint.level is None else joint.level]
            if (force := float(load @ factors)) and (only is None or node in only[1]):
                loads.add("load", node + 1, 0.0, 0.0, -force, 0.0, 0.0, 0.0)
                total += force
        for tag, element in enumerate(self.mesh.elements, start=1):
            if only is not None and tag - 1 not in only[0]:
                continue
            factors = by_level[element.member.storey]
            sine, cosine = element.axes[:2, 2].tolist()
            if per_metre := float(element.uniform @ factors):
                along = (-per_metre * sine,) if sine else ()
                loads.add("eleLoad", "-ele", tag, "-type", "-beamUniform", -per_metre * cosine, 0.0, *along)
                total += per_metre * element.length
            if not len(element.points):
                continue
            for place, force in self.point_loads(tag, element.points[:, 0], element.points[:, 1:] @ factors):
                if force:
                    along = (-force * sine,) if sine else ()
                    loads.add("eleLoad", "-ele", tag, "-type", "-beamPoint", -force * cosine, 0.0, place, *along)
                    total += force
        return loads.list, round(float(total), 6)

    def point_loads(self, tag: int, places: np.ndarray, forces: np.ndarray) -> Iterable[tuple[float, float]]:
        """Those of an element, as the solver gets them."""
        return zip(places, forces, strict=True)

    def model(self) -> Model:
        return Model(self.list, self.mesh.elements, self.body_nodes, self.supports)
