"""Doors and windows, and the other things that drawings give: names, concrete by storey and plaster."""

import random

import pytest

import e030ops
from e030ops.analysis.linear.model import linear_model
from e030ops.building.units import KGF
from tests.buildings import bare, frame

WINDOW = {"from": 1.0, "width": 1.2, "sill": 0.9, "height": 1.2}
DOOR = {"from": 3.2, "width": 0.9, "height": 2.1}
FACE = 0.2 * 24
"""What a square metre of the wall weighs."""


def walled(*openings, storeys=2, points=([0, 0], [5, 0]), **keys):
    data = bare(storeys=[{"height": 3.0, "repeat": storeys}])
    data["sections"]["M"] = {"type": "wall", "thickness": 0.2}
    return data | {"walls": [{"section": "M", "points": list(points), "openings": list(openings)} | keys]}


def with_masonry(**keys):
    data = frame(**keys)
    data["materials"]["brick"] = {"type": "masonry", "fm": 6.5, "vm": 0.8, "unit_weight": 18}
    data["sections"] |= {"A": {"type": "masonry_wall", "thickness": 0.2}, "T": {"type": "infill", "thickness": 0.1}}
    return data


def piers(layout, storey=1):
    lines = [wall.shape.line for wall in layout.walls if wall.storey == storey]
    return [(round(line.start[0], 6), round(line.end[0], 6)) for line in lines]


def weight(data):
    return linear_model(e030ops.load(data).layout).gravity_reactions[0]


def test_a_wall_becomes_piers_and_lintels_that_take_in_the_sill_above():
    layout = e030ops.load(walled(WINDOW, DOOR)).layout
    assert piers(layout) == [(0, 1), (2.2, 3.2), (4.1, 5)]
    assert [beam.profile.spec.h for beam in layout.beams] == pytest.approx([1.8, 0.9, 0.9, 0.9])
    assert [wall.faces for wall in layout.walls[:3]] == [(0.9, 2.1), (0, 2.1), (0, 2.1)]


def test_from_runs_from_the_first_point_and_on_round_corners():
    assert piers(e030ops.load(walled(WINDOW, points=([5, 0], [0, 0]))).layout) == [(0, 2.8), (4, 5)]
    turned = e030ops.load(walled(WINDOW | {"from": 4}, points=([0, 3], [0, 0], [5, 0]))).layout
    assert turned.beams[0].line.start == pytest.approx((1, 0))
    on_grid = frame(walls=[{"section": "M", "at": "B-1:A-1", "openings": [WINDOW | {"from": 1.5}]}])
    assert piers(e030ops.load(on_grid).layout) == [(0, 2.3), (3.5, 5)]


@pytest.mark.parametrize("seed", range(12))
def test_any_wall_weighs_its_face_less_its_openings(seed):
    """The lowest sills stand on the ground. A lintel weighs its sill all along, if the sill nearly covers it."""
    rng, data, area = random.Random(seed), walled(storeys=3), 3 * 8 * 3.0
    data["walls"] = []
    for storey in (1, 2, 3):
        openings = [
            {"from": start + rng.choice([0, 0.2, 0.5]), "width": rng.choice([0.8, 1.2]), "sill": sill, "height": high}
            for start in (0.6, 3.0, 5.5)
            for sill, high in [rng.choice([(0, 2.1), (0.9, 1.2), (1.8, 0.5)])]
            if rng.random() < 0.8
        ]
        area -= sum(own["width"] * (own["height"] + own["sill"] * (storey == 1)) for own in openings)
        data["walls"].append({"section": "M", "points": [[0, 0], [8, 0]], "storeys": storey, "openings": openings})
    assert -1e-6 < weight(data) / (FACE * area) - 1 < 0.01


@pytest.mark.parametrize(
    ("opening", "said"),
    [
        (WINDOW | {"from": 4.2}, "passes a corner or the end"),
        (WINDOW | {"from": 3.0}, "overlaps another"),
        (WINDOW | {"height": 2.4}, "reaches 3.3 m"),
        ({"from": 1, "width": 120, "height": 2}, "plausible range"),
        ({"desde": 1, "width": 1, "height": 2}, "Did you mean 'from'"),
    ],
)
def test_an_impossible_opening_is_refused_where_it_was_typed(opening, said):
    with pytest.raises(e030ops.InputError, match=said) as refused:
        e030ops.load(walled(DOOR, opening))
    assert refused.value.problems[0].path[:3] == ("walls", 0, "openings")


def test_a_later_wall_closes_an_opening():
    data = walled(WINDOW)
    data["walls"].append({"section": "M", "points": [[0, 0], [5, 0]], "storeys": 2})
    layout = e030ops.load(data).layout
    assert (len(piers(layout, 1)), len(piers(layout, 2))) == (2, 1)


def test_staggered_doors_are_no_discontinuity():
    walls = [
        {"section": "M", "at": ["A-1:B-1", "A-2:B-2"], "storeys": storey, "openings": [DOOR | {"from": start}]}
        for storey, start in ((1, 0.9), (2, 3.0), (3, 0.9))
    ]
    data = frame(3, columns=[], beams=[], walls=[*walls, {"section": "M", "at": ["A-1:A-2", "B-1:B-2"]}])
    data["sections"]["M"] = {"type": "wall", "thickness": 0.2}
    result = e030ops.check(e030ops.load(data))
    assert not [m for m in result.irregularities if "discontinuity" in m.kind]
    assert "transfer" not in {finding.rule for finding in result.findings}


def test_the_designed_file_keeps_openings_names_and_releases(tmp_path):
    data = frame(walls=[{"section": "P", "at": "A-1:B-1", "name": "PL-1", "openings": [WINDOW, DOOR]}])
    data["sections"] |= {"P": {"type": "wall", "thickness": 0.2}, "V": {"type": "beam", "b": 0.3, "h": 0.5}}
    data["beams"] += [{"section": "V", "at": "B-2:A-2", "releases": "start", "stiffness": 0.5}]
    given = e030ops.load(data)
    (path := tmp_path / "designed.yaml").write_text(e030ops.design(given).to_yaml(), "utf-8")
    again = e030ops.load(path)
    assert all(member.profile.is_reinforced for member in again.layout.members)
    assert [(m.label, m.traits) for m in again.layout.members] == [(m.label, m.traits) for m in given.layout.members]
    assert [wall.label for wall in again.layout.walls[:3]] == ["PL-1/1", "PL-1/2", "PL-1/3"]
    assert linear_model(again.layout).flexibility == pytest.approx(linear_model(given.layout).flexibility)


def test_bars_for_a_lintel_that_is_not_there_are_refused():
    with pytest.raises(e030ops.InputError, match="There is no lintel here"):
        e030ops.load(walled(WINDOW) | {"lintels": [{"section": "V", "points": [[3, 0], [4, 0]]}]})


def test_masonry_round_a_window_weighs_and_only_its_piers_resist():
    plain = with_masonry(walls=[{"section": "A", "at": "A-1:B-1"}])
    holed = with_masonry(walls=[{"section": "A", "at": "A-1:B-1", "openings": [WINDOW]}])
    assert piers(e030ops.load(holed).layout) == [(0, 1), (2.2, 5)]
    # Across the window the drawn beam is a member, and takes the place of 0.5 m of masonry.
    lost = 1.2 * 0.2 * 18 * (2 * (1.2 + 0.5) + 0.9) - 2 * 1.2 * 0.15 * 24
    assert weight(plain) - weight(holed) == pytest.approx(lost)


def test_an_opening_weakens_a_strut_as_al_chaar_found():
    """A quarter of the panel leaves 0.6 / 16 - 1.6 / 4 + 1 of it."""
    opening = {"from": 1.35, "width": 2.3, "sill": 0.8, "height": 1.25}

    def gained(**keys):
        data = with_masonry(storeys=1, infills=[{"section": "T", "at": ["A-1:B-1", "A-2:B-2"]} | keys])
        rigid = {"type": "column", "b": 0.4, "h": 0.4, "general": {"area": 100, "inertia": 1e-6}}
        data["sections"] |= {"C": rigid}
        return 1 / linear_model(e030ops.load(data).layout).flexibility[0, 0]

    assert gained(openings=[opening]) / gained() == pytest.approx(0.6375, rel=0.005)


def test_a_window_beside_a_column_makes_it_short():
    data = with_masonry(storeys=1, infills=[{"section": "T", "at": "A-1:B-1", "openings": [WINDOW | {"from": 0.2}]}])
    layout = e030ops.load(data).layout
    heights = {c.label: [layout.joints[joint].z for joint in c.joints] for c in layout.columns}
    assert (heights["A-1"], heights["B-1"]) == ([0, 0.9, 3], [0, 3])


def test_plaster_adds_weight_and_no_stiffness():
    plain, coated = walled(), walled()
    coated["sections"]["M"]["plaster"] = "3 cm"
    assert weight(coated) - weight(plain) == pytest.approx(30 * 0.03 * 2000 * KGF)
    models = [linear_model(e030ops.load(data).layout) for data in (plain, coated)]
    assert models[1].flexibility == pytest.approx(models[0].flexibility)


def test_a_storeys_concrete_is_that_of_the_sections_that_name_none():
    data = frame() | {"storeys": [{"height": 3, "concrete": "STRONG"}, {"height": 3}]}
    data["materials"]["strong"] = {"type": "concrete", "fc": 42}
    data["sections"]["V"]["concrete"] = "concrete"
    layout = e030ops.load(data).layout
    assert {(c.storey, c.profile.concrete.fc) for c in layout.columns} == {(1, 42e3), (2, 28e3)}
    assert {beam.profile.concrete.fc for beam in layout.beams} == {28e3}
    assert layout.levels[0].slabs[0].profile.concrete.fc == 42e3
    with pytest.raises(e030ops.InputError, match="storeys.0.concrete.*no concrete named 'weak'"):
        e030ops.load(data | {"storeys": [{"height": 3, "concrete": "weak"}]})


@pytest.mark.parametrize(
    ("keys", "names"),
    [
        ({"name": "Piso 09"}, ["Piso 09", "Piso 10", "Piso 11"]),
        ({"name": "Sótano", "basement": True}, ["Sótano 3", "Sótano 2", "Sótano 1"]),
        ({"name": "S3", "basement": True}, ["S3", "S2", "S1"]),
        ({"name": ["PB", "Mezanine", 1]}, ["PB", "Mezanine", "1"]),
    ],
)
def test_repeated_storeys_count_their_names_on(keys, names):
    data = frame() | {"storeys": [{"height": 3, "repeat": 3} | keys, {"height": 3}]}
    assert [level.name for level in e030ops.load(data).layout.levels] == [*names, ""]


def test_a_members_own_stiffness_is_judged_as_the_buildings_is():
    def checked(factor, edition):
        data = frame(columns=[{"section": "C", "at": "all", "stiffness": factor}])
        data["seismic"]["edition"] = edition
        return e030ops.check(e030ops.load(data))

    assert checked(0.5, 2018).x.period == pytest.approx(checked(1, 2018).x.period)
    assert "given_stiffness" in {finding.rule for finding in checked(2, 2018).findings}
    assert [f.status for f in checked(0.5, 2026).findings if f.rule == "model"] == ["fail"]


def test_a_window_in_a_gable_leaves_the_roof_its_pitch():
    rafters = [{"section": "V", "points": [[0, y], [2.5, y], [5, y]], "rise": [0, 1.2, 0]} for y in (0, 4)]
    data = frame(1, walls=[{"section": "M", "at": "A-1:B-1", "openings": [WINDOW | {"from": 2}]}])
    layout = e030ops.load(data | {"beams": data["beams"] + rafters}).layout
    assert [joint.z for joint in layout.joints if joint.point == (2.5, 0)] == pytest.approx([4.2])


def test_the_quantities_hold_all_the_concrete_of_a_wall_with_openings():
    designed = e030ops.design(e030ops.load(walled(WINDOW, DOOR) | {"modelling": {"plane": "x"}}))
    (sill,) = designed.sills
    assert (sill.storeys, str(sill.top)) == ((1,), "2 Ø 5/8")
    assert designed.quantities["concrete"].iloc[-1] == pytest.approx(2 * 0.2 * (15 - 1.2 * 1.2 - 0.9 * 2.1))
