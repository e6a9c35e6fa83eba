"""`modelling.p_delta`, against the closed forms of beam-columns."""

import math

import numpy as np
import pytest

import e030ops
from e030ops.analysis.linear.model import linear_model
from e030ops.designing.actions import Actions
from tests.buildings import MODULUS, cantilever, frame, portal

EI = MODULUS * 0.4**4 / 12
EULER = math.pi**2 * EI / (2 * 3.0) ** 2
ON = {"p_delta": True, "shear_deformation": False}


def weightless(data):
    data["materials"]["concrete"]["unit_weight"] = 0
    return data


def solved(data):
    return linear_model(e030ops.load(weightless(data)).layout)


@pytest.mark.parametrize("share", [0.1, 0.5])
def test_a_cantilever_column_sways_and_bends_as_a_beam_column(share):
    load = share * EULER
    model, k = solved(cantilever(load, modelling=ON)), math.sqrt(load / EI)
    assert np.diag(model.flexibility) == pytest.approx((math.tan(3 * k) - 3 * k) / (load * k), rel=0.01)
    moments = np.hypot(*model.unit_forces[0, [4, 5], 0]), np.hypot(*model.unit_forces[0, [10, 11], 0])
    assert moments == pytest.approx((math.tan(3 * k) / k, 0), rel=0.01, abs=1e-6)


def test_a_wall_leans_across_its_thickness():
    at = {"points": [[0, 0], [0, 2]]}
    model = solved(
        cantilever(modelling=ON, columns=[], walls=[{"section": "M"} | at], point_loads=[{"dead": 1500} | at])
    )
    k, along_x = math.sqrt(3000 / (MODULUS * 2 * 0.2**3 / 12)), model.level_motion[0, 0]
    assert along_x @ model.flexibility @ along_x == pytest.approx((math.tan(3 * k) - 3 * k) / (3000 * k), rel=0.01)


def test_a_rigid_zone_leans_with_its_column():
    """Across the portal each column is a cantilever with a stiff top of length a, where the force acts."""
    load, a = 3000.0, 1.0
    data = portal(modelling=ON | {"rigid_zone": 1}, point_loads=[{"dead": load, "at": "all"}])
    data["sections"]["V"]["h"] = a
    model, k = solved(data), math.sqrt(load / EI)
    angle, along_y = k * (3 - a), model.level_motion[1, 0]
    moment = (math.sin(angle) + k * a * math.cos(angle)) / (k * (math.cos(angle) - k * a * math.sin(angle)))
    assert 2 * along_y @ model.flexibility @ along_y == pytest.approx((moment - 3) / load, rel=0.01)


def test_only_the_earthquakes_share_of_live_load_leans():
    loaded = cantilever(modelling=ON, point_loads=[{"dead": 2000, "live": 4000, "points": [[0, 0]]}])
    assert solved(loaded).flexibility == pytest.approx(solved(cantilever(3000, modelling=ON)).flexibility)


@pytest.mark.parametrize("share", [1.007, 1.03, 3])
def test_a_building_that_buckles_is_refused(share):
    solved(cantilever(0.95 * EULER, modelling=ON))
    with pytest.raises(e030ops.InputError, match=r"(?s)p_delta.*buckles.*storey 1"):
        solved(cantilever(share * EULER, modelling=ON))


def leaning(p_delta):
    data = frame(1, point_loads=[{"dead": 450, "at": "all"}], modelling={"p_delta": p_delta})
    return e030ops.check(e030ops.load(data, {"storeys.0.height": 6.0}))


def test_the_stability_index_stays_of_first_order_and_design_magnifies_only_what_is_left():
    first, second = leaning(False), leaning(True)
    assert second.x.stability == pytest.approx(first.x.stability, rel=0.02)
    assert second.x.second_order == pytest.approx((second.x.period / first.x.period) ** 2, rel=0.02)
    of_first, of_second = Actions(first).left_to_magnify[0], Actions(second).left_to_magnify[0]
    assert of_first > 1.1 and of_second * second.x.second_order == pytest.approx(of_first, rel=0.02)
