"""Welded wire mesh by the names that Peruvian drawings give it, such as `Q-188`: 188 mm² of wire per metre."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from e030ops.building.bars import BarSize, Spacing
from e030ops.building.units import plain
from e030ops.errors import Refusal
from e030ops.text import Text

# The diameter and spacing in mm of the vertical wires, and then of the horizontal ones where they differ.
_WIRES = {
    "R-80": ((4.5, 200), (3.0, 330)),
    "QE-106": ((4.5, 150),),
    "Q-139": ((4.2, 100),),
    "Q-158": ((5.5, 150),),
    "QE-159/196": ((4.5, 100), (5.0, 100)),
    "Q-188": ((6.0, 150),),
    "Q-195": ((6.1, 150),),
    "QE-196": ((5.0, 100),),
    "Q-235": ((6.7, 150),),
    "Q-238": ((5.5, 100),),
    "Q-257": ((7.0, 150),),
    "Q-295": ((7.5, 150),),
}
MESH_NAMES = tuple(_WIRES)


@dataclass(frozen=True)
class WeldedMesh:
    name: str
    vertical: Spacing
    horizontal: Spacing

    def __str__(self) -> str:
        return self.name


def read_mesh(value: object) -> WeldedMesh:
    name = re.sub(r"^([A-Z]+)[ -]*", r"\1-", " ".join(plain(str(value)).upper().split()))
    if name not in _WIRES:
        raise Refusal(
            Text("'{mesh}' is not a known welded mesh.", mesh=str(value)[:40]),
            Text("Use one of {names}, or give its wires as vertical and horizontal.", names=list(MESH_NAMES)),
        )
    wires = [
        Spacing(BarSize(f"{name} {mm:g}mm", mm / 1000, math.pi * (mm / 2000) ** 2), apart / 1000)
        for mm, apart in _WIRES[name]
    ]
    return WeldedMesh(name, wires[0], wires[-1])
