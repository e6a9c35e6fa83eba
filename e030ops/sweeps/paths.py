"""Whether a study's paths name keys of its building, and whether changing them means what it seems to."""

from __future__ import annotations

import contextlib
from collections.abc import Collection
from typing import Any, get_args

from e030ops.building.model import Building
from e030ops.building.schema.fields import Entry, fold, suggestion, validate
from e030ops.building.schema.file import PLACED, BuildingFile
from e030ops.building.units import Dimension, Units
from e030ops.errors import InputError, Refusal
from e030ops.sweeps import reshape
from e030ops.text import Text

_NAMED_BY_THE_USER = ("materials", "sections", "x", "y")
_PROBE = "1.23456789"
_WEIGHING_KEYS = (
    "b",
    "h",
    "diameter",
    "shape",
    "thickness",
    "outline",
    "general",
    "weight",
    "height",
    "material",
    "plaster",
)
_WEIGHTLESS_KEYS = ("name", "releases", "stiffness", "torsion", "rigid_zone")


def require_key(base: Building, path: str) -> None:
    if fold(path) in reshape.SHAPE_KEYS:
        return
    if fold(path) in ("units", "format"):
        raise Refusal(Text("This key is the same in every case."), Text("Change it in the base building."))
    _walk(base.file, path.split("."), "")
    try:
        validate(BuildingFile, base.source.replace({path: _PROBE}), base.units)
    except InputError as error:
        for problem in error.problems:
            # Keys that the base leaves out are only known to the schema, as is a short form in place of a mapping.
            if "[key]" in problem.path or problem.cause.template in (
                "This key is not known.",
                "There is no such key to change.",
            ):
                raise Refusal(problem.cause, problem.remedy) from None


def _walk(node: Any, parts: list[str], parent: str) -> None:
    """`node` is a validated value, or the kind of entry that could stand where the base has none."""
    if not parts:
        return
    kind = node if isinstance(node, type) else type(node)
    if issubclass(kind, Entry):
        keys = {own.alias or name: name for name, own in kind.model_fields.items()}
        names = {fold(key): name for key, name in keys.items()}
        if (name := names.get(fold(parts[0]))) is None:
            known = [*keys, *(() if parent else reshape.SHAPE_KEYS)]
            raise _unknown(parts[0], suggestion(parts[0], known))
        child = None if node is kind else getattr(node, name)
        _walk(_entry_in(kind.model_fields[name].annotation) if child is None else child, parts[1:], name)
    elif isinstance(node, dict):
        own = {str(key).casefold(): value for key, value in node.items()}
        if n := next((n for n in range(len(parts), 0, -1) if ".".join(parts[:n]).casefold() in own), 0):
            _walk(own[".".join(parts[:n]).casefold()], parts[n:], "")
        elif parent in _NAMED_BY_THE_USER:
            raise _unknown(parts[0], suggestion(parts[0], node))
    elif isinstance(node, tuple) and len(node) == 1 and isinstance(node[0], Entry) and not parts[0].isdigit():
        # One opening may be written without its list.
        _walk(node[0], parts, parent)
    elif isinstance(node, tuple):
        if parts[0] not in map(str, range(len(node))):
            raise _unknown(parts[0], Text("This list has {n} items, numbered from 0.", n=len(node)))
        _walk(node[int(parts[0])], parts[1:], parent)
    else:
        raise _unknown(parts[0], Text("End the path before it."))


def _entry_in(annotation: Any) -> type[Entry] | None:
    return next((each for each in get_args(annotation) if isinstance(each, type) and issubclass(each, Entry)), None)


def _unknown(part: str, remedy: Text) -> Refusal:
    return Refusal(Text("The base building has no '{part}' here.", part=part[:40]), remedy)


def require_effect(file: BuildingFile, path: str, all_paths: Collection[str]) -> None:
    """Refuse a change that would give a valid building other than the one meant."""
    parts, roots = fold(path).split("."), {fold(other).split(".")[0] for other in all_paths}
    if parts[0] == "storeys" and (len(parts) < 3 or parts[2] == "repeat"):
        for kind, index, placement in reshape.placements(file):
            if placement.storeys and kind not in roots:
                cause = Text(
                    "{kind}.{index} names its storeys, and would not follow this change.", kind=kind, index=index
                )
                raise Refusal(cause, Text("Vary storey_count, or pair this with the placements."))
    if parts in (["seismic", "zone"], ["seismic", "soil"]):
        for year, site in file.seismic.editions.items():
            if getattr(site, parts[1]):
                cause = Text("seismic.editions.{year}.{key} would overrule this.", year=year, key=parts[1])
                raise Refusal(cause, Text("Remove that key under set, or vary it in place of this one."))
    if fold(path) in reshape.PLAN_KEYS:
        reshape.require_movable_plan(file)
        for axis in (parts[1:] or "xy") if parts[0] == "bays" else ():
            reshape.open_stretch(file, axis)


def changes_weight(path: str) -> bool:
    parts = fold(path).split(".")
    if parts[0] in ("sections", "materials"):
        return len(parts) < 3 or parts[-1] == "unit_weight" or any(part in _WEIGHING_KEYS for part in parts[2:])
    if parts[0] == "storeys":
        return parts[-1] == "height"
    if parts[0] in ("supports", "lintels") or parts[-1] in _WEIGHTLESS_KEYS:
        return False
    return parts[0] in ("grid", "bays", "bay_width", *PLACED) or parts == ["seismic", "category"]


def unit_of(base: Building, path: str) -> str:
    """The unit of a bare number at a path, found by watching the schema read one."""
    if fold(path) in reshape.SHAPE_KEYS:
        return "m" if fold(path).startswith("bay_width") else ""
    seen: list[Dimension] = []

    class Watched(Units):
        def read(self, value: object, dimension: Dimension) -> float:
            if value == _PROBE:
                seen.append(dimension)
            return super().read(value, dimension)

    with contextlib.suppress(InputError):
        validate(BuildingFile, base.source.replace({path: _PROBE}), Watched(**vars(base.units)))
    return base.units.symbol(seen[0]) if seen else ""
