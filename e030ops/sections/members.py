"""The cross sections of columns, beams and walls: cover, confined core, bars, and where damage is measured."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Sequence

import numpy as np
import shapely

from e030ops.building import outlines, reinforcement
from e030ops.building.bars import Spacing
from e030ops.building.layout.wall_shape import WallShape
from e030ops.building.profiles import BeamProfile, ColumnProfile, ConcreteProfile, MasonryProfile, WallProfile
from e030ops.building.reinforcement import Bar, BeamPlace
from e030ops.sections import confinement
from e030ops.sections.confinement import Confinement
from e030ops.sections.fibers import CrossSection, Gauge, Region, Rod
from e030ops.sections.laws import UNCONFINED_LIMIT, Cover, Mander, Park, peak_strain
from e030ops.standards.e060.walls import MESH_FY

# Priestley, Calvi and Kowalsky (2007): load reversals break a bar at 0.6 of its monotonic ultimate strain.
_USABLE_STEEL_STRAIN = 0.6
_SLAB_BAR_DEPTH = 0.03
_EMPTY = CrossSection((), (), ())


def buckling_strain(ties: Confinement | None) -> float:
    """The tensile strain after which a bar buckles when the load reverses, under no axial load.

    Goodnight, Kowalsky and Nau (2016): 0.03 + 700 ρs fyh / Es - 0.1 P / (f'c Ag).
    """
    return 0.03 + (700 * ties.volumetric_ratio * ties.steel.fy / ties.steel.E if ties else 0.0)


def column_section(profile: ColumnProfile) -> CrossSection:
    """About the centroid, with b along x."""
    spec = profile.spec
    assert spec.ties is not None
    inset = spec.cover + spec.ties.size.diameter / 2
    core = profile.outline.buffer(-inset, join_style="mitre")
    if spec.diameter:
        ties = confinement.by_rings(
            spec.diameter - 2 * inset, profile.bars, spec.ties, profile.tie_steel, spiral=spec.spiral
        )
    else:
        ties = confinement.by_hoops(core, profile.bars, spec.ties, spec.legs or (2, 2), profile.tie_steel)
    return _confined(profile, profile.outline, core, profile.bars, ties)


def beam_section(
    profile: BeamProfile, place: BeamPlace, clear_span: float = math.inf, slab_steel: float = 0.0
) -> CrossSection:
    """About the centre, with x pointing up, so that positive curvature sags. `clear_span` slopes any diagonals."""
    spec = profile.spec
    assert spec.ties is not None
    outline = outlines.rectangle(spec.width, spec.depth)
    bars = reinforcement.beam_bars(spec, place)
    if spec.legs == 1:
        section = _unconfined(profile, outline, bars + reinforcement.curtain_bars(spec))
    else:
        section = _hooped(profile, place, outline, bars)
    section += _diagonals(profile, place, clear_span)
    if slab_steel:
        section += CrossSection(
            (), (Rod(0.0, spec.depth / 2 - _SLAB_BAR_DEPTH, slab_steel, 0.0, Park.of(profile.steel)),), ()
        )
    return section.moved(-math.pi / 2)


def _hooped(profile: BeamProfile, place: BeamPlace, outline: shapely.Polygon, bars: Sequence[Bar]) -> CrossSection:
    spec = profile.spec
    assert spec.ties is not None
    core = outline.buffer(-spec.cover - spec.ties.size.diameter / 2, join_style="mitre")
    spacing = Spacing(spec.ties.size, spec.ties.rest) if place == "span" else spec.ties
    ties = confinement.by_hoops(core, bars, spacing, (2, spec.legs), profile.tie_steel)
    # Hoops within six bar diameters let a bar break before it buckles (Priestley, Calvi and Kowalsky, 2007).
    slenderness, fracture = spacing.at_ends / max(bar.size.diameter for bar in bars), _fracture_strain(profile)
    buckling = float(np.interp(slenderness, (6, 12), (1.001 * fracture, min(buckling_strain(ties), fracture))))
    return _confined(profile, outline, core, bars, ties, buckling)


def _diagonals(profile: BeamProfile, place: BeamPlace, clear_span: float) -> CrossSection:
    """Their horizontal component, at their height at the face; for the span, where its own bars begin."""
    spec = profile.spec
    if spec.diagonal is None:
        return _EMPTY
    height = reinforcement.diagonal_rise(spec) / 2 * (0.6 if place == "span" else 1.0)
    reach, sizes = spec.width / 4, spec.diagonal.sizes
    bars = [
        Bar(reach * (2 * (k + 0.5) / len(sizes) - 1), side * height, size)
        for side in (1, -1)
        for k, size in enumerate(sizes)
    ]
    # Each diagonal is a tied cage, which does not buckle before it breaks.
    steel = _steel(profile, bars, 1.001 * _fracture_strain(profile))
    return steel.moved(share=math.cos(reinforcement.diagonal_slope(spec, clear_span)))


def web_section(shape: WallShape) -> CrossSection:
    """A wall leg without its boundary columns, about the leg's centroid, with x along it."""
    profile, half = shape.profile, shape.thickness / 2
    if isinstance(profile, MasonryProfile):
        masonry = profile.material
        law = Mander(masonry.fm, peak_strain(masonry), masonry.modulus, 1.5 * peak_strain(masonry))
        webs = shapely.union_all([shapely.box(start, -half, end, half) for start, end in shape.webs])
        section = CrossSection((Region(webs, law),), (), (Gauge("crushing", webs, -law.limit_strain),))
    else:
        section = _concrete_web(shape, profile)
    return section.moved(shift=(-shape.in_plane[1], 0.0))


def wall_section(shape: WallShape) -> CrossSection:
    """A wall leg with its boundary columns, about its centroid, with x along it."""
    section = web_section(shape)
    for post, share in shape.posts:
        place = shape.line.station(post.point) - shape.in_plane[1], shape.line.offset(post.point)
        section += column_section(post.profile).moved(post.angle - shape.line.angle, place, share)
    return section


def _concrete_web(shape: WallShape, profile: WallProfile) -> CrossSection:
    spec, half = profile.spec, shape.thickness / 2
    zones = reinforcement.wall_end_zones(spec, shape.webs)
    section = _EMPTY
    for (edge, inwards), share in zip(zones.edges, zones.shares(shape.end_shares), strict=True):
        zone = _end_zone(profile, zones.length, share)
        section += zone.moved(0.0 if inwards > 0 else math.pi, (edge, 0.0))
    for start, end in zones.webs:
        bars = reinforcement.wall_web_bars(spec, start, end)
        section += _unconfined(profile, shapely.box(start, -half, end, half), bars)
    return section


def _end_zone(profile: WallProfile, length: float, share: float) -> CrossSection:
    """Legs that end at one point share the bars there; each keeps its own concrete."""
    spec, half = profile.spec, profile.spec.thickness / 2
    profile = dataclasses.replace(profile, steel=profile.end_steel)
    assert spec.ends is not None
    outline, bars = shapely.box(0, -half, length, half), reinforcement.wall_end_bars(spec)
    inset = spec.cover + reinforcement.tie_diameter(spec.ends.ties) / 2
    core = outline.buffer(-inset, join_style="mitre")
    if spec.ends.ties is None or len(bars) < 4 or core.area < 4 * sum(bar.size.area for bar in bars):
        zone = _unconfined(profile, outline, bars)
    else:
        ties = confinement.by_hoops(core, bars, spec.ends.ties, (2, spec.ends.legs), profile.tie_steel)
        zone = _confined(profile, outline, core, bars, ties)
    return CrossSection(zone.regions, zone.moved(share=share).rods, zone.gauges)


def _confined(
    profile: ConcreteProfile,
    outline: shapely.Polygon,
    core: shapely.Polygon,
    bars: Sequence[Bar],
    ties: Confinement,
    buckling: float | None = None,
) -> CrossSection:
    concrete = profile.concrete
    law = ties.core(concrete)
    regions = (
        Region(core, law, 1 - sum(bar.size.area for bar in bars) / core.area),
        Region(outline.difference(core), Cover(concrete.fc, concrete.modulus)),
    )
    gauges = Gauge("spalling", outline, -UNCONFINED_LIMIT), Gauge("crushing", core, -law.limit_strain)
    return CrossSection(regions, (), gauges) + _steel(profile, bars, buckling or buckling_strain(ties))


def _unconfined(profile: ConcreteProfile, outline: shapely.Polygon, bars: Sequence[Bar]) -> CrossSection:
    concrete = profile.concrete
    law = Mander(concrete.fc, peak_strain(concrete), concrete.modulus, UNCONFINED_LIMIT)
    region = Region(outline, law, 1 - sum(bar.size.area for bar in bars) / outline.area)
    return CrossSection((region,), (), (Gauge("crushing", outline, -law.limit_strain),)) + _steel(
        profile, bars, buckling_strain(None)
    )


def _fracture_strain(profile: ConcreteProfile) -> float:
    return _USABLE_STEEL_STRAIN * profile.steel.ultimate_strain


def _steel(profile: ConcreteProfile, bars: Sequence[Bar], buckling: float) -> CrossSection:
    if not bars:
        return _EMPTY
    law = Park.of(profile.steel)
    if isinstance(profile, WallProfile) and profile.spec.mesh:
        law = dataclasses.replace(law, most_counted=MESH_FY)
    places = shapely.MultiPoint([(bar.x, bar.y) for bar in bars])
    return CrossSection(
        (),
        tuple(Rod(bar.x, bar.y, bar.size.area, bar.size.diameter, law) for bar in bars),
        (
            Gauge("yield", places, law.yield_strain),
            Gauge("buckling", places, buckling),
            Gauge("fracture", places, _fracture_strain(profile)),
        ),
    )
