"""Capacity shear where piers shift and where the earthquake twists a core, against statics in kN and m."""

import pytest

import e030ops
from e030ops.designing.actions import Actions
from e030ops.designing.walls.check import design_shear
from e030ops.designing.walls.continuity import courses
from e030ops.designing.walls.demands import wall_demands
from e030ops.designing.walls.section import ReinforcedWall, add_hinges
from tests.buildings import bare


def doors(*starts, width=1.8):
    """A wall of 6 m with a door in each storey that has a start."""
    walls = [
        {"section": "M", "points": [[0, 0], [6, 0]], "name": "P", "storeys": storey}
        | ({"openings": [{"from": start, "width": width, "height": 2.2}]} if start else {})
        for storey, start in enumerate(starts, start=1)
    ]
    return bare(
        storeys=[{"height": 2.8, "repeat": len(starts), "weight": 900}],
        walls=walls,
        slabs=[{"section": "L", "points": [[0, -1], [6, -1], [6, 1], [0, 1]], "live": 2.0}],
        modelling={"plane": "x"},
    )


def sheared(data):
    """Each leg with its design shears."""
    hinges, found = {}, {}
    for demand in wall_demands(Actions(e030ops.check(e030ops.load(data)))):
        add_hinges(ReinforcedWall(demand, {leg.wall: leg.profile for leg in demand.legs}, {}), hinges)
        found |= {leg: design_shear(leg, hinges) for leg in demand.legs}
    return found


def hinging_storeys(data):
    own = courses(e030ops.check(e030ops.load(data)).model)
    return {base.storey for course in own.values() for base in course.critical}


def test_staggered_piers_take_what_the_whole_foot_delivers():
    found = sheared(doors(0.8, 3.4, 0.8))
    factors = {leg: Vu[1] / leg.forces.magnitude()[1, 1] for leg, Vu in found.items()}
    foot = [leg for leg in found if leg.wall.storey == 1]
    delivered = sum(found[leg][1] for leg in foot) / sum(leg.forces.magnitude()[1, 1] for leg in foot)
    assert max(factors[leg] for leg in foot) > 1.5 * delivered
    assert [factors[leg] for leg in found if leg.wall.storey == 2] == pytest.approx([delivered] * 2, rel=0.01)
    assert not any(leg.course.is_plain for leg in found)


@pytest.mark.parametrize(
    ("starts", "width", "storeys"),
    [((0.8, 3.4, 0.8), 1.8, {1}), ((None, 0.8), 1.8, {1, 2}), ((None, 2.7), 0.5, {1, 2})],
)
def test_a_wall_hinges_again_where_openings_begin_and_not_where_they_move(starts, width, storeys):
    assert hinging_storeys(doors(*starts, width=width)) == storeys


def test_a_long_pier_on_a_weak_one_is_not_weak():
    own = courses(e030ops.check(e030ops.load(doors(0.4, 3.8))).model)
    assert all(course.is_weak_pier == (leg.shape.length < 0.6) for leg, course in own.items())


def test_a_twisted_core_grows_each_shear_by_the_overstrength_under_that_earthquake():
    plan = [[0, 0], [15, 0], [15, 15], [0, 15]]
    data = bare(
        storeys=[{"height": 3.0, "repeat": 3}],
        columns=[{"section": "C", "points": plan}],
        beams=[{"section": "V", "points": [*plan, plan[0]]}],
        walls=[{"section": "M", "points": [[5, 10], [10, 10], [10, 13], [5, 13], [5, 10]]}],
        slabs=[{"section": "L", "points": plan, "dead": 2.0, "live": 2.0}],
    )
    found = {leg: Vu / leg.forces.magnitude()[:, 1] for leg, Vu in sheared(data).items() if leg.wall.storey < 3}
    side, above = (leg for leg in found if leg.wall.shape.line.start[0] == leg.wall.shape.line.end[0] == 5)
    front = next(leg for leg in found if leg.wall.shape.length > 4)
    assert side.forces.quake[0, 1] > side.forces.quake[1, 1]
    # The tube is one section: it stops twisting when it yields along X, and it is weaker along Y.
    assert found[side][1] == pytest.approx(found[front][1])
    assert 1 < found[side][2] < found[side][1] < 6
    assert found[above] == pytest.approx(found[side])
