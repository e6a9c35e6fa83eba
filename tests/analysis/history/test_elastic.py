"""The elastic history, against solutions that share nothing with it."""

from pathlib import Path

import numpy as np
import pytest
from scipy import linalg, signal

import e030ops
from tests import buildings, motions

G = 9.80665
EL_CENTRO = Path(__file__).parents[4] / "shared" / "data" / "records" / "plain" / "elcentro.dat"


def shaken(data, records, **keys):
    return e030ops.history(
        e030ops.load(data, {"history": {"records": records, "model": "elastic", "scaling": "none"} | keys})
    )


@pytest.mark.parametrize("stiffening", [1, 10])
def test_a_twisting_building_follows_its_state_space_solution(tmp_path, stiffening):
    """Ten times as stiff, its periods are only a few of the record's steps long."""
    data, ground = buildings.lopsided() | {"modelling": {"stiffness": stiffening}}, motions.noise(1)
    history = shaken(data, [motions.saved(tmp_path, "r", ground, factor=1.5)])
    model, (run,) = history.check.model, history.runs
    bodies, stiffness = model.layout.bodies, np.linalg.inv(model.flexibility)
    mass = np.diag([weight / G for body in bodies for weight in (body.weight, body.weight, body.polar_weight)])
    squares, shapes = linalg.eigh(stiffness, mass)
    damping = mass @ shapes @ np.diag(0.1 * np.sqrt(squares)) @ shapes.T @ mass
    along, n = np.tile(np.eye(3)[:, :2], (len(bodies), 1)), len(mass)
    forces = -np.linalg.solve(mass, np.hstack([stiffness, damping]))
    system = (
        np.vstack([np.eye(n, 2 * n, n), forces]),
        np.vstack([0 * along, -along]),
        np.eye(2 * n),
        np.zeros((2 * n, 2)),
    )
    times = np.arange(0, 4, 0.0005)
    shaking = [np.interp(times, motions.STEP * np.arange(len(own)), 1.5 * G * own) for own in ground]
    states = signal.lsim(system, np.transpose(shaking), times)[1].T
    moved = states[:n]

    def peak(values):
        return np.abs(values).max(axis=-1)

    drifts = np.transpose([peak(storey.rows @ moved).max(axis=1) for storey in model.drift_points])
    assert run.drifts == pytest.approx(drifts, rel=0.003)
    assert run.roof_displacement == pytest.approx(peak(moved[-3:-1]), rel=0.003)
    assert run.base_shear == pytest.approx(peak(along.T @ stiffness @ moved), rel=0.003)
    assert run.accelerations == pytest.approx(peak(forces @ states).reshape(-1, 3).T[:2] / G, rel=0.003)
    assert run.energy_error < 0.002 and not run.residual_drifts.any()


@pytest.mark.skipif(
    not EL_CENTRO.exists(), reason="the ground motions are other people's files, kept in ../shared/data"
)
@pytest.mark.parametrize(("period", "inches"), [(0.5, 2.67), (1.0, 5.97), (2.0, 7.47)])
def test_a_column_under_el_centro_moves_as_chopra_says(period, inches):
    """Dynamics of Structures, chapter 6, at 2 % damping."""
    stiffness = 3 * buildings.MODULUS * 0.4**4 / 12 / 3.0**3
    storeys = [{"height": 3.0, "weight": 200.0}]
    softening = 200.0 / G * (2 * np.pi / period) ** 2 / stiffness
    data = buildings.cantilever(100.0, storeys=storeys, modelling={"shear_deformation": False, "stiffness": softening})
    (run,) = shaken(data, [{"x": str(EL_CENTRO), "unit": "g"}], damping=0.02).runs
    assert run.roof_displacement == pytest.approx([0.0254 * inches, 0], rel=0.01, abs=1e-9)
