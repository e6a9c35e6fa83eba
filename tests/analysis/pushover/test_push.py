"""The fiber model's curve, and why it ends."""

import importlib
import subprocess
from types import SimpleNamespace

import numpy as np
import pytest

import e030ops
from e030ops.analysis.pushover.push import push
from e030ops.analysis.pushover.setup import set_up
from e030ops.opensees import solver
from e030ops.opensees.runtime import push as runtime
from e030ops.opensees.runtime.loader import load_opensees, play
from e030ops.sections.curvature import moment_curvature
from e030ops.sections.members import column_section, wall_section
from tests.buildings import bare, cantilever, frame, lopsided


def pushed(data, direction="+x", changes=None, **options):
    return e030ops.pushover(e030ops.load(data | {"pushover": options}, changes), direction)


def at_failure(result):
    return result.damage.first_events[result.record.failure]


def test_a_cantilever_fails_at_the_plastic_hinge_displacement():
    """Paulay and Priestley: Δu = φy L²/3 + (φu - φy) Lp L, turning about the base, and V = Mu / L."""
    result = pushed(cantilever(800), p_delta=False)
    column = result.check.building.layout.columns[0]
    curve = moment_curvature(column_section(column.profile), 800)
    hinge = 0.08 * 3 + 0.022 * 420 * 0.020
    plastic = (curve.curvature[-1] - curve.yield_curvature) * hinge * 3
    assert (result.stop, result.record.failed_member, result.record.failure) == ("strength_loss", column, "buckling")
    assert at_failure(result).displacement == pytest.approx(curve.yield_curvature * 3**2 / 3 + plastic, rel=0.10)
    assert at_failure(result).shear == pytest.approx(curve.moment[-1] / 3, rel=0.04)


@pytest.mark.parametrize(("direction", "angle"), [("+y", 0.0), ("-y", np.pi)])
def test_a_wall_with_one_boundary_column_fails_at_that_side_s_moment(direction, angle):
    """V = Mu / H, with the load on the wall's centroid."""
    data = bare(storeys=[{"height": 3.0, "repeat": 3}], walls=[{"section": "M", "points": [[0, 0], [0, 2.5]]}])
    result = pushed(
        data | {"columns": [{"section": "C", "points": [[0, 0]]}]}, direction, p_delta=False, pattern=[0, 0, 1]
    )
    wall = result.check.building.layout.walls[0]
    curve = moment_curvature(wall_section(wall.shape).moved(angle), result.check.model.compression[wall])
    assert (result.stop, result.record.failed_member) == ("strength_loss", wall)
    assert at_failure(result).shear == pytest.approx(curve.moment[-1] / 9, rel=0.04)


def test_p_delta_takes_p_times_drift_from_the_shear():
    light = {"materials.concrete.unit_weight": 0}
    on, off = (pushed(cantilever(400), changes=light, p_delta=flag, target_drift=0.03) for flag in (True, False))
    assert (on.stop, on.displacement[-1]) == ("target", pytest.approx(0.09))
    assert off.shear[-1] - on.shear[-1] == pytest.approx(400 * 0.03, rel=0.02)


def test_strength_loss_ends_at_80_percent_of_the_peak():
    result = pushed(cantilever(1500))
    assert (result.stop, result.record.failed_member) == ("strength_loss", None)
    assert result.shear[-1] == pytest.approx(0.8 * result.shear.max())


def test_the_first_column_to_fail_is_named_whichever_it_is():
    for point in ("A-1", "B-2"):
        data = frame(1, point_loads=[{"at": point, "dead": 2500}])
        result = pushed(data, changes={"sections.C.ties": "8mm@0.25"}, p_delta=False)
        assert result.record.failed_member.label == point == at_failure(result).member.label


def test_no_column_shares_its_limit_with_another_member():
    setup = set_up(e030ops.check(e030ops.load(frame(3))), "+x")
    groups = {}
    for tag, _, group, *_ in setup.job["limits"]["hinges"]:
        groups.setdefault(group, set()).add(tag)
    assert sorted(map(len, groups.values())) == [1] * 12 + [4] * 3


def test_beams_under_a_diaphragm_yield_with_no_axial_force():
    record = pushed(frame(), target_drift=0.02).record
    layout = record.setup.model.layout
    beams = [k for k, hinge in enumerate(record.setup.model.hinges) if hinge.element.member in layout.beams]
    assert np.abs(record.deformations[-1, beams, 1]).max() > 0.02
    assert np.abs(record.deformations[:, beams, 0]).max() * 25e6 * 0.15 < 1e-3
    assert np.abs(record.imbalance).max() < 1e-3 * record.shear.max()


def test_the_four_directions_follow_the_plan_round():
    directions = ("+x", "+y", "-x", "-y")
    results = [pushed(lopsided(turns), way, target_drift=0.01) for turns, way in enumerate(directions)]
    for result in results:
        assert result.displacement[-1] == pytest.approx(0.06)
        assert result.shear[-1] == pytest.approx(results[0].shear[-1], rel=0.005)
        roof = result.record.nodes[:, -1, "xy".index(result.direction[1])]
        assert roof[-1] - roof[0] == pytest.approx(float(f"{result.direction[0]}0.06"))
    assert pushed(lopsided(), "-x", target_drift=0.01).shear[-1] != pytest.approx(results[0].shear[-1], rel=0.005)


def test_a_column_crushed_by_gravity_is_named():
    with pytest.raises(e030ops.InputError, match="gravity loads alone"):
        pushed(cantilever(9000))


def test_a_building_that_buckles_under_its_weight_gets_no_curve():
    """Euler's load, even of the gross section, is π² EI / 4L² = 914 kN."""
    with pytest.raises(e030ops.InputError, match=r"sways over .* column \(0, 0\), storey 1"):
        pushed(cantilever(2000, storeys=[{"height": 12.0}]))


class Failing:
    """OpenSees, with every solution failing after the first few."""

    def __init__(self, solutions):
        self.ops, self.left = load_opensees(), solutions

    def __getattr__(self, name):
        return getattr(self.ops, name)

    def analyze(self, steps):
        self.left -= 1
        return self.ops.analyze(steps) if self.left >= 0 else -3


@pytest.mark.parametrize("stop", ["no_convergence", "time_limit"])
def test_a_solver_that_gives_up_keeps_the_curve_and_claims_no_collapse(monkeypatch, stop):
    whole = pushed(cantilever())

    def solve(task, commands, job, on_step, seconds):
        ops = Failing(8)
        clock = SimpleNamespace(monotonic=lambda: seconds if stop == "time_limit" and ops.left <= 0 else 0.0)
        monkeypatch.setattr(runtime, "time", clock)
        ops.wipe()
        play(ops, commands)
        return runtime.push(ops, on_step, **job)

    monkeypatch.setattr(importlib.import_module("e030ops.analysis.pushover.push"), "solve", solve)
    result = pushed(cantilever())
    assert (result.stop, result.record.failed_member) == (stop, None)
    assert 3 < len(result.shear) < len(whole.shear)
    assert result.shear == pytest.approx(whole.shear[: len(result.shear)])
    assert not result.assessment.reached_ultimate
    assert "collapse" not in {point.level for point in result.assessment.points}


def test_a_solver_that_dies_midway_keeps_the_curve(monkeypatch):
    checked, children, start = e030ops.check(e030ops.load(frame(pushover={"refinement": 3}))), [], subprocess.Popen
    solver.retire_idle()
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: children.append(start(*a, **k)) or children[-1])
    record = push(checked, "+x", lambda drift: children[-1].kill() if drift > 0.001 else None)
    assert record.stop == "no_convergence"
    assert record.displacement[-1] > 0.006


def test_stored_goods_weigh_on_the_pushed_building():
    def gravity(storage):
        data = frame(slabs=[{"section": "L", "at": "all", "live": 5.0, "storage": storage}])
        return set_up(e030ops.check(e030ops.load(data)), "+x").job["gravity"][1]

    assert gravity(True) - gravity(False) == pytest.approx((0.80 - 0.25) * 5.0 * 20 * 2)


def test_asce41_takes_its_period_from_the_mode_whatever_the_pattern():
    """While the building is elastic, its stiffness under any pattern falls alike, so Te is the same."""
    modal, uniform = (
        pushed(frame(4), changes={"performance.factors.frequent": 0.05}, pattern=pattern, target_drift=0.002).assessment
        for pattern in ("modal", "uniform")
    )
    periods = {
        method: [each.points_by(method)["frequent"].effective_period for each in (modal, uniform)]
        for method in ("asce41", "fema440")
    }
    assert periods["asce41"] == pytest.approx([periods["fema440"][0]] * 2, rel=0.02)
    assert periods["fema440"][1] < 0.92 * periods["fema440"][0]
    assert ["shorter than the fundamental" in str(each.notes) for each in (modal, uniform)] == [False, True]


def test_a_false_solution_is_no_collapse_and_the_push_is_tried_again(monkeypatch):
    whole, calls = pushed(cantilever()), []

    class Leaping(Failing):
        def analyze(self, steps):
            self.left -= 1
            return self.ops.analyze(steps)

        def sectionDeformation(self, *where):
            return np.add(self.ops.sectionDeformation(*where), float(self.left < 0 and len(calls) == 1))

    def solve(task, commands, job, on_step, seconds):
        calls.append(ops := Leaping(12))
        ops.wipe()
        play(ops, commands)
        return runtime.push(ops, on_step, **job)

    monkeypatch.setattr(importlib.import_module("e030ops.analysis.pushover.push"), "solve", solve)
    result = pushed(cantilever())
    assert (len(calls), result.stop) == (2, whole.stop)
    assert result.displacement[-1] == pytest.approx(whole.displacement[-1], rel=0.03)
