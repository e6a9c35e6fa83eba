"""The ground motions that a building file names, and those that are simulated for its site."""

from __future__ import annotations

import dataclasses
from pathlib import Path
from typing import Any

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.building.model import Building
from e030ops.errors import InputError, Problem
from e030ops.records.motion import Pair, told_apart
from e030ops.records.pairs import files_of, read_pair
from e030ops.records.simulation import simulated_pairs

SIMULATED_BY_DEFAULT = 7


def _folder(building: Building) -> Path:
    return Path(building.source.file or "building").parent


def record_files(building: Building) -> list[Path]:
    return [path for entry in building.file.history_options.records for path in files_of(entry, _folder(building))]


def with_whole_paths(building: Building) -> dict[str, Any]:
    """The building's data, for a file in any folder."""
    if not (entries := building.file.history_options.records):
        return building.source.data
    records = [
        entry.model_dump(exclude_defaults=True)
        | {
            key: str((_folder(building) / name).absolute())
            for key in ("file", "x", "y")
            if (name := getattr(entry, key))
        }
        for entry in entries
    ]
    return building.source.replace({"history.records": records}).data


def recorded_pairs(building: Building) -> list[Pair]:
    """Every file's problems are raised together. Like names are numbered."""
    pairs: list[Pair] = []
    problems: list[Problem] = []
    for index, entry in enumerate(building.file.history_options.records):
        try:
            pairs.append(read_pair(entry, _folder(building)))
        except InputError as error:
            problems += [dataclasses.replace(each, path=("history", "records", index)) for each in error.problems]
    if problems:
        raise InputError(problems)
    names = told_apart([pair.name for pair in pairs])
    return [dataclasses.replace(pair, name=name) for pair, name in zip(pairs, names, strict=True)]


def acting(check: Check, pair: Pair) -> Pair:
    """A plane frame takes one component: that along it, or else the only one."""
    if len(check.axes) == 2:
        return pair
    (axis,), accelerations = check.axes, np.zeros_like(pair.accelerations)
    accelerations[axis] = pair.accelerations[axis if pair.accelerations[axis].any() else 1 - axis]
    warnings = tuple(each for each in pair.warnings if not each.template.startswith("There is one component"))
    return dataclasses.replace(pair, accelerations=accelerations, warnings=warnings)


def site_pairs(check: Check) -> list[Pair]:
    """They follow the spectrum with its ramp at short periods. E.030-2018 Art. 30.1.4."""
    options, site = check.building.file.history_options, check.site
    count = SIMULATED_BY_DEFAULT * (not options.records) if options.simulated is None else options.simulated

    def target(period: float) -> float:
        return site.Z * site.U * site.S * check.edition.ramped_amplification(site, period)

    return simulated_pairs(count, options.seed, target)
