"""The commands that help to write a file."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated

import typer

import e030ops
from e030ops.cli.options import Changes
from e030ops.cli.steps import read_changes
from e030ops.text import Text


def init(
    file: Annotated[Path, typer.Argument(metavar="[FILE]", help="The file to create.")] = Path("building.yaml"),
) -> None:
    """Write a commented building file to start from."""
    path = e030ops.init(file)
    print(Text('Saved {path}. Edit it, then try: e030ops run "{path}"', path=path))


def import_(
    model: Annotated[
        Path, typer.Argument(metavar="FILE", help="An ETABS text model, .e2k or .$et.", show_default=False)
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", metavar="FILE.yaml", help="The file to create; named after the model by default."
        ),
    ] = None,
    changes: Changes = None,
    periods: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="ETABS's .LOG or modal table. By default, the .LOG beside the model."),
    ] = None,
) -> None:
    """Write a building file from an ETABS model."""
    result = e030ops.from_etabs(model, read_changes(changes), periods=periods)
    path = result.write(output or f"{model.stem}.yaml")
    print(result, end="\n\n")
    print(Text("Saved {path}", path=path))


def schema(
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="FILE", help="A .json file; standard output by default.")
    ] = None,
    study: Annotated[bool, typer.Option("--study", help="Describe study files instead.")] = False,
) -> None:
    """The JSON Schema of building files, for completion in editors."""
    described = e030ops.schema(output, study=study)
    print(Text("Saved {path}", path=output) if output else json.dumps(described, indent=2))
