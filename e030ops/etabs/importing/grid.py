"""The grid: the model's own where its columns stand on it, or else one drawn through them."""

from __future__ import annotations

import itertools
import re
import string
from collections.abc import Iterable

from e030ops.building.layout.lines import TOLERANCE, Point
from e030ops.building.schema.fields import fold
from e030ops.etabs.importing.items import Draft
from e030ops.etabs.importing.sections import tidy

Lines = dict[str, float]
_MOST_LINES, _WIDEST_BAY = 26, 60.0
_ON_THE_GRID = 0.3


def grid_of(draft: Draft) -> dict[str, Lines]:
    points = {point for kind in ("columns", "walls") for item in draft.of(kind) for point in item.points}
    given = _given(draft)
    if all(given) and sum(_is_on(given, point) for point in points) >= _ON_THE_GRID * len(points):
        found = given
    else:
        xs, ys = (sorted({point[axis] for point in points}) for axis in (0, 1))
        drawn = (
            _apart(zip(string.ascii_uppercase, xs, strict=False)),
            _apart((str(n), y) for n, y in enumerate(ys, start=1)),
        )
        found = drawn if max(len(xs), len(ys)) <= _MOST_LINES else given
    is_sound = all(
        own and max((b - a for a, b in itertools.pairwise(own.values())), default=0) <= _WIDEST_BAY for own in found
    )
    return dict(zip("xy", found, strict=True)) if is_sound else {}


def _is_on(grid: tuple[Lines, Lines], point: Point) -> bool:
    return all(any(abs(at - value) < 1e-6 for at in lines.values()) for lines, value in zip(grid, point, strict=True))


def _given(draft: Draft) -> tuple[Lines, Lines]:
    """The lines along X and Y of every system that is not turned."""
    properties, found = draft.objects.properties, ([], [])  # type: ignore[var-annotated]
    for record in (*properties.records.of("GRID"), *properties.records.of("GENGRID")):
        system = properties.find("GRIDSYSTEM", record.word(0)) or properties.find("COORDSYSTEM", record.word(0))
        if system and (system.number("RZ", default=0.0) or system.choice("TYPE") not in ("", "CARTESIAN")):
            continue
        for axis, key in enumerate("XY"):
            if record.keyword == "GRID":
                at = record.number("COORD") if record.text("DIR").upper() == key else None
            else:
                at = first if abs((first := record.number(f"{key}1")) - record.number(f"{key}2")) < 1e-6 else None
            if at is not None:
                origin = system.number(f"U{key}", default=0.0) if system else 0.0
                found[axis].append((record.text("LABEL"), draft.objects.meant(axis, (at + origin) * properties.length)))
    return _apart(found[0]), _apart(found[1])


def _apart(lines: Iterable[tuple[str, float]]) -> Lines:
    """In order, each with a name that a placement can use, and none on another."""
    found: Lines = {}
    for name, at in lines:
        is_new = fold(name) not in map(fold, found) and all(abs(at - other) > 2 * TOLERANCE for other in found.values())
        if is_new and re.fullmatch(r"[\w'.]{1,12}", name) and abs(at) <= 1000 and len(found) < 500:
            found[name] = tidy(at)
    return dict(sorted(found.items(), key=lambda pair: pair[1]))
