"""The bars of part of a slab in one direction."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

import numpy as np

from e030ops.building.bars import Bars, Spacing, read_bars, read_spacing
from e030ops.building.layout.plans import Slab
from e030ops.designing.meshes import mesh_for, per_metre
from e030ops.designing.requirements import Requirement
from e030ops.designing.slabs.forces import Forces, Sag, SpanForces, lasting
from e030ops.designing.slabs.strips import effective_depth, envelope, has_one_mesh, plate_depth, rib
from e030ops.standards.e060 import flexure, slabs
from e030ops.standards.e060.combinations import NAMES

IN_TOPPING = read_spacing("6mm@0.25")
_IN_A_RIB = tuple(map(read_bars, ("1x3/8", "1x1/2", "1x1/2+1x3/8", "2x1/2", "1x5/8+1x1/2", "2x5/8")))
_OVER_A_RIB = (*_IN_A_RIB, *map(read_bars, ("1x3/4+1x5/8", "2x3/4")))
_WEBS = (slabs.RIB_WIDTH, (slabs.RIB_WIDTH + slabs.RIB_SPACING) / 2, slabs.RIB_SPACING)
"""A plain rib, one with every other block left out, and solid concrete."""
_BLOCK = 0.30
_MOST_CAMBER = 1 / 360
_OVER_CRACKING = 1.2
"""10.5.1."""
_CLOSEST = 0.10
_THICKEST = 0.02
"""A thicker bar would lie above the depth that is assumed."""


@dataclass(frozen=True, eq=False)
class SlabBars:
    """The bars are at least those for the sagging and hogging moments `least`. Those of a plate cross on both faces,
    so they are `fitted` to the thickness."""

    slab: Slab
    forces: Sequence[Forces]
    is_fitted: bool = False
    least: tuple[float, float] = (0.0, 0.0)

    @property
    def is_ribbed(self) -> bool:
        return self.slab.profile.spec.type == "ribbed_slab"

    @property
    def width(self) -> float:
        return rib(self.slab)[0]

    @property
    def d(self) -> float:
        h = self.slab.profile.spec.thickness
        return plate_depth(self.slab) if self.is_central else effective_depth(h, self.is_two_way)

    @property
    def is_central(self) -> bool:
        """Whether one mesh at mid-depth is both the bottom and the top bars."""
        return self.is_fitted and has_one_mesh(self.slab)

    @property
    def is_two_way(self) -> bool:
        return self.slab.placement.span == "both"

    @property
    def _strengths(self) -> tuple[float, float]:
        return self.slab.profile.concrete.fc, self.slab.profile.steel.fy

    @cached_property
    def sagging(self) -> float:
        return max((float(span.sagging.max()) for span in self.forces), default=0.0)

    @cached_property
    def hogging(self) -> float:
        return max((float(span.hogging.max()) for span in self.forces), default=0.0)

    @cached_property
    def shear(self) -> float:
        return max((float(span.shear.max()) for span in self.forces), default=0.0)

    @property
    def _moments(self) -> np.ndarray:
        """Those that the bottom and the top bars are chosen for."""
        moments = np.maximum((self.sagging, self.hogging), self.least)
        return np.full(2, moments.max()) if self.is_central else moments

    @cached_property
    def bottom(self) -> Bars | Spacing:
        if not self.is_ribbed:
            return self._mesh(self._moments[0])
        return self._rib_bars(self._moments[0], self.width, _IN_A_RIB, hogs=False) or _IN_A_RIB[-1]

    @cached_property
    def _top(self) -> tuple[Bars | Spacing, float]:
        """With the width of web that they need at the supports."""
        if not self.is_ribbed:
            return self._mesh(self._moments[1]), 1.0
        options = ((self._rib_bars(self._moments[1], web, _OVER_A_RIB, hogs=True), web) for web in _WEBS)
        return next(((bars, web) for bars, web in options if bars), (_OVER_A_RIB[-1], _WEBS[-1]))

    @property
    def top(self) -> Bars | Spacing:
        return self._top[0]

    def steel(self, top_share: float) -> float:
        """The area per metre, with top bars over that share of the slab."""
        return (area(self.bottom) + (0.0 if self.is_central else top_share * area(self.top))) / self.width

    def _mesh(self, moment: float) -> Spacing:
        h, (fc, fy) = self.slab.profile.spec.thickness, self._strengths
        needed = min(flexure.required_steel(fc, fy, 1.0, self.d, moment), flexure.max_steel_ratio(fc, fy) * self.d)
        needed = max(needed, slabs.shrinkage_ratio(fy) * h)
        thickest = min(slabs.thickest_bar(h) * (1 + self.is_central), _THICKEST) if self.is_fitted else 1.0
        mesh = mesh_for(needed, slabs.largest_spacing(h, self.is_two_way), thickest=thickest)
        if self.is_fitted and per_metre(mesh) > (most := flexure.max_steel_ratio(fc, fy) * self.d):
            # The usual spacings can step past the largest ratio.
            mesh = Spacing(mesh.size, math.ceil(200 * mesh.size.area / most) / 200)
        while mesh.rest > _CLOSEST and not self._cracking(moment, mesh, 1.0).is_met:
            mesh = mesh_for(max(needed, per_metre(mesh)), mesh.rest - 0.01, thickest=thickest)
        return mesh

    def _cracking(self, moment: float, bars: Bars | Spacing, stretched: float) -> Requirement:
        """`stretched` is the width in tension. Dividing by the least load factor errs high on the service moment."""
        each = stretched / bars.count if isinstance(bars, Bars) else bars.rest
        cover = self.slab.profile.spec.thickness - self.d
        Z = slabs.crack_parameter(moment * self.width / slabs.DEAD, self.d, area(bars), cover, each)
        return Requirement(
            "slab_cracking", "9.9.3", Z * (not self.is_two_way), slabs.LARGEST_CRACK_PARAMETER, "line_load"
        )

    def _cracking_moment(self, hogs: bool) -> float:
        h = self.slab.profile.spec.thickness
        inertia, centre = slabs.gross_section(*rib(self.slab), h)
        return flexure.rupture_modulus(self._strengths[0]) * inertia / (centre if hogs else h - centre)

    def _rib_bars(self, moment: float, b: float, options: Sequence[Bars], hogs: bool) -> Bars | None:
        """With the least steel of 10.5, or a third more than the moment needs."""
        fc, fy = self._strengths
        needed = flexure.required_steel(fc, fy, b, self.d, moment * self.width)
        uncracking = flexure.required_steel(fc, fy, b, self.d, _OVER_CRACKING * self._cracking_moment(hogs))
        least = max(needed, min(max(uncracking, flexure.min_steel(fc, fy, slabs.RIB_WIDTH, self.d)), 4 / 3 * needed))
        fitting = (o for o in options if least <= o.area <= flexure.max_steel_ratio(fc, fy) * b * self.d)
        stretched = self.width if hogs else slabs.RIB_WIDTH
        return next((bars for bars in fitting if self._cracking(moment, bars, stretched).is_met), None)

    @cached_property
    def widenings(self) -> tuple[float, float]:
        """How far from a face a plain rib, and an alternately widened one, is too weak."""
        if not self.is_ribbed:
            return 0.0, 0.0
        found = []
        for web in _WEBS[:2]:
            moment = slabs.bending_strength(*self._strengths, web, self.d, area(self.top)) / self.width
            shear = slabs.shear_strength(self._strengths[0], web, self.d, ribbed=True) / self.width
            reaches = [_BLOCK if web < self._top[1] else 0.0]
            for span in self.forces:
                if (weak := (span.hogging > moment) | (span.shear > shear)).any():
                    reaches.append(max(span.reach[weak].max() + span.step, _BLOCK))
            found.append(math.ceil(max(reaches) / 0.05 - 1e-6) / 20)
        return found[0], found[1]

    def requirements(self) -> Iterator[Requirement]:
        (fc, fy), b, d = self._strengths, self.width, self.d
        combination = "" if self.is_fitted else NAMES[0]
        web = _WEBS[sum(length > 0 for length in self.widenings)] if self.is_ribbed else b
        for moment, bars, width in ((self.sagging, self.bottom, b), (self.hogging, self.top, web)):
            strength = slabs.bending_strength(fc, fy, width, d, area(bars)) / b
            yield Requirement("slab_flexure", "10.2", moment, strength, "moment", combination, "thickness")
            yield Requirement("slab_steel", "10.3.4", area(bars) / (width * d), flexure.max_steel_ratio(fc, fy))
        strength = slabs.shear_strength(fc, web, d, ribbed=web < b) / b
        yield Requirement("slab_shear", "11.3", self.shear, strength, "force", combination, "thickness")
        for live, later, length in self._moved:
            yield _deflection("slab_live_deflection", live, slabs.LIVE_LIMIT * length)
            limit = slabs.TOTAL_LIMIT * length + min(self.camber, _MOST_CAMBER * length)
            yield _deflection("slab_deflection", later, limit)
        if not self.is_two_way:
            yield self._cracking(self.sagging, self.bottom, rib(self.slab)[1])
            yield self._cracking(self.hogging, self.top, b)
        h = self.slab.profile.spec.thickness
        yield Requirement("slab_thickness", "21.11.4", slabs.THINNEST_DIAPHRAGM, h, "length", "", "thickness")
        if self.is_ribbed:
            yield Requirement("rib_depth", "8.11.2", h - slabs.TOPPING, slabs.DEEPEST_RIB, "length")

    @cached_property
    def under_partitions(self) -> Requirement:
        """Of the worst span. A camber does not help: partitions feel what moves after they are built."""
        moved = [(later, slabs.PARTITION_LIMIT * length) for _, later, length in self._moved] or [(0.0, 0.0)]
        return max((_deflection("slab_partitions", *each) for each in moved), key=lambda each: each.ratio)

    @cached_property
    def camber(self) -> float:
        """What the worst span needs to stay within L/240, as Table 9.2 allows, in steps of 5 mm."""
        needed = [min(later - slabs.TOTAL_LIMIT * length, _MOST_CAMBER * length) for _, later, length in self._moved]
        return math.ceil(max([0.0, *needed]) * 200) / 200

    @cached_property
    def _moved(self) -> list[Sag]:
        of_strips = [self._strip_sag(each) for each in self.forces if isinstance(each, SpanForces)]
        return [*of_strips, *(sag for each in self.forces for sag in each.sags)]

    def inertia(self, moment: float, *, hogs: bool) -> float:
        """Of a rib or a metre, under a service moment per metre. 9.6.2.3."""
        (b, bw), profile = rib(self.slab), self.slab.profile
        gross = slabs.gross_section(b, bw, profile.spec.thickness)[0]
        if b * moment <= self._cracking_moment(hogs):
            return gross
        transformed = profile.steel.E / profile.concrete.modulus * area(self.top if hogs else self.bottom)
        return min(slabs.cracked_inertia(bw if hogs else b, bw, self.d, transformed), gross)

    def _strip_sag(self, own: SpanForces) -> Sag:
        """The whole strip has this section."""
        strip = own.strip
        dead, live = np.array([(span.dead, span.live) for span in strip.spans]).T
        inertias = []
        for span, (sagging, continuous) in zip(strip.spans, strip.service_moments, strict=True):
            ends, middle = [self.inertia(face, hogs=True) for face in continuous], self.inertia(sagging, hogs=False)
            inertias.append(fmean(ends if span.is_overhang else [*ends, middle, middle]))  # 9.6.2.4
        rigidities = self.slab.profile.concrete.modulus * np.array(inertias) / self.width
        # The same curvature acts over the true length, and the slab moves square to itself.
        unit = strip.unit_deflections(rigidities / [span.secant**2 for span in strip.spans])[:, own.index]
        at_once = envelope(unit, 0 * dead, live)[0]
        later = envelope(unit, slabs.CREEP * dead, lasting(self.slab) * live)[0]
        return Sag(float(at_once.max()), float(later.max()), own.span)


def _deflection(rule: str, moved: float, limit: float) -> Requirement:
    return Requirement(rule, "9.6.2.6", moved, limit, "length", "", "thickness")


def area(bars: Bars | Spacing) -> float:
    """In a rib, or in a metre."""
    return bars.area if isinstance(bars, Bars) else per_metre(bars)
