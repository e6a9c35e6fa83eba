"""One storey's plan, cut into legs and spans."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from e030ops.building.layout.lines import TOLERANCE, Line, Point
from e030ops.building.layout.pitch import Pitch
from e030ops.building.layout.plans import Plan
from e030ops.building.layout.spans import Span, spans, wall_shapes
from e030ops.building.layout.wall_shape import WallShape
from e030ops.building.profiles import BeamProfile, InfillProfile


@dataclass(frozen=True, eq=False)
class Framing:
    """A plan cut into legs and spans."""

    plan: Plan
    walls: list[WallShape]
    beams: list[Span[BeamProfile]]
    infills: list[Span[InfillProfile]]
    crossings: list[Point]
    low_beams: list[Span[BeamProfile]]
    pitch: Pitch

    @staticmethod
    def of(plan: Plan) -> Framing:
        beams = [span for run in plan.beams for span in spans(run, plan)]
        # By place, so that the model is the same however the placements divide a line.
        beams.sort(key=lambda span: np.round([*span.line.start, *span.line.end], 6).tolist())
        infills = [span for run in plan.infills for span in spans(run, plan)]
        clear = [span.clear for span in beams]
        low = [span for run in plan.low_beams for span in spans(run, plan)]
        level = [
            (s.line, s.run.width, tuple(end.kind == "none" for end in s.supports))
            for s in beams
            if not s.run.traits.rise
        ]
        pitch = Pitch(plan, level + [(run.line, run.width, (False, False)) for run in plan.walls])
        return Framing(plan, wall_shapes(plan), beams, infills, crossings(clear, clear), low, pitch)

    def beam_under(self, shape: shapely.Geometry, point: Point) -> Point | None:
        """The place nearest to a point on the beams that pass under a shape."""
        under = [s.clear for s in self.beams if s.clear.shape.distance(shape) <= s.run.width / 2 + 1e-6]
        if not under:
            return None
        line = min(under, key=lambda line: line.shape.distance(shapely.Point(point)))
        station = line.station(point)
        return line.point(station) if line.holds(station) else None

    def loaded_point(self, point: Point) -> Point | None:
        """Where a point load bears on a beam, unless a column or wall takes it."""
        spot = shapely.Point(point)
        if self.plan.posts_near(spot) or any(wall.footprint.dwithin(spot, 2 * TOLERANCE) for wall in self.walls):
            return None
        return self.beam_under(spot, point)


def crossings(lines: Sequence[Line], others: Sequence[Line]) -> list[Point]:
    if not lines or not others:
        return []
    tree = shapely.STRtree([other.shape for other in others])
    pairs = tree.query([line.shape for line in lines], "dwithin", distance=TOLERANCE).T
    return [lines[i].point(s) for i, j in pairs if (s := lines[i].meets(others[j])) is not None]
