"""The tables of the E.030 check."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from e030ops.analysis.e030.check import Check, Direction
from e030ops.report.content.table import DIRECTION, STOREY, Column, Table, Term
from e030ops.report.content.words import STATUSES, term
from e030ops.report.e030 import words
from e030ops.text import Text


def storeys(check: Check) -> Table:
    columns = [
        STOREY,
        Column("height", Text("Height"), "length"),
        Column("elevation", Text("Elevation"), "length"),
        Column("dead", Text("Dead load"), "force"),
        Column("live", Text("Live load"), "force"),
        Column("weight", Text("Seismic weight"), "force"),
        Column("centre_x", Text("Centre of mass, X"), "length", 3),
        Column("centre_y", Text("Centre of mass, Y"), "length", 3),
    ]
    rows = [
        (level.number, level.storey.height, level.elevation, level.dead, level.live, level.weight, *level.centre)
        for level in check.building.layout.levels
    ]
    return Table.of("storeys", Text("Weights and gravity loads"), check.building.units, columns, rows)


def modes(check: Check) -> Table:
    columns = [
        Column("mode", Text("Mode")),
        Column("period", Text("Period"), decimals=3, unit="s"),
        Column("ux", Text("Mass in X"), decimals=3),
        Column("uy", Text("Mass in Y"), decimals=3),
        Column("rz", Text("Mass in torsion"), decimals=3),
        Column("sum_ux", Text("Sum in X"), decimals=3),
        Column("sum_uy", Text("Sum in Y"), decimals=3),
        Column("sum_rz", Text("Sum in torsion"), decimals=3),
    ]
    periods, fractions = check.modes.periods, check.modes.fractions
    rows = zip(range(1, len(periods) + 1), periods, *fractions, *fractions.cumsum(axis=1), strict=True)
    return Table.of("modes", Text("Modes and mass fractions"), check.building.units, columns, rows)


def shown_modes(check: Check) -> Table:
    """A plane frame has no mass across its plane, or in torsion."""
    axes = [f"u{d.axis}" for d in check.directions]
    turn = ["rz"] * (len(axes) - 1)
    return modes(check).only("mode", "period", *axes, *turn, *(f"sum_{axis}" for axis in axes))


def directions(check: Check) -> Table:
    columns = [
        DIRECTION,
        Column("system", Text("System")),
        Column("wall_share", Text("Walls' share of shear"), decimals=3),
        Column("R0", Text("R0")),
        Column("R", Text("R")),
        Column("period", Text("T"), decimals=3, unit="s"),
        Column("static_shear", Text("Static V"), "force", 1),
        Column("dynamic_shear", Text("Dynamic V"), "force", 1),
        Column("scale_factor", Text("Scale"), decimals=3),
    ]
    force = check.building.units.size("force")
    rows = [
        (d.axis, term(words.SYSTEMS, d.system), d.wall_share, float(d.R0), float(d.R), d.period)
        + (d.static_shear * force, d.dynamic_shear * force, float(d.scale_factor))
        for d in check.directions
    ]
    return Table.of("base_shear", Text("Static and spectral base shear"), check.building.units, columns, rows)


def storey_forces(direction: Direction) -> Table:
    columns = [
        STOREY,
        Column("static_force", Text("Static force"), "force"),
        Column("static_shear", Text("Static shear"), "force"),
        Column("scaled_dynamic_shear", Text("Scaled dynamic shear"), "force"),
    ]
    force = direction.units.size("force")
    static = direction.static_forces * force
    numbers = range(1, len(static) + 1)
    rows = zip(numbers, static, static[::-1].cumsum()[::-1], direction.storey_shears * force, strict=True)
    title = Text("Storey forces in {axis}", axis=direction.axis.upper())
    return Table.of(f"forces_{direction.axis}", title, direction.units, columns, rows)


def drifts(direction: Direction) -> Table:
    columns = [
        STOREY,
        Column("displacement", Text("Displacement of the centre of mass"), "length", 4),
        Column("centre_drift", Text("Drift at the centre of mass"), decimals=5),
        Column("static_drift", Text("Largest drift under the static forces"), decimals=5),
        Column("drift", Text("Largest drift"), decimals=5),
        Column("limit", Text("Limit"), decimals=3),
        Column("passes", Text("Within the limit")),
    ]
    limit = direction.drift_limit
    values = zip(
        direction.displacements, direction.centre_drifts, direction.static_drifts, direction.drifts, strict=True
    )
    rows = [(storey, *row, limit, row[-1] <= limit) for storey, row in enumerate(values, 1)]
    title = Text("Inelastic drifts in {axis}", axis=direction.axis.upper())
    return Table.of(f"drifts_{direction.axis}", title, direction.units, columns, rows)


def largest_drifts(check: Check) -> Table:
    columns = [
        DIRECTION,
        STOREY,
        Column("drift", Text("Largest drift"), decimals=5),
        Column("limit", Text("Limit"), decimals=3),
    ]
    rows = [(d.axis, d.drifts.argmax() + 1, d.drifts.max(), d.drift_limit) for d in check.directions]
    return Table.of("largest_drifts", Text("Largest inelastic drifts"), check.building.units, columns, rows)


def findings(check: Check) -> Table:
    """Each row has its own dimension, so its unit is a cell."""
    columns = [
        Column("rule", Text("Rule")),
        Column("status", Text("Result")),
        DIRECTION,
        STOREY,
        Column("value", Text("Value"), decimals=5),
        Column("limit", Text("Limit"), decimals=5),
        Column("unit", Text("Unit")),
        Column("clause", Text("Clause")),
        Column("message", Text("Finding")),
    ]
    units = check.building.units
    rows = [
        (term(words.RULES, f.rule), term(STATUSES, f.status), f.direction, f.storey)
        + tuple(None if number is None else number / units.size(f.dimension) for number in (f.value, f.limit))
        + (units.symbol(f.dimension), f.clause, f.message)
        for f in check.findings
    ]
    return Table.of("findings", Text("Findings"), units, columns, rows)


def gravity_forces(check: Check) -> Table:
    columns = [
        Column("member", Text("Member")),
        STOREY,
        Column("element", Text("Element")),
        Column("case", Text("Load")),
        Column("end", Text("Member end")),
        *(Column(axis, Text("{axis}", axis=axis.upper()), "length", 3) for axis in "xyz"),
        *(Column(name, Text("{force}", force=name), "force") for name in ("N", "Vy", "Vz")),
        *(Column(name, Text("{force}", force=name), "moment") for name in ("T", "My", "Mz")),
    ]
    title = Text("Member end forces under gravity, in local axes")
    return Table.of("gravity_forces", title, check.building.units, columns, _end_forces(check))


def _end_forces(check: Check) -> Iterator[tuple[Any, ...]]:
    cases = Term("dead", Text("Dead")), Term("live", Text("Live"))
    ends = Term("start", Text("Start")), Term("end", Text("End"))
    model = check.model
    for member, indices in model.elements_of.items():
        for number, index in enumerate(indices, 1):
            places = model.elements[index].start.tolist(), model.elements[index].end.tolist()
            for case, both in zip(cases, model.gravity_forces[:, index].reshape(2, 2, 6).tolist(), strict=True):
                for end, place, forces in zip(ends, places, both, strict=True):
                    yield member.name, member.storey, number, case, end, *place, *forces
