"""A building as it is drawn, whether or not it stands."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from e030ops.building.layout.assemble import framed
from e030ops.building.layout.lines import Point
from e030ops.building.layout.members import Column, Joint, Member
from e030ops.building.layout.plans import Slab
from e030ops.building.model import Building, declared_units, from_source
from e030ops.building.profiles import read_profiles
from e030ops.building.reading.source import Source, from_data, read_source
from e030ops.building.schema.fields import validate
from e030ops.building.schema.file import BuildingFile
from e030ops.errors import InputError, Problem
from e030ops.result import Result


@dataclass(frozen=True)
class Floor:
    """The top of a storey. A building with problems has no `centre` of mass."""

    storey: int
    elevation: float
    slabs: tuple[Slab, ...]
    centre: Point | None


@dataclass(frozen=True, eq=False, repr=False)
class View(Result):
    """`problems` are the reasons for which `load` refuses the building."""

    source: Source
    file: BuildingFile
    joints: tuple[Joint, ...]
    members: tuple[Member, ...]
    floors: tuple[Floor, ...]
    problems: tuple[Problem, ...] = ()

    @property
    def name(self) -> str:
        return self.file.name or Path(self.source.file or "building").stem

    def problems_of(self, part: Member | Slab) -> tuple[int, ...]:
        """The numbers, from 1, of the problems that name a member or slab."""
        return tuple(number for number, problem in enumerate(self.problems, 1) if self._names(problem, part))

    def _names(self, problem: Problem, part: Member | Slab) -> bool:
        if problem.path != part.origin:
            return False
        named = problem.cause.values
        if isinstance(part, Slab):
            return part in self.floors[named["storey"] - 1].slabs
        if isinstance(part, Column):
            return (named.get("label"), named.get("storey")) == (part.label, part.storey)
        return named.get("member") == part.name


def view(
    source: Building | str | os.PathLike[str] | Mapping[str, Any], changes: Mapping[str, Any] | None = None
) -> View:
    """The plans and 3D model of a building, or of what `load` takes, with no analysis.

    An unstable structure is drawn with its `problems`. A file whose members cannot be placed raises `InputError`.
    """
    if isinstance(source, Building) and not changes:
        return _standing(source)
    if isinstance(source, Building):
        read = source.source
    else:
        read = from_data(source) if isinstance(source, Mapping) else read_source(Path(source))
    read = read.replace(changes) if changes else read
    try:
        return _standing(from_source(read))
    except InputError as error:
        problems = error.problems
    return _refused(read, problems)


def _standing(building: Building) -> View:
    layout = building.layout
    floors = tuple(Floor(level.number, level.elevation, level.slabs, level.centre) for level in layout.levels)
    return View(building.source, building.file, layout.joints, layout.members, floors)


def _refused(source: Source, problems: tuple[Problem, ...]) -> View:
    try:
        file = validate(BuildingFile, source, declared_units(source))
        frame, _ = framed(file, read_profiles(file))
    except InputError:
        raise InputError(problems) from None
    floors = tuple(Floor(n, frame.elevations[n], tuple(own.plan.slabs), None) for n, own in frame.framings.items())
    members: tuple[Member, ...] = (*frame.columns, *frame.walls, *frame.beams, *frame.infills)
    return View(source, file, tuple(frame.joints), members, floors, problems)
