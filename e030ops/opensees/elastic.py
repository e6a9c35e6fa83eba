"""The elastic model: gross sections, rigid end zones and shear deformation."""

from __future__ import annotations

from typing import Any

from e030ops.building.layout.members import Infill, Layout
from e030ops.opensees.commands import Command, elastic_material, plain
from e030ops.opensees.masonry import elastic_diagonal_area
from e030ops.opensees.properties import add_elastic_member
from e030ops.opensees.skeleton import Model, Skeleton

_WALL_DIVISIONS = 4


def _members(layout: Layout) -> tuple[Skeleton, list[tuple[int, float]]]:
    """With the tags and areas of the struts."""
    skeleton = Skeleton(layout, _WALL_DIVISIONS)
    struts = []
    for tag, element in skeleton.tagged():
        member = element.member
        if isinstance(member, Infill):
            area = elastic_diagonal_area(element, member, bonded=layout.modelling.infill == "bonded")
            skeleton.add_strut(tag, element, area, elastic_material(skeleton, member.profile.material.modulus))
            struts.append((tag, plain(area)))
            continue
        add_elastic_member(skeleton, tag, element, member)
    skeleton.add_links()
    return skeleton, struts


def _job(
    skeleton: Skeleton,
    struts: list[tuple[int, float]],
    gravity: list[tuple[list[Command], float]],
    freedoms: list[tuple[int, int]],
) -> tuple[Model, dict[str, Any]]:
    job = {
        "gravity": gravity,
        "freedoms": freedoms,
        "supports": skeleton.supports,
        "elements": len(skeleton.mesh.elements),
        "struts": struts,
    }
    return skeleton.model(), job


def partial_live_job(layout: Layout, parts: list[tuple[set[int], set[int]]]) -> tuple[Model, dict[str, Any]]:
    """As `elastic_model`, for the live load on each set of elements and joints alone."""
    skeleton, struts = _members(layout)
    return _job(skeleton, struts, [skeleton.gravity_loads(0, 1, only=part) for part in parts], [])


def elastic_model(layout: Layout) -> tuple[Model, dict[str, Any]]:
    """The model, and the arguments of `runtime.linear.solve_linear` for it."""
    skeleton, struts = _members(layout)
    freedoms = [
        (node, dof)
        for node, body in zip(skeleton.body_nodes, layout.bodies, strict=True)
        for dof in ((1, 2, 6) if body.is_rigid else (1, 2))
    ]
    return _job(skeleton, struts, [skeleton.gravity_loads(1, 0), skeleton.gravity_loads(0, 1)], freedoms)
