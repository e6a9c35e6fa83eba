"""Time histories as the job of a sweep."""

import json
import math

import numpy as np
import pytest

import e030ops
from e030ops import InputError, sweeps
from e030ops.sweeps import measures
from e030ops.sweeps.study import read_study
from e030ops.sweeps.task import Task
from tests.buildings import cantilever

RECORD = {"x": "pulse.txt", "step": 0.01, "unit": "g"}


def write_pulse(folder, peak=0.2):
    np.savetxt(folder / "pulse.txt", peak * np.sin(np.linspace(0, 6 * math.pi, 101)))


@pytest.fixture
def study(tmp_path):
    """The base and its record are in a folder other than the study's."""
    (models := tmp_path / "models").mkdir()
    write_pulse(models)
    history = {"records": [RECORD], "scaling": "none", "model": "elastic"}
    (models / "base.yaml").write_text(json.dumps(cantilever(200, history=history, units="kN")))
    keys = {"base": "models/base.yaml", "job": "history", "grid": {"history.damping": [0.02, 0.05]}}
    (tmp_path / "study.yaml").write_text(json.dumps(keys))
    return tmp_path / "study.yaml"


def test_a_row_holds_what_a_direct_history_gives(study):
    table = e030ops.sweep(study, study.parent / "out", workers=1, report=False, progress=False)
    direct = e030ops.history(e030ops.load(study.parent / "models/base.yaml"))
    assert table["status"].tolist() == ["ok", "ok"]
    assert table["history_drift_x"][0] > table["history_drift_x"][1] == pytest.approx(direct.drifts[0].max())
    assert table["history_base_shear_x"][1] == pytest.approx(direct.runs[0].base_shear[0])
    # One record is too few for a verdict.
    assert table["history"].tolist() == ["not_evaluated"] * 2
    assert table.attrs["units"]["history_base_shear_x"] == "kN" and "e060" not in table


def test_identity_follows_the_contents_of_the_records_only_where_they_are_used(study):
    def ids(job):
        keys = {"base": e030ops.load(study.parent / "models/base.yaml"), "job": job, "grid": {"name": ["a"]}}
        return [case.id for case in read_study(keys).cases()]

    before = {job: ids(job) for job in ("history", "run", "design")}
    write_pulse(study.parent / "models", 0.21)
    assert [ids(job) == own for job, own in before.items()] == [False, False, True]


def test_a_missing_record_refuses_the_study_or_only_its_case(study):
    keys = {"base": str(study.parent / "models/base.yaml"), "job": "history"}
    table = sweeps.dry_run(keys | {"grid": {"history.records.0.x": ["pulse.txt", "gone.txt"]}}, progress=False)
    assert table["status"].tolist() == ["pending", "invalid"]
    (study.parent / "models/pulse.txt").unlink()
    with pytest.raises(InputError, match="pulse.txt"):
        sweeps.dry_run(study, progress=False)


def test_an_unfinished_history_is_never_ok(study):
    case = next(read_study(study).cases())
    building = case.building | {"history": case.building["history"] | {"model": "fiber", "time_limit": 0.01}}
    building["pushover"] = {"directions": "x", "target_drift": 0.001}
    record = measures.compute(Task(case.id, building, "run", 100, case.pairs))
    assert record.status == "timed_out" and "history.time_limit" in record.reason
    assert (record.results["history"], record.results["history_unfinished"]) == ("not_evaluated", 1)
    assert "history_drift_x" not in record.results and "peak_shear_x" in record.results
    assert record.results.keys() <= measures.columns("run").keys()
