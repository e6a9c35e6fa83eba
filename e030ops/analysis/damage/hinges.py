"""The plastic rotation of each hinge along a pushover, and its state."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from e030ops.analysis.damage.events import element_places, gauge_ratios
from e030ops.analysis.damage.limits import Acceptance
from e030ops.analysis.pushover.push import PushRecord
from e030ops.building.layout.members import Column, Member, Wall
from e030ops.building.schema.settings import PushoverOptions
from e030ops.opensees.nonlinear.gauges import FAILURES, Hinge
from e030ops.opensees.runtime.wear import FAILED
from e030ops.standards.asce41 import RotationLimits

STATES = ("elastic", "unrated", "within_io", "within_ls", "within_cp", "beyond_cp", "failed")
_UNRATED, _WITHIN_IO, _FAILED = (STATES.index(state) for state in ("unrated", "within_io", "failed"))


@dataclass(frozen=True, eq=False)
class PlasticHinge:
    """An end of a beam or column element, a place within a span that yields, or one storey of a wall.

    By step, `rotation` is the largest plastic rotation so far, `failure` the largest ratio to a strain limit or to the
    shear strength, and `cracking` a masonry wall's ratio to its cracking strain. Masonry has no `limits`.
    """

    member: Member
    point: tuple[float, float, float]
    limits: RotationLimits | None
    rotation: np.ndarray
    failure: np.ndarray
    cracking: np.ndarray
    peak_shear: float

    def state(self, step: np.ndarray | float) -> np.ndarray:
        """An index into `STATES`, at steps that may have a fraction."""
        rotation, failure, cracking = (
            np.interp(step, np.arange(len(values)), values) for values in (self.rotation, self.failure, self.cracking)
        )
        yielded = _WITHIN_IO + np.searchsorted(self.limits[:3], rotation) if self.limits else _UNRATED
        return np.where(failure >= FAILED, _FAILED, np.where((rotation > 0) | (cracking >= 1), yielded, 0))


def plastic_hinges(record: PushRecord, options: PushoverOptions) -> Iterator[PlasticHinge]:
    sections, acceptance, places = record.setup.model.hinges, Acceptance(record, options), element_places(record)
    for tag, own in itertools.groupby(range(len(sections)), key=lambda index: sections[index].tag):
        indices, element = list(own), places[tag]
        turns = {k: _plastic_rotation(sections[k], record.deformations[:, k]) for k in indices}
        if isinstance(sections[indices[0]].element.member, Wall):
            groups = [indices]
        else:
            groups = [[k] for k in indices if k in (indices[0], indices[-1]) or turns[k].any()]
        for group in groups:
            # Yielding spreads up a wall, so what turns the same way within a storey is one hinge.
            signed = np.array([turns[k] for k in group])
            rotation = np.maximum(signed.clip(min=0).sum(axis=0), -signed.clip(max=0).sum(axis=0))
            worst = max(group, key=lambda k: np.abs(record.deformations[:, k, 1]).max())
            ratios = [item for k in group for item in gauge_ratios(sections[k], record.deformations[:, k]).items()]
            failure = [record.shear_usage[:, element], *(ratio for kind, ratio in ratios if kind in FAILURES)]
            cracking = [np.zeros_like(rotation), *(ratio for kind, ratio in ratios if kind == "masonry_cracking")]
            section = sections[worst]
            x, y, z = section.point.tolist()
            along_push = record.forces[:, element, 1:3] @ section.element.axes[1:, record.setup.axis]
            yield PlasticHinge(
                section.element.member,
                (x, y, z),
                acceptance.limits(section, record.deformations[:, worst]),
                np.maximum.accumulate(rotation),
                np.maximum.accumulate(np.max(failure, axis=0)),
                np.maximum.accumulate(np.max(cracking, axis=0)),
                float(np.abs(along_push).max()),
            )


def _plastic_rotation(section: Hinge, deformations: np.ndarray) -> np.ndarray:
    """The curvature past yield, times the length that the section stands for. A column yields on an ellipse."""
    first, second = (curve.yield_curvature for curve in section.curves)
    about_z, about_y = deformations[:, 1], deformations[:, 2]
    member = section.element.member
    if isinstance(member, Column) and not member.wall_angles:
        ductility = np.maximum(np.hypot(about_z / first, about_y / second), 1.0)
        return np.hypot(about_z, about_y) * (1 - 1 / ductility) * section.length
    return (about_z - about_z.clip(-second, first)) * section.length
