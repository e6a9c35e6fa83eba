"""A floor as strips of unit width, continuous over its beams and walls."""

from __future__ import annotations

import dataclasses
import functools
import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from e030ops.building.layout.lines import PARALLEL, TOLERANCE, Line, Point
from e030ops.building.layout.plans import Plan, Slab
from e030ops.designing.slabs.slopes import secants
from e030ops.errors import KeyPath
from e030ops.standards.e060 import slabs

POINTS = 201
_NARROWEST, _FROM_EDGE = 0.10, 0.30


@dataclass(frozen=True)
class Span:
    """Between the axes of two supports, or an overhang. `faces` are their half widths, None at a free end.

    The loads are the heaviest of the `slabs` that it crosses, and `inertia` their least, per metre. Lengths and
    loads are in plan, which gives the true moments along a slope. `secant` is its true length over that.
    """

    length: float
    faces: tuple[float | None, float | None]
    dead: float
    live: float
    inertia: float
    slabs: tuple[KeyPath, ...] = ()
    secant: float = 1.0

    @property
    def is_overhang(self) -> bool:
        return None in self.faces


@dataclass(frozen=True)
class Strip:
    spans: tuple[Span, ...]

    @property
    def is_stable(self) -> bool:
        return not all(span.is_overhang for span in self.spans)

    @cached_property
    def stations(self) -> np.ndarray:
        """(span, point), from the start of each span."""
        return np.outer([span.length for span in self.spans], np.linspace(0, 1, POINTS))

    @cached_property
    def unit_effects(self) -> tuple[np.ndarray, np.ndarray]:
        """Sagging moment and shear (loaded span, span, point) under a unit load, by the three-moment equation."""
        n, L = len(self.spans), self.stations[:, -1]
        flexibility = L / [span.inertia for span in self.spans]
        matrix, loads = np.eye(n + 1), np.zeros((n + 1, n))
        for joint in range(1, n):
            a, b = joint - 1, joint
            if overhangs := [k for k in (a, b) if self.spans[k].is_overhang]:
                loads[joint, overhangs[0]] = -(L[overhangs[0]] ** 2) / 2
            else:
                matrix[joint, a : b + 2] = flexibility[a], 2 * (flexibility[a] + flexibility[b]), flexibility[b]
                loads[joint, [a, b]] = -flexibility[[a, b]] * L[[a, b]] ** 2 / 4
        ends = np.linalg.solve(matrix, loads).T
        x, loaded, slope = self.stations, np.eye(n)[..., None], (np.diff(ends) / L)[..., None]
        return ends[:, :-1, None] + slope * x + loaded * x * (L[:, None] - x) / 2, slope + loaded * (L[:, None] / 2 - x)

    @cached_property
    def service_moments(self) -> list[tuple[float, list[float]]]:
        """Each span's sagging, and the hogging at the faces over which it is continuous."""
        high, low = envelope(self.unit_effects[0], *np.array([(span.dead, span.live) for span in self.spans]).T)
        found = []
        for k, span in enumerate(self.spans):
            faces = np.interp((span.faces[0] or 0, span.length - (span.faces[1] or 0)), self.stations[k], -low[k])
            found.append((float(high[k].max()), faces[[k > 0, k < len(self.spans) - 1]].tolist()))
        return found

    def unit_deflections(self, stiffness: np.ndarray) -> np.ndarray:
        """Downward (loaded span, span, point), for each span's EI."""
        x = (self.stations + (np.cumsum(self.stations[:, -1]) - self.stations[:, -1])[:, None]).ravel()
        curve = -(self.unit_effects[0] / stiffness[:, None]).reshape(len(self.spans), -1)
        for _ in range(2):
            curve = np.pad(np.cumsum((curve[:, 1:] + curve[:, :-1]) / 2 * np.diff(x), axis=1), ((0, 0), (1, 0)))
        curve, x = curve.reshape(len(self.spans), -1, POINTS), x.reshape(-1, POINTS)
        # An overhang turns with the span that holds it.
        held = [k if not s.is_overhang else k + 1 if k == 0 else k - 1 for k, s in enumerate(self.spans)]
        start, end = curve[:, held, :1], curve[:, held, -1:]
        return curve - start - (end - start) * (x - x[held, :1]) / (x[held, -1:] - x[held, :1])


def envelope(unit: np.ndarray, fixed: np.ndarray, movable: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Highest and lowest (span, point), with the movable load on whichever spans make it so."""
    always = np.tensordot(fixed, unit, 1)
    return always + np.tensordot(movable, unit.clip(min=0), 1), always + np.tensordot(movable, unit.clip(max=0), 1)


@dataclass(frozen=True)
class Cut:
    """Where each (axis, strip, index of its span) lies, and points of two-way slabs that neither direction carries."""

    spans: dict[tuple[int, Strip, int], list[shapely.LineString]]
    uncarried: list[Point]


def cut_strips(plan: Plan, panels: Sequence[shapely.Geometry]) -> Cut:
    floor, spans = _Floor(plan), defaultdict(list)
    alike: dict[Strip, Strip] = {}
    for axis in (0, 1):
        for across in sorted({*floor.stations(axis, ()), *floor.stations(axis, panels)}):
            for start, strip in floor.strips(axis, across):
                strip = alike.setdefault(strip, strip)
                for index, span in enumerate(strip.spans):
                    inset = min(5 * TOLERANCE, span.length / 4)
                    ends = np.array([(start + inset, across), (start + span.length - inset, across)])
                    spans[axis, strip, index].append(shapely.LineString(ends[:, :: 1 - 2 * axis]))
                    start += span.length
    return Cut(spans, floor.uncarried)


class _Floor:
    def __init__(self, plan: Plan) -> None:
        self.slabs = {slab.origin: slab for slab in plan.slabs}
        self._secants = {slab.origin: secants(plan, slab) for slab in plan.slabs}
        self.supports = supports_of(plan)
        self.framed = shapely.union_all([line.strip(width + TOLERANCE, width / 2) for line, width in self.supports])
        self.uncarried: list[Point] = []
        self._cut = functools.cache(self._pieces)

    def stations(self, axis: int, panels: Sequence[shapely.Geometry]) -> list[float]:
        """Near both sides and in the middle of each band between corners and ends of supports."""
        corners = shapely.get_coordinates([*panels, *(slab.shape for slab in self.slabs.values())]).tolist()
        ends = [end for line, _ in self.supports for end in (line.start, line.end)]
        marks = sorted({round(point[1 - axis], 3) for point in (*corners, *ends)})
        found = []
        for a, b in itertools.pairwise(marks):
            if b - a > _NARROWEST:
                found += [(a + b) / 2, *((a + _FROM_EDGE, b - _FROM_EDGE) if b - a > 3 * _FROM_EDGE else ())]
        return found

    def strips(self, axis: int, across: float) -> Iterator[tuple[float, Strip]]:
        for first, strip in self._cut(axis, across):
            spans, start = [], first
            for index, span in enumerate(strip.spans):
                share = max(self._share(axis, across, start + f * span.length, strip, index) for f in (0.15, 0.5, 0.85))
                spans.append(
                    dataclasses.replace(span, dead=round(share * span.dead, 6), live=round(share * span.live, 6))
                )
                start += span.length
            yield first, Strip(tuple(spans))

    def _share(self, axis: int, across: float, along: float, strip: Strip, index: int) -> float:
        """Crossing strips of a two-way slab share its load so that they deflect alike (Grashof and Rankine)."""
        if any(self.slabs[origin].placement.span != "both" for origin in strip.spans[index].slabs):
            return 1.0
        for start, other in self._cut(1 - axis, round(along, 3)):
            edges = start + np.cumsum([0.0, *(span.length for span in other.spans)])
            if edges[0] <= across < edges[-1] and other.is_stable:
                theirs = _softness(other, int(np.searchsorted(edges, across, "right")) - 1)
                return theirs / (theirs + _softness(strip, index)) if strip.is_stable else 0.0
        point = (across, along) if axis else (along, across)
        if not strip.is_stable and not self.framed.intersects(shapely.Point(point)):
            self.uncarried.append(point)
        return float(strip.is_stable)

    def _pieces(self, axis: int, across: float) -> list[tuple[float, Strip]]:
        """Each unbroken strip on a line and where it starts. One that runs inside a beam is left out."""
        ray = shapely.LineString(np.array([(-1e4, across), (1e4, across)])[:, :: 1 - 2 * axis])
        stretches = [
            (part.bounds[axis], part.bounds[axis + 2], slab)
            for slab in self.slabs.values()
            if slab.placement.span != "yx"[axis]
            for part in shapely.get_parts(ray.intersection(slab.shape))
            if part.length > TOLERANCE
        ]
        crossings: dict[float, float] = {}
        faces: dict[float, float] = {}
        for line, width in self.supports:
            sine = line.direction[1 - axis]
            if abs(sine) >= PARALLEL and line.holds(station := (across - line.start[1 - axis]) / sine):
                at = round(line.point(station)[axis], 3)
                crossings[at] = min(crossings.get(at, np.inf), round(width / 2 / abs(sine), 4))
                # Along a support met at a shallow angle, the face is too far from the axis to count on.
                faces[at] = min(crossings[at], width)
        # A slab drawn to the face of a support reaches its axis.
        pieces: list[list[float]] = []
        for low, high, _ in sorted(stretches, key=lambda stretch: stretch[0]):
            low, high = (
                next((at for at, f in crossings.items() if abs(at - e) <= f + TOLERANCE), e) for e in (low, high)
            )
            if pieces and low <= pieces[-1][1] + TOLERANCE:
                pieces[-1][1] = max(high, pieces[-1][1])
            else:
                pieces.append([low, high])
        found = []
        for low, high in pieces:
            line = shapely.LineString(np.array([(low, across), (high, across)])[:, :: 1 - 2 * axis])
            if line.difference(self.framed).length > _NARROWEST:
                marks = sorted({low, high, *(at for at in crossings if low < at < high)})
                spans = []
                for a, b in itertools.pairwise(marks):
                    crossed = [slab for start, end, slab in stretches if min(end, b) - max(start, a) > TOLERANCE]
                    nearest = min(stretches, key=lambda stretch: max(stretch[0] - b, a - stretch[1]))[2]
                    secant = max(float(self._secants[slab.origin][axis]) for slab in crossed or [nearest])
                    spans.append(_span(b - a, (faces.get(a), faces.get(b)), crossed or [nearest], secant))
                found.append((low, Strip(tuple(spans))))
        return found


def supports_of(plan: Plan) -> list[tuple[Line, float]]:
    """The axis and width of each beam and wall."""
    return [(beam.line, beam.width) for beam in plan.beams] + [(wall.line, wall.width) for wall in plan.walls]


def effective_depth(thickness: float, is_two_way: bool = True) -> float:
    """Under 20 mm of cover; a two-way slab has a second layer."""
    return max(thickness - (0.04 if is_two_way else 0.03), 0.01)


def has_one_mesh(slab: Slab) -> bool:
    spec = slab.profile.spec
    return spec.type == "solid_slab" and slabs.thickest_bar(spec.thickness) < slabs.THINNEST_BAR


def plate_depth(slab: Slab) -> float:
    """One direction of a central mesh lies half a bar off the middle."""
    h = slab.profile.spec.thickness
    return h / 2 - 0.005 if has_one_mesh(slab) else effective_depth(h, not is_one_way_ribbed(slab))


def is_one_way_ribbed(slab: Slab) -> bool:
    return slab.profile.spec.type == "ribbed_slab" and slab.placement.span != "both"


def across_its_span(slab: Slab, axis: int) -> Slab:
    """The cross bars of a one-way slab lie on its main ones, as the second layer of a two-way slab does."""
    if slab.placement.span != "yx"[axis]:
        return slab
    return dataclasses.replace(slab, placement=slab.placement.model_copy(update={"span": "both"}))


def rib(slab: Slab) -> tuple[float, float]:
    """The width that one set of bars serves, and that of its web."""
    return (slabs.RIB_SPACING, slabs.RIB_WIDTH) if slab.profile.spec.type == "ribbed_slab" else (1.0, 1.0)


def _span(length: float, faces: tuple[float | None, float | None], crossed: list[Slab], secant: float) -> Span:
    return Span(
        round(length, 4),
        faces,
        max(slab.dead for slab in crossed),
        max(slab.placement.live for slab in crossed),
        min(slabs.gross_section(*rib(slab), slab.profile.spec.thickness)[0] / rib(slab)[0] for slab in crossed),
        tuple(sorted({slab.origin for slab in crossed})),
        secant,
    )


def _softness(strip: Strip, index: int) -> float:
    """In proportion to the span's deflection under a uniform load, with its continuous ends held."""
    span = strip.spans[index]
    held = sum(0 <= k < len(strip.spans) and not strip.spans[k].is_overhang for k in (index - 1, index + 1))
    return (48 if span.is_overhang else (5, 2, 1)[held]) * (span.secant * span.length) ** 4
