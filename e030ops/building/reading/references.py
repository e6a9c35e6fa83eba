"""Names that lead nowhere, found entry by entry so that one mistake does not hide the others."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator, Mapping
from typing import Any, get_args

from pydantic import ValidationError

from e030ops.building.layout.places import Places
from e030ops.building.profiles import look_up
from e030ops.building.schema.fields import EntryT, fold
from e030ops.building.schema.file import PLACED, BuildingFile, Grid
from e030ops.building.schema.placements import SectionPlacement
from e030ops.building.units import Units
from e030ops.errors import Problem, Refusal
from e030ops.text import Text

_MOST_CHECKED = 500


def broken_references(data: Mapping[str, Any], units: Units) -> Iterator[Problem]:
    """Unknown sections and grid lines in the placements that are valid by themselves."""
    keys = {fold(key): value for key, value in data.items()}
    grid, sections = _valid(Grid, keys.get("grid"), units), keys.get("sections")
    for kind in (kind for kind in PLACED if isinstance(keys.get(kind), list)):
        for index, entry in enumerate(keys[kind][:_MOST_CHECKED]):
            placement = _valid(get_args(BuildingFile.model_fields[kind].annotation)[0], entry, units)
            try:
                if isinstance(placement, SectionPlacement) and isinstance(sections, Mapping) and not placement.removes:
                    cause = Text("There is no section '{name}' for {kind}.", name=placement.section, kind=kind)
                    look_up(placement.section, sections, cause, "section")
                if placement and grid:
                    (Places(grid).points if placement.points else Places(grid).count)(placement)
            except Refusal as refusal:
                yield dataclasses.replace(refusal.problem, path=(kind, index, *refusal.problem.path))


def _valid(kind: type[EntryT], data: Any, units: Units) -> EntryT | None:
    try:
        return kind.model_validate(data, context={"units": units})
    except ValidationError:
        return None
