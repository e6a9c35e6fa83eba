"""The ASCE 41 rotation limits of each hinge, from its bars and the largest forces of the push."""

from __future__ import annotations

import math
from collections import defaultdict
from functools import cache

import numpy as np
import shapely

from e030ops.analysis.damage.events import element_places
from e030ops.analysis.pushover.push import PushRecord
from e030ops.building import reinforcement
from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.layout.wall_shape import WallShape
from e030ops.building.profiles import ColumnProfile, WallProfile
from e030ops.building.schema.settings import PushoverOptions
from e030ops.building.units import MPA
from e030ops.opensees.nonlinear.columns import shear_span
from e030ops.opensees.nonlinear.expected import Expected
from e030ops.opensees.nonlinear.gauges import Hinge
from e030ops.opensees.nonlinear.shear_watch import ShearWatch, side_of
from e030ops.sections.flanges import slab_steel
from e030ops.sections.members import wall_section
from e030ops.sections.webs import column_web
from e030ops.standards import asce41
from e030ops.standards.asce41 import RotationLimits
from e030ops.standards.e060 import flexure

_COUPLING_ASPECT = 4.0


class Acceptance:
    def __init__(self, record: PushRecord, options: PushoverOptions) -> None:
        self._record, self._options, self._places = record, options, element_places(record)
        self._expected = Expected(options.expected_strengths)
        self._beam_bars = cache(reinforcement.beam_bars)
        self._steel_excess, self._is_confined = cache(_steel_excess), cache(_is_confined)
        self._watches: dict[int, list[ShearWatch]] = defaultdict(list)
        for watch in record.setup.model.shears:
            self._watches[watch.tag].append(watch)

    def limits(self, hinge: Hinge, deformations: np.ndarray) -> RotationLimits | None:
        """For the way in which the section bends most. None for masonry, which the concrete tables do not cover."""
        member, forces = hinge.element.member, self._record.forces[:, self._places[hinge.tag]]
        if isinstance(member, Column):
            axis = 0 if member.wall_angles else int(np.abs(deformations[:, 1:]).max(axis=0).argmax())
            return self._column(hinge, self._expected(member), forces, axis)
        side = 1 if deformations[np.abs(deformations[:, 1]).argmax(), 1] >= 0 else -1
        if isinstance(member, Beam):
            return self._beam(hinge, member, float(np.abs(forces[:, 1 if hinge.place < 0.5 else 3]).max()), side)
        assert isinstance(member, Wall)
        return self._wall(self._expected(member).shape, forces, side)

    def _column(self, hinge: Hinge, column: Column, forces: np.ndarray, axis: int) -> RotationLimits:
        profile, ties = column.profile, column.profile.spec.ties
        assert ties
        load = forces[:, 0] + next(w.compression for w in self._watches[hinge.tag] if w.component == axis + 1)
        web, span = column_web(profile, side_of(column, axis + 1)), shear_span(hinge.element)
        spacing, fc = ties.rest if len(column.joints) > 2 else ties.at_ends, profile.concrete.fc
        crossing = web.legs * ties.size.area * profile.tie_steel.fy, spacing
        strength = asce41.column_shear(fc, profile.moments.area, web.depth, span, crossing, load[0])
        return asce41.column(
            load.max() / (profile.moments.area * fc),
            web.legs * ties.size.area / (web.width * spacing),
            hinge.curves[axis].nominal_moment / span / strength,
            fc / profile.tie_steel.fy,
        )

    def _beam(self, hinge: Hinge, beam: Beam, shear: float, side: int) -> RotationLimits:
        """`side` is 1 for sagging."""
        profile, spec, ties = self._expected(beam).profile, beam.profile.spec, beam.profile.spec.ties
        assert ties
        if spec.diagonal:
            return asce41.DIAGONAL_COUPLING_BEAM
        x, y, _ = hinge.point
        place, fc, fy = beam.place_of(beam.line.station((x, y))), profile.concrete.fc, profile.steel.fy
        areas, drops = np.array([(bar.size.area, -side * bar.y) for bar in self._beam_bars(spec, place)]).T
        d = spec.depth / 2 + float(np.average(drops[drops > 0], weights=areas[drops > 0]))
        stress, spacing = _stress(shear, spec.width * d, fc), ties.rest if place == "span" else ties.at_ends
        hoops = spec.legs * ties.size.area * profile.tie_steel.fy * d / spacing
        conforming = asce41.hoops_conform(spacing, d, hoops, shear)
        if all(end.kind == "wall_end" for end in beam.supports) and beam.clear_length < _COUPLING_ASPECT * spec.depth:
            return asce41.coupling_beam(stress, conforming=conforming)
        flange = slab_steel(self._record.setup.model.layout, beam) if self._options.slab_steel else 0.0
        excess = (float(areas @ np.sign(drops)) - side * flange) / (spec.width * d)
        balanced = 0.85 * flexure.beta1(fc) * fc / fy * flexure.balanced_depth(fy)
        return asce41.beam(excess / balanced, stress, conforming=conforming)

    def _wall(self, shape: WallShape, forces: np.ndarray, side: int) -> RotationLimits | None:
        """`side` is 1 when the end of the wall's line is in compression."""
        if not isinstance(shape.profile, WallProfile):
            return None
        area, fc = shape.thickness * shape.length, shape.profile.concrete.fc
        load = side * self._steel_excess(shape) + forces[:, 0].max()
        stress = _stress(float(np.abs(forces[:, 1]).max()), area, fc)
        return asce41.wall(load / (area * fc), stress, confined=self._is_confined(shape, side))


def _stress(shear: float, area: float, fc: float) -> float:
    return shear / area / MPA / math.sqrt(fc / MPA)


def _steel_excess(shape: WallShape) -> float:
    """As fy of the wall's first half, less that of its second."""
    middle = sum(shape.extent) / 2 - shape.in_plane[1]
    return sum(rod.area * rod.law.fy * np.sign(round(middle - rod.x, 6)) for rod in wall_section(shape).rods)


def _is_confined(shape: WallShape, side: int) -> bool:
    edge, profile = shapely.Point(shape.line.end if side > 0 else shape.line.start), shape.profile
    for post, _ in shape.posts:
        if post.footprint.dwithin(edge, TOLERANCE):
            return _column_confines(post.profile)
    assert isinstance(profile, WallProfile)
    spec, ends = profile.spec, profile.spec.ends
    if not (ends and ends.ties and ends.bars):
        return False
    legs_per_metre = min(2 / (spec.thickness - 2 * spec.cover), ends.legs / (ends.length - 2 * spec.cover))
    return asce41.boundary_is_confined(
        legs_per_metre * ends.ties.size.area / ends.ties.rest,
        profile.concrete.fc / profile.tie_steel.fy,
        ends.ties.rest,
        min(size.diameter for size in ends.bars.sizes),
    )


def _column_confines(profile: ColumnProfile) -> bool:
    spec, (x0, y0, x1, y1) = profile.spec, profile.outline.bounds
    assert spec.ties
    cores = y1 - y0 - 2 * spec.cover, x1 - x0 - 2 * spec.cover
    legs_per_metre = min(legs / core for legs, core in zip(spec.legs or (2, 2), cores, strict=True))
    return asce41.boundary_is_confined(
        legs_per_metre * spec.ties.size.area / spec.ties.at_ends,
        profile.concrete.fc / profile.tie_steel.fy,
        spec.ties.at_ends,
        min(bar.size.diameter for bar in profile.bars),
    )
