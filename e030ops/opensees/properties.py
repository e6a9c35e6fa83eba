"""The elastic properties of members, and their elements in the elastic model."""

from __future__ import annotations

from dataclasses import dataclass

from e030ops.building import outlines
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.schema.settings import Modelling
from e030ops.opensees.mesh import Element, column_axis
from e030ops.opensees.skeleton import Skeleton

NEGLIGIBLE = 1e-6
"""Stands for zero where the solver needs a positive property."""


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


def _section(member: Column | Beam | Wall, modelling: Modelling) -> tuple[float, ...]:
    gross, factors = gross_properties(member), modelling.stiffness
    factor = factors.beam if isinstance(member, Beam) else factors.wall if isinstance(member, Wall) else factors.column
    inertias = [factor * inertia for inertia in gross.inertias]
    torsion = gross.torsion * (modelling.beam_torsion if isinstance(member, Beam) else 1.0)
    shear = [area / gross.area for area in gross.shear_areas] if modelling.shear_deformation else []
    return gross.modulus, gross.area, *inertias, gross.shear_modulus, max(torsion, NEGLIGIBLE * inertias[0]), *shear


def add_elastic_member(skeleton: Skeleton, tag: int, element: Element, member: Column | Beam | Wall) -> None:
    section = skeleton.define("section", "Elastic", *_section(member, skeleton.layout.modelling))
    # Two points are exact under a uniform load; point loads put kinks in the moment.
    rule = skeleton.define("beamIntegration", "Legendre", section, 5 if len(element.points) else 2)
    skeleton.add_beam_column(tag, element, rule)
