"""Plane frames, against closed forms and the same frames in three dimensions."""

import json
import math
import subprocess
import sys

import pytest

import e030ops
from e030ops import InputError
from e030ops.analysis.linear.modal import solve_modes
from e030ops.analysis.linear.model import linear_model
from e030ops.standards.e030.irregularities import IN_PLAN
from tests.buildings import MODULUS, frame, lopsided, portal
from tests.motions import noise, saved

G = 9.80665
SLENDER = {"plane": "x", "rigid_zone": 0, "shear_deformation": False}
SITE = {"edition": 2026, "zone": 4, "soil": "S1", "category": "C"}
COLUMN, BEAM = 0.4**4 / 12, 0.3 * 0.5**3 / 12


def checked(data):
    return e030ops.check(e030ops.load(data))


def results(result, folder):
    return json.loads((result.save(folder, report=False) / "results.json").read_text())


@pytest.mark.parametrize("plane", "xy")
def test_a_portal_has_the_period_of_its_sway_stiffness(plane):
    """Chopra, Dynamics of Structures, Eq. 1.3.5, which leaves out the columns' axial strain."""
    grid = {plane: {"A": 0, "B": 5}, "yx"["xy".index(plane)]: {"1": 0}}
    check = checked(portal(grid=grid, modelling=SLENDER | {"plane": plane}, storeys=[{"height": 3, "weight": 400}]))
    ratio = (BEAM / 5) / (2 * COLUMN / 3)
    stiffness = 24 * MODULUS * COLUMN / 3**3 * (12 * ratio + 1) / (12 * ratio + 4)
    assert check.modes.periods[0] == pytest.approx(2 * math.pi * math.sqrt(400 / G / stiffness), rel=0.005)
    assert [d.axis for d in check.directions] == [plane]


def test_a_shear_building_has_its_own_modes_and_no_others():
    """With equal storeys, ω = 2 √(k / m) sin((2 j - 1) π / (4 n + 2))."""
    data = frame(modelling=SLENDER) | {"storeys": [{"height": 3, "repeat": 3, "weight": 300}]}
    data["sections"]["C"] = {"type": "column", "general": {"area": 50, "inertia": [COLUMN] * 2, "torsion": 1e-3}}
    data["sections"]["V"] = {"type": "beam", "b": 0.3, "h": 0.5}
    data["sections"]["V"]["general"] = {"area": 0.15, "inertia": [50, 50], "torsion": 1e-3}
    modes = solve_modes(linear_model(e030ops.load(data).layout))
    root = math.sqrt(4 * 12 * MODULUS * COLUMN / 3**3 / (300 / G))
    omegas = [2 * root * math.sin((2 * j - 1) * math.pi / 14) for j in (1, 2, 3)]
    assert 2 * math.pi / modes.periods == pytest.approx(omegas, rel=0.002)
    assert modes.fractions.sum(axis=1) == pytest.approx([1, 0, 0])


def test_parallel_frames_sway_as_the_symmetric_building_does_without_its_eccentricity():
    whole, plane = (checked(frame(3, seismic=SITE, modelling=keys)) for keys in ({}, {"plane": "x"}))
    along = whole.modes.periods[whole.modes.fractions[0] > 1e-6]
    assert plane.modes.periods == pytest.approx(along, rel=1e-6)
    assert plane.x.static_shear == pytest.approx(whole.x.static_shear)
    centred = whole.laterals[0].centred
    assert plane.x.storey_shears / plane.x.scale_factor == pytest.approx(centred.force(whole.model.storey_shear[0]) / 8)
    assert plane.x.drifts == pytest.approx(plane.x.centre_drifts, rel=1e-5)
    assert plane.model.gravity_forces == pytest.approx(whole.model.gravity_forces, abs=1e-5)
    assert not plane.earthquake(plane.model.unit_forces)[1].any()


@pytest.mark.parametrize("edition", [2003, 2016, 2018, 2026])
def test_nothing_across_the_plane_passes_or_fails(edition, tmp_path):
    check = checked(lopsided() | {"modelling": {"plane": "y"}, "seismic": SITE | {"edition": edition, "zone": 3}})
    judged = [f for f in check.findings if f.status != "not_evaluated"]
    assert not [f for f in judged if f.direction == "x" or f.rule.removeprefix("extreme_") in IN_PLAN]
    assert {"across_plane", "torsion"} <= set(check.not_evaluated)
    statuses = {clause.key: clause.status for clause in check.clauses}
    assert {statuses[key] for key in ("directions", "torsion", "accidental_eccentricity")} == {"not_evaluated"}
    data = results(check, tmp_path)["e030"]
    assert (data["plane"], data["x"], data["Ip"]) == ("y", None, 1)
    assert "across the frame's plane" in data["verdict"]
    assert not (tmp_path / "tables" / "drifts_x.csv").exists()


def test_a_plane_that_no_beam_follows_is_doubted():
    findings = checked(portal(modelling={"plane": "y"})).findings
    assert any(f.status == "warning" and "modelling.plane" in str(f.message) for f in findings)


def test_a_masonry_wall_is_judged_only_along_itself():
    data = portal(modelling={"plane": "x"}, seismic=SITE, walls=[{"section": "A", "at": "A-1:B-1"}], beams=[])
    data["materials"]["brick"] = {"type": "masonry", "fm": 6.4, "vm": 0.8}
    data["sections"]["A"] = {"type": "masonry_wall", "thickness": 0.23}
    design = e030ops.design(e030ops.load(data))
    rules = {f.rule: f.direction for f in design.check.findings if f.rule.startswith("masonry")}
    assert rules["masonry_cracking"] == "x"
    assert "y" not in rules.values()
    assert {c.status for c in design.check.clauses if "masonry_out_of_plane" in c.provision.judged_by} == {
        "not_evaluated"
    }


def test_design_leaves_out_slenderness_across_the_plane_and_says_so():
    """Across, a 0.25 m side has kL / r = 7.5 / 0.072 = 104, over the limit of 100. Along, 0.80 m gives 32."""
    data = portal(storeys=[{"height": 8}], seismic=SITE)
    data["sections"] |= {"C": {"type": "column", "b": 0.8, "h": 0.25}, "V": {"type": "beam", "b": 0.25, "h": 0.5}}
    design = e030ops.design(e030ops.load(data | {"modelling": {"plane": "x"}}))
    own = design.requirements[design.building.layout.columns[0]]
    assert next(r.demand for r in own if r.rule == "slenderness") == pytest.approx(7.5 / (0.8 / math.sqrt(12)))
    assert "across_plane" in design.not_evaluated


def test_a_push_follows_the_plane_and_one_across_it_is_refused():
    data = frame(1, modelling={"plane": "y"}, pushover={"target_drift": 0.01})
    building = e030ops.load(data)
    (pushed,) = e030ops.run(building).pushovers.values()
    whole = e030ops.pushover(e030ops.load(data | {"modelling": {}}), "+y")
    assert pushed.direction == e030ops.pushover(building).direction == "+y"
    assert pushed.shear.max() == pytest.approx(whole.shear.max(), rel=0.005)
    with pytest.raises(InputError, match="across the plane"):
        e030ops.pushover(building, "-x")
    with pytest.raises(InputError, match=r"pushover\.directions"):
        e030ops.run(building.replace({"pushover.directions": ["+x", "+y"]}))


def test_a_history_takes_one_component_and_scales_it_alone(tmp_path):
    records = [saved(tmp_path, f"r{seed}", noise(seed)) for seed in range(3)]
    history = {"records": records, "model": "elastic"}
    shaken = e030ops.history(e030ops.load(frame(modelling={"plane": "y"}, history=history)))
    suite = shaken.demands.suite
    assert suite.pairs[0].accelerations == pytest.approx(noise(0) * [[0], [1]])
    assert suite.counts == (True,) * 3
    assert (suite.proof.spectra[:, 1].mean(axis=0) / suite.proof.target).min() == pytest.approx(1, abs=0.002)
    assert [f.direction for f in shaken.findings if f.rule == "history_drift"] == ["y"]
    assert "history_across_plane" in shaken.not_evaluated
    unscaled = {"history": history | {"scaling": "none"}}
    plane, whole = (e030ops.history(e030ops.load(frame(modelling=m, **unscaled))) for m in ({"plane": "y"}, {}))
    assert plane.drifts[1] == pytest.approx(whole.drifts[1], rel=0.002)
    assert results(plane, tmp_path / "out")["history"]["runs"][0]["x"] is None


def test_a_comparison_has_only_the_directions_that_each_case_judged(tmp_path):
    both = e030ops.compare([e030ops.load(frame()), e030ops.load(frame(modelling={"plane": "x"}))])
    assert list(both.table.index) == [("1/2018", "x"), ("2/2018", "x"), ("1/2018", "y")]
    assert [case["y"] is None for case in results(both, tmp_path)["cases"]] == [False, True]


def test_the_exported_script_lists_the_same_modes(tmp_path):
    building = e030ops.load(frame(modelling={"plane": "x"}))
    script = e030ops.export(building, tmp_path / "model.py")
    lines = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True).stdout.splitlines()
    periods = [float(line.split()[-2]) for line in lines if line.startswith("Mode")]
    assert periods == pytest.approx(e030ops.check(building).modes.periods, abs=1e-6)
    assert not [line for line in lines if "forces in y" in line]


def test_a_pinned_portal_stands_in_its_plane():
    """Each column sways by h³ / 3 E Ic + h² L / 6 E Ib under a unit force."""
    pins = [{"at": "all", "type": "pinned"}]
    check = checked(portal(modelling=SLENDER, supports=pins, storeys=[{"height": 3, "weight": 400}]))
    stiffness = 2 * MODULUS / (3**3 / (3 * COLUMN) + 3**2 * 5 / (6 * BEAM))
    assert check.modes.periods[0] == pytest.approx(2 * math.pi * math.sqrt(400 / G / stiffness), rel=0.005)
