"""Punching against hand calculations, in kN and m.

The slab is 0.20 m thick, so d = 0.16, D = 5.8 and L = 2, and wu = 11.52 kPa. Columns are 0.40 m square, on 5 m bays.
√f'c is 1657 kPa, so the concrete takes 0.85 × 1.06 × 1657 = 1493 kPa.
"""

import math
from pathlib import Path

import pytest
from pytest import approx

import e030ops
from e030ops.building.units import TONF
from e030ops.designing.slabs.floor import distinct_floors
from e030ops.designing.slabs.punching import punching_rows
from tests.buildings import bare, frame

FAULTS = Path(__file__).parents[2] / "faults"
WU, STRESS = 11.52, 1493.0
SECTIONS = {"L": {"type": "solid_slab", "thickness": 0.2}, "D": {"type": "solid_slab", "thickness": 0.35}}
SECTIONS["A"] = {"type": "ribbed_slab", "thickness": 0.2, "weight": 3.0}


def box(x0, y0, x1, y1):
    return [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]


def plate(*patches, section="L", live=2.0, edge=0.2, **keys):
    """Two bays each way, drawn `edge` past the axes of the outer columns."""
    loads = {"dead": 1.0, "live": live}
    data = bare(
        grid={"x": {"A": 0, "B": 5, "C": 10}, "y": {"1": 0, "2": 5, "3": 10}},
        columns=[{"section": "C", "at": "all"}],
        slabs=[{"section": section, "points": box(-edge, -edge, 10 + edge, 10 + edge)} | loads]
        + [{"section": name, "points": points} | loads for name, points in patches],
    )
    data["sections"] |= SECTIONS
    return data | keys


def rows(data):
    """With the loads and moments that stand in where no plate is solved."""
    return {row.support: row for floor in distinct_floors(e030ops.load(data)) for row in punching_rows(floor, None)}


def stress(row):
    return next(r.demand for r in row.requirements if r.rule == "slab_moment_transfer")


@pytest.fixture(scope="module")
def plain():
    return rows(plate())


def test_an_interior_column(plain):
    """M = 0.07 × 1.7 × 5 × 4.6² = 12.59, and J = 0.16 × 0.56³ × 2/3 + 0.56 × 0.16³ / 6 = 0.019115."""
    row, Vu = plain["B-2"], WU * (25 - 0.56**2)
    assert (row.position, row.perimeter, row.shear, row.moment) == ("interior", *map(approx, (2.24, Vu, 12.5902)))
    assert row.strength == approx(STRESS * 2.24 * 0.16, rel=1e-3)
    assert stress(row) == approx(Vu / 0.3584 + 0.4 * 12.59 * 0.28 / 0.019115, rel=1e-3)


def test_an_edge_column(plain):
    """b1 = 0.48 and b2 = 0.56: the centroid is 0.1516 from the inner face, J = 0.006537 and γv = 0.3817.
    0.3 Mo = 0.3 × 11.52 × 5 × 4.6² / 8 = 45.71. Along the edge, M = 6.80, J = 0.014575 and γv = 0.4186."""
    row, Vu = plain["A-2"], WU * (5 * 2.7 - 0.48 * 0.56)
    assert (row.position, row.perimeter, row.shear) == ("edge", approx(1.52), approx(Vu))
    assert row.moment == approx(45.71, rel=1e-3)
    by_moments = 0.3817 * 45.71 * 0.1516 / 0.006537 + 0.4186 * 6.80 * 0.28 / 0.014575
    assert stress(row) == approx(Vu / 0.2432 + by_moments, rel=2e-3)


def test_a_corner_column(plain):
    """About the diagonal, M = √2 × 24.68, c = 0.1697 and J = 0.16 × 0.96 × (0.3394² + 0.16² / 2) / 12 = 0.001638."""
    row, Vu = plain["A-1"], WU * (2.7**2 - 0.48**2)
    assert (row.position, row.perimeter, row.shear) == ("corner", approx(0.96), approx(Vu))
    assert stress(row) == approx(Vu / 0.1536 + 0.4 * 34.91 * 0.1697 / 0.001638, rel=0.01)


@pytest.mark.parametrize(("live", "unmet"), [(6.0, 0), (6.1, 1), (7.9, 1), (8.0, 2)])
def test_both_sides_of_the_limit(live, unmet):
    """The stress is 559 + 154 L against 1493, and without the moment 559 + 117 L."""
    assert len(rows(plate(live=live))["B-2"].unmet) == unmet


def test_a_short_overhang_does_not_close_the_section():
    """0.15 m past the face, running out to the edge takes 2 × 0.63 + 0.56, less than the closed 2.24."""
    assert rows(plate(edge=0.35))["A-2"].perimeter == approx(1.82)
    assert rows(plate(edge=1.5))["A-2"].perimeter == approx(2.24)


@pytest.mark.parametrize(
    ("opening", "lost"),
    [(box(6, 4.5, 7, 5.5), 0.28), (box(7.3, 4.77, 7.8, 5.23), 0.056), (box(7, 7, 8, 8), 0.0)],
    ids=["near", "in_the_column_strip", "far"],
)
def test_an_opening_takes_its_shadow_from_the_perimeter(opening, lost):
    assert rows(plate(("none", opening)))["B-2"].perimeter == approx(2.24 - lost, abs=0.006)


def test_a_drop_panel_is_checked_at_its_edge_too():
    """Round a drop of 0.8 m the thin slab has bo = 3.84, and less area than 2.84 × 0.31 round the column."""
    row = rows(plate(("D", box(4.6, 4.6, 5.4, 5.4))))["B-2"]
    assert (row.perimeter, row.depth) == approx((3.84, 0.16))


def test_ribs_are_solid_until_they_can_take_the_shear():
    """wu = 9, and ribs take 1.1 × 0.85 × 0.53 × 1657 × 0.16 / 4 = 32.8 kN per metre of perimeter. With 0.50 m solid
    that is 205 against 203. With 4 kPa of live load, 12.4 (25 - 1.96²) = 262 > 257 at 0.70, and 252 < 284 at 0.80."""
    assert [rows(plate(section="A", live=live))["B-2"].solid for live in (2.0, 4.0)] == [0.5, 0.8]


def test_loads_that_stand_on_the_slab_count(plain):
    loads = {"point_loads": [{"points": [[6, 6], [5, 5]], "dead": 10}]}
    loads["line_loads"] = [{"points": [[4, 0], [4, 10]], "live": 2}]
    assert rows(plate(**loads))["B-2"].shear == approx(plain["B-2"].shear + 14 + 17, rel=1e-4)


def test_turning_the_building_changes_nothing(plain):
    def turned(points):
        c, s = math.cos(0.5), math.sin(0.5)
        return [[c * x - s * y, s * x + c * y] for x, y in points]

    data = plate()
    places = [[x, y] for x in (0, 5, 10) for y in (0, 5, 10)]
    data["columns"] = [{"section": "C", "points": turned(places), "angle": math.degrees(0.5)}]
    data["slabs"][0]["points"] = turned(data["slabs"][0]["points"])
    assert sorted(map(stress, rows(data).values())) == approx(sorted(map(stress, plain.values())), rel=5e-3)


def test_the_end_of_a_wall():
    """Its last 1.5 d = 0.24 m is the head, so bo = 0.36 + 2 × 0.32, and the wall closes the fourth side."""
    data = plate(walls=[{"section": "M", "points": [[0, 5], [5, 5]]}])
    data["columns"].append({"section": "none", "at": "B-2"})
    row = rows(data)["B-2"]
    assert (row.perimeter, row.moment) == (approx(1.0), 0)
    assert row.shear == approx(WU * (5 * 2.74 - 0.36 * 0.4), rel=0.02)


def test_beams_on_every_side_leave_nothing_to_punch():
    assert not rows(frame()) and not rows(plate(beams=[{"section": "V", "at": "all"}]))


@pytest.mark.parametrize(("span", "count"), [("both", 9), ("y", 0)])
def test_beams_one_way_carry_only_a_one_way_slab(span, count):
    data = plate(beams=[{"section": "V", "at": "all", "direction": "x"}])
    data["slabs"][0]["span"] = span
    found = rows(data)
    assert len(found) == count
    if found:
        assert found["B-2"].strength == approx(STRESS * (1.64 * 0.16 + 0.6 * 0.46), rel=0.01)


def test_a_column_may_not_stand_on_a_slab():
    data = plate(storeys=[{"height": 3.0, "repeat": 2}])
    data["columns"].append({"section": "C", "points": [[2.5, 2.5]], "storeys": 2})
    with pytest.raises(e030ops.InputError, match="stands on nothing"):
        e030ops.load(data)


def test_a_flat_slab_on_a_small_column_does_not_comply():
    """Out to mid-panel B-2 carries 49 m² at 1.802 tonf/m², which is 87.7 tonf, against 0.85 × 1.06 √210 × 224 × 16.
    Continuity adds to that: at most a quarter each way, as in a beam of two spans."""
    result = e030ops.design(e030ops.load(FAULTS / "field/flat_slab_punching.yaml"))
    rows = [row for row in result.punching if "slab_punching" in {r.rule for r in row.unmet}]
    assert {row.support for row in rows} == {"B-2"}
    assert all(87.7 < row.shear / TONF < 87.7 * 1.25**2 and row.strength / TONF == approx(46.8, 1e-3) for row in rows)
    assert {r.rule for each in result.building_rules for r in each.unmet} == {"flat_wall_share"}
    assert not result.complies and "flat_slab_integrity" in result.not_evaluated
