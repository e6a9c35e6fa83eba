"""Units of acceleration, as people write them."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from e030ops.building.units import GRAVITY, INCH, plain

_LENGTHS = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": INCH, "inch": INCH, "pulg": INCH, "ft": 12 * INCH}
_WORDS = {"g": 1.0, "mg": 0.001, "%g": 0.01, "gal": 0.01 / GRAVITY}
_LENGTH, _SECOND = "|".join(_LENGTHS), "(?:s|sec|seg)"
_PER_SECOND_SQUARED = rf"(?: ?/ ?{_SECOND}(?: ?(?:\^|\*\*)? ?2| ?/ ?{_SECOND})|[ .*·]?s\^?-2)"
# A multiple, such as g/10 or cm/s2 x 100, is not the unit that it mentions.
_UNIT = re.compile(
    rf"(?<![a-z0-9/*^])(?:({_LENGTH}){_PER_SECOND_SQUARED}|(% ?g|mg|gal|g)(?:'?s)?)(?![a-z0-9]| ?[/*x] ?\d)"
)
_OF_ANOTHER_QUANTITY = re.compile(rf"(?:{_LENGTH})(?: ?/ ?{_SECOND})?")
NAMES = ("g", "cm/s2", "m/s2", "mm/s2", "gal", "mg", "%g", "in/s2", "ft/s2")


@dataclass(frozen=True)
class Unit:
    """`size` is in g."""

    name: str
    size: float


def folded(text: object) -> str:
    """Without case, accents or typography."""
    letters = unicodedata.normalize("NFD", plain(str(text)).casefold())
    return "".join(c for c in letters if not unicodedata.combining(c))


def _unit(match: re.Match[str]) -> Unit:
    if length := match[1]:
        return Unit(f"{length}/s2", _LENGTHS[length] / GRAVITY)
    word = match[2].replace(" ", "")
    return Unit(word, _WORDS[word])


def unit_named(name: str) -> Unit | None:
    match = _UNIT.fullmatch(folded(name))
    return _unit(match) if match else None


def units_in(text: str, *, of_values: bool = False) -> list[Unit]:
    """In folded text. The unit of a value, as in 'scaled to 0.45 g', says nothing of the data."""
    found = _UNIT.finditer(text)
    return [_unit(match) for match in found if of_values or not re.search(r"\d ?$", text[: match.start()])]


def is_of_another_quantity(name: str) -> bool:
    """Whether it is a unit of velocity or displacement."""
    return _OF_ANOTHER_QUANTITY.fullmatch(name) is not None
