"""Straight cuts across a floor. Each piece of slab that one crosses has a shear, and a chord at each end.

The forces are those at the corners of the elements, so the pieces of a cut add up to its statics whatever the mesh.
"""

from __future__ import annotations

import bisect
import dataclasses
import math
from collections.abc import Iterator

import numpy as np
import shapely

from e030ops.building.layout.lines import PARALLEL, Line
from e030ops.building.profiles import ConcreteProfile
from e030ops.designing.diaphragms.sections import Reading, Section, axial_section, shear_section
from e030ops.designing.diaphragms.sheet import Sheet, area_of
from e030ops.opensees.plates.linework import MERGED, sides

_BESIDE = 1.1 * MERGED
"""A cut passes this far from a row of nodes, so that a wall lies wholly on one side."""
_WING, _SAME_WAY = 0.2, math.radians(15)
"""Edges that make up that share of the outline, at more than that angle to the other cuts, get cuts of their own."""
_INSET = 0.15
"""From an edge with no beam or wall to its chord, in m."""
_NARROW = 0.6
"""A piece narrower than this, in m, such as a tip, is a flange of its beam or wall, which shares the shear."""
_STEEL_BAND, _STEEL_ARM = 1 / 4, 3 / 4
"""Of a piece's depth: the band whose own bars help a chord, and the distance between the middles of two such bands."""
_CONCRETE_BAND = 1 / 6
"""Of the depth: M / d on this band is the elastic stress at the edge."""


def cut_sections(sheet: Sheet) -> Iterator[Section]:
    edges = [Line(tuple(a), tuple(b)) for a, b in sides([sheet.outline]).tolist()]
    for angle in _angles(sheet.angle, edges):
        for turn in (0, math.pi / 2):
            cuts = _Cuts(sheet, angle + turn, edges)
            for station in cuts.stations():
                for side in (-1, 1):
                    yield from cuts.at(station, side)


def _angles(main: float, edges: list[Line]) -> list[float]:
    angles, lengths = np.array([(edge.angle, edge.length) for edge in edges]).T

    def are_along(angle: float) -> np.ndarray:
        return np.abs((angles - angle + math.pi / 4) % (math.pi / 2) - math.pi / 4) < _SAME_WAY

    found, is_left = [main], ~are_along(main)
    for index in np.argsort(-lengths.round(3), kind="stable").tolist():
        if is_left[index] and lengths @ (is_left & are_along(angles[index])) >= _WING * lengths.sum():
            found.append(angles[index])
            is_left &= ~are_along(angles[index])
    return found


class _Cuts:
    """Those whose normal is at an angle from X. `u` is measured along it, and `v` along the cuts."""

    def __init__(self, sheet: Sheet, angle: float, edges: list[Line]) -> None:
        self._sheet, self._count = sheet, len(sheet.mesh.cells)
        self._normal = np.array([math.cos(angle), math.sin(angle)])
        self._along = np.array([-self._normal[1], self._normal[0]])
        places = sheet.mesh.nodes[sheet.membrane.corners]
        self._u, self._v = places @ self._normal, places @ self._along
        self._low, self._high = self._u.min(axis=1), self._u.max(axis=1)
        self._is_slab = np.concatenate([np.ones(self._count, dtype=bool), ~sheet.is_bare])
        # What a skew beam or wall carries across the cut is no shear in the slab.
        self._shears = np.concatenate(
            [np.ones(self._count), np.abs(sheet.steps @ self._along) < PARALLEL * sheet.lengths]
        )
        self._edges, self._tree = edges, shapely.STRtree([edge.shape for edge in edges])

    def stations(self) -> list[float]:
        """Every row of nodes, and lone nodes that are far from any."""
        nodes = self._sheet.mesh.nodes[self._sheet.mesh.in_slab]
        values, counts = np.unique((nodes @ self._normal).round(4), return_counts=True)
        kept: list[float] = []
        for index in np.argsort(-counts, kind="stable").tolist():
            place, gap = bisect.bisect(kept, values[index]), _BESIDE if counts[index] > 1 else self._sheet.size / 2
            if all(abs(values[index] - other) > gap for other in kept[max(place - 1, 0) : place + 1]):
                kept.insert(place, float(values[index]))
        return kept

    def at(self, station: float, side: int) -> Iterator[Section]:
        u = station + side * _BESIDE
        crossed = np.flatnonzero((self._low < u) & (self._high > u) & self._is_slab)
        if not crossed.size:
            return
        near, v = self._u[crossed] - u, self._v[crossed]
        far, next_v = near[:, [1, 2, 3, 0]], v[:, [1, 2, 3, 0]]
        crosses = (near < 0) != (far < 0)
        met = v + (next_v - v) * near / np.where(crosses, near - far, 1.0)
        starts, ends = np.where(crosses, met, np.inf).min(axis=1), np.where(crosses, met, -np.inf).max(axis=1)
        order = np.argsort(starts, kind="stable")
        gaps = starts[order][1:] > np.maximum.accumulate(ends[order])[:-1] + 1e-4
        for piece in np.split(order, np.flatnonzero(gaps) + 1):
            if (crossed[piece] < self._count).any():
                yield from self._piece(crossed[piece], starts[piece], ends[piece], station, u)

    def _piece(
        self, elements: np.ndarray, starts: np.ndarray, ends: np.ndarray, station: float, u: float
    ) -> Iterator[Section]:
        sheet, is_cell, extents = self._sheet, elements < self._count, self._high[elements] - self._low[elements]
        cells, widths = elements[is_cell], (ends - starts)[is_cell] + 1e-9
        # A cut that clips a corner has the forces of whole cells, so it takes their mean width.
        depth = max(widths.sum(), min((sheet.mesh.areas[cells] / extents[is_cell]).sum(), sheet.size))
        widths *= depth / widths.sum()
        behind = (self._u[elements] < u).astype(float)
        passed = np.clip((station - self._low[elements]) / extents, 0, 1)
        own = behind[..., None], (passed[:, None] - behind)[..., None]
        shear = Reading(elements, own[0] * self._shears[elements, None, None] * self._along, own[1] * self._along)
        limits = float(starts.min()), float(ends.max())
        line = Line(*(tuple((station * self._normal + v * self._along).tolist()) for v in limits))
        section = shear_section(sheet, "shear", line, shear, cells, widths)
        if depth < _NARROW:
            members = [sheet.members[bar] for bar in elements[~is_cell] - self._count]
            beside = max((area_of(each) for each in members if isinstance(each.profile, ConcreteProfile)), default=0.0)
            section = dataclasses.replace(section, area=section.area + beside)
        yield section
        bars = [elements[~is_cell & (np.abs(starts - v) < 2 * _INSET)] - self._count for v in limits]
        at = [
            sum(limits) / 2 + sign * (depth / 2 - (0.0 if len(held) else min(_INSET, depth / 8)))
            for sign, held in zip((-1, 1), bars, strict=True)
        ]
        for end in (0, 1):
            edge = self._edges[self._tree.nearest(shapely.Point(u * self._normal + limits[end] * self._along))]
            # A steeper edge is the chord of the cuts at right angles.
            if (cosine := abs(self._normal @ edge.direction)) < 0.7:
                continue
            arms = (self._u[elements] - station)[..., None] * self._along
            arms -= (self._v[elements] - at[1 - end])[..., None] * self._normal
            arms /= (at[end] - at[1 - end]) * cosine
            inward = np.argsort(np.abs((starts + ends)[is_cell] / 2 - limits[end]), kind="stable")
            reach = np.cumsum([0.0, *widths[inward]])
            concrete, steel = (np.diff(np.minimum(reach, share * depth)) for share in (_CONCRETE_BAND, _STEEL_BAND))
            band = concrete @ sheet.thickness[cells[inward]], _STEEL_ARM * steel @ sheet.steel[cells[inward]]
            reading = Reading(elements, own[0] * arms, own[1] * arms)
            yield axial_section(sheet, "chord", Line.between(edge.start, edge.end), reading, cells, band, bars[end])
