"""What is drawn: a solid, and the part of the building that it stands for."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from e030ops.building.layout.fixtures import Stair, Tank
from e030ops.building.layout.lintels import WallRun
from e030ops.building.layout.members import Beam, Member
from e030ops.building.layout.plans import Gap, Slab
from e030ops.building.layout.structure import Restraint
from e030ops.report.view.lofts import Loft, rings_of
from e030ops.text import Text

KINDS = {
    "column": (Text("Column"), "#5f7f9f"),
    "wall": (Text("Concrete wall"), "#7fb0a8"),
    "lintel": (Text("Lintel"), "#b2d6cf"),
    "masonry": (Text("Masonry wall"), "#b9835a"),
    "beam": (Text("Beam"), "#c3ccd6"),
    "infill": (Text("Infill panel"), "#ecc9a0"),
    "slab": (Text("Slab"), "#dfe6ee"),
    "stair": (Text("Stair"), "#d8cbe6"),
    "tank": (Text("Tank"), "#8fd0f0"),
    "release": (Text("Pinned end of a beam"), "#ffd84d"),
    "fixed": (Text("Fixed support"), "#4a4f57"),
    "pinned": (Text("Pinned support"), "#f29e2e"),
    "springs": (Text("Support on springs"), "#4caf50"),
    "problem": (Text("Has a problem"), "#e0182d"),
}
"""The name and colour of each."""


@dataclass(frozen=True, eq=False)
class Spandrel:
    """The wall under or over an opening, where it is no part of a lintel and so only weighs."""

    gap: Gap
    wall: WallRun


@dataclass(frozen=True, eq=False)
class Seat:
    """A support that the file gives."""

    joint: int
    level: int
    label: str
    restraint: Restraint


@dataclass(frozen=True, eq=False)
class Release:
    beam: Beam


Part = Member | Slab | Stair | Tank | Spandrel | Seat | Release


@dataclass(frozen=True, eq=False)
class Solid:
    """`outline` is in plan. `remark` follows its section's name: the heights of a beam, or the slope of a slab."""

    part: Part
    kind: str
    storey: int
    outline: shapely.Polygon
    loft: Loft
    problems: tuple[int, ...] = ()
    remark: str = ""

    @property
    def look(self) -> str:
        """A key of `KINDS`."""
        return "problem" if self.problems else self.kind

    @property
    def is_round(self) -> bool:
        """The edges of so many facets would hide its colour."""
        return self.kind in ("column", "tank", "release") and self.loft.counts[0] > 16

    @cached_property
    def rings(self) -> list[np.ndarray]:
        return rings_of(self.outline)

    @property
    def heights(self) -> tuple[float, float]:
        """Its lowest and its highest."""
        own = self.loft.layers[..., 2]
        return float(own.min()), float(own.max())
