import numpy as np
import pytest

import e030ops
from e030ops.opensees import halves
from e030ops.opensees.elastic import elastic_model
from e030ops.opensees.prismatic import alike_bars
from e030ops.opensees.solver import retire_idle, solve
from tests.buildings import MODELS


@pytest.mark.parametrize("name", ["olivos_infill", "pasco_walls"])
def test_two_solvers_and_shared_matrices_give_what_one_solver_is_asked_for(name, monkeypatch):
    model, job = elastic_model(e030ops.load(MODELS / f"{name}.yaml").layout)
    assert sum(map(len, alike_bars(model.commands, job["elements"], 2))) > job["elements"] / 4
    monkeypatch.setattr(halves, "_WORTH_TWO", 0)
    monkeypatch.setattr(halves, "_WORTH_A_MATRIX", 0)
    quick, plain = halves.solve_elastic(model.commands, job), solve("linear", model.commands, job)
    retire_idle()
    assert quick["balanced"]
    for key in ("flexibility", "forces", "reactions"):
        for own, expected in zip(quick[key], plain[key], strict=True):
            assert np.abs(own - expected).max() < 1e-7 * np.abs(expected).max()
