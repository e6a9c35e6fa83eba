"""Given stiffnesses and unit weights that may be on the unsafe side."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from e030ops.analysis.e030.given import Given
from e030ops.building import outlines
from e030ops.building.layout.members import Beam, Column
from e030ops.building.profiles import BeamProfile, ColumnProfile, SlabProfile
from e030ops.building.schema.materials import Concrete, Masonry
from e030ops.building.units import TONF
from e030ops.findings import Finding
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

_ROUNDING = 0.03
"""What rounded constants and the other system of units may change."""
_LEAST_UNIT_WEIGHTS = {Concrete: 2.4 * TONF, Masonry: 1.35 * TONF}
"""Reinforced concrete, and masonry of hollow units. E.020 Annex 1."""
_TOPPING, _RIB_SHARE = 0.05, 0.25
"""The concrete of a ribbed slab, whose blocks may weigh nothing."""


def member_values(check: Check) -> Iterator[Given]:
    layout, clause = check.building.layout, check.edition.clause("model")
    if stiffened := {kind: factor for kind, factor in layout.modelling.stiffness if factor > 1}:
        message = Text("modelling.stiffness makes members stiffer than their gross sections.")
        finding = Finding("given_stiffness", "warning", message, clause, max(stiffened.values()), 1.0)
        factors = {kind: min(factor, 1.0) for kind, factor in layout.modelling.stiffness}
        yield Given(finding, {("modelling", "stiffness"): factors})
    placed = {
        (kind, k): own
        for kind in ("columns", "beams", "walls")
        for k, own in enumerate(getattr(check.building.file, kind))
    }
    if stiffer := {(*path, "stiffness"): own.stiffness for path, own in placed.items() if (own.stiffness or 1) > 1}:
        message = Text("A placement's stiffness makes members stiffer than their gross sections.")
        finding = Finding("given_stiffness", "warning", message, clause, max(stiffer.values()), 1.0)
        yield Given(finding, dict.fromkeys(stiffer, 1.0))
    profiles = dict.fromkeys(member.profile for member in layout.members)
    slabs = dict.fromkeys(slab.profile for level in layout.levels for slab in level.slabs)
    used = [profile.material for profile in (*profiles, *slabs)]
    for name, material in check.building.file.materials.items():
        if isinstance(material, Concrete | Masonry) and any(material is other for other in used):
            yield from _material(check, name, material)
    for profile in profiles:
        if isinstance(profile, ColumnProfile | BeamProfile):
            yield from _general(check, profile)
    for slab in slabs:
        yield from _slab(check, slab)


def _material(check: Check, name: str, material: Concrete | Masonry) -> Iterator[Given]:
    derived = material.model_copy(update={"E": None}).modulus
    if abs(material.modulus / derived - 1) > _ROUNDING:
        message = Text("The modulus given for {name} is not the one that its strength gives.", name=name)
        clause = check.edition.clause("model")
        finding = Finding("given_stiffness", "warning", message, clause, material.modulus, derived, dimension="stress")
        # A low modulus lengthens the period, which may lower the forces.
        yield Given(finding, {("materials", name, "E"): None}, "always" if material.modulus > derived else "if_worse")
    least = _LEAST_UNIT_WEIGHTS[type(material)]
    if material.unit_weight < (1 - _ROUNDING) * least:
        message = Text("The unit weight given for {name} is below that of E.020.", name=name)
        figures = material.unit_weight, least
        finding = Finding(
            "given_weight", "warning", message, check.edition.clause("weight"), *figures, dimension="unit_weight"
        )
        yield Given(finding, {("materials", name, "unit_weight"): None})


def _drawn(profile: ColumnProfile | BeamProfile) -> tuple[float, float, float] | None:
    """The area and inertias of the shape, if the section has one."""
    if isinstance(profile, BeamProfile):
        b, h = profile.spec.width, profile.spec.depth
        return (b * h, b * h**3 / 12, h * b**3 / 12) if b * h else None
    if not (profile.spec.b or profile.spec.diameter or profile.spec.outline):
        return None
    shape = outlines.moments(profile.outline)
    return shape.area, shape.xx, shape.yy


def _general(check: Check, profile: ColumnProfile | BeamProfile) -> Iterator[Given]:
    general, drawn = profile.spec.general, _drawn(profile)
    if not general or not drawn:
        return
    ratios = np.array([general.area, *general.inertia]) / drawn
    if np.abs(ratios - 1).max() > _ROUNDING:
        message = Text(
            "Section {name} is given {area:.2f} times the area of its shape and up to {inertia:.2f} times its inertia.",
            name=profile.name,
            area=ratios[0],
            inertia=ratios[1:].max(),
        )
        # A rigid floor keeps a beam from bending sideways.
        stiffest = ratios[1] if isinstance(profile, BeamProfile) else ratios[1:].max()
        is_unsafe = stiffest > 1 + _ROUNDING or ratios[0] < 1 - _ROUNDING
        finding = Finding("given_stiffness", "warning", message, check.edition.clause("model"))
        yield Given(finding, {("sections", profile.name, "general"): None}, "always" if is_unsafe else "if_worse")


def _slab(check: Check, profile: SlabProfile) -> Iterator[Given]:
    depth = profile.spec.thickness
    if profile.spec.type == "ribbed_slab":
        depth = min(depth, _TOPPING + _RIB_SHARE * (depth - _TOPPING))
    least = depth * profile.concrete.unit_weight
    if profile.weight < (1 - _ROUNDING) * least:
        message = Text("The weight given for slab {name} is below that of its concrete.", name=profile.name)
        clause = check.edition.clause("weight")
        finding = Finding("given_weight", "warning", message, clause, profile.weight, least, dimension="pressure")
        yield Given(finding, {("sections", profile.name, "weight"): least / check.building.units.size("pressure")})


def shapeless_findings(check: Check) -> Iterator[Finding]:
    members: list[Column | Beam] = [*check.model.layout.columns, *check.model.layout.beams]
    profiles = dict.fromkeys(member.profile for member in members)
    if names := [profile.name for profile in profiles if not _drawn(profile)]:
        message = Text("The stiffness of {names} cannot be confirmed without a shape: give b and h too.", names=names)
        yield Finding("general_section", "not_evaluated", message, check.edition.clause("model"))
