"""A straight leg of wall in plan, with its boundary columns."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import affinity

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.plans import Gap, Load, Post, Run
from e030ops.building.layout.traits import Traits
from e030ops.building.outlines import polygons
from e030ops.building.profiles import (
    BeamProfile,
    MasonryProfile,
    WallProfile,
)
from e030ops.errors import KeyPath


@dataclass(frozen=True, eq=False)
class WallShape:
    """A straight leg of wall in plan. Its own coordinates have x along `line` from the start and y to its left.

    `posts` are its boundary columns, each with the share of it that this leg takes. `end_shares` split an end
    zone among the legs that end at one point. Masonry also keeps the stretches of `beams` drawn over it, and the
    `point_loads` that miss its columns. A pier has the `openings` beside it.
    """

    line: Line
    profile: WallProfile | MasonryProfile
    posts: tuple[tuple[Post, float], ...]
    end_shares: tuple[float, float]
    is_flanged: bool
    origin: KeyPath
    beams: tuple[Run[BeamProfile], ...] = ()
    point_loads: tuple[Load, ...] = ()
    traits: Traits = Traits()
    openings: tuple[Gap, ...] = ()

    @property
    def thickness(self) -> float:
        return self.profile.spec.thickness

    def to_local(self, shape: shapely.Geometry) -> shapely.Geometry:
        moved = affinity.translate(shape, -self.line.start[0], -self.line.start[1])
        return affinity.rotate(moved, -self.line.angle, (0, 0), True)

    @cached_property
    def webs(self) -> tuple[tuple[float, float], ...]:
        """The stretches between boundary columns."""
        web = shapely.box(0, -1, self.line.length, 1)
        for post, _ in self.posts:
            start, end = self.line.chord(post.footprint) or (0.0, 0.0)
            web = web.difference(shapely.box(start, -2, end, 2))
        return tuple(sorted((part.bounds[0], part.bounds[2]) for part in polygons(web) if part.area > 0.01))

    @property
    def room_for_ends(self) -> float:
        """The longest end zones that overlap neither each other nor a column."""
        ends = self.profile.spec.ends if isinstance(self.profile, WallProfile) else None
        room = min(end - start for start, end in (self.webs[0], self.webs[-1]))
        return room / 2 if len(self.webs) == 1 and (ends is None or ends.at == "both") else room

    def has_web_along(self, line: Line) -> bool:
        low, high = sorted(self.line.station(end) for end in (line.start, line.end))
        return any(min(high, end) - max(low, start) > TOLERANCE for start, end in self.webs)

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The stations of the outer edges, boundary columns included."""
        bounds = [self.to_local(post.footprint).bounds for post, _ in self.posts]
        return min([0.0, *(b[0] for b in bounds)]), max([self.line.length, *(b[2] for b in bounds)])

    @property
    def length(self) -> float:
        return self.extent[1] - self.extent[0]

    @property
    def web_length(self) -> float:
        return sum(end - start for start, end in self.webs)

    @cached_property
    def in_plane(self) -> tuple[float, float, float]:
        """Area, station of the centroid and inertia, with boundary columns transformed to the wall's modulus."""
        parts = [(self.thickness * (b - a), (a + b) / 2, self.thickness * (b - a) ** 3 / 12) for a, b in self.webs]
        for post, share in self.posts:
            factor = share * post.profile.concrete.modulus / self.profile.material.modulus
            shape = post.profile.moments
            own = shape.along(self.line.angle - post.angle)
            parts.append((factor * shape.area, self.line.station(post.point), factor * own))
        areas, stations, inertias = np.array(parts).T
        centre = float(areas @ stations / areas.sum())
        return float(areas.sum()), centre, float(inertias.sum() + areas @ (stations - centre) ** 2)

    @property
    def centre(self) -> Point:
        return self.line.point(self.in_plane[1])

    @property
    def shear_area(self) -> float:
        """Flanges at both ends even out the shear stress along the web."""
        return self.thickness * (self.line.length if self.is_flanged else 5 / 6 * self.length)

    @cached_property
    def footprint(self) -> shapely.Polygon:
        return self.line.strip(self.thickness)
