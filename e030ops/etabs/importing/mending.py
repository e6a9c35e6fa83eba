"""Leaving out, with a note, the lesser things that a building file refuses."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping, Sequence

from e030ops.errors import InputError, Problem
from e030ops.etabs.importing.bars import lost_bars
from e030ops.etabs.importing.items import Draft, Item
from e030ops.etabs.importing.placements import Entry
from e030ops.text import Text

_BAR_KEYS = "bars", "per_face", "ties", "legs", "cover", "spiral"


def mend(draft: Draft, problems: Sequence[Problem], entries: Mapping[str, list[Entry]]) -> bool:
    """Whether anything was mended. A column or wall is never left out."""
    changes: dict[Item, Item | None] = {}
    has_lost_bars = False
    for problem in problems:
        if problem.path[:1] == ("sections",) and "bars" in (
            section := draft.library.sections.get(str(problem.path[1]), {})
        ):
            draft.library.sections[str(problem.path[1])] = {k: v for k, v in section.items() if k not in _BAR_KEYS}
            lost_bars(draft.notes, str(problem.path[1]))
            has_lost_bars = True
        for item in (item for item in guilty(draft, problem, entries) if item.kind not in ("columns", "walls")):
            if item in changes:
                continue
            if "releases" in item.keys and "mechanism" in problem.cause.template:
                changes[item] = dataclasses.replace(item, keys={k: v for k, v in item.keys.items() if k != "releases"})
                what = Text("Releases that leave a beam free to move are left out.")
                draft.notes.add(what, Text("The building is stiffer."), item.labels)
            else:
                changes[item] = None
                what, effect = _LEFT_OUT[item.kind]
                draft.notes.add(what, effect, item.labels)
    draft.items[:] = filter(None, (changes.get(item, item) for item in draft.items))
    return bool(changes) or has_lost_bars


_UNLOADED = Text("The levels' weights keep them, but no member is checked for them.")
_LEFT_OUT = {
    "beams": (Text("Beams that nothing holds up, or that cannot be placed as drawn, are left out."), _UNLOADED),
    "infills": (Text("Infill with no frame round it is left out."), _UNLOADED),
    "slabs": (Text("Slabs that nothing holds up are left out."), _UNLOADED),
    "supports": (Text("Supports that cannot be placed are left out."), Text("At the base, those members are fixed.")),
    **dict.fromkeys(("point_loads", "line_loads"), (Text("Loads with nothing under them are left out."), _UNLOADED)),
}


def guilty(draft: Draft, problem: Problem, entries: Mapping[str, list[Entry]]) -> list[Item]:
    """The items of the placement that a problem points to, in the storey that it names."""
    if len(problem.path) < 2 or problem.path[0] not in entries or not isinstance(index := problem.path[1], int):
        return []
    items, values = entries[str(problem.path[0])][index][1], problem.cause.values
    storey = values["member"].values.get("storey") if isinstance(values.get("member"), Text) else values.get("storey")
    named = [item for item in items if item.storey - draft.base == storey]
    return named if named and items[0].kind in ("columns", "walls", "beams") else items


def refusal(draft: Draft, error: InputError, entries: Mapping[str, list[Entry]]) -> InputError:
    """In the model's own terms."""
    file, problems = draft.objects.properties.records.file, []
    lines = {each.name: each.assigned.records[0].line for each in (*draft.lines, *draft.areas, *draft.objects.points)}
    for problem in error.problems:
        labels = [label for item in guilty(draft, problem, entries) for label in item.labels]
        if labels:
            cause = Text("{labels} cannot be imported: {cause}", labels=labels[:3], cause=problem.cause)
            problems.append(Problem(cause, problem.remedy, file=file, line=lines.get(labels[0])))
        else:
            problems.append(dataclasses.replace(problem, file=file))
    return InputError(problems)
