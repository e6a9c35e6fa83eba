"""Where damage is read along a pushover, and the deformation at which each kind is reached."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from e030ops.opensees.mesh import Element
from e030ops.sections import fibers
from e030ops.sections.curvature import MomentCurvature
from e030ops.sections.fibers import CrossSection
from e030ops.standards import e070

Gauges = tuple[tuple[str, float, float, float], ...]
FAILURES = (*fibers.FAILURES, "shear", "joint", "splice")


@dataclass(frozen=True, eq=False)
class Hinge:
    """A watched section. Each gauge is a kind of damage, reached when its coefficients times the section's
    (strain, curvature about z, curvature about y) come to 1. A wall has its shear strain in third place.

    Past its first failure a section with a `law` sheds its force. At `lost_at` times that, it bears no load.
    """

    element: Element
    tag: int
    number: int
    place: float
    length: float
    gauges: Gauges
    curves: tuple[MomentCurvature, ...]
    law: int = 0
    lost_at: float = 2.0

    @property
    def point(self) -> np.ndarray:
        return self.element.start + self.place * (self.element.end - self.element.start)


def of_strains(section: CrossSection, compression: float, plane: bool) -> Gauges:
    rows = [
        (kind, 1 / strain, -x / strain, 0.0 if plane else y / strain)
        for kind, x, y, strain in section.probes_under(compression)
    ]
    return tuple(dict.fromkeys(rows))


def of_curvatures(curves: tuple[MomentCurvature, MomentCurvature]) -> Gauges:
    """The law turns at its nominal strength, so that is where it yields."""
    return tuple(
        (kind, 0.0, sign / (curve.yield_curvature if kind == "yield" else max(at, curve.yield_curvature)), 0.0)
        for sign, curve in zip((1, -1), curves, strict=True)
        for kind, at in curve.damage.items()
    )


def of_masonry_shear(cracking_strain: float) -> Gauges:
    limits = ("yield", cracking_strain), ("shear", e070.DRIFT_LIMIT)
    return tuple((kind, 0.0, 0.0, sign / strain) for kind, strain in limits for sign in (1, -1))
