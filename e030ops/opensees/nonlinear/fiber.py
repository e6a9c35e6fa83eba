"""The fiber model: force-based elements with a plastic hinge at each end."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from e030ops.building.layout.members import Beam, Column, Infill, Member, Wall
from e030ops.building.layout.structure import Layout
from e030ops.building.schema.settings import PushoverOptions
from e030ops.errors import Refusal
from e030ops.opensees.mesh import Element
from e030ops.opensees.nonlinear import beams, columns, laws, walls
from e030ops.opensees.nonlinear.builder import Builder
from e030ops.opensees.nonlinear.struts import strut
from e030ops.sections.curvature import Crushed
from e030ops.text import Text

_NO_MOMENT = 1e-6
_NO_TENSION = 1e-4


class FiberModel(Builder):
    """`shear_strengths` are each masonry wall's Vm."""

    def __init__(
        self,
        layout: Layout,
        compression: Mapping[Member, float],
        shear_strengths: Mapping[Wall, float],
        push_axis: int | None,
        options: PushoverOptions,
    ) -> None:
        super().__init__(layout, compression, push_axis, options)
        boundaries = {(wall.storey, post): wall for wall in layout.walls for post, _ in wall.shape.posts}
        for tag, element in self.tagged():
            member = element.member
            try:
                if isinstance(member, Beam):
                    beams.add_beam(self, tag, element, member)
                elif isinstance(member, Infill):
                    self._add_infill(tag, element, member)
                elif isinstance(member, Column) and member.wall_angles:
                    columns.add_boundary_column(self, tag, element, member, boundaries[member.storey, member.post])
                elif isinstance(member, Column):
                    columns.add_column(self, tag, element, member)
                elif member in shear_strengths:
                    walls.add_masonry_wall(self, tag, element, member, shear_strengths[member])
                else:
                    walls.add_concrete_wall(self, tag, element, member)
            except Crushed:
                raise crushed_under_gravity(member) from None
        self.shears += columns.with_struts(self)
        self.add_links()
        if options.p_delta:
            self._add_rigid_zone_p_delta()

    def _add_infill(self, tag: int, element: Element, panel: Infill) -> None:
        self.struts.append(own := strut(element, tag, panel))
        slack = [(_NO_TENSION * own.strength * share, strain) for share, strain in ((1, 1e-3), (2, 1.0), (3, 10.0))]
        self.add_strut(tag, element, 1.0, laws.pinched(self, slack, own.envelope))

    def _add_rigid_zone_p_delta(self) -> None:
        """OpenSees leans only an element's flexible length. A rigid zone that turns by θ under a compression P adds
        the moment P a θ, as a spring of stiffness -P a would. Overturning only moves P within a storey, so the
        gravity load serves."""
        softening: dict[int, float] = defaultdict(float)
        for element in self.mesh.elements:
            if isinstance(column := element.member, Column) and not column.wall_angles:
                top = element.nodes[1]
                softening[top] += self.compression[column] * float(self.mesh.nodes[top][2] - element.end[2])
            elif isinstance(element.member, Wall):
                for node, end in zip(element.nodes, (element.start, element.end), strict=True):
                    softening[node] += self.compression[element.member] * abs(float(self.mesh.nodes[node][2] - end[2]))
        springs = {joint: -moment for joint, moment in softening.items() if abs(moment) > _NO_MOMENT}
        self.add_rocking_springs(springs, "P-delta of the rigid zones, as springs of negative stiffness")


def crushed_under_gravity(member: Member) -> Refusal:
    cause = Text("The {member} fails under gravity loads alone.", member=member.name)
    return Refusal(cause, Text("Enlarge it or its bars, or check the loads."), member.origin)
