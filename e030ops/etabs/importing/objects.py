"""A model's levels and objects, placed in space. Heights count from its base."""

from __future__ import annotations

import bisect
import itertools
import math
import statistics
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import shapely

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.errors import InputError, Problem
from e030ops.etabs.importing.properties import Entity, Properties, entities
from e030ops.etabs.reading.records import Record
from e030ops.text import Text

Place = tuple[float, float, float]
_FAR, _FARTHEST = 600.0, 2e7
SAME_PLACE = 0.0035
"""Coordinates that differ by less were meant to be one: a drawing traced with the mouse has many."""


@dataclass(frozen=True, eq=False)
class Placed:
    """A point, line or area at one storey. `assigned` has what that storey gives it, and `section` is None for an
    object that only carries loads."""

    label: str
    storey: str
    kind: str
    corners: tuple[Place, ...]
    assigned: Entity
    section: Entity | None
    loads: tuple[Record, ...]

    @property
    def name(self) -> str:
        return f"{self.label} ({self.storey})"

    @property
    def low(self) -> float:
        return min(z for *_, z in self.corners)

    @property
    def high(self) -> float:
        return max(z for *_, z in self.corners)

    @property
    def in_plan(self) -> list[Point]:
        return [(x, y) for x, y, _ in self.corners]

    @cached_property
    def axis(self) -> Line:
        """Between its two corners that lie farthest apart in plan."""
        return Line(*max(itertools.combinations(self.in_plan, 2), key=lambda pair: math.dist(*pair)))

    @cached_property
    def outline(self) -> shapely.Geometry:
        return shapely.make_valid(shapely.Polygon(self.in_plan)) if len(self.corners) > 2 else shapely.Polygon()

    @cached_property
    def is_upright(self) -> bool:
        """A column, leaning or not; or an area with no extent in plan."""
        if len(self.corners) == 2:
            return self.axis.length < (self.high - self.low) * (1.0 if self.kind == "COLUMN" else 0.05)
        return self.high - self.low > TOLERANCE and self.outline.area <= 2 * TOLERANCE * self.axis.length

    @property
    def is_opening(self) -> bool:
        return self.assigned.choice("OPENING") == "YES"

    @property
    def is_centred(self) -> bool:
        """Whether a line's cardinal point is at the middle of its section."""
        return self.assigned.number("CARDINALPT", default=10.0) in (5, 10, 11)

    def modifier(self, of_section: str, own: str) -> float:
        return self.assigned.factor(own) * (self.section.factor(of_section) if self.section else 1.0)


class Objects:
    """`names` and `elevations` are those of the levels, the base first."""

    def __init__(self, properties: Properties) -> None:
        self.properties, records = properties, properties.records
        storeys = records.of("STORY")[::-1]
        if len({record.text("TOWER") for record in storeys}) > 1 or len(records.of("TOWER")) > 1:
            cause, remedy = Text("The model has several towers."), Text("Export each tower as a model of its own.")
            raise (records.of("TOWER") or storeys)[-1].error(cause, remedy)
        if len(storeys) < 2:
            cause, remedy = Text("The file has no storeys."), Text("Export the model from ETABS again.")
            raise InputError([Problem(cause, remedy, file=records.file, line=1)])
        self.names = [record.word(0) for record in storeys]
        heights = [round(Entity([record]).positive("HEIGHT") * properties.length, 3) for record in storeys[1:]]
        for record in (record for record, height in zip(storeys[1:], heights, strict=True) if height <= 4 * TOLERANCE):
            raise record.error(Text("Storey {name} has next to no height.", name=record.word(0)[:60]))
        self.elevations = [round(z, 3) for z in itertools.accumulate(heights, initial=0.0)]
        self._levels = {name: level for level, name in enumerate(self.names)}
        typed = [[record.number_at(k) * properties.length for record in records.of("POINT")] for k in (1, 2)]
        middles = [statistics.median(own or [0.0]) for own in typed]
        self.origin = [round(middle, -1) if abs(middle) > _FAR else 0.0 for middle in middles]
        self._meant = [_meant(round(x - x0, 3) for x in own) for own, x0 in zip(typed, self.origin, strict=True)]
        self.points = self._placed("POINT", "")
        self.lines = self._placed("LINE", "FRAMESECTION")
        self.areas = self._placed("AREA", "SHELLPROP")

    def _placed(self, keyword: str, of_sections: str) -> list[Placed]:
        records, found = self.properties.records, []
        loads: dict[tuple[str, ...], list[Record]] = defaultdict(list)
        for record in records.of(f"{keyword}LOAD"):
            loads[record.word(0), record.word(1)].append(record)
        assigned = entities(records.of(f"{keyword}ASSIGN"), 2)
        if keyword == "POINT":
            # A point needs no record of its own to carry a load.
            assigned = {key: Entity(own[:1]) for key, own in loads.items()} | assigned
        for (label, storey), own in assigned.items():
            first = own.records[0]
            drawn = self.properties.named(keyword, label, first).records[0]
            if storey not in self._levels:
                raise first.error(Text("The file has no {keyword} named '{name}'.", keyword="STORY", name=storey[:60]))
            section = self.properties.section(of_sections, own)
            corners = tuple(self._place(point, self._levels[storey] - below, drawn) for point, below in _corners(drawn))
            kind = drawn.word(1).upper() if keyword != "POINT" else keyword
            found.append(Placed(label, storey, kind, corners, own, section, tuple(loads.pop((label, storey), ()))))
        for (label, storey), (stray, *_) in loads.items():
            raise stray.error(
                Text("{label} is loaded at {storey}, where it is not placed.", label=label[:60], storey=storey[:60])
            )
        return found

    def _place(self, label: str, level: int, by: Record) -> Place:
        record = self.properties.named("POINT", label, by).records[0]
        if not 0 <= level < len(self.names):
            raise by.error(Text("This object reaches outside the storeys."))
        x, y, drop = (
            record.number_at(k) * self.properties.length if k < 3 or len(record.words) > 3 else 0.0 for k in (1, 2, 3)
        )
        if max(abs(x), abs(y), abs(drop)) > _FARTHEST:
            raise record.error(Text("This point lies impossibly far away."))
        return self.meant(0, x), self.meant(1, y), round(self.elevations[level] - drop, 3)

    def meant(self, axis: int, value: float) -> float:
        """From `origin`, to the millimetre, and that of the model's points if it is next to theirs."""
        value -= self.origin[axis]
        near = (round(value + step, 3) for step in (0, 0.001, -0.001, 0.002, -0.002))
        return next((self._meant[axis][own] for own in near if own in self._meant[axis]), round(value, 3)) + 0.0

    def level_at(self, z: float) -> int | None:
        level = bisect.bisect(self.elevations, z + TOLERANCE) - 1
        return level if level >= 0 and abs(self.elevations[level] - z) <= TOLERANCE else None

    def storey_at(self, z: float) -> int:
        """The one whose top is at that height or next above it; 0 at the base, and the highest above the roof."""
        return min(bisect.bisect(self.elevations, z - TOLERANCE), len(self.elevations) - 1)

    def storeys_within(self, low: float, high: float) -> dict[int, float]:
        """The height that each storey has between two."""
        spans = enumerate(itertools.pairwise(self.elevations), start=1)
        return {n: own for n, (foot, top) in spans if (own := min(high, top) - max(low, foot)) > TOLERANCE}


def _meant(coordinates: Iterable[float]) -> dict[float, float]:
    """Each goes to the roundest, and then the commonest, of those that it lies next to."""
    counts, found = Counter(coordinates), dict[float, float]()
    for value in sorted(counts, key=lambda own: (own != round(own, 2), -counts[own], own)):
        near = (round(value + step / 1000, 3) for step in (1, -1, 2, -2, 3, -3))
        found[value] = next((own for own in near if found.get(own) == own), value)
    return found


def _corners(drawn: Record) -> list[tuple[str, int]]:
    """Each point, with how many levels it lies below the object's storey."""
    if drawn.keyword == "POINT":
        return [(drawn.word(0), 0)]
    if drawn.keyword == "LINE":
        return [(drawn.word(2), int(drawn.number_at(4))), (drawn.word(3), 0)]
    count = int(drawn.number_at(2))
    if not 3 <= count <= len(drawn.words):
        raise drawn.error(Text("This {keyword} record is cut short.", keyword=drawn.keyword))
    has_levels = len(drawn.words) > 3 + count
    return [(drawn.word(3 + k), int(drawn.number_at(3 + count + k)) if has_levels else 0) for k in range(count)]
