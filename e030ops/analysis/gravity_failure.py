"""Refusing a building whose own weight would crush it, break its beams or topple it."""

from __future__ import annotations

import contextlib
import dataclasses
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.members import Beam, Column, Member, Wall
from e030ops.building.model import Building
from e030ops.building.profiles import ColumnProfile, MasonryProfile
from e030ops.errors import AnalysisError, InputError, Problem, about_levels
from e030ops.opensees.nonlinear.fiber import crushed_under_gravity
from e030ops.standards.e060.axial import STEEL_RATIOS
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

_HOPELESS_STABILITY = 0.3
"""A storey buckles at an index near 1, and cracking leaves about a third of the gross stiffness."""


@remembered
def crushed_members(model: LinearModel) -> list[Problem]:
    """The worst of each placement. Strength is an upper bound, with the most bars where none are given."""
    layout, worst = model.layout, {}
    uprights: list[Column | Wall] = [*(column for column in layout.columns if not column.wall_angles), *layout.walls]
    for usage, member in sorted(((model.compression[m] / _strength(m), m) for m in uprights), key=lambda pair: pair[0]):
        if usage > 1:
            worst[member.origin] = crushed_under_gravity(member).problem
    return list(worst.values())


def why_it_fell(check: Check, lost: Member | None) -> Exception:
    """Of a fiber model that did not stand: a named member where the evidence points to one, and otherwise only that
    no equilibrium was found."""
    if problem := crushed_under_gravity(lost).problem if lost else _overloaded_beam(check.model):
        return check.building.source.error([problem])
    stability = np.maximum(check.x.stability, check.y.stability)
    if stability.max() > _HOPELESS_STABILITY:
        return check.building.source.error([buckled_storey(check.model, int(stability.argmax()) + 1)])
    return AnalysisError(Text("The fiber model found no equilibrium under gravity loads."))


def _overloaded_beam(model: LinearModel) -> Problem | None:
    """The beam furthest past its strength under dead load, to explain why gravity found no equilibrium."""
    usages = {beam: _bending_usage(model, beam) for beam in model.layout.beams if beam.profile.is_reinforced}
    beam = max(usages, key=usages.__getitem__, default=None)
    if beam is None or usages[beam] <= 1:
        return None
    cause = Text(
        "The building does not stand under gravity: the {member} takes at least {usage:.1f} times its yield moment.",
        member=beam.name,
        usage=usages[beam],
    )
    return Problem(cause, Text("Enlarge it or its bars, or check the loads."), beam.origin)


def buckled_storey(model: LinearModel, storey: int) -> Problem:
    uprights: list[Column | Wall] = [*model.layout.columns, *model.layout.walls]
    member = max((each for each in uprights if each.storey == storey), key=model.compression.__getitem__)
    cause = Text(
        "Once cracked, the building sways over under gravity alone. The heaviest load in its least stable storey"
        " is on the {member}.",
        member=member.name,
    )
    return Problem(cause, Text("Stiffen that storey, or check its height and the loads."), member.origin)


@contextlib.contextmanager
def located_in(building: Building) -> Iterator[None]:
    """A designed copy has placements of its own. A refused member is pointed to where the user placed it."""
    try:
        with about_levels(building.file.storey_names):
            yield
    except InputError as error:
        layout = building.layout
        members: list[Beam | Column | Wall] = [*layout.beams, *layout.columns, *layout.walls]
        origins = {str(member.name): member.origin for member in members}
        if not all(str(problem.cause.values.get("member")) in origins for problem in error.problems):
            raise
        raise building.source.error(
            dataclasses.replace(problem, path=origins[str(problem.cause.values["member"])], line=None)
            for problem in error.problems
        ) from None


def _bending_usage(model: LinearModel, beam: Beam) -> float:
    """A lower bound: the heaviest bars, with the whole depth as their lever arm."""
    spec = beam.profile.spec
    sets = [*(spec.top or ()), *(spec.bottom or ()), spec.top_span, spec.bottom_span]
    area = max(bars.area for bars in sets if bars) + (2 * spec.diagonal.area if spec.diagonal else 0)
    dead = model.gravity_forces[0, model.elements_of[beam]].reshape(-1, 6)
    return float(np.hypot(dead[:, 4], dead[:, 5]).max()) / (area * beam.profile.steel.fy * spec.depth)


def _strength(member: Column | Wall) -> float:
    if isinstance(member, Column):
        return _column_strength(member.profile)
    profile, shape = member.profile, member.shape
    if isinstance(profile, MasonryProfile):
        stress = profile.material.fm
    else:
        stress = profile.concrete.fc + STEEL_RATIOS[0] * profile.steel.fy
    return stress * shape.web_length * shape.thickness + sum(
        share * _column_strength(p.profile) for p, share in shape.posts
    )


def _column_strength(profile: ColumnProfile) -> float:
    if profile.spec.general:
        return float("inf")
    steel = profile.spec.bars.area if profile.spec.bars else STEEL_RATIOS[1] * profile.moments.area
    return profile.concrete.fc * profile.moments.area + profile.steel.fy * steel
