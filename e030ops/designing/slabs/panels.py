"""A floor's slabs cut into panels, at beams and walls and along the lines that join columns and the ends of walls."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.building.layout.lines import Point
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Plan, Slab
from e030ops.designing.slabs.heads import FAR, Deck, arms
from e030ops.opensees.plates.linework import MERGED, noded, owners_of, reaching_axes, runs_of, sides
from e030ops.opensees.plates.mesh import main_angle
from e030ops.opensees.plates.resultants import axes_at

_NARROWEST = 0.45
"""A narrower piece is part of the panel beside it."""
_ALONG = 0.7
"""The cosine from which a beam or wall already leaves a column in a direction."""


@dataclass(frozen=True, eq=False)
class Panel:
    """`shape` reaches the axes of its supports, and `clear` stops at the faces of beams and walls."""

    slab: Slab
    shape: shapely.Geometry
    clear: shapely.Geometry
    label: str


def cut_panels(deck: Deck, places: Places) -> list[Panel]:
    """In order along X, then Y."""
    plan = deck.plan
    shapes = reaching_axes(plan)
    members = np.reshape([(run.line.start, run.line.end) for run in runs_of(plan)], (-1, 2, 2))
    drawn = np.concatenate([members, sides(shapes)])
    lines = _joining_lines(
        plan, members, axes_at(main_angle(drawn)), shapely.union_all(shapes).buffer(1e-7, join_style="mitre")
    )
    vertices, edges = noded(np.zeros((0, 2)), np.concatenate([drawn, lines]))
    faces = shapely.get_parts(shapely.polygonize(shapely.linestrings(vertices[edges])))
    owners, panels = owners_of(faces, shapes), []
    for index, slab in enumerate(plan.slabs):
        for core, whole in _merged(list(faces[owners == index]) or [shapes[index]]):
            corners = shapely.get_coordinates(core)
            order = (corners @ (1.0, 1.001)).argsort()
            label = ":".join(places.label(tuple(corners[k].tolist())) for k in order[[0, -1]])
            panels.append(
                (corners[order[0]].round(2).tolist(), Panel(slab, whole, whole.difference(deck.lines), label))
            )
    return [panel for _, panel in sorted(panels, key=lambda pair: pair[0])]


def _joining_lines(plan: Plan, members: np.ndarray, axes: np.ndarray, solid: shapely.Geometry) -> np.ndarray:
    """Each goes as far as the first column, member, earlier line or edge."""
    stops = list(shapely.linestrings(members))
    posts = np.reshape([post.point for post in plan.posts], (-1, 2))
    found = []
    for start, way in _loose_ends(plan, axes):
        ray = shapely.LineString([start + 2 * MERGED * way, start + FAR * way])
        met = shapely.get_coordinates(shapely.intersection(ray, [*stops, solid.boundary]))
        ahead, aside = ((posts - start) @ np.array([way, (-way[1], way[0])]).T).T
        in_line = ahead[(np.abs(aside) < MERGED) & (ahead > 2 * MERGED)]
        reach = min([*((met - start) @ way), *in_line], default=0.0)
        if reach > 3 * MERGED and solid.contains(shapely.Point(start + reach / 2 * way)):
            found.append((start, start + reach * way))
            stops.append(shapely.LineString(found[-1]))
    return np.reshape(found, (-1, 2, 2))


def _loose_ends(plan: Plan, axes: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """The points and directions in which a line of support does not go on."""
    runs = runs_of(plan)
    for post in plan.posts:
        taken = [way for way, _ in arms(runs, post.point, post.footprint)]
        yield from ((np.array(post.point), way) for way in (*axes, *-axes) if all(way @ own < _ALONG for own in taken))
    tree = shapely.STRtree([run.line.shape for run in runs])
    for run in runs:
        ends: tuple[tuple[Point, int], ...] = (run.line.start, -1), (run.line.end, 1)
        for end, sense in ends:
            if len(tree.query(shapely.Point(end), "dwithin", MERGED)) == 1:
                yield np.array(end), sense * np.array(run.line.direction)


def _merged(faces: list[shapely.Geometry]) -> list[list[shapely.Geometry]]:
    """Each panel's main face, and that with the narrow faces that lie along it."""
    is_narrow = shapely.is_empty(shapely.buffer(faces, -_NARROWEST / 2))
    panels = [[face, face] for face, narrow in zip(faces, is_narrow, strict=True) if not narrow]
    for face in sorted(np.array(faces)[is_narrow], key=lambda face: -face.area):
        shared = shapely.length(shapely.intersection(face, [whole for _, whole in panels]))
        if shared.any():
            nearest = panels[shared.argmax()]
            nearest[1] = shapely.union(nearest[1], face)
        else:
            panels.append([face, face])
    return panels
