"""The gravity load that each wall collects by itself, as a take-off by tributary areas gives it.

The elastic model makes one section of the walls that touch, so a bearing wall sheds its load to those across it.
"""

from __future__ import annotations

import numpy as np
import shapely

from e030ops.analysis.linear.ends import upward_force
from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.building.layout.gravity import column_weight
from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Wall


@remembered
def tributary_loads(model: LinearModel) -> dict[Wall, np.ndarray]:
    """Dead and live load at each wall's foot. What the model brings to a group of walls by any other path, such as a
    column that lands on one, is shared by area."""
    layout, beams = model.layout, _beam_reactions(model)
    posts = {(column.storey, column.post.point): column_weight(column) for column in layout.columns}
    traced: dict[Wall, np.ndarray] = {}
    found: dict[Wall, np.ndarray] = {}
    for legs in sorted(layout.wall_groups, key=lambda legs: -legs[0].storey):
        storey = legs[0].storey
        above = [wall for wall in traced if wall.storey == storey + 1]
        weights = [
            np.array([leg.weight + sum(share * posts[storey, post.point] for post, share in leg.shape.posts), 0.0])
            for leg in legs
        ]
        for leg, weight in zip(legs, weights, strict=True):
            carried = sum(traced[wall] * _share_on(wall, leg) for wall in above)
            traced[leg] = layout.wall_loads[leg] + beams.get(leg, 0.0) + weight + carried
        # The model has half of a storey's own weight below its walls.
        whole = sum(model.gravity_forces[:, model.elements_of[leg][0], 0] for leg in legs) + sum(weights) / 2
        rest = whole - sum(traced[leg] for leg in legs)
        areas = np.array([leg.shape.length * leg.shape.thickness for leg in legs])
        found |= {leg: traced[leg] + rest * share for leg, share in zip(legs, areas / areas.sum(), strict=True)}
    return found


def _share_on(wall: Wall, under: Wall) -> float:
    line, other = wall.shape.line, under.shape.line
    if not other.overlaps(line, under.shape.thickness / 2 + TOLERANCE):
        return 0.0
    low, high = sorted(line.station(end) for end in (other.start, other.end))
    return max(min(high, line.length) - max(low, 0.0), 0.0) / line.length


def _beam_reactions(model: LinearModel) -> dict[Wall, np.ndarray]:
    """Walls that meet under a beam's end take equal parts of it."""
    layout = model.layout
    found: dict[Wall, np.ndarray] = {}
    for storey in {wall.storey for wall in layout.walls}:
        walls = [wall for wall in layout.walls if wall.storey == storey]
        outlines = shapely.STRtree(
            [shapely.union_all([w.shape.footprint, *(post.footprint for post, _ in w.shape.posts)]) for w in walls]
        )
        for beam in (beam for beam in layout.beams if beam.storey == storey):
            for end in (0, -1):
                under = outlines.query(shapely.Point(layout.joints[beam.joints[end]].point), "dwithin", TOLERANCE)
                reaction = upward_force(model, model.elements_of[beam][end], -end)
                for index in under:
                    found[walls[index]] = found.get(walls[index], 0.0) + reaction / len(under)
    return found
