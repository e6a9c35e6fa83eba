"""The limits of E.060 21.8 on buildings of flat slabs, or mainly of flat beams both ways."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from e030ops.analysis.e030.check import Check
from e030ops.analysis.e030.irregularities import main_levels
from e030ops.analysis.linear.model import LinearModel
from e030ops.analysis.linear.shares import triangular_forces
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.members import Beam, Infill, Wall
from e030ops.building.layout.plans import Plan
from e030ops.building.profiles import MasonryProfile
from e030ops.designing.requirements import Requirement
from e030ops.designing.schedules import Row
from e030ops.designing.slabs.heads import arms, farthest
from e030ops.designing.slabs.strips import supports_of
from e030ops.standards.e060 import flat_slabs
from e030ops.text import Text, storey_list

_LEAST_DROP = 0.05
"""A beam that hangs less below its slab is flat."""
_INSIDE, _EDGE = 0, 1


def flat_system(check: Check) -> tuple[Row, ...]:
    """Where half the floors or more are flat, the limits hold for the building. Otherwise, for those storeys."""
    building, layout = check.building, check.building.layout
    plans = [level.plan for level in building.layout.levels]
    storeys = [level.number for level in main_levels(check.model)]
    first = {plans[storey - 1]: storey for storey in reversed(storeys) if plans[storey - 1].slabs}
    beams = {plan: [beam for beam in layout.beams if beam.storey == storey] for plan, storey in first.items()}
    loose = {plan: _outside_edge_beams(plan, own) for plan, own in beams.items() if _is_flat(plan, own)}
    flat = [storey for storey in storeys if plans[storey - 1] in loose]
    if not flat:
        return ()
    is_whole = 2 * len(flat) >= len(storeys)
    rows = []
    if is_whole:
        size = (
            Requirement("flat_storeys", "21.8.2a", float(len(storeys)), float(flat_slabs.MOST_STOREYS)),
            Requirement("flat_height", "21.8.2a", layout.height, flat_slabs.GREATEST_HEIGHT, "length"),
        )
        rows.append(Row(name=Text("Building of flat slabs or flat beams"), requirements=size))
    rows += _lateral_rows(check, storeys if is_whole else flat)
    unedged = [storey for storey in flat if loose[plans[storey - 1]]]
    edges = Requirement("flat_edge_beams", "21.8.2d", float(max(loose.values())), 0.0)
    name = Text("Flat slabs or flat beams, {where}", where=storey_list(unedged or flat))
    return (*rows, Row(name=name, requirements=(edges,)))


def _lateral_rows(check: Check, storeys: Sequence[int]) -> Iterator[Row]:
    """Each at its worst storey, with or without the infill."""
    checks = list(filter(None, (check, check.bare)))
    for axis in (0, 1):
        shares = np.min([_wall_shares(each.model, axis) for each in checks], axis=0)
        drifts = np.max([(each.x, each.y)[axis].drifts for each in checks], axis=0)
        weakest, softest = (
            min(storeys, key=lambda s: round(shares[s - 1], 6)),
            max(storeys, key=lambda s: drifts[s - 1]),
        )
        for storey, requirement in (
            (weakest, Requirement("flat_wall_share", "21.8.2b", flat_slabs.WALL_SHARE, float(shares[weakest - 1]))),
            (softest, Requirement("flat_drift", "21.8.2c", float(drifts[softest - 1]), flat_slabs.DRIFT_LIMIT)),
        ):
            name = Text("Flat slabs or flat beams along {axis}, storey {storey}", axis="XY"[axis], storey=storey)
            yield Row(name=name, requirements=(requirement,))


def _wall_shares(model: LinearModel, axis: int) -> np.ndarray:
    """Of the shear that each storey's structure carries, under forces as weight times height."""
    loads = triangular_forces(model) @ model.level_motion[axis]
    walls, total = np.zeros((2, len(model.layout.levels)))
    for member, rows in model.member_shear.items():
        if not isinstance(member, Infill):
            total[member.storey - 1] += rows[axis] @ loads
        if isinstance(member, Wall):
            walls[member.storey - 1] += model.wall_shear[member][axis] @ loads
    return (walls / np.maximum(total, 1e-12)).clip(min=0)


def _is_flat_beam(plan: Plan, beam: Beam) -> bool:
    middle = shapely.Point(beam.line.point(beam.line.length / 2))
    reach = beam.profile.spec.width / 2 + TOLERANCE
    beside = [slab.profile.spec.thickness for slab in plan.slabs if slab.shape.dwithin(middle, reach)]
    return bool(beside) and beam.profile.spec.depth < min(beside) + _LEAST_DROP - 1e-6


def _is_flat(plan: Plan, beams: Sequence[Beam]) -> bool:
    """Whether, each way, most of the length of the lines that carry the floor is no deeper than its slab.

    Deep edge beams belong to the system, so the edges count only in a direction that has no line inside them. Beams
    that rest on other beams are no part of a frame.
    """
    free = [post for post in plan.posts if not arms(plan.walls, post.point, post.footprint)]
    framing = [beam for beam in beams if any(support.kind != "none" for support in beam.supports)]
    lines = [(beam.line, _is_flat_beam(plan, beam)) for beam in framing]
    framed = [(post, [way for way, _ in arms(plan.beams, post.point, post.footprint)]) for post in free]
    if not any(is_flat for _, is_flat in lines) and all(len(ways) > 1 for _, ways in framed):
        return False
    every = [line for line, _ in lines] + [run.line for run in plan.walls]
    angle = max(every, key=lambda line: line.length).angle if every else 0.0
    axes = np.array([(math.cos(angle), math.sin(angle)), (-math.sin(angle), math.cos(angle))])
    uprights = [post.footprint for post in plan.posts] + [run.line.shape for run in plan.walls]
    filled = shapely.union_all([shapely.Polygon(part.exterior) for part in shapely.get_parts(plan.deck)])
    rim = filled.intersection(shapely.GeometryCollection(uprights).convex_hull).boundary
    margin = max((farthest(post.point, post.footprint) for post in plan.posts), default=0.15) + TOLERANCE
    lengths = np.zeros((2, 2, 2))  # Axis; inside or on the edge; deep or flat.

    def add(line: Line, is_flat: bool, always_counts: bool = False) -> None:
        on_edge = not always_counts and rim.dwithin(shapely.Point(line.point(line.length / 2)), margin)
        lengths[int(np.abs(axes @ line.direction).argmax()), int(on_edge), int(is_flat)] += line.length

    for line, is_flat in lines:
        add(line, is_flat)
    for run in plan.walls:
        add(run.line, False, isinstance(run.profile, MasonryProfile))
    for post, ways in framed:
        on_edge = rim.dwithin(shapely.Point(post.point), margin)
        if plan.deck.intersects(post.footprint) and not (on_edge and ways):
            span = min(
                (shape.distance(post.footprint) for shape in uprights if shape is not post.footprint), default=1.0
            )
            for axis in {0, 1} - {int(np.abs(axes @ way).argmax()) for way in ways}:
                lengths[axis, int(on_edge), 1] += span
    counted = [own[_INSIDE] if own[_INSIDE].any() else own[_EDGE] for own in lengths]
    return bool(lengths[..., 1].any()) and all(flat > deep + TOLERANCE or not deep for deep, flat in counted)


def _outside_edge_beams(plan: Plan, beams: Sequence[Beam]) -> int:
    """How many columns, and flat beams between supports, lie outside every closed ring of deep beams and walls."""
    flat = [beam for beam in beams if _is_flat_beam(plan, beam)]
    deep = [beam.line.strip(beam.profile.spec.width, beam.profile.spec.width / 2) for beam in beams if beam not in flat]
    walls = [run.line.strip(run.width, run.width / 2) for run in plan.walls]
    frame = shapely.union_all([*deep, *walls, *(post.footprint for post in plan.posts)]).buffer(TOLERANCE)
    ringed = shapely.union_all([shapely.Polygon(ring) for part in shapely.get_parts(frame) for ring in part.interiors])
    widest = max((width for _, width in supports_of(plan)), default=0.0) + 2 * TOLERANCE
    places = [post.footprint for post in plan.posts if plan.deck.intersects(post.footprint)]
    places += [
        shapely.Point(beam.line.point(beam.line.length / 2))
        for beam in flat
        if all(support.kind != "none" for support in beam.supports)
    ]
    return sum(not ringed.dwithin(place, widest) for place in places)
