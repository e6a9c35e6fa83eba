"""Slabs against hand calculations, in kN and m. Beams are 0.30 m wide."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import e030ops
from e030ops.designing.slabs.schedule import design_floors
from e030ops.designing.slabs.strips import Span, Strip
from e030ops.report.design.floors import problems, tables
from e030ops.standards.e060 import slabs
from e030ops.studies.design import design
from tests.buildings import frame

FAULTS = Path(__file__).parents[2] / "faults"


def floor(x=(0, 4, 8), y=(0, 5), section="A", storeys=1, **slab):
    """A ribbed slab of 3 kPa, with 1 kPa of finishes and 2 kPa of live load."""
    place = {} if "points" in slab else {"at": "all"}
    data = frame(
        storeys,
        grid={"x": dict(zip("ABCD", x, strict=False)), "y": dict(zip("123", y, strict=False))},
        slabs=[{"section": section, "span": "x", "dead": 1.0, "live": 2.0} | place | slab],
    )
    data["sections"]["A"] = {"type": "ribbed_slab", "thickness": 0.2, "weight": 3.0}
    return data


def designed(data):
    floors = design_floors(e030ops.check(e030ops.load(data)))
    return floors.slabs, floors.left_out


def test_two_continuous_spans():
    """wu = 5.6 + 3.4. Over the support M = 18 and V = 22.5, so 14.73 at the face and 19.62 at d from it. With one span
    loaded R = 14.35 and M = R² / 18. A rib then needs 0.72 and 0.97 cm²."""
    (row,), left_out = designed(floor(storeys=2))
    assert (row.sagging, row.hogging) == approx((11.44, 14.726), rel=1e-3)
    assert 19.62 <= row.shear <= 19.62 * 1.01
    assert (str(row.bottom), str(row.top), row.widened, row.storeys) == ("1 Ø 1/2", "1 Ø 1/2", 0, (1, 2))
    assert row.concrete == approx(2 * 7.4 * 4.7 * 0.0875, rel=0.01)
    assert not row.unmet and not left_out


def test_ribs_widen_for_shear():
    """wu = 19.2 and V = 48 against φVc = 34.9 per metre: (48 - 34.9) / 19.2 - 0.15 = 0.53 m from the face."""
    (row,), _ = designed(floor(live=8.0))
    assert (row.widened, row.solid, str(row.top)) == (0.55, 0, "2 Ø 1/2")


def test_a_square_two_way_panel_halves_its_load():
    """wu = 1.4 × 4.6 + 3.4 = 9.84, and M = wu / 2 × 16 / 8."""
    rows, _ = designed(floor((0, 4), (0, 4), "L", span="both"))
    assert [row.sagging for row in rows] == approx([9.84, 9.84], rel=1e-3)
    assert sum(row.concrete for row in rows) == approx(3.7**2 * 0.15, rel=0.01)


def test_an_overhang_takes_the_vertical_earthquake():
    """(1.25 + 2/3 × 0.45) × 6 = 9.3 exceeds 1.4 D + 1.7 L, on 1.35 m from the face."""
    (_, row), _ = designed(floor((0, 4), points=[[0, 0], [5.5, 0], [5.5, 5], [0, 5]]))
    assert row.hogging == approx(9.3 * 1.35**2 / 2, rel=1e-3)


def test_a_slab_drawn_to_the_outer_faces_has_no_overhang():
    (row,), left_out = designed(floor(points=[[-0.15, -0.15], [8.15, -0.15], [8.15, 5.15], [-0.15, 5.15]]))
    assert row.sagging == approx(11.44, rel=1e-3) and not row.unmet and not left_out


def test_deflections_match_the_beam_formulas():
    strip = Strip((Span(4.0, (0.1, 0.1), 1, 0, 1), Span(1.0, (0.1, None), 1, 0, 1)))
    moved = strip.unit_deflections(np.ones(2))
    assert moved[0, 0].max() == approx(5 * 4**4 / 384, rel=1e-3)
    assert moved[1, 1, -1] == approx((4 * 4 + 3) / 24, rel=1e-3)
    assert moved[0, 1, -1] == approx(-(4**3) / 24, rel=1e-3)


def test_a_cracked_rib():
    """n As = 8 × 1.29 cm² puts the axis at 2.715 cm, so Icr = 40 c³ / 3 + 10.32 (17 - c)² = 2373 cm⁴. Over 4 m,
    2 kPa then gives 5 × 0.8 × 4⁴ / (384 × 25e6 × 2.373e-5) = 4.5 mm."""
    assert slabs.gross_section(0.4, 0.1, 0.2) == approx((11801e-8, 0.06786), rel=1e-3)
    assert slabs.cracked_inertia(0.4, 0.1, 0.17, 10.32e-4) == approx(2373e-8, rel=1e-3)
    (row,), _ = designed(floor((0, 4)))
    moved = {r.rule: r.demand for r in row.requirements}
    assert (moved["slab_live_deflection"], moved["slab_deflection"]) == approx((0.0045, 0.0045 * 5.5), rel=2e-3)
    # 24.7 mm is 8.1 mm beyond L/240.
    assert row.camber == 0.01 and not row.unmet


def test_a_slab_that_cannot_work_is_a_finding():
    result = design(e030ops.load(floor((0, 9), live=8.0)))
    assert {"slab_flexure", "slab_deflection"} <= {r.rule for r in result.slabs[0].unmet}
    assert not result.complies and "Make it thicker" in str(problems(result)[0])
    assert [table.key for table in tables(result)] == ["building_rules", "slab_schedule", "diaphragm_schedule"]


def test_an_overhang_across_the_ribs_has_no_support():
    (held, row), _ = designed(floor(points=[[0, 0], [8, 0], [8, 6], [0, 6]]))
    assert not held.unmet and row.places[0] == "A-2:(4, 6)"
    assert [r.rule for r in row.unmet] == ["slab_support"]


def test_one_long_span_neither_arms_nor_condemns_the_others():
    rows, _ = designed(floor((0, 3, 6, 15), (0, 5, 10)))
    (failing,) = [row for row in rows if row.unmet]
    assert failing.places == ("C-1:D-2", "C-2:D-3")
    assert str(failing.name) == "Slab A along X in C-1:D-2, C-2:D-3, storey 1"
    assert next(str(row.bottom) for row in rows if "A-1:B-2" in row.places) == "1 Ø 1/2"
    assert sorted(place for row in rows for place in row.places) == [
        f"{a}-{n}:{b}-{n + 1}" for a, b in ("AB", "BC", "CD") for n in (1, 2)
    ]


def test_passing_panels_make_at_most_three_types():
    data = floor()
    data["grid"]["x"] = dict(zip("ABCDEFGH", np.cumsum([0, 2, 2, 3, 4, 4.6, 5.2, 4]).tolist(), strict=True))
    rows, _ = designed(data)
    assert len(rows) == 3 and not any(row.unmet for row in rows)
    assert len({str(row.name) for row in rows}) == 3 and sum(len(row.places) for row in rows) == 7


def test_ribs_end_on_a_skew_edge_beam():
    """The edge runs at 14° to the ribs, none of which is longer than the bay."""
    corners = [[0, 0], [4, 0], [4, 6], [0, 5]]
    data = floor((0, 4), points=corners)
    data["columns"] = [{"section": "C", "points": corners}]
    data["beams"] = [{"section": "V", "points": [*corners, corners[0]]}]
    (row,), left_out = designed(data)
    assert row.sagging == approx(9 * 4**2 / 8, rel=0.01)
    assert not row.unmet and not left_out


@pytest.mark.parametrize(("length", "by_plate"), [(3, False), (14, True)])
def test_a_corridor_between_the_ends_of_walls_passes_as_strips_or_as_a_plate(length, by_plate):
    """Strips along it span its whole length, as if the cross walls were not there."""
    walls = [[[x, 0], [x, 6]] for x in (0, length)]
    walls += [[[length * k / 4, y], [length * k / 4, y + 2]] for k in (1, 2, 3) for y in (0, 4)]
    data = floor((0, length), (0, 6), "L", span="both") | {"columns": [], "beams": []}
    data["walls"] = [{"section": "M", "points": points} for points in walls]
    data["sections"]["M"] = {"type": "wall", "thickness": 0.15}
    rows, found = designed(data)
    assert not found and {row.by_plate for row in rows} == {by_plate}
    assert not any(row.unmet for row in rows)


@pytest.mark.parametrize("partitions", [None, False])
def test_l_over_480_binds_only_under_partitions(partitions):
    (row,), _ = designed(floor((0, 4), partitions=partitions))
    assert all(r.is_met for r in row.requirements)
    assert row.partitions is partitions and not row.under_partitions.is_met


def test_a_slab_that_cracks_its_partitions_fails_with_what_would_do():
    def house(**keys):
        return e030ops.load(FAULTS / "e060/slab_partitions.yaml", {"slabs.0.partitions": True} | keys)

    result = design(house())
    (row,) = [row for row in result.slabs if row.unmet]
    assert (row.under_partitions.demand, row.under_partitions.capacity) == approx((0.019, 4.5 / 480), rel=0.03)
    (sentence,) = map(str, problems(result))
    assert not result.complies and f"mm exceeds 9.4 mm. A slab of {row.thickness_needed:.2f} m would do" in sentence
    for thickness, fails in ((row.thickness_needed, False), (row.thickness_needed - 0.05, True)):
        rows = design_floors(e030ops.check(house(**{"sections.A20.thickness": thickness}))).slabs
        assert any(each.unmet for each in rows) is fails


@pytest.mark.parametrize(("x", "binds"), [(2, True), (0, False)])
def test_infill_on_the_slab_is_a_partition_and_on_a_beam_is_not(x, binds):
    data = floor((0, 4), storeys=2, partitions=False)
    data["materials"]["brick"] = {"type": "masonry", "fm": 6.4, "vm": 0.8}
    data["sections"]["T"] = {"type": "infill", "thickness": 0.13, "isolated": True}
    data["infills"] = [{"section": "T", "points": [[x, 0], [x, 5]], "storeys": 2}]
    rows, _ = designed(data)
    assert [(row.storeys, r.rule) for row in rows for r in row.unmet if r.rule == "slab_partitions"] == [
        ((1,), "slab_partitions")
    ] * binds


def test_crack_control():
    """Over the support a rib has 14.726 × 0.4 / 1.4 = 4.21 kN·m on 1.29 cm², so fs = 213 MPa. Its bar is 30 mm deep
    in 0.40 m of topping: Z = 213 (30 × 24000)^(1/3) = 19.1 kN/mm."""
    (row,), _ = designed(floor())
    assert next(r.demand for r in row.requirements if r.rule == "slab_cracking") == approx(19.1e3, rel=3e-3)


def test_bars_of_a_strong_steel_are_closer_to_control_cracks():
    """A half-inch bar of 550 MPa is strong enough over the support, but at 24.2 kN·m/m it gives Z = 31."""
    data = floor(live=5.4)
    data["materials"]["steel"]["fy"] = 550
    (row,), _ = designed(data)
    assert row.top.count > 1 and not row.unmet


@pytest.mark.parametrize(("fc", "unmet"), [(21, []), (17.5, ["concrete_strength"]), (60, ["concrete_cap"])])
def test_the_concrete_of_a_slab(fc, unmet):
    data = floor()
    data["materials"]["own"] = {"type": "concrete", "fc": fc}
    data["sections"]["A"]["concrete"] = "own"
    assert [r.rule for r in designed(data)[0][0].unmet] == unmet


@pytest.mark.parametrize(("thickness", "unmet"), [(0.40, []), (0.45, ["rib_depth"])])
def test_a_rib_is_no_deeper_than_three_and_a_half_widths(thickness, unmet):
    data = floor()
    data["sections"]["A"]["thickness"] = thickness
    assert [r.rule for r in designed(data)[0][0].unmet] == unmet
