"""What a command does around its one call: read the building, claim the folder, save and print."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import e030ops
from e030ops.cli.console import complain
from e030ops.errors import InputError, Problem
from e030ops.report.formats.folder import mark_out_of_date, require_folder
from e030ops.text import Text, system_reason

if TYPE_CHECKING:
    from e030ops.result import Result


def load_building(model: Path, changes: list[str] | None) -> e030ops.Building:
    """An import's notes are announced at once, since a command may fail, or write a result with no room for them."""
    building = e030ops.load(model, read_changes(changes))
    if (origin := building.source.origin) and origin.notes:
        said = Text("{file}: parts of this model are left out or approximated. e030ops import lists them.", file=model)
        complain(said)
    return building


def read_changes(changes: list[str] | None) -> dict[str, Any]:
    return dict(_change(setting) for setting in changes or ())


def _change(setting: str) -> tuple[str, Any]:
    from e030ops.building.reading.typed_yaml import parse_yaml

    key, equals, value = (part.strip() for part in setting.partition("="))
    if not key or not equals:
        cause = Text("'{setting}' is not a key and a value.", setting=setting)
        raise InputError([Problem(cause, Text("Write it like seismic.soil=S3."), file="--set")])
    return key, parse_yaml(value, f"--set {key}")[0]


def output_folder(model: Path, output: Path | None, suffix: str = "results") -> Path:
    """Called before the input is read, so that earlier results are marked even if it is refused."""
    folder = output or Path(f"{model.stem}_{suffix}")
    try:
        require_folder(folder)
        mark_out_of_date(folder)
    except OSError as error:
        cause = Text("This folder cannot be used ({reason}).", reason=system_reason(error))
        raise InputError([Problem(cause, Text("Choose another name or folder."), file=str(folder))]) from error
    return folder


def deliver(result: Result, folder: Path, *, report: bool) -> None:
    """Saving comes first, so that a closed pipe loses nothing; the summary is shown even if saving fails."""
    try:
        result.save(folder, report=report)
    finally:
        print(result, flush=True)
    tell_where(folder, report=report)


def tell_where(folder: Path, *, report: bool) -> None:
    print()
    if report and (folder / "report.html").exists():
        print(Text("Saved in {folder}. The full report is report.html.", folder=folder), flush=True)
    else:
        print(Text("Saved in {folder}", folder=folder), flush=True)
