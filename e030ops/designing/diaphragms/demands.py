"""The design forces on the sections of floors that are alike."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.building.layout.members import Beam
from e030ops.designing.diaphragms.collectors import strut_sections, wall_sections
from e030ops.designing.diaphragms.cuts import cut_sections
from e030ops.designing.diaphragms.floor import Floor
from e030ops.designing.diaphragms.loads import GRAVITY_CASES, Loads, floor_loads
from e030ops.designing.diaphragms.sections import Section
from e030ops.designing.diaphragms.sheet import LeftOut, Sheet, sheet_of
from e030ops.standards.e030.floors import least_floor_force
from e030ops.standards.e060 import flexure
from e030ops.standards.e060.combinations import Effects

_NEGLIGIBLE = 1e-4
"""Of a floor's largest set of loads: what the solved patterns may leave out of any."""


@dataclass(frozen=True, eq=False)
class FloorDemand:
    """`forces` are by section, and `left_out` the keys of what the sections do not cover."""

    floor: Floor
    sections: Sequence[Section]
    forces: Effects
    left_out: frozenset[str]


def floor_demands(check: Check, floors: Sequence[Floor]) -> list[FloorDemand]:
    """Where the edition asks for it, forces are the worse of those with and without the infill."""
    sheet, checks = sheet_of(floors[0]), [each for each in (check, check.bare) if each]
    sections = [*cut_sections(sheet), *wall_sections(sheet), *strut_sections(sheet)]
    of_forces, of_inertia = (_matrix(sheet, sections, name) for name in ("of_forces", "of_inertia"))
    loads = [[_read(each, floor, sheet, of_inertia) for each in checks] for floor in floors]
    patterns = _patterns([_sized(each, own.nodal) for row in loads for each, own in zip(checks, row, strict=True)])
    if (solved := sheet.membrane.solve(patterns.T.reshape(patterns.shape[1], -1, 2))) is None:
        raise LeftOut("divided_diaphragms")
    by_pattern, bending = of_forces @ solved[0].reshape(len(solved[0]), -1).T, _sideways_bending(sheet, solved[1])
    demands = []
    for floor, row in zip(floors, loads, strict=True):
        cases = []
        for own in row:
            amounts = patterns.T @ own.nodal.reshape(len(patterns), -1)
            cases.append(np.concatenate([by_pattern @ amounts + own.within, bending @ amounts]))
        quakes = [_earthquake(each, floor, own[:, GRAVITY_CASES:]) for each, own in zip(checks, cases, strict=True)]
        forces = Effects(cases[0][:, 0], cases[0][:, 1], np.max(quakes, axis=0))
        gaps = {
            "members_outside_slabs": row[0].has_strays or (forces[len(sections) :].magnitude() > 1).any(),
            "divided_diaphragms": sheet.is_divided,
        }
        demands.append(FloorDemand(floor, sections, forces[: len(sections)], frozenset(filter(gaps.get, gaps))))
    return demands


def _read(check: Check, floor: Floor, sheet: Sheet, of_inertia: Any) -> Loads:
    """With `within` by section, which takes far less room."""
    loads = floor_loads(check.model, floor, sheet)
    return dataclasses.replace(loads, within=of_inertia @ loads.within.reshape(of_inertia.shape[1], -1))


def _earthquake(check: Check, floor: Floor, rows: np.ndarray) -> np.ndarray:
    """Along X and along Y. The edition's least force acts on this floor alone."""
    least = least_floor_force(check.edition.year, check.site) * floor.body.weight
    alone = [least * np.abs(rows[:, check.model.first_freedoms[floor.index] + k]) * (k in check.axes) for k in (0, 1)]
    return np.maximum(check.earthquake(rows), alone)


def _sized(check: Check, nodal: np.ndarray) -> np.ndarray:
    """The cases as columns, each about as large as it comes to be, the largest being 1."""
    by_mode = np.hstack([case.loads for lateral in check.laterals for case in (lateral.centred, *lateral.eccentric)])
    sizes = np.abs(by_mode).max(axis=1)
    # A static torque or a least force may load a freedom that no mode does.
    sizes = np.concatenate([np.ones(GRAVITY_CASES), np.maximum(sizes, 0.1 * np.median(sizes))])
    cases = nodal.reshape(-1, len(sizes)) * sizes
    return cases / max(np.linalg.norm(cases, axis=0).max(), 1e-9)


def _patterns(sets: list[np.ndarray]) -> np.ndarray:
    """Orthonormal columns that span them all. They are far fewer than the cases, and each is in equilibrium."""
    found = np.zeros((len(sets[0]), 0))
    for cases in sets:
        shapes, sizes, _ = np.linalg.svd(cases - found @ (found.T @ cases), full_matrices=False)
        found = np.hstack([found, shapes[:, sizes > _NEGLIGIBLE]])
    return found if found.size else np.zeros((len(found), 1))


def _matrix(sheet: Sheet, sections: Sequence[Section], name: str) -> Any:
    """From values at the corners of the elements to the sections."""
    from scipy.sparse import csr_array

    readings = [section.reading for section in sections]
    values = np.concatenate([getattr(reading, name) for reading in readings]).ravel()
    columns = (8 * np.concatenate([reading.elements for reading in readings])[:, None] + np.arange(8)).ravel()
    starts = np.cumsum([0, *(8 * len(reading.elements) for reading in readings)])
    return csr_array((values, columns, starts), shape=(len(sections), 8 * len(sheet.membrane.corners)))


def _sideways_bending(sheet: Sheet, moments: np.ndarray) -> np.ndarray:
    """(end, pattern): of the beams with no slab beside them, over their cracking moments."""
    rows = [np.zeros((0, len(moments)))]
    for bar in np.flatnonzero(sheet.is_bare).tolist():
        if isinstance(beam := sheet.members[bar], Beam) and (width := beam.profile.spec.width):
            cracking = flexure.rupture_modulus(beam.profile.concrete.fc) * beam.profile.area * width / 6
            rows.append(moments[:, bar].T / cracking)
    return np.concatenate(rows)
