"""Holding a plane frame across its plane."""

from __future__ import annotations

from typing import TYPE_CHECKING

from e030ops.building.layout.structure import Layout

if TYPE_CHECKING:
    from e030ops.opensees.skeleton import Skeleton

_SWAY, _TURN = 1e11, 1e14
"""In kN/m and kN·m: thousands of times the stiffness of any storey."""


def free_axes(layout: Layout) -> tuple[int, ...]:
    """Those along which the building sways: both, or that of its plane."""
    plane = layout.modelling.plane
    return ("xy".index(plane),) if plane else (0, 1)


def hold_across_plane(skeleton: Skeleton) -> list[int]:
    """Keeps each body from swaying across the plane and from turning, and returns the fixed nodes that do it.

    Joints still rotate, so a beam across the plane bends its columns under gravity. These are springs, since a
    freedom that is fixed would have no flexibility.
    """
    layout = skeleton.layout
    if not layout.modelling.plane:
        return []
    across, anchors = 2 - free_axes(layout)[0], []
    skeleton.note("Stiff springs, which hold the frame across its plane")
    for node, body in zip(skeleton.body_nodes, layout.bodies, strict=True):
        if body.is_rigid:
            place = (*body.centre, layout.levels[body.level - 1].elevation)
            anchors.append(skeleton.add_springs(node, place, {across: _SWAY, 6: _TURN}))
        else:
            anchors.append(skeleton.add_springs(node, skeleton.mesh.nodes[node - 1], {across: _SWAY}))
    return anchors
