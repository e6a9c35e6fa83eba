import pytest
from pytest import approx

import e030ops
from tests.buildings import portal

COLUMN = 0.4 * 0.6 * 3 * 24
LONG, SHORT = 3.6 * 5.6, 3.6 * 3.4
SLAB = (6 + 0.25 * 2) * 24
ROOF = SLAB + 2 * LONG + 2 * SHORT + 2 * COLUMN
POLAR = SLAB * 52 / 12 + 2 * LONG * (5.6**2 / 12 + 4) + 2 * SHORT * (3.4**2 / 12 + 9) + 2 * COLUMN * 13


def test_weight_centre_and_rotary_inertia(bay):
    (body,) = bay().layout.bodies
    assert body.is_rigid
    assert (body.weight, *body.centre, body.polar_weight) == approx((ROOF, 3, 2, POLAR))


def test_a_point_load_moves_the_centre(bay):
    (body,) = bay(point_loads=[{"at": "B-2", "dead": 40, "live": 40}]).layout.bodies
    share = 50 / (ROOF + 50)
    assert body.centre == approx((3 + 3 * share, 2 + 2 * share))
    assert body.polar_weight == approx(POLAR + ROOF * share * 13)


def test_a_wall_adds_half_its_web_in_place_of_the_beam(bay):
    (body,) = bay(walls=[{"section": "W", "at": "A-1:A-2"}]).layout.bodies
    added = 0.2 * 3.4 * 1.5 * 24 - SHORT
    shift = 3 * added / (ROOF + added)
    assert (body.weight, *body.centre) == approx((ROOF + added, 3 - shift, 2))
    assert body.polar_weight == approx(POLAR + added * (3.4**2 / 12 + 9) - (ROOF + added) * shift**2)


@pytest.mark.parametrize(
    ("changes", "fraction"), [({}, 0.25), ({"seismic.category": "B"}, 0.5), ({"slabs.0.storage": True}, 0.8)]
)
def test_a_floor_has_its_share_of_live_load_and_half_of_both_storeys(bay, changes, fraction):
    floor, _ = bay(changes, storeys=[{"height": 6}, {"height": 3}]).layout.levels
    assert floor.weight == approx(ROOF + (fraction - 0.25) * 48 + 4 * COLUMN)


def test_a_terrace_is_a_roof(bay):
    slab = {"section": "S", "dead": 1.2, "live": 2}
    slabs = [slab | {"at": "all", "storeys": 1}, slab | {"points": [[0, 0], [3, 0], [3, 4], [0, 4]], "storeys": 2}]
    floor, roof = bay({"seismic.category": "A2", "storeys.0.repeat": 2}, slabs=slabs).layout.levels
    assert floor.weight == approx(ROOF + 2 * COLUMN + 0.25 * 2 * 12)
    assert roof.weight == approx(ROOF - SLAB / 2)


def test_a_given_weight_scales_the_inertia_and_leaves_gravity_alone(bay):
    layout = bay({"storeys.0.weight": 500}).layout
    assert (layout.bodies[0].weight, layout.bodies[0].polar_weight) == approx((500, POLAR * 500 / ROOF))
    assert layout.levels[0].dead == approx(ROOF - 12)


def test_a_given_centre_and_radius(bay):
    layout = bay(storeys=[{"height": 3, "weight": 500, "centre": [2, 1], "gyration_radius": 3}]).layout
    assert (*layout.levels[0].centre, layout.bodies[0].polar_weight) == approx((2, 1, 4500))


def test_a_level_without_a_slab_has_no_diaphragm(bay):
    bodies = bay(slabs=[]).layout.bodies
    assert [(body.is_rigid, body.weight) for body in bodies] == [(False, approx((ROOF - SLAB) / 4))] * 4


def test_a_slab_laid_a_little_askew_over_another_weighs_what_they_cover(bay):
    corners, grid = [[9.005, 0], [9.02, 4], [0.02, 4.02]], {"x": {"A": 0, "B": 9}, "y": {1: 0, 2: 4}}
    slab = {"section": "S", "dead": 1.2, "live": 2}
    patched = bay(grid=grid, slabs=[slab | {"at": "all"}, slab | {"points": corners}])
    assert patched.layout.levels[0].weight == pytest.approx(bay(grid=grid).layout.levels[0].weight, rel=0.005)


def test_a_load_midway_between_free_joints_is_shared():
    """A beam of 5 m is cut into five pieces, and the middle one is as near to either end."""
    (level,) = e030ops.load(portal(line_loads=[{"at": "all", "dead": 10.0}])).layout.levels
    assert level.centre == pytest.approx((2.5, 0.0))
