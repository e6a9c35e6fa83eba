"""The sections of a floor against E.060 21.11."""

from __future__ import annotations

from collections.abc import Sequence

from e030ops.building.layout.members import Beam
from e030ops.designing.beams.faces import faces
from e030ops.designing.diaphragms.sections import Section
from e030ops.designing.requirements import Requirement
from e030ops.standards.e060 import diaphragms


def check_shear(section: Section, Vu: float, combination: str, added: float) -> list[Requirement]:
    """`added` is the area of the added bars over the section's width."""
    strength = diaphragms.shear_strength(section.fc, section.fy, section.area, section.steel + added)
    rule = "diaphragm_shear" if section.kind == "shear" else "diaphragm_shear_at_wall"
    return [Requirement(rule, "21.11.7", Vu, strength, "force", combination)]


def check_axial(section: Section, Tu: float, Pu: float, combinations: tuple[str, str], As: float) -> list[Requirement]:
    """Past the stress of 21.11.5.3 a member needs the hoops of a column, which are not designed."""
    stress, limit = Pu / section.area, diaphragms.CONFINED_FROM * section.fc
    tension = diaphragms.tension_strength(section.fy, As)
    compression = diaphragms.compression_strength(section.fc, section.area)
    return [
        Requirement("diaphragm_tension", "21.11.8", Tu, tension, "force", combinations[0]),
        Requirement("diaphragm_compression", "21.11.8", Pu, compression, "force", combinations[1]),
        Requirement("diaphragm_stress", "21.11.5.3", stress, limit, "stress", combinations[1], advisory=stress > limit),
    ]


def spare_steel(beam: Beam, requirements: Sequence[Requirement]) -> float:
    """What a beam's bending leaves of its bars all along it, as much at the top as at the bottom. A beam in torsion
    has none to spare."""
    used = {each.rule: each.ratio for each in requirements}
    if not {"hogging", "sagging"} <= used.keys() or any("torsion" in rule for rule in used):
        return 0.0
    spare = [
        face.area * (1 - used[rule])
        for pair in faces(beam.profile).values()
        for face, rule in zip(pair, ("hogging", "sagging"), strict=True)
    ]
    return 2 * max(min(spare, default=0.0), 0.0)
