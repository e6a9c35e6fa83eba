"""Load take-off: the dead and live load on every joint and beam."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
import shapely

from e030ops.building.layout.frame import Frame
from e030ops.building.layout.framing import Framing
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.low_beams import load_on
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.layout.tributary import STRETCHES, Floor
from e030ops.errors import KeyPath, Problem
from e030ops.text import Text

_CARRIED = 0.8
"""The share of a load's length that must lie on beams between levels, which then take all of it."""


@dataclass
class TakeOff:
    """A beam's own weight is not in `on_beams`: it lies on the clear length alone. `on_walls` is the part of
    `on_joints` that the floor puts on each wall and its columns."""

    on_joints: dict[int, np.ndarray] = field(default_factory=lambda: defaultdict(lambda: np.zeros(2)))
    on_beams: dict[Beam, np.ndarray] = field(default_factory=dict)
    on_walls: dict[Wall, np.ndarray] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)


def column_weight(column: Column) -> float:
    return column.profile.moments.area * column.height * column.profile.concrete.unit_weight


def take_off(frame: Frame) -> TakeOff:
    loads = TakeOff()
    floors: dict[tuple[Framing, tuple[tuple[Line, float], ...]], Floor] = {}
    for storey, framing in frame.framings.items():
        beams = [beam for beam in frame.beams if beam.storey == storey and not beam.is_low]
        walls = [wall for wall in frame.walls if wall.storey == storey]
        panels = [panel for panel in frame.infills if panel.storey == storey + 1]
        key = framing, tuple((panel.line, round(panel.weight, 9)) for panel in panels)
        if key not in floors:
            floors[key] = floor = _loaded_floor(framing, storey, loads.problems)
            for panel in panels:
                if not floor.add_line(panel.line, np.array([panel.weight / panel.length, 0.0])):
                    cause = Text("The {member} stands on nothing.", member=panel.name)
                    loads.problems.append(Problem(cause, Text("Put a beam or slab under it."), panel.origin))
        floor = floors[key]
        loads.on_beams.update(zip(beams, floor.on_lines, strict=False))
        towards_end = (np.arange(STRETCHES) + 0.5) / STRETCHES
        on_posts = {post.point: load for post, load in zip(framing.plan.posts, floor.on_posts, strict=True)}
        for wall, stretches in zip(walls, floor.on_lines[len(beams) :], strict=True):
            loads.on_joints[wall.ends[0][1]] += (1 - towards_end) @ stretches
            loads.on_joints[wall.ends[1][1]] += towards_end @ stretches
            loads.on_walls[wall] = stretches.sum(axis=0) + sum(
                share * on_posts[post.point] for post, share in wall.shape.posts
            )
        for point, load in on_posts.items():
            loads.on_joints[frame.joint(storey, point)] += load
        for point_load in framing.plan.loads:
            if not isinstance(point_load.place, Line) and (beam_joint := framing.loaded_point(point_load.place)):
                loads.on_joints[frame.joint(storey, beam_joint)] += point_load.dead, point_load.live
        _load_low_beams(frame, storey, loads)
    for column in frame.columns:
        for joint in (column.joints[0], column.joints[-1]):
            loads.on_joints[joint] += column_weight(column) / 2, 0.0
    for wall in frame.walls:
        for joint in wall.joints:
            loads.on_joints[joint] += wall.weight / 2, 0.0
    return loads


def _load_low_beams(frame: Frame, storey: int, loads: TakeOff) -> None:
    beams = [beam for beam in frame.beams if beam.storey == storey and beam.is_low]
    loads.on_beams.update({beam: np.zeros((STRETCHES, 2)) for beam in beams})
    for load in frame.framings[storey].plan.low_loads:
        lengths = np.array([load_on(beam, load, STRETCHES) for beam in beams])
        if not isinstance(load.place, Line) or lengths.sum() < _CARRIED * load.place.length:
            cause = Text(
                "No beam lies {drop:g} m below storey {storey} under this load.", drop=load.drop, storey=storey
            )
            loads.problems.append(Problem(cause, Text("Add one with that drop, or change its place."), load.origin))
            continue
        for beam, own in zip(beams, lengths * load.place.length / lengths.sum(), strict=True):
            loads.on_beams[beam] += np.outer(own, (load.dead, load.live))


def _loaded_floor(framing: Framing, storey: int, problems: list[Problem]) -> Floor:
    floor = Floor(framing)

    def refuse(cause: Text, origin: KeyPath) -> None:
        problems.append(Problem(cause, Text("Add a support there, or change its place."), origin))

    plan = framing.plan
    touching = [post.footprint for post in plan.posts] + [run.line.strip(run.width) for run in plan.beams + plan.walls]
    supports = shapely.STRtree(touching)
    adrift = [part for part in shapely.get_parts(plan.deck) if not supports.query(part, "dwithin", TOLERANCE).size]
    for slab in plan.slabs:
        if any(part.intersects(slab.shape) for part in adrift) or not floor.add_slab(slab):
            refuse(Text("A slab of storey {storey}, or part of it, has no support.", storey=storey), slab.origin)
    for load in plan.loads:
        values = np.array([load.dead, load.live])
        if isinstance(load.place, Line):
            is_held = floor.add_line(load.place, values)
        else:
            is_held = framing.loaded_point(load.place) is not None or floor.add_point(load.place, values)
        if not is_held:
            refuse(Text("Nothing in storey {storey} lies under this load.", storey=storey), load.origin)
    return floor
