"""Plates against Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, 2nd edition. ν is 0.3 unless given."""

import math

import numpy as np
import pytest
import shapely
from pytest import approx

from e030ops.building.layout.lines import Line
from e030ops.building.layout.plans import Plan, Slab
from e030ops.errors import AnalysisError
from e030ops.opensees.plates.bending import Rigidity, bend
from e030ops.opensees.plates.mesh import Mesher
from e030ops.opensees.plates.resultants import axes_at, resultants

D = 1e4
PLAIN = Rigidity(D * (1 - 0.3**2), 0.3)


class Plate:
    """Rectangles under a unit pressure, or a unit load at a point, on rigid supports."""

    def __init__(self, boxes, held, rigidity=PLAIN, size=0.1, lines=(), point=None):
        slabs = [Slab(shapely.box(*box), None, None, ()) for box in boxes]
        self.mesh = mesh = Mesher(Plan(slabs=slabs), size, [point] if point else [], lines).build()
        self.pressures = np.full((1, len(mesh.cells)), float(not point))
        loads, springs = np.zeros((1, len(mesh.nodes), 3)), np.zeros(len(mesh.nodes))
        loads[0, :, 0] = -mesh.lumped(self.pressures[0])
        if point:
            loads[0, mesh.node_at(point), 0] = -1
        springs[mesh.nodes_in(held)] = 1e10
        self.bending = bend(mesh, [rigidity] * len(mesh.cells), springs, [], loads)
        self.found = resultants(mesh, self.bending.forces, rigidity.angle, np.zeros(len(mesh.cells), bool))

    def _at(self, *point):
        cells = np.flatnonzero(shapely.intersects_xy(shapely.buffer(self.mesh.shapes, 1e-6), *point))
        return np.tile(point, (len(cells), 1)), cells

    def moments(self, *point):
        return self.found.moments_at(*self._at(*point))[0].mean(axis=0)

    def shears(self, *point):
        return self.found.shears_at(*self._at(*point), self.pressures)[0].mean(axis=0)

    def sag(self, *point):
        return -D * self.bending.moved[0, self.mesh.node_at(point), 0]


SKEW = [Line((0, 0.13), (1, 0.8)), Line((0.2, 0), (0.7, 1)), Line((0, 0.62), (0.45, 0.05))]


@pytest.mark.parametrize("lines", [(), SKEW], ids=["rectangles", "skew"])
@pytest.mark.parametrize(
    ("b", "sag", "moments", "shear", "corner"),
    [(1, 0.00406, (0.0479, 0.0479), 0.338, 0.065), (2, 0.01013, (0.1017, 0.0464), 0.465, 0.092)],
)
def test_simply_supported(b, sag, moments, shear, corner, lines):
    """Table 8. The force at a corner is twice the twisting moment."""
    plate = Plate([(0, 0, 1, b)], shapely.box(0, 0, 1, b).exterior, lines=lines)
    assert plate.sag(0.5, b / 2) == approx(sag, rel=0.03)
    assert plate.moments(0.5, b / 2)[:2] == approx(moments, rel=0.04)
    assert plate.shears(0, b / 2)[0] == approx(shear, rel=0.1 if lines else 0.05)
    assert 2 * abs(plate.moments(0, 0)[2]) == approx(corner, rel=0.1)


def test_clamped():
    """Table 35. The middle one of five by five loaded panels does not turn at its edges."""
    boxes = [(x, y, x + 1, y + 1) for x in range(5) for y in range(5)]
    plate = Plate(boxes, shapely.MultiLineString([shapely.box(*box).exterior for box in boxes]), size=0.125)
    assert plate.moments(2, 2.5)[0] == approx(-0.0513, rel=0.05)
    assert plate.moments(2.5, 2.5)[:2] == approx((0.0231, 0.0231), rel=0.05)


def test_a_point_load():
    """Table 23 gives the deflection. The moments are those of Lévy's series, Art. 34."""
    plate = Plate([(0, 0, 1, 1)], shapely.box(0, 0, 1, 1).exterior, point=(0.5, 0.5), size=0.0625)
    assert plate.sag(0.5, 0.5) == approx(0.01160, rel=0.02)
    m = np.arange(1, 200, 2)
    a = m * math.pi / 2
    waves = np.sin(a) * np.sin(m * math.pi / 4) / (2 * math.pi * m)
    extra = 0.7 * a / np.cosh(a) ** 2
    # The series' slowly converging part has a closed sum.
    log = 1.3 / (4 * math.pi) * math.log(math.tan(3 * math.pi / 8))
    expected = [log + waves @ (1.3 * (np.tanh(a) - 1) + sign * extra) for sign in (-1, 1)]
    assert plate.moments(0.25, 0.5)[:2] == approx(expected, rel=0.05)


def test_an_interior_panel_on_point_supports():
    """Table 58, for ν = 0.2. Overhangs of 0.41 spans have the moment of a clamped end, so no panel turns."""
    columns = shapely.MultiPoint([(x, y) for x in range(4) for y in range(4)])
    edges = [-0.408, 0, 1, 2, 3, 3.408]
    boxes = [(edges[i], edges[j], edges[i + 1], edges[j + 1]) for i in range(5) for j in range(5)]
    plate = Plate(boxes, columns, Rigidity(D * 0.96, 0.2))
    assert plate.sag(1.5, 1.5) == approx(0.00581, rel=0.05)
    assert plate.moments(1.5, 1.5)[:2] == approx((0.0331, 0.0331), rel=0.05)


@pytest.mark.parametrize("lines", [(), SKEW], ids=["rectangles", "skew"])
def test_ribs_work_as_beams(lines):
    plate = Plate(
        [(0, 0, 1, 3)], shapely.box(0, 0, 1, 3).exterior, Rigidity(D / 1e3, 0, (0, D), math.pi / 2), lines=lines
    )
    assert (plate.sag(0.5, 1.5), plate.moments(0.5, 1.5)[1]) == approx((5 / 384, 1 / 8), rel=0.02)
    assert plate.moments(0.5, 0.6)[1] == approx(1 / 8, rel=0.1)


def test_ribs_that_cross_a_skew_grid():
    """Between two supports along Y, ribs at 30° span 1 / cos 30°."""
    held = shapely.MultiLineString([[(0, 0), (0, 5)], [(1, 0), (1, 5)]])
    plate = Plate([(0, 0, 1, 5)], held, Rigidity(D / 1e3, 0, (D, 0), math.pi / 6))
    assert plate.moments(0.5, 2.5)[0] == approx(1 / 8 / axes_at(math.pi / 6)[0, 0] ** 2, rel=0.03)


def test_a_mechanism_is_refused():
    with pytest.raises(AnalysisError, match="mechanism"):
        Plate([(0, 0, 1, 1), (2, 0, 3, 1)], shapely.box(0, 0, 1, 1).exterior, size=0.5)
