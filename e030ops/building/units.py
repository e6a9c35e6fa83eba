"""Units at the edges. Inside the package everything is in kN, m, s, tonne and kPa."""

from __future__ import annotations

import math
import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from e030ops.errors import Refusal
from e030ops.text import Text

GRAVITY = 9.80665
TONF = GRAVITY
KGF = GRAVITY / 1000
KGF_CM2 = KGF * 1e4
MPA = 1000.0
INCH = 0.0254

Dimension = Literal[
    "number", "length", "area", "inertia", "force", "moment", "line_load", "pressure", "stress", "unit_weight", "speed"
]

_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": INCH, "ft": 12 * INCH}
_FORCES = {
    **dict.fromkeys(("tonf", "tnf", "tf", "ton", "tn", "t"), TONF),
    **{"kgf": KGF, "kg": KGF, "kn": 1.0, "n": 0.001, "mn": 1000.0, "kip": 4.4482216152605},
}
_PASCALS = {"pa": 0.001, "kpa": 1.0, "mpa": MPA, "gpa": 1e6, "psi": 6.894757293168, "ksi": 6894.757293168}


def _force_per(power: str) -> dict[str, float]:
    return {f"{f}/{x}{power}": _FORCES[f] / _LENGTHS[x] ** int(power or 1) for f in _FORCES for x in _LENGTHS}


_SYMBOLS: dict[Dimension, dict[str, float]] = {
    "number": {"%": 0.01},
    "length": _LENGTHS,
    "area": {f"{name}2": size**2 for name, size in _LENGTHS.items()},
    "inertia": {f"{name}4": size**4 for name, size in _LENGTHS.items()},
    "force": _FORCES,
    "moment": {f + x + per: _FORCES[f] * _LENGTHS[x] for f in _FORCES for x in _LENGTHS for per in ("", "/rad")},
    "line_load": _force_per(""),
    "pressure": _force_per("2") | _PASCALS,
    "stress": _force_per("2") | _PASCALS,
    "unit_weight": _force_per("3"),
    "speed": {"m/s": 1.0, "km/s": 1000.0},
}
_NUMBER = re.compile(r"([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d{1,3})?)\s*(\D.*)?", re.ASCII)
_THOUSANDS_OR_DECIMAL = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
# Nobody gives a load to the gram.
_POINT_FOR_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3} ?(kgf?|n)( ?/ ?m\^?[23]?)?")


def plain(text: str) -> str:
    """Text without the typography that word processors add: superscripts, odd spaces and dashes."""
    text = re.sub(r"(?<=\d)(?=[¼½¾⅛⅜⅝⅞])", " ", text)
    text = unicodedata.normalize("NFKC", text.replace("´", "'"))
    return " ".join(text.translate(_TYPOGRAPHY).split())


_TYPOGRAPHY = str.maketrans("−–—‐⁄‘’′“”", "----/'''\"\"", "\u200b\ufeff")


@dataclass(frozen=True)
class Units:
    """What a file's bare numbers mean, and the units of its results."""

    force: str
    pressure: str
    stress: str

    def symbol(self, dimension: Dimension) -> str:
        return {
            "number": "",
            "length": "m",
            "area": "m²",
            "inertia": "m⁴",
            "force": self.force,
            "moment": f"{self.force}·m",
            "line_load": f"{self.force}/m",
            "pressure": self.pressure,
            "stress": self.stress,
            "unit_weight": f"{self.force}/m³",
            "speed": "m/s",
        }[dimension]

    def size(self, dimension: Dimension) -> float:
        """One of this system's units, in internal units: divide by it to show a value."""
        return 1.0 if dimension == "number" else unit_size(self.symbol(dimension), dimension)

    def read(self, value: object, dimension: Dimension) -> float:
        """A number, bare or with its own unit, in internal units."""
        match, number = _parts(value)
        if _THOUSANDS_OR_DECIMAL.fullmatch(match[1]):
            raise Refusal(
                Text("The comma in {value} could mark thousands or decimals.", value=value),
                Text("Use a decimal point and no thousands separator."),
            )
        if _POINT_FOR_THOUSANDS.fullmatch(match[0]):
            raise Refusal(
                Text("The point in {value} could mark thousands or decimals.", value=value),
                Text("Write it with no thousands separator, or with fewer decimals."),
            )
        return number * (unit_size(match[2], dimension) if match[2] else self.size(dimension))


def typed_number(value: object) -> float:
    """The number in a value, whatever its unit."""
    return _parts(value)[1]


def _parts(value: object) -> tuple[re.Match[str], float]:
    match = _NUMBER.fullmatch(plain(str(value)).lower()) if isinstance(value, str | int | float) else None
    if match is None or not math.isfinite(number := float(match[1].replace(",", "."))):
        raise Refusal(
            Text("{value} is not a number.", value=repr(value)[:60]), Text("Write one, such as 0.30 or 30 cm.")
        )
    return match, number


def unit_size(symbol: str, dimension: Dimension) -> float:
    size = _SYMBOLS[dimension].get(re.sub(r"[\s^·*.-]", "", plain(symbol).lower()))
    if size is None:
        raise Refusal(
            Text("'{unit}' is not a unit for this value.", unit=symbol[:40]),
            Text(
                "Write a bare number, or a unit like that of '1 {unit}'.", unit=SYSTEMS["tonf"].symbol(dimension) or "%"
            ),
        )
    return size


SYSTEMS = {"tonf": Units("tonf", "tonf/m²", "kgf/cm²"), "kN": Units("kN", "kPa", "MPa")}
