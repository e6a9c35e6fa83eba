"""The elastic model: gross sections, rigid end zones and shear deformation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from e030ops.building.layout.members import Column, Infill, Wall
from e030ops.building.layout.structure import Layout
from e030ops.opensees.commands import Command, elastic_material, plain
from e030ops.opensees.masonry import elastic_diagonal_area
from e030ops.opensees.mesh import WALL_DIVISIONS
from e030ops.opensees.p_delta import add_p_delta
from e030ops.opensees.properties import add_elastic_member
from e030ops.opensees.shell_floors import ShellSkeleton
from e030ops.opensees.skeleton import Model, Skeleton

_Struts = list[tuple[int, float]]


def has_shell_floors(layout: Layout) -> bool:
    return layout.modelling.slabs == "shell" and any(body.is_rigid for body in layout.bodies)


def has_sway_model(layout: Layout) -> bool:
    """Whether the earthquake is solved on a model of its own, and gravity alone on the plain one."""
    return layout.modelling.p_delta or has_shell_floors(layout)


def _add_members(skeleton: Skeleton) -> _Struts:
    """Returns the tags and areas of the struts."""
    struts = []
    for tag, element in skeleton.tagged():
        member = element.member
        if isinstance(member, Infill):
            area = elastic_diagonal_area(element, member, bonded=skeleton.layout.modelling.infill == "bonded")
            skeleton.add_strut(tag, element, area, elastic_material(skeleton, member.profile.material.modulus))
            struts.append((tag, plain(area)))
            continue
        add_elastic_member(skeleton, tag, element, member)
    skeleton.add_links()
    return struts


def _job(
    skeleton: Skeleton, struts: _Struts, gravity: list[tuple[list[Command], float]], *, sways: bool
) -> dict[str, Any]:
    freedoms = [
        (node, dof)
        for node, body in zip(skeleton.body_nodes, skeleton.layout.bodies, strict=True)
        for dof in ((1, 2, 6) if body.is_rigid else (1, 2))
    ]
    return {
        "gravity": gravity,
        "freedoms": freedoms if sways else [],
        "supports": skeleton.supports,
        "elements": len(skeleton.mesh.elements),
        "struts": struts,
    }


def partial_live_job(layout: Layout, parts: list[tuple[set[int], set[int]]]) -> tuple[Model, dict[str, Any]]:
    """As `elastic_model`, for the live load on each set of elements and joints alone."""
    skeleton = Skeleton(layout, WALL_DIVISIONS)
    struts = _add_members(skeleton)
    gravity = [skeleton.gravity_loads(0, 1, only=part) for part in parts]
    return skeleton.model(), _job(skeleton, struts, gravity, sways=False)


def elastic_model(layout: Layout) -> tuple[Model, dict[str, Any]]:
    """The frame with rigid floors, and the arguments of `runtime.linear.solve_linear` for it."""
    skeleton = Skeleton(layout, WALL_DIVISIONS)
    struts = _add_members(skeleton)
    gravity = [skeleton.gravity_loads(1, 0), skeleton.gravity_loads(0, 1)]
    return skeleton.model(), _job(skeleton, struts, gravity, sways=not has_sway_model(layout))


@dataclass(frozen=True, eq=False)
class SwayModel:
    """The model with shell floors or P-delta. The job also asks for the forces of the last piece of each element in
    `cut`, and then for those that P-delta adds to each in `bowed`."""

    model: Model
    job: dict[str, Any]
    cut: list[int]
    bowed: list[int]

    def whole_forces(self, solved: np.ndarray) -> np.ndarray:
        """(case, element, 12). A cut beam has the moments of its two ends, and the shears that balance them."""
        elements = self.model.elements
        own, last, added = np.split(solved, np.cumsum([len(elements), len(self.cut)]), axis=1)
        forces, ends = own.copy(), np.concatenate([own[:, self.cut, :6], last[..., 6:]], axis=-1)
        shears = (ends[..., [5, 4]] + ends[..., [11, 10]]) / np.reshape([elements[k].length for k in self.cut], (-1, 1))
        ends[..., 1:3], ends[..., 7:9] = shears * (1, -1), shears * (-1, 1)
        forces[:, self.cut] = ends
        forces[:, self.bowed] += added
        return forces


def sway_model(layout: Layout, compression: Sequence[float]) -> SwayModel:
    """`compression` is each element's, under the gravity of an earthquake."""
    floors, last_pieces, bows = None, {}, {}
    if has_shell_floors(layout):
        skeleton: Skeleton = (shells := ShellSkeleton(layout, WALL_DIVISIONS))
        floors, last_pieces = shells.floors(), shells.last_pieces
    else:
        skeleton = Skeleton(layout, WALL_DIVISIONS)
    _add_members(skeleton)
    if layout.modelling.p_delta:
        skeleton.note("P-delta of columns and walls: for each, two bars for its lean and one for its bow")
        for index, (element, force) in enumerate(zip(skeleton.mesh.elements, compression, strict=True)):
            if isinstance(element.member, Column | Wall) and plain(force):
                bows[index] = add_p_delta(skeleton, element, element.member, force)
    job = _job(skeleton, [], [], sways=True) | {"others": [*last_pieces.values(), *bows.values()], "floors": floors}
    return SwayModel(skeleton.model(), job, [tag - 1 for tag in last_pieces], list(bows))
