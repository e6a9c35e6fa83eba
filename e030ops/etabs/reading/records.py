"""The records of an ETABS text model: a keyword, some names, and keys with their values."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from e030ops.building.reading.source import read_text
from e030ops.errors import InputError, Problem
from e030ops.text import Text

MOST_BYTES = 30_000_000
_WORD = re.compile(r'"((?:[^"]|"")*)"|([^\s"]+)')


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
        remedy = remedy or Text("Export the model from ETABS again.")
        return InputError([Problem(cause, remedy, file=self.file, line=self.line)])

    def word(self, index: int) -> str:
        if index >= len(self.words):
            raise self.error(Text("This {keyword} record is cut short.", keyword=self.keyword))
        return self.words[index]

    def number_at(self, index: int) -> float:
        try:
            number = float(self.word(index).replace(",", "."))
        except ValueError as error:
            if isinstance(error, InputError):
                raise
            number = math.nan
        if not math.isfinite(number):
            raise self.error(Text("{value} is not a number.", value=repr(self.words[index])[:60]))
        return number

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
    return parse_records(read_text(path, MOST_BYTES), str(path))


def parse_records(text: str, file: str) -> Records:
    found, title = [], ""
    for number, line in enumerate(text.replace("\r\n", "\n").split("\n"), start=1):
        if line.lstrip().startswith("$"):
            title = line.strip()[1:].strip().upper()
        elif title != "LOG" and (parts := [(match[1], match[2]) for match in _WORD.finditer(line)]):
            words = [quoted.replace('""', '"') if bare is None else bare for quoted, bare in parts]
            is_quoted = tuple(bare is None for _, bare in parts[1:])
            found.append(Record(title, words[0].upper(), tuple(words[1:]), is_quoted, file, number))
    return Records(file, found)
