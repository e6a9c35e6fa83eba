"""Refusing members that nothing holds up."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from e030ops.building.layout.frame import Frame
from e030ops.building.layout.graphs import connected
from e030ops.building.layout.limits import LONGEST_SPAN
from e030ops.building.layout.low_beams import SAME_HEIGHT
from e030ops.building.layout.members import Column, Wall
from e030ops.errors import Problem
from e030ops.text import Text


def unsupported(frame: Frame) -> list[Problem]:
    """Storeys with nothing upright, beams that reach no column or wall below them, and walls on nothing."""
    problems = []
    joined = [beam.joints for beam in frame.beams] + [link.joints for link in frame.links.values()]
    roots = connected([*joined, *([index] for index in range(len(frame.joints)))])
    uprights: list[Column | Wall] = [*frame.columns, *frame.walls]
    held = {roots[joint] for column in frame.columns for joint in column.joints[1:]}
    held |= {roots[joint] for wall in frame.walls for joint in (wall.joints[1], *wall.stops)}
    held |= {roots[joint] for joint in frame.restraints} | {roots[joint] for joint in frame.on_level[0]}
    for storey in sorted(set(frame.framings) - {member.storey for member in uprights}):
        cause = Text("Storey {storey} has no column or wall.", storey=storey)
        problems.append(Problem(cause, Text("Place some in it, or remove the storey."), ("storeys",)))
    loose = [beam for beam in frame.beams if roots[beam.joints[0]] not in held]
    afloat = [wall for wall in frame.walls if wall.storey > 1 and roots[wall.joints[0]] not in held]
    for beam in loose:
        cause = Text("The {member} is loose: it reaches no column or wall.", member=beam.name)
        problems.append(Problem(cause, Text("Support it, or remove it with section: none."), beam.origin))
    # A joist may run on over the beams that carry it.
    long = [beam for beam in frame.beams if max(b - a for a, b in itertools.pairwise(beam.stations)) > LONGEST_SPAN]
    for beam in {beam.origin: beam for beam in long}.values():
        cause = Text("The {member} spans {length:.0f} m.", member=beam.name, length=beam.line.length)
        problems.append(Problem(cause, Text("Bare coordinates are in metres: check the grid."), beam.origin))
    for wall in afloat:
        cause = Text("The {member} stands on nothing.", member=wall.name)
        problems.append(Problem(cause, Text("Put a column, wall or beam under it."), wall.origin))
    return [*problems, *_misshapen(frame)]


def _misshapen(frame: Frame) -> Iterator[Problem]:
    """What `rise`, `foot` and `tip` can get wrong."""
    for beam in frame.beams:
        heights = [frame.joints[joint].z for joint in beam.joints]
        level, rise = frame.elevations[beam.storey], beam.traits.rise
        first, last = (level + rise[0], level + rise[1]) if rise else (heights[0], heights[-1])
        wanted = (first + (last - first) * station / beam.line.length for station in beam.stations)
        if any(abs(z - own) > SAME_HEIGHT for z, own in zip(heights, wanted, strict=True)):
            cause = Text("The {member} meets another at a different height.", member=beam.name)
            yield Problem(cause, Text("Give both the same rise there."), beam.origin)
        if beam.traits.tip and beam.traits.tip > beam.profile.spec.depth:
            cause = Text("The tip of the {member} is deeper than its section.", member=beam.name)
            yield Problem(cause, Text("The section gives the depth at the root."), (*beam.origin, "tip"))
    # Designed bars are placed over a beam's cantilevers, and leave it the spans in line with them.
    arms, tipped = (
        {beam.line for beam in frame.beams if beam.tip_side is not None},
        [b for b in frame.beams if b.traits.tip],
    )
    for origin in sorted({b.origin for b in tipped} - {b.origin for b in tipped if any(map(b.line.overlaps, arms))}):
        yield Problem(Text("No span of this beam is a cantilever."), Text("Remove it."), (*origin, "tip"))
    strutted = {joint for panel in frame.infills for pair in panel.diagonals for joint in pair}
    uprights: list[Column | Wall] = [*frame.columns, *frame.walls]
    for member in uprights:
        if any(frame.joints[a].z >= frame.joints[b].z for a, b in itertools.pairwise(member.joints)):
            cause = Text("The beams' rise leaves the {member} no height.", member=member.name)
            yield Problem(cause, Text("Check the rise and the storey's height."), member.origin)
    for member in (column for column in frame.columns if column.post.foot):
        if member.wall_angles or len(member.joints) > 2 or member.joints[-1] in strutted:
            cause = Text(
                "The {member} leans, and a wall, an infill or a beam between levels meets it.", member=member.name
            )
            yield Problem(cause, Text("Set it upright, or keep those clear of it."), member.origin)
