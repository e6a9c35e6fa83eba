"""The command that reads ground motions."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

import typer

import e030ops
from e030ops.cli.options import Folder, NoReport
from e030ops.cli.steps import deliver, output_folder, read_changes
from e030ops.errors import InputError, Problem
from e030ops.text import Text


def record(
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILE...", help="CISMID, IGP, PEER, NISEE, columns or xlsx.", show_default=False),
    ],
    step: Annotated[str | None, typer.Option(metavar="SECONDS", help="If the file does not state it.")] = None,
    unit: Annotated[str | None, typer.Option(help="Such as g or cm/s2, if the file does not state it.")] = None,
    columns: Annotated[
        str | None, typer.Option(metavar="t,ew,ns,ud", help="What each column holds, if the file does not say.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(help="The sheet of a workbook with several tables.")] = None,
    start: Annotated[str | None, typer.Option(metavar="SECONDS", help="Leave out what comes before.")] = None,
    duration: Annotated[str | None, typer.Option(metavar="SECONDS", help="Keep only this much.")] = None,
    baseline: Annotated[bool, typer.Option("--baseline", help="Correct the baseline.")] = False,
    highpass: Annotated[str | None, typer.Option(metavar="HZ", help="Filter out lower frequencies.")] = None,
    lowpass: Annotated[str | None, typer.Option(metavar="HZ", help="Filter out higher frequencies.")] = None,
    output: Folder = None,
    changes: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="A key of a record, as in factor=1.5. Repeatable."),
    ] = None,
    no_report: NoReport = False,
) -> None:
    """Read ground motions: traces, spectra and intensity measures."""
    from e030ops.building.schema.fields import fold, suggestion

    folder = output_folder(files[0], output, "record")
    options: dict[str, Any] = {"step": step, "unit": unit, "columns": columns, "sheet": sheet, "name": None}
    options |= {"start": start, "duration": duration, "baseline": baseline, "highpass": highpass, "lowpass": lowpass}
    options |= {"factor": None}
    for key, value in read_changes(changes).items():
        if fold(key) not in options:
            raise InputError([Problem(Text("This key is not known."), suggestion(key, options), (key,), "--set")])
        options[fold(key)] = value
    deliver(e030ops.record(files, **options), folder, report=not no_report)
