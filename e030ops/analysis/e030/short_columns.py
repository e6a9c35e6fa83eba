"""What stairs, tanks, sills and beams between levels do in an earthquake, and the model does not show."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Column
from e030ops.building.layout.structure import Layout
from e030ops.building.layout.traits import height_at
from e030ops.findings import Finding
from e030ops.text import Text, storey_list

_TOUCHING = 0.05
"""In m: a landing this near to a column is cast against it, and a shorter stretch of column is not free."""


def fixture_findings(layout: Layout, clause: str) -> Iterator[Finding]:
    yield from _short_columns(layout, clause)
    if held := [column for column in layout.columns if column.is_held_by_sill]:
        message = Text(
            "A concrete sill makes a short column of {columns} in {where}. The model leaves it free over its whole "
            "height, so the stiffness and the shear that the sill adds are not evaluated. Part them with a joint, or "
            "close the opening beside it.",
            columns=list(dict.fromkeys(column.label for column in held)),
            where=storey_list({column.storey for column in held}),
        )
        yield Finding("short_column", "not_evaluated", message, clause)
    if layout.fixtures.stairs:
        message = Text(
            "Stairs are loads, and no part of the lateral model. A flight that is cast with both floors braces its "
            "storey: the force that it draws, and its thrust on the landing's supports, are not evaluated."
        )
        yield Finding("stair_bracing", "not_evaluated", message, clause)
    if any(tank.type == "concrete" for tank in layout.fixtures.tanks):
        message = Text("A concrete tank and all its water move with the level under it. Sloshing is not evaluated.")
        yield Finding("tank_sloshing", "not_evaluated", message, clause)


def _short_columns(layout: Layout, clause: str) -> Iterator[Finding]:
    storeys: dict[tuple[tuple[float, ...], str], list[int]] = defaultdict(list)
    for column in layout.columns:
        # Walls that hold a column both ways leave it no free height to shorten.
        if (not column.wall_angles or column.across is not None) and len(free := free_heights(layout, column)) > 1:
            storeys[free, column.label].append(column.storey)
    labels: dict[tuple[tuple[float, ...], tuple[int, ...]], list[str]] = defaultdict(list)
    for (free, label), own in storeys.items():
        labels[free, tuple(own)].append(label)
    for (free, numbers), names in labels.items():
        message = Text(
            "A landing or a beam between levels makes a short column of {columns} in {where}, with free heights of "
            "{heights} m from the floor up. Confine it over its whole height and design it for the shear of its "
            "shortest part, or separate the two with a joint.",
            columns=names,
            where=storey_list(numbers),
            heights=[f"{height:.2f}" for height in free],
        )
        yield Finding("short_column", "warning", message, clause)


def free_heights(layout: Layout, column: Column) -> tuple[float, ...]:
    """Bottom up, between the floor, whatever holds the column part-way, and the beams at its top."""
    free, reached = [], 0.0
    for bottom, top in sorted([*_held(layout, column), (column.clear_height, column.height)]):
        if bottom - reached > _TOUCHING:
            free.append(round(bottom - reached, 2))
        reached = max(reached, top)
    return tuple(free)


def _held(layout: Layout, column: Column) -> Iterator[tuple[float, float]]:
    level, footprint = layout.levels[column.storey - 1], column.post.footprint
    for run in level.plan.low_beams:
        if run.traits.drop and footprint.dwithin(run.line.shape, TOLERANCE):
            top = level.storey.height - height_at(run.line, run.traits.drop, column.post.point)
            yield top - run.profile.spec.depth, top
    for stair in layout.fixtures.stairs:
        if column.storey in stair.storeys:
            for landing in stair.landings:
                if 0 < landing.height < stair.flights[-1].top and footprint.dwithin(landing.outline, _TOUCHING):
                    yield landing.height - stair.waist, landing.height
