"""Levels go by their names in every output, and keep their numbers as data."""

import csv
import json
import pickle
import re
from concurrent.futures import ThreadPoolExecutor

import docx
import openpyxl
import pytest
from matplotlib.figure import Figure

import e030ops
from e030ops import InputError
from e030ops.language import speaking
from e030ops.text import Text, naming_levels, storey_list
from tests.buildings import frame, portal

NAMES = "=Sótano <b>", "Piso $1$ {0}", "Azotea"
STOREYS = [
    {"height": 3, "name": NAMES[0], "basement": True},
    {"height": 3, "name": NAMES[1]},
    {"height": 3, "name": NAMES[2], "rooftop": True},
]
BY_NUMBER = re.compile(r"\b(storeys?|pisos?) \d", re.IGNORECASE)


@pytest.mark.parametrize(
    ("names", "english", "spanish"),
    [
        (("Sótano", "Azotea"), "Column A-1 of Azotea stands", "La columna A-1 de Azotea no"),
        (("S1", "N+3.20"), "Column A-1 of level N+3.20 stands", "La columna A-1 del nivel N+3.20 no"),
        (("Sótano", ""), "Column A-1 of storey 2 stands", "La columna A-1 del piso 2 no"),
    ],
)
def test_a_sentence_reads_well_with_a_name_a_code_or_neither(names, english, spanish):
    text = Text("Column {label} of storey {storey} stands on nothing.", label="A-1", storey=2).with_levels(names)
    for language, start in (("en", english), ("es", spanish)):
        with speaking(language):
            assert str(pickle.loads(pickle.dumps(text))).startswith(start)


def test_a_list_of_storeys_keeps_its_runs():
    with naming_levels(["Sótano", "Piso 1", "Piso 2", "Piso 3", "", "Azotea"]):
        assert str(storey_list([1, 2, 3, 5, 6])) == "Sótano to Piso 2, storey 5, Azotea"
    with naming_levels(["P1", "P2", "P3"]), speaking("es"):
        assert str(storey_list([1, 2, 3])) == "niveles P1 a P3"
    assert str(storey_list([1, 2, 3, 5])) == "storeys 1-3, 5"


@pytest.fixture(scope="module")
def designed():
    return e030ops.design(e030ops.load(frame() | {"storeys": STOREYS}))


@pytest.fixture(scope="module")
def folder(designed, tmp_path_factory):
    return designed.save(tmp_path_factory.mktemp("named"), lang="es")


def test_no_output_calls_a_named_storey_by_its_number(designed, folder):
    report = docx.Document(folder / "report.docx")
    texts = [str(designed), *(paragraph.text for paragraph in report.paragraphs)]
    texts += [path.read_text("utf-8") for path in (folder / "report.html", *folder.glob("tables/*.csv"))]
    texts.append(json.dumps(json.loads((folder / "results.json").read_text()), ensure_ascii=False))
    assert [found[0] for text in texts for found in BY_NUMBER.finditer(text)] == []


def test_data_keep_the_number_beside_the_name(designed, folder):
    pairs = list(enumerate(NAMES, 1))
    storeys = json.loads((folder / "results.json").read_text())["storeys"]
    assert [(each["storey"], each["storey_name"]) for each in storeys] == pairs
    assert list(designed.tables["drifts_x"][["storey", "storey_name"]].itertuples(index=False)) == pairs
    assert list(designed.check.x.drift_table["storey_name"].items()) == pairs
    sheet = openpyxl.load_workbook(folder / "results.xlsx")["storeys"]
    assert [row[:2] for row in sheet.iter_rows(min_row=2, values_only=True)] == pairs
    assert sheet["B2"].data_type == "s"
    with (folder / "tables" / "storeys.csv").open(encoding="utf-8-sig") as file:
        assert next(csv.DictReader(file))["storey_name"] == f"'{NAMES[0]}"


def test_the_report_counts_from_the_ground_and_keeps_names_as_text(designed, folder):
    page = (folder / "report.html").read_text("utf-8")
    assert "Sótano <b>" not in page
    assert "Pisos: 1 (sin contar sótanos: 1, niveles sobre la azotea: 1)" in page
    tables = [
        [[cell.text for cell in row.cells] for row in t.rows] for t in docx.Document(folder / "report.docx").tables
    ]
    weights = next(table for table in tables if "Cota desde el terreno (m)" in table[0])
    assert [(row[1], row[3]) for row in weights[1:]] == [
        ("Sótano", "0.00"),
        ("-", "3.00"),
        ("Caseta de azotea", "6.00"),
    ]
    labels = designed.plot(Figure().add_subplot()).get_yticklabels()
    assert [(label.get_text(), label.get_parse_math()) for label in labels] == [(name, False) for name in NAMES]


def test_an_error_names_its_level_wherever_it_is_shown():
    with pytest.raises(InputError) as refused:
        e030ops.load(portal(storeys=STOREYS, columns=[{"section": "C", "at": "all", "storeys": "1-2"}]))
    assert "Azotea has no column or wall" in str(refused.value)


def test_buildings_in_other_threads_and_cases_keep_their_own_names():
    names = "Mezanine", "Terraza"
    site = {"edition": 2018, "zone": 4, "soil": "S1", "category": "C"}
    buildings = [e030ops.load(portal(seismic=site, storeys=[{"height": 3, "name": name}])) for name in names]
    checks = list(map(e030ops.check, buildings))
    with ThreadPoolExecutor(2) as pool:
        said = list(pool.map(str, checks * 5))
    assert [[name in each for name in names] for each in said] == [[True, False], [False, True]] * 5
    compared = str(e030ops.compare(buildings))
    assert compared.index("Mezanine") < compared.index("[2/2018]") < compared.index("Terraza")


def test_derived_values_keep_the_names_of_repeated_storeys():
    check = e030ops.check(
        e030ops.load(frame() | {"storeys": [{"height": 3, "repeat": 2, "name": "Nivel 1", "weight": 60}]})
    )
    assert check.derived.building.file.storey_names == ("Nivel 1", "Nivel 2")
    assert any("given for Nivel 1, Nivel 2" in str(finding.message) for finding in check.findings)


def test_an_exported_script_names_levels_in_its_comments(tmp_path):
    building = e030ops.load(frame() | {"storeys": [{"height": 3, "name": "Azotea"}]})
    assert "# column A-1, Azotea: C" in e030ops.export(building, tmp_path / "model.py").read_text("utf-8")


def test_a_section_is_listed_with_each_of_its_concretes(tmp_path):
    data = frame() | {"storeys": [{"height": 3, "name": "Bajos", "concrete": "strong"}, {"height": 3, "name": "Altos"}]}
    data["materials"]["strong"] = {"type": "concrete", "fc": 35}
    data["sections"]["V"] = {"type": "beam", "b": 0.3, "h": 0.5}
    design = e030ops.design(e030ops.load(data))
    for schedule in (design.column_schedule, design.beam_schedule):
        assert {(row.fc, row.where.rpartition(" ")[2]) for row in schedule.itertuples()} == {
            (35, "(Bajos)"),
            (28, "(Altos)"),
        }
    report = docx.Document(design.save(tmp_path, lang="en") / "report.docx")
    rows = [[cell.text for cell in row.cells] for table in report.tables for row in table.rows]
    assert all(own in rows for name in "CL" for own in ([name, "35.0", "Bajos"], [name, "28.0", "Altos"]))
