"""Stairs and tanks as loads, against hand calculations and statics."""

import math

import numpy as np
import pytest

import e030ops
from e030ops.building.layout.lines import Line
from tests.buildings import bare

G = 9.80665


def stair_house(stair=None, place=lambda x, y: (x, y), storeys=2, walls=(((0, 3), (0, 0)),), **keys):
    """A 4 m by 3 m well on the left of a 4 m floor, framed by 0.30 m beams, with a 0.20 m wall at its far end."""

    def at(*points):
        return {"points": [list(place(*point)) for point in points]}

    ring = (0, 0), (8, 0), (8, 3), (0, 3)
    data = bare(
        storeys=[{"height": 2.8, "repeat": storeys}],
        columns=[{"section": "C"} | at(*ring, (4, 0), (4, 3))],
        beams=[{"section": "V"} | at(*ring, ring[0]), {"section": "V"} | at((4, 0), (4, 3))],
        walls=[{"section": "M"} | at(*wall) for wall in walls],
        slabs=[{"section": "L", "dead": 1.0, "live": 2.0} | at(*ring)],
    )
    well = at((0, 0), (4, 0), (4, 3), (0, 3))
    if stair is None:
        data["slabs"].append({"section": "none"} | well)
    else:
        data["stairs"] = [well | {"waist": 0.15, "dead": 1.0, "live": 2.0} | stair]
    return data | keys


def layout(*arguments, **keys):
    return e030ops.load(stair_house(*arguments, **keys)).layout


def totals(own):
    return np.array([(level.dead, level.live, level.weight) for level in own.levels]).sum(axis=0)


def reactions(stair):
    return [
        (bearing, reaction)
        for span in stair.spans
        for bearing, reaction in zip(span.bearings, span.reactions, strict=True)
        if bearing.on != "landing"
    ]


def refusal(data):
    with pytest.raises(e030ops.InputError) as error:
        e030ops.load(data)
    [problem] = error.value.problems
    return problem


SIDES = ((0, 0), (4, 0)), ((0, 3), (4, 3))
BOX = ((0, 3), (0, 0)), *SIDES
LISTED = [{"points": [[3.5, 0.75], [1.75, 0.75]], "risers": 8}, {"points": [[1.75, 2.25], [3.5, 2.25]], "risers": 8}]
SHAPES = {
    "U on the far wall": ({}, BOX[:1]),
    "U on the side walls": ({}, SIDES),
    "U with a gap and short landings": ({"width": 1.0, "landing": 1.2, "risers": 15}, BOX[:1]),
    "straight": ({"shape": "straight", "risers": 14, "direction": "+x", "width": 1.2}, ()),
    "straight with a landing": ({"shape": "straight", "risers": 12, "landing": 1.0}, ()),
    "L on two walls": ({"shape": "L", "direction": "-x", "turn": "right", "width": 1.0}, BOX),
    "L on one wall": ({"shape": "L", "direction": "-x", "turn": "right", "width": 1.0}, BOX[:1]),
    "three flights on the far wall": ({"shape": "three_flights", "width": 0.9}, BOX[:1]),
    "three flights in a box": ({"shape": "three_flights", "width": 0.9}, BOX),
    "listed": ({"flights": LISTED, "width": 1.2}, BOX[:1]),
}


def test_a_u_stair_by_hand():
    """Between the faces of the beams, 0.15 m from each axis, each flight is 1.35 m wide. From the floor's axis it has
    0.15 m with no load, 7 treads, and 1.95 m of landing."""
    own = layout({})
    lower, upper = own.fixtures.stairs
    on_flight, on_landing = 24 * (0.15 * math.hypot(0.25, 0.175) / 0.25 + 0.175 / 2) + 1, 24 * 0.15 + 1
    at_wall = (on_flight * 1.75 * (0.15 + 0.875) + on_landing * 1.95 * (1.9 + 0.975)) / 4
    at_floor = on_flight * 1.75 + on_landing * 1.95 - at_wall
    assert [(flight.risers, flight.line.direction) for flight in upper.flights] == [(8, (-1, 0)), (8, (1, 0))]
    assert [bearing.on for bearing, _ in reactions(lower)] == ["ground", "wall", "wall", "floor"]
    assert [dead / 1.35 for _, (dead, _) in reactions(upper)] == pytest.approx([at_floor, at_wall, at_wall, at_floor])
    assert [level.deck.area for level in own.levels] == pytest.approx([12, 12])
    [wall] = (wall for wall in own.walls if wall.storey == 2)
    assert own.wall_loads[wall] == pytest.approx([2.7 * at_wall, 2.7 * 2.0 * 3.7 / 2])


@pytest.mark.parametrize("name", SHAPES)
def test_reactions_balance_the_pieces_and_reach_the_structure(name):
    keys, walls = SHAPES[name]
    own, added = layout(keys, walls=walls), np.zeros(2)
    for stair in own.fixtures.stairs:
        weights = np.array([np.multiply((stair.dead(p), 2.0), p.outline.area) for p in stair.pieces])
        centres = np.array([piece.outline.centroid.coords[0] for piece in stair.pieces])
        forces = np.array([reaction for _, reaction in reactions(stair)])
        places = np.array([bearing.line.shape.centroid.coords[0] for bearing, _ in reactions(stair)])
        assert forces.sum(axis=0) == pytest.approx(weights.sum(axis=0))
        # A corner landing that is not square lies a little off the axis of one of its lanes.
        slack = 0.02 * weights.sum() if name.startswith("three") else 1e-6
        assert forces.T @ places == pytest.approx(weights.T @ centres, abs=slack)
        assert stair.flights[-1].top == pytest.approx(2.8)
        added += sum(reaction for bearing, reaction in reactions(stair) if bearing.on != "ground")
    assert totals(own) - totals(layout(walls=walls)) == pytest.approx([*added, added @ (1, 0.25)])


def test_a_stair_is_no_roof_in_the_seismic_weight():
    site = {"seismic": bare()["seismic"] | {"category": "B"}, "storeys": 1}
    dead, live, weight = totals(layout({"tread": 0.25}, **site)) - totals(layout(**site))
    assert weight == pytest.approx(dead + 0.5 * live)


@pytest.mark.parametrize("shape", ["U", "three_flights"])
@pytest.mark.parametrize(
    "place",
    [
        lambda x, y: (-x, y),
        lambda x, y: (-y, x),
        lambda x, y: (y, -x),
        lambda x, y: (0.8 * x - 0.6 * y + 3, 0.6 * x + 0.8 * y),
    ],
    ids=["mirrored", "turned", "turned back", "askew"],
)
def test_a_mirrored_or_turned_stair_finds_its_way(shape, place):
    keys = {"shape": shape, "width": 0.9}
    plain, moved = (layout(keys, own).fixtures.stairs[1] for own in (lambda x, y: (x, y), place))
    assert np.array([r for _, r in reactions(moved)]) == pytest.approx(np.array([r for _, r in reactions(plain)]))
    assert moved.flights[0].line.direction == pytest.approx(Line(place(1, 0), place(0, 0)).direction)


def test_the_turn_puts_the_second_flight_on_that_side():
    for turn, side in (("left", 1), ("right", -1)):
        first, second = layout({"turn": turn}).fixtures.stairs[0].flights
        assert side * first.line.offset(second.line.start) > 0


def test_alike_storeys_share_a_plan_and_a_stair():
    own = layout({}, storeys=6)
    assert len({level.plan for level in own.levels[:5]}) == 1
    assert [stair.storeys for stair in own.fixtures.stairs] == [(1,), (2, 3, 4, 5, 6)]
    heights = [z for solid in own.fixtures.solids for *_, z in solid.face]
    assert max(heights) == pytest.approx(6 * 2.8)


@pytest.mark.parametrize(
    ("category", "floors", "use", "kgf", "tread"),
    [
        ("C", 2.0, None, 200, 0.25),
        ("C", 2.5, None, 400, 0.28),
        ("A2", 2.5, None, 400, 0.30),
        ("C", 2, "shops", 500, 0.28),
    ],
)
def test_the_use_sets_the_live_load_and_the_tread(category, floors, use, kgf, tread):
    data = stair_house({"live": None, "use": use})
    data["seismic"]["category"], data["slabs"][0]["live"] = category, floors
    stair = e030ops.load(data).layout.fixtures.stairs[0]
    assert (stair.live, stair.flights[0].tread) == pytest.approx((kgf * G / 1000, tread))


def test_a_landing_with_nothing_under_it_is_refused_with_the_beam_to_add():
    problem = refusal(stair_house({}, walls=()))
    assert problem.key == "stairs.0" and "along (0, 0):(0, 3)" in str(problem.cause)
    assert str(problem.remedy).endswith("{section: V, points: [[0.00, 0.00], [0.00, 3.00]], drop: 1.40, storeys: 1-2}")


def with_landing_beam(stair, drop=1.4, **keys):
    data = stair_house(stair, walls=(), **keys)
    data["beams"].append({"section": "V", "points": [[0, 0], [0, 3]], "drop": drop})
    return data


def test_a_landing_beam_takes_the_landing_and_shares_its_weight_between_two_levels():
    own, without = (e030ops.load(with_landing_beam(stair)).layout for stair in ({"storeys": 2}, None))
    (_, foot), (bearing, first), (_, second), (_, head) = reactions(own.fixtures.stairs[0])
    [beam] = (beam for beam in own.beams if beam.storey == 2 and beam.traits.drop)
    assert (bearing.on, bearing.drop) == ("beam", 1.4)
    assert own.beam_loads[beam].sum(axis=0) == pytest.approx(first + second)
    added = [level.weight - other.weight for level, other in zip(own.levels, without.levels, strict=True)]
    # The stair leaves the floor under it whole, where the other building has its hole.
    added[0] -= 12 * (24 * 0.15 + 1 + 0.25 * 2)
    assert added == pytest.approx([(end + (first + second) / 2) @ (1, 0.25) for end in (foot, head)])


def test_a_beam_far_from_the_landing_s_height_does_not_carry_it():
    assert "drop: 1.40" in str(refusal(with_landing_beam({}, drop=0.8)).remedy)


def test_a_wall_carries_a_landing_unless_a_window_is_in_its_way():
    data = stair_house({})
    data["walls"][0]["openings"] = [{"from": 1, "width": 1, "sill": 1.6, "height": 0.6}]
    assert reactions(e030ops.load(data).layout.fixtures.stairs[0])[1][0].on == "wall"
    data["walls"][0]["openings"][0]["sill"] = 1.0
    assert "Nothing carries the landing" in str(refusal(data).cause)


def test_a_stair_is_cast_in_its_storey_s_concrete():
    data = stair_house({}) | {"storeys": [{"height": 2.8}, {"height": 2.8, "concrete": "strong"}]}
    data["materials"]["strong"] = {"type": "concrete", "fc": 35}
    assert [stair.profile.concrete.fc for stair in e030ops.load(data).layout.fixtures.stairs] == [28e3, 35e3]


def test_a_floor_edge_with_nothing_under_it_is_refused():
    data = stair_house({"direction": "-x"})
    del data["beams"][1]
    assert e030ops.load(data).layout.fixtures.stairs, "the slab's edge carries it"
    data["slabs"][0]["points"] = [[5, 0], [8, 0], [8, 3], [5, 3]]
    assert "along (4, 0):(4, 3) on top of storey 1" in str(refusal(data).cause)


@pytest.mark.parametrize(
    ("keys", "path", "words"),
    [
        ({"tread": 0.55}, "", "do not fit"),
        ({"width": 2.0, "direction": "-x"}, "", "clear width of 2.70 m"),
        ({"landing": 3.0}, "", "do not fit"),
        ({"risers": 6}, "", "0.47 m high"),
        ({"tread": 25}, ".tread", "plausible range"),
        ({"storeys": 3}, ".storeys", "no storey 3"),
        ({"section": "L"}, ".waist", "already gives"),
        ({"section": "V", "waist": None}, ".section", "no solid slab"),
        ({"points": [[0, 0], [4, 0], [4, 3]]}, ".points", "one rectangle"),
        ({"points": [[0, 0], [4, 0], [5, 3], [1, 3]]}, ".points", "one rectangle"),
        ({"flights": LISTED}, ".width", "required"),
        ({"flights": LISTED, "width": 1.2, "tread": 0.25}, ".tread", "already settles"),
        ({"flights": LISTED, "width": 2.0}, ".flights.0.points", "leaves its well"),
        ({"flights": [LISTED[0]] * 2, "width": 1.2}, "", "overlap"),
        ({"flights": [{"points": [[1, 1], [1, 1]], "risers": 16}], "width": 1}, ".flights.0.points", "0.00 m"),
        ({"flights": [{"points": ["Z-9", [1, 1]], "risers": 16}], "width": 1}, ".flights.0.points", "grid point"),
    ],
)
def test_a_bad_stair_is_refused_at_its_key(keys, path, words):
    problem = refusal(stair_house(keys))
    assert problem.key == f"stairs.0{path}" and words in str(problem.cause)


def test_two_stairs_cannot_share_a_well_and_their_number_is_limited():
    data = stair_house({})
    assert refusal(data | {"stairs": data["stairs"] * 2}).key == "stairs.1"
    assert "limit is 50" in str(refusal(data | {"stairs": data["stairs"] * 51}).cause)


WELL = [[0, 0], [4, 0], [4, 3], [0, 3]]


@pytest.mark.parametrize(
    ("keys", "weight"),
    [
        ({"points": [[6, 1.5]], "volume": "2500 L"}, 2.5 * G * 1.025),
        ({"points": [[2, 0]], "volume": "1,1 m3", "weight": 0.5}, 1.1 * G + 0.5),
        ({"points": WELL, "volume": 2.5}, 2.5 * G * 1.025),
        # 3.8 by 2.8 m inside, with 1 m of water and 0.3 m of air; 4.2 by 3.2 by 1.7 m outside.
        (
            {"points": WELL, "volume": 10.64, "type": "concrete", "thickness": 0.2},
            G * (10.64 + 2.4 * (4.2 * 3.2 * 1.7 - 10.64 * 1.3)),
        ),
    ],
    ids=["on a slab", "on a beam", "over a bay of beams", "concrete"],
)
def test_a_tank_and_all_its_water_weigh_on_the_top_level(keys, weight):
    own, without = layout(tanks=[keys]), layout()
    assert totals(own) - totals(without) == pytest.approx([weight, 0, weight])
    assert own.levels[0].weight == pytest.approx(without.levels[0].weight)
    moved = np.multiply(own.roof.centre, own.roof.weight) - np.multiply(without.roof.centre, without.roof.weight)
    assert moved / weight == pytest.approx(np.mean(keys["points"], axis=0))


@pytest.mark.parametrize(
    ("keys", "path", "words"),
    [
        ({"volume": 2500}, ".volume", "plausible range"),
        ({"volume": 250}, ".volume", "plastic tank"),
        ({"volume": "2 gallons"}, ".volume", "not allowed"),
        ({"volume": [2]}, ".volume", "not allowed"),
        ({"volume": "2,500 L"}, ".volume", "not allowed"),
        ({"volume": 250, "type": "concrete", "points": WELL}, ".volume", "deep"),
        ({"thickness": 0.15}, ".thickness", "concrete tank"),
        ({"points": [[2, 1.5]]}, "", "Nothing carries the tank"),
        ({"points": [[5, 1], [7, 1]]}, ".points", "one place"),
        ({"storeys": 7}, ".storeys", "no storey 7"),
    ],
)
def test_a_bad_tank_is_refused_at_its_key(keys, path, words):
    problem = refusal(stair_house(tanks=[{"points": [[6, 1.5]], "volume": 1} | keys]))
    assert problem.key == f"tanks.0{path}" and words in str(problem.cause)
