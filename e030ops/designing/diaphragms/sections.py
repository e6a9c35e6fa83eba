"""A place where a floor's force is read and checked."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from e030ops.building.layout.lines import Line
from e030ops.building.layout.members import Beam, Wall
from e030ops.building.profiles import ConcreteProfile
from e030ops.designing.diaphragms.sheet import Sheet, area_of

Kind = Literal["shear", "wall", "chord", "collector", "strut"]


@dataclass(frozen=True, eq=False)
class Reading:
    """A force as a sum over `elements`: `of_forces` times the forces at their corners, and `of_inertia` times the
    inertia that is lumped there. Both are (element, 4, 2)."""

    elements: np.ndarray
    of_forces: np.ndarray
    of_inertia: np.ndarray


@dataclass(frozen=True, eq=False)
class Section:
    """A shear acts along `line`, on `width` of slab, and its added mesh covers `zone`. A chord, collector or strut
    runs along `line`, and tension is positive.

    `area` is the concrete, and `steel` what counts of the slab's own bars. `beam` indexes those of the floor.
    """

    kind: Kind
    line: Line
    reading: Reading
    area: float
    steel: float
    fc: float
    fy: float
    width: float = 0.0
    zone: shapely.Geometry | None = None
    beam: int | None = None


def strengths(sheet: Sheet, cells: np.ndarray, member: Beam | Wall | None = None) -> tuple[float, float]:
    """The least f'c and fy of some cells and a member of concrete."""
    profiles: set[ConcreteProfile] = {sheet.profiles[cell] for cell in cells.tolist()}
    if member and isinstance(member.profile, ConcreteProfile):
        profiles.add(member.profile)
    return min(each.concrete.fc for each in profiles), min(each.steel.fy for each in profiles)


def shear_section(
    sheet: Sheet, kind: Kind, line: Line, reading: Reading, cells: np.ndarray, widths: np.ndarray
) -> Section:
    """Through so much of each of some cells."""
    area, steel = float(widths @ sheet.thickness[cells]), float(widths @ sheet.steel[cells])
    zone = shapely.multipolygons(sheet.mesh.shapes[cells])
    return Section(kind, line, reading, area, steel, *strengths(sheet, cells), float(widths.sum()), zone)


def axial_section(
    sheet: Sheet,
    kind: Kind,
    line: Line,
    reading: Reading,
    cells: np.ndarray,
    band: tuple[float, float],
    bars: np.ndarray,
) -> Section:
    """Of a `band` of slab, as its concrete and steel, with the largest beam or wall among some bars."""
    members = [sheet.members[bar] for bar in bars.tolist()]
    member = max((each for each in members if isinstance(each.profile, ConcreteProfile)), key=area_of, default=None)
    area = band[0] + (area_of(member) if member else 0.0)
    index = sheet.floor.beams.index(member) if isinstance(member, Beam) else None
    return Section(kind, line, reading, area, band[1], *strengths(sheet, cells, member), beam=index)
