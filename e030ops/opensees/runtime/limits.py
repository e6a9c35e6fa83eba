"""Reading how near each member is to failing, and whether the building has lost the support of any."""

from __future__ import annotations

from typing import Any

import numpy as np

WILD_STRAIN = 0.2


def shear_strength(terms: np.ndarray, compression: np.ndarray, ductility: np.ndarray) -> np.ndarray:
    """The least of diagonal tension, which fades with ductility, and two kinds of web crushing."""
    fading, lasting, web, residual, fades_from, fades_to, arch, most_load, strut, strut_gain = terms
    load = np.maximum(compression, 0)
    kept = 1 - (1 - residual) * np.clip((ductility - fades_from) / (fades_to - fades_from), 0, 1)
    tension = kept * fading + lasting + arch * np.minimum(load, most_load)
    short = (1 - 0.02 * np.clip(ductility - 1, 0, 5)) * (strut + strut_gain * load)
    return np.minimum(np.minimum(tension, short), web)


class Limits:
    """`hinges` are (element, section number, group, weight, gauge set). A gauge set lists coefficients that, times a
    section's (strain, curvature z, curvature y), give 1 at failure. `shears` are (element, component, reach, yield
    curvature, spread, added compression, strut, share of its force) followed by the terms of `shear_strength`.

    A group is lost when its lost elements hold `share` of its weight. Each column or wall is a group of its own;
    the beams of a level form one. `struts` are (element, length): their strains are read, but they set no limit.
    """

    def __init__(
        self,
        hinges: list[tuple[Any, ...]],
        gauges: list[list[Any]],
        shears: list[tuple[Any, ...]],
        share: float,
        struts: list[tuple[int, float]],
    ) -> None:
        self.struts = struts
        self.sections = [(tag, number) for tag, number, *_ in hinges]
        self.tags, self.element_of = np.unique([tag for tag, *_ in hinges], return_inverse=True)
        self.group, self.weight = np.zeros(len(self.tags), dtype=int), np.zeros(len(self.tags))
        self.group[self.element_of] = [hinge[2] for hinge in hinges]
        self.weight[self.element_of] = [hinge[3] for hinge in hinges]
        self.hinge_of = np.array([index for index, hinge in enumerate(hinges) for _ in gauges[hinge[4]]], dtype=int)
        self.coefficients = np.array([row for hinge in hinges for row in gauges[hinge[4]]]).reshape(-1, 3)
        self.shears = np.array(shears, dtype=float).reshape(-1, 18).T
        self.share = share
        self.largest_deformations = np.zeros((len(self.tags), 3))

    def read(self, ops: Any) -> dict[str, Any]:
        """The state now. `ratios` are each hinge's, and `shear_usage` each element's; both are 1 at failure.
        `strengths` (element, component) are the shears that each element may take of its own."""
        deformations = np.array([ops.sectionDeformation(tag, number)[:3] for tag, number in self.sections])
        forces = np.array([ops.eleResponse(tag, "localForce") for tag in self.tags.tolist()])
        np.maximum.at(self.largest_deformations, self.element_of, np.abs(deformations))
        ratios = np.zeros(len(self.sections))
        np.maximum.at(ratios, self.hinge_of, (self.coefficients * deformations[self.hinge_of]).sum(axis=1))
        thrusts = np.array([*(max(-ops.basicForce(tag)[0], 0.0) for tag, _ in self.struts), 0.0])
        shear_usage, strengths = self._shear(forces, thrusts)
        return {
            "deformations": deformations,
            "end_forces": forces,
            "ratios": ratios,
            "shear_usage": shear_usage,
            "strengths": strengths,
            "strut_strains": np.array([ops.basicDeformation(tag)[0] / length for tag, length in self.struts]),
        }

    def _shear(self, forces: np.ndarray, thrusts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        tag, component, reach, yield_curvature, spread, compression, strut, share = self.shears[:8]
        element, component = np.searchsorted(self.tags, tag), component.astype(int)
        start, end = forces[element, component], -forces[element, component + 6]
        shear = np.abs(start + end) / 2 + (2 * reach - 1) * np.abs(start - end) / 2
        ductility = 1 + spread * (self.largest_deformations[element, component] / yield_curvature - 1)
        strength = shear_strength(self.shears[8:], forces[element, 0] + compression, ductility)
        thrust = share * thrusts[strut.astype(int)]
        usage, left = np.zeros(len(self.tags)), np.full((len(self.tags), 2), np.inf)
        np.maximum.at(usage, element, (shear + thrust) / strength)
        np.minimum.at(left, (element, component - 1), np.maximum(strength - thrust, 0.1 * strength))
        return usage, left

    def critical(self, usage: np.ndarray) -> int:
        """The element that decides the first group to be lost, from each one's usage."""
        order = np.lexsort((-usage, self.group))
        weight, group = self.weight[order], self.group[order]
        totals = np.bincount(group, weight)
        held = np.cumsum(weight) - (np.cumsum(totals) - totals)[group]
        deciding = order[(held >= self.share * totals[group] * (1 - 1e-9)) & (weight > 0)]
        return int(deciding[np.argmax(usage[deciding])])


def is_spurious(state: dict[str, Any], last: dict[str, Any]) -> bool:
    """An element can converge with one hinge stretched and the other crushed without end, as their errors cancel."""
    return bool(np.abs(state["deformations"][:, 0] - last["deformations"][:, 0]).max() > WILD_STRAIN)
