"""Which objects make the building: not its foundation, nor a few steel members. A steel building is refused."""

from __future__ import annotations

import dataclasses

from e030ops.building.layout.lines import TOLERANCE
from e030ops.errors import InputError, Problem
from e030ops.etabs.importing.items import Draft
from e030ops.etabs.importing.objects import Objects, Placed
from e030ops.etabs.importing.sections import Library
from e030ops.etabs.reading.records import Records
from e030ops.text import Text

_NEXT_TO_NOTHING = 0.01
_MOST_STEEL = 0.35
"""Of all members, or of the lowest columns."""


def drafted(objects: Objects, library: Library) -> Draft:
    notes, properties = library.notes, objects.properties
    members = [line for line in objects.lines if line.section]
    steel = [line for line in members if _is_metal(objects, line)]
    uprights = [each for each in (*members, *objects.areas) if each.section and each.is_upright]

    if not uprights:
        raise no_uprights(properties.records)
    foot = min(each.low for each in uprights)
    base = max(objects.storey_at(foot + 2 * TOLERANCE) - 1, 0)
    lowest, of_steel = [each for each in uprights if each.low <= foot + TOLERANCE], set(steel)
    if len(steel) > _MOST_STEEL * len(members) or sum(each in of_steel for each in lowest) > _MOST_STEEL * len(lowest):
        cause = Text(
            "This is a steel building: {count} of its {total} members are of steel, such as {names}.",
            count=len(steel),
            total=len(members),
            names=list(dict.fromkeys(each.section.name for each in steel if each.section))[:3],
        )
        raise steel[0].assigned.records[0].error(cause, Text("e030ops takes reinforced concrete and masonry."))
    notes.add(
        Text("Steel members are left out."),
        Text("Their stiffness and weight are missing, and so is any load that then rests on nothing."),
        (each.name for each in steel),
    )
    under = {each for each in (*objects.lines, *objects.areas) if each.high <= objects.elevations[base] + TOLERANCE}
    notes.add(
        Text("Beams and slabs at the base, such as a mat, are left out with their loads."),
        Text("The building stands on its supports, so it is stiffer than on a flexible foundation."),
        (each.name for each in (*objects.lines, *objects.areas) if each in under),
    )
    lines = [line for line in objects.lines if line not in under and line not in of_steel]
    dummies = [line for line in lines if _is_a_dummy(line)]
    what = Text("Columns whose modifiers leave them no stiffness and no weight are left out.")
    notes.add(what, Text("The other members take their place."), (line.name for line in dummies))
    lines = [dataclasses.replace(line, section=None) if line in dummies else line for line in lines]
    notes.add(
        Text("What lies under the base, such as a lift's pit, is left out."),
        Text("Those members are fixed at the base."),
        (each.name for each in uprights if each.low < -TOLERANCE and each not in under),
    )
    if any(objects.origin):
        what = Text(
            "The origin is moved to ({x:.0f}, {y:.0f}) m of the model.", x=objects.origin[0], y=objects.origin[1]
        )
        notes.add(what, Text("Only the coordinates change."))
    slivers = [area for area in objects.areas if area.axis.length <= TOLERANCE]
    what = Text("Areas with no extent in plan are left out.")
    notes.add(what, Text("The other members take their place."), (area.name for area in slivers))
    gone = under | set(slivers)
    return Draft(objects, library, notes, lines, [area for area in objects.areas if area not in gone], base)


def no_uprights(records: Records) -> InputError:
    cause, remedy = Text("The model has no column or wall."), Text("Check that it is the right file.")
    return InputError([Problem(cause, remedy, file=records.file, line=1)])


def _is_a_dummy(line: Placed) -> bool:
    keys = ("AMOD", "PROPMODA"), ("I2MOD", "PROPMODI22"), ("I3MOD", "PROPMODI33"), ("WMOD", "PROPMODW")
    return bool(line.section) and line.is_upright and all(line.modifier(*pair) <= _NEXT_TO_NOTHING for pair in keys)


def _is_metal(objects: Objects, line: Placed) -> bool:
    section = line.section
    assert section
    if section.choice("SHAPE") == "AUTO SELECT":
        cause = Text("{name} has an auto-select list, and no section.", name=line.name)
        raise line.assigned.records[0].error(cause, Text("Give it a section in ETABS, and export the model again."))
    return objects.properties.kind_of(objects.properties.material_of(section)) == "metal"
