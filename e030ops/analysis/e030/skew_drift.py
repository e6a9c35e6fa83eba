"""Drifts along the axes of walls and frames that follow neither X nor Y."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from e030ops.analysis.e030 import alignment, frames
from e030ops.analysis.e030.lateral import Lateral
from e030ops.analysis.linear.modal import skew_modes, solve_modes, widths_across
from e030ops.analysis.linear.model import LinearModel, remembered
from e030ops.analysis.linear.spectral import Shaking
from e030ops.findings import Finding, verdict
from e030ops.standards.e030.edition import ECCENTRICITY
from e030ops.text import Text

if TYPE_CHECKING:
    from e030ops.analysis.e030.check import Check

_MAIN_DIRECTION = 0.5
"""Frames that take this share of a storey's shear along their own line make it one of the building's directions."""


@remembered
def _skew_shares(model: LinearModel) -> dict[float, float]:
    """By angle, the largest share of a storey's shear on the frames at it."""
    shares: dict[tuple[float, int], float] = defaultdict(float)
    lines = {(f.angle, f.storey, f.place): f for axis in (0, 1) for f in frames.frame_lines(model, axis)}
    for line in lines.values():
        if not line.is_on_axis and line.storey <= model.layout.roof.number:
            shares[line.angle, line.storey] += line.share
    return {angle: share for (angle, _), share in sorted(shares.items(), key=lambda item: item[1])}


def main_skew_angles(model: LinearModel) -> list[float]:
    """The main directions of a building that is drawn at an angle to X and Y."""
    return sorted(angle for angle, share in _skew_shares(model).items() if share >= _MAIN_DIRECTION)


def skew_drift_findings(check: Check) -> Iterator[Finding]:
    edition, model = check.edition, check.model
    angles, clause = set(main_skew_angles(model)), edition.clause("directions")
    if check.is_non_parallel and "skew_axes" in edition.clauses:
        clause = edition.clause("skew_axes")
        angles |= {a for a in _skew_shares(model) if min(abs(math.sin(a)), abs(math.cos(a))) >= alignment.SKEW}
    if not angles or model.layout.modelling.plane:
        return
    drifts = {angle: skew_drifts(check.laterals[0], angle, check.regular) for angle in sorted(angles)}
    angle = max(drifts, key=lambda angle: round(drifts[angle].max(), 9))
    drift, limit = float(drifts[angle].max()), min(check.x.drift_limit, check.y.drift_limit)
    message = Text("Largest inelastic storey drift at {angle:.0f}° to X.", angle=math.degrees(angle))
    if drift > limit:
        message = Text("{message} Stiffen the building in that direction.", message=message)
    yield Finding("skew_drift", verdict(drift <= limit), message, clause, drift, limit, int(drifts[angle].argmax()) + 1)


def skew_drifts(lateral: Lateral, angle: float, regular: bool) -> np.ndarray:
    """By storey, the largest inelastic drift along a direction, with the earthquake along it."""
    model, edition = lateral.model, lateral.edition
    along = np.array([math.cos(angle), math.sin(angle)])
    cases, across = _eccentric(lateral, angle, along), lateral.shaking(solve_modes(model), along[::-1] * (-1, 1))
    drifts = []
    for storey in model.drift_points:
        rows = np.tensordot(along, storey.rows, 1)
        own = np.max([case.movement(rows) for case in cases], axis=0)
        drifts.append(edition.with_orthogonal(own, across.movement(rows)).max())
    return edition.displacement_multiplier(1.0, regular) * np.array(drifts)


def _eccentric(lateral: Lateral, angle: float, along: np.ndarray) -> list[Shaking]:
    model = lateral.model
    if lateral.seismic.accidental_torsion == "masses":
        return [lateral.shaking(skew_modes(model, angle, sign * ECCENTRICITY), along) for sign in (1, -1)]
    centred, first = lateral.shaking(solve_modes(model), along), model.first_freedoms
    forces = (centred.level_forces(np.tensordot(along, model.storey_shear, 1)) @ model.level_motion[0])[first]
    rigid, torque = [body.is_rigid for body in model.layout.bodies], np.zeros(len(model.flexibility))
    torque[first[rigid] + 2] = (ECCENTRICITY * widths_across(model, angle) * forces)[rigid]
    return [centred.with_static(model, sign * torque, torque * 0) for sign in (1, -1)]
