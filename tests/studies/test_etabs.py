"""From an ETABS model to a building file, and straight to results."""

import json
import random
import re
from pathlib import Path

import pytest
import yaml
from benchmarks.etabs_frame import frame_text

import e030ops
from e030ops.cli import main

SITE = {"seismic.edition": 2018, "seismic.zone": 4, "seismic.soil": "S1", "seismic.category": "C"}
SET = [word for key, value in SITE.items() for word in ("--set", f"{key}={value}")]
TEXT = frame_text()
SIDEWAYS = '$ FRAME OBJECT LOADS\n  LINELOAD  "B0"  "Story1"  TYPE "UNIFF"  DIR "X"  LC "Dead"  FVAL 1\n'
NOTED = TEXT.replace("$ SHELL OBJECT LOADS", SIDEWAYS + "$ SHELL OBJECT LOADS")
LOG = "".join(f" Found mode {n} of 3:  EV= 1, f= 1, T= {T}\n" for n, T in enumerate((0.25, 0.24, 0.2), 1))
# Columns, beams between their faces, and slabs with their dead load; then a quarter of the live load.
DEAD, LIVE = 2.4 * (4 * 0.25 * 4.5 + 8 * 0.15 * 4.5) + 50 * (0.36 + 0.1), 50 * 0.2


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("frame.e2k").write_text(NOTED)


def status(*arguments):
    with pytest.raises(SystemExit) as stopped:
        main(list(arguments))
    return stopped.value.code


def comments(text):
    return " ".join(" ".join(line[1:] for line in text.splitlines() if line.startswith("#")).split())


def test_the_written_file_is_the_imported_building(capsys):
    assert status("import", "frame.e2k", *SET) == 0
    printed, written = " ".join(capsys.readouterr().out.split()), Path("frame.yaml").read_text("utf-8")
    assert "Storeys: 2. Columns: 8. Beam spans: 8." in printed
    imported = e030ops.from_etabs("frame.e2k", SITE)
    assert any("B0" in str(note.labels) for note in imported.notes)
    for note in imported.notes:
        assert all(str(part) in said for part in (note.what, note.effect) for said in (printed, comments(written)))
    read, direct = e030ops.check(e030ops.load("frame.yaml")), e030ops.check(imported.building)
    assert read.weight == pytest.approx(DEAD + LIVE / 4, rel=1e-3)
    assert read.modes.periods == pytest.approx(direct.modes.periods)


def test_labels_are_shortened_in_the_summary_and_whole_in_the_file():
    Path("frame.e2k").write_text(frame_text(3, 2).replace('SECTION "VIG"', 'SECTION "VIG"  CARDINALPT 8'))
    imported = e030ops.from_etabs("frame.e2k")
    assert "Count: 36. In ETABS: B0, B1, B2, B3, B4, B5 (Story1 to Story3), and 6 more." in " ".join(
        str(imported).split()
    )
    assert "B9, B10, B11 (Story1 to Story3)." in comments(imported.to_yaml())


def test_the_comments_follow_the_language():
    assert status("import", "frame.e2k", "-o", "es.yaml", "--lang", "es") == 0
    assert Path("es.yaml").read_text("utf-8").startswith("# Importado")


def test_a_mass_source_that_is_not_the_code_s_is_measured_and_can_be_left():
    Path("frame.e2k").write_text(TEXT.replace('"Live"  0.25', '"Live"  1'))
    imported = e030ops.from_etabs("frame.e2k", SITE)
    assert f"{100 * ((DEAD + LIVE) / (DEAD + LIVE / 4) - 1):+.1f} %" in str(imported)
    assert "remove weight" in comments(imported.to_yaml())
    data = yaml.safe_load(imported.to_yaml())
    for storey in data["storeys"]:
        del storey["weight"]
    assert e030ops.check(e030ops.load(data)).weight == pytest.approx(DEAD + LIVE / 4, rel=1e-3)


def test_a_missing_site_is_marked_and_never_guessed(capsys):
    assert status("import", "frame.e2k") == 0
    marked = [n for n, line in enumerate(Path("frame.yaml").read_text("utf-8").splitlines(), 1) if ": FILL_IN" in line]
    with pytest.raises(e030ops.InputError, match="filled in") as refused:
        e030ops.load("frame.yaml")
    assert [problem.line for problem in refused.value.problems] == marked and len(marked) >= 3
    assert e030ops.load("frame.yaml", SITE).file.seismic.zone == 4
    with pytest.raises(e030ops.InputError):
        _ = e030ops.from_etabs("frame.e2k").building
    capsys.readouterr()
    assert status("check", "frame.e2k") == 2
    typed = re.findall(r"(--set) ([\w.]+=\w+)", capsys.readouterr().err)
    assert status("check", "frame.e2k", "--no-report", *(word for pair in typed for word in pair)) == 0


def test_only_an_unedited_import_is_overwritten():
    assert status("import", "frame.e2k") == status("import", "frame.e2k", *SET) == 0
    edited = Path("frame.yaml").read_bytes().replace(b"S1", b"S3")
    Path("frame.yaml").write_bytes(edited)
    assert [status("import", "frame.e2k", "-o", name) for name in ("frame.yaml", "frame.e2k", ".")] == [2, 2, 2]
    assert Path("frame.yaml").read_bytes() == edited and Path("frame.e2k").read_text() == NOTED


@pytest.mark.parametrize("command", ["import", "check", "view"])
def test_a_cut_or_binary_model_writes_nothing(command, capsys):
    Path("frame.e2k").write_text("\n".join(TEXT.splitlines()[:40]))
    Path("frame.EDB").write_bytes(bytes(100))
    assert status(command, "frame.e2k") == status(command, "frame.EDB") == 2
    said = capsys.readouterr().err
    assert "frame.e2k:40" in said and "File > Export" in said
    assert not Path("frame.yaml").exists() and not list(Path().glob("*/results.json"))


def test_the_notes_and_periods_reach_the_terminal_and_the_results(capsys):
    Path("frame.e2k").rename("frame.$ET")
    Path("frame.LOG").write_text(LOG)
    assert status("check", "frame.$ET", "--no-report", *SET) == 0
    assert "B0" in capsys.readouterr().out
    results = json.loads(Path("frame_results/results.json").read_text())
    assert any("B0" in str(note["labels"]) for note in results["etabs"]["notes"])
    first, ours = results["etabs"]["periods"][0], results["modes"][0]["period"]
    assert first == pytest.approx({"mode": 1, "etabs": 0.25, "e030ops": ours, "gap": 100 * (ours / 0.25 - 1)})
    assert f"0.250 s in ETABS and {ours:.3f} s here" in e030ops.from_etabs("frame.$ET").to_yaml()


def test_a_view_needs_no_site_and_its_report_has_the_notes():
    Path("frame.e2k").write_text(NOTED.replace('"B0"', '"<i>B0"'))
    assert status("view", "frame.e2k") == 0
    assert "&lt;i&gt;B0" in Path("frame_view/report.html").read_text("utf-8")


def test_a_comparison_has_the_notes_of_each_model_once():
    compared = e030ops.compare([e030ops.load("frame.e2k", SITE)], [2016, 2018])
    assert [key for key in compared.tables if key.startswith("etabs")] == ["etabs_1_notes"]


def test_a_log_that_was_not_asked_for_stops_nothing():
    Path("frame.LOG").write_text("No modes.")
    assert "No periods" in str(e030ops.from_etabs("frame.e2k"))
    assert status("import", "frame.e2k", "--periods", "frame.LOG") == 2


@pytest.mark.parametrize("name", ["a: b # c", "x\u2028units: kN", "{[*a]}", 'No""', "\x85- 1", "“q”", "~", "1e3"])
def test_names_stay_text(name):
    text = NOTED
    for old in ("B0", "COL", "Story2"):
        text = text.replace(f'"{old}"', f'"{name}"')
    Path("frame.e2k").write_text(text, "utf-8")
    building = e030ops.load(e030ops.from_etabs("frame.e2k", SITE).write("frame.yaml"))
    assert sum(level.weight for level in building.layout.levels) / 9.80665 == pytest.approx(DEAD + LIVE / 4, rel=1e-3)


WORDS = ["", "0", "-1", "2", "99", "0.001", "1E-30", "1E+30", "1E+308", "x", '""', '"1"', '"Base"', '"NONE"', '"COL"']


def mutated(text, seed):
    """With a few words changed, or lines lost or repeated."""
    rng, lines = random.Random(seed), text.splitlines()
    for _ in range(rng.randint(1, 2)):
        at = rng.choice([n for n, line in enumerate(lines) if '"' in line])
        words = lines[at].split()
        words[rng.randrange(1, len(words))] = rng.choice(WORDS)
        lines[at : at + 1] = rng.choice([[], [lines[at]] * 2, *[[" ".join(words)]] * 6])
    return "\n".join(lines)


@pytest.mark.parametrize("seeds", [range(start, start + 50) for start in (0, 50, 100)], ids=str)
def test_a_mutated_model_is_refused_or_gives_a_file_that_loads(seeds):
    for seed in seeds:
        Path("frame.e2k").write_text(mutated(NOTED, seed))
        try:
            imported = e030ops.from_etabs("frame.e2k", SITE)
        except e030ops.InputError as error:
            assert error.problems[0].file == "frame.e2k", seed
        else:
            assert e030ops.load(imported.write("frame.yaml")).layout.levels, seed


def test_the_notes_outlast_the_design():
    designed = e030ops.design(e030ops.load("frame.e2k", SITE))
    folder = designed.save("out", report=False)
    assert "B0" in comments((folder / "designed.yaml").read_text("utf-8"))
    assert json.loads((folder / "results.json").read_text())["etabs"]["notes"]
    assert e030ops.load(folder / "designed.yaml").layout.levels
