"""An exported script runs without the package and repeats its results."""

import ast
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import e030ops
from tests.analysis.linear.test_shell_floors import CASES, described

PASCO = Path(__file__).parents[2] / "models" / "pasco_walls.yaml"
WITHOUT_PACKAGE = "import runpy, sys; sys.modules['e030ops'] = None; runpy.run_path(sys.argv[1], run_name='__main__')"


@pytest.fixture(scope="module")
def building():
    return e030ops.load(PASCO, {"storeys": [{"height": 3, "repeat": 3}], "name": "Torre\nimport os; os._exit(9) # ñ"})


def output_of(script):
    command = [sys.executable, "-c", WITHOUT_PACKAGE, script]
    return subprocess.run(command, cwd=script.parent, capture_output=True, text=True, check=True).stdout


def test_elastic_script_gives_the_same_periods(building, tmp_path):
    printed = output_of(e030ops.export(building, tmp_path / "elastic.py"))
    periods = [float(period) for period in re.findall(r"period ([\d.]+)", printed)]
    assert periods == pytest.approx(e030ops.check(building).modes.periods, abs=1e-6)


def test_fiber_script_gives_the_same_curve(building, tmp_path):
    printed = output_of(e030ops.export(building, tmp_path / "fiber.py", model="fiber", direction="-y"))
    curve = np.array(re.findall(r"^(-?[\d.]+), (-?[\d.]+)$", printed, re.MULTILINE), dtype=float)
    pushed = e030ops.pushover(building, "-y")
    assert curve[:, 0] == pytest.approx(pushed.displacement, abs=1e-5)
    assert curve[:, 1] == pytest.approx(pushed.shear * 9.80665, abs=0.1)
    assert f"Stop: {pushed.stop}" in printed


def test_a_name_cannot_become_code(building, tmp_path):
    tree = ast.parse(e030ops.export(building, tmp_path / "model.py").read_text(encoding="utf-8"))
    assert "_exit" not in ast.dump(tree)


def test_the_input_is_never_overwritten(tmp_path):
    copy = tmp_path / "model.yaml"
    copy.write_bytes(PASCO.read_bytes())
    with pytest.raises(e030ops.InputError, match="overwrite"):
        e030ops.export(e030ops.load(copy), copy)
    assert copy.read_bytes() == PASCO.read_bytes()


@pytest.mark.parametrize("modelling", [{"p_delta": True}, {"slabs": "shell", "p_delta": True}])
def test_a_script_with_shells_or_p_delta_gives_the_same_periods(modelling, tmp_path):
    building = e030ops.load(described(**CASES["long floor"], **{"slabs": "rigid"} | modelling))
    printed = output_of(e030ops.export(building, tmp_path / "elastic.py"))
    periods = [float(period) for period in re.findall(r"period ([\d.]+)", printed)]
    assert periods == pytest.approx(e030ops.check(building).modes.periods, abs=1e-6)
