"""Wall demands and checks against statics and hand calculations in kN and m."""

import math

import numpy as np
import pytest

import e030ops
from e030ops.building.units import KGF_CM2
from e030ops.designing.actions import Actions
from e030ops.designing.walls.check import ReinforcedWall
from e030ops.designing.walls.demands import wall_demands
from e030ops.studies.design import design
from tests.buildings import FC, FY, bare, frame

ROOT = math.sqrt(FC * KGF_CM2)


def plain(load=600.0, storeys=1, section=None):
    """A wall 3 m long along X."""
    data = bare(
        storeys=[{"height": 3.0, "repeat": storeys}],
        walls=[{"section": "M", "points": [[0, 0], [3, 0]]}],
        point_loads=[{"dead": load, "points": [[1.5, 0]]}],
    )
    data["sections"]["M"] = section or data["sections"]["M"]
    return data


def at_base(data, rule):
    result = design(e030ops.load(data))
    return next(each for each in result.requirements[result.building.layout.walls[0]] if each.rule == rule)


def test_the_legs_of_a_flanged_wall_add_up_to_the_loads_on_it():
    data = plain()
    data["walls"].append({"section": "M", "points": [[0, -1], [0, 1]]})
    data["point_loads"] = [{"dead": 300.0, "points": [[2.85, 0]]}, {"live": 100.0, "points": [[0, 0.9]]}]
    checked = e030ops.check(e030ops.load(data))
    (wall,) = wall_demands(Actions(checked))
    centre = (0.58 * 1.55) / (0.58 + 0.4)
    np.testing.assert_allclose(wall.centre, [centre, 0], atol=1e-9)
    web, flange = 0.6 * 24 * 1.5, 0.4 * 24 * 1.5
    dead = np.array([300 + web + flange, 300 * (2.85 - centre) + web * (1.5 - centre) - flange * centre, 0])
    live = np.array([100, -100 * centre, 90])
    for end in (0, 1):
        np.testing.assert_allclose(wall.every_sign[0, 0, end], 1.4 * dead + 1.7 * live, atol=0.05)
    # The earthquake's moment grows from top to foot by the storey's height times its shear.
    horizontal = wall.forces.quake - 0.3 * np.abs(wall.forces.dead + 0.25 * wall.forces.live)
    along = int(abs(math.sin(wall.angle)) > 0.5)
    assert horizontal[0, 0, 1 + along] == pytest.approx(1.25 * 3 * 0.45 * 2.5 / 6 * (dead[0] + 25), rel=0.01)
    assert horizontal[0, 1, 1 + along] == pytest.approx(0, abs=0.05)


def test_capacity_shear_by_hand():
    (wall,) = wall_demands(Actions(e030ops.check(e030ops.load(plain(storeys=3)))))[:1]
    (leg,) = wall.legs
    hinge = ReinforcedWall(wall, {leg.wall: leg.profile}, {}).hinge(leg)
    # Cardenas and Magura's formula for the web and the load, with the end bars as a couple.
    P, web = (1.25 + 0.3) * wall.forces.dead[0, 0], 22 * math.pi * 0.005**2 * FY
    c = (P + web) / (0.85 * 0.85 * FC * 0.2 + 2 * web / 3)
    Mn = (P + web) * (3 - c) / 2 + 6 * math.pi * 0.008**2 * FY * 2.6
    assert hinge.amplifications[0] * wall.forces.quake[0, 0, 1:].max() == pytest.approx(Mn, rel=0.04)
    shear = at_base(plain(storeys=3), "shear")
    assert shear.demand == pytest.approx(hinge.amplifications[0] * leg.forces.quake[0, 1])


def test_web_shear_and_sliding_strengths_by_hand():
    fy, rho = 4200 * KGF_CM2, 2 * math.pi * 0.005**2 / 0.2 / 0.2
    assert at_base(plain(), "shear").capacity == pytest.approx(0.85 * 0.6 * (0.80 * ROOT + rho * fy))
    steel = 22 * math.pi * 0.005**2 + 12 * math.pi * 0.008**2
    assert at_base(plain(), "sliding").capacity == pytest.approx(0.85 * (0.9 * (600 + 21.6) + steel * fy))


def test_a_heavily_loaded_wall_gets_confined_boundaries():
    data = plain(1200.0, 3, {"type": "wall", "thickness": 0.25}) | {"seismic": bare()["seismic"] | {"zone": 2}}
    boundary = at_base(data, "boundary_length")
    # The neutral axis is at least as deep as the load alone puts it, less what the compressed bars take.
    assert boundary.demand > 0.8 * 1.25 * 3600 / (0.85 * 0.85 * FC * 0.25) / 2
    assert boundary.is_met


@pytest.mark.parametrize("thickness", [0.10, 0.12])
def test_a_thin_wall_gets_one_curtain_with_untied_end_bars(thickness):
    data = plain(150.0, 2, {"type": "wall", "thickness": thickness})
    data["walls"][0]["points"] += [[3, 3], [0, 3], [0, 0]]
    changes = {"seismic.system": "limited_ductility_walls", "storeys.0.height": 2.5}
    result = design(e030ops.load(data, changes))
    spec = result.building.layout.walls[0].profile.spec
    assert spec.curtains == 1 and spec.ends.ties is None
    assert 0 < spec.ends.bars.area <= 0.01 * thickness * spec.ends.length
    assert {each.rule for own in result.failing.values() for each in own} == set()


def test_a_web_that_is_too_thin_is_named():
    crushing = at_base(plain(9000.0, 1, {"type": "wall", "thickness": 0.15}), "web_crushing")
    assert crushing.capacity == pytest.approx(0.85 * 2.6 * ROOT * 0.45)
    assert not crushing.is_met and crushing.enlarge == "thickness"


def test_a_long_wall_does_not_keep_the_steel_that_a_short_leg_needs():
    """Each 12 m wall has hundreds of times the inertia of its 1.5 m return, and the least bars serve it."""
    walls = [{"section": "W", "points": [[x + side, 0], [x, 0], [x, 12]]} for x, side in ((0, 1.5), (6, -1.5))]
    data = frame(4, grid={"x": {"A": 0, "B": 6}, "y": {"1": 0, "2": 6, "3": 12}}, walls=walls)
    data["columns"].append({"section": "none", "at": "A-1:B-2"})
    data["sections"]["W"] = {"type": "wall", "thickness": 0.25}
    designed = e030ops.design(e030ops.load(data))
    ends = {
        round(w.shape.line.length): w.profile.spec.ends.bars.area
        for w in designed.building.layout.walls
        if w.storey == 1
    }
    assert ends[12] < ends[2] / 2
    assert not any(member in designed.failing for member in designed.building.layout.walls)


def test_a_long_flange_carries_its_own_share_of_the_load():
    """Of the 12 m flange, 0.1 x 3 m counts on each side of the web: 0.8 m in all."""
    data = plain()
    data["walls"].append({"section": "M", "points": [[0, -6], [0, 6]]})
    (demand,) = wall_demands(Actions(e030ops.check(e030ops.load(data))))
    web = next(leg for leg in demand.legs if leg.wall.shape.length < 4)
    (P, M), (own_P, own_M) = demand.along(web), demand.on_effective(web)
    rest, centre = 11.2 * 0.2 / (2.4 + 0.58), 0.58 * 1.55 / (2.4 + 0.58)
    np.testing.assert_allclose(own_P, (1 - rest) * P)
    np.testing.assert_allclose(own_M, M + rest * P * centre)


def test_a_wall_is_as_tall_in_its_basement_as_it_stands():
    data = plain() | {"storeys": [{"height": 3.0, "basement": True}, {"height": 3.0, "repeat": 3}]}
    legs = [demand.legs[0] for demand in wall_demands(Actions(e030ops.check(e030ops.load(data))))]
    assert [(leg.height, leg.rise) for leg in legs] == [(9, 0), (9, 3), (9, 6), (12, 0)]


def test_a_basement_takes_the_shear_that_the_hinge_above_delivers():
    """The basement's wall is far stronger in bending, and is sheared no more for that."""
    data = plain(300.0) | {"storeys": [{"height": 3.0, "basement": True}, {"height": 3.0, "repeat": 3}]}
    data["walls"].append({"section": "M", "points": [[-3, 0], [6, 0]], "storeys": 1})
    result = design(e030ops.load(data))
    factors = {}
    for (leg,) in (demand.legs for demand in wall_demands(Actions(result.check))):
        shear = next(each for each in result.requirements[leg.wall] if each.rule == "shear")
        factors[leg.wall.storey] = shear.demand / leg.forces.magnitude()[1, 1]
    assert 1 < factors[2] < result.check.x.R - 1
    assert factors[1] == pytest.approx(factors[2])


def test_a_thin_wall_with_long_flanges_gets_the_web_steel_that_it_needs():
    data = plain(90.0, 5, {"type": "wall", "thickness": 0.10})
    data["walls"][0]["points"] = [[0, 3], [0, 0], [2.4, 0], [2.4, 3]]
    data["point_loads"][0]["points"] = [[1.2, 0]]
    result = design(e030ops.load(data, {"seismic.system": "limited_ductility_walls", "storeys.0.height": 2.5}))
    assert "interaction" not in {each.rule for own in result.failing.values() for each in own}
