"""The sizes and strengths of a column's section."""

from __future__ import annotations

import functools
import math

import numpy as np

from e030ops.building.bars import Spacing
from e030ops.building.profiles import ColumnProfile
from e030ops.building.schema.materials import Concrete, Steel
from e030ops.building.schema.sections import ColumnSection
from e030ops.designing.columns.demands import ColumnDemand
from e030ops.sections.interaction import Interaction, column_interaction
from e030ops.sections.webs import column_web
from e030ops.standards.e060.combinations import Effects


@functools.lru_cache(maxsize=256)
def surface(profile: ColumnProfile) -> Interaction:
    """Profiles that differ only in the spacing and legs of their ties share one."""
    ties = profile.spec.ties and Spacing(profile.spec.ties.size, 0.1)
    return _surface(profile.concrete, profile.steel, profile.spec.model_copy(update={"ties": ties, "legs": None}))


@functools.lru_cache(maxsize=64)
def _surface(concrete: Concrete, steel: Steel, spec: ColumnSection) -> Interaction:
    return column_interaction(ColumnProfile("", concrete, steel, steel, spec))


def sides(profile: ColumnProfile) -> np.ndarray:
    return (
        np.full(2, profile.spec.diameter)
        if profile.spec.diameter
        else np.ptp(np.reshape(profile.outline.bounds, (2, 2)), axis=0)
    )


def least_side(profile: ColumnProfile) -> float:
    return min(column_web(profile, axis).width for axis in (0, 1))


def bar_rows(profile: ColumnProfile, axis: int) -> np.ndarray:
    """Where, across an axis, there is a bar for a tie leg along that axis to hold."""
    return np.unique(np.round([(bar.y, bar.x)[axis] for bar in profile.bars], 3))


def inertia(profile: ColumnProfile, axis: int) -> float:
    return profile.moments.along(axis * math.pi / 2)


@functools.lru_cache(maxsize=64)
def core_area(profile: ColumnProfile) -> float:
    return profile.outline.buffer(-profile.spec.cover, join_style="mitre").area


def moment_range(demand: ColumnDemand, profile: ColumnProfile, axis: int, end: int) -> tuple[float, float]:
    """The least and greatest Mn at a station of `forces`, over the earthquake's axial loads and both senses."""
    return _moment_range(demand.forces, surface(profile), axis, end) if demand.forces else (math.inf, math.inf)


@functools.lru_cache(maxsize=4096)
def _moment_range(forces: Effects, section: Interaction, axis: int, end: int) -> tuple[float, float]:
    loads = np.linspace(forces.lowest[1:, end, 0].min(), forces.highest[1:, end, 0].max(), 7)
    angles = axis * math.pi / 2, axis * math.pi / 2 + math.pi
    # An unsymmetrical section is weaker with its neutral axis free to turn: each bound takes its safe side.
    least = min(section.uniaxial(angle, loads).min() for angle in angles)
    return float(least), float(max(section.plane(angle, loads)[0].max() for angle in angles))
