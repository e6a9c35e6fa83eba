"""Beams in the fiber model. They follow their section's moment-curvature, uncoupled from the axial force that a rigid
floor would wrongly give them."""

from __future__ import annotations

import dataclasses
import functools
import math
from collections.abc import Callable

from e030ops.building.layout.members import Beam, Column
from e030ops.building.profiles import BeamProfile
from e030ops.building.reinforcement import BeamPlace
from e030ops.opensees.commands import elastic_material
from e030ops.opensees.mesh import Element
from e030ops.opensees.nonlinear import cracks, existing, hinges, laws, shear_watch, wear
from e030ops.opensees.nonlinear.builder import CRACKED_SHEAR, Builder
from e030ops.opensees.nonlinear.gauges import of_curvatures
from e030ops.opensees.nonlinear.section_store import Bending
from e030ops.opensees.properties import gross_properties, torsion_factor
from e030ops.sections import members
from e030ops.sections.fibers import CrossSection
from e030ops.sections.flanges import slab_steel


def add_beam(model: Builder, tag: int, element: Element, beam: Beam) -> None:
    own, length = model.expected(beam), beam.clear_length if beam.profile.spec.diagonal else math.inf
    flange = round(slab_steel(model.layout, beam), 5) if model.options.slab_steel else 0.0

    def section(place: BeamPlace, depth: float = 1.0) -> CrossSection:
        profile = own.profile if depth == 1 else model.once((own.profile, depth), lambda: _cut_to(own, depth))
        return model.sections.get(members.beam_section, profile, place, length, flange)

    def bending(place: float, hinge_length: float) -> Bending:
        point = element.start + place * (element.end - element.start)
        cut = section(beam.place_of(beam.line.station((point[0], point[1]))), _depth_share(element, place))
        curves = model.sections.both_ways(cut, 0.0)
        joint = _end_joint(element, place)
        return curves if joint is None else existing.within_joint(model, beam, joint, curves, hinge_length)

    bends_one_way = any(support.kind == "none" for support in beam.supports) or sum(beam.traits.releases) == 1
    span = beam.clear_length * beam.secant * (1.0 if bends_one_way else 0.5)
    bend = add_by_laws(model, tag, element, section("start"), span, bending)
    model.shears += shear_watch.beam_watches(tag, own, section("start"), bend)
    model.wear[tag] = wear.BEAM


def _cut_to(beam: Beam, share: float) -> BeamProfile:
    return dataclasses.replace(
        beam.profile, spec=beam.profile.spec.model_copy(update={"h": share * beam.profile.spec.depth})
    )


def add_by_laws(
    model: Builder,
    tag: int,
    element: Element,
    section: CrossSection,
    span: float,
    bending: Callable[[float, float], Bending],
    load: float = 0.0,
) -> shear_watch.Bend:
    """`bending` gives the curves at a place along the element, for a hinge of some length."""
    member = element.member
    assert isinstance(member, Beam | Column)
    gross, penetration = gross_properties(member), hinges.strain_penetration(section)
    rule = hinges.Rule(element.length, hinges.frame_hinge_length(span, penetration))
    twist = model.torsion(gross, torsion_factor(member, model.layout.modelling) if isinstance(member, Beam) else 1.0)
    fc, uncracked = model.expected(member).profile.concrete.fc, model.web_stiffness(element, gross)
    cracks_at = cracks.cracking_moment(fc, gross.area, gross.inertias[0] / section.reach(0), load)
    hinge_length = rule.share * rule.length
    stronger = max(bending(0.0, hinge_length), key=lambda curve: curve.nominal_moment)
    # Gravity's shear does not make bars slip, so the web's law starts above it.
    carried = (element.uniform.sum() * element.length + element.points[:, 1:].sum()) / 2
    shear = stronger.yield_moment / span
    secant = rule.shear_stiffness(stronger, CRACKED_SHEAR * uncracked, span, penetration)
    web = laws.cracking(
        model, uncracked, secant, min(cracks.cracked_share(cracks_at, stronger) * shear + carried, 0.8 * shear), shear
    )
    sections = []
    for index, place in enumerate(rule.points):
        curves = bending(place, hinge_length)
        depth = _depth_share(element, place)
        make = functools.partial(
            laws.bending, model, curves, gross.modulus * gross.inertias[0] * depth**3, cracks_at * depth**2
        )
        law, sheds = model.once(("law", *curves), make), _may_shed(element, place)
        responses = {
            "P": elastic_material(model, gross.modulus * gross.area),
            "Mz": laws.scalable(model, law) if sheds else law,
            "My": elastic_material(model, gross.modulus * gross.inertias[1] / 2),
            "T": elastic_material(model, twist),
            "Vy": web,
        }
        sections.append(model.aggregate(responses))
        loss = {"law": responses["Mz"]} if sheds else {"lost_at": 1.0}
        model.watch(tag, element, rule, index, of_curvatures(curves), curves, **loss)
    model.place(tag, element, rule, sections, upright=False)
    return shear_watch.Bend(stronger, span, hinge_length, penetration, CRACKED_SHEAR * uncracked)


def _depth_share(element: Element, place: float) -> float:
    if not isinstance(beam := element.member, Beam) or beam.tip_side is None:
        return 1.0
    x, y, _ = element.start + place * (element.end - element.start)
    return round(beam.depth_at(beam.line.station((x, y))), 2) / beam.profile.spec.depth


def _end_joint(element: Element, place: float) -> int | None:
    """The member's own end, if this is one."""
    member = element.member
    assert isinstance(member, Beam | Column)
    joint = element.nodes[int(place)] if place in (0.0, 1.0) else None
    return joint if joint in (member.joints[0], member.joints[-1]) else None


def _may_shed(element: Element, place: float) -> bool:
    """A span goes on standing without its end moments. A cantilever does not, nor a span that fails within."""
    member = element.member
    hangs = isinstance(member, Beam) and any(support.kind == "none" for support in member.supports)
    return not hangs and _end_joint(element, place) is not None
