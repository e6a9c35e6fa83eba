"""Storey count, bay count and bay width, against buildings written out by hand."""

import pytest

import e030ops
from e030ops import InputError
from e030ops.sweeps.study import read_study
from tests.buildings import MODELS, frame


def case(model, changes, **keys):
    base = str(MODELS / f"{model}.yaml") if isinstance(model, str) else model
    (only,) = read_study({"base": base, "grid": {key: [value] for key, value in changes.items()}} | keys).cases()
    return only


def built(model, changes, **keys):
    return e030ops.load(case(model, changes, **keys).building)


def contents(building):
    layout = building.layout
    counts = [len(members) for members in (layout.columns, layout.beams, layout.walls, layout.infills)]
    return counts + [n for level in layout.levels for n in (level.elevation, level.weight, level.live, *level.centre)]


def test_the_lighter_roof_stays_on_top_and_the_party_walls_on_the_edges():
    by_hand = {
        "storeys.1.repeat": 7,
        "slabs.0.storeys": "1-7",
        "slabs.1.storeys": 8,
        "grid.x": {"A": 0, "B": 4, "C": 8, "D": 12, "E": 16},
        "grid.y": {"1": 0, "2": 3.5, "3": 8.2},
        "infills.0.at": ["E-1:E-3", "A-3:E-3"],
    }
    made = built("olivos_infill", {"storey_count": 8, "bays.x": 4, "bay_width.x": "400 cm", "bays.y": 2})
    assert contents(made) == pytest.approx(contents(e030ops.load(MODELS / "olivos_infill.yaml", by_hand)))


@pytest.mark.parametrize(("model", "storeys", "bays"), [("olivos_infill", 5, 6), ("pasco_walls", 10, 5)])
def test_the_base_counts_give_the_base_building(model, storeys, bays):
    as_it_was = built(model, {"seismic.Ia": None}, weights="computed")
    made = built(model, {"storey_count": storeys, "bays.y": bays}, weights="computed")
    assert contents(made) == pytest.approx(contents(as_it_was))


def test_given_weights_go_with_their_storeys():
    weights = [level.weight / 9.80665 for level in built("lima_frame", {"storey_count": 4}).layout.levels]
    assert weights == pytest.approx([337.546, 312.970, 312.970, 277.626])


def test_computed_weights_follow_the_plan():
    (level,) = built("lima_frame", {"bays": 1, "bay_width": 5, "storey_count": 1}, weights="computed").layout.levels
    assert level.deck.area == pytest.approx(25)
    # Half of four columns and four clear spans of beam; the slab, finishes and a quarter of the live load at most.
    members = 2.4 * (4 * 0.8 * 0.8 * 1.5 + 4 * 0.4 * 0.6 * 4.2)
    assert members < level.weight / 9.80665 <= members + 25 * (0.42 + 0.076 + 0.0625) + 1e-6


def test_end_walls_keep_their_bays_and_setbacks_their_storeys():
    pasco = built("pasco_walls", {"bays.y": 7}, weights="computed")
    assert sorted(pasco.file.grid.y.values()) == pytest.approx([0, 4.38, 7.6, 10.63, 13.85, 17.07, 20.1, 24.48])
    assert len(pasco.layout.walls) == 4 * 10
    areas = [level.deck.area / 36 for level in built("lima_setback", {"storey_count": 6}).layout.levels]
    assert areas == pytest.approx([9, 9, 9, 6, 6, 3])


def test_a_path_means_the_item_of_the_base_file():
    made = built("olivos_infill", {"storey_count": 3, "storeys.1.height": 2.5})
    assert [level.elevation for level in made.layout.levels] == pytest.approx([3, 5.5, 8])


@pytest.mark.parametrize(
    ("model", "changes", "said"),
    [
        ("churcampa_offices", {"bay_width.x": 5}, "placed by coordinates"),
        ("churcampa_offices", {"storey_count": 6}, "typical_storey"),
        ("lima_setback", {"bays.x": 5}, "unclear where a bay would go"),
        (frame(columns=[{"section": "C", "at": ["A-1:A-2", "B-1:B-2"]}]), {"bays.x": 2}, "unclear"),
    ],
)
def test_a_change_with_no_one_meaning_is_refused(model, changes, said):
    with pytest.raises(InputError, match=said):
        case(model, changes, weights="computed")


def test_the_typical_storey_can_be_named():
    made = built("churcampa_offices", {"storey_count": 6}, typical_storey=3)
    assert [level.storey.height for level in made.layout.levels] == [4.5, 4.38, 3.85, 3.85, 3.85, 3.85]


@pytest.mark.parametrize(
    ("model", "changes", "said"),
    [
        ("olivos_infill", {"storey_count": 1}, "Ask for 2 or more"),
        ("pasco_walls", {"bays.y": 2}, "Ask for 3 or more"),
        ("olivos_infill", {"storey_count": 2.5}, "whole number"),
        ("olivos_infill", {"bay_width": 500}, "plausible range"),
    ],
)
def test_an_impossible_size_is_an_invalid_case(model, changes, said):
    assert said in case(model, changes, weights="computed").refusal


@pytest.mark.parametrize(
    ("count", "names"),
    [
        (3, ("Sótano", "Piso 1", "Azotea")),
        (5, ("Sótano", "Piso 1", "Piso 2", "Piso 3", "Azotea")),
        (7, ("Sótano", "Piso 1", "Piso 2", "Piso 3", "Piso 4", "Piso 5", "Azotea")),
    ],
)
def test_level_names_count_on_with_the_storeys(count, names):
    storeys = [
        {"height": 3, "name": "Sótano", "basement": True},
        {"height": 3, "repeat": 3, "name": "Piso 1"},
        {"height": 3, "name": "Azotea"},
    ]
    assert built(frame() | {"storeys": storeys}, {"storey_count": count}).file.storey_names == names


def test_a_numbered_level_above_the_typical_ones_moves_with_them():
    storeys = [{"height": 3, "repeat": 2, "name": "Piso 1"}, {"height": 2.5, "name": "Piso 3"}]
    assert built(frame() | {"storeys": storeys}, {"storey_count": 4}).file.storey_names[-2:] == ("Piso 3", "Piso 4")


def test_a_tank_stays_on_its_storey():
    tank = {"at": "A-1", "volume": 1, "storeys": 3}
    assert built(frame(3, tanks=[tank]), {"storey_count": 5}).file.tanks[0].storeys == (5,)


@pytest.mark.parametrize("is_listed", [True, False])
def test_an_opening_is_varied_by_its_own_key_and_does_not_follow_the_bays(is_listed):
    window = {"from": 1.5, "width": 1, "sill": 1, "height": 1}
    base = frame(walls=[{"section": "M", "at": "A-1:B-1", "openings": [window] if is_listed else window}])
    path = "walls.0.openings.0.from" if is_listed else "walls.0.openings.from"
    assert built(base, {path: 2}).file.walls[0].openings[0].start == 2
    with pytest.raises(InputError, match="no 'start'"):
        case(base, {path.replace("from", "start"): 2})
    with pytest.raises(InputError, match="would not move"):
        case(base, {"bay_width.x": 6})
