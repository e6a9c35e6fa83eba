"""Sentences that are built where the facts are, and put into words, in the reader's language, only when shown."""

from __future__ import annotations

import contextlib
import copy
import errno
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

from e030ops.language import current, translated

_level_names: ContextVar[tuple[str, ...]] = ContextVar("level_names", default=())
_STOREY = re.compile(r"\b(?:(el|los|del|al) )?(storeys?|pisos?|level|nivel) \{(storeys?|level)\}", re.IGNORECASE)
"""How a template of either language mentions a storey. Its article and noun give way to the level's name."""
_PREPOSITIONS = {"del": "de ", "al": "a "}
_WORD = re.compile(r"[^\W\d_]{4}")


@dataclass(frozen=True, init=False)
class Text:
    """A literal `str.format` template in English and its values, which may be `Text`s or lists of them.

    "storey {storey}" and "storeys {storeys}" are said by name, from `levels` or else from `naming_levels`.
    """

    template: str
    values: Mapping[str, Any]
    levels: tuple[str, ...] = field(default=(), compare=False, repr=False)

    def __init__(self, template: str, /, **values: Any) -> None:
        object.__setattr__(self, "template", template)
        object.__setattr__(self, "values", values)

    def __str__(self) -> str:
        if any(self.levels) and self.levels != level_names():
            with naming_levels(self.levels):
                return str(self)
        template, values = translated(self.template), {name: _shown(value) for name, value in self.values.items()}
        if level_names():
            template = _STOREY.sub(lambda found: _by_name(found, self.values[found[3]], values), template)
        return template.format(**values)

    def with_levels(self, names: Sequence[str]) -> Text:
        """A copy that names its storeys wherever it is shown."""
        bound = copy.copy(self)
        object.__setattr__(bound, "levels", self.levels or tuple(names))
        return bound

    def __hash__(self) -> int:
        return hash(self.template)


@dataclass(frozen=True)
class Bilingual:
    """Words that come from a table with both languages, as a value of a `Text`."""

    english: str
    spanish: str

    def __str__(self) -> str:
        return self.spanish if current() == "es" else self.english


class Citation(str):
    """A clause of a code. It is English as data, and `worded` for a reader."""

    __slots__ = ()

    @property
    def worded(self) -> str:
        article, table, number = self.partition("Table ")
        return article + str(Text("Table {number}", number=number)) if table else article


def system_reason(error: Exception) -> Text | str:
    """Why a file could not be used. Python words this in English whatever the locale."""
    common: dict[int | None, Text] = {
        errno.ENOENT: Text("No such file or directory"),
        errno.EACCES: Text("Permission denied"),
        errno.EISDIR: Text("Is a directory"),
        errno.ENOTDIR: Text("Not a directory"),
        errno.ENOSPC: Text("No space left on device"),
    }
    return common.get(error.errno, error.strerror or str(error)) if isinstance(error, OSError) else str(error)


def _shown(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return ", ".join(str(item.worded if isinstance(item, Citation) else item) for item in value)
    if isinstance(value, Citation | Storeys):
        return value.worded
    return str(value) if isinstance(value, Text) else value


@contextlib.contextmanager
def naming_levels(names: Sequence[str]) -> Iterator[None]:
    """What is put into words in this block, and this thread, has these names, bottom up. An empty one is none."""
    token = _level_names.set(tuple(names) if any(names) else ())
    try:
        yield
    finally:
        _level_names.reset(token)


def level_names() -> tuple[str, ...]:
    """Empty unless some level has one."""
    return _level_names.get()


def level_name(storey: int) -> str:
    names = level_names()
    return names[storey - 1] if 1 <= storey <= len(names) else ""


class Storeys(str):
    """Some storeys. They are numbers as data, and `worded` with their names for a reader."""

    numbers: frozenset[int]

    @classmethod
    def of(cls, numbers: Sequence[int], written: str | None = None) -> Storeys:
        own = cls(written or ", ".join(map(str, numbers)))
        own.numbers = frozenset(numbers)
        return own

    @property
    def worded(self) -> str:
        if not any(map(level_name, self.numbers)):
            return str(self)
        parts: list[Text | str] = []
        for run in _ends(self.numbers):
            first, last = (level_name(number) or str(storey_list([number])) for number in run)
            parts += [Text("{first} to {last}", first=first, last=last)] if run[1] > run[0] + 1 else [first, last]
        return ", ".join(dict.fromkeys(map(str, parts)))


def _by_name(mention: re.Match[str], value: object, shown: dict[str, Any]) -> str:
    """The template's mention of storeys, for their names, which go into `shown`. Codes such as S1 need a noun."""
    article, noun, key = mention.groups()
    storeys = Storeys.of([int(value)]) if isinstance(value, Integral) else value
    if not isinstance(storeys, Storeys) or not any(names := [level_name(number) for number in storeys.numbers]):
        return mention[0]
    shown[key] = storeys.worded
    if not all(names) or any(map(_WORD.search, names)):
        return f"{_PREPOSITIONS.get(article, '')}{{{key}}}"
    level = str(Text("levels") if len(names) > 1 else Text("level"))
    return mention[0].replace(f"{noun} ", f"{level.capitalize() if noun.istitle() else level} ", 1)


def _ends(own: frozenset[int]) -> Iterator[tuple[int, int]]:
    return zip(sorted(n for n in own if n - 1 not in own), sorted(n for n in own if n + 1 not in own), strict=True)


def runs(numbers: Iterable[int]) -> Storeys:
    """As in 1-3, 5."""
    own = frozenset(numbers)
    return Storeys.of(list(own), ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in _ends(own)))


def storey_list(numbers: Iterable[int]) -> Text:
    own = set(numbers)
    if len(own) == 1:
        return Text("storey {storey}", storey=own.pop())
    return Text("storeys {storeys}", storeys=runs(own))
