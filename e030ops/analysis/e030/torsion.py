"""How far each rigid floor twists."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterator

import numpy as np

from e030ops.analysis.e030.lateral import Lateral
from e030ops.analysis.linear.model import AXES, LinearModel, remembered
from e030ops.analysis.linear.shares import main_levels
from e030ops.standards.e030.irregularities import Measure
from e030ops.text import Text

_STILL = 1e-6
"""Of the larger end drift: keeps the ratio finite where a floor only turns."""
UNDER_STATIC_FORCES = Text("largest end drift over the mean of both ends, under the static forces")


def torsion_measures(lateral: Lateral, multiplier: float) -> dict[Measure, float]:
    """For each storey under a diaphragm, the worst ratio and the end drift that gave it.

    Spectral drifts have no sign, so their mean hides a twist that moves the ends opposite ways. The ratio is therefore
    also taken under the static forces, and the larger governs. `multiplier` makes drifts for R = 1 inelastic.
    """
    model, found = lateral.model, {}
    moved = [multiplier * lateral.elastic_shear * model.flexibility @ lateral.static_loads(sign) for sign in (1, -1)]
    for storey, rows in _twist_rows(model, lateral.axis).items():
        cases = {}
        static = np.abs([rows @ each for each in moved]).reshape(-1, 4).tolist()
        for drifts, (*ends, mean, _) in zip(_spectral(lateral, rows, multiplier), static, strict=True):
            measure = _measure(lateral, drifts, sum(drifts[:2]) / 2)
            cases[measure] = max(drifts[:2])
            # Whether the rule applies is still decided by the spectral drifts.
            signed = _measure(lateral, drifts, max(drifts[:2]) * mean / max(*ends, 1e-30))
            if signed.value > measure.value * (1 + _STILL):
                cases[dataclasses.replace(signed, formula=UNDER_STATIC_FORCES)] = max(ends)
        worst = max(cases, key=lambda measure: measure.severity)
        found[worst.at(storey, AXES[lateral.axis])] = cases[worst]
    return found


def modal_mean_measures(lateral: Lateral, multiplier: float) -> Iterator[Measure]:
    """With the mean combined from its own modal values, which close modes lower even in a symmetric building."""
    formula = Text("largest end drift over a mean that is combined from its own modal values")
    for storey, rows in _twist_rows(lateral.model, lateral.axis).items():
        for drifts in _spectral(lateral, rows, multiplier):
            measure = dataclasses.replace(_measure(lateral, drifts, drifts[2]), formula=formula)
            yield measure.at(storey, AXES[lateral.axis])


def _spectral(lateral: Lateral, rows: np.ndarray, multiplier: float) -> list[list[float]]:
    """For each eccentricity and floor."""
    return np.maximum(multiplier * lateral.movement(rows), 1e-30).reshape(-1, 4).tolist()


def _measure(lateral: Lateral, drifts: list[float], mean: float) -> Measure:
    first, second, _, centre = drifts
    least = _STILL * max(first, second)
    rules = lateral.edition.irregularities
    return rules.torsion((first, second), max(centre, least), lateral.drift_limit, max(mean, least))


@remembered
def _twist_rows(model: LinearModel, axis: int) -> dict[int, np.ndarray]:
    """By storey, (floor, 4, freedom): the drifts at its two ends, their mean, and that of the centre of mass."""
    found = {}
    for level in () if model.layout.modelling.plane else main_levels(model):
        storey, floors = model.drift_points[level.number - 1], []
        for body in np.flatnonzero(model.body_levels == level.number):
            carried = model.rigid_floors.drift_points[level.number - 1].rows[axis]
            own = np.flatnonzero(carried[:, model.first_freedoms[body] + axis] > 0)
            if model.layout.bodies[body].is_rigid and own.size:
                places = storey.points[own, 1 - axis]
                ends = storey.rows[axis, own[[places.argmin(), places.argmax()]]]
                floors.append([*ends, ends.mean(axis=0), ends.mean(axis=0)])
        if len(floors) == 1:
            floors[0][-1] = model.centre_drift[axis, level.number - 1]
        if floors:
            found[level.number] = np.array(floors)
    return found
