"""A building: its file, validated and laid out."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from e030ops.building.layout.assemble import lay_out
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import Profile, read_profiles
from e030ops.building.reading.references import broken_references
from e030ops.building.reading.source import SITE_EXAMPLES, TO_FILL, Source, from_data, read_source
from e030ops.building.schema.fields import fold, validate
from e030ops.building.schema.file import BuildingFile, read_units
from e030ops.building.units import SYSTEMS, Units
from e030ops.errors import InputError, KeyPath, Problem, Refusal, about_levels
from e030ops.text import Text


@dataclass(frozen=True, eq=False, repr=False)
class Building:
    """A valid building. Make one with `e030ops.load`."""

    source: Source
    file: BuildingFile
    profiles: Mapping[str, Profile]
    layout: Layout

    @property
    def name(self) -> str:
        return self.file.name or Path(self.source.file or "building").stem

    @property
    def units(self) -> Units:
        return SYSTEMS[self.file.units]

    def replace(self, changes: Mapping[str, Any]) -> Building:
        """A copy with keys changed by path, as in `{"seismic.soil": "S3", "storeys.0.height": 3.5}`."""
        return from_source(self.source.replace(changes), like=self)

    def __repr__(self) -> str:
        return f"Building({self.name!r}, {len(self.layout.levels)} storeys)"

    def _repr_html_(self) -> str:
        from e030ops.report import present

        return present.building_as_html(self)


def load(source: str | os.PathLike[str] | Mapping[str, Any], changes: Mapping[str, Any] | None = None) -> Building:
    """Read a building from a YAML file, or from a mapping with the same keys, with optional changes by path."""
    read = from_data(source) if isinstance(source, Mapping) else read_source(Path(source))
    return from_source(read.replace(changes) if changes else read)


def from_source(source: Source, like: Building | None = None) -> Building:
    """The layout of `like`, and so its solved model, is kept if only the site or the nonlinear settings differ."""
    try:
        return _valid(source, like)
    except InputError as error:
        reported = {problem.path for problem in error.problems}
        others = [p for p in broken_references(source.data, declared_units(source)) if p.path not in reported]
        unfilled = _unfilled(source)
        problems = [unfilled.get(problem.path, problem) for problem in error.problems]
        raise source.error([*others, *problems]) from None


def _unfilled(source: Source) -> dict[KeyPath, Problem]:
    """The keys that an import marked, since their model did not give them."""
    seismic, cause = source.data.get("seismic"), Text("This is still to be filled in.")
    return {
        ("seismic", key): Problem(
            cause, Text("Write its value, as in {key}: {value}.", key=key, value=value), ("seismic", key)
        )
        for key, value in SITE_EXAMPLES.items()
        if isinstance(seismic, dict) and seismic.get(key) == TO_FILL
    }


def _valid(source: Source, like: Building | None) -> Building:
    file = validate(BuildingFile, source, declared_units(source))
    if like and _structure(source, file) == _structure(like.source, like.file):
        return Building(source, file, like.profiles, like.layout)
    profiles = read_profiles(file)
    with about_levels(file.storey_names):
        layout = lay_out(file, profiles)
    lintels = {beam.profile.name: beam.profile for beam in layout.beams if beam.profile.name not in profiles}
    return Building(source, file, profiles | lintels, layout)


def _structure(source: Source, file: BuildingFile) -> tuple[str, str]:
    """As text, since the order of the materials decides which is the default."""
    settings = ("name", "seismic", "pushover", "performance", "history", "ida")
    keys = {key: value for key, value in source.data.items() if fold(key) not in settings}
    return repr(keys), file.seismic.category


def declared_units(source: Source) -> Units:
    declared = next((value for key, value in source.data.items() if fold(key) == "units"), None)
    try:
        return SYSTEMS[read_units(declared or "tonf")]
    except Refusal as refusal:
        raise source.error([Refusal(refusal.problem.cause, refusal.problem.remedy, ("units",)).problem]) from None
