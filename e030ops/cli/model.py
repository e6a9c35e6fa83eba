"""The commands that show or export a model, with no verdict."""

from __future__ import annotations

import enum
from pathlib import Path
from typing import Annotated

import typer

import e030ops
from e030ops.cli.options import Changes, Folder, Model, NoReport, Status
from e030ops.cli.steps import deliver, load_building, output_folder, read_changes
from e030ops.errors import InputError, Problem
from e030ops.report.formats.folder import is_same_file
from e030ops.text import Text, system_reason


class ModelKind(enum.StrEnum):
    elastic = "elastic"
    fiber = "fiber"
    history = "history"


def view(model: Model, output: Folder = None, changes: Changes = None) -> None:
    """Plans and the 3D model with no analysis, even of an unstable structure."""
    folder = output_folder(model, output, "view")
    result = e030ops.view(model, read_changes(changes))
    deliver(result, folder, report=True)
    if result.problems:
        raise typer.Exit(Status.BAD_INPUT.value)


def section(
    model: Model,
    name: Annotated[str, typer.Argument(metavar="NAME", help="A column, beam or wall section.", show_default=False)],
    axial: Annotated[str, typer.Option(metavar="FORCE", help="Compression, in the building's units.")] = "0",
    at: Annotated[
        str | None, typer.Option(metavar="PLACE", help="A beam's start, span or end, or a wall such as A-1:A-2.")
    ] = None,
    storey: Annotated[int | None, typer.Option(help="A wall's storey; the lowest by default.")] = None,
    output: Folder = None,
    changes: Changes = None,
    no_report: NoReport = False,
) -> None:
    """Draw a section, its moment-curvature and its P-M diagram."""
    folder = output_folder(model, output, "section")
    building = load_building(model, changes)
    deliver(e030ops.section(building, name, axial, at=at, storey=storey), folder, report=not no_report)


def export(
    model: Model,
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="FILE", help="A .py script, or a .e2k model for ETABS.")
    ],
    kind: Annotated[
        ModelKind, typer.Option("--model", case_sensitive=False, help="Which model to write.")
    ] = ModelKind.elastic,
    direction: Annotated[
        str | None, typer.Option(help="The fiber model's push: +x, -x, +y or -y. By default, the file's first.")
    ] = None,
    changes: Changes = None,
) -> None:
    """Write a standalone OpenSeesPy script, or an ETABS text model."""
    from e030ops.studies.export import write

    building, remedy = load_building(model, changes), Text("Choose another name or folder.")
    if is_same_file(model, output):
        raise InputError([Problem(Text("The script would overwrite the building file."), remedy, file=str(output))])
    try:
        notes = write(building, output, kind.value, direction)
    except OSError as error:
        cause = Text("The script cannot be saved ({reason}).", reason=system_reason(error))
        raise InputError([Problem(cause, remedy, file=str(output))]) from error
    for note in notes:
        print(f"- {note}")
    print(Text("Saved {path}", path=output))
