"""The commands that judge a building."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

import e030ops
from e030ops.cli.console import Progress, complain
from e030ops.cli.options import Changes, Folder, Model, NoReport, Status, Strict
from e030ops.cli.steps import deliver, load_building, output_folder
from e030ops.text import Text

_UNFINISHED = ("no_convergence", "time_limit")


def run(
    model: Model, output: Folder = None, changes: Changes = None, strict: Strict = False, no_report: NoReport = False
) -> None:
    """E.030 check, E.060 design, pushovers and Vision 2000 performance."""
    folder = output_folder(model, output)
    building = load_building(model, changes)
    with Progress() as progress:
        result = e030ops.run(building, progress=progress)
    deliver(result, folder, report=not no_report)
    unfinished = [*result.failures, *(name for name, push in result.pushovers.items() if push.stop in _UNFINISHED)]
    _finish(unfinished, result.check, result.history, strict)


def history(
    model: Model,
    output: Folder = None,
    changes: Changes = None,
    workers: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Records at once; one per processor by default.")
    ] = None,
    strict: Strict = False,
    no_report: NoReport = False,
) -> None:
    """Time histories, and E.030's verdict on them."""
    folder = output_folder(model, output)
    building = load_building(model, changes)
    with Progress() as progress:
        result = e030ops.history(building, progress=progress, workers=workers)
    deliver(result, folder, report=not no_report)
    _finish([], result.check, result, strict)


def _finish(unfinished: list[str], checked: e030ops.Check, shaken: e030ops.History | None, strict: bool) -> None:
    """Histories that allow no verdict do not comply."""
    unfinished = [*unfinished, *(run.record for run in (shaken.demands.unfinished if shaken else ()))]
    if unfinished:
        complain(Text("These stages did not finish: {stages}.", stages=unfinished))
        raise typer.Exit(Status.FAILED.value)
    _judge(checked, strict)
    if shaken:
        _judge(shaken, strict)


def check(
    model: Model, output: Folder = None, changes: Changes = None, strict: Strict = False, no_report: NoReport = False
) -> None:
    """Gravity, modal and E.030 analysis only."""
    folder = output_folder(model, output)
    building = load_building(model, changes)
    with Progress() as progress:
        progress("check", Text("E.030 analysis"))
        result = e030ops.check(building)
    deliver(result, folder, report=not no_report)
    _judge(result, strict)


def design(
    model: Model, output: Folder = None, changes: Changes = None, strict: Strict = False, no_report: NoReport = False
) -> None:
    """Design the missing bars to E.060, and check those that are given."""
    folder = output_folder(model, output)
    building = load_building(model, changes)
    with Progress() as progress:
        progress("design", Text("E.030 analysis and E.060 design"))
        result = e030ops.design(building)
    deliver(result, folder, report=not no_report)
    _judge(result, strict)


def compare(
    models: Annotated[list[Path], typer.Argument(metavar="MODEL...", help="Building files.", show_default=False)],
    editions: Annotated[
        str | None,
        typer.Option(metavar="2003,2018", help="By default, all for one model, and each file's own for several."),
    ] = None,
    output: Folder = None,
    changes: Changes = None,
    strict: Strict = False,
    no_report: NoReport = False,
) -> None:
    """Editions of E.030, or variants of a building, side by side."""
    folder = output_folder(models[0], output, "comparison")
    buildings = [load_building(model, changes) for model in models]
    with Progress() as progress:
        progress("compare", Text("E.030 analysis"))
        result = e030ops.compare(buildings, None if editions is None else editions.split(","))
    deliver(result, folder, report=not no_report)
    _judge(result, strict)


def _judge(checked: e030ops.Check | e030ops.Comparison | e030ops.Design | e030ops.History, strict: bool) -> None:
    if strict and not checked.complies:
        raise typer.Exit(Status.DOES_NOT_COMPLY.value)
