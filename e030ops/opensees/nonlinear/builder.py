"""What the members of the fiber model share as they are added to it, and what is watched in them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np

from e030ops.building.layout.members import Beam, Member, Wall
from e030ops.building.layout.structure import Layout
from e030ops.building.schema.settings import PushoverOptions
from e030ops.opensees.mesh import Element
from e030ops.opensees.nonlinear.expected import Expected
from e030ops.opensees.nonlinear.gauges import Gauges, Hinge
from e030ops.opensees.nonlinear.hinges import Rule
from e030ops.opensees.nonlinear.section_store import SectionStore
from e030ops.opensees.nonlinear.shear_watch import ShearWatch
from e030ops.opensees.nonlinear.struts import Strut
from e030ops.opensees.nonlinear.wear import Wear
from e030ops.opensees.piers.fit import softenings
from e030ops.opensees.properties import NEGLIGIBLE, Properties
from e030ops.opensees.skeleton import Skeleton
from e030ops.sections.curvature import MomentCurvature

T = TypeVar("T")
CRACKED_SHEAR = 0.5
_CRACKED_TORSION = 0.1
_ELEMENT_ITERATIONS = ("-iter", 12, 1e-10, "-subdivide", 3, 6)
"""An element that cannot follow a step gives up soon, since a shorter step is cheaper than its own subdivisions. Where
fibers soften, errors can cancel, and a looser tolerance would let false solutions through."""


class Builder(Skeleton):
    """`compression` is each member's axial force under gravity. Fibers are finest along `push_axis` (0 or 1);
    without one, the model is for loads along both."""

    def __init__(
        self, layout: Layout, compression: Mapping[Member, float], push_axis: int | None, options: PushoverOptions
    ) -> None:
        super().__init__(layout, rigid_spandrels=True)
        self.hinges: list[Hinge] = []
        self.struts: list[Strut] = []
        self.shears: list[ShearWatch] = []
        self.wear: dict[int, Wear] = {}
        self.compression, self.push_axis, self.options = compression, push_axis, options
        self.expected, self.sections = Expected(options.expected_strengths), SectionStore(layout)
        self._stations: dict[int, np.ndarray] = {}
        self._made: dict[Hashable, Any] = {}

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        if key not in self._made:
            self._made[key] = make()
        return self._made[key]

    def shear_stiffness(self, gross: Properties, axis: int) -> float:
        """GA before cracking."""
        rigid = 1.0 if self.layout.modelling.shear_deformation else 1 / NEGLIGIBLE
        return rigid * gross.shear_modulus * gross.shear_areas[axis]

    def web_stiffness(self, element: Element, gross: Properties) -> float:
        """GA along y. In a wall with openings, it gives the member the sway that it has in the elastic model."""
        own, member = self.shear_stiffness(gross, 0), element.member
        if not isinstance(member, Wall | Beam) or (fitted := softenings(self.layout).get(member)) is None:
            return own
        whole = member.height if isinstance(member, Wall) else element.length
        free = fitted.free[1] - fitted.free[0] if fitted.free else whole
        bending = (fitted.bending * free**3 - element.length**3) / (12 * gross.modulus * gross.inertias[0])
        return element.length / max(bending + fitted.shear * whole / own, element.length / own)

    def torsion(self, gross: Properties, factor: float = 1.0) -> float:
        return gross.shear_modulus * max(_CRACKED_TORSION * factor * gross.torsion, NEGLIGIBLE * gross.inertias[0])

    def aggregate(self, responses: Mapping[str, int], *base: object) -> int:
        return self.define("section", "Aggregator", *(x for code, law in responses.items() for x in (law, code)), *base)

    def place(self, tag: int, element: Element, rule: Rule, sections: Sequence[int], *, upright: bool) -> None:
        points, weights = np.round(rule.points, 9), np.round(rule.weights, 9)
        self._stations[tag] = points
        integration = self.integration(element, sections, points, weights)
        self.add_beam_column(tag, element, integration, *_ELEMENT_ITERATIONS, p_delta=upright and self.options.p_delta)

    def point_loads(self, tag: int, places: np.ndarray, forces: np.ndarray) -> Iterable[tuple[float, float]]:
        """Those between two sections are the same to both as their resultant, which the solver sums faster."""
        if not forces.size or forces.min() < 0:
            return super().point_loads(tag, places, forces)
        between = np.searchsorted(self._stations[tag], places, side="right")
        totals, moments = np.bincount(between, forces), np.bincount(between, forces * places)
        return [(moment / total, total) for total, moment in zip(totals, moments, strict=True) if total]

    def watch(
        self,
        tag: int,
        element: Element,
        rule: Rule,
        index: int,
        gauges: Gauges,
        curves: Sequence[MomentCurvature],
        **loss: Any,
    ) -> None:
        length = rule.weights[index] * element.length
        self.hinges.append(Hinge(element, tag, index + 1, rule.points[index], length, gauges, tuple(curves), **loss))
