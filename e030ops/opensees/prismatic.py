"""An elastic bar with shear deformation, as the quickest element of OpenSees that also takes rigid zones."""

from __future__ import annotations

import functools
from collections import defaultdict

from e030ops.opensees.commands import Command, plain

_KIND = "ModElasticBeam3d"


def prismatic(
    tag: int, nodes: tuple[int, int], length: float, section: tuple[float, ...], transformation: int
) -> Command:
    """`nodes` are indices. `section` has the arguments of an Elastic section: E, A, Iz, Iy, G and J, and then the
    shares of A that resist shear along y and z, if it deforms in shear."""
    arguments = _arguments(round(length, 11), section)
    return "element", _KIND, tag, int(nodes[0]) + 1, int(nodes[1]) + 1, *arguments, transformation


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


def alike_bars(commands: list[Command], most_tag: int, fewest: float) -> list[list[int]]:
    """The tags, in groups of `fewest` or more, of those whose nodes' displacements give the same end forces."""
    places = {command[1]: command[2:] for command in commands if command[0] == "node"}
    groups = defaultdict(list)
    for command in commands:
        if command[:2] == ("element", _KIND) and command[2] <= most_tag:
            (a, b, c), (d, e, f) = places[command[3]], places[command[4]]
            groups[round(1e11 * (d - a)), round(1e11 * (e - b)), round(1e11 * (f - c)), command[5:]].append(command[2])
    return [tags for tags in groups.values() if len(tags) >= fewest]
