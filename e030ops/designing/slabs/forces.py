"""The forces for which a slab's bars are chosen, whether they come from a strip or from a plate."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from e030ops.building.layout.plans import Slab
from e030ops.designing.slabs.strips import Strip, effective_depth, envelope
from e030ops.standards.e060 import slabs

_SUSTAINED_LIVE = 0.5


class Sag(NamedTuple):
    """The deflection under live load, all that follows the finishes, and the span that they are judged by."""

    live: float
    later: float
    span: float


@dataclass(frozen=True, eq=False)
class Forces:
    """Factored magnitudes per metre of width, at points about `step` apart that lie `reach` from the nearest face."""

    reach: np.ndarray
    sagging: np.ndarray
    hogging: np.ndarray
    shear: np.ndarray
    step: float
    span: float
    sags: tuple[Sag, ...] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class SpanForces(Forces):
    """Of one span of a strip, whose deflections follow from the bars that it gets."""

    strip: Strip
    index: int


def span_forces(slab: Slab, strip: Strip, index: int, vertical: float) -> SpanForces:
    """`vertical` is the vertical earthquake over the weight, which acts on overhangs."""
    span, x = strip.spans[index], strip.stations[index]
    dead, live, overhangs = np.array([(s.dead, s.live, s.is_overhang) for s in strip.spans]).T
    movable = np.maximum(slabs.LIVE * live, overhangs * ((1.25 + vertical) * (dead + live) - slabs.DEAD * dead))
    moments, shears = (np.array(envelope(unit, slabs.DEAD * dead, movable))[:, index] for unit in strip.unit_effects)
    start = min(span.faces[0] or 0.0, span.length / 2)
    end = max(span.length - (span.faces[1] or 0.0), start)
    at = np.linspace(start, end, len(x))
    reach = np.min([d for d, face in zip((at - start, end - at), span.faces, strict=True) if face is not None], axis=0)
    high, low, shear = (np.interp(at, x, values) for values in (*moments, np.abs(shears).max(axis=0)))
    if not span.is_overhang:
        # An end support gives some restraint, which 8.3.3 takes as w l² / 24.
        low[[0, -1]] = np.minimum(low[[0, -1]], -(slabs.DEAD * span.dead + movable[index]) * (end - start) ** 2 / 24)
    step = float(abs(reach[1] - reach[0]))
    # Within d of a face, shear is taken as at d. 11.1.3.
    beyond = shear[reach > effective_depth(slab.profile.spec.thickness, slab.placement.span == "both") - step]
    shear = np.minimum(shear, beyond.max()) if beyond.size else shear
    length = span.secant * span.length
    return SpanForces(reach, high.clip(min=0), (-low).clip(min=0), shear, step, length, strip=strip, index=index)


def lasting(slab: Slab) -> float:
    """The deflection after the finishes that the live load causes, over its immediate one."""
    sustained = 1.0 if slab.placement.storage else _SUSTAINED_LIVE
    return slabs.CREEP * sustained + 1 - sustained
