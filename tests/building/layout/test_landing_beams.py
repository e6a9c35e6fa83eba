"""A beam between levels on the edge of a well settles the way that its stair climbs."""

import pytest

import e030ops
from tests.buildings import frame


def square_well(drop, **stair):
    """A wall along X = 0 could carry the landing too. Sixteen risers put it 1.40 m under the floor."""
    data = frame(1, grid={"x": {"A": 0, "B": 4, "C": 8}, "y": {"1": 0, "2": 3.6, "3": 8}})
    data["storeys"] = [{"height": 2.8}]
    data["walls"] = [{"section": "M", "at": "A-1:A-2"}]
    data["beams"] = [{"section": "V", "at": "all"}, {"section": "V", "at": "A-1:B-1", "drop": drop}]
    return data | {"stairs": [{"at": "A-1:B-2", "use": "housing"} | stair]}


def climbs(data):
    (stair,) = e030ops.load(data).layout.fixtures.stairs
    return pytest.approx(stair.flights[0].line.direction)


def test_the_stair_climbs_to_the_beam():
    assert climbs(square_well(1.4)) == (0, -1)


def test_a_beam_that_misses_the_landing_is_refused_with_the_right_drop():
    with pytest.raises(e030ops.InputError, match=r"beams\.1\.drop: Beam A-1:B-1 of storey 1 .* drop: 1\.40"):
        e030ops.load(square_well(0.6))


def test_a_stair_too_long_to_climb_to_the_beam_does_not_turn_away():
    with pytest.raises(e030ops.InputError, match=r"do not fit.* towards the beam between levels along A-1:B-1"):
        e030ops.load(square_well(1.4, tread=0.41))


def test_a_given_direction_stands():
    assert climbs(square_well(0.6, direction="-x")) == (-1, 0)
