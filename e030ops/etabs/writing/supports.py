"""Supports and diaphragms, on the joints that members are drawn to."""

from __future__ import annotations

import math
from collections.abc import Iterable

import shapely

from e030ops.building.layout.lines import TOLERANCE
from e030ops.building.layout.structure import Body
from e030ops.etabs.writing.drawing import Drawing, Spot
from e030ops.etabs.writing.sheet import Bare

_FREEDOMS = ("UX", "UY", "UZ", "RX", "RY", "RZ")


def write_supports(drawing: Drawing) -> None:
    layout, sheet = drawing.layout, drawing.sheet
    feet = {drawing.hosts.get(column.joints[0], column.joints[0]) for column in layout.columns}
    feet |= {joint for beam in layout.beams for joint in beam.joints} | set(layout.restraints)
    feet |= {foot for panel in layout.infills for foot, _ in panel.diagonals}
    for joint in sorted(feet):
        if stiffness := layout.support_of(joint):
            by_freedom = dict(zip(_FREEDOMS, stiffness, strict=True))
            springs = {key: value / sheet.force for key, value in by_freedom.items() if 0 < value < math.inf}
            name = None
            if springs:
                name, is_new = sheet.label("K", tuple(springs.items()))
                if is_new:
                    keys = dict.fromkeys(_FREEDOMS[:3], 0.0) | springs
                    sheet.add("POINT SPRING PROPERTIES", "POINTSPRING", name, STIFFNESSOPTION="USERDEFINED", **keys)
            rigid = " ".join(key for key, value in by_freedom.items() if value == math.inf)
            drawing.assign(drawing.spot(joint), RESTRAINT=rigid or None, SPRINGPROP=name)


def fix_feet(drawing: Drawing, feet: Iterable[Spot]) -> None:
    """Those of a wall, but for any that it shares with a wall on given supports."""
    for foot in feet:
        if not drawing.unfixed.dwithin(shapely.Point(foot[:2]), TOLERANCE):
            drawing.assign(foot, RESTRAINT=" ".join(_FREEDOMS))


def write_diaphragms(drawing: Drawing, is_rigid: bool) -> dict[Body, str]:
    """Their names. Separate floors of one level have different ones."""
    names, sheet = {}, drawing.sheet
    for level in drawing.layout.levels:
        floors = [body for body in drawing.layout.bodies if body.level == level.number and body.is_rigid]
        for index, body in enumerate(floors):
            names[body], is_new = sheet.label("Diaph", index)
            if is_new:
                sheet.add("DIAPHRAGM NAMES", "DIAPHRAGM", names[body], TYPE=Bare("RIGID" if is_rigid else "SEMIRIGID"))
            for spot in filter(drawing.has, map(drawing.spot, body.joints)):
                drawing.assign(spot, DIAPH=names[body])
    return names
