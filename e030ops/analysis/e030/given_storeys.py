"""Given weights, centres, radii and marks of storeys that may be on the unsafe side."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import shapely

from e030ops.analysis.e030 import alignment
from e030ops.analysis.e030.given import Given
from e030ops.analysis.linear.shares import above_ground, main_levels, rigidity_centres
from e030ops.building.layout.masses import taken_off
from e030ops.building.layout.structure import Level
from e030ops.errors import KeyPath
from e030ops.findings import Finding, Status
from e030ops.text import Text, storey_list

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

_ONE_LEVEL, _WHOLE = 0.10, 0.05
"""How far a take-off by hand may differ from ours, in one level and in the whole building."""
_SAME_CENTRE = 0.01
"""Of the plan's size: a fifth of the accidental eccentricity."""
_LARGEST_ROOFTOP = 0.5
"""All the rooms on a roof together, over its area."""
_RETAINING_WALLS, _AT_THE_EDGE = 0.70, 1.0
"""A basement shows as one by walls round that share of its outline, within that many metres of it."""


def storey_values(check: Check) -> Iterator[Given]:
    yield from _weights(check)
    yield from _centres(check)
    yield from _radii(check)
    yield from _rooftops(check)
    yield from _basements(check)


def _without(key: str, levels: list[Level]) -> dict[KeyPath, Any]:
    return {("storeys", level.number - 1, key): None for level in levels}


def _where(levels: list[Level]) -> Text:
    return storey_list(level.number for level in levels)


def _weights(check: Check) -> Iterator[Given]:
    layout, clause = check.model.layout, check.edition.clause("weight")
    computed = {level.number: own.weight for level, own in zip(layout.levels, taken_off(layout), strict=True)}
    given = [level for level in layout.levels if level.storey.weight is not None]
    light = [level for level in given if level.weight < computed[level.number]]
    is_far = any(level.weight < (1 - _ONE_LEVEL) * computed[level.number] for level in light)
    whole = sum(level.weight for level in above_ground(layout))
    if is_far or light and whole < (1 - _WHOLE) * sum(computed[level.number] for level in above_ground(layout)):
        message = Text("The seismic weight given for {where} is below the computed one.", where=_where(light))
        figures = sum(level.weight for level in light), sum(computed[level.number] for level in light)
        status: Status = "warning" if is_far else "info"
        yield Given(
            Finding("given_weight", status, message, clause, *figures, dimension="force"), _without("weight", light)
        )
    elif given and not any(measure.family == "mass" for measure in check.irregularities):
        measures = check.edition.irregularities.mass([computed[level.number] for level in main_levels(check.model)])
        if uneven := [measure for measure in measures if measure.factor < 1]:
            worst = max(uneven, key=lambda measure: measure.severity)
            message = Text("The weights given hide a mass irregularity that the computed ones have.")
            finding = Finding("given_weight", "warning", message, clause, worst.value, worst.limit)
            yield Given(finding, _without("weight", given), "if_worse")


def _centres(check: Check) -> Iterator[Given]:
    """A centre is on the safe side if it lies beyond the computed one, seen from the centre of rigidity."""
    layout = check.model.layout
    if not any(level.storey.centre for level in layout.levels):
        return
    found: dict[int, tuple[float, float]] = {}
    for level, own, rigidity in zip(layout.levels, taken_off(layout), rigidity_centres(check.model), strict=True):
        for k in (0, 1) if level.storey.centre and rigidity and own.weight else ():
            assert rigidity
            given, derived = level.centre[k] - rigidity[k], own.centre[k] - rigidity[k]
            towards = given if derived > 0 else -given
            if abs(derived) - max(towards, 0.0) > _SAME_CENTRE * level.size[k]:
                found[level.number] = max(found.get(level.number, (0.0, 0.0)), (abs(derived), towards))
    if found:
        levels = [layout.levels[number - 1] for number in found]
        message = Text("The centre given for {where} is less eccentric than the computed one.", where=_where(levels))
        derived, given = max(found.values())
        finding = Finding(
            "given_mass", "warning", message, check.edition.clause("model"), given, derived, dimension="length"
        )
        yield Given(finding, _without("centre", levels))


def _radii(check: Check) -> Iterator[Given]:
    """Either side may be the unsafe one: twist is largest where its period meets that of the sway."""
    layout = check.model.layout
    found = [
        (level, level.storey.gyration_radius, own.radius)
        for level, own in zip(layout.levels, taken_off(layout), strict=True)
        if level.storey.gyration_radius is not None
        and abs(level.storey.gyration_radius - own.radius) > _ONE_LEVEL * own.radius > 0
    ]
    if found:
        levels = [level for level, *_ in found]
        _, given, derived = max(found, key=lambda each: abs(each[1] / each[2] - 1))
        message = Text("The radius of gyration given for {where} is not the computed one.", where=_where(levels))
        finding = Finding(
            "given_mass", "warning", message, check.edition.clause("model"), given, derived, dimension="length"
        )
        yield Given(finding, _without("gyration_radius", levels), "if_worse")


def _rooftops(check: Check) -> Iterator[Given]:
    layout = check.model.layout
    areas = [level.deck.area or alignment.outline(check.model, level.number).area for level in layout.levels]
    roof = layout.roof.number
    while sum(areas[roof:]) > _LARGEST_ROOFTOP * areas[roof - 1] * (1 + 1e-9):
        roof += 1
    if floors := list(layout.levels[layout.roof.number : roof]):
        message = Text(
            "What is marked as rooftop ({where}) has over half the area of the roof, so there are {derived} storeys "
            "and not {given}.",
            where=_where(floors),
            given=len(main_levels(check.model)),
            derived=len(main_levels(check.model)) + len(floors),
        )
        finding = Finding("given_storeys", "warning", message, check.edition.clause("height_irregularity"))
        yield Given(finding, _without("rooftop", floors))


def _basements(check: Check) -> Iterator[Given]:
    """A file may leave out the retaining walls, so the mark stands unless the verdict rests on it."""
    layout = check.model.layout
    basements = [level for level in layout.levels if level.storey.basement]
    first = next((k for k, level in enumerate(basements) if _walled_share(check, level) < _RETAINING_WALLS), None)
    if first is not None:
        message = Text(
            "What is marked as a basement ({where}) has no retaining walls round it: add them if it is buried.",
            where=_where(basements[first:]),
        )
        finding = Finding("given_storeys", "warning", message, check.edition.clause("height_irregularity"))
        yield Given(finding, _without("basement", basements[first:]), "if_failing")


def _walled_share(check: Check, level: Level) -> float:
    outline = alignment.outline(check.model, level.number)
    walls = [wall.shape.line.shape for wall in check.model.layout.walls if wall.storey == level.number]
    if not walls or not outline.area:
        return 0.0
    beside = shapely.union_all(shapely.buffer(walls, _AT_THE_EDGE, cap_style="flat"))
    return float(outline.boundary.intersection(beside).length / outline.length)
