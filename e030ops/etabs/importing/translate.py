"""An ETABS model as the data of a building file."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.masses import taken_off
from e030ops.building.layout.places import Places
from e030ops.building.model import Building, from_source
from e030ops.building.reading.source import Source
from e030ops.building.schema.fields import fold
from e030ops.building.schema.file import Grid
from e030ops.building.units import SYSTEMS
from e030ops.errors import InputError
from e030ops.etabs.importing.beams import add_beams, placed_lines, with_offsets
from e030ops.etabs.importing.columns import add_columns
from e030ops.etabs.importing.diaphragms import slab_modelling
from e030ops.etabs.importing.factors import shared_factors
from e030ops.etabs.importing.floors import add_floors
from e030ops.etabs.importing.grid import grid_of
from e030ops.etabs.importing.items import Draft
from e030ops.etabs.importing.loads import add_loads
from e030ops.etabs.importing.mass import given_inertias, level_weights
from e030ops.etabs.importing.mending import mend, refusal
from e030ops.etabs.importing.misfits import note_blocks, note_misses
from e030ops.etabs.importing.notes import Note, Notes
from e030ops.etabs.importing.objects import Objects
from e030ops.etabs.importing.options import analysis_options, note_marks, period_causes
from e030ops.etabs.importing.parapets import lay_parapets
from e030ops.etabs.importing.placements import KINDS, Entry, Folder
from e030ops.etabs.importing.plaster import add_plaster
from e030ops.etabs.importing.properties import Properties
from e030ops.etabs.importing.scope import drafted, no_uprights
from e030ops.etabs.importing.sections import Library, tidy
from e030ops.etabs.importing.site import site_of
from e030ops.etabs.importing.struts import add_infills
from e030ops.etabs.importing.supports import add_supports
from e030ops.etabs.importing.unread import note_unread
from e030ops.etabs.importing.walls import add_walls
from e030ops.etabs.reading.records import Records
from e030ops.text import Text

_STAND_INS = {"edition": 2018, "zone": 4, "soil": "S1", "category": "C"}
_INSTEAD = {"zone": "district", "soil": "vs30"}
_SAME_WEIGHT = 5e-4
_MOST_ROUNDS = 12


@dataclass(frozen=True)
class Translation:
    """`data` is for `to_yaml`. Its `seismic` lacks the keys in `to_fill`, for which `building` has stand-ins.

    `mass_weights` and `e030_weights` are each level's, in kN: by the file's mass source, and as E.030 counts it.
    `period_causes` are what may set our periods apart from ETABS's in this model.
    """

    data: dict[str, Any]
    to_fill: tuple[str, ...]
    building: Building
    notes: tuple[Note, ...]
    mass_weights: tuple[float, ...]
    e030_weights: tuple[float, ...]
    period_causes: tuple[Text, ...]


def translate(records: Records, changes: Mapping[str, Any] | None = None) -> Translation:
    """`changes` are by path, as for `load`."""
    properties, notes = Properties(records), Notes()
    units = "kN" if properties.force_name in ("N", "KN") else "tonf"
    draft = drafted(Objects(properties), Library(properties, SYSTEMS[units], notes))
    footprints = add_columns(draft)
    draft.lines[:] = [with_offsets(draft, line, footprints) for line in draft.lines]
    lines = placed_lines(draft)
    add_walls(draft)
    add_beams(draft, lines, footprints)
    add_infills(draft, footprints)
    add_floors(draft, lines)
    add_loads(draft, lines, add_plaster(draft))
    add_supports(draft, footprints)
    note_unread(draft)
    note_misses(draft, footprints)
    note_blocks(draft)
    _pass_slabs(draft, footprints)
    if not (top := max((item.storey for item in draft.items if item.kind in ("columns", "walls")), default=0)):
        raise no_uprights(records)
    weights = level_weights(draft, footprints, {line for line, own in lines.items() if own.is_low})
    if lay_parapets(draft, top):
        weights[top - 1] += weights[top]
        top -= 1
    above = [label for item in draft.items if item.storey > top for label in item.labels]
    notes.add(
        Text("Whatever lies above the highest column or wall is left out."), Text("The building is lighter."), above
    )
    draft.items[:] = [item for item in draft.items if draft.base < item.storey <= top]
    weights, inertias = weights[draft.base + 1 : top + 1], given_inertias(draft, weights)
    modelling = shared_factors(draft) | slab_modelling(draft) | analysis_options(draft)
    head = {"format": 1, "name": Path(records.file).stem, "units": units, "seismic": site_of(properties, notes)}
    head |= {"grid": grid_of(draft) or None, "storeys": _storeys(draft, weights, inertias)}
    data, to_fill, building = _loaded(draft, head, modelling, changes or {})
    own = np.array([level.weight for level in taken_off(building.layout)])
    if len(own) == len(weights) and (np.allclose(weights, own, rtol=_SAME_WEIGHT) or not weights.any()):
        data, to_fill, building = _loaded(
            draft, head | {"storeys": _storeys(draft, 0 * weights, inertias)}, modelling, changes or {}
        )
    elif draft.of("walls") and draft.lines and weights.sum() > own.sum():
        what = Text("ETABS weighs beams and columns again where they lie inside walls.")
        notes.add(what, Text("Its weight is above E.030's by that much."))
    note_marks(draft, building)
    causes = tuple(period_causes(draft, building))
    return Translation(data, to_fill, building, notes.all, tuple(weights.tolist()), tuple(own.tolist()), causes)


def _pass_slabs(draft: Draft, footprints: Mapping[int, list[tuple[shapely.Geometry, Any]]]) -> None:
    """A column over several levels has no joint at those between, unless a beam meets it."""
    passing = {
        (n, own.name): shape
        for n, found in footprints.items()
        for shape, own in found
        if own.high > draft.objects.elevations[n] + TOLERANCE
    }
    for index, item in enumerate(draft.items):
        if item.kind == "columns" and (shape := passing.get((item.storey, item.labels[0]))):
            has_beam = any(
                shape.dwithin(shapely.LineString(own.points), TOLERANCE) for own in draft.of("beams", item.storey)
            )
            if not has_beam and any(
                shape.dwithin(shapely.Polygon(own.points), TOLERANCE) for own in draft.of("slabs", item.storey)
            ):
                draft.items[index] = dataclasses.replace(item, keys={**item.keys, "through": True})


def _storeys(draft: Draft, weights: np.ndarray, inertias: Mapping[int, dict[str, Any]]) -> list[dict[str, Any]]:
    """Alike ones are one entry."""
    objects, found, seen = draft.objects, list[dict[str, Any]](), set[str]()
    for level, weight in enumerate(weights.tolist(), start=draft.base + 1):
        entry: dict[str, Any] = {"height": tidy(round(objects.elevations[level] - objects.elevations[level - 1], 3))}
        entry |= {"weight": draft.library.figure(weight, "force")} if weight > 0.01 else {}
        entry |= inertias.get(level, {})
        name = objects.names[level] if fold(objects.names[level]) not in seen else f"{objects.names[level]} ({level})"
        seen.add(fold(name))
        if found and found[-1] == entry | {"name": found[-1]["name"]}:
            found[-1]["name"].append(name)
        else:
            found.append(entry | {"name": [name]})
    for entry in found:
        names = entry.pop("name")
        entry |= {"repeat": len(names), "name": names} if len(names) > 1 else {"name": names[0]}
    return found


def _loaded(
    draft: Draft, head: dict[str, Any], modelling: dict[str, Any], changes: Mapping[str, Any]
) -> tuple[dict[str, Any], tuple[str, ...], Building]:
    """Where the building is refused, each placement is tried alone, so that the guilty objects can be named."""
    groups = True
    for _ in range(_MOST_ROUNDS):
        data, entries = _data(draft, head, modelling, groups=groups)
        source = Source(data, draft.objects.properties.records.file).replace(changes)
        site = {fold(key): value for key, value in (source.data.get("seismic") or {}).items()}
        missing = {key: value for key, value in _STAND_INS.items() if key not in site and _INSTEAD.get(key) not in site}
        try:
            building = from_source(source.replace({f"seismic.{key}": value for key, value in missing.items()}))
        except InputError as error:
            if not groups and not mend(draft, error.problems, entries) or _is_of_changes(error, changes):
                raise refusal(draft, error, entries) from None
            groups, last = not groups, (error, entries)
        else:
            if groups:
                return source.data, tuple(missing), building
            groups = True
    raise refusal(draft, *last)


def _is_of_changes(error: InputError, changes: Mapping[str, Any]) -> bool:
    return any(problem.key.casefold().startswith(path.casefold()) for problem in error.problems for path in changes)


def _data(
    draft: Draft, head: dict[str, Any], modelling: dict[str, Any], *, groups: bool
) -> tuple[dict[str, Any], dict[str, list[Entry]]]:
    count = sum(storey.get("repeat", 1) for storey in head["storeys"])
    folder = Folder(Places(Grid.model_construct(**head["grid"] or {})), draft.base, count, groups=groups)
    entries = {kind: own for kind in KINDS if (own := folder.entries(kind, draft.of(kind)))}
    materials, sections = draft.library.in_use({item.keys.get("section", "") for item in draft.items})
    data = {**head, "materials": materials, "sections": sections}
    data |= {kind: [placement for placement, _ in own] for kind, own in entries.items()} | {
        "modelling": modelling or None
    }
    return {key: value for key, value in data.items() if value is not None}, entries
