"""The shear that crosses the critical section at a wall's end or corner, from a close-up of the plate.

A plate's reaction there is not that load. It is lumped over a cell, which is longer than the section, and part of it
arrives from behind, through slab that the section does not cut.
"""

from __future__ import annotations

import itertools
import math

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE
from e030ops.designing.slabs.heads import Head, arms
from e030ops.designing.slabs.plate import Plate
from e030ops.opensees.plates.bending import Mechanism, Rigidity, bend
from e030ops.opensees.plates.linework import runs_of
from e030ops.opensees.plates.mesh import FloorMesh

_REACH = 6
"""Effective depths round the head that the close-up covers, at least."""
_CELLS_IN_A_DEPTH = 3
"""An odd number, so that the section at d/2 runs through the middles of cells."""
_GROWTH, _LARGEST = 1.5, 2.5
"""From each cell to the next, and in effective depths."""


def shear_across(plate: Plate, head: Head, d: float, middles: np.ndarray, normals: np.ndarray) -> np.ndarray | None:
    """For each of the plate's cases, through pieces whose outward `normals` are as long as they are. None where ribs,
    a beam or a column that holds the slab make the close-up unfit."""
    cells = plate.mesh.cell_tree.query(head.shape, "dwithin", _REACH * d)
    owners = [plate.panels[owner].slab for owner in plate.mesh.owners[cells]]
    patch = shapely.union_all(plate.mesh.shapes[cells])
    has_pillar = any(other.shape.dwithin(patch, TOLERANCE) for other in plate.pillars)
    if head.beams.size or has_pillar or any(slab.profile.spec.type != "solid_slab" for slab in owners):
        return None
    mesh = _mesh(plate, head, patch, d)
    centres = shapely.centroid(mesh.shapes)
    nearest = shapely.STRtree(plate.mesh.shapes[cells]).nearest(centres)
    thick = {
        slab: Rigidity(plate.rigidity(slab).isotropic, slab.profile.concrete.poisson, depth=slab.profile.spec.thickness)
        for slab in owners
    }
    loads = _from_the_rest(plate, cells, patch, mesh)
    pressures = plate.pressures[:, cells[nearest]] * shapely.intersects(patch, centres)
    loads[..., 0] -= [mesh.lumped(each) for each in pressures]
    try:
        lifts = bend(mesh, [thick[owners[k]] for k in nearest], _springs(plate, mesh), [], loads).forces[..., 0]
    except Mechanism:
        return None
    # The work of a cell's corner forces in a uniform shear strain is its mean shear.
    cut = mesh.cell_tree.nearest(shapely.points(middles))
    shears = np.einsum("cpn,pnk->cpk", lifts[:, cut], mesh.nodes[mesh.cells[cut]]) / mesh.areas[cut, None]
    return -np.einsum("cpk,pk->c", shears, normals)


def _mesh(plate: Plate, head: Head, patch: shapely.Geometry, d: float) -> FloorMesh:
    """Rectangles along the wall. They also cover the half of an edge wall that lies beyond the plate."""
    deck = plate.floor.deck
    (x, y), wall = arms(deck.plan.walls, head.point, shapely.Point(head.point))[0]
    axes = np.array([(x, y), (-y, x)])
    ledges = deck.framed.intersection(patch.buffer(wall.width, join_style="mitre")).difference(plate.extent)
    whole = shapely.union(patch, ledges)
    own, outer = ((shapely.get_coordinates(shape) - head.point) @ axes.T for shape in (head.shape, patch))
    u, v = (_grid_lines(own[:, axis], outer[:, axis], d) for axis in (0, 1))
    nodes = np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1).reshape(-1, 2) @ axes + head.point
    first = (np.arange(len(u) - 1)[:, None] * len(v) + np.arange(len(v) - 1)).ravel()
    cells = first[:, None] + (0, len(v), len(v) + 1, 1)
    used, corners = np.unique(cells[shapely.intersects_xy(whole, *nodes[cells].mean(axis=1).T)], return_inverse=True)
    cells = corners.reshape(-1, 4)
    return FloorMesh(nodes[used], cells, np.zeros(len(cells), dtype=int), ())


def _grid_lines(own: np.ndarray, outer: np.ndarray, d: float) -> np.ndarray:
    """On the head's faces, close together as far as d from them, and then ever farther apart."""
    marks, size = [float(own.min())], d / _CELLS_IN_A_DEPTH
    for mark in np.sort(own).tolist():
        if mark - marks[-1] > size / 4:
            marks.append(mark)
    lines = [
        np.linspace(a, b, math.ceil((b - a) / size / _GROWTH - 1e-6), endpoint=False)
        for a, b in itertools.pairwise(marks)
    ]
    sides = []
    for length in (marks[0] - outer.min(), outer.max() - marks[-1]):
        steps = [size] * _CELLS_IN_A_DEPTH
        while sum(steps) < length - size:
            steps.append(min(_GROWTH * steps[-1], _LARGEST * d, length - sum(steps)))
        sides.append(np.cumsum(steps))
    return np.concatenate([marks[0] - sides[0][::-1], *lines, marks[-1:], marks[-1] + sides[1]])


def _springs(plate: Plate, mesh: FloorMesh) -> np.ndarray:
    """The plate's, spread over the true width of each support."""
    plan, moduli = plate.floor.deck.plan, np.zeros(len(mesh.cells))
    supports = [(run.line.strip(run.width), run.profile.material.modulus) for run in runs_of(plan)]
    for shape, modulus in (*supports, *((post.footprint, post.profile.concrete.modulus) for post in plan.posts)):
        under = mesh.cell_tree.query(shape, "intersects")
        covered = shapely.area(shapely.intersection(mesh.shapes[under], shape)) / mesh.areas[under]
        moduli[under] += modulus * covered
    return mesh.lumped(moduli) / plate.floor.level.storey.height


def _from_the_rest(plate: Plate, cells: np.ndarray, patch: shapely.Geometry, mesh: FloorMesh) -> np.ndarray:
    """(case, node, 3): what the rest of the plate puts on the patch's edge, and the loads that stand on the patch."""
    coarse, bending = plate.mesh, plate.bending
    forces = np.zeros_like(bending.moved)
    np.add.at(np.moveaxis(forces, 0, -1), coarse.cells[cells], np.moveaxis(bending.forces[:, cells], 0, -1))
    is_own = np.isin(np.arange(len(coarse.cells)), cells)
    forces[..., 0] += [coarse.lumped(each * is_own) for each in plate.pressures]
    nodes, middles, stiffness = plate.bearings
    held = shapely.dwithin(patch, shapely.points(middles), 1e-6)
    forces[..., 0] += bending.moved[..., 0] * np.bincount(nodes[held], stiffness[held], len(coarse.nodes))
    loads = np.zeros((len(forces), len(mesh.nodes), 3))
    for points, under, at, weights in plate.standing:
        for index in np.flatnonzero(is_own[under]):
            forces[:, at[index], 0] += weights[:, index]
            _place(loads, mesh, points[index], np.outer(weights[:, index], (-1, 0, 0)))
    for node in np.unique(coarse.cells[cells]):
        _place(loads, mesh, coarse.nodes[node], forces[:, node])
    return loads


def _place(loads: np.ndarray, mesh: FloorMesh, point: np.ndarray, forces: np.ndarray) -> None:
    """At the nearest node, with the moment of the move."""
    node = mesh.node_at(tuple(point))
    x, y = point - mesh.nodes[node]
    loads[:, node] += forces + np.outer(forces[:, 0], (0, y, -x))
