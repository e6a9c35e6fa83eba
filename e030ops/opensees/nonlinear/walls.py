"""Walls in the fiber model: fibers in their plane, a web that cracks and fails in shear, and slip at the base."""

from __future__ import annotations

import math

from e030ops.building.layout.members import Wall
from e030ops.building.profiles import MasonryProfile, WallProfile
from e030ops.errors import Refusal
from e030ops.opensees import masonry
from e030ops.opensees.commands import elastic_material
from e030ops.opensees.mesh import Element
from e030ops.opensees.nonlinear import cracks, hinges, laws, shear_watch, wear
from e030ops.opensees.nonlinear.builder import CRACKED_SHEAR, Builder
from e030ops.opensees.nonlinear.gauges import of_masonry_shear
from e030ops.opensees.properties import Properties, gross_properties
from e030ops.sections import members
from e030ops.sections.fibers import CrossSection
from e030ops.standards import e070
from e030ops.text import Text

_CELLS = 24
_DEPTH_SHARE = 0.8
_LATEST_CRACK = 0.6
_MOST_DISTORTION = 0.0075
"""At the shear strength: the lesser drift d of ASCE 41-17 Table 10-20. A truss of few bars would reach far more."""
_WEB_YIELD = 0.004
"""The distortion at which that table has a web yield."""
_FUSE_STRAIN = 1e-4
_SHARPEST_KINK = 80.0
"""A frame's gentler one would make a squat wall start far too flexible."""


def add_masonry_wall(model: Builder, tag: int, element: Element, wall: Wall, strength: float) -> None:
    """It cracks at E.070's Vm, its `strength`, and holds that to the code's drift."""
    shape, gross, load = model.expected(wall).shape, gross_properties(wall), model.compression[wall]
    if masonry.free_ends(shape):
        cause = Text("A pushover needs a confining column at each end of the {member}.", member=wall.name)
        raise Refusal(cause, Text("Add them: unconfined masonry is not modelled."), wall.origin)
    section = model.sections.get(members.wall_section, shape)
    curves, span = model.sections.both_ways(section, load), shear_watch.wall_shear_span(model.layout, element)
    rule = hinges.Rule(element.length, hinges.wall_hinge_length(shape.length, span))
    uncracked = model.shear_stiffness(gross, 0)
    secant = min(rule.shear_stiffness(curves[0], CRACKED_SHEAR * uncracked), uncracked)
    cracked = strength / secant
    envelope = (
        (strength / 2, strength / 2 / uncracked),
        (strength, cracked),
        (3 * strength, cracked + 200 * e070.DRIFT_LIMIT),
    )
    shear = laws.scalable(model, laws.pinched(model, envelope))
    across = laws.rocking(model, _on_web(wall, gross, load), shape.thickness, gross.modulus * gross.inertias[1] / 2)
    whole = _whole(model, section, gross, {"Vy": shear, "My": across})
    model.place(tag, element, rule, [whole] * len(rule.points), upright=True)
    gauges = model.sections.gauges(section, load, plane=True) + of_masonry_shear(cracked)
    for index in range(len(rule.points)):
        model.watch(tag, element, rule, index, gauges, curves, law=shear)
    model.wear[tag] = wear.Wear()


def add_concrete_wall(model: Builder, tag: int, element: Element, wall: Wall) -> None:
    own, gross, load = model.expected(wall), gross_properties(wall), model.compression[wall]
    shape, profile = own.shape, own.profile
    assert not isinstance(profile, MasonryProfile)
    section = model.sections.get(members.wall_section, shape)
    curves, fc = model.sections.both_ways(section, load), profile.concrete.fc
    slip = hinges.strain_penetration(section) if model.layout.is_founded(wall) and not wall.faces[0] else 0.0
    span, uncracked = shear_watch.wall_shear_span(model.layout, element), model.web_stiffness(element, gross)
    rule = hinges.Rule(element.length, hinges.wall_hinge_length(shape.length, span), slip=slip)
    is_flexible = model.layout.modelling.shear_deformation
    secant = min(_cracked_web(profile, shape.length), uncracked) if is_flexible else uncracked
    bend = shear_watch.Bend(curves[0], span, rule.hinge_length, slip, secant)
    watch = shear_watch.wall_watch(tag, own, section, bend, load)
    model.shears.append(watch)
    strength = shear_watch.first_strength([watch], load)
    secant = max(secant, strength / _MOST_DISTORTION)
    bends_open = cracks.cracking_moment(fc, gross.area, gross.inertias[0] / section.reach(0), load) / span
    inclined = cracks.inclined_cracking_shear(fc, shape.thickness * shape.length, load / gross.area, bends_open)
    cracks_at = min(inclined, _LATEST_CRACK * strength)
    # The end sections carry the web's deformation, and those between them its failure.
    ends, fused = rule.weights[0] + rule.weights[-1], _FUSE_STRAIN / strength
    first, cracked = (
        ends * hinges.less_a_fuse(rule.shear_stiffness(curves[0], each, stiffness=bending), fused)
        for each, bending in ((uncracked, gross.modulus * gross.inertias[0]), (secant, None))
    )
    web, fuse = (
        laws.cracking(model, first, cracked, cracks_at, strength, _SHARPEST_KINK),
        laws.fuse(model, strength, rule.inner_weight, _FUSE_STRAIN),
    )
    across = _across(model, own, gross, _on_web(wall, gross, load))
    end, inner = (_whole(model, section, gross, {"Vy": law, "My": across}) for law in (web, fuse))
    model.place(tag, element, rule, [end, *[inner] * (len(rule.points) - 2), end], upright=True)
    gauges = model.sections.gauges(section, load, plane=True)
    yields = tuple(("web_yield", 0.0, 0.0, sign * ends / _WEB_YIELD) for sign in (1, -1))
    for index in range(len(rule.points)):
        model.watch(tag, element, rule, index, gauges + yields * (index == 0), curves)
    model.wear[tag] = wear.of_wall(load / (fc * gross.area), fuse, strength)


def _cracked_web(profile: WallProfile, length: float) -> float:
    ratio = shear_watch.web_ratio(profile)
    modulus = cracks.cracked_web_modulus(ratio, profile.steel.E, profile.concrete.modulus)
    return modulus * profile.spec.thickness * _DEPTH_SHARE * length


def _on_web(wall: Wall, gross: Properties, load: float) -> float:
    return load * wall.shape.web_length * wall.shape.thickness / gross.area


def _across(model: Builder, wall: Wall, gross: Properties, load: float) -> int:
    assert isinstance(wall.profile, WallProfile)
    web = model.sections.get(members.web_section, wall.shape)
    curve, area = model.sections.curve(web, math.pi / 2, load), wall.shape.web_length * wall.shape.thickness
    cracks_at = cracks.cracking_moment(wall.profile.concrete.fc, area, gross.inertias[1] / web.reach(1), load)
    return laws.bending(model, (curve, curve), gross.modulus * gross.inertias[1], cracks_at)


def _whole(model: Builder, section: CrossSection, gross: Properties, responses: dict[str, int]) -> int:
    cells = _CELLS * model.options.refinement
    in_plane = model.once((section, "fibers"), lambda: laws.fiber_section(model, section.fibers(cells, 1)))
    return model.aggregate(responses | {"T": elastic_material(model, model.torsion(gross))}, "-section", in_plane)
