"""The schedules of slabs, footings and tie beams, and what is wrong with them."""

from __future__ import annotations

from e030ops.building.layout.places import Places
from e030ops.building.units import Units
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import FootingRow, Row, SlabRow
from e030ops.designing.stairs.schedule import StairRow
from e030ops.report.content.phrases import compared
from e030ops.report.content.table import DIRECTION, STOREY, Column, Table, Term, storeys_cell
from e030ops.report.content.words import term
from e030ops.report.design import diaphragms, sills, stairs
from e030ops.report.design.gaps import gap
from e030ops.report.design.rules import MINIMA, REMEDIES, RULES
from e030ops.studies.design import Design
from e030ops.text import Text

_VERDICT = Column("ratio", Text("Demand / capacity")), Column("governs", Text("Governs"))
_SLAB = (
    Column("section", Text("Section")),
    Column("storeys", Text("Storeys")),
    DIRECTION,
    Column("places", Text("Panels or columns")),
    Column("span", Text("Longest span"), "length"),
    Column("sagging", Text("Mu+ per metre"), "moment"),
    Column("hogging", Text("Mu- per metre"), "moment"),
    Column("shear", Text("Vu per metre"), "force"),
    Column("bottom", Text("Bottom bars")),
    Column("top", Text("Top bars")),
    Column("shrinkage", Text("Shrinkage steel")),
    Column("widened", Text("Alternate widening"), "length"),
    Column("solid", Text("Solid length"), "length"),
    Column("camber", Text("Camber"), "length", 3),
    Column("suits_partitions", Text("Within L/480")),
)
_SAG = (
    Column("partitions", Text("Carries partitions")),
    Column("deflection", Text("Deflection after the partitions"), "length", 4),
    Column("deflection_limit", Text("Limit of L/480"), "length", 4),
)
_PLATE = (
    Column("method", Text("Analysed as")),
    Column("side", Text("Side of the square round the column"), "length"),
    Column("angle", Text("Turn of the bars"), decimals=1, unit="°"),
    Column("central", Text("One central mesh")),
)
_METHODS = {"strips": Text("Strips"), "plate": Text("Plate on shells")}
_PUNCHING = (
    Column("support", Text("Support")),
    Column("storeys", Text("Storeys")),
    Column("position", Text("Position")),
    Column("perimeter", Text("Perimeter, bo"), "length"),
    Column("depth", Text("Effective depth"), "length"),
    Column("shear", Text("Shear, Vu"), "force", 1),
    Column("moment", Text("Unbalanced moment"), "moment", 1),
    Column("strength", Text("Strength, φVc"), "force", 1),
    Column("solid", Text("Solid length"), "length"),
)
_POSITIONS = {
    "interior": Text("Interior support"),
    "edge": Text("Edge support"),
    "corner": Text("Corner support"),
    "load": Text("Point load"),
}
_FOOTING = (
    Column("mark", Text("Type")),
    Column("under", Text("Under")),
    Column("length", Text("Length"), "length"),
    Column("width", Text("Width"), "length"),
    Column("thickness", Text("Thickness"), "length"),
    Column("along_length", Text("Bars along the length")),
    Column("along_width", Text("Bars along the width")),
    Column("top", Text("Top mesh")),
)
_HOOKED = Column("hooked", Text("Hooked bars"))
_FOOTING_TIE = (
    Column("mark", Text("Type")),
    Column("between", Text("Joins")),
    Column("length", Text("Total length"), "length"),
    Column("force", Text("Tension or compression"), "force"),
    Column("b", Text("Width"), "length"),
    Column("h", Text("Depth"), "length"),
    Column("bars", Text("Bars on each face")),
    Column("ties", Text("Ties")),
)
_BUILDING_RULE = (
    Column("subject", Text("Where")),
    Column("rule", Text("Rule")),
    Column("clause", Text("Clause")),
    Column("demand", Text("Demand or minimum"), decimals=4),
    Column("capacity", Text("Limit or provided"), decimals=4),
    Column("complies", Text("Complies")),
    Column("unit", Text("Unit")),
)
_TIE_BEAM = (
    Column("wall", Text("Wall")),
    STOREY,
    Column("cracked", Text("Designed as cracked")),
    Column("tension", Text("Tension"), "force"),
    Column("b", Text("Width"), "length"),
    Column("h", Text("Depth"), "length"),
    Column("bars", Text("Bars")),
    Column("ties", Text("Ties")),
    Column("horizontal", Text("Steel in bed joints")),
    Column("section", Text("Section")),
    Column("top", Text("Top bars")),
    Column("bottom", Text("Bottom bars")),
)
_CONDITIONS = {
    *stairs.CONDITIONS,
    *("concrete_strength", "concrete_cap", "steel_strength", "slab_thickness", "rib_depth", "slab_cracking"),
    *("footing_least_depth", "footing_dowels", "footing_bar_development", "footing_tie_side", "footing_tie_hoops"),
}
"""Often met exactly, so they would hide how much strength a row has to spare. They govern only when they fail."""


def tables(design: Design) -> tuple[Table, ...]:
    """Only those that have rows."""
    slabs = [
        (s.section, storeys_cell(s.storeys), s.direction, ", ".join(s.places), s.span, s.sagging, s.hogging, s.shear)
        + (
            *_written(s.bottom, s.top, s.shrinkage),
            s.widened,
            s.solid,
            s.camber,
            s.under_partitions.is_met,
            *_verdict(s),
            s.partitions,
            s.under_partitions.demand,
            s.under_partitions.capacity,
            term(_METHODS, "plate" if s.by_plate else "strips"),
            s.side or None,
            s.angle,
            s.is_central,
        )
        for s in design.slabs
    ]
    footings = [
        (f.mark, ", ".join(f.under), *f.size, f.thickness, *_written(*f.bars, f.top), *_verdict(f), f.hooked)
        for f in design.footings
    ]
    beams = [
        (t.wall.label, t.wall.storey, t.cracked, t.tension, *t.size, *_written(t.bars, t.ties, t.horizontal))
        + (t.section, *_written(t.top, t.bottom), *_verdict(t))
        for t in design.tie_beams
    ]
    punching = [
        (
            p.support,
            storeys_cell(p.storeys),
            term(_POSITIONS, p.position),
            p.perimeter,
            p.depth,
            p.shear,
            p.moment,
            p.strength,
        )
        + (p.solid or None, *_verdict(p))
        for p in design.punching
    ]
    ties = [
        (t.mark, ", ".join(map(" / ".join, t.between)), t.length, t.force, *t.size, *_written(t.bars, t.ties))
        + _verdict(t)
        for t in design.footing_ties
    ]
    units = design.building.units
    rules = [
        (
            row.name,
            term(RULES, r.rule),
            r.clause,
            r.demand / units.size(r.dimension),
            r.capacity / units.size(r.dimension),
            None if r.advisory else r.is_met,
            units.symbol(r.dimension) or None,
        )
        for row in design.building_rules
        for r in row.requirements
    ]
    flights = [(*stairs.cells(row, Places(design.building.file.grid)), *_verdict(row)) for row in design.stairs]
    in_plane = [
        (*diaphragms.cells(row, Places(design.building.file.grid)), *_verdict(row)) for row in design.diaphragms
    ]
    found = (
        Table.of("building_rules", Text("Rules for the whole building"), units, _BUILDING_RULE, rules),
        Table.of("sill_schedule", Text("Sills"), units, sills.COLUMNS, map(sills.cells, design.sills)),
        Table.of("slab_schedule", Text("Slabs"), units, _SLAB + _VERDICT + _SAG + _PLATE, slabs),
        Table.of("punching", Text("Punching of slabs"), units, _PUNCHING + _VERDICT, punching),
        Table.of("diaphragm_schedule", Text("Diaphragms"), units, diaphragms.COLUMNS + _VERDICT, in_plane),
        Table.of("stair_schedule", Text("Stairs"), units, stairs.COLUMNS + _VERDICT, flights),
        Table.of("footing_schedule", Text("Footings"), units, (*_FOOTING, *_VERDICT, _HOOKED), footings),
        Table.of("footing_tie_schedule", Text("Ties between footings"), units, _FOOTING_TIE + _VERDICT, ties),
        Table.of("tie_beam_schedule", Text("Tie beams of masonry walls"), units, _TIE_BEAM + _VERDICT, beams),
    )
    return tuple(table for table in found if table.rows)


def problems(design: Design) -> list[Text]:
    """One sentence for each requirement of a schedule that is not met. Twin slabs share theirs."""
    found = [_problem(row, unmet, design.building.units) for row in design.schedules for unmet in row.unmet]
    return list({str(sentence): sentence for sentence in found}.values())


def _problem(row: Row, unmet: Requirement, units: Units) -> Text:
    clause = unmet.clause if unmet.clause.startswith(("E.0", "A.0")) else f"E.060 {unmet.clause}"
    rule, remedy = term(RULES, unmet.rule).name, _remedy(row, unmet)
    if not unmet.capacity and unmet.rule not in MINIMA:
        return Text("{name}: {rule} ({clause}). {remedy}", name=row.name, rule=rule, clause=clause, remedy=remedy)
    what = Text("{rule} ({clause}), {gap}", rule=rule, clause=clause, gap=_gap(row, unmet, units))
    return Text("{name}: {what}. {remedy}", name=row.name, what=what, remedy=remedy)


def _gap(row: Row, unmet: Requirement, units: Units) -> Text:
    if unmet.rule == "flat_wall_share":
        least, share = compared(100 * unmet.demand, 100 * unmet.capacity, "%")
        return Text("it needs {demand} and has {capacity}", demand=least, capacity=share)
    if isinstance(row, SlabRow | StairRow) and unmet.clause == "9.6.2.6":
        moved, limit = compared(1e3 * unmet.demand, 1e3 * unmet.capacity, "mm")
        return Text("{demand} exceeds {capacity}", demand=moved, capacity=limit)
    return gap(unmet, units)


def _remedy(row: Row, unmet: Requirement) -> Text:
    if isinstance(row, SlabRow) and unmet is row.under_partitions and row.thickness_needed:
        return Text(
            "A slab of {thickness:.2f} m would do. Otherwise shorten its span, or give the partitions joints that let "
            "it move.",
            thickness=row.thickness_needed,
        )
    thicker = stairs.remedy(row) if isinstance(row, StairRow) else Text("Make it thicker.")
    general = Text("Use a stronger concrete.") if unmet.enlarge == "concrete" else thicker
    return REMEDIES.get(unmet.rule, general)


def warnings(design: Design) -> list[Text]:
    """One sentence for each advisory requirement of a schedule that is not met."""
    units = design.building.units
    return [
        _uplift(row, units) if isinstance(row, FootingRow) else _advice(row, missed, units)
        for row in design.schedules
        for missed in row.requirements
        if missed.advisory and not missed.is_met
    ]


def _advice(row: Row, missed: Requirement, units: Units) -> Text:
    return Text("Warning: {problem}", problem=_problem(row, missed, units))


def _uplift(row: FootingRow, units: Units) -> Text:
    assert row.uplift
    return Text(
        "Warning: {name} measures {length:.2f} by {width:.2f} m because uplift governs: under {lift.combination}, "
        "{load:.1f} {force} hold down {moment:.1f} {moment_unit}. Gravity alone needs {lift.gravity_area:.1f} m². A "
        "combined footing, or grade beams to the next columns, would add their load (E.060 15.10, 21.12.3).",
        name=row.name,
        length=row.size[0],
        width=row.size[1],
        lift=row.uplift,
        load=row.uplift.load / units.size("force"),
        force=units.symbol("force"),
        moment=row.uplift.moment / units.size("moment"),
        moment_unit=units.symbol("moment"),
    )


def _written(*bars: object) -> tuple[str | None, ...]:
    return tuple(None if own is None else str(own) for own in bars)


def _verdict(row: Row) -> tuple[float, Term]:
    binding = [r for r in row.requirements if not r.advisory]
    worst = max(binding, key=lambda r: (not r.is_met or r.rule not in _CONDITIONS, r.ratio))
    return worst.ratio, term(RULES, worst.rule)
