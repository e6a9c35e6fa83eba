"""Where each bar lies in a section."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from shapely import Polygon

from e030ops.building.bars import Bars, BarSize, Spacing
from e030ops.building.schema.sections import BeamSection, ColumnSection, WallSection
from e030ops.errors import Refusal
from e030ops.text import Text

BeamPlace = Literal["start", "span", "end"]
BEAM_PLACES: tuple[BeamPlace, ...] = ("start", "span", "end")
_USUAL_TIE = 0.0095
_BEAM_GAP = 0.025
_MOST_LAYERS = 3


@dataclass(frozen=True)
class Bar:
    x: float
    y: float
    size: BarSize


def tie_diameter(ties: Spacing | None) -> float:
    return ties.size.diameter if ties else _USUAL_TIE


def _no_room(bars: Bars, *key: str) -> Refusal:
    return Refusal(
        Text("The bars {bars} do not fit in the section.", bars=str(bars)),
        Text("Use fewer bars or a larger section."),
        key,
    )


def column_bars(section: ColumnSection, outline: Polygon) -> list[Bar]:
    """Bars round the perimeter, the largest at the corners."""
    if section.bars is None:
        return []
    bars = section.bars
    inset = section.cover + tie_diameter(section.ties) + bars.largest.diameter / 2
    ring = outline.buffer(-inset, join_style="mitre")
    if ring.is_empty or not isinstance(ring, Polygon):
        raise _no_room(bars, "bars")
    corners = np.array(ring.simplify(1e-9).exterior.coords[:-1])
    fewest = 4 if section.diameter else len(corners)
    if bars.count < fewest:
        raise Refusal(Text("There are too few bars."), Text("Give at least {n}.", n=fewest), ("bars",))
    if section.diameter:
        angles = 2 * math.pi * np.arange(bars.count) / bars.count
        points = (section.diameter / 2 - inset) * np.column_stack([np.cos(angles), np.sin(angles)])
        # Mixed sizes alternate round the circle.
        share = bars.groups[0][0] / bars.count
        points = points[np.argsort(np.round(np.arange(bars.count) * share, 9) % 1, kind="stable")]
    else:
        between = _between_corners(corners, bars.count - len(corners), section)
        # Opposite bars rank together, so that mixed sizes stay symmetric.
        between.sort(key=lambda p: (-round(math.hypot(*p), 6), round(abs(p[0]), 6), round(p[0] * p[1], 6)))
        points = np.array([*corners[::2], *corners[1::2], *between])
    placed = [Bar(float(x), float(y), size) for (x, y), size in zip(points, bars.sizes, strict=True)]
    if clear_spacing(placed) < 0:
        raise _no_room(bars, "bars")
    return placed


def _between_corners(corners: np.ndarray, count: int, section: ColumnSection) -> list[np.ndarray]:
    sides = np.roll(corners, -1, axis=0) - corners
    lengths = np.hypot(*sides.T)
    if section.per_face:
        on_side = np.where(abs(sides[:, 0]) > abs(sides[:, 1]), *section.per_face) - 2
    else:
        on_side = np.zeros(len(sides), dtype=int)
        while (left := count - on_side.sum()) > 0:
            widest = int(np.argmax(np.round(lengths / (on_side + 1), 6)))
            on_side[widest] += 1
            if section.is_rectangle and left > 1:
                on_side[(widest + 2) % 4] += 1
    return [
        corner + side * k / (n + 1)
        for corner, side, n in zip(corners, sides, on_side, strict=True)
        for k in range(1, n + 1)
    ]


def clear_spacing(bars: list[Bar]) -> float:
    """The smallest clear distance between two bars."""
    x, y, diameter = np.array([(bar.x, bar.y, bar.size.diameter) for bar in bars]).T
    gaps = np.hypot(x[:, None] - x, y[:, None] - y) - (diameter[:, None] + diameter) / 2
    np.fill_diagonal(gaps, np.inf)
    return float(gaps.min())


def beam_steel(section: BeamSection, place: BeamPlace) -> tuple[Bars | None, Bars | None]:
    """Top and bottom bars. The span has those of the lighter end unless it is given its own."""

    def pick(ends: tuple[Bars, Bars] | None, span: Bars | None) -> Bars | None:
        if place == "span":
            return span or (min(ends, key=lambda bars: bars.area) if ends else None)
        return ends[place == "end"] if ends else None

    return pick(section.top, section.top_span), pick(section.bottom, section.bottom_span)


def beam_bars(section: BeamSection, place: BeamPlace) -> list[Bar]:
    """Bars about the centre of the beam, x across and y up."""
    top, bottom = beam_steel(section, place)
    return [*beam_face(section, top, +1), *beam_face(section, bottom, -1)]


def curtain_bars(section: BeamSection) -> list[Bar]:
    """The side bars of a beam with a single leg: one set in its plane, evenly spaced between the outermost bars."""
    if section.legs > 1 or section.side is None:
        return []
    reach = section.depth / 2 - section.cover - tie_diameter(section.ties)
    heights = np.linspace(-reach, reach, section.side.count + 2)[1:-1]
    return [Bar(0.0, float(y), size) for y, size in zip(heights, section.side.sizes, strict=True)]


def diagonal_rise(section: BeamSection) -> float:
    """From one end of a coupling beam's diagonal to the other. Its cage ends 0.10 m inside the cover."""
    return max(section.depth - 2 * (section.cover + 0.10), section.depth / 4)


def diagonal_slope(section: BeamSection, clear_span: float) -> float:
    return math.atan2(diagonal_rise(section), clear_span)


def room_across(section: BeamSection) -> float:
    return section.width - 2 * section.cover - min(section.legs, 2) * tie_diameter(section.ties)


def beam_layers(section: BeamSection, bars: Bars) -> list[list[BarSize]]:
    """From the face inwards, in as many layers as E.060 7.6 spacing needs. On a single leg, all lie in one plane."""
    if section.legs == 1:
        return [[size] for size in bars.sizes]
    room, gap = room_across(section), max(_BEAM_GAP, bars.largest.diameter)
    layers: list[list[BarSize]] = [[]]
    for size in bars.sizes:
        if len(layers[-1]) >= 2 and sum(s.diameter + gap for s in layers[-1]) + size.diameter > room + 1e-9:
            layers.append([])
        layers[-1].append(size)
    return layers


def _layer_depths(section: BeamSection, layers: list[list[BarSize]]) -> list[float]:
    """From the face to the outside of each layer, and to the inside of the last."""
    depths = [section.cover + tie_diameter(section.ties)]
    for layer in layers:
        depths.append(depths[-1] + layer[0].diameter + _BEAM_GAP)
    return [*depths[:-1], depths[-1] - _BEAM_GAP]


def beam_centroid(section: BeamSection, layers: list[list[BarSize]]) -> float:
    """From the face to the centroid of its bars."""
    placed = [(d, size) for d, layer in zip(_layer_depths(section, layers), layers, strict=False) for size in layer]
    return sum((depth + size.diameter / 2) * size.area for depth, size in placed) / sum(s.area for _, s in placed)


def beam_bars_fit(section: BeamSection, layers: list[list[BarSize]]) -> bool:
    is_shallow = len(layers) <= _MOST_LAYERS and _layer_depths(section, layers)[-1] <= section.depth / 2
    return is_shallow and room_across(section) >= layers[0][0].diameter


def beam_face(section: BeamSection, bars: Bars | None, side: int) -> list[Bar]:
    """The bars of the top (+1) or bottom (-1) face."""
    if bars is None:
        return []
    layers, room, placed = beam_layers(section, bars), room_across(section), []
    for depth, layer in zip(_layer_depths(section, layers), layers, strict=False):
        reach = (room - layer[0].diameter) / 2
        across = sorted(np.linspace(-reach, reach, len(layer)), key=lambda x: -abs(x)) if len(layer) > 1 else [0.0]
        placed += [
            Bar(float(x), side * (section.depth / 2 - depth - size.diameter / 2), size)
            for x, size in zip(across, layer, strict=True)
        ]
    if not beam_bars_fit(section, layers) or clear_spacing(placed) < 0:
        raise _no_room(bars, "top" if side > 0 else "bottom")
    return placed


def wall_end_bars(section: WallSection) -> list[Bar]:
    """The bars of one end zone, x inwards from the end of the web and y across it."""
    if section.ends is None or section.ends.bars is None:
        return []
    bars = section.ends.bars
    inset = section.cover + tie_diameter(section.ends.ties) + bars.largest.diameter / 2
    across = max(section.thickness / 2 - inset, 0.0)
    # Untied bars in a wall of one curtain lie in that curtain.
    is_paired = section.curtains == 2 or section.ends.ties is not None
    per_row = 2 if is_paired and 2 * across >= bars.largest.diameter and bars.count > 1 else 1
    rows = math.ceil(bars.count / per_row)
    along = np.linspace(inset, max(section.ends.length - inset, inset), rows)
    placed = [
        Bar(float(along[k // per_row]), 0.0 if per_row == 1 or k == bars.count - 1 and k % 2 == 0 else y, size)
        for k, size in enumerate(bars.sizes)
        for y in [across * (-1) ** k]
    ]
    if section.thickness < 2 * section.cover + bars.largest.diameter or clear_spacing(placed) < 0:
        raise _no_room(bars, "ends", "bars")
    return placed


def wall_web_bars(section: WallSection, start: float, end: float) -> list[Bar]:
    """The distributed vertical bars between two stations of a wall."""
    if section.vertical is None or end - start < section.vertical.rest / 2:
        return []
    size, count = section.vertical.size, max(round((end - start) / section.vertical.rest), 1)
    across = max(section.thickness / 2 - section.cover - tie_diameter(section.horizontal) - size.diameter / 2, 0.0)
    return [
        Bar(start + (k + 0.5) * (end - start) / count, y, size)
        for k in range(count)
        for y in ((-across, across) if section.curtains == 2 else (0.0,))
    ]


@dataclass(frozen=True)
class EndZones:
    """`edges` are (station, +1 or -1 inwards) of the end zones, if any; `webs` the stretches left between."""

    length: float
    edges: tuple[tuple[float, int], ...]
    webs: tuple[tuple[float, float], ...]

    def shares(self, end_shares: tuple[float, float]) -> list[float]:
        """Of each zone's bars, for a leg with those shares at its start and its end."""
        return [end_shares[inwards < 0] for _, inwards in self.edges]


def wall_end_zones(section: WallSection, webs: tuple[tuple[float, float], ...]) -> EndZones:
    """End zones start at the ends of the web, which is at the face of a boundary column."""
    if section.ends is None:
        return EndZones(0.0, (), webs)
    length, first, last = section.ends.length, webs[0][0], webs[-1][1]
    at_start, at_end = section.ends.at != "end", section.ends.at != "start"
    left = [(max(start, first + length * at_start), min(end, last - length * at_end)) for start, end in webs]
    edges = ((first, 1),) * at_start + ((last, -1),) * at_end
    return EndZones(length, edges, tuple((a, b) for a, b in left if b - a > 1e-3))
