"""The schedule of tie beams, with the steel in each wall's bed joints, and what the design of masonry leaves out."""

from __future__ import annotations

import functools
from collections.abc import Iterator

from e030ops.analysis.e030.check import Check
from e030ops.analysis.e030.masonry_layout import has_slab, storey_count
from e030ops.building.bars import Bars, Spacing, read_size
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import BeamProfile, MasonryProfile
from e030ops.designing.catalogue import bars, changed
from e030ops.designing.columns.roles import has_skew_beam_on_corner
from e030ops.designing.confining.demands import ConfinedWall
from e030ops.designing.confining.tie_check import back_span_shear, bending, check_tie_beam
from e030ops.designing.confining.tie_choose import LEAST_TIES, PAIRS, design_tie_beam
from e030ops.designing.confining.tie_demands import TieDemand, tie_demands
from e030ops.designing.requirements import Requirement, shortfall
from e030ops.designing.schedules import STEEL_WEIGHT, TieBeamRow
from e030ops.standards import e070
from e030ops.text import Text

_JOINT_STEEL = tuple(Spacing(read_size(size), s) for size in ("6mm", "8mm", "3/8") for s in (0.40, 0.30, 0.20, 0.10))
_EXTRA_TIES = 6
"""At the two ends, over those of an even spacing."""


def tie_beams(check: Check) -> tuple[TieBeamRow, ...]:
    """One row for each stretch of one section."""
    return tuple(_row(check.model.layout, demand, profile) for demand, profile in _reinforced(check))


def masonry_not_evaluated(check: Check) -> Iterator[str]:
    layout = check.model.layout
    walls = [wall for wall in layout.walls if isinstance(wall.profile, MasonryProfile)]
    if not all(has_slab(layout, wall) for wall in walls):
        yield "masonry_bracing"
    if walls and not e070.is_within_scope(storey_count(layout), layout.height):
        yield "tall_masonry"
    is_overloaded = any(_needs_its_columns(demand, profile) for demand, profile in _reinforced(check) if profile)
    if is_overloaded or has_skew_beam_on_corner(layout):
        yield "confining_as_frame"


@functools.lru_cache(maxsize=1)
def _reinforced(check: Check) -> list[tuple[TieDemand, BeamProfile | None]]:
    """Drawn beams have their bars in the building by now. None where no bars fit."""

    def profile(demand: TieDemand) -> BeamProfile | None:
        if not demand.is_drawn:
            return design_tie_beam(demand)
        return demand.beam.profile if demand.beam.profile.is_reinforced else None

    return [(demand, profile(demand)) for demand in tie_demands(check)]


def _needs_its_columns(demand: TieDemand, profile: BeamProfile) -> bool:
    """Whether a beam in line with the wall brings more moment than the tie beam takes. What is left bends the columns
    in the wall's plane, for which they are not checked."""
    ends = [end for end in demand.ends if not end.is_cantilever]
    return shortfall([*bending(demand, profile, ends), *back_span_shear(demand, profile, ends)]) > 0


def _bed_joint_steel(layout: Layout, own: ConfinedWall) -> Spacing | None:
    """Art. 27.1."""
    wall, demand, t = own.wall, own.demand, own.wall.shape.thickness
    assert isinstance(wall.profile, MasonryProfile)
    stress, storeys = demand.Pm / (wall.shape.length * t), storey_count(layout) if own.is_lowest else 0
    if not e070.needs_horizontal_steel(own.Vu, demand.Vm, stress, wall.profile.material.fm, storeys):
        return None
    return next((s for s in _JOINT_STEEL if s.size.area / s.rest >= e070.HORIZONTAL_RATIO * t), _JOINT_STEEL[-1])


def _row(layout: Layout, demand: TieDemand, profile: BeamProfile | None) -> TieBeamRow:
    wall, shape = demand.confined.wall, demand.confined.wall.shape
    if profile:
        requirements = check_tie_beam(demand, profile)
    else:
        profile = changed(demand.beam.profile, top=(PAIRS[0],) * 2, bottom=(PAIRS[0],) * 2, ties=LEAST_TIES)
        requirements = [Requirement("tie_beam_room", "E.070 Art. 27.3b", 1.0, 0.0)]
    spec, share = profile.spec, demand.beam.line.length / shape.line.length
    assert spec.top and spec.bottom and spec.ties
    top, bottom = _heaviest(*spec.top, spec.top_span), _heaviest(*spec.bottom, spec.bottom_span)
    hoop = spec.ties.size.area * 2 * (spec.width + spec.depth - 4 * spec.cover)
    volume = top.area + bottom.area + hoop * (1 / spec.ties.rest + _EXTRA_TIES / shape.length)
    if horizontal := _bed_joint_steel(layout, demand.confined):
        per_metre = horizontal.size.area / horizontal.rest
        ratio = per_metre / shape.thickness
        requirements.append(Requirement("bed_joint_steel", "E.070 Art. 27.1", e070.HORIZONTAL_RATIO, ratio))
        volume += per_metre * (wall.height - spec.depth)
    name = Text("Tie beam of {wall}", wall=wall.name)
    return TieBeamRow(
        name=Text("Beam {section} over {wall}", section=profile.name, wall=wall.name) if demand.is_drawn else name,
        requirements=tuple(requirements),
        steel=STEEL_WEIGHT * volume * share * shape.length,
        concrete=profile.area * share * shape.web_length,
        wall=wall,
        cracked=demand.confined.cracked,
        tension=demand.tension,
        size=(spec.width, spec.depth),
        bars=bars(*top.groups, *bottom.groups),
        ties=spec.ties,
        horizontal=horizontal,
        section=profile.name or None,
        top=top,
        bottom=bottom,
    )


def _heaviest(*places: Bars | None) -> Bars:
    return max(filter(None, places), key=lambda own: own.area)
