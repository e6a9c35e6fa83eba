"""A column, beam or group of walls as one shape about its centroid, the way it is drawn."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely import affinity

from e030ops.building import outlines, reinforcement
from e030ops.building.layout.members import Wall
from e030ops.building.layout.wall_shape import WallShape
from e030ops.building.profiles import BeamProfile, ColumnProfile, WallProfile
from e030ops.building.reinforcement import Bar, BeamPlace
from e030ops.sections import members
from e030ops.sections.fibers import CrossSection
from e030ops.sections.interaction import Interaction, Part
from e030ops.text import Text


@dataclass(frozen=True, eq=False)
class Shape:
    """`ties` are the centre lines of hoops and horizontal bars, and `notes` the bars in words."""

    name: str
    section: CrossSection
    parts: tuple[Part, ...]
    ties: tuple[shapely.Geometry, ...]
    notes: tuple[Text, ...]
    spiral: bool = False

    @cached_property
    def surface(self) -> Interaction:
        return Interaction(self.parts, self.section.rods, self.spiral)

    def moved(self, angle: float, shift: tuple[float, float]) -> Shape:
        c, s = math.cos(angle), math.sin(angle)
        matrix = [c, -s, s, c, *shift]
        return replace(
            self,
            section=self.section.moved(angle, shift),
            parts=tuple((affinity.affine_transform(part, matrix), fc) for part, fc in self.parts),
            ties=tuple(affinity.affine_transform(tie, matrix) for tie in self.ties),
        )


def _hoop(outline: shapely.Polygon, inset: float, bars: Sequence[Bar], legs: tuple[int, int]) -> list[shapely.Geometry]:
    """Inner legs go to the bars that are nearest to an even spacing."""
    core = outline.buffer(-inset, join_style="mitre")
    lines = [core.boundary]
    for axis, count in enumerate(legs):
        rows = np.array([(bar.y, bar.x)[axis] for bar in bars])
        for even in np.linspace(rows.min(), rows.max(), count)[1:-1]:
            at = rows[np.argmin(np.abs(rows - even))]
            lines.append(
                core.intersection(shapely.LineString([(-9, at), (9, at)] if axis == 0 else [(at, -9), (at, 9)]))
            )
    return lines


def column(profile: ColumnProfile) -> Shape:
    spec = profile.spec
    ties = _hoop(
        profile.outline, spec.cover + reinforcement.tie_diameter(spec.ties) / 2, profile.bars, spec.legs or (2, 2)
    )
    note = Text("{name}: {bars}, ties {ties}.", name=profile.name, bars=spec.bars, ties=spec.ties)
    parts = ((profile.outline, profile.concrete.fc),)
    return Shape(profile.name, members.column_section(profile), parts, tuple(ties), (note,), spec.spiral)


def beam(profile: BeamProfile, place: BeamPlace) -> Shape:
    spec = profile.spec
    outline, inset = outlines.rectangle(spec.width, spec.depth), spec.cover + reinforcement.tie_diameter(spec.ties) / 2
    leg = shapely.LineString([(0, inset - spec.depth / 2), (0, spec.depth / 2 - inset)])
    ties = [leg] if spec.legs == 1 else _hoop(outline, inset, reinforcement.beam_bars(spec, place), (2, spec.legs))
    top, bottom = reinforcement.beam_steel(spec, place)
    where = {"start": Text("At the start"), "span": Text("In the span"), "end": Text("At the end")}[place]
    notes = [Text("{at}: top {top}, bottom {bottom}, ties {ties}.", at=where, top=top, bottom=bottom, ties=spec.ties)]
    if spec.diagonal:
        notes.append(Text("The diagonal bars are left out."))
    section = members.beam_section(profile, place).moved(math.pi / 2)
    return Shape(profile.name, section, ((outline, profile.concrete.fc),), tuple(ties), tuple(notes))


def _web(shape: WallShape) -> Shape:
    """In plan."""
    profile, half = shape.profile, shape.thickness / 2
    assert isinstance(profile, WallProfile)
    spec, ends = profile.spec, profile.spec.ends
    across = half - spec.cover - reinforcement.tie_diameter(spec.horizontal) / 2
    first, last = shape.extent[0] + spec.cover, shape.extent[1] - spec.cover
    ties = [shapely.LineString([(first, y), (last, y)]) for y in ((-across, across) if spec.curtains == 2 else (0.0,))]
    note = Text(
        "{name}: {thickness:g} m thick, vertical {vertical}, horizontal {horizontal}, curtains {curtains}.",
        **{key: getattr(spec, key) for key in ("thickness", "vertical", "horizontal", "curtains")},
        name=profile.name,
    )
    if ends:
        note = Text("{web} Ends of {length:g} m: {bars}.", web=note, length=ends.length, bars=ends.bars)
    if ends and ends.ties:
        note = Text("{bars} End ties {ties}.", bars=note, ties=ends.ties)
        zone, inset = shapely.box(0, -half, ends.length, half), spec.cover + ends.ties.size.diameter / 2
        hoop = _hoop(zone, inset, reinforcement.wall_end_bars(spec), (2, ends.legs))
        for edge, inwards in reinforcement.wall_end_zones(spec, shape.webs).edges:
            ties += [affinity.affine_transform(line, [inwards, 0, 0, 1, edge, 0]) for line in hoop]
    parts = tuple((shapely.box(start, -half, end, half), profile.concrete.fc) for start, end in shape.webs)
    section = members.web_section(shape).moved(shift=(shape.in_plane[1], 0.0))
    return Shape(profile.name, section, parts, tuple(ties), (note,)).moved(shape.line.angle, shape.line.start)


def wall(legs: Sequence[Wall]) -> Shape:
    """With x along the first leg. Where legs overlap, the concrete counts once."""
    posts = dict.fromkeys(post for leg in legs for post, _ in leg.shape.posts)
    pieces = [*(column(post.profile).moved(post.angle, post.point) for post in posts), *(_web(w.shape) for w in legs)]
    section, taken = CrossSection((), (), ()), shapely.Polygon()
    parts: list[Part] = []
    for piece in pieces:
        regions = (replace(region, shape=region.shape.difference(taken)) for region in piece.section.regions)
        section += replace(piece.section, regions=tuple(region for region in regions if region.shape.area > 1e-8))
        parts += [
            (p, fc) for whole, fc in piece.parts for p in outlines.polygons(whole.difference(taken)) if p.area > 1e-8
        ]
        taken = shapely.union_all([taken, *(part for part, _ in piece.parts)], grid_size=1e-9)
    where = Text(
        "Storey {storey}, {labels}, with x along the first.", storey=legs[0].storey, labels=[w.label for w in legs]
    )
    notes = where, *{str(note): note for piece in reversed(pieces) for note in piece.notes}.values()
    whole = Shape(legs[0].profile.name, section, tuple(parts), tuple(t for piece in pieces for t in piece.ties), notes)
    return whole.moved(0.0, (-taken.centroid.x, -taken.centroid.y)).moved(-legs[0].shape.line.angle, (0.0, 0.0))
