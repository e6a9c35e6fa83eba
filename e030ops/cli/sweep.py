"""The `sweep` command."""

from __future__ import annotations

import contextlib
import logging
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

import e030ops
from e030ops.cli.console import complain
from e030ops.cli.options import NoReport, Status
from e030ops.errors import AnalysisError
from e030ops.text import Text

_INTERRUPTED = 130
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="A Dask scheduler, in place of the local cluster.")
]


@contextlib.contextmanager
def resumable(advice: Text) -> Iterator[None]:
    """Around work on a cluster, which keeps what it finished however it ends."""
    # As a cluster closes, asyncio now and then prints a traceback for a timeout that Dask no longer waits on.
    logging.getLogger("asyncio").setLevel(logging.CRITICAL)
    try:
        yield
    except KeyboardInterrupt:
        complain(advice)
        raise typer.Exit(_INTERRUPTED) from None
    except AnalysisError as error:
        complain(Text("{reason} {advice}", reason=error, advice=advice))
        raise typer.Exit(Status.FAILED.value) from None


def sweep(
    study: Annotated[Path, typer.Argument(metavar="STUDY", help="The study file.", show_default=False)],
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="DIR", help="Output folder; named after the study by default."),
    ] = None,
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Cases at once; one per processor by default.")
    ] = None,
    scheduler: Scheduler = None,
    retry: Annotated[
        bool, typer.Option("--retry", help="Repeat the cases that crashed, timed out or are incomplete.")
    ] = False,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Count and validate the cases, and write nothing.")
    ] = False,
    no_report: NoReport = False,
) -> None:
    """A parameter study. The same command resumes it."""
    from e030ops import sweeps
    from e030ops.report.sweep.content import summary

    if dry_run:
        table = sweeps.dry_run(study, output, retry=retry)
        print(summary(table))
        raise typer.Exit(Status.BAD_INPUT.value if (table["status"] == "invalid").all() else Status.RAN.value)
    with resumable(Text("The finished cases are saved, and the same command resumes the sweep.")):
        table = e030ops.sweep(study, output, workers=workers, scheduler=scheduler, retry=retry, report=not no_report)
    print(summary(table))
    print()
    print(Text("Saved in {folder}", folder=output or Path(table.attrs["folder"]).name), flush=True)
    if not table["status"].isin(["ok", "incomplete"]).any():
        raise typer.Exit(Status.FAILED.value)
