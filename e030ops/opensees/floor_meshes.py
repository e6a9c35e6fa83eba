"""The mesh of each floor in the building's elastic model, and how a level's weight lies on it."""

from __future__ import annotations

import dataclasses
import itertools

import numpy as np
import shapely

from e030ops.building.layout.gravity import column_weight
from e030ops.building.layout.limits import too_many
from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.plans import Plan, Post
from e030ops.building.layout.structure import Body, Layout, Level
from e030ops.errors import InputError, Problem
from e030ops.opensees.plates.mesh import FloorMesh, Mesher
from e030ops.text import Text

MOST_SHELLS = 30_000
_SIZE, _FLAT_SLAB_SIZE = 3.0, 1.5
"""A slab that frames with columns bends sharply beside them."""
_ROUNDNESS = 0.05
_SAMPLES = [(k + 0.5) / 16 for k in range(16)]


def floor_meshers(layout: Layout) -> dict[Plan, Mesher]:
    """For the levels that have a floor. Refuses too many shells before any is made."""
    if layout.modelling.plane:
        cause = Text("A plane frame cannot have shell slabs.")
        raise InputError([Problem(cause, Text("Give modelling.slabs: rigid."), ("modelling", "slabs"))])
    plans = {body.level: layout.levels[body.level - 1].plan for body in layout.bodies if body.is_rigid}
    held = [layout.joints[joint] for joint in layout.restraints]
    meshers = {
        plan: _mesher(plan, layout.modelling.slab_mesh, [j.point for j in held if plans.get(j.level or 0) is plan])
        for plan in dict.fromkeys(plans.values())
    }
    if (count := sum(meshers[plan].estimate for plan in plans.values())) > MOST_SHELLS:
        key = "slab_mesh" if layout.modelling.slab_mesh else "slabs"
        raise too_many(Text("shells in the floors"), count, MOST_SHELLS, ("modelling", key))
    return meshers


def level_part(floor: FloorMesh, level: Level, bodies: list[Body]) -> FloorMesh:
    """Without the sloping slabs, which are only loads, as they are among rigid floors."""
    centres, decks = shapely.centroid(floor.shapes), shapely.union_all([body.deck for body in bodies])
    kept = shapely.distance(centres, decks) <= shapely.distance(centres, level.deck) + TOLERANCE
    return floor if kept.all() else dataclasses.replace(floor, cells=floor.cells[kept], owners=floor.owners[kept])


def _mesher(plan: Plan, size: float | None, supports: list[Point]) -> Mesher:
    bare = [post for post in plan.posts if plan.deck.dwithin(post.footprint, TOLERANCE) and _frames_slab(plan, post)]
    outlines = [post.footprint.simplify(_ROUNDNESS).exterior.coords for post in bare]
    sides = [Line(a, b) for outline in outlines for a, b in itertools.pairwise(outline)]
    return Mesher(plan, size or (_FLAT_SLAB_SIZE if bare else _SIZE), supports, sides)


def _frames_slab(plan: Plan, post: Post) -> bool:
    """Unless beams or walls meet it from two directions, it is the slab that frames with a column."""
    axes = [run.line for run in plan.beams] + [run.line for run in plan.walls]
    lines = [line for line in axes if post.footprint.dwithin(line.shape, TOLERANCE)]
    return all(lines[0].is_parallel(line) for line in lines)


def spread_weight(layout: Layout, level: Level, floor: FloorMesh) -> np.ndarray:
    """Rows of x, y and weight. They only shape the loads on the floor: its whole mass is the layout's."""
    near, share = (level.number, level.number + 1), level.live_share
    pressures = np.array([s.dead + share * s.placement.live for s in floor.slabs])
    corners = np.where(floor.is_triangle[:, None], (1 / 3, 1 / 3, 1 / 3, 0.0), 0.25)
    of_slabs = np.column_stack(
        [floor.nodes[floor.cells.ravel()], ((floor.areas * pressures[floor.owners])[:, None] * corners).ravel()]
    )
    points = [(*c.post.point, column_weight(c) / 2) for c in layout.columns if c.storey in near]
    lines = [(beam.line, beam.weight) for beam in layout.beams if beam.storey == level.number]
    lines += [(wall.shape.line, wall.weight / 2) for wall in layout.walls if wall.storey in near]
    lines += [(panel.line, panel.weight / 2) for panel in layout.infills if panel.storey in near]
    for load in level.plan.loads:
        if isinstance(load.place, Line):
            lines.append((load.place, (load.dead + share * load.live) * load.place.length))
        else:
            points.append((*load.place, load.dead + share * load.live))
    points += [(*line.point(at * line.length), weight / len(_SAMPLES)) for line, weight in lines for at in _SAMPLES]
    return np.concatenate([of_slabs, np.reshape(points, (-1, 3))])


def gathered(weights: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Each row of `spread_weight` added to the nearest place."""
    nearest = shapely.STRtree(shapely.points(places)).nearest(shapely.points(weights[:, :2]))
    return np.bincount(nearest, weights[:, 2], len(places))
