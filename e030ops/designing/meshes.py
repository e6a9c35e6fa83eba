"""Evenly spaced bars, for slabs, footings and walls that bend out of their plane."""

from __future__ import annotations

from e030ops.building.bars import Spacing, read_size

_SIZES = tuple(map(read_size, ("3/8", "1/2", "5/8", "3/4", "1")))
_IN_THIN_SLABS = read_size("8mm")
_SPACINGS = (0.40, 0.35, 0.30, 0.25, 0.20, 0.175, 0.15, 0.125, 0.10)
_COMFORTABLE = 0.15


def per_metre(mesh: Spacing) -> float:
    return mesh.size.area / mesh.rest


def mesh_for(area: float, widest: float, least_bar: float = 0.0, thickest: float = 1.0) -> Spacing:
    """The thinnest bar that gives an area per metre at a comfortable spacing, or else the heaviest mesh."""
    spacings = [s for s in _SPACINGS if s <= widest + 1e-9] or [widest]
    sizes = [size for size in _SIZES if size.diameter <= thickest] or [_IN_THIN_SLABS]
    options = [Spacing(size, s) for size in sizes if size.diameter >= least_bar for s in spacings]
    enough = [mesh for mesh in options if per_metre(mesh) >= area * (1 - 1e-9)]
    return next((mesh for mesh in enough if mesh.rest >= min(_COMFORTABLE, spacings[0])), (enough or options[-1:])[0])
