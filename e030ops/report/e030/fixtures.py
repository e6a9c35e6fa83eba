"""The loads of stairs and tanks."""

from __future__ import annotations

from collections.abc import Iterator

from e030ops.analysis.e030.check import Check
from e030ops.building.layout.fixtures import Stair, Tank
from e030ops.building.layout.places import Places
from e030ops.report.content.document import Block, Heading
from e030ops.report.content.table import STOREY, Column, Table, Term, storeys_cell
from e030ops.report.content.words import term
from e030ops.text import Text

_USES = {
    "housing": Text("Housing"),
    "offices": Text("Offices"),
    "school": Text("School"),
    "hospital": Text("Hospital"),
    "hotel": Text("Hotel"),
    "library": Text("Library"),
    "assembly": Text("Assembly"),
    "shops": Text("Shops"),
}
_CARRIERS = {
    "ground": Text("Ground"),
    "floor": Text("Floor"),
    "wall": Text("Wall"),
    "beam": Text("Beam between levels"),
}
_TYPES = {"plastic": Text("Plastic"), "concrete": Text("Concrete")}
_WHICH = Column("stair", Text("Stair")), Column("storeys", Text("Storeys"))
_STAIR = (
    *_WHICH,
    Column("use", Text("Use")),
    Column("finishes", Text("Finishes"), "pressure"),
    Column("flight_dead", Text("Dead on a flight"), "pressure"),
    Column("landing_dead", Text("Dead on a landing"), "pressure"),
    Column("live", Text("Live load"), "pressure"),
    Column("total_dead", Text("Dead in a storey"), "force"),
    Column("total_live", Text("Live in a storey"), "force"),
)
_REACTION = (
    *_WHICH,
    Column("edge", Text("Edge")),
    Column("height", Text("Height over the floor"), "length"),
    Column("on", Text("Carried by")),
    Column("dead", Text("Dead load"), "line_load"),
    Column("live", Text("Live load"), "line_load"),
)
_TANK = (
    Column("tank", Text("Tank")),
    STOREY,
    Column("type", Text("Type")),
    Column("volume", Text("Volume"), unit="m³"),
    Column("empty", Text("Empty weight"), "force"),
    Column("water", Text("Water"), "force"),
    Column("anchorage", Text("Horizontal force on its anchors"), "force"),
)


def tables(check: Check) -> list[Table]:
    """Only those that have rows."""
    fixtures, units, places = check.building.layout.fixtures, check.building.units, Places(check.building.file.grid)
    stairs = [
        (*_which(own), term(_USES, own.use), own.finishes, max(map(own.dead, own.flights)))
        + (max(map(own.dead, own.landings), default=None), own.live, *own.loads)
        for own in fixtures.stairs
    ]
    reactions = [
        (*_which(own), places.line_label(at.line), at.height, term(_CARRIERS, at.on), *(reaction / span.width))
        for own in fixtures.stairs
        for span in own.spans
        for at, reaction in zip(span.bearings, span.reactions, strict=True)
        if at.on in _CARRIERS
    ]
    tanks = [
        (own.label, own.storey, term(_TYPES, own.type), own.volume, own.weight, own.water, anchorage(check, own))
        for own in fixtures.tanks
    ]
    found = (
        Table.of("stair_loads", Text("Loads of stairs, per area in plan"), units, _STAIR, stairs),
        Table.of("stair_reactions", Text("Reactions of stairs"), units, _REACTION, reactions),
        Table.of("tanks", Text("Water tanks"), units, _TANK, tanks),
    )
    return [table for table in found if table.rows]


def _which(stair: Stair) -> tuple[str, Term]:
    return stair.label, storeys_cell(stair.storeys)


def anchorage(check: Check, tank: Tank) -> float:
    """As a non-structural element on a roof, full, for the larger acceleration of its level."""
    level, unit = check.building.layout.levels[tank.storey - 1], check.building.units.size("force")
    force = max(float(each.static_forces[tank.storey - 1]) for each in check.directions) * unit
    acceleration = force / level.weight if level.weight else 0.0
    return check.edition.element_coefficient(check.site, "rooftop", acceleration) * (tank.weight + tank.water)


def blocks(check: Check) -> Iterator[Block]:
    file, fixtures = check.building.file, check.building.layout.fixtures
    if own := tables(check):
        yield Heading(Text("Stairs and tanks"))
        yield from own
    if any(entry.use is None for entry in file.stairs):
        yield Text(
            "Where a stair's use is not given, it is told from the building's category and its floors' live load."
        )
    if fixtures.tanks:
        yield Text(
            "Tanks are full, and all their water is dead load and seismic weight ({weight}). The force on the anchors "
            "is that of a non-structural element ({elements}). The anchors are not designed.",
            weight=check.edition.clause("weight"),
            elements=check.edition.clause("elements"),
        )
