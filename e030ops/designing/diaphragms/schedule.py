"""The schedule of diaphragms."""

from __future__ import annotations

import dataclasses
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.analysis.e030.check import Check
from e030ops.building.bars import Bars, Spacing
from e030ops.building.layout.lines import Line
from e030ops.building.layout.members import Member
from e030ops.building.layout.places import Places
from e030ops.designing.diaphragms.check import check_axial, check_shear, spare_steel
from e030ops.designing.diaphragms.choose import added_bars, added_mesh, missing_mesh
from e030ops.designing.diaphragms.demands import FloorDemand, floor_demands
from e030ops.designing.diaphragms.floor import Floor, floors_of, has_sloping_slabs
from e030ops.designing.diaphragms.sections import Kind, Section
from e030ops.designing.diaphragms.sheet import LeftOut
from e030ops.designing.meshes import per_metre
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import STEEL_WEIGHT, Row, governing
from e030ops.standards.e060 import diaphragms
from e030ops.standards.e060.combinations import NAMES
from e030ops.text import Text, storey_list

PARTS = {
    "shear": Text("shear across the floor"),
    "wall": Text("shear along a wall"),
    "chord": Text("chord"),
    "collector": Text("collector"),
    "strut": Text("strut across an opening"),
}
_NO_FORCE = 0.1
"""In kN: round-off, which needs no bars."""


@dataclass(frozen=True, eq=False, kw_only=True)
class DiaphragmRow(Row):
    """One place of a floor, in the storeys where it needs the same bars.

    `force` is the shear along `line`, or the tension of what runs along it. `added` are bars along that line, or a
    mesh both ways over `zone`, the corners of a rectangle around the slab that needs it.
    """

    kind: Kind
    storeys: tuple[int, ...]
    line: Line
    force: float
    compression: float | None = None
    added: Bars | Spacing | None = None
    zone: Line | None = None

    @property
    def usage(self) -> float:
        return round(max(each.ratio for each in self.requirements), 6)


def design_diaphragms(
    check: Check, members: Mapping[Member, list[Requirement]]
) -> tuple[tuple[DiaphragmRow, ...], tuple[str, ...]]:
    """The rows, and the keys of what they leave out. Floors that are alike have a row wherever they need bars or fall
    short, and of each kind that needs none, the one that is most used."""
    layout, places = check.model.layout, Places(check.building.file.grid)
    alike: dict[Hashable, list[Floor]] = defaultdict(list)
    for floor in floors_of(layout):
        alike[floor.likeness].append(floor)
    rows: list[DiaphragmRow] = []
    left_out = {"sloping_diaphragms"} if has_sloping_slabs(layout) else set()
    for floors in alike.values():
        try:
            demands = floor_demands(check, floors)
        except LeftOut as reason:
            left_out.add(reason.args[0])
            continue
        left_out.update(*(demand.left_out for demand in demands))
        rows += _listed([row for demand in demands for row in _rows(demand, members)])
    if any(each.advisory for row in rows for each in row.requirements):
        left_out.add("collector_hoops")
    return tuple(dataclasses.replace(row, name=_name(row, places)) for row in rows), tuple(sorted(left_out))


def _name(row: DiaphragmRow, places: Places) -> Text:
    at, where = places.line_label(row.line), storey_list(row.storeys)
    return Text("Diaphragm, {part} at {at}, {where}", part=PARTS[row.kind], at=at, where=where)


def _rows(demand: FloorDemand, members: Mapping[Member, list[Requirement]]) -> Iterator[DiaphragmRow]:
    groups: dict[tuple[Kind, Line | None], list[int]] = defaultdict(list)
    for index, section in enumerate(demand.sections):
        groups[section.kind, None if section.kind == "shear" else section.line].append(index)
    beams = {demand.sections[k].beam for own in groups.values() for k in own}
    spare = {k: spare_steel(beam, members.get(beam, ())) for k, beam in enumerate(demand.floor.beams) if k in beams}
    shears, tensions, compressions = demand.forces.magnitude(), demand.forces.highest, -demand.forces.lowest
    for (kind, _), own in groups.items():
        sections, storey = [demand.sections[k] for k in own], demand.floor.level.number
        if kind in ("shear", "wall"):
            yield from _shear_rows(sections, shears[:, own], storey)
        else:
            steel = [each.steel + (0.0 if each.beam is None else spare[each.beam]) for each in sections]
            yield _axial_row(sections, np.array([tensions[:, own], compressions[:, own]]), np.array(steel), storey)


def _shear_rows(sections: list[Section], shears: np.ndarray, storey: int) -> Iterator[DiaphragmRow]:
    """One for each patch of slab that needs a mesh, and one for the rest."""
    Vu = shears.max(axis=0).tolist()
    missing = np.array([missing_mesh(*pair) for pair in zip(sections, Vu, strict=True)])

    def row(own: np.ndarray, patch: shapely.Geometry | None = None) -> DiaphragmRow:
        mesh = added_mesh(missing[own].max())
        added = per_metre(mesh) if mesh else 0.0
        checked = {
            k: check_shear(sections[k], Vu[k], NAMES[shears[:, k].argmax()], added * sections[k].width)
            for k in own.tolist()
        }
        worst = max(checked, key=lambda k: round(checked[k][0].ratio, 6))
        return DiaphragmRow(
            name=PARTS[sections[worst].kind],
            requirements=tuple(checked[worst]),
            steel=2 * STEEL_WEIGHT * added * patch.area if patch else 0.0,
            kind=sections[worst].kind,
            storeys=(storey,),
            line=Line.between(sections[worst].line.start, sections[worst].line.end),
            force=Vu[worst],
            added=mesh,
            zone=Line(patch.bounds[:2], patch.bounds[2:]) if patch else None,
        )

    if (short := np.flatnonzero(missing > 0)).size:
        cells, owners = shapely.get_parts([sections[k].zone for k in short], return_index=True)
        for patch in shapely.get_parts(shapely.union_all(cells)):
            yield row(np.unique(short[owners[shapely.contains(patch, shapely.centroid(cells))]]), patch)
    if (rest := np.flatnonzero(missing <= 0)).size:
        yield row(rest)


def _axial_row(sections: list[Section], forces: np.ndarray, steel: np.ndarray, storey: int) -> DiaphragmRow:
    """`forces` are (tension and compression, combination, section). The same bars run all along the line."""
    Tu, Pu = np.where(forces.max(axis=1) > _NO_FORCE, forces.max(axis=1), 0.0)
    needed = Tu / [diaphragms.tension_strength(section.fy, 1.0) for section in sections]
    bars, first = added_bars(float((needed - steel).max())), sections[0]
    provided = steel + (bars.area if bars else 0.0)
    stressed = Pu / [section.area * section.fc for section in sections]
    worst = {int((needed / np.maximum(provided, 1e-12)).argmax()), int(stressed.argmax())}
    names = forces.argmax(axis=1)
    requirements = governing(
        each
        for k in sorted(worst)
        for each in check_axial(
            sections[k], float(Tu[k]), float(Pu[k]), (NAMES[names[0, k]], NAMES[names[1, k]]), float(provided[k])
        )
    )
    return DiaphragmRow(
        name=PARTS[first.kind],
        requirements=tuple(requirements),
        steel=STEEL_WEIGHT * bars.area * first.line.length if bars else 0.0,
        kind=first.kind,
        storeys=(storey,),
        line=first.line,
        force=float(Tu.max()),
        compression=float(Pu.max()),
        added=bars,
    )


def _listed(rows: list[DiaphragmRow]) -> Iterator[DiaphragmRow]:
    for kind in PARTS:
        own = [row for row in rows if row.kind == kind]
        same: dict[Hashable, list[DiaphragmRow]] = defaultdict(list)
        for row in own:
            is_met = all(each.is_met for each in row.requirements)
            same[(row.zone or row.line, row.added, is_met) if row.added or not is_met else None].append(row)
        if plain := same.pop(None, None):
            yield max(plain, key=lambda row: row.usage)
        yield from map(_merged, same.values())


def _merged(rows: list[DiaphragmRow]) -> DiaphragmRow:
    worst = max(rows, key=lambda row: row.usage)
    is_shear = worst.compression is None
    return dataclasses.replace(
        worst,
        requirements=tuple(governing(each for row in rows for each in row.requirements)),
        steel=sum(row.steel for row in rows),
        storeys=tuple(sorted({storey for row in rows for storey in row.storeys})),
        force=worst.force if is_shear else max(row.force for row in rows),
        compression=None if is_shear else max(row.compression or 0.0 for row in rows),
    )
