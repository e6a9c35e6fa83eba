"""What the commands share: their options and exit statuses."""

from __future__ import annotations

import enum
from pathlib import Path
from typing import Annotated

import typer

import e030ops


class Status(enum.IntEnum):
    RAN = 0
    FAILED = 1
    BAD_INPUT = 2
    DOES_NOT_COMPLY = 3


class Language(enum.StrEnum):
    es = "es"
    en = "en"


Model = Annotated[
    Path,
    typer.Argument(metavar="MODEL", help="The building file. An ETABS text model also serves.", show_default=False),
]
Folder = Annotated[
    Path | None, typer.Option("-o", "--output", metavar="DIR", help="Output folder; named after the model by default.")
]
Changes = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Override a key, as in seismic.soil=S3. Repeatable."),
]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with status 3 if the building does not comply.")]
NoReport = Annotated[bool, typer.Option("--no-report", help="Skip the figures.")]


def _show_version(asked: bool) -> None:
    if asked:
        print("e030ops", e030ops.__version__)
        raise typer.Exit


def program(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
    lang: Annotated[
        Language | None,
        typer.Option(case_sensitive=False, help="Language of messages and reports; the system's by default."),
    ] = None,
) -> None:
    """Reinforced concrete buildings under Peru's seismic code E.030."""
