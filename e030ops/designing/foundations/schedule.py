"""The foundation as a whole: its footings, their ties, and its sliding."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from e030ops.analysis.e030.check import Check
from e030ops.analysis.e030.overturning import Base, overturns
from e030ops.building.layout.members import Column, Wall
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import ConcreteProfile, make_profile
from e030ops.building.schema.sections import SlabSection
from e030ops.building.schema.settings import Foundation
from e030ops.designing.actions import Actions
from e030ops.designing.foundations.check import Footing, dowels
from e030ops.designing.foundations.choose import areas, footing_types, meshes_of, overlaps, volume
from e030ops.designing.foundations.demands import Stem, foot_joints, is_partly_carried, standing_groups, stems
from e030ops.designing.foundations.ties import design_ties
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import STEEL_WEIGHT, FootingRow, FootingTieRow, Row, governing, grades
from e030ops.standards.e030.foundations import SLIDING_SAFETY, tie_rule
from e030ops.standards.e060.footings import QUAKE_SHARE
from e030ops.text import Text

_UPLIFT_AREA = 2.0
"""Times the area that gravity needs, beyond which a footing sized by uplift is worth joining to others."""
_STEADIER = (1.15, 1.3, 1.6, 2.0)
_SURE_FRICTION = 0.30
"""Concrete cast on any soil that is fit to found on has at least this. More is for the soil study to confirm."""


@dataclass(frozen=True)
class DesignedFoundation:
    """`left_out` are the keys of what was not evaluated."""

    left_out: tuple[str, ...]
    footings: tuple[FootingRow, ...] = ()
    ties: tuple[FootingTieRow, ...] = ()
    rules: tuple[Row, ...] = ()
    base: Base | None = None


def design_foundation(actions: Actions) -> DesignedFoundation:
    check, file = actions.check, actions.check.building.file
    ground, rule = file.foundation, tie_rule(check.edition.year)
    needs_ties = rule.applies(check.site, ground.allowable_pressure if ground else None)
    if ground is None:
        return DesignedFoundation(("footings", "footing_ties") if needs_ties else ("footings",))
    section = SlabSection.model_construct(type="solid_slab", thickness=1.0, concrete=ground.concrete)
    materials, found = make_profile("", section, file), stems(actions)
    assert isinstance(materials, ConcreteProfile)
    types = _steady_types(check, found, ground, materials)
    placed, is_stepped = [footing for kind in types for footing in kind], _is_stepped(check.model.layout)
    is_whole = None not in found and not is_stepped
    rows = tuple(_row(f"Z{number}", kind, placed, actions.least_fc) for number, kind in enumerate(types, start=1))
    groups = standing_groups(check.model.layout)
    ties, are_tied = design_ties(groups, placed, materials, rule.clause) if needs_ties else ((), True)
    sliding = _sliding(check, placed)
    left_out = {
        "wall_footings": None in found,
        "uphill_footings": _lacks_footings(check.model.layout, groups),
        "stepped_footings": is_stepped,
        "footing_ties": not are_tied or needs_ties and is_stepped,
        "foundation_sliding": is_whole and sliding.advisory,
    }
    return DesignedFoundation(
        left_out=tuple(key for key, is_so in left_out.items() if is_so),
        footings=rows,
        ties=ties,
        rules=(Row(name=Text("The foundation"), requirements=(sliding,)),)
        if is_whole or sliding.is_met and not is_stepped
        else (),
        base=_base(types, is_whole),
    )


def _is_stepped(layout: Layout) -> bool:
    """A support above the base takes the shear of the floor that it holds, which no member's forces show."""
    return any(layout.joints[joint].level for joint in layout.restraints)


def _lacks_footings(layout: Layout, groups: Sequence[Sequence[Column | Wall]]) -> bool:
    """Whether a support above the base holds only beams or a slab, or shares its load with the storey below."""
    uphill = (group for group in groups if group[0].storey > 1 and not is_partly_carried(layout, group))
    on_footings = {joint for group in uphill for joint in foot_joints(layout, group)}
    return any(layout.joints[joint].level for joint in layout.restraints.keys() - on_footings)


def _steady_types(
    check: Check, found: Sequence[Stem | None], ground: Foundation, materials: ConcreteProfile
) -> list[list[Footing]]:
    """Footings that each stand may still let the whole overturn, whose shear acts down to the founding depth. Those
    that lift then grow, if that is enough."""
    own = [stem for stem in found if stem]
    least = footing_types(own, ground, materials)
    if len(own) < len(found) or not overturns(check, _base(least)):
        return least
    larger = (footing_types(own, ground, materials, steadiness) for steadiness in _STEADIER)
    return next((types for types in larger if not overturns(check, _base(types))), least)


def _base(types: Sequence[Sequence[Footing]], is_whole: bool = True) -> Base:
    return Base(tuple((own.stem.footprint(own.size.tolist()), own.weight) for kind in types for own in kind), is_whole)


def _sliding(check: Check, placed: Sequence[Footing]) -> Requirement:
    """The coefficient of friction that the building needs, as one body and with no passive pressure."""
    checks, unit = filter(None, (check, check.bare)), check.building.units.size("force")
    shear = unit * max(direction.storey_shears[0] for each in checks for direction in (each.x, each.y))
    dead = check.model.gravity_reactions[0] + sum(footing.weight for footing in placed)
    needed = float(SLIDING_SAFETY * QUAKE_SHARE * shear / max(dead, 1e-9))
    return Requirement("sliding_friction", "E.020 Art. 22", needed, _SURE_FRICTION, advisory=needed > _SURE_FRICTION)


def _row(mark: str, kind: Sequence[Footing], placed: Sequence[Footing], least_fc: float) -> FootingRow:
    first, meshes, under = kind[0], meshes_of(kind), tuple(sorted(own.stem.label for own in kind))
    (x, y, top), area = areas(meshes), float(first.size.prod())
    requirements = governing(
        requirement
        for own in kind
        for requirement in (*own.requirements((x, y, top)), *own.development(meshes[:2]), *dowels(own.stem))
    )
    requirements += grades(first.materials, least_fc)
    if first.thickness > first.ground.depth + 1e-9:
        requirements.append(Requirement("footing_depth", "15.7", first.thickness, first.ground.depth, "length"))
    if overlapping := sum(overlaps(own, placed) > 0 for own in kind):
        requirements.append(Requirement("footing_overlap", "15.10", float(overlapping), 0.0))
    uplift = first.uplift if first.uplift and area > _UPLIFT_AREA * first.uplift.gravity_area else None
    if uplift:
        excess = area / uplift.gravity_area
        requirements.append(Requirement("footing_for_uplift", "15.10", excess, _UPLIFT_AREA, advisory=True))
    return FootingRow(
        name=Text("Footing {mark} under {under}", mark=mark, under=under),
        requirements=tuple(requirements),
        steel=STEEL_WEIGHT * len(kind) * area * (x + y + 2 * top),
        concrete=len(kind) * volume(first),
        mark=mark,
        under=under,
        size=(float(first.size[0]), float(first.size[1])),
        thickness=first.thickness,
        bars=meshes[:2],
        top=meshes[2],
        hooked=any(own.needs_hooks(meshes[:2]) for own in kind),
        uplift=uplift,
    )
