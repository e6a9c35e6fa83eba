"""What the lines above the data state, in the words of PEER, NISEE, CISMID, IGP and spreadsheets."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

from e030ops.building.reading.cells import Row
from e030ops.records.reading.rows import Page
from e030ops.records.reading.units import Unit, folded, is_of_another_quantity, units_in

T = TypeVar("T")
MOST_LINES = 200

_REAL = r"(?:\d+(?:[.,]\d+)?|\.\d+)(?:e[+-]?\d{1,2})?"
_IS = r"(?: ?[(\[][^)\]]{0,20}[)\]])?[ :=;,|\"]*"
_POINTS = r"points of (?:accel|veloc|displ)"
_OPENS_SEQUENCE = re.compile(rf"\bnpts\b.*\bdt\b|\d {_POINTS}")
_COUNT = re.compile(
    rf"^(\d{{1,9}}) (?:{_REAL} npts|points\b)"
    rf"|(?:npts|number of (?:samples|points)|(?:numero|nro\.?|no\.?|n°) de (?:muestras|puntos|datos)){_IS}"
    r"(\d{1,3}(?:[.,]\d{3})(?![\d.])|\d{1,9})"
)
_STEP = re.compile(
    rf"^\d+ ({_REAL}) npts"
    r"|(?:\b(?:dt|δt|delta t|time (?:step|interval|increment)|step|sampling (?:interval|period))"
    r"|\b(?:paso|intervalo|incremento)(?: de (?:tiempo|muestreo))?|periodo de muestreo|spaced at|spacing of)"
    rf"{_IS}({_REAL})"
)
_RATE = re.compile(rf"(?:sampl(?:ing|e) (?:frequency|rate)|muestreo){_IS}({_REAL})")
_PER_SECOND = re.compile(r"hz|sps|mps|muestras|samples|frequency|frecuencia|rate|tasa")
_PEAK = re.compile(r"\b(?:pga|(?:maximum|peak) acceleration|(?:aceleracion(?:es)? maximas?|maxima aceleracion))\b")
_UNITS = re.compile(r"\b(?:units?|unidad(?:es)?)\b(?: of| are)?[ :=;,(\"]*([a-z/0-9^*]*)")
_OTHER_SERIES = re.compile(r"\b(?:velocity|displacement) time (?:series|history)|points of (?:veloc|displ)")
_VERTICAL = re.compile(r", ?(?:up|dwn|down|ud|v|ver|vert|vertical|[bhe][hnl]z)(?: \(.*)?[ ,;\"]*$")


@dataclass(frozen=True)
class Stated(Generic[T]):
    value: T
    line: int


@dataclass(frozen=True)
class Header:
    """`peaks` are in `peak_unit`, or else in that of the data. `not_acceleration` is the line that shows so."""

    step: Stated[float] | None
    count: Stated[int] | None
    unit: Stated[Unit] | None
    peaks: Stated[list[float]] | None
    peak_unit: Unit | None
    not_acceleration: int | None
    is_vertical: bool


def find_sequence(page: Page) -> tuple[list[Row], list[Row]] | None:
    """The header and the data of PEER's and NISEE's files, whose values run on from line to line."""
    rows = page.sheet.rows
    for n, row in enumerate(rows[:MOST_LINES], 1):
        if _OPENS_SEQUENCE.search(page.text(row).lower()):
            if not page.lines or "points of" not in page.text(row).lower():
                return rows[:n], rows[n:]
            following = (k for k in range(n, len(rows)) if re.search(_POINTS, page.text(rows[k]).lower()))
            return rows[:n], rows[n : next(following, None)]
    return None


def read_header(page: Page, rows: list[Row]) -> Header:
    lines = [(row[0], folded(page.text(row)).lstrip('#%" ')) for row in rows[-MOST_LINES:]]
    unit, peaks = _unit(lines), next(_peaks(lines), None)
    peak_units = units_in(dict(lines)[peaks.line], of_values=True) if peaks else []
    return Header(
        step=next(_steps(lines), None),
        count=next(_counts(lines), None),
        unit=unit,
        peaks=peaks,
        peak_unit=peak_units[0] if peak_units else None,
        not_acceleration=next((line for line, text in lines if _is_other_series(text, unit)), None),
        is_vertical=any(_VERTICAL.search(text) for _, text in lines[1:2]),
    )


def _real(text: str) -> float:
    return float(text.replace(",", "."))


def _steps(lines: list[tuple[int, str]]) -> Iterator[Stated[float]]:
    for line, text in lines:
        if match := _STEP.search(text):
            in_ms = re.search(r"[(\[]ms[)\]]", match[0]) or re.match(r" ?ms\b", text[match.end() :])
            yield Stated(_real(match[1] or match[2]) / (1000 if in_ms else 1), line)
        elif (match := _RATE.search(text)) and (value := _real(match[1])):
            # No record is sampled less than once a second, or with a step of more than one.
            yield Stated(1 / value if value > 1 or _PER_SECOND.search(text) else value, line)


def _counts(lines: list[tuple[int, str]]) -> Iterator[Stated[int]]:
    """From the last line up, since the line that opens the data is the one that counts them."""
    for line, text in reversed(lines):
        if match := _COUNT.search(text):
            yield Stated(int(re.sub("[.,]", "", match[1] or match[2])), line)


def _peaks(lines: list[tuple[int, str]]) -> Iterator[Stated[list[float]]]:
    for line, text in lines:
        if match := _PEAK.match(text):
            values = re.findall(rf"(?<![\w/^.]){_REAL}", text[match.end() :])
            yield Stated([_real(value) for value in values], line)


def _unit(lines: list[tuple[int, str]]) -> Stated[Unit] | None:
    """From the lines that speak of units, or else from a title. Two different units state nothing."""
    named = [(line, text) for line, text in lines if _UNITS.search(text)]
    titles = [(line, text) for line, text in lines if not _PEAK.search(text)]
    found = [
        Stated(unit, line)
        for line, text in named or titles
        for unit in units_in(text)
        if named or len(unit.name) > 3 or re.search(rf"(?:[(\[]|\b[ie]n ){unit.name}s?\b", text)
    ]
    return found[0] if len({each.value.size for each in found}) == 1 else None


def _is_other_series(text: str, unit: Stated[Unit] | None) -> bool:
    named = _UNITS.search(text)
    return not unit and bool(_OTHER_SERIES.search(text) or (named and is_of_another_quantity(named[1])))
