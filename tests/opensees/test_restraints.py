"""Releases, supports, and members off their levels, against closed forms."""

import math

import numpy as np
import pytest

import e030ops
from e030ops.analysis.linear.modal import solve_modes
from e030ops.analysis.linear.model import linear_model
from tests.buildings import MODULUS, bare, cantilever, frame, portal

PLAIN = {"rigid_zone": 0, "shear_deformation": False}
COLUMN, BEAM, H, SPAN = MODULUS * 0.4**4 / 12, MODULUS * 0.3 * 0.5**3 / 12, 3.0, 5.0
BEAM_WEIGHT = 0.15 * 24


def solved(data, **modelling):
    return linear_model(e030ops.load(data | {"modelling": PLAIN | modelling}).layout)


def stiffness(model, axis=0):
    """Of the top level."""
    return 1 / (model.level_motion[axis, -1] @ model.flexibility @ model.level_motion[axis, -1])


def beam(**keys):
    return [{"section": "V", "at": "all"} | keys]


def weightless(data):
    data["materials"]["concrete"]["unit_weight"] = 0
    return data


def dead(model, member, piece=0):
    return model.gravity_forces[0, model.elements_of[member][piece]]


def test_a_beam_pinned_at_both_ends_leaves_two_cantilevers_and_is_simply_supported():
    model = solved(weightless(portal(beams=beam(releases="both"), line_loads=[{"at": "all", "dead": 10}])))
    assert stiffness(model) == pytest.approx(2 * 3 * COLUMN / H**3, rel=1e-4)
    assert dead(model, model.layout.beams[0])[[1, 5, 7, 11]] == pytest.approx([25, 0, 25, 0], abs=1e-3)


@pytest.mark.parametrize(
    ("place", "releases", "free"),
    [("A-1:B-1", "start", 0), ("A-1:B-1", "end", 1), ("B-1:A-1", "start", 1), ("B-1:A-1", "end", 0)],
)
def test_one_release_props_a_cantilever_at_the_end_that_was_typed(place, releases, free):
    data = portal(beams=beam(releases=releases, at=place), line_loads=[{"at": "all", "dead": 10}])
    data["sections"]["C"] = {
        "type": "column",
        "b": 0.4,
        "h": 0.4,
        "general": {"area": 1e3, "inertia": 100, "torsion": 1},
    }
    model = solved(weightless(data))
    moments = np.abs(dead(model, model.layout.beams[0])[[5, 11]])
    assert moments[[free, 1 - free]] == pytest.approx([0, 10 * SPAN**2 / 8], abs=0.01)


def test_a_portal_on_pins():
    data = portal(supports=[{"at": "all", "type": "pinned"}])
    flexibility = H**3 / (6 * COLUMN) + H**2 * SPAN / (12 * BEAM)
    assert stiffness(solved(data, plane="x")) == pytest.approx(1 / flexibility, rel=0.005)


@pytest.mark.parametrize("springs", [{"ry": 2e4}, {"x": 5e3}, {"x": 5e3, "ry": 2e4, "z": 1e5}])
def test_a_cantilever_on_springs(springs):
    model = solved(weightless(cantilever(supports=[{"points": [[0, 0]], "springs": springs}])))
    flexibility = H**3 / (3 * COLUMN) + H**2 / springs.get("ry", math.inf) + 1 / springs.get("x", math.inf)
    assert solve_modes(model).periods[0] == pytest.approx(
        2 * math.pi * math.sqrt(400 / 9.80665 * flexibility), rel=1e-4
    )
    assert stiffness(model, 1) == pytest.approx(3 * COLUMN / H**3, rel=1e-4)
    assert model.gravity_reactions[0] == pytest.approx(400)


@pytest.mark.parametrize(
    ("support", "rocking"),
    [
        ({"points": [[1.5, 0]], "springs": {"ry": 1e6}}, 1e6),
        ({"points": [[0, 0], [3, 0]], "springs": {"z": 2e5, "ry": 0}}, 2 * 2e5 * 1.5**2),
    ],
)
def test_a_wall_rocks_on_its_springs(support, rocking):
    model = solved(bare(walls=[{"section": "M", "points": [[0, 0], [3, 0]]}], supports=[support]))
    assert 1 / stiffness(model) == pytest.approx(H**3 / (3 * MODULUS * 0.2 * 27 / 12) + H**2 / rocking, rel=0.005)


@pytest.mark.parametrize("storey", [1, 2])
def test_a_column_on_a_slope_stands_on_its_support(storey):
    data = portal(
        storeys=[{"height": H, "repeat": 2}],
        columns=[{"section": "C", "at": "A-1"}, {"section": "C", "at": "B-1", "storeys": 2}],
        beams=beam(storeys=2, releases="both"),
        supports=[{"at": "B-1", "storeys": storey, "type": "fixed"}],
    )
    model = solved(data)
    assert stiffness(model) == pytest.approx(3 * COLUMN / H**3 + 3 * COLUMN / (2 * H) ** 3, rel=0.005)
    assert model.layout.is_founded(model.layout.columns[-1])


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (frame(beams=beam(releases="both"), supports=[{"at": "all", "type": "pinned"}]), "column A-1, storey 1"),
        (portal(supports=[{"at": "all", "type": "pinned"}]), "along Y"),
        (
            portal(beams=[*beam(), {"section": "V", "points": ["B-1", [7, 0]], "releases": "start"}]),
            r"beam B-1:\(7, 0\)",
        ),
        (portal(supports=[{"at": "all", "springs": {"x": 0}}]), "along X"),
    ],
)
def test_a_mechanism_is_refused_by_name(data, named):
    with pytest.raises(e030ops.InputError, match=f"mechanism.*{named}"):
        e030ops.load(data)


def test_a_pinned_frame_that_a_wall_braces_is_no_mechanism():
    walls = [{"section": "M", "points": [[0, 2], "A-1", [2, 0]]}, {"section": "M", "points": [[3, 4], "B-2", [5, 2]]}]
    data = frame(walls=walls, beams=beam(releases="both"), supports=[{"at": ["A-2", "B-1"], "type": "pinned"}])
    assert solve_modes(solved(data)).periods[0] < 0.2


def test_a_support_under_nothing_is_refused():
    with pytest.raises(e030ops.InputError, match=r"Nothing stands at \(2, 0\)"):
        e030ops.load(portal(supports=[{"points": ["A-1", [2, 0]], "type": "pinned"}]))


def test_a_pitched_portal_on_pins_has_the_thrust_of_the_tables():
    """Kleinlogel's two-hinged gable frame under a uniform load in plan."""
    rise, load = 1.5, 10.0
    rafters = [{"section": "V", "points": ["A-1", [2.5, 0], "B-1"], "rise": [0, rise, 0]}]
    data = portal(beams=rafters, line_loads=[{"at": "all", "dead": load}], supports=[{"at": "all", "type": "pinned"}])
    model = solved(weightless(data), plane="x")
    k, phi = BEAM / COLUMN * H / math.hypot(2.5, rise), rise / H
    eave = load * SPAN**2 * (8 + 5 * phi) / (32 * (k + 3 + 3 * phi + phi**2))
    assert abs(dead(model, model.layout.columns[0])[1]) == pytest.approx(eave / H, rel=0.01)


def test_a_sloping_slab_weighs_its_true_area_and_is_no_diaphragm():
    rafters = [{"section": "V", "points": [[0, y], [2.5, y], [5, y]], "rise": [0, 1.875, 0]} for y in (0, 4)]
    ridge = {"section": "V", "points": [[2.5, 0], [2.5, 4]]}
    layout = e030ops.load(frame(1, beams=[*beam(direction="y"), *rafters, ridge])).layout
    beams = BEAM_WEIGHT * (2 * 3.6 + 4 + 2 * 4.6 * 1.25)
    weight = 20 * (0.15 * 24 + 1) * 1.25 + beams + 4 * 0.16 * 24 * H / 2
    assert layout.levels[0].dead == pytest.approx(weight)
    assert layout.levels[0].weight == pytest.approx(weight + 0.25 * 2 * 20)
    assert not any(body.is_rigid for body in layout.bodies)
    assert linear_model(layout).gravity_reactions[0] == pytest.approx(weight + 4 * 0.16 * 24 * H / 2)


def test_a_rigid_beam_between_levels_halves_its_columns():
    data = portal(beams=[*beam(), *beam(drop=H / 2)], line_loads=[{"at": "all", "dead": 10, "drop": H / 2}])
    data["sections"]["V"] = {"type": "beam", "general": {"area": 10, "inertia": 10}}
    data["sections"]["C"] = {
        "type": "column",
        "b": 0.4,
        "h": 0.4,
        "general": {"area": 100, "inertia": 0.4**4 / 12, "torsion": 1},
    }
    model = solved(weightless(data))
    assert stiffness(model) == pytest.approx(12 * COLUMN / (H / 2) ** 3, rel=0.005)
    assert (model.layout.levels[0].weight, model.gravity_reactions[0]) == pytest.approx((25, 50))


def test_a_beam_between_levels_rests_on_a_wall():
    walls = [{"section": "M", "points": [[5, -1], [5, 0.5]]}]
    data = portal(
        columns=[{"section": "C", "at": "A-1"}], walls=walls, beams=[*beam(), *beam(drop=1.4, releases="both")]
    )
    model = solved(
        weightless(data)
        | {"line_loads": [{"at": "all", "dead": 10, "drop": 1.4}], "point_loads": [{"at": "A-1", "dead": 1}]}
    )
    (wall,) = model.layout.walls
    assert dead(model, wall)[0] - dead(model, wall, -1)[0] == pytest.approx(25, rel=1e-3)


def test_a_leaning_column_bends_under_its_load():
    model = solved(weightless(cantilever(100, columns=[{"section": "C", "points": [[0, 0]], "foot": [-4, 0]}])))
    axial, shear, *_, moment = dead(model, model.layout.columns[0])[:6]
    assert (axial, abs(shear), abs(moment)) == pytest.approx((60, 80, 400))


def test_a_column_that_passes_a_slab_is_not_braced_by_it():
    lone = {"section": "C", "points": [[2.5, 2]]}
    model = solved(frame(columns=[{"section": "C", "at": "all"}, lone, lone | {"storeys": 1, "through": True}]))
    lower, upper = (column for column in model.layout.columns if column.post.point == (2.5, 2))
    assert dead(model, lower)[0] - dead(model, upper)[0] == pytest.approx(0.16 * 24 * H)
    assert not model.layout.bodies[model.body_of[lower.joints[-1]]].is_rigid


def test_a_members_own_factors_replace_the_buildings():
    columns = [{"section": "C", "at": "A-1", "stiffness": 0.7}, {"section": "C", "at": "B-1"}]
    model = solved(portal(columns=columns, beams=beam(releases="both")), stiffness=0.5)
    assert stiffness(model) == pytest.approx((0.7 + 0.5) * 3 * COLUMN / H**3, rel=0.002)
    own = portal(columns=[{"section": "C", "at": "all", "rigid_zone": 1}], beams=beam(rigid_zone=1, torsion=0.1))
    whole = solved(portal(), rigid_zone=1, beam_torsion=0.1)
    assert solved(own).flexibility == pytest.approx(whole.flexibility)


def test_a_triangular_load_on_part_of_a_span():
    load = {"points": [[4, 0], [1, 0]], "dead": 12, "dead_end": 0}
    model = solved(weightless(portal(beams=beam(releases="both"), line_loads=[load])))
    assert dead(model, model.layout.beams[0])[[1, 7]] == pytest.approx([18 * 2 / 5, 18 * 3 / 5], rel=0.01)


def test_a_tapered_cantilever_weighs_and_bends_as_a_wedge():
    arm = {"section": "V", "points": [[0, 0], [2.2, 0]], "tip": 0.25}
    model = solved(bare(columns=[{"section": "C", "points": [[0, 0]]}], beams=[arm]), rigid_zone=1)
    _, shear, *_, moment = dead(model, model.layout.beams[0])[:6]
    assert (shear, moment) == pytest.approx((0.3 * 24 * 2 * 0.375, 0.3 * 24 * 4 * (0.25 / 2 + 0.25 / 6)), rel=0.01)


def test_the_drift_of_a_mono_pitch_is_that_of_its_shorter_column():
    model = solved(portal(beams=beam(rise=[-1, 0], releases="both")), plane="x")
    moved = model.flexibility @ model.level_motion[0, 0]
    assert (model.drift_points[0].rows[0] @ moved).max() == pytest.approx(1 / stiffness(model) / (H - 1), rel=0.01)


def test_only_true_cantilevers_take_the_tip():
    rafters = {"section": "V", "points": [[-1, 0], "A-1", [2.5, 0], "B-1"], "rise": [-0.4, 0, 1, 0], "tip": 0.25}
    assert [each.tip_side for each in e030ops.load(portal(beams=[rafters])).layout.beams] == [0, None, None]


def test_a_subgrade_modulus_typed_as_a_spring_fails():
    def failures(springs):
        result = e030ops.check(e030ops.load(frame(supports=[{"at": "all", "springs": springs}])))
        return [finding for finding in result.findings if (finding.rule, finding.status) == ("support_springs", "fail")]

    assert failures({"z": "3000 tonf/m", "rx": "2000 tonf*m/rad"}) == []
    (sunk,) = failures({"z": 30})
    weight = 2 * (20 * (0.15 * 24 + 1 + 0.25 * 2) + BEAM_WEIGHT * 16.4) / 4 + 1.5 * H * 0.16 * 24
    assert sunk.value == pytest.approx(weight / 30, rel=0.01)


def test_a_storey_beside_a_slope_is_no_stiffer_than_its_own_columns():
    data = frame(
        3,
        grid={"x": {"A": 0, "B": 5, "C": 10}, "y": {"1": 0, "2": 4}},
        supports=[{"at": "C-1:C-2", "storeys": 2, "type": "fixed"}],
        modelling=PLAIN,
    )
    data["columns"].append({"section": "none", "at": "C-1:C-2", "storeys": 1})
    data["beams"].append({"section": "none", "at": ["B-1:C-1", "B-2:C-2", "C-1:C-2"], "storeys": 1})
    data["slabs"].append({"section": "none", "at": "B-1:C-2", "storeys": 1})
    stiffness = e030ops.check(e030ops.load(data)).x.stiffness[0]
    assert 4 * 3 * COLUMN / H**3 < stiffness < 4 * 12 * COLUMN / H**3
