"""What the headings of a table say: which quantity a column holds, and in what unit."""

from __future__ import annotations

import re
from collections.abc import Mapping

from e030ops.building.reading.cells import Cell, Row, Sheet, cell_at
from e030ops.building.schema.fields import fold
from e030ops.building.units import Dimension, unit_size
from e030ops.errors import Refusal
from e030ops.text import Text

_KINDS = {
    "spectral": re.compile(r"\b(sd|sa)\b|spectral|espectral|s[ad]capacity"),
    "drift": re.compile(r"drift|\b(deriva|distorsion)\b"),
    "length": re.compile(r"disp|desp|\b(d|u[xy12]?|δ|delta|dt|monitored|roof|techo)\b"),
    "force": re.compile(r"shear|force|cortante|fuerza|reaction|reaccion|\b(v[bxy]?|f[xy]?|base|corte)\b"),
    "step": re.compile(r"step|paso"),
    "case": re.compile(r"case|caso"),
}
_ROOF = re.compile(r"roof|\b(techo|azotea|global|total)\b")
_BETWEEN_FLOORS = re.compile(r"stor(e?y|ies)|piso")
_RATIOS = {"%": 0.01, "percent": 0.01, "ciento": 0.01, "porcentaje": 0.01, "‰": 0.001, "0/00": 0.001}
_PLAIN_RATIO = re.compile(r"-?|rad|ratio|unitless|adimensional|(\w+)/\1|[dδu]/h")
TITLE = re.compile(r"\b(table|tabla|curve|curva|vs|versus|units|unidades)\b")
_BRACKETED = r"[(\[](.*?)[)\]]"
_UNIT_NAMES = {"kips": "kip", "metros": "m", "toneladas": "tonf", "tons": "tonf", "pulg": "in", "inch": "in"}
DIMENSIONS: tuple[Dimension, Dimension] = ("length", "force")


def units_in(text: str) -> dict[str, list[str]]:
    """The units of length and of force that a text names."""
    words = words_of(text)
    # Before another word, "in" is English.
    words = [
        _UNIT_NAMES.get(word, word)
        for n, word in enumerate(words, 1)
        if word != "in" or n == len(words) or words[n] in ("f", "c", "kip")
    ]
    return {dimension: [word for word in words if _is_unit(word, dimension)] for dimension in DIMENSIONS}


def words_of(cell: Cell) -> list[str]:
    return re.findall(r"[^\W_]+", fold(cell))


def kind_of(cell: Cell) -> str | None:
    words = " ".join(words_of(cell))
    return next((kind for kind, pattern in _KINDS.items() if pattern.search(words)), None)


def _is_unit(word: str, dimension: Dimension) -> bool:
    try:
        unit_size(word, dimension)
    except Refusal:
        return False
    return True


def as_header(sheet: Sheet, row: Row) -> Row | None:
    line, cells = row
    if sheet.delimiter == " ":
        if TITLE.search(" ".join(words_of(" ".join(map(str, cells))))):
            return None
        cells = _phrases(cells)
    kinds = set(map(kind_of, cells))
    return (line, cells) if "force" in kinds and kinds & {"length", "drift"} else None


def drift_size(sheet: Sheet, above: list[Row], header: Row, place: int) -> float | None:
    """One unit of a column of roof drifts, as a share of the height. None if they are given as lengths."""
    heading = str(header[1][place])
    words = " ".join(words_of(heading))
    if not _ROOF.search(words) or _BETWEEN_FLOORS.search(words):
        remedy = Text("Give the roof's displacement. If this is that over the height, head it 'Roof drift'.")
        raise sheet.error(header[0], Text("'{name}' may be the drift of one storey.", name=heading[:40]), remedy)
    below = [str(cell_at(cells, place)) for line, cells in above if line > header[0]]
    if size := next((size for mark, size in _RATIOS.items() if mark in " ".join([heading, *below]).lower()), None):
        return size
    units = [unit.strip("()[] ").lower() for unit in (*re.findall(_BRACKETED, heading), *below)]
    return 1.0 if all(map(_PLAIN_RATIO.fullmatch, units)) else None


def _phrases(words: list[Cell]) -> list[Cell]:
    """Where spaces part the columns, a heading such as 'Base Force (kN)' has to be put together again."""
    phrases: list[Cell] = []
    current = None
    for word in words:
        kind = kind_of(word)
        if kind == "drift" and phrases and _ROOF.fullmatch(fold(phrases[-1])):
            phrases[-1], current = f"{phrases[-1]} {word}", kind
        elif (current in DIMENSIONS and kind in (None, current)) or (
            current == "drift" and (kind is None or fold(word) == "techo")
        ):
            phrases[-1] = f"{phrases[-1]} {word}"
        elif word != "#":
            phrases.append(word)
            current = kind
    return phrases


def column_units(sheet: Sheet, above: list[Row], header: Row | None, places: Mapping[Dimension, int]) -> dict[str, str]:
    """From a column's heading or its row of units, or else from a line such as 'Units: tonf, m'."""
    found: dict[str, str] = {}
    for dimension, place in places.items():
        own, general = [], []
        for line, cells in above:
            text = " ".join(map(str, cells))
            is_unit_row = all(
                fold(c) in ("", "text", "unitless") or (len(words_of(c)) < 3 and not kind_of(c)) for c in cells
            ) and any(units_in(text).values())
            if header and line == header[0]:
                own += [(line, unit) for unit in _heading_units(sheet, line, str(header[1][place]), dimension)]
            elif {"units", "unidades"} & set(words_of(text)):
                general += [(line, unit) for unit in units_in(text)[dimension]]
            elif is_unit_row and (not header or line > header[0]):
                cell = text if sheet.delimiter == " " else str(cell_at(cells, place))
                own += [(line, unit) for unit in _heading_units(sheet, line, f"({cell})" if cell else "", dimension)]
            elif not header and line == above[-1][0] and len(cells) > 1 and sheet.delimiter != " ":
                own += [(line, unit) for unit in _heading_units(sheet, line, str(cell_at(cells, place)), dimension)]
        named = own or general
        if len({unit_size(unit, dimension) for _, unit in named}) > 1:
            cause = Text("The header gives several units for one column: {units}.", units=[unit for _, unit in named])
            raise sheet.error(named[-1][0], cause, Text("Keep one."))
        if named:
            found[dimension] = named[0][1]
    return found


def _heading_units(sheet: Sheet, line: int, heading: str, dimension: Dimension) -> list[str]:
    bracketed = " ".join(re.findall(_BRACKETED, heading))
    if not bracketed:
        return units_in(heading)[dimension]
    if _is_unit(bracketed, dimension):
        return ["".join(words_of(bracketed))]
    # Anything else beside a unit may scale it, as in (1000 kN).
    named = units_in(bracketed)
    units, others = named[dimension], [word for word in words_of(bracketed) if word not in ("text", "unitless", "en")]
    if "%" in bracketed or (others and (not units or len(others) > sum(map(len, named.values())))):
        cause = Text("'{unit}' is not a known unit for this column.", unit=bracketed[:40])
        raise sheet.error(
            line, cause, Text("Use m, cm, mm, in or ft for displacement, and tonf, kgf, kN, N or kip for shear.")
        )
    return units
