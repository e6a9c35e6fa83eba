"""The bars that ETABS is told to check in a column."""

from __future__ import annotations

import math
import re
from typing import Any

from e030ops.building.bars import read_size
from e030ops.etabs.importing.notes import Notes
from e030ops.etabs.importing.properties import Entity, Properties
from e030ops.text import Text

_INCH_SIZES = [read_size(f"#{number}") for number in range(2, 12)]
_SAME_AREA = 0.008
_USUAL_TIE = 0.0095


def column_bars(properties: Properties, section: Entity, shape: dict[str, Any], notes: Notes) -> dict[str, Any]:
    """Those that it is told to design may be defaults, and are left to be designed here too."""
    given = properties.find("CONCRETESECTION", section.name) or properties.find("SDSECTION", section.name)
    if not given or given.choice("DESIGNCHECK") != "CHECK":
        return {}
    pattern = re.fullmatch(r"R-(\d{1,2})-(\d{1,2})|C-(\d{1,2})", given.choice("PATTERN"))
    main = _area(properties, given, "LONGBARAREA", "REBAR")
    is_rectangle = "b" in shape and "shape" not in shape
    if not pattern or not main or not (is_rectangle and pattern[1] or "diameter" in shape and pattern[3]):
        lost_bars(notes, section.name)
        return {}
    corner = _area(properties, given, "CORNERBARAREA", "CORNERREBAR") or main
    count = 2 * (int(pattern[1]) + int(pattern[2])) - 4 if pattern[1] else int(pattern[3])
    groups = {_size(main): count}
    if pattern[1] and _size(corner) != _size(main):
        groups = {_size(corner): 4, _size(main): count - 4}
    found: dict[str, Any] = {"bars": " + ".join(f"{n} Ø {size}" for size, n in groups.items() if n)}
    found |= {"per_face": [int(pattern[1]), int(pattern[2])]} if pattern[1] else {}
    cover = given.number("COVER", default=0.0) * properties.length
    if given.has("REBAR"):
        # Version 9 measures it to the bar's centre.
        cover -= _USUAL_TIE + math.sqrt(corner / math.pi)
    found |= {"cover": round(cover, 3)} if 0 < cover <= 0.15 and round(cover, 3) != 0.04 else {}
    tie, spacing = _area(properties, given, "CONFINEBARAREA", ""), given.number("CONFINEBARSPACING", default=0.0)
    if tie and spacing > 0:
        found["ties"] = f"{_size(tie)}@{spacing * properties.length:.3g}"
        legs = [max(int(given.number(key, default=2.0)), 2) for key in ("NUMCONFINEBARS2", "NUMCONFINEBARS3")]
        found |= {"legs": legs} if pattern[1] else {"spiral": True} if given.choice("TRANSREINF") == "SPIRAL" else {}
    return found


def lost_bars(notes: Notes, name: str) -> None:
    notes.add(
        Text("Given bars that cannot be placed as they are written are left out."),
        Text("Their bars are designed anew."),
        [name],
    )


def _area(properties: Properties, given: Entity, as_area: str, by_name: str) -> float:
    named = properties.find("REBARDEFINITION", given.text(by_name)) if given.has(by_name) else None
    area = named.number("AREA") if named else given.number(as_area, default=0.0)
    return max(area, 0.0) * properties.length**2


def _size(area: float) -> str:
    inch = next((size for size in _INCH_SIZES if abs(size.area / area - 1) < _SAME_AREA), None)
    return str(inch) if inch else f"{2e3 * math.sqrt(area / math.pi):.0f}mm"
