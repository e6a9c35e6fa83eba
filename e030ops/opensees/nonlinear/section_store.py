"""The sections of a layout and their moment-curvature, worked out once for all its pushovers."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import ColumnProfile
from e030ops.opensees.nonlinear.gauges import Gauges, of_strains
from e030ops.sections import members
from e030ops.sections.curvature import MomentCurvature, moment_curvature
from e030ops.sections.fibers import CrossSection

T = TypeVar("T")
Bending = tuple[MomentCurvature, MomentCurvature]
_AXIAL_STEP = 0.02
"""Of the squash load. Loads are rounded to it, so that like members share one curve."""


class SectionStore:
    def __init__(self, layout: Layout) -> None:
        self._made: dict[Hashable, Any] = layout.derived.setdefault(SectionStore, {})

    def get(self, make: Callable[..., T], *arguments: Hashable) -> T:
        key = make, arguments
        if key not in self._made:
            self._made[key] = make(*arguments)
        return self._made[key]

    def column(self, profile: ColumnProfile, angle: float) -> CrossSection:
        return self.get(_turned_column, profile, round(angle, 9))

    def curve(self, section: CrossSection, angle: float, compression: float) -> MomentCurvature:
        """Bent so as to compress the side at `angle`."""
        return self.get(_bent, section, angle, _rounded(section, compression))

    def both_ways(self, section: CrossSection, compression: float) -> Bending:
        return self.curve(section, 0.0, compression), self.curve(section, math.pi, compression)

    def gauges(self, section: CrossSection, compression: float, *, plane: bool) -> Gauges:
        return self.get(of_strains, section, _rounded(section, compression), plane)


def _turned_column(profile: ColumnProfile, angle: float) -> CrossSection:
    return members.column_section(profile).moved(angle)


def _bent(section: CrossSection, angle: float, compression: float) -> MomentCurvature:
    return moment_curvature(section.moved(-angle), compression)


def _rounded(section: CrossSection, compression: float) -> float:
    step = _AXIAL_STEP * section.squash_load
    return max(round(compression / step), 0) * step
