"""The sections of the shells that stand for slabs in the building's elastic model."""

from __future__ import annotations

import math
from collections.abc import Sequence

from e030ops.building.profiles import SlabProfile
from e030ops.opensees.commands import Commands, elastic_material
from e030ops.standards.e060.slabs import RIB_SPACING, RIB_WIDTH, TOPPING, gross_section

_RIB_LAYER = 1e-4


def slab_section(commands: Commands, profile: SlabProfile, cracking: float, ribs: Sequence[float]) -> int:
    """`cracking` scales bending alone. `ribs` are their angles to the shell's first axis, if the slab has any."""
    concrete, depth, slimming = profile.concrete, profile.spec.thickness, math.sqrt(cracking)
    if profile.spec.type == "solid_slab" or depth < 2 * TOPPING:
        plate = concrete.modulus / slimming, concrete.poisson, depth * slimming, 0.0
        return commands.define("section", "ElasticMembranePlateSection", *plate)
    # A layer counts only at its middle, so a pair of them has an area and an inertia if it lies at their radius.
    rib_area = RIB_WIDTH * (depth - TOPPING) / RIB_SPACING
    rib_inertia = gross_section(RIB_SPACING, RIB_WIDTH, depth)[0] / RIB_SPACING - TOPPING**3 / 12
    radius, inner = slimming * math.sqrt(rib_inertia / rib_area), slimming * TOPPING / math.sqrt(3)
    topping = commands.define(
        "nDMaterial", "ElasticIsotropic", concrete.modulus * TOPPING / 2 / inner, concrete.poisson
    )

    def fibres(modulus: float, angle: float) -> int:
        degrees = round(math.degrees(angle), 3) % 180
        return commands.define("nDMaterial", "PlateRebar", elastic_material(commands, modulus), degrees)

    half = [(topping, inner), (fibres(0.0, 0.0), radius - inner - len(ribs) * _RIB_LAYER / 2)]
    half += [(fibres(concrete.modulus * rib_area / 2 / _RIB_LAYER, angle), _RIB_LAYER) for angle in ribs]
    layers = [*half[::-1], *half]
    return commands.define("section", "LayeredShell", len(layers), *(value for layer in layers for value in layer))
