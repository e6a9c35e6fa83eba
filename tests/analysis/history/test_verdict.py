"""E.030's rules on the runs. The runs here are made up, so that each rule is met or missed by a known margin."""

import dataclasses
import functools

import numpy as np
import pytest

import e030ops
from e030ops.analysis.history.demands import Demands, Strength
from e030ops.analysis.history.response import MemberResponse, Response
from e030ops.analysis.history.scaling import scaled_suite
from e030ops.analysis.history.verdict import history_findings
from e030ops.records.motion import Pair
from tests import buildings, motions

SOUND = [0.004] * 7


@functools.cache
def prepared(edition, count, **options):
    site = {"seismic.edition": edition, "seismic.zone": 3}
    check = e030ops.check(e030ops.load(buildings.frame(), site | {"history": options}))
    return check, scaled_suite(check, [Pair(f"r{k}", motions.STEP, motions.noise(k, 4.0, 0.01)) for k in range(count)])


def judged(drifts, edition=2018, *, stops=(), deformation=0.1, strength=0.5, error=0.0, counts=(), **options):
    check, suite = prepared(edition, len(drifts), **options)
    suite = dataclasses.replace(suite, counts=(*counts, *suite.counts[len(counts) :]))
    member, nothing = check.building.layout.columns[0], np.zeros(0)
    members = MemberResponse(
        (member,), np.array([[0.0], [deformation]]), (), nothing, nothing, nothing, {}, False, 0, None, 0.1
    )
    unused = dict.fromkeys(("roof_displacement", "base_shear", "residual_drifts", "accelerations", "traces", "frames"))
    runs = [
        Response(
            f"r{k}",
            1.0,
            stop,
            1.0,
            0.02,
            drifts=np.array([[0.001, drift], [0.001, 0.001]]),
            energy_error=error,
            members=members,
            **unused,
        )
        for k, (drift, stop) in enumerate(zip(drifts, [*stops, *["end"] * len(drifts)], strict=False))
    ]
    demands = Demands(check, suite, tuple(runs))
    found = history_findings(demands, [Strength(member, "shear", "E.060 11.1.1", strength)])
    return e030ops.History(dataclasses.replace(check, findings=(*check.findings, *found)), demands, None, found)


def statuses(history):
    return {each.key: each.status for each in history.check.clauses if "history" in each.key}


@pytest.mark.parametrize(
    ("edition", "drifts", "complies"),
    [
        (2018, [0.0087] * 3, True),
        (2018, [0.0088, 0.001, 0.001], False),
        (2018, [0.0088] + [0.001] * 5, False),
        (2018, [0.0120] + [0.008] * 6, True),
        (2018, [0.0140] + [0.008] * 6, False),
        (2018, [0.001] * 2, None),
        (2018, [0.05] * 2, None),
        (2016, [0.0087] * 3, True),
        (2026, [0.001] * 6, None),
        (2026, [0.0120] + [0.008] * 6, True),
        (2003, [0.001] * 4, None),
        (2003, [0.0069] * 5, True),
        (2003, [0.0071] + [0.001] * 6, False),
    ],
)
def test_each_edition_counts_and_combines_its_own_way(edition, drifts, complies):
    history = judged(drifts, edition)
    assert history.complies is complies
    assert statuses(history)["history_drift"] == {True: "pass", False: "fail", None: "not_evaluated"}[complies]
    assert ("history_records" in history.not_evaluated) == (complies is None)


def test_the_finding_names_the_storey_and_fails_the_check():
    history = judged([0.009] * 3)
    (found,) = (each for each in history.findings if each.status == "fail")
    assert (found.direction, found.storey, found.value, found.limit) == ("x", 2, 0.009, pytest.approx(0.00875))
    assert found.clause == "E.030-2018 Art. 30.3.2" and not history.check.complies


@pytest.mark.parametrize(
    ("keys", "rule"), [({"deformation": 0.67}, "history_deformation"), ({"strength": 1.01}, "history_strength")]
)
def test_a_member_past_its_limit_fails(keys, rule):
    assert judged(SOUND, deformation=0.66, strength=0.99).complies
    assert [key for key, status in statuses(judged(SOUND, **keys)).items() if status == "fail"] == [rule]


def test_one_collapse_in_seven_fails_though_the_mean_so_far_is_small():
    history = judged(SOUND, stops=["collapse"])
    assert history.complies is False
    assert statuses(history)["history_strength"] == "not_evaluated"


@pytest.mark.parametrize("stop", ["no_convergence", "time_limit"])
def test_an_unfinished_run_can_fail_a_building_but_not_pass_it(stop):
    history = judged(SOUND, stops=[stop])
    assert history.complies is None and not history.demands.collapses
    assert judged([0.04, *SOUND[1:]], stops=[stop]).complies is False


@pytest.mark.parametrize(
    ("keys", "gap"),
    [
        ({"scaling": "none"}, "history_scaling"),
        ({"damping": 0.06}, "history_damping"),
        ({"error": 0.06}, "history_model"),
    ],
)
def test_a_study_outside_the_code_earns_no_pass_but_may_fail(keys, gap):
    history = judged(SOUND, **keys)
    assert history.complies is None and gap in history.not_evaluated
    assert judged([0.01] * 7, **keys).complies is False


def test_inflated_strengths_earn_no_pass():
    check = prepared(2018, 7)[0]
    building = check.building.replace({"history.expected_strengths": {"steel": 1.3}})
    demands = dataclasses.replace(judged(SOUND).demands, check=dataclasses.replace(check, building=building))
    assert {each.status for each in history_findings(demands, None) if each.rule == "history_drift"} == {
        "not_evaluated"
    }


def test_a_pair_that_is_no_set_neither_counts_nor_dilutes_a_mean():
    assert judged(SOUND[:3], counts=[False]).complies is None
    assert judged([0.012, *SOUND], counts=[False]).complies is False


def test_without_a_history_its_clauses_do_not_apply():
    assert {each.status for each in prepared(2018, 3)[0].clauses if "history" in each.key} == {"not_applicable"}
