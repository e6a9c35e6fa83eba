"""An elastic bar with shear deformation, as the quickest element of OpenSees that also takes rigid zones."""

from __future__ import annotations

import functools

from e030ops.opensees.commands import Command, plain


def prismatic(
    tag: int, nodes: tuple[int, int], length: float, section: tuple[float, ...], transformation: int
) -> Command:
    """`nodes` are indices. `section` has the arguments of an Elastic section: E, A, Iz, Iy, G and J, and then the
    shares of A that resist shear along y and z, if it deforms in shear."""
    arguments = _arguments(round(length, 11), section)
    return "element", "ModElasticBeam3d", tag, int(nodes[0]) + 1, int(nodes[1]) + 1, *arguments, transformation


@functools.lru_cache(1024)
def _arguments(length: float, section: tuple[float, ...]) -> tuple[float, ...]:
    """The element's stiffness modifiers are Timoshenko's end moments per unit rotation, over EI / L."""
    modulus, area, about_z, about_y, shear_modulus, torsion, *shares = section
    modifiers: list[float] = []
    for inertia, share in zip((about_y, about_z), shares[::-1] or (None, None), strict=True):
        softness = 12 * modulus * inertia / (shear_modulus * share * area * length**2) if share else 0.0
        near, far = (4 + softness) / (1 + softness), (2 - softness) / (1 + softness)
        modifiers += near, near, far
    return tuple(map(plain, (area, modulus, shear_modulus, torsion, about_y, about_z, *modifiers)))
