"""The text of a model as it is written: its titles, its names and numbers, and what it cannot hold."""

from __future__ import annotations

import itertools
import unicodedata
from collections import defaultdict
from collections.abc import Hashable, Iterable

from e030ops.text import Text

ENCODING = "cp1252"
_TITLES = (
    "PROGRAM INFORMATION",
    "CONTROLS",
    "STORIES - IN SEQUENCE FROM TOP",
    "GRIDS",
    "DIAPHRAGM NAMES",
    "MATERIAL PROPERTIES",
    "FRAME SECTIONS",
    "CONCRETE SECTIONS",
    "SECTION DESIGNER SECTIONS",
    "SLAB PROPERTIES",
    "WALL PROPERTIES",
    "POINT SPRING PROPERTIES",
    "PIER/SPANDREL NAMES",
    "POINT COORDINATES",
    "LINE CONNECTIVITIES",
    "AREA CONNECTIVITIES",
    "POINT ASSIGNS",
    "LINE ASSIGNS",
    "AREA ASSIGNS",
    "LOAD PATTERNS",
    "POINT OBJECT LOADS",
    "FRAME OBJECT LOADS",
    "SHELL OBJECT LOADS",
    "ANALYSIS OPTIONS",
    "MASS SOURCE",
    "FUNCTIONS",
    "LOAD CASES",
)


class Bare(str):
    """A word that takes no quotes."""

    __slots__ = ()


Value = str | float


class Sheet:
    """Forces are divided by `force`, the size of the file's unit in kN, before they are added."""

    def __init__(self, force: float) -> None:
        self.force = force
        self.notes: dict[Text, None] = {}
        self._records: dict[str, list[str]] = {title: [] for title in _TITLES}
        self._names: dict[tuple[str, Hashable], str] = {}
        # ETABS ignores case in names, and keeps this one for no section, pier or spandrel.
        self._taken: dict[str, set[str]] = defaultdict(lambda: {"none"})
        self._counts: dict[str, int] = defaultdict(int)

    def add(self, title: str, keyword: str, *words: Value, **keys: Value | None) -> None:
        """A key whose value is None is left out."""
        pairs = [f"{key} {_word(value)}" for key, value in keys.items() if value is not None]
        self._records[title].append("  " + "  ".join([keyword, *map(_word, words), *pairs]))

    def note(self, text: Text) -> None:
        self.notes[text] = None

    def name(self, kind: str, thing: Hashable, wanted: str) -> tuple[str, bool]:
        """One that nothing else of its kind has, and whether the thing is named here for the first time."""
        if is_new := (kind, thing) not in self._names:
            own, taken = encodable(wanted).strip() or "_", self._taken[kind]
            names = (f"{own}~{n}" if n > 1 else own for n in itertools.count(1))
            self._names[kind, thing] = name = next(each for each in names if each.casefold() not in taken)
            taken.add(name.casefold())
            if name != wanted:
                self.note(Text("'{name}' is written as '{written}'.", name=_one_line(wanted), written=name))
        return self._names[kind, thing], is_new

    def label(self, prefix: str, thing: Hashable) -> tuple[str, bool]:
        """The next number after a prefix, and whether the thing is labelled here for the first time."""
        if is_new := (prefix, thing) not in self._names:
            self._counts[prefix] += 1
            self._names[prefix, thing] = f"{prefix}{self._counts[prefix]}"
        return self._names[prefix, thing], is_new

    def content(self, comments: Iterable[Text]) -> bytes:
        lines = ["$ File written by e030ops", ""]
        for title, records in self._records.items():
            lines += [f"$ {title}", *records, ""]
        lines += ["$ LOG", "  STARTCOMMENTS", *(f"- {encodable(str(each))}" for each in comments), "  ENDCOMMENTS"]
        return "\r\n".join([*lines, "", "  END", "$ END OF MODEL FILE", ""]).encode(ENCODING)


def figure(value: float) -> str:
    return f"{value:.9G}" if value else "0"


def unless_one(factor: float) -> float | None:
    """A modifier, which is left out where it changes nothing."""
    return None if abs(factor - 1) < 1e-9 else factor


def encodable(text: str) -> str:
    """On one line, with the bare letter or else an underscore for what the code page lacks."""

    def spelled(letter: str) -> str:
        forms = letter, unicodedata.normalize("NFKD", letter)
        return next((own for form in forms if (own := form.encode(ENCODING, "ignore").decode(ENCODING))), "_")

    return "".join(map(spelled, unicodedata.normalize("NFC", _one_line(text))))


def _one_line(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _word(value: Value) -> str:
    if not isinstance(value, str):
        return figure(value)
    return value if isinstance(value, Bare) else '"' + value.replace('"', '""') + '"'
