"""Every sentence of the package has one Spanish translation, with the same fields."""

import ast
import ctypes
import plistlib
import sys
import tomllib
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from string import Formatter
from types import SimpleNamespace

import pytest
import typer

import e030ops
from e030ops import language
from e030ops.cli import app, main
from e030ops.cli.languages import described
from e030ops.report.content.table import shown
from e030ops.sweeps.task import Task
from e030ops.text import Citation, Text

PACKAGE = Path(e030ops.__file__).parent


def text_calls():
    """The first argument of every `Text(...)` of the package, with its place."""
    for path in sorted(PACKAGE.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func).split(".")[-1] == "Text":
                place = f"{path.relative_to(PACKAGE).as_posix()}:{node.lineno}"
                yield place, node.args[0] if node.args else None


def is_literal(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def fields(template):
    return {part[1:] for part in Formatter().parse(template) if part[1] is not None}


def assert_none(problems):
    assert not problems, f"{len(problems)} found:\n" + "\n".join(problems)


@pytest.fixture(scope="module")
def calls():
    return list(text_calls())


@pytest.fixture(scope="module")
def templates(calls):
    helps = {each.help: "--help" for each in described(typer.main.get_command(app))}
    return helps | {node.value: place for place, node in calls if is_literal(node)}


@pytest.fixture(scope="module")
def translations():
    """For each template, its translation in each file that has one."""
    found = defaultdict(dict)
    for path in sorted((PACKAGE / "spanish").glob("*.toml")):
        for english, spanish in tomllib.loads(path.read_text(encoding="utf-8")).items():
            found[english][path.name] = spanish
    return dict(found)


def test_templates_are_literals(calls):
    assert calls
    assert_none([place for place, node in calls if not is_literal(node)])


def test_every_template_is_translated(templates, translations):
    assert_none([f"{at}: {text!r}" for text, at in templates.items() if text not in translations])


def test_translations_keep_the_fields_and_their_formats(translations):
    assert_none(
        [
            f"{file}: {english!r}"
            for english, files in translations.items()
            for file, spanish in files.items()
            if not spanish.strip() or fields(spanish) != fields(english)
        ]
    )


def test_a_template_has_one_translation(translations):
    assert_none([f"{english!r}: {files}" for english, files in translations.items() if len(set(files.values())) > 1])


def test_every_translation_is_used(templates, translations):
    assert_none(
        [f"{', '.join(files)}: {english!r}" for english, files in translations.items() if english not in templates]
    )


@pytest.fixture
def no_locale(monkeypatch):
    for name in ("E030OPS_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(language, "_desktop_locale", language._desktop_locale.__wrapped__)


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        ({"LANG": "es_PE.UTF-8"}, "es"),
        ({"LANG": "Spanish_Peru.1252"}, "es"),
        ({"LANG": "Estonian_Estonia.1257"}, "en"),
        ({"LANG": "es_PE.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LC_ALL": "en_US.UTF-8", "E030OPS_LANG": "es"}, "es"),
    ],
)
def test_the_locale_sets_the_default(no_locale, monkeypatch, variables, expected):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert language.current() == expected


@pytest.mark.parametrize(("identifier", "expected"), [(0x280A, "es"), (0x0409, "en")])
def test_windows_follows_its_display_language(no_locale, monkeypatch, identifier, expected):
    kernel = SimpleNamespace(GetUserDefaultUILanguage=lambda: identifier)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    monkeypatch.setattr(sys, "platform", "win32")
    assert language.current() == expected


def test_macos_follows_its_first_preferred_language(no_locale, monkeypatch, tmp_path):
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    monkeypatch.setattr(sys, "platform", "darwin")
    assert language.current() == "en"
    preferences = tmp_path / "Library" / "Preferences" / ".GlobalPreferences.plist"
    preferences.parent.mkdir(parents=True)
    preferences.write_bytes(plistlib.dumps({"AppleLanguages": ["es-419", "en"]}, fmt=plistlib.FMT_BINARY))
    assert language.current() == "es"


def test_other_threads_follow_the_command_s_language():
    with language.speaking_everywhere("es"), ThreadPoolExecutor(1) as pool:
        assert pool.submit(str, Text("Storey")).result() == "Piso"
    assert str(Text("Storey")) == "Storey"


def test_a_citation_is_worded_for_the_reader_and_stays_english_as_data():
    clause = Citation("E.030-2018 Art. 32, Table 11")
    with language.speaking("es"):
        assert shown(clause, 0) == str(Text("{all}", all=[clause])) == "E.030-2018 Art. 32, Tabla 11"
        assert clause == "E.030-2018 Art. 32, Table 11"


def said(capsys, *arguments):
    with pytest.raises(SystemExit) as stop:
        main(arguments)
    return stop.value.code, "".join(capsys.readouterr())


@pytest.mark.parametrize(
    "arguments", ["--lang es check none.yaml", "check none.yaml --lang=ES", "--lang en sweep --lang es none.yaml"]
)
def test_errors_follow_lang_wherever_it_stands(capsys, arguments):
    status, words = said(capsys, *arguments.split())
    assert status == 2
    assert "No se puede leer el archivo (no existe el archivo o la carpeta)" in words
    assert language.current() == "en"


def test_an_unknown_language_is_refused(capsys):
    status, words = said(capsys, "check", "none.yaml", "--lang", "fr")
    assert status == 2
    assert "--lang" in words


def test_help_follows_lang(capsys):
    assert "El archivo del edificio." in said(capsys, "check", "--help", "--lang", "es")[1]
    assert "The building file." in said(capsys, "check", "--help")[1]


def test_sweep_workers_follow_the_language():
    from e030ops.sweeps.worker import _Child

    child = _Child()
    try:
        with language.speaking("es"):
            record = child.compute(Task("1", {}, "check", 60), lambda: True)
    finally:
        child.close()
    assert "Este valor es obligatorio." in record.reason
