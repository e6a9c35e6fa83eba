"""What doors and windows in masonry walls and in infill mean for E.070."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import shapely

from e030ops.analysis.e030.masonry_cases import Case, worst_case
from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Column, Infill, Wall
from e030ops.building.layout.openings import wall_at
from e030ops.building.layout.structure import Layout
from e030ops.building.profiles import MasonryProfile
from e030ops.findings import Finding
from e030ops.text import Text, storey_list


def jamb_findings(walls: Sequence[Wall], direction: str) -> Iterator[Finding]:
    cases = [Case(wall, float(_bare_jambs(wall)), 0.0) for wall in walls if wall.shape.openings]
    subject = Text(
        "Jambs of doors and windows with no confining column. The pier beside one is not confined, and does not count "
        "for density or strength: put a column at each jamb."
    )
    if any(case.value for case in cases):
        yield from worst_case("masonry_confinement", subject, "20.1a", "number", direction, cases)


def _bare_jambs(wall: Wall) -> int:
    shape = wall.shape
    return sum(
        any(gap.line.shape.dwithin(end, TOLERANCE) for gap in shape.openings)
        and not any(post.footprint.dwithin(end, TOLERANCE) for post, _ in shape.posts)
        for end in shapely.points([shape.line.start, shape.line.end])
    )


def opening_findings(layout: Layout) -> Iterator[Finding]:
    storeys = {
        level.number
        for level in layout.levels
        for gap in level.plan.openings
        if not gap.in_infill and (wall := wall_at(level.plan.whole_walls, gap.line))
        if isinstance(wall.profile, MasonryProfile)
    }
    if storeys:
        message = Text(
            "The masonry under and over the openings ({where}) only weighs: it is taken as isolated from the piers. "
            "Draw those joints. Its lintels, and its bracing across its plane, are not evaluated.",
            where=storey_list(storeys),
        )
        yield Finding("masonry_sills", "not_evaluated", message, "E.070 Art. 15.7")
    panels = [panel for panel in layout.infills if panel.diagonals]
    if pierced := [panel for panel in panels if panel.openings]:
        weakest = min(pierced, key=lambda panel: round(panel.strut_share, 6))
        message = Text(
            "E.070 has no rule for infill with openings. Its stiffness and strengths are reduced by Al-Chaar's factor, "
            "which is lowest in the {member}: {share:.2f}. The masonry round each opening is not evaluated.",
            member=weakest.name,
            share=weakest.strut_share,
        )
        yield Finding("infill_openings", "not_evaluated", message, "E.070 Art. 33")
    if hanging := {panel.storey for panel in panels if panel.hanging_area > TOLERANCE}:
        message = Text(
            "The infill over a window that runs from column to column ({where}) only weighs. It needs a lintel, and "
            "bracing of its own across its plane.",
            where=storey_list(hanging),
        )
        yield Finding("infill_openings", "not_evaluated", message, "E.070 Art. 31.5")
    yield from _short_columns(layout, panels)


def _short_columns(layout: Layout, panels: Sequence[Infill]) -> Iterator[Finding]:
    storeys: dict[str, set[int]] = defaultdict(set)
    for panel in panels:
        windows = [gap for gap in layout.levels[panel.storey - 1].plan.openings if gap.in_infill and gap.sill]
        if any(panel.line.overlaps(gap.line) and panel.line.shape.dwithin(gap.line.shape, 1e-3) for gap in windows):
            for column in (each for each in layout.columns if _is_held_part_way(each, panel)):
                storeys[column.label].add(column.storey)
    labels: dict[frozenset[int], list[str]] = defaultdict(list)
    for label, own in storeys.items():
        labels[frozenset(own)].append(label)
    for numbers, names in labels.items():
        message = Text(
            "A window in the infill makes a short column of {columns} in {where}. Confine it over its whole height and "
            "design it for the shear of the part above the sill, or isolate the infill.",
            columns=names,
            where=storey_list(numbers),
        )
        yield Finding("short_column", "warning", message, "E.070 Art. 15.7")


def _is_held_part_way(column: Column, panel: Infill) -> bool:
    """A wall's column has no joint at the sill."""
    return column.storey == panel.storey and any(
        top in column.joints[1:-1] or column.sill and top == column.joints[-1] for _, top in panel.diagonals
    )
