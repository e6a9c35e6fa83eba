"""The `ida` command."""

from __future__ import annotations

from typing import Annotated

import typer

import e030ops
from e030ops.cli.console import complain
from e030ops.cli.options import Changes, Folder, Model, NoReport, Status
from e030ops.cli.steps import load_building, output_folder, tell_where
from e030ops.cli.sweep import Scheduler, resumable
from e030ops.text import Text


def ida(
    model: Model,
    output: Folder = None,
    changes: Changes = None,
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Runs at once; one per processor by default.")
    ] = None,
    scheduler: Scheduler = None,
    retry: Annotated[bool, typer.Option("--retry", help="Repeat the runs that did not finish.")] = False,
    no_report: NoReport = False,
) -> None:
    """Incremental dynamic analysis and fragility curves. The same command resumes it."""
    folder = output_folder(model, output, "ida")
    building = load_building(model, changes)
    with resumable(Text("The finished runs are saved, and the same command resumes the analysis.")):
        result = e030ops.ida(building, folder, workers=workers, scheduler=scheduler, retry=retry, report=not no_report)
    print(result, flush=True)
    tell_where(folder, report=not no_report)
    if result.unfinished:
        complain(
            Text("Runs that did not finish: {n}. The rest is saved, and --retry repeats them.", n=result.unfinished)
        )
        raise typer.Exit(Status.FAILED.value)
