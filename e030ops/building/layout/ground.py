"""Where the ground is, on a slope: the levels that supports above the base keep from swaying."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from e030ops.building.layout.structure import Layout, Level

_HELD_SHARE = 0.9
"""Of a level's weight."""
_IN_LINE = 0.99
"""The cosine from which a beam ties its ends along an axis."""


def ground_elevation(layout: Layout) -> float:
    """The top of the basements and held levels. A free level between them would sway, so they count only from the
    base up, and some weight must stay above them."""
    ground = 0.0
    for level in layout.levels:
        has_more = any(above.weight for above in layout.levels[level.number : layout.roof.number])
        if not (level.storey.basement or has_more and layout.restraints and _is_held(layout, level)):
            break
        ground = level.elevation
    return ground


def _is_held(layout: Layout, level: Level) -> bool:
    plane = layout.modelling.plane
    axes = ["xy".index(plane)] if plane else [0, 1]
    return all(_held_weight(layout, level, axis) >= _HELD_SHARE * level.weight > 0 for axis in axes)


def _held_weight(layout: Layout, level: Level, axis: int) -> float:
    """Of the bodies that a rigid support holds along an axis, directly or through beams. A spring holds none."""
    rigid = {joint: own for joint, own in layout.restraints.items() if math.isinf(own.stiffness[axis])}
    ties = [beam.joints for beam in layout.beams if abs(beam.line.direction[axis]) > _IN_LINE]
    ties += [link.joints for link in layout.links]
    neighbours: dict[int, set[int]] = defaultdict(set)
    for joints in ties:
        if all(layout.joints[joint].level == level.number for joint in joints):
            for joint in joints:
                neighbours[joint].update(joints)
    held, reached = set[int](), set(rigid)
    while reached := reached - held:
        held |= reached
        reached = {other for joint in reached for other in neighbours[joint]}
    weight = 0.0
    for body in (body for body in layout.bodies if body.level == level.number and not held.isdisjoint(body.joints)):
        supports = [joint for joint in body.joints if joint in rigid]
        # A floor turns about a single pin.
        cannot_turn = len(supports) > 1 or any(math.isinf(rigid[joint].stiffness[5]) for joint in supports)
        if not body.is_rigid or layout.modelling.plane or cannot_turn:
            weight += body.weight
    return weight
