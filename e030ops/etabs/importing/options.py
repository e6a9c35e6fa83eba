"""The model's options of analysis, and why our periods may not be ETABS's."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.model import Building
from e030ops.etabs.importing.items import Draft
from e030ops.text import Text

_PLINTH = 2.1
_BASEMENT = re.compile("S[OÓ]T|BASEMENT")


def analysis_options(draft: Draft) -> dict[str, Any]:
    records, notes, found = draft.objects.properties.records, draft.notes, dict[str, Any]()
    if any(record.text("METHOD").upper() not in ("", "NONE") for record in records.of("PDELTA")):
        found["p_delta"] = True
        what = Text("P-delta is under dead load and E.030's share of live load, whatever the model's combination.")
        notes.add(what, Text("Periods may move by a few per cent."))
    active = {word for record in records.of("ACTIVEDOF") for word in record.word(0).upper().split()}
    if len(sways := active & {"UX", "UY"}) == 1:
        found["plane"] = sways.pop()[1].lower()
    if sum(own.self_weight for own in draft.objects.properties.patterns.values() if own.counts_as == "dead") != 1:
        what = Text("The dead patterns do not count the members' own weight exactly once.")
        notes.add(what, Text("Under gravity it counts once here."))
    links = [record.word(0) for keyword in ("LINKASSIGN", "TENDONASSIGN") for record in records.of(keyword)]
    links += [
        own.name
        for own in (*draft.lines, *draft.objects.points)
        if own.assigned.has("LINK", "LINKPROP", "LINKPROPERTY")
    ]
    if links:
        cause = Text("The model has links or tendons, such as {names}.", names=links[:3])
        first = next(
            (records.of(key)[0] for key in ("LINKASSIGN", "TENDONASSIGN") if records.of(key)), records.of("UNITS")[0]
        )
        raise first.error(
            cause, Text("e030ops has no isolators, dampers or prestress, and its results would mean nothing.")
        )
    sprung = [own.name for own in (*draft.lines, *draft.areas) if own.assigned.choice("SPRINGPROP") not in ("", "NONE")]
    notes.add(Text("Springs along lines and areas are left out."), Text("They no longer hold their level."), sprung)
    return found


def note_marks(draft: Draft, building: Building) -> None:
    """Only for storeys that look like a basement or a rooftop room, and are not marked as one."""
    objects, levels = draft.objects, building.layout.levels
    base = objects.properties.records.of("STORY")[-1].number("ELEV", 0.0) * objects.properties.length
    largest, likely = max(level.deck.area for level in levels), []
    for level, name, z in zip(
        levels, *(own[draft.base + 1 :] for own in (objects.names, objects.elevations)), strict=False
    ):
        is_low = (
            base + z <= TOLERANCE
            or _BASEMENT.search(name.upper())
            or level.number == 1
            and level.deck.is_empty
            and level.storey.height < _PLINTH
        )
        is_small = level.number > max(len(levels) - 2, 1) and all(
            own.deck.area < largest / 2 for own in levels[level.number - 1 :]
        )
        likely += [name] if (is_low or is_small) and not (level.storey.basement or level.storey.rooftop) else []
    what = Text("ETABS does not say which storeys are basements or rooftop rooms, and these may be.")
    effect = Text("Mark them with basement: true or rooftop: true, or E.030 takes them for ordinary storeys.")
    draft.notes.add(what, effect, likely)


def period_causes(draft: Draft, building: Building) -> Iterator[Text]:
    yield Text(
        "ETABS puts a floor's mass at the corners of its areas, which lengthens a twisting mode by up to a tenth."
    )
    if not all(line.is_centred for line in draft.lines):
        yield Text("Beams that hang from a cardinal point lie on their level's plane.")
    if building.file.modelling.slabs == "shell":
        yield Text("The slabs' shells are meshed differently, and ours are rigid over each column.")
    if building.file.modelling.p_delta:
        yield Text("P-delta is under dead load and E.030's share of live load, whatever the model's combination.")
    if building.layout.walls:
        yield Text("Our walls are line elements. ETABS's shells are stiffer when their mesh is coarse.")
