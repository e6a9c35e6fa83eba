"""Beams that meet a ramp or cross masonry, and the height of a gable."""

import pytest

import e030ops
from e030ops.analysis.e030.masonry_layout import clear_height
from e030ops.designing.walls.continuity import courses
from tests.buildings import bare, frame
from tests.designing.beams.cases import Beams


def test_a_ramp_shares_no_bars_with_a_beam_that_goes_on_level():
    data = frame(storeys=2, grid={"x": {"A": 0, "B": 6, "C": 12}, "y": {"1": 0, "2": 4}})
    data["sections"] |= {"V": {"type": "beam", "b": 0.3, "h": 0.55}, "R": {"type": "beam", "b": 0.25, "h": 0.45}}
    data["beams"].append({"section": "R", "points": ["A-1", "B-1"], "drop": [1.5, 3], "storeys": 2})
    found = Beams(data)
    ramp = found.demand("R", 2)
    assert (ramp.ends[1].sharing, ramp.ends[1].hooked) == (None, (True, True))
    assert found.demand("B-1:C-1").ends[0].sharing is found.demand("A-1:B-1").beam
    assert found.rule("R", "sagging_at_face", 2).is_met


def with_masonry(data):
    data["materials"]["brick"] = {"type": "masonry", "fm": 6.5, "vm": 0.8}
    data["sections"]["A"] = {"type": "masonry_wall", "thickness": 0.23}
    return data


def test_a_tie_beam_keeps_its_cover_over_a_door():
    data = with_masonry(frame(storeys=1))
    data["sections"]["V"] |= {"cover": 0.02}
    data["columns"].append({"section": "C", "points": [[1.8, 0], [3.2, 0]]})
    data["walls"] = [{"section": "A", "at": "A-1:B-1", "openings": [{"from": 2, "width": 1, "height": 2.1}]}]
    covers = {
        demand.beam.line.start[1] == demand.beam.line.end[1] == 0: (each.clause, each.demand)
        for demand, own in Beams(data).found.items()
        for each in own
        if each.rule.endswith("cover")
    }
    assert covers == {True: ("E.070 Art. 11.10", 0.02), False: ("7.7.1", 0.04)}


@pytest.mark.parametrize("ridge", [3, 2])
def test_a_gable_is_as_slender_as_at_its_ridge(ridge):
    line = [[0, 0], [ridge, 0], [6, 0]]
    data = bare(
        columns=[{"section": "C", "points": line}],
        beams=[{"section": "V", "points": line, "rise": [0, 1.2, 0]}],
        walls=[{"section": "A", "points": line[::2]}],
    )
    layout = e030ops.load(with_masonry(data)).layout
    assert clear_height(layout, layout.walls[0]) == pytest.approx(4.2)
    data["walls"][0]["section"] = "M"
    (course,) = courses(e030ops.check(e030ops.load(data)).model).values()
    assert course.unsupported_height == pytest.approx(4.2 - 0.2)
