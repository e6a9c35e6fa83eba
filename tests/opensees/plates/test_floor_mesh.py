"""Invariants of a floor's mesh: it covers the slabs once, has no cracks, and follows the members."""

import itertools
from collections import Counter
from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from shapely import affinity

from e030ops.building.layout.lines import Line
from e030ops.building.layout.plans import Plan, Run, Slab
from e030ops.opensees.plates.linework import MERGED
from e030ops.opensees.plates.mesh import Mesher

HOLED_L = shapely.Polygon([(0, 0), (9, 0), (9, 4), (5, 4), (5, 8), (0, 8)], [[(1, 1), (3, 1.5), (2, 3)]])


def plan(shapes, lines=(), posts=()):
    return Plan(
        posts=[SimpleNamespace(point=point) for point in posts],
        beams=[Run(Line(*map(tuple, ends)), None, 0.3, ()) for ends in lines],
        slabs=[Slab(shape, None, None, ()) for shape in shapes],
    )


def assert_sound(floor, size):
    mesher = Mesher(floor, size)
    mesh = mesher.build()
    assert shapely.is_valid(mesh.shapes).all() and shapely.is_ccw(shapely.get_exterior_ring(mesh.shapes)).all()
    whole = shapely.union_all(mesh.shapes)
    assert mesh.areas.sum() == pytest.approx(whole.area)
    assert mesh.areas.min() > 1e-4
    sides = Counter(frozenset(pair) for cell in mesh.cells.tolist() for pair in itertools.pairwise([*cell, cell[0]]))
    lengths = {side: np.linalg.norm(np.subtract(*mesh.nodes[list(side)])) for side in sides if len(side) == 2}
    assert sum(length for side, length in lengths.items() if sides[side] == 1) == pytest.approx(whole.length)
    assert max(lengths.values()) < 2.2 * size
    for run in floor.beams:
        along = mesh.nodes[mesh.nodes_on(run.line)]
        assert np.linalg.norm(np.diff([run.line.start, *along, run.line.end], axis=0), axis=1).max() < 2.2 * size
    for post in floor.posts:
        assert np.linalg.norm(mesh.nodes[mesh.node_at(post.point)] - post.point) <= MERGED
    return mesher, mesh


@pytest.mark.parametrize("seed", range(8))
def test_skew_and_nearly_coincident_lines(seed):
    random = np.random.default_rng(seed)
    lines = random.uniform(0, 9, (5, 2, 2))
    lines = [*lines, *(lines[:2] + random.normal(0, 0.02, (2, 2, 2)))]
    mesher, mesh = assert_sound(plan([HOLED_L], lines, random.uniform(0, 4, (4, 2))), 0.5)
    assert mesh.areas.sum() == pytest.approx(HOLED_L.area, rel=0.03)
    assert 0.4 < mesher.estimate / len(mesh.cells) < 2


@pytest.mark.parametrize("angle", [0, 27, 45, 90])
def test_a_turned_rectangle_has_the_same_squares(angle):
    shape = affinity.rotate(shapely.box(0, 0, 6, 4), angle, (1, 7))
    mesher, mesh = assert_sound(plan([shape]), 0.5)
    assert mesher.estimate == pytest.approx(96, abs=1)
    assert mesh.areas == pytest.approx([0.25] * 96, rel=1e-4)


def test_slabs_drawn_to_the_faces_of_beams_reach_their_axes():
    corners = [(0, 0), (8, 0), (8, 4), (0, 4), (0, 0)]
    shapes = [shapely.box(0.15, 0.15, 2.85, 3.85), shapely.box(3.15, 0.15, 7.85, 3.85)]
    _, mesh = assert_sound(plan(shapes, [*itertools.pairwise(corners), ((3, 0), (3, 4))]), 0.5)
    assert np.bincount(mesh.owners, mesh.areas) == pytest.approx([12, 20])
