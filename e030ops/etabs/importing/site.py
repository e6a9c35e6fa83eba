"""The site, where a spectrum of the model gives it."""

from __future__ import annotations

import re
from typing import Any

from e030ops.etabs.importing.notes import Notes
from e030ops.etabs.importing.properties import Properties, entities
from e030ops.standards.e030 import EDITIONS
from e030ops.text import Text

_EXPORTED = re.compile(r"E030-(\d{4}) Z([1-4]) (S[0-5]) (A1|A2|B|C)\b")
"""The name that an export gives its spectrum."""


def site_of(properties: Properties, notes: Notes) -> dict[str, Any]:
    functions = list(entities(properties.records.of("FUNCTION")).values())
    for match in filter(None, (_EXPORTED.match(own.name) for own in functions)):
        if int(match[1]) in EDITIONS:
            return {"edition": int(match[1]), "zone": int(match[2]), "soil": match[3], "category": match[4]}
    peruvian = [own for own in functions if "E.030" in own.choice("SPECTYPE")]
    read = {
        "zone": ("ZONE", "(?:ZONE)?([1-4])"),
        "soil": ("SOILTYPE", "(S[0-3])"),
        "category": ("CATEGORY", "(A1|A2|B|C)"),
    }
    found: dict[str, Any] = {"edition": 2018} if peruvian else {}
    for key, (source, pattern) in read.items():
        # ETABS's category A is not isolated, and so has the U of A2.
        values = {"A2" if own.choice(source) == "A" else own.choice(source) for own in peruvian}
        if len(values) == 1 and (value := re.fullmatch(pattern, values.pop())):
            found[key] = int(value[1]) if key == "zone" else value[1]
    for own in peruvian:
        what = Text(
            "The site is that of the model's E.030 spectrum, under the 2018 edition, with category A as A2. "
            "Its R0 = {R0:g}, Ia = {Ia:g} and Ip = {Ip:g} are not taken, but derived anew.",
            **{key: own.number(key.upper(), default=1.0) for key in ("R0", "Ia", "Ip")},
        )
        effect = Text("If the check finds a larger R, look for the cause, or give seismic.system, Ia and Ip.")
        notes.add(what, effect, [own.name])
    return found
