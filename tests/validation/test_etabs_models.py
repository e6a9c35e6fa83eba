"""Models that ETABS saved, against the weights and periods that it found. As a script, prints the manual's table.

From these repositories on GitHub: peru_8, dox-lab/Analisis-Tiempo-Historia-No-Lineal; frame_3, table_1 and
ecuador_steel, GiorgioBurbanelli89's hekatan-struct-lineal and calcpad_fork; iran, ebrahimraeyat/civilTools; india,
Surendran-Aathiththan/Etabs-Projects; colombia_9, jrosalesmeza/FCDisenoNervios; the other colombia models,
jgomezc1/RDC_PERFORM; core_12, amole-arup/eng_utilities; taiwan_11, skyran1278/VbaProject.
"""

from pathlib import Path

import pytest

import e030ops
from e030ops.building.units import TONF

DATA = Path(__file__).parents[3] / "shared" / "data" / "etabs"
pytestmark = pytest.mark.skipif(not DATA.exists(), reason="the models are other people's files, kept in ../shared/data")
SITE = {"seismic.edition": 2018, "seismic.zone": 4, "seismic.soil": "S1", "seismic.category": "C"}
PERIODS = {
    "frame_3.$et": (0.6718, 0.6718, 0.5846),
    "table_1.e2k": (0.3434, 0.3434, 0.2876),
    "india_4.$et": (0.6860, 0.6218, 0.5575),
    "iran_6.$et": (1.6846, 1.3493, 1.3339),
    "iran_4.$et": (1.4328, 1.1989, 0.9312),
    "india_5.$et": (0.4085, 0.3723, 0.3348),
}
# In tonf, by level, of those whose joints are all in their diaphragm.
WEIGHTS = {
    "peru_8.$et": dict.fromkeys(range(1, 8), 426.44) | {8: 379.78},
    "iran_6.$et": {1: 185.37, 2: 182.04, 3: 177.14, 4: 173.64},
    "iran_4.$et": {4: 19.05},
    "india_5.$et": {5: 12.63},
}
LARGE = "colombia_30.e2k", "colombia_piles.e2k", "core_12.e2k", "taiwan_11.e2k"


def periods(name, changes=None):
    return e030ops.check(e030ops.load(DATA / name, SITE | (changes or {}))).modes.periods[:3]


def weights(name):
    return {level.number: level.weight / TONF for level in e030ops.load(DATA / name, SITE).layout.levels}


@pytest.mark.parametrize("name", PERIODS)
def test_the_first_two_periods(name):
    assert periods(name)[:2] == pytest.approx(PERIODS[name][:2], rel=0.05 if name == "india_5.$et" else 0.02)


def test_india_5_differs_by_the_slab_that_etabs_did_not_weigh():
    """F2 has 36.1 m², and weighs 6.75 kPa on a floor and 3.75 on the roof."""
    ours, theirs = weights("india_5.$et"), {2: 174.70, 4: 144.83}
    assert [(ours[level] - theirs[level]) * TONF for level in theirs] == pytest.approx([243.7, 135.4], rel=0.03)
    lighter = {"storeys.1.weight": theirs[2] * TONF, "storeys.2.weight": theirs[4] * TONF}
    assert periods("india_5.$et", lighter)[:2] == pytest.approx(PERIODS["india_5.$et"][:2], rel=0.02)


@pytest.mark.parametrize("name", WEIGHTS)
def test_the_weights(name):
    found = weights(name)
    assert {level: found[level] for level in WEIGHTS[name]} == pytest.approx(WEIGHTS[name], rel=1e-3)


@pytest.mark.parametrize(("name", "storeys"), [("colombia_1.e2k", 1), ("colombia_9.e2k", 9)])
def test_a_model_with_no_results_is_checked(name, storeys):
    building = e030ops.load(DATA / name, SITE)
    assert len(building.layout.levels) == storeys
    assert 0.05 * storeys < e030ops.check(building).modes.periods[0] < 0.2 * storeys


def test_the_steel_building_is_refused():
    with pytest.raises(e030ops.InputError, match="steel building"):
        e030ops.load(DATA / "ecuador_steel.e2k", SITE)


if __name__ == "__main__":
    for name, theirs in PERIODS.items():
        print(name, *(f"{a:.4f} ({100 * (a / b - 1):+.1f} %)" for a, b in zip(periods(name), theirs, strict=True)))
    for name, theirs in WEIGHTS.items():
        ours = weights(name)
        print(name, f"{100 * max(abs(ours[level] / weight - 1) for level, weight in theirs.items()):.3f} %")
    for name in LARGE:
        print(name, periods(name))
