"""The nodes and line elements that both models share, before any stiffness is given to them."""

from __future__ import annotations

import dataclasses
import itertools
import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from e030ops.building.layout.lines import TOLERANCE, Point
from e030ops.building.layout.low_beams import SAME_HEIGHT
from e030ops.building.layout.members import Beam, Column, Infill, Link, Member, Wall
from e030ops.building.layout.openings import wall_at
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import WallProfile

WALL_DIVISIONS = 4
"""How often the elastic model ties walls that touch, in a storey."""
_UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Element:
    """The flexible part of a member between two nodes, from `start` to `end`.

    Local x runs along it. Local y is upwards for a beam, along the leg for a wall, and along a principal axis for a
    column. Loads are downward (dead, live): `uniform` per metre, and `points` as rows of (fraction, dead, live).
    """

    member: Member
    nodes: tuple[int, int]
    start: np.ndarray
    end: np.ndarray
    y_axis: np.ndarray
    uniform: np.ndarray = field(default_factory=lambda: np.zeros(2))
    points: np.ndarray = field(default_factory=lambda: np.zeros((0, 3)))

    @cached_property
    def length(self) -> float:
        return math.dist(self.start.tolist(), self.end.tolist())

    @property
    def releases(self) -> tuple[bool, bool]:
        """Whether it takes no bending moment at each end."""
        if not isinstance(beam := self.member, Beam):
            return False, False
        first, last = beam.traits.releases
        return first and self.nodes[0] == beam.joints[0], last and self.nodes[1] == beam.joints[-1]

    @cached_property
    def axes(self) -> np.ndarray:
        """Rows are the local x, y and z."""
        (a, b, c), (d, e, f) = ((self.end - self.start) / self.length).tolist(), self.y_axis.tolist()
        return np.array([[a, b, c], [d, e, f], [b * f - c * e, c * d - a * f, a * e - b * d]])


def column_axis(column: Column) -> float:
    """The plan angle of local y: across the wall for a boundary column, otherwise a principal axis."""
    if column.wall_angles:
        return column.wall_angles[0] + math.pi / 2
    return column.post.angle + column.profile.moments.principal_angle


def _in_plan(angle: float) -> np.ndarray:
    return np.array([math.cos(angle), math.sin(angle), 0.0])


def _square_to(direction: np.ndarray, axis: np.ndarray) -> np.ndarray:
    """The unit vector nearest to an axis that is at right angles to a member."""
    if abs(along := direction @ axis) < 1e-9:
        return axis
    across = axis - along * direction / (direction @ direction)
    return across / np.linalg.norm(across)


def rigid_zone(layout: Layout, member: Beam | Column) -> float:
    return layout.modelling.rigid_zone if member.traits.rigid_zone is None else member.traits.rigid_zone


def _released(layout: Layout) -> list[Link]:
    """The layout's links. One from a leg's centre to a corner twists only as the whole leg does, and the leg's own
    element already resists that: counting it again would stiffen an open core in torsion."""
    corners: dict[Wall | None, list[Point]] = {}
    for legs in layout.wall_groups:
        for leg, other in itertools.permutations(legs, 2):
            if (station := leg.shape.line.meets(other.shape.line)) is not None:
                corners.setdefault(leg, []).append(leg.shape.line.point(station))

    def is_arm(link: Link) -> bool:
        far = [joint for joint in link.joints if link.wall and joint not in link.wall.joints]
        return len(far) == 1 and any(
            math.dist(corner, layout.joints[far[0]].point) <= TOLERANCE for corner in corners.get(link.wall, ())
        )

    return [dataclasses.replace(link, twists_freely=True) if is_arm(link) else link for link in layout.links]


def _free_height(pier: Wall) -> tuple[float, float]:
    """A pier that is longer than its openings are high also bends behind its sills and lintels."""
    low, high = pier.faces
    reach = max(pier.shape.length - (high - low), 0.0) / 2
    return max(low - reach, 0.0), min(high + reach, pier.height)


def _haunch(beam: Beam, edges: np.ndarray) -> np.ndarray:
    """The weight that a tapered beam has between some stations, beyond that of its tip's section."""
    if beam.tip_side is None:
        return np.zeros(len(edges) - 1)
    edges = np.clip(edges, beam.supports[0].face, beam.line.length - beam.supports[1].face)
    extra = np.array([beam.depth_at(x) - (beam.traits.tip or 0.0) for x in (edges[:-1] + edges[1:]) / 2])
    return extra * np.diff(edges) * beam.secant * beam.profile.spec.width * beam.profile.concrete.unit_weight


_SharedLoads = tuple[list[np.ndarray], list[tuple[np.ndarray, np.ndarray]]]


def _share_loads(beam: Beam, loads: np.ndarray, cuts: tuple[float, ...]) -> _SharedLoads:
    """What goes straight to each end's joint, and the uniform and point loads of each piece between `cuts`."""
    length, on_joints, on_pieces = beam.line.length, [], []
    edges = np.linspace(0, length, len(loads) + 1)
    haunch = _haunch(beam, edges)
    intensity = (loads + np.outer(haunch, (1.0, 0.0))) / np.diff(edges)[:, None]
    own_weight = np.array([(beam.weight - haunch.sum()) / beam.clear_length, 0.0])
    for support, (low, high) in zip(beam.supports, ((0, cuts[0]), (cuts[-1], length)), strict=True):
        # The element weighs all along, but the beam only between faces: the joint takes the difference back.
        on_zone = np.diff(np.clip(edges, low, max(low, high))) @ intensity
        on_joints.append(on_zone - (support.face - (high - low)) * own_weight)
    for low, high in itertools.pairwise(cuts):
        within = np.clip(edges, low, high)
        widths = np.diff(within)
        even = intensity[widths > 1e-9].min(axis=0)
        uniform = (even * widths.sum() / (high - low) + own_weight) / beam.secant
        uneven = (intensity - even) * widths[:, None]
        points = np.column_stack([(within[:-1] + widths / 2 - low) / (high - low), uneven])
        on_pieces.append((uniform, points[uneven.sum(axis=1) > 1e-7]))
    return on_joints, on_pieces


class Mesh:
    """Nodes are indices into `nodes`; the layout's joints come first, in their own order.

    Legs of one wall exchange vertical shear only where they are tied. `wall_divisions` ties them between floors too.
    With `rigid_spandrels`, a pier's element covers only its free height.
    """

    def __init__(self, layout: Layout, wall_divisions: int = 1, *, rigid_spandrels: bool = False) -> None:
        self.layout, self._rigid_spandrels = layout, rigid_spandrels
        self.nodes = [np.array([joint.x, joint.y, joint.z]) for joint in layout.joints]
        self.links = _released(layout)
        self.elements: list[Element] = []
        self._shared_loads: dict[tuple[object, ...], _SharedLoads] = {}
        self._in_diaphragms = {joint for body in layout.bodies if body.is_rigid for joint in body.joints}
        self.node_loads = {joint: load.copy() for joint, load in layout.joint_loads.items()}
        for column in layout.columns:
            self._add_column(column)
        for legs in layout.wall_groups:
            self._add_walls(legs, wall_divisions if len(legs) > 1 else 1)
        for beam in layout.beams:
            self._add_beam(beam)
        for panel in layout.infills:
            self._add_struts(panel)

    def _add_column(self, column: Column) -> None:
        if column.wall_angles and column.across is None:
            return
        axis = _in_plan(column_axis(column))
        for a, b in itertools.pairwise(column.joints):
            start, end = self.nodes[a], self.nodes[b]
            if b == column.joints[-1]:
                rigid = min(rigid_zone(self.layout, column) * column.beam_depth, 0.9 * (end - start)[2])
                end = end - rigid * (end - start) / (end - start)[2]
            self.elements.append(Element(column, (a, b), start, end, _square_to(end - start, axis)))

    def _add_walls(self, legs: tuple[Wall, ...], divisions: int) -> None:
        foot, top = (pick(self.nodes[leg.joints[end]][2] for leg in legs) for end, pick in enumerate((max, min)))
        stops: dict[float, list[int]] = {}
        for stop in sorted({stop for leg in legs for stop in leg.stops}, key=lambda stop: self.nodes[stop][2]):
            z = self.nodes[stop][2]
            stops.setdefault(next((own for own in stops if z - own < SAME_HEIGHT), z), []).append(stop)
        even = [foot + k * (top - foot) / divisions for k in range(1, divisions)]
        heights = sorted([*stops, *(z for z in even if all(abs(z - own) > SAME_HEIGHT for own in stops))])
        tiers = [self._tie_legs(legs, z, stops.get(z, [])) for z in heights]
        for index, leg in enumerate(legs):
            for a, b in itertools.pairwise([leg.joints[0], *(tier[index] for tier in tiers), leg.joints[1]]):
                start, end = self.nodes[a], self.nodes[b]
                if self._rigid_spandrels and not tiers and leg.shape.openings:
                    start, end = (start + height * _UP for height in _free_height(leg))
                self.elements.append(Element(leg, (a, b), start, end, _in_plan(leg.shape.line.angle)))

    def _tie_legs(self, legs: tuple[Wall, ...], z: float, stops: list[int]) -> list[int]:
        """A node at each leg's centre at that elevation, with arms to where the legs meet, and to some stops."""
        first, tied = len(self.nodes), len(self.links)

        def node(point: Point) -> int:
            for index in [*stops, *range(first, len(self.nodes))]:
                if math.dist(self.nodes[index][:2], point) <= TOLERANCE:
                    return index
            self.nodes.append(np.array([*point, z]))
            return len(self.nodes) - 1

        for leg in legs:
            line = leg.shape.line
            stations = [leg.shape.in_plane[1]]
            for other in (other.shape.line for other in legs if other is not leg):
                touching = [line.station(p) for p in (other.start, other.end) if abs(line.offset(p)) <= TOLERANCE]
                stations += [s for s in (line.meets(other), *touching) if s is not None and line.holds(s)]
            chain = dict.fromkeys(node(line.point(station)) for station in sorted(stations))
            self.links += [Link(pair, leg, twists_freely=True) for pair in itertools.pairwise(chain)]
        for stop in stops:
            leg = next(leg for leg in legs if stop in leg.stops)
            is_tied = any(stop in link.joints for link in self.links[tied:]) or stop == node(leg.shape.centre)
            self.links += [] if is_tied else [Link((node(leg.shape.centre), stop))]
        return [node(leg.shape.centre) for leg in legs]

    def _rigid_length(self, beam: Beam, side: int) -> float:
        """A wall's edge gives a little under a beam's end, as if the beam ran on into it for up to half its depth.

        The end moment is a couple. A diaphragm holds its upper force, so only the lower one indents the wall.
        """
        factor, support = rigid_zone(self.layout, beam), beam.supports[side]
        if beam.traits.releases[side] or support.kind == "wall_end" and self._crosses_an_opening(beam):
            return 0.0
        if support.kind != "wall_end":
            return factor * support.face
        return -(1 - factor) * beam.profile.spec.depth / (4 if beam.joints[0] in self._in_diaphragms else 2)

    def _crosses_an_opening(self, beam: Beam) -> bool:
        """Such a beam's fitted stiffness already allows for the wall's give."""
        middle, plan = (
            beam.line.part(beam.line.length / 2 - TOLERANCE, beam.line.length / 2 + TOLERANCE),
            self.layout.levels[beam.storey - 1].plan,
        )
        wall = wall_at(plan.whole_walls, middle)
        return bool(wall and isinstance(wall.profile, WallProfile) and not beam.is_low)

    def _add_beam(self, beam: Beam) -> None:
        (foot, top), length = (float(self.nodes[beam.joints[side]][2]) for side in (0, -1)), beam.line.length
        first, last = (self._rigid_length(beam, side) for side in (0, 1))
        cuts, loads = (first, *beam.stations[1:-1], length - last), self.layout.beam_loads[beam]
        key = loads.tobytes(), cuts, length, beam.profile, beam.supports, beam.traits.tip, beam.secant
        if key not in self._shared_loads:
            self._shared_loads[key] = _share_loads(beam, loads, cuts)
        on_joints, on_pieces = self._shared_loads[key]
        for joint, direct in zip((beam.joints[0], beam.joints[-1]), on_joints, strict=True):
            self.node_loads[joint] = self.node_loads.get(joint, 0) + direct
        places = [np.array([*beam.line.point(x), foot + (top - foot) * x / length]) for x in cuts]
        up = _UP if foot == top else _square_to(places[1] - places[0], _UP)
        for nodes, ends, own in zip(
            itertools.pairwise(beam.joints), itertools.pairwise(places), on_pieces, strict=True
        ):
            self.elements.append(Element(beam, nodes, *ends, up, *own))

    def _add_struts(self, panel: Infill) -> None:
        for a, b in panel.diagonals:
            start, end = self.nodes[a], self.nodes[b]
            across = _in_plan(math.atan2(end[1] - start[1], end[0] - start[0]) + math.pi / 2)
            self.elements.append(Element(panel, (a, b), start, end, across))
