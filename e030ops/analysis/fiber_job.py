"""The fiber model of a checked building, and what every analysis of it tells the solver to watch."""

from __future__ import annotations

import threading
from collections import defaultdict
from typing import Any

from e030ops.analysis.e030.check import Check
from e030ops.analysis.e030.masonry_rules import lateral_strength
from e030ops.building.layout.members import Beam, Infill
from e030ops.building.model import Building
from e030ops.building.profiles import MasonryProfile
from e030ops.building.schema.settings import PushoverOptions
from e030ops.errors import Problem, Refusal
from e030ops.opensees.nonlinear.fiber import FiberModel
from e030ops.opensees.nonlinear.gauges import FAILURES
from e030ops.text import Text

FAILED_BEAM_SHARE = 0.2
"""Beams end an analysis when those at their limit hold this share of their level's beam strength."""
_SETTING_UP = threading.Lock()
"""Threads would only take turns at it anyway. One after another, the second finds the first one's sections made."""


def fiber_model(check: Check, axis: int | None, options: PushoverOptions) -> FiberModel:
    """For loads along one axis, or along both if there is none."""
    building, layout = check.building, check.building.layout
    _require_bars(building)
    try:
        with _SETTING_UP:
            masonry = [wall for wall in layout.walls if isinstance(wall.profile, MasonryProfile)]
            strengths = {wall: lateral_strength(check.model, wall) for wall in masonry}
            return FiberModel(layout, check.model.compression, strengths, axis, options)
    except Refusal as refusal:
        raise building.source.error([refusal.problem]) from None


def watched(model: FiberModel) -> dict[str, Any]:
    """The part of a job that every analysis shares."""
    return {
        "gravity": model.gravity_loads(1.0),
        "limits": _limits(model),
        "wear": _wear(model),
        "supports": model.supports,
    }


def _require_bars(building: Building) -> None:
    members = [member for member in building.layout.members if not isinstance(member, Infill)]
    problems = [
        Problem(
            Text("The fiber model needs this section's shape, bars and ties."),
            Text("Add them."),
            ("sections", profile.name),
        )
        for profile in dict.fromkeys(member.profile for member in members)
        if not profile.is_reinforced or getattr(profile.spec, "general", None)
    ]
    if problems:
        raise building.source.error(problems)


def _limits(model: FiberModel) -> dict[str, Any]:
    groups: dict[object, int] = defaultdict(lambda: len(groups))
    gauge_sets: dict[tuple[Any, ...], int] = defaultdict(lambda: len(gauge_sets))
    rows = []
    for hinge in model.hinges:
        member = hinge.element.member
        if isinstance(member, Beam):
            # Beams across the push count a little, so that a level with none along it still has a limit.
            strength = sum(curve.nominal_moment for curve in hinge.curves) * hinge.element.length / member.clear_length
            x, y = member.line.direction
            axis = int(abs(y) > abs(x)) if model.push_axis is None else model.push_axis
            group, weight = groups["level", member.storey, axis], strength * max((x, y)[axis] ** 2, 1e-3)
        else:
            group, weight = groups["element", hinge.tag], 1.0
        failures = tuple(tuple(round(c, 4) for c in gauge[1:]) for gauge in hinge.gauges if gauge[0] in FAILURES)
        rows.append((hinge.tag, hinge.number, group, round(weight, 4), gauge_sets[failures]))
    shears = [
        (
            s.tag,
            s.component,
            *(
                float(f"{x:.6g}")
                for x in (
                    s.reach,
                    s.yield_curvature,
                    s.spread,
                    s.compression,
                    s.strut,
                    s.thrust,
                    *vars(s.strength).values(),
                )
            ),
        )
        for s in model.shears
    ]
    struts = [(strut.tag, strut.element.length) for strut in model.struts]
    return {"hinges": rows, "gauges": list(gauge_sets), "shears": shears, "share": FAILED_BEAM_SHARE, "struts": struts}


def _wear(model: FiberModel) -> dict[str, Any]:
    elements = []
    for _, own in sorted(model.wear.items()):
        fuses = [*own.fuses, (0, 1.0), (0, 1.0)][:2]
        values = own.holds_to, own.reserve, own.fades_to, own.falls_at, own.is_brittle, *own.turns, *fuses[0], *fuses[1]
        elements.append(tuple(float(f"{value:.6g}") for value in values))
    return {"hinges": [(hinge.law, round(hinge.lost_at, 3)) for hinge in model.hinges], "elements": elements}
