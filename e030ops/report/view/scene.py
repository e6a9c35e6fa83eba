"""The interactive 3D view: its data, and the fragment of HTML that shows it."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from e030ops.analysis.damage.hinges import STATES
from e030ops.analysis.e030.check import Check
from e030ops.analysis.history.setup import all_drift_rows
from e030ops.building.layout.members import Member
from e030ops.report.content.table import printable
from e030ops.report.content.words import term
from e030ops.report.design import rules as design_rules
from e030ops.report.design.tables import governing
from e030ops.report.history.figures import worst_run
from e030ops.report.pushover.damage_figures import STATE_COLOURS
from e030ops.report.pushover.words import STATE_NAMES
from e030ops.report.view import shaking
from e030ops.report.view.motion import Anchors, pushed_shapes, swayed
from e030ops.report.view.parts import KINDS, Solid
from e030ops.report.view.projection import AZIMUTH, EARTH, TILT
from e030ops.report.view.solids import solids
from e030ops.report.view.subject import subject
from e030ops.report.view.words import Tips, ground_of, level_marks
from e030ops.studies.design import Design
from e030ops.studies.history import History
from e030ops.studies.pushover import Pushover
from e030ops.text import Text, naming_levels

_HERE = Path(__file__).parent
_MOST_MODES, _MOST_FRAMES, _FEWEST_FRAMES = 12, 60, 6
_JOINT_FRAMES = 40_000
"""Joints times frames of one pushover, which bounds the size of the file."""
_SWAY = 0.08
"""The largest movement drawn, over the size of the building."""
_STEPS = 2000
"""Movements are stored as whole multiples of the largest over this."""
_BANDS = ((0.5, "#5b9bd5"), (0.75, "#7fbf7b"), (0.9, "#f2d24b"), (1.0, "#f08c3a"))
_FAILS, _PLAIN = "#c62828", "#cfd4da"


def scene_html(result: object) -> str:
    """A fragment with its own style, script and data. It draws on a plain canvas, so it needs no WebGL."""
    with naming_levels(subject(result)[0].file.storey_names):
        data = json.dumps(scene_data(result), separators=(",", ":"), allow_nan=False, default=printable)
    # With no "<" in the data, no name can close the script or open a comment.
    data = data.replace("<", "\\u003c")
    markup, *scripts = ((_HERE / name).read_text("utf-8") for name in ("scene.html", "raster.js", "scene.js"))
    start = f"showScene(document.currentScript.parentElement, {data});"
    return f'<div class="scene">{markup}<script>(() => {{\n{"".join(scripts)}{start}\n}})();</script></div>'


def scene_data(result: object) -> dict[str, Any]:
    view, run = subject(result)
    parts, anchors = solids(view), Anchors(view)
    shown = [_model(parts)]
    if run:
        size = float(np.linalg.norm(np.ptp(anchors.points, axis=0)))
        shown += _modes(run.check, size)
        shown += [_ratios(parts, run.design)] if run.design else []
        shown += [_pushover(push, anchors, size) for push in run.pushovers.values()]
        shown += [_history(run.history, anchors, size)] if run.history else []
    grid, tips, ground = view.file.grid, Tips(view), ground_of(view)
    return {
        "camera": [AZIMUTH, TILT],
        "grid": [[[printable(name), at] for name, at in lines.items()] for lines in (grid.x, grid.y)],
        "levels": [[printable(name), elevation] for name, elevation in level_marks(view)],
        "ground": ground and [ground, Text("Ground"), EARTH],
        "joints": anchors.points.round(3).tolist() if run else [],
        "solids": [_solid(solid, tips, anchors if run else None) for solid in parts],
        "views": shown,
        "words": {
            "show": Text("Show"),
            "slabs": Text("Slabs"),
            "panels": Text("Infill panels"),
            "play": Text("Animate"),
            "reset": Text("Reset the view"),
            "help": Text("Drag to turn, Shift-drag to move, click and scroll to zoom. Point at a member for its name."),
        },
    }


def _solid(solid: Solid, tips: Tips, anchors: Anchors | None) -> dict[str, Any]:
    corners = solid.loft.layers.reshape(-1, 3)
    return {
        "kind": solid.kind,
        "round": solid.is_round,
        "name": list(tips.of(solid)),
        "counts": solid.loft.counts,
        "corners": corners.round(3).tolist(),
        "anchors": [anchors.of(solid.part, solid.storey, *at) for at in corners.tolist()] if anchors else None,
    }


def _model(parts: list[Solid]) -> dict[str, Any]:
    looks = [look for look in KINDS if any(solid.look == look for solid in parts)]
    return {
        "name": Text("Model"),
        "legend": [KINDS[look] for look in looks],
        "colours": [looks.index(solid.look) for solid in parts],
        "details": [Text("See problem {numbers}.", numbers=s.problems) if s.problems else "" for s in parts],
    }


def _movements(moved: np.ndarray, factor: float) -> dict[str, Any]:
    """From (frame, joint, 4)."""
    unit = np.maximum(np.abs(moved).max(axis=(0, 1)), 1e-6 * np.abs(moved).max() + 1e-30) / _STEPS
    return {
        "unit": (unit * factor).tolist(),
        "frames": np.rint(moved / unit).astype(int).reshape(len(moved), -1).tolist(),
    }


def _modes(check: Check, size: float) -> Iterator[dict[str, Any]]:
    for mode, period in enumerate(check.modes.periods[:_MOST_MODES]):
        moved, (x, y, turn) = swayed(check.model, check.modes.shapes[:, mode]), check.modes.fractions[:, mode]
        yield {
            "name": Text("Mode {number}: T = {period:.3f} s", number=mode + 1, period=period),
            "captions": [Text("Mass fractions: X {x:.1%}, Y {y:.1%}, rotation {turn:.1%}.", x=x, y=y, turn=turn)],
            "note": Text("The scale is arbitrary. Members are drawn straight, and floors move only in plan."),
            "swings": True,
            **_movements(moved[None], _SWAY * size / max(np.abs(moved[:, :2]).max(), 1e-12)),
        }


def _ratios(parts: list[Solid], design: Design) -> dict[str, Any]:
    legend = [(Text("Up to {ratio:.2f}", ratio=limit), colour) for limit, colour in _BANDS]
    legend += [
        (Text("Over 1.00"), _FAILS),
        (Text("Fails a detailing rule"), "#8e44ad"),
        (Text("Not rated here"), _PLAIN),
    ]
    over, detailing, unrated = range(len(_BANDS), len(legend))
    colours, details, failing = [], [], design.failing
    for solid in parts:
        own = design.requirements.get(solid.part, []) if isinstance(solid.part, Member) else []
        strength = governing(own, strength=True)
        if strength and not strength.is_met:
            colour, worst = over, [strength]
        elif solid.part in failing:
            colour, worst = detailing, [each for each in (strength, governing(own, strength=False)) if each]
        elif strength:
            colour, worst = sum(strength.ratio > limit for limit, _ in _BANDS[:-1]), [strength]
        else:
            colour, worst = unrated, []
        colours.append(colour)
        rules = [(term(design_rules.RULES, each.rule).name, each.ratio) for each in worst]
        ratios = [Text("{rule}: {ratio:.2f}", rule=rule, ratio=r) if math.isfinite(r) else rule for rule, r in rules]
        details.append("; ".join(map(str, ratios)))
    return {
        "name": Text("Demand over capacity"),
        "note": Text("Each member has the colour of its worst strength ratio to E.060."),
        **{"legend": legend, "colours": colours, "details": details},
    }


def _pushover(push: Pushover, anchors: Anchors, size: float) -> dict[str, Any]:
    """Frames are steps of the analysis, with nothing interpolated."""
    damage, building, last = push.damage, push.check.building, len(push.displacement) - 1
    count = int(np.clip(_JOINT_FRAMES // len(anchors.points), _FEWEST_FRAMES, _MOST_FRAMES))
    even = np.abs(push.displacement[:, None] - np.linspace(0, push.displacement[-1], count)).argmin(axis=0)
    steps = sorted({0, *even.tolist(), int(push.shear.argmax()), last})
    moved = pushed_shapes(building.layout, damage.joint_displacements[steps])
    factor = _magnification(moved, size)
    yielded, unit, shear = np.flatnonzero(damage.states[-1]), building.units.force, push.shear
    return {
        "name": Text("Pushover {direction}", direction=push.direction),
        "note": Text(
            "Hinges are coloured by ASCE 41 state. Displacements are drawn × {factor:g}, and members straight.",
            factor=factor,
        ),
        "captions": [
            Text(
                "Roof displacement {roof:z.3f} m, base shear {shear:z.1f} {unit}, largest storey drift {drift:.4f}.",
                roof=push.displacement[step],
                shear=shear[step],
                unit=unit,
                drift=damage.drifts[step].max(),
            )
            for step in steps
        ],
        **_movements(moved, factor),
        "plain": _PLAIN,
        "states": [(STATE_NAMES[state], STATE_COLOURS[state]) for state in STATES],
        "counts": damage.counts[steps].tolist(),
        "hinges": [
            {
                "name": hinge.member.name,
                "point": [round(value, 3) for value in hinge.point],
                "anchor": anchors.of(hinge.member, hinge.member.storey, *hinge.point),
                "states": "".join(map(str, damage.states[steps, index])),
            }
            for index in yielded
            for hinge in [damage.hinges[index]]
        ],
        "curve": {
            "points": np.column_stack([push.displacement, shear]).round(5).tolist(),
            "steps": steps,
            "axes": [Text("Roof displacement (m)"), Text("Base shear ({unit})", unit=unit)],
        },
    }


def _history(history: History, anchors: Anchors, size: float) -> dict[str, Any]:
    """The seconds around the largest drift of all."""
    run, model = worst_run(history), history.check.model
    frames = run.frames[:: math.ceil(len(run.frames) * len(anchors.points) / _JOINT_FRAMES)]
    times, moved = frames[:, 0], np.array([swayed(model, frame[1:]) for frame in frames])
    measured = model.rigid_floors if run.members else model
    drifts, factor = np.abs(all_drift_rows(measured)[0] @ frames[:, 1:].T).max(axis=0), _magnification(moved, size)
    return {
        "name": Text("{title}: {name}", title=Text("Time history"), name=run.record),
        "note": Text(
            "The strongest seconds. Displacements from the ground are drawn × {factor:g}, and members straight.",
            factor=factor,
        ),
        "captions": [
            Text("At {time:.2f} s, the largest storey drift is {drift:.4f}.", time=time, drift=drift)
            for time, drift in zip(times, drifts, strict=True)
        ],
        **_movements(moved, factor),
        **shaking.damage(run, times, anchors),
        "plain": _PLAIN if run.members else None,
        "curve": shaking.trace(run, times),
    }


def _magnification(moved: np.ndarray, size: float) -> float:
    return max(1.0, float(f"{_SWAY * size / max(np.abs(moved[..., :3]).max(), 1e-3):.1g}"))
