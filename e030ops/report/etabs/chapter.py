"""The import's chapter in the report of a building that came from ETABS."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from e030ops.report.content.document import Block, Chapter, Document, Notice
from e030ops.report.content.parts import listed
from e030ops.report.etabs.content import Imported, imports_in
from e030ops.text import Text


def added_to(document: Document, result: object) -> Document:
    """It follows the first chapter, which warns of it under the verdict."""
    if not (imports := imports_in(result)):
        return document
    first, *others = document.chapters
    warnings = dict.fromkeys(Notice(each.origin.warning, "warning") for each in imports)
    first = replace(first, blocks=(*first.blocks[:1], *warnings, *first.blocks[1:]))
    own = (Chapter(each.title, tuple(_blocks(each))) for each in imports)
    return replace(document, chapters=(first, *own, *others))


def _blocks(imported: Imported) -> Iterator[Block]:
    origin = imported.origin
    yield from origin.weight(imported.units)
    yield from listed(origin.sentences(whole=True), Text("Left out or approximated"))
    yield from imported.compared
    yield from origin.about_periods(are_compared=bool(imported.compared))
