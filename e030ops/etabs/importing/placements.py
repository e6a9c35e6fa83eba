"""Items as the placements that a person would type: alike storeys together, and ranges of the grid."""

from __future__ import annotations

import itertools
import json
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import shapely

from e030ops.building.layout.lines import Point
from e030ops.building.layout.places import Places
from e030ops.etabs.importing.items import Item
from e030ops.etabs.importing.sections import tidy
from e030ops.text import runs

KINDS = "columns", "walls", "beams", "infills", "slabs", "supports", "point_loads", "line_loads"
_AT_POINTS = "columns", "supports", "point_loads"
Entry = tuple[dict[str, Any], list[Item]]
"""A placement, with the items that it stands for."""
_Box = tuple[int, int, int, int]
"""The first and last line of x, and then of y."""


class Folder:
    """Storey `base` + 1 is the building's first. Unless it `groups`, each placement has one place."""

    def __init__(self, places: Places, base: int, count: int, *, groups: bool) -> None:
        self._places, self._base, self._count, self._groups = places, base, count, groups
        self._lines = [list(lines) for lines in (places.grid.x, places.grid.y)]
        self._indices = [{at: k for k, at in enumerate(lines.values())} for lines in (places.grid.x, places.grid.y)]
        self._names: dict[Point, str | None] = {}

    def entries(self, kind: str, items: Iterable[Item]) -> list[Entry]:
        stacks: dict[tuple[str, tuple[Point, ...], int], dict[int, Item]] = defaultdict(dict)
        for item in items:
            keys = json.dumps(item.keys)
            # Two loads that are alike add up.
            copy = next(n for n in itertools.count() if item.storey not in stacks[keys, item.points, n])
            stacks[keys, item.points, copy][item.storey] = item
        groups: dict[tuple[object, ...], list[list[Item]]] = defaultdict(list)
        for (keys, points, copy), stack in stacks.items():
            apart = points if kind == "slabs" or not self._groups else ()
            groups[keys, tuple(sorted(stack)), copy, apart].append(list(stack.values()))
        found = [entry for own in groups.values() for entry in self._grouped(kind, own)]
        if kind == "slabs":
            # A later slab replaces an earlier one, so holes follow their slab and precede what lies in them.
            return sorted(
                found, key=lambda e: (-round(shapely.Polygon(e[1][0].points).area, 4), e[0]["section"] != "none")
            )
        return sorted(
            found,
            key=lambda entry: (min(i.storey for i in entry[1]), entry[0].get("section", ""), "at" not in entry[0]),
        )

    def _grouped(self, kind: str, stacks: list[list[Item]]) -> Iterator[Entry]:
        first = stacks[0][0]
        section = {key: value for key, value in first.keys.items() if key == "section"}
        rest = {key: value for key, value in first.keys.items() if key != "section"}
        storeys = sorted(item.storey - self._base for item in stacks[0])
        if storeys != ([1] if kind == "supports" else list(range(1, self._count + 1))):
            parts = [int(part) if part.isdigit() else part for part in runs(storeys).split(", ")]
            rest["storeys"] = parts if len(parts) > 1 else parts[0]
        boxes = {stack[0]: self._box(kind, stack[0].points) for stack in stacks}
        on_grid = [item for stack in stacks if boxes[stack[0]] for item in stack]
        for place in self._ranges(kind, [box for box in boxes.values() if box]):
            yield section | place | rest, on_grid
        others = [stack for stack in stacks if not boxes[stack[0]]]
        for own in ([others] if others else []) if kind in _AT_POINTS else [[stack] for stack in others]:
            points = [
                self._name(point) or [tidy(point[0]), tidy(point[1])] for stack in own for point in stack[0].points
            ]
            yield section | {"points": points} | rest, [item for stack in own for item in stack]

    def _name(self, point: Point) -> str | None:
        if point not in self._names:
            is_on = all(value in own for value, own in zip(point, self._indices, strict=True))
            self._names[point] = self._places.exact_name(point) if is_on else None
        return self._names[point]

    def _box(self, kind: str, points: Sequence[Point]) -> _Box | None:
        if not all(map(self._name, points)):
            return None
        xs, ys = (sorted({own[point[axis]] for point in points}) for axis, own in enumerate(self._indices))
        is_box = len(points) == 4 and len(xs) == len(ys) == 2 if kind == "slabs" else len(xs) == 1 or len(ys) == 1
        return (xs[0], xs[-1], ys[0], ys[-1]) if is_box else None

    def _ranges(self, kind: str, boxes: list[_Box]) -> Iterator[dict[str, Any]]:
        """A range of supports would take in whatever stands off the grid within it."""
        found: dict[str | None, list[_Box]]
        if kind in ("slabs", "supports"):
            found = {None: boxes}
        elif kind in _AT_POINTS:
            found = {None: _merged(_merged(boxes, 0), 1)}
        else:
            along_x, along_y = (
                _merged([b for b in boxes if b[0] < b[1]], 1),
                _merged([b for b in boxes if b[0] == b[1]], 0),
            )
            plain = [box for box in along_x if box in along_y] + [
                b for b in (*along_x, *along_y) if b[0] == b[1] or b[2] == b[3]
            ]
            found = {
                None: plain,
                "x": [b for b in along_x if b not in plain],
                "y": [b for b in along_y if b not in plain],
            }
        for direction, own in found.items():
            if at := [self._range(box) for box in sorted(own)]:
                yield {"at": at if len(at) > 1 else at[0]} | ({"direction": direction} if direction else {})

    def _range(self, box: _Box) -> str:
        xs, ys = self._lines
        if box == (0, len(xs) - 1, 0, len(ys) - 1):
            return "all"
        first, last = (f"{xs[box[k]]}-{ys[box[k + 2]]}" for k in (0, 1))
        return first if first == last else f"{first}:{last}"


def _merged(boxes: list[_Box], axis: int) -> list[_Box]:
    """Those that follow one another on successive lines of an axis."""
    found: list[list[int]] = []
    own, other = slice(2 * axis, 2 * axis + 2), slice(2 - 2 * axis, 4 - 2 * axis)
    for box in sorted(map(list, boxes), key=lambda box: (box[other], box[own])):
        if found and found[-1][other] == box[other] and found[-1][own][1] + 1 == box[own][0]:
            found[-1][2 * axis + 1] = box[own][1]
        else:
            found.append(box)
    return [(a, b, c, d) for a, b, c, d in found]
