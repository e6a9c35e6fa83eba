"""The `e030ops` command. Nothing heavy is imported until a command runs."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import NoReturn

import typer

from e030ops.cli import console, ida, languages, model, options, record, site, starting, sweep, verdicts
from e030ops.cli.options import Status
from e030ops.errors import AnalysisError, InputError, wants_traceback
from e030ops.language import speaking_everywhere
from e030ops.text import Text

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.callback()(options.program)
for _command in (
    starting.init,
    starting.import_,
    model.view,
    verdicts.check,
    verdicts.design,
    verdicts.run,
    verdicts.history,
    verdicts.compare,
    sweep.sweep,
    ida.ida,
    model.section,
    site.spectrum,
    site.assess,
    record.record,
    model.export,
    starting.schema,
):
    app.command(_command.__name__.removesuffix("_"))(_command)


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    console.tolerate_any_encoding()
    with speaking_everywhere(languages.asked(sys.argv[1:] if arguments is None else arguments)):
        _run(arguments)


def _run(arguments: Sequence[str] | None) -> NoReturn:
    try:
        languages.command(app)(arguments, prog_name="e030ops")
    except InputError as error:
        console.complain(error)
        sys.exit(Status.BAD_INPUT.value)
    except AnalysisError as error:
        console.complain(Text("The analysis failed and nothing was saved. {reason}", reason=error))
        sys.exit(Status.FAILED.value)
    except Exception as error:
        if wants_traceback():
            raise
        console.complain(
            Text(
                "e030ops failed unexpectedly ({kind}: {reason}). Set E030OPS_TRACEBACK=1 to see where.",
                kind=type(error).__name__,
                reason=error,
            )
        )
        sys.exit(Status.FAILED.value)
    sys.exit(Status.RAN.value)
