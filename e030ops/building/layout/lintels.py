"""The sections of lintels: the size that the wall gives each, with the bars of the file's `lintels`."""

from __future__ import annotations

import dataclasses
import itertools
from collections.abc import Sequence

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.plans import Plan, Run
from e030ops.building.profiles import BeamProfile, MasonryProfile, WallProfile, make_profile
from e030ops.building.schema.fields import fold
from e030ops.building.schema.file import BuildingFile
from e030ops.building.schema.materials import Concrete
from e030ops.building.schema.sections import BeamSection
from e030ops.errors import InputError, KeyPath, Problem, Refusal
from e030ops.text import Text

WallRun = Run[WallProfile | MasonryProfile]
_TIE_BEAM_COVER = 0.025


class Lintels:
    """Those that are alike share one profile."""

    def __init__(self, file: BuildingFile) -> None:
        self._file = file
        self._made: dict[tuple[object, ...], BeamProfile] = {}
        self._names: dict[tuple[float, float, float], str] = {}
        self._used: list[Run[BeamProfile]] = []

    def profile(self, plan: Plan, line: Line, wall: WallRun, depth: float) -> BeamProfile:
        lengths = {run: line.shared_length(run.line, wall.width / 2) for run in plan.lintels}
        over = sorted((run for run in lengths if lengths[run] > TOLERANCE), key=lambda run: -lengths[run])[:1]
        self._used += over
        size, is_concrete = {"b": wall.width, "h": round(depth, 4)}, isinstance(wall.profile, WallProfile)
        if over:
            name, spec = over[0].profile.name, over[0].profile.spec.model_copy(update=size)
        else:
            cover = wall.profile.spec.cover if isinstance(wall.profile, WallProfile) else _TIE_BEAM_COVER
            name, spec = (
                self._name(size["b"], size["h"], cover),
                BeamSection.model_construct(type="beam", b=size["b"], h=size["h"], cover=cover),
            )
        concrete = wall.profile.material if is_concrete else None
        if (key := (name, *size.values(), concrete)) not in self._made:
            try:
                made = make_profile(name, spec, self._file)
            except Refusal as refusal:
                path = over[0].origin if over else wall.origin
                raise InputError([dataclasses.replace(refusal.problem, path=path)]) from None
            assert isinstance(made, BeamProfile)
            self._made[key] = dataclasses.replace(made, concrete=concrete) if isinstance(concrete, Concrete) else made
        return self._made[key]

    def _name(self, width: float, depth: float, cover: float) -> str:
        """By its size in cm, and none that is taken."""
        if (width, depth, cover) not in self._names:
            taken, name = (
                {fold(own) for own in (*self._file.sections, *self._names.values())},
                f"D{100 * width:g}x{100 * depth:g}",
            )
            names = (f"{name}.{n}" if n > 1 else name for n in itertools.count(1))
            self._names[width, depth, cover] = next(own for own in names if fold(own) not in taken)
        return self._names[width, depth, cover]

    def refuse_unused(self, plans: Sequence[Plan]) -> None:
        placed: set[KeyPath] = {run.origin for plan in plans for run in plan.lintels}
        if unused := sorted(placed - {run.origin for run in self._used}):
            remedy = Text("Place it across an opening of a wall, or remove it.")
            raise InputError([Problem(Text("There is no lintel here."), remedy, origin) for origin in unused])
