"""The load on the critical section at the ends and corners of walls, in kN and m."""

import pytest
from pytest import approx

import e030ops
from e030ops.designing.slabs.cases import DEAD, LIVE, Quake
from e030ops.designing.slabs.floor import distinct_floors
from e030ops.designing.slabs.plate import Plate
from e030ops.designing.slabs.punching import _Connection
from tests.buildings import bare
from tests.designing.slabs.test_plates import LOADS, WU, box
from tests.designing.slabs.test_punching import FAULTS


def crossing(building, point, size):
    """Under 1.4 D + 1.7 L on every panel."""
    floor = distinct_floors(building)[0]
    plate = Plate(floor, set(floor.panels), size, Quake(0.0, (0.0, 0.0)))
    head = next(head for head in plate.heads if head.point == approx(point))
    cases = _Connection(floor.deck, head, floor.loads, plate.reactions(head)).shear_across(plate)
    return 1.4 * cases[DEAD] + 1.7 * cases[LIVE].sum()


@pytest.mark.parametrize("size", [None, 0.4])
def test_a_corner_of_walls_on_any_mesh(size):
    """A separate Mindlin model of a quarter of this floor, with cells of 0.04 m at the corner and the same springs,
    has 49 kN across the two outer faces. The walls take 75 kN within the section, and 93 kN within 0.30 m."""
    assert crossing(e030ops.load(FAULTS / "e030/emdl_15cm.yaml"), (4, 4), size) == approx(49, rel=0.1)


@pytest.mark.parametrize("place", [lambda x, y: [x, y], lambda x, y: [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]])
def test_all_that_lies_beyond_the_section_crosses_it(place):
    """A tongue of slab, as wide as the section, hangs from a wall's end with 5 kN on it. The section is 0.055 m out."""
    tongue = [place(x, y) for x, y in box(3.0, -0.1, 4.0, 0.1)]
    back = [place(x, y) for x, y in box(0.0, -1.0, 2.0, 1.0)]
    data = bare(
        walls=[{"section": "M", "points": [place(*a), place(*b)]} for a, b in (((0, -1), (0, 1)), ((0, 0), (3.0, 0)))],
        slabs=[{"section": "L", "points": points, "span": "both"} | LOADS for points in (back, tongue)],
        point_loads=[{"points": [place(3.8, 0)], "dead": 5.0}],
    )
    data["slabs"].append(data["slabs"][0] | {"points": [place(x, y) for x, y in box(2.0, -0.1, 3.0, 0.1)]})
    assert crossing(e030ops.load(data), place(3, 0), None) == approx(1.4 * 5 + WU * 0.2 * 0.945, rel=0.02)
