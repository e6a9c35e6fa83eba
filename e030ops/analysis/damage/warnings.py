"""Reasons to doubt a pushover."""

from __future__ import annotations

from collections.abc import Iterator

from e030ops.analysis.damage.summary import Damage
from e030ops.analysis.e030.check import Check
from e030ops.analysis.linear.model import AXES
from e030ops.analysis.pushover.push import PushRecord
from e030ops.text import Text

_LEAST_MODAL_MASS = 0.75
_MOST_TWIST = 1.3
_HEAVY_LOAD = 0.6


def doubts(check: Check, record: PushRecord, damage: Damage) -> Iterator[Text]:
    axis = record.setup.axis
    if (mass := float(check.modes.ground_fractions[axis].max())) < _LEAST_MODAL_MASS:
        yield Text(
            "Warning: the main mode moves only {mass:.0%} of the mass, and a pushover misses the others.", mass=mass
        )
    torsion = [m.value for m in check.irregularities if m.family == "torsion" and m.direction == AXES[axis]]
    if torsion:
        yield Text(
            "Warning: torsion is irregular (ratio {ratio:.2f}), and a pushover underestimates it.", ratio=max(torsion)
        )
    if (twist := float(damage.twist.max())) > _MOST_TWIST:
        if any(body.is_rigid for body in check.model.layout.bodies):
            yield Text("Warning: the floors twist in the push. An edge drifts {twist:.2f} times the mean.", twist=twist)
        else:
            yield Text("Warning: no floor ties the frames, and one drifts {twist:.2f} times the mean.", twist=twist)
    yield from model_doubts(check)
    if count := int((record.loosening > 1).sum()):
        yield Text(
            "Warning: steps that needed a looser tolerance: {count}, by up to {factor:g} times.",
            count=count,
            factor=record.loosening.max(),
        )


def model_doubts(check: Check) -> Iterator[Text]:
    """Of the fiber model, however it is loaded."""
    if check.model.flexing:
        yield Text(
            "Warning: modelling.slabs: shell is for the elastic model. This one has rigid floors that do not bend."
        )
    columns = check.building.layout.columns
    loads = (
        check.model.compression[c] / (c.profile.concrete.fc * c.profile.moments.area)
        for c in columns
        if not c.wall_angles
    )
    if (load := max(loads, default=0.0)) > _HEAVY_LOAD:
        yield Text(
            "Warning: a column carries {load:.0%} of f'c Ag. Some tested columns so loaded failed far sooner than "
            "this model does.",
            load=load,
        )
    old = [column for column in columns if column.profile.spec.lap is not None or not column.profile.spec.joint_hoops]
    if any(column.wall_angles for column in old):
        yield Text("Warning: short laps and bare joints are not modelled in columns that are part of a wall.")
    if not all(column.wall_angles for column in old):
        yield Text("Warning: the limits of joints and laps come from ASCE 41's tables, and were compared with no test.")
    elif not old and not all(column.wall_angles for column in columns) and check.building.file.seismic.existing:
        yield Text(
            "Warning: the joints are taken to have hoops, and the laps to be long enough. If this existing building "
            "lacks either, give joint_hoops: false or lap in its column sections."
        )
