"""A building as it is drawn, whether or not it stands."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from e030ops.building.layout.assemble import framed
from e030ops.building.layout.fixtures import Fixtures
from e030ops.building.layout.frame import Frame
from e030ops.building.layout.lines import Point
from e030ops.building.layout.members import Joint, Member
from e030ops.building.layout.plans import Plan, Slab
from e030ops.building.layout.structure import Restraint
from e030ops.building.model import Building, declared_units, from_source
from e030ops.building.profiles import read_profiles
from e030ops.building.reading.source import Source, from_data, is_etabs, read_source
from e030ops.building.schema.fields import validate
from e030ops.building.schema.file import BuildingFile
from e030ops.errors import InputError, Problem
from e030ops.result import Result
from e030ops.studies.etabs import from_etabs


@dataclass(frozen=True)
class Floor:
    """The top of a storey. A building with problems has no `centre` of mass."""

    storey: int
    elevation: float
    plan: Plan
    centre: Point | None

    @property
    def slabs(self) -> tuple[Slab, ...]:
        return tuple(self.plan.slabs)


@dataclass(frozen=True, eq=False, repr=False)
class View(Result):
    """`problems` are the reasons for which `load` refuses the building."""

    source: Source
    file: BuildingFile
    joints: tuple[Joint, ...]
    members: tuple[Member, ...]
    floors: tuple[Floor, ...]
    problems: tuple[Problem, ...] = ()
    fixtures: Fixtures = Fixtures()
    restraints: Mapping[int, Restraint] = field(default_factory=dict)
    ground: float = 0.0

    @property
    def name(self) -> str:
        return self.file.name or Path(self.source.file or "building").stem

    def problems_of(self, part: Member | Slab) -> tuple[int, ...]:
        """The numbers, from 1, of the problems that name a member or slab."""
        return tuple(number for number, problem in enumerate(self.problems, 1) if self._names(problem, part))

    def _names(self, problem: Problem, part: Member | Slab) -> bool:
        if problem.path[: len(part.origin)] != part.origin:
            return False
        named = problem.cause.values
        if isinstance(part, Slab):
            return "storey" not in named or part in self.floors[named["storey"] - 1].slabs
        if "member" in named:
            return bool(named["member"] == part.name)
        return (named.get("label", part.label), named.get("storey", part.storey)) == (part.label, part.storey)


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
    elif not isinstance(source, Mapping) and is_etabs(Path(source)):
        return _standing(from_etabs(source, changes).drawn)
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
    floors = tuple(Floor(level.number, level.elevation, level.plan, level.centre) for level in layout.levels)
    rest = layout.fixtures, layout.restraints, layout.ground
    return View(building.source, building.file, layout.joints, layout.members, floors, (), *rest)


def _refused(source: Source, problems: tuple[Problem, ...]) -> View:
    try:
        file = validate(BuildingFile, source, declared_units(source))
        frame, fixtures = _placed(file)
    except InputError:
        raise InputError(problems) from None
    floors = tuple(Floor(n, frame.elevations[n], own.plan, None) for n, own in frame.framings.items())
    members: tuple[Member, ...] = (*frame.columns, *frame.walls, *frame.beams, *frame.infills)
    ground = frame.elevations[sum(storey.basement for storey in file.each_storey)]
    return View(source, file, tuple(frame.joints), members, floors, problems, fixtures, frame.restraints, ground)


def _placed(file: BuildingFile) -> tuple[Frame, Fixtures]:
    """Without its stairs, tanks or supports if those find no place: the rest shows what they missed."""
    try:
        return framed(file, read_profiles(file))
    except InputError as error:
        keys = {str(problem.path[0]) if problem.path else "" for problem in error.problems}
        if not keys <= {key for key in ("stairs", "tanks", "supports") if getattr(file, key)}:
            raise
    return _placed(file.model_copy(update=dict.fromkeys(keys, ())))
