"""The records of a written model, against hand figures and the forms of saved ones."""

import math
from pathlib import Path

import numpy as np
import pytest

import e030ops
from e030ops.cli import main
from e030ops.etabs.reading.records import read_records
from tests.buildings import SMALL, frame, portal
from tests.etabs.writing.shapes import shaped
from tests.etabs.writing.tally import keys, mass_weight

BRICK = {"type": "masonry", "fm": 6.5, "vm": 0.8}


@pytest.fixture
def written(tmp_path):
    def write(data, changes=None):
        return read_records(e030ops.export(e030ops.load(data, changes), tmp_path / "model.e2k"))

    return write


def assigned(records, keyword, **wanted):
    return [own for own in keys(records, keyword, 2).values() if wanted.items() <= own.items()]


def comments(records):
    return Path(records.file).read_text("cp1252").partition("STARTCOMMENTS")[2]


def test_the_text_is_that_of_a_saved_model(tmp_path):
    content = e030ops.export(e030ops.load(frame(), {"storeys.0.name": "Sótano 1"}), tmp_path / "a.E2K").read_bytes()
    assert content.startswith(b"$ File ") and content.endswith(b"  ENDCOMMENTS\r\n\r\n  END\r\n$ END OF MODEL FILE\r\n")
    assert content.count(b"\n") == content.count(b"\r\n")
    lines = [b" ".join(line.split()) for line in content.splitlines()]
    top = lines.index(b"$ STORIES - IN SEQUENCE FROM TOP")
    assert lines[top + 1 : top + 4] == [
        b'STORY "S\xf3tano 2" HEIGHT 3',
        b'STORY "S\xf3tano 1" HEIGHT 3',
        b'STORY "Base" ELEV 0',
    ]
    assert {
        b'UNITS "KN" "M" "C"',
        b'GRID "G1" LABEL "B" DIR "X" COORD 5 VISIBLE "Yes" BUBBLELOC "End"',
        b'DIAPHRAGM "Diaph1" TYPE RIGID',
        b'MATERIAL "concrete" TYPE "Concrete" WEIGHTPERVOLUME 24',
        b'MATERIAL "concrete" FC 28000',
        b'FRAMESECTION "V" MATERIAL "concrete" SHAPE "Concrete Rectangular" D 0.5 B 0.3',
        b'LINE "C1" COLUMN "1" "1" 1',
        b'POINTASSIGN "1" "Base" RESTRAINT "UX UY UZ RX RY RZ"',
        b'LOADPATTERN "Dead" TYPE "Dead" SELFWEIGHT 1',
    } <= set(lines)


def test_a_columns_depth_and_its_first_count_of_bars_lie_along_x(written):
    column = {"type": "column", "b": 0.6, "h": 0.3, "bars": "4 Ø 1 + 6 Ø 3/4", "per_face": [4, 3], "ties": "3/8@0.10"}
    records = written(frame(), {"sections.C": column | {"legs": [2, 4]}})
    assert [keys(records, "FRAMESECTION")["C"][key] for key in "DB"] == ["0.6", "0.3"]
    wanted = {"PATTERN": "R-4-3", "DESIGNCHECK": "CHECK", "LONGBARAREA": "0.000284", "CORNERBARAREA": "0.00051"}
    wanted |= {"CONFINEBARAREA": "7.1E-05", "CONFINEBARSPACING": "0.1", "NUMCONFINEBARS2": "2", "NUMCONFINEBARS3": "4"}
    assert wanted.items() <= keys(records, "CONCRETESECTION")["C"].items()


def test_a_tonf_file_is_written_in_tonf(written):
    records = written(SMALL)
    assert records.of("UNITS")[0].words == ("TONF", "M", "C")
    concrete = next(own for own in keys(records, "MATERIAL").values() if own["TYPE"] == "Concrete")
    assert float(concrete["WEIGHTPERVOLUME"]) == 2.4
    assert float(concrete["E"]) == pytest.approx(150_000 * math.sqrt(float(concrete["FC"]) / 10))


def test_the_mass_source_is_the_weight_of_e030(written):
    records = written(frame(), {"seismic.category": "B"})
    assert {r.word(1): r.number_at(2) for r in records.of("MASSSOURCELOAD")} == {
        "Dead": 1,
        "Live": 0.5,
        "Roof Live": 0.25,
    }
    live = {(r.word(1), r.text("LC")) for r in records.of("AREALOAD") if r.number("FVAL") == 2}
    assert live == {("Story1", "Live"), ("Story2", "Roof Live")}
    slabs, beams, columns = 20 * (2 * 4.6 + 1 + 0.5), 2 * 2 * (4.6 + 3.6) * 3.6, 4 * 4.5 * 0.16 * 24
    assert mass_weight(records) == pytest.approx(slabs + beams + columns)


@pytest.mark.parametrize("seed", range(12))
def test_etabs_would_weigh_a_generated_building_as_e030_does(seed, tmp_path):
    building = shaped(seed)
    records = read_records(e030ops.export(building, tmp_path / "model.e2k"))
    assert mass_weight(records) == pytest.approx(sum(level.weight for level in building.layout.levels), rel=1e-3)


def test_given_weights_are_masses_on_the_diaphragms(written):
    records = written(
        frame(1), {"storeys.0.weight": 980.665, "storeys.0.centre": [2, 1], "storeys.0.gyration_radius": 3}
    )
    ((point, _), own), *others = (pair for pair in keys(records, "POINTASSIGN", 2).items() if "MASSRZ" in pair[1])
    assert not others and (own["MASSUXUY"], own["MASSRZ"], own["DIAPH"]) == ("100", "900", "Diaph1")
    assert (point, "2", "1") in [record.words for record in records.of("POINT")]
    assert records.of("MASSSOURCE")[0].text("INCLUDELOADS") == "No"


def test_a_ribbed_slab_has_its_bricks_as_a_load(written):
    records = written(
        frame(1), {"sections.L": {"type": "ribbed_slab", "thickness": 0.2, "weight": 3}, "slabs.0.span": "y"}
    )
    assert keys(records, "SHELLPROP")["L"]["ONEWAYLOADDIST"] == "Yes" and assigned(records, "AREAASSIGN", ANG="90")
    concrete = 24 * (0.05 + 0.15 * 0.1 / 0.4)
    assert records.of("AREALOAD")[0].number("FVAL") == pytest.approx(3 - concrete + 1)


def test_a_wall_is_cut_round_its_window(written):
    window = {"from": 2, "width": 1, "sill": 0.9, "height": 1.2}
    records = written(frame(1, walls=[{"section": "M", "at": "A-1:B-1", "name": "PL", "openings": [window]}]))
    points = {r.word(0): [*map(float, r.words[1:]), 0] for r in records.of("POINT")}
    boxes = set()
    for panel in (r.words for r in records.of("AREA") if r.word(1) == "PANEL"):
        x, z = zip(
            *((points[p][0], 3 - 3 * int(n) - points[p][2]) for p, n in zip(panel[3:7], panel[7:], strict=True)),
            strict=True,
        )
        boxes.add((min(x), max(x), round(min(z), 6), round(max(z), 6)))
    assert boxes == {(0, 2, 0, 3), (3, 5, 0, 3), (2, 3, 0, 0.9), (2, 3, 2.1, 3)}
    assert [r.word(0) for r in records.of("PIERNAME")] == ["PL/1", "PL/2"]
    assert len(assigned(records, "AREAASSIGN", SPANDREL="S1")) == 1
    assert len(assigned(records, "LINEASSIGN", SECTION="V")) == 3


def test_an_infill_is_two_struts_of_an_eighth_of_its_diagonal(written):
    changes = {"materials.brick": BRICK, "sections.T": {"type": "infill", "thickness": 0.13}}
    records = written(frame(1, infills=[{"section": "T", "at": "A-1:B-1"}]), changes)
    (strut,) = (own for own in keys(records, "FRAMESECTION").values() if own["MATERIAL"] == "brick")
    assert (float(strut["D"]), strut["B"], strut["WMOD"]) == (
        pytest.approx(math.hypot(4.6, 2.5) / 8, abs=1e-4),
        "0.13",
        "0",
    )
    assert len(assigned(records, "LINEASSIGN", RELEASE="PINNED")) == 2
    assert keys(records, "MATERIAL")["brick"]["TYPE"] == "Masonry"


def test_releases_factors_springs_and_options(written):
    data = portal(supports=[{"at": "A-1", "springs": {"z": 2e5, "ry": 0}}])
    data["beams"][0] |= {"releases": "end", "stiffness": 0.35, "torsion": 0.1, "rigid_zone": 1}
    records = written(data, {"modelling": {"plane": "x", "p_delta": True}})
    assert assigned(
        records, "LINEASSIGN", RELEASE="M2J M3J", PROPMODI33="0.35", PROPMODT="0.1", RIGIDZONE="1", LENGTHOFFI="0.2"
    )
    assert assigned(records, "POINTASSIGN", RESTRAINT="UX UY RX RZ", SPRINGPROP="K1")
    assert keys(records, "POINTSPRING")["K1"]["UZ"] == "200000"
    assert records.of("ACTIVEDOF")[0].words == ("UX UZ RY",) and records.of("PDELTA")[0].text("METHOD") == "ITERATIVE"
    assert not {"Static Y", "Spectral Y"} & set(keys(records, "LOADCASE"))


def test_a_beam_flush_with_a_face_is_offset_from_the_columns_points(written):
    records = written(portal(beams=[{"section": "V", "points": [[0, 0.05], [5, 0.05]]}]))
    assert len(records.of("POINT")) == 2
    assert assigned(records, "LINEASSIGN", SECTION="V", OFFSETYI="0.05", OFFSETYJ="0.05")


def test_the_spectrum_and_the_cases_are_those_of_the_check(written):
    records = written(frame(), {"seismic.system": {"x": "frame", "y": "walls"}})
    for axis, R in (("X", 8), ("Y", 6)):
        name = f"E030-2018 Z4 S1 C {axis}"
        rows = [r.text("TIMEVAL") for r in records.of("FUNCTION") if r.word(0) == name]
        periods, values = np.array(" ".join(rows).split(), float).reshape(-1, 2).T
        for period, C in ((0.1, 2.5), (0.4, 2.5), (0.41, 1 / 0.41), (1, 1), (2.5, 0.4), (4, 2.5 / 16)):
            assert np.interp(period, periods, values) == pytest.approx(0.45 * C / R, rel=2e-3)
        case = keys(records, "LOADCASE")[f"Spectral {axis}"]
        assert (case["FUNC"], case["SF"], case["ECCENRATIOTYPICAL"]) == (name, "9.80665", "0.05")
        (static,) = (r for r in records.of("SEISMIC") if r.word(0) == f"Static {axis}")
        assert (static.number("SHEARCOEFF"), static.number("ECC")) == (pytest.approx(0.45 * 2.5 / R), 0.05)


def test_2026_shakes_the_other_way_by_30_percent_and_design_cases_are_scaled(written):
    changes = {"seismic.edition": 2026, "seismic.period": "code", "modelling.stiffness": 0.05}
    records, checked = written(frame(), changes), e030ops.check(e030ops.load(frame(), changes))
    factors = {(r.word(0), r.text("ACCEL")): r.number("SF") / 9.80665 for r in records.of("LOADCASE") if r.has("ACCEL")}
    assert checked.x.scale_factor > 1 and records.of("FUNCTION")[0].word(0) == "E030-2026 Z4 S1 C"
    assert (factors["Spectral X", "U1"], factors["Spectral X", "U2"]) == pytest.approx((1, 0.3))
    assert factors["Design X", "U1"] == pytest.approx(checked.x.scale_factor)


def test_names_stay_text_and_apart(written):
    names = ['3/8" $ "', "柱", "梁", "Čx\r\n  END"]
    data = frame(name="a\n$ LOG") | {"storeys": [{"height": 3, "name": name} for name in ("Base", "階", "层", "None")]}
    data["sections"] |= dict.fromkeys(names, data["sections"]["C"])
    data["columns"] = [{"section": name, "at": "all", "storeys": k} for k, name in enumerate(names, start=1)]
    records = written(data)
    assert [r.word(0) for r in records.of("STORY")] == ["None~2", "_~2", "_", "Base", "Base~2"]
    assert list(keys(records, "FRAMESECTION")) == ['3/8" $ "', "_", "_~2", "Cx    END", "V"]
    assert "is written as '_~2'" in comments(records)


def test_a_storeys_concrete_makes_another_section(written):
    storeys = [{"height": 3, "concrete": "strong"}, {"height": 3}]
    records = written(frame(storeys=2) | {"storeys": storeys}, {"materials.strong": {"type": "concrete", "fc": 35}})
    materials = {name: own["MATERIAL"] for name, own in keys(records, "FRAMESECTION").items()}
    assert materials == {"C strong": "strong", "C": "concrete", "V strong": "strong", "V": "concrete"}


def test_the_command_prints_what_the_comments_say(tmp_path, capsys):
    with pytest.raises(SystemExit) as stop:
        main(["export", str(SMALL), "-o", str(tmp_path / "model.e2k")])
    *notes, saved = capsys.readouterr().out.splitlines()
    assert not stop.value.code and saved.startswith("Saved") and "opened in ETABS" in notes[0]
    assert set(notes) <= set(comments(read_records(tmp_path / "model.e2k")).splitlines())


def test_only_the_elastic_model_is_written(tmp_path):
    with pytest.raises(e030ops.InputError, match="Only the elastic model"):
        e030ops.export(e030ops.load(SMALL), tmp_path / "model.e2k", model="fiber")
    assert not list(tmp_path.iterdir())
