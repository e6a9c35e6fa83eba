"""Editions, or variants of a building, side by side."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from e030ops.analysis.e030.check import Check, check
from e030ops.analysis.e030.site import resolve_site
from e030ops.analysis.linear.model import AXES
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.model import Building
from e030ops.building.units import Units
from e030ops.errors import InputError, Problem, Refusal
from e030ops.result import Result
from e030ops.standards.e030 import EDITIONS
from e030ops.studies.carry_over import in_edition
from e030ops.text import Text

if TYPE_CHECKING:
    import pandas as pd

FACTORS = ("Z", "U", "S", "C", "R", "floor", "weight")
_KINDS = {"column": Column, "wall": Wall, "beam": Beam}
_END_FORCES = {"axial": [0, 6], "shear": [1, 2, 7, 8], "moment": [4, 5, 10, 11]}


@dataclass(frozen=True, eq=False, repr=False)
class Case:
    """One building, counted from 1 by `number`, under one edition. It has a `check`, or else its site's `refusal`.

    `notes` say which labels of the site were carried over into an edition where they mean something else.
    """

    label: str
    number: int
    building: Building
    edition: int
    check: Check | None
    refusal: Problem | None = None
    notes: tuple[Text, ...] = ()

    @cached_property
    def peak_forces(self) -> Mapping[tuple[str, str], np.ndarray]:
        """By kind of member and of force: the largest under the earthquake alone, along X and Y, in kN and m."""
        if self.check is None:
            return {}
        model = self.check.model
        peaks: dict[tuple[str, str], np.ndarray] = {}
        forces = self.check.earthquake(model.unit_forces)
        for name, kind in _KINDS.items():
            if own := [k for k, element in enumerate(model.elements) if isinstance(element.member, kind)]:
                largest = forces[:, own].max(axis=1)
                peaks |= {(name, force): largest[:, ends].max(axis=1) for force, ends in _END_FORCES.items()}
        # A rigid floor takes the axial force of its beams.
        peaks.pop(("beam", "axial"), None)
        return peaks


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Result):
    """Tables and figures are in `units`, those of the first building. Each case's own check keeps its building's."""

    cases: tuple[Case, ...]

    @property
    def units(self) -> Units:
        return self.cases[0].building.units

    @property
    def checks(self) -> dict[str, Check]:
        """By label, without the cases that were refused."""
        return {case.label: case.check for case in self.cases if case.check}

    @property
    def reference(self) -> str:
        """The label of the case that the others are measured against."""
        return next(iter(self.checks))

    @property
    def complies(self) -> bool:
        """Every case, on what was evaluated. A refused one does not."""
        return all(case.check and case.check.complies for case in self.cases)

    def shear_factors(self, label: str, direction: str) -> dict[str, float]:
        """Factors whose product is a case's static base shear over the reference's, along `x` or `y`. There are
        none across a plane frame."""
        if any(AXES.index(direction) not in self.checks[each].axes for each in (label, self.reference)):
            return {}
        own, base = (_shear_terms(self.checks[each], AXES.index(direction)) for each in (label, self.reference))
        return {name: float(new / old) for name, new, old in zip(FACTORS, own, base, strict=True)}

    @cached_property
    def rows(self) -> list[dict[str, str | float]]:
        """The main results of each case and direction, in kN and s."""
        return [
            {
                "case": label,
                "direction": d.axis,
                "system": d.system,
                "R": float(d.R),
                "period": d.period,
                "static_shear": d.static_shear * d.units.size("force"),
                "dynamic_shear": d.dynamic_shear * d.units.size("force"),
                "design_shear": d.design_shear * d.units.size("force"),
                "drift": float(d.drifts.max()),
                "drift_limit": d.drift_limit,
            }
            for axis in AXES
            for label, checked in self.checks.items()
            for d in checked.directions
            if d.axis == axis
        ]

    @property
    def table(self) -> pd.DataFrame:
        """`rows`, in `units`."""
        import pandas as pd

        table = pd.DataFrame(self.rows).set_index(["case", "direction"])
        table[["static_shear", "dynamic_shear", "design_shear"]] /= self.units.size("force")
        return table


def compare(buildings: Building | Iterable[Building], editions: Iterable[int | str] | None = None) -> Comparison:
    """Check each building under each edition.

    By default one building is checked under every edition, and several under the edition of their own files.
    """
    buildings = [buildings] if isinstance(buildings, Building) else list(buildings)
    if not buildings:
        raise InputError([Problem(Text("There is nothing to compare."), Text("Give one building or more."))])
    years = _years(editions) if editions is not None else list(EDITIONS) if len(buildings) == 1 else []
    cases = [
        _case(f"{number}/{year}" if len(buildings) > 1 else str(year), number, building, year)
        for number, building in enumerate(buildings, 1)
        for year in years or [building.file.seismic.edition]
    ]
    if not any(case.check for case in cases):
        raise InputError(dict.fromkeys(case.refusal for case in cases if case.refusal))
    return Comparison(tuple(cases))


def _years(editions: Iterable[int | str]) -> list[int]:
    given = [str(year).strip() for year in ([editions] if isinstance(editions, int | str) else editions)]
    unknown = [year for year in given if year not in map(str, EDITIONS)]
    if unknown or not given:
        cause = Text("'{given}' is not an edition of E.030.", given=unknown[0][:40] if unknown else "")
        raise InputError([Problem(cause, Text("Choose among {years}.", years=list(EDITIONS)), ("editions",))])
    return list(dict.fromkeys(map(int, given)))


def _case(label: str, number: int, building: Building, year: int) -> Case:
    notes: tuple[Text, ...] = ()
    try:
        building, notes = in_edition(building, year)
        resolve_site(building.file.seismic)
    except Refusal as refusal:
        problem = Problem(refusal.problem.cause, refusal.problem.remedy, ("seismic", *refusal.problem.path))
        return Case(label, number, building, year, None, building.source.error([problem]).problems[0], notes)
    return Case(label, number, building, year, check(building), None, notes)


def _shear_terms(checked: Check, axis: int) -> tuple[float, ...]:
    """In the order of `FACTORS`. Their product is the static base shear in kN."""
    site, d = checked.site, (checked.x, checked.y)[axis]
    terms = site.Z, site.U, site.S, d.C, 1 / d.R
    floor = checked.edition.shear_coefficient(site, d.period, d.R) / math.prod(terms)
    return *terms, floor, checked.weight * d.units.size("force")
