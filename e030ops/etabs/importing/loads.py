"""Gravity loads, summed into dead and live."""

from __future__ import annotations

import dataclasses
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.units import Dimension
from e030ops.etabs.importing.beams import SHORTEST, Stretch
from e030ops.etabs.importing.items import Draft, Item
from e030ops.etabs.importing.objects import SAME_PLACE, Placed
from e030ops.etabs.importing.properties import Pattern, Properties
from e030ops.etabs.importing.walls import face
from e030ops.etabs.reading.records import Record
from e030ops.text import Text

_LEAST: dict[Dimension, tuple[float, float]] = {
    "pressure": (0.03, 0.29),
    "line_load": (0.05, 0.05),
    "force": (0.1, 0.1),
}
"""Dead and live, under which a building file takes a value for a slip."""
_DOWNWARD = {"GRAV": 1, "GRAVPROJ": 1, "Z": -1, "ZPROJ": -1}


@dataclass(frozen=True)
class Weight:
    """A downward load in kN and m: on a point, per length from `values[0]` to `values[1]` over the shares `reach` of a
    line, or per area."""

    pattern: Pattern
    values: tuple[float, float]
    reach: tuple[float, float] = (0.0, 1.0)
    is_projected: bool = False

    @property
    def mean(self) -> float:
        return sum(self.values) / 2 * (self.reach[1] - self.reach[0])


def weights(properties: Properties, of: Placed) -> tuple[list[Weight], list[Record]]:
    """With the records of the loads that are none."""
    found, others = [], []
    for record in of.loads:
        own = list(_weights(properties, of, record))
        found += own
        is_mixed = of.kind == "POINT" and any(record.number(key, 0.0) for key in ("FX", "FY", "MX", "MY", "MZ"))
        others += [record] if is_mixed or not own else []
    return found, others


def _weights(properties: Properties, of: Placed, record: Record) -> Iterator[Weight]:
    kind, direction = record.text("TYPE").upper(), record.text("DIR").upper()
    if kind == "UNIFLOADSET":
        name = record.word([word.upper() for word in record.words].index(kind) + 1)
        for line in properties.named("SHELLUNIFORMLOADSET", name, record).records:
            yield Weight(
                properties.pattern(line.text("LOADPAT"), line), (line.number("VALUE") * properties.pressure,) * 2
            )
        return
    pattern, is_projected = properties.pattern(record.text("LC"), record), direction.endswith("PROJ")
    if of.kind == "POINT":
        if kind == "FORCE" and (force := record.number("FZ", 0.0)):
            yield Weight(pattern, (-force * properties.force,) * 2)
        return
    is_level = of.high - of.low <= TOLERANCE
    sign = _DOWNWARD.get(direction) or (-1 if is_level and direction == ("2" if len(of.corners) == 2 else "3") else 0)
    size = sign * (properties.force / properties.length if len(of.corners) == 2 else properties.pressure)
    if sign and kind == "UNIFF":
        yield Weight(pattern, (size * record.number("FVAL"),) * 2, is_projected=is_projected)
    elif sign and kind in ("TRAPF", "POINTF") and len(of.corners) == 2:
        length = max(math.dist(*of.corners), TOLERANCE)
        if kind == "TRAPF":
            values = size * record.number("FSTART"), size * record.number("FEND")
            start, end = (min(max(record.number(key), 0.0), 1.0) for key in ("RDSTART", "RDEND"))
        else:
            # Spread over a short stretch.
            half = min(SHORTEST / length, 0.5)
            middle = min(max(record.number("RDIST", 0.5), half), 1 - half)
            start, end = middle - half, middle + half
            values = (sign * properties.force * record.number("FVAL") / (2 * half * length),) * 2
        yield Weight(pattern, values, (start, max(start, end)), is_projected)


def sorted_weights(draft: Draft, of: Placed) -> list[tuple[int, Weight]]:
    """Each with 0 if it is dead and 1 if live. The rest is noted."""
    found, others = weights(draft.objects.properties, of)
    for record in others:
        what = Text(
            "Loads of pattern {name} that are not weights, such as lateral loads and moments, are left out.",
            name=record.text("LC"),
        )
        draft.notes.add(what, Text("No member is checked for them."), [of.name])
    for own in (own for own in found if not own.pattern.counts_as and own.mean):
        what = Text(
            "Loads of pattern {name}, which is neither dead, live nor in the mass source, are left out.",
            name=own.pattern.name,
        )
        draft.notes.add(what, Text("If they are real weights, add them: the members are underloaded."), [of.name])
    return [(int(own.pattern.counts_as == "live"), own) for own in found if own.pattern.counts_as]


def written(
    draft: Draft, values: np.ndarray, dimension: Dimension, labels: tuple[str, ...], suffix: str = ""
) -> dict[str, Any]:
    keys = {}
    for key, value, least in zip(("dead", "live"), values.tolist(), _LEAST[dimension], strict=True):
        if value >= least:
            keys[key + suffix] = draft.library.figure(value, dimension, 4)
        elif abs(value) > 1e-6:
            what = Text("Loads that are upward, or too small for a building file, are left out.")
            draft.notes.add(what, Text("Gravity forces are slightly off."), labels)
    return keys


def add_loads(draft: Draft, lines: dict[Placed, Stretch], plastered: set[Placed]) -> None:
    objects = draft.objects
    for point in objects.points:
        _add_point(draft, point, objects.storey_at(point.high), 1.0)
    for each in (
        each for each in (*draft.lines, *draft.areas) if each.loads and each.is_upright and each not in plastered
    ):
        if len(each.corners) == 2:
            _add_point(draft, each, objects.storey_at(each.high), math.dist(*each.corners))
        elif each.axis.length > SHORTEST:
            height = face(each.axis, each).area / each.axis.length
            add_line(draft, objects.storey_at(each.high), each.axis, total(draft, each) * height, 0.0, (each.name,))
    for line, stretch in lines.items():
        _add_along(draft, line, stretch)
    _join_line_loads(draft)


def total(draft: Draft, of: Placed) -> np.ndarray:
    """(dead, live)."""
    found = np.zeros(2)
    for kind, own in sorted_weights(draft, of):
        found[kind] += own.mean
    return found


def _add_point(draft: Draft, of: Placed, storey: int, length: float) -> None:
    keys = written(draft, total(draft, of) * length, "force", (of.name,))
    if keys and storey > draft.base:
        draft.items.append(Item("point_loads", storey, (max(of.corners, key=lambda c: c[2])[:2],), keys, (of.name,)))


def add_line(draft: Draft, storey: int, line: Line, values: np.ndarray, drop: float, labels: tuple[str, ...]) -> None:
    """`values` are (dead, live), or those at each end."""
    start, end = np.broadcast_to(values, (2, 2))
    keys = written(draft, start, "line_load", labels)
    if not np.allclose(start, end, rtol=1e-4):
        ends = written(draft, end, "line_load", labels, "_end")
        keys |= {key: ends.get(key, 0) for key in ("dead_end", "live_end") if ends.get(key) != keys.get(key[:4])}
    if any(keys.values()) and line.length >= SHORTEST:
        points = tuple((round(x, 3) + 0.0, round(y, 3) + 0.0) for x, y in (line.start, line.end))
        draft.items.append(
            Item("line_loads", storey, points, keys | ({"drop": round(drop, 3)} if drop else {}), labels)
        )


def _add_along(draft: Draft, of: Placed, stretch: Stretch) -> None:
    typed, secant = Line(*of.in_plan), math.dist(*of.corners) / stretch.line.length
    parts: dict[tuple[float, float], np.ndarray] = defaultdict(lambda: np.zeros((2, 2)))
    for kind, own in sorted_weights(draft, of):
        parts[own.reach][:, kind] += np.array(own.values) * (1.0 if own.is_projected else secant)
    for (start, end), values in parts.items():
        part = typed.part(start * typed.length, end * typed.length)
        if part.length > 0:
            line = Line.between(part.start, part.end)
            drop = -sum(stretch.heights) / 2 if stretch.is_low else 0.0
            add_line(draft, stretch.storey, line, values if line == part else values[::-1], drop, (of.name,))


def _join_line_loads(draft: Draft) -> None:
    ending: dict[tuple[int, Point], list[Item]] = defaultdict(list)
    for item in sorted(draft.of("line_loads"), key=lambda item: item.points):
        joined, before = item, ending[item.storey, item.points[0]]
        for last in before if not {"dead_end", "live_end"} & set(item.keys) else ():
            whole = Line(last.points[0], item.points[1])
            if (
                last.keys == item.keys
                and whole.length > math.dist(*item.points)
                and abs(whole.offset(item.points[0])) < SAME_PLACE
            ):
                joined = dataclasses.replace(item, points=(whole.start, whole.end), labels=last.labels + item.labels)
                before.remove(last)
                break
        ending[item.storey, item.points[1]].append(joined)
    draft.items[:] = [item for item in draft.items if item.kind != "line_loads"] + [
        i for own in ending.values() for i in own
    ]
