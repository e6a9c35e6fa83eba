"""What each beam must resist, from face to face."""

from __future__ import annotations

import dataclasses
import itertools
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from e030ops.analysis.e030 import alignment
from e030ops.building.layout.members import Beam
from e030ops.building.layout.openings import wall_at
from e030ops.building.layout.plans import Plan
from e030ops.building.profiles import MasonryProfile
from e030ops.building.reinforcement import BeamPlace
from e030ops.designing.actions import Actions
from e030ops.designing.beams import forces
from e030ops.designing.beams.crossings import Crossing, crossings
from e030ops.designing.beams.ends import End, Ends
from e030ops.designing.beams.forces import is_cantilever
from e030ops.designing.beams.neighbours import Hung, bent_span, hung_loads, root_tilts
from e030ops.designing.beams.shedding import Twist, twists
from e030ops.designing.beams.slopes import bent_spans, has_thrusts, true_span
from e030ops.designing.beams.spans import Span, service_spans
from e030ops.designing.beams.surroundings import Beside, carries_partitions, slabs_beside
from e030ops.designing.beams.taper import lost_depth, to_root
from e030ops.standards.e030.edition import LONG_SPAN
from e030ops.standards.e060 import beams as rules
from e030ops.standards.e060 import shear as shear_rules
from e030ops.standards.e060.combinations import NAMES, Effects

__all__ = ["BeamDemand", "Hung", "beam_demands", "is_cantilever"]

_PLACES: dict[BeamPlace, tuple[float, float]] = {"start": (0.0, 0.2), "span": (0.2, 0.8), "end": (0.8, 1.0)}
_EFFECTIVE_DEPTH = 0.85
"""Of the depth, before there are bars."""


@dataclass(frozen=True, eq=False)
class BeamDemand:
    """Forces at `stations`, measured in plan from the first face. `moment` (sagging) and `shear` are the analysis's;
    `bending`, `shears` and `service` add what the torsion of other beams sheds.

    `special` means that it follows 21.5, and `must_yield` that it must do so before it fails in shear whatever the
    earthquake. `tilts` are the drops that the turning of its root gives each of `spans` that
    is a cantilever, on gross sections, under dead and live load. `unbraced` is its longest stretch with no lateral
    support. `pull` is the axial tension, where it is counted, and `bent` the span that it forms with other beams.
    One that `is_tie_beam` is that of a masonry wall, where it crosses a door or a window.
    """

    beam: Beam
    stations: np.ndarray
    moment: Effects
    shear: Effects
    simple_shear: np.ndarray
    twist: Twist
    compression: float
    ends: tuple[End, End]
    is_seismic: bool
    special: bool
    hangs: bool
    must_yield: bool
    is_in_thin_walls: bool
    least_fc: float
    beside: Beside
    partitions: bool | None
    is_roof: bool
    is_deep: bool
    unbraced: float
    joints: Mapping[int, Crossing]
    hung: tuple[Hung, ...] = ()
    tilts: tuple[np.ndarray, ...] = ()
    pull: Effects | None = None
    bent: Span | None = None
    is_tie_beam: bool = False

    def hinges_at(self, side: int) -> bool:
        return self.is_seismic and not self.beam.traits.releases[side]

    @cached_property
    def lost_depth(self) -> np.ndarray:
        """To its taper, at each station."""
        return lost_depth(self.beam, self.stations)

    @cached_property
    def tension(self) -> np.ndarray:
        """Nu by combination and station."""
        return self.pull.highest.max(axis=2).clip(0) if self.pull else np.zeros((len(NAMES), len(self.stations)))

    @property
    def _tension_arm(self) -> np.ndarray:
        """Tension N at mid-depth asks no more of a face's bars than a moment of N h / 2."""
        return (self.beam.profile.spec.depth - self.lost_depth) / 2

    @property
    def is_coupling(self) -> bool:
        return all(end.is_on_a_wall_end for end in self.ends)

    def within(self, place: BeamPlace) -> np.ndarray:
        """The stations that a place's bars must serve."""
        return self._places[place]

    @cached_property
    def _places(self) -> dict[BeamPlace, np.ndarray]:
        at = self.stations / self.beam.clear_length
        return {place: (at >= low - 1e-9) & (at <= high + 1e-9) for place, (low, high) in _PLACES.items()}

    @cached_property
    def bending(self) -> np.ndarray:
        """Mu, with what stands for the tension: (hogging and sagging, combination, station)."""
        low, high = self._along(self.twist.moments)
        return np.array([-self.moment.lowest - low, self.moment.highest + high]) + self.tension * self._tension_arm

    def shears(self, quake_factor: float = 1.0) -> np.ndarray:
        """Vu by combination and station."""
        return self.shear.magnitude(quake_factor) + self._shed_shear + self._taper_shear

    @cached_property
    def _taper_shear(self) -> np.ndarray | float:
        """The sloping face adds to the shear where the beam sags (11.1.1.2). Its help where it hogs is left out."""
        if self.beam.tip_side is None:
            return 0.0
        slope, depths = np.ptp(self.lost_depth) / true_span(self.beam), self.beam.profile.spec.depth - self.lost_depth
        return self.moment.highest.clip(0) * slope / (_EFFECTIVE_DEPTH * depths)

    @cached_property
    def _shed_shear(self) -> np.ndarray:
        slopes = np.abs(np.diff(self.twist.moments)[..., 0]).max(axis=0) / np.diff(self.beam.stations)
        return slopes[:, forces.pieces_at(self.beam, self.stations)]

    @cached_property
    def torque(self) -> np.ndarray | None:
        """Tu by combination and station, carried on for bt + d past where it acts (11.6.6.3). None if negligible."""
        if not self.twist.torque.any():
            return None
        cuts, spec = np.array(self.beam.stations) - self.beam.supports[0].face, self.beam.profile.spec
        reach = spec.width + spec.depth
        is_near = (self.stations[:, None] >= cuts[:-1] - reach) & (self.stations[:, None] <= cuts[1:] + reach)
        return (self.twist.torque[:, None] * is_near).max(axis=2)

    @cached_property
    def in_service(self) -> Effects:
        dead, both = self._along(self.twist.in_service)
        return dataclasses.replace(self.moment, dead=self.moment.dead + dead, live=self.moment.live + both - dead)

    @cached_property
    def service(self) -> np.ndarray:
        """Ms, as at the root of a taper: (hogging and sagging, station)."""
        own = self.in_service
        assert own.patterns is not None
        moments = np.array([own.patterns[1] - own.dead - own.live, own.patterns[0] + own.dead + own.live])
        if self.pull:
            moments += (self.pull.dead + self.pull.live).max(axis=1).clip(0) * self._tension_arm
        return moments.clip(0) * to_root(self.beam, self.stations)

    @cached_property
    def spans(self) -> tuple[Span, ...]:
        return service_spans(self.beam, self.stations, self.in_service, self.joints, self.hangs)

    def _along(self, at_ends: np.ndarray) -> np.ndarray:
        """From values at the two ends of each piece, on the last two axes, to those at the stations."""
        if not at_ends.any():
            return np.zeros((*at_ends.shape[:-2], len(self.stations)))
        cuts, piece = np.array(self.beam.stations), forces.pieces_at(self.beam, self.stations)
        share = (self.stations + self.beam.supports[0].face - cuts[piece]) / np.diff(cuts)[piece]
        return at_ends[..., piece, 0] * (1 - share) + at_ends[..., piece, 1] * share


def beam_demands(actions: Actions) -> list[BeamDemand]:
    model, layout = actions.model, actions.model.layout
    beams = [beam for beam in layout.beams if not beam.profile.spec.general]
    bending, others = forces.bending(actions, beams), forces.twist_and_thrust(actions)
    planted = {member.joints[0] for member, bearing in alignment.bearings(model).items() if not bearing.below}
    hanging = {beam for beam in beams if is_cantilever(model, beam)}
    for beam in beams:
        bending[beam] = forces.with_sway(actions, bending[beam], beam.storey)
        if beam in hanging or planted & set(beam.joints) or beam.clear_length >= LONG_SPAN:
            bending[beam], others[beam] = (actions.with_vertical(own[beam], beam.storey) for own in (bending, others))
    storeys = defaultdict(list)
    for beam in layout.beams:
        storeys[beam.storey].append(beam)
    torques = {beam: own[:, 0] for beam, own in others.items()}
    twisted = {beam: twist for own in storeys.values() for beam, twist in twists(actions, own, torques).items()}
    meeting, joints, demands = Ends(model), crossings(model), {}
    counts_tension = has_thrusts(layout)
    for beam in beams:
        own, ends, beside = bending[beam], (meeting.of(beam, 0), meeting.of(beam, 1)), slabs_beside(model, beam)
        is_coupling = all(end.is_on_a_wall_end for end in ends)
        is_slender = true_span(beam) >= rules.COUPLING_SLENDERNESS * beam.profile.spec.depth - 1e-9
        demands[beam] = BeamDemand(
            beam,
            forces.stations(beam),
            own[0],
            own[1],
            simple_shear=np.array([each[1] for each in own[2].gravity_range]),
            twist=twisted[beam],
            compression=float(others[beam].highest[..., 1:].max()),
            ends=ends,
            # One column or wall is enough for a hinge, if something props the far end.
            is_seismic=beam not in hanging and any(_is_fixed(beam, side) for side in (0, 1)),
            special=actions.is_special(beam.line.direction) or is_coupling and is_slender,
            hangs=beam in hanging,
            must_yield=actions.must_yield_in_bending(beam.line.direction),
            is_in_thin_walls=(actions.check.x, actions.check.y)[axis_of(beam)].system == "limited_ductility_walls",
            least_fc=actions.least_fc,
            beside=beside,
            partitions=carries_partitions(model, beam),
            is_roof=beam.storey == len(layout.levels) and not beam.is_low,
            is_deep=not is_coupling and _is_deep(beam, own[1], beam in hanging, planted),
            unbraced=0.0 if beside.flanges else _longest_unbraced(beam, joints),
            joints=joints,
            pull=_pull(beam, others[beam]) if counts_tension else None,
            is_tie_beam=_crosses_masonry(layout.levels[beam.storey - 1].plan, beam),
        )
    hung = defaultdict(list)
    for crossing in joints.values():
        for carrier, load in hung_loads(crossing, demands):
            hung[carrier].append(load)
    for beam, demand in demands.items():
        if beam in hung or any(span.root is not None for span in demand.spans):
            demands[beam] = dataclasses.replace(
                demand, hung=tuple(hung[beam]), tilts=tuple(root_tilts(demand, demands))
            )
    for beam, chain in bent_spans(model).items():
        if all(each in demands for each, _ in chain):
            demands[beam] = dataclasses.replace(demands[beam], bent=bent_span(beam, chain, demands))
    return list(demands.values())


def _crosses_masonry(plan: Plan, beam: Beam) -> bool:
    wall = wall_at(plan.whole_walls, beam.line)
    if wall is None or beam.is_low or not isinstance(wall.profile, MasonryProfile):
        return False
    over = sum(beam.line.shared_length(gap.line, wall.width / 2) for gap in plan.openings if not gap.in_infill)
    return over >= beam.clear_length / 2


def _is_fixed(beam: Beam, side: int) -> bool:
    return beam.supports[side].kind != "none" and not beam.traits.releases[side]


def _pull(beam: Beam, of_pieces: Effects) -> Effects:
    """(station, end of its piece), with tension positive."""
    own = of_pieces[:, 1:][forces.pieces_at(beam, forces.stations(beam))]
    patterns, senses = (None if each is None else each[::-1] for each in (own.patterns, own.senses))
    return Effects(-own.dead, -own.live, own.quake, patterns, senses)


def axis_of(beam: Beam) -> int:
    """The one that it runs nearer to."""
    return int(abs(beam.line.direction[1]) > abs(beam.line.direction[0]))


def _is_deep(beam: Beam, shear: Effects, hangs: bool, planted: set[int]) -> bool:
    """Short, or under a column near a support, and loaded enough to need a strut: beyond φVc by gravity. 11.8.1."""
    spec, span = beam.profile.spec, beam.clear_length
    loads = [x - beam.supports[0].face for joint, x in zip(beam.joints, beam.stations, strict=True) if joint in planted]
    faces = [face for face, support in zip((0.0, span), beam.supports, strict=True) if support.kind != "none"]
    is_near = any(0 < abs(x - face) <= rules.DEEP_REACH * spec.depth for x in loads if 0 <= x <= span for face in faces)
    if not is_near and true_span(beam) > (rules.DEEP_REACH if hangs else rules.DEEP_SPAN) * spec.depth:
        return False
    Vc = shear_rules.concrete_strength(beam.profile.concrete.fc, spec.width, _EFFECTIVE_DEPTH * spec.depth)
    loading = shear.gravity[0]
    # Between two supports, the shear that their settling and turning cause is the same all along and needs no strut.
    return bool((np.abs(loading).max() if hangs or is_near else np.ptp(loading) / 2) > shear_rules.PHI * Vc)


def _longest_unbraced(beam: Beam, joints: Mapping[int, Crossing]) -> float:
    inner = zip(beam.joints[1:-1], beam.stations[1:-1], strict=True)
    braces = [x for joint, x in inner if joint not in joints or len(joints[joint].carried + joints[joint].carrying) > 1]
    cuts = [beam.supports[0].face, *braces, beam.line.length - beam.supports[1].face]
    return beam.secant * max(b - a for a, b in itertools.pairwise(cuts))
