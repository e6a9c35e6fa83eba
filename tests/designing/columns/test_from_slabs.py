"""Columns take the moments of the slabs that they bear directly, in kN and m."""

import numpy as np
import pytest
from pytest import approx

import e030ops
from e030ops.designing.actions import Actions
from e030ops.designing.columns.demands import column_demands
from e030ops.designing.columns.from_slabs import drawn_loads, slab_moments
from e030ops.designing.foundations.demands import stems
from e030ops.designing.slabs import analysis
from e030ops.designing.slabs.cases import SWAYS
from e030ops.designing.slabs.schedule import design_floors
from tests.buildings import bare, frame
from tests.designing.slabs.test_plates import LOADS, box, flat


def table(heights, **keys):
    """One column, with a 2 m square slab on its first storey whose centre is 0.5 m along X and 0.25 m along -Y."""
    slab = {"section": "L", "points": box(-0.5, -1.25, 1.5, 0.75), "span": "both", "storeys": 1} | LOADS
    columns = [{"section": "C", "points": [[0, 0]]} | keys]
    return bare(storeys=[{"height": height} for height in heights], columns=columns, slabs=[slab])


@pytest.mark.parametrize(("angle", "arms"), [(0, (0.5, -0.25)), (90, (-0.25, -0.5))])
def test_an_eccentric_slab_by_statics(angle, arms):
    (ends,) = slab_moments(e030ops.check(e030ops.load(table([3.0], angle=angle)))).values()
    assert ends[1][0] == approx(4.6 * 4 * np.array(arms), rel=1e-3)


def test_two_storeys_share_by_stiffness_and_balance_the_slab():
    data = flat()
    data["storeys"] = [{"height": 4.0}, {"height": 2.5}]
    check = e030ops.check(e030ops.load(data))
    below, above = sorted(
        (own for own in column_demands(Actions(check), {}) if own.column.post.point == (0, 4)),
        key=lambda own: own.column.storey,
    )
    under, over = below.forces.dead[-1, 1], above.forces.dead[0, 1]
    assert under > 0 and over / under == approx(-4.0 / 2.5, rel=0.01)
    assert below.forces.dead[0, 1] == approx(-under / 2, rel=0.01)
    assert below.shear.dead[0, 0] == approx(1.5 * under / 4.0, rel=0.01)
    roof = next(row for row in design_floors(check).punching if row.storeys == (2,) and row.position == "edge")
    assert above.bears_slab and above.forces.magnitude()[:, -1, 1].max() > 0.5 * roof.moment


def walled(slabs):
    walls = [[[0, 0], [4, 0]], [[4, 8], [8, 8]], [[8, 0], [8, 4]]]
    data = flat(walls=[{"section": "M", "points": points} for points in walls], modelling={"slabs": slabs})
    return data | {"storeys": [{"height": 3.0}]}


@pytest.mark.parametrize("slabs", ["rigid", "shell"])
def test_the_plate_gives_the_earthquake_only_where_the_model_lacks_it(slabs):
    moments = slab_moments(e030ops.check(e030ops.load(walled(slabs))))
    assert moments and all(ends[1][SWAYS].any() == (slabs == "rigid") for ends in moments.values())


def test_a_weak_edge_column_fails_under_a_long_span():
    """Its 8 m span brings over 100 kN·m by 13.6.3.6, and four 1/2 in bars in 0.30 m resist about half that."""
    data = walled("shell")
    data["sections"]["C"] = {"type": "column", "b": 0.3, "h": 0.3, "bars": "4x1/2", "ties": "3/8@0.10"}
    data["slabs"][0] |= {"points": box(-0.15, -0.15, 8.15, 8.15), "dead": 8.0}
    data["columns"][0]["points"] = [[0, 0], [0, 4], [0, 8], [8, 0], [8, 4], [8, 8], [4, 0], [4, 8]]
    failing = e030ops.design(e030ops.load(data)).failing
    (unmet,) = (own for member, own in failing.items() if hasattr(member, "post") and member.post.point == (0, 4))
    assert "interaction" in {each.rule for each in unmet}


def test_the_gap_stays_only_with_no_plate(monkeypatch):
    assert not slab_moments(e030ops.check(e030ops.load(frame())))
    monkeypatch.setattr(analysis, "MOST_CELLS", 10)
    assert "flat_slab_columns" in design_floors(e030ops.check(e030ops.load(walled("shell")))).left_out


def inner_column(**changes):
    """Two bays of 5 m each way, whose slab rests on edge beams and on one column at its middle."""
    edges = {"section": "V", "at": ["A-1:C-1", "A-3:C-3", "A-1:A-3", "C-1:C-3"]}
    grid = {"x": {"A": 0, "B": 5, "C": 10}, "y": {"1": 0, "2": 5, "3": 10}}
    data = frame(grid=grid, beams=[edges], slabs=[{"section": "L", "at": "all", "span": "both"} | LOADS], **changes)
    return e030ops.check(e030ops.load(data))


def test_an_inner_column_and_its_footing_carry_what_punches_each_floor():
    """Continuity gives it more than the 25 m² between the middles of its spans, and less than 1.25² times that."""
    check = inner_column()
    own = next(d for d in column_demands(Actions(check), {}) if (d.column.label, d.column.storey) == ("B-2", 1))
    per_floor = own.forces.live[0, 0] / len(check.building.layout.levels) / LOADS["live"]
    assert 28 < per_floor < 39
    stem = next(each for each in stems(Actions(check)) if each.label == "B-2")
    assert stem.forces.live[0] == approx(own.forces.live[0, 0])


def test_a_lone_column_draws_nothing_more():
    drawn = drawn_loads(e030ops.check(e030ops.load(table([3.0]))))
    assert list(drawn.values()) == [approx([0, 0], abs=0.05)]
