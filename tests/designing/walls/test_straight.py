"""Walls in line, and each web with its own flanges, against statics and hand calculations in kN and m."""

import numpy as np
import pytest

import e030ops
from e030ops.designing.actions import Actions
from e030ops.designing.walls.check import ReinforcedWall
from e030ops.designing.walls.demands import wall_demands
from tests.buildings import FC, FY, bare
from tests.designing.walls.test_detailing import EMDL, checked, one


def walls(*lines, storeys=5, loads=(), **keys):
    placed = [{"section": "M", "points": line} for line in lines]
    point_loads = [{"dead": dead, "points": [point]} for dead, point in loads]
    return bare(storeys=[{"height": 3.0, "repeat": storeys}], walls=placed, point_loads=point_loads) | keys


def lowest(data):
    return wall_demands(Actions(e030ops.check(e030ops.load(data))))[0]


def along_x(demand):
    return [leg for leg in demand.legs if abs(leg.wall.shape.line.direction[0]) > 0.9]


def test_the_webs_of_a_channel_share_its_flange_and_its_forces():
    demand = lowest(walls([[3, 0], [0, 0], [0, 2], [3, 2]], loads=[(200, [2, 0]), (50, [0, 1.5])]))
    own = [leg.straight for leg in along_x(demand)]
    assert [each.outline.moments.area for each in own] == pytest.approx([0.6 + 0.2 - 0.01] * 2)
    P, M = demand.along(along_x(demand)[0])
    total = sum(each.forces.gravity[0, 0, :2] for each in own)
    np.testing.assert_allclose(total, [P[0, :, 0].mean(), M[0, :, 0].mean()], rtol=0.01)


def test_a_short_web_is_not_given_the_neutral_axis_of_a_long_one():
    """Of the 8 m flange, each web has 1.6 m from its axis. The wall's own weight spreads evenly over the section."""
    data = walls([[1, 0], [0, 0], [0, 8], [1, 8]], [[0, 4], [3, 4]])
    data["sections"]["M"].pop("ends")
    demand = lowest(data)
    wall = ReinforcedWall(demand, {leg.wall: leg.profile for leg in demand.legs}, {})
    for leg, flange in zip(along_x(demand)[:2], (1.6, 3.2), strict=True):
        length, own = leg.length, leg.straight
        assert own.forces.dead[0, 0] == pytest.approx(24 * 0.2 * (length + flange) * 13.5, rel=0.02)
        # With the tip in compression, the flange's bars yield, and the web's do on both sides of the axis.
        per_metre = 2 * 78.54e-6 / 0.2 * FY
        c = (own.loads[1, 0] + per_metre * (flange + length)) / (0.85 * 0.85 * FC * 0.2 + 2 * per_metre)
        assert wall.hinge(leg).depths[1] == pytest.approx(c, rel=0.06)


def test_a_coupled_wall_is_pulled_while_its_inner_end_is_compressed():
    beams = [{"section": "V", "points": [[3, 0], [4.5, 0]]}]
    data = walls([[0, 0], [3, 0]], [[4.5, 0], [7.5, 0]], loads=[(150, [1.5, 0]), (150, [6, 0])], beams=beams)
    own = lowest(data).legs[0].straight
    # The vertical earthquake is 2/3 Z U S = 0.3 of the weight.
    gravity = (1.25 + 0.3) * own.forces.dead[0, 0]
    coupling = own.forces.quake[0, 0, 0] - 0.3 * own.forces.dead[0, 0]
    outer, inner = own.loads[:, 0]
    assert coupling > 100 and outer == pytest.approx(gravity + coupling)
    assert gravity - coupling <= inner < gravity


def test_a_section_that_fails_one_way_does_not_blame_the_wall_across():
    data = walls([[1, 0], [0, 0], [0, 8], [1, 8]], loads=[(300, [0, 4])], storeys=3)
    ratios = [one(own, "interaction").ratio for own in checked(data)[:3]]
    assert sorted(ratio > 1 for ratio in ratios) == [False, True, True]


def test_a_wall_too_thin_to_confine_is_told_its_neutral_axis_and_cured_by_its_concrete():
    data = walls([[0, 0], [3, 0]], loads=[(300, [1.5, 0])], storeys=3)
    data["sections"]["M"] = {"type": "wall", "thickness": 0.12, "curtains": 1, "mesh": "Q-257"}
    own = checked(data, EMDL | {"materials.concrete.fc": 17})[0]
    depth, steel = one(own, "neutral_axis"), 257e-6 * FY
    assert depth.demand == pytest.approx(
        (1.55 * (900 + 0.36 * 24 * 7.5) + 3 * steel) / (0.85**2 * 17e3 * 0.12 + 2 * steel), rel=0.02
    )
    assert not depth.is_met and "21.9.7.2" not in {each.clause for each in own}
    assert "neutral_axis" not in {each.rule for each in checked(data, EMDL | {"materials.concrete.fc": 42})[0]}


def test_a_basement_wall_is_one_squat_wall_with_two_ends():
    data = walls(loads=[(100, [10, 0])]) | {"storeys": [{"height": 3, "basement": True}, {"height": 3, "repeat": 4}]}
    data["sections"] |= {"S": {"type": "wall", "thickness": 0.25}, "P": {"type": "wall", "thickness": 0.3}}
    data["walls"] = [
        {"section": "S", "points": [[0, 0], [20, 0]], "storeys": 1},
        {"section": "P", "points": [[8, 0], [12, 0]]},
    ]
    result = e030ops.design(e030ops.load(data))
    legs = next(d.legs for d in wall_demands(Actions(result.check)) if d.storey == 1)
    assert [leg.aspect for leg in legs] == pytest.approx([3 / 20] * 3)
    assert [ends and ends.at for ends in (leg.profile.spec.ends for leg in legs)] == ["start", None, "end"]
    assert not any(leg.wall in result.failing for leg in legs)
    assert "basement_walls" in result.not_evaluated
