"""Which shears are watched along a pushover, and against what strength."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from e030ops.building import reinforcement
from e030ops.building.bars import Spacing
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import WallProfile
from e030ops.opensees.mesh import Element, column_axis
from e030ops.opensees.nonlinear import hinges
from e030ops.opensees.runtime.limits import shear_strength
from e030ops.sections import shear
from e030ops.sections.curvature import MomentCurvature
from e030ops.sections.fibers import CrossSection
from e030ops.sections.shear import ShearStrength
from e030ops.sections.webs import column_web

_PAST_THE_HOOPS = 0.75
_END_SHARE = 0.15
"""Of a wall with no end zones, the length whose bars count as its end's."""
THRUST_SHARE = 0.5
"""Of a strut's horizontal force, that bears on the column and not the beam (Celarec and Dolšek, 2013)."""


@dataclass(frozen=True)
class ShearWatch:
    """The shear along local y (`component` 1) or z (2), at a fraction `reach` of the way towards the worse end.

    Ductility is 1 + `spread` times the excess of curvature ductility over 1. `compression` is added to the element's
    own, for one that carries none in the model. A `thrust` share of the force of one `strut` adds to the shear.
    """

    tag: int
    component: int
    reach: float
    yield_curvature: float
    spread: float
    compression: float
    strength: ShearStrength
    strut: int = -1
    thrust: float = 0.0


def first_strength(watches: Iterable[ShearWatch], compression: float) -> float:
    """The least, under gravity and before any yielding."""
    terms = np.array([list(vars(watch.strength).values()) for watch in watches]).T
    return float(shear_strength(terms, np.array(compression), np.array(1.0)).min())


@dataclass(frozen=True)
class Bend:
    """How an element yields in one plane."""

    curve: MomentCurvature
    shear_span: float
    hinge_length: float
    penetration: float
    shear_stiffness: float

    @property
    def yield_rotation(self) -> float:
        flexure = self.curve.yield_curvature * (self.shear_span / 3 + hinges.SLIP_SHARE * self.penetration)
        return flexure + self.curve.nominal_moment / self.shear_span / self.shear_stiffness

    def watch(
        self, tag: int, component: int, strength: ShearStrength, reach: float = 1.0, load: float = 0.0
    ) -> ShearWatch:
        curvature = self.curve.yield_curvature
        return ShearWatch(
            tag, component, reach, curvature, curvature * self.hinge_length / self.yield_rotation, load, strength
        )


def _by_spacing(ties: Spacing, is_short: bool) -> Iterator[tuple[float, bool]]:
    """The spacing at the hinges, and a wider one between them, where strength does not fade."""
    yield (ties.rest if is_short else ties.at_ends), True
    if ties.rest > ties.at_ends and not is_short:
        yield ties.rest, False


def side_of(column: Column, component: int) -> int:
    """Whether local y (1) or z (2) lies along the section's b (0) or h (1)."""
    return round((column_axis(column) - column.post.angle) / (math.pi / 2) + component - 1) % 2


def _column_strength(
    column: Column, component: int, shear_span: float, spacing: float, gravity: float
) -> ShearStrength:
    profile, spec, axis = column.profile, column.profile.spec, side_of(column, component)
    assert spec.ties and spec.bars
    web, bounds = column_web(profile, axis), profile.outline.bounds
    depth = spec.diameter or bounds[axis + 2] - bounds[axis]
    area, force = min(profile.moments.area, web.width * depth), web.legs * spec.ties.size.area * profile.tie_steel.fy
    if spec.diameter:
        # A ring crosses a crack at a slant.
        force *= math.pi / 4
    ratio = spec.bars.area / profile.moments.area
    return shear.column_strength(
        profile.concrete.fc, area, depth, web.depth, shear_span, ratio, (force, spacing), gravity
    )


def column_watches(tag: int, column: Column, component: int, bend: Bend, gravity: float) -> Iterator[ShearWatch]:
    """An infill of partial height makes a hinge between the ends, where the hoops are not close."""
    assert column.profile.spec.ties
    load = gravity if column.wall_angles else 0.0
    for spacing, yields in _by_spacing(column.profile.spec.ties, len(column.joints) > 2):
        strength = _column_strength(column, component, bend.shear_span, spacing, gravity)
        yield bend.watch(tag, component, strength if yields else dataclasses.replace(strength, residual=1.0), load=load)


def contact_watch(tag: int, column: Column, component: int, gravity: float) -> ShearWatch:
    """The stretch that a strut bears on is short: about as long as the column is deep."""
    ties = column.profile.spec.ties
    assert ties
    depth = column_web(column.profile, side_of(column, component)).depth
    strength = _column_strength(
        column, component, depth, ties.rest if len(column.joints) > 2 else ties.at_ends, gravity
    )
    return ShearWatch(tag, component, 1.0, 1.0, 0.0, 0.0, strength, thrust=THRUST_SHARE)


def beam_watches(tag: int, beam: Beam, section: CrossSection, bend: Bend) -> Iterator[ShearWatch]:
    profile, spec = beam.profile, beam.profile.spec
    assert spec.ties
    force, ratio = (
        spec.legs * spec.ties.size.area * profile.tie_steel.fy,
        sum(rod.area for rod in section.rods) / profile.area,
    )
    d = spec.depth / 2 - min(rod.x for rod in section.rods)
    for spacing, yields in _by_spacing(spec.ties, is_short=False):
        strength = shear.beam_strength(
            profile.concrete.fc, profile.area, spec.depth, d, bend.shear_span, ratio, (force, spacing)
        )
        if spec.diagonal:
            slope = reinforcement.diagonal_slope(spec, beam.clear_length)
            lasting = 2 * spec.diagonal.area * profile.steel.ultimate_strength * math.sin(slope)
            strength = dataclasses.replace(strength, lasting=strength.lasting + lasting, strut=shear.NO_LIMIT)
        if yields:
            yield bend.watch(tag, 1, strength)
        else:
            yield bend.watch(tag, 1, dataclasses.replace(strength, residual=1.0), _PAST_THE_HOOPS)


def wall_shear_span(layout: Layout, element: Element) -> float:
    """The storey itself, and two thirds of the building above it. A pier that is clamped by its sills and lintels
    bends both ways."""
    wall = element.member
    if isinstance(wall, Wall) and wall.faces[0] and element.length < wall.height - 1e-6:
        return element.length / 2
    return element.length + 2 / 3 * max(layout.roof.elevation - element.end[2], 0.0)


def web_ratio(profile: WallProfile) -> float:
    """Of the horizontal bars."""
    bars = profile.spec.horizontal
    assert bars
    return profile.spec.curtains * bars.size.area / (bars.rest * profile.spec.thickness)


def wall_watch(tag: int, wall: Wall, section: CrossSection, bend: Bend, gravity: float) -> ShearWatch:
    profile, shape = wall.profile, wall.shape
    assert isinstance(profile, WallProfile)
    low, _, high, _ = section.outline.bounds
    column = max(round(min(shape.webs[0][0] - shape.extent[0], shape.extent[1] - shape.webs[-1][1]), 4), 0.0)
    zone = (column or (profile.spec.ends.length if profile.spec.ends else _END_SHARE * shape.length)) + 1e-6
    ends = [sum(rod.area for rod in section.rods if abs(rod.x - edge) <= zone) for edge in (low, high)]
    between = max(sum(rod.area for rod in section.rods) - sum(ends), 0.0)
    area = shape.in_plane[0] if column else shape.thickness * shape.length
    web = shear.WallWeb(shape.thickness, shape.length, area, column, min(ends), between, web_ratio(profile))
    return bend.watch(tag, 1, shear.wall_strength(profile.concrete.fc, profile.steel.fy, web, bend.shear_span, gravity))
