"""Export followed by import keeps the seismic weight within 0.1 % and three periods within 1 %."""

import pytest
from robustness.buildings import KINDS, generate

import e030ops
from e030ops.analysis.linear.modal import solve_modes
from e030ops.analysis.linear.model import linear_model
from e030ops.etabs.importing.translate import translate
from e030ops.etabs.reading.records import read_records
from tests.buildings import MODELS, frame, lopsided, portal
from tests.etabs.writing.shapes import shaped

FLUSH = [{"section": "V", "points": [[0, y], [5, y]]} for y in (-0.05, 4.05)]
RAFTERS = [{"section": "V", "points": [[x, 0], [x, 2], [x, 4]], "rise": [0, 1, 0], "storeys": 2} for x in (0, 5)]
ALONG_Y, GABLE = {"section": "V", "at": "all", "direction": "y"}, {"section": "M", "at": "A-1:A-2"}
VARIANTS = {
    "lopsided": (lopsided(), {}),
    "plane": (portal(storeys=[{"height": 3, "repeat": 3}]), {"modelling.plane": "x"}),
    "factors": (frame(), {"modelling": {"stiffness": {"beam": 0.35, "column": 0.7}, "beam_torsion": 0.1}}),
    "rigid in shear": (frame(), {"modelling.shear_deformation": False}),
    "shell slabs": (frame(), {"modelling.slabs": "shell"}),
    "ribbed shells": (frame(), {"modelling.slabs": "shell", "sections.L": {"type": "ribbed_slab", "thickness": 0.25}}),
    "general": (frame(), {"sections.C": {"type": "column", "general": {"area": 0.2, "inertia": [0.002, 0.004]}}}),
    "general beams": (frame(), {"sections.V": {"type": "beam", "general": {"area": 0.2, "inertia": [0.004, 0.001]}}}),
    "flush beams": (frame(beams=[ALONG_Y, *FLUSH]), {}),
    "gable": (frame(beams=[{"section": "V", "at": "all"}, *RAFTERS], walls=[GABLE]), {}),
    "roof over a window beam": (
        frame(beams=[{"section": "V", "at": "all"}, *RAFTERS, {"section": "V", "at": "A-2:B-2", "drop": 1}]),
        {},
    ),
    "tall opening": (frame(walls=[GABLE | {"openings": [{"from": 1.2, "width": 1, "height": 3}]}]), {}),
    "cracked wall": (frame(walls=[GABLE | {"stiffness": 0.5}]), {}),
    "given centre": (frame(), {"storeys.0.centre": [3, 1], "storeys.0.weight": 300}),
    "leaning": (
        frame(),
        {"columns": [{"section": "C", "at": "all"}, {"section": "C", "at": "B-2", "storeys": 1, "foot": [0.5, 0]}]},
    ),
    "bonded infill": (
        frame(infills=[{"section": "T", "at": "A-1:B-1"}], modelling={"infill": "bonded"}),
        {
            "materials.brick": {"type": "masonry", "fm": 6.5, "vm": 0.8},
            "sections.T": {"type": "infill", "thickness": 0.13},
        },
    ),
}


def comes_back(building, folder):
    back = translate(read_records(e030ops.export(building, folder / "model.e2k")))
    assert not back.to_fill
    before, after = (each.layout for each in (building, back.building))
    assert sum(level.weight for level in after.levels) == pytest.approx(
        sum(level.weight for level in before.levels), rel=1e-3
    )
    assert solve_modes(linear_model(after)).periods[:3] == pytest.approx(
        solve_modes(linear_model(before)).periods[:3], rel=0.01
    )
    return back.building


@pytest.mark.parametrize("path", sorted(MODELS.glob("*.yaml")), ids=lambda path: path.stem)
def test_each_example(path, tmp_path):
    comes_back(e030ops.load(path), tmp_path)


@pytest.mark.parametrize("seed", range(len(KINDS)), ids=KINDS)
def test_a_generated_building_of_each_kind(seed, tmp_path):
    comes_back(e030ops.load(generate(seed, most_storeys=3)), tmp_path)


@pytest.mark.parametrize("seed", range(24))
def test_generated_openings_masonry_supports_and_members_off_their_levels(seed, tmp_path):
    comes_back(shaped(seed), tmp_path)


@pytest.mark.parametrize("name", VARIANTS)
def test_each_option(name, tmp_path):
    comes_back(e030ops.load(*VARIANTS[name]), tmp_path)


def test_the_site_the_names_and_the_column_bars_come_back(tmp_path):
    site = {"edition": 2026, "zone": 3, "soil": "S2", "category": "A2"}
    building = e030ops.load(frame(), {"seismic": site, "storeys.0.name": 'Nivel "ñ" 1', "sections.C.legs": [2, 3]})
    back = comes_back(building, tmp_path)
    assert site.items() <= dict(back.file.seismic).items()
    assert back.file.storey_names == building.file.storey_names
    assert (back.profiles["C"].bars, back.profiles["C"].spec.legs) == (building.profiles["C"].bars, (2, 3))
