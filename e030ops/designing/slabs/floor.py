"""The distinct floors of a building, and what stands on their slabs."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Load
from e030ops.building.layout.structure import Level
from e030ops.building.model import Building
from e030ops.designing.slabs.heads import Deck
from e030ops.designing.slabs.panels import Panel, cut_panels
from e030ops.opensees.plates.linework import runs_of

_PIECE = 0.05
"""The length of line load that counts as a point."""
_SAMPLE = 0.25
_SMALL_OPENING = 4.0
"""In m². The slab round a smaller opening spans past it."""
_RAGGED = 0.3


@dataclass(frozen=True, eq=False)
class Standing:
    """The part of a load that has no beam, wall or column under it: `forces` (n, dead or live) at `points` (n, 2)."""

    load: Load
    points: np.ndarray
    forces: np.ndarray


@dataclass(frozen=True, eq=False)
class Floor:
    """Storeys whose slabs have the same supports and loads. `level` is the lowest, and `above` the one over that."""

    deck: Deck
    infills: tuple[Load, ...]
    level: Level
    above: Level | None
    places: Places
    storeys: list[int] = field(default_factory=list)

    @property
    def loads(self) -> tuple[Load, ...]:
        return (*(load for load in self.deck.plan.loads if not load.drop), *self.infills)

    @cached_property
    def panels(self) -> list[Panel]:
        return cut_panels(self.deck, self.places)

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree([panel.shape for panel in self.panels])

    def panels_at(self, shapes: Iterable[shapely.Geometry], within: float = TOLERANCE) -> set[Panel]:
        found = self._tree.query(np.array(list(shapes), dtype=object), "dwithin", within)[1]
        return {self.panels[index] for index in found}

    def with_neighbours(self, panels: set[Panel]) -> set[Panel]:
        return self.panels_at(panel.shape for panel in panels)

    def in_bays(self, shapes: Iterable[shapely.Geometry]) -> set[Panel]:
        """The panels that no beam or wall parts from these shapes."""
        bays = shapely.get_parts(self.deck.plan.deck.difference(self.deck.lines.buffer(TOLERANCE)))
        return self.panels_at(bays[shapely.intersects(bays, shapely.union_all(list(shapes)))], TOLERANCE / 2)

    @cached_property
    def flat_panels(self) -> set[Panel]:
        """Those of every slab that rests on a column with no beam."""
        bare = [post.footprint for post in self.deck.bare_posts]
        slabs = {panel.slab for panel in self.panels_at(bare) | self.in_bays(bare)}
        return {panel for panel in self.panels if panel.slab in slabs}

    @cached_property
    def standing(self) -> list[Standing]:
        posts = [post.footprint for post in self.deck.plan.posts]
        held, found = shapely.union_all([self.deck.lines, *posts]).buffer(TOLERANCE), []
        for load in self.loads:
            points, each = np.array([load.place]), 1.0
            if isinstance(line := load.place, Line):
                count = math.ceil(line.length / _PIECE - 1e-6)
                each = line.length / count
                points = np.array([line.point((k + 0.5) * each) for k in range(count)])
            if len(free := points[~shapely.intersects_xy(held, *points.T)]):
                found.append(Standing(load, free, np.tile((each * load.dead, each * load.live), (len(free), 1))))
        return found

    @cached_property
    def spanned(self) -> shapely.Geometry:
        """What lies between supports. The rest overhangs."""
        plan = self.deck.plan
        lines = shapely.segmentize([run.line.shape for run in runs_of(plan)], 4 * _SAMPLE)
        points = shapely.get_coordinates([*lines, *(post.footprint for post in plan.posts)])
        triangles = shapely.get_parts(shapely.delaunay_triangles(shapely.multipoints(points.round(6))))
        small = [opening for opening in self.deck.openings if opening.area < _SMALL_OPENING]
        solid = shapely.union_all([self.deck.solid, *small]).buffer(_RAGGED)
        return shapely.union_all([*triangles[shapely.covers(solid, triangles)], self.deck.framed]).buffer(TOLERANCE)


def distinct_floors(building: Building) -> list[Floor]:
    """The columns above and below matter only where they bear the slab directly."""
    layout, places = building.layout, Places(building.file.grid)
    decks = {level.plan: Deck(level.plan) for level in layout.levels if level.slabs}
    floors: dict[object, Floor] = {}
    for level, above in zip(layout.levels, (*layout.levels[1:], None), strict=True):
        if deck := decks.get(level.plan):
            panels = [panel for panel in layout.infills if panel.storey == level.number + 1]
            infills = tuple(Load(panel.line, round(panel.weight / panel.length, 9), 0.0, ()) for panel in panels)
            columns = [
                (each.storey.height, *((post.point, post.angle, post.footprint.wkb) for post in each.plan.posts))
                for each in (level, above)
                if each and deck.bare_posts
            ]
            floor = floors.setdefault((deck, infills, *columns), Floor(deck, infills, level, above, places))
            floor.storeys.append(level.number)
    return list(floors.values())
