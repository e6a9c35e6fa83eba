"""The beams between levels that a stair's landings rest on, and whether they are at the right height."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from e030ops.building.layout.fixtures import Stair
from e030ops.building.layout.places import Places
from e030ops.building.layout.plans import Plan, Run
from e030ops.building.layout.stair_spans import drop_at
from e030ops.building.profiles import BeamProfile
from e030ops.errors import Problem, Refusal
from e030ops.text import Text

_HEIGHT_TOLERANCE = 0.30
"""In m: a beam this near to a landing's height is its beam."""


@dataclass(frozen=True)
class LandingBeam:
    """It has a `drop`, and the landing lies `needed` below the level."""

    run: Run[BeamProfile]
    storey: int
    drop: float
    needed: float

    @property
    def is_level(self) -> bool:
        return abs(self.drop - self.needed) <= _HEIGHT_TOLERANCE + 1e-9

    def problem(self, stair: str, places: Places) -> Problem:
        cause = Text(
            "Beam {beam} of storey {storey} has a drop of {drop:.2f} m, and misses the landing of stair {stair}.",
            beam=places.line_label(self.run.line),
            storey=self.storey,
            drop=self.drop,
            stair=stair,
        )
        remedy = Text(
            "Give it drop: {drop:.2f} in that storey. If it is not the landing's beam, give the stair another "
            "direction.",
            drop=self.needed,
        )
        return Refusal(cause, remedy, (*self.run.origin, "drop")).problem


def landing_beams(stairs: Sequence[Stair], plans: Sequence[Plan], heights: Sequence[float]) -> Iterator[LandingBeam]:
    """Once for each lane that rests on one. `plans` and `heights` are those of every storey."""
    for stair in stairs:
        for bearing in (each for span in stair.spans for each in span.bearings if each.on == "beam"):
            middle = bearing.line.shape.centroid
            for storey in stair.storeys:
                run = min(
                    plans[storey - 1].low_beams,
                    key=lambda run: (
                        run.line.shape.distance(middle) + abs(drop_at(run, middle.coords[0]) - bearing.drop)
                    ),
                )
                yield LandingBeam(run, storey, bearing.drop, heights[storey - 1] - bearing.height)
