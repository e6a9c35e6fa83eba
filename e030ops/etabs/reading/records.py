"""The records of an ETABS text model: a keyword, some names, and keys with their values."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property, lru_cache
from pathlib import Path

from e030ops.errors import InputError, Problem
from e030ops.etabs.reading.decoding import read_model_text
from e030ops.etabs.reading.words import split_words
from e030ops.text import Text

MOST_LINES = 500_000
_LOST_BLOCK = 64
_LARGEST = 1e30
"""In any units. Within it and its inverse, products and quotients of a few numbers stay finite."""
_SIGNATURE = re.compile(r'^[ \t]*(PROGRAM[ \t]+"ETABS|STORY[ \t]+")', re.MULTILINE | re.IGNORECASE)
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")
_KEYWORD = re.compile(r"[A-Z][A-Z0-9_./-]{0,60}")
_FREE_TEXT = ("TITLE1", "TITLE2", "PROJECTINFO")
_KEYWORD_UNDER = {
    "STORIES - IN SEQUENCE FROM TOP": "STORY",
    "POINT COORDINATES": "POINT",
    **{f"{kind} CONNECTIVITIES": kind for kind in ("LINE", "AREA")},
    **{f"{kind} ASSIGNS": f"{kind}ASSIGN" for kind in ("POINT", "LINE", "AREA")},
    **{f"{kind} OBJECT LOADS": f"{kind}LOAD" for kind in ("POINT", "LINE", "AREA")},
    "FRAME OBJECT LOADS": "LINELOAD",
    "SHELL OBJECT LOADS": "AREALOAD",
}
_OF_OBJECTS = frozenset(_KEYWORD_UNDER.values())


@dataclass(frozen=True)
class Record:
    """`words` follow the keyword, without their quotes. `title` is that of its section, in capitals."""

    title: str
    keyword: str
    words: tuple[str, ...]
    is_quoted: tuple[bool, ...]
    file: str
    line: int

    def error(self, cause: Text, remedy: Text | None = None) -> InputError:
        return _error(self.file, self.line, cause, remedy)

    def word(self, index: int) -> str:
        if index >= len(self.words):
            raise self.error(Text("This {keyword} record is cut short.", keyword=self.keyword))
        return self.words[index]

    def number_at(self, index: int) -> float:
        word = self.word(index)
        try:
            number = float(word.replace(",", ".")) if word.isascii() and "_" not in word else math.nan
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            raise self.error(Text("{value} is not a number.", value=repr(word[:60])))
        if abs(number) > _LARGEST:
            raise self.error(Text("{value:g} is too large for any building.", value=number))
        return number if abs(number) * _LARGEST >= 1 else 0.0

    @cached_property
    def _keys(self) -> dict[str, int]:
        """Where the value of each bare word would be."""
        found: dict[str, int] = {}
        for index, word in enumerate(self.words):
            if not self.is_quoted[index]:
                found.setdefault(word.upper(), index + 1)
        return found

    def has(self, key: str) -> bool:
        return key in self._keys

    def text(self, key: str, default: str = "") -> str:
        return self.word(self._keys[key]) if key in self._keys else default

    def number(self, key: str, default: float | None = None) -> float:
        """With no default, the key is required."""
        if key in self._keys:
            return self.number_at(self._keys[key])
        if default is None:
            raise self.error(Text("This {keyword} record has no {key}.", keyword=self.keyword, key=key))
        return default


class Records:
    def __init__(self, file: str, records: Iterable[Record]) -> None:
        self.file = file
        self.by_keyword: dict[str, list[Record]] = defaultdict(list)
        for record in records:
            self.by_keyword[record.keyword].append(record)

    def of(self, keyword: str) -> list[Record]:
        return self.by_keyword.get(keyword, [])


def read_records(path: Path) -> Records:
    return parse_records(read_model_text(path), str(path))


def parse_records(text: str, file: str) -> Records:
    """Of a whole model: one that is cut or damaged is refused at its line."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").rstrip("\0\x1a \t\n")
    if text.count("\n") >= MOST_LINES:
        cause = Text("The file has more than {count:,} lines.", count=MOST_LINES)
        raise _error(file, MOST_LINES + 1, cause, Text("Check that it is the right file."))
    if not _SIGNATURE.search(text):
        cause = Text("This is not the text of an ETABS model.") if text else Text("The file is empty.")
        raise _error(file, 1, cause, Text("In ETABS, use File > Export > ETABS .e2k Text File."))
    found = (_record(line, title, file, number) for number, title, line in _record_lines(text.split("\n"), file))
    return Records(file, filter(None, found))


def _error(file: str, line: int, cause: Text, remedy: Text | None = None) -> InputError:
    return InputError([Problem(cause, remedy or Text("Export the model from ETABS again."), file=file, line=line)])


def _record_lines(lines: list[str], file: str) -> Iterator[tuple[int, str, str]]:
    """Each with its number and its section's title. Line 1 and the log hold paths and dates, and are skipped."""
    title, is_in_comments, has_ended = "", False, False
    for number, line in enumerate(map(str.strip, lines), start=1):
        mark = line.replace("\0", "").strip().upper()
        if is_in_comments or mark == "STARTCOMMENTS":
            is_in_comments = mark != "ENDCOMMENTS"
        elif mark == "END" or mark.startswith("$ END OF MODEL FILE"):
            title, has_ended = "", True
        elif line.startswith("$") and (number == 1 or "\0" not in line):
            title = mark[1:].strip()
        elif line and title != "LOG" and (number > 1 or _SIGNATURE.match(line)):
            if not has_ended:
                yield number, title, line
            elif '"' in line:
                raise _error(file, number, Text("A record follows the end of the model."))
    if is_in_comments or not has_ended:
        raise _error(file, len(lines), Text("The file stops here, before the END of the model: it was cut short."))


def _record(line: str, title: str, file: str, number: int) -> Record | None:
    """None for free text that does not split into words."""
    is_free_text = title == "PROJECT INFORMATION" or line.startswith(_FREE_TEXT)
    # A crash leaves blocks of zeros, which may have swallowed whole records.
    if "\0" * _LOST_BLOCK in line or (not is_free_text and _CONTROL.search(line)):
        raise _error(file, number, Text("This line is damaged: it holds bytes that are not text."))
    split = split_words(line.replace("\0", ""))
    if not split or not split[0]:
        if is_free_text:
            return None
        raise _error(file, number, Text("A quote on this line is not closed."))
    words, is_quoted = split
    record = Record(title, words[0].upper(), tuple(words[1:]), tuple(is_quoted[1:]), file, number)
    if not is_free_text and (is_quoted[0] or _is_broken(record)):
        raise record.error(Text("This line is not a whole record."))
    return record


def _is_broken(record: Record) -> bool:
    """An unknown keyword is no fault, unless it is a damaged form of the one that its section holds."""
    keyword = record.keyword
    if keyword in _OF_OBJECTS:
        is_two_records = keyword not in ("LINE", "AREA") and keyword in record.words and record.has(keyword)
        return is_two_records or len(record.words) < 2
    if not _KEYWORD.fullmatch(keyword):
        return True
    usual = _KEYWORD_UNDER.get(record.title)
    return usual is not None and (not any(record.is_quoted) or _is_misspelt(keyword, usual))


@lru_cache(maxsize=100)
def _is_misspelt(keyword: str, usual: str) -> bool:
    return keyword in usual or SequenceMatcher(None, keyword, usual).ratio() >= 0.75
