"""Two doors close together: the lintels over them and the pier between, in kN and m."""

import pytest

import e030ops
from e030ops.designing.actions import Actions
from e030ops.designing.beams.demands import beam_demands
from tests.buildings import bare


def two_doors(pier=0.4, second=2.1, **ends):
    openings = [{"from": 2, "width": 0.9, "height": 2.1}, {"from": 2.9 + pier, "width": 0.9, "height": second}]
    data = bare(
        storeys=[{"height": 2.5}],
        walls=[{"section": "M", "points": [[0, 0], [6.2, 0]], "openings": openings}],
        slabs=[{"section": "L", "points": [[0, -1], [6.2, -1], [6.2, 1], [0, 1]], "live": 2.0}],
        modelling={"plane": "x"},
    )
    data["sections"]["M"] = {"type": "wall", "thickness": 0.1, "curtains": 1, "mesh": "Q-257"}
    data["sections"]["M"] |= {"ends": ends} if ends else {}
    return data


@pytest.mark.parametrize(("second", "inner"), [(2.1, (False, False)), (1.8, (False, True))])
def test_bars_run_on_through_a_short_pier_where_the_next_lintel_reaches_their_level(second, inner):
    left, right = beam_demands(Actions(e030ops.check(e030ops.load(two_doors(second=second)))))
    assert [end.hooked for end in left.ends] == [(True, True), (False, False)]
    assert [end.hooked for end in right.ends] == [inner, (True, True)]


@pytest.mark.parametrize(("bars", "kept"), [(2, 2), (6, 3)])
def test_a_short_pier_takes_the_end_zones_that_fit(bars, kept):
    # Between the covers of 0.20 m, three 1/2 bars are 47 mm clear and four are 27 mm, where 40 mm are needed.
    walls = e030ops.load(two_doors(length=0.4, bars=f"{bars} Ø 1/2")).layout.walls
    found = [(wall.profile.spec.ends.length, wall.profile.spec.ends.bars.count) for wall in walls]
    assert found == [(0.4, bars), (0.2, kept), (0.4, bars)]


def test_the_schedule_has_the_cut_zones():
    result = e030ops.design(e030ops.load(two_doors(length=0.4, bars="2 Ø 1/2")))
    assert sorted(result.wall_schedule["end_length"]) == [0.2, 0.4]


def test_a_pier_with_no_room_for_a_zone_is_refused():
    with pytest.raises(e030ops.InputError, match="end zones"):
        e030ops.load(two_doors(pier=0.15, length=0.4))
