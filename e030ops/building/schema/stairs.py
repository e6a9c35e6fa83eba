"""The `stairs` and `tanks` of a building file."""

from __future__ import annotations

from e030ops.building.schema.placements import Placement


class StairPlacement(Placement):
    pass


class TankPlacement(Placement):
    pass
