"""The numbers behind each irregularity's ratio: what is divided, and the members whose shear is counted."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from e030ops.analysis.e030 import alignment
from e030ops.analysis.e030.check import Check
from e030ops.analysis.e030.irregularities import floor_shape, misaligned, shear_area
from e030ops.analysis.e030.strength import storey_strengths
from e030ops.analysis.e030.torsion import torsion_measures
from e030ops.analysis.linear.shares import shear_shares
from e030ops.building.layout.members import Wall
from e030ops.report.content.document import Block
from e030ops.report.content.parts import Record, filled, worst
from e030ops.report.content.table import STOREY, Column, Table
from e030ops.report.content.words import term
from e030ops.report.design import words as design_words
from e030ops.standards.e030.irregularities import Measure
from e030ops.text import Text

_WHO = Column("kind", Text("Kind")), Column("member", Text("Member")), STOREY
_SHARES = tuple(Column(axis, Text("Share of shear, {axis}", axis=axis.upper()), decimals=3) for axis in "xy")


def terms(check: Check, measure: Measure) -> tuple[str | None, str]:
    """The ratio as a division, and the unit of its numbers. A share of shear has `members` instead."""
    if measure.family in ("reentrant_corner", "diaphragm"):
        return _of_floor(check, measure)
    top, decimals, unit = _numerator(check, measure)
    return f"{top:.{decimals}f} / {top / measure.value:.{decimals}f}" if top > 0 and measure.value else None, unit


def _of_floor(check: Check, measure: Measure) -> tuple[str | None, str]:
    shape = floor_shape(check.model, measure.storey)
    if measure.family == "reentrant_corner":
        x, y = (f"{ratio * size:.2f} / {size:.2f}" for ratio, size in zip(shape.notch, shape.size, strict=True))
        return f"{x}; {y}" if measure.value else None, "m"
    if measure.direction:
        size = shape.size[measure.direction == "y"]
        return f"{measure.value * size:.2f} / {size:.2f}", "m"
    return f"{measure.value * shape.gross_area:z.1f} / {shape.gross_area:.1f}", "m²"


def _numerator(check: Check, measure: Measure) -> tuple[float, int, str]:
    """With its decimals and unit."""
    index, axis, units = measure.storey - 1, int(measure.direction == "y"), check.building.units
    level, direction, force = check.building.layout.levels[index], (check.x, check.y)[axis], units.size("force")
    if measure.formula.template.startswith("stiffness"):
        return direction.stiffness[index], 0, f"{units.force}/m"
    if measure.formula.template.startswith("drift"):
        return _multiplier(check) * check.laterals[axis].mean_drifts[index], 5, ""
    if measure.formula.template.startswith("area"):
        return shear_area(check.model, measure.storey, axis) / level.storey.height, 3, "m²/m"
    if measure.family == "weak_storey" and (strengths := storey_strengths(check.model)) is not None:
        return strengths[axis, index] / force, 1, units.force
    if measure.family == "mass":
        return level.weight / force, 1, units.force
    if measure.family == "vertical_geometry":
        return np.ptp(alignment.extent(check.model, measure.storey)[:, axis]), 2, "m"
    if measure.family == "torsion":
        return torsion_measures(check.laterals[axis], _multiplier(check))[measure], 5, ""
    return 0.0, 0, ""


def _multiplier(check: Check) -> float:
    """Makes drifts for R = 1 inelastic."""
    return check.edition.displacement_multiplier(1.0, check.regular)


def members(check: Check, governing: Sequence[Measure]) -> Iterator[Block]:
    """What the ratios of one family were measured on, in the storeys that govern."""
    storeys = sorted({measure.storey for measure in governing if measure.value})
    match governing[0].family:
        case "reentrant_corner" if storeys:
            yield Text("a and b are the notch's sides along X and Y, and Lx and Ly are those of the plan.")
        case "reentrant_corner":
            yield Text("No floor has a re-entrant corner.")
        case "diaphragm" if any(measure.direction for measure in governing):
            yield Text("Cross sections are compared by their length, as for a slab of one thickness.")
        case "discontinuity":
            yield from _misaligned(check, storeys, by_share=governing[0].formula.template.startswith("share"))
        case "non_parallel":
            yield from _skew(check, storeys)


def _misaligned(check: Check, storeys: list[int], *, by_share: bool) -> Iterator[Block]:
    model, rules, rows = check.model, check.edition.irregularities, []
    shares = [shear_shares(model, axis) for axis in check.axes]
    for member in (member for storey in storeys for member in misaligned(model, rules, storey)):
        bearing = alignment.bearings(model)[member]
        if math.isinf(bearing.shift) and any(isinstance(below, Wall) for below in bearing.below):
            how = Text("Less than half of it stands on a wall")
        elif math.isinf(bearing.shift):
            how = Text("Stands on columns") if bearing.below else Text("No column or wall below")
        elif rules.is_offset(bearing.shift):
            how = Text(
                "Offset {offset:.2f} m / {size:.2f} m = {ratio:.2f}",
                offset=bearing.shift * bearing.size,
                size=bearing.size,
                ratio=bearing.shift,
            )
        else:
            how = Text("Turned by {angle:.0f}°", angle=math.degrees(bearing.turn))
        rows.append((*_who(member), how, *(abs(own.get(member, 0.0)) for own in shares)))
    if not rows:
        yield Text("No column or wall is misaligned with the one below.")
        return
    yield Text(
        "A member is misaligned if it is turned, has no like member below, or its axis is offset by more than "
        "{limit:g} times its size.",
        limit=rules.largest_offset,
    )
    if by_share:
        yield Text(
            "The ratio adds the walls and frames whose misaligned members take over 10 % of the shear each. "
            "If none does, it is the largest share."
        )
    columns = (*_WHO, Column("how", Text("Misalignment")), *(_SHARES[axis] for axis in check.axes))
    yield _largest(Table.of("misaligned_members", Text("Misaligned members"), check.building.units, columns, rows))


def _who(member: alignment.Upright) -> tuple[object, ...]:
    return term(design_words.KINDS, design_words.kind(member)), member.label, member.storey


def _skew(check: Check, storeys: list[int]) -> Iterator[Block]:
    x, y = (alignment.skew_members(check.model, axis) for axis in (0, 1))
    rows = [
        (*_who(member), math.degrees(x[member].angle), x[member].share, y[member].share)
        for member in x
        if member.storey in storeys
    ]
    if not rows:
        yield Text("No wall or frame at 30° or more to both X and Y takes shear.")
        return
    yield Text(
        "The ratio adds the shares of walls and frames at 30° or more to both X and Y. A column counts for the part "
        "of its shear that its skew beams take."
    )
    columns = (*_WHO, Column("angle", Text("Angle to X"), decimals=0, unit="°"), *_SHARES)
    yield _largest(Table.of("skew_members", Text("Skew walls and frames"), check.building.units, columns, rows))


def _largest(table: Table) -> Table:
    def share(row: Record) -> float:
        return float(max(abs(row.get(axis, 0.0)) for axis in "xy"))

    return filled(worst(table, share, is_saved=False))
