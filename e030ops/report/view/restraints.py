"""Supports and releases, as the signs that stand for them."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator

import numpy as np
import shapely

from e030ops.building.layout.members import Beam
from e030ops.building.layout.places import Places
from e030ops.building.layout.structure import Restraint
from e030ops.report.view.lofts import Loft, strip
from e030ops.report.view.parts import Release, Seat, Solid
from e030ops.studies.view import View

_SIGNS = {
    "fixed": ((-0.25, 0.45), (0.0, 0.45)),
    "pinned": ((-0.6, 0.4), (0.0, 0.02)),
    "springs": tuple((-0.1 * k, 0.12 if k % 2 else 0.36) for k in range(6, -1, -1)),
}
"""The height and half width of each layer, in m."""
_PIN_RADIUS, _PROUD = 0.13, 0.04


def kind_of(restraint: Restraint) -> str:
    sliding, turning = set(restraint.stiffness[:3]), set(restraint.stiffness[3:])
    if sliding == {math.inf} and turning in ({math.inf}, {0.0}):
        return "fixed" if math.inf in turning else "pinned"
    return "springs"


def seats(view: View) -> Iterator[Solid]:
    """Each hangs under its joint, or under the beams that end there."""
    places, beams = Places(view.file.grid), [member for member in view.members if isinstance(member, Beam)]
    square = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    for index, restraint in view.restraints.items():
        joint, kind = view.joints[index], kind_of(restraint)
        top = joint.z - max((beam.profile.spec.depth for beam in beams if index in beam.joints), default=0.0)
        layers = np.array([[(*(joint.point + half * at), top + z) for at in square] for z, half in _SIGNS[kind]])
        seat = Seat(index, joint.level or 0, places.label(joint.point), restraint)
        yield Solid(seat, kind, seat.level, shapely.Polygon(layers[0, :, :2]), Loft(layers, (4,)))


def releases(view: View, beam: Beam) -> Iterator[Solid]:
    """A pin through the beam, just clear of each support that it turns on."""
    spec, start, reach = beam.profile.spec, beam.supports[0].face, min(2 * _PIN_RADIUS, beam.clear_length / 4)
    heights = [view.joints[joint].z for joint in beam.joints]
    for station in itertools.compress((start + reach, start + beam.clear_length - reach), beam.traits.releases):
        middle = np.interp(station, beam.stations, heights) - beam.depth_at(station) * beam.secant / 2
        width, circle = spec.width + 2 * _PROUD, shapely.Point(station, middle).buffer(_PIN_RADIUS, quad_segs=5)
        outline = strip(beam.line, [station - _PIN_RADIUS, station + _PIN_RADIUS], width)
        yield Solid(Release(beam), "release", beam.storey, outline, Loft.panel(beam.line, width, circle))
