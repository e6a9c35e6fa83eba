"""Wall areas, side by side and stacked, joined into walls with their openings."""

from __future__ import annotations

import itertools
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.etabs.importing import shapes
from e030ops.etabs.importing.factors import within
from e030ops.etabs.importing.items import Draft, Item
from e030ops.etabs.importing.objects import Placed
from e030ops.etabs.importing.sections import tidy
from e030ops.text import Text

_SMALLEST_OPENING = 0.1
_IN_LINE = 0.02
_MOST_NAMES = 3
_AT_A_COLUMN = 0.3
_NUMBERED = re.compile(r"(?<=.)/\d+$")
"""How a building numbers the piers of one wall."""


@dataclass
class _Strip:
    """A stretch of one storey of a wall. `void` is the height of its opening's sill and head, if it has one."""

    start: float
    end: float
    panel: Placed
    void: tuple[float, float] | None
    labels: list[str]


def add_walls(draft: Draft) -> None:
    rows: dict[int, list[tuple[Line, list[Placed]]]] = defaultdict(list)
    panels = sorted((area for area in draft.areas if area.is_upright), key=lambda a: -a.axis.length)
    for panel in panels:
        for storey in draft.objects.storeys_within(panel.low, panel.high) or [draft.objects.storey_at(panel.high)]:
            row = next((own for axis, own in rows[storey] if axis.overlaps(panel.axis, _IN_LINE)), None)
            if row is None:
                rows[storey].append((Line.between(panel.axis.start, panel.axis.end), row := []))
            row.append(panel)
    for storey, (axis, own) in ((storey, row) for storey, found in rows.items() for row in found):
        for run in (run for run in _runs(list(_strips(draft, storey, axis, own))) if any(s.labels for s in run)):
            _add_run(draft, storey, axis, run)


def face(axis: Line, panel: Placed) -> shapely.Geometry:
    """In its wall's plane: along the axis, and up."""
    return shapely.make_valid(shapely.Polygon([(round(axis.station((x, y)), 3), z) for x, y, z in panel.corners]))


def _strips(draft: Draft, storey: int, axis: Line, panels: list[Placed]) -> Iterator[_Strip]:
    foot, top = draft.objects.elevations[storey - 1 : storey + 1]
    band, faces = shapely.box(-1e5, foot, 1e5, top), {panel: face(axis, panel) for panel in panels}
    holes = shapely.union_all([own for panel, own in faces.items() if panel.is_opening])
    solids = {panel: own for panel, own in faces.items() if panel.section and not panel.is_opening}
    whole = (shapely.union_all(list(solids.values()), grid_size=1e-3) - holes) & band
    marks = np.unique(shapely.get_coordinates([whole, holes, *solids.values()])[:, 0].round(3)).tolist()
    for start, end in itertools.pairwise(marks):
        middle = (start + end) / 2
        cut = shapely.LineString([(middle, foot), (middle, top)])
        lengths = {
            panel: own
            for panel, shape in solids.items()
            if shape.bounds[0] < middle < shape.bounds[2] and (own := (shape & cut).length)
        }
        if not lengths or (whole & cut).length < TOLERANCE:
            if solids and (holes & cut).length > top - foot - TOLERANCE:
                # An opening as high as the storey, which does not end its wall.
                beside = min(solids, key=lambda panel: solids[panel].distance(cut))  # noqa: B023
                yield _Strip(start, end, beside, (0.0, round(top - foot, 3)), [])
            continue
        voids = [part.bounds[1::2] for part in shapely.get_parts(cut - whole) if part.length >= _SMALLEST_OPENING]
        panel = max(lengths, key=lengths.__getitem__)
        if len(voids) == 1 and voids[0][1] > top - TOLERANCE and _slopes(solids[panel]):
            # A gable, which follows its rafters.
            voids = []
        if len(voids) > 1:
            what = Text("Openings that lie one over the other in a storey are joined into one.")
            draft.notes.add(what, Text("That wall is less stiff and lighter."), [panel.name])
        void = (round(min(v[0] for v in voids) - foot, 3), round(max(v[1] for v in voids) - foot, 3)) if voids else None
        yield _Strip(start, end, panel, void, [each.name for each in lengths])


def _slopes(shape: shapely.Geometry) -> bool:
    return bool(shape.area < shape.envelope.area - 1e-3)


def _runs(strips: list[_Strip]) -> list[list[_Strip]]:
    """Strips that touch, cut only between piers of different sections."""
    runs: list[list[_Strip]] = []
    for strip in strips:
        piers = [own for own in runs[-1] if not own.void] if runs else []
        is_new = bool(piers) and not strip.void and _kind(piers[-1].panel) != _kind(strip.panel)
        if not runs or strip.start - runs[-1][-1].end > TOLERANCE or is_new:
            runs.append([strip])
        elif strip.void and strip.void == runs[-1][-1].void:
            runs[-1][-1].end = strip.end
            runs[-1][-1].labels += strip.labels
        else:
            runs[-1].append(strip)
    return runs


def _kind(panel: Placed) -> tuple[object, float]:
    return panel.section, panel.modifier("F22MOD", "PROPMODF22")


def _add_run(draft: Draft, storey: int, axis: Line, run: list[_Strip]) -> None:
    start, end, library = run[0].start, run[-1].end, draft.library
    points = tuple((round(x, 3) + 0.0, round(y, 3) + 0.0) for x, y in (axis.point(start), axis.point(end)))
    labels, piers = (
        tuple(dict.fromkeys(label for strip in run for label in strip.labels)),
        [s for s in run if not s.void],
    )
    panel = (piers or run)[0].panel
    assert panel.section
    is_captor = (
        not piers and all(s.void and s.void[0] for s in run) and all(_has_column(draft, storey, p) for p in points)
    )
    if is_captor and library.properties.kind_of(library.properties.material_of(panel.section)) == "masonry":
        name = library.partition(panel.section, max(s.void[0] for s in run if s.void))
        draft.items.append(Item("infills", storey, points, {"section": name}, labels))
        what = Text("Masonry that stops short of the level, between two columns, becomes infill of that height.")
        draft.notes.add(what, Text("It makes short columns. If it is isolated, say so."), labels)
        return
    if end - start < _SMALLEST_OPENING or not piers and not is_captor:
        _add_without_piers(draft, storey, Item("beams", storey, points, {}, labels), run)
        return
    keys: dict[str, Any] = {"section": library.wall(panel.section), "stiffness": within(_kind(panel)[1], 0.01, 10)}
    if names := dict.fromkeys(
        _NUMBERED.sub("", name)
        for strip in piers
        if (name := strip.panel.assigned.text("PIER")) and name.upper() != "NONE"
    ):
        keys["name"] = "+".join(names) if len(names) <= _MOST_NAMES else f"{next(iter(names))}+"
        what = Text("Piers that continue one another are one wall, whose name joins theirs.")
        draft.notes.add(what, Text("Its forces are those of all of them together."), names if len(names) > 1 else [])
    if any(panel.modifier(f"{key}MOD", f"PROPMOD{key}") != 1 for key in ("F11", "F22", "F12", "M11", "M22", "M12")):
        what = Text("Walls take their F22 modifier as a factor on I, and no other.")
        draft.notes.add(what, Text("Their shear and axial stiffness are gross, so periods err low."), labels)
    if len({shapes.thickness(library.properties, s.panel.section) for s in run if s.panel.section}) > 1:
        draft.notes.add(
            Text("Spandrels take the section of their piers."),
            Text("Their stiffness and strength are approximate."),
            labels,
        )
    what = Text("Wall areas that stop short of the level are the sills of openings.")
    effect = Text("They do not stiffen the columns beside them, so periods and drifts err high.")
    top = draft.objects.elevations[storey] - draft.objects.elevations[storey - 1] - TOLERANCE
    draft.notes.add(what, effect, (label for s in run if s.void and s.void[1] > top for label in s.labels))
    openings = [
        {"from": tidy(round(s.start - start, 3)), "width": tidy(round(s.end - s.start, 3))}
        | ({"sill": tidy(s.void[0])} if s.void[0] else {})
        | {"height": tidy(round(s.void[1] - s.void[0], 3))}
        for s in run
        if s.void and s.end - s.start >= _SMALLEST_OPENING
    ]
    draft.items.append(Item("walls", storey, points, keys | ({"openings": openings} if openings else {}), labels))


def _has_column(draft: Draft, storey: int, point: Point) -> bool:
    return any(math.dist(column.points[0], point) < _AT_A_COLUMN for column in draft.of("columns", storey))


def _add_without_piers(draft: Draft, storey: int, item: Item, run: list[_Strip]) -> None:
    """What hangs from the level is a beam. What stands on the floor below, such as a parapet, only weighs."""
    properties, section = draft.objects.properties, run[0].panel.section
    assert section
    height = draft.objects.elevations[storey] - draft.objects.elevations[storey - 1]
    sill, head = min((s.void or (0.0, height))[0] for s in run), max((s.void or (0.0, height))[1] for s in run)
    material = properties.material_of(section)
    if height - head >= _SMALLEST_OPENING and properties.kind_of(material) == "concrete":
        keys = {
            "section": draft.library.spandrel(section, height - head),
            "stiffness": 1,
            "rigid_zone": 0.5,
            "torsion": 1,
        }
        draft.items.append(Item("beams", storey, item.points, keys, item.labels))
    if sill and storey - 1 > draft.base:
        dead = sill * shapes.thickness(properties, section) * properties.unit_weight(material)
        keys = {"dead": draft.library.figure(dead, "line_load")}
        draft.items += [Item("line_loads", storey - 1, item.points, keys, item.labels)] if dead >= 0.05 else []
    draft.notes.add(
        Text("Wall areas that nowhere span their storey are a beam under a level, and a load over one."),
        Text("A parapet no longer stiffens or shortens the columns beside it."),
        item.labels,
    )
