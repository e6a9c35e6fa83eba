"""A list of OpenSees commands, which both the solver and the exported script consume."""

from __future__ import annotations

import functools
from collections import Counter
from typing import Any

import numpy as np

Command = tuple[Any, ...]
COMMENT = "#"
_SIGNIFICANT = 12


class Commands:
    def __init__(self) -> None:
        self.list: list[Command] = []
        self._counts: Counter[str] = Counter()
        self._defined: dict[Command, int] = {}

    def add(self, name: str, *arguments: Any) -> None:
        self.list.append((name, *map(plain, arguments)))

    def note(self, text: object) -> None:
        self.list.append((COMMENT, str(text)))

    def tag(self, name: str) -> int:
        self._counts[name] += 1
        return self._counts[name]

    def define(self, name: str, kind: str, *arguments: Any) -> int:
        """The tag of a material, section, rule or transformation, which is added the first time it is asked for."""
        key = (name, kind, *map(plain, arguments))
        if key not in self._defined:
            self._defined[key] = self.tag(name)
            self.list.append((name, kind, self._defined[key], *key[2:]))
        return self._defined[key]


def plain(value: Any) -> Any:
    """OpenSees takes no NumPy scalars. Rounding keeps the script readable and lets equal definitions merge."""
    if type(value) in (int, str):
        return value
    if isinstance(value, float):
        return _rounded(value)
    return int(value) if isinstance(value, np.integer) else value


@functools.lru_cache(4096, typed=True)
def _rounded(value: float) -> float:
    return float(f"{value:.{_SIGNIFICANT}g}") if abs(value) > 1e-13 else 0.0


def elastic_material(commands: Commands, stiffness: float) -> int:
    return commands.define("uniaxialMaterial", "Elastic", stiffness)
