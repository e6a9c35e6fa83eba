"""What a placement gives a beam or wall besides its section."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass
from typing import Any

from e030ops.building.layout.lines import Line, Point
from e030ops.building.schema.placements import BeamPlacement, LinePlacement, WallPlacement

Heights = tuple[float, float]
_RELEASES = {"start": (True, False), "end": (False, True), "both": (True, True), None: (False, False)}


@dataclass(frozen=True)
class Traits:
    """Pairs are at the start and the end of a line. A factor that is None is the building's. A lintel has a `sill`:
    the part of its depth that lies above the level."""

    name: str | None = None
    stiffness: float | None = None
    torsion: float | None = None
    rigid_zone: float | None = None
    releases: tuple[bool, bool] = (False, False)
    tip: float | None = None
    rise: Heights | None = None
    drop: Heights | None = None
    sill: float | None = None

    @property
    def is_uniform(self) -> bool:
        """Whether two runs in line that have these are one."""
        return not (any(self.releases) or self.tip or self.rise or self.drop)

    def along(self, whole: Line, part: Line) -> Traits:
        """Those of a part of the line that these are for."""

        def ends(heights: Heights | None) -> Heights | None:
            return heights and (height_at(whole, heights, part.start), height_at(whole, heights, part.end))

        return dataclasses.replace(self, rise=ends(self.rise), drop=ends(self.drop)) if self.rise or self.drop else self

    @property
    def keys(self) -> dict[str, Any]:
        """As a placement from the line's start to its end gives them."""
        releases = next(word for word, ends in _RELEASES.items() if ends == self.releases)
        own = dataclasses.asdict(self) | {"releases": releases, "sill": None}
        return {
            key: list(value) if isinstance(value, tuple) else value for key, value in own.items() if value is not None
        }


def height_at(line: Line, heights: Heights, point: Point) -> float:
    return round(heights[0] + (heights[1] - heights[0]) * line.station(point) / line.length, 6) + 0.0


def traits_of(placement: LinePlacement, segment: int, is_reversed: bool) -> Traits:
    """Of one segment of a placement, whose line may run against the order in which it was typed."""
    if isinstance(placement, WallPlacement):
        return Traits(placement.name or None, placement.stiffness)
    if not isinstance(placement, BeamPlacement):
        return Traits()

    def in_order(pair: Any) -> Any:
        return tuple(pair[::-1] if is_reversed else pair)

    def heights(given: tuple[float, ...] | None) -> Heights | None:
        own = given and (given * 2 if len(given) == 1 else given[segment : segment + 2])
        return in_order(own) if own else None

    factors = placement.stiffness, placement.torsion, placement.rigid_zone
    drop = heights(placement.drop)
    releases = in_order(_RELEASES[placement.releases])
    return Traits(
        None, *factors, releases, placement.tip, heights(placement.rise), drop if drop and any(drop) else None
    )
