import os
import pickle
import subprocess
import sys

import psutil
import pytest

import e030ops
from e030ops.analysis.pushover.setup import set_up
from e030ops.opensees import solver
from e030ops.opensees.elastic import elastic_model
from e030ops.opensees.solver import SolverTimeout, solve
from tests.buildings import cantilever, frame


@pytest.fixture
def model_and_job():
    return elastic_model(e030ops.load(cantilever()).layout)


@pytest.mark.parametrize(
    "spoiler",
    [
        # A member of no length ends the interpreter with status 0.
        [("node", 90, 0.0, 0.0, 0.0), ("element", "forceBeamColumn", 90, 1, 90, 1, 1)],
        [("node", 1, 0.0, 0.0, 0.0)],
    ],
)
def test_a_crash_is_an_ordinary_exception_and_the_next_run_works(model_and_job, spoiler, capfd):
    model, job = model_and_job
    with pytest.raises(e030ops.AnalysisError, match="stopped without a result"):
        solve("linear", model.commands + spoiler, job)
    assert solve("linear", model.commands, job)["balanced"]
    assert capfd.readouterr() == ("", "")


def test_a_singular_model_is_not_balanced(model_and_job):
    model, job = model_and_job
    pinned = [(*c[:2], 1, 1, 1, 0, 0, 0) if c[0] == "fix" else c for c in model.commands]
    assert not solve("linear", pinned, job)["balanced"]


def test_an_overrun_is_stopped(model_and_job):
    model, job = model_and_job
    solver.retire_idle()  # One that is already started could finish before the watchdog wakes.
    with pytest.raises(SolverTimeout):
        solve("linear", model.commands, job, seconds=1e-4)


def waiting():
    return [child.process.pid for child in solver._idle]


def test_a_child_that_has_solved_other_models_gives_the_same_bits_as_a_new_one(model_and_job):
    checked = e030ops.design(e030ops.load(frame(1, pushover={"target_drift": 0.01}))).check
    (other, other_job), (model, job) = model_and_job, elastic_model(checked.building.layout)
    setup = set_up(checked, "+x")

    def results(before):
        states = []
        before()
        linear = solve("linear", model.commands, job)
        before()
        return pickle.dumps((linear, solve("push", setup.model.list, setup.job, states.append), states))

    assert results(solver.retire_idle) == results(lambda: solve("linear", other.commands, other_job))
    assert waiting() == []


def test_a_child_waits_for_more_until_it_is_spent_dead_or_idle(model_and_job, monkeypatch):
    model, job = model_and_job

    def solved_by():
        assert solve("linear", model.commands, job)["balanced"]
        return waiting()

    solver.retire_idle()
    monkeypatch.setattr(solver, "_MOST_JOBS", 3)
    [first] = solved_by()
    assert (solved_by(), solved_by()) == ([first], []) and not psutil.pid_exists(first)
    [second] = solved_by()
    psutil.Process(second).kill()
    [third] = solved_by()
    process = psutil.Process(third)
    monkeypatch.setattr(solver, "_IDLE_SECONDS", 0.0)
    solved_by()
    process.wait(60)
    assert third != second and waiting() == []


@pytest.mark.skipif(sys.platform != "linux", reason="The Linux wheel is the one known to open a port.")
def test_a_child_listens_on_no_port(model_and_job):
    model, job = model_and_job
    solver.retire_idle()
    solve("linear", model.commands, job)
    [child] = waiting()
    assert psutil.Process(child).net_connections("inet") == []


@pytest.mark.skipif(not hasattr(os, "fork"), reason="It forks.")
def test_a_fork_neither_uses_its_parents_child_nor_keeps_it_alive(model_and_job, tmp_path):
    model, job = model_and_job
    (tmp_path / "job").write_bytes(pickle.dumps(("linear", model.commands, job)))
    script = """
import os, pathlib, pickle, sys, time, psutil
from e030ops.opensees.solver import solve
job = pickle.loads(pathlib.Path(sys.argv[1]).read_bytes())
solve(*job)
[first] = psutil.Process().children()
if os.fork():
    os._exit(0)
assert solve(*job)["balanced"] and len(psutil.Process().children()) == 1
try:
    while first.status() != psutil.STATUS_ZOMBIE:
        time.sleep(0.01)
except psutil.NoSuchProcess:
    pass
print("gone")
"""
    ran = subprocess.run([sys.executable, "-c", script, tmp_path / "job"], capture_output=True, text=True, timeout=60)
    assert ran.stdout == "gone\n", ran.stderr
