"""The storeys, and the points, lines and areas that every object is drawn with."""

from __future__ import annotations

import bisect
import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import shapely

from e030ops.building.layout.lines import Point
from e030ops.building.model import Building
from e030ops.etabs.writing.sheet import Bare, Sheet, Value
from e030ops.text import Text

DIGITS = 6
FIXED = (math.inf,) * 6


class Spot(NamedTuple):
    """A place in plan, `drop` below a level."""

    x: float
    y: float
    level: int
    drop: float = 0.0


class Drawing:
    """A label stands for a shape in plan, which any storey may use."""

    def __init__(self, building: Building) -> None:
        self.building, self.layout = building, building.layout
        self.sheet = Sheet(building.units.size("force"))
        self.elevations = [0.0, *(level.elevation for level in self.layout.levels)]
        wanted = [level.name or f"Story{level.number}" for level in self.layout.levels]
        *upper, base = (self.sheet.name("storey", k, name)[0] for k, name in enumerate([*wanted, "Base"]))
        self.storeys = [base, *upper]
        self._assigns: dict[Spot, dict[str, Value | None]] = {}
        self.hosts = self._hosts()

    def _hosts(self) -> dict[int, int]:
        """The joint that each is tied to from the side. Members go to that one, and reach their place by offsets."""
        layout, hosts = self.layout, dict[int, int]()
        kept = {joint for wall in layout.walls for end in wall.ends for joint in end} | set(layout.restraints)
        for link in (link for link in layout.links if link.wall is None):
            host, guest = link.joints
            if guest in kept or guest in hosts:
                host, guest = guest, host
            host = hosts.get(host, host)
            if guest in kept or hosts.get(guest, host) != host:
                self.sheet.note(
                    Text(
                        "Some walls meet a member off its axis. In ETABS only the floor joins them: check those joints."
                    )
                )
            elif guest != host:
                hosts = {each: host if own == guest else own for each, own in hosts.items()} | {guest: host}
        return hosts

    def spot(self, joint: int) -> Spot:
        own = self.layout.joints[joint]
        level = bisect.bisect_left(self.elevations, own.z) if own.level is None else own.level
        return self.at(own.point, min(level, len(self.layout.levels)), own.z)

    def at(self, point: Point, level: int, z: float | None = None) -> Spot:
        drop = 0.0 if z is None else self.elevations[level] - z
        x, y, drop = (round(value, DIGITS) + 0.0 for value in (*point, drop))
        return Spot(x, y, level, drop)

    def z(self, spot: Spot) -> float:
        return self.elevations[spot.level] - spot.drop

    def point(self, spot: Spot) -> str:
        label, is_new = self.sheet.label("", (spot.x, spot.y, spot.drop))
        if is_new:
            self.sheet.add("POINT COORDINATES", "POINT", label, spot.x, spot.y, *[spot.drop] * bool(spot.drop))
        if spot.drop < 0:
            self.sheet.note(Text("Joints above their level have a negative distance below it. Check them in ETABS."))
        self._assigns.setdefault(spot, {})
        return label

    def has(self, spot: Spot) -> bool:
        return spot in self._assigns

    def assign(self, spot: Spot, **keys: Value | None) -> None:
        self.point(spot)
        self._assigns[spot].update(keys)

    def add_mass(self, spot: Spot, mass: float) -> None:
        self.assign(spot, MASSUXUY=mass + float(self._assigns.get(spot, {}).get("MASSUXUY") or 0))

    def line(self, kind: str, first: Spot, last: Spot) -> tuple[str, str]:
        """Its label and its storey, which is that of its `last` end."""
        words = Bare(kind), self.point(first), self.point(last), last.level - first.level
        label, is_new = self.sheet.label({"BRACE": "D"}.get(kind, kind[0]), words)
        if is_new:
            self.sheet.add("LINE CONNECTIVITIES", "LINE", label, *words)
        return label, self.storeys[last.level]

    def area(self, kind: str, corners: Sequence[Spot], storey: int) -> tuple[str, str]:
        """Its label and its storey."""
        below = [storey - each.level for each in corners]
        words: tuple[Value, ...] = Bare(kind), len(corners), *map(self.point, corners), *below
        label, is_new = self.sheet.label({"PANEL": "W"}.get(kind, kind[0]), words)
        if is_new:
            self.sheet.add("AREA CONNECTIVITIES", "AREA", label, *words)
        return label, self.storeys[storey]

    def write_storeys_and_grid(self) -> None:
        sheet, title, grid = self.sheet, "STORIES - IN SEQUENCE FROM TOP", self.building.file.grid
        for level in reversed(self.layout.levels):
            sheet.add(title, "STORY", self.storeys[level.number], HEIGHT=level.storey.height)
        sheet.add(title, "STORY", self.storeys[0], ELEV=0)
        sheet.add("GRIDS", "GRIDSYSTEM", "G1", TYPE="CARTESIAN", BUBBLESIZE=1)
        for axis, lines, bubble in (("X", grid.x, "End"), ("Y", grid.y, "Start")):
            for name, place in lines.items():
                label = sheet.name(f"grid {axis}", name, name)[0]
                sheet.add("GRIDS", "GRID", "G1", LABEL=label, DIR=axis, COORD=place, VISIBLE="Yes", BUBBLELOC=bubble)

    def write_point_assigns(self) -> None:
        for spot, keys in self._assigns.items():
            if keys:
                self.sheet.add("POINT ASSIGNS", "POINTASSIGN", self.point(spot), self.storeys[spot.level], **keys)

    @cached_property
    def unfixed(self) -> shapely.Geometry:
        """The axes of the lowest walls that rest on given supports."""
        lowest = (wall for wall in self.layout.walls if wall.storey == 1)
        return shapely.union_all([w.shape.line.shape for w in lowest if self.layout.support_of(w.joints[0]) != FIXED])
