"""What an import has placed, one storey at a time, before it is folded into placements."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from e030ops.building.layout.lines import Point
from e030ops.etabs.importing.notes import Notes
from e030ops.etabs.importing.objects import Objects, Placed
from e030ops.etabs.importing.sections import Library


@dataclass(frozen=True, eq=False)
class Item:
    """`kind` is the list of the building file that it goes in, `keys` the rest of its placement, and `labels` the
    objects that it stands for. `storey` counts as ETABS's levels do."""

    kind: str
    storey: int
    points: tuple[Point, ...]
    keys: Mapping[str, Any]
    labels: tuple[str, ...]


@dataclass(eq=False)
class Draft:
    """`lines` and `areas` are the objects that are kept. They stand on level `base`."""

    objects: Objects
    library: Library
    notes: Notes
    lines: list[Placed]
    areas: list[Placed]
    base: int
    items: list[Item] = field(default_factory=list)

    @cached_property
    def is_rigid_in_shear(self) -> bool:
        """ETABS takes a shear area of zero as rigid. A pinned strut has no shear."""
        frames = [own for own in self.lines if own.section and own.assigned.choice("RELEASE") != "PINNED"]
        return bool(frames) and not any(own.modifier(f"A{k}MOD", f"PROPMODA{k}") for own in frames for k in "23")

    def of(self, kind: str, storey: int | None = None) -> list[Item]:
        return [item for item in self.items if item.kind == kind and storey in (None, item.storey)]

    def runs_at(self, level: int) -> list[Item]:
        """The beams and walls that reach it."""
        return [item for kind in ("beams", "walls") for item in self.of(kind, level) if "drop" not in item.keys]
