import json

import numpy as np
import pytest
import yaml

import e030ops
from e030ops.analysis.history.setup import set_up
from e030ops.analysis.history.shake import shake
from e030ops.cli import main
from e030ops.designing.beams.forces import bending
from e030ops.designing.history import HistoryActions, on_elastic_elements
from e030ops.opensees.mesh import Mesh
from e030ops.opensees.solver import solve
from e030ops.records.motion import Pair
from tests import buildings, motions

COLUMN = buildings.cantilever(300.0)


def with_records(data, records, **keys):
    return e030ops.load(data, {"history": {"records": records, "scaling": "none"} | keys})


def command(folder, data, *arguments):
    (folder / "b.yaml").write_text(yaml.safe_dump(data))
    with pytest.raises(SystemExit) as stopped:
        main([arguments[0], str(folder / "b.yaml"), "-o", str(folder / "out"), "--no-report", *arguments[1:]])
    results = folder / "out" / "results.json"
    return stopped.value.code, json.loads(results.read_text()) if results.exists() else None


def test_a_weak_motion_finds_the_fiber_model_elastic(tmp_path):
    """A slow half sine is nearly static: the base shear is the mass times the ground's peak, whatever the stiffness."""
    ground = np.outer([0.01, 0.005], np.sin(np.linspace(0, np.pi, 201)) ** 2)
    building = with_records(buildings.frame(1), [motions.saved(tmp_path, "slow", ground)])
    fiber, elastic = (e030ops.history(building.replace({"history.model": kind})) for kind in ("fiber", "elastic"))
    (run,), weight = fiber.runs, fiber.check.weight
    assert run.base_shear == pytest.approx([0.01 * weight, 0.005 * weight], rel=0.02)
    assert run.accelerations[:, 0] == pytest.approx([0.01, 0.005], rel=0.02)
    assert run.drifts == pytest.approx(elastic.runs[0].drifts, rel=0.2)
    assert run.residual_drifts.max() < 0.02 * run.drifts.max() and not np.isfinite(run.members.yielded_at).any()


def test_a_column_s_strength_is_checked_with_half_its_moment(tmp_path):
    """Along one axis its moment is its base shear times its height, and the linear model takes the whole of it."""
    ground = np.outer([0.02, 0.0], np.sin(np.linspace(0, np.pi, 301)) ** 2)
    building = with_records(buildings.cantilever(100.0), [motions.saved(tmp_path, "slow", 5 * ground)])
    fiber = e030ops.history(building)
    elastic = e030ops.history(building.replace({"history.model": "elastic", "history.records.0.factor": 0.5}))
    assert fiber.strengths[0].ratio == pytest.approx(elastic.strengths[0].ratio, rel=0.05)


def test_the_forces_of_whole_walls_pass_to_their_parts():
    """A shear of 1 along a leg, with no moment at its top, gives the height above as the moment."""
    data = buildings.frame(1, walls=[{"section": "M", "points": [[1, 1], [3, 1], [3, 3]]}])
    model = e030ops.check(e030ops.load(data)).model
    elements, leg = Mesh(model.layout).elements, model.layout.walls[0]
    forces = np.zeros((len(elements), 12, 1))
    forces[[each.member for each in elements].index(leg), [1, 5, 7], 0] = 1.0, 3.0, -1.0
    found = on_elastic_elements(model, elements, forces)[model.elements_of[leg], :, 0]
    assert found[:, [1, 5, 7, 11]] == pytest.approx(
        np.array([[1, 3 - 0.75 * k, -1, 0.75 * k - 2.25] for k in range(4)])
    )


def test_what_is_kept_of_the_forces_does_not_grow_with_the_record():
    setup, kept = set_up(e030ops.check(e030ops.load(COLUMN))), []
    shake(setup, Pair("long", motions.STEP, np.tile(motions.noise(0, peak=0.05), 5)), 1.0, on_forces=kept.append)
    assert kept[0].shape[:2] == (1, 12) and kept[0].shape[2] <= 25


def test_a_collapse_fails_and_is_named(tmp_path, capsys):
    pulse = np.outer([0.6, 0.0], np.sin(np.linspace(0, np.pi, 101)))
    records = [
        motions.saved(tmp_path, "pulse", pulse + motions.noise(9, 2.0, 0.05)),
        *motions.suite(tmp_path, 2, factor=0.1),
    ]
    status, results = command(
        tmp_path, COLUMN | {"history": {"records": records, "scaling": "none"}}, "history", "--strict"
    )
    history = results["history"]
    assert [run["stop"] for run in history["runs"]] == ["collapse", "end", "end"]
    assert (status, history["complies"], history["lower_bound"], results["e030"]["complies"]) == (3, False, True, False)
    assert history["runs"][0]["x"]["residual_drifts"] == [None]
    assert "collapses in 1 of 3 runs" in capsys.readouterr().out


def test_a_run_out_of_time_is_no_collapse_and_no_pass(tmp_path):
    history = {"records": motions.suite(tmp_path, 3, factor=0.1), "time_limit": 0.01}
    status, results = command(tmp_path, COLUMN | {"history": history}, "history")
    assert {run["stop"] for run in results["history"]["runs"]} == {"time_limit"}
    assert (status, results["history"]["complies"]) == (1, None)


def test_the_elastic_model_passes_only_a_building_that_stays_elastic(tmp_path):
    keys = {"history": {"records": motions.suite(tmp_path, 3), "model": "elastic"}}
    calm, strong = (e030ops.history(e030ops.load(buildings.frame(1), keys | {"seismic.zone": zone})) for zone in (1, 4))
    assert calm.complies and calm.not_evaluated == ("history_selection",)
    assert strong.drifts.max() < 0.00875 and strong.complies is None and "history_model" in strong.not_evaluated


def test_with_no_records_seven_pairs_are_simulated_and_saved(tmp_path):
    status, results = command(tmp_path, COLUMN, "history", "--set", "history.model=elastic")
    history = results["history"]
    assert status == 0 and [run["simulated"] for run in history["runs"]] == [True] * 7
    assert "Simulated records were used." in history["verdict"] and history["statistic"] == "mean"
    assert history["x"]["drifts"] == pytest.approx(np.mean([run["x"]["drifts"] for run in history["runs"]], axis=0))
    again = with_records(COLUMN, [str(tmp_path / "out" / "tables" / "ground_motion_2.csv")], model="elastic")
    assert e030ops.history(again).runs[0].drifts[1] == pytest.approx(history["runs"][1]["y"]["drifts"], rel=1e-5)


def test_paths_start_at_the_building_s_folder_and_every_bad_record_is_named(tmp_path, capsys):
    motions.saved(tmp_path, "bare", motions.noise(0))
    history = {"records": ["missing.txt", {"file": "bare.txt", "step": 0.02}]}
    assert command(tmp_path, COLUMN | {"history": history}, "run") == (2, None)
    said = capsys.readouterr().err
    assert f"{tmp_path / 'missing.txt'}: history.records.0" in said and "history.records.1" in said and "unit" in said


def test_the_designed_file_finds_its_records_from_another_folder(tmp_path):
    motions.saved(tmp_path, "r", motions.noise(0))
    history = {"records": {"File": "r.txt", "step": 0.02, "unit": "g", "columns": "ns,ew"}, "model": "elastic"}
    command(tmp_path, COLUMN | {"history": history}, "design")
    here, there = (e030ops.history(e030ops.load(tmp_path / name)) for name in ("b.yaml", "out/designed.yaml"))
    assert there.drifts == pytest.approx(here.drifts)


def test_a_solver_that_dies_leaves_an_unfinished_run(monkeypatch):
    from e030ops.analysis.history import shake as shaking

    def dying(task, commands, job, on_step=None, seconds=None):
        if on_step is None:
            return solve(task, commands, job)
        on_step(0.5)
        raise e030ops.AnalysisError("gone")

    monkeypatch.setattr(shaking, "solve", dying)
    run = shake(set_up(e030ops.check(e030ops.load(COLUMN))), Pair("r", motions.STEP, motions.noise(0)), 1.0)
    assert (run.stop, run.reached, run.drifts.max()) == ("no_convergence", 1.5, 0)


def test_a_milder_zone_than_the_district_s_buys_no_pass(tmp_path):
    keys = {"history": {"records": motions.suite(tmp_path, 3), "model": "elastic"}, "seismic.zone": 1}
    history = e030ops.history(e030ops.load(buildings.frame(1), keys | {"seismic.district": "150101"}))
    assert history.complies is None and "history_given" in history.not_evaluated


def test_a_beam_s_forces_keep_their_signs():
    """A sagging swing of 80 and a hogging one of 30, at every section."""
    check = e030ops.check(e030ops.load(buildings.portal()))
    (beam,), forces = check.building.layout.beams, np.zeros((len(check.model.elements), 12, 2))
    forces[:, 5] = -80.0, 30.0
    actions = HistoryActions(check, forces=[forces], together=lambda peaks: peaks[0], has_p_delta=True)
    moment = bending(actions, [beam])[beam][0]
    low, high = moment.gravity_range
    assert (moment.highest - high)[1:] == pytest.approx(80) and (low - moment.lowest)[1:] == pytest.approx(30)


def test_an_empty_history_key_asks_for_one():
    assert e030ops.load(COLUMN | {"history": None}).file.history is not None
