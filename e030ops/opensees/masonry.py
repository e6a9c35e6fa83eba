"""Infill struts and the shear of confined walls, as the two models take them."""

from __future__ import annotations

import math

import shapely

from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Infill
from e030ops.building.layout.wall_shape import WallShape
from e030ops.opensees.mesh import Element
from e030ops.standards import e070


def strut_area(panel: Infill) -> float:
    return panel.strut_share * e070.strut_area(panel.length, panel.height, panel.profile.spec.thickness)


def strut_strengths(panel: Infill) -> e070.StrutStrengths:
    thickness = panel.strut_share * panel.profile.spec.thickness
    return e070.strut_strengths(panel.profile.material.fm, panel.length, panel.height, thickness)


def elastic_diagonal_area(element: Element, panel: Infill, *, bonded: bool) -> float:
    """Both diagonals work in an elastic model, so each has half of the strut, or of a bonded panel's G t L / h.

    Bonded columns are the panel's flanges, so its shear area runs between their centres.
    """
    if not bonded:
        return strut_area(panel) / 2
    masonry, cosine = panel.profile.material, math.hypot(*element.axes[0, :2])
    stiffness = masonry.shear_modulus * panel.profile.spec.thickness * element.length * cosine / panel.height
    return panel.strut_share * stiffness / 2 * element.length / (masonry.modulus * cosine**2)


def free_ends(shape: WallShape) -> int:
    """How many of a wall's two ends have no column."""
    ends = shapely.points([shape.line.start, shape.line.end])
    return sum(not any(post.footprint.dwithin(end, TOLERANCE) for post, _ in shape.posts) for end in ends)
