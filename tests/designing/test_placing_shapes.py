"""Seeded buildings with openings, releases, supports and beams off their levels, with bars written back at random."""

import dataclasses
import random

import pytest

import e030ops
from e030ops.building.layout.members import Wall
from e030ops.designing.placing import with_bars
from tests.buildings import bare, frame

LINES = {"A-1:C-1": 8, "C-2:A-2": 8, "A-1:A-2": 4.5, "C-1:C-2": 4.5, "B-1:B-2": 4.5}


def openings(rng, length):
    """Some touch a corner, a column or each other."""
    found, start = [], rng.choice([0, 0.05, 0.175, 0.3, 0.8])
    while rng.random() < 0.8 and start + (width := rng.choice([0.5, 0.9, 1.2, 2])) <= length:
        sill, height = rng.choice([(0, 2.1), (0.9, 1.2), (1.8, 0.4), (1, 1.55)])
        found.append({"from": round(start, 3), "width": width, "sill": sill, "height": height})
        start += width + rng.choice([0, 0.03, 0.2, 0.6, 1.5])
    return found


def generated(rng):
    data = bare(
        grid={"x": {"A": 0, "B": 3.5, "C": 8}, "y": {"1": 0, "2": 4.5}},
        storeys=[{"height": 2.8, "repeat": 2}],
        columns=[{"section": "C", "at": "all"}],
        slabs=[{"section": "L", "at": "all", "live": 2}],
        walls=[],
        supports=[{"at": rng.choice(["all", "B-1"]), "springs": {"z": 2e5}}],
    )
    data["materials"]["brick"] = {"type": "masonry", "fm": 6.5, "vm": 0.8}
    data["sections"] |= {"M": {"type": "wall", "thickness": 0.15}, "A": {"type": "masonry_wall", "thickness": 0.23}}
    data["beams"] = [
        {"section": "V", "at": "all"},
        {"section": "V", "at": rng.choice([*LINES]), "releases": rng.choice(["start", "end", "both"])},
        {"section": "V", "at": "B-1:B-2", "drop": rng.choice([1.3, [0, 1.3], [2.8, 0]])},
        {"section": "V", "points": ["B-1", [9.5, 0]], "tip": 0.25},
    ]
    for at, length in list(LINES.items())[:4]:
        section = rng.choice("MMA")
        for storeys in rng.choice([["all"], [1, 2], []]):
            name = rng.choice([None, "P"])
            data["walls"].append({"section": section, "at": at, "storeys": storeys, "name": name})
            data["walls"][-1]["openings"] = openings(rng, length)
    return e030ops.load(data)


def shape_of(member):
    line = member.shape.line if isinstance(member, Wall) else getattr(member, "line", None)
    ends = line and [round(value, 4) for value in (*line.start, *line.end)]
    return member.label, member.storey, ends, member.traits.releases, len(member.joints), member.weight if line else 0


@pytest.mark.parametrize("seed", range(25))
def test_each_member_gets_its_own_type_and_nothing_else_changes(seed):
    building = generated(rng := random.Random(seed))
    covers = {m: rng.choice([0.031, 0.032, 0.033]) for m in building.layout.members if hasattr(m.profile.spec, "cover")}
    types = {
        member: dataclasses.replace(member.profile, spec=member.profile.spec.model_copy(update={"cover": cover}))
        for member, cover in covers.items()
    }
    for old, new in zip(building.layout.members, with_bars(building, types).layout.members, strict=True):
        assert shape_of(new)[:-1] == shape_of(old)[:-1]
        assert shape_of(new)[-1] == pytest.approx(shape_of(old)[-1])
        assert getattr(new.profile.spec, "cover", None) == covers.get(old)


def test_the_tie_beams_of_a_gable_keep_its_pitch():
    rafters = [{"section": "S", "points": [[0, y], [2.5, y], [5, y]], "rise": [0, 1.2, 0]} for y in (0, 4)]
    data = frame(1, walls=[{"section": "A", "at": "all", "direction": "x"}])
    data["materials"]["brick"] = {"type": "masonry", "fm": 6.5, "vm": 0.8}
    data["sections"] |= {"A": {"type": "masonry_wall", "thickness": 0.23}, "S": {"type": "beam", "b": 0.25, "h": 0.3}}
    building = e030ops.load(data | {"beams": data["beams"] + rafters})
    layout = dataclasses.replace(building.layout, beams=building.layout.beams + building.layout.tie_beams)
    types = {
        beam: dataclasses.replace(beam.profile, spec=beam.profile.spec.model_copy(update={"cover": 0.02 + k / 1000}))
        for k, beam in enumerate(building.layout.tie_beams)
    }
    placed = with_bars(dataclasses.replace(building, layout=layout), types)
    assert [wall.height for wall in placed.layout.walls] == pytest.approx([3.6, 3.6])
