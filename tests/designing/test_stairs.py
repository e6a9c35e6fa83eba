"""The design of stairs, what the check says of stairs and tanks, and how both are reported."""

import json
import math

import openpyxl
import pytest

import e030ops
from e030ops.designing.clauses import design_provisions, evidence_of
from e030ops.designing.stairs.demands import SpanDemands
from e030ops.designing.stairs.schedule import design_stairs
from e030ops.standards.ledger.account import is_judged_by
from tests.building.layout.test_stairs import BOX, SHAPES, SIDES, WELL, G, layout, stair_house, with_landing_beam
from tests.buildings import FC, FY, MODULUS, frame


def one_flight(run, landings, risers, riser, **keys):
    """A straight stair, 1 m wide, between the edges of two slabs."""
    end = 1 + run + 2 * landings
    flight = {"points": [[1 + landings, 2], [end - landings, 2]], "risers": risers}
    stair = {"points": [[1, 1.5], [end, 1.5], [end, 2.5], [1, 2.5]], "flights": [flight], "width": 1, "storeys": 2}
    data = frame(grid={"x": {"A": 0, "B": 8}, "y": {"1": 0, "2": 4}}, stairs=[stair | keys])
    data["storeys"] = [{"height": 3}, {"height": risers * riser}]
    return data


def row_of(data):
    [row], _ = design_stairs(e030ops.load(data).layout)
    return row, {each.rule: each for each in row.requirements}


def test_a_published_flight_between_two_landings():
    """The typical flight of www.ques10.com/p/12518, "Design a doglegged staircase for a office building": under 1.5
    times its loads, each reaction is 53.48 kN and the moment 75.75 kN·m, per metre."""
    data = one_flight(3.0, 1.2, 11, 0.15, waist=0.25, dead=1.5, live=4.0)
    data["materials"]["concrete"]["unit_weight"] = 25
    row, _ = row_of(data)
    assert 1.5 * row.span.reactions.sum(axis=1) == pytest.approx([53.48, 53.48], rel=1e-3)
    assert 1.5 * SpanDemands(row.span).service_moment == pytest.approx(75.75, rel=1e-3)


def test_a_thin_flight_by_hand():
    """A uniform load on 3 m. It does not crack, and the slope adds its secant to 5 w l⁴ / 384 E I."""
    row, rules = row_of(one_flight(3.0, 0.0, 11, 0.10, waist=0.14, dead=0.0, live=2.0))
    secant = math.hypot(0.3, 0.1) / 0.3
    dead, d = 24 * (0.14 * secant + 0.05), 0.11
    factored, sag = 1.4 * dead + 1.7 * 2.0, secant * 5 * 3**4 / 384 / (MODULUS * 0.14**3 / 12)
    assert (row.moment, row.shear) == pytest.approx((factored * 9 / 8, factored * 1.5))
    # 11.3 kN·m needs 2.8 cm²/m, and the least is 0.0018 x 14 = 2.52: 3/8 at 0.25 gives 2.84.
    assert [str(bars) for bars in (row.bottom, row.top, row.cross)] == ["3/8@0.25"] * 3
    steel = 0.71e-4 / 0.25
    strength = 0.9 * steel * FY * (d - steel * FY / (1.7 * FC))
    assert rules["stair_flexure"].capacity == pytest.approx(strength, rel=5e-3)
    assert rules["stair_shear"].capacity == pytest.approx(0.85 * 0.17 * math.sqrt(28) * 1e3 * d, rel=0.03)
    assert rules["stair_live_deflection"].demand == pytest.approx(2.0 * sag, rel=1e-3)
    assert row.deflection == pytest.approx((2 * (dead + 1.0) + 1.0) * sag, rel=1e-3)
    assert row.concrete == pytest.approx(3 * dead / 24)


def test_a_cracked_flight_that_sags_too_much_fails():
    row, rules = row_of(one_flight(3.0, 1.2, 11, 0.15, waist=0.14))
    assert not rules["stair_deflection"].is_met and row.waist_needed == 0.27


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("live", [2.0, 5.0])
def test_a_stair_that_is_not_sized_passes_and_counts_its_concrete_once(name, live):
    keys, walls = SHAPES[name]
    own = layout(keys | {"waist": None, "dead": 0, "live": live}, walls=walls)
    rows, _ = design_stairs(own)
    assert [each.rule for row in rows for each in row.unmet] == []
    assert 24 * sum(row.concrete for row in rows) == pytest.approx(sum(s.loads[0] for s in own.fixtures.stairs))


def test_a_landing_between_side_walls_carries_the_flights():
    """It spans 3 m between the walls' axes, and is loaded over the 2.7 m between the faces of the beams."""
    *flights, landing = design_stairs(layout({}, walls=SIDES))[0][-3:]
    own = (1.4 * (24 * 0.15 + 1) + 1.7 * 2.0) * 1.95
    dead, live = flights[0].span.reactions[1] / 1.35
    per_metre = own + 1.4 * dead + 1.7 * live
    assert landing.flights == () and landing.span.width == pytest.approx(1.95)
    assert landing.moment * 1.95 == pytest.approx(per_metre * 2.7 * (2 * 3 - 2.7) / 8)


def test_each_flight_at_a_corner_is_designed_for_the_whole_landing():
    keys = SHAPES["L on two walls"][0]
    row = design_stairs(layout(keys, walls=BOX))[0][-1]
    [corner] = (patch for patch in row.span.patches if patch.share == 0.5)
    assert corner.load == pytest.approx((24 * 0.15 + 1, 2.0))


@pytest.fixture(scope="module")
def designed():
    stair = {"name": "=E<b>1", "waist": 0.10, "risers": 14, "storeys": 1, "use": "offices", "tread": 0.25}
    tanks = [{"points": WELL, "type": "concrete", "volume": 5}, {"points": [[8, 3]], "volume": "1100 L"}]
    return e030ops.design(e030ops.load(stair_house(stair, storeys=3, tanks=tanks)))


def test_a_stair_counts_in_the_verdict_and_the_ledger(designed):
    status = {each.key: each.status for each in designed.clauses}
    assert not designed.complies and status["stairs"] == status["least_live_load"] == "fail"
    assert {"stair_footings", "concrete_tanks", "storeys_without_stairs"} <= set(designed.not_evaluated)
    assert {"stair_bracing", "tank_sloshing"} <= set(designed.check.not_evaluated)
    names = [*(each.name for each in evidence_of({}, designed.stairs)), *designed.gaps]
    assert [name for name in names if not any(is_judged_by(each, name) for each in design_provisions())] == []


def test_a_landing_makes_short_columns_of_those_that_it_touches(designed):
    """The landing is 0.10 m thick with its top at 1.40 m, under beams 0.50 m deep."""
    [warning] = (each for each in designed.check.findings if each.rule == "short_column")
    assert warning.status == "warning"
    assert "of (0, 0), (0, 3) in storey 1, with free heights of 1.30, 0.90 m" in str(warning.message)


def test_a_beam_between_levels_makes_short_columns_with_no_stair():
    """It is 0.50 m deep with its top at 1.80 m, under beams as deep."""
    found = e030ops.check(e030ops.load(with_landing_beam(None, drop=1.0))).findings
    [warning] = (each for each in found if each.rule in ("short_column", "stair_bracing"))
    assert "of (0, 0), (0, 3) in storeys 1-2, with free heights of 1.30, 0.50 m" in str(warning.message)


@pytest.mark.parametrize("edition", [2003, 2018])
def test_the_force_on_a_tank_s_anchors(edition):
    data = stair_house(storeys=1, tanks=[{"points": [[6, 1.5]], "volume": 1, "weight": 0}])
    data["seismic"] |= {"edition": edition, "zone": 3, "system": "frame"}
    [force] = e030ops.check(e030ops.load(data)).tables["tanks"]["anchorage"]
    # Z U C1 in 2003. Later, C1 times the one storey's Z U C S / R.
    assert force / G == pytest.approx(0.4 * 0.9 if edition == 2003 else 3 * 0.35 * 2.5 / 8)


def test_stairs_and_tanks_reach_every_output(designed, tmp_path):
    folder = designed.save(tmp_path, lang="es")
    data, page = json.loads((folder / "results.json").read_text()), (folder / "report.html").read_text("utf-8")
    assert [row["part"] for row in data["design"]["stair_schedule"]] == ["flight 1", "flight 2"]
    assert [row["on"] for row in data["stair_reactions"]] == ["ground", "wall", "wall", "floor"]
    assert "stairs" in [row["kind"] for row in data["design"]["quantities"]] and len(data["tanks"]) == 2
    assert any("garganta de 0.20 m" in problem for problem in data["design"]["problems"])
    assert any("contrapaso máximo (A.010)" in warning for warning in data["design"]["warnings"])
    assert all(words in page for words in ("Tanques de agua", "Garganta", "=E&lt;b&gt;1")) and "=E<b>" not in page
    assert {"stair_schedule", "stair_loads", "tanks"} <= set(openpyxl.load_workbook(folder / "results.xlsx").sheetnames)
