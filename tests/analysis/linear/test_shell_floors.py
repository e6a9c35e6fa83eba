"""`modelling.slabs: shell`, against a plain OpenSees model with distributed masses and against closed forms."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import e030ops
from e030ops.analysis.linear.modal import solve_modes
from e030ops.analysis.linear.model import linear_model
from e030ops.building.units import GRAVITY
from tests import motions
from tests.buildings import bare, frame, lopsided

SHELL = {"slabs": "shell", "rigid_zone": 0, "shear_deformation": False}
CASES = {
    "flat slab": {"xs": [0, 5, 10], "ys": [0, 6], "storeys": 2, "slab": 0.2, "column": 0.5},
    "beams and slab": {"xs": [0, 6, 12], "ys": [0, 5], "storeys": 2, "slab": 0.2, "column": 0.5, "beam": [0.3, 0.45]},
    "long floor": {"xs": [0, 8, 16, 24, 32, 40, 48], "ys": [0, 6], "storeys": 1, "slab": 0.1, "column": 0.25}
    | {"beam": [0.25, 0.5], "wall": 0.3},
}
MASS = 0.8


def described(xs, ys, storeys, slab, column, beam=None, wall=None, **modelling):
    """All the weight is on the slab."""
    data = bare(
        grid={"x": dict(zip("ABCDEFG", xs, strict=False)), "y": dict(enumerate(ys, start=1))},
        storeys=[{"height": 3, "repeat": storeys}],
        modelling=SHELL | modelling,
        columns=[{"section": "C", "points": [[x, y] for x in (xs[1:-1] if wall else xs) for y in ys]}],
        beams=[{"section": "V", "at": "all"}] if beam else [],
        walls=[{"section": "M", "points": [[x, ys[0]], [x, ys[-1]]]} for x in (xs[0], xs[-1]) if wall],
        slabs=[{"section": "L", "at": "all"}],
    )
    data["materials"]["concrete"]["unit_weight"] = 0
    data["sections"] = {
        "C": {"type": "column", "b": column, "h": column},
        "V": {"type": "beam"} | dict(zip("bh", beam or (0.3, 0.5), strict=True)),
        "M": {"type": "wall", "thickness": wall or 0.2},
        "L": {"type": "solid_slab", "thickness": slab, "weight": MASS * GRAVITY},
    }
    return data


def solved(data):
    return linear_model(e030ops.load(data).layout)


def plain(case, step):
    command = [
        sys.executable,
        Path(__file__).with_name("plain_shells.py"),
        json.dumps(case | {"step": step, "mass": MASS}),
    ]
    return json.loads(subprocess.run(command, capture_output=True, text=True, check=True).stdout)


def roof_motion(model, xs):
    """Along Y at the first line of columns, under 1 m/s² on every mass."""
    loads = np.zeros(len(model.flexibility))
    loads[model.first_freedoms + 1] = model.body_weights / GRAVITY
    return [model.motion(len(model.layout.bodies) - 1, (x, 0))[1] @ model.flexibility @ loads for x in xs]


@pytest.mark.parametrize(("name", "step"), [("flat slab", 0.5), ("beams and slab", 1.0), ("long floor", 1.0)])
def test_periods_and_displacements_are_those_of_a_plain_shell_model(name, step):
    case = CASES[name]
    model, expected = solved(described(**case)), plain(case, step)
    assert solve_modes(model).periods[:3] == pytest.approx(expected["periods"], rel=0.03)
    assert roof_motion(model, case["xs"]) == pytest.approx(expected["moved"], rel=0.05)


def test_a_long_floor_drifts_most_at_its_middle_columns():
    rigid, shell = (e030ops.check(e030ops.load(described(**CASES["long floor"], slabs=s))) for s in ("rigid", "shell"))
    storey = shell.model.drift_points[0]
    assert storey.points[shell.laterals[1].centred.movement(storey.rows[1]).argmax(), 0] == 24
    assert shell.y.drifts[0] > 50 * rigid.y.drifts[0]
    assert shell.y.edge_displacements[0] == pytest.approx(3 * shell.y.drifts[0], rel=0.02)
    assert shell.modes.fractions[:2].sum(axis=1) == pytest.approx(1)


def between_walls(section, span="both", is_split=False):
    """The sway across two walls that only a 5 m slab joins. A split along its diagonal fills it with triangles."""
    a, b, c, d = [0, 0], [5, 0], [5, 2], [0, 2]
    data = bare(
        modelling=SHELL | {"slab_mesh": 0.7},
        walls=[{"section": "M", "points": points} for points in ([a, d], [b, c])],
        slabs=[
            {"section": "L", "span": span, "points": p}
            for p in ([[a, b, c], [a, c, d]] if is_split else [[a, b, c, d]])
        ],
        storeys=[{"height": 3, "weight": 100}],
    )
    data["materials"]["concrete"]["poisson"] = 0
    data["sections"]["L"] = section
    if span == "y":
        data["beams"] = [{"section": "T", "points": points} for points in ([a, b], [d, c])]
        data["sections"]["T"] = {"type": "beam", "b": 0.1, "h": 0.1}
    return solved(data).flexibility[0, 0]


@pytest.mark.parametrize("is_split", [False, True])
def test_ribs_stiffen_a_slab_along_them_only(is_split):
    # A 10 x 20 cm rib with 40 x 5 cm of topping has 11,801 cm⁴, as 40 cm of a slab 15.24 cm thick.
    ribbed = {"type": "ribbed_slab", "thickness": 0.2}
    for span, thickness in (("x", 0.1524), ("y", 0.05)):
        solid = between_walls({"type": "solid_slab", "thickness": thickness}, span)
        assert between_walls(ribbed, span, is_split) == pytest.approx(solid, rel=0.02)


def test_every_element_is_in_equilibrium_and_the_uprights_carry_the_storey_shear():
    model = solved(lopsided() | {"modelling": {"slabs": "shell", "slab_mesh": 1.0}})
    forces, lengths = model.unit_forces, np.array([[element.length] for element in model.elements])
    assert forces[:, 5] + forces[:, 11] == pytest.approx(forces[:, 1] * lengths, abs=1e-8)
    assert forces[:, 4] + forces[:, 10] == pytest.approx(-forces[:, 2] * lengths, abs=1e-8)
    for storey in (1, 2):
        carried = sum(rows for member, rows in model.member_shear.items() if member.storey == storey)
        assert carried == pytest.approx(model.storey_shear[:, storey - 1], abs=1e-6)


def test_a_slab_that_cannot_bend_leaves_the_frame_as_with_rigid_floors():
    data = frame()
    data["sections"]["L"] |= {"thickness": 0.04, "weight": 4.0}
    rigid, shell = solved(data), solved(data | {"modelling": {"slabs": "shell"}})
    assert solve_modes(shell).periods[:3] == pytest.approx(solve_modes(rigid).periods[:3], rel=0.01)
    moments = [model.unit_forces[:, [5, 11], 3] for model in (shell, rigid)]
    assert moments[0] == pytest.approx(moments[1], abs=0.02 * np.abs(moments[1]).max())
    assert np.array_equal(shell.gravity_forces, rigid.gravity_forces)


def test_too_many_shells_are_refused_before_any_is_made(monkeypatch):
    monkeypatch.delattr("e030ops.opensees.plates.mesh.Mesher.build")
    with pytest.raises(e030ops.InputError, match=r"(?s)slab_mesh.*shells in the floors, and the limit is 30,000"):
        solved(frame(20, modelling={"slabs": "shell", "slab_mesh": 0.1}))


def test_design_names_the_moment_that_the_slabs_take():
    assert "shell_slabs" in e030ops.design(e030ops.load(frame(1, modelling={"slabs": "shell"}))).not_evaluated


def test_the_fiber_model_says_that_its_floors_stay_rigid(tmp_path):
    record = motions.saved(tmp_path, "pulse", np.outer([0.02, 0.02], np.sin(np.linspace(0, np.pi, 31))))
    data = frame(1, modelling={"slabs": "shell"}, grid={"x": {"A": 0, "B": 6, "C": 12, "D": 18}, "y": {1: 0, 2: 3}})
    data |= {"walls": [{"section": "M", "at": ["A-1:A-2", "D-1:D-2"]}], "pushover": {"target_drift": 0.002}}
    building = e030ops.load(data | {"history": {"records": [record], "scaling": "none"}})
    pushed, shaken = e030ops.pushover(building, "+x"), e030ops.history(building)
    assert len(pushed.check.model.flexibility) > 3
    for result in (pushed, shaken):
        assert any("modelling.slabs: shell" in str(warning) for warning in result.warnings)


def test_an_elastic_history_of_a_long_floor_and_its_script_agree_with_a_static_load(tmp_path):
    """A slow half sine of 1 m/s² is nearly static."""
    record = motions.saved(tmp_path, "slow", np.outer([0.01, 1 / GRAVITY], np.sin(np.linspace(0, np.pi, 801)) ** 2))
    case, history = CASES["long floor"], {"records": [record], "scaling": "none", "model": "elastic"}
    building = e030ops.load(described(**case) | {"history": history})
    (run,) = (shaken := e030ops.history(building)).runs
    assert run.drifts[1, 0] == pytest.approx(max(roof_motion(shaken.check.model, case["xs"])) / 3, rel=0.01)
    assert "history_shell_slabs" in shaken.check.not_evaluated
    script = e030ops.export(building, tmp_path / "history.py", model="history")
    printed = json.loads(subprocess.run([sys.executable, script], capture_output=True, check=True).stdout)
    assert np.array(printed["drifts"]) == pytest.approx(run.drifts, rel=1e-4)


def test_a_sloping_roof_stays_a_load_over_a_floor_of_shells():
    rafters = {"section": "V", "at": ["A-1:B-1", "A-2:B-2"], "storeys": 2, "rise": [0, 1]}
    ridge = {"section": "V", "at": "B-1:B-2", "storeys": 2, "rise": [1, 1]}
    data = frame(beams=[{"section": "V", "at": "all"}, rafters, ridge])
    rigid, shell = solved(data), solved(data | {"modelling": {"slabs": "shell"}})
    assert 0.9 < solve_modes(shell).periods[0] / solve_modes(rigid).periods[0] < 1


def test_a_plane_frame_is_refused():
    with pytest.raises(e030ops.InputError, match="plane frame cannot have shell slabs"):
        solved(frame(modelling={"slabs": "shell", "plane": "x"}))
