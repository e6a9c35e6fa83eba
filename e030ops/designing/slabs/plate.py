"""Part of a floor as a plate on shells: its mesh, its supports and its load cases."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely

from e030ops.building.layout.lines import PARALLEL, TOLERANCE, Line
from e030ops.building.layout.plans import Post, Slab
from e030ops.designing.slabs.cases import DEAD, LIVE, OVERHANGS, SWAYS, Quake
from e030ops.designing.slabs.floor import Floor
from e030ops.designing.slabs.heads import Head
from e030ops.designing.slabs.panels import Panel
from e030ops.designing.slabs.strips import is_one_way_ribbed, rib
from e030ops.opensees.plates.bending import Bending, Pillar, Rigidity, bend
from e030ops.opensees.plates.linework import runs_of
from e030ops.opensees.plates.mesh import FloorMesh, Mesher
from e030ops.standards.e060 import flat_slabs, slabs

MOST_CELLS = 20_000
_USUAL_CELLS = 5_000
_CELLS_IN_A_SPAN, _SIZES = 8, (0.15, 0.75)
_COARSEST = 2.0
"""Times the usual size. Larger cells would miss the peaks."""
_PATTERNS = 12
_CRACKED_TOPPING = 3e-4
"""Of the ribs' rigidity. So little leaves a one-way slab's loads to its ribs."""
_MOST_FACES = 8
_UNYIELDING = 100.0


class Plate:
    """Gives forces for the `wanted` panels. It goes a bay beyond them, and takes in what holds any overhang."""

    def __init__(self, floor: Floor, wanted: set[Panel], size: float | None, quake: Quake) -> None:
        self.floor, self.wanted, self._quake = floor, wanted, quake
        chosen: set[Panel] = set()
        more = floor.with_neighbours(wanted)
        while more := (more | floor.in_bays(panel.clear.buffer(-TOLERANCE) for panel in more)) - chosen:
            chosen |= more
            more = floor.with_neighbours({panel for panel in more if not floor.spanned.covers(panel.shape)})
        self.panels = [panel for panel in floor.panels if panel in chosen]
        self.extent = shapely.union_all([panel.shape for panel in self.panels])
        self.heads = [head for head in floor.deck.heads if head.shape.dwithin(self.extent, TOLERANCE)]
        usual = self._usual_size()
        self.size = min(size or usual, _COARSEST * usual)
        self._mesher = self._mesher_for(self.size)
        if not size and self._mesher.estimate > _USUAL_CELLS:
            self.size *= min(math.sqrt(self._mesher.estimate / _USUAL_CELLS), _COARSEST)
            self._mesher = self._mesher_for(self.size)
        self.estimate, self.angle = self._mesher.estimate, self._mesher.angle

    def _usual_size(self) -> float:
        """From the widest panel of the slab that has the narrowest ones. An overhang bends like half a span."""
        widths: dict[Slab, float] = {}
        for panel in self.wanted:
            corners = shapely.get_coordinates(shapely.oriented_envelope(panel.shape))
            sides = np.hypot(*np.diff(corners, axis=0).T)
            width = sides.min() * (1 if self.floor.spanned.contains(panel.shape.centroid) else 2)
            widths[panel.slab] = max(widths.get(panel.slab, 0.0), min(width, sides.max()))
        size = max(min(widths.values()), max(widths.values()) / _COARSEST) / _CELLS_IN_A_SPAN
        return round(float(np.clip(size, *_SIZES)), 4)

    def _mesher_for(self, size: float) -> Mesher:
        points, lines = [], [line for head in self._columns for line in _faces(head.shape)]
        for head in self._columns:
            # A ring of small cells keeps the peak at a column from spreading wider than a section.
            slab = self.floor.deck.thinnest(head.shape.buffer(2 * TOLERANCE))
            if slab and (ring := flat_slabs.TRANSFER_REACH * slab.profile.spec.thickness) < 0.75 * size:
                lines += _faces(head.shape.convex_hull.buffer(ring, join_style="mitre"))
        for each in self.floor.standing:
            place = each.load.place
            # A row of cells on either side keeps a load from spreading over more ribs than carry it.
            is_on_ribs = any(is_one_way_ribbed(p.slab) for p in self.floor.panels_at(shapely.points(each.points)))
            gap = slabs.RIB_SPACING if is_on_ribs and size > slabs.RIB_SPACING else 0.0
            if isinstance(place, Line):
                beside = shapely.offset_curve(place.shape, [gap, -gap]) if gap else []
                lines += [place, *(Line(*line.coords) for line in beside)]
            else:
                points += [place, *((place[0] + k * gap, place[1] + k * gap) for k in (1, -1) if gap)]
        pieces = [dataclasses.replace(panel.slab, shape=panel.shape) for panel in self.panels]
        return Mesher(dataclasses.replace(self.floor.deck.plan, slabs=pieces), size, points, lines)

    @cached_property
    def mesh(self) -> FloorMesh:
        """Its owners index `panels`."""
        return self._mesher.build()

    @cached_property
    def centres(self) -> np.ndarray:
        return shapely.get_coordinates(shapely.centroid(self.mesh.shapes))

    @cached_property
    def _columns(self) -> list[Head]:
        return [head for head in self.heads if not head.is_wall]

    @cached_property
    def pillars(self) -> dict[Head, Pillar]:
        """The columns under and over the slab have their far ends fixed (8.3.3)."""
        floor, found = self.floor, {}
        taken = ~self.mesh.in_slab
        taken[[self.mesh.node_at(head.point) for head in self._columns]] = True
        for head in self._columns:
            assert head.post
            columns = [(head.post, floor.level.storey.height)]
            if above := floor.above:
                columns += [(post, above.storey.height) for post in above.plan.posts_near(shapely.Point(head.point))]
            along, across = (
                sum(4 * _bending(post, head.post.angle + turn) / height for post, height in columns)
                for turn in (0.0, math.pi / 2)
            )
            nodes = self.mesh.nodes_in(head.shape, TOLERANCE)
            stiffness = _axial(head.post) / floor.level.storey.height, along, across
            found[head] = Pillar(self.mesh.node_at(head.point), nodes[~taken[nodes]], stiffness, head.post.angle)
            taken[nodes] = True
        return found

    @cached_property
    def is_rigid(self) -> np.ndarray:
        """The cells inside those columns."""
        return shapely.contains_xy(shapely.union_all([head.shape for head in self._columns]), *self.centres.T)

    @cached_property
    def _in_ribs(self) -> np.ndarray:
        """(axis, node): those with only ribs round them, which span that way and take nothing from a beam beside."""
        spans = np.array([panel.slab.placement.span * is_one_way_ribbed(panel.slab) for panel in self.panels])
        is_spanned = shapely.contains_xy(self.floor.spanned, *self.centres.T)
        found = np.ones((2, len(self.mesh.nodes)), dtype=bool)
        for axis, span in enumerate("xy"):
            found[axis, self.mesh.cells[(spans[self.mesh.owners] != span) | ~is_spanned]] = False
        return found

    @cached_property
    def bearings(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The node, middle and stiffness of each short piece of the other supports. Beams are as stiff as walls."""
        mesh, plan, found = self.mesh, self.floor.deck.plan, []
        for run in runs_of(plan):
            nodes = mesh.nodes_on(run.line)
            is_idle = self._in_ribs[np.abs(run.line.direction[::-1]) < PARALLEL].sum(axis=0)
            for own, other in (*zip(nodes, nodes[1:], strict=False), *zip(nodes[1:], nodes, strict=False)):
                step = mesh.nodes[other] - mesh.nodes[own]
                stiffness = run.profile.material.modulus * run.width * np.hypot(*step) / 2
                found.append((own, *(mesh.nodes[own] + step / 4), stiffness * (not is_idle[own])))
        own_pillar = {head.post for head in self._columns}
        for post in plan.posts:
            if post not in own_pillar and not self._in_ribs[:, node := mesh.node_at(post.point)].any():
                found.append((node, *post.point, _axial(post)))
        table = np.reshape(found, (-1, 4))
        nodes = table[:, 0].astype(int)
        tied = [node for pillar in self.pillars.values() for node in (pillar.centre, *pillar.nodes)]
        kept = mesh.in_slab[nodes] & ~np.isin(nodes, tied)
        return nodes[kept], table[kept, 1:3], table[kept, 3] / self.floor.level.storey.height

    @cached_property
    def patterns(self) -> np.ndarray:
        """Each panel's case of live load. On a large floor, panels far apart share one."""
        centres = shapely.get_coordinates(shapely.centroid([panel.shape for panel in self.panels]))
        cases = np.arange(len(centres))
        for index in range(_PATTERNS, len(centres)):
            distances = np.hypot(*(centres[:index] - centres[index]).T)
            cases[index] = np.argmax([distances[cases[:index] == case].min() for case in range(_PATTERNS)])
        return cases

    def _by_case(self, points: np.ndarray, owners: np.ndarray, loads: np.ndarray) -> np.ndarray:
        """(case, place), from (place, dead or live)."""
        (dead, live), cases = loads.T, np.zeros((LIVE.start + self.patterns.max() + 1, len(points)))
        cases[DEAD], cases[LIVE.start + self.patterns[owners], np.arange(len(points))] = dead, live
        excess = (1.25 + self._quake.vertical) * (dead + live) - slabs.DEAD * dead - slabs.LIVE * live
        cases[OVERHANGS] = excess.clip(min=0) * ~shapely.contains_xy(self.floor.spanned, *points.T)
        return cases

    @cached_property
    def pressures(self) -> np.ndarray:
        """(case, cell)."""
        own = np.array([(panel.slab.dead, panel.slab.placement.live) for panel in self.panels])
        return self._by_case(self.centres, self.mesh.owners, own[self.mesh.owners])

    @cached_property
    def standing(self) -> list[tuple[np.ndarray, ...]]:
        """For each load that stands on the slab: its points, their cells and nodes, and their forces (case, point)."""
        mesh, found = self.mesh, list[tuple[np.ndarray, ...]]()
        for each in self.floor.standing:
            spots = shapely.points(each.points)
            on, cells = mesh.cell_tree.query_nearest(spots, max_distance=2 * self.size, all_matches=False)
            corners = mesh.cells[cells]
            nearest = np.linalg.norm(mesh.nodes[corners] - each.points[on, None], axis=2).argmin(axis=1)
            forces = self._by_case(each.points[on], mesh.owners[cells], each.forces[on])
            found.append((each.points[on], cells, corners[np.arange(len(on)), nearest], forces))
        return found

    @cached_property
    def loads(self) -> np.ndarray:
        """(case, node, 3). A drift turns the far end of each column's spring."""
        mesh = self.mesh
        loads = np.zeros((len(self.pressures), len(mesh.nodes), 3))
        loads[..., 0] = [-mesh.lumped(pressures) for pressures in self.pressures]
        for _, _, nodes, forces in self.standing:
            np.subtract.at(loads[..., 0].T, nodes, forces.T)
        x, y = self._quake.drifts
        for pillar in self.pillars.values():
            loads[SWAYS, pillar.centre] += np.array([(0, 0, x), (0, -y, 0)]) @ pillar.matrix
        return loads

    def bars_angle(self, slab: Slab) -> float:
        return self.angle if slab.placement.span == "both" else 0.0

    def rigidity(self, slab: Slab, inertias: Sequence[float] | None = None) -> Rigidity:
        """From the inertias per metre along and across the bars, or else of the gross section. Ribs barely twist."""
        (b, bw), h, concrete = rib(slab), slab.profile.spec.thickness, slab.profile.concrete
        own = concrete.modulus * np.array(inertias or [slabs.gross_section(b, bw, h)[0] / b] * 2)
        own = own.round(3)
        if is_one_way_ribbed(slab):
            own[int(slab.placement.span == "x")] = _CRACKED_TOPPING * own["xy".index(slab.placement.span)]
        isotropic = own.min() if b == bw else min(*own, concrete.modulus * slabs.TOPPING**3 / 12)
        along, across = np.where(own > 1.001 * isotropic, own - isotropic, 0.0).tolist()
        return Rigidity(float(isotropic), concrete.poisson, (along, across), self.bars_angle(slab))

    @cached_property
    def _springs(self) -> np.ndarray:
        nodes, _, stiffness = self.bearings
        return np.bincount(nodes, stiffness, len(self.mesh.nodes)).astype(float)

    @cached_property
    def _gross(self) -> list[Rigidity]:
        by_panel = [self.rigidity(panel.slab) for panel in self.panels]
        return [by_panel[owner] for owner in self.mesh.owners]

    @cached_property
    def bending(self) -> Bending:
        return bend(self.mesh, self._gross, self._springs, list(self.pillars.values()), self.loads)

    def sags(self, rigidities: Sequence[Rigidity]) -> tuple[np.ndarray, np.ndarray]:
        """Downward under dead load (node) and each case of live load (case, node), on supports that do not shorten.
        That hardly matters to walls, so an uncracked slab on them is not solved again."""
        if not self.pillars and list(rigidities) == self._gross:
            sags = -self.bending.moved[..., 0]
            return sags[DEAD], sags[LIVE]
        pillars = [
            dataclasses.replace(each, stiffness=(_UNYIELDING * each.stiffness[0], *each.stiffness[1:]))
            for each in self.pillars.values()
        ]
        loads = np.concatenate([self.loads[[DEAD]], self.loads[LIVE]])
        sags = -bend(self.mesh, rigidities, _UNYIELDING * self._springs, pillars, loads, with_forces=False).moved[
            ..., 0
        ]
        return sags[0], sags[1:]

    def reactions(self, head: Head) -> np.ndarray:
        """(case, 3): the load on a head, and its moments, which are positive where they press down +X and +Y."""
        moved, (nodes, middles, stiffness) = self.bending.moved, self.bearings
        found = np.zeros((len(moved), 3))
        if pillar := self.pillars.get(head):
            held = moved[:, pillar.centre] @ pillar.matrix
            held[SWAYS] -= self.loads[SWAYS, pillar.centre]
            found += held[:, [0, 2, 1]] * (-1, 1, -1)
        if head.is_wall or head.beams.size:
            own = shapely.contains_xy(head.cell, *middles.T) | np.isin(nodes, self.mesh.nodes_in(head.shape, TOLERANCE))
            found[:, 0] -= moved[:, nodes[own], 0] @ stiffness[own]
        return found


def _axial(post: Post) -> float:
    return post.profile.concrete.modulus * post.profile.moments.area


def _bending(post: Post, angle: float) -> float:
    return post.profile.concrete.modulus * post.profile.moments.along(angle - post.angle)


def _faces(outline: shapely.Polygon) -> list[Line]:
    """A round column's are those of a polygon inside it."""
    corners = outline.exterior.coords[:-1]
    corners = corners[:: math.ceil(len(corners) / _MOST_FACES)]
    return [Line(a, b) for a, b in zip(corners, [*corners[1:], corners[0]], strict=True)]
