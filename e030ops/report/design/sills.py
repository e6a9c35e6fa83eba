"""The schedule of sills."""

from __future__ import annotations

from e030ops.designing.lintels.sills import SillRow
from e030ops.report.content.table import Cell, Column, storeys_cell
from e030ops.text import Text

COLUMNS = (
    Column("sill", Text("Sill")),
    Column("storeys", Text("Storeys")),
    Column("length", Text("Length"), "length"),
    Column("height", Text("Height"), "length"),
    Column("thickness", Text("Thickness"), "length"),
    Column("curtains", Text("Curtains")),
    Column("vertical", Text("Vertical")),
    Column("horizontal", Text("Horizontal")),
    Column("top", Text("Top bars")),
)
SHOWN = tuple(column.key for column in COLUMNS)


def cells(row: SillRow) -> tuple[Cell, ...]:
    bars = map(str, (row.vertical, row.horizontal, row.top))
    return row.place, storeys_cell(row.storeys), row.length, row.height, row.thickness, row.curtains, *bars
