"""What a solid is called, on a drawing and under the pointer."""

from __future__ import annotations

import math
from collections.abc import Iterator

from e030ops.building.layout.fixtures import Stair, Tank
from e030ops.building.layout.members import Beam, Column, Member
from e030ops.building.layout.plans import Gap, Slab
from e030ops.building.profiles import ConcreteProfile
from e030ops.building.units import SYSTEMS, Dimension, Units
from e030ops.report.view.parts import KINDS, Release, Seat, Solid, Spandrel
from e030ops.studies.view import View
from e030ops.text import Text, level_name

_FREEDOMS: dict[str, Dimension] = dict.fromkeys(("x", "y", "z"), "line_load")
_FREEDOMS |= dict.fromkeys(("rx", "ry", "rz"), "moment")


def tag(solid: Solid) -> str:
    """The section of a member or slab, and what sets it apart from the others of that section."""
    part = solid.part
    if not isinstance(part, Member | Slab):
        return ""
    return f"{part.profile.name} ({solid.remark})" if solid.remark else part.profile.name


def size_of(gap: Gap) -> str:
    size = f"{gap.line.length:.2f}×{gap.head - gap.sill:.2f}"
    return f"{size} ({gap.sill:.2f})" if gap.sill else size


def level_marks(view: View) -> list[tuple[str, float]]:
    """The name and elevation of each level, if any has a name or is a basement."""
    storeys = view.file.each_storey
    if not any(storey.name or storey.basement for storey in storeys):
        return []
    return [(level_mark(view, floor.storey), floor.elevation) for floor in view.floors]


def level_mark(view: View, storey: int) -> str:
    """With its height above the ground, as on a drawing."""
    height = f"{view.floors[storey - 1].elevation - view.ground:+z.2f}".replace("-", "−")
    name = level_name(storey) or str(Text("Storey {storey}", storey=storey))
    return f"{name if len(name) <= 24 else name[:23] + '…'}  {height}"


def ground_of(view: View) -> float | None:
    """The top of the basements."""
    count = sum(storey.basement for storey in view.file.each_storey)
    return view.floors[count - 1].elevation if count else None


class Tips:
    """The lines that the pointer shows. They give a concrete only where the building has several."""

    def __init__(self, view: View) -> None:
        self._units, self._storeys = SYSTEMS[view.file.units], view.file.each_storey
        parts: list[Member | Slab] = [*view.members, *(slab for floor in view.floors for slab in floor.slabs)]
        strengths = {part.profile.concrete.fc for part in parts if isinstance(part.profile, ConcreteProfile)}
        self._has_several = len(strengths) > 1

    def of(self, solid: Solid) -> Iterator[Text]:
        part = solid.part
        yield _name(solid)
        if isinstance(part, Seat) and solid.kind == "springs":
            yield from _springs(part, self._units)
        if isinstance(part, Column) and part.post.passes:
            yield Text("It passes the slab without touching it.")
        if isinstance(part, Beam) and part.traits.sill:
            yield Text("{sill:.2f} m of its depth is the sill above the level.", sill=part.traits.sill)
        profile = part.wall.profile if isinstance(part, Spandrel) else getattr(part, "profile", None)
        if self._has_several and isinstance(profile, ConcreteProfile):
            fc = profile.concrete.fc / self._units.size("stress")
            yield Text("f'c = {fc:.4g} {unit}", fc=fc, unit=self._units.stress)
        if not isinstance(part, Seat | Tank) and self._storeys[solid.storey - 1].basement:
            yield Text("Basement")


def _name(solid: Solid) -> Text:
    match part := solid.part:
        case Seat():
            return Text("{member}: {section}", member=KINDS[solid.kind][0], section=part.label)
        case Release():
            return Text("{member}: {section}", member=KINDS["release"][0], section=part.beam.name)
        case Stair():
            return Text(
                "stair {label}, storey {storey}: {risers} risers of {riser:.3f} m, waist of {waist:.2f} m",
                label=part.label,
                storey=solid.storey,
                risers=sum(flight.risers for flight in part.flights),
                riser=part.flights[0].riser,
                waist=part.waist,
            )
        case Tank():
            return Text("tank {label}: {volume:g} m³", label=part.label, volume=part.volume)
        case Spandrel():
            name = Text("wall at an opening of {size}, storey {storey}", size=size_of(part.gap), storey=solid.storey)
            return Text("{member}: {section}", member=name, section=part.wall.profile.name)
    name = Text("slab, storey {storey}", storey=solid.storey) if isinstance(part, Slab) else part.name
    return Text("{member}: {section}", member=name, section=tag(solid))


def _springs(seat: Seat, units: Units) -> Iterator[Text]:
    """By the keys of the file. Those that are left out are rigid."""
    for (key, dimension), stiffness in zip(_FREEDOMS.items(), seat.restraint.stiffness, strict=True):
        if math.isfinite(stiffness):
            unit = units.symbol(dimension) + ("/rad" if dimension == "moment" else "")
            yield Text("{member}: {section}", member=key, section=f"{stiffness / units.size(dimension):g} {unit}")
