"""Design forces from the E.030 analysis, and which seismic rules apply."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops.analysis.e030.check import Check
from e030ops.analysis.e030.direction import Direction
from e030ops.analysis.e030.lateral import Lateral
from e030ops.analysis.linear.model import LinearModel
from e030ops.analysis.linear.patterns import live_patterns, pattern_range
from e030ops.building.layout.members import Beam, Column, Member, Wall
from e030ops.building.profiles import MasonryProfile
from e030ops.standards import e070
from e030ops.standards.e060 import axial, seismic
from e030ops.standards.e060.combinations import Effects

Terms = list[tuple[int, np.ndarray]]
"""A force as a sum over elements: each one's index, and the matrix that takes its 12 end forces to the result."""
OfLoads = Callable[[int, int], np.ndarray]
"""From a member's position and one of its elements, to a force under dead and under live load."""
_DUCTILE = frozenset(("frame", "dual", "walls"))
_ALONG_AN_AXIS = 0.5
"""The cosine from which a member works along an axis."""


@dataclass(frozen=True, eq=False)
class Actions:
    """Where the edition asks for it, forces are the worse of those with and without the infill.

    With `moderate`, a direction of masonry has the moderate earthquake of E.070 Art. 25.1a in place of E.030's.
    """

    check: Check
    moderate: bool = False

    @cached_property
    def on_members(self) -> Actions:
        """For beams, columns and walls. Footings keep the whole earthquake, which is what cracking walls deliver."""
        return dataclasses.replace(self, moderate=True) if any(self.masonry) and not self.moderate else self

    @cached_property
    def masonry(self) -> tuple[bool, bool]:
        """Whether each direction is of masonry. Declaring that system is not enough: it must have such walls."""
        lines = [wall.shape.line for wall in self.model.layout.walls if isinstance(wall.profile, MasonryProfile)]
        x, y = (
            d.system == "masonry"
            and axis in self.check.axes
            and not self.special[axis]
            and any(abs(line.direction[axis]) > _ALONG_AN_AXIS for line in lines)
            for axis, d in enumerate(self._directions)
        )
        return x, y

    def must_yield_in_bending(self, direction: Iterable[float]) -> bool:
        """Whether a member along a plan direction takes the shear of its hinges with no cap. E.070 Art. 25.1a."""
        return _along_any(self.masonry, direction)

    @cached_property
    def reductions(self) -> tuple[float, float]:
        """The elastic earthquake over that of `effects`, along X and Y: R, or 2 R under the moderate earthquake."""
        x, y = (d.R / self._share(d, axis) for axis, d in enumerate(self._directions))
        return x, y

    def _share(self, direction: Direction, axis: int) -> float:
        """A storey of frames or thin walls, or a pendulum, does not have the strength that E.070 counts on."""
        is_plain = {*self.check.laterals[axis].derived_systems} <= {
            "masonry",
            "walls",
        } and direction.R0 >= e070.SEVERE_R
        if not (self.moderate and self.masonry[axis] and direction.system == "masonry" and is_plain):
            return 1.0
        return e070.MODERATE_SHARE * max(direction.R / e070.SEVERE_R, 1.0)

    @cached_property
    def _earthquakes(self) -> list[Check]:
        """Each direction is scaled before the two are combined."""

        def scaled(check: Check) -> Check:
            x, y = (
                dataclasses.replace(d, scale_factor=d.scale_factor * self._share(d, axis))
                for axis, d in enumerate((check.x, check.y))
            )
            return dataclasses.replace(check, x=x, y=y) if self.moderate else check

        return [scaled(check) for check in (self.check, self.check.bare) if check]

    @property
    def model(self) -> LinearModel:
        return self.check.model

    @cached_property
    def special(self) -> tuple[bool, bool]:
        """Whether each direction is a frame or dual type II at its base. Declaring a system does not make frames
        walls, and neither does masonry that stands on them."""

        def is_special(lateral: Lateral) -> bool:
            lowest = min(lateral.derived_systems.values())
            at_base = {system for system, storey in lateral.derived_systems.items() if storey == lowest}
            has_frames = not _DUCTILE.isdisjoint({lateral.system, *at_base})
            is_ductile = lateral.system == "frame" or has_frames and seismic.is_special(lateral.wall_share)
            return is_ductile and not lateral.is_held

        x, y = map(is_special, self.check.laterals)
        return x, y

    def is_special(self, direction: Iterable[float]) -> bool:
        """Whether a member that works along a plan direction follows 21.5 to 21.7."""
        return _along_any(self.special, direction)

    def is_masonry(self, direction: Iterable[float]) -> bool:
        """Whether masonry is the only system along a plan direction."""
        return not _along_any([not flag for flag in self.masonry], direction)

    @property
    def least_fc(self) -> float:
        systems = {system for lateral in self.check.laterals for system in lateral.all_systems}
        return seismic.least_fc(any(self.special) or not _DUCTILE.isdisjoint(systems))

    @property
    def _directions(self) -> tuple[Direction, Direction]:
        return self.check.x, self.check.y

    @cached_property
    def _frame_factors(self) -> np.ndarray:
        """The frames of a dual system are designed for a least share of the base shear."""
        least = self.check.edition.dual_frame_share
        return np.array(
            [max(least / (1 - d.wall_share), 1) if seismic.is_dual(d.wall_share) else 1 for d in self._directions]
        )

    def effects(
        self, members: Sequence[Member], terms: Callable[[int], Terms], of_loads: OfLoads | None = None
    ) -> Effects:
        """The force that `terms` defines for each member, by its position; all must have one shape.

        Responses are summed before the modes are combined, and combined for all members at once. `of_loads` is what
        the loads along an element add to a force within it.
        """
        sums = [terms(index) for index in range(len(members))]
        patterns = live_patterns(self.model)
        dead, live = (summed(sums, forces) for forces in self.model.gravity_forces)
        by_group = summed(sums, patterns.forces.reshape(-1, len(self.model.elements), 12).transpose(1, 2, 0))
        if of_loads:
            for index, element in ((index, element) for index, own in enumerate(sums) for element, _ in own):
                of_dead, of_live = of_loads(index, element)
                dead[index] += of_dead
                live[index] += of_live
                by_group[index] += np.multiply.outer(of_live, patterns.loaded[..., element].ravel())
        by_way = np.moveaxis(by_group, -1, 0).reshape(*patterns.loaded.shape[:2], *dead.shape)
        return Effects(dead, live, self.quake(members, sums), pattern_range(by_way))

    def quake(self, members: Sequence[Member], sums: list[Terms]) -> np.ndarray:
        """The magnitude of each member's sum under the earthquake along X and along Y."""
        quakes = []
        for check in self._earthquakes:
            # Struts are the last elements, so the others keep their indices without them.
            factors = np.array([check.redundancy[:, [element for element, _ in own]].max(axis=1) for own in sums])
            factors *= [np.ones(2) if isinstance(member, Wall) else self._frame_factors for member in members]
            quake = check.earthquake(summed(sums, check.model.unit_forces))
            quakes.append(quake * factors.T.reshape(2, -1, *[1] * (quake.ndim - 2)))
        return np.max(quakes, axis=0)

    def with_vertical(self, effects: Effects, storey: int) -> Effects:
        """With the static vertical earthquake, a fraction of the seismic weight, acting with each horizontal one."""
        weight = effects.dead + self.model.layout.levels[storey - 1].live_share * effects.live
        vertical = self.check.edition.vertical_coefficient(self.check.site) * np.abs(weight)
        return dataclasses.replace(effects, quake=effects.quake + vertical, senses=None)

    @cached_property
    def sway_magnifiers(self) -> np.ndarray:
        """(axis, storey), from the stability index of E.060 10.11.4.2: E.030's, with 0.75 R and factored loads."""
        levels = self.model.layout.levels
        loads = np.array([(1.25 * (level.dead + level.live_share * level.live), level.weight) for level in levels])
        factored, weight = np.cumsum(loads[::-1], axis=0)[::-1].T
        indices = [
            [d.stability * d.R * 0.75 * d.R / d.multiplier * factored / np.maximum(weight, 1e-9) for d in (c.x, c.y)]
            for c in filter(None, (self.check, self.check.bare))
        ]
        return axial.sway_magnifier(np.max(indices, axis=0))

    @cached_property
    def left_to_magnify(self) -> np.ndarray:
        """The part of `sway_magnifiers` that the elastic model's own P-delta has not already put in its forces."""
        checks = filter(None, (self.check, self.check.bare))
        modelled = np.min([[c.x.second_order, c.y.second_order] for c in checks], axis=0)
        return np.maximum(self.sway_magnifiers / modelled, 1.0)

    @cached_property
    def gravity_stability(self) -> np.ndarray:
        """Each storey's Q under 1.4 D + 1.7 L, with cracked sections and creep. E.060 10.13.6."""
        layout = self.model.layout
        loads = np.array([(1.4 * level.dead, 1.7 * level.live, level.weight) for level in layout.levels])
        dead, live, weight = np.cumsum(loads[::-1], axis=0)[::-1].T
        checks = filter(None, (self.check, self.check.bare))
        elastic = np.max([d.stability * d.R / d.multiplier for c in checks for d in (c.x, c.y)], axis=0)
        given, lintels = layout.modelling.stiffness, [beam for beam in layout.beams if beam.is_lintel]

        def stiffest(members: Iterable[Beam | Column | Wall], factor: float) -> float:
            return max((member.traits.stiffness or factor for member in members), default=factor)

        beams = stiffest((beam for beam in layout.beams if not beam.is_lintel), given.beam)
        walls = stiffest([*layout.walls, *lintels], given.wall) if layout.walls or lintels else 0.0
        softening = axial.cracked_softening(beams, stiffest(layout.columns, given.column), walls)
        return axial.gravity_stability(elastic * softening / np.maximum(weight, 1e-9), dead, live)

    def upright_terms(self, element: int, height: float, origin: np.ndarray, angle: float, end: int = 0) -> np.ndarray:
        """The matrix for (P, Mx, My, Vx, Vy) on a level cut at a height above an element's start, about a plan point
        and in axes turned by `angle`. Moments follow `sections.interaction`.

        With `end`, it is what the element's end brings to such a cut, at a height above that end.
        """
        own = self.model.elements[element]
        turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
        up, level, arm = own.axes[:, 2], turn @ own.axes[:, :2].T, turn @ ((own.start, own.end)[end][:2] - origin)
        matrix = np.zeros((5, 2, 6))
        matrix[:, end, :3] = np.vstack([up, np.outer(arm, up) + height * level, level])
        matrix[1:3, end, 3:] = -level[1], level[0]
        return matrix.reshape(5, 12)


def summed(sums: list[Terms], forces: np.ndarray) -> np.ndarray:
    """From end forces, as (element, 12, ...)."""
    return np.array([sum(matrix @ forces[element] for element, matrix in own) for own in sums])


def _along_any(flags: Iterable[bool], direction: Iterable[float]) -> bool:
    return any(flag and abs(cosine) > _ALONG_AN_AXIS for flag, cosine in zip(flags, direction, strict=True))
