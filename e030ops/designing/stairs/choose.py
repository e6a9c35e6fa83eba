"""The bars of a stair's span."""

from __future__ import annotations

from collections.abc import Iterator

from e030ops.building.bars import Spacing
from e030ops.building.profiles import SlabProfile
from e030ops.designing.meshes import mesh_for, per_metre
from e030ops.designing.stairs.check import SpanCheck
from e030ops.designing.stairs.demands import SpanDemands
from e030ops.standards.e060 import flexure, slabs, stairs

_END_RESTRAINT = 1 / 3
"""The hogging that a bearing may draw, over the simple span's moment: w l² / 24 over w l² / 8 (8.3.3)."""
_MOST_FOR_SERVICE = 2.0
"""How many times the steel that strength needs may be spent on cracks and deflection."""


def bottom_bars(demands: SpanDemands, profile: SlabProfile) -> SpanCheck:
    """The lightest mesh that meets every rule, or else the one for strength alone."""
    trials = [SpanCheck(demands, profile, mesh) for mesh in _meshes(demands.moment, profile)]
    return next((trial for trial in trials if all(each.is_met for each in trial.requirements())), trials[0])


def top_bars(demands: SpanDemands, profile: SlabProfile) -> Spacing:
    return next(_meshes(_END_RESTRAINT * demands.moment, profile))


def cross_bars(profile: SlabProfile) -> Spacing:
    return next(_meshes(0.0, profile))


def _meshes(moment: float, profile: SlabProfile) -> Iterator[Spacing]:
    """The one that a moment needs, and then heavier ones."""
    h, fc, fy = profile.spec.thickness, profile.concrete.fc, profile.steel.fy
    d = stairs.effective_depth(h, 0.0)
    needed = min(flexure.required_steel(fc, fy, 1.0, d, moment), flexure.max_steel_ratio(fc, fy) * d)
    needed = max(needed, slabs.shrinkage_ratio(fy) * h)
    yield (mesh := mesh_for(needed, slabs.largest_spacing(h)))
    while (heavier := mesh_for(1.01 * per_metre(mesh), slabs.largest_spacing(h))) != mesh:
        if per_metre(heavier) > _MOST_FOR_SERVICE * needed:
            return
        yield (mesh := heavier)
