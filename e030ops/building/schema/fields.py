"""The kinds of value that input files hold, and how a failed validation becomes `Problem`s."""

from __future__ import annotations

import difflib
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, Any, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    PlainValidator,
    ValidationError,
    ValidationInfo,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import ErrorDetails

from e030ops.building.bars import Bars, Spacing, read_bars, read_spacing
from e030ops.building.reading.source import Source
from e030ops.building.reading.typed_yaml import folded
from e030ops.building.schema.spanish_keys import ENGLISH_KEYS
from e030ops.building.unit_slips import is_within, unit_hint
from e030ops.building.units import SYSTEMS, Dimension, Units, plain
from e030ops.errors import Problem, Refusal
from e030ops.text import Text

_NUMBER_SCHEMA = {"type": ["number", "string"]}


def fold(word: object) -> str:
    """A key or choice without its case, accents and separators."""
    letters = unicodedata.normalize("NFD", plain(str(word)).casefold())
    return "".join(c for c in letters if not unicodedata.combining(c)).replace(" ", "_")


def suggestion(word: object, known: Iterable[str]) -> Text:
    names = {fold(name): name for name in known}
    if meant := [names[key] for key in ENGLISH_KEYS.get(fold(word), ()) if key in names]:
        return Text("Did you mean '{name}'?", name=meant[0])
    if close := difflib.get_close_matches(fold(word)[:80], names, n=1):
        return Text("Did you mean '{name}'?", name=names[close[0]])
    return Text("Use one of: {names}.", names=list(names.values())[:30]) if names else Text("Define it first.")


class Entry(BaseModel):
    """A mapping in an input file. Keys match in any letter case, and an empty value is one left out."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _match_keys(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        known = {fold(key): key for key in (field.alias or name for name, field in cls.model_fields.items())}
        matched: dict[str, Any] = {}
        for key, value in data.items():
            name = known.get(fold(key))
            if name is None:
                matched[key] = _UnknownKey(suggestion(key, known.values()))
            elif name in matched:
                raise Refusal(Text("This key is repeated."), Text("Keep one."), (key,))
            elif value is not None:
                matched[name] = value
        return matched


class _UnknownKey:
    """Stands in for the value of an unknown key, to carry a suggestion to the error."""

    def __init__(self, remedy: Text) -> None:
        self.remedy = remedy


def parsed(read: Callable[..., Any], schema: dict[str, Any]) -> Any:
    """Field metadata for a value that a function of ours reads."""
    return _Both(PlainValidator(read), WithJsonSchema(schema))


class _Both:
    """Two annotations as one, which pydantic unpacks."""

    __is_annotated_types_grouped_metadata__ = True

    def __init__(self, *parts: Any) -> None:
        self.parts = parts

    def __iter__(self) -> Any:
        return iter(self.parts)


def units_of(info: ValidationInfo) -> Units:
    return info.context["units"] if info.context else SYSTEMS["tonf"]


def quantity(dimension: Dimension, low: float, high: float, *, or_zero: bool = False) -> Any:
    """A number with optional unit. The range, in internal units, is wide: it is there to catch unit slips."""

    def read(value: object, info: ValidationInfo) -> float:
        units = units_of(info)
        number = units.read(value, dimension)
        if is_within(number, low, high) or (or_zero and number == 0):
            return number
        size, unit = units.size(dimension), units.symbol(dimension)
        bounds = f"{low / size:.4g} … {high / size:.4g} {unit}".strip()
        if hint := unit_hint(value, units, dimension, low, high):
            remedy = Text("Bare numbers here are in {unit}. {hint}", unit=unit, hint=hint) if unit else hint
        elif unit and number > 0:
            remedy = Text("Bare numbers here are in {unit}: convert it, or write its unit after it.", unit=unit)
        else:
            remedy = Text("Give a value in that range.")
        raise Refusal(Text("{value} is outside the plausible range, {bounds}.", value=value, bounds=bounds), remedy)

    return parsed(read, _NUMBER_SCHEMA)


def whole(low: int, high: int) -> Any:
    def read(value: object) -> int:
        text = plain(str(value)).removesuffix(".0")
        if text.isascii() and text.isdigit() and len(text) < 12 and low <= int(text) <= high:
            return int(text)
        raise Refusal(
            Text("'{value}' is not allowed here.", value=text[:40]),
            Text("Write a whole number from {low} to {high}.", low=low, high=high),
        )

    return parsed(read, {"type": "integer", "minimum": low, "maximum": high})


def chooser(*options: Any, **synonyms: Any) -> Callable[[object], Any]:
    known = {fold(option): option for option in options} | synonyms

    def read(value: object) -> Any:
        if fold(value) in known:
            return known[fold(value)]
        raise Refusal(
            Text("'{value}' is not allowed here.", value=str(value)[:40]),
            Text("Use one of: {names}.", names=[str(option) for option in options]),
        )

    return read


def choice(*options: Any, **synonyms: Any) -> Any:
    return parsed(chooser(*options, **synonyms), {"enum": list(options)})


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _paired(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value, value]


def _name(value: object) -> str:
    if isinstance(value, Mapping | list):
        raise Refusal(Text("Text is expected here."), Text("Put it in quotes if it holds a colon or brackets."))
    return str(value).strip()


OneOrMany = BeforeValidator(_listed)
OneOrTwo = BeforeValidator(_paired)
Name = Annotated[str, parsed(_name, {"type": ["string", "number"]})]
read_flag = chooser(True, False, yes=True, no=False, si=True, on=True, off=False, verdadero=True, falso=False)
Flag = Annotated[bool, parsed(read_flag, {"type": "boolean"})]
BarSet = Annotated[Bars, parsed(read_bars, {"type": "string"})]
BarSpacing = Annotated[Spacing, parsed(read_spacing, {"type": "string"})]
Coordinate = Annotated[float, quantity("length", -1000, 1000)]
Fraction = Annotated[float, quantity("number", 0, 1)]
StiffnessFactor = Annotated[float, quantity("number", 0.01, 10)]


def distinct_names(named: dict[str, Any]) -> dict[str, Any]:
    """Keys match in any letter case, so C1 and c1 are one name given twice."""
    seen: dict[str, str] = {}
    for name in named:
        if (first := seen.setdefault(fold(name), name)) != name:
            cause = Text("This name differs from '{name}' only in case or accents.", name=first)
            raise Refusal(cause, Text("Rename one, or keep one."), (name,))
    return named


def by_type(kinds: Mapping[str, type[Entry]], **synonyms: str) -> BeforeValidator:
    """Reads a mapping as the entry that its `type` names."""
    choose = chooser(*kinds, **synonyms)

    def read(value: Any, info: ValidationInfo) -> Any:
        key = next((key for key in value if fold(key) == "type"), None) if isinstance(value, Mapping) else None
        if key is None:
            raise Refusal(Text("This entry has no type."), Text("Add one of: {names}.", names=list(kinds)), ("type",))
        try:
            kind = choose(value[key])
        except Refusal as refusal:
            raise Refusal(refusal.problem.cause, refusal.problem.remedy, (key,)) from None
        return kinds[kind].model_validate({**value, key: kind}, context=info.context)

    return BeforeValidator(read)


EntryT = TypeVar("EntryT", bound=Entry)


def validate(kind: type[EntryT], source: Source, units: Units) -> EntryT:
    """The source's data as an entry, or an `InputError` with everything that is wrong in it."""
    try:
        entry = kind.model_validate(source.data, context={"units": units})
    except ValidationError as error:
        # A value that a comma cut short has been reported already.
        known = {folded(problem.path) for problem in source.problems}
        found = (_problem(detail) for detail in error.errors()[:1000] if not _is_echo(detail))
        raise source.error([*source.problems, *(p for p in found if folded(p.path) not in known)]) from None
    if source.problems:
        raise source.error(source.problems)
    return entry


def _is_echo(detail: ErrorDetails) -> bool:
    """Pydantic also calls a list too short when its items were refused."""
    return detail["type"] == "too_short" and len(detail["input"]) >= detail["ctx"]["min_length"]


def _problem(detail: ErrorDetails) -> Problem:
    path, kind = detail["loc"], detail["type"]
    refusal = detail.get("ctx", {}).get("error")
    if isinstance(refusal, Refusal):
        return Problem(refusal.problem.cause, refusal.problem.remedy, (*path, *refusal.problem.path))
    if isinstance(detail["input"], _UnknownKey):
        return Problem(Text("This key is not known."), detail["input"].remedy, path)
    if kind == "missing":
        return Problem(Text("This value is required."), Text("Add it."), path)
    if kind in ("too_short", "too_long"):
        count = detail["ctx"].get("min_length") or detail["ctx"].get("max_length")
        remedy = Text("Give at least {n}.", n=count) if kind == "too_short" else Text("Give at most {n}.", n=count)
        return Problem(Text("This has the wrong number of items."), remedy, path)
    if kind in ("tuple_type", "list_type"):
        return Problem(Text("A list is expected here."), Text("Write [a, b], or start each item with '- '."), path)
    return Problem(Text("Keys with values are expected here."), Text("Write {{key: value, key: value}}."), path)
