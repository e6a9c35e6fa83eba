"""The schedule of stairs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from e030ops.building.bars import Spacing
from e030ops.building.layout.fixtures import Flight, Stair, StairSpan
from e030ops.building.layout.structure import Layout
from e030ops.designing.meshes import per_metre
from e030ops.designing.requirements import concrete_grade, steel_grade
from e030ops.designing.schedules import STEEL_WEIGHT, Row, governing
from e030ops.designing.stairs.check import live_load, step_requirements
from e030ops.designing.stairs.choose import bottom_bars, cross_bars, top_bars
from e030ops.designing.stairs.demands import SpanDemands
from e030ops.standards.e060 import seismic, stairs
from e030ops.text import Text, storey_list

_TOP_BAR_SHARE = 0.6
"""Of the span: top bars reach 0.3 of it from each bearing."""


@dataclass(frozen=True, eq=False, kw_only=True)
class StairRow(Row):
    """One span of a stair, in the storeys where it is alike: `flights` by their numbers going up, with the landings in
    line with them, or a landing alone. The moment and shear are factored, per metre of width. `deflection` is that
    after the finishes, or None for a waist of `waist_needed` or more."""

    stair: Stair
    span: StairSpan
    part: Text
    flights: tuple[int, ...]
    moment: float
    shear: float
    bottom: Spacing
    top: Spacing
    cross: Spacing
    deflection: float | None
    camber: float
    waist_needed: float


def design_stairs(layout: Layout) -> tuple[tuple[StairRow, ...], tuple[str, ...]]:
    """The rows, and the keys of what they leave out."""
    rows = tuple(_row(stair, span) for stair in layout.fixtures.stairs for span in stair.spans)
    return rows, tuple(_left_out(layout))


def _left_out(layout: Layout) -> Iterator[str]:
    own = layout.fixtures.stairs
    climbed = {storey for stair in own for storey in stair.storeys}
    if own and not climbed.issuperset(range(1, layout.roof.number)):
        yield "storeys_without_stairs"
    if any(bearing.on == "ground" for stair in own for span in stair.spans for bearing in span.bearings):
        yield "stair_footings"
    if any(tank.type == "concrete" for tank in layout.fixtures.tanks):
        yield "concrete_tanks"


def _row(stair: Stair, span: StairSpan) -> StairRow:
    profile, demands = stair.profile, SpanDemands(span)
    checked, top, cross = bottom_bars(demands, profile), top_bars(demands, profile), cross_bars(profile)
    flights = [patch.piece for patch in span.patches if isinstance(patch.piece, Flight)]
    numbers = tuple(stair.flights.index(flight) + 1 for flight in flights)
    part = Text("flight {numbers}", numbers=numbers) if numbers else Text("landing")
    requirements = (
        *checked.requirements(),
        *governing(each for flight in flights for each in step_requirements(stair, flight)),
        live_load(stair),
        concrete_grade(seismic.least_fc(False), profile.concrete.fc),
        *steel_grade(profile.steel, is_seismic=False),
    )
    areas = [(p.piece, (p.end - p.start) * p.width * len(stair.storeys), p.share) for p in span.patches if p.piece]
    along = per_metre(checked.bottom) + _TOP_BAR_SHARE * per_metre(top)
    return StairRow(
        name=Text("Stair {label}, {part}, {where}", label=stair.label, part=part, where=storey_list(stair.storeys)),
        requirements=requirements,
        steel=STEEL_WEIGHT * sum(area * piece.secant * (along + per_metre(cross)) for piece, area, _ in areas),
        concrete=sum(area * share * piece.mean_thickness(stair.waist) for piece, area, share in areas),
        stair=stair,
        span=span,
        part=part,
        flights=numbers,
        moment=demands.moment,
        shear=demands.shear,
        bottom=checked.bottom,
        top=top,
        cross=cross,
        deflection=checked.deflections[1] if checked.deflections else None,
        camber=checked.camber,
        waist_needed=stairs.usual_waist(demands.length, profile.steel.fy),
    )
