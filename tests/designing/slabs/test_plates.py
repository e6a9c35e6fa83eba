"""Slabs that strips will not carry, against plate tables, beam formulas and statics, in kN and m.

The solid slab is 0.15 m thick, so D = 4.6, L = 2 and wu = 9.84 kPa. The ribbed one has wu = 9.
"""

import math

import numpy as np
import pytest
from pytest import approx

import e030ops
from e030ops.designing.slabs import analysis, schedule
from e030ops.designing.slabs.cases import DEAD, LIVE, SWAYS, Quake
from e030ops.designing.slabs.floor import distinct_floors
from e030ops.designing.slabs.plate import Plate
from e030ops.opensees.plates import bending
from e030ops.report.design.tables import quantities
from tests.buildings import MODULUS, bare, frame

WU, LOADS = 9.84, {"dead": 1.0, "live": 2.0}


def box(x0, y0, x1, y1):
    return [[x0, y0], [x1, y0], [x1, y1], [x0, y1]]


def panel(a=4, b=4, section="L", storeys=1, slab=None, **keys):
    data = frame(storeys, grid={"x": {"A": 0, "B": a}, "y": {"1": 0, "2": b}}, **keys)
    data["slabs"] = [{"section": section} | LOADS | ({} if "points" in (slab or {}) else {"at": "all"}) | (slab or {})]
    data["sections"]["A"] = {"type": "ribbed_slab", "thickness": 0.2, "weight": 3.0}
    return data


def point(x, y, dead):
    return [{"points": [[x, y]], "dead": dead}]


def flat(turn=0.0, section="L", **keys):
    """Two 4 m bays each way on 0.40 m columns, drawn to their outer faces."""

    def at(points):
        c, s = math.cos(turn), math.sin(turn)
        return {"points": [[c * x - s * y, s * x + c * y] for x, y in points]}

    columns = {"section": "C", "angle": math.degrees(turn)} | at([(x, y) for x in (0, 4, 8) for y in (0, 4, 8)])
    data = bare(columns=[columns], slabs=[{"section": section} | LOADS | at(box(-0.2, -0.2, 8.2, 8.2))], **keys)
    data["sections"]["A"] = {"type": "ribbed_slab", "thickness": 0.25, "weight": 4.2}
    data["sections"]["D"] = {"type": "solid_slab", "thickness": 0.3}
    return data


def floors(data):
    return schedule.design_floors(e030ops.check(e030ops.load(data)))


def plate_of(data, drifts=(0.0, 0.0)):
    (floor,) = distinct_floors(e030ops.load(data))
    return Plate(floor, set(floor.panels), None, Quake(0.0, drifts))


def demand(row, rule):
    return next(each.demand for each in row.requirements if each.rule == rule)


@pytest.fixture
def plate_alone(monkeypatch):
    """As if strips carried nothing, and with no earthquake."""
    monkeypatch.setattr(schedule.Parts, "without_strips", property(lambda self: set(self._floor.panels)))
    monkeypatch.setattr(analysis, "_drifts", lambda *_: (0.0, 0.0))


def test_a_simply_supported_panel(plate_alone):
    """Timoshenko's Table 8 for b = 2a and ν = 0.3: 0.1017 and 0.01013. Its shear of 0.465 q a at the axis falls by q
    over the 0.26 m to the section. At 12.0 kN·m the panel is uncracked."""
    data = panel(4, 8)
    data["materials"]["concrete"]["poisson"] = 0.3
    row = floors(data).slabs[0]
    assert (row.sagging, row.shear) == approx((0.1017 * WU * 16, WU * (0.465 * 4 - 0.26)), rel=0.05)
    D = MODULUS * 0.15**3 / 12 / 0.91
    moved = demand(row, "slab_live_deflection"), demand(row, "slab_deflection")
    assert moved == approx(0.01013 * 4**4 / D * np.array([2, 2 * 4.6 + 1.5 * 2]), rel=0.05)
    assert row.under_partitions.capacity == approx(4 / 480, rel=0.01)


def test_continuous_ribs_with_their_live_load_patterned(plate_alone):
    """As two spans of a beam: 11.44 in the span, and 14.73 and 19.62 at the face and at d from it."""
    data = panel(section="A", slab={"span": "x"}) | {"grid": {"x": {"A": 0, "B": 4, "C": 8}, "y": {"1": 0, "2": 6}}}
    (row,) = floors(data).slabs
    assert (row.sagging, row.hogging, row.shear) == approx((11.44, 14.73, 19.62), rel=0.05)
    assert not row.unmet


def test_cracked_ribs(plate_alone):
    """With 1 Ø 1/2, Icr = 2373 cm⁴, and 2 kPa over 4 m gives 4.5 mm."""
    (row,) = floors(panel(4, 6, "A", slab={"span": "x"})).slabs
    assert (str(row.bottom), demand(row, "slab_live_deflection")) == ("1 Ø 1/2", approx(0.0045, rel=0.05))


def test_a_point_load_on_a_solid_slab():
    """Round a central load on a square, M = P / 4π ((1 + ν) ln (2a / π c) + 1) under a circle of radius c (Art. 37).
    Along a line through it, the mean is that of a circle 0.6 of the line long, and the section is 0.75 m."""
    found = floors(panel(point_loads=point(2, 2, 50)))
    by_load = 70 / (4 * math.pi) * (1.15 * math.log(8 / math.pi / 0.225) + 1 - 0.135)
    assert [row.sagging for row in found.slabs] == approx([by_load + 0.0423 * WU * 16] * 2, rel=0.08)
    (row,) = found.punching
    assert (row.position, row.shear, row.perimeter) == ("load", approx(70), approx(4 * 0.21))
    assert not found.left_out


def test_a_line_load_across_ribs():
    """9 × 4² / 8 + 1.4 × 5 × 4 / 4."""
    loads = [{"points": [[2, 0], [2, 6]], "dead": 5}]
    (row,) = floors(panel(4, 6, "A", slab={"span": "x"}, line_loads=loads)).slabs
    assert row.sagging == approx(18 + 7, rel=0.05)


def test_a_line_load_along_ribs_stays_on_one_or_two():
    """On a whole rib it would add 1.4 × 3 / 0.4 × 4² / 8 = 21 per metre."""
    loads = [{"points": [[0, 3], [4, 3]], "dead": 3}]
    (row,) = floors(panel(4, 6, "A", slab={"span": "x"}, line_loads=loads)).slabs
    assert 18 + 21 / 2 * 0.95 < row.sagging < 18 + 21


def test_a_parapet_on_a_balcony_bends_the_slab_behind_it():
    """With the vertical earthquake, 1.55 (6.6 × 1.35² / 2 + 3 × 1.35) = 15.6 at the face, and 18.5 at the axis."""
    data = panel(4, 8, slab={"span": "x"}, line_loads=[{"points": [[5.5, 0], [5.5, 8]], "dead": 3}])
    data["beams"][0]["direction"] = "y"
    data["slabs"].append({"section": "L", "points": box(4, 0, 5.5, 8), "span": "x"} | LOADS)
    behind, balcony = (row for row in floors(data).slabs if row.direction == "x" and not row.side)
    assert balcony.hogging == approx(15.6, rel=0.08) and behind.hogging > 13
    assert balcony.under_partitions.capacity == approx(1.5 / 480, rel=0.15)


def test_an_overhanging_corner_has_a_row():
    found = floors(panel(slab={"points": box(0, 0, 5, 5)}))
    assert not found.left_out and all(row.by_plate for row in found.slabs)
    assert sum(row.concrete for row in found.slabs) == approx(0.15 * (25 - 4 * 4 * 0.3 * 0.75), rel=0.02)


def test_columns_balance_the_loads_and_their_moments():
    plate = plate_of(flat(point_loads=point(1, 3, 20)), (0.001, 0.0))
    reactions = np.array([plate.reactions(head) for head in plate.heads])
    arms = np.array([head.point for head in plate.heads])
    forces, moments = reactions[..., 0].sum(axis=0), reactions[..., 0].T @ arms + reactions[..., 1:].sum(axis=0)
    assert (forces[DEAD], forces[LIVE].sum()) == approx((4.6 * 8.4**2 + 20, 2 * 8.4**2))
    assert moments[DEAD] == approx(4.6 * 8.4**2 * 4 + 20 * np.array([1, 3]), rel=1e-3)
    assert np.abs([forces[SWAYS], *moments[SWAYS]]).max() < 1e-6


def test_the_moment_of_a_drift():
    """A plate as wide as its two columns is a beam: 6 E I / L on the clear span, times (L / ln)² for the rigid ends, in
    series with the column's 4 E I / H."""
    data = bare(columns=[{"section": "C", "points": [[0, 0], [4, 0]]}])
    plate = plate_of(data | {"slabs": [{"section": "L", "points": box(-0.2, -0.2, 4.2, 0.2)} | LOADS]}, (0.002, 0.0))
    beam, column = 6 * MODULUS * 0.4 * 0.15**3 / 12 / 3.6 * (4 / 3.6) ** 2, 4 * MODULUS * 0.4**4 / 12 / 3
    assert abs(plate.reactions(plate.heads[0])[SWAYS][0, 1]) == approx(0.002 / (1 / beam + 1 / column), rel=0.02)


def test_a_column_under_a_square_plate_takes_more_than_lies_nearest():
    """It undoes the deflection, so it takes 0.00406 / 0.01160 of the load (Tables 8 and 23), and not a quarter."""
    corners = box(0, 0, 9, 9)
    data = bare(columns=[{"section": "C", "points": [[4.5, 4.5]]}], slabs=[{"section": "L", "points": corners} | LOADS])
    data["walls"] = [{"section": "M", "points": [*corners, corners[0]]}]
    (row,) = floors(data).punching
    assert row.shear == approx(0.35 * 81 * WU, rel=0.05)


def test_the_total_is_partial_while_a_slab_has_no_row(monkeypatch):
    def total():
        building = e030ops.load(panel(point_loads=point(1, 1, 2), foundation={"allowable_pressure": 300}))
        return str(quantities(e030ops.design(building))[0].rows[-1][0].name)

    assert total() == "Total"
    monkeypatch.setattr(analysis, "MOST_CELLS", 10)
    assert total() == "Partial total (incomplete: Slabs)"


def test_a_turned_plan_has_the_same_design(plate_alone):
    plain, turned = floors(flat()), floors(flat(0.5))

    def numbers(found):
        rows = [[row.sagging, row.hogging, row.shear, row.under_partitions.demand] for row in found.slabs]
        return np.max(rows, axis=0), np.sort([[row.shear, row.moment] for row in found.punching], axis=0)

    for first, second in zip(numbers(plain), numbers(turned), strict=True):
        assert second == approx(first, rel=0.02)
    assert turned.slabs[0].angle == approx(math.degrees(0.5)) and not plain.left_out
    assert sum(row.concrete for row in plain.slabs) == approx(0.15 * 8.4**2)


def test_a_drop_panel_in_a_waffle_slab():
    data = flat(section="A")
    data["slabs"].append({"section": "D", "points": box(3.3, 3.3, 4.7, 4.7)} | LOADS)
    rows = floors(data).slabs
    hogging = {
        section: max(row.hogging for row in rows if row.section == section and "(4, 4)" in row.places)
        for section in "AD"
    }
    assert all(row.by_plate for row in rows) and hogging["D"] > hogging["A"]
    assert sum(row.concrete for row in rows if row.section == "D") == approx(0.3 * 1.4**2)


@pytest.mark.parametrize(("thickness", "bars", "is_central"), [(0.10, "8mm", False), (0.09, "3/8", True)])
def test_the_meshes_fit_a_thin_slab(thickness, bars, is_central):
    """Four bars, 20 mm of cover on each face and 25 mm between the meshes: 97 mm with bars of 8 mm."""
    data = panel(2, 2, point_loads=point(1, 1, 2))
    data["sections"]["L"]["thickness"] = thickness
    row = floors(data).slabs[0]
    assert (row.bottom.size.name, row.is_central, row.top == row.bottom) == (bars, is_central, True)


def test_a_floor_that_repeats_is_solved_once(monkeypatch):
    calls, solve = [], bending.solve
    monkeypatch.setattr(bending, "solve", lambda *job: calls.append(job) or solve(*job))
    found = floors(panel(3, 3, storeys=4, point_loads=point(1, 1, 2)))
    assert len(calls) == 1 and {row.storeys for row in found.slabs} == {(1, 2, 3, 4)}


def test_a_mesh_past_the_limit_is_not_built(monkeypatch):
    """Cells of 0.1 m on 16 m by 16 m would be 25,600."""
    monkeypatch.setattr(Plate, "mesh", None)
    data = flat(modelling={"slab_mesh": 0.1})
    data["columns"][0]["points"] = [[x, y] for x in (0, 8, 16) for y in (0, 8, 16)]
    data["slabs"][0]["points"] = box(0, 0, 16, 16)
    found = floors(data)
    assert (found.slabs, found.left_out, len(found.punching)) == ((), ("unsolved_slabs", "flat_slab_columns"), 9)
    assert str(found.rules[0].name) == "Slab L, storey 1"


def test_a_slab_on_one_line_of_support_fails():
    data = panel(slab={"points": box(1, -2, 3, 0)})
    (row,) = floors(data).rules
    assert [each.rule for each in row.unmet] == ["slab_support"]
