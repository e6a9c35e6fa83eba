"""The schedule of diaphragms."""

from __future__ import annotations

from collections.abc import Iterator

from e030ops.building.layout.places import Places
from e030ops.designing.diaphragms.schedule import PARTS, DiaphragmRow
from e030ops.report.content.table import Cell, Column, storeys_cell
from e030ops.report.content.words import term
from e030ops.studies.design import Design
from e030ops.text import Text

COLUMNS = (
    Column("storeys", Text("Storeys")),
    Column("part", Text("Part")),
    Column("along", Text("Along")),
    Column("force", Text("Shear or tension"), "force", 1),
    Column("compression", Text("Compression"), "force", 1),
    Column("added", Text("Added bars")),
    Column("zone", Text("Zone of the mesh")),
)
SHOWN = "storeys", "part", "along", "force", "added", "zone", "ratio", "governs"


def cells(row: DiaphragmRow, places: Places) -> tuple[Cell, ...]:
    return (
        storeys_cell(row.storeys),
        term(PARTS, row.kind),
        places.line_label(row.line),
        row.force,
        row.compression,
        str(row.added) if row.added else None,
        places.line_label(row.zone) if row.zone else None,
    )


def notes(design: Design) -> Iterator[Text]:
    if any(row.added for row in design.diaphragms):
        yield Text(
            "The bars of the diaphragms are added to those of the slabs and beams. A mesh runs both ways. Other bars "
            "follow their line in a solid strip of slab, or at mid-depth of a beam that has none. All of them go on "
            "past their ends, and are lapped, to develop fy."
        )
