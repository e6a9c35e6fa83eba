"""Slabs, with their openings and their loads."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np
import shapely
from shapely import Polygon

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.plans import Slab
from e030ops.building.layout.structure import Body, Level
from e030ops.building.outlines import areal, polygons
from e030ops.etabs.writing.drawing import DIGITS, Drawing, Spot
from e030ops.etabs.writing.loads import DEAD, LIVE, ROOF, STORAGE, area_load, shelter
from e030ops.etabs.writing.properties import slab_section
from e030ops.text import Text

Plane = tuple[float, float, float]
"""The height above the level at the origin, and its slopes along X and Y."""
_FLAT = (0.0, 0.0, 0.0)
_SLIVER = 1e-4
"""In m²."""
_STRETCH = 100


def write_floors(drawing: Drawing, diaphragms: Mapping[Body, str]) -> None:
    for level in drawing.layout.levels:
        decks = [(body.deck, name) for body, name in diaphragms.items() if body.level == level.number and body.deck]
        over = shelter(drawing.layout, level.number)
        for slab in level.slabs:
            regions = [(slab.shape.intersection(over), LIVE), (slab.shape.difference(over), ROOF)]
            if slab.placement.storage or not slab.placement.live:
                regions = [(slab.shape, STORAGE)]
            for region, pattern in regions:
                for part in polygons(region):
                    diaphragm = next((name for deck, name in decks if deck.intersects(part.point_on_surface())), None)
                    for shape, plane in [(part, _FLAT)] if diaphragm else _planes(drawing, level, part):
                        for piece in _open_only_at_voids(shape, level.deck):
                            _floor(drawing, level, slab, piece, plane, pattern, diaphragm)


def _floor(
    drawing: Drawing, level: Level, slab: Slab, shape: Polygon, plane: Plane, pattern: str, diaphragm: str | None
) -> None:
    def corners(ring: shapely.LinearRing) -> list[Spot]:
        points = shapely.geometry.polygon.orient(Polygon(ring).simplify(1e-7)).exterior.coords[:-1]
        heights = [round(level.elevation + float(np.dot(plane, (1, x, y))), DIGITS) for x, y in points]
        return list(dict.fromkeys(drawing.at(p, level.number, z) for p, z in zip(points, heights, strict=True)))

    span, name = slab.placement.span, drawing.area("FLOOR", corners(shape.exterior), level.number)
    section, own_weight = slab_section(drawing, slab.profile, span != "both")
    drawing.sheet.add(
        "AREA ASSIGNS",
        "AREAASSIGN",
        *name,
        SECTION=section,
        DIAPH=diaphragm,
        ANG=90 if span == "y" else None,
        OBJMESHTYPE="DEFAULT",
        ADDRESTRAINT="No",
        CARDINALPOINT="MIDDLE",
        TRANSFORMSTIFFNESSFOROFFSETS="No",
    )
    for hole in shape.interiors:
        drawing.sheet.add(
            "AREA ASSIGNS", "AREAASSIGN", *drawing.area("AREA", corners(hole), level.number), OPENING="Yes"
        )
    # ETABS's loads are per true area.
    secant = math.hypot(1, *plane[1:])
    area_load(drawing, name, DEAD, slab.dead / secant - own_weight)
    area_load(drawing, name, pattern, slab.placement.live / secant)


def _open_only_at_voids(shape: Polygon, deck: shapely.Geometry) -> Iterator[Polygon]:
    """An opening cuts every floor, so a slab is split across any hole that another slab lies in."""
    filled = (hole for hole in map(Polygon, shape.interiors) if hole.intersection(deck).area > _SLIVER)
    if (hole := next(filled, None)) is None:
        if shape.area > _SLIVER:
            yield shape
        return
    (x0, y0, x1, y1), x = shape.bounds, round((hole.bounds[0] + hole.bounds[2]) / 2, DIGITS)
    for side in (shapely.box(x0, y0, x, y1), shapely.box(x, y0, x1, y1)):
        for part in polygons(shape.intersection(side)):
            yield from _open_only_at_voids(part, deck)


def _planes(drawing: Drawing, level: Level, shape: Polygon) -> Iterator[tuple[Polygon, Plane]]:
    """A sloping slab as flat pieces through the joints of its level. An eave follows the nearest."""
    heights = {j.point: j.z - level.elevation for j in drawing.layout.joints if j.level == level.number}
    for run in level.plan.beams:
        # A ridge over a wall is no joint.
        ends = zip((run.line.start, run.line.end), run.traits.rise or (), strict=False)
        heights |= {end: own for end, own in ends if all(math.dist(end, point) > TOLERANCE for point in heights)}
    triangles = _triangles(level, [*heights])
    if not triangles:
        yield shape, _FLAT
        return
    drawing.sheet.note(Text("Sloping slabs are no diaphragm, but in ETABS they are stiff in their planes."))
    parts: dict[Plane, list[shapely.Geometry]] = defaultdict(list)

    def plane_of(triangle: Polygon) -> Plane:
        points = triangle.exterior.coords[:3]
        rows, wanted = np.array([(1, *point) for point in points]), [heights[point] for point in points]
        height, along_x, along_y = np.linalg.solve(rows, wanted).tolist()
        known = (own for own in parts if np.allclose(rows @ own, wanted, rtol=0, atol=TOLERANCE / 10))
        return next(known, (height, along_x, along_y))

    for triangle in sorted(triangles, key=lambda each: -each.area):
        parts[plane_of(triangle)].append(areal(triangle.intersection(shape)))
    for eave in polygons(shape.difference(shapely.union_all(triangles))):
        parts[plane_of(min(triangles, key=eave.point_on_surface().distance))].append(eave)
    for plane, own in parts.items():
        yield from ((part, plane) for part in polygons(shapely.union_all(own, grid_size=10**-DIGITS)))


def _triangles(level: Level, points: list[Point]) -> list[Polygon]:
    """Between points, drawn on a plan that is stretched up the steepest slope so that none crosses a ridge."""
    slopes = {abs(r[1] - r[0]) / run.line.length: run.line for run in level.plan.beams if (r := run.traits.rise)}
    up = slopes[max(slopes)] if slopes else Line((0, 0), (1, 0))
    stretched = {(round(_STRETCH * up.station(point), 3), round(up.offset(point), DIGITS)): point for point in points}
    found = polygons(shapely.delaunay_triangles(shapely.MultiPoint([*stretched])))
    return [own for each in found if (own := Polygon([stretched[p] for p in each.exterior.coords])).area > _SLIVER]
