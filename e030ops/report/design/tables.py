"""Schedules, demand over capacity and quantities."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from e030ops.building import reinforcement
from e030ops.building.layout.members import Beam, Member
from e030ops.building.model import Building
from e030ops.building.profiles import BeamProfile, ColumnProfile, Profile, WallProfile
from e030ops.building.schema.sections import WallEnds
from e030ops.building.units import KGF
from e030ops.designing import quantities as designing_quantities
from e030ops.designing.requirements import Requirement
from e030ops.report.content import phrases
from e030ops.report.content.table import STOREY, Column, Table
from e030ops.report.content.words import term
from e030ops.report.design import rules as design_rules
from e030ops.report.design import words
from e030ops.report.design.gaps import rank
from e030ops.studies.design import Design
from e030ops.text import Text, storey_list

_KIND, _TYPE, _MEMBER = Column("kind", Text("Kind")), Column("type", Text("Type")), Column("member", Text("Member"))
_TIES, _LEGS = Column("ties", Text("Ties")), Column("legs", Text("Legs"))
_STEEL = Column("steel", Text("Steel"), decimals=0, unit="kg")
_B, _H = Column("b", Text("b"), "length"), Column("h", Text("h"), "length")
_TIP = Column("tip", Text("h at the tip"), "length")
_BEAM = (
    *(_B, _H, Column("top_start", Text("Top, start")), Column("bottom_start", Text("Bottom, start"))),
    *(Column("top_span", Text("Top, span")), Column("bottom_span", Text("Bottom, span"))),
    *(Column("top_end", Text("Top, end")), Column("bottom_end", Text("Bottom, end"))),
    *(Column("diagonal", Text("Each diagonal")), _TIES, _LEGS),
    *(Column("side", Text("Each side face")), Column("hangers", Text("Hangers at each crossing"))),
    Column("diagonal_ties", Text("Ties of each diagonal")),
)
_COLUMN = (
    *(Column("shape", Text("Shape")), _B, _H, Column("bars", Text("Bars")), Column("per_face", Text("Per face"))),
    *(Column("steel_ratio", Text("Steel ratio"), decimals=4), _TIES, _LEGS),
)
_WALL = (
    *(Column("thickness", Text("Thickness"), "length"), Column("curtains", Text("Curtains"))),
    *(Column("vertical", Text("Vertical")), Column("horizontal", Text("Horizontal"))),
    *(Column("end_length", Text("End length"), "length"), Column("end_bars", Text("End bars"))),
    *(Column("end_ties", Text("End ties")), _LEGS),
    Column("beam_zone_length", Text("Length under beams"), "length"),
    *(Column("beam_zone_bars", Text("Bars under beams")), Column("beam_zone_ties", Text("Ties under beams"))),
    Column("beam_zone_legs", Text("Legs under beams")),
)
_SHAPES = {"rectangle": Text("Rectangle"), "circle": Text("Circle"), "spiral": Text("Circle with a spiral")}
_SHAPES |= {"L": Text("L"), "T": Text("T"), "polygon": Text("Polygon")}


def _written(value: object) -> str | None:
    return None if value is None else " x ".join(map(str, value)) if isinstance(value, tuple) else str(value)


def _bars(profile: Profile) -> tuple[Any, ...]:
    if isinstance(profile, BeamProfile):
        beam = profile.spec
        faces = [bars for place in reinforcement.BEAM_PLACES for bars in reinforcement.beam_steel(beam, place)]
        web = map(_written, (beam.side, beam.hangers, beam.diagonal_ties))
        return beam.b, beam.h, *map(_written, (*faces, beam.diagonal, beam.ties)), beam.legs, *web
    if isinstance(profile, ColumnProfile):
        post, (x0, y0, x1, y1) = profile.spec, profile.outline.bounds
        round_shape = "spiral" if post.spiral else "circle"
        shape = round_shape if post.diameter else post.shape or ("rectangle" if post.is_rectangle else "polygon")
        sides = (post.diameter,) * 2 if post.diameter else (x1 - x0, y1 - y0)
        ratio = post.bars.area / profile.moments.area if post.bars else None
        ties = map(_written, (post.ties, None if post.diameter else post.legs or (2, 2)))
        return term(_SHAPES, shape), *sides, _written(post.bars), _written(post.per_face), ratio, *ties
    assert isinstance(profile, WallProfile)
    wall = profile.spec
    zones = *_zone(wall.ends), *_zone(wall.under_beams)
    return wall.thickness, wall.curtains, _written(wall.vertical), _written(wall.horizontal), *zones


def _zone(zone: WallEnds | None) -> tuple[Any, ...]:
    return (zone.length, _written(zone.bars), _written(zone.ties), zone.ties and zone.legs) if zone else (None,) * 4


def concrete_columns(building: Building) -> tuple[Column, ...]:
    """f'c, where it changes by storey and so a section's name does not tell it."""
    if not any(storey.concrete for storey in building.file.storeys):
        return ()
    return (Column("fc", Text("f'c"), "stress", 1 if building.units.stress == "MPa" else 0),)


def _concrete(design: Design, member: Member) -> tuple[float, ...]:
    return tuple(getattr(member.profile.material, "fc", math.nan) for _ in concrete_columns(design.building))


def _tip(member: Member) -> float | None:
    return member.traits.tip if isinstance(member, Beam) and member.tip_side is not None else None


def _ends(profile: Profile) -> tuple[Any, ...]:
    """A short pier has those of its section cut to fit."""
    return _zone(profile.spec.ends) if isinstance(profile, WallProfile) else ()


def schedules(design: Design) -> Iterator[Table]:
    """One row for each type, and for each of its concretes, tips and end zones."""
    layout, order = design.building.layout, list(design.building.profiles)
    where = Column("source", Text("Bars are")), Column("count", Text("Members")), Column("where", Text("Where"))
    for key, title, members, columns in (
        ("beam_schedule", Text("Beam schedule"), layout.beams, _BEAM),
        ("column_schedule", Text("Column schedule"), layout.columns, _COLUMN),
        ("wall_schedule", Text("Wall schedule"), layout.walls, _WALL),
    ):
        has_tips = any(_tip(member) for member in members)
        shown = *columns, *[_TIP] * has_tips
        types: dict[str, dict[tuple[tuple[Any, ...], ...], list[Member]]] = defaultdict(lambda: defaultdict(list))
        for member in members:
            if member in design.requirements:
                kind = _concrete(design, member), (_tip(member),) * has_tips, _ends(member.profile)
                types[member.profile.name][kind].append(member)
        rows = [
            (name, *fc, *_bars(own[0].profile), *tip)
            + (term(words.ORIGINS, words.origin(design, name)), len(own), places(own))
            for name in order
            for (fc, tip, _), own in types[name].items()
        ]
        yield Table.of(
            key, title, design.building.units, (_TYPE, *concrete_columns(design.building), *shown, *where), rows
        )


def places(members: Iterable[Member]) -> Text:
    storeys: dict[str, set[int]] = defaultdict(set)
    for member in members:
        storeys[member.label].add(member.storey)
    labels: dict[frozenset[int], list[str]] = defaultdict(list)
    for label, own in storeys.items():
        labels[frozenset(own)].append(label)
    parts = [Text("{labels} ({where})", labels=own, where=storey_list(key)) for key, own in labels.items()]
    return Text("{places}", places=phrases.series(parts))


def governing(own: Iterable[Requirement], *, strength: bool) -> Requirement | None:
    """A member with no bars has no strength to speak of, so that counts against both."""
    binding = (
        r for r in own if not r.advisory and (r.rule == "no_bars" or (r.rule in design_rules.STRENGTH) == strength)
    )
    return max(binding, key=lambda requirement: requirement.ratio, default=None)


def ratios(design: Design) -> Table:
    columns = (
        *(
            _KIND,
            _MEMBER,
            STOREY,
            _TYPE,
            *concrete_columns(design.building),
            Column("strength_ratio", Text("Strength")),
        ),
        *(Column("strength_rule", Text("Rule")), Column("strength_clause", Text("Clause"))),
        *(Column("combination", Text("Combination")), Column("detailing_ratio", Text("Detailing"))),
        *(Column("detailing_rule", Text("Rule")), Column("detailing_clause", Text("Clause"))),
        Column("complies", Text("Complies")),
    )

    def cells(worst: Requirement | None) -> tuple[Any, ...]:
        return (float(worst.ratio), term(design_rules.RULES, worst.rule), worst.clause) if worst else (None,) * 3

    rows, failing = [], design.failing
    for member, own in design.requirements.items():
        strength, detailing = governing(own, strength=True), governing(own, strength=False)
        who = term(words.KINDS, words.kind(member)), member.label, member.storey, member.profile.name
        combination = (strength.combination or None) if strength else None
        rows.append(
            (*who, *_concrete(design, member), *cells(strength), combination, *cells(detailing), member not in failing)
        )
    return Table.of("ratios", Text("Demand over capacity"), design.building.units, columns, rows)


def usage(row: dict[str, Any], rules: str) -> float:
    """Of a record of `ratios`, by its strength or detailing rules. An empty ratio beside a rule is an infinite one."""
    ratio = row[f"{rules}_ratio"]
    return float(ratio) if ratio is not None else math.inf if row[f"{rules}_rule"] else 0.0


def most_used(ratios: Table, rules: str) -> Table:
    """The row of the worst member of each kind."""
    pairs = sorted(zip(ratios.records(), ratios.rows, strict=True), key=lambda pair: rank(usage(pair[0], rules)))
    rows = {record["kind"]: row for record, row in reversed(pairs)}
    return replace(ratios, rows=tuple(rows[kind] for kind in sorted(rows)))


def shortfalls(design: Design, found: Iterable[words.Shortfall]) -> Table:
    units = design.building.units
    columns = (
        *(Column("section", Text("Section")), Column("rule", Text("Rule")), Column("clause", Text("Clause"))),
        *(Column("ratio", Text("Worst ratio")), Column("advisory", Text("Only a warning"))),
        *(Column("message", Text("Message")), Column("where", Text("Where"))),
    )
    rows = [
        (each.section, term(design_rules.RULES, each.worst.rule), each.worst.clause, float(each.worst.ratio))
        + (each.worst.advisory, each.sentence(units), places(each.members))
        for each in found
    ]
    return Table.of("unmet", Text("Requirements that are not met"), units, columns, rows)


def quantities(design: Design) -> tuple[Table, Table]:
    """By kind, and by bar size."""
    layout, units = design.building.layout, design.building.units
    members = designing_quantities.quantities(layout)
    amounts = {kind: (own.concrete, own.steel) for kind, own in members.items()}
    floors: dict[str, Any] = {"slabs": design.slabs, "footings": design.footings, "tie_beams": design.tie_beams}
    floors |= {"footing_ties": design.footing_ties, "stairs": design.stairs, "sills": design.sills}
    floors["diaphragms"] = [row for row in design.diaphragms if row.added]
    for kind, own in floors.items():
        if own:
            amounts[kind] = sum(row.concrete for row in own), sum(row.steel for row in own) / KGF
    amounts["total"] = sum(concrete for concrete, _ in amounts.values()), sum(steel for _, steel in amounts.values())
    area = sum(slab.shape.area for level in layout.levels for slab in level.slabs)
    columns = (
        *(_KIND, Column("concrete", Text("Concrete"), decimals=1, unit="m³"), _STEEL),
        Column("steel_per_volume", Text("Steel"), decimals=0, unit="kg/m³"),
        Column("steel_per_area", Text("Steel"), decimals=1, unit="kg/m²"),
        Column("concrete_per_area", Text("Concrete"), decimals=3, unit="m³/m²"),
    )
    names = dict(words.KINDS)
    if missing := designing_quantities.missing_kinds(layout, design.gaps):
        names["total"] = Text("Partial total (incomplete: {kinds})", kinds=[names[kind] for kind in missing])
    rows = [
        (term(names, kind), float(concrete), float(steel), steel / concrete if concrete else None)
        + ((steel / area, concrete / area) if area else (None, None))
        for kind, (concrete, steel) in amounts.items()
    ]
    by_size = _KIND, Column("size", Text("Bar")), Column("length", Text("Length"), "length", 0), _STEEL
    sizes = [
        (term(words.KINDS, kind), size.name, length, designing_quantities.mass(size, length))
        for kind, own in members.items()
        for size, length in own.lengths.items()
    ]
    return (
        Table.of("quantities", Text("Quantities"), units, columns, rows),
        Table.of("steel_by_size", Text("Steel by bar size"), units, by_size, sizes),
    )


ALLOWANCES = Text(
    "Steel of beams, columns and walls includes a lap of {lap} diameters per storey in vertical bars, hooks of "
    "{bar} diameters on horizontal bars and of {tie} on ties. Other steel has no laps or hooks, and none has waste.",
    lap=designing_quantities.LAP,
    bar=designing_quantities.BAR_HOOK,
    tie=designing_quantities.TIE_HOOK,
)
