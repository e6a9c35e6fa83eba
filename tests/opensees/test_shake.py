"""The solver's time history: on an oscillator, and on a frame whose steps are made to fail."""

import json
import subprocess
import sys

import numpy as np
import pytest

import e030ops
from e030ops.opensees.solver import solve
from tests import buildings, motions

MASS, HEIGHT, PERIOD, HARDENING = 10.0, 3.0, 0.6, 1e-4
STIFFNESS = MASS * (2 * np.pi / PERIOD) ** 2
STRENGTH = 0.12 * 9.81 * MASS


def oscillator(ground, damping, parts):
    """A rigid post on a hinge, which is elastic and then plastic."""
    bending = STIFFNESS * HEIGHT**3 / 2
    commands = [
        ("model", "basic", "-ndm", 3, "-ndf", 6),
        *(("node", 1, 0.0, 0.0, 0.0), ("node", 2, 0.0, 0.0, HEIGHT), ("fix", 1, 1, 1, 1, 1, 1, 1)),
        ("mass", 2, MASS, MASS, 0.0, 0.0, 0.0, 0.0),
        *(
            ("uniaxialMaterial", "Elastic", 1, 1e9),
            ("uniaxialMaterial", "Steel01", 2, STRENGTH * HEIGHT, bending, HARDENING),
        ),
        *(("section", "Aggregator", law, 1, "P", law, "Mz", 1, "My", 1, "T") for law in (1, 2)),
        *(
            ("geomTransf", "Linear", 1, 0.0, 1.0, 0.0),
            ("beamIntegration", "UserDefined", 1, 2, 2, 1, 0.0, 1.0, 0.5, 0.5),
        ),
        ("element", "forceBeamColumn", 1, 1, 2, 1, 1),
    ]
    unit = [{0: 1.0}, {1: 1.0}]
    rows = {"drifts": [{0: 1 / HEIGHT}, {1: 1 / HEIGHT}], "starts": [0, 1], "levels": unit, "shears": unit, "roof": 0}
    job = {
        "gravity": ([("load", 2, 0.0, 0.0, -9.81 * MASS, 0.0, 0.0, 0.0)], 9.81 * MASS),
        "limits": {"hinges": [(1, 1, 0, 1.0, 0)], "gauges": [[(0, 1e-3, 0)]], "shears": [], "share": 1.0, "struts": []},
        "wear": {"hinges": [(0, 2.0)], "elements": [(0, 0, 0, 1, 0, 1, 1, 0, 1, 0, 1)]},
        "sway": {"freedoms": [(2, 1, MASS), (2, 2, MASS)], "nodes": [2], "rows": rows},
        "yields": [(STRENGTH * HEIGHT / bending,) * 2 + (0.0, HEIGHT / 2, 1.0)],
        "damping": {"ratio": damping, "periods": (PERIOD, PERIOD / 5), "shapes": [[MASS**-0.5, 0.0]]},
    }
    job |= {
        "supports": [1],
        "system": ("ProfileSPD",),
        "seconds": 60.0,
        "fineness": 1,
        "has_walls": False,
        "parts": parts,
    }
    return solve("shake", commands, job | {"ground": np.array([ground, 0 * ground]), "step": motions.STEP})


def by_small_steps(ground, damping, *, follows_secant=True):
    """Explicit steps of 0.1 ms, with the damping that the manual describes. The peak, and the plastic offset."""
    step, first = 1e-4, 2 * np.pi / PERIOD
    times = np.arange(0, motions.STEP * len(ground) + 2, step)
    moved = speed = force = peak = most = 0.0
    secant = first
    for shaking in np.interp(times, motions.STEP * np.arange(len(ground)), ground).tolist():
        tangent = STIFFNESS if abs(force) < STRENGTH else 0.0
        viscous = 2 * damping / (6 * first) * (5 * first * secant * MASS + tangent)
        speed -= step * (shaking + (force + viscous * speed) / MASS)
        moved += step * speed
        force = min(max(force + STIFFNESS * step * speed, -STRENGTH), STRENGTH)
        peak, most = max(peak, abs(moved)), max(most, abs(force))
        if follows_secant and peak:
            secant = min(np.sqrt(most / peak / MASS), first)
    return peak, abs(moved - force / STIFFNESS)


@pytest.mark.parametrize("damping", [0.0, 0.05])
@pytest.mark.parametrize(("parts", "within"), [(1, 0.02), (4, 0.005)])
def test_an_elastoplastic_oscillator_follows_an_independent_integration(damping, parts, within):
    ground = 9.81 * motions.noise(3, 5.0, 0.6)[0]
    run, (peak, offset) = oscillator(ground, damping, parts), by_small_steps(ground, damping)
    assert run["stop"] == "end" and peak > 4 * STRENGTH / STIFFNESS
    assert run["roof_displacement"][0] == pytest.approx(peak, rel=within)
    assert run["residual_drifts"][0, 0] * HEIGHT == pytest.approx(offset, abs=within * peak)
    assert run["base_shear"][0] == pytest.approx(STRENGTH, rel=0.002)
    assert run["rotations"][0] == pytest.approx((peak - STRENGTH / STIFFNESS) / HEIGHT, rel=0.02)
    assert run["energy_error"] < 0.005
    assert not damping or by_small_steps(ground, damping, follows_secant=False)[0] < 0.98 * peak


FAILING = """
import runpy, sys
script = runpy.run_path(sys.argv[1])["main"].__globals__
ops, calls = script["load_opensees"](), [0]
analyze, test, tests = ops.analyze, ops.test, []
def remember(*arguments):
    tests.append(arguments)
    test(*arguments)
def fail_now_and_then(*arguments):
    calls[0] += len(arguments) - 1
    if len(arguments) == 1 or calls[0] % 7:
        return analyze(*arguments)
    test("NormUnbalance", 1e-30, 2)
    failed = analyze(*arguments)
    assert failed
    test(*tests[-1])
    return failed
ops.test, ops.analyze = remember, fail_now_and_then
if sys.argv[2] == "unguarded":
    ops.domainChange = lambda: None
script["main"]()
"""


@pytest.fixture(scope="module")
def frame(tmp_path_factory):
    """A twisting building that yields, its run, and its exported script."""
    folder = tmp_path_factory.mktemp("shake")
    records = [motions.saved(folder, "r", motions.noise(4, 2.5, 0.9))]
    building = e030ops.load(
        buildings.lopsided() | {"modelling": {"stiffness": 0.5}}, {"history": {"records": records, "scaling": "none"}}
    )
    (run,) = e030ops.history(building).runs
    assert run.stop == "end" and np.isfinite(run.members.yielded_at).any()
    return building, run, e030ops.export(building, folder / "shake.py", model="history")


def printed(*arguments):
    done = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, check=True)
    return json.loads(done.stdout.splitlines()[0])


def test_the_script_gives_the_same_answer(frame):
    _, run, script = frame
    found = printed("-I", script)
    assert "import e030ops" not in script.read_text() and "from e030ops" not in script.read_text()
    for key in ("roof_displacement", "base_shear", "drifts", "residual_drifts", "accelerations"):
        assert np.array(found[key]) == pytest.approx(getattr(run, key), rel=1e-6)


def test_the_elastic_script_gives_the_same_answer(frame, tmp_path):
    building = frame[0].replace({"history.model": "elastic"})
    (run,), found = (
        e030ops.history(building).runs,
        printed(e030ops.export(building, tmp_path / "e.py", model="history")),
    )
    for key in ("roof_displacement", "base_shear", "drifts"):
        assert np.array(found[key]) == pytest.approx(getattr(run, key), rel=1e-5)


def test_failed_steps_do_not_corrupt_the_floors(frame):
    _, run, script = frame
    guarded, unguarded = (printed("-c", FAILING, script, kind) for kind in ("guarded", "unguarded"))
    assert np.max(guarded["drifts"], axis=1) == pytest.approx(run.drifts.max(axis=1), rel=0.01)
    assert guarded["energy_error"] < 0.02
    assert np.max(unguarded["drifts"], axis=1) != pytest.approx(run.drifts.max(axis=1), rel=0.05)


def test_halving_the_step_changes_little_and_the_energy_balances(frame):
    building, run, _ = frame
    (finer,) = e030ops.history(building.replace({"history.refinement": 2})).runs
    assert len(finer.traces) > 1.8 * len(run.traces)
    assert finer.drifts.max(axis=1) == pytest.approx(run.drifts.max(axis=1), rel=0.02)
    assert run.energy_error < 0.02
