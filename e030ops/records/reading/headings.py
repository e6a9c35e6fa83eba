"""The words above each column, and what they say that it holds."""

from __future__ import annotations

import re
from dataclasses import dataclass

from e030ops.building.reading.cells import Row, cell_at
from e030ops.records.reading.rows import Page, is_number
from e030ops.records.reading.units import Unit, folded, is_of_another_quantity, units_in

_DIRECTIONS = {
    "ew": r"e[ -]?[wo]|[wo]-?e|e|este|east|x|[bhe][hnl]e|a(?:cc?)?x",
    "ns": r"n[ -]?s|s-?n|n|norte|north|y|[bhe][hnl]n|a(?:cc?)?y",
    "ud": r"u[ -]?d|up|z|v|ver|vert|vertical|[bhe][hnl]z|a(?:cc?)?z",
}
_LONGEST = 200
_TIME = re.compile(r"\b(?:time|tiempo|segundos|seconds)\b")
_ACCELERATION = re.compile(r"\b(?:a|ag|ac|acc|acc?el\w*)\b")
_OTHER = re.compile(r"\b(?:vel|veloc\w*|dis|disp|despl?|displ\w*|desplaz\w*|arias)\b")
_BRACKETED = re.compile(r"[(\[]([^)\]]*)[)\]]")
_TIME_UNIT = re.compile(r"[(\[]?(?:s|ms|sec|seg)\.?[)\]]?")


@dataclass(frozen=True)
class Heading:
    text: str = ""
    line: int | None = None

    @property
    def words(self) -> str:
        return folded(self.text[:_LONGEST]).replace("_", " ").lstrip("#% ")

    @property
    def unit(self) -> Unit | None:
        return next(iter(units_in(self.words)), None)

    @property
    def direction(self) -> str | None:
        matches = {name: re.search(rf"\b(?:{words})\b", self.words) for name, words in _DIRECTIONS.items()}
        # In a phrase such as 'Lima y Callao', a lone letter is no direction.
        is_phrase = len(_BRACKETED.sub("", self.words).split()) > 2 and not self.is_acceleration
        found = [name for name, match in matches.items() if match and not (is_phrase and len(match[0]) == 1)]
        return found[0] if len(found) == 1 else None

    @property
    def is_time(self) -> bool:
        return bool(_TIME.search(self.words)) and not self.is_acceleration

    @property
    def is_in_ms(self) -> bool:
        return bool(re.search(r"\bms\b", self.words))

    @property
    def is_acceleration(self) -> bool:
        return bool(self.unit or _ACCELERATION.search(self.words))

    @property
    def is_other(self) -> bool:
        """Velocity or displacement, by name or by unit."""
        units = _BRACKETED.findall(self.words)
        return not self.is_acceleration and bool(_OTHER.search(self.words) or any(map(is_of_another_quantity, units)))


def read_headings(page: Page, above: list[Row], places: tuple[int, ...]) -> list[Heading]:
    """From the last row above the data, and from the one before if the last holds only units."""
    rows = [row for row in above[-4:] if re.search(r"\w", page.text(row))]
    names = _aligned(page, rows[-1], places) if rows else None
    if names is None:
        return [Heading()] * len(places)
    if len(rows) > 1 and all(map(_is_unit, filter(None, names))) and (upper := _aligned(page, rows[-2], places)):
        names = [f"{name} ({unit.strip('()[]')})" if unit else name for name, unit in zip(upper, names, strict=True)]
    return [Heading(name, rows[-1][0]) for name in names]


def _is_unit(name: str) -> bool:
    bare = folded(name[:_LONGEST]).strip("()[]")
    return bool(_TIME_UNIT.fullmatch(bare) or is_of_another_quantity(bare) or (units_in(bare) and " " not in bare))


def _aligned(page: Page, row: Row, places: tuple[int, ...]) -> list[str] | None:
    """A name for each column, if the row has them. A name may hold spaces, and its row its own delimiter."""
    if page.sheet.delimiter != " ":
        cells = [cell_at(row[1], place) for place in places]
        if sum(cell != "" for cell in cells) >= max(len(places) - 1, min(len(places), 2)):
            return None if any(map(is_number, cells)) else [str(cell) for cell in cells]
    text = page.text(row).strip().lstrip("#%").strip()
    if len(places) == 1:
        # Above a lone column, a sentence or a key with its value is a title.
        return [text.strip('";,')] if len(text.split()) <= 4 and not re.search("[:=]", text) else None
    for between in (r"[\t;,|]", r"\s{2,}", r"(?<=[)\]])\s+", r'(?<=")\s+', r"\s+(?![\s(\[])"):
        names = [name.strip(' "') for name in re.split(between, text) if name.strip()]
        if len(names) == len(places) and not any(is_number(name) or name[-1:] in ":=" for name in names):
            return names
    return None
