"""Beams, joined where ETABS has them in pieces. One off its level either moves that level or hangs below it."""

from __future__ import annotations

import dataclasses
import itertools
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import shapely

from e030ops.building.layout.graphs import connected
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.etabs.importing.columns import Footprints, line_offsets
from e030ops.etabs.importing.factors import common_factors, released, within
from e030ops.etabs.importing.items import Draft, Item
from e030ops.etabs.importing.objects import SAME_PLACE, Placed
from e030ops.etabs.importing.sections import tidy
from e030ops.etabs.importing.struts import is_strut
from e030ops.text import Text

SHORTEST = 0.06
_RELEASES = {(True, False): "start", (False, True): "end", (True, True): "both"}
ON_THE_LEVEL = 0.15


@dataclass(frozen=True)
class Stretch:
    """`heights` are those of its ends above its level. `is_low` sets a beam between levels from a pitched roof."""

    storey: int
    line: Line
    heights: tuple[float, float]
    is_low: bool
    releases: tuple[bool, bool]
    keys: dict[str, Any]
    labels: tuple[str, ...]


def with_offsets(draft: Draft, line: Placed, footprints: Footprints) -> Placed:
    """A beam where its joint offsets put it in plan, if each end stays within its own width or a column."""
    if line.is_upright or not line.section or not any(any(shift) for shift in line_offsets(draft, line)):
        return line
    shifts, storey = line_offsets(draft, line), draft.objects.storey_at(line.high)
    ends = tuple(
        (round(x + dx, 3), round(y + dy, 3), z) for (x, y, z), (dx, dy, _) in zip(line.corners, shifts, strict=True)
    )
    width = line.section.number("B", default=0.0) * draft.objects.properties.length
    is_held = all(
        math.hypot(*shift[:2]) <= width / 2 + TOLERANCE
        or any(shape.dwithin(shapely.Point(end[:2]), TOLERANCE) for shape, _ in footprints.get(storey, ()))
        for end, shift in zip(ends, shifts, strict=True)
    )
    if not is_held or any(dz for *_, dz in shifts):
        what, effect = (
            Text("Beams' joint offsets are left out."),
            Text("Clear spans and eccentricities are approximate."),
        )
        draft.notes.add(what, effect, [line.name])
    return dataclasses.replace(line, corners=ends) if is_held else line


def placed_lines(draft: Draft) -> dict[Placed, Stretch]:
    """Every line that is not upright, with no keys yet."""
    objects, found = draft.objects, {}
    lying = [line for line in draft.lines if not line.is_upright and line.axis.length > 0 and not is_strut(draft, line)]
    for each in lying:
        storey = max(objects.storey_at((each.low + each.high) / 2), draft.base + 1)
        line = Line.between(*each.in_plan)
        step = 1 if line.start == each.in_plan[0] else -1
        first, last = (round(z - objects.elevations[storey], 3) for *_, z in each.corners[::step])
        start, end = released(each)[::step]
        found[each] = Stretch(storey, line, (first, last), False, (start, end), {}, (each.name,))
    off = [each for each in lying if any(abs(height) > TOLERANCE for height in found[each].heights)]
    roots = connected(
        [each, *(corner for corner in each.corners if objects.level_at(corner[2]) is None)] for each in off
    )
    low = {roots[each] for each in off if _passes_an_upright(draft, each, found[each].storey)}
    for each in (each for each in off if roots[each] in low):
        is_level = max(map(abs, found[each].heights)) < ON_THE_LEVEL
        found[each] = dataclasses.replace(
            found[each], heights=(0, 0) if is_level else found[each].heights, is_low=not is_level
        )
    return found


def _passes_an_upright(draft: Draft, beam: Placed, storey: int) -> bool:
    """Whether a column or wall goes on up to the level from where an end meets it below that."""
    top = draft.objects.elevations[storey]
    ends = [shapely.Point(x, y) for x, y, z in beam.corners if z < top - TOLERANCE]
    reaching = [
        u for u in (*draft.lines, *draft.areas) if u.section and u.low < top - TOLERANCE <= u.high and u.is_upright
    ]
    at_level = [
        shapely.multipoints([(x, y) for x, y, z in u.corners if z >= top - TOLERANCE]).convex_hull for u in reaching
    ]
    return any(shapely.dwithin(at_level, end, 5 * TOLERANCE).any() for end in ends) if at_level else False


def add_beams(draft: Draft, lines: dict[Placed, Stretch], footprints: Footprints) -> None:
    storeys: dict[int, list[Stretch]] = defaultdict(list)
    for beam, stretch in lines.items():
        if beam.section:
            storeys[stretch.storey].append(dataclasses.replace(stretch, keys=_keys(draft, beam)))
    for storey, own in storeys.items():
        walls = [shapely.LineString(item.points) for item in draft.of("walls", storey)]
        supports = shapely.STRtree([*(shape for shape, _ in footprints.get(storey, ())), *walls])
        joined = _joined([part for each in own for part in _cut_at_supports(each, supports)], supports)
        for stretch in _without_doubles(draft, joined):
            draft.items.append(
                Item("beams", storey, (stretch.line.start, stretch.line.end), _written(stretch), stretch.labels)
            )


def _keys(draft: Draft, beam: Placed) -> dict[str, Any]:
    assert beam.section
    notes, assigned, words = draft.notes, beam.assigned, beam.assigned.choice("RELEASE").split()
    if not beam.is_centred:
        what = Text("Beams that hang from a cardinal point lie on their level's plane.")
        notes.add(what, Text("Periods may move by a few per cent."), [beam.name])
    kept = {"PINNED", "TI", "TJ"} | {
        f"M{axis}{end}" for axis in "23" for end, own in zip("IJ", released(beam), strict=True) if own
    }
    if set(words) - kept:
        what = Text("Releases of axial force, of shear, or of sideways bending alone are left out.")
        notes.add(what, Text("The building is stiffer."), [beam.name])
    angle = assigned.number("ANG", default=0.0) % 180
    if min(angle % 90, -angle % 90) > 1:
        notes.add(
            Text("Beams turned about their axis are set square."),
            Text("Their stiffness and strength are approximate."),
            [beam.name],
        )
    is_turned = 45 < angle < 135
    stiffness = beam.modifier("I2MOD", "PROPMODI22") if is_turned else beam.modifier("I3MOD", "PROPMODI33")
    torsion = 0 if {"TI", "TJ"} & set(words) else within(beam.modifier("JMOD", "PROPMODT"), 0, 1)
    section = draft.library.beam(beam.section, is_turned=is_turned)
    return {"section": section} | common_factors(draft, beam, stiffness) | {"torsion": torsion}


def _cut_at_supports(whole: Stretch, supports: shapely.STRtree) -> Iterator[Stretch]:
    """A release is of each span, so a released beam that runs over a support is given span by span."""
    line, stations = whole.line, set()
    for shape in supports.geometries[supports.query(line.shape, "dwithin", TOLERANCE)] if any(whole.releases) else ():
        if not any(shape.dwithin(shapely.Point(end), TOLERANCE) for end in (line.start, line.end)):
            centre = (shape & line.strip(2 * TOLERANCE) if shape.area == 0 else shape).centroid
            stations |= set() if centre.is_empty else {round(line.station((centre.x, centre.y)), 3)}
    inner = sorted(station for station in stations if SHORTEST < station < line.length - SHORTEST)
    for a, b in itertools.pairwise([0.0, *inner, line.length]):
        first, last = (
            round(whole.heights[0] + (whole.heights[1] - whole.heights[0]) * x / line.length, 3) for x in (a, b)
        )
        ends = [(round(x, 3), round(y, 3)) for x, y in (line.point(a), line.point(b))]
        releases = whole.releases[0] and a == 0, whole.releases[1] and b == line.length
        yield dataclasses.replace(whole, line=Line(*ends), heights=(first, last), releases=releases)


def _joined(stretches: list[Stretch], supports: shapely.STRtree) -> list[Stretch]:
    """Those that go on from one another, with the same keys and no pin between them."""
    ending: dict[tuple[float, float], list[Stretch]] = defaultdict(list)
    for own in sorted(stretches, key=lambda each: each.line.start):
        for index, last in enumerate(before := ending[own.line.start]):
            whole, slopes = (
                Line(last.line.start, own.line.end),
                [(s.heights[1] - s.heights[0]) / s.line.length for s in (last, own)],
            )
            is_alike = (last.keys, last.is_low, last.heights[1]) == (own.keys, own.is_low, own.heights[0])
            if not is_alike or last.releases[1] or own.releases[0] or abs(slopes[0] - slopes[1]) > 0.01:
                continue
            if whole.length > own.line.length and abs(whole.offset(own.line.start)) < SAME_PLACE:
                pins = last.releases[0], own.releases[1]
                if any(pins) and supports.query(whole.shape, "dwithin", TOLERANCE).size > _at_ends(whole, supports):
                    continue
                heights, labels = (last.heights[0], own.heights[1]), last.labels + own.labels
                own = dataclasses.replace(own, line=whole, releases=pins, heights=heights, labels=labels)  # noqa: PLW2901
                del before[index]
                break
        ending[own.line.end].append(own)
    return list(itertools.chain(*ending.values()))


def _at_ends(line: Line, supports: shapely.STRtree) -> int:
    return int(supports.query(shapely.multipoints([line.start, line.end]), "dwithin", TOLERANCE).size)


def _without_doubles(draft: Draft, stretches: list[Stretch]) -> list[Stretch]:
    """Of two that run inside each other, the shorter goes."""
    short = [each for each in stretches if each.line.length < SHORTEST]
    kept = sorted((each for each in stretches if each.line.length >= SHORTEST), key=lambda each: -each.line.length)
    widths = [draft.library.sections[each.keys["section"]].get("b", 0.0) for each in kept]
    shapes, gone = [each.line.shape for each in kept], set()
    near = shapely.STRtree(shapes).query(shapes, "dwithin", distance=max(widths) / 2).T.tolist() if kept else []
    for first, second in sorted(near):
        a, b, width = kept[first], kept[second], max(widths[first], widths[second])
        if first < second and first not in gone and a.line.is_parallel(b.line) and not (a.is_low or b.is_low):
            low, high = sorted(map(a.line.station, (b.line.start, b.line.end)))
            low, high = max(low, 0.0), min(high, a.line.length)
            if high - low > width + TOLERANCE and abs(b.line.offset(a.line.point((low + high) / 2))) < width / 2:
                gone.add(second)
    draft.notes.add(
        Text("Beams that lie inside another, or are a few centimetres long, are left out."),
        Text("The other members take their place."),
        (label for each in (*short, *(kept[k] for k in sorted(gone))) for label in each.labels),
    )
    return [each for index, each in enumerate(kept) if index not in gone]


def _written(stretch: Stretch) -> dict[str, Any]:
    keys = stretch.keys | ({"releases": _RELEASES[stretch.releases]} if any(stretch.releases) else {})
    if not any(abs(height) > TOLERANCE for height in stretch.heights):
        return keys
    heights = [tidy(max(-height, 0.0) if stretch.is_low else height) for height in stretch.heights]
    return keys | {"drop" if stretch.is_low else "rise": heights[0] if math.isclose(*heights) else heights}
