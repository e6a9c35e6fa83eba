"""The manual's examples run, its links lead somewhere, and it names everything that is public."""

import dataclasses
import json
import re
import shlex
import shutil
from pathlib import Path

import matplotlib.pyplot as plt
import openpyxl
import pytest
import typer
import yaml

import e030ops
from e030ops import e060, sweeps
from e030ops.cli import app, main

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}
TUTORIALS = {"tutorial.md": "office", "tutorial-es.md": "oficinas"}
FENCE = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
# The English tutorial runs as written. Elsewhere, to save time, reports are skipped and long jobs cut short.
SHORTER = {
    "run": ["--no-report", "--set", "pushover={directions: +x, target_drift: 0.001}"],
    "sweep": ["--dry-run"],
    **{name: ["--no-report"] for name in ("check", "design", "section", "compare", "spectrum", "assess")},
}


def text(page):
    return PAGES[page].read_text("utf-8")


def blocks(page, kind):
    return [body for own, body in FENCE.findall(text(page)) if own == kind]


def pages_with(kind):
    return [page for page in PAGES if blocks(page, kind) and page not in TUTORIALS]


def commands(page):
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    typed = (shlex.split(line.replace("python scripts/launch.py", "e030ops"), comments=True) for line in lines)
    return [words[1:] for words in typed if words != ["e030ops", "test"]]


def execute(arguments):
    with pytest.raises(SystemExit) as stopped:
        main(arguments)
    assert stopped.value.code == 0, arguments


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A current folder with the files that the examples name."""
    shutil.copytree(ROOT / "models", tmp_path / "models")
    monkeypatch.chdir(tmp_path)
    study = Path("models/studies/ductility.yaml")
    keys = yaml.safe_load(study.read_text("utf-8"))
    keys["grid"]["materials.C280.fc"] = [280]
    keys["set"]["storey_count"] = 2
    for series in keys["paired"].values():
        series["values"] = series["values"][-2:]
    study.write_text(yaml.safe_dump(keys))
    study = Path("models/studies/editions.yaml")
    study.write_text(study.read_text("utf-8").replace("[4, 6, 8, 10, 12]", "[4]"), "utf-8")
    curve = [(0, 0), (3, 150), (6, 270), (12, 330), (24, 350)]
    Path("push_x.csv").write_text("".join(f"{cm},{tonf}\n" for cm, tonf in curve))
    book = openpyxl.Workbook()
    for row in [("Displacement (cm)", "Base shear (tonf)"), *curve]:
        book.active.append(row)
    book.save("push_x.xlsx")
    yield tmp_path
    plt.close("all")


def test_the_tutorial_gives_what_it_says(folder, capsys):
    start, *steps = commands("tutorial.md")
    execute(start)
    Path("office.yaml").write_text(blocks("tutorial.md", "yaml")[0], "utf-8")
    for step in steps:
        execute(step)
    printed = capsys.readouterr().out
    for figure in ("248.0", "0.374", "0.099", "31.2", "41.6", "0.00443", "0.00035"):
        assert figure in printed and all(figure in text(page) for page in TUTORIALS)
    results = json.loads(Path("office_results/results.json").read_text("utf-8"))
    push = results["pushover"]["+x"]
    assert results["e030"]["complies"] and results["design"]["complies"]
    assert push["meets"] and push["meets_drift_limits"] is False
    assert Path("office_view/report.html").exists() and Path("office_results/report.docx").exists()


def test_the_spanish_tutorial_takes_the_same_steps():
    english, spanish = (
        (yaml.safe_load(blocks(page, "yaml")[0]) | {"name": ""}, str(commands(page)).replace(name, ""))
        for page, name in TUTORIALS.items()
    )
    assert english == spanish


@pytest.mark.parametrize("page", pages_with("sh"))
def test_commands_run(page, folder):
    for arguments in commands(page):
        execute([*arguments, *SHORTER.get(arguments[0], [])])


@pytest.mark.parametrize("page", pages_with("python"))
def test_python_runs(page, folder):
    names = {}
    for block in blocks(page, "python"):
        exec(block, names)


@pytest.mark.parametrize("page", pages_with("yaml"))
def test_yaml_is_accepted(page, folder):
    """A fragment goes into the reference's whole example. A study is cut to one sample."""
    whole = yaml.safe_load(blocks("building-file.md", "yaml")[0])
    path = Path("models/example.yaml")
    for block in blocks(page, "yaml"):
        keys = yaml.safe_load(block)
        if "base" in keys:
            path.write_text(re.sub(r"\bcount: \d+", "count: 1", block), "utf-8")
            assert set(sweeps.dry_run(path, progress=False)["status"]) == {"pending"}
        else:
            rest = "".join(yaml.safe_dump({key: whole[key]}) for key in whole if key not in keys)
            path.write_text(rest + block, "utf-8")
            assert e030ops.load(path).layout.levels


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", FENCE.sub("", text(page))):
        target = PAGES[page].parent / name if name else PAGES[page]
        assert target.is_file(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", FENCE.sub("", target.read_text("utf-8")), re.MULTILINE)
            assert anchor in {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}, name


def test_every_page_command_and_public_name_is_listed():
    assert [page for page in PAGES if page != "README.md" and f"(docs/{page})" not in text("README.md")] == []
    assert [
        name for name in typer.main.get_command(app).commands if f"`e030ops {name}" not in text("commands.md")
    ] == []
    public = [*e030ops.__all__, *e060.__all__, *sweeps.__all__]
    assert [name for name in public if not re.search(rf"`{name}[`(]", text("python.md"))] == []


def test_documented_attributes_exist():
    rows = re.findall(r"^\| `([A-Z]\w+)` \| (`.*)", text("python.md"), re.MULTILINE)
    assert rows
    for name, listed in rows:
        kind = getattr(e030ops, name)
        assert set(re.findall(r"`(\w+)", listed)) <= {*dir(kind), *(field.name for field in dataclasses.fields(kind))}
