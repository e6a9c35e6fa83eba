"""Where the model of a sloping slab, or of a wall with openings, falls short of the building."""

from __future__ import annotations

from collections.abc import Iterator

import shapely

from e030ops.building.layout.members import Wall
from e030ops.building.layout.structure import Layout
from e030ops.findings import Finding
from e030ops.opensees.piers.fit import softenings
from e030ops.text import Text, storey_list

_WORST_FIT = 0.10
"""Of a wall's largest drift."""


def shape_findings(layout: Layout, clause: str) -> Iterator[Finding]:
    def floors(level: int) -> shapely.Geometry:
        return shapely.union_all([body.deck for body in layout.bodies if body.level == level and body.deck])

    if sloping := [level.number for level in layout.levels if level.deck.area - floors(level.number).area > 1e-3]:
        message = Text(
            "A slab on beams that rise is a load and no diaphragm, in {where}. Each frame there carries its own weight "
            "in the earthquake, and torsion and the slab's forces in its plane are not evaluated.",
            where=storey_list(sloping),
        )
        yield Finding("sloping_slabs", "not_evaluated", message, clause, storey=sloping[0])
    fitted = softenings(layout)
    piers = [wall for wall in layout.walls if wall.faces != (0.0, wall.height)]
    poor: list[Wall] = [wall for wall in piers if wall not in fitted or not fitted[wall].error <= _WORST_FIT]
    if poor:
        message = Text(
            "Piers and lintels could not be fitted to drift within 10 % of a mesh of their wall, at the {member}. The "
            "stiffness of that wall is not confirmed.",
            member=poor[0].name,
        )
        yield Finding("wall_openings", "not_evaluated", message, clause, storey=poor[0].storey)
