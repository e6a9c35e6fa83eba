"""The geometric stiffness of a column or wall under a fixed axial force, as elements that are linear."""

from __future__ import annotations

import math

import numpy as np

from e030ops.building.layout.members import Column, Wall
from e030ops.opensees.commands import elastic_material
from e030ops.opensees.mesh import Element
from e030ops.opensees.properties import gross_properties
from e030ops.opensees.skeleton import Skeleton

_SLACK = 1e-9
"""The modulus of a bar that holds a stress and has no stiffness."""


def add_p_delta(skeleton: Skeleton, element: Element, member: Column | Wall, compression: float) -> int:
    """Returns the tag of the element whose end forces add to those of the member.

    The lean of the chord between the nodes is a corotational bar under that force, with an ordinary bar under the
    opposite one to leave the nodes unloaded. The bow away from that chord is a bar of negative bending stiffness.
    """
    nodes = [node + 1 for node in element.nodes]
    for kind, stress in (("corotTruss", -1.0), ("Truss", 1.0)):
        law = skeleton.define(
            "uniaxialMaterial", "InitStrainMaterial", elastic_material(skeleton, _SLACK), stress / _SLACK
        )
        skeleton.add("element", kind, next(skeleton.element_tags), *nodes, compression, law)
    first, last = (skeleton.mesh.nodes[node] for node in element.nodes)
    zones = np.array([math.dist(first, element.start), math.dist(last, element.end)])
    of_zones = np.diag(zones) - np.outer(zones, zones) / (element.length + zones.sum())
    modifiers: list[float] = []
    gross = gross_properties(member)
    for inertia, area in zip(gross.inertias[::-1], gross.shear_areas[::-1], strict=True):
        softness = 12 * gross.modulus * inertia / (gross.shear_modulus * area * element.length**2)
        # Of the slopes squared along the bar: in single curvature, and in double curvature, which shear straightens.
        single, double = 1 / 12, 1 / 20 / (1 + softness * skeleton.layout.modelling.shear_deformation) ** 2
        bow = element.length * np.array([[single + double, double - single], [double - single, single + double]])
        (near, far), (_, other) = -compression * element.length * (bow + of_zones)
        modifiers += near, other, far
    tag, unit_section = next(skeleton.element_tags), (0.0, 1.0, 1.0, 0.0, 1.0, 1.0)
    skeleton.add(
        "element", "ModElasticBeam3d", tag, *nodes, *unit_section, *modifiers, skeleton.transformation(element)
    )
    return tag
