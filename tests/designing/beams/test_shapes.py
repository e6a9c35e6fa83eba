"""Pinned, sloping, low and tapered beams, against statics and closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

import e030ops
from e030ops.designing.beams.ties import design_shear
from tests.buildings import FC, FY, MODULUS, frame, portal
from tests.designing.beams.cases import Beams

SELF = 0.3 * 0.5 * 24
EI = MODULUS * 0.3 * 0.5**3 / 12
D_TOP, D_BOTTOM = 0.5 - 0.04 - 0.01 - 0.01, 0.5 - 0.04 - 0.01 - 0.008
TOP, BOTTOM = 3 * math.pi * 0.01**2, 2 * math.pi * 0.008**2
KGF_CM2 = 98.0665


def strength(area, d):
    return area * FY * (d - area * FY / (1.7 * FC * 0.3))


def loaded(releases, dead=20.0):
    beams = [{"section": "V", "at": "all", "releases": releases}]
    return Beams(portal(beams=beams, line_loads=[{"at": "A-1:B-1", "dead": dead}]))


def test_a_beam_pinned_at_both_ends_is_simply_supported_and_out_of_the_frame():
    beams = loaded("both")
    own = beams.demand("V")
    assert not own.is_seismic
    assert beams.rule("V", "sagging").demand == approx(1.4 * (20 + SELF) * 5**2 / 8, rel=0.005)
    assert design_shear(own, own.beam.profile).max() == approx(1.4 * (20 + SELF) * 4.6 / 2)
    assert beams.rule("V", "hoop_spacing") is beams.rule("V", "sagging_at_face") is None
    # Between its faces, with the moment that it has there.
    w = 20 + SELF
    assert own.spans[0].bending[0] == approx(5 * w * 4.6**4 / 384 + w * 0.2 * 4.8 / 2 * 4.6**2 / 8, rel=0.01)


def test_a_pinned_end_keeps_its_least_top_steel_and_a_hook():
    data = portal(beams=[{"section": "V", "at": "all", "releases": "both"}])
    data["sections"]["V"]["top"] = "2 Ø 8mm"
    beams = Beams(data)
    least = 0.7 * math.sqrt(FC / KGF_CM2) * KGF_CM2 * 0.3 * 0.446 / FY
    assert beams.rule("V", "least_steel").demand == approx(least, rel=0.01)
    assert "least_steel" in beams.unmet()
    assert beams.rule("V", "hook_in_column").demand == approx(0.15)


def test_a_beam_pinned_at_one_end_has_one_hinge():
    own = loaded("end").demand("V")
    # From the fixed face to the pin, which is on the column's axis.
    expected = 1.25 * (20 + SELF) * 4.8 / 2 + 1.25 * strength(TOP, D_TOP) / 4.8
    assert design_shear(own, own.beam.profile)[1, 0] == approx(expected, rel=0.002)


def gable(rise, dead=20.0, **keys):
    """Two rafters on pins, hinged at their eaves: statics gives their vertical reactions."""
    rafters = [
        {"section": "V", "points": [[0, 0], [2.5, 0]], "rise": [0, rise], "releases": "start"},
        {"section": "V", "points": [[2.5, 0], [5, 0]], "rise": [rise, 0], "releases": "end"},
    ]
    return portal(beams=rafters, line_loads=[{"points": [[0, 0], [5, 0]], "dead": dead}]) | keys


def test_rafters_balance_their_load_and_their_thrust():
    data = gable(1.875)
    own, model = Beams(data).demands[0], e030ops.check(e030ops.load(data)).model
    assert own.beam.secant == approx(1.25) and not own.hangs
    column = model.layout.columns[0]
    thrust = np.abs(model.gravity_forces[0, model.elements_of[column][0], 1:3]).max()
    reaction, x = 20 * 2.5 + SELF * 1.25 * 2.3, own.stations + 0.2
    moment = reaction * x - 20 * x**2 / 2 - SELF * 1.25 * (x - 0.2) ** 2 / 2 - thrust * 0.75 * x
    assert own.moment.dead == approx(moment, abs=0.1)
    assert own.shear.dead == approx(0.8 * (reaction - 20 * x - SELF * 1.25 * (x - 0.2)) - 0.6 * thrust, abs=0.02)
    # At the ridge, the thrust is all that acts.
    assert own.pull.dead[-1, 1] == approx(-0.8 * thrust, abs=0.02)


def test_a_ridge_drops_over_the_whole_span():
    """On columns too slender to thrust, it is a simple beam whose every metre in plan is 1.25 m long."""
    data = gable(1.875)
    data["sections"]["C"] = {"type": "column", "b": 0.1, "h": 0.1}
    bent = Beams(data).demands[0].bent
    assert bent.length == approx(1.25 * 4.9)
    assert bent.bending[0] / EI == approx(1.25 * 5 * (20 + 1.25 * SELF) * 5**4 / 384 / EI, rel=0.04)


def test_tension_adds_to_both_faces_and_weakens_the_concrete_in_shear():
    data = gable(0.8, dead=60.0)
    data["beams"].append({"section": "V", "at": "all", "drop": 0.6, "releases": "both"})
    beams = Beams(data)
    tie = next(own for own in beams.demands if own.beam.is_low)
    model = e030ops.check(e030ops.load(data)).model
    pull = -1.4 * model.gravity_forces[0, model.elements_of[model.layout.beams[-1]][0], 0]
    assert pull > 30 and tie.tension[0] == approx(pull)
    assert tie.bending[1, 0].max() == approx(1.4 * SELF * 5**2 / 8 + pull * 0.25, rel=0.01)
    Vc = 0.53 * math.sqrt(FC * KGF_CM2) * 0.3 * D_TOP * (1 - tie.tension.max() / 0.15 / (35 * KGF_CM2))
    Vs = 2 * math.pi * 0.005**2 * 4200 * KGF_CM2 * D_TOP / 0.10
    assert beams.rule(tie.beam.label, "shear").capacity == approx(0.85 * (Vc + Vs), rel=0.025)


def tapered(tip=0.25, **section):
    beams = [{"section": "V", "at": "all"}, {"section": "T", "points": [[5, 0], [7.2, 0]], "tip": tip}]
    data = portal(beams=beams, point_loads=[{"points": [[7.2, 0]], "dead": 30.0}])
    data["sections"]["T"] = data["sections"]["V"] | section
    return Beams(data)


def test_a_taper_is_checked_with_the_depth_of_each_station():
    beams, d = tapered(), D_TOP - 0.25
    assert beams.rule("T", "tie_spacing").capacity == approx(d / 2)
    Vc, Vs = 0.53 * math.sqrt(FC * KGF_CM2) * 0.3 * d, 2 * math.pi * 0.005**2 * FY * d / 0.10
    assert beams.rule("T", "shear").capacity == approx(0.85 * (Vc + Vs), rel=0.02)
    # Light bars from a fifth of the span on, where the depth is 0.45 m.
    light = tapered(top_span="2 Ø 16mm").rule("T", "hogging")
    assert light.capacity == approx(0.9 * strength(BOTTOM, D_BOTTOM - 0.05))


def test_a_taper_deflects_as_its_integral():
    """∫ M x / I dx from the tip, where the depth is 0.25 + 0.125 x."""
    x = np.linspace(0, 2, 2001)
    moment = 30 * x + 0.3 * 24 * (0.25 * x**2 / 2 + 0.125 * x**3 / 6)
    expected = np.mean(moment * x * (0.5 / (0.25 + 0.125 * x)) ** 3) * 2
    assert tapered().demand("T").spans[0].bending[0] == approx(expected, rel=0.01)


def test_bars_must_fit_in_the_tip():
    found = tapered(tip=0.15).rule("T", "bars_in_tip")
    assert (found.demand, found.is_met) == (approx(2 * 0.05 + 0.02 + 0.016 + 0.025), False)


def test_a_beam_between_levels_has_no_slab_and_ends_in_its_columns():
    beams = Beams(frame(1, beams=[{"section": "V", "at": "all"}, {"section": "V", "at": "A-1:B-1", "drop": 1.5}]))
    low = next(own for own in beams.demands if own.beam.is_low)
    assert (low.beside.flanges, low.unbraced, low.is_roof) == ((), approx(4.6), False)
    assert [(end.seat.kind, end.seat.depth) for end in low.ends] == [("column", approx(0.4, abs=1e-4))] * 2


@pytest.mark.parametrize(
    ("data", "gaps"),
    [
        (gable(1.0), {"sideways_bending", "kinked_bars"}),
        (portal(), {"beams_outside_floors"}),
        (
            frame(1, columns=[{"section": "C", "at": "all"}, {"section": "C", "at": "B-1", "foot": [0.5, 0]}]),
            {"floor_thrusts"},
        ),
    ],
)
def test_the_verdict_names_what_is_left_out(data, gaps):
    every = {"sideways_bending", "kinked_bars", "beams_outside_floors", "floor_thrusts", "pin_details"}
    assert every & set(e030ops.design(e030ops.load(data)).not_evaluated) == gaps
