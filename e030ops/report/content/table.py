"""The one table model behind every output format."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from e030ops.building.units import Dimension, Units
from e030ops.text import Citation, Text, level_name, level_names, runs

_FORMULA_STARTS = ("=", "+", "-", "@")


@dataclass(frozen=True)
class Term:
    """One of a fixed set of values: `key` is for programs and `name` for people."""

    key: str
    name: Text


@dataclass(frozen=True)
class NamedStorey:
    """As a `Term`, for a storey's number."""

    key: int
    name: str


Cell = float | int | bool | str | Text | Term | NamedStorey | None


@dataclass(frozen=True)
class Column:
    """`decimals` is for display only. `unit` names a unit that is the same in every system, such as s."""

    key: str
    header: Text
    dimension: Dimension = "number"
    decimals: int = 2
    unit: str = ""


STOREY = Column("storey", Text("Storey"))
DIRECTION = Column("direction", Text("Direction"))
_NAMES = {"storey": Column("storey_name", Text("Level name")), "storeys": Column("storey_names", Text("Level names"))}
"""What goes beside a column of storeys where they are data."""


@dataclass(frozen=True)
class Table:
    """Numbers in `rows` are in `units`. `key` names the table's file or sheet."""

    key: str
    title: Text
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    units: Units

    @classmethod
    def of(cls, key: str, title: Text, units: Units, columns: Sequence[Column], rows: Iterable[Iterable[Any]]) -> Table:
        """From rows in internal units."""
        sizes = [units.size(column.dimension) for column in columns]
        cells = tuple(tuple(_cell(value, size) for value, size in zip(row, sizes, strict=True)) for row in rows)
        if level_names():
            cells = tuple(tuple(map(_storey_by_name, columns, row)) for row in cells)
        return cls(key, title, tuple(columns), cells, units)

    def as_data(self) -> Table:
        """Where levels have names, a column of storeys becomes two: their numbers, and their names."""
        if not level_names():
            return self
        columns = (each for own in self.columns for each in (own, _NAMES.get(own.key)) if each)
        rows = (
            tuple(each for pair in zip(self.columns, row, strict=True) for each in _number_and_name(*pair))
            for row in self.rows
        )
        return replace(self, columns=tuple(columns), rows=tuple(rows))

    def only(self, *keys: str) -> Table:
        own = [column.key for column in self.columns]
        kept = [own.index(key) for key in keys]
        rows = tuple(tuple(row[k] for k in kept) for row in self.rows)
        return replace(self, columns=tuple(self.columns[k] for k in kept), rows=rows)

    def unit(self, column: Column) -> str:
        return column.unit or self.units.symbol(column.dimension)

    def heading(self, column: Column) -> Text:
        unit = Text("years") if column.unit == "years" else self.unit(column)
        return Text("{header} ({unit})", header=column.header, unit=unit) if unit else column.header

    def records(self) -> list[dict[str, Any]]:
        """The rows as plain data, by column key."""
        own = self.as_data()
        return [{c.key: _plain(cell) for c, cell in zip(own.columns, row, strict=True)} for row in own.rows]

    def to_csv(self) -> bytes:
        """With a byte-order mark, without which Excel misreads accents."""
        stream, own = io.StringIO(), self.as_data()
        writer = csv.writer(stream)
        writer.writerow(f"{c.key} [{self.unit(c)}]" if self.unit(c) else c.key for c in own.columns)
        writer.writerows([_csv_cell(_plain(cell)) for cell in row] for row in own.rows)
        return stream.getvalue().encode("utf-8-sig", errors="replace")


def storeys_cell(storeys: Iterable[int]) -> Term:
    """For a column with the key `storeys`."""
    own = sorted(storeys)
    return Term(", ".join(map(str, own)), Text("{value}", value=runs(own)))


def shown(cell: Cell, decimals: int) -> str:
    """A cell as a person reads it."""
    if cell is None:
        return "-"
    if isinstance(cell, bool):
        return str(Text("yes") if cell else Text("no"))
    if isinstance(cell, float):
        return f"{cell:z.{decimals}f}"
    if isinstance(cell, Citation):
        return cell.worded
    return printable(cell.name if isinstance(cell, Term | NamedStorey) else cell)


def printable(text: object) -> str:
    """One line with no control characters, which a name could use to drive a terminal."""
    return "".join(character if character.isprintable() else " " for character in str(text))


def _cell(value: Any, size: float) -> Cell:
    value = value.item() if hasattr(value, "item") else value
    if isinstance(value, float):
        return value / size if math.isfinite(value) else None
    return value / size if isinstance(value, int) and size != 1 else value


def _storey_by_name(column: Column, cell: Cell) -> Cell:
    if column.key == STOREY.key and isinstance(cell, int) and (name := level_name(cell)):
        return NamedStorey(cell, name)
    return cell


def _number_and_name(column: Column, cell: Cell) -> tuple[Cell, ...]:
    if column.key not in _NAMES:
        return (cell,)
    return (cell.key, cell.name) if isinstance(cell, Term | NamedStorey) else (cell, None)


def _plain(cell: Cell) -> Any:
    return cell.key if isinstance(cell, Term | NamedStorey) else str(cell) if isinstance(cell, Text) else cell


def _csv_cell(value: Any) -> Any:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:z.10g}"
    if isinstance(value, str):
        # Where the list separator is a semicolon, a spreadsheet starts a new cell after one.
        parts = printable(value).split(";")
        return ";".join("'" + part if part.lstrip(' "').startswith(_FORMULA_STARTS) else part for part in parts)
    return value
