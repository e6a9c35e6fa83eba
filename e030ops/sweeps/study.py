"""A study, read and checked, and its cases."""

from __future__ import annotations

import hashlib
import itertools
import json
import os
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from e030ops.building.model import Building, from_source
from e030ops.building.reading.source import Source, from_data, read_source
from e030ops.building.schema.fields import fold, suggestion, validate
from e030ops.building.schema.file import BuildingFile
from e030ops.building.units import SYSTEMS
from e030ops.errors import InputError, KeyPath, Problem, Refusal
from e030ops.records.motion import Pair
from e030ops.sweeps import measures, paths, reshape
from e030ops.sweeps.motions import Motions
from e030ops.sweeps.schema import StudyFile, Variation
from e030ops.sweeps.task import fingerprint
from e030ops.sweeps.worker import versions
from e030ops.text import Text

StudyInput = str | os.PathLike[str] | Mapping[str, Any]


@dataclass(frozen=True)
class Parameter:
    """Parameters of one `group` step together, and groups are crossed."""

    path: str
    values: tuple[Any, ...]
    template: str | None
    group: int

    def written(self, value: Any) -> Any:
        return self.template.replace("{}", str(value)) if self.template else value


@dataclass(frozen=True)
class Case:
    """`picks` is the place of each parameter's value. A case has either a `building`, as data, or a `refusal`.
    `pairs` are its recorded motions, if its job shakes it."""

    id: str
    picks: tuple[int, ...]
    building: dict[str, Any] | None
    refusal: str = ""
    pairs: tuple[Pair, ...] = ()


@dataclass(frozen=True, eq=False)
class Study:
    source: Source
    file: StudyFile
    base: Building
    parameters: tuple[Parameter, ...]
    typical_storey: int | None
    motions: Motions

    @property
    def name(self) -> str:
        return self.file.name or self.stem

    @property
    def stem(self) -> str:
        return Path(self.source.file or "study").stem

    @property
    def inputs(self) -> list[Path]:
        return [*(Path(name) for name in (self.source.file, self.base.source.file) if name), *self.motions.files]

    def cases(self) -> Iterator[Case]:
        """One at a time, the last group changing fastest."""
        sizes = {parameter.group: len(parameter.values) for parameter in self.parameters}
        for places in itertools.product(*map(range, sizes.values())):
            yield self.case(tuple(places[parameter.group] for parameter in self.parameters))

    def case(self, picks: tuple[int, ...]) -> Case:
        changes = {p.path: p.written(p.values[pick]) for p, pick in zip(self.parameters, picks, strict=True)}
        try:
            building = _as_typed(self._resolved(changes).data)
            pairs = self.motions.of(building) if self.file.job in measures.SHAKING_JOBS else ()
        except (InputError, Refusal) as error:
            return Case(self._id([self.base.source.data, changes]), picks, None, measures.reason(error))
        return Case(self._id(building, *map(fingerprint, pairs)), picks, building, pairs=pairs)

    def _resolved(self, changes: Mapping[str, Any]) -> Source:
        """Paths are applied before the shape, so that they always mean the items of the base file."""
        shape = {fold(path): value for path, value in (self.file.set | dict(changes)).items() if _is_shape(path)}
        source = self.base.source.replace({path: value for path, value in changes.items() if not _is_shape(path)})
        if not shape:
            return source
        return reshape.reshaped(source, validate(BuildingFile, source, self.base.units), shape, self.typical_storey)

    def _id(self, building: object, *motions: str) -> str:
        # Keys are not sorted: their order decides which material is the default.
        return hashlib.sha256(json.dumps([building, self.file.job, versions(), *motions]).encode()).hexdigest()[:20]


def read_study(study: StudyInput) -> Study:
    if isinstance(study, Mapping):
        given = {key: value.source.data if isinstance(value, Building) else value for key, value in study.items()}
        source = Source(_as_typed(from_data(given).data))
    else:
        source = read_source(Path(study))
    file = validate(StudyFile, source, SYSTEMS["tonf"])
    base = _base(source, file)
    varied = _varied(file)
    shaped: dict[KeyPath, str] = {("set", path): path for path in file.set if _is_shape(path)}
    named = shaped | {place: str(place[-1]) for place in varied}
    problems, typical = [*_overlaps(named), *_unknown_plots(file)], file.typical_storey
    for place, path in named.items():
        try:
            paths.require_key(base, path)
            paths.require_effect(base.file, path, named.values())
            _require_weights(base, file, path)
            if fold(path) == reshape.STOREY_COUNT:
                typical = typical or reshape.typical_storey(base.file)
        except Refusal as refusal:
            problems.append(Problem(refusal.problem.cause, refusal.problem.remedy, place))
    if typical and typical > len(base.layout.levels):
        cause = Text("There is no storey {n} to repeat.", n=typical)
        problems.append(Problem(cause, Text("Name a storey of the base building."), ("typical_storey",)))
    if problems:
        raise source.error(problems)
    # A building from Python keeps its own folder, though its keys were copied into the study.
    own = study.get("base") if isinstance(study, Mapping) else None
    motions = Motions(base, (own if isinstance(own, Building) else base).source.file)
    if file.job in measures.SHAKING_JOBS and not any(_overlap("history.records", path) for path in named.values()):
        # A record that cannot be read would make every case invalid.
        motions.of(base.source.data)
    return Study(source, file, base, tuple(_parameters(file)), typical, motions)


def _base(source: Source, file: StudyFile) -> Building:
    """With the study's fixed changes. A mistake that they bring is reported in the study, not in the base."""
    if isinstance(file.base, Mapping):
        read = source.within("base", file.base)
    # Path.is_file raises for a name that is too long.
    elif isinstance(file.base, str) and os.path.isfile(path := Path(source.file or "study").parent / file.base):  # noqa: PTH113
        read = read_source(path)
    else:
        cause = Text("There is no building file '{name}'.", name=str(file.base)[:200])
        raise source.error([Problem(cause, Text("Give its path from the study's folder."), ("base",))])
    base = from_source(read)
    if file.weights == "computed":
        base = from_source(reshape.without_given_masses(read))
    fixed = {path: value for path, value in file.set.items() if not _is_shape(path)}
    for key in fixed:
        try:
            _require_weights(base, file, key)
            if fold(key).startswith("storeys"):
                paths.require_effect(base.file, key, fixed)
            if fold(key) == "units" or fixed[key] is None:
                paths.require_key(base, key)
        except Refusal as refusal:
            raise source.error([Problem(refusal.problem.cause, refusal.problem.remedy, ("set", key))]) from None
    try:
        return base.replace(fixed)
    except InputError as error:
        raise source.error(_under_set(problem, fixed) for problem in error.problems) from None


def _under_set(problem: Problem, fixed: Mapping[str, Any]) -> Problem:
    key = next((key for key in fixed if _overlap(key, problem.key)), None)
    line_of: KeyPath = ("set", key) if key else ("set", *problem.path)
    return Problem(problem.cause, problem.remedy, line_of)


def _require_weights(base: Building, file: StudyFile, path: str) -> None:
    is_given = any(getattr(storey, key) is not None for storey in base.file.storeys for key in reshape.MASS_KEYS)
    if not is_given or not paths.changes_weight(path):
        return
    cause = Text("The base building gives its levels' weights or centres, which would not follow this change.")
    if fold(path) in reshape.PLAN_KEYS:
        raise Refusal(cause, Text("Add weights: computed, and give no level a weight."))
    if file.weights is None:
        raise Refusal(cause, Text("Add weights: computed, or weights: given to keep them all the same."))


def _varied(file: StudyFile) -> dict[KeyPath, Variation]:
    groups: dict[KeyPath, Mapping[str, Variation]] = {
        ("grid",): file.grid,
        ("paired",): file.paired,
        ("sample", "vary"): file.sample.vary if file.sample else {},
    }
    return {(*place, path): each for place, group in groups.items() for path, each in group.items()}


def _overlaps(named: Mapping[KeyPath, str]) -> Iterator[Problem]:
    for (_, first), (place, second) in itertools.combinations(named.items(), 2):
        if _overlap(first, second) or any(
            fold(a) in reshape.PLAN_KEYS and _overlap(b, "grid" + "".join(fold(a).partition(".")[1:]))
            for a, b in ((first, second), (second, first))
        ):
            yield Problem(Text("{path} changes this too.", path=first), Text("Keep one."), place)


def _overlap(one: str, other: str) -> bool:
    return all(a == b for a, b in zip(fold(one).split("."), fold(other).split("."), strict=False))


def _unknown_plots(file: StudyFile) -> Iterator[Problem]:
    known = measures.numeric_results(file.job)
    for index, name in enumerate(file.plot):
        if name not in known:
            cause = Text("The job {job} has no number '{name}'.", job=file.job, name=name)
            yield Problem(cause, suggestion(name, known), ("plot", index))


def _parameters(file: StudyFile) -> Iterator[Parameter]:
    for group, (path, series) in enumerate(file.grid.items()):
        yield Parameter(path, series.expanded(), series.template, group)
    for path, series in file.paired.items():
        yield Parameter(path, series.expanded(), series.template, len(file.grid))
    if file.sample:
        for path, distribution in file.sample.vary.items():
            values = distribution.draw(_strata(file.sample.count, file.sample.seed, path))
            yield Parameter(path, values, distribution.template, len(file.grid) + bool(file.paired))


def _strata(count: int, seed: int, path: str) -> np.ndarray:
    """One column of a Latin hypercube. Each path has its own stream, so that adding another leaves it as it was;
    and NumPy keeps the streams of `RandomState` the same in every release."""
    random = np.random.RandomState([seed, zlib.crc32(fold(path).encode())])
    return (random.permutation(count) + random.uniform(1e-9, 1 - 1e-9, count)) / count


def _is_shape(path: str) -> bool:
    return fold(path) in reshape.SHAPE_KEYS


def _as_typed(value: Any) -> Any:
    """Scalars as text, so that a study is the same from Python as from its file."""
    if isinstance(value, Mapping):
        return {key: _as_typed(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_as_typed(item) for item in value]
    return None if value is None else str(value).lower() if isinstance(value, bool) else str(value)
