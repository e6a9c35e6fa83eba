"""Columns in the fiber model: a fiber hinge at each end, and between them what cracks, slips and fails in shear."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Sequence
from typing import NamedTuple

from e030ops.building.layout.members import Column, Wall
from e030ops.opensees.commands import elastic_material
from e030ops.opensees.mesh import Element, column_axis
from e030ops.opensees.nonlinear import cracks, existing, hinges, laws, shear_watch, wear
from e030ops.opensees.nonlinear.beams import add_by_laws
from e030ops.opensees.nonlinear.builder import CRACKED_SHEAR, Builder
from e030ops.opensees.properties import gross_properties
from e030ops.sections.curvature import MomentCurvature
from e030ops.sections.fibers import CrossSection

_CELLS, _CELLS_EACH_WAY = (14, 3), 5
_FUSE_STRAIN = 2e-4


class _Plane(NamedTuple):
    """The laws of a column's middle in one plane, with its first shear strength."""

    bending: int
    web: int
    fuse: int
    strength: float
    wear: wear.Wear


def add_column(model: Builder, tag: int, element: Element, column: Column) -> None:
    section, gross, load = _section(model, column), gross_properties(column), model.compression[column]
    own, torsion = model.expected(column), model.torsion(gross)
    curves = tuple(model.sections.curve(section, angle, load) for angle in (0.0, math.pi / 2))
    length = hinges.frame_hinge_length(shear_span(element), hinges.strain_penetration(section))
    rule = hinges.Rule(element.length, length, inner_points=2)
    y, z = planes = [_plane(model, tag, element, rule, axis, curve) for axis, curve in enumerate(curves)]
    cells = _cells(model, element, column)

    def hinge(cut: CrossSection) -> int:
        return model.once((cut, cells), lambda: laws.fiber_section(model, cut.fibers(*cells), torsion))

    inner = {"P": elastic_material(model, gross.modulus * gross.area), "T": elastic_material(model, torsion)}
    inner |= {"Mz": y.bending, "My": z.bending}
    middle = [model.aggregate(inner | {"Vy": vy, "Vz": vz}) for vy, vz in ((y.web, z.web), (y.fuse, z.fuse))]
    lapped = existing.lapped(model, element, own, section, rule)
    foot = hinge(lapped.section if lapped else section)
    model.place(tag, element, rule, [foot, *middle, hinge(section)], upright=True)
    if model.push_axis is None:
        worn = wear.both_ways(y.wear, z.wear)
    else:
        worn = (z if abs(element.axes[2, model.push_axis]) > abs(element.axes[1, model.push_axis]) else y).wear
    model.wear[tag] = dataclasses.replace(worn, fuses=tuple((each.fuse, each.strength) for each in planes))
    gauges = model.sections.gauges(section, load, plane=False)
    gauges += existing.unconfined_limit(own.profile, gauges)
    if lapped:
        model.watch(tag, element, rule, 0, gauges + lapped.gauges, lapped.curves, lost_at=lapped.lost_at)
    else:
        model.watch(tag, element, rule, 0, gauges, curves)
    model.watch(tag, element, rule, len(rule.points) - 1, gauges, curves)


def _plane(model: Builder, tag: int, element: Element, rule: hinges.Rule, axis: int, curve: MomentCurvature) -> _Plane:
    """Also sets the watch on its shear."""
    column = element.member
    assert isinstance(column, Column)
    section, gross, load = _section(model, column), gross_properties(column), model.compression[column]
    own, span, penetration = model.expected(column), shear_span(element), hinges.strain_penetration(section)
    uncracked = model.shear_stiffness(gross, axis)
    bend = shear_watch.Bend(curve, span, rule.share * rule.length, penetration, CRACKED_SHEAR * uncracked)
    watches = list(shear_watch.column_watches(tag, own, axis + 1, bend, load))
    model.shears += watches
    strength, modulus = shear_watch.first_strength(watches, load), gross.inertias[axis] / section.reach(axis)
    share = cracks.cracked_share(cracks.cracking_moment(own.profile.concrete.fc, gross.area, modulus, load), curve)
    # All of the member starts to crack when its ends do, and has its secant stiffness when they yield.
    moment = curve.yield_moment * max(1 - rule.points[1] * element.length / span, 0.25)
    weight, shear = rule.weights[1], curve.yield_moment / span
    first, cracked = (
        weight * hinges.less_a_fuse(each, _FUSE_STRAIN / strength)
        for each in (uncracked, rule.shear_stiffness(curve, bend.shear_stiffness, span, penetration))
    )
    return _Plane(
        laws.cracking(model, gross.modulus * gross.inertias[axis], curve.stiffness, share * moment, moment),
        laws.cracking(model, first, cracked, share * shear, shear),
        laws.fuse(model, strength, weight, _FUSE_STRAIN),
        strength,
        wear.of_column(own.profile, shear_watch.side_of(column, axis + 1), load, bend, strength),
    )


def add_boundary_column(model: Builder, tag: int, element: Element, column: Column, wall: Wall) -> None:
    """Across its wall, the column bends under its share of the wall's gravity load."""
    section, own = _section(model, column), model.expected(column)
    stiffness = column.profile.moments.area * column.profile.concrete.modulus
    load = model.compression[wall] * stiffness / (wall.shape.in_plane[0] * wall.profile.material.modulus)
    curves = model.sections.both_ways(section, load)
    bend = add_by_laws(model, tag, element, section, shear_span(element), lambda *_: curves, load)
    watches = list(shear_watch.column_watches(tag, own, 1, bend, load))
    model.shears += watches
    strength = shear_watch.first_strength(watches, load)
    model.wear[tag] = wear.of_column(own.profile, shear_watch.side_of(column, 1), load, bend, strength)


def with_struts(model: Builder) -> Sequence[shear_watch.ShearWatch]:
    """A strut bears on the ends of the columns at its two corners, which take part of its thrust in shear."""
    ending: dict[tuple[int, bool], list[int]] = {}
    for index, strut in enumerate(model.struts):
        for node, is_top in zip(strut.element.nodes, (False, True), strict=True):
            ending.setdefault((node, is_top), []).append(index)
    found = []
    for tag, element in enumerate(model.mesh.elements, start=1):
        if isinstance(column := element.member, Column) and not column.wall_angles:
            for node, is_top in zip(element.nodes, (False, True), strict=True):
                for index in ending.get((node, is_top), ()):
                    cosines = abs(element.axes[1:] @ model.struts[index].element.axes[0])
                    component = 1 + int(cosines.argmax())
                    watch = shear_watch.contact_watch(tag, model.expected(column), component, model.compression[column])
                    found.append(dataclasses.replace(watch, strut=index, thrust=watch.thrust * float(cosines.max())))
    return found


def shear_span(element: Element) -> float:
    """A column bends in double curvature unless no beam or wall holds its top, or its foot is pinned."""
    column = element.member
    assert isinstance(column, Column)
    return element.length * (0.5 if (column.beam_depth or column.carries_wall) and not column.is_pinned else 1.0)


def _section(model: Builder, column: Column) -> CrossSection:
    return model.sections.column(model.expected(column).profile, column.post.angle - column_axis(column))


def _cells(model: Builder, element: Element, column: Column) -> tuple[int, int]:
    """Along local y and z. A flanged section needs more."""
    refinement, spec = model.options.refinement, column.profile.spec
    is_flanged = not (spec.is_rectangle or spec.diameter)
    if model.push_axis is None:
        count = refinement * _CELLS_EACH_WAY * (2 if is_flanged else 1)
        return count, count
    many, few = (refinement * count for count in _CELLS)
    alignment = abs(element.axes[1, model.push_axis])
    if is_flanged or 0.2 < alignment < 0.98:
        return many, many
    return (many, few) if alignment > 0.5 else (few, many)
