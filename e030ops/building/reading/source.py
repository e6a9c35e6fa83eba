"""YAML text as plain data that remembers its lines. Every scalar stays text, so YAML guesses no types."""

from __future__ import annotations

import codecs
import copy
import dataclasses
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from e030ops.building.reading.typed_yaml import folded, read_yaml
from e030ops.errors import InputError, KeyPath, Problem
from e030ops.text import Text, system_reason

if TYPE_CHECKING:
    from e030ops.etabs.origin import Origin

MOST_BYTES = 2_000_000
ETABS_BINARY_SUFFIXES = (".edb", ".ebk")
TO_FILL = "FILL_IN"
"""What an import writes for a key of `seismic` that the model does not give."""
SITE_EXAMPLES = {"edition": "2026", "zone": "4", "soil": "S2", "category": "C"}
_MOST_SHOWN = 40
_STRAY = re.compile("[\udc80-\udcff]")
"""A byte that is not UTF-8, as `surrogateescape` keeps it."""


@dataclass(frozen=True)
class Source:
    """The data of one input file as it was typed. `problems` were met in reading it, and make it invalid.

    `origin` is that of data that was imported from ETABS and never seen as a building file.
    """

    data: dict[str, Any]
    file: str | None = None
    lines: Mapping[tuple[str, ...], int] = dataclasses.field(default_factory=dict)
    problems: tuple[Problem, ...] = ()
    origin: Origin | None = None

    def error(self, problems: Iterable[Problem]) -> InputError:
        """The problems, each with this file's name and the line of its key or of the nearest parent."""
        located = [dataclasses.replace(p, file=self.file, line=p.line or self._line(p.path)) for p in problems]
        unique = sorted({str(problem): problem for problem in located}.values(), key=lambda problem: problem.line or 0)
        if more := unique[_MOST_SHOWN:]:
            unique[_MOST_SHOWN:] = [
                Problem(Text("And {count} more problems.", count=len(more)), Text("Mend those above first."))
            ]
        return InputError(unique)

    def _line(self, path: KeyPath) -> int | None:
        own = folded(path)
        return next((self.lines[own[:n]] for n in range(len(path), -1, -1) if own[:n] in self.lines), None)

    def within(self, key: str, data: Mapping[str, Any]) -> Source:
        """What a top-level key holds, as a source of its own that keeps this file's name and lines."""
        lines = {path[1:]: line for path, line in self.lines.items() if path[:1] == (key,)}
        return Source(_plain_data(data), self.file, lines)

    def replace(self, changes: Mapping[str, Any]) -> Source:
        """A copy with values set by dotted path. List items are numbered from 0; None removes a key."""
        data = copy.deepcopy(self.data)
        for dotted, value in changes.items():
            try:
                _set(data, dotted.split("."), _plain_data(value))
            except (LookupError, TypeError, ValueError):
                cause, remedy = Text("There is no such key to change."), Text("List items are numbered from 0.")
                raise self.error([Problem(cause, remedy, tuple(dotted.split(".")))]) from None
        return dataclasses.replace(self, data=data)


def _plain_data(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {str(key): _plain_data(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [_plain_data(item) for item in value]
    return value.tolist() if hasattr(value, "tolist") else value


def _set(parent: Any, path: list[str], value: Any) -> None:
    key: str | int
    if isinstance(parent, list):
        key, rest = int(path[0]), path[1:]
    elif isinstance(parent, dict):
        # The longest match first, since a name such as V30x0.5 may hold a dot.
        known = {name.casefold(): name for name in parent}
        n = next((n for n in range(len(path), 0, -1) if ".".join(path[:n]).casefold() in known), 1)
        typed, rest = ".".join(path[:n]), path[n:]
        key = typed if typed in parent else known.get(typed.casefold(), path[0])
        if parent.get(key) is None:
            parent[key] = {}
    else:
        raise TypeError(path)
    if rest:
        _set(parent[key], rest, value)
    elif value is None:
        del parent[key]
    else:
        parent[key] = value


def from_data(data: Mapping[str, Any]) -> Source:
    return Source(_plain_data(data))


def read_text(path: Path, most_bytes: int = MOST_BYTES) -> str:
    """A text file as Notepad or a spreadsheet may have saved it."""
    return decode(read_bytes(path, most_bytes, Text("Check that it is the right file.")))


def read_bytes(path: Path, most_bytes: int, if_larger: Text) -> bytes:
    try:
        with path.open("rb") as file:
            raw = file.read(most_bytes + 1)
    except OSError as error:
        cause = Text("The file cannot be read ({reason}).", reason=system_reason(error))
        raise InputError([Problem(cause, Text("Check its name and folder."), file=str(path))]) from None
    if len(raw) > most_bytes:
        cause = Text("The file is larger than {size:g} MB.", size=most_bytes / 1e6)
        raise InputError([Problem(cause, if_larger, file=str(path))])
    return raw


def decode(raw: bytes) -> str:
    """UTF-8, UTF-16 or, failing those, Windows-1252. UTF-16 without a mark shows by the zero in every other byte."""
    zeros = raw[1:400:2].count(0), raw[:400:2].count(0)
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-16", errors="replace")
    if max(zeros) > len(raw[:400]) / 4:
        return raw.decode("utf-16-le" if zeros[0] > zeros[1] else "utf-16-be", errors="replace")
    text = raw.decode("utf-8-sig", errors="surrogateescape")
    strays = len(_STRAY.findall(text))
    if 2 * strays > len(text) - len(text.encode("ascii", errors="ignore")):
        return raw.decode("cp1252", errors="replace")
    # Text pasted from an older file brings a few bytes of its own encoding.
    return _STRAY.sub(lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", errors="replace"), text)


def is_etabs(path: Path) -> bool:
    return path.suffix.casefold() in (".e2k", ".$et", *ETABS_BINARY_SUFFIXES)


def read_source(path: Path) -> Source:
    if is_etabs(path):
        cause, remedy = Text("An ETABS model cannot be used here."), Text("Convert it first, with e030ops import.")
        raise InputError([Problem(cause, remedy, file=str(path))])
    data, lines, problems = read_yaml(read_text(path), str(path))
    if not isinstance(data, dict):
        cause, remedy = Text("The file holds no keys."), Text("Start from one of the examples.")
        raise InputError([Problem(cause, remedy, file=str(path), line=1)])
    return Source(data, str(path), lines, tuple(problems))
