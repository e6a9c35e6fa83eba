"""The design to E.060: what governs, and the bars of the most demanded members."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from e030ops.report.content.document import Block, Formula, Heading
from e030ops.report.content.parts import Record, filled, first_sentences, judged, listed, worst
from e030ops.report.content.table import Column, Table
from e030ops.report.design import diaphragms, sills, stairs, tables, verdict, words
from e030ops.report.design import floors as design_floors
from e030ops.report.design.figures import chart
from e030ops.standards.e060.combinations import NAMES
from e030ops.studies.design import Design
from e030ops.text import Text

_SHOWN = {
    "beam_schedule": ("type", "b", "h", "top_start", "bottom_span", "top_end", "diagonal", "ties"),
    "column_schedule": ("type", "shape", "b", "h", "bars", "ties", "legs"),
    "wall_schedule": ("type", "thickness", "curtains", "vertical", "horizontal", "end_length", "end_bars", "end_ties"),
    "slab_schedule": ("section", "storeys", "direction", "places", "span", "bottom", "top", "ratio", "governs"),
    "diaphragm_schedule": diaphragms.SHOWN,
    "sill_schedule": sills.SHOWN,
    "stair_schedule": stairs.SHOWN,
    "building_rules": ("subject", "rule", "clause", "demand", "capacity", "unit", "complies"),
    "punching": ("support", "storeys", "position", "shear", "moment", "strength", "solid", "ratio", "governs"),
    "footing_tie_schedule": ("mark", "length", "force", "b", "h", "bars", "ties", "ratio"),
    "footing_schedule": ("mark", "length", "width", "thickness", "along_length", "along_width", "ratio", "governs"),
    "tie_beam_schedule": ("wall", "storey", "b", "h", "bars", "ties", "ratio", "governs"),
}


def design(result: Design) -> Iterator[Block]:
    yield judged(verdict.design_verdict(result), result.complies, whole=not result.not_evaluated)
    yield Text("Members are checked for these combinations of dead load, live load and earthquake (E.060 9.2):")
    yield Formula(Text("U = {combinations}", combinations=";  ".join(NAMES)))
    sources = Counter(words.origin(result, member.profile.name) for member in result.requirements)
    yield Text(
        "Beams, columns and walls with designed bars: {designed}. With given bars, only checked: {given}.",
        designed=sources.total() - sources["given"],
        given=sources["given"],
    )
    ratios = tables.ratios(result)
    if ratios.rows:
        yield Text(
            "A ratio is the demand over the design strength, or over what a detailing rule allows. 1 is the limit."
        )
        yield _governing(ratios, "strength", Text("The member of each kind that uses most of its strength"))
        yield _governing(ratios, "detailing", Text("The member of each kind that governs the detailing rules"))
        yield chart(result)
        yield Heading(Text("Reinforcement"))
        yield Text("These tables are extracts. results.xlsx has every bar of every type, and where each type goes.")
        yield Text("D/C is the worst strength ratio of a type. To comply, it must also meet every detailing rule.")
        yield Text(
            "Bar sizes are in inches unless marked mm, and spacings are in m. Ties are listed from each end; rto is "
            "the rest."
        )
        yield from (_schedule(table, ratios) for table in tables.schedules(result) if table.rows)
    if floors := design_floors.tables(result):
        yield Heading(Text("Slabs and other elements"))
        if any(
            slab.profile.spec.type == "ribbed_slab" for level in result.building.layout.levels for slab in level.slabs
        ):
            yield Text("The bars of a ribbed slab are those of each rib.")
        for table in floors:
            yield filled(worst(table.only(*_SHOWN[table.key]), _usage))
        yield from listed(first_sentences(list(_floor_notes(result))))
    yield Heading(Text("Quantities"))
    yield tables.quantities(result)[0]
    yield tables.ALLOWANCES


def _usage(record: Record) -> float:
    """An empty ratio is an infinite one."""
    ratio = record.get("ratio")
    return math.inf if ratio is None else float(ratio)


def _floor_notes(result: Design) -> Iterator[Text]:
    """What the ratios of the tables count on."""
    for slab in result.slabs:
        needs = {
            Text("a camber of {size:.1f} cm", size=100 * slab.camber): slab.camber,
            Text("alternate widening over {size:.2f} m from each support", size=slab.widened): slab.widened,
            Text("a solid length of {size:.2f} m at each support", size=slab.solid): slab.solid,
            Text("these bars over a square of {size:.2f} m", size=slab.side): slab.side,
            Text("its bars turned {angle:.1f}° from the axes", angle=slab.angle): round(slab.angle, 1),
            Text("one mesh at mid-depth, as both bottom and top bars"): slab.is_central,
        }
        if own := [need for need, size in needs.items() if size]:
            yield Text("{name}: it needs {needs}.", name=slab.name, needs=own)
    yield from diaphragms.notes(result)
    yield from stairs.notes(result)
    if hooked := [footing.mark for footing in result.footings if footing.hooked]:
        yield Text("The bottom bars of {marks} end in standard hooks.", marks=hooked)
    if result.footings and (foundation := result.building.file.foundation):
        units = result.building.units
        yield Text(
            "Footings are founded at {depth:.2f} m, for an allowable pressure of {pressure:.1f} {unit}. results.xlsx "
            "says what stands on each type.",
            depth=foundation.depth,
            pressure=foundation.allowable_pressure / units.size("pressure"),
            unit=units.symbol("pressure"),
        )


def _governing(ratios: Table, rules: str, title: Text) -> Table:
    table = replace(tables.most_used(ratios, rules), key=f"governing_{rules}", title=title)
    columns = (replace(c, header=Text("Ratio")) if c.key.endswith("_ratio") else c for c in table.columns)
    table = replace(table, columns=tuple(columns))
    own = [f"{rules}_{part}" for part in ("ratio", "rule", "clause")]
    return filled(table.only("kind", "member", "storey", *own, *(["combination"] if rules == "strength" else [])))


def _schedule(table: Table, ratios: Table) -> Table:
    """With each type's worst strength ratio and its verdict. Types that fail are the first to be kept."""

    def kind(row: Record) -> tuple[str, float | None]:
        return row["type"], row.get("fc")

    usage: dict[tuple[str, float | None], float] = {}
    failing = set()
    for row in ratios.records():
        usage[kind(row)] = max(usage.get(kind(row), 0.0), tables.usage(row, "strength"))
        failing |= set() if row["complies"] else {kind(row)}
    name, *shown = _SHOWN[table.key]
    if table.key == "beam_schedule" and any(row["legs"] == 1 for row in table.records()):
        # A lintel of one curtain would read as if it had hoops.
        shown += ["legs", "side"]
    has_concrete = any(column.key == "fc" for column in table.columns)
    table = table.only(name, *(["fc"] if has_concrete else []), *shown)
    columns = (*table.columns, Column("ratio", Text("D/C")), Column("complies", Text("Complies")))
    rows = tuple(
        (*row, usage[own] if math.isfinite(usage[own]) else None, own not in failing)
        for row, own in zip(table.rows, map(kind, table.records()), strict=True)
    )
    return filled(
        worst(replace(table, columns=columns, rows=rows), lambda r: usage[kind(r)] + 1e6 * (not r["complies"]))
    )
