"""What was analysed: the site, the structure and its weight."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from e030ops.analysis.e030.check import Check
from e030ops.analysis.linear.shares import ground_storey
from e030ops.building.layout.structure import Layout, Level
from e030ops.building.model import Building
from e030ops.building.schema.materials import Concrete
from e030ops.report import view
from e030ops.report.content.document import Block, Formula, Heading
from e030ops.report.content.model import Chart
from e030ops.report.content.parts import filled, listed
from e030ops.report.content.table import STOREY, Column, Table, storeys_cell
from e030ops.report.design.tables import concrete_columns
from e030ops.report.e030 import evidence as e030_evidence
from e030ops.report.e030 import figures, fixtures
from e030ops.report.e030 import site as e030_site
from e030ops.report.e030 import tables as e030_tables
from e030ops.report.e030.words import messages
from e030ops.report.view.pages import scene_block
from e030ops.standards.e030.weight import live_fraction
from e030ops.text import Text, storey_list


def site(check: Check) -> Iterator[Block]:
    own, edition = check.site, check.edition
    yield Text(
        "The zone ({zone}), the soil profile ({soil}) and the use ({use}) give the parameters of the spectrum.",
        **{rule: check.edition.clause(rule) for rule in ("zone", "soil", "use")},
    )
    yield filled(e030_evidence.site(check).only("district", "vs30", *(column.key for column in e030_site.COLUMNS)))
    yield from listed(messages(check, "zone", "soil", "site_period", "isolation", "edition"))
    yield Text("The design spectrum follows {clause}:", clause=check.edition.clause("spectrum"))
    yield Formula(Text("Sa / g = Z·U·C·S / R"))
    if edition.amplification(own, 0.0) < edition.static_amplification(own, 0.0):
        yield Formula(Text("C = 1 + 7.5·T / Tp for T < 0.2·Tp, except in the static method"))
    if math.isfinite(own.TL):
        yield Formula(Text("C = 2.5 for T ≤ Tp;  C = 2.5·Tp / T for Tp < T ≤ TL;  C = 2.5·Tp·TL / T² for T > TL"))
    else:
        yield Formula(Text("C = 2.5·Tp / T ≤ 2.5"))
    yield Chart("design_spectrum", partial(figures.spectrum, check), (7.0, 3.6), Text("Design spectrum"))


def structure(result: object, building: Building) -> Iterator[Block]:
    layout = building.layout
    counts = {
        Text("columns ({n})", n=len(layout.columns)): layout.columns,
        Text("beams ({n})", n=len(layout.beams)): layout.beams,
        Text("walls ({n})", n=len(layout.walls)): layout.walls,
        Text("infill panels ({n})", n=len(layout.infills)): layout.infills,
    }
    yield Text(
        "Storeys: {storeys}. Height above the ground: {height:.2f} m. Floor area: {area:.0f} m². "
        "Members of the model: {members}.",
        storeys=_storey_count(layout),
        height=layout.levels[-1].elevation - layout.ground,
        area=sum(slab.shape.area for level in layout.levels for slab in level.slabs),
        members=[count for count, own in counts.items() if own],
    )
    yield _materials(building)
    yield from _sections(building)
    yield scene_block(result)
    yield Heading(Text("Plans"))
    yield from view.plan_charts(building)


def _storey_count(layout: Layout) -> Text:
    below, above = ground_storey(layout), len(layout.levels) - layout.roof.number
    basements = sum(level.storey.basement for level in layout.levels)
    others = {
        Text("basements: {n}", n=basements): basements,
        Text("held by the slope: {n}", n=below - basements): below - basements,
        Text("rooftop levels: {n}", n=above): above,
    }
    count, said = layout.roof.number - below, [words for words, number in others.items() if number]
    return Text("{count} (not counting {others})", count=count, others=said) if said else Text("{value}", value=count)


def _from_the_ground(table: Table, layout: Layout) -> Table:
    """A table with a row for each level, which marks those that are no storey of the building's count."""
    kinds = [_kind_of(layout, level) for level in layout.levels]
    if not any(kinds):
        return table
    at = [column.key for column in table.columns].index("elevation")
    columns = list(table.columns)
    columns[at] = replace(columns[at], header=Text("Elevation from the ground"))
    rows = (
        (row[0], kind, *row[1:at], level.elevation - layout.ground, *row[at + 1 :])
        for row, kind, level in zip(table.rows, kinds, layout.levels, strict=True)
    )
    return replace(table, columns=(columns[0], Column("kind", Text("Kind")), *columns[1:]), rows=tuple(rows))


def _kind_of(layout: Layout, level: Level) -> Text | None:
    if level.elevation <= layout.ground:
        return Text("Basement") if level.storey.basement else Text("Held by the slope")
    return Text("Rooftop room") if level.number > layout.roof.number else None


def _sections(building: Building) -> Iterator[Table]:
    """Only where the concrete changes by storey."""
    if not (concrete := concrete_columns(building)):
        return
    layout, storeys = building.layout, defaultdict(set)
    placed = [(slab.profile, level.number) for level in layout.levels for slab in level.slabs]
    for profile, storey in (*((member.profile, member.storey) for member in layout.members), *placed):
        if isinstance(profile.material, Concrete):
            storeys[profile.name, profile.material.fc].add(storey)
    order = list(building.profiles)
    rows = [
        (*key, storeys_cell(storeys[key])) for key in sorted(storeys, key=lambda key: (order.index(key[0]), -key[1]))
    ]
    columns = Column("section", Text("Section")), *concrete, Column("storeys", Text("Storeys"))
    yield Table.of("sections", Text("Concrete of each section"), building.units, columns, rows)


def _materials(building: Building) -> Table:
    strengths = {"fc": Text("f'c"), "fy": Text("fy"), "fm": Text("f'm"), "vm": Text("v'm")}
    decimals = 1 if building.units.stress == "MPa" else 0
    columns = [Column("material", Text("Material"))]
    columns += [Column(key, name, "stress", decimals + (key == "vm")) for key, name in strengths.items()]
    columns += [Column("E", Text("E"), "stress", 0), Column("unit_weight", Text("Unit weight"), "unit_weight")]
    materials = dict(building.file.materials)
    if not any(own.type == "steel" for own in materials.values()):
        default = next((own.steel for own in building.profiles.values() if hasattr(own, "steel")), None)
        materials |= {str(Text("Steel, by default")): default} if default else {}
    rows = [
        (name, *(getattr(own, key, None) for key in strengths), getattr(own, "modulus", own.E))
        + (getattr(own, "unit_weight", None),)
        for name, own in materials.items()
    ]
    return filled(Table.of("materials", Text("Materials"), building.units, columns, rows))


def weights(check: Check) -> Iterator[Block]:
    category, levels = check.site.category, check.building.layout.levels
    yield Text(
        "The seismic weight is the dead load plus {floor:.0%} of the live load on floors, {roof:.0%} on the roof and "
        "{store:.0%} in stores ({clause}).",
        floor=live_fraction(category),
        roof=live_fraction(category, roof=True),
        store=live_fraction(category, storage=True),
        clause=check.edition.clause("weight"),
    )
    if given := [level.number for level in levels if level.storey.weight is not None]:
        yield Text(
            "The building file gives the seismic weight directly ({where}), so there it need not equal that sum.",
            where=storey_list(given),
        )
    table = _from_the_ground(e030_tables.storeys(check), check.building.layout)
    yield replace(table, columns=tuple(replace(c, decimals=1 if c.dimension == "force" else 2) for c in table.columns))
    yield Formula(Text("Weight above the ground: P = {P:.1f} {unit}", P=check.weight, unit=check.building.units.force))
    yield from fixtures.blocks(check)


def overview(own: Building) -> Table:
    layout = own.layout
    columns = [
        STOREY,
        Column("height", Text("Height"), "length"),
        Column("elevation", Text("Elevation"), "length"),
        Column("weight", Text("Seismic weight"), "force", 1),
        Column("columns", Text("Columns")),
        Column("walls", Text("Walls")),
        Column("beams", Text("Beams")),
    ]
    rows = [
        (level.number, level.storey.height, level.elevation, level.weight)
        + tuple(sum(m.storey == level.number for m in kind) for kind in (layout.columns, layout.walls, layout.beams))
        for level in layout.levels
    ]
    return _from_the_ground(Table.of("storeys", Text("Storeys"), own.units, columns, rows), layout)
