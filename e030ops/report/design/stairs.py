"""The schedule of stairs."""

from __future__ import annotations

from collections.abc import Iterator

from e030ops.building.layout.places import Places
from e030ops.designing.stairs.schedule import StairRow
from e030ops.report.content.table import Cell, Column, Term, storeys_cell
from e030ops.studies.design import Design
from e030ops.text import Text, runs

COLUMNS = (
    Column("stair", Text("Stair")),
    Column("storeys", Text("Storeys")),
    Column("part", Text("Part")),
    Column("between", Text("Between")),
    Column("span", Text("Span"), "length"),
    Column("width", Text("Width"), "length"),
    Column("waist", Text("Waist"), "length"),
    Column("risers", Text("Risers")),
    Column("riser", Text("Riser"), "length", 3),
    Column("tread", Text("Tread"), "length"),
    Column("moment", Text("Mu+ per metre"), "moment"),
    Column("shear", Text("Vu per metre"), "force"),
    Column("bottom", Text("Bottom bars")),
    Column("top", Text("Top bars")),
    Column("shrinkage", Text("Shrinkage steel")),
    Column("deflection", Text("Long-term deflection"), "length", 4),
    Column("camber", Text("Camber"), "length", 3),
)
SHOWN = "stair", "storeys", "part", "span", "waist", "moment", "bottom", "top", "shrinkage", "ratio", "governs"
CONDITIONS = {"stair_waist", "stair_least_steel", "stair_cracking", "live_load_on_stair"}


def cells(row: StairRow, places: Places) -> tuple[Cell, ...]:
    stair, flights = row.stair, [row.stair.flights[number - 1] for number in row.flights]
    steps = (sum(own.risers for own in flights), flights[0].riser, flights[0].tread) if flights else (None,) * 3
    return (
        stair.label,
        storeys_cell(stair.storeys),
        Term(f"flight {runs(row.flights)}" if flights else "landing", row.part),
        places.line_label(row.span.line),
        *(row.span.line.length, row.span.width, stair.waist, *steps, row.moment, row.shear),
        *(str(row.bottom), str(row.top), str(row.cross), row.deflection, row.camber),
    )


def remedy(row: StairRow) -> Text:
    if row.waist_needed > row.stair.waist:
        return Text("Make it thicker: its span calls for a waist of {waist:.2f} m.", waist=row.waist_needed)
    return Text("Make it thicker.")


def notes(design: Design) -> Iterator[Text]:
    if design.stairs:
        yield Text(
            "Each flight is a simply supported slab with the landings in line with it. Top bars reach 0.3 of the span "
            "from each support. Where a flight folds into a landing, bars cross and are anchored in the far face."
        )
    for row in design.stairs:
        if row.camber:
            camber = Text("a camber of {size:.1f} cm", size=100 * row.camber)
            yield Text("{name}: it needs {needs}.", name=row.name, needs=camber)
