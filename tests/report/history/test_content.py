import json
import re

import pytest

import e030ops
from e030ops.report.view.scene import scene_data
from tests import buildings, motions

NAME = "<b>$x^2$ =1+1"


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    records = [motions.saved(tmp_path_factory.mktemp("r"), "r", motions.noise(4, 2.0, 1.0), factor=3, name=NAME)]
    changes = {"history": {"records": records, "scaling": "none"}, "pushover.directions": "+x"}
    return e030ops.run(e030ops.load(buildings.frame(1), changes))


def test_the_three_analyses_stand_side_by_side(whole):
    table, (run,) = whole.tables["demands"], whole.history.runs
    along_x = table[table["direction"] == "x"].set_index("analysis")
    assert list(along_x.index) == ["spectral", "pushover +x", "history"]
    rare = whole.pushovers["+x"].point_damage["rare"].state
    assert list(along_x["drift"]) == [whole.check.x.drifts.max(), rare.drifts.max(), run.drifts[0].max()]
    assert along_x["base_shear"]["history"] == run.base_shear[0]


def test_the_report_has_its_chapter_and_keeps_names_as_text(whole, tmp_path):
    whole.save(tmp_path, lang="es")
    page, results = (tmp_path / "report.html").read_text("utf-8"), json.loads((tmp_path / "results.json").read_text())
    assert "El análisis tiempo-historia no permite un veredicto" in page and "Demandas de cada análisis" in page
    assert "<b>$" not in page and results["history"]["runs"][0]["record"] == NAME
    assert not re.search("^=|,=", (tmp_path / "tables" / "history_runs.csv").read_text("utf-8"), re.MULTILINE)
    assert {f"history_{key}.png" for key in ("drifts", "scaling", "traces", "loops")} <= {
        p.name for p in tmp_path.glob("figures/*")
    }
    clauses = {each["key"]: each["status"] for each in results["e030"]["clauses"]}
    assert clauses["history_drift"] == "not_evaluated" and results["design"]


def test_the_3d_view_plays_the_largest_drift(whole):
    view, (run,) = scene_data(whole)["views"][-1], whole.history.runs
    drifts = [caption.values["drift"] for caption in view["captions"]]
    assert len(view["frames"]) == len(view["curve"]["steps"]) == len(drifts) > 20
    assert 0.9 * run.drifts.max() < max(drifts) <= run.drifts.max()
    assert view["hinges"] and all(hinge["states"] == "".join(sorted(hinge["states"])) for hinge in view["hinges"])
