"""Changing a building's storey count, bay count and bay width. What has no one meaning is refused."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping
from typing import Any

from e030ops.building.layout.places import Places
from e030ops.building.reading.source import Source
from e030ops.building.schema.fields import fold
from e030ops.building.schema.file import PLACED, BuildingFile
from e030ops.building.schema.placements import ALL, MOST_STOREYS, Placement
from e030ops.building.units import SYSTEMS
from e030ops.errors import Refusal
from e030ops.text import Text

STOREY_COUNT = "storey_count"
PLAN_KEYS = ("bays", "bays.x", "bays.y", "bay_width", "bay_width.x", "bay_width.y")
SHAPE_KEYS = (STOREY_COUNT, *PLAN_KEYS)
MASS_KEYS = ("weight", "centre", "gyration_radius")
_MOST_BAYS = 50
_BAY_WIDTHS = (0.5, 30.0)


def placements(file: BuildingFile) -> Iterator[tuple[str, int, Placement]]:
    return ((kind, index, each) for kind in PLACED for index, each in enumerate(getattr(file, kind)))


def without_given_masses(source: Source) -> Source:
    storeys = [_without(entry, *MASS_KEYS) for entry in _under(source.data, "storeys")]
    return source.replace({"storeys": storeys})


def reshaped(source: Source, file: BuildingFile, shape: Mapping[str, Any], typical: int | None) -> Source:
    """`file` is the source validated, and `shape` has values by `SHAPE_KEYS`."""
    changes: dict[str, Any] = {}
    if STOREY_COUNT in shape:
        changes |= _storeys(source, file, _count(shape, STOREY_COUNT, MOST_STOREYS), typical or typical_storey(file))
    for axis in "xy":
        bays, width = (
            next((k for k in (f"{name}.{axis}", name) if k in shape), None) for name in ("bays", "bay_width")
        )
        if bays or width:
            count = _count(shape, bays, _MOST_BAYS) if bays else None
            changes[f"grid.{axis}"] = _lines(file, axis, count, _width(shape, width) if width else None)
    return source.replace(changes)


def typical_storey(file: BuildingFile) -> int:
    """The lowest of the longest run of like storeys."""
    storeys = file.each_storey
    runs = [run for run in _like_storeys(file) if not (storeys[run[0] - 1].basement or storeys[run[0] - 1].rooftop)]
    longest = [run for run in runs if len(run) == max(map(len, runs))]
    if len(longest) != 1:
        cause = Text("No storey of the base building repeats more than the others.")
        raise Refusal(cause, Text("Name the one to repeat, as in typical_storey: 2."))
    return longest[0][0]


def _like_storeys(file: BuildingFile) -> list[list[int]]:
    storeys = file.each_storey

    def traits(number: int) -> object:
        held = [number in each.storeys for _, _, each in placements(file) if each.storeys]
        return storeys[number - 1].model_copy(update={"repeat": 1, "name": ()}), held

    return [list(run) for _, run in itertools.groupby(range(1, len(storeys) + 1), traits)]


def _storeys(source: Source, file: BuildingFile, count: int, typical: int) -> dict[str, Any]:
    total, run = len(file.each_storey), next((run for run in _like_storeys(file) if typical in run), None)
    if run is None:
        raise Refusal(Text("There is no storey {n} to repeat.", n=typical), Text("Change typical_storey."))
    if count < (others := total - len(run)):
        cause = Text("The building has {n} storeys unlike the typical one, and they are kept.", n=others)
        raise Refusal(cause, Text("Ask for {n} or more.", n=others), (STOREY_COUNT,))
    if count != total and not isinstance(file.pushover.pattern, str):
        cause = Text("The pushover's level forces are for {n} storeys.", n=total)
        raise Refusal(cause, Text("Set pushover.pattern to static, modal or uniform."), (STOREY_COUNT,))
    # The storey of the base building that each new storey copies.
    origins = [*range(1, run[0]), *[typical] * (count - others), *range(run[-1] + 1, total + 1)]
    typed = _under(source.data, "storeys")
    entries = [entry for entry, storey in zip(typed, file.storeys, strict=True) for _ in range(storey.repeat)]
    changes: dict[str, Any] = {
        "storeys": [
            _without(entries[origin - 1], "repeat", "name") | ({"name": name} if name else {})
            for origin, name in zip(origins, _names(file, run, count - others), strict=True)
        ]
    }
    for kind, index, placement in placements(file):
        entry, kept = _under(source.data, kind)[index], changes.setdefault(kind, [])
        if placement.storeys is None:
            kept.append(entry)
        elif numbers := [new for new, origin in enumerate(origins, start=1) if origin in placement.storeys]:
            kept.append(_without(entry, "storeys") | {"storeys": numbers})
    return changes


def _names(file: BuildingFile, run: list[int], count: int) -> list[str]:
    """Of every storey, once a run of them is `count` long. The run's names count on from its first, and those above
    that carry on the same count move with it."""
    names, length = file.storey_names, len(run)
    below, own, above = list(names[: run[0] - 1]), list(names[run[0] - 1 : run[-1]]), list(names[run[-1] :])
    if count == length or not own[0]:
        return [*below, *(own + [""] * count)[:count], *above]
    series = file.each_storey[run[0] - 1].model_copy(update={"name": (own[0],), "repeat": len(names) + count}).names
    if series[0] != own[0]:
        series = (own[0], *series[1:])
    # A name that is no part of the count, such as Roof, stays at the top of the run.
    counted = next((k for k, name in enumerate(own) if name != series[k]), length)
    kept = own[counted:][max(length - counted - count, 0) :]
    moved = [series[series.index(name) + count - length] if name in series[length:] else name for name in above]
    return [*below, *series[: count - len(kept)], *kept, *moved]


def require_movable_plan(file: BuildingFile) -> None:
    for kind, index, placement in placements(file):
        flights = getattr(placement, "flights", None) or ()
        points = [*(placement.points or ()), *(point for flight in flights for point in flight.points)]
        if any(not isinstance(point, str) for point in points):
            cause = Text(
                "{kind}.{index} is placed by coordinates, which do not move with the grid.", kind=kind, index=index
            )
            raise Refusal(cause, Text("Place it by grid points in the base building."))
        if getattr(placement, "openings", None):
            cause = Text("The openings of {kind}.{index} would not move with the grid.", kind=kind, index=index)
            raise Refusal(cause, Text("Vary grid and the openings as pairs."))
    if min(len({*file.grid.x.values()}), len({*file.grid.y.values()})) < 2:
        raise Refusal(Text("The base building has no bays."), Text("Give it two grid lines or more each way."))


def open_stretch(file: BuildingFile, axis: str) -> tuple[int, int]:
    """The lines, by position, between which bays come and go: the longest run with no named line inside."""
    lines, spans = sorted({*getattr(file.grid, axis).values()}), list(_spans(file, axis))
    named = sorted({0, len(lines) - 1, *(lines.index(at) for _, span in spans for at in span)})
    stretches = sorted(itertools.pairwise(named), key=lambda pair: pair[0] - pair[1])
    first, last = stretches[0]
    is_tied = len(stretches) > 1 and stretches[1][1] - stretches[1][0] == last - first
    # With no inner line to go by, only a range of columns shows what a new line should carry.
    is_known = last - first > 1 or any(kind == "columns" and len({*span}) != 1 for kind, span in spans)
    if is_tied or not is_known:
        cause = Text("The placements name so many lines of {axis} that it is unclear where a bay would go.", axis=axis)
        raise Refusal(
            cause, Text("Place members with all or with long ranges, or vary grid and the placements as pairs.")
        )
    return first, last


def _spans(file: BuildingFile, axis: str) -> Iterator[tuple[str, list[float]]]:
    """For each place in the file, its kind and the coordinates of the lines that it names."""
    places = Places(file.grid)
    for kind, _, placement in placements(file):
        for place in placement.at or placement.points or ():
            corners = () if fold(place) in ALL else tuple(str(place).split(":", 1))
            points = places.points(Placement.model_construct(points=corners)) if corners else []
            yield kind, [point["xy".index(axis)] for point in points]


def _lines(file: BuildingFile, axis: str, count: int | None, width: float | None) -> dict[str, str]:
    """A line that a placement names keeps its name, so no placement changes."""
    require_movable_plan(file)
    given: dict[str, float] = getattr(file.grid, axis)
    lines = sorted({*given.values()})
    names = [[name for name in given if given[name] == at] for at in lines]
    widths = [b - a for a, b in itertools.pairwise(lines)]
    if count is not None and count != len(widths):
        first, last = open_stretch(file, axis)
        inside = count - len(widths) + last - first
        if inside < 1:
            cause = Text("The lines of {axis} that placements name need {n} bays.", axis=axis, n=count - inside + 1)
            raise Refusal(cause, Text("Ask for {n} or more.", n=count - inside + 1), ("bays", axis))
        fresh = ([name] for n in itertools.count(1) if (name := f"{axis}{n}") not in map(fold, given))
        names[first + 1 : last] = itertools.islice(itertools.chain(names[first + 1 : last], fresh), inside - 1)
        widths[first:last] = itertools.islice(itertools.cycle(widths[first:last]), inside)
    positions = itertools.accumulate([width or own for own in widths], initial=lines[0])
    return {name: f"{at:.10g}" for own, at in zip(names, positions, strict=True) for name in own}


def _count(shape: Mapping[str, Any], key: str, most: int) -> int:
    text = str(shape[key]).strip().removesuffix(".0")
    if text.isascii() and text.isdigit() and len(text) < 12 and 1 <= int(text) <= most:
        return int(text)
    remedy = Text("Write a whole number from {low} to {high}.", low=1, high=most)
    raise Refusal(Text("'{value}' is not allowed here.", value=text[:40]), remedy, (key,))


def _width(shape: Mapping[str, Any], key: str) -> float:
    try:
        width = SYSTEMS["kN"].read(shape[key], "length")
    except Refusal as refusal:
        raise Refusal(refusal.problem.cause, refusal.problem.remedy, (key,)) from None
    low, high = _BAY_WIDTHS
    if not low <= width <= high:
        cause = Text(
            "{value} is outside the plausible range, {bounds}.", value=shape[key], bounds=f"{low:g} … {high:g} m"
        )
        raise Refusal(cause, Text("Give a value in that range."), (key,))
    return width


def _under(data: Mapping[str, Any], name: str) -> Any:
    return next(value for key, value in data.items() if fold(key) == name)


def _without(entry: Mapping[str, Any], *names: str) -> dict[str, Any]:
    return {key: value for key, value in entry.items() if fold(key) not in names}
