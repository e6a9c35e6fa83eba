"""The elastic properties of members, and their elements in the elastic model."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from e030ops.building import outlines
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.layout.structure import Layout
from e030ops.building.schema.settings import Modelling
from e030ops.opensees.mesh import Element, column_axis
from e030ops.opensees.piers.fit import softenings
from e030ops.opensees.piers.frame import zones
from e030ops.opensees.prismatic import prismatic
from e030ops.opensees.skeleton import Skeleton

NEGLIGIBLE = 1e-6
"""Stands for zero where the solver needs a positive property."""
_GAUSS = [((1 + x) / 2, weight / 2) for x, weight in np.transpose(np.polynomial.legendre.leggauss(5)).tolist()]


@dataclass(frozen=True)
class Properties:
    """`inertias` and `shear_areas` resist movement along local y, then along local z."""

    modulus: float
    shear_modulus: float
    area: float
    inertias: tuple[float, float]
    torsion: float
    shear_areas: tuple[float, float]


def gross_properties(member: Column | Beam | Wall) -> Properties:
    material = member.profile.material
    moduli = material.modulus, material.shear_modulus
    if isinstance(member, Wall):
        shape = member.shape
        area, _, inertia = shape.in_plane
        plate = shape.web_length * shape.thickness**3
        return Properties(*moduli, area, (inertia, plate / 12), plate / 3, (shape.shear_area, 5 / 6 * area))
    if isinstance(member, Beam):
        spec, area = member.profile.spec, member.profile.area
        if spec.general:
            return Properties(*moduli, area, spec.general.inertia, spec.general.torsion, (5 / 6 * area,) * 2)
        inertias = area * spec.depth**2 / 12, area * spec.width**2 / 12
        return Properties(
            *moduli, area, inertias, outlines.rectangle_torsion(spec.width, spec.depth), (5 / 6 * area,) * 2
        )
    section = member.profile.moments
    along_y = section.along(column_axis(member) - member.post.angle)
    along_z = section.xx + section.yy - along_y
    shear_area = section.area * (0.9 if member.profile.spec.diameter else 5 / 6)
    # The wall's element already holds a boundary column's area and its inertia along the wall.
    own = NEGLIGIBLE if member.wall_angles else 1.0
    return Properties(*moduli, own * section.area, (along_y, own * along_z), member.profile.torsion, (shear_area,) * 2)


def _section(
    member: Column | Beam | Wall, layout: Layout, depth: float = 1.0, bending: float = 1.0, shear: float = 1.0
) -> tuple[float, ...]:
    """`depth` is the share of a beam's that it has here. `bending` and `shear` multiply its flexibility along y."""
    gross, factor, modelling = gross_properties(member), layout.stiffness_of(member), layout.modelling
    inertias = factor * gross.inertias[0] * depth**3 / bending, factor * gross.inertias[1] * depth
    torsion = gross.torsion * depth * (torsion_factor(member, modelling) if isinstance(member, Beam) else 1.0)
    areas = [gross.shear_areas[0] / shear, gross.shear_areas[1]] if modelling.shear_deformation else []
    moduli = gross.shear_modulus, max(torsion, NEGLIGIBLE * inertias[0])
    return gross.modulus, gross.area * depth, *inertias, *moduli, *(area / gross.area for area in areas)


def torsion_factor(beam: Beam, modelling: Modelling) -> float:
    return modelling.beam_torsion if beam.traits.torsion is None else beam.traits.torsion


def add_elastic_member(skeleton: Skeleton, tag: int, element: Element, member: Column | Beam | Wall) -> None:
    layout = skeleton.layout
    fitted = None if isinstance(member, Column) else softenings(layout).get(member)
    factors = (fitted.bending, fitted.shear) if fitted else (1.0, 1.0)
    if fitted and fitted.free:
        foot = skeleton.mesh.nodes[member.joints[0]][2] - element.start[2]
        low, high = np.clip((foot + np.array(fitted.free)) / element.length, 0, 1).tolist()
        rows = [(x, weight, (1.0, fitted.bending * share, fitted.shear)) for x, weight, share in zones((low, high))]
    elif isinstance(member, Beam) and member.tip_side is not None:
        stations = (
            member.line.station(tuple(element.start[:2] + x * (element.end - element.start)[:2])) for x, _ in _GAUSS
        )
        rows = [
            (*own, (member.depth_at(x) / member.profile.spec.depth, *factors))
            for own, x in zip(_GAUSS, stations, strict=True)
        ]
    else:
        rows = [(x, weight, (1.0, *factors)) for x, weight in _GAUSS]
    # Shear deformation changes the fixed-end moments of a point load, which only the force-based element knows.
    if not len(element.points) and not any(element.releases) and all(row[2] == rows[0][2] for row in rows):
        values = _section(member, layout, *rows[0][2])
        skeleton.list.append(prismatic(tag, element.nodes, element.length, values, skeleton.transformation(element)))
        return
    places, weights, shapes = zip(*rows, strict=True)
    tags = {
        own: skeleton.define("section", "Elastic", *_section(member, layout, *own)) for own in dict.fromkeys(shapes)
    }
    skeleton.add_beam_column(
        tag, element, skeleton.integration(element, [tags[own] for own in shapes], places, weights)
    )
