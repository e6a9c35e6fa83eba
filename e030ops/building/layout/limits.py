"""How large a building may be: well above real ones, and refused before it costs time or memory."""

from __future__ import annotations

from e030ops.building.layout.places import Places
from e030ops.building.schema.file import PLACED, BuildingFile
from e030ops.building.schema.placements import MOST_STOREYS
from e030ops.errors import InputError, KeyPath, Problem, Refusal
from e030ops.text import Text

MOST_PER_STOREY = 5_000
MOST_MEMBERS = 60_000
LONGEST_SPAN = 40.0


def too_many(what: Text, count: int, most: int, path: KeyPath) -> InputError:
    cause = Text("There are {count:,} {what}, and the limit is {most:,}.", count=count, what=what, most=most)
    return InputError([Problem(cause, Text("Check for a slip, or divide the building at its joints."), path)])


def refuse_excess(file: BuildingFile) -> None:
    """Counts what each placement puts down, whether or not a later one replaces it."""
    storeys = sum(storey.repeat for storey in file.storeys)
    if storeys > MOST_STOREYS:
        raise too_many(Text("storeys"), storeys, MOST_STOREYS, ("storeys",))
    places, placed = Places(file.grid), [0] * (MOST_STOREYS + 1)
    for kind in PLACED:
        for index, placement in enumerate(getattr(file, kind)):
            try:
                points = places.count(placement)
            except Refusal:
                continue
            # A grid has about two segments to a point.
            count = points * (2 if placement.at and kind in ("beams", "walls", "infills", "line_loads") else 1)
            count += len(getattr(placement, "openings", ())) * (1 if placement.points else points)
            for storey in placement.storeys or range(1, storeys + 1):
                placed[min(storey, MOST_STOREYS)] += len(placement.at or placement.points) if kind == "slabs" else count
            if max(placed) > MOST_PER_STOREY:
                raise too_many(Text("members and loads in one storey"), max(placed), MOST_PER_STOREY, (kind, index))
            if sum(placed) > MOST_MEMBERS:
                raise too_many(Text("members and loads"), sum(placed), MOST_MEMBERS, (kind, index))
