"""Incremental dynamic analysis as a whole: the command, its store and its report."""

import dataclasses
import json
import math
import signal
import subprocess
import sys
import time

import numpy as np
import pytest

import e030ops
from e030ops import InputError
from e030ops.analysis.history.measure import Measure
from e030ops.cli import main
from e030ops.performance.ida.curve import Curve, Point
from e030ops.records.motion import Pair
from e030ops.report.formats import html
from e030ops.report.ida.chapter import document
from e030ops.studies.ida import IncrementalAnalysis, plan_for
from e030ops.sweeps import measures
from e030ops.sweeps.ida import _Tracing
from e030ops.sweeps.record import Record
from e030ops.sweeps.store import Store
from tests.buildings import cantilever, portal

TIMES = 0.01 * np.arange(151)
QUIET = {"workers": 1, "report": False, "progress": False}


def wave(period):
    return 0.2 * np.sin(2 * math.pi * TIMES / period) * np.sin(math.pi * TIMES / TIMES[-1])


def model(folder, periods=(0.5, 0.7, 0.9), **history):
    for period in periods:
        np.savetxt(folder / f"{period}.txt", wave(period))
    records = [{"x": f"{period}.txt", "step": 0.01, "unit": "g", "name": f"=<b>{period}"} for period in periods]
    (folder / "m.yaml").write_text(json.dumps(cantilever(history={"records": records} | history)))
    return folder / "m.yaml"


def stored(folder):
    return {path.name: (path.stat().st_ino, path.stat().st_mtime_ns) for path in folder.glob("runs/*.json")}


@pytest.fixture(scope="module")
def plan(tmp_path_factory):
    return plan_for(e030ops.load(model(tmp_path_factory.mktemp("plan"))))


@pytest.mark.skipif(sys.platform == "win32", reason="It sends a POSIX signal.")
def test_a_killed_analysis_resumes_with_nothing_lost_or_repeated(tmp_path):
    out = tmp_path / "out"
    command = ["ida", str(model(tmp_path, (0.7,))), "-o", str(out), "--set", "ida.runs=6", "--no-report", "--workers=1"]
    with subprocess.Popen([sys.executable, "-m", "e030ops", *command], stderr=subprocess.DEVNULL) as first:
        try:
            while len(stored(out)) < 3:
                assert first.poll() is None
                time.sleep(0.01)
        finally:
            first.send_signal(signal.SIGKILL)
    kept = stored(out)
    result = e030ops.ida(e030ops.load(command[1], {"ida.runs": 6}), out, **QUIET)
    assert kept.items() < stored(out).items() and result.computed == 6 - len(kept) == len(stored(out)) - len(kept)
    kept = stored(out)
    with pytest.raises(SystemExit, match="0"):
        main(command)
    saved = json.loads((out / "results.json").read_text())["ida"]
    assert stored(out) == kept and saved["curves"][0]["drifts"] == [p.drift for p in result.curves[0].standing]
    assert "collapse" in [run["stop"] for run in saved["curves"][0]["runs"]]
    assert [(each["level"], each["median"]) for each in saved["fragility"]][-1] == ("collapse", None)


def test_an_elastic_oscillator_passes_each_drift_where_its_spectrum_says(tmp_path):
    """Sa = (2π / T)² Sd, whatever the record."""
    result = e030ops.ida(e030ops.load(model(tmp_path, model="elastic")), **QUIET)
    period = result.check.modes.periods[0]
    for low, high in result.fragility["life_safety"].capacities:
        assert low == high == pytest.approx((2 * math.pi / period) ** 2 * 0.015 * 3.0 / 9.80665, rel=0.01)
    assert result.fragility["collapse"].reached == 0 and result.margin.ratio is None


def test_a_building_that_cannot_stand_is_refused_at_its_line(tmp_path):
    keys = json.loads(model(tmp_path, (0.7,)).read_text())
    overloaded = portal(history=keys["history"], line_loads=[{"at": "all", "dead": 390}])
    (tmp_path / "m.yaml").write_text(json.dumps(overloaded))
    tracing = _Tracing(plan_for(e030ops.load(tmp_path / "m.yaml")), Store(tmp_path, "runs"), retry=False)
    task = tracing.take()
    with pytest.raises(InputError, match="m.yaml:1.*gravity"):
        tracing.keep(task, measures.compute(task))
    assert not stored(tmp_path)


def test_stored_runs_serve_only_the_same_building_motion_and_options(plan, tmp_path):
    def due(changes=None, retry=False, **fields):
        building = plan.given.replace(changes or {})
        own = dataclasses.replace(plan, given=building, check=dataclasses.replace(plan.check, building=building))
        return _Tracing(dataclasses.replace(own, **fields), Store(tmp_path, "runs"), retry)

    def is_due(*arguments, **keys):
        return [task.id in {*(each.id for each in due(*arguments, **keys).ready)} for task in (ended, late)]

    def is_reused(*arguments, **keys):
        return due(*arguments, **keys).done > 0

    first = due()
    ended, late = first.take(), first.take()
    first.keep(ended, Record("ok", results={"stop": "end", "drift": 0.01}))
    first.keep(late, Record("timed_out", "late", time_limit=late.seconds))
    assert [point.stop for point in due().curves[0].points] == ["time_limit", "end"]
    assert is_due() == [False, False]
    assert is_due(retry=True) == is_due({"history.time_limit": 9000}) == [False, True]
    assert is_reused({"name": "other", "ida.runs": 12, "history.scaling": "none"})
    assert not is_reused({"history.damping": 0.03}) and not is_reused({"sections.C.ties": "10mm@0.15"})
    assert not is_reused(pairs=(dataclasses.replace(plan.pairs[0], step=0.02), *plan.pairs[1:]))


def test_the_measure_is_the_geometric_mean_of_the_components_that_there_are(plan):
    for measure in (Measure("sa", 0.5), Measure("average_sa", 0.5)):
        one, both = (measure.of(Pair("r", 0.01, np.outer(shares, wave(0.5)))) for shares in ((0, 1), (1, 4)))
        assert both == pytest.approx(2 * one)
    # Zone 4 on S1: Z = 0.45, S = 1, and C = 2.5 × 0.4 / T.
    assert Measure("sa", 1.0).of_site(plan.check) == pytest.approx(0.45)
    assert plan.maximum_intensity == pytest.approx(1.5 * 0.45 / plan.measure.period)


def test_copies_are_left_out_and_p695_s_factors_are_not_given_away(plan):
    record = plan.given.source.data["history"]["records"][0]
    twice = plan.given.replace({"history.records": [record, record | {"name": "again"}]})
    assert plan_for(twice).repeated == ("again",)
    with pytest.raises(InputError, match="22 recorded pairs"):
        plan_for(twice.replace({"ida.far_field": True}))
    with pytest.raises(InputError, match="average Sa"):
        twice.replace({"ida": {"measure": "average_sa", "shape_factor": 1.3}})


def test_the_report_names_simulated_records_and_unfinished_runs(plan):
    curves = tuple(
        Curve(
            pair.name, (Point(k, "end", 0.04), Point(1.05 * k, "crashed", reason="Gone."), Point(1.1 * k, "collapse"))
        )
        for k, pair in zip((8.0, 10.0, 12.0), plan.pairs, strict=True)
    )
    pairs = tuple(dataclasses.replace(pair, is_simulated=True) for pair in plan.pairs)
    result = IncrementalAnalysis(dataclasses.replace(plan, pairs=pairs), curves)
    assert result.margin.adjusted_bounds[0] > 4 and result.margin.meets is None
    page = html.render(document(result)).decode()
    for shown in (page, " ".join(str(result).split())):
        assert all(words in shown for words in ("understate the dispersion", "Gone.", "with no verdict", "E.031"))
    assert "=&lt;b&gt;0.5" in page and "=<b>" not in page
