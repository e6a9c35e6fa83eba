"""Seismic weight: how much each level has, where, and which joints move together."""

from __future__ import annotations

import dataclasses
import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.building import outlines
from e030ops.building.layout.enclosure import covered
from e030ops.building.layout.frame import Frame
from e030ops.building.layout.graphs import connected
from e030ops.building.layout.gravity import column_weight
from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.plans import Plan
from e030ops.building.layout.structure import Body, Layout
from e030ops.building.schema.file import Storey
from e030ops.errors import Refusal
from e030ops.standards.e030 import weight as seismic
from e030ops.text import Text


@dataclass(frozen=True)
class _Lump:
    """A weight with its centre, its squared radius of gyration, and the joint that it hangs on."""

    joint: int
    centre: Point
    weight: float
    spread: float = 0.0


@dataclass(frozen=True)
class TakenOff:
    """A level as its members and loads make it, whatever its storey gives. `radius` is that of gyration, and `dead`
    and `live` are the loads on it, in kN, less the weight of its beams, columns and walls."""

    weight: float
    centre: Point
    radius: float
    dead: float
    live: float


def taken_off(layout: Layout) -> tuple[TakenOff, ...]:
    """By level."""
    return layout.derived[TakenOff]


def sum_up(bodies: list[Body], plan: Plan) -> TakenOff:
    weights, centres = np.array([body.weight for body in bodies]), np.array([body.centre for body in bodies])
    total = float(weights.sum())
    centre = np.average(centres, axis=0, weights=weights if total else None)
    polar = sum(body.polar_weight for body in bodies) + weights @ ((centres - centre) ** 2).sum(axis=1)
    loads = [(s.shape.area, s.dead, s.placement.live) for s in plan.slabs]
    loads += [
        (load.place.length if isinstance(load.place, Line) else 1.0, load.dead, load.live)
        for load in plan.loads + plan.low_loads
    ]
    dead, live = (sum(load[0] * load[k] for load in loads) for k in (1, 2))
    return TakenOff(total, (float(centre[0]), float(centre[1])), math.sqrt(polar / total) if total else 0.0, dead, live)


def level_bodies(frame: Frame, level: int, category: str) -> list[Body]:
    diaphragms = _diaphragms(frame, level)
    owner = {joint: joints for joints in diaphragms for joint in joints}
    lumps: dict[tuple[int, ...], list[_Lump]] = defaultdict(list, {joints: [] for joints in diaphragms})
    for lump in [*_member_lumps(frame, level), *_floor_lumps(frame, level, category, diaphragms)]:
        lumps[owner.get(lump.joint, (lump.joint,))].append(lump)
    bodies = []
    for joints, parts in lumps.items():
        weights, centres = np.array([part.weight for part in parts]), np.array([part.centre for part in parts])
        total = float(weights.sum())
        if joints not in diaphragms:
            bodies.append(Body(level, joints, False, frame.joints[joints[0]].point, total))
            continue
        deck = diaphragms[joints]
        centre = weights @ centres / total if total > 0 else np.array(deck.centroid.coords[0])
        polar = weights @ (((centres - centre) ** 2).sum(axis=1) + [part.spread for part in parts])
        bodies.append(Body(level, joints, True, (float(centre[0]), float(centre[1])), total, float(polar), deck))
    return bodies


def _diaphragms(frame: Frame, level: int) -> dict[tuple[int, ...], shapely.Geometry]:
    """The joints that each separate slab holds: those of the members it touches, and whatever is framed to them."""
    framing = frame.framings[level]
    # A sloping slab would tie its rafters against spreading, which nothing then checks.
    parts = [part for part in outlines.polygons(framing.plan.deck) if not framing.pitch.tilts(part)]
    if not parts:
        return {}
    members: list[tuple[shapely.Geometry, Sequence[int]]] = [
        *((c.post.footprint, c.joints[-1:]) for c in frame.columns if c.storey == level),
        *((b.line.strip(b.profile.spec.width), b.joints) for b in frame.beams if b.storey == level and not b.is_low),
        *((w.shape.footprint, w.joints[-1:]) for w in frame.walls if w.storey == level),
        *((shapely.Point(frame.joints[k].point), (k,)) for k in frame.restraints if frame.joints[k].level == level),
    ]
    touching = shapely.STRtree([shape for shape, _ in members]).query(parts, "dwithin", TOLERANCE).T
    # Slabs stand among the joints as negative numbers.
    roots = connected(
        [
            *(joints for _, joints in members),
            *(link.joints for link in frame.links.values() if frame.joints[link.joints[0]].level == level),
            *((-1 - int(part), members[member][1][0]) for part, member in touching),
        ]
    )

    def is_level(joint: int) -> bool:
        return abs(frame.joints[joint].z - frame.elevations[level]) < 1e-9

    return {
        tuple(
            sorted(node for node in roots if node >= 0 and roots[node] == root and is_level(node))
        ): shapely.union_all([part for k, part in enumerate(parts) if roots[-1 - k] == root])
        for root in dict.fromkeys(roots[-1 - k] for k in range(len(parts)))
    }


def _halves(line: Line, joints: Sequence[int], weight: float) -> Iterator[_Lump]:
    for joint, fraction in zip(joints, (0.25, 0.75), strict=True):
        yield _Lump(joint, line.point(fraction * line.length), weight / 2, line.length**2 / 48)


def _member_lumps(frame: Frame, level: int) -> Iterator[_Lump]:
    for column in frame.columns:
        if column.storey in (level, level + 1):
            joint = column.joints[-1 if column.storey == level else 0]
            yield _Lump(
                joint, (column.post if column.storey == level else column.post.seated).point, column_weight(column) / 2
            )
    for wall in frame.walls:
        if wall.storey in (level, level + 1):
            joints = [end[wall.storey == level] for end in wall.ends]
            for start, end in wall.shape.webs:
                share = (end - start) / wall.shape.web_length
                yield from _halves(wall.shape.line.part(start, end), joints, share * wall.weight / 2)
    for beam in frame.beams:
        if beam.storey == level and not beam.is_low:
            clear = beam.line.part(beam.supports[0].face, beam.line.length - beam.supports[1].face)
            yield from _halves(clear, (beam.joints[0], beam.joints[-1]), beam.weight)


def _floor_lumps(
    frame: Frame, level: int, category: str, diaphragms: dict[tuple[int, ...], shapely.Geometry]
) -> Iterator[_Lump]:
    plan = frame.framings[level].plan
    above = [framing.plan for storey, framing in frame.framings.items() if storey > level]
    # What has no storey over it is a roof, whatever its level.
    shelter = outlines.areal(shapely.union_all([covered(other) for other in dict.fromkeys(above)]))

    def hung(point: Point, weight: float, spread: float = 0.0) -> list[_Lump]:
        """On the floor under it, or else shared among the nearest joints."""
        held = (joints[0] for joints, deck in diaphragms.items() if deck.dwithin(shapely.Point(point), TOLERANCE))
        if not (joints := list(itertools.islice(held, 1))):
            distances = {joint: math.dist(frame.joints[joint].point, point) for joint in frame.on_level[level]}
            nearest = min(distances.values())
            joints = [joint for joint, distance in distances.items() if distance <= nearest + 1e-6]
        return [_Lump(joint, point, weight / len(joints), spread) for joint in joints]

    def along(line: Line, weight: float) -> Iterator[_Lump]:
        count = math.ceil(line.length)
        for k in range(count):
            yield from hung(
                line.point((k + 0.5) * line.length / count), weight / count, (line.length / count) ** 2 / 12
            )

    sloping = [part for part in outlines.polygons(plan.deck) if frame.framings[level].pitch.tilts(part)]
    floors = [*diaphragms.items(), *(((), cell) for part in sloping for cell in _cells(part))]
    for slab in plan.slabs:
        for joints, deck in floors:
            shape = outlines.areal(slab.shape.intersection(deck))
            for is_roof, region in ((False, shape.intersection(shelter)), (True, shape.difference(shelter))):
                fraction = seismic.live_fraction(category, roof=is_roof, storage=slab.placement.storage)
                pressure = slab.dead + fraction * slab.placement.live
                for part in map(outlines.moments, outlines.polygons(region)):
                    lump = part.centroid, pressure * part.area, (part.xx + part.yy) / part.area
                    yield from [_Lump(joints[0], *lump)] if joints else hung(*lump)
    for storey in (n for n in (level, level + 1) if n in frame.framings):
        height, fraction = frame.elevations[storey] - frame.elevations[storey - 1], seismic.live_fraction(category)
        low = [(b.line, b.weight, sum(b.traits.drop) / 2) for b in frame.beams if b.storey == storey and b.traits.drop]
        for load in frame.framings[storey].plan.low_loads:
            assert isinstance(load.place, Line)
            low.append((load.place, load.place.length * (load.dead + fraction * load.live), load.drop))
        for line, weight, drop in low:
            yield from along(line, weight * (1 - drop / height if storey == level else drop / height))
    for load in plan.loads:
        shape = load.place.shape if isinstance(load.place, Line) else shapely.Point(load.place)
        is_roof = load.origin[0] != "stairs" and not shelter.dwithin(shape, TOLERANCE)
        weight = load.dead + seismic.live_fraction(category, roof=is_roof) * load.live
        if isinstance(load.place, Line):
            yield from along(load.place, weight * load.place.length)
        else:
            yield from hung(load.place, weight)
    for panel in frame.infills:
        if panel.storey in (level, level + 1):
            storey_height = frame.elevations[panel.storey] - frame.elevations[panel.storey - 1]
            upper = 0.5 if panel.profile.spec.height is None else panel.height / 2 / storey_height
            yield from along(panel.line, panel.weight * (upper if panel.storey == level else 1 - upper))


def _cells(shape: shapely.Geometry) -> list[shapely.Geometry]:
    """Squares of about 1 m."""
    xs, ys = (np.linspace(a, b, math.ceil(b - a) + 1) for a, b in np.reshape(shape.bounds, (2, 2)).T)
    boxes = [shapely.box(x0, y0, x1, y1) for x0, x1 in itertools.pairwise(xs) for y0, y1 in itertools.pairwise(ys)]
    return [cell for cell in shapely.intersection(boxes, shape) if cell.area > 0]


def overridden(bodies: list[Body], storey: Storey) -> list[Body]:
    """The level's bodies with the weight, centre and radius of gyration that its storey gives."""
    if storey.weight is not None:
        if sum(body.weight for body in bodies) == 0:
            bodies = [dataclasses.replace(b, weight=1.0, polar_weight=_unit_polar(b)) for b in bodies]
        factor = storey.weight / sum(body.weight for body in bodies)
        bodies = [
            dataclasses.replace(b, weight=b.weight * factor, polar_weight=b.polar_weight * factor) for b in bodies
        ]
    if storey.centre is None and storey.gyration_radius is None:
        return bodies
    rigid = [body for body in bodies if body.is_rigid]
    if len(rigid) != 1:
        raise Refusal(
            Text("centre and gyration_radius need a level with one slab."),
            Text("Remove them from this storey, or give it a slab."),
        )
    floor, others = rigid[0], [body for body in bodies if not body.is_rigid]
    # The given values describe the whole level, so stray joints hand their weight to the floor.
    weight = sum(body.weight for body in bodies)
    squared = floor.polar_weight / floor.weight if floor.weight else 0.0
    radius = math.sqrt(squared) if storey.gyration_radius is None else storey.gyration_radius
    if storey.centre and floor.deck and not floor.deck.convex_hull.dwithin(shapely.Point(storey.centre), 1.0):
        raise Refusal(
            Text("The centre lies outside the floor."), Text("Give it in the grid's coordinates."), ("centre",)
        )
    return [
        dataclasses.replace(
            floor, centre=storey.centre or floor.centre, weight=weight, polar_weight=weight * radius**2
        ),
        *(dataclasses.replace(body, weight=0.0) for body in others),
    ]


def _unit_polar(body: Body) -> float:
    if body.deck is None:
        return 0.0
    shape = outlines.moments(body.deck)
    return (shape.xx + shape.yy) / shape.area
