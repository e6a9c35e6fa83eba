"""Writing designed bars into a building's own data, as the user would have."""

from __future__ import annotations

import copy
import dataclasses
import itertools
import json
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BaseModel

from e030ops.building.bars import Bars, Spacing
from e030ops.building.layout.lines import Line, Point
from e030ops.building.layout.members import Beam, Column, Wall
from e030ops.building.layout.places import Places
from e030ops.building.model import Building, from_source
from e030ops.building.profiles import BeamProfile, ColumnProfile, ConcreteProfile, WallProfile
from e030ops.building.schema.fields import fold
from e030ops.errors import AnalysisError
from e030ops.text import Text

Designable = Beam | Column | Wall
_LISTS = {Column: "columns", Beam: "beams", Wall: "walls"}
_SAME_WEIGHT = 1e-3
"""Bars must leave the building as it was. Its weight would show most ways in which they might not."""


def with_bars(building: Building, designed: Mapping[Designable, ConcreteProfile]) -> Building:
    """The commonest type of each section keeps its name and placements; the others are placed over it."""
    if not designed:
        return building
    data = copy.deepcopy(building.source.data)
    sections = _entry(data, "sections", {})
    types: dict[str, dict[str, list[Designable]]] = defaultdict(lambda: defaultdict(list))
    added: dict[str, dict[str, Any]] = {}
    for member in building.layout.members:
        if isinstance(member, Designable) and (profile := designed.get(member)):
            assert isinstance(profile, BeamProfile | ColumnProfile | WallProfile)
            keys = _added(member.profile.spec, profile.spec)
            added[repr(keys)] = keys
            types[member.profile.name][repr(keys)].append(member)
            if _list_of(member) == "lintels":
                size = member.profile.spec.model_dump(include={"type", "b", "h", "cover"})
                sections.setdefault(member.profile.name, size)
    rewritten, taken = {}, {fold(name) for name in sections}
    for name, given in sections.items():
        rewritten[name] = given
        names = (own for n in itertools.count(2) if fold(own := f"{name}-{n}") not in taken)
        ranked = sorted(types.get(name, {}).items(), key=lambda pair: -len(pair[1]))
        for rank, (key, members) in enumerate(ranked[:1] + sorted(ranked[1:], key=lambda pair: pair[1][0].storey)):
            own = next(names) if rank else name
            taken.add(fold(own))
            rewritten[own] = _merged(given, added[key])
            for kind in (*_LISTS.values(), "lintels") if rank else ("lintels",):
                if placed := [member for member in members if _list_of(member) == kind]:
                    _entry(data, kind, []).extend(_placements(own, placed, Places(building.file.grid)))
    sections.clear()
    sections.update(rewritten)
    result = from_source(dataclasses.replace(building.source, data=data))
    for old, new in zip(building.layout.levels, result.layout.levels, strict=True):
        if not math.isclose(old.dead, new.dead, rel_tol=_SAME_WEIGHT):
            raise AnalysisError(Text("Placing the bars changed the weight of storey {storey}.", storey=old.number))
    return result


def _list_of(member: Designable) -> str:
    return "lintels" if isinstance(member, Beam) and member.is_lintel else _LISTS[type(member)]


def _entry(data: dict[str, Any], key: str, empty: Any) -> Any:
    own = next((name for name in data if fold(name) == key), key)
    if data.get(own) is None:
        data[own] = empty
    return data[own]


def _added(given: BaseModel | None, designed: BaseModel) -> dict[str, Any]:
    keys = {}
    for key, field in type(designed).model_fields.items():
        old, new = getattr(given, key) if given else field.default, getattr(designed, key)
        if new != old:
            keys[key] = _added(old, new) if isinstance(new, BaseModel) else _written(new)
    return keys


def _written(value: Any) -> Any:
    if isinstance(value, tuple):
        is_one = isinstance(value[0], Bars) and value[0] == value[1]
        return _written(value[0]) if is_one else [_written(item) for item in value]
    return str(value) if isinstance(value, Bars | Spacing) else value


def _merged(given: Mapping[str, Any] | None, added: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(given or {})
    for key, value in added.items():
        own = next((name for name in merged if fold(name) == key), key)
        merged[own] = _merged(merged.get(own), value) if isinstance(value, dict) else value
    return merged


def _placements(section: str, members: list[Designable], places: Places) -> Iterator[dict[str, Any]]:
    storeys: dict[tuple[tuple[Point, ...], Any], list[int]] = defaultdict(list)
    for member in members:
        storeys[_place(member)].append(member.storey)
    together: dict[tuple[tuple[int, ...], Any], list[tuple[Point, ...]]] = defaultdict(list)
    for (points, keys), own in storeys.items():
        together[tuple(own), keys].append(points)
    for (numbers, keys), shapes in together.items():
        rest = {"storeys": _storeys(numbers)} | json.loads(keys)
        names = {points: _on_grid(points, places) for points in shapes}
        if at := [name for name in names.values() if name]:
            yield {"section": section, "at": at if len(at) > 1 else at[0]} | rest
        for points in (points for points, name in names.items() if not name):
            yield {"section": section, "points": [[round(x, 6) + 0.0, round(y, 6) + 0.0] for x, y in points]} | rest


def _place(member: Designable) -> tuple[tuple[Point, ...], str]:
    """Its points, and the other keys of its placement as JSON."""
    keys = {} if _list_of(member) == "lintels" else member.traits.keys
    if isinstance(member, Column):
        post = member.post
        own = {"angle": round(math.degrees(post.angle), 9), "foot": post.foot, "through": post.passes}
        return (post.point,), json.dumps({key: value for key, value in own.items() if value} | keys)
    if isinstance(member, Beam) and member.tip_side is None:
        keys.pop("tip", None)
    line = member.line if isinstance(member, Beam) else member.shape.line
    return (line.start, line.end), json.dumps(keys)


def _on_grid(points: tuple[Point, ...], places: Places) -> str | None:
    """Only where the name leads back to exactly this place."""
    if len(points) == 2 and min(map(abs, Line(*points).direction)) > 1e-9:
        return None
    names = [places.exact_name(point) for point in points]
    return ":".join(filter(None, names)) if all(names) else None


def _storeys(numbers: tuple[int, ...]) -> Any:
    runs = [[n for _, n in run] for _, run in itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    parts = [run[0] if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs]
    return parts[0] if len(parts) == 1 else parts
