"""A building as an ETABS text model."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.members import Infill
from e030ops.building.model import Building
from e030ops.etabs.writing.cases import Earthquake, has_given_masses, write_earthquake, write_gravity
from e030ops.etabs.writing.drawing import Drawing
from e030ops.etabs.writing.floors import write_floors
from e030ops.etabs.writing.frames import write_beams, write_columns, write_struts
from e030ops.etabs.writing.loads import write_loads
from e030ops.etabs.writing.sheet import encodable
from e030ops.etabs.writing.supports import write_diaphragms, write_supports
from e030ops.etabs.writing.walls import write_walls
from e030ops.text import Text


@dataclass(frozen=True)
class Written:
    """`notes` say what the model lacks or has in another way. They are among its comments too."""

    content: bytes
    notes: tuple[Text, ...]


def write_model(
    building: Building, quake: Earthquake, struts: Mapping[tuple[Infill, tuple[int, int]], float]
) -> Written:
    """`struts` are the areas of the infill's diagonals."""
    drawing, layout = Drawing(building), building.layout
    sheet = drawing.sheet
    sheet.note(Text("No file that e030ops writes has been opened in ETABS. Check the model there before you use it."))
    sheet.add("PROGRAM INFORMATION", "PROGRAM", "ETABS", VERSION="19.1.0")
    sheet.add("CONTROLS", "UNITS", building.file.units.upper(), "M", "C")
    sheet.add("CONTROLS", "TITLE2", encodable(building.name))
    sheet.add("CONTROLS", "PREFERENCE", MERGETOL=TOLERANCE / 2)
    drawing.write_storeys_and_grid()
    write_columns(drawing)
    pieces = write_beams(drawing)
    write_struts(drawing, struts)
    write_walls(drawing, pieces)
    write_supports(drawing)
    write_loads(drawing, pieces)
    diaphragms = write_diaphragms(drawing, layout.modelling.slabs == "rigid" or has_given_masses(layout))
    write_floors(drawing, diaphragms)
    write_gravity(drawing, diaphragms)
    write_earthquake(drawing, quake)
    drawing.write_point_assigns()
    notes = (*sheet.notes, *_left_out(building))
    return Written(sheet.content([*notes, *_results(building, quake)]), notes)


def _left_out(building: Building) -> Iterator[Text]:
    layout = building.layout
    if layout.walls and not layout.modelling.shear_deformation:
        yield Text("Walls deform in shear in ETABS, whatever shear_deformation says.")
    if any(level.storey.basement or level.storey.rooftop for level in layout.levels):
        yield Text("ETABS does not mark basements or rooftop rooms. The static cases start at the ground.")
    if layout.stiffness_range[0] < 1:
        yield Text("The static cases keep the period of the uncracked building.")
    yield Text("Combinations, the vertical earthquake, footings, and design and nonlinear settings are not written.")


def _results(building: Building, quake: Earthquake) -> Iterator[Text]:
    """To compare ETABS's with."""
    weight = sum(level.weight for level in building.layout.levels) / building.units.size("force")
    yield Text(
        "In e030ops all the levels weigh {weight:.2f} {unit}, and the first periods are {periods} s.",
        weight=weight,
        unit=building.file.units,
        periods=[f"{period:.4f}" for period in quake.periods[:3]],
    )
    for own in quake.directions:
        yield Text(
            "Along {axis}, R is {R:g}. Multiply the drifts of case Spectral {axis} by {multiplier:g}. "
            "Case Design {axis} is scaled by {scale:.4f}.",
            axis=own.axis,
            R=own.R,
            multiplier=own.multiplier,
            scale=own.scale,
        )
