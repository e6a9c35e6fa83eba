"""The 3D view of a time history."""

from __future__ import annotations

from typing import Any

import numpy as np

from e030ops.analysis.history.response import Response
from e030ops.analysis.linear.model import AXES
from e030ops.report.pushover.damage_figures import STATE_COLOURS
from e030ops.report.pushover.words import STATE_NAMES
from e030ops.report.view.motion import Anchors
from e030ops.text import Text

_STATES = (
    (STATE_NAMES["elastic"], STATE_COLOURS["elastic"]),
    (Text("Yielded"), STATE_COLOURS["within_cp"]),
    (STATE_NAMES["failed"], STATE_COLOURS["failed"]),
)
_MOST_POINTS = 1500


def damage(run: Response, times: np.ndarray, anchors: Anchors) -> dict[str, Any]:
    """The hinges at those times."""
    if not run.members:
        return {"hinges": []}
    states = np.where(run.members.failed_at <= times[:, None], 2, run.members.yielded_at <= times[:, None])
    return {
        "states": _STATES,
        "counts": (states[:, :, None] == np.arange(len(_STATES))).sum(axis=1).tolist(),
        "hinges": [
            {
                "name": member.name,
                "point": point,
                "anchor": anchors.of(member, member.storey, *point),
                "states": "".join(map(str, states[:, index])),
            }
            for index in np.flatnonzero(states[-1])
            for hinge in [run.members.hinges[index]]
            for member, point in [(hinge.element.member, hinge.point.round(3).tolist())]
        ],
    }


def trace(run: Response, times: np.ndarray) -> dict[str, Any]:
    """The roof along the axis that it moves most."""
    axis, every = AXES[int(run.roof_displacement.argmax())], 1 + len(run.traces) // _MOST_POINTS
    at = np.union1d(run.trace("time")[::every], times)
    return {
        "points": np.column_stack([at, np.interp(at, run.trace("time"), run.trace(f"roof_{axis}"))]).round(5).tolist(),
        "steps": np.searchsorted(at, times).tolist(),
        "axes": [Text("Time (s)"), Text("{name}, {axis}", name=Text("Roof (m)"), axis=axis.upper())],
        "signed": True,
    }
