"""The model in axonometric projection, on ordinary axes."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from e030ops.report.content.model import Chart
from e030ops.report.view.lofts import Loft
from e030ops.report.view.parts import KINDS, Solid
from e030ops.report.view.plan_labels import write
from e030ops.report.view.solids import solids
from e030ops.report.view.subject import subject
from e030ops.report.view.words import ground_of, level_marks
from e030ops.studies.view import View
from e030ops.text import Text, naming_levels

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes
    from matplotlib.patches import Patch
    from matplotlib.path import Path

AZIMUTH, TILT = 0.62, 0.42
"""In radians. The interactive view opens from the same side."""
_RIGHT, _AWAY = np.array([np.cos(AZIMUTH), np.sin(AZIMUTH)]), np.array([-np.sin(AZIMUTH), np.cos(AZIMUTH)])
_PAGE = np.array([(*_RIGHT, 0.0), (*_AWAY * np.sin(TILT), np.cos(TILT))]).T
_TOWARDS = np.array([*-_AWAY * np.cos(TILT), np.sin(TILT)])
_LIGHT = np.array([0.74, 0.9, 1.0])
"""Of faces square to X, Y and Z."""
_SAME_LINE = 0.3
_MOST_LEVELS = 45
"""Whose names fit in the height of the picture."""
EARTH = "#8a5a2b"


def still(result: object) -> Chart:
    return Chart("model", partial(_draw, subject(result)[0]), (7.0, 5.0), Text("The model in three dimensions"))


def key(looks: Iterable[str]) -> list[Patch]:
    """Legend entries for the kinds that a picture shows."""
    from matplotlib.patches import Patch

    shown = set(looks)
    return [Patch(fc=c, ec="#39434e", lw=0.5, label=str(name)) for look, (name, c) in KINDS.items() if look in shown]


def path_of(rings: Iterable[np.ndarray]) -> Path:
    from matplotlib.path import Path

    closed = [Path(np.vstack([ring, ring[:1]]), closed=True) for ring in rings]
    return closed[0] if len(closed) == 1 else Path.make_compound_path(*closed)


def _draw(view: View, ax: Axes) -> None:
    from matplotlib.collections import PathCollection
    from matplotlib.colors import to_rgb, to_rgba

    parts, paths, colours, edges = solids(view), [], [], []
    # Seen from above, a storey never hides the one over it.
    for (_, tier), own in itertools.groupby(sorted(parts, key=_tier), _tier):
        for solid in own if tier == 2 else _far_to_near(list(own)):
            colour = np.array(to_rgb(KINDS[solid.look][1]))
            for rings, light in _faces(solid):
                paths.append(path_of(rings))
                colours.append((*(light * colour), 0.4 if solid.kind == "slab" else 1.0))
                edges.append(colours[-1] if solid.is_round else to_rgba("#39434e"))
    ax.add_collection(PathCollection(paths, facecolors=colours, edgecolors=edges, linewidths=0.25), autolim=False)
    if paths:
        ax.update_datalim(np.vstack([path.vertices for path in paths]))
        ax.legend(
            handles=[*key(s.look for s in parts), *_ground(ax, view, parts)],
            loc="upper left",
            bbox_to_anchor=(1, 1),
            fontsize="small",
            frameon=False,
        )
        _levels(ax, view, parts)
    ax.margins(0.02)
    ax.autoscale_view()
    ax.set_aspect("equal")
    ax.set_axis_off()
    _triad(ax)


def _tier(solid: Solid) -> tuple[int, int]:
    """The order of painting: in each storey its members, their pins, its slabs and its tanks."""
    return solid.storey, {"release": 1, "slab": 2, "tank": 3}.get(solid.kind, 0)


def _ground(ax: Axes, view: View, parts: list[Solid]) -> list[Artist]:
    """Along the two near sides of the basements."""
    if (ground := ground_of(view)) is None:
        return []
    corners = np.vstack([solid.rings[0] for solid in parts])
    (x0, y0), (x1, y1) = corners.min(axis=0) - 0.5, corners.max(axis=0) + 0.5
    near = np.array([(x0, y0, ground), (x1, y0, ground), (x1, y1, ground)]) @ _PAGE
    return [*ax.plot(*near.T, color=EARTH, lw=1.2, ls="--", label=str(Text("Ground")))]


def _levels(ax: Axes, view: View, parts: list[Solid]) -> None:
    """Their names, up the left corner."""
    corners = np.vstack([solid.rings[0] for solid in parts])
    corner = corners[(corners @ _RIGHT).argmin()] - 0.8 * _RIGHT
    with naming_levels(view.file.storey_names):
        marks = level_marks(view)
    height, last = float(np.ptp(ax.dataLim.intervaly)), np.inf
    for name, elevation in reversed(marks):
        if last - elevation >= height / _MOST_LEVELS:
            write(ax, np.array([*corner, last := elevation]) @ _PAGE, f"{name} –", ha="right", size=6, in_layout=True)


def _triad(ax: Axes) -> None:
    from matplotlib.transforms import offset_copy

    corner = offset_copy(ax.transAxes, ax.figure, 45, 20, "points")  # type: ignore[arg-type]
    for name, direction in zip("XYZ", np.eye(3), strict=True):
        tip = 30 * direction @ _PAGE
        arrow = {"arrowstyle": "<-", "linewidth": 0.8, "shrinkA": 0, "shrinkB": 0}
        place = {"xycoords": corner, "textcoords": "offset points", "annotation_clip": False}
        ax.annotate(name, (1, 0), tuple(tip), ha="center", va="center", size=8, arrowprops=arrow, **place)  # type: ignore[arg-type]


def _faces(solid: Solid) -> Iterator[tuple[list[np.ndarray], float]]:
    """The sides that face the viewer, far ones first, and then the end that does; each with its brightness."""
    loft = solid.loft
    if solid.kind == "column":
        loft = Loft(loft.layers[[0, -1]], loft.counts)
    sides, ends = loft.sides(), (loft.rings(0), loft.rings(-1))
    normals = _cross(sides[:, 2] - sides[:, 0], sides[:, 3] - sides[:, 1])
    seen = np.flatnonzero(normals @ _TOWARDS > 1e-12)
    for side in seen[np.argsort(sides[seen].sum(axis=1) @ _TOWARDS, kind="stable")]:
        yield [sides[side] @ _PAGE], _light(normals[side])
    for rings, sign in zip(ends, (-1, 1), strict=True):
        normal = sign * _cross(rings[0], np.concatenate([rings[0][1:], rings[0][:1]])).sum(axis=0)
        if normal @ _TOWARDS > 1e-12:
            yield [ring @ _PAGE for ring in rings], _light(normal)


def _cross(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Of rows. NumPy's own is slow on so few."""
    return a[:, [1, 2, 0]] * b[:, [2, 0, 1]] - a[:, [2, 0, 1]] * b[:, [1, 2, 0]]


def _light(normal: np.ndarray) -> float:
    share = np.abs(normal)
    return min(float(share @ _LIGHT / share.sum()), 1.0)


def _far_to_near(parts: list[Solid]) -> Iterator[Solid]:
    """Pairs are compared where they overlap on the page: by their centres, a long beam would cover a nearer column."""
    if not parts:
        return
    turned = [solid.rings[0] @ np.column_stack([_RIGHT, _AWAY]) for solid in parts]
    left, at_left, right, at_right = np.array([(*p[p[:, 0].argmin()], *p[p[:, 0].argmax()]) for p in turned]).T
    start, end = np.maximum.outer(left, left), np.minimum.outer(right, right)
    depth = at_left + ((start + end) / 2 - left) * (at_right - at_left) / np.maximum(right - left, 1e-9)
    bottom, top = np.array([solid.heights for solid in parts]).T
    rests_on = (bottom[:, None] >= top - 1e-6) & (np.abs(depth - depth.T) < _SAME_LINE)
    covers = (end > start) & (rests_on | (depth > depth.T) & ~rests_on.T)
    waiting = covers.sum(axis=1).astype(float)
    for _ in parts:
        index = int(waiting.argmin())
        waiting -= covers[:, index]
        waiting[index] = np.inf
        yield parts[index]
