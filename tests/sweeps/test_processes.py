"""Sweeps as real processes: signals, hung and killed cases, and a Dask cluster on loopback."""

import contextlib
import json
import pickle
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import psutil
import pytest

from e030ops.sweeps.task import Task
from tests.buildings import frame

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="These send POSIX signals.")
FC = "materials.concrete.fc"
SOLVER = "e030ops.opensees.runtime.worker"
SWEEP = ("-m", "e030ops", "sweep", "study.yaml", "--no-report")
LOOPBACK = ("--host", "127.0.0.1", "--dashboard-address", "127.0.0.1:0", "--no-dashboard")


@pytest.fixture
def start(tmp_path):
    started = []

    def launch(*arguments, cwd=tmp_path):
        with (tmp_path / f"{len(started)}.log").open("w") as log:
            process = psutil.Popen(
                [sys.executable, *map(str, arguments)],
                cwd=cwd,
                stdout=log,
                stderr=subprocess.STDOUT,
                # A job in the background of a shell inherits an ignored SIGINT.
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            )
        started.append(process)
        return process

    yield launch
    for process in started:
        with contextlib.suppress(psutil.NoSuchProcess):
            for each in [*process.children(recursive=True), process]:
                each.kill()
        process.wait()


def until(find):
    deadline = time.monotonic() + 120
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def below(process, name):
    with contextlib.suppress(psutil.NoSuchProcess):
        return [each for each in process.children(recursive=True) if name in " ".join(each.cmdline())]
    return []


def is_gone(process):
    with contextlib.suppress(psutil.NoSuchProcess):
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    return True


def frozen_solver(process, other_than=None):
    """A solver that is stopped cannot end by itself, so it is gone only if something ended it."""

    def freeze():
        for solver in below(process, SOLVER):
            with contextlib.suppress(psutil.NoSuchProcess):
                if solver != other_than:
                    solver.suspend()
                    if not is_gone(solver):
                        return solver
        return None

    return until(freeze)


def write_study(folder, count, **keys):
    grid = {FC: [21 + step / 4 for step in range(count)]}
    (folder / "study.yaml").write_text(json.dumps({"base": frame(1), "grid": grid} | keys))


def records(folder):
    return {path.name: (path.stat().st_ino, path.stat().st_mtime_ns) for path in folder.glob("*/cases/*.json")}


def results(folder):
    return pd.read_parquet(folder / "study_results" / "results.parquet")


def test_ctrl_c_and_kill_lose_nothing_repeat_nothing_and_leave_nothing(start, tmp_path):
    # Once its solver has started, a case takes only a moment, so it takes many to catch a sweep halfway.
    write_study(tmp_path, 50)
    kept = {}
    for number, status in ((signal.SIGINT, 130), (signal.SIGKILL, -9)):
        sweep = start(*SWEEP, "--workers", 1)
        until(lambda kept=kept: len(records(tmp_path)) > len(kept))
        frozen_solver(sweep)
        family = sweep.children(recursive=True)
        assert [socket for each in (sweep, *family) for socket in each.net_connections("inet")] == []
        sweep.send_signal(number)
        assert sweep.wait(60) == status
        until(lambda family=family: all(map(is_gone, family)))
        assert kept.items() < records(tmp_path).items()
        kept = records(tmp_path)
        if number == signal.SIGINT:
            assert results(tmp_path)["status"].value_counts().to_dict() == {"ok": len(kept), "pending": 50 - len(kept)}
    (tmp_path / "unguarded.py").write_text("import e030ops\nprint(e030ops.sweep('study.yaml', report=False).attrs)\n")
    assert start("unguarded.py").wait(120) == 0
    assert (tmp_path / "2.log").read_text().count(f"'computed': {50 - len(kept)}") == 1
    assert kept.items() < records(tmp_path).items()
    assert results(tmp_path)["status"].tolist() == ["ok"] * 50


def test_a_case_whose_python_dies_or_hangs_is_a_row(start, tmp_path):
    write_study(tmp_path, 3, time_limit=4)
    sweep = start(*SWEEP, "--workers", 1)
    first = frozen_solver(sweep)
    first.parent().kill()
    until(lambda: is_gone(first))
    second = frozen_solver(sweep, first)
    hung = second.parent()
    hung.suspend()
    assert sweep.wait(120) == 0
    until(lambda: is_gone(second) and is_gone(hung))
    table = results(tmp_path).set_index("status")
    assert sorted(table.index) == ["crashed", "ok", "timed_out"]
    assert "status -9" in table["reason"]["crashed"] and "4 s" in table["reason"]["timed_out"]


def test_a_real_scheduler_with_workers_elsewhere(start, tmp_path):
    elsewhere, contact = tmp_path / "elsewhere", tmp_path / "scheduler.json"
    elsewhere.mkdir()
    scheduler = start("-m", "dask", "scheduler", "--port", 0, *LOOPBACK, "--scheduler-file", contact, cwd=elsewhere)
    address = json.loads(until(lambda: contact.exists() and contact.read_text().endswith("}") and contact.read_text()))
    options = (address["address"], "--nthreads", 1, "--no-nanny", "--local-directory", tmp_path / "scratch", *LOOPBACK)
    workers = [start("-m", "dask", "worker", *options, cwd=elsewhere) for _ in range(2)]
    (tmp_path / "base.yaml").write_text(json.dumps(frame(1)))
    write_study(tmp_path, 30, base="base.yaml")
    command = (*SWEEP, "--scheduler", address["address"])

    sweep = start(*command)
    # Each worker is held in a case, or the first to start would finish the sweep alone.
    with ThreadPoolExecutor(2) as pool:
        solver, other = pool.map(frozen_solver, workers)
    (tmp_path / "base.yaml").rename(tmp_path / "hidden")
    count = len(records(tmp_path))
    other.resume()
    until(lambda: len(records(tmp_path)) > count + 1)
    (tmp_path / "hidden").rename(tmp_path / "base.yaml")
    sweep.kill()
    until(lambda: is_gone(solver))
    kept = records(tmp_path)
    # With none left waiting, the next solver of that worker is one in the middle of a case.
    with contextlib.suppress(psutil.NoSuchProcess):
        other.kill()

    sweep = start(*command)
    solver = frozen_solver(workers[1], other)
    workers[1].kill()
    assert sweep.wait(120) == 0
    until(lambda: is_gone(solver))
    assert results(tmp_path)["status"].tolist() == ["ok"] * 30
    assert kept.items() < records(tmp_path).items()
    assert not list(elsewhere.iterdir())
    assert not is_gone(scheduler)


def test_a_child_imports_nothing_compiled_once_it_waits_for_cases():
    """On Windows, loading SciPy while a thread reads standard input is reported to hang."""
    script = """
import importlib.machinery, sys, threading
class Watch:
    def find_spec(name, path=None, target=None):
        spec = importlib.machinery.PathFinder.find_spec(name, path)
        if threading.active_count() > 1 and name.startswith(("scipy", "numpy")) and spec:
            if isinstance(spec.loader, importlib.machinery.ExtensionFileLoader):
                print("late import:", name, file=sys.stderr, flush=True)
sys.meta_path.insert(0, Watch)
from e030ops.sweeps.child import main
main()
"""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as child:
        task = Task("1", frame(1, pushover={"directions": "x", "target_drift": 0.001}), "run", 100)
        child.stdin.write(pickle.dumps((task, "en")))
        child.stdin.flush()
        assert (pickle.load(child.stdout), pickle.load(child.stdout).status) == ("ready", "ok")
        assert b"late import" not in child.communicate()[1]
