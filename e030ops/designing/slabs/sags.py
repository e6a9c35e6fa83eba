"""The deflections of a plate's panels, with cracked sections: E.060 9.6.3.4."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.plans import Slab
from e030ops.designing.slabs.choose import SlabBars
from e030ops.designing.slabs.forces import Sag, lasting
from e030ops.designing.slabs.heads import least_rectangle
from e030ops.designing.slabs.panels import Panel
from e030ops.designing.slabs.plate import Plate
from e030ops.designing.slabs.sections import Region, bearing
from e030ops.designing.slabs.strips import across_its_span, is_one_way_ribbed
from e030ops.opensees.plates.mesh import FloorMesh
from e030ops.standards.e060 import slabs

_FARTHEST, _TO_AN_AXIS = 12.0, 0.2


def plate_sags(plate: Plate, regions: Sequence[Region]) -> dict[Panel, list[Sag]]:
    """Each panel answers for the peak that its span leads up to, and for that of its overhang. A sloping slab is
    taken to span along its slope, which errs high."""
    mesh, rigidities = plate.mesh, np.empty(len(plate.mesh.cells), dtype=object)
    for region in regions:
        rigidities[region.cells] = plate.rigidity(region.slab, [_inertia(region, axis) for axis in (0, 1)])
    dead, patterns = plate.sags(list(rigidities))
    live = patterns.clip(min=0).sum(axis=0)
    is_spanned = shapely.contains_xy(plate.floor.spanned, *mesh.nodes.T)
    found: dict[Panel, list[Sag]] = {}
    for slab in {panel.slab for panel in plate.wanted}:
        later = slabs.CREEP * dead + lasting(slab) * live
        peaks, supports = _peaks(mesh, later), bearing(plate, slab, to_axes=True)
        for index, panel in enumerate(plate.panels):
            if panel.slab is slab and panel in plate.wanted:
                own = np.unique(mesh.cells[mesh.owners == index])
                parts = [part for part in (own[is_spanned[own]], own[~is_spanned[own]]) if part.size]
                found[panel] = [
                    Sag(
                        slab.secant**2 * float(live[peak]),
                        slab.secant**2 * max(float(later[peak]), 0.0),
                        slab.secant
                        * max(_span(plate, mesh.nodes[peak], supports), _rib(slab, mesh.nodes[peak], supports)),
                    )
                    for peak in {peaks[part[later[part].argmax()]] for part in parts}
                ]
    return found


def _inertia(region: Region, axis: int) -> float:
    """The mean of the span's and the supports', as in 9.6.2.4, or less if the softer has the larger moment."""
    bars = SlabBars(across_its_span(region.slab, axis), [region.forces[axis]], is_fitted=True)
    moments = region.service[axis]
    own = np.array([bars.inertia(moment, hogs=hogs) for moment, hogs in zip(moments, (False, True), strict=True)])
    return float(min(own.mean(), np.average(own, weights=moments + 1e-9))) / bars.width


def _peaks(mesh: FloorMesh, values: np.ndarray) -> np.ndarray:
    """For each node, the one at which it ends by always stepping to a neighbour with a larger value."""
    best = mesh.cells[np.arange(len(mesh.cells)), values[mesh.cells].argmax(axis=1)]
    order = np.argsort(values[best])
    up = np.arange(len(values))
    for corners, node in zip(mesh.cells[order], best[order], strict=True):
        up[corners[values[corners] < values[node]]] = node
    while (up[up] != up).any():
        up = up[up]
    return up


def _rib(slab: Slab, peak: np.ndarray, supports: shapely.Geometry) -> float:
    """The length of the rib through a peak if both its ends rest, however near the beam of another panel ends."""
    if not is_one_way_ribbed(slab):
        return 0.0
    along = _FARTHEST * np.eye(2)["xy".index(slab.placement.span)]
    held = [shapely.LineString([peak, peak + side * along]) & supports for side in (-1, 1)]
    if any(own.is_empty for own in held):
        return 0.0
    halves = shapely.shortest_line(held, shapely.Point(peak))
    return float(shapely.length(halves).sum()) if slab.shape.buffer(_TO_AN_AXIS).covers(halves).all() else 0.0


def _span(plate: Plate, peak: np.ndarray, supports: shapely.Geometry) -> float:
    """Twice the way to the nearest support, or once from an overhang's tip. Between columns, it is no more than the
    panel's longer side."""
    floor, point = plate.floor, shapely.Point(peak)
    reach, beyond = point.distance(supports), point.distance(floor.spanned)
    span = max(reach, 2 * (reach - beyond), plate.size)
    if any(point.distance(shapely.Point(head.point)) < reach + TOLERANCE for head in plate.pillars):
        return min(
            span, max((least_rectangle(panel.shape)[1].max() for panel in floor.panels_at([point])), default=span)
        )
    return span
