"""One entry of `stairs`: its well, the way it climbs, and the stair of each storey."""

from __future__ import annotations

import dataclasses
import itertools
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import shapely

from e030ops.building.layout.fixtures import Stair, across, corners, extent
from e030ops.building.layout.flights import Way, fit, landings_of, listed
from e030ops.building.layout.landing_beams import LandingBeam, landing_beams
from e030ops.building.layout.lines import TOLERANCE, Line
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Plan, Run
from e030ops.building.layout.stair_spans import (
    Surroundings,
    Uncarried,
    footprints,
    lanes_of,
    lies_on,
    loaded,
)
from e030ops.building.profiles import Profile, SlabProfile, look_up, make_profile
from e030ops.building.schema.file import BuildingFile
from e030ops.building.schema.sections import SlabSection
from e030ops.building.schema.stairs import StairPlacement
from e030ops.errors import InputError, KeyPath, Refusal
from e030ops.standards import e020
from e030ops.standards.e060 import stairs as rules
from e030ops.text import Text, runs

_AXES = {"+x": (1, 0), "-x": (-1, 0), "+y": (0, 1), "-y": (0, -1)}


def well_of(entry: StairPlacement, places: Places) -> shapely.Polygon:
    well = places.area(entry).simplify(TOLERANCE / 10).normalize()
    points = corners(well)
    if (
        len(points) != 5
        or abs(math.dist(*points[0:3:2]) - math.dist(*points[1:4:2])) > 3 * TOLERANCE
        or (well.area < 0.99 * shapely.oriented_envelope(well).area)
    ):
        remedy = Text("Give one range, such as A-3:B-4, or four corners.")
        raise Refusal(Text("A stair's well is one rectangle."), remedy, ("at" if entry.at else "points",))
    return well


def _merged(stairs: Sequence[Stair]) -> list[Stair]:
    """Storeys that differ elsewhere may still have the same stair."""
    alike: dict[object, list[Stair]] = defaultdict(list)
    for stair in stairs:
        spans = tuple((span.bearings, *((p.start, p.end, p.load) for p in span.patches)) for span in stair.spans)
        alike[spans, stair.profile.concrete].append(stair)
    return [
        dataclasses.replace(
            own[0],
            storeys=tuple(sorted(storey for stair in own for storey in stair.storeys)),
            floors=tuple(sorted(floor for stair in own for floor in stair.floors)),
        )
        for own in alike.values()
    ]


def _lines(side: Line, run: Run[Any]) -> bool:
    low, high = extent(side, run.line.shape)
    return side.overlaps(run.line, run.width / 2 + TOLERANCE) and min(high, side.length) - max(low, 0) > 0.3


def _rests_on(beams: Sequence[LandingBeam]) -> tuple[int, int]:
    """How many at their landing's height, and how many in all."""
    own = {(beam.storey, beam.run.line): beam.is_level for beam in beams}
    return sum(own.values()), len(own)


@dataclass(frozen=True)
class Stairwell:
    """`plans` are those of every storey, with the wells cut."""

    entry: StairPlacement
    well: shapely.Polygon
    storeys: Sequence[int]
    plans: Sequence[Plan]
    file: BuildingFile
    profiles: Mapping[str, Profile]
    origin: KeyPath

    def stairs(self) -> list[Stair]:
        """Of the ways that the entry leaves open, the first that fits and is carried in every storey. Beams between
        levels on the well's edges are there for its landings, so the way that rests on most of them comes first."""
        alike: dict[Surroundings, list[int]] = defaultdict(list)
        for storey in self.storeys:
            below, own = self.plans[storey - 2] if storey > 1 else None, self.file.each_storey[storey - 1]
            alike[Surroundings(self.plans[storey - 1], below, own.height, own.concrete, self.well)].append(storey)
        refusals: dict[Way, Refusal] = {}
        options: list[tuple[list[Stair], list[LandingBeam]]] = []
        for way in self._ways():
            try:
                stairs = [self._stair(around, storeys, way) for around, storeys in alike.items()]
            except Refusal as refusal:
                refusals[way] = refusal
                continue
            options.append((stairs, list(landing_beams(stairs, self.plans, self._heights))))
            if not self._beamed_sides:
                break
        if not any(beams for _, beams in options):
            self._refuse_towards_a_beam(refusals)
        if not options:
            raise next(iter(refusals.values()))
        stairs, beams = max(options, key=lambda option: _rests_on(option[1]))
        if missed := {beam.run.origin: beam for beam in reversed(beams) if not beam.is_level}:
            raise InputError([beam.problem(stairs[0].label, Places(self.file.grid)) for beam in missed.values()])
        return _merged(stairs)

    @cached_property
    def _beamed_sides(self) -> list[Line]:
        """Those with a beam between levels, in any of its storeys."""
        low = [run for plan in {self.plans[storey - 1] for storey in self.storeys} for run in plan.low_beams]
        return [side for side in self._sides if any(_lines(side, run) for run in low)]

    def _refuse_towards_a_beam(self, refusals: Mapping[Way, Refusal]) -> None:
        """A stair that cannot climb to its landing's beam does not turn away from it unasked."""
        if self.entry.direction or self.entry.flights or self.entry.shape == "straight":
            return
        x, y = self.well.centroid.coords[0]
        for way, side in itertools.product(refusals, self._beamed_sides):
            if extent(Line((x, y), (x + way.direction[0], y + way.direction[1])), side.shape)[0] > TOLERANCE:
                problem = refusals[way].problem
                remedy = Text(
                    "{remedy} It climbs towards the beam between levels along {edge}, unless you give its direction.",
                    remedy=problem.remedy,
                    edge=Places(self.file.grid).line_label(Line.between(side.start, side.end)),
                )
                raise Refusal(problem.cause, remedy, problem.path)

    @cached_property
    def _heights(self) -> list[float]:
        return [storey.height for storey in self.file.each_storey]

    @cached_property
    def _sides(self) -> list[Line]:
        return [Line(a, b) for a, b in itertools.pairwise(corners(self.well))]

    def _ways(self) -> list[Way]:
        """Those that arrive at a floor, if any does: first clear of walls, and then along the well's longer side."""
        sides = self._sides
        if self.entry.direction:
            x, y = _AXES[self.entry.direction]
            sides = [max(sides, key=lambda side: side.direction[0] * x + side.direction[1] * y)]
        hands = {"left": [1], "right": [-1], None: [1, -1]}[self.entry.turn]
        plans = {self.plans[storey - 1] for storey in self.storeys}

        def rank(side: Line, hand: int) -> tuple[float, ...]:
            x, y = side.direction
            leaving = {"straight": (x, y), "L": (-y * hand, x * hand)}.get(self.entry.shape, (-x, -y))
            centre = self.well.centroid.coords[0]
            out = Line(centre, (centre[0] + leaving[0], centre[1] + leaving[1]))
            edge = extent(out, self.well)[1]
            open_air = sum(not plan.deck.intersects(across(out, edge + 0.4, 1.0).shape) for plan in plans)
            walled = sum(lies_on(across(out, edge, 1.0), footprints(plan, plan.walls)) for plan in plans)
            return open_air, walled, -round(side.length, 2), -round(x + 1.1 * y, 6)

        ranks = {Way(side.direction, hand): rank(side, hand) for side in sides for hand in hands}
        return [way for way in sorted(ranks, key=ranks.__getitem__) if ranks[way][0] == min(ranks.values())[0]]

    def _room(self, plan: Plan) -> shapely.Polygon:
        """The well, less the beams and walls along its sides."""
        room = self.well
        around: list[Run[Any]] = [*plan.beams, *plan.low_beams, *plan.walls]
        for side, run in itertools.product(self._sides, around):
            if _lines(side, run):
                room = room.difference(run.line.strip(run.width, beyond=side.length))
        return max(shapely.get_parts(room), key=lambda part: part.area, default=self.well)

    def _stair(self, around: Surroundings, storeys: Sequence[int], way: Way) -> Stair:
        entry, places, room = self.entry, Places(self.file.grid), self._room(around.plan)
        if entry.flights:
            flights = listed(entry, self.well, places, around.height)
        else:
            flights = fit(entry, room, way, around.height, entry.tread or rules.LEAST_TREADS[self._use])
        landings = landings_of(flights, room)
        try:
            lanes = lanes_of(flights, landings, around)
        except Uncarried as uncarried:
            raise self._refusal(uncarried, around, storeys[0]) from None
        x0, y0, x1, y1 = self.well.bounds
        ends = Line((x0, y0), (x1, y1)) if entry.at else Line.between(*corners(self.well)[0:3:2])
        stair = Stair(
            entry.name or places.line_label(ends),
            tuple(storeys),
            tuple(sum(self._heights[: storey - 1]) for storey in storeys),
            self.well,
            tuple(flights),
            tuple(landing for landing in landings if landing.outline.area),
            (),
            self._profile(max(lane.longest_span for lane in lanes), around.concrete),
            entry.dead,
            entry.live or e020.STAIR_LIVE_LOADS[self._use],
            self._use,
            self.origin,
        )
        spans = loaded(lanes, {piece: (stair.dead(piece), stair.live) for piece in stair.pieces})
        return dataclasses.replace(stair, spans=tuple(spans))

    @cached_property
    def _use(self) -> str:
        """Where none is given, it is told from the live load that covers most of the floors."""
        if self.entry.use:
            return self.entry.use
        least = e020.least_live_load(is_floor=True, is_storage=False, is_light=False)
        areas: dict[float, float] = defaultdict(float)
        for slab in (slab for plan in self.plans for slab in plan.slabs if slab.placement.live > 0.95 * least):
            areas[slab.placement.live] += slab.shape.area
        usual = max(areas, key=areas.__getitem__, default=least)
        return e020.likely_use(usual, self.file.seismic.category)

    def _profile(self, span: float, concrete: str | None) -> SlabProfile:
        """In its storey's concrete, unless its section names one."""
        name, section = self.entry.section or "", SlabSection.model_construct(type="solid_slab", thickness=1.0)
        if name:
            slabs = {key: own.spec for key, own in self.profiles.items() if isinstance(own, SlabProfile)}
            solid = {key: own for key, own in slabs.items() if own.type == "solid_slab"}
            section = look_up(name, solid, Text("There is no solid slab section '{name}'.", name=name), "section")
        profile = make_profile(name, section.model_copy(update={"concrete": section.concrete or concrete}), self.file)
        assert isinstance(profile, SlabProfile)
        waist = section.thickness if name else self.entry.waist or rules.usual_waist(span, profile.steel.fy)
        return dataclasses.replace(profile, spec=profile.spec.model_copy(update={"thickness": waist}))

    def _refusal(self, uncarried: Uncarried, around: Surroundings, storey: int) -> Refusal:
        places, edge = Places(self.file.grid), uncarried.edge
        name = places.line_label(edge)
        if uncarried.height in (0.0, around.height):
            cause = Text(
                "Nothing carries the stair along {edge} on top of storey {storey}.",
                edge=name,
                storey=storey - (not uncarried.height),
            )
            return Refusal(cause, Text("Put a beam, wall or slab along that edge, or change the stair's direction."))
        cause = Text("Nothing carries the landing of storey {storey} along {edge}.", storey=storey, edge=name)
        ends = [places.exact_name(end) or f"[{end[0]:.2f}, {end[1]:.2f}]" for end in (edge.start, edge.end)]
        beams = sorted(around.plan.beams, key=lambda run: run.line.shape.distance(edge.shape.centroid))
        alike = runs(own for own in self.storeys if self._heights[own - 1] == around.height)
        line = (
            f"{{section: {beams[0].profile.name if beams else 'V1'}, points: [{', '.join(ends)}], "
            f"drop: {around.height - uncarried.height:.2f}, storeys: {f'[{alike}]' if ',' in alike else alike}}}"
        )
        remedy = Text("Put a wall there, or a beam between columns by adding under beams: {line}", line=line)
        return Refusal(cause, remedy)
