"""How a floor reaches its walls: by shear beside each, by collectors at its ends, and by struts across openings."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from e030ops.building.layout.lines import PARALLEL, Line
from e030ops.building.layout.members import Beam
from e030ops.building.profiles import MasonryProfile
from e030ops.designing.diaphragms.sections import Reading, Section, axial_section, shear_section
from e030ops.designing.diaphragms.sheet import Sheet, line_of
from e030ops.opensees.plates.linework import MERGED


def wall_sections(sheet: Sheet) -> Iterator[Section]:
    lines = _joined(wall.shape.line for wall in sheet.floor.walls)
    is_beam = np.array([isinstance(member, Beam) for member in sheet.members], dtype=bool)
    beams = [beam.line.strip(2 * MERGED, MERGED) for beam in sheet.floor.beams]
    reach = shapely.union_all([sheet.outline.buffer(MERGED, join_style="mitre"), *beams]) if lines else None
    for line in lines:
        yield from _of_wall(sheet, line, is_beam, reach, lines)


def strut_sections(sheet: Sheet) -> Iterator[Section]:
    """Each piece of a beam or wall that has no slab beside it. Masonry has a tie beam as deep as the slab."""
    mesh, bare = sheet.mesh, np.flatnonzero(sheet.is_bare).tolist()
    for bar in bare:
        member, of_forces = sheet.members[bar], np.zeros((1, 4, 2))
        of_forces[0, 1] = sheet.steps[bar] / sheet.lengths[bar]
        reading = Reading(np.array([len(mesh.cells) + bar]), of_forces, 0 * of_forces)
        cells, area = np.zeros(0, dtype=int), 0.0
        if isinstance(member.profile, MasonryProfile):
            cells = shapely.distance(mesh.shapes, line_of(member).shape).argmin(keepdims=True)
            area = member.profile.spec.thickness * sheet.profiles[cells[0]].spec.thickness
        line, own = line_of(member), [other for other in bare if sheet.members[other] is member]
        stations = (mesh.nodes[sheet.membrane.bars[own]] - line.start) @ line.direction
        stretch = line.part(float(stations.min()), float(stations.max()))
        yield axial_section(sheet, "strut", stretch, reading, cells, (area, 0.0), np.array([bar]))


def _joined(lines: Iterable[Line]) -> list[Line]:
    """Walls that are in line and touch, above the floor or below it, are one."""
    found: list[Line] = []
    for line in dict.fromkeys(lines):
        whole = line
        for other in [each for each in found if each.overlaps(line, MERGED)]:
            low, high = sorted(map(whole.station, (other.start, other.end)))
            if low <= whole.length + MERGED and high >= -MERGED:
                found.remove(other)
                whole = whole.part(min(low, 0.0), max(high, whole.length))
        found.append(Line.between(whole.start, whole.end))
    return found


def _of_wall(
    sheet: Sheet, line: Line, is_beam: np.ndarray, reach: shapely.Geometry, walls: list[Line]
) -> Iterator[Section]:
    mesh, count, along = sheet.mesh, len(sheet.mesh.cells), np.array(line.direction)
    is_on = np.zeros(len(mesh.nodes), dtype=bool)
    is_on[mesh.nodes_on(line)] = True
    held = is_on[sheet.membrane.corners] & sheet.membrane.is_own
    is_in_line = is_beam & (np.abs(sheet.steps @ along) > PARALLEL * sheet.lengths)
    elements = np.flatnonzero(held.any(axis=1) & np.concatenate([np.ones(count, dtype=bool), is_in_line]))
    held, is_cell = held[elements], elements < count
    arms = mesh.nodes[sheet.membrane.corners[elements]] - line.start
    stations, offsets = arms @ along, arms @ (-along[1], along[0])
    contact = np.where(held, stations, -np.inf).max(axis=1) - np.where(held, stations, np.inf).min(axis=1)
    middles, is_left = stations.mean(axis=1), np.ones(len(elements), dtype=bool)

    def reading(own: np.ndarray, sign: float) -> Reading:
        pull = sign * held[own, :, None] * along
        return Reading(elements[own], pull, -pull)

    for side in (-1, 1):
        own = is_cell & (middles > 0) & (middles < line.length) & (side * offsets.mean(axis=1) > 0)
        if contact[own].sum() > MERGED:
            is_left &= ~own
            yield shear_section(sheet, "wall", line, reading(own, 1.0), elements[own], contact[own])
    for end, sign in enumerate((-1, 1)):
        if (own := is_left & (sign * (middles - line.length / 2) > 0)).any():
            # A corner has the force of half of its cell's width.
            cells, halves = elements[own & is_cell], np.ptp(offsets[own & is_cell], axis=1) / 2
            band = halves @ sheet.thickness[cells], halves @ sheet.steel[cells]
            path = _path(line if end else Line(line.end, line.start), reach, walls)
            bars = elements[own & ~is_cell] - count
            yield axial_section(sheet, "collector", path, reading(own, -sign), cells, band, bars)


def _path(wall: Line, reach: shapely.Geometry, walls: list[Line]) -> Line:
    """From a wall's middle, through its end, to the next wall in line or to where the slab and the beams stop."""
    ahead = wall.part(wall.length, wall.length + reach.length)
    parts = shapely.get_parts(shapely.line_merge(ahead.shape.intersection(reach)))
    touching = [part.length - MERGED for part in parts if part.dwithin(shapely.Point(wall.end), MERGED)]
    starts = [min(map(ahead.station, (each.start, each.end))) for each in walls if wall.overlaps(each, MERGED)]
    length = min([max([*touching, 0.0]), *(start for start in starts if start > MERGED)])
    return Line.between(wall.point(wall.length / 2), ahead.point(length))
