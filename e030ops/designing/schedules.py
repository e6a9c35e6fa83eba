"""The rows of the schedules that the building file has no bars for. `steel` is in kN and `concrete` in m³."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from e030ops.building.bars import Bars, Spacing
from e030ops.building.layout.members import Wall
from e030ops.building.profiles import ConcreteProfile
from e030ops.designing.requirements import Requirement, concrete_cap, concrete_grade, steel_grade
from e030ops.text import Text, storey_list

STEEL_WEIGHT = 77.0
"""kN/m³."""
_MOST_PLACES = 2


def governing(requirements: Iterable[Requirement]) -> list[Requirement]:
    """The worst of each rule."""
    worst: dict[str, Requirement] = {}
    for own in requirements:
        worst[own.rule] = max(worst.get(own.rule, own), own, key=lambda requirement: requirement.ratio)
    return list(worst.values())


def grades(profile: ConcreteProfile, least_fc: float) -> list[Requirement]:
    """Floors and foundations carry the earthquake, but their bars are not meant to yield in it."""
    fc = profile.concrete.fc
    return [concrete_grade(least_fc, fc), concrete_cap(fc), *steel_grade(profile.steel, is_seismic=False)]


def slab_name(
    section: str, direction: str, storeys: Iterable[int], places: Sequence[str], *, is_over_columns: bool
) -> Text:
    named: Text | list[str] = list(places)
    if len(places) > _MOST_PLACES + 1:
        named = Text("{places} and {count} more", places=list(places[:_MOST_PLACES]), count=len(places) - _MOST_PLACES)
    place = Text("round {columns}", columns=named) if is_over_columns else Text("in {panels}", panels=named)
    return Text(
        "Slab {section} along {axis} {place}, {where}",
        section=section,
        axis=direction.upper(),
        place=place,
        where=storey_list(storeys),
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class Row:
    """Quantities are the totals of all that the row stands for, without laps or hooks."""

    name: Text
    requirements: tuple[Requirement, ...]
    steel: float = 0.0
    concrete: float = 0.0

    @property
    def unmet(self) -> list[Requirement]:
        return [r for r in self.requirements if not r.is_met and not r.advisory]


@dataclass(frozen=True, eq=False, kw_only=True)
class SlabRow(Row):
    """One direction of one slab, in a run of storeys. Bars are those of a rib, or a spacing in a solid slab.

    `places` are its panels, the worst first if it fails; or with a `side`, the columns round which it is a square of
    that width. Its axes are turned `angle` degrees from X and Y. A mesh that `is_central` is both `bottom` and `top`.
    `is_flat` says that it bears on a column with no beam.

    Moments and shear are per metre of width. From the face of each support, ribs are widened by leaving out every
    other block over `widened`, and all blocks over `solid`. `under_partitions` is the deflection against L/480, which
    is among the requirements only if `partitions` is true; None means that the file does not say. `thickness_needed`
    would then meet it.
    """

    section: str
    storeys: tuple[int, ...]
    direction: str
    places: tuple[str, ...]
    side: float
    by_plate: bool
    angle: float
    span: float
    sagging: float
    hogging: float
    shear: float
    bottom: Bars | Spacing
    top: Bars | Spacing
    is_central: bool
    shrinkage: Spacing | None
    widened: float
    solid: float
    camber: float
    is_two_way: bool
    is_flat: bool
    partitions: bool | None
    under_partitions: Requirement
    thickness_needed: float | None


@dataclass(frozen=True, eq=False, kw_only=True)
class PunchingRow(Row):
    """The slab round one column, wall end or point load, in a run of storeys, at the critical section that governs.

    `moment` is the larger that it transfers, and `strength` φVc. A ribbed slab is solid for `solid` from the faces.
    """

    support: str
    storeys: tuple[int, ...]
    position: str
    perimeter: float
    depth: float
    shear: float
    moment: float
    strength: float
    solid: float


@dataclass(frozen=True)
class Uplift:
    """The load and moment on the soil that size a footing, and the area that gravity alone would need."""

    combination: str
    load: float
    moment: float
    gravity_area: float


@dataclass(frozen=True, eq=False, kw_only=True)
class FootingRow(Row):
    """A type of footing, and what stands on each of them. `size` and `bars` are along the two axes of what it carries.
    `top` is a mesh for a footing that lifts, and `hooked` says that the bars have no room to end straight."""

    mark: str
    under: tuple[str, ...]
    size: tuple[float, float]
    thickness: float
    bars: tuple[Spacing, Spacing]
    top: Spacing | None
    hooked: bool
    uplift: Uplift | None


@dataclass(frozen=True, eq=False, kw_only=True)
class FootingTieRow(Row):
    """A type of beam that joins footings. `bars` are those of each of its two faces, and `length` the total."""

    mark: str
    between: tuple[tuple[str, str], ...]
    length: float
    force: float
    size: tuple[float, float]
    bars: Bars
    ties: Spacing


@dataclass(frozen=True, eq=False, kw_only=True)
class TieBeamRow(Row):
    """The tie beam of a masonry wall, and the steel in its bed joints. One drawn as a beam has a `section`, with its
    `top` and `bottom` bars."""

    wall: Wall
    cracked: bool
    tension: float
    size: tuple[float, float]
    bars: Bars
    ties: Spacing
    horizontal: Spacing | None
    section: str | None = None
    top: Bars | None = None
    bottom: Bars | None = None
