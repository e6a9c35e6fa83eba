"""E.070 on walls and infill with openings, and with plaster."""

from pytest import approx

import e030ops
from tests.buildings import frame

WINDOW = {"from": 2.0, "width": 1.0, "sill": 0.9, "height": 1.2}


def findings(rule, plaster=0.0, **keys):
    data = frame(1, **keys)
    data["materials"]["KK"] = {"type": "masonry", "fm": 6.5, "vm": 0.8, "unit_weight": 18}
    data["sections"]["A"] = {"type": "masonry_wall", "thickness": 0.13, "plaster": plaster}
    data["sections"]["T"] = {"type": "infill", "thickness": 0.13, "plaster": plaster}
    return [each for each in e030ops.check(e030ops.load(data)).findings if each.rule == rule]


def infill(*openings):
    return [{"section": "T", "at": "A-1:B-1", "openings": list(openings)}]


def test_an_opening_weakens_an_infill_both_ways_and_is_named():
    ratio = 1.2 / (4.6 * 2.5)
    for rule in ("infill_crushing", "infill_tension", "infill_sliding", "infill_out_of_plane"):
        whole, pierced = (findings(rule, infills=own)[0] for own in (infill(), infill(WINDOW)))
        assert pierced.limit / whole.limit == approx(0.6 * ratio**2 - 1.6 * ratio + 1)
    assert [each.status for each in findings("infill_openings", infills=infill(WINDOW))] == ["not_evaluated"]
    assert not findings("infill_openings", infills=infill())


def test_a_window_makes_a_short_column_only_beside_it():
    assert not findings("short_column", infills=infill(WINDOW))
    (found,) = findings("short_column", infills=infill(WINDOW | {"from": 0.2}))
    assert "A-1" in str(found.message) and "B-1" not in str(found.message)


def test_plaster_adds_to_the_load_across_a_panel():
    """E.020 gives mortar 2000 kgf/m³."""
    more = 1 + 0.03 * 2000 * 9.80665e-3 / (0.13 * 18)
    bare, plastered = (findings("infill_out_of_plane", own, infills=infill())[0] for own in (0.0, 0.03))
    assert plastered.value / bare.value == approx(more, rel=1e-3)


def test_sills_are_named_and_a_jamb_needs_a_column():
    walls = [{"section": "A", "at": ["A-1:B-1", "A-2:B-2"], "openings": [WINDOW]}]
    assert [each.status for each in findings("masonry_sills", walls=walls)] == ["not_evaluated"]
    assert any("Jambs" in str(each.message) for each in findings("masonry_confinement", walls=walls))
    jambs = {"section": "C", "points": [[x, y] for x in (1.8, 3.2) for y in (0, 4)]}
    confined = findings("masonry_confinement", walls=walls, columns=[{"section": "C", "at": "all"}, jambs])
    assert [each.status for each in confined] == ["pass"]
